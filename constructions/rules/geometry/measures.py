"""Numbers and parts of figures."""

import cmath

from constructions.expressions.kinds import Length, Radians
from constructions.rules.registry import rule
from geodesign.geometry.figures import Angle, Circle, Line, Pose, Segment
from geodesign.geometry.vectors import Point, direction


@rule("x")
def x(point: Point) -> Length:
    return point.real


@rule("y")
def y(point: Point) -> Length:
    return point.imag


@rule("origin")
def origin(pose: Pose) -> Point:
    return pose.origin


@rule("centre")
def centre(circle: Circle) -> Point:
    return circle.centre


@rule("radius")
def radius(circle: Circle) -> Length:
    return circle.radius


@rule("length")
def length(segment: Segment) -> Length:
    return segment.length


@rule("distance")
def distance(first: Point, second: Point) -> Length:
    return abs(second - first)


@rule("distance")
def distance_to_line(point: Point, line: Line) -> Length:
    return abs(point - line.foot(point))


@rule("angle")
def angle_of_pose(pose: Pose) -> Radians:
    return pose.angle


@rule("angle")
def angle_of_line(line: Line) -> Radians:
    return cmath.phase(line.direction)


@rule("angle")
def angle_between(first: Point, vertex: Point, second: Point) -> Angle:
    """At `vertex`, from the ray towards `first` to the ray towards `second`, the short way."""
    return angle_from(first, vertex, cmath.phase(direction(vertex, second) / direction(vertex, first)))


@rule("angle")
def angle_from(first: Point, vertex: Point, size: Radians) -> Angle:
    """Lays off `size` at `vertex`, from the ray towards `first`."""
    return Angle(vertex, cmath.phase(direction(vertex, first)), size)


@rule("vertex")
def vertex(angle: Angle) -> Point:
    return angle.vertex


@rule("side")
def side(angle: Angle) -> Line:
    """The line on which an angle ends."""
    return Line(angle.vertex, cmath.rect(1, angle.start + angle.size))
