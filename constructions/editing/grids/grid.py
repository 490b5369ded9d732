"""What all tables have in common: their cells, and the edits that type, add, remove and paste."""

import math
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import ClassVar, NamedTuple, TypeAlias

import numpy as np

from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.inputs import number_from
from constructions.editing.rows import Row
from constructions.errors import DesignError
from constructions.expressions.kinds import as_number
from constructions.expressions.syntax import as_argument
from constructions.running import RunningPlot
from constructions.tables import Column, Table, TableError, table_from_text, table_text
from constructions.values import UNUSED, Undefined
from geodesign.errors import GeoDesignError
from geodesign.geometry.vectors import Array
from geodesign.wording import capitalised

Source: TypeAlias = str | float
"""A cell as the document has it: a number, an expression or a word. An empty text is no cell at all."""
Rows: TypeAlias = list[list[Source]]
Place: TypeAlias = tuple[int, int]
"""A row and a column, from 0."""
_LONGEST_TEXT = 2_000_000


class CellError(DesignError):
    def __init__(self, message: str, row: int, column: int) -> None:
        super().__init__(f"Row {row + 1}: {message}")
        self.place = row, column


class Cell(NamedTuple):
    text: str
    note: str = ""
    editable: bool = True


class GridEdit(NamedTuple):
    document: Document
    note: str = ""
    """What the user should know of what else it changed, or of how it was read."""


def rounded(number: float) -> float:
    """Without the errors of arithmetic, and whole if it is."""
    number = float(f"{number:.12g}")
    return int(number) if number.is_integer() else number


def spelt(source: Source) -> str:
    return source if isinstance(source, str) else f"{source + 0.0:.12g}"


@dataclass(frozen=True, eq=False)
class Grid(ABC):
    """One table of one design. Each edit gives a new document, or raises a `GeoDesignError` that says why not.

    An edit may leave a table unfinished, such as with its rows out of order. Its `fault` then says where.
    """

    design: Design
    name: str
    """Of the object that has it."""

    FEWEST: ClassVar[int] = 2
    MOST: ClassVar[int] = 3601
    OFFER: ClassVar[str]
    """What a button that opens it says."""

    @property
    @abstractmethod
    def title(self) -> str: ...

    @property
    @abstractmethod
    def hint(self) -> str: ...

    @abstractmethod
    def _columns(self) -> tuple[Column, ...]:
        """Each with the unit in which its plain numbers are."""

    @abstractmethod
    def _rows(self) -> Rows: ...

    @abstractmethod
    def _written(self, rows: Rows, edited: Place | None = None) -> GridEdit: ...

    @abstractmethod
    def _plots(self) -> list[RunningPlot]: ...

    @cached_property
    def columns(self) -> tuple[Column, ...]:
        return self._columns()

    @cached_property
    def rows(self) -> Rows:
        return self._rows()

    @property
    def settings(self) -> list[Row]:
        """What says how its rows are meant."""
        return []

    @cached_property
    def plots(self) -> list[RunningPlot]:
        """None while a cell has no value."""
        try:
            return self._plots() if self.rows else []
        except GeoDesignError:
            return []

    @cached_property
    def fault(self) -> CellError | None:
        try:
            self._check()
        except CellError as error:
            return error
        return None

    def _check(self) -> None:
        first, along = self._numbers[:, 0], self.columns[0]
        for row in np.flatnonzero(np.diff(first) <= 0)[:1].tolist():
            message = f"the {along.name} must be greater than the {first[row]:.12g} {along.unit} of the row before."
            raise CellError(message.replace(" °", "°"), row + 1, 0)

    @property
    def headings(self) -> list[str]:
        return [capitalised(column.name) + f", {column.unit}" * bool(column.unit) for column in self.columns]

    def options(self, column: int) -> list[str]:
        """The words that a column's cells are chosen from, if they are words."""
        return [spellings[0] for spellings in self.columns[column].words]

    def cell(self, row: int, column: int) -> Cell:
        source = self.rows[row][column]
        return Cell(spelt(source), editable=source != "")

    def number(self, source: Source, row: int, column: int) -> float:
        """In the column's unit."""
        if not isinstance(source, str):
            return source
        try:
            value = self.design.graph.value_of(source)
            if isinstance(value, Undefined) or value is UNUSED:
                raise DesignError(f"{source} has no value.")
            kind = self.columns[column]
            return self.design.units.si(as_number(value), kind.dimension) / kind.factor("")
        except DesignError as error:
            raise CellError(error.message, row, column) from None

    @cached_property
    def _numbers(self) -> Array:
        """Of a table without words."""
        cells = [[self.number(cell, row, at) for at, cell in enumerate(own)] for row, own in enumerate(self.rows)]
        return np.array(cells, dtype=float).reshape(-1, len(self.columns))

    def typed(self, row: int, column: int, text: str) -> GridEdit:
        """The row after the last is a new one."""
        rows = self._with_new_row(row) if row == len(self.rows) else [list(each) for each in self.rows]
        rows[row][column] = self._parsed(text, row, column)
        return self._counted(rows, (row, column))

    def _parsed(self, text: str, row: int, column: int) -> Source:
        if options := self.options(column):
            if (word := self.columns[column].word_in(text)) is None:
                raise CellError(f"choose from {', '.join(options)}.", row, column)
            return options[word]
        if not text.strip():
            raise CellError("the cell needs a number. To take the row away, press Delete.", row, column)
        self.number(text, row, column)
        return number_from(as_argument(text))

    def inserted(self, row: int) -> GridEdit:
        """With a new row, which has that place."""
        return self._counted(self._with_new_row(row), (row, -1))

    def _with_new_row(self, row: int) -> Rows:
        """Halfway between its neighbours, or a step beyond the last."""
        known = self._numbers
        if 0 < row < len(known):
            new = (known[row - 1] + known[row]) / 2
        else:
            near, far = (known[-1], known[-2:][0]) if row else (known[0], known[:2][-1])
            new = np.append(near[0] + ((near[0] - far[0]) or 1), near[1:])
        return [list(each) for each in (*self.rows[:row], map(rounded, new.tolist()), *self.rows[row:])]

    def removed(self, chosen: Collection[int]) -> GridEdit:
        return self._counted([list(each) for row, each in enumerate(self.rows) if row not in chosen])

    def _counted(self, rows: Rows, edited: Place | None = None) -> GridEdit:
        if not self.FEWEST <= len(rows) <= self.MOST:
            raise DesignError(f"This table has {self.FEWEST} to {self.MOST:,} rows, and that would make {len(rows):,}.")
        return self._written(rows, edited)

    def read(self, path: Path) -> GridEdit:
        """With the rows of a file."""
        return self.pasted(table_text(path, _LONGEST_TEXT)[0], name=path.name)

    def pasted(self, text: str, row: int = 0, column: int = 0, name: str = "What was pasted") -> GridEdit:
        """Cells under headings, or several columns from the first cell on, replace the table. Others go over it."""
        if len(text) > _LONGEST_TEXT:
            raise TableError(f"{name} is too long: this table has {self.MOST:,} rows at most.")
        text = text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
        table = table_from_text(text, self._known_columns, name, unheaded=self.columns[column:])
        if table.heading.end or (row == column == 0 and len(table.columns) > 1):
            document, note = self._replaced(table)
        else:
            document, note = self._overlaid(table, row)
        return GridEdit(document, " ".join(filter(None, (*table.cautions, note))))

    @property
    def _known_columns(self) -> Sequence[Column]:
        return self.columns

    def _cells_of(self, table: Table) -> Iterator[dict[int, Source]]:
        """For each row, the cells that it has by their columns."""
        if len(table.rows) > self.MOST:
            raise TableError(f"{table.name} has {len(table.rows):,} rows, and this table has {self.MOST:,} at most.")
        found = [
            (at, column.words, (table[column.name] / (1 if column.words else column.factor(""))).tolist())
            for at, column in enumerate(self.columns)
            if column.name in table
        ]
        for row in range(len(table.rows)):
            yield {
                at: words[int(cells[row])][0] if words else rounded(cells[row])
                for at, words, cells in found
                if not math.isnan(cells[row])
            }

    def _replaced(self, table: Table) -> GridEdit:
        if len(table.columns) < 2:
            raise table.lacks(*(column for column in self.columns if column.name not in table))
        rows: Rows = [[cells.get(at, 0) for at in range(len(self.columns))] for cells in self._cells_of(table)]
        falling = (np.diff(table[self.columns[0].name]) < 0).all()
        return self._counted(rows[::-1] if falling else rows)

    def _overlaid(self, table: Table, first: int) -> GridEdit:
        rows = [list(each) for each in self.rows]
        for row, cells in enumerate(self._cells_of(table), first):
            if row == len(rows):
                if 0 not in cells:
                    raise TableError(
                        f"{table.name} runs past the last row. Paste it together with the {self.columns[0].name}, or "
                        "add rows first."
                    )
                rows.append([0] * len(self.columns))
            rows[row] = [cells.get(at, old) for at, old in enumerate(rows[row])]
        return self._counted(rows)

    def copied(self, rows: Sequence[int] = (), columns: Sequence[int] = ()) -> str:
        """As numbers between tabs. All of it, if nothing is named or everything is, comes with its headings."""
        rows, columns = rows or range(len(self.rows)), columns or range(len(self.columns))
        lines = [self.headings] * ((len(rows), len(columns)) == (len(self.rows), len(self.columns)))
        for row in rows:
            lines.append([self._copy_of(row, column) for column in columns])
        return "".join("\t".join(line) + "\n" for line in lines)

    def _copy_of(self, row: int, column: int) -> str:
        source = self.rows[row][column]
        if self.options(column) or source == "":
            return self.cell(row, column).text
        return spelt(self.number(source, row, column))
