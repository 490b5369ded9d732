"""The steps of a solution that have a closed form.

A dyad is a point that lies on two loci, each a circle or a line; between them the five kinds (RRR, RRP, PRP,
RPP, and RPR as `Swing`) and pins in straight slots are all covered. Links follow from their points and turns.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from geodesign.geometry.vectors import Array, Point, cross, dot
from geodesign.mechanism.state import NO_TURN, ZERO, State, Track, Turn, offset, turn_by


@dataclass(frozen=True)
class Follow:
    """A link's turn is a weighted sum of known turns."""

    link: str
    sources: tuple[tuple[str, float], ...]

    def apply(self, state: State) -> None:
        turns = [(state.turns[name], weight) for name, weight in self.sources if state.turns[name] is not NO_TURN]
        if not turns:
            state.turns[self.link] = NO_TURN
        elif len(turns) == 1 and turns[0][1] == 1:
            state.turns[self.link] = turns[0][0]
        else:
            state.turns[self.link] = turn_by(
                sum((weight * turn.angle for turn, weight in turns), ZERO),
                sum((weight * turn.omega for turn, weight in turns), ZERO),
                sum((weight * turn.alpha for turn, weight in turns), ZERO),
            )


@dataclass(frozen=True)
class Span:
    """A link's turn follows from two of its points."""

    link: str
    start: str
    end: str

    def apply(self, state: State) -> None:
        start, end = state.points[self.start], state.points[self.end]
        drawn = state.mechanism.points[self.end] - state.mechanism.points[self.start]
        span = end.position - start.position
        inverse = span.conjugate() * (1 / abs(drawn) ** 2)
        velocity, acceleration = end.velocity, end.acceleration
        if start.velocity is not ZERO:
            velocity, acceleration = velocity - start.velocity, acceleration - start.acceleration
        omega, alpha = (inverse * velocity).imag.copy(), (inverse * acceleration).imag.copy()
        state.set_rotor(self.link, span * (1 / drawn), omega, alpha)


@dataclass(frozen=True)
class Place:
    """The other points of a link follow from one of them and its turn."""

    link: str
    anchor: str
    points: tuple[str, ...]

    def apply(self, state: State) -> None:
        drawn = state.mechanism.points
        for point in self.points:
            arm = drawn[point] - drawn[self.anchor]
            state.points[point] = offset(state.points[self.anchor], state.turns[self.link], arm)


@dataclass(frozen=True)
class Shift:
    """A point of a driven slider is where `guide` would carry it, and further `along` that by an input's travel."""

    point: str
    guide: str
    along: complex
    travel: str

    def apply(self, state: State) -> None:
        base, turn = state.carried(self.guide, state.mechanism.points[self.point]), state.turns[self.guide]
        travel, _, speed, push = state.turns[self.travel]
        way, spin = turn.rotor * self.along, 1j * turn.omega
        state.points[self.point] = Track(
            base.position + way * travel,
            base.velocity + way * (speed + spin * travel),
            base.acceleration + way * (push + 2 * spin * speed + (1j * turn.alpha + spin * spin) * travel),
        )


@dataclass(frozen=True)
class Round:
    """The circle on which a link keeps a point about the known point `centre`."""

    centre: str
    radius: float
    link: str


@dataclass(frozen=True)
class Reach:
    """The circle on which a driven cylinder keeps its one end about its other, the known point `centre`.

    `spoke` runs between them as drawn, in axes whose x is the way that the input's `travel` moves it.
    """

    centre: str
    spoke: complex
    travel: str


@dataclass(frozen=True)
class Straight:
    """The line on which a slider or a slot keeps a point.

    It passes `arm`, which turns with `link`, from the point of `known` that is drawn at `drawn`. Its `normal`
    turns with `guide`.
    """

    known: str
    drawn: Point
    link: str
    arm: complex
    guide: str
    normal: complex


Locus: TypeAlias = Round | Reach | Straight


@dataclass
class _Moving:
    """A locus in motion: a circle about `base`, or, with a `normal`, a line through it."""

    base: Track
    radius: Array | float = 0.0
    normal: Array | None = None
    turn: Turn = NO_TURN
    growth: tuple[Array, Array] | None = None
    """The first two derivatives of half the radius's square."""

    @classmethod
    def of(cls, locus: Locus, state: State) -> "_Moving":
        if isinstance(locus, Round):
            return cls(state.points[locus.centre], locus.radius)
        if isinstance(locus, Reach):
            travel, _, speed, push = state.turns[locus.travel]
            spoke = locus.spoke + travel
            growth = spoke.real * speed, spoke.real * push + speed * speed
            return cls(state.points[locus.centre], np.abs(spoke), growth=growth)
        base = state.carried(locus.known, locus.drawn)
        if locus.arm:
            base = offset(base, state.turns[locus.link], locus.arm)
        turn = state.turns[locus.guide]
        return cls(base, normal=turn.rotor * locus.normal, turn=turn)

    def across(self, position: Array) -> Array:
        return position - self.base.position if self.normal is None else self.normal

    def speed(self, across: Array, position: Array) -> Array:
        """What `across · v` must be for the point to stay on the locus."""
        speed = ZERO if self.base.velocity is ZERO else dot(across, self.base.velocity)
        if self.turn is NO_TURN:
            return speed if self.growth is None else speed + self.growth[0]
        return np.asarray(speed - self.turn.omega * cross(across, position - self.base.position))

    def push(self, across: Array, position: Array, velocity: Array) -> Array:
        """What `across · a` must be."""
        still = self.base.velocity is ZERO
        push = ZERO if still else dot(across, self.base.acceleration)
        relative = velocity if still else velocity - self.base.velocity
        if self.normal is None:
            return (push if self.growth is None else push + self.growth[1]) - dot(relative, relative)
        if self.turn is NO_TURN:
            return push
        return push - cross(across, 2 * self.turn.omega * relative + self.turn.alpha * (position - self.base.position))


class Fork(ABC):
    """A step with two solutions, one for each sign of a square root."""

    sign: float
    """As drawn."""
    passable: bool = True
    """Whether the motion can go on where the two solutions meet."""

    @abstractmethod
    def margin(self, state: State) -> Array:
        """What is under the root, scaled to about 1. It is zero at a toggle or change point."""

    @abstractmethod
    def gap(self, state: State) -> Array:
        """By what fraction a length would have to change to bring the two solutions together."""

    @abstractmethod
    def solve(self, state: State, sign: Array | float, margin: Array) -> tuple[Array, ...]: ...

    @abstractmethod
    def store(self, state: State, solution: tuple[Array, ...]) -> None: ...


@dataclass(frozen=True)
class Meet(Fork):
    """A point lies where two loci cross. If either is a circle, the first is."""

    point: str
    first: Locus
    second: Locus
    sign: float
    passable: bool

    def margin(self, state: State) -> Array:
        """The squared sine of the angle at which the loci cross."""
        first, second = _Moving.of(self.first, state), _Moving.of(self.second, state)
        if first.normal is not None and second.normal is not None:
            return cross(first.normal, second.normal) ** 2
        span = second.base.position - first.base.position
        if second.normal is not None:
            return 1 - (dot(second.normal, span) / first.radius) ** 2
        a, b, square = first.radius, second.radius, dot(span, span)
        return ((a + b) ** 2 - square) * (square - (a - b) ** 2) * (0.25 / (a * b) ** 2)

    def gap(self, state: State) -> Array:
        first, second = _Moving.of(self.first, state), _Moving.of(self.second, state)
        if second.normal is not None:
            return np.asarray(np.abs(self.margin(state)) ** (1 if self.passable else 0.5) / 2)
        distance, a, b = np.abs(second.base.position - first.base.position), first.radius, second.radius
        return np.asarray(np.minimum(np.abs(distance - a - b), np.abs(distance - abs(a - b))) / (a + b))

    def solve(self, state: State, sign: Array | float, margin: Array) -> tuple[Array, ...]:
        first, second = _Moving.of(self.first, state), _Moving.of(self.second, state)
        span = second.base.position - first.base.position
        if first.normal is not None and second.normal is not None:
            sine = cross(first.normal, second.normal)
            reach = 1j * first.normal * (dot(second.normal, span) / sine)
        elif second.normal is not None:
            sine = np.sqrt(margin) * (sign * first.radius)
            reach = second.normal * (dot(second.normal, span) - 1j * sine)
        else:
            a, b, square = first.radius, second.radius, dot(span, span)
            sine = np.sqrt(margin) * (sign * a * b)
            scale = 1 / square
            reach = np.empty(sine.shape, dtype=complex)
            reach.real, reach.imag = 0.5 + (a * a - b * b) / 2 * scale, sine * scale
            reach *= span
        position = first.base.position + reach
        one, two = first.across(position), second.across(position)
        inverse = 1j * (1 / sine)
        from_first, from_second = two * -inverse, one * inverse
        speeds = (from_first, first.speed(one, position)), (from_second, second.speed(two, position))
        terms = [way * speed for way, speed in speeds if speed is not ZERO] or [0 * position]
        velocity = sum(terms[1:], terms[0])
        acceleration = from_first * first.push(one, position, velocity)
        return position, velocity, acceleration + from_second * second.push(two, position, velocity)

    def store(self, state: State, solution: tuple[Array, ...]) -> None:
        state.points[self.point] = Track(*solution)

    def transmission(self, state: State) -> Array:
        """The angle between the two forces that hold the point. A line's normal has no sense, so then it is acute."""
        one, two = (
            _Moving.of(locus, state).across(state.points[self.point].position) for locus in (self.first, self.second)
        )
        along = np.abs(dot(one, two)) if isinstance(self.second, Straight) else dot(one, two)
        return np.asarray(np.arctan2(np.abs(cross(one, two)), along))


@dataclass(frozen=True)
class Swing(Fork):
    """A link turns so that its guide, drawn along `direction`, keeps its distance from two known points."""

    link: str
    start: str
    end: str
    direction: complex
    distance: float
    sign: float

    def margin(self, state: State) -> Array:
        span = state.points[self.end].position - state.points[self.start].position
        drawn = state.mechanism.points[self.end] - state.mechanism.points[self.start]
        return (dot(span, span) - self.distance**2) / abs(drawn) ** 2

    def gap(self, state: State) -> Array:
        span = state.points[self.end].position - state.points[self.start].position
        drawn = state.mechanism.points[self.end] - state.mechanism.points[self.start]
        return np.asarray(np.abs(np.abs(span) - abs(self.distance)) / abs(drawn))

    def solve(self, state: State, sign: Array | float, margin: Array) -> tuple[Array, ...]:
        start, end = state.points[self.start], state.points[self.end]
        drawn = state.mechanism.points[self.end] - state.mechanism.points[self.start]
        along = np.sqrt(margin) * (sign * abs(drawn))
        guide = (end.position - start.position) / (along + 1j * self.distance)
        speed = guide.conjugate() * (end.velocity - start.velocity)
        omega = speed.imag / along
        push = cross(guide, end.acceleration - start.acceleration)
        return guide / self.direction, omega, (push - omega * (2 * speed.real + omega * self.distance)) / along

    def store(self, state: State, solution: tuple[Array, ...]) -> None:
        state.set_rotor(self.link, *solution)

    @property
    def point(self) -> str:
        return self.end

    def transmission(self, state: State) -> Array:
        """The angle between the guide's normal and the line of the two points."""
        span = state.points[self.end].position - state.points[self.start].position
        return np.asarray(
            np.arctan2(np.abs(dot(span, state.turns[self.link].rotor * self.direction)), abs(self.distance))
        )
