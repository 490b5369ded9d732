"""What a method's machine weighs and bears once it has real parts, in sizes that hold."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from constructions.design import Design
from constructions.methods.balancing.applying import balanced
from constructions.methods.balancing.comparison import BARE, compared
from constructions.methods.balancing.recommending import Shortlist, cares_from, shortlist
from constructions.methods.balancing.sizing import is_sound
from constructions.sizing.requests import Progress, sized
from constructions.strength import check
from constructions.strength.words import rounded_down
from constructions.wording import digits
from geodesign.errors import GeoDesignError

SIZED_HEADINGS = ("sized, kg", "limit, rpm")
SIZED_NOTE = "Sized: the moving mass with real parts from stock, and the speed up to which those hold."


class SizedOutcome(NamedTuple):
    method: str
    design: Design | None = None
    mass: float | None = None
    """All that moves, in kg."""
    speed_limit: float | None = None
    """In rpm. None if no part could be checked."""
    holds: bool | None = None
    reason: str = ""
    """Why there are no sound parts."""

    @property
    def cells(self) -> tuple[str, str]:
        """Under `SIZED_HEADINGS`."""
        mass = "no parts" if self.mass is None else digits(self.mass, 3)
        return mass, "–" if self.speed_limit is None else rounded_down(self.speed_limit)

    @property
    def failed(self) -> bool:
        return bool(self.reason) or self.holds is False

    @property
    def remark(self) -> str:
        if self.mass is None:
            return "Its real parts have faults" if self.design else "It has no real parts"
        mass, limit = self.cells
        if self.speed_limit is None:
            return f"{mass} kg move, with real parts"
        if self.holds:
            return f"Holds up to {limit} rpm, with {mass} kg moving"
        return f"Holds only up to {limit} rpm" if self.speed_limit else "Its real parts do not hold"

    def as_json(self) -> dict[str, Any]:
        return {key: value for key, value in self._asdict().items() if key not in ("method", "design")}


def sized_outcome(
    design: Design, method: str, settings: Mapping[str, Any], progress: Progress, hasty: bool = False
) -> SizedOutcome:
    """It takes as long as `balance` does. The machine as it is keeps its sizes.

    With `hasty`, parts that have faults are not sized: that takes longest, and seldom mends them.
    """
    try:
        if method != BARE:
            made = balanced(design, method, settings)
            design = made if hasty and not is_sound(made) else sized(made, progress, design)
        if not is_sound(design):
            faults = [*map(design.explain, design.problems), *(design.machine.faults if design.machine else ())]
            return SizedOutcome(method, design, reason=" ".join(faults))
        if not (design.machine and (strength := check(design)).checks):
            return SizedOutcome(method, design, design.mechanism.moving_mass)
        return SizedOutcome(method, design, design.mechanism.moving_mass, strength.speed_limit, strength.holds)
    except GeoDesignError as error:
        return SizedOutcome(method, reason=str(error))


def failures(tried: Iterable[SizedOutcome]) -> dict[str, float]:
    """As `shortlist` takes them."""
    return {each.method: each.speed_limit or 0.0 for each in tried if each.failed}


def recommended(
    design: Design, cares: str | Iterable[str] | None = None, sized: bool = False, progress: Progress | None = None
) -> Shortlist:
    """The few balancing methods that no other beats in `cares`, which are some of quiet, light, simple and small.

    With `sized`, the best is given real parts, and is set aside if they do not fit or hold, until one does. That
    takes as long as `balance` for each, and `progress` is told the fraction done of each.
    """
    cares, outcomes, tried = cares_from(cares), list(compared(design)), dict[str, SizedOutcome]()
    while True:
        few = shortlist(outcomes, cares, failures(tried.values()))
        if not (sized and few.methods) or (name := few.methods[0].method) in tried:
            return few
        tried[name] = sized_outcome(design, name, {}, progress or (lambda _: None), True)
