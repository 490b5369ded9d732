"""Joints as equations, for Newton's method, the count of freedoms and the joint forces.

Each equation is a gap that must stay zero. Its derivative by a link's place and angle is also the force and
moment that it can put on that link. Its bias is the part of its second time derivative that holds no acceleration.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple, TypeAlias

import numpy as np

from geodesign.geometry.curves import Curve
from geodesign.geometry.tolerances import CLOSURE
from geodesign.geometry.vectors import Array, Point, cross, dot
from geodesign.mechanism.linkage import GROUND, Linkage
from geodesign.mechanism.state import ZERO, State


class Body(NamedTuple):
    """The motion of a link's frame from where it is drawn."""

    origin: Array
    angle: Array
    rotor: Array
    velocity: Array
    omega: Array
    acceleration: Array
    alpha: Array
    drawn: Point

    def arm(self, drawn: Point) -> Array:
        return self.rotor * (drawn - self.drawn)


def body_of(state: State, link: str) -> Body:
    angle, turned, omega, alpha = state.turns[link]
    if link not in state.mechanism.link:
        return Body(ZERO, angle, turned, ZERO, omega, ZERO, alpha, 0j)
    place, velocity, acceleration = state.origin(link)
    return Body(place, angle, turned, velocity, omega, acceleration, alpha, state.mechanism.frames[link].origin)


class Stance(NamedTuple):
    bodies: Mapping[str, Body]
    slides: Mapping[str, tuple[Array, Array]]
    """The parameter of each pin on its curve, and that parameter's rate."""


class JacobianRow(NamedTuple):
    gap: Array
    terms: Sequence[tuple[str, Array | complex, Array | float]]
    """For each link: the force, and the moment about its origin."""
    slide: tuple[str, Array] | None = None


class Slide(NamedTuple):
    """One more unknown: how far along `curve` a pin is. It is drawn at `start`."""

    name: str
    curve: Curve
    start: float


class Push(NamedTuple):
    """For a multiplier of 1: the `force` on the first link at `point`, and its opposite on the second."""

    links: tuple[str, str]
    point: Array
    force: Array


Flank: TypeAlias = Callable[[State, Array], Push]
"""Where, and which way, teeth or a belt push. The multiplier's sign says which flank or strand carries the load."""


class Constraint(ABC):
    links: tuple[str, ...]
    count: ClassVar[int] = 1
    """Of its rows."""
    takes: ClassVar[int] = 1
    """The freedoms that it takes away."""
    drives: ClassVar[bool] = False
    roughness: ClassVar[float] = CLOSURE
    """By what share of the mechanism's size a step along its solutions may be out, and still count as smooth."""
    slide: Slide | None = None
    flank: Flank | None = None
    """If its forces are not those of its rows, which know only a ratio."""

    @property
    def rolls(self) -> bool:
        """Whether its links roll or ride on each other."""
        return False

    @abstractmethod
    def rows(self, stance: Stance) -> list[JacobianRow]: ...

    @abstractmethod
    def bias(self, stance: Stance) -> list[Array]: ...

    def real_rows(self, stance: Stance, state: State, sign: Array) -> list[JacobianRow]:
        """Its rows, with teeth and belts pushing where they really do. The multiplier stays the same."""
        if self.flank is None:
            return self.rows(stance)
        links, point, force = self.flank(state, sign)
        terms = [
            (link, way * force, way * cross(point - stance.bodies[link].origin, force))
            for link, way in zip(links, (1, -1), strict=True)
            if link != GROUND
        ]
        return [JacobianRow(ZERO, terms)]


def coincide(links: tuple[str, str], gap: Array, first: Array, second: Array) -> list[JacobianRow]:
    """The rows that close a gap between two points, which are at the arms `first` and `second` of their links."""
    a, b = links
    return [
        JacobianRow(gap.real, [(a, 1 + 0j, -first.imag), (b, -1 + 0j, second.imag)]),
        JacobianRow(gap.imag, [(a, 1j, first.real), (b, -1j, -second.real)]),
    ]


@dataclass(frozen=True)
class Rail(Constraint):
    """A point of the first link does not move along `normal` of the second, but for rolling on `radius`."""

    links: tuple[str, str]
    drawn: Point
    normal: complex
    radius: float = 0.0
    prismatic: bool = False
    """Another equation keeps the two links from turning on each other."""
    flank: Flank | None = None

    @property
    def rolls(self) -> bool:
        return bool(self.radius)

    def rows(self, stance: Stance) -> list[JacobianRow]:
        a, b = (stance.bodies[link] for link in self.links)
        normal, arm = b.rotor * self.normal, a.arm(self.drawn)
        reach = a.origin + arm - b.origin
        gap = dot(normal, reach) - dot(self.normal, self.drawn - b.drawn) + self.radius * (a.angle - b.angle)
        terms = [
            (self.links[0], normal, cross(arm, normal) + self.radius),
            (self.links[1], -normal, -cross(reach, normal) - self.radius),
        ]
        return [JacobianRow(gap, terms)]

    def bias(self, stance: Stance) -> list[Array]:
        a, b = (stance.bodies[link] for link in self.links)
        normal, arm = b.rotor * self.normal, a.arm(self.drawn)
        reach = a.origin + arm - b.origin
        speed = a.velocity + 1j * a.omega * arm - b.velocity
        return [2 * b.omega * cross(normal, speed) - dot(normal, b.omega**2 * reach + a.omega**2 * arm)]


@dataclass(frozen=True)
class Ratio(Constraint):
    """A weighted sum of turns is zero: a slider that does not turn, gears, a belt or a drive."""

    links: tuple[str, ...]
    weights: tuple[float, ...]
    """Lengths, so that the gap is a length like every other."""
    flank: Flank | None = None

    @classmethod
    def of(cls, *weights: tuple[str, float], flank: Flank | None = None) -> "Ratio":
        """A link may be named more than once."""
        total: dict[str, float] = {}
        for link, weight in weights:
            total[link] = total.get(link, 0.0) + weight
        kept = {link: weight for link, weight in total.items() if weight}
        return cls(tuple(kept), tuple(kept.values()), flank)

    def rows(self, stance: Stance) -> list[JacobianRow]:
        pairs = list(zip(self.links, self.weights, strict=True))
        gap = sum((weight * stance.bodies[link].angle for link, weight in pairs), ZERO)
        return [JacobianRow(gap, [(link, 0j, weight) for link, weight in pairs])]

    def bias(self, stance: Stance) -> list[Array]:
        return [ZERO]


def stance_of(state: State, links: Sequence[str]) -> Stance:
    slides = {name: (track.position, track.velocity) for name, track in state.slides.items()}
    return Stance({link: body_of(state, link) for link in links}, slides)


def drawn_stance(mechanism: Linkage, constraints: Sequence[Constraint]) -> Stance:
    names = {*mechanism.link, *(link for constraint in constraints for link in constraint.links)}
    origins = {name: mechanism.frames[name].origin if name in mechanism.link else 0j for name in names}
    bodies = {
        name: Body(np.array([origin]), ZERO, np.ones(1, dtype=complex), ZERO, ZERO, ZERO, ZERO, origin)
        for name, origin in origins.items()
    }
    return Stance(bodies, {slide.name: (np.array([slide.start]), ZERO) for slide in slides_of(constraints)})


@dataclass(frozen=True)
class Unknowns:
    """The columns of a Jacobian, all lengths: x, y and size × angle for each link, then one for each curved slot."""

    links: Mapping[str, int]
    slides: Mapping[str, tuple[int, float]]
    """The column, and the length of one unit of the curve's parameter."""
    size: float

    @classmethod
    def of(cls, links: Sequence[str], constraints: Sequence[Constraint], size: float) -> "Unknowns":
        slides = {
            slot.name: (3 * len(links) + index, float(np.abs(slot.curve.at(np.asarray(slot.start))[1])) or size)
            for index, slot in enumerate(slides_of(constraints))
        }
        return cls({link: 3 * index for index, link in enumerate(links)}, slides, size)

    def __len__(self) -> int:
        return 3 * len(self.links) + len(self.slides)

    def jacobian(self, rows: Sequence[JacobianRow], instants: int) -> Array:
        matrix = np.zeros((instants, len(rows), len(self)))
        for index, row in enumerate(rows):
            for link, force, moment in row.terms:
                if (column := self.links.get(link)) is not None:
                    matrix[:, index, column] += force.real
                    matrix[:, index, column + 1] += force.imag
                    matrix[:, index, column + 2] += moment / self.size
            if row.slide and row.slide[0] in self.slides:
                column, scale = self.slides[row.slide[0]]
                matrix[:, index, column] = row.slide[1] / scale
        return matrix


def rows_of(constraints: Sequence[Constraint], stance: Stance) -> list[JacobianRow]:
    return [row for constraint in constraints for row in constraint.rows(stance)]


def slides_of(constraints: Sequence[Constraint]) -> list[Slide]:
    return [constraint.slide for constraint in constraints if constraint.slide]
