"""A cam's rises, dwells and falls as a table, which is read from `segments([...])` and written back there."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.deleting import deleted
from constructions.editing.grids.grid import Cell, CellError, Grid, GridEdit, Place, Rows, Source, rounded, spelt
from constructions.editing.grids.lifts import lift_plots
from constructions.editing.inputs import number_from
from constructions.errors import DesignError, Key
from constructions.expressions.syntax import Expression, as_argument, as_text, parse
from constructions.expressions.units import ANGLE, LENGTH, Quantity
from constructions.running import RunningPlot
from constructions.tables import Column, Table, TableError
from geodesign.cams.segments import MotionSegment, lift_of, strung
from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import CLOSURE
from geodesign.mechanism.laws import CAM_LAWS

_KIND, _SPAN, _HEIGHT, _LAW = range(4)
_KINDS = (("rise", "up", "lift"), ("dwell", "rest", "hold", "pause"), ("fall", "return", "down"))
_SIGNS: dict[Source, int] = {"rise": 1, "dwell": 0, "fall": -1}
_SPELLINGS = {
    "cycloidal": ("cycloid",),
    "harmonic": ("simple harmonic", "SHM"),
    "3-4-5": ("3-4-5 polynomial", "polynomial 3-4-5"),
    "4-5-6-7": ("4-5-6-7 polynomial", "polynomial 4-5-6-7"),
    "modified sine": ("mod sine",),
    "modified trapezoid": ("mod trap", "modified trapezoidal"),
    "parabolic": ("constant acceleration",),
}
_SWING = Column("swing", ANGLE, "°", required=False, blank=math.nan)
_USUAL_LAW, _NEW_SPAN, _NEW_HEIGHT = "cycloidal", 30, 10
_REST = "360 - "
"""How a dwell begins that takes the rest of the turn."""


@dataclass(frozen=True, eq=False)
class SegmentsGrid(Grid):
    """A cell that names one of the design's inputs shows its value, and typing there sets that input."""

    key: Key
    """Of the expression that has the list."""
    listed: Expression
    turned: bool = False
    """The edit that is being made turns its lifts from lengths into angles, or back."""

    FEWEST, MOST = 1, 60
    OFFER = "Edit the motion as a table…"

    title = "The follower's motion"
    hint = "From where it is drawn, over one turn of the cam. The rows further down make up for what you change."

    @cached_property
    def _calls(self) -> list[list[str]]:
        """Each segment's rule and arguments. One that is computed some other way is taken as it comes out."""
        source, found = self.design.document.get(self.key), []
        for item in self.listed.arguments:
            if item.is_call(*map(str, _SIGNS)):
                found.append([item.text, *(source[slice(*each.span)] for each in item.arguments)])
            elif isinstance(piece := self.design.graph.value_of(source[slice(*item.span)]), MotionSegment):
                unit = self.design.units.factor(ANGLE if piece.angular else LENGTH)
                height, span = spelt(abs(piece.rise) / unit) + "°" * piece.angular, spelt(math.degrees(piece.span))
                moving = ["rise" if piece.rise > 0 else "fall", height, span, as_text(piece.law)]
                found.append(moving if piece.rise else ["dwell", span])
        return found

    @cached_property
    def _angular(self) -> bool:
        heights = (self.design.graph.value_of(call[1]) for call in self._calls if call[0] != "dwell" and call[1:])
        return any(isinstance(height, Quantity) and height.dimension == ANGLE for height in heights) != self.turned

    def _columns(self) -> tuple[Column, ...]:
        heights = ("height", "stroke", "displacement", "h", "Hub")
        lift = Column("lift", LENGTH, self.design.units.length, heights, required=False, blank=math.nan)
        laws = tuple((law, *_SPELLINGS.get(law, ())) for law in CAM_LAWS)
        return (
            Column("motion", aliases=("segment", "kind", "type", "phase"), required=False, words=_KINDS),
            Column("angle", ANGLE, "°", ("span", "cam angle", "duration", "beta", "β", "Winkel")),
            replace(_SWING, aliases=("lift", *heights)) if self._angular else lift,
            Column("law", aliases=("motion law", "curve", "profile"), required=False, words=laws, blank=math.nan),
        )

    @property
    def _known_columns(self) -> Sequence[Column]:
        return self.columns if self._angular else (*self.columns, replace(_SWING, unless="lift"))

    def _rows(self) -> Rows:
        rows: Rows = []
        for kind, *given in self._calls:
            if kind == "dwell":
                rows.append([kind, number_from((*given, "0")[0]), "", ""])
                continue
            height, span, law = (*given, *("0", "0", as_text(_USUAL_LAW))[len(given) :])[:3]
            bare = number_from(height.removesuffix("°"))
            rows.append([kind, number_from(span), height if isinstance(bare, str) else bare, law])
        return rows

    def _input(self, source: Source) -> Key | None:
        """The key of the input that a cell names, if the design presents one."""
        document = self.design.document
        if source not in document.inputs:
            return None
        return next(((table, str(source)) for table in ("values", "choices") if source in document.get((table,))), None)

    def _law(self, source: Source) -> str:
        return str(source if source in CAM_LAWS else self.design.graph.value_of(str(source))).strip().lower()

    def cell(self, row: int, column: int) -> Cell:
        source = self.rows[row][column]
        if column == _LAW and source:
            return Cell(self._law(source))
        rest = self._is_rest(self.rows[row]) and column == _SPAN
        if column != _KIND and (rest or self._input(source)):
            with suppress(CellError):
                note = "The rest of the turn" if rest else f"The input {source}"
                return Cell(spelt(rounded(self.number(source, row, column))), note)
        return super().cell(row, column)

    def _is_rest(self, cells: list[Source]) -> bool:
        key = self._input(cells[_SPAN])
        return cells[_KIND] == "dwell" and str(self.design.document.get(key) if key else cells[_SPAN]).startswith(_REST)

    def _segments(self) -> list[MotionSegment]:
        found = []
        for row, (kind, span, height, law) in enumerate(self.rows):
            rise = _SIGNS[kind] * self.number(height or 0, row, _HEIGHT) * self.columns[_HEIGHT].factor("")
            named = self._law(law or _USUAL_LAW)
            try:
                found.append(MotionSegment(math.radians(self.number(span, row, _SPAN)), rise, named, self._angular))
            except NoSolution as reason:
                raise CellError(str(reason), row, _SPAN if named in CAM_LAWS else _LAW) from None
        return found

    def _check(self) -> None:
        segments = self._segments()
        try:
            lift_of(segments)
        except NoSolution as reason:
            if abs(sum(each.span for each in segments) - math.tau) > CLOSURE:
                raise CellError(str(reason), max(len(segments) - 1, 0), _SPAN) from None
            raise CellError(str(reason), max(row for row, each in enumerate(segments) if each.rise), _HEIGHT) from None

    def _plots(self) -> list[RunningPlot]:
        segments = self._segments()
        if not any(each.span > CLOSURE for each in segments):
            return []
        return lift_plots(
            self.design, self.name, strung([*segments, MotionSegment(math.tau)] if self.fault else segments)
        )

    def _with_new_row(self, row: int) -> Rows:
        """A dwell, which takes what is missing of the turn, or else some of another dwell."""
        spans = self._sizes(self.rows, _SPAN)
        spare = [span for cells, span in zip(self.rows, spans, strict=True) if cells[_KIND] == "dwell"][-1:]
        span = max(rounded(360 - sum(spans)), 0) or min(_NEW_SPAN, rounded(max([0, *spare]) / 2))
        rows = [list(each) for each in self.rows]
        rows.insert(row, ["dwell", span, "", ""])
        return rows

    def _sizes(self, rows: Rows, column: int) -> list[float]:
        """The spans, or the heights with their signs."""
        signs = (_SIGNS[cells[_KIND]] if column == _HEIGHT else 1 for cells in rows)
        return [sign * self.number(rows[row][column] or 0, row, column) for row, sign in enumerate(signs)]

    def typed(self, row: int, column: int, text: str) -> GridEdit:
        if row == len(self.rows):
            return super().typed(row, column, text) if column in (_KIND, _SPAN) else self._new_rise(column, text)
        if column == _HEIGHT and self._is_other_kind(text):
            return self._turned_by(row, text)
        source, value = self.rows[row][column], self._parsed(text, row, column)
        first = next(at for at, cells in enumerate(self.rows) if cells[column] == source) == row
        plain = column == _LAW or not parse(value).names
        if not (column != _KIND and first and plain and (key := self._input(source))):
            return super().typed(row, column, text)
        design = self.design.redrafted(self.design.document.edited({key: self._for_input(key, value, column)}))
        return replace(self, design=design)._written([list(each) for each in self.rows], (row, column))

    def _turned_by(self, row: int, text: str) -> GridEdit:
        """The other lifts keep their numbers."""
        other, rows = replace(self, turned=True), [list(each) for each in self.rows]
        for cells, height in zip(rows, self._sizes(rows, _HEIGHT), strict=True):
            cells[_HEIGHT] = rounded(abs(height))
        rows[row][_HEIGHT] = other._parsed(text, row, _HEIGHT)
        return other._written(rows, (row, _HEIGHT))

    def _is_other_kind(self, text: str) -> bool:
        with suppress(DesignError):
            value = self.design.graph.value_of(text)
            return isinstance(value, Quantity) and value.dimension == (LENGTH if self._angular else ANGLE)
        return False

    def _new_rise(self, column: int, text: str) -> GridEdit:
        """A lift or a law is typed into the row after the last."""
        rows = self._with_new_row(row := len(self.rows))
        rows[row][_KIND] = "fall" if sum(self._sizes(rows, _HEIGHT)) > 0 else "rise"
        rows[row][column] = self._parsed(text, row, column)
        return self._counted(rows, (row, _KIND))

    def _for_input(self, key: Key, value: Source, column: int) -> Source:
        """A plain number there is in the input's own unit."""
        unit, own = self.columns[column].unit, self.design.document.inputs[str(key[1])].unit
        other = unit != own if own else self._angular and column == _HEIGHT
        return f"{spelt(value)} {unit}" if other and not isinstance(value, str) else value

    def _replaced(self, table: Table) -> GridEdit:
        """Without a column of motions, the lifts have signs."""
        if self.columns[_HEIGHT].name not in table:
            if _SWING.name not in table:
                raise table.lacks(self.columns[_HEIGHT])
            return replace(self, turned=True)._replaced(table)
        rows: Rows = []
        for row, cells in enumerate(self._cells_of(table)):
            height = float(cells.get(_HEIGHT, 0))
            kind = cells.get(_KIND) or ("rise" if height > 0 else "fall" if height else "dwell")
            if _SPAN not in cells or (kind == "dwell") != (height == 0) or (kind == "rise" and height < 0):
                raise TableError(
                    f"{table.name}: row {table.rows[row]} needs an angle, and a rise or fall also how far it moves the "
                    "follower. A dwell has no lift."
                )
            rows.append([kind, cells[_SPAN], rounded(abs(height)), cells.get(_LAW, "")])
        lawless = any(cells[_KIND] != "dwell" and not cells[_LAW] for cells in rows)
        document = self._counted(rows, (len(rows), _KIND)).document
        return GridEdit(document, f"Where no law was given it is {_USUAL_LAW}." * lawless)

    def _overlaid(self, table: Table, first: int) -> GridEdit:
        rows = [list(each) for each in self.rows]
        for row, cells in enumerate(self._cells_of(table), first):
            rows += [["dwell", 0, "", ""]] * (row == len(rows))
            rows[row] = [cells.get(at, old) for at, old in enumerate(rows[row])]
            if rows[row][_KIND] == "dwell" and cells.get(_HEIGHT):
                raise CellError("a dwell has no lift. Make it a rise or a fall first.", row, _HEIGHT)
        return self._counted(rows, (first + len(table.rows) - 1, _KIND))

    def _written(self, rows: Rows, edited: Place | None = None) -> GridEdit:
        """A row that is added or taken away is made up for anywhere, and a cell only further down."""
        row, column = edited or (-1, -1)
        self._complete(rows)
        free = [
            at
            for at in reversed(range(len(rows)))
            if at > row or (at != row and (column < 0 or row == len(self.rows) == len(rows) - 1))
        ]
        changes: dict[Key, Any] = {}
        notes = [
            self._close_turn(rows, free, changes),
            self._close_lift(rows, [at for at in free if at > row], changes),
        ]
        source, (start, end) = self.design.document.get(self.key), self.listed.span
        if rows != self.rows or self.turned:
            changes[self.key] = f"{source[:start]}[{', '.join(map(self._call, rows))}]{source[end:]}"
        return GridEdit(self._without_orphans(self.design.document.edited(changes)), " ".join(filter(None, notes)))

    def _complete(self, rows: Rows) -> None:
        """A row that has become a rise or a fall gets a lift and a law, and one that has become a dwell loses them."""
        for cells in rows:
            if cells[_KIND] == "dwell":
                cells[_HEIGHT:] = "", ""
                continue
            cells[_LAW] = cells[_LAW] or _USUAL_LAW
            if cells[_HEIGHT] == "":
                heights = self._sizes(rows, _HEIGHT)
                lacking = rounded(-_SIGNS[cells[_KIND]] * sum(heights))
                cells[_HEIGHT] = lacking if lacking > 0 else rounded(max(map(abs, heights)) / 2) or _NEW_HEIGHT

    def _close_turn(self, rows: Rows, free: list[int], changes: dict[Key, Any]) -> str:
        """By the dwell that takes the rest of the turn, or else by the last that is `free` and a number."""
        if (row := next((at for at, cells in enumerate(rows) if self._is_rest(cells)), None)) is not None:
            others = [cells[_SPAN] for cells in rows if not self._is_rest(cells)]
            terms = (
                f"({as_argument(each)})" if isinstance(each, str) and parse(each).calls else spelt(each)
                for each in others
            )
            self._set(rows, (row, _SPAN), _REST + (" - ".join(terms) or "0"), changes)
            return ""
        spans = self._sizes(rows, _SPAN)
        missing = round(360 - sum(spans), 9)
        for row in free if missing else ():
            if rows[row][_KIND] == "dwell" and spans[row] + missing >= 0 and self._is_free(rows, row, _SPAN):
                self._set(rows, (row, _SPAN), span := rounded(spans[row] + missing), changes)
                return f"Row {row + 1} is now {spelt(span)}°, to make up the turn."
        return ""

    def _close_lift(self, rows: Rows, free: list[int], changes: dict[Key, Any]) -> str:
        heights = self._sizes(rows, _HEIGHT)
        left = round(sum(heights), 9)
        for row in free if left else ():
            height = rounded(_SIGNS[rows[row][_KIND]] * (heights[row] - left))
            if height > 0 and self._is_free(rows, row, _HEIGHT):
                self._set(rows, (row, _HEIGHT), height, changes)
                size = f"{spelt(height)} {self.columns[_HEIGHT].unit}".replace(" °", "°")
                return f"Row {row + 1} now {rows[row][_KIND]}s by {size}, to end where it began."
        return ""

    def _is_free(self, rows: Rows, row: int, column: int) -> bool:
        """An expression that the user wrote stays."""
        source = rows[row][column]
        return bool(self._input(source)) or not parse(source).names

    def _set(self, rows: Rows, place: Place, value: Source, changes: dict[Key, Any]) -> None:
        """Through the input that the cell names, unless another cell names it too."""
        row, column = place
        key = self._input(source := rows[row][column])
        if key and sum(cells.count(source) for cells in rows) == 1:
            changes[key] = self._for_input(key, value, column)
        else:
            rows[row][column] = value

    def _call(self, cells: list[Source]) -> str:
        kind, span, height, law = cells
        if kind == "dwell":
            return f"dwell({as_argument(spelt(span))})"
        size = as_argument(spelt(height)) + "°" * (self._angular and not isinstance(height, str))
        return f"{kind}({size}, {as_argument(spelt(span))}, {as_text(str(law)) if law in CAM_LAWS else law})"

    def _without_orphans(self, document: Document) -> Document:
        """An input that only the table used, and uses no more, would be a field that does nothing."""
        named = [name for name in self.listed.names if self._input(name)]
        while named and document != self.design.document:
            design: Design = self.design.redrafted(document)
            texts = " ".join(step.text for step in document.steps)
            if not (
                orphans := [name for name in named if not design.graph.children[name] and f"{{{name}" not in texts]
            ):
                break
            with suppress(DesignError):
                document = deleted(design, orphans)[0]
            named = [name for name in named if name not in orphans]
        return document
