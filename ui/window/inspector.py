"""The design's inputs, as fields that take numbers, units and expressions."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QScrollArea, QWidget

from constructions.errors import Key
from constructions.forms import Row, rows_of
from ui.window.fields import FieldRow
from ui.window.looks import plain_label
from ui.window.workspace import Workspace

_MOST_ROWS = 200


class Inspector(QScrollArea):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.rows: dict[Key, FieldRow] = {}
        self._keys: list[str] = []
        self._listed: list[Row] | None = None
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        workspace.changed.connect(self._refresh)
        workspace.settled.connect(self._refresh)

    def finish(self) -> None:
        """Takes what has been typed and not yet entered, as before saving."""
        for row in list(self.rows.values()):
            row.finish()

    def _refresh(self) -> None:
        # A drag changes numbers, never which rows there are.
        if not self.workspace.editing and (listed := rows_of(self.workspace.design)[:_MOST_ROWS]) != self._listed:
            self._build(listed)
        if self.workspace.editing and self._keys != self.workspace.design.graph.order:
            return
        self._keys = self.workspace.design.graph.order
        for row in self.rows.values():
            row.refresh()

    def _build(self, listed: list[Row]) -> None:
        focus = self.focusWidget() if self.isAncestorOf(self.window().focusWidget() or self.window()) else None
        had_focus = next((key for key, row in self.rows.items() if focus and focus in (*row.fields, row.choice)), None)
        scrolled = self.verticalScrollBar().value()
        # The old rows may be in the middle of the very signal that brought this change.
        if old := self.takeWidget():
            for row in self.rows.values():
                for field in row.fields:
                    field.blockSignals(True)
            old.deleteLater()
        self._listed, self.rows = listed, {}
        page = QWidget()
        grid = QGridLayout(page)
        grid.setContentsMargins(4, 0, 6, 4)
        grid.setVerticalSpacing(4)
        grid.setColumnStretch(1, 1)
        group = None
        for entry in listed:
            if entry.group != group:
                heading = plain_label(group := entry.group, "heading")
                heading.setContentsMargins(0, 7, 0, 0)
                heading.setMinimumWidth(40)
                grid.addWidget(heading, grid.rowCount(), 0, 1, 3)
            self.rows[entry.key] = FieldRow(self.workspace, entry, grid, page)
        grid.setRowStretch(grid.rowCount(), 1)
        self.setWidget(page)
        self.verticalScrollBar().setValue(scrolled)
        if had_focus in self.rows:
            (self.rows[had_focus].choice or self.rows[had_focus].fields[0]).setFocus()
