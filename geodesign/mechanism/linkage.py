"""Links, and the points at which they are drawn: what the elements of a mechanism join, drive and load."""

import cmath
import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from geodesign.geometry.figures import Pose
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Point

GROUND = "ground"

Kind = TypeVar("Kind")


def frame_of(points: Sequence[Point]) -> Pose:
    """A link's frame: origin at its first point, x axis towards its second, or along the fixed x axis."""
    if not points:
        return Pose(0j, 0.0)
    return Pose(points[0], cmath.phase(points[1] - points[0]) if len(points) > 1 else 0.0)


@dataclass(frozen=True)
class Link:
    """A rigid body. A point that several links name is a pin between them."""

    name: str
    points: tuple[str, ...]
    """Its frame has its origin at the first, and its x axis towards the second or else along the fixed x axis."""
    mass: float = 0.0
    """In kg."""
    centre: Point = 0j
    """Of mass, in metres in the link's frame."""
    inertia: float = 0.0
    """About the centre, in kg·m²."""

    @property
    def body(self) -> MassProperties:
        """Its mass, centre and inertia, in its own frame."""
        return MassProperties(self.mass, self.centre, self.inertia)


@dataclass(frozen=True)
class Linkage(ABC):
    """A mechanism as its elements see it."""

    points: Mapping[str, Point]
    """Where each is drawn, in metres."""
    links: tuple[Link, ...]
    """One of them is named "ground"."""

    @abstractmethod
    def every(self, kind: type[Kind]) -> Sequence[Kind]:
        """Its elements of one kind."""

    @cached_property
    def moving_links(self) -> tuple[Link, ...]:
        """All but the ground."""
        return tuple(link for link in self.links if link.name != GROUND)

    @property
    def moving_mass(self) -> float:
        return sum(link.mass for link in self.moving_links)

    @cached_property
    def link(self) -> Mapping[str, Link]:
        """Each link by its name."""
        return {link.name: link for link in self.links}

    @cached_property
    def frames(self) -> Mapping[str, Pose]:
        """Each link's frame as drawn."""
        return {link.name: frame_of([self.points[name] for name in link.points[:2]]) for link in self.links}

    @cached_property
    def bodies(self) -> Mapping[str, MassProperties]:
        """Each moving link's mass, centre and inertia, with the centre in fixed coordinates as drawn."""
        return {
            link.name: MassProperties(link.mass, self.frames[link.name].place(link.centre), link.inertia)
            for link in self.moving_links
        }

    @cached_property
    def holders(self) -> Mapping[str, list[str]]:
        """The links that hold each point."""
        holders: dict[str, list[str]] = {}
        for link in self.links:
            for point in link.points:
                holders.setdefault(point, []).append(link.name)
        return holders

    @cached_property
    def size(self) -> float:
        """The diagonal of the box round its points as drawn, or 1 m if they all coincide."""
        xs, ys = [p.real for p in self.points.values()], [p.imag for p in self.points.values()]
        return math.hypot(max(xs) - min(xs), max(ys) - min(ys)) or 1.0
