"""The materials and the sizes that can be bought. Whatever chooses a size chooses it here."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from geodesign.errors import NoSolution

_Size = TypeVar("_Size")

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
    shoulder: float
    """The largest spacer that bears on its inner ring only."""


BEARINGS = {
    name: Bearing(*(number / 1e3 for number in numbers))
    for name, *numbers in (
        ("623", 3, 10, 4, 1.5, 5),
        ("624", 4, 13, 5, 3.1, 6.5),
        ("625", 5, 16, 5, 5, 8),
        ("626", 6, 19, 6, 8.4, 9),
        ("688", 8, 16, 5, 4, 10),
        ("608", 8, 22, 7, 12, 12),
        ("6000", 10, 26, 8, 19, 14),
        ("6001", 12, 28, 8, 22, 16),
        ("6002", 15, 32, 9, 30, 20),
        ("6003", 17, 35, 10, 39, 22),
        ("6004", 20, 42, 12, 69, 27),
        ("6005", 25, 47, 12, 80, 31),
        ("6006", 30, 55, 13, 116, 38),
        ("6007", 35, 62, 14, 155, 43),
        ("6008", 40, 68, 15, 190, 49),
        ("6009", 45, 75, 16, 245, 54),
        ("6010", 50, 80, 16, 260, 59),
        ("6200", 10, 30, 9, 32, 15),
        ("6201", 12, 32, 10, 37, 17),
        ("6202", 15, 35, 11, 45, 21),
        ("6203", 17, 40, 12, 65, 24),
        ("6204", 20, 47, 14, 106, 28),
        ("6205", 25, 52, 15, 128, 34),
        ("6206", 30, 62, 16, 199, 40),
        ("6207", 35, 72, 17, 288, 46),
        ("6208", 40, 80, 18, 366, 52),
        ("6209", 45, 85, 19, 407, 57),
        ("6210", 50, 90, 20, 463, 62),
        ("6300", 10, 35, 11, 53, 17),
        ("6301", 12, 37, 12, 60, 19),
        ("6302", 15, 42, 13, 82, 23),
        ("6303", 17, 47, 14, 115, 26),
        ("6304", 20, 52, 15, 144, 30),
        ("6305", 25, 62, 17, 232, 36),
        ("6306", 30, 72, 19, 346, 44),
        ("6307", 35, 80, 21, 457, 49),
        ("6308", 40, 90, 23, 633, 56),
        ("6309", 45, 100, 25, 833, 62),
        ("6310", 50, 110, 27, 1070, 68),
    )
}
"""Shielded deep-groove ball bearings, with typical masses."""
_LIGHT = {round(each.bore * 1e3): name for name, each in BEARINGS.items() if len(name) == 3 or name[:2] == "60"}
BEARING_SERIES: Mapping[str, Mapping[int, str]] = {
    word: _LIGHT | {round(each.bore * 1e3): name for name, each in BEARINGS.items() if name[:-2] == series}
    for word, series in (("ball", "60"), ("medium ball", "62"), ("heavy ball", "63"))
}
"""Each one's bearings by their bores in mm. Under 10 mm they are the same."""


def ball_bearing(bore: float, series: str = "ball") -> str:
    return _for_pin(BEARING_SERIES[series], bore, "ball bearings")


_SINTERED = {3: 6, 4: 8, 5: 9, 6: 10, 8: 12, 10: 14, 12: 16, 15: 19, 16: 20, 20: 25, 25: 30, 30: 38, 35: 45, 40: 50}
_SINTERED |= {45: 55, 50: 60}
_THIN = {3: 4.5, 4: 5.5, 5: 7, 6: 8, 8: 10, 10: 12, 12: 14, 15: 17, 16: 18, 20: 23, 25: 28, 30: 34, 35: 39, 40: 44}
_THIN |= {45: 50, 50: 55}
BUSHES: Mapping[str, tuple[str, float, Mapping[int, float]]] = {
    "bronze": ("sintered bronze", 6800.0, _SINTERED),
    "ptfe": ("steel-backed PTFE", 7400.0, _THIN),
    "nylon": ("nylon", 1140.0, _THIN),
}
"""Plain bushes after ISO 2795 and ISO 3547: what each is of, its density, and its diameter by its bore in mm."""


def bush_diameter(material: str, bore: float) -> float:
    return _for_pin(BUSHES[material][2], bore, "bushes") / 1e3


class Ring(NamedTuple):
    diameter: float
    """Over its lugs."""
    thickness: float
    mass: float


_RINGS = {
    shaft: Ring(diameter / 1e3, thickness / 1e3, grams / 1e3)
    for shaft, diameter, thickness, grams in (
        (3, 7.0, 0.4, 0.017),
        (4, 8.6, 0.4, 0.022),
        (5, 10.3, 0.6, 0.066),
        (6, 11.7, 0.7, 0.084),
        (8, 14.7, 0.8, 0.158),
        (10, 17.0, 1.0, 0.34),
        (12, 19.0, 1.0, 0.5),
        (15, 22.6, 1.0, 0.67),
        (16, 23.8, 1.0, 0.7),
        (17, 25.0, 1.0, 0.82),
        (20, 28.4, 1.2, 1.3),
        (25, 34.2, 1.2, 1.9),
        (30, 40.5, 1.5, 3.31),
        (35, 46.8, 1.5, 4.0),
        (40, 52.6, 1.75, 6.03),
        (45, 59.1, 1.75, 7.5),
        (50, 64.5, 2.0, 10.2),
    )
}
"""Retaining rings after DIN 471, by their shafts in mm."""


def ring_for(diameter: float) -> Ring:
    return _for_pin(_RINGS, diameter, "retaining rings")


def _for_pin(sizes: Mapping[int, _Size], diameter: float, what: str) -> _Size:
    for size, found in sizes.items():
        if math.isclose(size, diameter * 1e3):
            return found
    *smaller, largest = map(str, sizes)
    raise NoSolution(f"there are {what} for pins of {', '.join(smaller)} and {largest} mm, not {diameter * 1e3:.4g}.")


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


_HEXAGON = math.sqrt(2 * math.sqrt(3) / math.pi)
BOLTS = {
    name: Bolt(name, diameter, hole, tapping, flats * _HEXAGON, head, nut, spacer)
    for name, diameter, hole, tapping, flats, head, nut, spacer in (
        ("M3", 0.003, 0.0032, 0.0025, 0.0055, 0.002, 0.0024, 0.006),
        ("M4", 0.004, 0.0043, 0.0033, 0.007, 0.0028, 0.0032, 0.008),
        ("M5", 0.005, 0.0053, 0.0042, 0.008, 0.0035, 0.004, 0.009),
        ("M6", 0.006, 0.0064, 0.005, 0.01, 0.004, 0.005, 0.011),
        ("M8", 0.008, 0.0084, 0.0068, 0.013, 0.0053, 0.0065, 0.014),
        ("M10", 0.01, 0.0105, 0.0085, 0.016, 0.0064, 0.008, 0.017),
        ("M12", 0.012, 0.013, 0.0102, 0.018, 0.0075, 0.01, 0.019),
        ("M16", 0.016, 0.017, 0.014, 0.024, 0.01, 0.013, 0.026),
        ("M20", 0.02, 0.021, 0.0175, 0.03, 0.0125, 0.016, 0.032),
    )
}
"""With hexagon heads."""
BOLT = BOLTS["M5"]
SCREW = Bolt("M3", 0.003, 0.0032, 0.0025, 0.0055, 0.003, 0.0024, 0.0045)
"""With a socket head, for what has no room for bolts."""

BOLT_LENGTHS = (6, 8, 10, 12, 16, *range(20, 81, 5), *range(90, 161, 10), 180, 200)
"""In mm."""


def bolt_length(needed: float) -> float | None:
    """The shortest that is sold and is long enough."""
    return next((size / 1e3 for size in BOLT_LENGTHS if size >= round(needed * 1e3, 6)), None)


MOTOR_FLANGES = {
    "nema 17": (0.031 * math.sqrt(2), "M3"),
    "nema 23": (0.04714 * math.sqrt(2), "M5"),
    "nema 34": (0.0696 * math.sqrt(2), "M6"),
    "iec 56": (0.065, "M5"),
    "iec 63": (0.075, "M5"),
    "iec 71": (0.085, "M6"),
    "iec 80": (0.1, "M6"),
    "iec 90": (0.115, "M8"),
    "iec 100": (0.13, "M8"),
    "iec 132": (0.165, "M10"),
    "iec 160": (0.215, "M12"),
}
"""The diameter of each one's circle of four bolts, and their size. Those of the IEC frames are of the form B14."""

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
    back: float = 0.001
    """How far it reaches outside its pitch line."""
    fewest_teeth: int = 0
    """Of a pulley that it can bend round."""


BELTS = {
    0.002: BeltKind("2 mm GT", 0.254e-3, 0.78e-3, 0.58e-3, 1.3, (6, 9, 10, 12, 15)),
    0.003: BeltKind("HTD 3M", 0.381e-3, 1.25e-3, 0.90e-3, 2.4, (6, 9, 15)),
    0.005: BeltKind("HTD 5M", 0.5715e-3, 2.16e-3, 1.58e-3, 3.7, (9, 15, 25)),
    0.008: BeltKind("HTD 8M", 0.686e-3, 3.6e-3, 2.62e-3, 5.6, (20, 30, 50, 85), 0.002, 22),
    0.014: BeltKind("HTD 14M", 1.397e-3, 6.2e-3, 4.7e-3, 10.1, (40, 55, 85, 115, 170), 0.0026, 28),
}
"""Round-toothed belts by their pitch, with typical sizes and masses."""
USUAL_PITCH = 0.003
FINE_PITCHES = (0.002, 0.003, 0.005)
"""Those that are chosen from where a design leaves the pitch open."""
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
