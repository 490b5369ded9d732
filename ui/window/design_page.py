"""The page that shows a design: from left to right its steps, its drawing and motion, and its inputs and verdict."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QTabWidget, QVBoxLayout, QWidget

from ui.window.actions import Actions
from ui.window.canvas import Canvas
from ui.window.inspector import Inspector
from ui.window.motion_panel import MotionPanel
from ui.window.notice import Notice
from ui.window.parts_view import PartsView
from ui.window.step_panel import StepPanel
from ui.window.verdict_card import VerdictCard
from ui.window.workspace import Workspace


class DesignPage(QSplitter):
    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__()
        self.workspace = workspace
        self.steps = StepPanel(workspace, actions)
        self.canvas = Canvas(workspace)
        self.notice = Notice(workspace, self.canvas)
        self.motion = MotionPanel(workspace, actions)
        self.parts = PartsView(workspace)
        self.inspector = Inspector(workspace)
        self.verdict = VerdictCard(workspace)

        drawing = QSplitter(Qt.Orientation.Vertical)
        drawing.addWidget(self.canvas)
        drawing.addWidget(self.motion)
        drawing.setStretchFactor(0, 1)
        drawing.setCollapsible(0, False)
        drawing.setSizes([480, 165])
        self.tabs = QTabWidget()
        self.tabs.setDocumentMode(True)
        self.tabs.addTab(drawing, "Drawing")
        self.tabs.addTab(self.parts, "Parts")
        right = QWidget()
        column = QVBoxLayout(right)
        column.setContentsMargins(2, 4, 8, 4)
        column.addWidget(self.inspector, 1)
        column.addWidget(self.verdict)
        for widget in (self.steps, self.tabs, right):
            self.addWidget(widget)
        self.setStretchFactor(1, 1)
        self.setCollapsible(1, False)
        letter = self.fontMetrics().horizontalAdvance("n")
        self.setSizes([33 * letter, 700, 41 * letter])
        workspace.settled.connect(self._refresh)
        workspace.opened.connect(self.show_drawing)

    def show_drawing(self) -> None:
        self.tabs.setCurrentIndex(0)
        self.canvas.setFocus()

    def _refresh(self) -> None:
        has_links = bool(self.workspace.document.links)
        self.motion.setVisible(has_links)
        self.verdict.setVisible(has_links)
