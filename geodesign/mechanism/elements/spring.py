"""A spring, a damper, or both in parallel."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import dot
from geodesign.mechanism.elements.element import AppliedForce, ForceElement, check_held
from geodesign.mechanism.linkage import Linkage
from geodesign.mechanism.state import ZERO, State


@dataclass(frozen=True)
class Spring(ForceElement):
    """A massless spring and damper in parallel between two points. A plain damper has no stiffness."""

    name: str
    links: tuple[str, str]
    points: tuple[str, str]
    """One of each link."""
    stiffness: float = 0.0
    """In N/m."""
    free_length: float = 0.0
    """In metres."""
    damping: float = 0.0
    """In N·s/m."""

    TABLE = "springs"
    NOUN = "spring"

    def check(self, mechanism: Linkage) -> None:
        check_held(mechanism, f"Spring or damper {self.name}", zip(self.links, self.points, strict=True))
        if min(self.stiffness, self.free_length, self.damping) < 0:
            raise GeoDesignError(f"{self.name} has a negative stiffness, length or damping.")

    def forces(self, state: State) -> Iterator[AppliedForce]:
        first, second = (state.points[point] for point in self.points)
        span = second.position - first.position
        pull = self.stiffness * span
        if self.free_length or self.damping:
            length = np.abs(span)
            if length.min() < COINCIDENT:
                raise GeoDesignError(f"The ends of {self.name} meet, so its force has no direction. Move one end.")
            stretching = dot(span, second.velocity - first.velocity) / length
            pull = pull + (self.damping * stretching - self.stiffness * self.free_length) * span / length
        for holder, point, force in zip(self.links, self.points, (pull, -pull), strict=True):
            yield AppliedForce(holder, state.mechanism.points[point], state.points[point], force, ZERO)
