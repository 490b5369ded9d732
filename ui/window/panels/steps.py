"""The step bar, the current step's explanation, and the list of steps."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QVBoxLayout, QWidget

from constructions.editing import described, joined
from ui.window.actions import Actions
from ui.window.dialogs.step import ask_about_step
from ui.window.document.workspace import Workspace
from ui.window.panels.card import Card, Paragraph
from ui.window.widgets.looks import button_for, plain_label, tip

_MILLISECONDS_A_STEP = 2800


class StepPanel(QWidget):
    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__()
        self.workspace, self._actions = workspace, actions
        self._timer = QTimer(self, interval=_MILLISECONDS_A_STEP)
        self._timer.timeout.connect(self._advance)
        actions.add("first", "&First step", lambda: self._go(0), "page-first", ["Home"])
        actions.add("back", "&Previous step", lambda: self._go(workspace.step - 1), "chevron-left", ["Left", "PgUp"])
        actions.add("next", "&Next step", lambda: self._go(workspace.step + 1), "chevron-right", ["Right", "PgDown"])
        actions.add("last", "&Last step", lambda: self._go(len(workspace.design.steps)), "page-last", ["End"])
        actions.add("replay", "Play the &steps", self._toggle, "play-circle-outline", ["Shift+Space"])
        actions.add(
            "describe",
            "&Describe this step…",
            self._describe,
            "pencil-outline",
            ["Ctrl+T"],
            "Title and explain this step",
        )
        actions.add("join", "&Join to the step before", self._join, "arrow-collapse-up", ["Ctrl+J"])

        self.counter = plain_label(role="heading")
        self.counter.setAlignment(Qt.AlignmentFlag.AlignCenter)
        bar = QHBoxLayout()
        bar.setSpacing(0)
        self.buttons = {name: button_for(actions[name]) for name in ("first", "back", "next", "last", "replay")}
        for button in self.buttons.values():
            bar.addWidget(button)
        bar.insertWidget(2, self.counter, 1)

        self.card = Card(workspace, least_lines=11)
        self.card.setAccessibleName("This step")

        self.list = QListWidget()
        self.list.setAccessibleName("Steps")
        self.list.setSpacing(1)
        self.list.setWordWrap(True)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.currentRowChanged.connect(self._picked)
        self.list.itemDoubleClicked.connect(self._describe)

        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 4, 4, 4)
        layout.addLayout(bar)
        layout.addWidget(self.card)
        layout.addWidget(self.list, 1)
        below = QHBoxLayout()
        for name, text in (("describe", "Describe"), ("join", "Join")):
            actions[name].setIconText(text)
            button = button_for(actions[name])
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            below.addWidget(button)
        below.addStretch()
        layout.addLayout(below)
        self._undefined = False
        self._rows: list[tuple[str, bool]] = []
        for signal in (workspace.changed, workspace.stepped, workspace.settled):
            signal.connect(self._refresh)
        workspace.settled.connect(self._explain_rows)
        workspace.opened.connect(self._stop)

    def _picked(self, row: int) -> None:
        if row >= 0 and row != self.workspace.step:
            self._go(row)

    def _describe(self) -> None:
        self._stop()
        design, index = self.workspace.design, self.workspace.step
        if answer := ask_about_step(self, design.steps[index].title, design.steps[index].template):
            self.workspace.apply(described(design, index, *answer))

    def _join(self) -> None:
        index = self.workspace.step
        self.workspace.apply(joined(self.workspace.design, index))
        self.workspace.go_to(index - 1)

    def _go(self, step: int) -> None:
        self._stop()
        self.workspace.show_frame(None)
        self.workspace.go_to(step)

    def _toggle(self) -> None:
        if self._timer.isActive():
            self._stop()
            return
        workspace = self.workspace
        self._go(0 if workspace.step == len(workspace.design.steps) - 1 else workspace.step + 1)
        self._timer.start()
        self._actions.set_icon("replay", "pause-circle-outline")

    def _advance(self) -> None:
        self.workspace.go_to(self.workspace.step + 1)
        if self.workspace.step == len(self.workspace.design.steps) - 1:
            self._stop()

    def _stop(self) -> None:
        if self._timer.isActive():
            self._timer.stop()
            self._actions.set_icon("replay", "play-circle-outline")

    def _refresh(self) -> None:
        design, index = self.workspace.design, self.workspace.step
        step, last = design.steps[index], len(design.steps) - 1
        self.counter.setText(f"{index + 1} / {last + 1}")
        trouble = "This step is undefined. The note on the drawing says why." if design.problems_of(step) else ""
        self.card.show_text([Paragraph(step.title, bold=True), Paragraph(trouble, "bad"), Paragraph(design.text(step))])
        if self.workspace.editing and len(self._rows) == last + 1 and not (design.problems or self._undefined):
            return
        self._undefined = bool(design.problems)
        for name, possible in (
            ("first", index),
            ("back", index),
            ("next", last - index),
            ("last", last - index),
            ("replay", last),
            ("join", index),
        ):
            self._actions[name].setEnabled(bool(possible))
        rows = [(each.title, bool(design.problems_of(each))) for each in design.steps]
        self.list.blockSignals(True)
        if rows != self._rows:
            self._rows = rows
            self.list.clear()
            for row, (title, undefined) in enumerate(rows):
                self.list.addItem(f"{row + 1}. {title}{' (undefined)' if undefined else ''}")
                if undefined:
                    self.list.item(row).setForeground(QColor(self.workspace.theme.bad))
        self.list.setCurrentRow(index)
        self.list.blockSignals(False)

    def _explain_rows(self) -> None:
        design = self.workspace.design
        for row, step in enumerate(design.steps):
            self.list.item(row).setToolTip(tip(design.text(step)))
