"""What every family's search is given, and how it says what stood in its way."""

import math
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from constructions.synthesis.candidate import Balance, Candidate
from constructions.synthesis.task import MotionTask
from geodesign.errors import NoSolution
from geodesign.synthesis.limits import Limit, Limits

LIMIT_KEPT, ANGLE_KEPT = 1e-6, 1e-6
"""Metres and radians by which rounding may carry a machine over a limit."""

LIMIT_NAMES = {
    Limit.PIVOTS: "the place for the fixed pivots",
    Limit.ROOM: "the room that may be swept",
    Limit.TRANSMISSION: "the least transmission angle",
}


class NothingFound(NoSolution):
    """`limit` stood in the way, if any did."""

    def __init__(self, message: str, limit: Limit | None = None) -> None:
        super().__init__(message)
        self.limit = limit


@dataclass(frozen=True)
class Search:
    task: MotionTask
    limits: Limits = field(default_factory=Limits)
    balance: Balance = "full"
    settings: Mapping[str, Any] = field(default_factory=dict)
    """Inputs of the design, as `--set` gives them."""
    count: int = 1
    """How many candidates are wanted, at most."""
    progress: Callable[[float], None] = lambda share: None
    """To be told the share that is done, often. It raises to cancel, but never a `GeoDesignError`."""
    refused: Counter[Limit] = field(default_factory=Counter)
    """How many that would have done the task each limit has turned away."""

    def part(self, start: float, end: float) -> "Search":
        """For a stage whose own progress runs from 0 to 1."""
        return replace(self, progress=lambda share: self.progress(start + share * (end - start)))

    def admits(self, candidate: Candidate) -> bool:
        """Whether it keeps the limits, with its parts if it has any. Those that it breaks are counted."""
        self.refused.update(broken := broken_limits(candidate, self.limits))
        return not broken

    def nothing_found(self, otherwise: str = "") -> NothingFound:
        """Names the limit that turned most away. `otherwise` is the reason if none did."""
        if not (most := (+self.refused).most_common(1)):
            return NothingFound(otherwise or "No machine was found for this task. Move or leave out one of its rows.")
        limit = most[0][0]
        return NothingFound(f"No machine was found: {LIMIT_NAMES[limit]} stood in the way. {self.advice(limit)}", limit)

    def advice(self, limit: Limit) -> str:
        if limit is Limit.TRANSMISSION:
            return f"Allow less than {math.degrees(self.limits.transmission):g}°."
        return "Make it larger, or move it." if limit is Limit.PIVOTS else "Make it larger."


def broken_limits(candidate: Candidate, limits: Limits) -> list[Limit]:
    broken = {
        Limit.PIVOTS: limits.pivots and (limits.pivot_miss(candidate.fixed_pivots) > LIMIT_KEPT).any(),
        Limit.ROOM: limits.room and max(map(limits.room.outside, candidate.room.corners)) > LIMIT_KEPT,
        Limit.TRANSMISSION: (least := candidate.transmission) is not None and least < limits.transmission - ANGLE_KEPT,
    }
    return [limit for limit, is_broken in broken.items() if is_broken]
