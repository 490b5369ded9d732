"""Rough sizes of steel discs, from which the real ones' stock is chosen."""

import math

from geodesign.parts.catalogue import DENSITIES, THICKNESSES, at_least, steel_disc_thickness


def disc_radius(inertia: float, thickness: float = 0.02) -> float:
    return float((2 * inertia / (math.pi * DENSITIES["steel"] * thickness)) ** 0.25)


def disc_sheet(mass: float, radius: float, least: float = 0) -> str:
    """The thinnest in which that mass is a disc of that radius at most."""
    return f"{at_least(max(steel_disc_thickness(mass, radius), least), THICKNESSES)} mm"
