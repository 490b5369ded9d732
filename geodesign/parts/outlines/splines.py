"""Fits a closed curve with one cubic B-spline, whose curvature has none of the steps that arcs leave."""

from typing import NamedTuple

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve
from geodesign.geometry.vectors import Array, cross

_COUNTS = (48, 96, 192, 384, 768, 1536, 3072)
_BETWEEN = np.linspace(0, 1, 9)[1:-1]


class BSpline(NamedTuple):
    """Cubic and clamped. It ends where it starts, with the same tangent and curvature."""

    knots: Array
    controls: Array


def closed_spline(curve: Curve, tolerance: float) -> BSpline:
    from scipy.interpolate import CubicSpline, make_interp_spline

    for count in _COUNTS:
        parameters = np.linspace(curve.start, curve.end, count + 1)
        points = np.append(places := curve.at(parameters[:-1])[0], places[0])
        chords = np.abs(np.diff(points))
        lengths = np.append(0, np.cumsum(chords))
        spline = CubicSpline(lengths, points, bc_type="periodic")
        true, tangents, _ = curve.at(parameters[:-1, None] + np.diff(parameters)[:, None] * _BETWEEN)
        before, after = np.abs(true - points[:-1, None]), np.abs(true - points[1:, None])
        beside = spline(lengths[:-1, None] + chords[:, None] * before / (before + after))
        if np.abs(cross(tangents / np.abs(tangents), beside - true)).max() < tolerance:
            end = [(1, spline(0.0, 1))]
            same = make_interp_spline(lengths, points, 3, bc_type=(end, end))
            return BSpline(same.t / lengths[-1], same.c)
    raise NoSolution("the curve has a cusp or too many bends for one spline. Use a wider tolerance.")
