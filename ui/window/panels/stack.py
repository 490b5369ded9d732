"""The stack from the side, at any position of the motion, with its collisions and its rocking couple."""

from concurrent.futures import Future
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QSlider, QVBoxLayout, QWidget

from constructions.manufacture import Stacked
from geodesign import GeoDesignError
from ui.drawing.stack import draw_stack
from ui.drawing.view import View
from ui.window.document.background import WORKING, Errand
from ui.window.document.workspace import Workspace
from ui.window.panels.tab import Tab
from ui.window.widgets.looks import plain_label


class SideView(QWidget):
    def __init__(self, workspace: Workspace, slider: QSlider) -> None:
        super().__init__()
        self.workspace, self._slider = workspace, slider
        self.stacked: Stacked | None = None
        self.setMinimumHeight(140)
        slider.valueChanged.connect(lambda: self.update())

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.stacked:
            with QPainter(self) as painter:
                view = View(self.width(), self.height())
                draw_stack(painter, view, self.workspace.theme, self.stacked, self._slider.value())


class StackView(Tab):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.slider, self.findings = QSlider(Qt.Orientation.Horizontal), QListWidget()
        self.slider.setAccessibleName("Position of the stack in the motion")
        self.findings.setAccessibleName("Collisions and the rocking couple")
        self.findings.setWordWrap(True)
        self.findings.setFixedHeight(4 * self.fontMetrics().lineSpacing() + 12)
        self.findings.currentRowChanged.connect(self._point_at)
        self.side = SideView(workspace, self.slider)
        self._errand = Errand(self)
        bar, layout = QHBoxLayout(), QVBoxLayout(self)
        bar.addWidget(plain_label("Position", "note"))
        bar.addWidget(self.slider)
        layout.setContentsMargins(0, 0, 0, 2)
        layout.addWidget(self.side, 1)
        layout.addLayout(bar)
        layout.addWidget(self.findings)

    def show_design(self) -> None:
        if self.side.stacked and self.side.stacked.design is self.workspace.design:
            return
        self.side.stacked = None
        self.findings.clear()
        self.findings.addItem(WORKING)
        self.side.update()
        self._errand.drop()
        if not self.workspace.working:
            self._errand.start(partial(Stacked.of, self.workspace.design), self._show)

    def _show(self, work: Future[Stacked]) -> None:
        self.findings.clear()
        try:
            self.side.stacked = stacked = work.result()
            self.slider.setRange(0, len(stacked.machine.poses) - 1)
            self.slider.setValue(stacked.worst_frame)
            self.findings.addItems(stacked.sentences)
        except GeoDesignError as error:
            self.findings.addItem(str(error))
        self.side.update()

    def _point_at(self, row: int) -> None:
        if self.side.stacked and row >= 0:
            self.slider.setValue(self.side.stacked.findings[row][1])
