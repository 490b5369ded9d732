"""The drive of a machine that goes from stop to stop, dwells at each, and may come back."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.vectors import Array
from geodesign.mechanism.laws import Law
from geodesign.mechanism.model import Profile


@dataclass(frozen=True)
class Itinerary(Profile):
    stops: tuple[float, ...]
    """The drive's turn to each, from where it is drawn."""
    move: float
    dwell: float
    """In seconds: from one stop to the next, and at each."""
    law: Law
    returns: bool
    """In one move, which accelerates no harder than the longest of the others. It then dwells at the start too."""

    def __post_init__(self) -> None:
        if not any(self.stops):
            raise NoSolution("the drive has nowhere to go: every stop is where it starts.")
        if not (self.move > 0 and self.dwell >= 0):
            raise NoSolution("a move needs a duration above zero, and a dwell cannot be negative.")

    @property
    def sweep(self) -> float:
        return max(self.stops, key=abs)

    @cached_property
    def _moves(self) -> tuple[Array, Array, Array]:
        """The turns between which they go, and how long each takes and when it starts."""
        turns, times = [0.0, *self.stops], [self.move] * len(self.stops)
        if self.returns:
            times.append(self.move * math.sqrt(max(abs(turns[-1]) / np.abs(np.diff(turns)).max(), 1)))
            turns.append(0.0)
        return np.array(turns), np.array(times), np.cumsum([0, *np.add(times, self.dwell)])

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
