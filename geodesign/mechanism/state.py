"""What is known of a mechanism at many instants at once. What stands still is held as a single number."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.linkage import GROUND, Linkage

ZERO: Array = np.zeros(())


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


def offset(base: Track, turn: Turn, arm: complex) -> Track:
    """The track of the point that is drawn at `arm` from `base`, on a body that makes `turn`."""
    if arm == 0:
        return base
    if turn is NO_TURN:
        return Track(base.position + arm, base.velocity, base.acceleration)
    radius = turn.rotor * arm
    across = radius * 1j
    velocity = across * turn.omega
    acceleration = radius * -(turn.omega * turn.omega)
    if turn.alpha is not ZERO:
        acceleration = acceleration + across * turn.alpha
    if base.velocity is not ZERO:
        velocity, acceleration = velocity + base.velocity, acceleration + base.acceleration
    return Track(radius + base.position, velocity, acceleration)


def input_name(drive: int) -> str:
    """The key of a drive's own angle among the turns. No link can have it."""
    return f"\0input {drive}"


@dataclass
class State:
    mechanism: Linkage
    time: Array
    unwrap: Callable[[str, Array], Array] = lambda _link, angle: angle
    """Makes a link's angle continuous."""
    points: dict[str, Track] = field(default_factory=dict)
    turns: dict[str, Turn] = field(default_factory=dict)
    slides: dict[str, Track] = field(default_factory=dict)
    """How far along each curved slot its pin is."""

    def origin(self, link: str) -> Track:
        """The track of the origin of a link's frame."""
        if link == GROUND:
            return fixed(self.mechanism.frames[GROUND].origin)
        return self.points[self.mechanism.link[link].points[0]]

    def carried(self, link: str, drawn: Point) -> Track:
        """The track of whichever point of `link` is drawn at `drawn`."""
        return offset(self.origin(link), self.turns[link], drawn - self.mechanism.frames[link].origin)

    def set_rotor(self, link: str, rotor: Array, omega: Array, alpha: Array) -> None:
        wrapped = np.arctan2(rotor.imag, rotor.real)
        self.turns[link] = Turn(self.unwrap(link, wrapped) if wrapped.ndim else wrapped, rotor, omega, alpha)
