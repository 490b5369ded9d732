"""What does not fit in a frame is worked out on another thread, and follows as closely as it can."""

import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, QTimer

from ui.window.document.background import Errand

Result = TypeVar("Result")
_REST = 1.5
"""Times as long as the work took. The threads take turns at the interpreter, so frames are slower while it runs."""
_STILL = 0.08
"""Seconds without a request after which the mouse is taken to have stopped."""
_WORKER = ThreadPoolExecutor(1)
"""Its own, so that it does not wait for parts that are no longer wanted."""


class CatchingUp(QObject, Generic[Result]):
    """Unlike an errand's, work that has been overtaken is still taken: it is nearer than what is shown."""

    def __init__(
        self, parent: QObject, work: Callable[[], Callable[[], Result]], take: Callable[[Future[Result]], None]
    ) -> None:
        """`work` is asked, on the window's thread, for the function that does the latest."""
        super().__init__(parent)
        self._work, self._take = work, take
        self._errand = Errand(self, _WORKER)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._start)
        self._wanted, self._began, self._rested = False, 0.0, 0.0

    @property
    def busy(self) -> bool:
        return self._wanted or self._errand.busy

    def request(self) -> None:
        self._wanted = True
        if not self._errand.busy:
            self._timer.start(round(1e3 * min(max(self._rested - time.perf_counter(), 0), _STILL)))

    def drop(self) -> None:
        self._wanted = False
        self._timer.stop()
        self._errand.drop()

    def _start(self) -> None:
        self._wanted, self._began = False, time.perf_counter()
        self._errand.start(self._work(), self._done, at_once=False)

    def _done(self, work: Future[Result]) -> None:
        now = time.perf_counter()
        self._rested = now + _REST * (now - self._began)
        if self._wanted:
            self.request()
        self._take(work)
