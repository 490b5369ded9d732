"""Keeps the frame's vibration up to date while the canvas shows it."""

from concurrent.futures import Future
from functools import partial

from PySide6.QtCore import QObject, Signal

from constructions import Design
from constructions.running import MountedRun, vibration
from geodesign import GeoDesignError
from ui.drawing.symbols.frame import ShakenFrame
from ui.window.document.background import Errand
from ui.window.document.workspace import Workspace


class FrameShaking(QObject):
    changed = Signal()
    refused = Signal()
    """The design has no vibration to show. It is then no longer wanted."""

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self.workspace, self.wanted = workspace, False
        self.run: MountedRun | None = None
        self._errand = Errand(self)
        workspace.settled.connect(self._refresh)
        workspace.opened.connect(self._opened)

    def show(self, wanted: bool) -> None:
        self.wanted, self.run = wanted, None
        self._errand.drop()
        self.changed.emit()
        self._refresh()

    def _opened(self) -> None:
        self.show(False)

    def now(self) -> ShakenFrame | None:
        """At the motion's cursor. None in a drag, and until the vibration of this very design is known."""
        workspace, poses = self.workspace, self.workspace.link_poses
        if not (self.run and poses and self.run.design is workspace.design):
            return None
        if workspace.frame is None:
            return ShakenFrame.of(self.run, 0.0)._replace(turn=1, shift=0j)
        return ShakenFrame.of(self.run, workspace.frame / (len(poses) - 1))

    def _refresh(self) -> None:
        design = self.workspace.design
        if self.wanted and self.workspace.at_rest and not (self.run and self.run.design is design):
            self._errand.start(partial(_worked_out, design), self._take)

    def _take(self, work: Future[MountedRun]) -> None:
        try:
            self.run = work.result()
        except GeoDesignError:
            self.show(False)
            self.refused.emit()
        else:
            self.changed.emit()


def _worked_out(design: Design) -> MountedRun:
    run = vibration(design)
    run.stroke  # noqa: B018 (it is kept)
    return run
