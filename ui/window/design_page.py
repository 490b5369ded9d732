"""The page that shows a design: from left to right its steps, its drawing and motion, and its inputs and verdict."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QHBoxLayout, QSplitter, QTabWidget, QVBoxLayout, QWidget

from ui.window.actions import Actions
from ui.window.canvas import Canvas
from ui.window.document.checking import Checking
from ui.window.document.workspace import Workspace
from ui.window.edit_actions import Editor
from ui.window.panels.conditions import ConditionsView
from ui.window.panels.inspector import Inspector
from ui.window.panels.motion import MotionPanel
from ui.window.panels.notice import Notice
from ui.window.panels.parts import PartsView
from ui.window.panels.results import ResultsView
from ui.window.panels.running import RunningView
from ui.window.panels.steps import StepPanel
from ui.window.panels.table import TablePanel
from ui.window.panels.verdict import VerdictCard
from ui.window.remedies import carry_out
from ui.window.sharing_actions import Sharing
from ui.window.tools.move_tool import MoveTool

_Key = QKeySequence.StandardKey


class DesignPage(QSplitter):
    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__()
        self.workspace, self._actions = workspace, actions
        self.checking = Checking(workspace)  # before whatever shows its result
        self.steps = StepPanel(workspace, actions)
        self.canvas = Canvas(workspace)
        self.editor = Editor(workspace, actions, self.canvas)
        self.notice = Notice(workspace, self.canvas)
        self.motion = MotionPanel(workspace, actions)
        self.results = ResultsView(workspace)
        self.parts = PartsView(workspace, actions, self.checking)
        self.conditions = ConditionsView(workspace)
        shaking = actions.add("shaking", "&Show the frame's shaking", self._shake, keys=["K"])
        shaking.setCheckable(True)
        self.running = RunningView(workspace, shaking)
        self.inspector = Inspector(workspace, actions)
        self.verdict = VerdictCard(workspace, self.checking)
        self.verdict.remedy_chosen.connect(partial(carry_out, self, workspace, actions))
        self.table = TablePanel(workspace)
        self.inspector.table_wanted.connect(self.table.open)
        self.table.shown.connect(self.steps.setHidden)
        self.sharing = Sharing(self, workspace, actions)
        self.sharing.saved.connect(self.canvas.hinted)
        self.motion.plot_actions.save_wanted.connect(self.sharing.save_plot)
        self.motion.plot_actions.said.connect(self.canvas.hinted)
        self.tabs = QTabWidget(documentMode=True)
        self._lay_out()

        add, canvas = actions.add, self.canvas
        add("undo", "&Undo", workspace.undo, "undo", [_Key.Undo])
        add("redo", "&Redo", workspace.redo, "redo", [_Key.Redo, "Ctrl+Y", "Ctrl+Shift+Z"])
        add("fit", "&Fit", self._fit, "fit-to-screen-outline", ["F"], "Fit the drawing to the window")
        add("zoom_in", "Zoom &in", lambda: canvas.zoom(1.25), keys=[_Key.ZoomIn, "Ctrl+="])
        add("zoom_out", "Zoom &out", lambda: canvas.zoom(0.8), keys=[_Key.ZoomOut])
        add("drawing", "Dra&wing", self._show_drawing, keys=["Ctrl+1"])
        add("results", "&Results", lambda: self.tabs.setCurrentWidget(self.results), keys=["Ctrl+2"])
        add("parts", "&Parts", lambda: self.tabs.setCurrentWidget(self.parts), keys=["Ctrl+3"])
        add(
            "conditions", "Can this be &balanced?", lambda: self.tabs.setCurrentWidget(self.conditions), keys=["Ctrl+4"]
        )
        add("running", "R&unning", lambda: self.tabs.setCurrentWidget(self.running), keys=["Ctrl+5"])
        add("strength", "S&trength", self._show_strength, keys=["Ctrl+6"])
        canvas.shaking.changed.connect(lambda: shaking.setChecked(canvas.shaking.wanted))
        canvas.shaking.refused.connect(self._cannot_shake)
        canvas.grabbed.connect(self._grabbed)
        workspace.settled.connect(self._refresh)
        workspace.opened.connect(self._show_drawing)

    def _lay_out(self) -> None:
        view = QSplitter(Qt.Orientation.Vertical)
        view.addWidget(self.canvas)
        view.addWidget(self.motion)
        view.setStretchFactor(0, 1)
        view.setCollapsible(0, False)
        view.setSizes([480, 160])
        drawing, right = QWidget(), QWidget()
        row = QHBoxLayout(drawing)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        row.addWidget(self.editor)
        row.addWidget(view, 1)
        for widget, title in (
            (drawing, "Drawing"),
            (self.results, "Results"),
            (self.parts, "Parts"),
            (self.conditions, "Conditions"),
            (self.running, "Running"),
        ):
            self.tabs.addTab(widget, title)
        column = QVBoxLayout(right)
        column.setContentsMargins(2, 4, 8, 4)
        column.addWidget(self.inspector, 1)
        column.addWidget(self.verdict)
        for widget in (self.steps, self.table, self.tabs, right):
            self.addWidget(widget)
        self.setStretchFactor(2, 1)
        for index in (1, 2):
            self.setCollapsible(index, False)
        letter = self.fontMetrics().horizontalAdvance("n")
        self.setSizes([31 * letter, 0, 700, 39 * letter])

    def _show_drawing(self) -> None:
        self.tabs.setCurrentIndex(0)
        self.canvas.setFocus()

    def _show_strength(self) -> None:
        self.parts.above.setCurrentWidget(self.parts.strength)
        self.tabs.setCurrentWidget(self.parts)

    def _shake(self) -> None:
        self.canvas.shaking.show(self._actions["shaking"].isChecked())
        if self.canvas.shaking.wanted:
            self._show_drawing()
            if not self.motion.playing:
                self.motion.toggle()

    def _cannot_shake(self) -> None:
        """That tab says why."""
        self.running.setCurrentWidget(self.running.mounts)
        self.tabs.setCurrentWidget(self.running)

    def _fit(self) -> None:
        (self.parts.space.turntable if self.parts.space.isVisible() else self.canvas).fit()

    def _grabbed(self) -> None:
        if isinstance(self.canvas.tool, MoveTool):
            self.motion.stop()

    def _refresh(self) -> None:
        self._actions["undo"].setEnabled(self.workspace.history.can_undo)
        self._actions["redo"].setEnabled(self.workspace.history.can_redo)
