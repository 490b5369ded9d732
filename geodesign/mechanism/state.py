"""What is known of a mechanism at many instants at once. What stands still is held as a single number."""

import cmath
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.linkage import GROUND, Linkage

ZERO: Array = np.zeros(())
_MANY, _TOO_MANY, _COLUMNS, _ROUNDING = 1500, 50_000, 64, 4 * np.finfo(float).eps


class Track(NamedTuple):
    """The motion of a point in fixed axes: complex arrays, in m, m/s and m/s²."""

    position: Array
    velocity: Array
    acceleration: Array


class Turn(NamedTuple):
    """How far a link has turned from where it is drawn."""

    angle: Array
    rotor: Array
    omega: Array
    alpha: Array


NO_TURN = Turn(ZERO, np.ones((), dtype=complex), ZERO, ZERO)


def fixed(point: Point) -> Track:
    return Track(np.asarray(point, dtype=complex), ZERO, ZERO)


def turn_by(angle: Array, omega: Array, alpha: Array) -> Turn:
    # One tangent of the half angle costs far less than a sine and a cosine, and is as exact.
    tangent, rotor = np.tan(angle * 0.5), np.empty(np.shape(angle), dtype=complex)
    scale = 2 / (1 + tangent * tangent)
    rotor.real, rotor.imag = scale - 1, scale * tangent
    return Turn(angle, rotor, omega, alpha)


def steady_turn(time: Array, speed: float) -> Turn:
    """At many equal steps, each rotor is the product of two from short tables."""
    angle, count = time * speed, time.size
    if time.ndim == 1 and _MANY < count < _TOO_MANY:
        first, last = float(angle[0]), float(angle[-1])
        step, (indices, tables) = (last - first) / (count - 1), _counted(count)
        even = indices * step
        even -= angle
        if max(greatest(even) + first, -least(even) - first) <= _ROUNDING * abs(last):
            rotors = np.exp(tables * step)
            rotor = (rotors[_COLUMNS:, None] * (rotors[:_COLUMNS] * cmath.rect(1, first))).ravel()[:count]
            return Turn(angle, rotor, np.asarray(speed), ZERO)
    return turn_by(angle, np.asarray(speed), ZERO)


@lru_cache(maxsize=2)
def _counted(count: int) -> tuple[Array, Array]:
    """The indices; and, times i, those of the first row and then of the first column."""
    return np.arange(count, dtype=float), 1j * np.append(np.arange(_COLUMNS), np.arange(0, count, _COLUMNS))


def greatest(values: Array) -> float:
    """As `max`, NaN included, in a third of its time."""
    return float(values.item(values.argmax()))


def least(values: Array) -> float:
    return float(values.item(values.argmin()))


def offset(base: Track, turn: Turn, arm: complex) -> Track:
    """The track of the point that is drawn at `arm` from `base`, on a body that makes `turn`."""
    if arm == 0:
        return base
    if turn is NO_TURN:
        return Track(base.position + arm, base.velocity, base.acceleration)
    return spun(base, turn.rotor * arm, turn.omega, turn.alpha)


def spun(base: Track, radius: Array, omega: Array, alpha: Array) -> Track:
    """The track of the point that is now at `radius` from `base`, on a body that turns at these rates."""
    if omega.ndim or alpha.ndim:
        factor = np.zeros(radius.shape, dtype=complex)
        factor.imag = omega
        velocity = radius * factor
        factor *= factor
        factor.imag = alpha
        acceleration = np.multiply(radius, factor, out=factor)
    else:
        speed = float(omega)
        velocity, acceleration = radius * (1j * speed), radius * complex(-speed * speed, float(alpha))
    if base.velocity is not ZERO:
        velocity += base.velocity
        acceleration += base.acceleration
    return Track(radius + base.position, velocity, acceleration)


def phase_of(rotor: Array) -> Array:
    return np.asarray(np.arctan2(rotor.imag, rotor.real))


def input_name(drive: int) -> str:
    """The key of a drive's own angle among the turns. No link can have it."""
    return f"\0input {drive}"


@dataclass
class State:
    mechanism: Linkage
    time: Array
    angle_of: Callable[[str, Array], Array] = lambda _link, rotor: phase_of(rotor)
    """A link's continuous angle, from its rotor."""
    points: dict[str, Track] = field(default_factory=dict)
    turns: dict[str, Turn] = field(default_factory=dict)
    slides: dict[str, Track] = field(default_factory=dict)
    """How far along each curved slot its pin is."""
    spans: dict[str, tuple[Array, Array]] = field(default_factory=dict)
    """What a dyad has worked out for its margin, until it is solved."""

    def origin(self, link: str) -> Track:
        """The track of the origin of a link's frame."""
        if link == GROUND:
            return fixed(self.mechanism.frames[GROUND].origin)
        return self.points[self.mechanism.link[link].points[0]]

    def carried(self, link: str, drawn: Point) -> Track:
        """The track of whichever point of `link` is drawn at `drawn`."""
        return offset(self.origin(link), self.turns[link], drawn - self.mechanism.frames[link].origin)

    def set_rotor(self, link: str, rotor: Array, omega: Array, alpha: Array) -> None:
        self.turns[link] = Turn(self.angle_of(link, rotor) if rotor.ndim else phase_of(rotor), rotor, omega, alpha)
