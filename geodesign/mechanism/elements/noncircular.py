"""Non-circular gears: two pitch curves that roll on each other, on the line of their centres."""

import math
from collections import deque
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.curves import Curve
from geodesign.geometry.polar import Compass
from geodesign.geometry.roots import root_between
from geodesign.geometry.series import Series
from geodesign.geometry.tolerances import PITCH_CLOSES
from geodesign.geometry.vectors import Array, Point, cross, dot
from geodesign.mechanism.elements.element import Joint, Rims, check_held, check_pair
from geodesign.mechanism.elements.wheels import carrier_of, check_carrier, check_pressure_angle
from geodesign.mechanism.equations import Constraint, Flank, JacobianRow, Push, Stance
from geodesign.mechanism.linkage import Linkage
from geodesign.mechanism.state import State

_LATEST: "deque[PitchPair]" = deque(maxlen=8)
_SAMPLES = 2048
_ROUND = np.linspace(0, math.tau, 360, endpoint=False)


@dataclass(frozen=True)
class NonCircular(Joint):
    """Two gears whose ratio varies, each fixed to its link at its centre. Some link must hold both centres."""

    name: str
    links: tuple[str, str]
    centres: tuple[str, str]
    pitch: Curve
    """The first wheel's pitch curve as drawn, in metres. The second's is the one that rolls on it."""
    pressure_angle: float = math.radians(20)
    """In radians."""
    teeth: int | None = None
    """Of the first wheel, if the design says how many."""

    TABLE = "noncircular"
    NOUN = "non-circular gear pair"

    def check(self, mechanism: Linkage) -> None:
        check_pair(mechanism, what := f"Gear pair {self.name}", *self.links)
        check_held(mechanism, what, zip(self.links, self.centres, strict=True))
        check_carrier(mechanism, what, self)
        check_pressure_angle(what, self.pressure_angle)
        pair, (first, second) = pitch_pair(mechanism, self), self.centres
        if not (self.pitch.closed and pair.compass.sound):
            raise GeoDesignError(f"The pitch curve of {self.name} must go once round {first} without turning back.")
        radii = pair.radius(_ROUND)[0]
        if not radii.max() < pair.distance:
            raise GeoDesignError(
                f"The pitch curve of {self.name} would sweep over {second}. Move {second} further away."
            )
        if np.abs(pair.radius(_ROUND + math.tau / pair.mean_ratio)[0] - radii).max() > PITCH_CLOSES * pair.distance:
            closing = root_between(
                lambda distance: float((radii / (distance - radii)).mean()) - 1, 1.0001 * radii.max(), 2.1 * radii.max()
            )
            raise GeoDesignError(
                f"The second wheel of {self.name} would not close: it makes {pair.mean_ratio:.6g} turns for one of the "
                f"first. For one turn each, put {first} and {second} {closing * 1e3:.7g} mm apart."
            )

    def equations(self, mechanism: Linkage) -> list[Constraint]:
        pair, carrier = pitch_pair(mechanism, self), carrier_of(mechanism, self)
        return [Rolling((*self.links, carrier), pair, partial(self._push, pair, carrier))]

    def _push(self, pair: "PitchPair", carrier: str, state: State, sign: Array) -> Push:
        first, second = (state.points[centre].position for centre in self.centres)
        radius, slope = pair.radius(state.turns[self.links[0]].angle - state.turns[carrier].angle)
        spoke = (second - first) / pair.distance
        normal = (1j - slope / radius) * (1 + 1j * sign * math.tan(self.pressure_angle))
        return Push(self.links, first + radius * spoke, spoke * normal / normal.imag)

    def rims(self, mechanism: Linkage) -> Rims:
        return [(self.links[0], self.pitch), (self.links[1], pitch_pair(mechanism, self).mate)]


@dataclass(frozen=True, eq=False)
class PitchPair:
    """The first wheel's pitch curve as drawn, and all that follows from it. Turns are seen from the carrier."""

    pitch: Curve
    centres: tuple[Point, Point]

    @property
    def distance(self) -> float:
        return abs(self.centres[1] - self.centres[0])

    @cached_property
    def compass(self) -> Compass:
        def pointer(place: Array, tangent: Array, _bend: Array) -> tuple[Array, Array]:
            return place - self.centres[0], (tangent / (place - self.centres[0])).imag

        return Compass(self.pitch, pointer)

    def radius(self, turn: Array) -> tuple[Array, Array]:
        """The first wheel's pitch radius at the mesh when it has turned so far, and its derivative by that turn."""
        place, tangent, _ = self.compass.towards((self.centres[1] - self.centres[0]) * np.exp(-1j * turn))
        spoke = place - self.centres[0]
        return np.abs(spoke), -np.abs(spoke) * dot(spoke, tangent) / cross(spoke, tangent)

    @cached_property
    def _ratio(self) -> Series:
        radius, _ = self.radius(np.arange(_SAMPLES) * (math.tau / _SAMPLES))
        return Series.through(radius / (self.distance - radius))

    @property
    def mean_ratio(self) -> float:
        return self._ratio.mean

    @cached_property
    def lead(self) -> Series:
        """How far the second wheel is ahead of where the mean ratio would have it."""
        return self._ratio.integral().from_start()

    def driven(self, turn: Array) -> tuple[Array, Array, Array]:
        """How far the second wheel has turned the other way, and two derivatives by the first one's turn."""
        ahead, rate, push, _ = self.lead.at(turn)
        return self.mean_ratio * turn + ahead, self.mean_ratio + rate, push

    @cached_property
    def mate(self) -> Curve:
        """The second wheel's pitch curve as drawn, counter-clockwise. Its parameter is the first wheel's turn."""
        return _Mate(self)


class _Mate(Curve):
    closed = True

    def __init__(self, pair: PitchPair) -> None:
        self._pair, self.start, self.end = pair, 0.0, math.tau / pair.mean_ratio

    def at(self, parameter: Array) -> tuple[Array, Array, Array]:
        pair = self._pair
        angle, ratio, push = pair.driven(parameter)
        jerk, share = pair.lead(parameter, 3), 1 / (1 + ratio)
        spoke = (pair.centres[0] - pair.centres[1]) * share * np.exp(1j * angle)
        growth = 1j * ratio - push * share
        bend = growth**2 + 1j * push - jerk * share + (push * share) ** 2
        return pair.centres[1] + spoke, spoke * growth, spoke * bend


def pitch_pair(mechanism: Linkage, gears: NonCircular) -> PitchPair:
    first, second = (mechanism.points[centre] for centre in gears.centres)
    return paired(gears.pitch, (first, second))


def paired(pitch: Curve, centres: tuple[Point, Point]) -> PitchPair:
    """The same pair for the same curve, since all that follows from it is costly."""
    for known in tuple(_LATEST):
        if known.pitch is pitch and known.centres == centres:
            return known
    _LATEST.append(pair := PitchPair(pitch, centres))
    return pair


@dataclass(frozen=True)
class Rolling(Constraint):
    """The links are the two wheels and their carrier. The multiplier is the force across the line of centres."""

    links: tuple[str, str, str]
    pair: PitchPair
    flank: Flank | None = None

    @property
    def rolls(self) -> bool:
        return True

    def rows(self, stance: Stance) -> list[JacobianRow]:
        first, second, carrier = (stance.bodies[link].angle for link in self.links)
        driven, ratio, _ = self.pair.driven(first - carrier)
        distance = self.pair.distance
        radius = distance / (1 + ratio)
        arms = distance - radius, radius, -distance
        terms = [(link, 0j, arm) for link, arm in zip(self.links, arms, strict=True)]
        return [JacobianRow(radius * (second - carrier + driven), terms)]

    def bias(self, stance: Stance) -> list[Array]:
        first, _, carrier = (stance.bodies[link] for link in self.links)
        _, ratio, push = self.pair.driven(first.angle - carrier.angle)
        return [self.pair.distance / (1 + ratio) * push * (first.omega - carrier.omega) ** 2]
