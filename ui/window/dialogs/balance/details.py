"""The chosen method: its picture, what it does, and its settings."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import (
    QComboBox,
    QFormLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from constructions import METHODS
from constructions.methods import Outcome, TableSetting
from ui.drawing.picture import thumbnail
from ui.drawing.theme import Theme
from ui.window.widgets.choosers import table_chooser
from ui.window.widgets.looks import plain_label

_SHAPE = 1.5
"""The picture's width over its height."""


def _scrolled(page: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(page)
    return area


class MethodDetails(QWidget):
    changed = Signal()
    """A setting has been entered."""

    def __init__(self, theme: Theme, length_unit: str) -> None:
        super().__init__()
        self._theme, self._length_unit = theme, length_unit
        self._method = ""
        self._outcome: Outcome | None = None
        self.fields: dict[str, QLineEdit | QComboBox] = {}
        self.picture = QLabel()
        self.heading, self.words = plain_label(role="heading", wrap=True), plain_label(wrap=True)
        self.trouble = plain_label(role="error", wrap=True)
        words, self._settings = QWidget(), QWidget()
        column, self._form, row = QVBoxLayout(words), QFormLayout(self._settings), QHBoxLayout(self)
        for label in (self.heading, self.trouble, self.words):
            column.addWidget(label)
        column.addStretch()
        self._form.setVerticalSpacing(4)
        self._form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
        for layout in (column, self._form, row):
            layout.setContentsMargins(0, 0, 4, 0)
        row.setSpacing(14)
        row.addWidget(self.picture)
        row.addWidget(_scrolled(words), 3)
        row.addWidget(_scrolled(self._settings), 4)

    def make_room(self, height: float) -> None:
        if (size := QSize(round(height * _SHAPE), round(height))) != self.picture.maximumSize():
            self.picture.setFixedSize(size)
            self.setFixedHeight(size.height())
            self._draw()

    def _draw(self) -> None:
        design, size = self._outcome.design if self._outcome else None, self.picture.maximumSize()
        picture = design and thumbnail(design, -1, size, self.devicePixelRatioF(), self._theme)
        self.picture.setPixmap(QPixmap.fromImage(picture) if picture else QPixmap())

    def show_method(
        self, outcome: Outcome | None, bare: Outcome | None, settings: Mapping[str, str], trouble: str
    ) -> None:
        """The fields stay as they are while the method is the same."""
        self.trouble.setText(f"It does not apply: {outcome.reason}" if outcome and outcome.reason else trouble)
        self.trouble.setVisible(bool(self.trouble.text()))
        if (name := outcome.method if outcome else "") != self._method:
            self._method = name
            self._make_fields(settings)
        if outcome is self._outcome:
            return
        self._outcome = outcome
        self.heading.setText(outcome.title if outcome else "")
        self.words.setText("\n\n".join(outcome.described(bare)) if outcome and bare else "")
        self._draw()

    def _make_fields(self, settings: Mapping[str, str]) -> None:
        for old in self.fields.values():
            old.blockSignals(True)
        self.fields = {}
        while self._form.rowCount():
            self._form.removeRow(0)
        if not (method := METHODS.get(self._method)):
            return
        self._form.addRow(plain_label("Its settings, which can stay as they are", "note"))
        for setting in (*method.settings, method.setting["couple"]):
            value = settings.get(setting.name, "")
            field: QLineEdit | QComboBox
            if setting.options:
                field = QComboBox()
                for option in setting.options:
                    field.addItem(setting.meaning(option), option)
                field.setCurrentIndex(max(field.findData(value.strip().lower() or setting.default), 0))
                field.textActivated.connect(self.changed)
            else:
                field = QLineEdit(value, placeholderText=str(setting.default or setting.blank))
                field.editingFinished.connect(self.changed)
            unit = self._length_unit if setting.unit == "length" else setting.unit
            field.setAccessibleName(setting.label)
            self._form.addRow(plain_label(setting.label + f", {unit}" * bool(unit)), field)
            self.fields[setting.name] = field
            if isinstance(setting, TableSetting) and isinstance(field, QLineEdit):
                self._form.addRow("", table_chooser(partial(self._take_table, field)))

    def _take_table(self, field: QLineEdit, path: str) -> None:
        field.setText(path)
        self.changed.emit()

    def departures(self) -> dict[str, str]:
        """From the usual settings. One that is left open may be changed by the method, if its parts need that."""
        texts = {name: f.text() if isinstance(f, QLineEdit) else f.currentData() for name, f in self.fields.items()}
        own = METHODS[self._method].setting if texts else {}
        return {
            name: text
            for name, text in texts.items()
            if text.strip() and (not own[name].options or text != own[name].default)
        }
