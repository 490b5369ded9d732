"""The actions that save a report, an animation, a step or a plot."""

import textwrap
from collections.abc import Callable
from concurrent.futures import CancelledError, ThreadPoolExecutor
from pathlib import Path
from threading import Event

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QInputDialog, QWidget

from constructions.analysis import Plotted, catalogue, plotted
from constructions.document.atomic import write_files
from constructions.manufacture import safe_name
from geodesign import GeoDesignError
from ui.drawing.picture import picture
from ui.sharing import Progress, plot_file, rendered, reported
from ui.window.actions import Actions
from ui.window.document.background import waited_for
from ui.window.document.workspace import Workspace
from ui.window.widgets.choosers import file_to_write, folder_near
from ui.window.widgets.messages import complain

_KINDS = {
    "html": "Web page",
    "pdf": "PDF document",
    "gif": "GIF animation",
    "svg": "SVG drawing",
    "png": "PNG image",
    "csv": "CSV table",
}
_PICTURES = ("svg", "png", "pdf")
_PAINTER = ThreadPoolExecutor(1)
"""Text that has been laid out is kept, and its fonts belong to their thread. So one thread draws all files."""


class Sharing(QObject):
    saved = Signal(str)
    """With a sentence that says where."""

    def __init__(self, page: QWidget, workspace: Workspace, actions: Actions) -> None:
        super().__init__(page)
        self._page, self._workspace = page, workspace
        self._folder: Path | None = None
        add = actions.add
        tip = "The verdict, steps, motion, plots and parts in one HTML or PDF file"
        add("save_report", "Save a &report…", self._report, "file-document-outline", ["Ctrl+R"], tip)
        add("save_animation", "Save the an&imation…", self._animation, "movie-open-outline", tip="As GIF")
        add("save_step", "Save this s&tep…", self._step, "image-outline", tip="As SVG, PNG or PDF")
        add("save_plot", "Save a p&lot…", self._plot, "chart-bell-curve", tip="As SVG, PNG, PDF or CSV")
        workspace.settled.connect(lambda: actions["save_plot"].setEnabled(workspace.run.analysis is not None))

    def _report(self) -> None:
        design = self._workspace.entered()
        self._save("the report", "report", ("html", "pdf"), lambda path, progress: reported(design, path, progress))

    def _animation(self) -> None:
        workspace = self._workspace
        design, step = (
            workspace.entered(),
            workspace.shown_step + 1 if workspace.link_poses and workspace.scene().links else None,
        )
        self._save("the animation", "", ("gif",), lambda path, progress: rendered(design, path, step, None, progress))

    def _step(self) -> None:
        design, step, frame = self._workspace.entered(), self._workspace.shown_step, self._workspace.frame
        self._save(
            "this step", f"step {step + 1}", _PICTURES, lambda path, _: picture(design, step, path.suffix, frame)
        )

    def _plot(self) -> None:
        """Any quantity. A plot's own menu saves it as it is shown."""
        self._workspace.entered()
        if analysis := self._workspace.run.analysis:
            titles = [each.title for each in catalogue(analysis)]
            title, chosen = QInputDialog.getItem(self._page, "Save a plot", "&Plot:", titles, editable=False)
            if chosen:
                self.save_plot(plotted(analysis, title))

    def save_plot(self, plot: Plotted) -> None:
        title, kinds = self._workspace.document.title, (*_PICTURES, "csv")
        self._save("the plot", plot.quantity.name, kinds, lambda path, _: plot_file([plot], path, title))

    def _save(self, what: str, ending: str, kinds: tuple[str, ...], make: Callable[[Path, Progress], bytes]) -> None:
        if (path := self._ask(what, ending, kinds)) is None:
            return
        abandoned = Event()

        def progress(share: float) -> None:
            if abandoned.is_set():
                raise CancelledError

        try:
            if content := waited_for(self._page, f"Drawing {what}…", _PAINTER.submit(make, path, progress).result):
                write_files({path: content})
                self.saved.emit(f"Saved {what} as {path}")
        except GeoDesignError as error:
            complain(self._page, str(error))
        finally:
            abandoned.set()

    def _ask(self, what: str, ending: str, kinds: tuple[str, ...]) -> Path | None:
        own = self._workspace.path
        stem = own.stem if own else textwrap.shorten(self._workspace.document.title, 45, placeholder="") or "design"
        suggested = (self._folder or folder_near(own)) / f"{safe_name(f'{stem} {ending}', set())}.{kinds[0]}"
        path = file_to_write(self._page, f"Save {what}", suggested, {kind: _KINDS[kind] for kind in kinds})
        self._folder = path.parent if path else self._folder
        return path
