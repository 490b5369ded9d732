"""The drive of a machine that goes from stop to stop, dwells at each, and may come back."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.vectors import Array
from geodesign.mechanism.laws import Law
from geodesign.mechanism.model import Profile

_SHORTEST_MOVE = 0.02
"""A smaller share of the sweep takes as long as this one."""


@dataclass(frozen=True)
class Itinerary(Profile):
    stops: tuple[float, ...]
    """The drive's turn to each, from where it is drawn."""
    travel: float
    dwell: float
    """In seconds: of all the moves to the last stop, and at each. Every move accelerates as hard as the others."""
    law: Law
    returns: bool
    """In one move. It then dwells at the start too."""

    def __post_init__(self) -> None:
        if not any(self.stops):
            raise NoSolution("the drive has nowhere to go: every stop is where it starts.")
        if not (self.travel > 0 and self.dwell >= 0):
            raise NoSolution("the moves need a duration above zero, and a dwell cannot be negative.")

    @property
    def sweep(self) -> float:
        return max(self.stops, key=abs)

    @cached_property
    def _moves(self) -> tuple[Array, Array, Array]:
        """The turns between which they go, and how long each takes and when it starts."""
        turns = np.array([0.0, *self.stops, *[0.0] * self.returns])
        times = np.sqrt(np.maximum(np.abs(np.diff(turns) / self.sweep), _SHORTEST_MOVE))
        times *= self.travel / times[: len(self.stops)].sum()
        return turns, times, np.cumsum([0, *(times + self.dwell)])

    @property
    def arrivals(self) -> Array:
        """At each stop, in seconds."""
        return np.asarray(self._moves[2][1 : len(self.stops) + 1] - self.dwell)

    @property
    def duration(self) -> float:
        return float(self._moves[2][-1])

    def __call__(self, time: Array) -> tuple[Array, Array, Array]:
        turns, times, starts = self._moves
        seconds = np.asarray(time) * self.duration
        index = np.clip(np.searchsorted(starts, seconds, side="right") - 1, 0, len(times) - 1)
        share = (seconds - starts[index]) / times[index]
        travel, rate, push = self.law(np.clip(share, 0, 1))
        step, pace = np.diff(turns)[index] / self.sweep, self.duration / times[index]
        moving = share < 1 if self.dwell else True
        return turns[index] / self.sweep + step * travel, step * pace * rate * moving, step * pace**2 * push * moving
