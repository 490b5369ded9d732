"""Message boxes, in which users' text is never taken for markup."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

Button = QMessageBox.StandardButton


def ask(
    window: QWidget, text: str, buttons: Mapping[Button, str], icon: QMessageBox.Icon = QMessageBox.Icon.Question
) -> int:
    """A button with no text keeps its usual one. Enter and Esc give the first, which must lose nothing; Esc gives
    Cancel if there is one."""
    box = QMessageBox(icon, "GeoDesign", "", Button.NoButton, window)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    for button, label in buttons.items():
        added = box.addButton(button)
        added.setText(label or added.text())
    box.setDefaultButton(next(iter(buttons)))
    box.setEscapeButton(Button.Cancel if Button.Cancel in buttons else next(iter(buttons)))
    answer = box.exec()
    box.deleteLater()
    return answer


def complain(window: QWidget, text: str) -> None:
    ask(window, text, {Button.Ok: ""}, QMessageBox.Icon.Warning)
