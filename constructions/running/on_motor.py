"""A design on its motor, in words, tables and plots."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from constructions.analysis.power import friction_of, loss_rows
from constructions.analysis.results import Table
from constructions.analysis.spatial import folding_of, moment_point_of
from constructions.design import Design
from constructions.running.findings import RunningFindings, RunningPlot
from constructions.running.flywheel import flywheel_of, flywheel_warnings, motor_of
from constructions.running.shaking import shaking_of
from constructions.wording import digits
from geodesign.dynamics import simulation
from geodesign.dynamics.motor import RPM
from geodesign.dynamics.simulation import UP_TO_SPEED, SteadyCycle
from geodesign.errors import GeoDesignError
from geodesign.geometry.vectors import Array
from geodesign.mechanism.laws import CONSTANT
from geodesign.mechanism.loads import Loads, peak
from geodesign.mechanism.motion import motion_warnings
from geodesign.mechanism.reactions import transmission_warnings

SWING = 0.02
"""The one that is offered for sizing a flywheel."""
_OFF_SPEED = 0.05
"""The share by which the motor's mean speed may pass the drive's without a warning."""
_MOST_PLOTTED = 1500
_NO_POWER = 1e-4
"""The share of the peak below which a mean is shown as zero."""


class MotorRun(RunningFindings):
    """A design on its `[motor]`. `simulation` holds the run-up and the steady cycle, in SI units.

    Raises `GeoDesignError` if it has no motor, or one that cannot drive it. A stall is a result: see `trouble`.
    """

    TITLE = "On its motor"

    def __init__(self, design: Design) -> None:
        motor = motor_of(design)
        self.design, self.flywheel = design, flywheel_of(design)
        self.motor = replace(motor, inertia=motor.inertia + (self.flywheel.body.inertia if self.flywheel else 0.0))
        self.friction, self._unused = friction_of(design)
        self.simulation = simulation.simulate(design.mechanism, self.motor, self.friction)

    @property
    def headline(self) -> str:
        """Its mean speed and its swing, or where it stalls."""
        stall, cycle = self.simulation.stall, self.simulation.steady
        if cycle and not stall:
            return f"It runs at {digits(cycle.mean_speed / RPM)} rpm, with a swing of {_percent(cycle.swing)}"
        assert stall is not None
        turns, angle = divmod(round(abs(math.degrees(stall.angle))), 360)
        return f"The motor stalls at {digits(math.copysign(angle, stall.angle))}° of input" + (
            f", in turn {turns + 1}" if turns else "" if stall.time else ", where it is drawn"
        )

    @property
    def trouble(self) -> str:
        """The stall, with what to do about it. Empty if it runs up."""
        stall, cycle = self.simulation.stall, self.simulation.steady
        if stall is None:
            return ""
        why = (
            f"it gives {digits(stall.given, 3)} N·m at rest, and the machine needs {digits(stall.needed, 3)} N·m there"
        )
        remedy = (
            "Once at speed it keeps going, so start it unloaded or from another position, or choose a stronger motor."
            if cycle
            else "Choose a stronger motor or gear it down; where the load is brief, a flywheel can carry it through."
        )
        return f"{self.headline}: {why}. {remedy}"

    @cached_property
    def warnings(self) -> list[str]:
        """What the user should know, each in a sentence or two."""
        cycle, drives, found = self.simulation.steady, self.design.mechanism.drives, list(self._unused)
        if drives[1:]:
            found.append("The other drives are taken to keep in step with the motor, whatever that asks of them.")
        if drives[0].law != CONSTANT:
            found.append("The drive's law and sweep are not used: the motor keeps the crank turning.")
        if cycle is None:
            return found
        motion, fastest = cycle.loads.motion, float(cycle.speed.max())
        found += [*motion_warnings(motion), *transmission_warnings(cycle.loads.mechanism, motion)]
        found += cycle.rubbing.warnings if cycle.rubbing else ()
        if fastest > self.motor.top_speed and self.motor.curve[-1][1] > 0:
            beyond = "its last line is carried on" if self.motor.lines[-1].slope else "its last torque is kept"
            found.append(f"The speed passes {digits(self.motor.top_speed / RPM)} rpm, where the curve ends: {beyond}.")
        if cycle.mean_speed > (1 + _OFF_SPEED) * (asked := drives[0].span / drives[0].duration):
            found.append(
                f"It runs faster than the drive's {digits(asked / RPM)} rpm, at which it is analysed and checked."
            )
        return found + (list(flywheel_warnings(self.design, self.flywheel, fastest)) if self.flywheel else [])

    def _shaking(self, loads: Loads) -> dict[str, Array]:
        """The sizes of the force and of the couple, and the moment. A folded design's moment is its size in space."""
        values = shaking_of(self.design, loads, about=moment_point_of(self.design))
        found = {"shaking_force": np.linalg.norm(values[:, :3], axis=1), "shaking_moment": values[:, 5]}
        if folding_of(self.design):
            return found | {"shaking_moment": np.linalg.norm(values[:, 3:], axis=1)}
        return found | ({"rocking_couple": np.hypot(*values[:, 3:5].T)} if values[:, 3:5].any() else {})

    @cached_property
    def _left(self) -> tuple[dict[str, Array], dict[str, Array]]:
        """On the motor, and at a constant speed."""
        assert self.simulation.steady is not None
        return self._shaking(self.simulation.steady.loads), self._shaking(self.simulation.steady.even)

    def _cycle_json(self, cycle: SteadyCycle) -> dict[str, Any]:
        def span(values: Array, mean: float) -> dict[str, float]:
            return {"min": float(values.min()), "max": float(values.max()), "mean": mean}

        def sizes(values: Array, time: Array) -> dict[str, float]:
            return {"peak": peak(values), "rms": math.sqrt(np.trapezoid(values**2, time) / time[-1])}

        losses = {joint: cycle.mean(watts) for joint, watts in cycle.rubbing.losses.items()} if cycle.rubbing else {}
        return {
            "speed": span(cycle.speed / RPM, cycle.mean_speed / RPM),
            "swing": cycle.swing,
            "torque": span(cycle.torque, cycle.mean(cycle.torque)),
            "power": {"mean": cycle.mean(cycle.power), "peak": peak(cycle.power)},
            "friction": {"power": sum(losses.values()), "joints": losses} if losses else None,
            **{name: sizes(values, cycle.time) for name, values in self._left[0].items()},
            "at_constant_speed": {name: sizes(values, cycle.angle) for name, values in self._left[1].items()},
        }

    def as_json(self) -> dict[str, Any]:
        """As `geodesign simulate --json` prints it: speeds in rpm, the stall's angle in degrees, and the rest in SI."""
        run_up, cycle, stall, wheel = (
            self.simulation.run_up,
            self.simulation.steady,
            self.simulation.stall,
            self.flywheel,
        )
        none = ("speed", "swing", "torque", "power", "friction", "shaking_force", "shaking_moment", "at_constant_speed")
        return (self._cycle_json(cycle) if cycle else dict.fromkeys(none)) | {
            "run_up": None if stall else {"time": run_up.duration, "turns": run_up.turns},
            "stall": stall and stall._asdict() | {"angle": math.degrees(stall.angle) + 0.0},
            "inertia": self.motor.inertia,
            "flywheel": wheel
            and {"diameter": wheel.diameter, "thickness": wheel.stock.thickness, "bore": wheel.bore}
            | {"material": wheel.stock.material, "mass": wheel.body.mass, "inertia": wheel.body.inertia},
            "warnings": self.warnings,
        }

    def tables(self) -> list[Table]:
        """For people to read."""
        data, tables = self.as_json(), list[Table]()
        if data["speed"]:
            tables += _cycle_tables(data)
        if run_up := data["run_up"]:
            rows: list[tuple[str, ...]] = [
                ("Time", f"{digits(run_up['time'], 3)} s"),
                ("Turns", digits(run_up["turns"], 3)),
            ]
            tables.append((f"Run-up, to within {UP_TO_SPEED:.0%}", ("", ""), rows))
        if wheel := self.flywheel:
            rows = [
                (name.capitalize(), f"{digits(data['flywheel'][name] * 1e3)} mm")
                for name in ("diameter", "thickness", "bore")
            ]
            rows += [
                ("Mass", f"{digits(wheel.body.mass, 3)} kg"),
                ("Inertia", f"{digits(wheel.body.inertia, 3)} kg·m²"),
            ]
            tables.append((f"Flywheel, of {wheel.stock.material}", ("", ""), rows))
        return tables

    def plots(self) -> list[RunningPlot]:
        """The run-up, and the steady cycle's speed and shaking."""
        (time, _, speed, duration), cycle = self.simulation.run_up, self.simulation.steady
        shown = np.flatnonzero(time <= (2 * duration if duration else math.inf))
        shown = np.unique([*shown[:: len(shown) // _MOST_PLOTTED // 4 + 1], shown[-1]])
        plots = [RunningPlot("Run-up, rpm", time[shown], "time, s", {"speed": speed[shown] / RPM})] if time[-1] else []
        if cycle is None:
            return plots
        some = slice(None, None, len(cycle.angle) // _MOST_PLOTTED + 1)
        x, along = np.degrees(cycle.angle[some]) * math.copysign(1, cycle.loads.mechanism.drives[0].sweep), "input, °"
        plots.append(
            RunningPlot("Speed less its mean, rpm", x, along, {"speed": (cycle.speed - cycle.mean_speed)[some] / RPM})
        )
        for name, title in (("shaking_force", "Shaking force, N"), ("shaking_moment", "Shaking moment, N·m")):
            curves = dict(
                zip(("on the motor", "constant speed"), (each[name][some] for each in self._left), strict=True)
            )
            plots.append(RunningPlot(title, x, along, curves))
        return plots

    def columns(self) -> dict[str, Array]:
        """Of the steady cycle, in SI units and radians. The speed and the torque are in the crank's own sense."""
        if (cycle := self.simulation.steady) is None:
            raise GeoDesignError(self.trouble)
        columns = {"time": cycle.time, "input": cycle.loads.motion.inputs[0], "speed": cycle.speed}
        names = (f"shaking.{name}" for name in ("fx", "fy", "fz", "mx", "my", "moment"))
        values = shaking_of(self.design, cycle.loads, about=moment_point_of(self.design))
        shaking = dict(zip(names, values.T, strict=True))
        return columns | {"torque": cycle.torque, "power": cycle.power} | shaking


def _percent(share: float) -> str:
    return f"{digits(round(100 * share, 4), 3)}%"


def _cycle_tables(data: dict[str, Any]) -> list[Table]:
    def row(name: str, values: dict[str, float], unit: str) -> tuple[str, ...]:
        least = _NO_POWER * max(map(abs, values.values()))
        shown = (values[key] * (abs(values[key]) > least) for key in ("min", "mean", "max"))
        return name, *(f"{digits(value)} {unit}" for value in shown)

    mean, top = data["power"].values()
    power: list[tuple[str, ...]] = [
        ("Mean", f"{digits(mean * (abs(mean) > _NO_POWER * top))} W"),
        ("Peak", f"{digits(top)} W"),
    ]
    kinds = (("shaking_force", "force", "N"), ("shaking_moment", "moment", "N·m"), ("rocking_couple", "couple", "N·m"))
    shaking: list[tuple[str, ...]] = [
        (
            f"Peak {word}",
            *(f"{digits(each.get(key, {}).get('peak', 0))} {unit}" for each in (data, data["at_constant_speed"])),
        )
        for key, word, unit in kinds
        if key in data
    ]
    steady = [row("Speed", data["speed"], "rpm"), row("Motor's torque", data["torque"], "N·m")]
    return [
        ("Steady cycle", ("", "least", "mean", "greatest"), steady),
        ("Shaking", ("", "on the motor", "constant speed"), shaking),
        ("Motor's power", ("", ""), power + loss_rows(data["friction"]["joints"] if data["friction"] else {})),
    ]


def simulate(design: Design) -> MotorRun:
    """The run-up from rest and the steady cycle of a design on its `[motor]`, with its flywheel and friction."""
    return MotorRun(design)
