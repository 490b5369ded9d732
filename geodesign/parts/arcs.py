"""Fits a smooth curve with tangent arcs, since cutting machines know only lines and arcs."""

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve
from geodesign.geometry.tolerances import ARC_FIT
from geodesign.geometry.vectors import Array, cross
from geodesign.parts.contours import Edge

_SAMPLES = np.linspace(0, 1, 25)
_MOST_ARCS = 2000


def tangent_arcs(curve: Curve, tolerance: float = ARC_FIT) -> list[Edge]:
    """Pairs of arcs that meet the curve, and its tangent, at the ends of each pair."""
    cuts = np.array([curve.start, (curve.start + curve.end) / 2, curve.end])
    while 2 * len(cuts) <= _MOST_ARCS and (spans := cuts[1:] - cuts[:-1]).min() > 1e-9 * (curve.end - curve.start):
        points, tangents, _ = curve.at(cuts[:-1, None] + spans[:, None] * _SAMPLES)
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
        # The samples can straddle the worst place, so keep a little in hand.
        if errors.max() < 0.9 * tolerance:
            rows = zip(*(values[:, 0].tolist() for values in (start, joint, end, *bulges)), strict=True)
            return [arc for a, b, c, first, second in rows for arc in (Edge(a, b, first), Edge(b, c, second))]
        # The error falls with the cube of a pair's length.
        pieces = np.where(errors < 0.9 * tolerance, 1, np.ceil(1.3 * np.cbrt(errors / tolerance)).clip(2, 12))
        counted = np.append(0, np.cumsum(pieces))
        cuts = np.interp(np.arange(counted[-1] + 1), counted, cuts)
    raise NoSolution("the curve has a cusp or too many bends to be cut as arcs.")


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
