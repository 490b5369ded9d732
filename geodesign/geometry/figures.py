"""The figures that constructions are made of."""

from dataclasses import dataclass
from typing import Self

from geodesign.geometry.vectors import Array, Point, direction, dot, rotor


@dataclass(frozen=True)
class Line:
    point: Point
    direction: complex
    """A unit vector."""

    @classmethod
    def through(cls, first: Point, second: Point) -> Self:
        return cls(first, direction(first, second))

    def foot(self, point: Point) -> Point:
        """The point of the line that is nearest to `point`."""
        return self.point + self.direction * dot(self.direction, point - self.point)


@dataclass(frozen=True)
class Segment:
    start: Point
    end: Point

    @property
    def length(self) -> float:
        return abs(self.end - self.start)


@dataclass(frozen=True)
class Circle:
    centre: Point
    radius: float


@dataclass(frozen=True)
class Pose:
    """Where a body is: the origin of its frame and the angle of its x axis."""

    origin: Point
    angle: float

    def place(self, local: Point) -> Point:
        """From this frame to the fixed one."""
        return self.origin + local * rotor(self.angle)

    def local(self, point: Point) -> Point:
        """From the fixed frame to this one."""
        return (point - self.origin) * rotor(-self.angle)


@dataclass(frozen=True)
class Angle:
    """An angle as it is drawn: at `vertex`, from the direction `start`, counter-clockwise by `size`."""

    vertex: Point
    start: float
    size: float


@dataclass(frozen=True, eq=False)
class Locus:
    """A curve known by samples. A sample that is NaN separates two pieces."""

    points: Array
