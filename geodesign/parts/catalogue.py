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


class Bolt(NamedTuple):
    name: str
    diameter: float
    hole: float
    """That it passes through."""
    tapping: float
    """The hole that is tapped for it."""
    size: float
    """The diameter of its head and nut. Of a hexagon, that of a circle with the same area."""
    head: float
    nut: float
    """Both are heights."""
    spacer: float
    """The diameter of the spacers that go on it."""


BOLT = Bolt("M5", 0.005, 0.0053, 0.0042, 0.008 * math.sqrt(2 * math.sqrt(3) / math.pi), 0.0035, 0.004, 0.009)
"""It comes in lengths of whole diameters."""
SCREW = Bolt("M3", 0.003, 0.0032, 0.0025, 0.0055, 0.003, 0.0024, 0.0045)
"""With a socket head, for what has no room for bolts."""

BOLT_LENGTHS = (6, 8, 10, 12, 16, *range(20, 81, 5), *range(90, 161, 10), 180, 200)
"""In mm."""


def bolt_length(needed: float) -> float | None:
    """The shortest that is sold and is long enough."""
    return next((size / 1e3 for size in BOLT_LENGTHS if size >= round(needed * 1e3, 6)), None)


_KEYS = (
    (8, 2, 2, 1.0),
    (10, 3, 3, 1.4),
    (12, 4, 4, 1.8),
    (17, 5, 5, 2.3),
    (22, 6, 6, 2.8),
    (30, 8, 7, 3.3),
    (38, 10, 8, 3.3),
    (44, 12, 8, 3.3),
    (50, 14, 9, 3.8),
)
"""Parallel keys after DIN 6885, in mm: the largest shaft, the key's width and height, and the depth in the hub."""


def key_for(diameter: float) -> tuple[float, float, float]:
    """The width and height of a shaft's key, and the depth of its way in the hub."""
    for largest, width, height, depth in _KEYS:
        if 6 <= round(diameter * 1e3, 6) <= largest:
            return width / 1e3, height / 1e3, depth / 1e3
    raise NoSolution("there are standard keys for shafts of 6 to 50 mm. Use a D-shaped bore, or another diameter.")


class BeltKind(NamedTuple):
    name: str
    cord: float
    """How far the pitch line lies outside the pulley's tips."""
    depth: float
    groove: float
    """The radius of the groove's bottom, which leaves the belt's tooth a little play."""
    mass_per_area: float
    widths: tuple[int, ...] = ()
    """That are sold, in mm."""


BELTS = {
    0.002: BeltKind("2 mm GT", 0.254e-3, 0.78e-3, 0.58e-3, 1.3, (6, 9, 10, 12, 15)),
    0.003: BeltKind("HTD 3M", 0.381e-3, 1.25e-3, 0.90e-3, 2.4, (6, 9, 15)),
    0.005: BeltKind("HTD 5M", 0.5715e-3, 2.16e-3, 1.58e-3, 3.7, (9, 15, 25)),
}
"""Round-toothed belts by their pitch, with typical sizes and masses."""
USUAL_PITCH = 0.003
_BAND = 1e-4
STEEL_BAND = BeltKind("steel band 0.1", _BAND / 2, 0.0, 0.0, DENSITIES["steel"] * _BAND)


def sold_width(kind: BeltKind, needed: float) -> float | None:
    """The narrowest belt that is wide enough."""
    return next((size / 1e3 for size in kind.widths if size >= round(needed * 1e3, 6)), None)


def at_least(needed: float, sizes: tuple[int, ...]) -> int:
    """The smallest of the sizes that is large enough, or else the largest."""
    return next((size for size in sizes if size >= needed), sizes[-1])


def at_most(allowed: float, sizes: tuple[int, ...]) -> int:
    """The largest of the sizes that is small enough, or else the smallest."""
    return max((size for size in sizes if size <= allowed), default=sizes[0])


def steel_disc_thickness(mass: float, radius: float) -> float:
    """In mm, like the sizes that it is compared with."""
    return mass / (math.pi * DENSITIES["steel"] * radius**2) * 1e3
