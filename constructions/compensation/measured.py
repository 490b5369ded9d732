"""A file of measured forces and moments, as one cycle of harmonics."""

import math
import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from constructions.arguments import as_path, as_real, as_whole
from constructions.expressions.units import ANGLE, FORCE, TIME, TORQUE
from constructions.tables import Column, Table, TableError, read_table
from constructions.wording import digits
from geodesign.balancing.body.harmonics import RecordedCycle, periodic
from geodesign.errors import GeoDesignError
from geodesign.geometry.vectors import Array

IN_PLANE, IN_SPACE = ("fx", "fy", "moment"), ("fx", "fy", "fz", "mx", "my", "mz")

_TIME = Column("time", TIME, "s", ("t", "timestamp", "seconds", "elapsed time", "elapsed", "zeit"), required=False)
_ANGLE = Column(
    "angle",
    ANGLE,
    "deg",
    ("input angle", "crank angle", "theta", "input", "phi", "θ", "φ", "winkel"),
    required=False,
    unless="time",
)
_LOADS = (
    *(Column(f"f{x}", FORCE, "N", (f"force {x}", f"{x} force", f"shaking.f{x}"), required=x != "z") for x in "xyz"),
    *(
        Column(f"m{x}", TORQUE, "Nm", (f"moment {x}", f"t{x}", f"torque {x}", f"shaking.m{x}"), required=False)
        for x in "xy"
    ),
    Column("moment", TORQUE, "Nm", ("mz", "moment z", "m", "tz", "torque z", "shaking.moment")),
)
_SPEEDS = (1e-3, 1e7)
_JITTER = 3
"""By this many usual steps a reading may come before the one above it."""
_UNSTEADY = 0.1
_DRIFTING = 0.1
"""Of a channel's range."""
_SAME_SPEED = 1e-3


@dataclass(frozen=True, eq=False)
class MeasuredLoads:
    channels: tuple[str, ...]
    """`IN_PLANE` or `IN_SPACE`."""
    loads: RecordedCycle
    rows: int
    turns: int = 1
    """Of the input, in one period."""
    first_angle: float | None = None
    """The input's angle at the first reading, if the record is by angle."""
    cautions: tuple[str, ...] = ()

    @property
    def spatial(self) -> bool:
        return self.channels == IN_SPACE

    @property
    def rpm(self) -> float:
        return 60 * self.turns / self.loads.period

    @property
    def warnings(self) -> list[str]:
        return [*self.cautions, *self._doubts()]

    def _doubts(self) -> Iterator[str]:
        loads = self.loads
        if loads.speed_drift > _SAME_SPEED:
            yield f"The speed departs from its mean by up to {loads.speed_drift:.1%}. The set points are for the mean."
        if loads.unsteady > _UNSTEADY:
            yield (
                f"A part of the loads, {loads.unsteady:.0%} of the fit's rms, neither repeats nor is noise, and is not "
                "cancelled. If the speed wanders, use a shorter record, or one by input angle."
            )
        for name, drift, size, noise in zip(
            self.channels, loads.drift, loads.series.swings(), loads.misfit, strict=True
        ):
            if abs(drift) > max(_DRIFTING * size, 2 * noise):
                yield f"{name} drifts by {digits(drift)} {unit_of(name)} over the record. The drift was removed."


def unit_of(channel: str) -> str:
    return "N" if channel.startswith("f") else "N·m"


def read_loads(
    path: str | os.PathLike[str],
    rpm: float | None = None,
    harmonics: int | None = None,
    progress: Callable[[float], None] = lambda _: None,
) -> MeasuredLoads:
    """Reads a table of measured loads, and fits one period of them with harmonics, for `Compensation`.

    Its columns are time or the input's angle; fx, fy and moment; and in space fz, mx and my. They are in s, degrees, N
    and N·m, unless the headings name other units. A record by angle needs `rpm`. `harmonics` is how many are fitted; by
    default, as many as the record shows. `progress` is told the fraction done, and may raise to stop.
    """
    rpm = None if rpm is None else as_real(rpm, "The speed is a number, in rpm")
    harmonics = None if harmonics is None else as_whole(harmonics, "The count of harmonics is a whole number")
    if rpm is not None and not _SPEEDS[0] <= rpm <= _SPEEDS[1]:
        raise GeoDesignError(f"The speed must be between {_SPEEDS[0]:g} and {_SPEEDS[1]:,.0f} rpm, not {rpm:g}.")
    rate = None if rpm is None else rpm * math.tau / 60
    table = read_table(as_path(path), (_TIME, _ANGLE, *_LOADS), lambda done: progress(done / 2))
    time, order = _clock(table, rate)
    names = [column.name for column in _LOADS if column.name in table]
    spatial, by_angle = len(names) == len(IN_SPACE), "time" not in table
    values = np.array([table[name][order] for name in (names if spatial else IN_PLANE)])
    try:
        loads = periodic(time[order], values, rate, by_angle, harmonics, lambda done: progress(0.5 + done / 2))
    except GeoDesignError as error:
        raise GeoDesignError(f"{path}: {error}") from None
    turns, cautions = max(round(rate / loads.rate), 1) if rate else 1, list(table.cautions)
    if rate and abs(loads.rate * turns / rate - 1) > _SAME_SPEED:
        cautions.append(f"The record runs at {digits(60 * turns / loads.period, 5)} rpm, not {rpm:g}. That is used.")
    if not (rate or loads.repeats):
        cautions.append("Nothing shorter repeats, so the whole record was taken as one turn. Check the speed.")
    if not spatial and (extra := [name for name in names if name not in IN_PLANE]):
        cautions.append(f"Without all six components the body stays in the plane, and leaves {' and '.join(extra)}.")
    first = float(table["angle"][order[0]]) if by_angle else None
    return MeasuredLoads(IN_SPACE if spatial else IN_PLANE, loads, len(time), turns, first, tuple(cautions))


def _clock(table: Table, rate: float | None) -> tuple[Array, Array]:
    """Each row's time, and the order in which the rows rise."""
    if "time" in table:
        name, time = "time", table["time"]
    elif "angle" not in table:
        raise table.lacks(Column("time", aliases=("angle, with a speed in rpm",)))
    elif rate is None:
        raise TableError(f"{table.name} is by input angle, so the speed is needed too: give it in rpm (--rpm).")
    else:
        name, angle = "angle", table["angle"]
        # An encoder starts again after one turn, or after the two of a four-stroke engine.
        time = np.unwrap(angle, period=math.tau * max(round(float(np.ptp(angle)) / math.tau), 1))
        time = (angle if np.all(np.diff(angle) >= 0) else time) / rate
    steps = np.diff(time)
    if time[-1] < time[0] and np.mean(steps > 0) < 0.25:
        steps = -steps
        if name == "angle":
            raise TableError(
                f"{table.name}: the angle falls from row to row, so it is not clear which way time runs. "
                "Count it in the direction of turning, with the earliest row first."
            )
    back = np.flatnonzero(steps < -_JITTER * steps[steps >= 0].sum() / max(len(steps), 1))
    if len(back):
        raise TableError(
            f"{table.name}: row {table.rows[back[0] + 1]}: the {name} jumps back. "
            "If the file holds several records, keep one; if its rows are out of order, sort them."
        )
    return time, np.argsort(time, kind="stable")
