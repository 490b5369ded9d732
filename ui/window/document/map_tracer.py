"""Works out the canvas's maps on another thread, and meanwhile lends it the last ones."""

from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from constructions.diagrams import COARSE, FINE
from ui.drawing.charts.layers import Traced, Tracing
from ui.window.document.background import Errand, immediate

_PAUSE = 80
"""Milliseconds between two maps in a drag, which leave the processor to its frames."""
_WORKER = ThreadPoolExecutor(1)
"""Its own, so that a map does not wait for the parts."""


class _Made(NamedTuple):
    of: tuple[Tracing, ...]
    samples: int
    layers: tuple[Traced, ...]


class MapTracer(QObject):
    ready = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._made: dict[str, _Made] = {}
        self._wanted: dict[str, tuple[tuple[Tracing, ...], int]] = {}
        self._errand = Errand(self, _WORKER)
        self._pause = QTimer(self, singleShot=True)
        self._pause.timeout.connect(self._start)

    def forget(self) -> None:
        self._errand.drop()
        self._made, self._wanted = {}, {}

    def traced(self, chart: str, layers: tuple[Tracing, ...], hasty: bool) -> tuple[Traced, ...]:
        """Coarse ones until the fine ones are ready. If `hasty`, they may be those of a moment ago."""
        made = self._made.get(chart)
        if not (made and (made.of == layers or (hasty and _kinds(made.of) == _kinds(layers)))):
            made = self._made[chart] = _made(layers, COARSE)
        count = COARSE if hasty else FINE
        if layers and (made.of != layers or made.samples < count):
            self._wanted[chart] = layers, count
            if not hasty and immediate():
                self._start()
            elif not (self._errand.busy or self._pause.isActive()):
                self._pause.start(_PAUSE if hasty else 0)
        return self._made[chart].layers

    def _start(self) -> None:
        wanted, self._wanted = self._wanted, {}
        self._errand.start(partial(_all_made, wanted), self._take, at_once=immediate())

    def _take(self, work: Future[dict[str, _Made]]) -> None:
        asked, self._wanted = self._wanted, {}
        for chart, made in work.result().items():
            # What was worked out for an earlier design must not replace the coarse map of the present one.
            if chart not in asked or asked[chart][0] != self._made[chart].of or asked[chart][0] == made.of:
                self._made[chart] = made
        self.ready.emit()


def _kinds(layers: tuple[Tracing, ...]) -> list[type]:
    return [type(each.layer) for each in layers]


def _made(layers: tuple[Tracing, ...], count: int) -> _Made:
    return _Made(layers, count, tuple(each.traced(count) for each in layers))


def _all_made(wanted: dict[str, tuple[tuple[Tracing, ...], int]]) -> dict[str, _Made]:
    return {chart: _made(*each) for chart, each in wanted.items()}
