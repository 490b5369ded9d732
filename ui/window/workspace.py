"""The state of the window: one design, its history, and where in its steps and its motion the user is."""

import time
from collections.abc import Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from constructions.design import Design
from constructions.document import Document
from constructions.editing.history import History
from constructions.errors import Key
from constructions.run import Run
from constructions.values import Undefined
from geodesign.building.machine import Machine
from geodesign.mechanism.film import Film
from ui.drawing.scene import Scene
from ui.drawing.theme import LIGHT, Theme

_SLOW = 0.1
"""Seconds. A run that keeps taking longer than this is not repeated during a drag, only after it. Nor are parts
that take half as long."""
_WORKER = ThreadPoolExecutor(1)


class Workspace(QObject):
    opened = Signal()
    changed = Signal()
    """The design or its run is another, perhaps in the middle of a drag."""
    settled = Signal()
    """A change is complete."""
    stepped = Signal()
    moved = Signal()
    """Another frame of the motion is shown."""
    selected = Signal()
    explained = Signal()
    themed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = History(Design(Document.of({})))
        self.path: Path | None = None
        self.run = Run()
        self.step = 0
        self.selection: tuple[str, ...] = ()
        self.theme = LIGHT
        self.editing = False
        self.drawing_in = False
        self._share: float | None = None
        self._slow_runs = 0
        self._slow_build = False
        self._machine: Machine | None = None
        self._last_step = -1
        self._explanations: dict[Undefined, Future[str]] = {}
        self._watch = QTimer(self, interval=30)
        self._watch.timeout.connect(self._look_for_explanations)

    @property
    def design(self) -> Design:
        return self.history.design

    @property
    def document(self) -> Document:
        return self.design.document

    @property
    def film(self) -> Film | None:
        return self.run.film

    @property
    def frame(self) -> int | None:
        """None while the mechanism is as drawn."""
        return None if self._share is None or self.film is None else round(self._share * (len(self.film) - 1))

    def scene(self, progress: float = 1.0) -> Scene:
        return Scene(self.design, self.step, self.run, self.frame, progress, self.selection)

    def open(self, design: Design, path: Path | None, step: int = 0) -> None:
        self.history, self.path, self.step = History(design), path, step
        self._last_step = -1
        self.selection, self._share, self.editing, self.drawing_in = (), None, False, False
        self._refresh()
        self.opened.emit()
        self.stepped.emit()
        self.settled.emit()

    def preview(self, document: Document) -> None:
        """Shows a change that is not finished. Raises `DesignError`, and changes nothing, if it is wrongly written."""
        self.history.preview(document, hurried=self._slow_build)
        self.editing = True
        self._refresh()

    def commit(self, selecting: tuple[str, ...] | None = None) -> None:
        self.history.commit()
        self.selection = self.selection if selecting is None else selecting
        self._settle()

    def cancel(self) -> None:
        self.history.cancel()
        self._settle()

    def apply(self, document: Document) -> None:
        self.history.preview(document)
        self.commit()

    def adopt(self, design: Design) -> None:
        """As `apply`, for a change whose design has been worked out already."""
        self.history.design = design
        self.commit(selecting=())

    def edit(self, changes: Mapping[Key, Any]) -> None:
        self.apply(self.document.edited(changes))

    def undo(self) -> None:
        if not self.editing:
            self.history.undo()
            self._settle()

    def redo(self) -> None:
        if not self.editing:
            self.history.redo()
            self._settle()

    def saved(self, path: Path) -> None:
        self.path = path
        self.history.mark_saved()
        self.settled.emit()

    def go_to(self, step: int, drawing_in: bool = True) -> None:
        """With `drawing_in`, the next step's objects are drawn one after another."""
        step = min(max(step, 0), len(self.design.steps) - 1)
        self.drawing_in = drawing_in and step == self.step + 1
        if step != self.step:
            self.step = step
            self.stepped.emit()

    def show_frame(self, frame: float | None) -> None:
        """Goes on to the step that shows the links, if they are not in view yet."""
        self._share = None if frame is None or self.film is None else frame / (len(self.film) - 1)
        if self._share is not None:
            steps = enumerate(self.design.steps)
            self.go_to(
                max([self.step, *(index for index, step in steps if self.design.links.keys() & set(step.objects))])
            )
        self.moved.emit()

    def select(self, names: tuple[str, ...]) -> None:
        if names != self.selection:
            self.selection = names
            self.selected.emit()

    def set_theme(self, theme: Theme) -> None:
        self.theme = theme
        self.themed.emit()

    def reason(self, problem: Undefined) -> str:
        """With the remedy, once the search for it has finished."""
        search = self._explanations.get(problem)
        return search.result() if search and search.done() else problem.reason

    def _refresh(self) -> None:
        for search in self._explanations.values():
            search.cancel()
        self._explanations = {}
        if self.editing and self._slow_runs > 1:
            self.run = Run()
        else:
            start, built = time.perf_counter(), self._machine
            self._machine = self.design.machine or built
            if self._machine is not built or (self.design.unbuilt and not self.design.hurried):
                self._slow_build = time.perf_counter() - start > _SLOW / 2
            start = time.perf_counter()
            self.run = Run.of(self.design, quick=self.editing)
            self._slow_runs = self._slow_runs + 1 if time.perf_counter() - start > _SLOW else 0
        # Whoever was at the last step stays at the last, however many there are now.
        last = len(self.design.steps) - 1
        self.step, self._last_step = last if self.step == self._last_step else min(self.step, last), last
        self.selection = tuple(name for name in self.selection if name in self.design.values)
        if not self.editing:
            self._explain()
        self.changed.emit()

    def _settle(self) -> None:
        self.editing = False
        self._refresh()
        self.settled.emit()

    def _explain(self) -> None:
        design = self.design
        self._explanations = {problem: _WORKER.submit(design.explain, problem) for problem in design.problems[:5]}
        if self._explanations:
            self._watch.start()

    def _look_for_explanations(self) -> None:
        if all(search.done() for search in self._explanations.values()):
            self._watch.stop()
            self.explained.emit()
