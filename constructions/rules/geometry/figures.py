"""Ruler and compass."""

import cmath
import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from constructions.expressions.kinds import Length, Number, Radians
from constructions.rules.registry import rule
from constructions.values import Assembly, Bisector, CompassArcs, Riding, Trace
from geodesign.errors import NoSolution
from geodesign.geometry import intersections
from geodesign.geometry.curves import CircularArc, Curve, Spline
from geodesign.geometry.figures import Circle, Line, Pose, Segment
from geodesign.geometry.mirroring import mirror_image
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Point, cross, direction, rotor

Figure: TypeAlias = Pose | Segment | Line | Circle | Point


@rule("point")
def point(x: Length, y: Length) -> Point:
    return complex(x, y)


@rule("pose")
def pose(x: Length, y: Length, angle: Radians) -> Pose:
    return Pose(complex(x, y), angle)


@rule("pose")
def pose_towards(origin: Point, towards: Point) -> Pose:
    return Pose(origin, cmath.phase(direction(origin, towards)))


@rule("polar")
def polar(centre: Point, distance: Length, angle: Radians) -> Point:
    return centre + distance * rotor(angle)


@rule("midpoint")
def midpoint(first: Point, second: Point) -> Point:
    return (first + second) / 2


@rule("on")
def on_segment(segment: Segment, fraction: Number) -> Point:
    return segment.start + fraction * (segment.end - segment.start)


@rule("on")
def on_line(line: Line, distance: Length) -> Point:
    return line.point + distance * line.direction


@rule("on")
def on_circle(circle: Circle, angle: Radians) -> Point:
    return circle.centre + circle.radius * rotor(angle)


@rule("on")
def on_curve(curve: Curve, fraction: Number) -> Point:
    return complex(curve.at(np.asarray(curve.start + min(max(fraction, 0), 1) * (curve.end - curve.start)))[0])


@rule("line")
def line(first: Point, second: Point) -> Line:
    return Line.through(first, second)


@rule("line")
def line_at(through: Point, angle: Radians) -> Line:
    return Line(through, rotor(angle))


@rule("segment")
def segment(start: Point, end: Point) -> Segment:
    return Segment(start, end)


@rule("circle")
def circle(centre: Point, radius: Length) -> Circle:
    if radius < COINCIDENT:
        raise NoSolution("a circle needs a radius above zero.")
    return Circle(centre, radius)


@rule("circle")
def circle_through(centre: Point, through: Point) -> Circle:
    return circle(centre, abs(through - centre))


@rule("circle")
def circumcircle(first: Point, second: Point, third: Point) -> Circle:
    try:
        return circle_through(intersections.line_line(bisector(first, second), bisector(second, third)), first)
    except NoSolution:
        raise NoSolution("the three points are in line, so no circle passes through them.") from None


@rule("arc")
def arc(start: Point, through: Point, end: Point) -> Curve:
    whole = circumcircle(start, through, end)
    if cross(through - start, end - through) < 0:
        start, end = end, start
    first, last = cmath.phase(start - whole.centre), cmath.phase(end - whole.centre)
    return CircularArc(whole.centre, whole.radius, first, first + (last - first) % math.tau)


@rule("compass")
def compass(point: Point, centres: list[Point]) -> CompassArcs:
    return CompassArcs(point, tuple(centres))


@rule("spline")
def spline(points: list[Point]) -> Curve:
    return Spline(points)


@rule("parallel")
def parallel(line: Line, through: Point) -> Line:
    return Line(through, line.direction)


@rule("perpendicular")
def perpendicular(line: Line, through: Point) -> Line:
    return Line(through, 1j * line.direction)


@rule("bisector")
def bisector(first: Point, second: Point) -> Line:
    return Bisector((first + second) / 2, 1j * direction(first, second), abs(second - first) / 2)


@rule("bisector")
def angle_bisector(first: Point, vertex: Point, second: Point) -> Line:
    start = direction(vertex, first)
    return Line(vertex, start * cmath.sqrt(direction(vertex, second) / start))


@rule("tangent")
def outer_tangent(first: Circle, second: Circle, side: Number) -> Segment:
    """Side +1 is on the left, looking from the first centre to the second."""
    span = second.centre - first.centre
    if abs(span) <= abs(first.radius - second.radius):
        raise NoSolution("one circle lies inside the other, so they have no common tangent.")
    spoke = span / abs(span) * rotor(math.copysign(math.acos((first.radius - second.radius) / abs(span)), side))
    return Segment(first.centre + first.radius * spoke, second.centre + second.radius * spoke)


@rule("intersection")
def lines_meet(first: Line, second: Line) -> Point:
    return intersections.line_line(first, second)


@rule("intersection")
def line_meets_circle(line: Line, circle: Circle, side: Number) -> Point:
    return intersections.line_circle(line, circle, side)


@rule("intersection")
def circles_meet(first: Circle, second: Circle, side: Number) -> Point:
    return intersections.circle_circle(first, second, side)


def _mapped(figure: Figure, image: Callable[[Point], Point], heading: Callable[[float], float]) -> Figure:
    match figure:
        case Pose():
            return Pose(image(figure.origin), heading(figure.angle))
        case Segment():
            return Segment(image(figure.start), image(figure.end))
        case Line():
            return Line(image(figure.point), rotor(heading(cmath.phase(figure.direction))))
        case Circle():
            return Circle(image(figure.centre), figure.radius)
    return image(figure)


@rule("turned")
def turned(figure: Figure, centre: Point, angle: Radians) -> Figure:
    return _mapped(figure, lambda point: centre + (point - centre) * rotor(angle), lambda old: old + angle)


@rule("mirrored")
def mirrored(figure: Figure, mirror: Line) -> Figure:
    return _mapped(
        figure, lambda point: mirror_image(point, mirror), lambda old: 2 * cmath.phase(mirror.direction) - old
    )


@rule("carried")
def carried(figure: Figure, start: Pose, end: Pose) -> Figure:
    """Where the figure goes if it is fixed to a body that moves from one pose to another."""
    return _mapped(figure, lambda point: end.place(start.local(point)), lambda old: old + end.angle - start.angle)


@rule("riding")
def riding(figure: Figure, link: Assembly) -> Riding:
    return Riding(figure, link.link.name)


@rule("trace")
def trace(point: Point, link: Assembly) -> Trace:
    return Trace(point, link.link.name)
