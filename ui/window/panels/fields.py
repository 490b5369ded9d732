"""One row of the inspector: its fields, its slider or lock, and the error that is shown under it."""

import math
import textwrap
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QGridLayout, QHBoxLayout, QLabel, QLineEdit, QSlider, QWidget

from constructions.editing import LengthRow, NameRow, Row, TextRow, tidy
from constructions.errors import DesignError
from constructions.expressions.units import UNITS, Quantity
from geodesign.wording import capitalised
from ui.window.document.workspace import Workspace
from ui.window.widgets.looks import plain_label, tip

_UNREAD = object()
_ROUNDED_DIGITS = 5
_LABEL_LETTERS = 17
"""A longer label takes two lines, to leave the fields their room."""


def _shown(source: Any, fields: int) -> str:
    """Whole if there is room for all its digits, as for most that were typed. Else rounded to a few."""
    if source is None or isinstance(source, str):
        return source or ""
    room = 9 - 2 * fields + (source >= 0)
    count = room if float(f"{source:.{room}g}") == source else min(room, _ROUNDED_DIGITS)
    return f"{source:.{max(count, len(f'{abs(source):.0f}'))}g}"


class _Name(QLabel):
    clicked = Signal()

    def __init__(self, text: str) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setText(text)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.clicked.emit()


class FieldRow(QObject):
    def __init__(self, workspace: Workspace, row: Row, grid: QGridLayout, parent: QWidget) -> None:
        super().__init__(parent)
        self.workspace, self.row = workspace, row
        self.fields: list[QLineEdit] = []
        self.choice: QComboBox | None = None
        self.slider: QSlider | None = None
        self.lock: QCheckBox | None = None
        self.error = plain_label(role="error", wrap=True)
        self.label = _Name("\n".join(textwrap.wrap(row.label, _LABEL_LETTERS, max_lines=2, placeholder="…")))
        self._source: Any = _UNREAD
        line, box = grid.rowCount(), QHBoxLayout()
        box.setSpacing(3)
        grid.addWidget(self.label, line, 0)
        grid.addLayout(box, line, 1, 1, 1 if any(row.units) else 2)
        if row.name and not workspace.selection:
            self.label.setToolTip(tip(f"{row.name}: click to rename or delete it"))
            self.label.setCursor(Qt.CursorShape.PointingHandCursor)
            self.label.clicked.connect(self._select)
        if row.options:
            self.choice = self._control(QComboBox(), box)
            self.choice.addItems(row.options)
            self.choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            self.choice.setMinimumContentsLength(6)
            self.choice.view().setMinimumWidth(self.choice.view().sizeHintForColumn(0))
            self.choice.textActivated.connect(self._set)
        else:
            self._add_fields(box)
            if any(row.units):
                grid.addWidget(plain_label(", ".join(dict.fromkeys(row.units)), "note"), line, 2)
        if isinstance(row, LengthRow):
            self.lock = self._control(QCheckBox("locked"), box)
            self.lock.clicked.connect(self._locked)
        if row.range and row.range[1] > row.range[0]:
            self._notch = 10.0 ** math.floor(math.log10((row.range[1] - row.range[0]) / 100))
            self.slider = self._control(QSlider(Qt.Orientation.Horizontal))
            self.slider.setRange(0, round((row.range[1] - row.range[0]) / self._notch))
            self.slider.valueChanged.connect(self._slid)
            self.slider.sliderReleased.connect(workspace.commit)
            grid.addWidget(self.slider, line + 1, 0, 1, 3)
        grid.addWidget(self.error, grid.rowCount(), 0, 1, 3)
        self.error.hide()

    def _add_fields(self, box: QHBoxLayout) -> None:
        for unit in self.row.units:
            field = self._control(QLineEdit(readOnly=not self.row.editable, frame=self.row.editable), box)
            field.setMinimumWidth(36)
            if self.row.editable and not isinstance(self.row, TextRow):
                field.setToolTip(
                    tip(f"A number{f' in {unit}' if unit else ''}, or an expression such as 2*crank + 5 mm")
                )
            field.editingFinished.connect(self.finish)
            field.textEdited.connect(self.watch_keys)
            self.fields.append(field)

    def _control(self, widget: Any, box: QHBoxLayout | None = None) -> Any:
        widget.setAccessibleName(self.row.label)
        widget.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        if not isinstance(widget, QLineEdit):
            widget.installEventFilter(self)
        if box is not None:
            box.addWidget(widget)
        return widget

    def _select(self) -> None:
        self.workspace.select((self.row.name,))

    def watch_keys(self) -> None:
        """Only once a field is used: filtering every field's events doubles the time of a layout."""
        for field in self.fields:
            field.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Wheel:
            event.ignore()  # the wheel scrolls the panel: it must not change a value on its way past
            return True
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            if isinstance(watched, QLineEdit):
                # With nothing being typed, Undo and Redo belong to the design.
                control = event.modifiers() & Qt.KeyboardModifier.ControlModifier
                return bool(control and event.key() in (Qt.Key.Key_Z, Qt.Key.Key_Y) and not watched.isModified())
            if event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Space):
                event.accept()
        elif isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() == Qt.Key.Key_Escape:
            self._source = _UNREAD
            self.refresh()
        return False

    def refresh(self) -> None:
        design = self.workspace.design
        source = self.row.read(design)
        if self.slider and self.row.range and not self.slider.isSliderDown():
            value, unit = design.values[self.row.name], self.row.units[0]
            if isinstance(value, Quantity):
                number = value.value / UNITS[unit].value if unit else design.units.written(value)
                self.slider.blockSignals(True)
                self.slider.setValue(
                    round(min(max((number - self.row.range[0]) / self._notch, 0), self.slider.maximum()))
                )
                self.slider.blockSignals(False)
        if self.lock and isinstance(self.row, LengthRow):
            self.lock.setChecked(self.row.is_locked(design))
        for field in self.fields if self.row.blank else ():
            field.setPlaceholderText(self.row.placeholder(design))
        if source == self._source:
            return
        self._source = source
        self._complain("")
        if self.choice:
            self.choice.setCurrentIndex(self.choice.findText(source.strip(), Qt.MatchFlag.MatchFixedString))
        for field, part in zip(self.fields, source if isinstance(source, list) else [source] * 2, strict=False):
            field.setText(_shown(part, len(self.fields)))
            field.setCursorPosition(0)

    def finish(self) -> None:
        """Takes what has been typed."""
        if not any(field.isModified() for field in self.fields):
            return
        old = self._source if isinstance(self._source, list) else [self._source] * len(self.fields)
        # A field that was not touched keeps all its digits, also those that it does not show.
        parts = [
            self.row.parsed(field.text()) if field.isModified() else part
            for field, part in zip(self.fields, old, strict=True)
        ]
        if self.row.blank and all(part in ("", None) for part in parts):
            self._set(None)
        elif self.row.blank or "" not in parts:
            parts = [0 if part in ("", None) else part for part in parts]
            self._set(parts if len(parts) > 1 else parts[0])
        else:
            self._complain("This cannot be left empty. Esc puts back what was there.")

    def _locked(self, on: bool) -> None:
        self._set(self._source if on else None)

    def _set(self, value: Any) -> None:
        workspace, row = self.workspace, self.row
        try:
            workspace.history.preview(row.written(workspace.design, value))
        except DesignError as error:
            self.refresh()
            own = not error.key or error.key[:2] == row.key[:2] or isinstance(row, NameRow | LengthRow)
            self._complain(capitalised(error.message) if own else str(error))
            return
        for field in self.fields:
            field.setModified(False)
        self._source = _UNREAD
        renamed = (
            (row.name.removesuffix(str(row.key[1])) + value,)
            if isinstance(row, NameRow) and workspace.selection == (row.name,)
            else None
        )
        workspace.commit(selecting=renamed)

    def _slid(self, notches: int) -> None:
        if self.slider and self.row.range:
            try:
                self.workspace.preview(
                    self.row.written(self.workspace.design, tidy(self.row.range[0] + notches * self._notch))
                )
            except DesignError as error:
                self._complain(str(error))
            if not self.slider.isSliderDown():
                self.workspace.commit()

    def _complain(self, message: str) -> None:
        if message != self.error.text():
            self.error.setText(message)
            self.error.setVisible(bool(message))
