"""What a method's machine weighs and bears once it has real parts, in sizes that hold."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from constructions.design import Design
from constructions.methods.balancing.applying import balanced
from constructions.methods.balancing.comparison import BARE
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

    def as_json(self) -> dict[str, Any]:
        return {key: value for key, value in self._asdict().items() if key not in ("method", "design")}


def sized_outcome(design: Design, method: str, settings: Mapping[str, Any], progress: Progress) -> SizedOutcome:
    """It takes as long as `balance` does. The machine as it is keeps its sizes."""
    try:
        if method != BARE:
            design = sized(balanced(design, method, settings), progress, design)
        if not is_sound(design):
            faults = [*map(design.explain, design.problems), *(design.machine.faults if design.machine else ())]
            return SizedOutcome(method, design, reason=" ".join(faults))
        if not (design.machine and (strength := check(design)).checks):
            return SizedOutcome(method, design, design.mechanism.moving_mass)
        return SizedOutcome(method, design, design.mechanism.moving_mass, strength.speed_limit, strength.holds)
    except GeoDesignError as error:
        return SizedOutcome(method, reason=str(error))
