"""One table of the design, with its settings and its plots. Each edit goes into the design at once."""

from collections.abc import Callable

from PySide6.QtCore import QRectF, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication, QGridLayout, QHBoxLayout, QVBoxLayout, QWidget

from constructions.editing import CellError, Grid, GridEdit, Row, grid_of
from constructions.running import RunningPlot
from geodesign import GeoDesignError
from ui.drawing.charts.running import draw_running_plot
from ui.drawing.sketch import Sketch
from ui.drawing.view import View
from ui.window.document.workspace import Workspace
from ui.window.panels.fields import FieldRow
from ui.window.panels.table.cells import GridModel, GridView
from ui.window.widgets.choosers import TABLES, file_to_open, folder_near
from ui.window.widgets.looks import PushButton, plain_label

_LETTERS = 46
"""Its width."""
_TALLEST, _LOWEST = 260, 84
"""Of a plot, in pixels. Those that would be lower are left out."""
_LIVE_ROWS = 400
"""A longer table waits for the end of a drag."""


class _Plots(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.plots: list[RunningPlot] = []
        self.setAccessibleName("Plots of the table")
        workspace.themed.connect(self.update)

    def paintEvent(self, event: QPaintEvent) -> None:
        """They share one abscissa, which only the last names."""
        foot = self.fontMetrics().height()
        plots = self.plots[: max((self.height() - foot) // _LOWEST, 0)]
        height = min((self.height() - foot) / (len(plots) or 1), _TALLEST)
        with QPainter(self) as painter:
            sketch = Sketch(painter, View(self.width(), self.height()), self._workspace.theme)
            for index, plot in enumerate(plots):
                shown = plot if plot is plots[-1] else plot._replace(along=", °" * plot.along.endswith("°"))
                draw_running_plot(sketch, QRectF(0, index * height, self.width(), height + foot), shown)


class TablePanel(QWidget):
    shown = Signal(bool)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace, self.name = workspace, ""
        self.title, self.hint = plain_label(role="heading"), plain_label(role="note", wrap=True)
        self.error, self.note = plain_label(role="error", wrap=True), plain_label(wrap=True)
        self.cells = GridModel(workspace, self)
        self.view, self.plots = GridView(self.cells), _Plots(workspace)
        self.settings: dict[str, FieldRow] = {}
        self.buttons: dict[str, PushButton] = {}
        self._form, self._listed = QWidget(), list[Row]()
        self._layout = QVBoxLayout(self)
        self._lay_out()
        self.cells.typed.connect(lambda row, column, text: self._edit(lambda grid: grid.typed(row, column, text)))
        self.view.asked.connect(lambda name: self.buttons[name].click())
        workspace.changed.connect(self._refresh)
        workspace.selected.connect(self._follow)
        workspace.opened.connect(self.leave)
        workspace.wanted.connect(self._finish)
        self.hide()

    def _lay_out(self) -> None:
        top, bar = QHBoxLayout(), QHBoxLayout()
        top.addWidget(self.title, 1)
        self.title.setMinimumWidth(40)
        bar.setSpacing(3)
        for name, text, explained, do in (
            ("close", "Close", "Back to the steps (Esc)", self.leave),
            ("add", "Add row", "Under the current one (Insert)", self._add),
            ("remove", "Remove", "The selected rows (Delete)", self._remove),
            ("paste", "Paste", "Cells from a spreadsheet, with or without headings (Ctrl+V)", self._paste),
            ("copy", "Copy", "The selected cells, or else the whole table (Ctrl+C)", self._copy),
            ("file", "File…", "Read the rows from a CSV file", self._read),
        ):
            button = self.buttons[name] = PushButton(text)
            button.setToolTip(explained)
            button.setMinimumWidth(self.fontMetrics().horizontalAdvance(text) + 16)
            button.clicked.connect(do)
            (top if name == "close" else bar).addWidget(button)
        layout = self._layout
        layout.setContentsMargins(8, 4, 4, 2)
        layout.setSpacing(4)
        layout.addLayout(top)
        for widget in (self.hint, self._form, self.view):
            layout.addWidget(widget)
        layout.addLayout(bar)
        layout.addWidget(self.error)
        layout.addWidget(self.note)
        layout.addWidget(self.plots, 1)
        self.setMinimumWidth(_LETTERS * self.fontMetrics().horizontalAdvance("n"))

    def open(self, name: str) -> None:
        """Shows the table of that object, with the cursor in it."""
        self._turn_to(name)
        if self.name:
            self.shown.emit(True)
            self.show()
            self.view.go_to(0, 0)
            self.view.setFocus()

    def leave(self) -> None:
        if self.name:
            self._turn_to("")

    def _turn_to(self, name: str) -> None:
        self._finish()
        self.name = name
        self._show(grid_of(self.workspace.design, name))

    def _follow(self) -> None:
        selection = self.workspace.selection
        if self.name and len(selection) == 1 and grid_of(self.workspace.design, selection[0]):
            self._turn_to(selection[0])

    def _finish(self) -> None:
        self.view.finish()
        for row in list(self.settings.values()):
            row.finish()

    def _refresh(self) -> None:
        if self.name and not (self.workspace.editing and self.cells.rowCount() > _LIVE_ROWS):
            before, grid = self.cells.grid, grid_of(self.workspace.design, self.name)
            if grid and before and before.design.document is grid.design.document:
                # The same design has settled, so what was said of the last edit still holds.
                self._show(grid, self.cells.fault if self.cells.fault is not before.fault else None, quietly=True)
            else:
                self._show(grid)

    def _show(self, grid: Grid | None, refused: CellError | None = None, quietly: bool = False) -> None:
        self.cells.show(grid, refused or (grid.fault if grid else None))
        self._show_settings(grid.settings if grid else [])
        if grid is None:
            self.name = ""
            self.hide()
            self.shown.emit(False)
            return
        self.title.setText(grid.title)
        self.hint.setText(grid.hint)
        self.plots.plots = grid.plots
        self.plots.update()
        if not quietly:
            self._say(str(self.cells.fault or ""))

    def _show_settings(self, rows: list[Row]) -> None:
        if rows != self._listed:
            self._listed, old, self._form = rows, self._form, QWidget()
            grid = QGridLayout(self._form)
            grid.setContentsMargins(0, 0, 0, 0)
            grid.setVerticalSpacing(3)
            grid.setColumnStretch(1, 1)
            for each in self.settings.values():
                for field in each.fields:
                    field.blockSignals(True)
            self.settings = {row.label: FieldRow(self.workspace, row, grid, self._form) for row in rows}
            self._layout.replaceWidget(old, self._form)
            old.hide()
            old.deleteLater()
        for each in self.settings.values():
            each.refresh()

    def _say(self, error: str, note: str = "") -> None:
        for label, text in ((self.error, error), (self.note, note)):
            label.setText(text)
            label.setVisible(bool(text))

    def _edit(self, change: Callable[[Grid], GridEdit]) -> bool:
        if (grid := self.cells.grid) is None:
            return False
        try:
            document, note = change(grid)
            self.workspace.apply(document)
        except GeoDesignError as error:
            self.cells.show(grid, error if isinstance(error, CellError) else grid.fault)
            self._say(str(error))
            return False
        self.cells.show(self.cells.grid, fault := self.cells.grid.fault if self.cells.grid else None)
        self._say(str(fault or ""), note)
        return True

    def _chosen(self) -> tuple[list[int], list[int]]:
        """The rows and the columns of the selection, without the empty row."""
        self.view.finish()
        cells = self.view.selectedIndexes()
        rows = {cell.row() for cell in cells} - {self.cells.rowCount() - 1}
        return sorted(rows), sorted({cell.column() for cell in cells})

    def _add(self) -> None:
        self.view.finish()
        current, count = self.view.currentIndex().row(), self.cells.rowCount() - 1
        row = min(current + 1, count) if current >= 0 else count
        if self._edit(lambda grid: grid.inserted(row)):
            self.view.go_to(row, 0)
        self.view.setFocus()

    def _remove(self) -> None:
        rows, columns = self._chosen()
        if not rows:
            self._say("Select the rows to remove.")
        elif self._edit(lambda grid: grid.removed(set(rows))):
            self.view.go_to(min(rows[0], self.cells.rowCount() - 2), columns[0])

    def _paste(self) -> None:
        self.view.finish()
        text, cells = QApplication.clipboard().text(), self.view.selectedIndexes()
        row, column = min(((cell.row(), cell.column()) for cell in cells), default=(0, 0))
        self._edit(lambda grid: grid.pasted(text, row, column))

    def _copy(self) -> None:
        rows, columns = self._chosen()
        if grid := self.cells.grid:
            whole = len(rows) * len(columns) < 2
            try:
                QApplication.clipboard().setText(grid.copied() if whole else grid.copied(rows, columns))
            except CellError as error:
                self._say(str(error))
            else:
                self._say(str(self.cells.fault or ""), f"The {'table is' if whole else 'cells are'} on the clipboard.")

    def _read(self) -> None:
        self.view.finish()
        if path := file_to_open(self.window(), "Choose a table", folder_near(self.workspace.path), TABLES):
            self._edit(lambda grid: grid.read(path))
