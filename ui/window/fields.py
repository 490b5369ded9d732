"""One row of the inspector: its fields, its slider, and the error that is shown under it."""

import math
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QGridLayout, QHBoxLayout, QLineEdit, QSlider, QWidget

from constructions.dragging import tidy
from constructions.errors import DesignError
from constructions.expressions.units import UNITS, Quantity
from constructions.forms import Row
from constructions.inputs import number_from
from ui.window.looks import plain_label, tip
from ui.window.workspace import Workspace


def _shown(source: Any) -> str:
    return "" if source is None else source if isinstance(source, str) else f"{source:.7g}"


class FieldRow(QObject):
    def __init__(self, workspace: Workspace, row: Row, grid: QGridLayout, parent: QWidget) -> None:
        super().__init__(parent)
        self.workspace, self.row = workspace, row
        self.fields: list[QLineEdit] = []
        self.choice: QComboBox | None = None
        self.slider: QSlider | None = None
        self.error = plain_label(role="error", wrap=True)
        self._source: Any = self
        line, label = grid.rowCount(), plain_label(row.label if len(row.label) < 24 else row.label[:22] + "…")
        label.setToolTip(tip(f"In expressions: {row.name}" if row.name else ""))
        grid.addWidget(label, line, 0)
        box = QHBoxLayout()
        box.setSpacing(3)
        grid.addLayout(box, line, 1)
        if row.options:
            self.choice = self._control(QComboBox())
            self.choice.addItems(row.options)
            self.choice.textActivated.connect(self._set)
            box.addWidget(self.choice)
        else:
            for unit in row.units:
                field = self._control(QLineEdit(placeholderText=row.blank))
                field.setMinimumWidth(36)
                field.setToolTip(
                    tip(f"A number{f' in {unit}' if unit else ''}, or an expression such as 2*crank + 5 mm")
                )
                field.editingFinished.connect(self._typed)
                self.fields.append(field)
                box.addWidget(field)
            grid.addWidget(plain_label(", ".join(dict.fromkeys(row.units)), "note"), line, 2)
        if row.range and row.range[1] > row.range[0]:
            self._notch = 10.0 ** math.floor(math.log10((row.range[1] - row.range[0]) / 100))
            self.slider = self._control(QSlider(Qt.Orientation.Horizontal))
            self.slider.setRange(0, round((row.range[1] - row.range[0]) / self._notch))
            self.slider.valueChanged.connect(self._slid)
            self.slider.sliderReleased.connect(workspace.commit)
            grid.addWidget(self.slider, line + 1, 0, 1, 3)
        grid.addWidget(self.error, grid.rowCount(), 0, 1, 3)
        self.error.hide()

    def _control(self, widget: Any) -> Any:
        widget.setAccessibleName(self.row.label)
        widget.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        widget.installEventFilter(self)
        return widget

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Wheel:
            event.ignore()  # the wheel scrolls the panel: it must not change a value on its way past
            return True
        if isinstance(event, QKeyEvent):
            if event.type() == QEvent.Type.KeyPress and event.key() == Qt.Key.Key_Escape:
                self.refresh(forced=True)
            if event.type() == QEvent.Type.ShortcutOverride and isinstance(watched, QLineEdit):
                # With nothing being typed, Undo and Redo belong to the design.
                return (
                    not watched.isModified()
                    and event.key() in (Qt.Key.Key_Z, Qt.Key.Key_Y)
                    and bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
                )
            if event.type() == QEvent.Type.ShortcutOverride and event.key() in (
                Qt.Key.Key_Left,
                Qt.Key.Key_Right,
                Qt.Key.Key_Space,
            ):
                event.accept()
        return False

    def refresh(self, forced: bool = False) -> None:
        source = self.workspace.document.get(self.row.key)
        if self.slider and self.row.range and not self.slider.isSliderDown():
            value, unit = self.workspace.design.values[self.row.name], self.row.units[0]
            if isinstance(value, Quantity):
                number = value.value / UNITS[unit].value if unit else self.workspace.design.units.written(value)
                self.slider.blockSignals(True)
                self.slider.setValue(
                    round(min(max((number - self.row.range[0]) / self._notch, 0), self.slider.maximum()))
                )
                self.slider.blockSignals(False)
        if source == self._source and not forced:
            return
        self._source = source
        self._complain("")
        if self.choice:
            self.choice.setCurrentIndex(self.choice.findText(source.strip(), Qt.MatchFlag.MatchFixedString))
        for field, part in zip(self.fields, source if isinstance(source, list) else [source] * 2, strict=False):
            field.setText(_shown(part))
            field.setCursorPosition(0)

    def finish(self) -> None:
        """Takes what has been typed and not yet entered."""
        self._typed()

    def _typed(self) -> None:
        if not any(field.isModified() for field in self.fields):
            return
        old = self._source if isinstance(self._source, list) else [self._source] * len(self.fields)
        # A field that was not touched keeps all its digits, also those that it does not show.
        parts = [
            number_from(field.text()) if field.text() != _shown(part) else part
            for field, part in zip(self.fields, old, strict=True)
        ]
        if self.row.blank and all(part in ("", None) for part in parts):
            self._set(None)
        elif self.row.blank or "" not in parts:
            parts = [0 if part in ("", None) else part for part in parts]
            self._set(parts if len(parts) > 1 else parts[0])
        else:
            self._complain("Type a number or an expression. Esc puts the old one back.")

    def _set(self, value: Any) -> None:
        try:
            document = self.workspace.document.edited({self.row.key: value})
            self.workspace.history.preview(document)
        except DesignError as error:
            self._complain(
                error.message[0].upper() + error.message[1:] if error.key[:2] == self.row.key[:2] else str(error)
            )
            return
        for field in self.fields:
            field.setModified(False)
        self._complain("")
        self.workspace.commit()

    def _slid(self, notches: int) -> None:
        assert self.slider is not None
        assert self.row.range is not None
        try:
            self.workspace.preview(
                self.workspace.document.edited({self.row.key: tidy(self.row.range[0] + notches * self._notch)})
            )
        except DesignError as error:
            self._complain(str(error))
        if not self.slider.isSliderDown():
            self.workspace.commit()

    def _complain(self, message: str) -> None:
        if message != self.error.text():
            self.error.setText(message)
            self.error.setVisible(bool(message))
