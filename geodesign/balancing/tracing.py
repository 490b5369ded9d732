"""The point of a coupler that moves as the common centre of mass does, and room for a pantograph that copies it."""

import cmath
import math
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import CLOSURE, COINCIDENT
from geodesign.geometry.vectors import Array, Point, nearest_on_segments
from geodesign.mechanism.motion import Motion

_FOLDED, _STRETCHED = 0.75, 1.8
"""The least and greatest distance between the ends of two equal arms, in arms: elbow angles of 44° and 128°."""
_SHORTEST_ARM = 0.12
_CLEAR = 0.08
"""From the pantograph's pivot to the machine."""
_OUTSIDE = 0.2
"""How much arm it is worth to have the pivot on the side of the path that faces away from the machine."""


@dataclass(frozen=True)
class Tracer:
    """The machine's momentum is that of `mass` at `point`, turned by `angle`. That is zero with centres on lines."""

    point: Point
    mass: float
    angle: float


def share_at(body: MassProperties, start: Point, end: Point) -> complex:
    """The part of a link's mass that moves as `end` does, the rest moving as `start`. Off the line it is complex."""
    if abs(end - start) < COINCIDENT:
        raise NoSolution("two pins of a link coincide. Move one of them.")
    return body.moment_about(start) / (end - start)


def tracer(first: Point, at_first: complex, second: Point, at_second: complex) -> Tracer:
    """For all moving mass shared between two pins of one link."""
    total = at_first + at_second
    if abs(total) <= CLOSURE * (abs(at_first) + abs(at_second)):
        raise NoSolution("no point of the coupler moves as the centre of mass does. Counterweights suit it better.")
    return Tracer(first + (second - first) * at_second / total, abs(total), cmath.phase(total))


def pantograph_place(motion: Motion, path: Array) -> tuple[Point, float]:
    """A pivot clear of the machine's links, and the shortest arms that reach all of `path` from there."""
    mechanism, middle = motion.mechanism, complex(path.mean())
    radius = max(float(np.abs(path - middle).max()), _SHORTEST_ARM / 3)
    rings = np.geomspace(radius, 4 * radius + 1.5 * mechanism.size, 20)
    pivots = np.round(middle + np.outer(rings, np.exp(1j * math.tau * np.arange(24) / 24)), 3).ravel()
    spans = np.abs(path - pivots[:, None])
    near, far = spans.min(axis=1), spans.max(axis=1)
    arms = np.maximum(far / _STRETCHED, _SHORTEST_ARM)
    fits = near >= _FOLDED * arms
    for start, end in _bars(motion, path):
        feet = nearest_on_segments(start, end - start, pivots[:, None])
        fits &= np.abs(feet - pivots[:, None]).min(axis=1) > _CLEAR
    if not fits.any():
        raise NoSolution("there is no place for the pantograph's pivot.")
    outside = np.abs(pivots - np.mean(list(mechanism.points.values()))) - np.abs(pivots - middle)
    best = int(np.argmin(np.where(fits, arms - _OUTSIDE * outside, np.inf)))
    return complex(pivots[best]), float(arms[best])


def _bars(motion: Motion, path: Array) -> list[tuple[Array, Array]]:
    """The ends of the sides of each link, over the motion, and the path itself."""
    places = {name: track.position + np.zeros(len(path)) for name, track in motion.state.points.items()}
    sides = (pair for link in motion.mechanism.moving_links for pair in combinations(link.points, 2))
    return [(path, path), *((places[start], places[end]) for start, end in sides)]
