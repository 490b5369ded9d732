"""What is left of the shaking, and what the balance costs, in words and numbers."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from constructions.analysis.faults import Fault
from constructions.wording import digits, residual_text
from geodesign.geometry.tolerances import BALANCED_AS_CUT, BALANCED_IDEAL, ROCKING_AS_CUT
from geodesign.mechanism.laws import CONSTANT
from geodesign.mechanism.loads import Loads, accelerating, peak
from geodesign.mechanism.spatial import FoldedLoads, Rocking
from geodesign.wording import capitalised, listed

_WORDS = {"shaking_force": "force", "shaking_moment": "moment", "mass": "moving mass"}
_UNCHANGED, _DEAR = 0.01, 10
"""A share of the bare machine's, and a multiple of it."""
_WORTH_TELLING = 0.1
"""The residuals are shown when one is below this."""


class VerdictRow(NamedTuple):
    label: str
    value: str
    bare: str = ""
    """The same without counterweights, if there are any."""


class Change(NamedTuple):
    """Of a peak load, or of the moving mass, from the bare machine's. In SI units."""

    bare: float
    now: float

    @property
    def factor(self) -> float | None:
        """None for something out of nothing."""
        return self.now / self.bare if self.bare else None if self.now else 1.0

    @property
    def fell(self) -> bool:
        return self.now < self.bare * (1 - _UNCHANGED)

    @property
    def gone(self) -> bool:
        return self.now < self.bare * BALANCED_AS_CUT

    @property
    def grew(self) -> bool:
        return self.now > self.bare * (1 + _UNCHANGED)

    def told(self, what: str) -> str:
        if self.factor is None:
            return f"there is now a {what}"
        if self.grew:
            by = f"by {self.factor - 1:.0%}" if self.factor < 2 else f"to {digits(self.factor, 3)} times as much"
            return f"the {what} grew {by}"
        return f"the {what} fell by {1 - self.factor:.{0 if self.factor > 0.01 else 1}%}"


class RockingVerdict(NamedTuple):
    """What the heights of the masses do, which the headline does not speak of."""

    text: str = ""
    rocks: bool = False
    peak: float = 0.0
    """Of the couple about the origin, in N·m."""
    row: VerdictRow | None = None
    """For a machine with heights."""


@dataclass(frozen=True)
class Verdict:
    headline: str
    figures: tuple[VerdictRow, ...] = ()
    note: str = ""
    force_balanced: bool = False
    moment_balanced: bool = False
    any_speed: bool = False
    faults: tuple[Fault, ...] = ()
    changes: Mapping[str, Change] = field(default_factory=dict)
    """Of the force, the moment, the torque and the mass, if anything has been added for balance."""
    rocking: RockingVerdict = field(default_factory=RockingVerdict)
    """It is empty for a folded design, whose moment is that about all three axes."""

    @property
    def rows(self) -> tuple[VerdictRow, ...]:
        """The figures, with the rocking couple after the moment."""
        return (*self.figures[:2], self.rocking.row, *self.figures[2:]) if self.rocking.row else self.figures

    @property
    def good(self) -> bool:
        return self.force_balanced and self.moment_balanced and not self.faults

    @property
    def summary(self) -> str:
        """What fell, what grew and what it cost."""
        changes = {_WORDS.get(key, key): each for key, each in self.changes.items()}
        gone = [f"the {what}" for what, each in changes.items() if each.gone]
        fell = [f"{listed(gone)} {'are' if gone[1:] else 'is'} gone"] if gone else []
        fell += [each.told(what) for what, each in changes.items() if each.fell and not each.gone]
        grew = [each.told(what) for what, each in changes.items() if each.grew]
        return " ".join(f"{capitalised(listed(words))}." for words in (fell, grew) if words)

    @property
    def dear(self) -> str:
        """A warning where balancing has made something many times larger."""
        large = [each.told(_WORDS.get(key, key)) for key, each in self.changes.items() if (each.factor or 0) >= _DEAR]
        return f"This balance is dear: {listed(large)}." if large else ""

    def as_json(self) -> dict[str, Any]:
        changes = self.changes.items()
        return {
            "verdict": self.headline,
            "rocks": self.rocking.rocks,
            "rocking": self.rocking.text,
            "faults": [fault._asdict() for fault in self.faults],
            "summary": self.summary,
            "fell": [key for key, each in changes if each.fell],
            "grew": [key for key, each in changes if each.grew],
            "changes": {key: each._asdict() | {"factor": each.factor} for key, each in changes},
        }


def judge(loads: Loads, bare: Loads | None, as_cut: bool, faults: tuple[Fault, ...] = ()) -> Verdict:
    mechanism = loads.mechanism
    effort = mechanism.drives[0].EFFORT[0]
    labels = ("Peak force", "Peak moment", f"Peak {effort}", "Moving mass")
    figures = tuple(
        VerdictRow(*row) for row in zip(labels, _numbers(loads), _numbers(bare) if bare else [""] * 4, strict=True)
    )
    if not any(link.mass or link.inertia for link in mechanism.moving_links):
        return Verdict("No masses yet", figures[2:3], "Give the links a mass to see what shakes.", faults=faults)
    limit = BALANCED_AS_CUT if as_cut else BALANCED_IDEAL
    force, moment = (residual < limit for residual in loads.residual)
    any_speed = force and moment
    if any_speed and all(drive.law == CONSTANT for drive in mechanism.drives):
        sped = loads.space.momentum if isinstance(loads, FoldedLoads) else accelerating(loads)
        any_speed = max(sped.residual) < limit
    if force and moment:
        headline = "Balanced at any speed" if any_speed else "Balanced at constant speed only"
    else:
        headline = (
            "Force balanced; a moment remains" if force else "No moment; a force remains" if moment else "It shakes"
        )
    where = " of all six components in space" * isinstance(loads, FoldedLoads)
    note = "Residuals{}: force {}, moment {}".format(where, *map(residual_text, loads.residual))
    note = note if min(loads.residual) < _WORTH_TELLING else ""
    keys = ("shaking_force", "shaking_moment", effort, "mass")
    changes = dict(zip(keys, map(Change, peaks(bare), peaks(loads)), strict=True)) if bare else {}
    return Verdict(headline, figures, note, force, moment, any_speed, faults, changes)


def judge_rocking(rocking: Rocking, bare: Rocking | None, as_cut: bool) -> RockingVerdict:
    """A force alone has a couple about any plane but its own, and that is not called rocking."""
    now, before = _peak_couple(rocking), _peak_couple(bare) if bare else 0.0
    if rocking.flat:
        return RockingVerdict("It does not rock while all its masses are at z = 0.")
    row = VerdictRow("Peak couple", f"{digits(now)} N·m", f"{digits(before)} N·m" if bare else "")
    limit, size = ROCKING_AS_CUT if as_cut else BALANCED_IDEAL, f"{digits(now, 3)} N·m"
    least, change = limit * rocking.share, Change(before, now)
    rocks = now > 0 and rocking.residual >= limit and peak(rocking.about(rocking.force_height)) >= least
    if rocks:
        text = f"It rocks, with a couple of {size} about x and y."
        if before and (change.fell or change.grew):
            text = f"It rocks: {change.told('couple about x and y')}, and is {size}."
    elif now >= least:
        height = f"{digits(rocking.force_height * 1e3, 3)} mm"
        text = f"Only its force rocks it: at z = {height}, that has a couple of {size} about z = 0."
    else:
        text = f"It does not rock: {size} is left of the couple." if now else "It does not rock."
    return RockingVerdict(text, rocks, now, row)


def _peak_couple(rocking: Rocking) -> float:
    top = 0.0 if rocking.flat else peak(rocking.couple)
    return top if top and top >= BALANCED_IDEAL * rocking.share else 0.0


def peaks(loads: Loads) -> tuple[float, float, float, float]:
    """Of the force, the moment and the torque, and the moving mass. Rounding errors are the zeros that they are."""
    force, moment = (
        peak(values) if residual >= BALANCED_IDEAL else 0.0
        for values, residual in zip((loads.shaking_force, loads.shaking_moment), loads.residual, strict=True)
    )
    torque = peak(loads.torque) if peak(loads.torque) > BALANCED_IDEAL * loads.shares[0] * loads.mechanism.size else 0.0
    return force, moment, torque, loads.mechanism.moving_mass


def _numbers(loads: Loads) -> list[str]:
    units = ("N", "N·m", loads.mechanism.drives[0].EFFORT[1], "kg")
    return [f"{digits(value)} {unit}" for value, unit in zip(peaks(loads), units, strict=True)]
