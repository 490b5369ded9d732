"""One cell as a number: decimal marks, thousands, a unit of its own, or the time on a clock."""

import math
import re
import unicodedata
from contextlib import suppress
from datetime import UTC, datetime

from constructions.expressions.units import TIME
from constructions.tables.columns import TableError, unit_size
from constructions.tables.heading import FoundColumn

LARGEST_NUMBER = 1e100
"""Squares of anything larger could overflow."""

MARK_NAMES = {".": "point", ",": "comma"}
OTHER_MARK = {".": ",", ",": "."}

_NUMBER = re.compile(r"([-+]?) ?(\d[\d.,' ]*|[.,]\d+)((?:[eEdD][-+]?\d+)?)\s*(.*)", re.ASCII)
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*")
_CLOCK = re.compile(r"(?:(\d{1,6}):)?(\d{1,2}):([0-5]\d(?:[.,]\d+)?)", re.ASCII)
_DATED = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_NEGATIVE = re.compile(r"\(([\d.,' ]+)\)|([\d.,' ]+)-")
_SIGNS = str.maketrans({"−": "-", "–": "-", "’": "'"})
_LONGEST_CELL = 400


def mark_shown(cell: str) -> str | None:
    """The decimal mark that a cell proves; "?" for one like 1,234; None if it has no mark."""
    found = _NUMBER.fullmatch(_tidy(cell))
    digits = found[2].strip() if found and not found[4].startswith((":", "-")) else ""
    last = max(digits.rfind("."), digits.rfind(","))
    if not found or last < 0:
        return None
    if _EITHER.fullmatch(digits) and not found[3]:
        return "?"
    if digits.count(digits[last]) > 1:
        return OTHER_MARK[digits[last]] if _GROUPED.fullmatch(digits) else None
    return digits[last]


def shows_thousands(cell: str) -> bool:
    return cell.count(".") + cell.count(",") > 1 and mark_shown(cell) is not None


def number_in(cell: str, place: FoundColumn, mark: str, thousands: bool) -> float:
    """In SI. `thousands` says that the table is known to set its thousands apart by the other mark."""
    text, dimension = _tidy(cell), place.column.dimension
    if place.column.blank is not None and not text.strip("-—"):
        return place.column.blank
    if not text:
        raise TableError("the cell is empty. Fill it in, or remove the row.")
    if words := place.column.words:
        if (word := place.column.word_in(text)) is None:
            raise TableError(f"{text[:40]!r} is not one of {', '.join(each[0] for each in words)}.")
        return word
    if dimension == TIME and ":" in text and (seconds := _seconds(text)) is not None:
        return seconds
    found = _NUMBER.fullmatch(text)
    sign, digits, exponent, unit = found.groups() if found else ("", "", "", "")
    size = unit_size(unit, dimension) if unit else place.column.factor(place.unit)
    if not found or size is None:
        raise TableError(f"{cell.strip()[:40]!r} is not a number.")
    whole, _, fraction = digits.strip().partition(mark)
    if _GROUPED.fullmatch(whole):
        if not (thousands or fraction) and mark_shown(cell) == "?":
            raise TableError(
                f"{text!r} is ambiguous, since other cells have a decimal {MARK_NAMES[mark]}. "
                "Write it with that, and without a thousands separator."
            )
        whole = re.sub(r"\D", "", whole)
    if not (whole + fraction).isdigit():
        mixed = mark_shown(cell) == OTHER_MARK[mark]
        raise TableError(
            f"{text[:40]!r} is not a number"
            + (f" as the other cells write them, with a decimal {MARK_NAMES[mark]}." if mixed else ".")
        )
    value = float(f"{sign}{whole}.{fraction}{exponent.lower().replace('d', 'e')}") * size
    if not math.fabs(value) < LARGEST_NUMBER:
        raise TableError(f"{text[:40]!r} is too large.")
    return value


def _tidy(cell: str) -> str:
    """Without what spreadsheets put round a number to keep it as text."""
    if len(cell) > _LONGEST_CELL and len(cell := cell.strip()) > _LONGEST_CELL:
        return "…"
    if not cell.isascii():
        cell = re.sub("[\u200b-\u200f\ufeff]", "", cell).translate(_SIGNS)
        cell = "".join(c if c in "²³¹º" else unicodedata.normalize("NFKC", c) for c in cell)
    cell = cell.strip().removeprefix("=").strip("\"'")
    negative = _NEGATIVE.fullmatch(cell) if cell.endswith((")", "-")) else None
    return f"-{negative[1] or negative[2]}" if negative else cell


def _seconds(text: str) -> float | None:
    if clock := _CLOCK.fullmatch(text):
        return 3600 * int(clock[1] or 0) + 60 * int(clock[2]) + float(clock[3].replace(",", "."))
    if _DATED.match(text):
        with suppress(ValueError):
            moment = datetime.fromisoformat(text)
            return (moment if moment.tzinfo else moment.replace(tzinfo=UTC)).timestamp()
    return None
