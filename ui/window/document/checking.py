"""Checks the strength of the open design whenever it has come to rest, and gives way to the next change."""

from concurrent.futures import Future
from functools import partial
from threading import Event

from PySide6.QtCore import QObject, QTimer, Signal

from constructions import Design
from constructions.strength import Strength, check
from geodesign import GeoDesignError
from geodesign.interruption import while_wanted
from ui.window.document.background import started
from ui.window.document.workspace import Workspace

_PAUSE = 400
"""Milliseconds without a change before a check begins."""


class Checking(QObject):
    changed = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.result: Strength | GeoDesignError | None = None
        self._workspace = workspace
        self._design: Design | None = None
        self._work: Future[Strength] | None = None
        self._dropped = Event()
        self._pause, self._watch = QTimer(self, singleShot=True, interval=_PAUSE), QTimer(self, interval=30)
        self._pause.timeout.connect(self.begin)
        self._watch.timeout.connect(self._look)
        workspace.changed.connect(self._follow)

    @property
    def busy(self) -> bool:
        return self._design is not None and self.result is None

    def begin(self) -> None:
        """Without the pause."""
        if self.busy and self._design and not self._work:
            dropped = self._dropped = Event()
            self._work = started(partial(while_wanted, lambda: not dropped.is_set(), partial(_checked, self._design)))
            self._watch.start()

    def stop(self) -> None:
        self._dropped.set()
        self._pause.stop()
        self._watch.stop()
        self._design = self._work = self.result = None

    def _follow(self) -> None:
        workspace = self._workspace
        design = workspace.design if workspace.at_rest and workspace.run.analysis and workspace.design.machine else None
        if design is not self._design:
            self.stop()
            self._design = design
            if design:
                self._pause.start()

    def _look(self) -> None:
        if (work := self._work) and work.done():
            self._watch.stop()
            try:
                self.result = work.result()
            except GeoDesignError as error:
                self.result = error
            self.changed.emit()


def _checked(design: Design) -> Strength:
    """With all that takes time."""
    strength = check(design)
    strength.summary, strength.assessment.stresses  # noqa: B018 (they are kept)
    return strength
