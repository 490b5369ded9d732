"""Asks for a step's title and explanation."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QPlainTextEdit, QWidget

from ui.window.widgets.looks import plain_label


def ask_about_step(parent: QWidget, title: str, text: str) -> tuple[str, str] | None:
    dialog = QDialog(parent)
    dialog.setWindowTitle("Describe the step")
    heading, body = QLineEdit(title), QPlainTextEdit()
    heading.selectAll()
    body.setPlainText(text)
    body.setTabChangesFocus(True)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    form = QFormLayout(dialog)
    form.addRow("&Title", heading)
    form.addRow("&Explanation", body)
    form.addRow("", plain_label("An expression in braces, such as {distance(A, B)}, shows its live value.", "note"))
    form.addRow(buttons)
    answer = (heading.text().strip() or title, body.toPlainText().strip()) if dialog.exec() else None
    dialog.deleteLater()
    return answer
