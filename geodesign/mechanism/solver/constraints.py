"""Joints as equations, for Newton's method, the count of freedoms and the joint forces.

Each equation is a gap that must stay zero. Its derivative by a link's place and angle is also the force and
moment that it can put on that link. Its bias is the part of its second time derivative that holds no acceleration.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from geodesign.geometry.curves import Curve
from geodesign.geometry.vectors import Array, Point, cross, dot
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.state import ZERO, State, input_name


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


class Constraint(Protocol):
    @property
    def links(self) -> tuple[str, ...]: ...
    @property
    def count(self) -> int: ...
    def rows(self, stance: Stance) -> list[JacobianRow]: ...
    def bias(self, stance: Stance) -> list[Array]: ...


def _coincide(links: tuple[str, str], gap: Array, first: Array, second: Array) -> list[JacobianRow]:
    a, b = links
    return [
        JacobianRow(gap.real, [(a, 1 + 0j, -first.imag), (b, -1 + 0j, second.imag)]),
        JacobianRow(gap.imag, [(a, 1j, first.real), (b, -1j, -second.real)]),
    ]


@dataclass(frozen=True)
class PinJoint:
    point: str
    links: tuple[str, str]
    drawn: Point
    count = 2

    def rows(self, stance: Stance) -> list[JacobianRow]:
        a, b = (stance.bodies[link] for link in self.links)
        first, second = a.arm(self.drawn), b.arm(self.drawn)
        return _coincide(self.links, a.origin + first - b.origin - second, first, second)

    def bias(self, stance: Stance) -> list[Array]:
        a, b = (stance.bodies[link] for link in self.links)
        bias = b.omega**2 * b.arm(self.drawn) - a.omega**2 * a.arm(self.drawn)
        return [bias.real, bias.imag]


@dataclass(frozen=True)
class Rail:
    """A point of the first link does not move along `normal` of the second, but for rolling on `radius`."""

    name: str
    links: tuple[str, str]
    drawn: Point
    normal: complex
    radius: float = 0.0
    count = 1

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
class OnCurve:
    """A point of the first link is on a curve of the second. Its place along the curve is one more unknown."""

    name: str
    links: tuple[str, str]
    drawn: Point
    curve: Curve
    start: float
    count = 2

    def rows(self, stance: Stance) -> list[JacobianRow]:
        a, b = (stance.bodies[link] for link in self.links)
        place, tangent, _ = self.curve.at(stance.slides[self.name][0])
        first, second, tangent = a.arm(self.drawn), b.rotor * (place - b.drawn), b.rotor * tangent
        x, y = _coincide(self.links, a.origin + first - b.origin - second, first, second)
        return [x._replace(slide=(self.name, -tangent.real)), y._replace(slide=(self.name, -tangent.imag))]

    def bias(self, stance: Stance) -> list[Array]:
        a, b = (stance.bodies[link] for link in self.links)
        parameter, rate = stance.slides[self.name]
        place, tangent, bend = self.curve.at(parameter)
        slot = b.omega**2 * (place - b.drawn) - 2j * b.omega * rate * tangent - rate**2 * bend
        bias = b.rotor * slot - a.omega**2 * a.arm(self.drawn)
        return [bias.real, bias.imag]


@dataclass(frozen=True)
class Ratio:
    """A weighted sum of turns is zero: a slider that does not turn, gears, a belt or a drive."""

    name: str
    links: tuple[str, ...]
    weights: tuple[float, ...]
    """Lengths, so that the gap is a length like every other."""
    count = 1

    def rows(self, stance: Stance) -> list[JacobianRow]:
        pairs = list(zip(self.links, self.weights, strict=True))
        gap = sum((weight * stance.bodies[link].angle for link, weight in pairs), ZERO)
        return [JacobianRow(gap, [(link, 0j, weight) for link, weight in pairs])]

    def bias(self, stance: Stance) -> list[Array]:
        return [ZERO]


def pins(mechanism: Mechanism, rank: Callable[[str], float]) -> list[Constraint]:
    """Pins, each link at a point being joined to the one there of the lowest `rank`."""
    found: list[Constraint] = []
    for point, holders in mechanism.holders.items():
        first = min(holders, key=rank)
        found += [PinJoint(point, (link, first), mechanism.points[point]) for link in holders if link != first]
    return found


def stance_of(state: State, links: Sequence[str]) -> Stance:
    slides = {name: (track.position, track.velocity) for name, track in state.slides.items()}
    return Stance({link: body_of(state, link) for link in links}, slides)


def drawn_stance(mechanism: Mechanism, constraints: Sequence[Constraint]) -> Stance:
    names = [*mechanism.link, *map(input_name, range(len(mechanism.drives)))]
    origins = {name: mechanism.frames[name].origin if name in mechanism.link else 0j for name in names}
    bodies = {
        name: Body(np.array([origin]), ZERO, np.ones(1, dtype=complex), ZERO, ZERO, ZERO, ZERO, origin)
        for name, origin in origins.items()
    }
    return Stance(bodies, {c.name: (np.array([c.start]), ZERO) for c in constraints if isinstance(c, OnCurve)})


@dataclass(frozen=True)
class Unknowns:
    """The columns of a Jacobian, all lengths: x, y and size × angle for each link, then one for each curved slot."""

    links: Mapping[str, int]
    slides: Mapping[str, tuple[int, float]]
    """The column, and the length of one unit of the curve's parameter."""
    size: float

    @classmethod
    def of(cls, links: Sequence[str], constraints: Sequence[Constraint], size: float) -> "Unknowns":
        curves = [constraint for constraint in constraints if isinstance(constraint, OnCurve)]
        slides = {
            slot.name: (3 * len(links) + index, float(np.abs(slot.curve.at(np.asarray(slot.start))[1])) or size)
            for index, slot in enumerate(curves)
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
