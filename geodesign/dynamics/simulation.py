"""A machine on its motor: the run-up from rest, and the steady cycle that it settles into."""

import math
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from geodesign.arguments import is_number, require
from geodesign.dynamics.crankshaft import Crankshaft, Passage, one_period
from geodesign.dynamics.friction import Friction, Rubbing
from geodesign.dynamics.motor import RPM, Motor
from geodesign.errors import GeoDesignError
from geodesign.geometry.roots import root_between
from geodesign.geometry.tolerances import CYCLE_REPEATS
from geodesign.geometry.vectors import Array
from geodesign.mechanism.loads import Loads, loads_of
from geodesign.mechanism.model import Mechanism

UP_TO_SPEED = 0.05
"""It has run up once its speed stays within this share of the steady cycle's at the same angle."""
LEAST_SWING = 1e-4
_STEPS, _FINE_STEPS, _MOST_STEPS = 360, 3600, 7200
"""In a turn of the run-up and of the steady cycle, and in all of that cycle."""
_RUBBING_STEPS = 1080
"""In a turn of the steady cycle with friction, each of which costs far more."""
_ROUGH, _FINE = 3e-3, 1e-5
"""The shares of the motor's torque to which friction is solved in each."""
_FOLLOWED, _SAMPLED = 24, 12
"""The periods of a run-up that are followed one by one, and those from which the rest of a long one is integrated."""
_ARRIVED = 0.004
"""The share of the speed within which the run-up is not followed further."""
_LONGEST_RUN_UP = 1e8
"""In radians. In a longer one, what a turn gains is lost in rounding."""
_MARGIN = 0.003
"""By which a flywheel betters the swing that is asked for, since it is sought on the rough steps."""
_LONGEST_STRIDE, _SHORTEST_STRIDE, _RUNAWAY = 0.05, 1e-5, 3.0
"""In the search for the steady cycle, as shares of the speed at which the motor's curve ends."""


@dataclass(frozen=True)
class SteadyCycle:
    """Arrays at equal steps of the crank's angle, with both ends. Speeds and torques are in the crank's own sense."""

    time: Array
    """In seconds, from the drawn position."""
    angle: Array
    """In radians from there."""
    speed: Array
    """In rad/s."""
    torque: Array
    """The motor's, in N·m."""
    loads: Loads
    """At the speed as it varies, with the motor's inertia on the crank."""
    even: Loads
    """The same at a constant mean speed."""
    rubbing: Rubbing | None
    """What friction does, if there is any."""

    @property
    def mean_speed(self) -> float:
        """The angle over the time."""
        return float(self.angle[-1] / self.time[-1])

    @property
    def swing(self) -> float:
        """(fastest − slowest) / mean speed."""
        return float(np.ptp(self.speed)) / self.mean_speed

    @property
    def power(self) -> Array:
        """The motor's, in watts."""
        return self.torque * self.speed

    def mean(self, values: Array) -> float:
        """Over time, of an array like these."""
        return float(np.trapezoid(values, self.time) / self.time[-1])


class RunUp(NamedTuple):
    """From rest in the drawn position. Where it takes many turns, the later speeds are the means of whole turns."""

    time: Array
    angle: Array
    """In radians, in the crank's own sense."""
    speed: Array
    duration: float | None = None
    """Until its speed stays within 5% of the steady cycle's. None if it stalls."""

    @property
    def turns(self) -> float | None:
        """In that time."""
        return None if self.duration is None else float(np.interp(self.duration, self.time, self.angle)) / math.tau


class Stall(NamedTuple):
    angle: float
    """Where the crank comes to rest, in radians from the drawn position and counter-clockwise."""
    time: float
    needed: float
    """The torque that would hold it there, in N·m."""
    given: float
    """The motor's at rest."""


@dataclass(frozen=True)
class Simulation:
    """What a machine does on its motor. It can stall from rest and still have a steady cycle, once it is at speed."""

    motor: Motor
    run_up: RunUp
    steady: SteadyCycle | None
    stall: Stall | None


def simulate(mechanism: Mechanism, motor: Motor, friction: Friction | None = None) -> Simulation:
    """The first drive gives the crank and its sense of turning, and the motor gives its speed.

    Raises `GeoDesignError` if the crank cannot go round, or the motor never drives, or nothing limits its speed.
    """
    shafts = _Shafts(mechanism, motor, friction)
    if shafts.rough.inertia.max() * motor.top_speed**2 > _LONGEST_RUN_UP * motor.greatest_torque:
        raise GeoDesignError(
            "The motor is far too weak to run the machine up. Check its curve, the inertias and units."
        )
    passages = shafts.from_rest()
    last = passages[-1]
    times = np.cumsum([0.0, *(each.times[-1] for each in passages)])
    angles = np.cumsum([0.0, *(each.angles[-1] for each in passages)])
    run_up = RunUp(
        np.concatenate([[0.0], *(start + each.times[1:] for start, each in zip(times, passages, strict=False))]),
        np.concatenate([[0.0], *(start + each.angles[1:] for start, each in zip(angles, passages, strict=False))]),
        np.concatenate([[0.0], *(each.speeds[1:] for each in passages)]),
    )
    if last.stalled:
        shaft = shafts.rough if passages[1:] else shafts.fine
        needed = float(np.interp(last.angles[-1], shaft.angles, shaft.resting + shaft.drag))
        stall = Stall(shaft.way * float(angles[-1]), float(times[-1]), needed, float(motor.torque(0.0)))
        passage = shafts.steady(motor.top_speed)
        return Simulation(motor, run_up, passage and shafts.cycle(passage), stall)
    if (passage := shafts.steady(float(last.speeds[-1]))) is None:
        raise GeoDesignError(
            "The motor only just keeps the machine turning, and finds no steady cycle. Add a flywheel."
        )
    cycle = shafts.cycle(passage)
    return Simulation(motor, _completed(run_up, shafts.rough, passage), cycle, None)


def inertia_for(mechanism: Mechanism, motor: Motor, swing: float, friction: Friction | None = None) -> float:
    """The least inertia in kg·m² to add to the motor's, for (fastest − slowest) / mean speed to be at most `swing`.

    It is found by simulating, so it counts what the motor's own curve does to level the speed.
    """
    if not (is_number(swing) and LEAST_SWING <= swing < 1):
        raise GeoDesignError(f"The swing is a fraction from {LEAST_SWING:g} to 1, such as 0.02 for 2%.")
    shafts = _Shafts(mechanism, motor, friction)
    rough, start = shafts.rough, motor.top_speed
    loads = float(np.abs(rough.resting).max()) + motor.greatest_torque
    usual = (float(np.ptp(rough.inertia)) + loads / start**2) / swing

    @cache
    def spare(added: float) -> float:
        """It is all but a straight line."""
        nonlocal start
        shafts.fit(replace(motor, inertia=motor.inertia + added))
        if (passage := shafts.steady(start, finely=False)) is None:
            return -1.0
        start, room = float(passage.speeds[0]), swing / max(passage.swing, swing / 100) - 1
        return 0.0 if abs(room - _MARGIN) < _MARGIN / 4 else room - _MARGIN

    low = 0.0 if motor.inertia else usual * CYCLE_REPEATS**0.5
    if spare(low) >= 0:
        return 0.0
    for high in (usual * 4.0 ** np.arange(10)).tolist():
        if spare(high) >= 0:
            return root_between(spare, low, high)
        low = high
    raise GeoDesignError(
        "No flywheel helps: the motor is too weak for the mean load, and stalls. Choose a stronger one."
    )


class _Shafts:
    """The machine reduced to its crank twice: roughly for searches, and finely for results."""

    def __init__(self, mechanism: Mechanism, motor: Motor, friction: Friction | None) -> None:
        require(motor, Motor)
        self.period, self.motor, self.friction = one_period(mechanism), motor, friction or Friction()
        if motor.greatest_torque <= 0:
            raise GeoDesignError(
                "The motor's curve never drives: its torque is nowhere above zero. Give the torques in the sense in "
                "which the crank turns, as positive numbers."
            )
        self.turns = round(self.period.drives[0].span / math.tau)
        self.rough = Crankshaft(self.period, motor, self.friction, _STEPS * self.turns, _ROUGH)

    @cached_property
    def fine(self) -> Crankshaft:
        each = min(
            _RUBBING_STEPS if self.friction else _FINE_STEPS, _MOST_STEPS // self.turns // _STEPS * _STEPS + _STEPS
        )
        return Crankshaft(self.period, self.motor, self.friction, each * self.turns, _FINE)

    def fit(self, motor: Motor) -> None:
        self.motor = self.rough.motor = motor

    def from_rest(self) -> list[Passage]:
        """Until it stalls or has all but settled, or for as many periods as are followed."""
        passages = [self.fine.passage(0.0)]
        self._refuse_jam(self.fine, passages[0])
        while len(passages) < _FOLLOWED and not passages[-1].stalled:
            start, end = passages[-1].speeds[[0, -1]].tolist()
            if abs(end - start) < _ARRIVED / 8 * end or end > _RUNAWAY * self.motor.top_speed:
                break
            passages.append(self.rough.passage(end))
        return passages

    def steady(self, start: float, finely: bool = True) -> Passage | None:
        """The cycle that it comes to from that speed. None if it stalls on the way."""
        if (speed := _settled(self.rough, start, _LONGEST_STRIDE / 8)) is None:
            return None
        if finely and (speed := _settled(self.fine, speed, _LONGEST_STRIDE / 64)) is None:
            return None
        shaft = self.fine if finely else self.rough
        passage = shaft.passage(speed)
        self._refuse_jam(shaft, passage)
        return None if passage.stalled else passage

    def _refuse_jam(self, shaft: Crankshaft, passage: Passage) -> None:
        """At a change point the forces have no bound, and play lets a real machine through."""
        found = shaft.rubbing
        if found and found.jammed[: len(passage.speeds)].any() and not shaft.motion.sweep.change_points:
            raise GeoDesignError(found.warnings[0])

    def cycle(self, passage: Passage) -> SteadyCycle:
        """Of the last passage that `steady` gave."""
        shaft, speeds, crank = self.fine, passage.speeds, self.period.link[self.period.drives[0].link]
        loaded = self.period.with_bodies({crank.name: crank.body._replace(inertia=crank.inertia + self.motor.inertia)})
        loads = loads_of(loaded, shaft.paced(speeds, shaft.pushes(speeds)))
        even = loads_of(loaded, shaft.paced(passage.mean_speed, 0.0))
        return SteadyCycle(passage.times, passage.angles, speeds, self.motor.torque(speeds), loads, even, shaft.rubbing)


def _settled(shaft: Crankshaft, speed: float, stride: float) -> float | None:
    """The nearest speed, the way that it tends, with which a period ends as it began."""
    top, enough = shaft.motor.top_speed, max(CYCLE_REPEATS, shaft.precision / 30 * bool(shaft.friction))

    @cache
    def surplus(start: float) -> float | None:
        found = shaft.surplus(start) if start > 0 else None
        return found and found * (abs(found) > enough)

    if (first := surplus(speed)) is None:
        return None
    while first:
        further = speed + math.copysign(stride * top, first)
        if further > _RUNAWAY * top:
            raise GeoDesignError(
                f"Nothing limits the speed: the motor's curve ends at {top / RPM:.4g} rpm, and far beyond that the "
                "machine still gains. Carry the curve on to where its torque falls below the load's."
            )
        if (second := surplus(further)) is None:
            if (stride := stride / 4) < _SHORTEST_STRIDE:
                return None
        elif second * first < 0:
            return root_between(lambda start: surplus(start) or 0.0, speed, further)
        else:
            speed, first, stride = further, second, min(2 * stride, _LONGEST_STRIDE)
    return speed


def _completed(followed: RunUp, shaft: Crankshaft, steady: Passage) -> RunUp:
    """With the rest of a long run-up, from the speed that single periods gain, and with the time that it takes."""
    time, angle, speed, _ = followed
    shares = speed / np.interp(angle % steady.angles[-1], steady.angles, steady.speeds)
    final = float(steady.speeds[0])
    if abs(gap := 1 - speed[-1] / final) > 2 * _ARRIVED:
        # A gap that dies away exponentially takes the same time for each factor, so its logarithm is the variable.
        rows = []
        for start in (final * (1 - math.copysign(1, gap) * np.geomspace(abs(gap), _ARRIVED, _SAMPLED))).tolist():
            passage = shaft.passage(start)
            left = (final - passage.speeds[-1]) / (final - start)
            if not passage.stalled and 0 < left < 1:
                seconds = passage.times[-1] / -math.log(left)
                rows.append((math.log(abs(final - start)), seconds, start / final, passage.mean_speed))
        if rows[1:]:
            logarithms, seconds_each, more, means = np.transpose(rows)
            steps = -np.diff(logarithms) * (seconds_each[1:] + seconds_each[:-1]) / 2
            time = np.append(time, time[-1] + np.cumsum(steps))
            angle = np.append(angle, angle[-1] + np.cumsum(steps * (means[1:] + means[:-1]) / 2))
            speed, shares = np.append(speed, more[1:] * steady.mean_speed), np.append(shares, more[1:])
    gaps = np.abs(shares - 1)
    last = min(int(np.flatnonzero(gaps > UP_TO_SPEED)[-1]), len(gaps) - 2)
    before, after = np.log(np.maximum(gaps[last : last + 2], CYCLE_REPEATS) / UP_TO_SPEED)
    share = before / (before - after) if after <= 0 else 1.0
    return RunUp(time, angle, speed, float(time[last] + share * (time[last + 1] - time[last])))
