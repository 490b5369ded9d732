"""Long work on another thread, so that the window stays alive."""

from collections.abc import Callable
from concurrent.futures import Future, wait
from threading import Thread
from typing import TypeVar

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

from ui.window.looks import plain_label

Result = TypeVar("Result")
_PATIENCE = 0.3
"""Seconds before a dialog shows."""


def started(work: Callable[[], Result]) -> Future[Result]:
    """On a thread of its own, which does not keep the program from ending."""
    future: Future[Result] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except Exception as error:
            future.set_exception(error)

    Thread(target=run, daemon=True).start()
    return future


def waited_for(parent: QWidget, text: str, work: Callable[[], Result], may_cancel: bool = True) -> Result | None:
    """Raises what the work raises. None if the user cancels: it then runs on, so it must change nothing."""
    future = started(work)
    if wait([future], _PATIENCE).not_done:
        dialog = QProgressDialog(parent, minimum=0, maximum=0)
        dialog.setWindowTitle("GeoDesign")
        dialog.setLabel(plain_label(text))
        dialog.setWindowModality(Qt.WindowModality.WindowModal)
        if not may_cancel:
            dialog.setCancelButtonText("")
        watch = QTimer(dialog, interval=30)
        watch.timeout.connect(lambda: dialog.accept() if future.done() else None)
        watch.start()
        dialog.exec()
        dialog.deleteLater()
    return future.result() if future.done() or not may_cancel else None
