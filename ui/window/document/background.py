"""Long work on another thread, so that the window stays alive."""

import time
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from functools import partial
from threading import Event, Thread
from typing import Any, TypeVar

from PySide6.QtCore import QEventLoop, QObject, Qt, QTimer
from PySide6.QtWidgets import QProgressBar, QProgressDialog, QWidget

from geodesign.interruption import while_wanted
from ui.window.widgets.looks import plain_label

Result = TypeVar("Result")
_PATIENCE = 0.3
"""Seconds before a dialog shows."""
_MOMENT: float | None = 0.03
"""Seconds that the window waits for an errand, so that what is quick does not flicker."""
_INSTANT = 0.005
"""Seconds for which it waits without painting. Showing the result then holds it up further."""
_WORKER = ThreadPoolExecutor(1)
"""One, so that work which has been overtaken is dropped before it begins."""
WORKING = "Working…"


def immediate() -> bool:
    """Whether the window waits for all its work, however long that takes."""
    return _MOMENT is None


class Errand(QObject):
    """Work of which only the latest is wanted, and which the user does not wait for."""

    def __init__(self, parent: QObject, worker: ThreadPoolExecutor = _WORKER) -> None:
        super().__init__(parent)
        self._worker, self._idle = worker, Event()
        self._pending: tuple[Future[Any], Callable[[Future[Any]], None]] | None = None
        self._watch = QTimer(self, interval=5)
        self._watch.timeout.connect(self._look)

    @property
    def busy(self) -> bool:
        return self._pending is not None

    @property
    def work(self) -> Future[Any] | None:
        return self._pending[0] if self._pending else None

    def start(self, work: Callable[[], Result], take: Callable[[Future[Result]], None], at_once: bool = True) -> None:
        """`take` is called on the window's thread: with `at_once`, before this returns if the work is quick."""
        self.drop()
        future = self._worker.submit(work if at_once else partial(_after, self._idle, work))
        if at_once and wait([future], _MOMENT).done:
            take(future)
        else:
            self._pending = future, take
            self._watch.start()

    def drop(self) -> None:
        if self._pending:
            self._pending[0].cancel()
        self._pending = None
        self._watch.stop()
        self._idle.set()
        self._idle = Event()

    def _look(self) -> None:
        self._idle.set()
        if self._pending and self._pending[0].done():
            future, take = self._pending
            self.drop()
            take(future)


def _after(idle: Event, work: Callable[[], Result]) -> Result:
    """The window first shows what it has, which would take twice as long beside the work."""
    idle.wait(_PATIENCE)
    return work()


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


class Tally:
    """Long work calls it with the share that is done, and is stopped there once nobody wants its result."""

    def __init__(self) -> None:
        self.share, self.wanted = 0.0, True

    def __call__(self, share: float) -> None:
        if not self.wanted:
            raise CancelledError
        self.share = share

    def over(self, work: Callable[[], Result]) -> Callable[[], Result]:
        """The same work, which then stops at its checkpoints too."""
        return partial(while_wanted, lambda: self.wanted, work)


def followed(parent: QWidget, text: str, work: Callable[[Tally], Result]) -> Result | None:
    """As `waited_for`, for work that tells how far it is."""
    tally = Tally()
    try:
        return waited_for(parent, text, tally.over(partial(work, tally)), tally=tally)
    finally:
        tally.wanted = False


def _comes_soon(future: Future[Any]) -> bool:
    """Meanwhile the window is painted. What the user types or clicks waits."""
    if wait([future], _PATIENCE if immediate() else _INSTANT).not_done and not immediate():
        loop, watch, end = QEventLoop(), QTimer(interval=5), time.perf_counter() + _PATIENCE
        watch.timeout.connect(lambda: loop.quit() if future.done() or time.perf_counter() > end else None)
        watch.start()
        loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        watch.stop()
    return future.done()


def waited_for(
    parent: QWidget, text: str, work: Callable[[], Result], may_cancel: bool = True, tally: Tally | None = None
) -> Result | None:
    """Raises what the work raises. None if the user cancels: it then runs on, so it must change nothing."""
    future = started(work)
    if not _comes_soon(future):
        dialog = QProgressDialog(parent, minimum=0, maximum=100 if tally else 0, autoReset=False)
        dialog.setWindowTitle("GeoDesign")
        dialog.setLabel(plain_label(text))
        dialog.setWindowModality(Qt.WindowModality.WindowModal)
        if not may_cancel:
            dialog.setCancelButtonText("")
        watch = QTimer(dialog, interval=30)
        watch.timeout.connect(lambda: dialog.accept() if future.done() else None)
        if tally:  # the dialog's own setValue would run the event loop
            dialog.setBar(bar := QProgressBar())
            watch.timeout.connect(lambda: bar.setValue(round(100 * tally.share)))
        watch.start()
        dialog.exec()
        dialog.deleteLater()
    return future.result() if future.done() or not may_cancel else None
