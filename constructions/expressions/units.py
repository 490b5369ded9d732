"""Numbers with units. A number without one is read in the file's unit for whatever it is used as."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from constructions.errors import DesignError


class Dimension(NamedTuple):
    """Powers of the base units."""

    length: float = 0
    mass: float = 0
    time: float = 0
    angle: float = 0

    def times(self, other: "Dimension", power: float = 1) -> "Dimension":
        return self if other == PLAIN else Dimension(*(a + b * power for a, b in zip(self, other, strict=True)))

    def fits(self, other: "Dimension") -> bool:
        """Radians may drop out, as in a radius times an angle."""
        return self == other or (self[:3] == other[:3] and any(self[:3]))


PLAIN = Dimension()
LENGTH = Dimension(length=1)
MASS = Dimension(mass=1)
TIME = Dimension(time=1)
ANGLE = Dimension(angle=1)
SPEED = Dimension(time=-1, angle=1)
MASS_MOMENT = Dimension(length=1, mass=1)
INERTIA = Dimension(length=2, mass=1)
FORCE = Dimension(length=1, mass=1, time=-2)
TORQUE = Dimension(length=2, mass=1, time=-2)
STIFFNESS = Dimension(mass=1, time=-2)
DAMPING = Dimension(mass=1, time=-1)
ACCELERATION = Dimension(length=1, time=-2)
DENSITY = Dimension(length=-3, mass=1)
LINE_DENSITY = Dimension(length=-1, mass=1)


@dataclass(frozen=True)
class Quantity:
    value: float
    """In SI units and radians."""
    dimension: Dimension = PLAIN


_TABLE: list[tuple[Dimension, str, dict[str, float]]] = [
    (LENGTH, "a length", {"mm": 1e-3, "cm": 1e-2, "m": 1.0, "in": 0.0254, "ft": 0.3048, "µm": 1e-6, "um": 1e-6}),
    (ANGLE, "an angle", {"°": math.pi / 180, "deg": math.pi / 180, "rad": 1.0, "turn": math.tau}),
    (MASS, "a mass", {"kg": 1.0, "g": 1e-3, "lb": 0.45359237}),
    (TIME, "a time", {"s": 1.0, "ms": 1e-3, "min": 60.0}),
    (SPEED, "a speed of turning", {"rpm": math.tau / 60, "rad/s": 1.0, "deg/s": math.pi / 180, "Hz": math.tau}),
    (INERTIA, "an inertia", {"kg·m²": 1.0, "kg·cm²": 1e-4, "kg·mm²": 1e-6, "g·cm²": 1e-7, "g·mm²": 1e-9}),
    (FORCE, "a force", {"N": 1.0, "kN": 1e3, "lbf": 4.4482216152605}),
    (TORQUE, "a torque", {"N·m": 1.0, "Nm": 1.0, "N·mm": 1e-3, "Nmm": 1e-3, "J": 1.0}),
    (STIFFNESS, "a stiffness", {"N/m": 1.0, "N/mm": 1e3, "kN/m": 1e3}),
    (DAMPING, "a damping", {"N·s/m": 1.0, "Ns/m": 1.0}),
    (ACCELERATION, "an acceleration", {"m/s²": 1.0}),
    (DENSITY, "a density", {"kg/m³": 1.0, "g/cm³": 1e3}),
    (LINE_DENSITY, "a mass per length", {"kg/m": 1.0, "g/m": 1e-3}),
    (MASS_MOMENT, "a mass moment", {"kg·m": 1.0, "g·mm": 1e-6}),
]
"""The first unit of each row is the file's, but for lengths."""
_INCH, _FOOT, _POUND, _POUND_FORCE = 0.0254, 0.3048, 0.45359237, 4.4482216152605
_MORE: dict[Dimension, dict[str, float]] = {
    LENGTH: {"inch": _INCH, "inches": _INCH, "thou": _INCH / 1e3, "dm": 0.1},
    ANGLE: {"degrees": math.pi / 180, "mrad": 1e-3, "rev": math.tau},
    MASS: {"oz": _POUND / 16, "lbs": _POUND, "lbm": _POUND, "mg": 1e-6, "tonne": 1e3},
    SPEED: {"RPM": math.tau / 60, "rev/min": math.tau / 60, "rev/s": math.tau},
    INERTIA: {"lb·in²": _POUND * _INCH**2, "lb·ft²": _POUND * _FOOT**2, "oz·in²": _POUND / 16 * _INCH**2},
    FORCE: {"kgf": 9.80665, "ozf": _POUND_FORCE / 16},
    TORQUE: {"kNm": 1e3, "Ncm": 1e-2, "lbf·in": _POUND_FORCE * _INCH, "lbf·ft": _POUND_FORCE * _FOOT},
    STIFFNESS: {"lbf/in": _POUND_FORCE / _INCH, "kN/mm": 1e6},
    ACCELERATION: {"mm/s²": 1e-3, "in/s²": _INCH, "ft/s²": _FOOT},
    DENSITY: {"lb/in³": _POUND / _INCH**3, "lb/ft³": _POUND / _FOOT**3, "kg/dm³": 1e3},
    MASS_MOMENT: {"oz·in": _POUND / 16 * _INCH, "lb·in": _POUND * _INCH},
}
"""Others that people write. None ends in `·m` or `·s`, where a saved design may be multiplying by a name."""

UNITS = {
    spelling: Quantity(factor, dimension)
    for dimension, _, units in _TABLE
    for symbol, factor in (units | _MORE.get(dimension, {})).items()
    for times in ("·", "*")
    for powers in ({}, {ord("²"): "^2", ord("³"): "^3"})
    for spelling in [symbol.replace("·", times).translate(powers)]
}
_SYMBOLS = {dimension: next(iter(units)) for dimension, _, units in _TABLE}
_NOUNS = {PLAIN: "a plain number"} | {dimension: noun for dimension, noun, _ in _TABLE}


def noun(dimension: Dimension) -> str:
    return _NOUNS.get(dimension) or f"a number in {Units('m').symbol(dimension)}"


@dataclass(frozen=True)
class Units:
    """The units of one design file."""

    length: str = "mm"

    def factor(self, dimension: Dimension) -> float:
        """The size in SI of the file's unit."""
        if dimension == Dimension(length=dimension.length):
            return float(UNITS[self.length].value ** dimension.length)
        return UNITS[_SYMBOLS[dimension]].value if dimension in _SYMBOLS else 1.0

    def symbol(self, dimension: Dimension) -> str:
        if dimension == Dimension(length=dimension.length):
            return _power(self.length, dimension.length)
        powers = map(_power, ("m", "kg", "s", "rad"), dimension)
        return _SYMBOLS.get(dimension) or "·".join(filter(None, powers))

    def si(self, number: Quantity, dimension: Dimension) -> float:
        if number.dimension == dimension:
            return number.value
        if number.dimension == PLAIN:
            return number.value * self.factor(dimension)
        if not number.dimension.fits(dimension):
            raise DesignError(f"{noun(dimension)} is needed here, not {noun(number.dimension)}.")
        return number.value

    def written(self, number: Quantity) -> float:
        """As the file would have it."""
        return number.value / self.factor(number.dimension)


def _power(symbol: str, power: float) -> str:
    usual: dict[float, str] = {0: "", 1: symbol, 2: f"{symbol}²", 3: f"{symbol}³"}
    return usual.get(power, f"{symbol}^{power:g}")
