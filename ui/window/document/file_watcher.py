"""Notices when another program changes the design's file."""

from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget

from constructions.files import read_draft
from geodesign import GeoDesignError
from ui.window.document.workspace import Workspace
from ui.window.widgets.messages import Button, ask

_INTERVAL = 500
"""Milliseconds. Asking by the clock also works on network drives, and with editors that replace the file."""


class FileWatcher(QObject):
    noticed = Signal(str)

    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        super().__init__(workspace)
        self._workspace, self._window = workspace, window
        self._seen: object = None
        self._handled: object = None
        self.clock = QTimer(self, interval=_INTERVAL)
        self.clock.timeout.connect(self.look)
        self.clock.start()

    def look(self) -> None:
        """Acts once the file has been the same for two looks, so as not to read it half written."""
        path = self._workspace.path
        if path is None or self._busy():
            return
        before, self._seen = self._seen, _stamp(path)
        if self._seen == before != self._handled:
            self._handled = self._seen
            if self._workspace.changed_on_disk():
                self._take(path)

    def _busy(self) -> bool:
        field = QApplication.focusWidget()
        typing = isinstance(field, QLineEdit) and field.isModified()
        dialog = QApplication.activeModalWidget() or QApplication.activePopupWidget()
        return bool(self._workspace.editing or typing or dialog or QApplication.mouseButtons())

    def _take(self, path: Path) -> None:
        workspace = self._workspace
        try:
            design = read_draft(path)
        except GeoDesignError as error:
            self._keep(f"The file has changed on disk, and the window keeps its own version. {error}")
            return
        question = f"“{path.name}” was changed by another program, and you have unsaved changes to it here."
        buttons = {Button.Cancel: "&Keep mine", Button.Open: "&Load the file"}
        if workspace.history.modified and ask(self._window, question, buttons) != Button.Open:
            self._keep(f"{path.name} has changed on disk. The window keeps your version.")
            return
        workspace.adopt(design)
        workspace.on_disk = design.source
        workspace.saved(path)
        self.noticed.emit(f"{path.name} has changed on disk and was loaded again. Undo brings back what was here.")

    def _keep(self, news: str) -> None:
        self._workspace.history.mark_unsaved()
        self._workspace.settled.emit()
        self.noticed.emit(news)


def _stamp(path: Path) -> tuple[object, ...]:
    try:
        status = path.stat()
    except OSError:
        return (path,)
    return path, status.st_mtime_ns, status.st_size, status.st_ino
