"""Every balancing method on the user's machine, side by side, to pick one."""

import math
from collections.abc import Sequence
from concurrent.futures import CancelledError, Future
from functools import partial
from queue import SimpleQueue
from typing import Any

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QFrame,
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QLineEdit,
    QProgressBar,
    QScrollArea,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from constructions import METHODS, Design, balanced
from constructions.methods import BARE, HEADINGS, NOTE, SHAPE, Outcome, TableSetting, compared, outcome_of
from constructions.sizing import SIZED_HEADINGS, SIZED_NOTE, SizedOutcome, sized, sized_outcome, weakness
from geodesign import GeoDesignError
from geodesign.wording import capitalised
from ui.drawing.picture import thumbnail
from ui.drawing.theme import Theme, colour_named
from ui.window.document.background import Tally, followed, started
from ui.window.widgets.choosers import table_chooser
from ui.window.widgets.looks import plain_label, tip

_PICTURE = QSize(400, 230)
_NUMBERS = range(1, len(HEADINGS) - 2)
"""The columns that are ranged right."""
_SIZED = range(len(HEADINGS), len(HEADINGS) + len(SIZED_HEADINGS))
"""These are shown after the numbers."""
_EXTRA = len(HEADINGS) - 2
"""The list of extra parts can be long, so it is shown for the chosen method alone."""
_MOST_STEPS = 9


def _padded(cells: Sequence[str]) -> list[str]:
    """The words keep their distance from the numbers before them."""
    return [f"   {cell}" if column > _NUMBERS[-1] else cell for column, cell in enumerate(cells)]


class MethodRow(QTreeWidgetItem):
    def __init__(self, outcome: Outcome, order: int) -> None:
        super().__init__()
        self.outcome, self.order = outcome, order
        self.sized: SizedOutcome | None = None

    def rank(self, column: int) -> tuple[int, Any]:
        figures = self.outcome.figures
        group = 0 if self.outcome.method == BARE else 1 if figures else 2
        if not (figures and column):
            return group, self.order
        if column in _SIZED:
            mass, limit = (self.sized.mass, self.sized.speed_limit) if self.sized else (None, None)
            return group, (mass or math.inf, -(limit or 0))[column - _SIZED[0]]
        return group, figures.ranks[column - 1]

    def __lt__(self, other: QTreeWidgetItem) -> bool:
        tree = self.treeWidget()
        assert isinstance(other, MethodRow)
        assert tree is not None
        mine, theirs = self.rank(tree.sortColumn()), other.rank(tree.sortColumn())
        downwards = tree.header().sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
        return mine > theirs if downwards and mine[0] != theirs[0] else mine < theirs


class BalanceDialog(QDialog):
    def __init__(self, parent: QWidget, design: Design, theme: Theme) -> None:
        super().__init__(parent)
        self.setWindowTitle("Balance the machine")
        self._design, self._theme = design, theme
        self.balanced: Design | None = None
        self.warning = ""
        """If that does not hold."""
        self._sizing: tuple[Future[SizedOutcome], dict[str, str], Tally] | None = None
        self.rows: dict[str, MethodRow] = {}
        self.fields: dict[str, QLineEdit | QComboBox] = {}
        self._settings: dict[str, dict[str, str]] = {name: {} for name in METHODS}
        self._arrived: SimpleQueue[Outcome] = SimpleQueue()
        self._open = True
        self.table = QTreeWidget()
        self.table.setRootIsDecorated(False)
        self.table.setSortingEnabled(True)
        self.table.setAccessibleName("Methods")
        self.table.setHeaderLabels([*_padded([*map(capitalised, HEADINGS)]), *map(capitalised, SIZED_HEADINGS)])
        self.table.setColumnHidden(_EXTRA, True)
        for place, column in enumerate(_SIZED, _NUMBERS[-1] + 1):
            self.table.header().moveSection(column, place)
        self.table.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        for column in (*_NUMBERS, *_SIZED):
            self.table.headerItem().setTextAlignment(column, Qt.AlignmentFlag.AlignRight)
        self.table.sortByColumn(0, Qt.SortOrder.AscendingOrder)
        self.table.currentItemChanged.connect(self._chosen)
        self.picture, self.progress = QLabel(), QProgressBar(maximum=len(METHODS) + 1, textVisible=False)
        self.picture.setFixedSize(_PICTURE)
        self.heading, self.words = plain_label(role="heading"), plain_label(wrap=True)
        self.trouble = plain_label(role="error", wrap=True)
        self.shape = QComboBox()
        self.shape.addItems(["real parts", "ideal masses"])
        self.shape.setAccessibleName(SHAPE.label)
        self._form = QFormLayout()
        self._form.setContentsMargins(0, 0, 4, 0)
        self._form.setVerticalSpacing(4)
        self.table.header().setSectionResizeMode(len(HEADINGS) - 1, QHeaderView.ResizeMode.Stretch)
        self._lay_out()
        self._work: list[Future[None]] = [started(self._compare)]
        self._watch = QTimer(self, interval=25)
        self._watch.timeout.connect(self._collect)
        self._watch.start()

    def _lay_out(self) -> None:
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = buttons.addButton("&Use this method", QDialogButtonBox.ButtonRole.AcceptRole)
        self.go.setEnabled(False)
        buttons.accepted.connect(self._use)
        buttons.rejected.connect(self.reject)
        words, below, foot, layout = QVBoxLayout(), QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        for label in (self.heading, self.words, self.trouble):
            words.addWidget(label)
        words.addStretch()
        below.addWidget(self.picture)
        below.addLayout(words, 4)
        settings, page = QScrollArea(widgetResizable=True), QWidget()
        settings.setFrameShape(QFrame.Shape.NoFrame)
        page.setLayout(self._form)
        settings.setWidget(page)
        settings.setFixedHeight(_PICTURE.height())
        settings.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        below.addWidget(settings, 5)
        below.setSpacing(14)
        foot.addWidget(self.progress)
        foot.addStretch(1)
        foot.addWidget(plain_label("Give it"))
        foot.addWidget(self.shape)
        foot.addWidget(buttons)
        layout.addWidget(self.table, 1)
        layout.addWidget(plain_label(f"{NOTE} {SIZED_NOTE} Click a heading to sort.", "note", wrap=True))
        layout.addLayout(below)
        layout.addLayout(foot)
        self.resize(QSize(1240, 800).boundedTo(self.screen().availableSize() - QSize(40, 70)))

    @property
    def complete(self) -> bool:
        return not self._work

    def _compare(self) -> None:
        for outcome in compared(self._design):
            self._arrived.put(outcome)
            if not self._open:
                return

    def done(self, result: int) -> None:
        self._open = False
        self._stop_sizing()
        self._watch.stop()
        super().done(result)

    def _collect(self) -> None:
        finished = [work for work in self._work if work.done()]
        while not self._arrived.empty():
            self._show(self._arrived.get())
        for work in finished:
            self._work.remove(work)
            try:
                work.result()
            except GeoDesignError as error:
                self.trouble.setText(str(error))
        if not self._work:
            self._size_next()
        done = sum(row.sized is not None or not row.outcome.figures for row in self.rows.values())
        self.progress.setValue(len(self.rows) if self._work else done)
        self.progress.setVisible(bool(self._work or self._sizing))

    def _size_next(self) -> None:
        """One at a time, the chosen method first."""
        if self._sizing:
            future, settings, _ = self._sizing
            if not future.done():
                return
            self._sizing = None
            if not isinstance(future.exception(), CancelledError) and settings is self._asked(future.result().method):
                self._show_sized(self.rows[future.result().method], future.result())
        waiting = [name for name, row in self.rows.items() if row.outcome.figures and not row.sized]
        if waiting:
            name, tally = self._method if self._method in waiting else waiting[0], Tally()
            settings = self._asked(name)
            self._sizing = started(partial(sized_outcome, self._design, name, settings, tally)), settings, tally

    def _asked(self, name: str) -> dict[str, str]:
        return self._settings.setdefault(name, {})

    def _stop_sizing(self) -> None:
        if self._sizing:
            self._sizing[2].wanted = False

    def _show_sized(self, row: MethodRow, sized: SizedOutcome | None) -> None:
        row.sized, waiting = sized, "…" * bool(row.outcome.figures)
        weak = "It does not hold at its speed." * bool(sized and sized.holds is False)
        for column, cell in zip(_SIZED, sized.cells if sized else (waiting, waiting), strict=True):
            row.setText(column, cell)
            row.setTextAlignment(column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            row.setToolTip(column, tip(weak or (sized.reason if sized else "")))
            row.setForeground(column, colour_named(self._theme.bad if weak else self._theme.ink))

    def _show(self, outcome: Outcome) -> None:
        if (row := self.rows.get(outcome.method)) is None:
            row = self.rows[outcome.method] = MethodRow(outcome, len(self.rows))
            self.table.addTopLevelItem(row)
        row.outcome = outcome
        if outcome.method == BARE and outcome.figures:
            self.table.setColumnHidden(_NUMBERS[-1], outcome.figures.rocking_couple is None)
        self._show_sized(row, None)
        cells = outcome.cells if outcome.figures else (outcome.method, *[""] * (len(HEADINGS) - 2), "Does not apply")
        for column, cell in enumerate(_padded(cells)):
            row.setText(column, cell)
            row.setForeground(column, colour_named(self._theme.ink if outcome.figures else self._theme.soft))
            row.setToolTip(column, tip(outcome.reason or cell.strip() * (column > _NUMBERS[-1])))
            if column in _NUMBERS:
                row.setTextAlignment(column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.table.sortByColumn(self.table.sortColumn(), self.table.header().sortIndicatorOrder())
        if not self.table.selectedItems() and outcome.method != BARE and outcome.figures:
            self.table.setCurrentItem(row)
        elif self.table.currentItem() is row:
            self._describe(outcome)

    @property
    def _method(self) -> str:
        row = self.table.currentItem()
        return row.outcome.method if isinstance(row, MethodRow) else BARE

    def _chosen(self) -> None:
        name, fields, self.fields = self._method, self.fields, {}
        for old in fields.values():
            old.blockSignals(True)
        while self._form.rowCount():
            self._form.removeRow(0)
        for setting in (*METHODS[name].settings, METHODS[name].setting["couple"]) if name in METHODS else ():
            value = self._settings[name].get(setting.name, "")
            field: QLineEdit | QComboBox
            if setting.options:
                field = QComboBox()
                field.addItems(setting.options)
                field.setCurrentText(value or str(setting.default))
                field.textActivated.connect(self._changed)
            else:
                field = QLineEdit(value, placeholderText=str(setting.default or setting.blank))
                field.editingFinished.connect(self._changed)
            unit = self._design.units.length if setting.unit == "length" else setting.unit
            field.setAccessibleName(setting.label)
            self._form.addRow(plain_label(setting.label + f", {unit}" * bool(unit)), field)
            self.fields[setting.name] = field
            if isinstance(setting, TableSetting) and isinstance(field, QLineEdit):
                self._form.addRow("", table_chooser(partial(self._take_table, field)))
        self._describe(self.rows[name].outcome)

    def _take_table(self, field: QLineEdit, path: str) -> None:
        field.setText(path)
        self._changed()

    def _describe(self, outcome: Outcome) -> None:
        method, design = METHODS.get(outcome.method), outcome.design
        self.heading.setText(method.title if method else "The machine as it is")
        steps = design.steps[len(self._design.steps) :] if design else ()
        lines = [f"{number}. {step.title}" for number, step in enumerate(steps[:_MOST_STEPS], 1)]
        lines += [f"… {len(steps)} steps in all"] * (len(steps) > _MOST_STEPS)
        extra = [f"Extra parts: {outcome.cells[_EXTRA]}"] if method and outcome.figures else []
        self.words.setText("\n".join(lines + extra))
        self.trouble.setText(f"It does not apply: {outcome.reason}" if outcome.reason else "")
        self.go.setEnabled(bool(method and design))
        picture = design and thumbnail(design, -1, _PICTURE, self.devicePixelRatioF(), self._theme)
        self.picture.setPixmap(QPixmap.fromImage(picture) if picture else QPixmap())

    def _typed(self) -> dict[str, str]:
        texts = {name: f.text() if isinstance(f, QLineEdit) else f.currentText() for name, f in self.fields.items()}
        return {name: text for name, text in texts.items() if text.strip()}

    def _departures(self) -> dict[str, str]:
        """A setting that is left open may be changed by the method, if its parts need that."""
        own = METHODS[self._method].setting
        return {
            name: text for name, text in self._typed().items() if not own[name].options or text != own[name].default
        }

    def _changed(self) -> None:
        name, settings = self._method, self._departures()
        if settings != self._settings[name]:
            self._settings[name], self.rows[name].sized = settings, None

            def again() -> None:
                outcome = outcome_of(self._design, METHODS[name], settings)
                if self._settings[name] is settings:
                    self._arrived.put(outcome)

            self._work.append(started(again))

    def _use(self) -> None:
        name, typed, shape = self._method, self._departures(), SHAPE.options[self.shape.currentIndex()]
        known = self.rows[name].sized if typed == self._asked(name) and shape == SHAPE.default else None

        def work(progress: Tally) -> tuple[Design, str]:
            if not (design := known and known.design):
                design = sized(balanced(self._design, name, typed | {SHAPE.name: shape}), progress, self._design)
            return design, weakness(design)

        self._watch.stop()
        self._stop_sizing()
        try:
            if result := followed(self, "Fitting the parts, in sizes that hold…", work):
                self.balanced, self.warning = result
                self.accept()
                return
        except GeoDesignError as error:
            self.trouble.setText(str(error))
        self._watch.start()
