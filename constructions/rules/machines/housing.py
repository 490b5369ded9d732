"""The outline that a machine's added parts must stay in. Every one that a design has counts."""

from constructions.rules.registry import rule
from geodesign.building.layers.housing import Housing
from geodesign.errors import NoSolution
from geodesign.geometry.figures import Circle, Pose
from geodesign.geometry.vectors import Point
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.shapes import Shape


@rule("housing")
def housing(corners: list[Point]) -> Housing:
    if len(set(corners)) < max(len(corners), 3):
        raise NoSolution("a housing needs three corners or more, each at a place of its own.")
    return Housing(Shape(Contour(tuple(corners), (0.0,) * len(corners))))


@rule("housing")
def round_housing(wall: Circle) -> Housing:
    return Housing(Shape(Contour.round(wall.centre, wall.radius)))


@rule("housing")
def drawn_housing(shape: Shape, origin: Point) -> Housing:
    return Housing(shape.seen_from(Pose(-origin, 0.0)))
