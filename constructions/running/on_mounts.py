"""A design's frame on its mounts, in words, tables and plots."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from constructions.analysis.power import running_value
from constructions.analysis.results import Table
from constructions.arguments import as_instance
from constructions.design import Design
from constructions.running.findings import RunningFindings, RunningPlot
from constructions.running.on_motor import MotorRun
from constructions.running.shaking import shaking_of
from constructions.wording import digits
from geodesign.dynamics import simulation
from geodesign.dynamics.frame import MountedFrame
from geodesign.dynamics.vibration import FrameVibration, Resonance, SpeedSweep, vibrate
from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import RANK, SAME_POSITION, UNDAMPED
from geodesign.geometry.vectors import Array
from geodesign.mechanism.cycle import is_cycle
from geodesign.mechanism.link_poses import LinkPoses, frames_for
from geodesign.mechanism.loads import loads_of, peak, rms
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.motion import Motion, motion_warnings
from geodesign.mechanism.state import input_name

NO_FRAME = (
    "The design has no frame. Give it a [frame] with its mass, centre and inertia, and [mounts.NAME] to stand on."
)
_FEWEST_STEPS, _SPEEDS = 360, 240
_SWEPT = 1.5, 10.0
"""The least and the greatest multiple of its speed up to which it is swept."""
_NEAR = 0.2
"""The share of the speed within which a resonance is warned of."""
_AXES = ("x", "y", "z")


class _Period(NamedTuple):
    """The shaking over one period, of the design and then of the bare machine if there is one."""

    shakings: list[Array]
    seconds: float
    cycles: int
    """In that time: turns of the crank, or else 1."""
    turning: bool = True
    returning: bool = False
    """Whether its second half is the drive's motion backwards."""


class MountedRun(RunningFindings):
    """A design's `[frame]` on its `[mounts]`. `now` holds its vibration in SI units, and `bare` that before balancing.

    Raises `GeoDesignError` if it has no frame, if its mounts do not hold that, or if its motion does not repeat.
    """

    TITLE = "On its mounts"

    def __init__(self, design: Design, on_motor: bool = False) -> None:
        frame: MountedFrame | None = running_value(as_instance(design, Design), "frame")
        if frame is None:
            raise GeoDesignError(NO_FRAME)
        self.design, self.on_motor = design, on_motor
        self.frame = replace(frame, mounts=running_value(design, "mounts") or ())
        self._motion = design.motion(2 * frames_for(design.mechanism, _FEWEST_STEPS) - 1)
        self._period = _on_motor(design) if on_motor else _as_driven(design, self._motion)
        self.now, *others = (vibrate(self.frame, each, self._period.seconds) for each in self._period.shakings)
        self.bare = others[0] if others else None

    @property
    def rpm(self) -> float:
        """The crank's speed; for a motion from rest to rest, the cycles in a minute."""
        return 60 * self._period.cycles / self._period.seconds

    @property
    def _unit(self) -> str:
        return "rpm" if self._period.turning else "cycles/min"

    @property
    def _both(self) -> dict[str, FrameVibration]:
        return {"balanced": self.now, "bare": self.bare} if self.bare else {"": self.now}

    @property
    def headline(self) -> str:
        """The greatest rms velocity comes first: a frame can turn about a centre that stands still."""
        now, *before = (
            f"up to {_velocity(_greatest(each))} rms, and {_velocity(_centre(each))} at its centre"
            for each in self._both.values()
        )
        bare = "".join(f"; before balancing, with {each}" for each in before)
        return f"At {digits(self.rpm)} {self._unit} the frame shakes with {now}{bare}"

    def displacement_at(self, share: float) -> Array:
        """The frame's six motions, at a share of the drive's own run."""
        values = self.now.displacement
        return np.asarray(values[round(share * (len(values) - 1) / (1 + self._period.returning))])

    @cached_property
    def _fastest(self) -> float:
        return float(np.clip(1.2 * 60 * self.frame.frequencies[-1] / self.rpm, *_SWEPT))

    @cached_property
    def resonances(self) -> list[Resonance]:
        """Those of the design and of the bare machine, by rising speed."""
        return sorted({found for each in self._both.values() for found in each.resonances(self._fastest)})

    def _is_damped(self, resonance: Resonance) -> bool:
        return bool(self.frame.damping_ratios[resonance.mode] >= UNDAMPED)

    @cached_property
    def _sweeps(self) -> list[SpeedSweep]:
        """Through each resonance that has a bound, and beside any that has none."""
        shares = np.linspace(0, self._fastest, _SPEEDS + 1)
        damped = [
            each.share * (1 + off) for each in self.resonances if self._is_damped(each) for off in (-0.01, 0, 0.01)
        ]
        shares = np.unique([*shares, *damped])
        free = self.frame.frequencies[self.frame.damping_ratios < UNDAMPED] * self._period.seconds
        waves = np.arange(1, 4 * self._period.cycles + 1)
        near = np.abs(shares[:, None, None] * waves[:, None] / free - 1) < _NEAR / 20
        whole = np.abs(np.remainder(free / np.maximum(shares, RANK)[:, None] + 0.5, 1) - 0.5) < UNDAMPED
        shares = shares[~(near.any(axis=(1, 2)) | whole.any(axis=1)) | (shares == 0)]
        return [each.against_speed(shares) for each in self._both.values()]

    @cached_property
    def warnings(self) -> list[str]:
        """What the user should know, each in a sentence or two."""
        frame, moving = self.frame, self.design.mechanism.moving_mass
        found = list(motion_warnings(self._motion))
        if frame.mass <= moving:
            found.append(
                f"The frame's mass is to include the mechanism's {digits(moving, 3)} kg, and is no more than that."
            )
        if 2 * max(frame.inertia) > 1.01 * sum(frame.inertia):
            found.append("No real body has the frame's inertias: one is more than the other two together.")
        if near := [each for each in self.now.resonances(self._fastest) if abs(each.share - 1) < _NEAR]:
            worst = min(near, key=lambda each: abs(each.share - 1))
            found.append(
                f"It runs close to a resonance at {digits(worst.share * self.rpm, 3)} {self._unit}, where order "
                f"{self._order(worst):g} meets the mode {frame.mode_names[worst.mode]}. Change the speed or the mounts."
            )
        if (moved := _stroke(self.now)) > self.design.mechanism.size / 10:
            found.append(f"The frame moves by {digits(moved * 1e3, 3)} mm, which is too far for these results to hold.")
        if self._period.returning:
            found.append("The drive is taken to go there and back without a pause.")
        return found

    def _order(self, resonance: Resonance) -> float:
        return resonance.waves / self._period.cycles

    def _resonance_json(self, found: Resonance) -> dict[str, Any]:
        """What has no bound is None."""
        sizes = [
            float(each.against_speed([found.share]).greatest[0]) if self._is_damped(found) else None
            for each in self._both.values()
        ]
        entry = {"rpm": found.share * self.rpm, "order": self._order(found)}
        entry |= {"frequency": float(self.frame.frequencies[found.mode])}
        return entry | dict(zip(("velocity", "bare_velocity"), sizes, strict=False))

    def as_json(self) -> dict[str, Any]:
        """As `geodesign vibration --json` prints it: frequencies in Hz, speeds in rpm, and the rest in SI."""
        frame, sweeps = self.frame, self._sweeps
        modes = zip(frame.frequencies.tolist(), frame.mode_names, frame.damping_ratios.tolist(), strict=True)
        report = {"rpm": self.rpm, "frequencies": frame.frequencies.tolist()} | _vibration_json(
            self.now, sweeps[0], self.rpm
        )
        return report | {
            "modes": [{"frequency": each, "motion": name, "damping_ratio": ratio} for each, name, ratio in modes],
            "resonances": list(map(self._resonance_json, self.resonances)),
            "bare": self.bare and _vibration_json(self.bare, sweeps[1], self.rpm),
            "warnings": self.warnings,
        }

    def tables(self) -> list[Table]:
        """For people to read."""
        data, names = self.as_json(), ("", *self._both)
        both = [data, *filter(None, [data["bare"]])]

        def row(name: str, unit: str, scale: float, *key: str) -> tuple[str, ...]:
            values = (each[key[0]][key[1]] if key[1:] else each[key[0]] for each in both)
            return name, *(f"{digits(round(value * scale, 9), 3)} {unit}" for value in values)

        velocity = [row(f"Centre, along {axis}", "mm/s", 1e3, "velocity", axis) for axis in _AXES]
        velocity.append(row("Where it is greatest", "mm/s", 1e3, "greatest_velocity"))
        floor = [row(name, "N", 1, "floor_force", key) for name, key in (("Peak", "peak"), ("rms", "rms"))]
        floor += [
            row("Peak at one mount", "N", 1, "mount_force"),
            row("Peak without mounts", "N", 1, "shaking_force", "peak"),
        ]
        modes: list[tuple[str, ...]] = [
            (mode["motion"].capitalize(), f"{digits(mode['frequency'])} Hz", f"{mode['damping_ratio']:.1%}")
            for mode in data["modes"]
        ]
        resonances: list[tuple[str, ...]] = [
            (
                f"{digits(each['rpm'], 3)} {self._unit}: order {digits(each['order'], 3)} "
                f"at {digits(each['frequency'], 3)} Hz",
                *(_velocity(each[key]) for key in ("velocity", "bare_velocity") if key in each),
            )
            for each in data["resonances"]
        ]
        tables: list[Table] = [
            ("Frame's velocity, rms", names, velocity),
            ("Force into the floor", names, floor),
            ("Natural frequencies", ("", "", "damping"), modes),
            ("Resonances: greatest velocity", names, resonances),
        ]
        return [table for table in tables if table[2]]

    def plots(self) -> list[RunningPlot]:
        """Against speed, with the resonances marked."""
        x, marks = self._sweeps[0].shares * self.rpm, tuple(each.share * self.rpm for each in self.resonances)
        kinds = (("Frame's greatest velocity, mm/s rms", "greatest", 1e3), ("Force into the floor, N rms", "floor", 1))
        return [
            RunningPlot(
                title,
                x,
                f"speed, {self._unit}",
                {name: getattr(sweep, key) * scale for name, sweep in zip(self._both, self._sweeps, strict=True)},
                marks,
                self.rpm,
            )
            for title, key, scale in kinds
        ]

    def columns(self) -> dict[str, Array]:
        """Against the speed in rpm: rms values in SI units."""
        columns = {"rpm": self._sweeps[0].shares * self.rpm}
        for prefix, (_, centre, greatest, floor) in zip(("", "bare."), self._sweeps, strict=False):
            columns |= {
                f"{prefix}velocity": centre,
                f"{prefix}greatest_velocity": greatest,
                f"{prefix}floor_force": floor,
            }
        return columns

    @cached_property
    def stroke(self) -> float:
        """The furthest that a mount's point moves from rest, in metres, before or after balancing."""
        return max(map(_stroke, self._both.values()))


def _centre(found: FrameVibration) -> float:
    return float(np.linalg.norm(found.velocity[:3]))


def _greatest(found: FrameVibration) -> float:
    return max(_centre(found), float(found.mount_velocities.max()))


def _stroke(found: FrameVibration) -> float:
    return peak(np.linalg.norm(np.einsum("mai,ni->nma", found.frame.levers, found.displacement), axis=-1))


def _velocity(value: float | None) -> str:
    return "no bound" if value is None else f"{digits(round(value * 1e3, 9), 3)} mm/s"


def _vibration_json(found: FrameVibration, sweep: SpeedSweep, rpm: float) -> dict[str, Any]:
    velocity, forces = found.velocity.tolist(), np.linalg.norm(found.mount_forces, axis=-1).max(axis=0).tolist()
    totals = {"floor_force": found.floor_force, "shaking_force": found.shaking_force}
    mounts = zip(found.frame.mounts, found.mount_velocities.tolist(), forces, strict=True)
    return {
        "velocity": dict(zip(_AXES, velocity[:3], strict=True)),
        "angular_velocity": dict(zip(_AXES, velocity[3:], strict=True)),
        "greatest_velocity": _greatest(found),
        "displacement": dict(zip(_AXES, np.abs(found.displacement[:, :3]).max(axis=0).tolist(), strict=True)),
        **{
            name: {"peak": peak(sizes := np.linalg.norm(each, axis=1)), "rms": rms(sizes)}
            for name, each in totals.items()
        },
        "mount_force": max(forces),
        "mounts": {mount.name: {"velocity": moving, "force": force} for mount, moving, force in mounts},
        "sweep": {"rpm": (sweep.shares * rpm).tolist(), "velocity": sweep.centre.tolist()}
        | {"greatest_velocity": sweep.greatest.tolist(), "floor_force": sweep.floor.tolist()},
    }


def _machines(design: Design) -> list[tuple[Mechanism, bool]]:
    """Each with whether it is the bare one."""
    return [(design.mechanism, False), *([(design.bare_mechanism, True)] if design.bare_mechanism else [])]


def _as_driven(design: Design, motion: Motion) -> _Period:
    loads = [(loads_of(mechanism, motion), bare) for mechanism, bare in _machines(design)]
    shakings, drives = [shaking_of(design, *each) for each in loads], design.mechanism.drives
    seconds = drives[0].duration
    if is_cycle(loads[0][0]):
        return _Period(shakings, seconds, round(drives[0].span / math.tau))
    speeds = np.array([motion.state.turns[input_name(index)].omega + 0 * motion.time for index in range(len(drives))])
    still = SAME_POSITION * np.abs(speeds).max(axis=1)
    if LinkPoses.of(motion).loops and (np.abs(speeds[:, -1] - speeds[:, 0]) <= still).all():
        return _Period(shakings, seconds, 1, turning=False)
    if (np.abs(speeds[:, [0, -1]]).max(axis=1) <= still).all():
        # Backwards, each position has the same accelerations.
        return _Period([np.vstack([each, each[-2::-1]]) for each in shakings], 2 * seconds, 1, False, returning=True)
    remedy = "Make the sweep whole turns after which all is as it began, or choose" if drives[0].TURNS else "Choose"
    raise GeoDesignError(
        "A steady vibration needs a motion that repeats, and this one ends at speed in another position. "
        f"{remedy} a law from rest to rest, such as cycloidal."
    )


def _on_motor(design: Design) -> _Period:
    """The bare machine's shaking is scaled to the design's speed, so that the two can be compared."""
    run = MotorRun(design)
    if (own := run.simulation.steady) is None:
        raise GeoDesignError(run.trouble)
    shakings = []
    for mechanism, bare in _machines(design):
        if cycle := simulation.simulate(mechanism, run.motor, run.friction).steady if bare else own:
            values = shaking_of(design, cycle.loads, bare) * (own.mean_speed / cycle.mean_speed) ** 2
            even = np.linspace(0, cycle.time[-1], len(cycle.time))
            shakings.append(np.column_stack([np.interp(even, cycle.time, each) for each in values.T]))
    return _Period(shakings, float(own.time[-1]), round(own.angle[-1] / math.tau))


def vibration(design: Design, on_motor: bool = False) -> MountedRun:
    """The steady vibration of a design's `[frame]` on its `[mounts]`, as its drive moves or else on its `[motor]`."""
    return MountedRun(design, on_motor)
