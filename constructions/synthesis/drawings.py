"""What a DXF drawing asks for: poses as separate lines, or a path as points or as one curve."""

import cmath
import math
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from constructions.synthesis.task import MotionTask
from geodesign.errors import GeoDesignError
from geodesign.exchange.reading import read_lines
from geodesign.geometry.tolerances import FLAT, JOIN
from geodesign.geometry.vectors import Array, Point
from geodesign.parts.outlines.contours import Contour, Edge

_SAMPLES = 60
_CORNERS = range(6, 101)
"""A polyline of so many corners is a list of points. One of fewer is meant as lines, one of more as a curve."""
_MOST_PIECES = 500
_HOW = "Draw each pose as one line, from its point along its angle; or a path as points, or as one connected curve."


def drawn_task(path: Path) -> MotionTask:
    lines = read_lines(path)
    warnings = [
        each.replace("give --units", "set the drawing's unit").replace("Give the units", "Set the drawing's unit")
        for each in lines.warnings
    ]
    edges = [edge for edge in lines.edges if abs(edge.end - edge.start) > 0]

    def task(points: Sequence[Point] | Array, told: str, angles: Sequence[float] = ()) -> MotionTask:
        return MotionTask(tuple(points), tuple(angles), cautions=(f"{path.name} was read as {told}.", *warnings))

    if len(lines.points) > 1:
        left = ", without its lines" * bool(edges or lines.circles)
        return task(lines.points, f"a path through its {len(lines.points)} points, in the order they were drawn{left}")
    if lines.circles and not edges:
        circles = [circle for each in lines.circles if (circle := each.circle)]
        if len(circles) > 1:
            told = f"a path through the centres of its {len(circles)} circles, in the order they were drawn"
            return task([circle.centre for circle in circles], told)
        edges = list(lines.circles[0].edges())
    elif lines.circles:
        warnings.append("Its circles were left out.")
    if not edges:
        raise GeoDesignError(" ".join([f"{path} has no lines and no points.", *warnings, _HOW]))
    curves = _curves(edges, path)
    if len(curves) > 1:
        if len(curves) < len(edges) or any(edge.bulge for edge in edges):
            raise GeoDesignError(f"{path} has {len(curves)} curves that are not joined. {_HOW}")
        told = f"{len(edges)} poses, in the order they were drawn, each at the start of a line and pointing along it"
        return task([edge.start for edge in edges], told, [cmath.phase(edge.end - edge.start) for edge in edges])
    [curve] = curves
    closed = abs(curve[-1].end - curve[0].start) < JOIN
    corners = [edge.start for edge in curve] + [curve[-1].end] * (not closed)
    if len(corners) in _CORNERS and not any(edge.bulge for edge in curve):
        return task(corners, f"a path through the {len(corners)} corners of its polyline")
    return task(_evenly(curve, closed), f"a path through {_SAMPLES} points, evenly along its curve")


def _curves(edges: list[Edge], path: Path) -> list[list[Edge]]:
    """Edges joined end to end, in whatever order and direction they were drawn. The first keeps its direction."""
    pieces = [edges[:1]]
    for edge in edges[1:]:
        if abs(edge.start - pieces[-1][-1].end) > JOIN:
            pieces.append([])
        pieces[-1].append(edge)
    if len(pieces) > _MOST_PIECES:
        raise GeoDesignError(f"{path} has more than {_MOST_PIECES} separate lines. Save the task alone. {_HOW}")
    curves = []
    while pieces:
        curve = pieces.pop(0)
        for _ in range(2):
            while (
                index := next((n for n, each in enumerate(pieces) if _touches(each, curve[-1].end)), None)
            ) is not None:
                piece = pieces.pop(index)
                curve += piece if abs(piece[0].start - curve[-1].end) <= JOIN else _backwards(piece)
            curve = _backwards(curve)
        curves.append(curve)
    return curves


def _touches(piece: list[Edge], point: Point) -> bool:
    return min(abs(piece[0].start - point), abs(piece[-1].end - point)) <= JOIN


def _backwards(piece: list[Edge]) -> list[Edge]:
    return [edge.reversed() for edge in reversed(piece)]


def _evenly(curve: list[Edge], closed: bool) -> Array:
    contour = Contour((*(edge.start for edge in curve), curve[-1].end), (*(edge.bulge for edge in curve), 0.0))
    size = math.fsum(abs(edge.end - edge.start) for edge in curve)
    points = np.array(contour.flattened(FLAT * size))
    along = np.cumsum(np.abs(np.diff(points, prepend=points[:1])))
    return np.asarray(np.interp(np.linspace(0, along[-1], _SAMPLES, endpoint=not closed), along, points))
