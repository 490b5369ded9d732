"""The machine on its motor and on its mounts: plots, tables, and the changes that they lead to."""

import math
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QAction, QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QSplitter, QTabWidget, QVBoxLayout, QWidget

from constructions import Design, Document
from constructions.analysis import Table
from constructions.editing import with_frame, with_motor, with_usual_friction, without_tables
from constructions.running import SWING, RunningFindings, RunningPlot, simulate, vibration, with_flywheel
from geodesign import GeoDesignError
from ui.drawing.charts.running import draw_running_plot
from ui.drawing.sketch import Sketch
from ui.drawing.view import View
from ui.window.document.background import WORKING, Errand, waited_for
from ui.window.document.workspace import Workspace
from ui.window.panels.tab import Tab
from ui.window.widgets.looks import PushButton, plain_label
from ui.window.widgets.number_box import NumberBox
from ui.window.widgets.table_tree import TableTree

_MOST_WARNINGS = 3


class _Shown(NamedTuple):
    findings: RunningFindings
    notes: list[str]
    tables: list[Table]
    plots: list[RunningPlot]


class RunningPlots(QWidget):
    """In two rows."""

    def __init__(self, workspace: Workspace, name: str) -> None:
        super().__init__()
        self.workspace = workspace
        self.plots: list[RunningPlot] = []
        self.setAccessibleName(name)
        self.setMinimumHeight(230)
        workspace.themed.connect(self.update)

    def paintEvent(self, event: QPaintEvent) -> None:
        rows = min(len(self.plots), 2) or 1
        width, height = self.width() / (math.ceil(len(self.plots) / rows) or 1), self.height() / rows
        with QPainter(self) as painter:
            sketch = Sketch(painter, View(self.width(), self.height()), self.workspace.theme)
            for index, plot in enumerate(self.plots):
                draw_running_plot(sketch, QRectF(index // rows * width, index % rows * height, width, height), plot)


class _FindingsView(Tab):
    """Offers to add its `TABLES` to a design that lacks the first, and otherwise shows what `_finder` finds."""

    TABLES: tuple[str, ...]
    WHAT: str
    INVITATION: str

    def __init__(self, workspace: Workspace, added: Callable[[Design], Document]) -> None:
        super().__init__(workspace)
        self.findings: RunningFindings | None = None
        self.headline, self.notes = plain_label(role="heading", wrap=True), plain_label(wrap=True)
        self.plots, self.table = RunningPlots(workspace, f"Plots of {self.WHAT}"), TableTree(f"Figures of {self.WHAT}")
        self.add, self.remove = PushButton(f"Add {self.WHAT}"), PushButton("Remove")
        self.remove.setToolTip(f"Take away {self.WHAT}")
        self.controls, self.body = QWidget(), QSplitter(Qt.Orientation.Vertical)
        self.bar = QHBoxLayout(self.controls)
        self._added, self._errand = added, Errand(self)
        self._lay_out()
        self.add.clicked.connect(self._add)
        self.remove.clicked.connect(self._remove)
        workspace.changed.connect(self._outdate)

    def _lay_out(self) -> None:
        self.bar.setContentsMargins(0, 0, 0, 0)
        self.bar.addStretch()
        self.bar.addWidget(self.remove)
        self.body.addWidget(self.plots)
        self.body.addWidget(self.table)
        self.body.setSizes([320, 210])
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 6, 4, 0)
        layout.setSpacing(4)
        for widget in (self.headline, self.notes, self.controls):
            layout.addWidget(widget)
        layout.addWidget(self.add, alignment=Qt.AlignmentFlag.AlignLeft)
        layout.addWidget(self.body, 1)
        layout.addStretch()

    def _finder(self) -> Callable[[Design], RunningFindings]:
        raise NotImplementedError

    def show_design(self) -> None:
        workspace = self.workspace
        if workspace.editing or (self.findings and self.findings.design is workspace.design):
            return
        given = bool(getattr(workspace.document, self.TABLES[0]))
        self._clear(WORKING if given else self.INVITATION)
        self.controls.setVisible(given)
        self.add.setVisible(not given)
        if given and not workspace.working:
            self._errand.start(partial(_worked_out, self._finder(), workspace.design), self._take)

    def _outdate(self) -> None:
        if self.findings and self.findings.design is not self.workspace.design:
            self._clear("This is worked out when the change is finished.")

    def _clear(self, words: str) -> None:
        self._errand.drop()
        self.findings = None
        self.headline.hide()
        self.body.hide()
        self._say(words)

    def _say(self, *sentences: str) -> None:
        self.notes.setText("\n".join(sentences))
        self.notes.setVisible(bool(sentences))

    def _take(self, work: Future[_Shown]) -> None:
        try:
            self.findings, notes, tables, self.plots.plots = work.result()
        except GeoDesignError as error:
            self._say(str(error))
            return
        self.headline.setText(self.findings.headline)
        self._say(*notes[:_MOST_WARNINGS], *["The report lists more."] * (len(notes) > _MOST_WARNINGS))
        self.table.show_tables(tables)
        self.headline.show()
        self.body.setVisible(bool(tables or self.plots.plots))
        self.plots.update()

    def _add(self) -> None:
        try:
            self.workspace.apply(self._added(self.workspace.entered()))
        except GeoDesignError as error:
            self._say(str(error))
        else:
            self.workspace.select(())

    def _remove(self) -> None:
        document = self.workspace.entered().document
        self.setFocus()  # a field that loses its row would hand the focus to the drawing
        self.workspace.apply(without_tables(document, *self.TABLES))


def _worked_out(find: Callable[[Design], RunningFindings], design: Design) -> _Shown:
    found = find(design)
    return _Shown(found, [*filter(None, [found.trouble]), *found.warnings], found.tables(), found.plots())


class MotorView(_FindingsView):
    TABLES, WHAT = ("motor", "flywheel"), "a motor"
    INVITATION = (
        "The drive is taken to keep its speed whatever that costs. On a real motor the speed swings, and that changes "
        "the shaking. Add a motor to see by how much, and then type its curve among the inputs."
    )

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, with_motor)
        self.swing = NumberBox(minimum=0.01, maximum=50, value=100 * SWING, suffix=" %")
        self.swing.setAccessibleName("Swing of the speed")
        self.swing.setToolTip("The fastest less the slowest speed, over the mean")
        self.sizing = PushButton("Size the flywheel")
        self.sizing.clicked.connect(self._size)
        for index, widget in enumerate((plain_label("For a swing of"), self.swing, self.sizing)):
            self.bar.insertWidget(index, widget)

    def _finder(self) -> Callable[[Design], RunningFindings]:
        return simulate

    def _size(self) -> None:
        design, swing = self.workspace.awaited(), self.swing.value() / 100
        try:
            sized = waited_for(self, "Sizing the flywheel…", lambda: with_flywheel(design(), swing))
        except GeoDesignError as error:
            self._say(str(error))
            return
        if sized and sized.document != self.workspace.document:
            self.workspace.adopt(sized)
        elif sized:
            self._say("The flywheel suits that swing as it is." if sized.document.flywheel else "It needs no flywheel.")


def _switch_on(action: QAction) -> None:
    action.setChecked(False)
    action.trigger()


class MountsView(_FindingsView):
    TABLES, WHAT = ("frame", "mounts"), "a frame on mounts"
    INVITATION = (
        "The frame is taken to stand still. A real one stands on mounts and shakes. Add one to see how fast, and at "
        "what speeds it resonates, and then type its mass and the mounts' stiffness among the inputs."
    )

    def __init__(self, workspace: Workspace, watching: QAction) -> None:
        super().__init__(workspace, with_frame)
        self.watch, self.on_motor = PushButton("Watch it shake"), QCheckBox("As the motor runs it")
        self.watch.setToolTip("Play the motion in the drawing, with the frame's shaking magnified")
        self.on_motor.setToolTip("At the motor's speed as it swings, and not at the drive's")
        self.watch.clicked.connect(partial(_switch_on, watching))
        self.on_motor.toggled.connect(self._again)
        for index, widget in enumerate((self.watch, self.on_motor)):
            self.bar.insertWidget(index, widget)

    def show_design(self) -> None:
        self.on_motor.setVisible(self.workspace.document.motor is not None)
        super().show_design()

    def _finder(self) -> Callable[[Design], RunningFindings]:
        return partial(vibration, on_motor=self.on_motor.isChecked() and self.workspace.document.motor is not None)

    def _again(self) -> None:
        self.findings = None
        self.refresh()


class RunningView(QTabWidget):
    def __init__(self, workspace: Workspace, watching: QAction) -> None:
        super().__init__(documentMode=True)
        self.workspace = workspace
        self.motor, self.mounts = MotorView(workspace), MountsView(workspace, watching)
        self.friction = QCheckBox("Friction in the joints")
        self.friction.setToolTip("For the torque and the power. Its coefficients are among the inputs")
        self.addTab(self.motor, "Motor")
        self.addTab(self.mounts, "Mounts")
        self.setCornerWidget(self.friction)
        self.friction.clicked.connect(self._rub)
        workspace.changed.connect(self._refresh)
        workspace.opened.connect(self._opened)

    def _opened(self) -> None:
        document = self.workspace.document
        self.setCurrentWidget(self.mounts if document.frame and not document.motor else self.motor)

    def _refresh(self) -> None:
        self.friction.setChecked(bool(self.workspace.document.friction.model_fields_set))

    def _rub(self, wanted: bool) -> None:
        design = self.workspace.entered()
        self.workspace.apply(with_usual_friction(design) if wanted else without_tables(design.document, "friction"))
