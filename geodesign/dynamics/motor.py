"""A motor, as its torque against its speed."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from geodesign.arguments import is_number
from geodesign.errors import GeoDesignError
from geodesign.geometry.vectors import Array
from geodesign.mechanism.elements.drive import FASTEST

RPM = math.tau / 60


class TorqueLine(NamedTuple):
    """The torque is `at_rest + slope·speed` from the speed `low` to `high`."""

    low: float
    high: float
    at_rest: float
    slope: float


@dataclass(frozen=True)
class Motor:
    """On the first drive. Its speeds and torques are at the crank, and positive in the sense in which that turns."""

    curve: tuple[tuple[float, float], ...]
    """Speeds in rad/s, rising, with the torques in N·m, joined by straight lines. Below the first the torque stays.
    Beyond the last it goes on falling if it was, and otherwise stays."""
    inertia: float = 0.0
    """In kg·m², of the rotor and any flywheel."""

    def __post_init__(self) -> None:
        rows = self.curve if isinstance(self.curve, tuple | list) else ()
        if len(rows) < 2 or not all(
            isinstance(r, tuple | list) and len(r) == 2 and all(map(is_number, r)) for r in rows
        ):
            raise GeoDesignError("The motor's curve needs two or more rows, each of a speed and a torque.")
        if rows[0][0] < 0 or rows[-1][0] > FASTEST or any(a[0] >= b[0] for a, b in pairwise(rows)):
            raise GeoDesignError(
                "The speeds of the motor's curve must rise, from zero or more. For a motor that turns clockwise, make "
                "the drive's sweep negative."
            )
        if not (is_number(self.inertia) and self.inertia >= 0):
            raise GeoDesignError("The motor's inertia cannot be negative.")

    @cached_property
    def lines(self) -> list[TorqueLine]:
        """From rest to any speed."""
        (first, start), (last, end), found = self.curve[0], self.curve[-1], []
        for (low, before), (high, after) in pairwise(self.curve):
            slope = (after - before) / (high - low)
            found.append(TorqueLine(low, high, before - slope * low, slope))
        slope = min(found[-1].slope, 0.0)
        return [
            *[TorqueLine(0.0, first, start, 0.0)] * bool(first),
            *found,
            TorqueLine(last, math.inf, end - slope * last, slope),
        ]

    def torque(self, speed: Array | float) -> Array:
        """In N·m, at speeds in rad/s."""
        beyond = np.maximum(np.subtract(speed, self.top_speed), 0) * self.lines[-1].slope
        return np.asarray(np.interp(speed, *np.transpose(self.curve)) + beyond)

    @property
    def top_speed(self) -> float:
        """Where its curve ends."""
        return self.curve[-1][0]

    @property
    def greatest_torque(self) -> float:
        return max(torque for _, torque in self.curve)
