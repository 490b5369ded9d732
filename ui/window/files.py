"""Opening, saving and exporting, with their dialogs."""

import re
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

import constructions
from constructions.design import Design
from constructions.reading import read_design
from geodesign import GeoDesignError
from ui.window.export_dialog import ExportDialog
from ui.window.import_dialog import ImportDialog
from ui.window.recent import recent_files, remember
from ui.window.working import waited_for
from ui.window.workspace import Workspace

_FILTER = "Designs (*.toml);;All files (*)"
_Button = QMessageBox.StandardButton


class Files:
    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        self.window, self.workspace = window, workspace

    def may_discard(self) -> bool:
        """Asks what to do with unsaved work. False if the user wants to stay with it."""
        if not self.workspace.history.modified:
            return True
        text = f"Save the changes to “{self.name}”?"
        answer = self._message(QMessageBox.Icon.Question, text, _Button.Save | _Button.Discard | _Button.Cancel)
        return self.save() if answer == _Button.Save else answer == _Button.Discard

    @property
    def name(self) -> str:
        return self.workspace.path.name if self.workspace.path else self.workspace.document.title or "Untitled"

    def choose(self) -> Path | None:
        return self._ask(
            QFileDialog(self.window, "Open a design", str(self._folder()), _FILTER), QFileDialog.FileMode.ExistingFile
        )

    def read(self, path: Path) -> Design | None:
        try:
            return read_design(path)
        except GeoDesignError as error:
            self.complain(str(error))
            return None

    def save(self) -> bool:
        return self._write(self.workspace.path) if self.workspace.path else self.save_as()

    def save_as(self) -> bool:
        stem = re.sub(r"\W+", "-", self.name.lower()).strip("-")[:60] or "design"
        dialog = QFileDialog(self.window, "Save the design", str(self._folder()), _FILTER)
        dialog.selectFile(self.workspace.path.name if self.workspace.path else f"{stem}.toml")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("toml")
        path = self._ask(dialog, QFileDialog.FileMode.AnyFile)
        return path is not None and self._write(path)

    def export(self) -> str:
        """Says what was written, if anything was."""
        design = self.workspace.design
        try:
            preview = ExportDialog(self.window, design, self.workspace.theme)
            choices = preview.choices() if preview.exec() else None
            preview.deleteLater()
            if choices is None:
                return ""
            dialog = QFileDialog(self.window, "Choose a folder for the parts", str(self._folder()))
            dialog.setOption(QFileDialog.Option.ShowDirsOnly)
            folder = self._ask(dialog, QFileDialog.FileMode.Directory)
            if folder is None:
                return ""
            # The preview has shown any faults.
            work = partial(constructions.export, design, folder, *choices, anyway=True)
            return f"Exported {len(waited_for(self.window, 'Writing the parts…', work, False) or ())} files to {folder}"
        except GeoDesignError as error:
            self.complain(str(error))
            return ""

    def import_shape(self) -> None:
        """For the selected link."""
        workspace = self.workspace
        links = [
            name
            for name in workspace.selection
            if name in workspace.design.links and workspace.design.links[name].points
        ]
        if len(links) != 1:
            self.complain("Select the link that is to have the shape: click it in the drawing.")
            return
        chooser = QFileDialog(
            self.window, "Choose a drawing", str(self._folder()), "Drawings (*.dxf *.DXF);;All files (*)"
        )
        if path := self._ask(chooser, QFileDialog.FileMode.ExistingFile):
            dialog = ImportDialog(self.window, workspace, links[0], path)
            if dialog.exec() and dialog.document:
                workspace.apply(dialog.document)
            dialog.deleteLater()

    def complain(self, text: str) -> None:
        self._message(QMessageBox.Icon.Warning, text, _Button.Ok)

    def _write(self, path: Path) -> bool:
        try:
            constructions.save(self.workspace.design, path)
        except GeoDesignError as error:
            self.complain(str(error))
            return False
        remember(path)
        self.workspace.saved(path)
        return True

    def _folder(self) -> Path:
        known = [self.workspace.path] if self.workspace.path else recent_files()
        return known[0].parent if known else Path.cwd()

    def _ask(self, dialog: QFileDialog, mode: QFileDialog.FileMode) -> Path | None:
        dialog.setFileMode(mode)
        chosen = dialog.selectedFiles() if dialog.exec() else []
        dialog.deleteLater()
        return Path(chosen[0]) if chosen else None

    def _message(self, icon: QMessageBox.Icon, text: str, buttons: _Button) -> int:
        box = QMessageBox(icon, "GeoDesign", "", buttons, self.window)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText(text)
        answer = box.exec()
        box.deleteLater()
        return answer
