"""Mass, centre and inertia of a flat body."""

from collections.abc import Iterable
from dataclasses import dataclass

from geodesign.geometry.vectors import Point


@dataclass(frozen=True)
class MassProperties:
    """With a mass of 1 per unit area these are a shape's area, centroid and polar moment."""

    mass: float = 0.0
    centre: Point = 0j
    inertia: float = 0.0
    """About the centre."""

    def inertia_about(self, point: Point) -> float:
        return self.inertia + self.mass * abs(self.centre - point) ** 2

    def moment_about(self, point: Point) -> complex:
        """The mass times the vector from `point` to the centre."""
        return self.mass * (self.centre - point)

    def times(self, factor: float) -> "MassProperties":
        """The same shape, `factor` times as dense. A hole has the factor −1."""
        return MassProperties(self.mass * factor, self.centre, self.inertia * factor)


def combined(bodies: Iterable[MassProperties]) -> MassProperties:
    """Several bodies fixed together."""
    bodies = list(bodies)
    if not bodies:
        return MassProperties()
    mass = sum(body.mass for body in bodies)
    centre = sum(body.mass * body.centre for body in bodies) / mass if mass else bodies[0].centre
    return MassProperties(mass, centre, sum(body.inertia_about(centre) for body in bodies))
