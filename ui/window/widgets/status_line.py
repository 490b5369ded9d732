"""A line of plain text that changes with every move of the mouse. A label would lay the whole window out each time."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QWidget

_INDENT = 6


class StatusLine(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._text = ""
        self.setAccessibleName("Status")
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def text(self) -> str:
        return self._text

    def setText(self, text: str) -> None:
        if text != self._text:
            self._text = text
            self.setAccessibleDescription(text)
            self.update()

    def clear(self) -> None:
        self.setText("")

    def sizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        palette, box = self.palette(), self.rect()
        with QPainter(self) as painter:
            painter.fillRect(box, palette.color(QPalette.ColorRole.Window))
            painter.setPen(palette.color(QPalette.ColorRole.PlaceholderText))
            painter.drawText(box.adjusted(_INDENT, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, self._text)
