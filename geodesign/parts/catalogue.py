"""The materials and the sizes that can be bought. Whatever chooses a size chooses it here."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from geodesign.errors import NoSolution

DENSITIES = {
    "aluminium": 2700.0,
    "steel": 7850.0,
    "stainless": 7900.0,
    "brass": 8500.0,
    "acrylic": 1190.0,
    "acetal": 1410.0,
    "plywood": 680.0,
}
"""Typical values in kg/m³. Weigh the real sheet where the balance matters."""

THICKNESSES = (3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60, 80, 100, 120, 150, 200)
"""Of sheet and plate, in mm. The thick ones are bar, or a stack."""
PREFERRED_THICKNESSES = (3, 6, 12, 20, 30, 40, 50, 60, 80, 100)
"""Those of them that counterweights are cut from where any would do, so that a machine needs few kinds of sheet."""
THICKEST_CUT = 20
"""In mm. Thicker steel is hard to have cut, and is stacked."""
PIN_DIAMETERS = (3, 4, 5, 6, 8, 10, 12, 16, 20, 25)
"""In mm."""


@dataclass(frozen=True)
class Stock:
    """A sheet to cut from."""

    material: str
    density: float
    thickness: float

    def __post_init__(self) -> None:
        if not (self.density > 0 and self.thickness > 0):
            raise NoSolution("a sheet needs a thickness and a density above zero.")

    @property
    def mass_per_area(self) -> float:
        return self.density * self.thickness


class Bearing(NamedTuple):
    bore: float
    diameter: float
    width: float
    mass: float


BEARINGS = {
    name: Bearing(*(number / 1e3 for number in numbers))
    for name, *numbers in (
        ("623", 3, 10, 4, 1.5),
        ("624", 4, 13, 5, 3.1),
        ("625", 5, 16, 5, 5),
        ("626", 6, 19, 6, 8.4),
        ("688", 8, 16, 5, 4),
        ("608", 8, 22, 7, 12),
        ("6000", 10, 26, 8, 19),
        ("6001", 12, 28, 8, 22),
        ("6002", 15, 32, 9, 30),
        ("6004", 20, 42, 12, 69),
    )
}
"""Shielded deep-groove ball bearings, with typical masses."""


def at_least(needed: float, sizes: tuple[int, ...]) -> int:
    """The smallest of the sizes that is large enough, or else the largest."""
    return next((size for size in sizes if size >= needed), sizes[-1])


def at_most(allowed: float, sizes: tuple[int, ...]) -> int:
    """The largest of the sizes that is small enough, or else the smallest."""
    return max((size for size in sizes if size <= allowed), default=sizes[0])


def steel_disc_thickness(mass: float, radius: float) -> float:
    """In mm, like the sizes that it is compared with."""
    return mass / (math.pi * DENSITIES["steel"] * radius**2) * 1e3
