"""The solver's verdict, in words and numbers."""

from itertools import zip_longest

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QVBoxLayout

from constructions.verdict import Figure, Verdict
from ui.window.looks import plain_label, set_role
from ui.window.workspace import Workspace

_NONE = Verdict("No verdict", note="There is no mechanism that runs.")


class VerdictCard(QFrame):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.setProperty("role", "card")
        self.headline, self.note = plain_label(wrap=True), plain_label(role="note", wrap=True)
        self.cells = [
            [plain_label(role="" if row and column < 2 else "note") for column in range(3)] for row in range(5)
        ]
        table = QGridLayout()
        table.setVerticalSpacing(1)
        table.setColumnStretch(1, 1)
        for row, labels in enumerate(self.cells):
            for column, label in enumerate(labels):
                label.setAlignment(Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft)
                label.setMinimumWidth(1)
                table.addWidget(label, row, column)
        layout = QVBoxLayout(self)
        layout.setSpacing(3)
        layout.addWidget(self.headline)
        layout.addLayout(table)
        layout.addWidget(self.note)
        workspace.changed.connect(self._refresh)

    def _refresh(self) -> None:
        analysis = self.workspace.run.analysis
        verdict = analysis.verdict if analysis else _NONE
        self.headline.setText(verdict.headline)
        set_role(self.headline, "good" if verdict.force_balanced and verdict.moment_balanced else "heading")
        heading = Figure("", "balanced", "bare") if analysis and analysis.bare else Figure("", "")
        for labels, figure in zip_longest(self.cells, [heading, *verdict.figures], fillvalue=()):
            for label, text in zip_longest(labels, figure, fillvalue=""):
                assert not isinstance(label, str)
                label.setText(text)
                label.setVisible(bool(text))
        self.note.setText("\n".join(filter(None, [verdict.note, *(analysis.motion_warnings if analysis else ())])))
        self.note.setVisible(bool(self.note.text()))
