"""Fits a smooth curve with tangent arcs, since cutting machines know only lines and arcs."""

import math
from itertools import pairwise

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve
from geodesign.geometry.tolerances import ARC_FIT, COINCIDENT, NO_SPAN, PARALLEL
from geodesign.geometry.vectors import Array, Point, cross
from geodesign.parts.outlines.contours import Edge

_SAMPLES = np.linspace(0, 1, 25)
_MOST_ARCS = 2000
_IN_HAND = 0.9
"""The samples can straddle the worst place, so only this share of a tolerance is used."""
_TRIED = np.geomspace(1e-4, 1, 40), np.linspace(1, 1.27, 12)
"""Lengths for a pair of arcs: as shares of what is left, and then of the best of those."""
_CUSP = "the curve has a cusp or too many bends to be cut as arcs."


def tangent_arcs(curve: Curve, tolerance: float = ARC_FIT) -> list[Edge]:
    """Pairs of arcs that meet the curve, and its tangent, at the ends of each pair."""
    cuts = np.array([curve.start, (curve.start + curve.end) / 2, curve.end])
    while 2 * len(cuts) <= _MOST_ARCS and (spans := cuts[1:] - cuts[:-1]).min() > NO_SPAN * (curve.end - curve.start):
        pairs, errors = _pairs(curve, cuts[:-1], spans, tolerance)
        if errors.max() < _IN_HAND * tolerance:
            return [arc for row in zip(*(values.tolist() for values in pairs), strict=True) for arc in _edges(*row)]
        # The error falls with the cube of a pair's length.
        pieces = np.where(errors < _IN_HAND * tolerance, 1, np.ceil(1.3 * np.cbrt(errors / tolerance)).clip(2, 12))
        counted = np.append(0, np.cumsum(pieces))
        cuts = np.interp(np.arange(counted[-1] + 1), counted, cuts)
    raise NoSolution(_CUSP)


def fewest_arcs(curve: Curve, tolerance: float) -> list[Edge]:
    """Tangent arcs again, but each pair as long as it can be. A circular stretch between breaks stays as it is."""
    cuts, arcs, done = sorted({curve.start, *curve.breaks, curve.end}), [], curve.start
    for start, end in pairwise(cuts):
        if circular := _circular(curve, start, end):
            arcs += _longest(curve, done, start, tolerance) + circular
            done = end
    return arcs + _longest(curve, done, curve.end, tolerance)


def _circular(curve: Curve, start: float, end: float) -> list[Edge]:
    """One arc, or two halves of more than half a circle, if the stretch is that."""
    points, tangents, bends = curve.at(start + (end - start) * _SAMPLES)
    middle = len(points) // 2
    turning = cross(tangents[middle], bends[middle]) / abs(tangents[middle]) ** 2
    if abs(turning) * (end - start) < PARALLEL:
        return []
    spokes = points - points[middle] - 1j * tangents[middle] / turning
    if not np.ptp(np.abs(spokes)) < COINCIDENT:
        return []
    angles = np.unwrap(np.angle(spokes))
    ends = (0, -1) if abs(angles[-1] - angles[0]) < math.pi else (0, middle, -1)
    return [
        Edge(complex(points[a]), complex(points[b]), math.tan((angles[b] - angles[a]) / 4)) for a, b in pairwise(ends)
    ]


def _longest(curve: Curve, start: float, end: float, tolerance: float) -> list[Edge]:
    arcs: list[Edge] = []
    while (span := end - start) > PARALLEL:
        for shares in _TRIED:
            spans = np.minimum(span * shares, end - start)
            # What is left over must not be a sliver.
            spans = np.where((spans < end - start) & (spans > (end - start) / 2), (end - start) / 2, spans)
            pairs, errors = _pairs(curve, np.full(len(spans), start), spans, tolerance)
            if not len(good := np.flatnonzero(errors < _IN_HAND * tolerance)) or len(arcs) > _MOST_ARCS:
                raise NoSolution(_CUSP)
            span = float(spans[good[-1]])
        arcs += _edges(*(values[good[-1]].item() for values in pairs))
        start += span
    return arcs


def _edges(start: Point, joint: Point, end: Point, first: float, second: float) -> list[Edge]:
    return [Edge(start, joint, first), Edge(joint, end, second)]


def _pairs(curve: Curve, starts: Array, spans: Array, tolerance: float) -> tuple[list[Array], Array]:
    """For each stretch, what `_edges` takes, and how far the curve is from those two arcs."""
    points, tangents, _ = curve.at(starts[:, None] + spans[:, None] * _SAMPLES)
    start, end = points[:, :1], points[:, -1:]
    with np.errstate(all="ignore"):
        # The pair whose joint is equally far from both ends.
        out, back = np.angle((end - start) / tangents[:, :1]), np.angle(tangents[:, -1:] / (end - start))
        lean = (out + back) / 4
        joint = start + (end - start) / 2 * (1 - 1j * np.tan(lean))
        bulges = np.tan((out - lean) / 2), np.tan((back - lean) / 2)
        early = np.abs(points - start) < np.abs(joint - start)
        halves = np.where(early, start, joint), np.where(early, joint, end), np.where(early, *bulges)
        errors = _distance(points, *halves).max(axis=1)
    errors[~(np.maximum(np.abs(out), np.abs(back))[:, 0] < 1) | np.isnan(errors)] = 8 * tolerance
    return [values[:, 0] for values in (start, joint, end, *bulges)], errors


def _distance(points: Array, start: Array, end: Array, bulge: Array) -> Array:
    """From each point to its arc's whole circle, by an equation that stays finite as the bulge goes to zero."""
    half = (end - start) / 2
    local = (points - start) / half - 1
    bend, slope = 2 * bulge / (1 + bulge**2), (1 - bulge**2) / (1 + bulge**2)
    level = bend * (local.real**2 + local.imag**2 - 1) - 2 * slope * local.imag
    return np.asarray(np.abs(level * half) / (1 + np.sqrt(np.maximum(1 + bend * level, 0))))


def tightest_radius(curve: Curve, samples: int = 65) -> float:
    _, tangent, bend = curve.at(np.linspace(curve.start, curve.end, samples))
    with np.errstate(divide="ignore", invalid="ignore"):
        return float(np.nan_to_num(np.abs(tangent) ** 3 / np.abs(cross(tangent, bend)), nan=0.0).min())
