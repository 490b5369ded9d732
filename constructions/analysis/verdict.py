"""What is left of the shaking, and what the balance costs, in words and numbers."""

from dataclasses import dataclass
from typing import NamedTuple

from constructions.wording import digits, residual_text
from geodesign.geometry.tolerances import BALANCED_AS_CUT, BALANCED_IDEAL
from geodesign.mechanism.laws import CONSTANT
from geodesign.mechanism.loads import Loads, accelerating, peak
from geodesign.mechanism.spatial import FoldedLoads

_LABELS = ("Peak force", "Peak moment", "Peak torque", "Moving mass")
_WORTH_TELLING = 0.1
"""The residuals are shown when one is below this."""


class VerdictRow(NamedTuple):
    label: str
    value: str
    bare: str = ""
    """The same without counterweights, if there are any."""


@dataclass(frozen=True)
class Verdict:
    headline: str
    figures: tuple[VerdictRow, ...] = ()
    note: str = ""
    force_balanced: bool = False
    moment_balanced: bool = False
    any_speed: bool = False


def moving_mass(loads: Loads) -> float:
    return sum(link.mass for link in loads.mechanism.moving_links)


def judge(loads: Loads, bare: Loads | None, as_cut: bool) -> Verdict:
    mechanism = loads.mechanism
    figures = tuple(
        VerdictRow(*row) for row in zip(_LABELS, _numbers(loads), _numbers(bare) if bare else [""] * 4, strict=True)
    )
    if not any(link.mass or link.inertia for link in mechanism.moving_links):
        return Verdict("No masses yet", figures[2:3], "Give the links a mass to see what shakes.")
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
    return Verdict(headline, figures, note, force, moment, any_speed)


def _numbers(loads: Loads) -> list[str]:
    """Rounding errors show as the zeros that they are."""
    force, moment = (
        peak(values) if residual >= BALANCED_IDEAL else 0.0
        for values, residual in zip((loads.shaking_force, loads.shaking_moment), loads.residual, strict=True)
    )
    torque = peak(loads.torque) if peak(loads.torque) > BALANCED_IDEAL * loads.shares[0] * loads.mechanism.size else 0.0
    return [f"{digits(force)} N", f"{digits(moment)} N·m", f"{digits(torque)} N·m", f"{digits(moving_mass(loads))} kg"]
