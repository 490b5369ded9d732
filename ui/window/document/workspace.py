"""The state of the window: one design, its history, and where in its steps and its motion the user is."""

import math
from collections.abc import Callable, Mapping
from concurrent.futures import Future
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal

from constructions import Design, Document
from constructions.analysis import Run
from constructions.editing import Haste, History
from constructions.errors import DesignError, Key
from constructions.files import text_on_disk
from constructions.graph.build_nodes import BUILD
from constructions.values import Undefined
from geodesign.clock import working_time
from geodesign.mechanism.link_poses import LinkPoses
from ui.drawing.scene import Scene
from ui.drawing.theme import LIGHT, Theme
from ui.window.document.background import Errand, immediate
from ui.window.document.catching_up import CatchingUp

_DEAREST, _IN_A_FRAME = 0.003, 0.006
"""Seconds, for one object and for the figure with its run. What takes longer follows from another thread."""
_MOST_EXPLAINED = 5


class Workspace(QObject):
    opened = Signal()
    changed = Signal()
    """The design or its run is another, perhaps in the middle of a drag."""
    ran = Signal()
    """As `changed`, but for those frames of a drag that keep the last run."""
    settled = Signal()
    """A change is complete. If the workspace is then still `working`, this comes again when it has finished."""
    stepped = Signal()
    moved = Signal()
    """Another frame of the motion is shown."""
    selected = Signal()
    explained = Signal()
    themed = Signal()
    wanted = Signal()
    """The design is about to be used, so what has been typed must be entered."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = History(Design(Document.of({})))
        self.path: Path | None = None
        self.on_disk = ""
        """The text of the design's file, as it was last read or written here."""
        self.run = Run()
        self.step = 0
        self.selection: tuple[str, ...] = ()
        self.theme = LIGHT
        self.editing = False
        self.drawing_in = False
        self._share: float | None = None
        self._scene = Scene(self.design, 0)
        self._viewed: tuple[int, int | None, float, tuple[str, ...]] | None = None
        self._run_seconds = 0.0
        self._ahead: Design | None = None
        self._last_step = -1
        self._reasons: dict[Undefined, str] = {}
        self._running, self._explaining = Errand(self), Errand(self)
        self._catching_up = CatchingUp(self, self._latest_work, self._take_latest)

    @property
    def design(self) -> Design:
        """A draft while it is being changed or `working`, and settled otherwise."""
        return self.history.design

    @property
    def working(self) -> bool:
        """The design's parts or its run take long, and are being made on another thread."""
        return self._running.busy

    @property
    def lagging(self) -> bool:
        """The run, and perhaps some objects, are those of a moment ago."""
        return self._catching_up.busy

    @property
    def at_rest(self) -> bool:
        """What is shown is final, so scales and sizes may change to suit it."""
        return not (self.editing or self.working)

    @property
    def document(self) -> Document:
        return self.design.document

    @property
    def link_poses(self) -> LinkPoses | None:
        return self.run.link_poses

    @property
    def frame(self) -> int | None:
        """None while the mechanism is as drawn."""
        return (
            None if self._share is None or self.link_poses is None else round(self._share * (len(self.link_poses) - 1))
        )

    @property
    def shown_step(self) -> int:
        """The motion needs every link. While it is shown, an earlier step borrows the drawing that has them."""
        if self.frame is None:
            return self.step
        steps, links = enumerate(self.design.steps), self.design.links.keys()
        return max([self.step, *(index for index, step in steps if not links.isdisjoint(step.objects))])

    @property
    def name(self) -> str:
        return self.path.name if self.path else self.document.title or "Untitled"

    def changed_on_disk(self) -> bool:
        return self.path is not None and text_on_disk(self.path) != self.on_disk

    def scene(self, progress: float = 1.0) -> Scene:
        """The same one for as long as nothing changes, so that what it works out is kept."""
        last, now = self._scene, (self.shown_step, self.frame, progress, self.selection)
        if last.design is not self.design or last.run is not self.run or now != self._viewed:
            self._scene, self._viewed = Scene(self.design, now[0], self.run, *now[1:]), now
        return self._scene

    def entered(self) -> Design:
        """The design, with what has been typed in a field and not yet entered."""
        self.wanted.emit()
        return self.design

    def awaited(self) -> Callable[[], Design]:
        """A function for another thread, which gives the design that has been entered once it has its parts."""
        design, work = self.entered(), self._running.work
        return (lambda: work.result()[0]) if work else design.settled

    def open(self, design: Design, path: Path | None, step: int = 0) -> None:
        self.history, self.path, self.step = History(design), path, step
        self.on_disk, self._last_step = design.source, -1
        self.selection, self._share, self.editing, self.drawing_in = (), None, False, False
        self._run_seconds, self.run = math.inf, Run()
        self._refresh()
        self.opened.emit()
        self.stepped.emit()

    def preview(self, document: Document) -> None:
        """Shows a change that is not finished. Raises `DesignError`, and changes nothing, if it is wrongly written."""
        start, shown, haste = working_time(), self.design, self._haste()
        self.history.design, self._ahead = self._ahead or shown, None
        try:
            self.history.preview(document, haste)
        except DesignError:
            self.history.design = shown
            raise
        self.editing, self._reasons = True, {}
        self._explaining.drop()
        self._running.drop()
        self._show(self._quick_run(working_time() - start) or self.run)

    def commit(self, selecting: tuple[str, ...] | None = None) -> None:
        self.history.commit()
        self.selection = self.selection if selecting is None else selecting
        self._settle()

    def cancel(self) -> None:
        self.history.cancel(self._haste())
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
            self.history.undo(self._haste())
            self._settle()

    def redo(self) -> None:
        if not self.editing:
            self.history.redo(self._haste())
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
        before = self.shown_step
        self._share = None if frame is None or self.link_poses is None else frame / (len(self.link_poses) - 1)
        if self.shown_step != before:
            self.drawing_in = False
            self.stepped.emit()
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
        return self._reasons.get(problem, problem.reason)

    def _in_view(self) -> set[str]:
        return {item.name for item in self.scene().items}

    def _haste(self) -> Haste:
        return self.history.haste(self._in_view(), math.inf if immediate() else _DEAREST)

    def _refresh(self, dragged: bool = False) -> None:
        for errand in (self._explaining, self._running, self._catching_up):
            errand.drop()
        self._reasons, self._ahead = {}, None
        slow = self.design.unbuilt or self.design.graph.behind
        self._running.start(partial(_timed_run, self.design), self._take_run, immediate() or not slow)
        if self.working:
            # Unless it has parts to make, what takes the time is the run itself.
            run = self._quick_run() if BUILD in self.design.values else None
            self._show(run or (self.run if dragged else Run()))

    def _quick_run(self, spent: float = 0.0) -> Run | None:
        """None if it does not fit in the frame. It then follows."""
        if self.design.graph.behind or (spent + self._run_seconds > _IN_A_FRAME and not immediate()):
            self._catching_up.request()
            return Run() if self.design.obstacle else None
        self._catching_up.drop()
        _, run, seconds = _quickly_run(lambda: self.design)
        self._count(run, seconds)
        return run

    def _latest_work(self) -> Callable[[], tuple[Design, Run, float]]:
        haste = self.history.haste(self._in_view()) if self.editing else None
        return partial(_quickly_run, self.history.drafter(self.document, haste))

    def _take_latest(self, work: Future[tuple[Design, Run, float]]) -> None:
        try:
            design, run, seconds = work.result()
        except DesignError:  # the end of the drag takes the change back
            return
        self._count(run, seconds)
        if design.document is self.document:
            self.history.design = design
        elif self.design.graph.behind:
            self._ahead = design
        self._show(Run() if self.design.obstacle else run)

    def _take_run(self, work: Future[tuple[Design, Run, float]]) -> None:
        self._catching_up.drop()
        if self.design.graph.behind and self.history.can_undo and isinstance(work.exception(), DesignError):
            # An object that the drag left behind has refused the change.
            self.history.retract()
            self._refresh()
            return
        design, run, seconds = work.result()
        self.history.design, self._run_seconds = design, seconds
        self._show(run)
        if problems := design.problems[:_MOST_EXPLAINED]:
            self._explaining.start(lambda: {each: design.explain(each) for each in problems}, self._take_reasons, False)

    def _take_reasons(self, work: Future[dict[Undefined, str]]) -> None:
        self._reasons = work.result()
        self.explained.emit()

    def _count(self, run: Run, seconds: float) -> None:
        """A design that cannot run at all says nothing of how long the next will take."""
        if run.link_poses or run.trouble or math.isinf(self._run_seconds):
            self._run_seconds = seconds

    def _show(self, run: Run) -> None:
        self.run, kept = run, self.editing and run is self.run
        # Whoever was at the last step stays at the last, however many there are now.
        last = len(self.design.steps) - 1
        self.step, self._last_step = last if self.step == self._last_step else min(self.step, last), last
        self.selection = tuple(name for name in self.selection if name in self.design.values)
        if self.editing and not self.design.graph.unseen.isdisjoint(self._in_view()):  # an undefined step uncovers them
            self._catching_up.request()
        self.changed.emit()
        if not kept:
            self.ran.emit()
        if not self.editing:
            self.settled.emit()

    def _settle(self) -> None:
        dragged, self.editing = self.editing, False
        self._refresh(dragged)


def _quickly_run(drafted: Callable[[], Design]) -> tuple[Design, Run, float]:
    """With all that the panels read in a drag. The seconds are without the draft's."""
    design = drafted()
    start, run = working_time(), Run.of(design, quick=True)
    if analysis := run.analysis:
        analysis.verdict, analysis.motion_warnings  # noqa: B018 (they are kept)
        for cam in analysis.results.followers if design.mechanism.cams else ():
            analysis.results.contact_force(cam)
    return design, run, working_time() - start


def _timed_run(draft: Design) -> tuple[Design, Run, float]:
    """Works out all that the window shows of a design. The seconds are those of its run alone."""
    design = draft.settled()
    start, run = working_time(), Run.of(design)
    seconds = working_time() - start
    if run.analysis:
        run.analysis.warnings  # noqa: B018 (they are kept, and take long where links fold)
    for step in design.steps:
        design.text(step)  # what a text asks of an object is kept too
    return design, run, seconds
