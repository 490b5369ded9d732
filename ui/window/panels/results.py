"""Harmonics, the flywheel, joint forces and transmission angles, as tables."""

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout

from constructions.analysis import VARIATION
from ui.window.document.background import WORKING
from ui.window.document.workspace import Workspace
from ui.window.panels.tab import Tab
from ui.window.widgets.looks import plain_label
from ui.window.widgets.number_box import NumberBox
from ui.window.widgets.table_tree import TableTree


class ResultsView(Tab):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.variation = NumberBox(minimum=0.01, maximum=50, value=100 * VARIATION, suffix=" %")
        self.variation.setKeyboardTracking(False)
        self.variation.setAccessibleName("Speed variation")
        self.variation.setToolTip("The fastest less the slowest speed, over the mean")
        self.variation.valueChanged.connect(self.refresh)
        self.table = TableTree("Results")
        bar = QHBoxLayout()
        bar.addWidget(plain_label("Size the flywheel for a speed variation of"))
        bar.addWidget(self.variation)
        bar.addStretch()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 6, 0, 4)
        layout.addLayout(bar)
        layout.addWidget(self.table)

    def show_design(self) -> None:
        analysis = None if self.workspace.working else self.workspace.run.analysis
        tables = analysis.tables(self.variation.value() / 100) if analysis else []
        self.variation.setEnabled(any(title == "Flywheel" for title, _, _ in tables))
        nothing = "There is no mechanism that runs." if self.workspace.at_rest else WORKING
        self.table.show_tables(tables or [(nothing, (), [])])
