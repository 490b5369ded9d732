"""Rough sizes of steel discs, from which the real ones' stock is chosen."""

import math

from geodesign.parts.pieces import DENSITIES

_SHEETS = (3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60, 80, 100, 120, 150, 200)
"""In mm. The thick ones are bar, or a stack."""


def disc_radius(inertia: float, thickness: float = 0.02) -> float:
    return float((2 * inertia / (math.pi * DENSITIES["steel"] * thickness)) ** 0.25)


def sheet_for(mass: float, radius: float, least: float = 0) -> str:
    """The thinnest in which that mass is a disc of that radius at most."""
    needed = max(mass / (math.pi * DENSITIES["steel"] * radius**2) * 1e3, least)
    return f"{next((sheet for sheet in _SHEETS if sheet >= needed), _SHEETS[-1])} mm"
