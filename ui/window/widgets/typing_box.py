"""The field that opens on the canvas when a length or an angle is typed in place of a click."""

from collections.abc import Callable

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

OPENERS = "0123456789-.,(="
"""Letters are left to the tools' shortcuts: an expression that begins with a name is opened with =."""


class TypingBox(QLineEdit):
    def __init__(self, canvas: QWidget, entered: Callable[[str], bool]) -> None:
        """`entered` says whether it took the text."""
        super().__init__(canvas)
        self._canvas, self._entered = canvas, entered
        self.setFixedWidth(130)
        self.setPlaceholderText("expression")
        self.setAccessibleName("Length or angle")
        self.hide()

    def open_with(self, letter: str, near: complex) -> None:
        self.setText(letter.removeprefix("="))
        x, y = min(near.real + 16, self._canvas.width() - self.width()), min(near.imag + 16, self._canvas.height() - 30)
        self.move(QPoint(round(x), round(y)))
        self.show()
        self.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if not self.text().strip() or self._entered(self.text()):
                self._canvas.setFocus()
        elif event.key() == Qt.Key.Key_Escape:
            self._canvas.setFocus()
        else:
            super().keyPressEvent(event)
            event.accept()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.hide()
