"""Finds the row of headings under any title rows, the separator, and the place and unit of each wanted column."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from constructions.tables.columns import Column, TableError, is_unit, unit_size

TITLE_ROWS = 500
MOST_COLUMNS = 1000
SPACES = " "
"""The separator that stands for any run of white space."""

_SEPARATORS = ("\t", ";", ",", "|", SPACES)
_LONGEST_ROW = 40 * MOST_COLUMNS
_ROWS_TRIED = 5
_WORDS = re.compile(r'"([^"]*)"|([^\s\[(]+(?: ?[\[(][^\])]{0,20}[\])])?|\S+)')
_UNITS_LABEL = re.compile(r"(units?|einheit(en)?):?", re.IGNORECASE)
_TITLE_UNIT = re.compile(r"(?i)(?:\b(?:in|units?|are)[\s:=]+|\w[\s]*[:=]\s*(?=[^\d\s]))([^\s,;.()\[\]]{2,12})")
_STARTS_AS_NUMBER = re.compile(r"""[\s"'=]*[-+−]?[.,]?\d""")
_ONE_NUMBER = re.compile(r"\s*[-+−]?\d+(?:,\d+(?:[eE][-+]?\d+)?)?\s*")


class FoundColumn(NamedTuple):
    column: Column
    position: int
    heading: str
    unit: str
    """Empty if the file names none."""


@dataclass(frozen=True)
class Heading:
    separator: str
    cells: list[str]
    places: list[FoundColumn]
    end: int
    """The number of lines before the numbers."""


class _Candidate(NamedTuple):
    line: int
    end: int
    separator: str
    cells: list[str]


def find_heading(lines: list[str], columns: Sequence[Column]) -> Heading:
    def merit(row: _Candidate) -> tuple[int, int, bool, int]:
        found = [column for column in columns if any(column.unit_in(cell) is not None for cell in row.cells)]
        return len(found), 0 if found else row.line, row.separator != SPACES, len(row.cells)

    best = max(_candidates(lines), key=merit, default=None)
    if best is None:
        names = ", ".join(column.name for column in columns if column.required) or columns[0].name
        raise TableError(f"no row of headings was found. Put one above the numbers, to name the columns: {names}.")
    if len(best.cells) > MOST_COLUMNS:
        raise TableError(f"it has more than {MOST_COLUMNS} columns, the limit for a table.")
    found: list[FoundColumn] = []
    for column in columns:
        if all(other.column.name != column.unless for other in found) and (place := _place(column, best)):
            found.append(place)
    if missing := [c for c in columns if (c.required or not found) and all(p.column != c for p in found)]:
        raise TableError(missing_message(missing, best.cells, best.line + 1))
    for first, place in enumerate(found):
        if twin := next((other for other in found[:first] if other.position == place.position), None):
            raise TableError(f"the column {place.heading!r} could be {twin.column.name} or {place.column.name}.")
    places, end = _with_unit_row(found, lines, best)
    for place in places:
        try:
            place.column.factor(place.unit)
        except TableError as error:
            raise TableError(f"in the column {place.heading!r}, {error}") from None
    return Heading(best.separator, best.cells, places, end)


def assumed_heading(lines: list[str], columns: Sequence[Column]) -> Heading | None:
    """For cells that have no row of headings, and are taken for those columns in their order. None if they have one."""
    filled = [line for line in lines[:TITLE_ROWS] if line.strip()]
    # A single column has no separator, and its commas are decimal ones.
    single = all(_ONE_NUMBER.fullmatch(line) for line in filled)
    if single and len(columns) > 1 and all("," in line for line in filled):
        raise TableError(
            f"{filled[0].strip()[:40]!r} could be one number or two. Put a row of headings above it, or separate the "
            "cells by tabs or semicolons."
        )
    separators = (each for each in _SEPARATORS if filled and each in filled[0].strip(" "))
    separator = (
        "\t" if single or (columns and columns[0].word_in("".join(filled[:1])) is not None) else next(separators, "\t")
    )
    rows = [_split([line], separator)[0] for line in filled]
    first = [cell for row in rows[:1] for cell in row if cell.strip("-—")]
    if not all(_STARTS_AS_NUMBER.match(cell) or any(c.word_in(cell) is not None for c in columns) for cell in first):
        return None
    width = max((at + 1 for row in rows for at, cell in enumerate(row) if cell), default=1)
    if width > len(columns):
        raise TableError(
            f"it has {width} columns, and there is room for {len(columns)}: {', '.join(c.name for c in columns)}. "
            "Put a row of headings above it."
        )
    places = [FoundColumn(column, position, column.name, "") for position, column in enumerate(columns[:width])]
    return Heading(separator, [place.heading for place in places], places, 0)


def missing_message(missing: Sequence[Column], headings: Sequence[str], line: int | None = None) -> str:
    wanted = "; ".join(c.name + (f" (or {', '.join(c.aliases[:3])})" if c.aliases else "") for c in missing)
    shown = ", ".join(repr(cell[:40]) for cell in headings[:20] if cell) + (" …" if len(headings) > 20 else "")
    return (
        f"missing {'column' if len(missing) == 1 else 'columns'}: {wanted}. "
        f"The headings{f' in row {line}' if line else ''} are {shown}."
    )


def _candidates(lines: list[str]) -> Iterator[_Candidate]:
    """Each way to split each row that is not numbers, up to where the numbers have clearly begun."""
    numeric = 0
    for number, line in enumerate(lines[:TITLE_ROWS]):
        if not line.strip(' \t;,|"'):
            continue
        if _STARTS_AS_NUMBER.match(line.lstrip(";,|\t ")) and not re.search(r"[^\W\d_eE]", line[:_LONGEST_ROW]):
            if (numeric := numeric + 1) > _ROWS_TRIED:
                return
            continue
        numeric = 0
        for separator in _SEPARATORS:
            if separator == SPACES or separator in line or line.count('"') % 2:
                cells, count = _split(lines[number : number + _ROWS_TRIED], separator)
                if 2 * sum(bool(_STARTS_AS_NUMBER.match(cell)) for cell in cells) < len(cells):
                    yield _Candidate(number, number + count, separator, cells)


def _split(lines: list[str], separator: str) -> tuple[list[str], int]:
    """The cells of the first row, and how many lines it takes: a spreadsheet's heading may hold line breaks."""
    first = re.sub(r"^\s*(#+|%|//) *", "", lines[0][:_LONGEST_ROW])
    if separator == SPACES:
        return [quoted or word for quoted, word in _WORDS.findall(first)], 1
    rows = [first, *(line[: _LONGEST_ROW // _ROWS_TRIED] for line in lines[1:])]
    reader = csv.reader((f"{row}\n" for row in rows), delimiter=separator, skipinitialspace=True)
    return [" ".join(cell.split()) for cell in next(reader, [])], reader.line_num


def _place(column: Column, row: _Candidate) -> FoundColumn | None:
    units = [(position, cell, column.unit_in(cell)) for position, cell in enumerate(row.cells)]
    places = [FoundColumn(column, position, cell, unit) for position, cell, unit in units if unit is not None]
    # Beside the time, "T [°C]" is no rival.
    places = [p for p in places if not p.unit or unit_size(p.unit, column.dimension) is not None] or places
    if len(places) > 1:
        which = " and ".join(f"{place.heading!r} (column {place.position + 1})" for place in places[:4])
        raise TableError(f"the column {column.name} is ambiguous: {which} could each be it. Rename all but one.")
    return places[0] if places else None


def _with_unit_row(places: list[FoundColumn], lines: list[str], row: _Candidate) -> tuple[list[FoundColumn], int]:
    """Many loggers write the units in a row of their own, under the names or over them."""
    below = next((n for n in range(row.end, min(len(lines), row.end + _ROWS_TRIED)) if lines[n].strip()), None)
    under = _units_in(lines, below, places, row) if below is not None else None
    if below is not None and under is not None:
        places = _with_units(places, under, below)
    for above in range(row.line - 1, max(row.line - _ROWS_TRIED, 0) - 1, -1):
        over = _units_in(lines, above, places, row, title=True)
        if over is not None:
            places = _with_units(places, over, above)
    return places, row.end if below is None or under is None else below + 1


def _units_in(
    lines: list[str], number: int, places: list[FoundColumn], row: _Candidate, title: bool = False
) -> list[str] | None:
    """For each place, if that line is a row of units. A `title` can hold one by chance, so most must fit there."""
    cells = _split([lines[number]], row.separator)[0]
    if cells and _UNITS_LABEL.fullmatch(cells[0]):
        cells = cells[1:] if len(cells) > len(row.cells) else ["", *cells[1:]]
    units = [cells[place.position].strip("[]() ") if place.position < len(cells) else "" for place in places]
    if not any(is_unit(unit) or unit == "-" for unit in units):
        return None
    if any(_STARTS_AS_NUMBER.match(unit) and "/" not in unit for unit in units):
        return None
    if title:
        fitting = [
            unit_size(u, p.column.dimension) is not None for p, u in zip(places, units, strict=True) if u.strip("-")
        ]
        if 2 * sum(fitting) <= len(fitting) or (row.separator == SPACES and len(cells) != len(row.cells)):
            return None
    if row.separator == SPACES and len(cells) != len(row.cells):
        raise TableError(f"row {number + 1} has {len(cells)} units for {len(row.cells)} columns. Give each column one.")
    return [unit.strip("-") for unit in units]


def _with_units(places: list[FoundColumn], units: list[str], number: int) -> list[FoundColumn]:
    for place, unit in zip(places, units, strict=True):
        if place.unit and unit and place.column.factor(unit) != place.column.factor(place.unit):
            raise TableError(f"the column {place.heading!r} has another unit, {unit}, in row {number + 1}. Keep one.")
    return [place._replace(unit=unit or place.unit) for place, unit in zip(places, units, strict=True)]


def units_in_titles(lines: list[str], heading: Heading) -> tuple[str, ...]:
    """A caution where a title names a unit that a column without one of its own could be in."""
    words = {word for line in lines[: heading.end] for word in _TITLE_UNIT.findall(line[:_LONGEST_ROW])}
    for place in heading.places:
        sizes = {word: unit_size(word, place.column.dimension) for word in sorted(words)} if not place.unit else {}
        if other := next((word for word, size in sizes.items() if size and size != place.column.factor("")), None):
            return (
                f"A row above the numbers speaks of {other}, but {place.heading!r} names no unit and was read in "
                f"{place.column.unit}. If that is wrong, head it '{place.heading} [{other}]'.",
            )
    return ()
