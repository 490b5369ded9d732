"""Points along a drawing's SPLINE, in each of the ways in which programs write a closed one."""

from collections.abc import Callable
from typing import Any

import numpy as np

from geodesign.geometry.vectors import Array

_FIRST_PIECES, _MOST_POINTS = 8, 200_000
"""Between two knots, and in all."""


def spline_points(entity: Any, tolerance: float) -> list[Any]:
    """In the entity's own coordinates, with chords that keep within `tolerance` of it."""
    control, degree = np.array(entity.control_points, float).reshape(-1, 3), entity.dxf.degree
    if not len(control):
        through = np.array(entity.fit_points, float).reshape(-1, 3)
        if entity.closed and len(through) > 2 and not entity.dxf.hasattr("start_tangent"):
            return _closed_through(through, tolerance)
        return list(entity.flattening(tolerance))
    knots, weights = np.array(entity.knots, float), np.array(entity.weights if len(entity.weights) else 1.0)
    weighted = np.column_stack([control, np.ones(len(control))]) * weights.reshape(-1, 1)
    if len(knots) == len(control) + degree + 1 and (knots[0] < knots[degree] or knots[-1] > knots[-1 - degree]):
        points = _of_knots(weighted, knots, degree, tolerance)  # the library would run past the knots' domain
    else:
        points = list(entity.flattening(tolerance))
    size = float(np.ptp(control, axis=0).max())
    if entity.closed and len(control) > degree and np.linalg.norm(np.subtract(points[0], points[-1])) > size / 100:
        # LibreCAD used to write a closed spline's control points once, with the knots of an open one.
        wrapped = np.concatenate([weighted, weighted[:degree]])
        return _of_knots(wrapped, np.arange(len(wrapped) + degree + 1.0), degree, tolerance)
    return points


def _of_knots(weighted: Array, knots: Array, degree: int, tolerance: float) -> list[Any]:
    from scipy.interpolate import BSpline

    spline = BSpline(knots, weighted, degree)

    def curve(at: Array) -> Array:
        values = spline(at)
        return np.asarray(values[:, :3] / values[:, 3:])

    return _flattened(curve, np.unique(knots[degree : len(knots) - degree]), tolerance)


def _closed_through(points: Array, tolerance: float) -> list[Any]:
    from scipy.interpolate import CubicSpline

    points = points[np.linalg.norm(points - np.roll(points, -1, axis=0), axis=1) > tolerance]
    points = np.concatenate([points, points[:1]])
    along = np.append(0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1)))
    return _flattened(CubicSpline(along, points, bc_type="periodic"), along, tolerance)


def _flattened(curve: Callable[[Array], Array], breaks: Array, tolerance: float) -> list[Any]:
    at = np.interp(np.arange((len(breaks) - 1) * _FIRST_PIECES + 1) / _FIRST_PIECES, np.arange(len(breaks)), breaks)
    while True:
        points, middles = curve(at), (at[1:] + at[:-1]) / 2
        off = np.linalg.norm(curve(middles) - (points[1:] + points[:-1]) / 2, axis=1) > tolerance
        if not off.any() or len(at) > _MOST_POINTS:
            return list(points.tolist())
        at = np.sort(np.append(at, middles[off]))
