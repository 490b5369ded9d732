"""A machine reduced to its crank, and one period of its motion on a motor.

At the crank's angle θ, speed ω and acceleration α it asks for the torque `J·α + C·ω² + D·ω + T + friction`, in which
J, C, D and T depend on θ alone. With α = d(ω²/2)/dθ, a step in θ by the two-step backward formula is a quadratic in ω
on each line of the motor's curve. So it has a closed form, stays stable however light the rotor is, and has no root
where the motor stalls. Importing scipy's integrators would take longer than a whole run-up does.
"""

import math
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

import numpy as np

from geodesign.dynamics.friction import Friction, Rubbing, bridged, rubbing
from geodesign.dynamics.motor import Motor
from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import CLOSURE, CREEP
from geodesign.geometry.vectors import Array
from geodesign.mechanism.cycle import as_at_first
from geodesign.mechanism.laws import CONSTANT
from geodesign.mechanism.loads import loads_of, peak
from geodesign.mechanism.model import GROUND, Mechanism, turns_spanned
from geodesign.mechanism.motion import Motion, retimed, solve_motion
from geodesign.mechanism.reactions import equilibrium
from geodesign.mechanism.solver.travel import OutOfRange
from geodesign.mechanism.validation import check

MOST_TURNS = 12
"""After which the motion and the loads must repeat."""
_ROUNDS = 25


def one_period(mechanism: Mechanism) -> Mechanism:
    """With its first drive at a radian a second, over the fewest whole turns after which everything repeats."""
    check(mechanism)
    first = mechanism.drives[0]
    if not first.TURNS:
        raise GeoDesignError(
            f"A motor's curve is for a crank, and the drive of {first.link} is a linear one, which keeps to its law. "
            "The analysis gives its thrust and its power."
        )
    if first.on != GROUND or not first.sweep:
        raise GeoDesignError("The motor is on the first drive, which must turn a link against the ground.")
    if len(mechanism.drives) > 1 and any(drive.profile or drive.law != first.law for drive in mechanism.drives):
        raise GeoDesignError("The other drives keep in step with the motor, so all need the same named law.")
    spanned = math.lcm(*map(turns_spanned, mechanism.loads))

    def over(turns: int) -> Mechanism:
        angle = turns * math.tau
        drives = (
            replace(drive, sweep=drive.sweep / first.span * angle, duration=angle, law=CONSTANT, profile=None)
            for drive in mechanism.drives
        )
        return replace(mechanism, drives=tuple(drives))

    for most in (spanned, MOST_TURNS) if spanned <= MOST_TURNS else ():
        try:
            state = solve_motion(over(most), most + 1).state
        except OutOfRange as error:
            raise GeoDesignError(
                f"The motor cannot keep {first.link} turning: it meets a dead point at "
                f"{first.worded(error.high if first.sweep > 0 else error.low, 'z.2f')} from where it is drawn. Drive a "
                "link that goes all the way round, or change the lengths."
            ) from None
        counts = range(spanned, most + 1, spanned)
        for turns in compress(counts, as_at_first(mechanism, state, counts)):
            return over(turns)
    raise GeoDesignError(f"The motion and the loads do not repeat within {MOST_TURNS} turns, so no cycle is steady.")


class Passage(NamedTuple):
    """Through a period, or as much of it as the motor manages. Angles and speeds are in the crank's own sense."""

    angles: Array
    speeds: Array
    stalled: bool
    """Then the last angle is where it comes to rest."""

    @property
    def times(self) -> Array:
        """Exact for a constant acceleration in each step, and so from rest too."""
        return np.append(0.0, np.cumsum(2 * np.diff(self.angles) / (self.speeds[1:] + self.speeds[:-1])))

    @property
    def mean_speed(self) -> float:
        return float(self.angles[-1] / self.times[-1])

    @property
    def swing(self) -> float:
        """(fastest − slowest) / mean speed."""
        return float(np.ptp(self.speeds)) / self.mean_speed


class Crankshaft:
    """`period` is as `one_period` gives it. Friction is solved to the share `precision` of the motor's torque."""

    def __init__(self, period: Mechanism, motor: Motor, friction: Friction, steps: int, precision: float) -> None:
        self.period, self.motor, self.friction, self.precision = period, motor, friction, precision
        self.motion = solve_motion(period, steps + 1)
        self.angles, self.way = self.motion.time, math.copysign(1, period.drives[0].sweep)
        self.rubbing: Rubbing | None = None
        """Of the last passage."""
        paces = (CREEP, 0), (1, 0), (2, 0), (CREEP, 1)
        self.resting, once, twice, pushed = (self._asked(*pace) for pace in paces)
        self._squared = (twice + self.resting) / 2 - once
        self._damping = once - self.resting - self._squared
        self.own_inertia = pushed - self.resting

    def paced(self, speed: Array | float, push: Array | float) -> Motion:
        """Its positions, passed at these speeds and accelerations of the crank."""
        none = 0 * self.angles
        return replace(self.motion, state=retimed(self.motion.steady, self.angles, (speed + none, push + none)))

    def _asked(self, speed: float, push: float) -> Array:
        motion, period = self.paced(speed, push), self.period
        if period.drives[1:] or period.steered:
            return self.way * bridged(equilibrium(period, motion).efforts[0])
        return self.way * loads_of(period, motion).torque

    @property
    def inertia(self) -> Array:
        """Reduced to the crank, with the motor's."""
        return np.asarray(self.own_inertia + self.motor.inertia)

    @property
    def drag(self) -> Array:
        """The torque of friction in the last passage."""
        return self.way * self.rubbing.efforts[0] if self.rubbing else 0 * self.angles

    def pushes(self, speeds: Array) -> Array:
        """The crank's accelerations at these speeds, one for each angle."""
        asked = self.resting + self.drag + (self._damping + self._squared * speeds) * speeds
        return np.asarray((self.motor.torque(speeds) - asked) / self.inertia)

    def passage(self, speed: float) -> Passage:
        """From the drawn position at that speed."""
        for _ in range(_ROUNDS):
            found = self._stepped(speed)
            if not self.friction:
                break
            # Beyond a stall it is at rest, and friction is that of a motion about to begin.
            moving, before = len(found.speeds) - found.stalled, self.drag
            speeds = np.append(found.speeds[:moving], np.zeros(len(self.angles) - moving))
            pushes = self.pushes(speeds) * (np.arange(len(speeds)) < moving)
            motion = self.paced(speeds, pushes)
            self.rubbing = rubbing(self.period, motion, self.friction, self.rubbing, self.precision)
            if peak((self.drag - before)[: moving + 1]) <= self.precision * self.motor.greatest_torque:
                return self._stepped(speed)
        return found

    def _stepped(self, speed: float) -> Passage:
        step, inertia = float(self.angles[1]), self.inertia
        leading = 0.75 * inertia / step + self._squared
        if min(leading.min(), inertia.min()) <= CLOSURE * inertia.max():
            raise GeoDesignError(
                f"At {math.degrees(self.way * self.angles[inertia.argmin()]):z.0f}° the crank moves no mass, so its "
                "speed has no bound there. Give the motor its inertia."
            )
        push = float(self.pushes(speed + 0 * self.angles)[0])
        if not speed and push <= 0:
            return Passage(np.zeros(1), np.zeros(1), True)
        lines, speeds = self.motor.lines, [speed]
        index = next(index for index, line in enumerate(lines) if speed <= line.high)
        now = speed * speed / 2
        before = now - step * push
        terms = (leading, self._damping, self.resting + self.drag, inertia / step)
        for square, damping, load, weight in zip(*(each[1:].tolist() for each in terms), strict=True):
            load -= weight * (2 * now - before / 2)
            moved = 0
            while True:
                low, high, at_rest, slope = lines[index]
                linear, constant = damping - slope, load - at_rest
                under = linear * linear - 4 * square * constant
                if under <= 0:
                    speed = -1.0
                elif linear > 0:  # this form keeps its digits on a steep curve
                    speed = -2 * constant / (linear + math.sqrt(under))
                else:
                    speed = (math.sqrt(under) - linear) / (2 * square)
                move = (speed > high) - (speed < low and index > 0)
                if not move or move == -moved:
                    break
                index, moved = index + move, move
            if speed <= 0:
                rest = step * (len(speeds) - 1 + min(now / (before - now), 1.0) if before > now else len(speeds))
                if not speeds[-1]:
                    return Passage(np.zeros(1), np.zeros(1), True)
                return Passage(np.append(self.angles[: len(speeds)], rest), np.array([*speeds, 0.0]), True)
            before, now = now, speed * speed / 2
            speeds.append(speed)
        return Passage(self.angles, np.array(speeds), False)

    def surplus(self, speed: float) -> float | None:
        """The mean torque that a period from that speed has to spare, over the motor's greatest. None if it stalls."""
        _, speeds, stalled = self.passage(speed)
        gained = self.inertia[0] * (speeds[-1] - speed) * (speeds[-1] + speed) / 2
        return None if stalled else float(gained / self.angles[-1] / self.motor.greatest_torque)
