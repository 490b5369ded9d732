"""Rough sizes of steel discs, from which the real ones' stock is chosen."""

import math

from constructions.expressions.units import Quantity
from constructions.methods.balancing.recipe import Balancing, LinkLike
from constructions.methods.balancing.rounding import whole_mm
from constructions.notation import Ref, mm
from geodesign.parts.catalogue import DENSITIES, THICKNESSES, at_least, steel_disc_thickness


def disc_radius(inertia: float, thickness: float = 0.02) -> float:
    return float((2 * inertia / (math.pi * DENSITIES["steel"] * thickness)) ** 0.25)


def disc_sheet(mass: float, radius: float, least: float = 0) -> Ref[Quantity]:
    """The thinnest in which that mass is a disc of that radius at most."""
    return mm(at_least(max(steel_disc_thickness(mass, radius), least), THICKNESSES))


def stock_discs(draw: Balancing, link: LinkLike, mass: float, radius: float, reach: float = 0.0) -> None:
    """Gives a new link's real weights the thickness at which that mass is a disc of that radius."""
    draw.style(link, weight_thickness=disc_sheet(mass, radius, least=6), reach=whole_mm(reach) if reach else None)
