"""An error that nothing caught: it is logged and shown, and the design stays."""

import sys
import threading
import traceback
from contextlib import suppress

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from ui.log import logged
from ui.window.document.autosave import Autosave
from ui.window.document.workspace import Workspace
from ui.window.widgets.messages import Button, ask


class CrashHandler(QObject):
    _caught = Signal(object)
    repeated = Signal(str)

    def __init__(self, window: QWidget, workspace: Workspace, autosave: Autosave) -> None:
        super().__init__(window)
        self._window, self._workspace, self._autosave = window, workspace, autosave
        self._told: dict[object, str] = {}
        self._showing = False
        # Later and on the window's thread: no dialog can open in the middle of a repaint.
        self._caught.connect(self._handle, Qt.ConnectionType.QueuedConnection)

    def install(self) -> None:
        sys.excepthook = lambda _kind, error, _trace: self._caught.emit(error)
        threading.excepthook = lambda raised: self._caught.emit(raised.exc_value)

    def _handle(self, error: BaseException) -> None:
        if isinstance(error, KeyboardInterrupt):
            self._secure()
            QApplication.exit(130)
            return
        # An error in a repaint comes back with every frame, and a dialog for each would keep the user from saving.
        place = type(error), *((frame.f_code, line) for frame, line in traceback.walk_tb(error.__traceback__))
        new = place not in self._told
        if new:
            self._told[place] = logged(error)
        safe = self._secure()
        if not new or self._showing:
            self.repeated.emit(self._told[place])
            return
        state = "Your design is still here" + ("." if safe else ", but no copy of it could be kept. Save it now.")
        undo = {Button.Reset: "&Undo the last change"} if self._workspace.history.can_undo else {}
        self._showing = True
        try:
            text = f"{state}\n\n{self._told[place]}"
            answer = ask(self._window, text, {Button.Ok: "", **undo}, QMessageBox.Icon.Critical)
        finally:
            self._showing = False
        if answer == Button.Reset:
            self._workspace.undo()

    def _secure(self) -> bool:
        """Gives up a drag that was under way. Nothing here may raise, or the handler would call itself for ever."""
        with suppress(Exception):
            if self._workspace.editing:
                self._workspace.cancel()
        with suppress(Exception):
            return self._autosave.keep()
        return False
