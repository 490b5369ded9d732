"""Closed contours of lines and arcs, and their exact area integrals."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

from geodesign.geometry.figures import Circle, Pose
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import JOIN, SHALLOW_BULGE
from geodesign.geometry.vectors import Point

_MOST_PIECES = 10_000
"""For one arc: enough for a micrometre at a radius of 20 m."""


class Edge(NamedTuple):
    """A line, or an arc whose bulge is the tangent of a quarter of its angle, positive counter-clockwise."""

    start: Point
    end: Point
    bulge: float

    @property
    def angle(self) -> float:
        return 4 * math.atan(self.bulge)

    @property
    def leaving(self) -> complex:
        """The unit tangent at its start."""
        return cmath.rect(1, cmath.phase(self.end - self.start) - self.angle / 2)

    @property
    def arriving(self) -> complex:
        return cmath.rect(1, cmath.phase(self.end - self.start) + self.angle / 2)

    def reversed(self) -> "Edge":
        return Edge(self.end, self.start, -self.bulge)

    @property
    def circle(self) -> Circle:
        """Of an arc."""
        centre = (self.start + self.end) / 2 + 1j * (self.end - self.start) * (1 / self.bulge - self.bulge) / 4
        return Circle(centre, abs(self.start - centre))


@dataclass(frozen=True)
class Contour:
    """It runs counter-clockwise. Each bulge belongs to the edge that leaves its vertex."""

    vertices: tuple[Point, ...]
    bulges: tuple[float, ...]

    @classmethod
    def of(cls, edges: Sequence[Edge]) -> Self:
        """Of edges that run end to end, either way round."""
        contour = cls(tuple(edge.start for edge in edges), tuple(edge.bulge for edge in edges))
        return cls.of([edge.reversed() for edge in reversed(edges)]) if contour.section.mass < -(JOIN**2) else contour

    @classmethod
    def round(cls, centre: Point, radius: float) -> Self:
        return cls((centre + radius, centre - radius), (1.0, 1.0))

    @property
    def circle(self) -> Circle | None:
        """The circle that this is, if it is one."""
        if self.bulges != (1.0, 1.0):
            return None
        first, second = self.vertices
        return Circle((first + second) / 2, abs(second - first) / 2)

    def edges(self) -> Iterator[Edge]:
        return map(Edge, self.vertices, self.vertices[1:] + self.vertices[:1], self.bulges)

    def seen_from(self, frame: Pose) -> "Contour":
        return Contour(tuple(map(frame.local, self.vertices)), self.bulges)

    def flattened(self, tolerance: float) -> list[Point]:
        """The corners of a polygon that lies within `tolerance` of the contour."""
        points = []
        for edge in self.edges():
            points.append(edge.start)
            sagitta = abs(edge.bulge * (edge.end - edge.start)) / 2
            if sagitta > tolerance:
                circle = edge.circle
                pieces = min(math.ceil(abs(edge.angle) / math.sqrt(8 * tolerance / circle.radius)), _MOST_PIECES)
                spoke, step = edge.start - circle.centre, cmath.exp(1j * edge.angle / pieces)
                points += [circle.centre + spoke * step**index for index in range(1, pieces)]
        return points

    @cached_property
    def section(self) -> MassProperties:
        """Area, centroid and polar moment: a fan of triangles, and a circular segment on each arc."""
        origin = self.vertices[0]
        area, moment, polar = 0.0, 0j, 0.0
        for start, end, bulge in zip(self.vertices, self.vertices[1:] + self.vertices[:1], self.bulges, strict=True):
            a, b = start - origin, end - origin
            product = a.conjugate() * b
            area += product.imag / 2
            moment += product.imag * (a + b) / 6
            polar += product.imag * (abs(a) ** 2 + product.real + abs(b) ** 2) / 12
            if bulge:
                middle, half = (a + b) / 2, (b - a) / 2
                square = abs(half) ** 2
                unit_area, unit_moment, unit_polar = _segment(bulge)
                own_moment = -1j * half * square * unit_moment
                area += square * unit_area
                moment += square * unit_area * middle + own_moment
                polar += square * (square * unit_polar + unit_area * abs(middle) ** 2)
                polar += 2 * (middle.conjugate() * own_moment).real
        centroid = moment / area if area else 0j
        return MassProperties(area, origin + centroid, polar - area * abs(centroid) ** 2)


def _segment(bulge: float) -> tuple[float, float, float]:
    """Area, first moment and polar moment of the segment on a chord of length 2, about the chord's middle."""
    if abs(bulge) < SHALLOW_BULGE:
        return 4 / 3 * bulge * (1 + bulge**2 / 5), 8 / 15 * bulge**2, 4 / 15 * bulge
    half_angle = 2 * math.atan(bulge)
    radius, height = (1 / bulge + bulge) / 2, (1 / bulge - bulge) / 2
    area = radius**2 * half_angle - height
    about_centre = radius**4 * half_angle / 2 - height**3 / 2 - height / 6
    return area, 2 / 3 - area * height, about_centre - 4 / 3 * height + height**2 * area
