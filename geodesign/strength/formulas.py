"""The handbook's formulas, in SI units. A load may be an array, with an entry for each position."""

import math

import numpy as np

from geodesign.geometry.vectors import Array
from geodesign.strength.ratings import LEWIS, RATED_WIDTH, Material

_FULL_MESH = 6
"""With fewer teeth in mesh, a belt loses a fifth of its rating for each."""


def von_mises(stress: Array) -> Array:
    """Of plane stress, whose xx, yy and xy run along the last axis but one."""
    xx, yy, xy = np.moveaxis(stress, -2, 0)
    return np.asarray(np.sqrt(np.abs(xx * (xx - yy) + yy * yy + 3 * xy * xy)))


def reversing(stress: Array, endurance: float, ultimate: float) -> Array:
    """The reversing stress that does as much harm by Goodman's line, σa + σm·σe/σu. Positions are the first axis."""
    mean = (stress.max(axis=0) + stress.min(axis=0)) / 2
    return np.asarray(von_mises(stress - mean) + von_mises(mean) * (endurance / ultimate))


def buckling_load(modulus: float, inertias: Array, length: float) -> float:
    """Euler's, with pinned ends. `inertias` are those of the sections in the middles of equal steps along it."""
    weights = np.sin((np.arange(len(inertias)) + 0.5) * math.pi / len(inertias)) ** 2
    return float(math.pi**2 * modulus / length**2 / np.average(1 / inertias, weights=weights))


def hole_pressure(force: Array, couple: Array, diameter: float, length: float) -> Array:
    """A couple presses on the two ends of a hole."""
    return np.asarray((force + 6 * couple / length) / (diameter * length))


def bearing_load(force: Array, couple: Array, bore: float, diameter: float) -> Array:
    """On a ball bearing. A couple counts as two forces, its mean diameter apart."""
    return np.asarray(force + 4 * couple / (diameter + bore))


def tooth_stress(force: Array, width: float, module: float, teeth: float) -> Array:
    """Lewis's, at the root. `force` is along the pitch circle."""
    return np.asarray(force / (width * module * np.interp(teeth, list(LEWIS), list(LEWIS.values()))))


def contact_pressure(force: Array, width: float, curvature: Array, first: Material, second: Material) -> Array:
    """Hertz's, on a line. `curvature` is the sum of the two bodies'."""
    softness = sum((1 - each.poisson**2) / each.modulus for each in (first, second))
    return np.asarray(np.sqrt(np.maximum(force, 0) * np.abs(curvature) / (math.pi * width * softness)))


def bearing_life(rating: float, force: Array, speed: Array) -> float:
    """In seconds: (C/P)³ million turns, with each position counted by how far it turns there."""
    wear = float(np.mean((force / rating) ** 3 * np.abs(speed))) / math.tau
    return 1e6 / wear if wear else math.inf


def working_tension(rated: float, width: float, teeth_in_mesh: float) -> float:
    """A belt that is narrower than the rated one bears less than in proportion."""
    share = width / RATED_WIDTH
    return float(rated * min(share, share**1.14) * min(max(math.floor(teeth_in_mesh) - 1, 1) / (_FULL_MESH - 1), 1))
