"""A design's checks, as the command, the window and the report give them."""

import math
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any

from constructions.analysis.results import Table
from constructions.arguments import as_instance
from constructions.design import Design
from constructions.strength.criteria import criteria_of
from constructions.strength.remedies import Strengthening, remedies
from constructions.strength.words import amount, mode_called, piece_called, rounded_down
from constructions.wording import digits
from geodesign.errors import GeoDesignError
from geodesign.mechanism.link_poses import frames_for
from geodesign.strength.assessment import Assessment
from geodesign.strength.findings import UNITS, Check
from geodesign.strength.plates.stresses import PlateStress
from geodesign.wording import capitalised, listed

_FEWEST_POSITIONS = 120
_FAR_SHORT = 10
_RPM = 60 / math.tau
NO_PARTS_TO_CHECK = "This design has no parts to check: its links have masses but no shapes. Make its parts first."


class Strength:
    """Whether a design's machine holds. The demands and capacities of its `checks` are in SI units."""

    caveat = (
        "Strengths are typical values, links are rigid, and joints have no friction, play or blows. "
        "This is an estimate, and no certificate: guard a machine that runs fast."
    )

    def __init__(self, design: Design, coarseness: float = 1.0) -> None:
        self.design = design = design.settled() if design.unbuilt else design
        mechanism = design.mechanism
        if design.machine is None:
            raise GeoDesignError(NO_PARTS_TO_CHECK)
        motion = design.motion(frames_for(mechanism, _FEWEST_POSITIONS))
        criteria = replace(criteria_of(design.document), coarseness=coarseness)
        self.assessment = found = Assessment(design.machine, mechanism, motion, criteria)
        self.checks, self.holds, self.safety = found.checks, found.holds, found.safety
        self.required, self.rpm = found.criteria.required, found.speed * _RPM
        self.unit = "rpm" if mechanism.drives[0].TURNS else "strokes a minute"

    @property
    def speed_limit(self) -> float | None:
        """The greatest rpm of the first drive at which it holds. None if nothing could be checked."""
        limit = self.assessment.speed_limit
        return None if limit is None else limit * _RPM

    @cached_property
    def unchecked(self) -> list[str]:
        """A sentence for each reason."""
        reasons: dict[str, list[str]] = {}
        for what, reason in self.assessment.unchecked:
            reasons.setdefault(reason, []).append(what)
        return [f"{capitalised(listed(things))}: {reason}." for reason, things in reasons.items()]

    @property
    def headline(self) -> str:
        if not self.checks:
            return "Nothing could be checked"
        return f"It {'holds' if self.holds else 'does not hold'} at {digits(self.rpm)} {self.unit}"

    @property
    def summary(self) -> str:
        """The least factor, the speed limit, and what fails first."""
        first, limit = self.assessment.first_to_fail, self.speed_limit
        if first is None or limit is None:
            return "So it is not known to hold."
        what = f"the {piece_called(first)}, by its {mode_called(first)}"
        least = f"The least safety factor is {rounded_down(self.checks[0].safety)}, and {self.required:g} is required."
        if not limit:
            return f"{least} It holds at no speed: even at rest {what}, falls short."
        rest = " That is for what could be checked." * bool(self.holds and self.unchecked)
        return f"{least} It holds up to {rounded_down(limit)} {self.unit}; the first to fall short is {what}.{rest}"

    @cached_property
    def remedies(self) -> list[Strengthening]:
        return remedies(self.design, [each for each in self.checks if each.safety < self.required], self.required)

    @property
    def advice(self) -> list[str]:
        """What to change, if it does not hold."""
        if not self.remedies:
            return []
        limit = self.speed_limit
        first = (
            f"Run it at {rounded_down(limit)} {self.unit}, or"
            if limit
            else "No other speed helps. Lessen its loads, or"
        )
        again = "Check again after a change of size: thicker parts are heavier, and lie further apart."
        if self.checks[0].safety * _FAR_SHORT < self.required:
            again += " So far short, they may never catch up with their own inertia: a speed in between is easier."
        return [f"{first} make the changes that follow.", *map(str, self.remedies), again]

    @property
    def table(self) -> Table:
        """A row for each of `checks`."""
        rows: list[tuple[str, ...]] = [
            (piece_called(c), mode_called(c), amount(c.demand, c), amount(c.capacity, c), rounded_down(c.safety))
            for c in self.checks
        ]
        return "", ("piece", "mode", "demand", "capacity", "safety"), rows

    def pictured(self, check: Check) -> tuple[PlateStress, Check] | None:
        """The stress throughout a check's piece and the check of its peak, if it is a part whose stress is known."""
        peaks = (each for each in self.checks if each.piece is check.piece and each.mode == "stress")
        return next(((self.assessment.stresses[id(check.piece)], peak) for peak in peaks), None)

    def caption(self, check: Check, position: int) -> str:
        """For the picture of a part's stress."""
        scale, unit = self.assessment.mechanism.drives[0].SHOWN
        angle = float(self.assessment.motion.inputs[0][position]) * scale
        return f"{capitalised(piece_called(check))}, at {digits(round(angle))}{unit} of input"

    def as_json(self) -> dict[str, Any]:
        """As `geodesign check --json` prints it."""
        checks = [
            {
                "link": check.link,
                "mode": check.mode,
                "safety": check.safety,
                "demand": check.demand / UNITS[check.unit],
                "capacity": check.capacity / UNITS[check.unit],
                "unit": check.unit,
                "piece": piece_called(check),
                "at": check.where or None,
            }
            for check in self.checks
        ]
        verdict = {"holds": self.holds, "safety": self.safety, "required": self.required}
        rest = {"checks": checks, "unchecked": self.unchecked, "advice": self.advice}
        return verdict | {"speed_limit": self.speed_limit} | rest


def check(design: Design) -> Strength:
    """Checks every part over the whole motion. Raises `GeoDesignError` if it has no parts, or cannot run."""
    return _last_checked(as_instance(design, Design))


_last_checked = lru_cache(maxsize=1)(Strength)
"""The window, a report and an export ask about the same design in turn."""


def strength_warning(design: Design) -> str:
    """One sentence for whoever is about to make a machine that does not hold. Otherwise it is empty."""
    try:
        strength = check(design)
    except GeoDesignError as error:
        return f"The strength of the parts could not be checked. {error}" if design.machine else ""
    first, limit = strength.assessment.first_to_fail, strength.speed_limit
    if first is None or limit is None:
        return "The strength of this machine could not be checked."
    if strength.holds:
        return ""
    return (
        f"The machine does not hold at {digits(strength.rpm)} {strength.unit}: its speed limit is "
        f"{rounded_down(limit)} {strength.unit}, set by the {piece_called(first)} (see geodesign check)."
    )
