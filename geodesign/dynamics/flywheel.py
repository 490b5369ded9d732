"""A flywheel as a part: a plain disc on the drive shaft."""

import math
from dataclasses import dataclass

from geodesign.errors import GeoDesignError
from geodesign.geometry.mass import MassProperties
from geodesign.parts.catalogue import THICKNESSES, Stock
from geodesign.parts.pieces import cylinder
from geodesign.parts.plates import WALL

_SLENDEREST, _THINNEST = 25, 6
"""The most times its thickness that a new disc is across, and its least thickness in mm."""
_LARGEST = 3.0
"""In metres."""
_POISSON = 0.3


@dataclass(frozen=True)
class Flywheel:
    """In metres."""

    diameter: float
    stock: Stock
    bore: float = 0.0

    def __post_init__(self) -> None:
        if not self.diameter >= self.bore + 2 * WALL:
            least = math.ceil(round((self.bore + 2 * WALL) * 1e3, 6))
            raise GeoDesignError(f"The flywheel needs a diameter of {least} mm at least, to go round its shaft.")

    @property
    def body(self) -> MassProperties:
        """Its mass, and its inertia about its axis."""
        return cylinder(0j, self.diameter, self.stock.thickness, self.stock.density, self.bore)

    def hoop_stress(self, speed: float) -> float:
        """At its bore, in Pa at rad/s: that of a thin spinning ring."""
        squares = (3 + _POISSON) * self.diameter**2 + (1 - _POISSON) * self.bore**2
        return self.stock.density * speed**2 * squares / 16


def flywheel_for(inertia: float, material: str, density: float, bore: float) -> Flywheel:
    """The smallest of whole millimetres with that inertia. It is of the thinnest plate that suits it."""

    def disc(thickness: float) -> Flywheel:
        diameter = max((32 * inertia / (math.pi * density * thickness) + bore**4) ** 0.25, bore + 2 * WALL)
        return Flywheel(math.ceil(round(diameter * 1e3, 6)) / 1e3, Stock(material, density, thickness), bore)

    discs = [disc(size / 1e3) for size in THICKNESSES if size >= _THINNEST]
    found = next((each for each in discs if each.diameter <= _SLENDEREST * each.stock.thickness), discs[-1])
    if found.diameter > _LARGEST:
        raise GeoDesignError(
            f"A flywheel of {inertia:.3g} kg·m² would be {found.diameter:.1f} m across. Allow a greater swing, or put "
            "it on a faster shaft and add it to the motor's inertia."
        )
    return found
