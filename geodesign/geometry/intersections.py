"""Where lines and circles meet. `side`, +1 or −1, says which of two points is meant."""

import math

from geodesign.errors import NoSolution
from geodesign.geometry.figures import Circle, Line
from geodesign.geometry.tolerances import COINCIDENT, PARALLEL, TANGENT
from geodesign.geometry.vectors import Point, cross


def line_line(first: Line, second: Line) -> Point:
    sine = cross(first.direction, second.direction)
    if abs(sine) < PARALLEL:
        raise NoSolution("the two lines are parallel, so they do not meet in one point.")
    return first.point + first.direction * cross(second.point - first.point, second.direction) / sine


def line_circle(line: Line, circle: Circle, side: float) -> Point:
    """Side +1 is the point further along the line's direction."""
    foot = line.foot(circle.centre)
    half_chord = _leg(circle.radius, abs(foot - circle.centre), "the line misses the circle.")
    return foot + line.direction * math.copysign(half_chord, side)


def circle_circle(first: Circle, second: Circle, side: float) -> Point:
    """Side +1 is to the left, looking from the first centre to the second."""
    span = second.centre - first.centre
    distance = abs(span)
    if distance < COINCIDENT:
        raise NoSolution("the two circles have the same centre, so they do not meet in a point.")
    along = (distance**2 + first.radius**2 - second.radius**2) / (2 * distance)
    across = _leg(first.radius, along, "the two circles do not reach each other.")
    return first.centre + span / distance * complex(along, math.copysign(across, side))


def _leg(hypotenuse: float, other: float, reason: str) -> float:
    square = hypotenuse**2 - other**2
    if square < -TANGENT * hypotenuse**2:
        raise NoSolution(reason)
    return math.sqrt(max(square, 0.0))
