"""How good the parts must be: what errors of cutting, thickness and density do to the balance."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from constructions.analysis.spatial import moment_point_of, require_planar
from constructions.design import Design
from constructions.manufacture.cuts import Cut, parts_to_cut
from geodesign.errors import GeoDesignError
from geodesign.geometry.mass import MassProperties, combined
from geodesign.geometry.tolerances import BALANCED_AS_CUT
from geodesign.mechanism.loads import loads_of, peak
from geodesign.mechanism.model import GROUND
from geodesign.mechanism.motion import POSITIONS
from geodesign.mechanism.spatial import taken_about

_STEP = 1e-5
"""Metres by which contours are moved to find the effect of a small error."""


@dataclass(frozen=True)
class Tolerances:
    """Each is plus or minus."""

    cut: float = 1e-4
    """Of every contour, in metres; also of a part's place on its link."""
    thickness: float = 1e-4
    density: float = 0.01
    """A fraction."""

    def __post_init__(self) -> None:
        if not (0 <= self.cut <= 0.01 and 0 <= self.thickness <= 0.01 and 0 <= self.density < 1):
            raise GeoDesignError("Tolerances are from 0 to 10 mm, and that of density from 0 to under 100%.")


class Effect(NamedTuple):
    """Residuals, as the solver defines them."""

    cause: str
    force: float
    moment: float


@dataclass(frozen=True)
class Sensitivity:
    expected: Effect
    """With the errors independent: the root of the sum of their squares."""
    worst: Effect
    """With all of them at their limits, the wrong way."""
    effects: tuple[Effect, ...]
    """Of each error alone, the largest first."""


def sensitivity(design: Design, tolerances: Tolerances) -> Sensitivity:
    """The loads are linear in the masses, so each error's own loads are found by the solver, and then combined."""
    require_planar(design, "The effect of tolerances is found")
    cuts = [cut for cut in parts_to_cut(design) if cut.link != GROUND]
    point = moment_point_of(design)
    nominal = taken_about(loads_of(design.mechanism, design.motion(POSITIONS)), point, BALANCED_AS_CUT)
    mechanism, changes = nominal.mechanism, {}
    for cause, additions in _errors(cuts, tolerances):
        bodies = {
            link.name: combined([link.body, *(body for name, body in additions if name == link.name)])
            for link in mechanism.moving_links
        }
        loads = taken_about(loads_of(mechanism.with_bodies(bodies), nominal.motion), point, BALANCED_AS_CUT)
        changes[cause] = np.abs(
            [loads.shaking_force - nominal.shaking_force, loads.shaking_moment - nominal.shaking_moment]
        )

    def effect(cause: str, curves: np.ndarray) -> Effect:
        return Effect(
            cause, *(peak(curve) / (share or math.inf) for curve, share in zip(curves, nominal.shares, strict=True))
        )

    every = np.array([np.abs([nominal.shaking_force, nominal.shaking_moment]), *changes.values()])
    effects = sorted((effect(*change) for change in changes.items()), key=lambda each: -max(each.force, each.moment))
    return Sensitivity(
        effect("expected", np.sqrt((every**2).sum(axis=0))), effect("at worst", every.sum(axis=0)), tuple(effects)
    )


def _errors(cuts: list[Cut], tolerances: Tolerances) -> Iterator[tuple[str, list[tuple[str, MassProperties]]]]:
    """Each error with the bodies that it adds to links. Parts from one sheet share its thickness and density."""
    for stock in dict.fromkeys(cut.part.stock for cut in cuts):
        own = [cut for cut in cuts if cut.part.stock == stock]
        sheet = f"the {stock.thickness * 1e3:g} mm {stock.material}"
        for what, share in (("thickness", tolerances.thickness / stock.thickness), ("density", tolerances.density)):
            yield f"{what} of {sheet}", [(cut.link, cut.part.body.times(share)) for cut in own]
    for cut in cuts:
        body, share = cut.part.body, tolerances.cut / _STEP
        grown = cut.path(2 * _STEP).section.times(cut.part.stock.mass_per_area * cut.part.quantity)
        yield f"size of {cut.name}", [(cut.link, grown.times(share)), (cut.link, body.times(-share))]
        for way, shift in (("along", 1), ("across", 1j)):
            moved = body._replace(centre=body.centre + shift * tolerances.cut)
            yield f"place of {cut.name} {way} {cut.link}", [(cut.link, moved), (cut.link, body.times(-1))]
