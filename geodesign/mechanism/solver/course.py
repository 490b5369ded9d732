"""The way that the inputs go, along which a mechanism is followed."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geodesign.geometry.vectors import Array
from geodesign.mechanism.laws import CONSTANT
from geodesign.mechanism.model import Drive, Mechanism
from geodesign.mechanism.state import Turn, greatest, least

_FEWEST_STEPS = 16


class Blocked(Exception):
    """The mechanism cannot be followed past `time`; `narrowly`, if it only just misses a change point there."""

    def __init__(self, time: float, narrowly: bool = False) -> None:
        self.time, self.narrowly = time, narrowly


@dataclass(frozen=True)
class Course:
    drives: tuple[Drive, ...]
    end: float
    """The time at which to stop."""

    @classmethod
    def of(cls, mechanism: Mechanism) -> "Course":
        """Drives that share one law are followed at their mean speeds, so that the course never stands still.

        A profile of their own can turn back, and is followed as it is.
        """
        drives = mechanism.drives
        if len({drive.law for drive in drives}) == 1 and not drives[0].profile:
            drives = tuple(drive if drive.law == CONSTANT else replace(drive, law=CONSTANT) for drive in drives)
        return cls(drives, drives[0].duration)

    @cached_property
    def radian(self) -> float:
        """The time in which the fastest input turns by a radian, on average."""
        return self.drives[0].duration / max(drive.way_gone() for drive in self.drives)

    def grid(self) -> Array:
        """Instants at most a degree of input apart."""
        return np.linspace(0, self.end, max(math.ceil(math.degrees(self.end / self.radian)), _FEWEST_STEPS) + 1)

    def covered_by(self, time: Array) -> bool:
        """Whether these instants can serve as the grid. A motion law spreads them to twice their mean step."""
        steps = time[1:] - time[:-1]
        return len(steps) >= _FEWEST_STEPS and least(steps) > 0 and greatest(steps) < math.radians(2) * self.radian

    def inputs(self, time: Array) -> list[Turn]:
        return [drive.turn(time) for drive in self.drives]
