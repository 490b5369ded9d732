"""The turn between two poses, and the points from which its pole is best constructed."""

import math
from itertools import combinations

from geodesign.errors import NoSolution
from geodesign.geometry.figures import Pose
from geodesign.geometry.tolerances import COINCIDENT, PARALLEL
from geodesign.geometry.vectors import Point, cross, rotor, wrapped

_POOR_CROSSING = 0.2


def turn_between(first: Pose, second: Pose, long_way: bool = False) -> float:
    """The short way round is at most half a turn. The long way ends at the same angle from the other side."""
    turn = wrapped(second.angle - first.angle)
    if abs(turn) < PARALLEL:
        return 0.0
    return turn - math.copysign(math.tau, turn) if long_way else turn


def pole_of(first: Pose, second: Pose) -> Point:
    if not (turn := turn_between(first, second)):
        raise NoSolution("the two poses have the same angle, so their pole is at infinity.")
    return (second.origin - rotor(turn) * first.origin) / (1 - rotor(turn))


def witnesses(first: Pose, second: Pose, size: float) -> tuple[Point, Point]:
    """Two points of the body, in the first pose, whose displacements' bisectors cross well.

    They are its origin and a point at `size` from it, unless the pole is on or nearly in line with those.
    """
    candidates = [0j, size * (0.6 - 0.8j), size * (0.8 + 0.6j)]
    moves = {point: second.place(point) - first.place(point) for point in candidates}
    moved = [point for point in candidates if abs(moves[point]) > COINCIDENT]
    if len(moved) < 2:
        raise NoSolution("the two poses are equal, so there is no motion to construct. Move or turn one of them.")

    def crossing(pair: tuple[Point, Point]) -> float:
        a, b = (moves[point] for point in pair)
        return abs(cross(a, b)) / max(abs(a), abs(b)) ** 2

    pairs = list(combinations(moved, 2))
    best = max(map(crossing, pairs))
    a, b = next(pair for pair in pairs if crossing(pair) >= _POOR_CROSSING * best or best < PARALLEL)
    return first.place(a), first.place(b)
