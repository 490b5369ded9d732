"""The rows under the headings, a block at a time: plain blocks by numpy, any other cell by cell."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from constructions.tables.cells import LARGEST_NUMBER, OTHER_MARK, mark_shown, number_in, shows_thousands
from constructions.tables.columns import TableError
from constructions.tables.heading import SPACES, Heading

_BLOCK = 10_000
_LINES_IN_A_CELL = 50
_COMMENT = re.compile(r"\s*(//|```|#+$|#+ +[^,;|\s]|#[a-z]|#[A-Z][a-z])")
"""Not a spreadsheet's #N/A or ####, which stand for a number."""


class Block(NamedTuple):
    first: int
    """The number of its first line in the file, from 1."""
    lines: list[str]


def blocks(lines: list[str], heading: Heading) -> Iterator[Block]:
    start = heading.end
    while start < len(lines):
        end = start + _BLOCK
        quotes = "".join(lines[start:end]).count('"')
        for extra, line in enumerate(lines[end : end + _LINES_IN_A_CELL] if quotes % 2 else (), 1):
            if line.count('"') % 2:
                end += extra
                break
        yield Block(start + 1, lines[start:end])
        start = end


def decimal_mark(lines: list[str], heading: Heading) -> str:
    """The mark that the first telling cell shows."""
    doubtful: tuple[int, str] | None = None
    for block in blocks(lines, heading):
        text = "".join(block.lines)
        if heading.separator == "," and '"' not in text:
            if "." in text:
                return "."
        elif "." in text or "," in text:
            for row, cells in _records(block, heading):
                for cell in cells:
                    if (mark := mark_shown(cell)) == "?":
                        doubtful = doubtful or (row, cell.strip())
                    elif mark:
                        return mark
            if doubtful:
                break
    if doubtful and ("," in doubtful[1] or heading.separator == ";"):
        raise TableError(
            f"row {doubtful[0]}: {doubtful[1]!r} is ambiguous, since no cell shows whether that mark is for decimals "
            "or for thousands. Save the numbers with another count of decimals, and with no thousands separator."
        )
    return "."


def numbers(block: Block, heading: Heading, mark: str) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    """Each row's number in the file, and its wanted cells in SI."""
    if not any(place.column.words for place in heading.places):
        with suppress(ValueError):
            return _plain(block, heading, mark)
    records = list(_records(block, heading))
    rows = np.array([row for row, _ in records], dtype=np.int64)
    values = np.empty((len(rows), len(heading.places)))
    awkward = []
    for index, place in enumerate(heading.places):
        if place.column.words:
            awkward.append((index, place))
            continue
        try:
            column = _with_points("\n".join(cells[index].replace("\n", "?") for _, cells in records), mark)
            values[:, index] = _checked(np.array(column.replace("_", "?").split("\n"), dtype=float))
            values[:, index] *= place.column.factor(place.unit)
        except ValueError:
            awkward.append((index, place))
    thousands = any(shows_thousands(cells[index]) for index, _ in awkward for _, cells in records)
    for at, (row, cells) in enumerate(records):
        for index, place in awkward:
            try:
                values[at, index] = number_in(cells[index], place, mark, thousands)
            except TableError as error:
                raise TableError(f"row {row}, column {place.heading!r}: {error}") from None
    return rows, values


def _plain(block: Block, heading: Heading, mark: str) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    """Raises ValueError unless every line is empty, or has the same cells, the wanted ones being bare numbers."""
    separator, width = heading.separator, len(heading.cells)
    rows = [row for row, line in enumerate(block.lines, block.first) if line.strip(separator)]
    text = "\n".join([block.lines[row - block.first] for row in rows])
    if separator != SPACES and '"' in text:
        text, separator = _unquoted(text, separator), "\t"
    lines = text.split("\n") if mark == "." else _with_points(text, mark).split("\n")
    if separator == SPACES:
        widths = {len(line.split()) for line in lines}
    else:
        spare = all(line.endswith(separator) for line in lines) and lines[0].count(separator) == width
        widths = {line.count(separator) + 1 - spare for line in lines}
    if widths != {width} or len(lines) != len(rows) or '"' in text or "#" in text or not text.strip():
        raise ValueError
    values = np.loadtxt(
        lines,
        delimiter=None if separator == SPACES else separator,
        usecols=[place.position for place in heading.places],
        ndmin=2,
    )
    if len(values) != len(rows):
        raise ValueError
    factors = np.array([place.column.factor(place.unit) for place in heading.places])
    return np.array(rows, dtype=np.int64), _checked(values) * factors


def _unquoted(text: str, separator: str) -> str:
    """The same cells without their quotation marks, between tabs."""
    parts = text.split('"')
    inside = "".join(parts[1::2])
    if len(parts) % 2 == 0 or "\n" in inside or "\t" in (inside if separator == "\t" else text):
        raise ValueError
    parts[::2] = '"'.join(parts[::2]).replace(separator, "\t").split('"')
    return "".join(parts)


def _with_points(text: str, mark: str) -> str:
    return text.replace(OTHER_MARK[mark], "?").replace(mark, ".")


def _checked(values: NDArray[np.float64]) -> NDArray[np.float64]:
    if not np.all(np.abs(values) < LARGEST_NUMBER):
        raise ValueError
    return values


def _records(block: Block, heading: Heading) -> Iterator[tuple[int, list[str]]]:
    """The wanted cells of each row that is not empty, a comment, or the headings again."""
    spaced, width = heading.separator == SPACES, len(heading.cells)
    positions = [place.position for place in heading.places]
    lines = (
        "\n" if _COMMENT.match(line) else f"{' '.join(line.split()) if spaced else line}\n" for line in block.lines
    )
    reader = csv.reader(lines, delimiter=heading.separator, skipinitialspace=True)
    done = 0
    try:
        for cells in reader:
            row, start, done = block.first + done, done, reader.line_num
            if done > start + 1 and (
                done > start + _LINES_IN_A_CELL or "".join(block.lines[start:done]).count('"') % 2
            ):
                raise TableError(f"row {row} opens a quotation mark that is not closed.")
            if not "".join(cells).strip() or (cells[0].strip() == heading.cells[0] and _repeats(cells, heading)):
                continue
            if len(cells) != width:
                if spaced or "".join(cells[width:]).strip():
                    hint = " If its decimal mark is a comma, separate the cells by semicolons."
                    raise TableError(
                        f"row {row} has {len(cells)} cells, but there are {width} "
                        + ("headings." if heading.end else "columns.")
                        + (hint if heading.separator == "," else "")
                    )
                cells += [""] * (width - len(cells))
            yield row, [cells[position] for position in positions]
    except csv.Error:
        raise TableError(f"row {block.first + done} has a cell that is too long, or an open quotation mark.") from None


def _repeats(cells: list[str], heading: Heading) -> bool:
    return [cell.strip() for cell in cells] == heading.cells
