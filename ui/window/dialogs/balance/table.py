"""Every method's figures, side by side."""

import math
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from constructions.methods import BARE, HEADINGS, Outcome, Shortlist
from constructions.sizing import SIZED_HEADINGS, SizedOutcome
from geodesign.wording import capitalised
from ui.drawing.theme import Theme, colour_named
from ui.window.dialogs.balance.captions import CAPTION, Caption, Captions
from ui.window.dialogs.balance.trials import Trials
from ui.window.widgets.looks import tip

_NUMBERS = range(1, len(HEADINGS) - 2)
_WORDS = range(len(HEADINGS) - 2, len(HEADINGS))
"""The extra parts and the verdict. These can be long, so they are shown for the chosen method alone."""
_LEFT, _PIECES = len(HEADINGS), len(HEADINGS) + 1
_SIZED = range(_PIECES + 1, _PIECES + 1 + len(SIZED_HEADINGS))
_EXPLAINED = {
    _LEFT: "What is left of force and moment together: of the peak force on one of two feet, a machine's length apart",
    _PIECES: "How many more there are to make or to buy. A pair of gears is two, and a belt with its pulleys three",
}
_PADDING = 22
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class MethodRow(QTreeWidgetItem):
    def __init__(self, outcome: Outcome, order: int) -> None:
        super().__init__()
        self.outcome, self.order = outcome, order
        self.sized: SizedOutcome | None = None
        self.place: float = math.inf
        """Among those that are recommended."""

    def rank(self, column: int) -> tuple[int, Any]:
        figures = self.outcome.figures
        group = 0 if self.outcome.method == BARE else 1 if figures else 2
        if not (figures and column):
            return group, (self.place, self.order)
        if column in _SIZED:
            mass, limit = (self.sized.mass, self.sized.speed_limit) if self.sized else (None, None)
            return group, (mass or math.inf, -(limit or 0))[column - _SIZED[0]]
        return group, (*figures.ranks, figures.shaking, figures.pieces)[column - 1]

    def __lt__(self, other: QTreeWidgetItem) -> bool:
        tree = self.treeWidget()
        assert isinstance(other, MethodRow)
        assert tree is not None
        mine, theirs = self.rank(tree.sortColumn()), other.rank(tree.sortColumn())
        downwards = tree.header().sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
        return mine > theirs if downwards and mine[0] != theirs[0] else mine < theirs


class MethodTable(QTreeWidget):
    chosen = Signal(str)

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._theme = theme
        self.rows: dict[str, MethodRow] = {}
        self.setRootIsDecorated(False)
        self.setAccessibleName("All methods")
        self.setItemDelegateForColumn(0, Captions(self, theme))
        self.setHeaderLabels([*map(capitalised, (*HEADINGS, "shaking", "pieces", *SIZED_HEADINGS))])
        header = self.header()
        header.moveSection(_PIECES, 4)
        header.moveSection(header.visualIndex(_LEFT), 1)
        header.setStretchLastSection(False)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for column in range(1, self.columnCount()):
            self.headerItem().setTextAlignment(column, _RIGHT)
            self.setColumnHidden(column, column in _WORDS)
        for column, words in _EXPLAINED.items():
            self.headerItem().setToolTip(column, tip(words))
        self.setSortingEnabled(True)
        self.sortByColumn(0, Qt.SortOrder.AscendingOrder)
        self.currentItemChanged.connect(lambda row: self.chosen.emit(row.outcome.method) if row else None)

    def show_methods(self, few: Shortlist, trials: Trials, current: str) -> None:
        self.blockSignals(True)
        self.setSortingEnabled(False)
        if self.rows.keys() - trials.outcomes.keys():
            self.clear()
            self.rows.clear()
        places = {each.method: place for place, each in enumerate(few.methods)}
        for name, outcome in trials.outcomes.items():
            shown = outcome, trials.sized.get(name), places.get(name, math.inf)
            if (row := self.rows.get(name)) is None:
                row = self.rows[name] = MethodRow(outcome, len(self.rows))
                self.addTopLevelItem(row)
            elif row.outcome is outcome and row.sized is shown[1] and row.place == shown[2]:
                continue
            row.outcome, row.sized, row.place = shown
            self._fill(row)
        self.setSortingEnabled(True)
        for row in self.rows.values():
            row.setFirstColumnSpanned(not row.outcome.figures)
        for column in range(1, self.columnCount()):  # the header's own widths would leave none for the titles
            texts = (item.text(column) for item in (self.headerItem(), *self.rows.values()))
            self.setColumnWidth(column, max(map(self.fontMetrics().horizontalAdvance, texts)) + _PADDING)
        if current in self.rows and self.currentItem() is not self.rows[current]:
            self.setCurrentItem(self.rows[current])
        self.blockSignals(False)

    def _fill(self, row: MethodRow) -> None:
        outcome, figures, sized, marked = row.outcome, row.outcome.figures, row.sized, row.place < math.inf
        reason = f"Does not apply: {outcome.reason}" * (not figures)
        caption = Caption("★ " * marked + outcome.title, outcome.method * (outcome.method != BARE), reason)
        caption.bold, caption.faint = marked, not figures
        row.setData(0, CAPTION, caption)
        row.setText(0, str(caption))
        row.setToolTip(0, tip(reason))
        if not figures:
            return
        if outcome.method == BARE:
            self.setColumnHidden(_NUMBERS[-1], figures.rocking_couple is None)
        cells = (*outcome.cells, f"{figures.shaking:.0%}", str(figures.pieces), *(sized.cells if sized else ("", "")))
        for column, cell in list(enumerate(cells))[1:]:
            row.setText(column, cell)
            row.setTextAlignment(column, _RIGHT)
        for column in _SIZED:
            row.setToolTip(column, tip(f"{sized.remark}. {sized.reason}" if sized else ""))
            row.setForeground(column, colour_named(self._theme.bad if sized and sized.failed else self._theme.ink))
