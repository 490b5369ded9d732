"""Fits a smooth curve with tangent arcs, since cutting machines know only lines and arcs."""

import cmath
import math

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve
from geodesign.geometry.tolerances import ARC_FIT
from geodesign.geometry.vectors import Point, cross
from geodesign.parts.contours import Edge

_SAMPLES = np.linspace(0, 1, 25)
_MOST_ARCS = 2000


def tangent_arcs(curve: Curve, tolerance: float = ARC_FIT) -> list[Edge]:
    """Pairs of arcs that meet the curve, and its tangent, at the ends of each pair."""
    arcs: list[Edge] = []
    waiting = [(curve.start, curve.end)]
    while waiting:
        start, end = waiting.pop()
        points, tangents, _ = curve.at(start + (end - start) * _SAMPLES)
        pair = _biarc(complex(points[0]), complex(tangents[0]), complex(points[-1]), complex(tangents[-1]))
        pieces = 2
        if pair:
            joint = pair[0].end
            first = np.abs(points - points[0]) < abs(joint - points[0])
            error = np.where(first, pair[0].distance(points), pair[1].distance(points)).max()
            # The samples can straddle the worst place, so keep a little in hand.
            if error < 0.9 * tolerance:
                arcs += pair
                continue
            pieces = min(math.ceil(1.1 * (error / tolerance) ** (1 / 3)), 8)
        if len(arcs) + len(waiting) > _MOST_ARCS or end - start < 1e-9 * (curve.end - curve.start):
            raise NoSolution("the curve has a cusp or too many bends to be cut as arcs.")
        cuts = np.linspace(end, start, pieces + 1)
        waiting += zip(cuts[1:], cuts[:-1], strict=True)
    return arcs


def _biarc(start: Point, leaving: complex, end: Point, arriving: complex) -> tuple[Edge, Edge] | None:
    """The pair whose joint is equally far from both ends, if neither turns by much."""
    chord = end - start
    if not (chord and leaving and arriving):
        return None
    out, back = cmath.phase(chord / leaving), cmath.phase(arriving / chord)
    if max(abs(out), abs(back)) > 1:
        return None
    lean = (out + back) / 4
    joint = start + chord / 2 * complex(1, -math.tan(lean))
    return Edge(start, joint, math.tan((out - lean) / 2)), Edge(joint, end, math.tan((back - lean) / 2))


def tightest_radius(curve: Curve, samples: int = 65) -> float:
    _, tangent, bend = curve.at(np.linspace(curve.start, curve.end, samples))
    with np.errstate(divide="ignore", invalid="ignore"):
        return float(np.nan_to_num(np.abs(tangent) ** 3 / np.abs(cross(tangent, bend)), nan=0.0).min())
