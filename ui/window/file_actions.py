"""Opening, saving and exporting, with their dialogs."""

import re
from collections.abc import Callable
from concurrent.futures import CancelledError
from functools import partial
from pathlib import Path
from threading import Event
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

import constructions
from constructions import Design
from constructions.compensation import as_csv, set_points
from constructions.files import read_draft
from constructions.manufacture import export_parts
from constructions.strength import strength_warning
from geodesign import GeoDesignError
from geodesign.interruption import Result, while_wanted
from ui.window.dialogs.drawing_import import ImportDialog
from ui.window.dialogs.export import ExportDialog
from ui.window.dialogs.set_points import save_set_points
from ui.window.document.background import started, waited_for
from ui.window.document.workspace import Workspace
from ui.window.recent import remember
from ui.window.widgets.choosers import file_to_open, file_to_write, folder_near, folder_to_write
from ui.window.widgets.messages import Button, ask, complain

if TYPE_CHECKING:
    from ui.window.dialogs.motion.dialog import MotionDialog


class Files:
    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        self.window, self.workspace = window, workspace
        self._motion: MotionDialog | None = None

    def may_discard(self) -> bool:
        """Asks what to do with unsaved work. False if the user wants to stay with it."""
        self.workspace.entered()
        if not self.workspace.history.modified:
            return True
        text = f"Save the changes to “{self.workspace.name}”?"
        answer = ask(self.window, text, {Button.Save: "", Button.Discard: "", Button.Cancel: ""})
        return self.save() if answer == Button.Save else answer == Button.Discard

    def choose(self) -> Path | None:
        return file_to_open(self.window, "Open a design", self._folder, "Designs (*.toml)")

    def read(self, path: Path) -> Design | None:
        try:
            return read_draft(path)
        except GeoDesignError as error:
            self.complain(str(error))
            return None

    def from_motion(self, kind: str = "") -> Design | None:
        """The machine that the user has chosen for a motion, once the open design may give way to it."""
        from ui.window.dialogs.motion.dialog import MotionDialog

        self._motion = self._motion or MotionDialog(self.window, self.workspace)
        if kind:
            self._motion.ask_for(kind)
        return self._motion.design if self._motion.exec() and self.may_discard() else None

    def save(self) -> bool:
        path = self.workspace.path
        if path and path.exists() and self.workspace.changed_on_disk():
            text = f"“{path.name}” was changed by another program. Saving over it would lose those changes."
            answer = ask(self.window, text, {Button.Save: "Save &as…", Button.Yes: "Save &over it", Button.Cancel: ""})
            if answer != Button.Yes:
                return answer == Button.Save and self.save_as()
        return self._write(path) if path else self.save_as()

    def save_as(self) -> bool:
        stem = re.sub(r"\W+", "-", self.workspace.name.lower()).strip("-")[:60] or "design"
        suggested = self.workspace.path or self._folder / f"{stem}.toml"
        path = file_to_write(self.window, "Save the design", suggested, {"toml": "Designs"})
        return path is not None and self._write(path)

    def finished(self) -> Design | None:
        """The design with its parts, unless the user will not wait for them."""
        return waited_for(self.window, "Making the parts…", self.workspace.awaited())

    def export(self) -> str:
        """Says what was written, if anything was."""
        if not (design := self.finished()):
            return ""
        try:
            preview = ExportDialog(self.window, design, self.workspace.theme)
            choices = preview.choices() if preview.exec() else None
            step = preview.step.isChecked()
            preview.deleteLater()
            if choices is None:
                return ""
            folder = folder_to_write(self.window, "Choose a folder for the parts", self._folder)
            if folder is None:
                return ""
            # The preview has shown any faults.
            if (weak := self._unless_cancelled("Checking the strength…", partial(strength_warning, design))) is None:
                return ""
            work = partial(export_parts, design, folder, *choices, anyway=True, more_warnings=[weak], step=step)
            if not (written := self._unless_cancelled("Writing the parts…", work)):
                return "The export was cancelled. Nothing was written."
            paths, kept = written
            if kept:
                self.complain(" ".join(kept))
            return f"Exported {len(paths)} files to {folder}" + f". {weak}" * bool(weak)
        except GeoDesignError as error:
            self.complain(str(error))
            return ""

    def _unless_cancelled(self, text: str, work: Callable[[], Result]) -> Result | None:
        """Work that is past its last checkpoint when the user cancels is finished, and has its result."""
        cancelled = Event()
        future = started(partial(while_wanted, lambda: not cancelled.is_set(), work))
        try:
            if (result := waited_for(self.window, text, future.result)) is None:
                cancelled.set()
                return waited_for(self.window, "Stopping…", future.result, False)
        except CancelledError:
            return None
        return result

    def export_set_points(self) -> str:
        if not (design := self.finished()):
            return ""
        try:
            columns = set_points(design)
            return save_set_points(self.window, self.workspace.path, lambda: as_csv(columns))
        except GeoDesignError as error:
            self.complain(str(error))
            return ""

    def import_shape(self) -> None:
        """For the selected link."""
        workspace = self.workspace
        workspace.entered()
        links = [
            name
            for name in workspace.selection
            if name in workspace.design.links and workspace.design.links[name].points
        ]
        if len(links) != 1:
            self.complain("Select the link that is to have the shape: click it in the drawing.")
            return
        if path := file_to_open(self.window, "Choose a drawing", self._folder, "Drawings (*.dxf *.DXF)"):
            dialog = ImportDialog(self.window, workspace, links[0], path)
            if dialog.read() and dialog.exec() and dialog.document:
                workspace.apply(dialog.document)
            dialog.deleteLater()

    def import_housing(self) -> None:
        from constructions.editing import with_housing
        from geodesign.exchange.measuring import measure

        design = self.workspace.entered()
        if path := file_to_open(self.window, "Choose a drawing", self._folder, "Drawings (*.dxf *.DXF)"):
            try:
                if found := waited_for(self.window, f"Reading {path.name}…", lambda: measure(path)):
                    document, guess = with_housing(design, found.shapes)
                    self.workspace.apply(document)
                    if told := " ".join([guess, *found.warnings]).strip():
                        self.complain(told)
            except GeoDesignError as error:
                self.complain(str(error))

    def complain(self, text: str) -> None:
        complain(self.window, text)

    def _write(self, path: Path) -> bool:
        try:
            self.workspace.on_disk = constructions.save(self.workspace.entered(), path)
        except GeoDesignError as error:
            self.complain(str(error))
            return False
        remember(path)
        self.workspace.saved(path)
        return True

    @property
    def _folder(self) -> Path:
        return folder_near(self.workspace.path)
