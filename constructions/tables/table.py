"""A file as the wanted columns of numbers."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from constructions.document.reading import content_of, decoded
from constructions.tables.columns import Column, TableError
from constructions.tables.heading import Heading, assumed_heading, find_heading, missing_message, units_in_titles
from constructions.tables.rows import blocks, decimal_mark, numbers

LARGEST_TABLE = 400_000_000
MOST_ROWS = 4_000_000

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_CLOSING_ROWS = 10


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    columns: dict[str, NDArray[np.float64]]
    """By the caller's names, in SI units and radians. An optional column that the file lacks is not here."""
    rows: NDArray[np.int64]
    """The line of the file that each number is from, counted from 1, for messages."""
    heading: Heading
    cautions: tuple[str, ...] = ()
    """What the user should be told about how it was read."""

    def __getitem__(self, name: str) -> NDArray[np.float64]:
        return self.columns[name]

    def __contains__(self, name: str) -> bool:
        return name in self.columns

    def unit(self, name: str) -> str:
        """As the file names it; empty if it does not."""
        return next(place.unit for place in self.heading.places if place.column.name == name)

    def lacks(self, *columns: Column) -> TableError:
        """The error for optional columns that turn out to be needed."""
        return TableError(f"{self.name}: {missing_message(columns, self.heading.cells)}")


def read_table(
    path: Path, columns: Sequence[Column], progress: Callable[[float], None] | None = None, largest: int = LARGEST_TABLE
) -> Table:
    """`progress` is told the fraction done, and may raise to stop the reading. `largest` is in bytes."""
    text, guessed = table_text(path, largest)
    table = table_from_text(text, columns, str(path), progress)
    if guessed and not all(place.heading.isascii() and place.unit.isascii() for place in table.heading.places):
        caution = f"{path} is not UTF-8, so its headings were read in the Western Windows code page."
        return replace(table, cautions=(*table.cautions, caution))
    return table


def table_text(path: Path, largest: int = LARGEST_TABLE) -> tuple[str, bool]:
    """A file's text, and whether its encoding had to be guessed."""
    content = content_of(path, largest, "a table")
    if content.startswith(_WORKBOOKS):
        raise TableError(f"{path} is a workbook or an archive. Save the sheet as CSV.")
    return decoded(content, str(path))


def table_from_text(
    text: str,
    columns: Sequence[Column],
    name: str = "the table",
    progress: Callable[[float], None] | None = None,
    unheaded: Sequence[Column] = (),
) -> Table:
    """Cells without a row of headings are taken for the columns `unheaded`, if it has any."""
    if text.count("\n") > MOST_ROWS:
        raise TableError(f"{name} has more than {MOST_ROWS:,} rows, the limit for a table. Save a shorter part of it.")
    lines = text.split("\n")
    while lines and not lines[-1].strip():
        lines.pop()
    if not lines:
        raise TableError(f"{name} is empty.")
    try:
        heading = (assumed_heading(lines, unheaded) if unheaded else None) or find_heading(lines, columns)
        cautions = (*units_in_titles(lines, heading), *_drop_closing_words(lines, heading, name))
        mark = decimal_mark(lines, heading)
        parts = []
        for block in blocks(lines, heading):
            if progress:
                progress(block.first / len(lines))
            parts.append(numbers(block, heading, mark))
    except TableError as error:
        raise TableError(f"{name}: {error}") from None
    if not any(len(rows) for rows, _ in parts):
        raise TableError(f"{name} has headings, but no numbers under them.")
    found = {p.column.name: np.concatenate([part[:, i] for _, part in parts]) for i, p in enumerate(heading.places)}
    return Table(name, found, np.concatenate([rows for rows, _ in parts]), heading, cautions)


def _drop_closing_words(lines: list[str], heading: Heading, name: str) -> tuple[str, ...]:
    """Takes off what a logger writes under the numbers: rows of one cell that starts with a word."""
    cautions = []
    for _ in range(min(_CLOSING_ROWS, len(lines) - heading.end - 1) if len(heading.cells) > 1 else 0):
        last = lines[-1].strip().rstrip(heading.separator)
        alone = heading.separator not in last or not re.search(r"\d", last)
        if last and not (alone and re.match(r'[\s"*=<\[-]*[^\W\d]{2}', last)):
            break
        if last:
            cautions.append(f"{name}: row {len(lines)}, {last[:40]!r}, holds no readings and was left out.")
        lines.pop()
    return tuple(cautions)
