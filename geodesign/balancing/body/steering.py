"""The motion of a body that cancels the loads of a known mechanism, as a function of its input's angle.

Its momentum is the opposite of the mechanism's, so its centre follows from Σ m·r, and its angle from one integral.
Both are taken from the mechanism's own motion, so no series is cut short.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Array, Point, cross
from geodesign.mechanism.cycle import is_cycle
from geodesign.mechanism.laws import CONSTANT
from geodesign.mechanism.loads import Loads, analyze
from geodesign.mechanism.model import Mechanism, Steered, Steering
from geodesign.mechanism.state import State, Track, offset, turn_by

Three = tuple[Array, Array, Array]


class Momenta(NamedTuple):
    """By the input's angle."""

    centre: Track
    """Of the body."""
    spin: Array
    """The angular momentum of the mechanism and of the body's centre, about the origin."""
    twist: Array
    """Its derivative."""


@dataclass(frozen=True, eq=False)
class BalancingBody(Steering):
    loads: Loads
    """Of the mechanism, for its motion."""
    masses: Mapping[str, MassProperties]
    """Whose momentum it cancels."""
    body: MassProperties
    """Where it is drawn."""
    point: Point
    """The point of the body that is steered."""
    flywheel: bool = False
    """It only turns, and so cancels only the moment."""
    _last: dict[bytes, tuple[Three, Three]] = field(default_factory=dict, init=False, repr=False)

    def __post_init__(self) -> None:
        drive = self.loads.motion.sweep.course.drives[0]
        if not drive.TURNS:
            raise NoSolution("the body follows a crank's angle, and the first drive is a linear one.")
        if drive.law != CONSTANT or not drive.sweep:
            raise NoSolution("the body follows the first input, so that must turn one way, by the law of any others.")
        if not (self.body.inertia > 0 and (self.flywheel or self.body.mass > 0)):
            raise NoSolution("the body needs a mass and an inertia above zero.")

    @cached_property
    def _speed(self) -> float:
        drive = self.loads.mechanism.drives[0]
        return drive.sweep / drive.duration

    @cached_property
    def _cyclic(self) -> bool:
        return not self.flywheel and is_cycle(self.loads)

    def _momenta(self, state: State) -> Momenta:
        zero, speed = np.zeros(len(state.time)), self._speed
        shift, pace, push, spin, twist = 0j * zero, 0j * zero, 0j * zero, zero.copy(), zero.copy()
        for link, (mass, centre, inertia) in self.masses.items():
            track, turn = state.carried(link, centre), state.turns[link]
            shift += mass * (track.position - centre)
            pace += mass * track.velocity
            push += mass * track.acceleration
            spin += inertia * turn.omega + mass * cross(track.position, track.velocity)
            twist += inertia * turn.alpha + mass * cross(track.position, track.acceleration)
        share = 0.0 if self.flywheel else -1 / self.body.mass
        own = Track(self.body.centre + share * shift, share * pace / speed, share * push / speed**2)
        return Momenta(
            own,
            spin / speed + self.body.mass * cross(own.position, own.velocity),
            twist / speed**2 + self.body.mass * cross(own.position, own.acceleration),
        )

    @cached_property
    def _survey(self) -> tuple[Array, Momenta, Array]:
        """Instants of the course, and the integral of the angular momentum up to each."""
        state = self.loads.motion.sweep.surveyed
        found = self._momenta(state)
        steps = _integral(
            np.diff(state.time) * self._speed, found.spin[:-1], found.twist[:-1], found.spin[1:], found.twist[1:]
        )
        return state.time, found, np.append(0, np.cumsum(steps))

    @cached_property
    def _kept(self) -> float:
        """In a cycle the body would wind round for ever if it took the mean angular momentum too."""
        time, _, areas = self._survey
        return float(areas[-1] / (time[-1] * self._speed)) if self._cyclic else 0.0

    @property
    def momentum_left(self) -> float:
        """The mean angular momentum that is not cancelled. At a constant speed it makes no moment."""
        return self._kept * self._speed

    def at(self, angle: Array) -> tuple[Three, Three]:
        # The solver asks for the same angles once for each of its equations.
        angle = np.asarray(angle, dtype=float)
        if (found := self._last.get(key := angle.tobytes())) is None:
            if len(self._last) > 2:
                self._last.clear()
            found = self._last[key] = self._solved(angle.ravel())
        (a, b, c), (d, e, f) = ([part.reshape(angle.shape) for part in three] for three in found)
        return (a, b, c), (d, e, f)

    def _solved(self, angle: Array) -> tuple[Three, Three]:
        grid, known, areas = self._survey
        time = angle / self._speed
        time = np.remainder(time, grid[-1]) if self._cyclic else np.clip(time, 0, grid[-1])
        now, last = self._momenta(self.loads.motion.sweep.at(time)), np.searchsorted(grid, time, "right") - 1
        step = _integral((time - grid[last]) * self._speed, known.spin[last], known.twist[last], now.spin, now.twist)
        turn = self._kept * time * self._speed - areas[last] - step, self._kept - now.spin, -now.twist
        angle, omega, alpha = (part / self.body.inertia for part in turn)
        arm = 0j if self.flywheel else self.point - self.body.centre
        return offset(now.centre, turn_by(angle, omega, alpha), arm), (angle, omega, alpha)


def _integral(step: Array, first: Array, first_slope: Array, second: Array, second_slope: Array) -> Array:
    """Of the cubic with those ends."""
    return np.asarray(step * ((first + second) / 2 + step * (first_slope - second_slope) / 12))


def retuned(mechanism: Mechanism) -> Mechanism:
    """With each balancing body steered for the masses that it and the links have now, as when they are cut."""
    if not any(isinstance(each.steering, BalancingBody) for each in mechanism.steered):
        return mechanism
    bodies, changed = mechanism.bodies, dict[str, Steered]()
    for each in mechanism.steered:
        if not isinstance(old := each.steering, BalancingBody):
            continue
        new, known = old, old.loads.mechanism
        if any(earlier.name in changed for earlier in known.steered):
            steered = tuple(changed.get(earlier.name, earlier) for earlier in known.steered)
            new = replace(new, loads=analyze(replace(known, steered=steered), len(old.loads.motion.time)))
        if old.masses:
            masses = {link: bodies.get(link, body) for link, body in old.masses.items()}
            new = replace(new, masses=masses, body=bodies[each.link], point=mechanism.points[each.point])
        if new is not old:
            changed[each.name] = replace(each, steering=new)
    return replace(mechanism, steered=tuple(changed.get(each.name, each) for each in mechanism.steered))
