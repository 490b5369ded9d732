"""Moves cut lines into the waste by half the width of the cut. Lines stay lines and arcs stay arcs."""

import cmath
import math
from contextlib import suppress
from itertools import pairwise

from geodesign.errors import GeoDesignError, NoSolution
from geodesign.geometry import intersections
from geodesign.geometry.figures import Circle, Line
from geodesign.geometry.tolerances import COINCIDENT, FLAT, NO_BULGE, SLIVER
from geodesign.geometry.vectors import Point, dot
from geodesign.parts.outlines.contours import Contour, Edge
from geodesign.parts.shapes import Shape, ring


def compensated(shape: Shape, kerf: float) -> Shape:
    """The outline goes outwards and the holes inwards."""
    if not kerf:
        return shape
    return Shape(offset(shape.outline, kerf / 2), tuple(offset(hole, -kerf / 2) for hole in shape.holes))


def offset(contour: Contour, distance: float) -> Contour:
    """Outwards if `distance` is positive. It is checked against a buffered polygon, which stands in if they differ."""
    from shapely import Polygon

    fine = FLAT / 20
    expected = Polygon(ring(contour, fine)).buffer(distance, quad_segs=64)
    if expected.is_empty or not isinstance(expected, Polygon) or expected.interiors:
        raise GeoDesignError(
            f"a hole or notch is narrower than the cut of {abs(distance) * 2e3:g} mm. Use a finer cut."
        )
    if circle := contour.circle:
        return Contour.round(circle.centre, circle.radius + distance)
    with suppress(NoSolution, ZeroDivisionError):
        exact = _exact(contour, distance)
        found = Polygon(ring(exact, fine))
        if found.is_valid and found.buffer(FLAT / 2).covers(expected) and expected.buffer(FLAT / 2).covers(found):
            return exact
    corners = [complex(*corner) for corner in expected.exterior.simplify(fine).coords]
    return Contour.of([Edge(start, end, 0.0) for start, end in pairwise(corners)])


def _exact(contour: Contour, distance: float) -> Contour:
    edges = [edge for edge in contour.edges() if abs(edge.end - edge.start) > COINCIDENT]
    moved = [Edge(e.start - 1j * distance * e.leaving, e.end - 1j * distance * e.arriving, e.bulge) for e in edges]
    # An arc that is tighter than the offset vanishes, and its neighbours meet in a corner.
    pairs = [
        (old, new) for old, new in zip(edges, moved, strict=True) if dot(new.end - new.start, old.end - old.start) > 0
    ]
    starts, ends, corners = [new.start for _, new in pairs], [new.end for _, new in pairs], {}
    for index, (old, new) in enumerate(pairs):
        before, moved_before = pairs[index - 1]
        turn = cmath.phase(old.leaving / before.arriving)
        if abs(new.start - moved_before.end) < SLIVER:
            ends[index - 1] = new.start
        elif turn * distance > 0 and before.end == old.start:
            corners[index] = Edge(moved_before.end, new.start, math.tan(turn / 4))
        else:
            starts[index] = ends[index - 1] = _meeting(moved_before, new)
    result = []
    for index, (_, new) in enumerate(pairs):
        result += [corners[index]] if index in corners else []
        result.append(_trimmed(new, starts[index], ends[index]))
    return Contour.of(result)


def _carrier(edge: Edge) -> Line | Circle:
    return edge.circle if abs(edge.bulge) > NO_BULGE else Line.through(edge.start, edge.end)


def _meeting(before: Edge, after: Edge) -> Point:
    first, second = sorted((_carrier(before), _carrier(after)), key=lambda carrier: isinstance(carrier, Circle))
    if isinstance(second, Line):
        assert isinstance(first, Line)
        return intersections.line_line(first, second)
    points = [
        intersections.line_circle(first, second, side)
        if isinstance(first, Line)
        else intersections.circle_circle(first, second, side)
        for side in (1, -1)
    ]
    return min(points, key=lambda point: abs(point - (before.end + after.start) / 2))


def _trimmed(edge: Edge, start: Point, end: Point) -> Edge:
    if isinstance(circle := _carrier(edge), Line):
        return Edge(start, end, 0.0)
    lost = sum(
        cmath.phase((a - circle.centre) / (b - circle.centre)) for a, b in ((start, edge.start), (edge.end, end))
    )
    return Edge(start, end, math.tan((edge.angle - lost) / 4))
