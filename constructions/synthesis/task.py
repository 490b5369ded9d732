"""The motion that is wanted."""

import math
from dataclasses import dataclass
from enum import Enum
from typing import Any

import numpy as np

from constructions.arguments import refusal
from geodesign.errors import GeoDesignError
from geodesign.geometry.figures import Pose
from geodesign.geometry.tolerances import COINCIDENT, PARALLEL
from geodesign.geometry.vectors import FARTHEST, Point
from geodesign.wording import listed

MOST_TASK_ROWS, MOST_POSES = 5000, 50
_SMALLEST, _LARGEST = 1e-3, 100.0
"""Metres across."""
_MOST_TURNS = 100


class TaskKind(Enum):
    POSES = "poses"
    PATH = "path"
    TIMED_PATH = "timed path"
    FUNCTION = "function"

    @property
    def columns(self) -> tuple[str, ...]:
        return _COLUMNS[self]


_COLUMNS = {
    TaskKind.POSES: ("x", "y", "angle"),
    TaskKind.PATH: ("x", "y"),
    TaskKind.TIMED_PATH: ("x", "y", "input"),
    TaskKind.FUNCTION: ("input", "output"),
}
KINDS_TOLD = (
    "x, y, angle for poses; x, y for a path; x, y, input for a path with timing; or input, output for a function"
)


@dataclass(frozen=True)
class MotionTask:
    """Rows of a table, in order, in metres and radians. What is given says what is asked."""

    points: tuple[Point, ...] = ()
    angles: tuple[float, ...] = ()
    """Of the body at each point. The link's angle may differ from them by a constant."""
    inputs: tuple[float, ...] = ()
    """The drive's angles."""
    outputs: tuple[float, ...] = ()
    name: str = ""
    """For the design's title."""
    cautions: tuple[str, ...] = ()
    """What the user should know about how it was read."""

    def __post_init__(self) -> None:
        for name in ("points", "angles", "inputs", "outputs"):
            object.__setattr__(self, name, _numbers(getattr(self, name), name))
        given = {"x": self.points, "y": self.points, "angle": self.angles, "input": self.inputs, "output": self.outputs}
        lengths = {name: len(column) for name, column in given.items() if column}
        if lengths and tuple(lengths) != self.kind.columns:
            raise GeoDesignError(f"A task cannot have just {listed(lengths)}. Give {KINDS_TOLD}.")
        if len(set(lengths.values())) > 1:
            raise GeoDesignError("A task's columns must be equally long.")

    def check(self) -> None:
        """Raises `GeoDesignError` unless a machine can be sought for it, as none can for one that is half drawn."""
        kind, most = self.kind, MOST_POSES if self.angles else MOST_TASK_ROWS
        if not 2 <= len(self) <= most:
            raise GeoDesignError(f"A task of this kind has 2 to {most:,} rows, and this one has {len(self):,}.")
        if self.size > _LARGEST or (self.size < _SMALLEST and kind in (TaskKind.PATH, TaskKind.TIMED_PATH)):
            raise GeoDesignError(
                f"The points are {self.size * 1e3:.3g} mm across, and a task takes 1 mm to 100 m. Check their unit."
            )
        for name, column in (("input", self.inputs), ("output", self.outputs)):
            if column and np.ptp(column) < PARALLEL:
                raise GeoDesignError(f"The {name} is the same in every row, so nothing is asked to move.")
        if kind is TaskKind.POSES:
            alike = (np.abs(np.diff(self.points)) < COINCIDENT) & (np.abs(np.diff(self.angles)) < PARALLEL)
            for number in np.flatnonzero(alike)[:1] + 1:
                raise GeoDesignError(f"Poses {number} and {number + 1} are the same. Leave one out.")
        if kind is TaskKind.FUNCTION:
            steps = np.diff(self.inputs)
            for number in np.flatnonzero(steps * steps[0] <= 0)[:1] + 2:
                raise GeoDesignError(
                    f"A function's inputs must rise throughout, or fall, but number {number}, "
                    f"{math.degrees(self.inputs[number - 1]):g}°, does not. Sort the rows."
                )
            if abs(steps.sum()) > math.tau * (1 + PARALLEL):
                raise GeoDesignError("A four-bar repeats after one turn, so a function's inputs span 360° at most.")

    @property
    def summary(self) -> str:
        """Such as "a path of 6 points"."""
        if self.kind is TaskKind.POSES:
            return f"{len(self)} poses"
        return f"a {self.kind.value} of {len(self)} {'rows' if self.outputs else 'points'}"

    @property
    def title(self) -> str:
        return f"A machine for {self.name or self.summary}"

    @property
    def kind(self) -> TaskKind:
        if self.angles:
            return TaskKind.POSES
        if self.outputs:
            return TaskKind.FUNCTION
        return TaskKind.TIMED_PATH if self.inputs else TaskKind.PATH

    @property
    def poses(self) -> tuple[Pose, ...]:
        return tuple(map(Pose, self.points, self.angles))

    @property
    def size(self) -> float:
        """The diagonal of the box round its points."""
        points = np.array(self.points or [0j])
        return float(np.hypot(np.ptp(points.real), np.ptp(points.imag)))

    def __len__(self) -> int:
        return len(self.points or self.inputs)


def _numbers(given: Any, name: str) -> tuple[Any, ...]:
    """Points may also be given as pairs."""
    points, largest = name == "points", FARTHEST if name == "points" else _MOST_TURNS * math.tau
    rule = f"A task's {name} are a list of " + ("(x, y) in metres" if points else "angles in radians")
    try:
        array = np.asarray(given)
    except ValueError:
        raise refusal(rule, given) from None
    if array.dtype.kind not in "iuf" + "c" * points:
        raise refusal(rule, given)
    if points and array.shape[1:] == (2,) and array.dtype.kind != "c":
        array = array[:, 0] + 1j * array[:, 1]
    if array.ndim != 1:
        raise refusal(rule, given)
    if not (np.abs(array) < largest).all():
        raise GeoDesignError(f"A task's {name} are numbers within {'1,000 km' if points else '100 turns'} of zero.")
    return tuple(array.astype(complex if points else float).tolist())
