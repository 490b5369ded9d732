"""The design's inputs, or all about the selected object, as fields that take numbers, units and expressions."""

from collections.abc import Iterator
from functools import partial
from itertools import islice

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QApplication, QFrame, QGridLayout, QHBoxLayout, QLabel, QLineEdit, QScrollArea, QWidget

from constructions.editing import GridRow, Row, rows_for, rows_of, with_value
from constructions.errors import DesignError, Key
from geodesign.wording import capitalised
from ui.window.actions import Actions
from ui.window.document.background import immediate
from ui.window.document.workspace import Workspace
from ui.window.panels.fields import FieldRow
from ui.window.widgets.looks import PushButton, button_for, plain_label

_MOST_ROWS, _SCREENFUL, _IN_A_TURN = 200, 16, 5


class Inspector(QScrollArea):
    table_wanted = Signal(str)
    """With the name of the object whose table it is."""

    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__()
        self.workspace, self._actions = workspace, actions
        self._rows: dict[Key, FieldRow] = {}
        self._buttons: dict[Key, PushButton] = {}
        self.new_value = QLineEdit()
        self._error, self._document = plain_label(), workspace.document
        self._listed: tuple[list[Row], tuple[str, ...]] | None = None
        self._history = workspace.history
        self._building: Iterator[Row] = iter(())
        self._turn = QTimer(self, singleShot=True, interval=10)
        self._turn.timeout.connect(partial(self._go_on, _IN_A_TURN))
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        actions.add("rename", "R&ename", self._rename, keys=["F2"])
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(self._focused)
        workspace.changed.connect(self._refresh)
        workspace.selected.connect(self._refresh)
        workspace.wanted.connect(self._finish)
        workspace.opened.connect(lambda: self.verticalScrollBar().setValue(0))

    @property
    def rows(self) -> dict[Key, FieldRow]:
        self._go_on(None)
        return self._rows

    @property
    def buttons(self) -> dict[Key, PushButton]:
        self._go_on(None)
        return self._buttons

    def _focused(self, _before: QWidget | None, now: QWidget | None) -> None:
        for row in self._rows.values() if isinstance(now, QLineEdit) else ():
            if now in row.fields:
                row.watch_keys()

    def _finish(self) -> None:
        for row in list(self._rows.values()):
            row.finish()

    def _rename(self) -> None:
        for key, row in self._rows.items():
            if key[0] == "name":
                row.fields[0].setFocus()
                row.fields[0].selectAll()

    def _refresh(self) -> None:
        design, selection, history = self.workspace.design, self.workspace.selection, self.workspace.history
        # A drag changes numbers, never which rows there are.
        if not self.workspace.editing:
            rows = rows_for(design, selection[0]) if len(selection) == 1 else [] if selection else rows_of(design)
            if (rows[:_MOST_ROWS], selection) != self._listed:
                same = self._history is history and self._listed is not None and self._listed[1] == selection
                self._listed = rows[:_MOST_ROWS], selection
                self._build(*self._listed, self.verticalScrollBar().value() if same else 0)
        before, self._document, self._history = self._document, design.document, history
        # During a drag, a row whose table has not changed waits for its end.
        still = {table for table, content in before if content is getattr(self._document, table)}
        for key, row in self._rows.items():
            if not (self.workspace.editing and key[0] in still):
                row.refresh()

    def _build(self, rows: list[Row], selection: tuple[str, ...], scrolled: int) -> None:
        focus = self.window().focusWidget()
        had_focus = next((key for key, row in self._rows.items() if focus and focus in (*row.fields, row.choice)), None)
        was_inside = focus is not None and self.isAncestorOf(focus)
        # The old rows may be in the middle of the very signal that brought this change.
        for row in self._rows.values():
            for field in row.fields:
                field.blockSignals(True)
        if old := self.takeWidget():
            old.setParent(self)
            old.deleteLater()
        self._rows, self._buttons, page = {}, {}, QWidget()
        self._building = self._laying_out(page, rows, selection)
        self._go_on(None if was_inside or scrolled or immediate() else _SCREENFUL)
        self.setWidget(page)
        self.verticalScrollBar().setValue(scrolled)
        if had_focus in self._rows:
            (self._rows[had_focus].choice or self._rows[had_focus].fields[0]).setFocus()
        elif was_inside:
            self._actions["drawing"].trigger()

    def _laying_out(self, page: QWidget, rows: list[Row], selection: tuple[str, ...]) -> Iterator[Row]:
        grid, group = QGridLayout(page), None
        grid.setContentsMargins(4, 0, 6, 4)
        grid.setVerticalSpacing(4)
        grid.setColumnStretch(1, 1)
        for entry in rows:
            if entry.group != group:
                _heading(grid, group := entry.group)
            if isinstance(entry, GridRow):
                self._add_table_button(grid, entry)
            else:
                row = self._rows[entry.key] = FieldRow(self.workspace, entry, grid, page)
                row.refresh()
            yield entry
        if selection:
            self._add_selection_buttons(grid, rows, selection)
        else:
            self._add_value_field(grid)
        grid.setRowStretch(grid.rowCount(), 1)

    def _go_on(self, count: int | None) -> None:
        """Making all the rows at once would hold the window up. Those below the first screenful follow in turns."""
        made = len(list(islice(self._building, count)))
        if made == count:
            self._turn.start()
        if made and (page := self.widget()):
            _show_together(page)

    def _add_table_button(self, grid: QGridLayout, row: GridRow) -> None:
        button = self._buttons[row.key] = PushButton(row.label.replace("&", "&&"))
        button.setMinimumWidth(40)
        error = plain_label(role="error", wrap=True)
        button.clicked.connect(partial(self._open_table, row, error))
        for widget in (button, error):
            grid.addWidget(widget, grid.rowCount(), 0, 1, 3)
        error.hide()

    def _open_table(self, row: GridRow, error: QLabel) -> None:
        try:
            document, name = row.opened(self.workspace.entered())
            if document is not self.workspace.document:
                self.workspace.apply(document)
        except DesignError as refusal:
            error.setText(str(refusal))
            error.show()
        else:
            self.table_wanted.emit(name)

    def _add_selection_buttons(self, grid: QGridLayout, rows: list[Row], selection: tuple[str, ...]) -> None:
        if not rows:
            _heading(grid, f"{len(selection)} objects" if len(selection) > 1 else selection[0])
        if len(selection) == 1 and selection[0] in self.workspace.design.links:
            shape = button_for(self._actions["import"])
            shape.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            grid.addWidget(shape, grid.rowCount(), 0, 1, 3)
        buttons, back = QHBoxLayout(), PushButton("All inputs")
        back.setToolTip("Select nothing (Esc)")
        back.clicked.connect(self._deselect)
        for name in ("delete", "put_away"):
            button = button_for(self._actions[name])
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            buttons.addWidget(button)
        buttons.addStretch()
        buttons.addWidget(back)
        buttons.setContentsMargins(0, 10, 0, 0)
        grid.addLayout(buttons, grid.rowCount(), 0, 1, 3)

    def _deselect(self) -> None:
        self.workspace.select(())

    def _add_value_field(self, grid: QGridLayout) -> None:
        _heading(grid, "Add a named value")
        self.new_value = QLineEdit(placeholderText="crank = 100 mm")
        self.new_value.setAccessibleName("New named value")
        self.new_value.setToolTip("Its name can then be used in every field")
        self.new_value.returnPressed.connect(self._add_value)
        self._error = plain_label(role="error", wrap=True)
        for widget in (self.new_value, self._error):
            grid.addWidget(widget, grid.rowCount(), 0, 1, 3)

    def _add_value(self) -> None:
        try:
            self.workspace.apply(with_value(self.workspace.design, self.new_value.text()))
        except DesignError as error:
            self._error.setText(capitalised(error.message))


def _show_together(page: QWidget) -> None:
    """Left to itself, Qt lays the whole page out again for each new widget."""
    if page.isVisible() and (grid := page.layout()):
        grid.setEnabled(False)
        for child in page.findChildren(QWidget, options=Qt.FindChildOption.FindDirectChildrenOnly):
            if not child.testAttribute(Qt.WidgetAttribute.WA_WState_ExplicitShowHide) and child.isHidden():
                child.show()
        grid.setEnabled(True)
        grid.invalidate()


def _heading(grid: QGridLayout, text: str) -> None:
    heading = plain_label(text, "heading")
    heading.setContentsMargins(0, 7, 0, 0)
    heading.setMinimumWidth(40)
    grid.addWidget(heading, grid.rowCount(), 0, 1, 3)
