"""Draws the examples' pictures, one at a time and only while they are in view. Each is worked out on another thread."""

from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, QSize, QTimer
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QWidget

from constructions import EXAMPLES
from constructions.analysis import Run
from constructions.methods import drafted_example
from ui.drawing.picture import small_picture
from ui.drawing.scene import Scene
from ui.window.document.background import started
from ui.window.document.workspace import Workspace


class Frame(NamedTuple):
    """A place for an example's picture."""

    example: str
    size: QSize
    in_view: Callable[[], bool]
    show: Callable[[QImage], None]


class Pictures(QObject):
    def __init__(self, page: QWidget, workspace: Workspace, frames: list[Frame]) -> None:
        super().__init__(page)
        self._page, self._workspace, self._frames = page, workspace, frames
        self._scenes: dict[str, Future[Scene]] = {}
        self._waiting: list[Frame] = []
        self._clock = QTimer(self, interval=10)
        self._clock.timeout.connect(self._draw_next)
        workspace.themed.connect(self._clear)
        self._clear()

    @property
    def complete(self) -> bool:
        """Of those in view."""
        return not any(frame.in_view() for frame in self._waiting)

    def go_on(self) -> None:
        self._clock.start()

    def _clear(self) -> None:
        self._waiting = list(self._frames)
        for frame in self._frames:
            blank = QImage(frame.size, QImage.Format.Format_RGB32)
            blank.fill(self._workspace.theme.paper)
            frame.show(blank)
        self.go_on()

    def _draw_next(self) -> None:
        if (frame := next((frame for frame in self._waiting if frame.in_view()), None)) is None:
            self._clock.stop()
        elif frame.example not in self._scenes:
            self._scenes[frame.example] = started(partial(_cover, frame.example))
        elif (scene := self._scenes[frame.example]).done():
            self._waiting.remove(frame)
            frame.show(small_picture(scene.result(), frame.size, self._page.devicePixelRatioF(), self._workspace.theme))


def _cover(name: str) -> Scene:
    """With ideal masses: fitting real parts would take seconds."""
    example = EXAMPLES[name]
    design = drafted_example(name, {"shape": "ideal"} if example.method else {})
    scene = Scene(design, example.cover % len(design.steps), Run.of(design, quick=True))
    scene.extent()
    return scene
