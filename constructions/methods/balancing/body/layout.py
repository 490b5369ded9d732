"""A steel disc that is heavy enough for a machine, and a place for it."""

import math
from typing import NamedTuple

import numpy as np

from geodesign.balancing.body.steering import BalancingBody
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Point
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.mechanism.loads import Loads
from geodesign.parts.catalogue import DENSITIES

DENSITY = DENSITIES["steel"]
HEAD, FOOT = 0.78 + 0j, 0.78 + 1.05j
"""Of the first actuator, in radii from the centre. The others are turned from it by a third of a turn each."""

_SWING, _TRAVEL = 0.5, 0.25
"""The most, from end to end: in radians, and in radii."""
_CLEAR = 0.03
"""Round the paths of the machine's points, for its parts."""
_THINNEST, _STOUTEST = 0.004, 0.25
"""A thickness, and a thickness over the radius."""
_SMALLEST, _GROWTH, _TRIES = 0.04, 1.2, 30


class BodyLayout(NamedTuple):
    centre: Point
    radius: float
    mass: float
    inertia: float


def layout(loads: Loads, flywheel: bool, mass: float | None, inertia: float | None) -> BodyLayout:
    """On the side of the machine where it has least to turn. What is given stays."""
    mechanism, link_poses = loads.mechanism, LinkPoses.of(loads.motion)
    masses = mechanism.bodies
    spots = [(holders[0], mechanism.points[point]) for point, holders in mechanism.holders.items()]
    spots += [(link, body.centre) for link, body in masses.items()]
    paths = np.concatenate([link_poses.path(link, point) for link, point in spots])
    low, high = complex(paths.real.min(), paths.imag.min()), complex(paths.real.max(), paths.imag.max())
    half = (high - low) / 2

    def beside(radius: float, side: complex) -> Point:
        out = (half.real if side.real else half.imag) + _CLEAR + radius * (1.3 if flywheel else 1.5)
        place = low + half + side * out
        return complex(round(place.real, 2), round(place.imag, 2))

    def needs(radius: float, side: complex) -> tuple[float, float]:
        """The mass and the inertia. A flywheel is to turn no faster than the fastest link."""
        trial = MassProperties(mass or 100 * sum(body.mass for body in masses.values()) or 1, beside(radius, side), 1)
        body = BalancingBody(loads, masses, trial, trial.centre, flywheel)
        (place, _, _), (turn, rate, _) = body.at(loads.motion.inputs[0][::4])
        if flywheel:
            return 0.0, float(np.abs(rate).max()) / 2
        travel = max(np.ptp(place.real), np.ptp(place.imag)) * trial.mass
        return float(travel) / _TRAVEL / radius, float(np.ptp(turn)) / _SWING

    radius = max(round((0.45 if flywheel else 0.7) * max(half.real, half.imag), 2), _SMALLEST)
    side = 1 + 0j if flywheel else min((1 + 0j, -1 + 0j, -1j, 1j), key=lambda side: needs(radius, side)[1])
    if mass and inertia:
        radius = math.sqrt(2 * inertia / mass)
        return BodyLayout(beside(radius, side), radius, mass, inertia)
    for _ in range(_TRIES):
        least_mass, least_inertia = needs(radius, side)
        sheet = DENSITY * math.pi * radius**2
        wanted = mass or max(least_mass, 2 * (inertia or least_inertia) / radius**2)
        thickness = max(math.ceil(wanted / sheet * 1e3) / 1e3, _THINNEST)
        if thickness <= _STOUTEST * radius and (not mass or mass * radius**2 / 2 >= least_inertia):
            break
        radius = round(radius * _GROWTH, 2)
    mass = mass or float(f"{sheet * thickness:.4g}")
    inertia = inertia or float(f"{mass * radius**2 / 2:.4g}")
    radius = math.sqrt(2 * inertia / mass)
    return BodyLayout(beside(radius, side), radius, mass, inertia)
