"""What a moving mechanism does to its frame, and what it asks of its motors."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import LEAST_FORCE_SHARE, LEAST_LEVER
from geodesign.geometry.vectors import Array, cross, dot
from geodesign.mechanism.elements.element import AppliedForce
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.motion import POSITIONS, Motion, retimed, solve_motion, steady_clock
from geodesign.mechanism.solver.blocks import BLOCK, allocated_together, part_of
from geodesign.mechanism.solver.bridges import Bridge, mend
from geodesign.mechanism.solver.equilibrium import applied_wrenches, inertia_wrench, multipliers
from geodesign.mechanism.state import State


class Residual(NamedTuple):
    """The peak of a total over the peak of the largest single link's share of it. Zero is perfect balance."""

    force: float
    moment: float


@dataclass(frozen=True)
class Loads:
    """What a mechanism does to its frame and asks of its motors: arrays with an entry for each position."""

    mechanism: Mechanism
    motion: Motion
    shaking_force: Array
    """−dp/dt in newtons, complex. Gravity and applied loads are not in it."""
    shaking_moment: Array
    """−dh/dt in N·m about the fixed origin, the motors' reactions included."""
    torques: tuple[Array, ...]
    """What each motor applies to its link in N·m, with gravity, springs and loads. A linear drive's thrust, in N."""
    residual: Residual
    shares: tuple[float, float]
    """The force in N and the moment in N·m that the residuals are fractions of."""

    @property
    def torque(self) -> Array:
        """That of the first drive."""
        return self.torques[0]


def analyze(mechanism: Mechanism, positions: int = POSITIONS) -> Loads:
    """The motion, the shaking force and moment, and the torque, at `positions` equal steps of time.

    Raises `GeoDesignError` as `solve_motion` does.
    """
    return loads_of(mechanism, solve_motion(mechanism, positions))


def loads_of(mechanism: Mechanism, motion: Motion) -> Loads:
    """`mechanism` may differ in its masses and applied loads from the one whose motion this is."""
    count = len(motion.time)
    force, moment, power = allocated_together(count, [complex, float, float])
    force_share = moment_share = 0.0
    with np.errstate(all="ignore"):
        for start in range(0, count, BLOCK):
            block = slice(start, start + BLOCK)
            force[block] = moment[block] = power[block] = 0
            state = motion.state if count <= BLOCK else part_of(motion.state, block)
            steady = None if motion.steady is motion.state else part_of(motion.steady, block)
            for link, body in mechanism.bodies.items():
                if body.mass or body.inertia:
                    wrench = inertia_wrench(state, link, body)
                    share = wrench.couple + cross(wrench.track.position, wrench.force)
                    force[block] += wrench.force
                    moment[block] += share
                    power[block] += _power(wrench, state, steady)
                    force_share, moment_share = max(force_share, peak(wrench.force)), max(moment_share, peak(share))
            for wrench in applied_wrenches(mechanism, state):
                power[block] += _power(wrench, state, steady)
        actuated = any(joint.ACTUATED for joint in mechanism.joints)
        if not actuated and len(mechanism.drives) == 1 and not mechanism.drives[0].profile:
            # Virtual work, at the course's steady speed: it holds when the drive is at rest and at change points.
            drive = mechanism.drives[0]
            torques: tuple[Array, ...] = (np.multiply(power, -drive.duration / drive.sweep, out=power),)
        else:
            torques = drive_torques(mechanism, motion)
        peaks = peak(force), peak(moment)
        if not math.isfinite(sum(peaks) + sum(map(peak, torques))):
            raise GeoDesignError("The loads are too large to compute. Check the speed, the masses and the units.")
    # Wheels that turn about their own centres have shares of rounding alone.
    speed = max(drive.span / drive.duration for drive in mechanism.drives)
    force_share = max(force_share, LEAST_FORCE_SHARE * mechanism.moving_mass * mechanism.size * speed**2)
    moment_share = max(moment_share, force_share * mechanism.size * LEAST_LEVER)
    residual = Residual(peaks[0] / (force_share or math.inf), peaks[1] / (moment_share or math.inf))
    return Loads(mechanism, motion, force, moment, torques, residual, (force_share, moment_share))


def drive_torques(mechanism: Mechanism, motion: Motion) -> tuple[Array, ...]:
    """From the equilibrium of the links, which holds where virtual work cannot tell the drives apart."""
    sweep, drives = motion.sweep, len(mechanism.drives)

    def torques(state: State) -> tuple[Array, ...]:
        singular = np.zeros(len(state.time), dtype=bool)
        sizes = multipliers(mechanism, sweep.plan, sweep.plan.constraints(), state, singular)
        return (sizes[:, :drives] * [drive.lever(mechanism) for drive in mechanism.drives],)

    def torques_at(time: Array) -> tuple[Array, ...]:
        steady_time, pace = steady_clock(mechanism, sweep.course, time)
        return torques(retimed(sweep.at(steady_time), time, pace))

    grid = np.linspace(0, sweep.course.end, 10_001)
    instants = np.interp(sweep.change_points, steady_clock(mechanism, sweep.course, grid)[0], grid)
    bridges = [Bridge.over(instant, sweep.course.radian, torques_at) for instant in instants]
    return tuple(mend(torques(motion.state), motion.time, bridges)[0].T)


def accelerating(loads: Loads) -> Loads:
    """The loads in the same positions if the inputs were speeding up. A balance for any speed survives this."""
    motion = loads.motion
    pace = np.ones_like(motion.time), np.full_like(motion.time, 1 / motion.sweep.course.radian)
    return loads_of(loads.mechanism, replace(motion, state=retimed(motion.steady, motion.time, pace)))


def _power(wrench: AppliedForce, state: State, steady: State | None) -> Array:
    velocity = (wrench.track if steady is None else steady.carried(wrench.link, wrench.drawn)).velocity
    return np.asarray(dot(wrench.force, velocity) + wrench.couple * (steady or state).turns[wrench.link].omega)


def peak(values: Array) -> float:
    if values.size > BLOCK:
        return float(np.max([np.abs(values[start : start + BLOCK]).max() for start in range(0, len(values), BLOCK)]))
    return float(np.abs(values).max())


def rms(values: Array) -> float:
    """Over time, by the trapezoid rule."""
    largest = peak(values) or 1.0
    return largest * math.sqrt(np.trapezoid(np.abs(values / largest) ** 2) / (len(values) - 1))
