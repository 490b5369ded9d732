"""The columns that a caller wants, and how their headings and units may be spelled."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache

from constructions.expressions.units import ANGLE, FORCE, LENGTH, PLAIN, SPEED, TIME, TORQUE, UNITS, Dimension, noun
from geodesign.errors import GeoDesignError

LONGEST_HEADING = 120

_POUND, _FOOT, _INCH = (UNITS[symbol].value for symbol in ("lbf", "ft", "in"))
_MORE_UNITS: dict[Dimension, dict[str, float]] = {
    LENGTH: {'" Zoll': _INCH, "millimetre millimetres millimeter millimeters": 1e-3, "mil mils": _INCH / 1e3}
    | {"metre metres meter meters": 1.0, "centimetre centimetres centimeter centimeters": 1e-2, "foot feet": _FOOT}
    | {"micron microns micrometre micrometres micrometer micrometers": 1e-6},
    PLAIN: {"1": 1.0, "%": 0.01},
    TIME: {"sec secs second seconds": 1.0, "msec millis milliseconds": 1e-3, "µs us usec": 1e-6, "ns": 1e-9},
    ANGLE: {"degree degs Grad º": math.pi / 180, "radian radians": 1.0, "turns": math.tau},
    SPEED: {"1/min U/min r/min": math.tau / 60},
    FORCE: {
        "newton newtons": 1.0,
        "kilonewton kilonewtons": 1e3,
        "ozf": _POUND / 16,
        "mN": 1e-3,
        "daN": 10.0,
        "kgf": 9.80665,
        "lb lbs": _POUND,
    },
    TORQUE: {"kNm": 1e3, "mNm": 1e-3, "Ncm": 1e-2, "daNm": 10.0}
    | {"ozfin ozin inoz": _POUND * _INCH / 16, "kgfm kgm": 9.80665, "kgfcm kgcm": 0.0980665}
    | {"lbfft ftlbf lbft ftlb": _POUND * _FOOT, "lbfin inlbf lbin inlb": _POUND * _INCH},
}
_BRACKETED = re.compile(r"(.*?)(?:\bin\s*)?[\[({<](.*)[\])}>]")
_BEFORE_UNIT = re.compile(r"\s+in\s+|[\s_/,:.-]+|(?=°)")


class TableError(GeoDesignError):
    """A table that cannot be read, or could be read in more ways than one."""


@dataclass(frozen=True)
class Column:
    name: str
    dimension: Dimension = PLAIN
    unit: str = ""
    """What the numbers are in when the file names no unit; SI if empty."""
    aliases: tuple[str, ...] = ()
    """Other headings. Case, spaces and punctuation do not count."""
    required: bool = True
    unless: str = ""
    """The name of an earlier column. Where that is found, this one is not looked for."""
    words: tuple[tuple[str, ...], ...] = ()
    """If its cells are words, the spellings of each. A cell's number is then its word's place here."""
    blank: float | None = None
    """What an empty cell stands for, if it may be empty."""

    def word_in(self, cell: str) -> int | None:
        return next((at for at, each in enumerate(self.words) if _letters(cell) in map(_letters, each)), None)

    def unit_in(self, heading: str) -> str | None:
        """The unit that a heading gives this column: empty if it gives none, None if it is another column's."""
        heading = unicodedata.normalize("NFKC", heading[:LONGEST_HEADING]).strip()
        if bracketed := _BRACKETED.fullmatch(heading):
            return bracketed[2].strip() if self._is_called(bracketed[1]) else None
        if self._is_called(heading):
            return ""
        for gap in _BEFORE_UNIT.finditer(heading):
            if self._is_called(heading[: gap.start()]) and is_unit(unit := heading[gap.end() :]):
                return unit
        return None

    def factor(self, unit: str) -> float:
        """The size in SI of the unit, or of the column's own if it is empty."""
        size = unit_size(unit or self.unit, self.dimension) if unit or self.unit else 1.0
        if size is None:
            usual = ", ".join([symbol for symbol, one in UNITS.items() if one.dimension == self.dimension][:3])
            raise TableError(f"{unit!r} is not a unit of {noun(self.dimension)}. Use {usual or 'none'}.")
        return size

    def _is_called(self, words: str) -> bool:
        return _letters(words) in _names(self)


def unit_size(unit: str, dimension: Dimension) -> float | None:
    sizes, unit = _sizes(dimension), _bare(unit)
    if unit in sizes:
        return sizes[unit]
    # Without its case, mN could as well be MN.
    return next(
        (size for known, size in sizes.items() if known.lower() == unit.lower() and not known.startswith("mN")), None
    )


def is_unit(text: str) -> bool:
    dimensions = {unit.dimension for unit in UNITS.values()}
    return any(unit_size(text, dimension) is not None for dimension in dimensions)


@cache
def _sizes(dimension: Dimension) -> dict[str, float]:
    sizes = {symbol: unit.value for symbol, unit in UNITS.items() if unit.dimension == dimension}
    sizes |= {symbol: size for symbols, size in _MORE_UNITS.get(dimension, {}).items() for symbol in symbols.split()}
    return {_bare(symbol): size for symbol, size in sizes.items()}


@cache
def _names(column: Column) -> frozenset[str]:
    return frozenset(map(_letters, (column.name, *column.aliases)))


def _letters(words: str) -> str:
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", words).casefold())


def _bare(unit: str) -> str:
    return re.sub(r"[\s·⋅∙•*×._^-]+", "", unicodedata.normalize("NFKC", unit))
