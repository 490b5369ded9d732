"""A machine before and after its cams, as the general solver finds it: in numbers, and as charts."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import TypeVar

import numpy as np

from constructions.diagrams.charts import Axis, Chart, Mark, Plot
from constructions.errors import DesignError
from constructions.expressions.kinds import Energy, Force, Number
from constructions.expressions.units import ANGLE, FORCE, LENGTH, SPEED, TORQUE, Dimension, Quantity
from constructions.rules.registry import rule
from geodesign.balancing.cams.stages import Stages, torque_swings
from geodesign.balancing.cams.torque_springs import Followers
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.geometry.vectors import Array
from geodesign.mechanism.loads import Loads, peak
from geodesign.mechanism.model import Mechanism

Found = TypeVar("Found")
_QUANTITIES: Mapping[str, tuple[str, Dimension, Callable[[Loads], Array]]] = {
    "force": ("Shaking force", FORCE, lambda loads: np.abs(loads.shaking_force)),
    "moment": ("Shaking moment", TORQUE, lambda loads: loads.shaking_moment),
    "torque": ("Input torque", TORQUE, lambda loads: loads.torque),
}
_STAGES = {"bare": "bare", "balanced": "unsprung", "compensated": "finished"}
_FASTEST = 1.5
"""Of the design speed, on a chart."""


@rule("stages")
def stages(bare: Mechanism, finished: Mechanism) -> Stages:
    return Stages(bare, finished)


def _option(options: Mapping[str, Found], word: str) -> Found:
    if word not in options:
        raise DesignError(f"write one of {', '.join(map(repr, options))}, not {word!r}.")
    return options[word]


def _loads(found: Stages, stage: str) -> Loads:
    loads: Loads = getattr(found, _option(_STAGES, stage))
    return loads


def _floor(found: Stages, quantity: str) -> float:
    """What is rounding error."""
    loads = _loads(found, "balanced")
    return BALANCED_IDEAL * max(peak(_option(_QUANTITIES, quantity)[2](loads)), loads.shares[quantity != "force"])


@rule("peak_of")
def peak_of(found: Stages, quantity: str, stage: str) -> Quantity:
    _, dimension, of = _option(_QUANTITIES, quantity)
    value = peak(of(_loads(found, stage)))
    return Quantity(value * (value > _floor(found, quantity)), dimension)


@rule("torque_swing")
def torque_swing(found: Stages, stage: str, speed: Number = 1) -> Energy:
    """Half its range, at a multiple of the design speed."""
    swing = float(torque_swings(_loads(found, stage), np.array([speed]))[0])
    return swing * (swing > _floor(found, "torque"))


@rule("least_contact_force")
def least_contact_force(found: Stages) -> Force:
    return found.least_contact_force


def _chart(title: str, across: Axis, name: str, dimension: Dimension, lines: Mapping[str, Array]) -> Chart:
    """The first line is dashed, and the lines are at equal steps across."""
    plots = tuple(
        Plot(np.linspace(across.low, across.high, len(line)) + 1j * line, label, dashed=not index)
        for index, (label, line) in enumerate(lines.items())
    )
    return Chart(title, across, Axis.spanning(name, np.hstack([0.0, *lines.values()]), dimension), plots)


@rule("stage_chart")
def stage_chart(found: Stages, quantity: str, names: list[str]) -> Chart:
    title, dimension, of = _option(_QUANTITIES, quantity)
    if not names:
        raise DesignError(f"list at least one of the stages {', '.join(map(repr, _STAGES))}.")
    turn = Axis("crank's turn", 0, abs(_loads(found, "bare").mechanism.drives[0].sweep), ANGLE)
    return _chart(title, turn, quantity, dimension, {name: of(_loads(found, name)) for name in names})


@rule("speed_chart")
def speed_chart(found: Stages) -> Chart:
    drive, factors = _loads(found, "bare").mechanism.drives[0], np.linspace(0, _FASTEST, 61)
    speed = abs(drive.sweep) / drive.duration
    lines = {stage: torque_swings(_loads(found, stage), factors) for stage in ("bare", "compensated")}
    chart = _chart(
        "The same cams at other speeds", Axis("speed", 0, _FASTEST * speed, SPEED), "± torque", TORQUE, lines
    )
    mark = Mark(speed, torque_swing(found, "compensated"), "design speed")
    return replace(chart, layers=(*chart.layers, mark))


@rule("travel_chart")
def travel_chart(followers: Followers) -> Chart:
    spring = {"spring's compression": followers.spring.compression}
    series = spring | {f"roller {n}": motion - motion.range[0] for n, motion in enumerate(followers.motions, 1)}
    angles = np.linspace(0, 2 * np.pi, 361)
    lines = {label: each(angles) for label, each in series.items()}
    return _chart(
        "What the cams must do", Axis("crank's turn, anticlockwise", 0, 2 * np.pi, ANGLE), "travel", LENGTH, lines
    )
