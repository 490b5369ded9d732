"""Mass, centre and inertia of a flat body."""

from collections.abc import Iterable
from typing import NamedTuple

from geodesign.geometry.figures import Pose
from geodesign.geometry.vectors import Point


class MassProperties(NamedTuple):
    """In kg, m and kg·m². With a mass of 1 per unit area these are a shape's area, centroid and polar moment."""

    mass: float = 0.0
    centre: Point = 0j
    inertia: float = 0.0
    """About the centre."""

    def inertia_about(self, point: Point) -> float:
        return self.inertia + self.mass * abs(self.centre - point) ** 2

    def moment_about(self, point: Point) -> complex:
        """The mass times the vector from `point` to the centre."""
        return self.mass * (self.centre - point)

    def seen_from(self, frame: Pose) -> "MassProperties":
        return MassProperties(self.mass, frame.local(self.centre), self.inertia)

    def times(self, factor: float) -> "MassProperties":
        """The same shape, `factor` times as dense. A hole has the factor −1."""
        return MassProperties(self.mass * factor, self.centre, self.inertia * factor)


def combined(bodies: Iterable[MassProperties]) -> MassProperties:
    """Several bodies fixed together."""
    bodies = list(bodies)
    if not bodies:
        return MassProperties()
    origin, mass, moment, inertia = bodies[0].centre, 0.0, 0j, 0.0
    for own_mass, centre, own_inertia in bodies:
        mass += own_mass
        moment += own_mass * (centre - origin)
        inertia += own_inertia + own_mass * abs(centre - origin) ** 2
    shift = moment / mass if mass else 0j
    return MassProperties(mass, origin + shift, inertia - mass * abs(shift) ** 2)
