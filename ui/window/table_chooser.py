"""The button that finds a table's file."""

from collections.abc import Callable

from PySide6.QtWidgets import QFileDialog

from ui.window.looks import PushButton


def table_chooser(chosen: Callable[[str], None]) -> PushButton:
    """`chosen` is given the path."""
    button = PushButton("Choose a file…")

    def choose() -> None:
        dialog = QFileDialog(button.window(), "Choose a table", "", "Tables (*.csv *.tsv *.txt);;All files (*)")
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        paths = dialog.selectedFiles() if dialog.exec() else []
        dialog.deleteLater()
        if paths:
            chosen(paths[0])

    button.clicked.connect(choose)
    return button
