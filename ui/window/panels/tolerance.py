"""What errors of making do to the balance, and which matters most."""

from concurrent.futures import Future
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QHeaderView, QTreeWidget, QTreeWidgetItem, QVBoxLayout

from constructions.manufacture import Sensitivity, Tolerances, sensitivity
from geodesign import GeoDesignError
from ui.window.document.background import WORKING, Errand
from ui.window.document.workspace import Workspace
from ui.window.panels.tab import Tab
from ui.window.widgets.looks import plain_label
from ui.window.widgets.number_box import NumberBox


class ToleranceView(Tab):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        usual, bar = Tolerances(), QHBoxLayout()
        self.boxes = []
        for title, value, unit in (
            ("Cut", usual.cut * 1e3, " mm"),
            ("Thickness", usual.thickness * 1e3, " mm"),
            ("Density", usual.density * 100, " %"),
        ):
            box = NumberBox(prefix="± ", suffix=unit, maximum=10, singleStep=value / 2, value=value)
            box.setKeyboardTracking(False)
            box.setAccessibleName(f"{title} tolerance")
            box.valueChanged.connect(self.refresh)
            bar.addWidget(plain_label(title))
            bar.addWidget(box)
            bar.addSpacing(10)
            self.boxes.append(box)
        bar.addStretch()
        self.table = QTreeWidget()
        self.table.setAccessibleName("Effects of the tolerances")
        self.table.setRootIsDecorated(False)
        self.table.setHeaderLabels(["Residual, the largest cause first", "of force", "of moment"])
        self.table.header().setStretchLastSection(False)
        self.table.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self._errand = Errand(self)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 4, 0, 0)
        layout.addLayout(bar)
        layout.addWidget(self.table)

    def show_design(self) -> None:
        self._errand.drop()
        self.table.clear()
        if self.workspace.run.analysis is None and not self.workspace.working:
            return
        QTreeWidgetItem(self.table, [WORKING])
        cut, thickness, density = (box.value() for box in self.boxes)
        tolerances = Tolerances(cut / 1e3, thickness / 1e3, density / 100)
        if not self.workspace.working:
            self._errand.start(partial(sensitivity, self.workspace.design, tolerances), self._show)

    def _show(self, work: Future[Sensitivity]) -> None:
        self.table.clear()
        try:
            found = work.result()
        except GeoDesignError as error:
            QTreeWidgetItem(self.table, [str(error)])
            return
        bold = self.font()
        bold.setBold(True)
        for row, (cause, force, moment) in enumerate((found.expected, found.worst, *found.effects)):
            item = QTreeWidgetItem(self.table, [cause, f"{force:.3%}", f"{moment:.3%}"])
            for column in range(3):
                item.setFont(column, bold if row < 2 else self.font())
                item.setTextAlignment(column, Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft)
