"""Asks for a file or a folder."""

import os
from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from ui.window.recent import recent_files
from ui.window.widgets.looks import PushButton
from ui.window.widgets.messages import Button, ask

TABLES = "Tables (*.csv *.CSV *.tsv *.txt *.dat)"


def folder_near(path: Path | None) -> Path:
    """Where to begin: beside that file, or else beside the latest design."""
    known = [path] if path else recent_files()
    return known[0].parent if known else Path.cwd()


def file_to_open(parent: QWidget, title: str, folder: Path, kinds: str) -> Path | None:
    dialog = QFileDialog(parent, title, str(folder), f"{kinds};;All files (*)")
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    return _chosen(dialog)


def file_to_write(parent: QWidget, title: str, suggested: Path, kinds: Mapping[str, str]) -> Path | None:
    """`kinds` has what each ending is called. A name that is typed without one gets that of the chosen kind."""
    endings = {f"{name} (*.{ending})": ending for ending, name in kinds.items()}
    dialog = QFileDialog(parent, title, str(suggested.parent), ";;".join(endings))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(next(iter(kinds)))
    dialog.filterSelected.connect(lambda kind: dialog.setDefaultSuffix(endings.get(kind, dialog.defaultSuffix())))
    dialog.selectFile(suggested.name)
    path = _chosen(dialog)
    # Where the ending chooses the kind of file, one that is unknown is for the writer to explain.
    if path is None or (ending := path.suffix[1:].lower()) in kinds or (len(kinds) > 1 and ending.isalpha()):
        return path
    # Qt takes the ".2" of "crank v1.2" for an ending, and so has not asked about the file that is really meant.
    path = path.with_name(f"{path.name}.{dialog.defaultSuffix()}")
    question, buttons = f"“{path.name}” exists already.", {Button.Save: "&Replace it", Button.Cancel: ""}
    return path if not os.path.lexists(path) or ask(parent, question, buttons) == Button.Save else None


def folder_to_write(parent: QWidget, title: str, folder: Path) -> Path | None:
    dialog = QFileDialog(parent, title, str(folder))
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    dialog.setOption(QFileDialog.Option.ShowDirsOnly)
    return _chosen(dialog)


def table_chooser(take: Callable[[str], None]) -> PushButton:
    """A button that finds a table's file, and gives its path to `take`."""
    button = PushButton("Choose a file…")

    def choose() -> None:
        if path := file_to_open(button.window(), "Choose a table", folder_near(None), TABLES):
            take(str(path))

    button.clicked.connect(choose)
    return button


def _chosen(dialog: QFileDialog) -> Path | None:
    names = dialog.selectedFiles() if dialog.exec() else []
    dialog.deleteLater()
    return Path(names[0]) if names else None
