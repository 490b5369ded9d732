"""The step bar, the current step's explanation, the list of steps, and the methods that have been applied."""

from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QMenu, QToolButton, QVBoxLayout, QWidget

from constructions.editing import described, joined
from constructions.graph.build_nodes import BUILD
from constructions.methods import method_at, title_of, without_step
from geodesign import GeoDesignError
from geodesign.wording import listed
from ui.window.actions import Actions
from ui.window.dialogs.step import ask_about_step
from ui.window.document.workspace import Workspace
from ui.window.panels.card import Card, Paragraph
from ui.window.panels.methods import AppliedMethods
from ui.window.widgets.looks import button_for, icon, plain_label, tip
from ui.window.widgets.messages import Button, ask, complain

_MILLISECONDS_A_STEP = 2800
_MOST_OFFERED, _MOST_NAMED = 25, 8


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
        actions.add("remove_step", "&Remove this step", self._remove, "delete-outline", ["Shift+Del"])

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
        self.changes = QMenu(self)
        self.changes.aboutToShow.connect(self._list_changes)
        self.buttons["change"] = change = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        change.setText("Change")
        change.setToolTip("Change this step's words, or the rule of one of its objects")
        change.setAutoRaise(True)
        change.setMenu(self.changes)
        for name, text in (("join", "Join"), ("remove_step", "Remove")):
            actions[name].setIconText(text)
            self.buttons[name] = button_for(actions[name])
        for button in map(self.buttons.__getitem__, ("change", "join", "remove_step")):
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            below.addWidget(button)
        below.addStretch()
        layout.addLayout(below)
        self.methods = AppliedMethods(workspace, actions)
        layout.addWidget(self.methods)
        self._undefined = False
        self._rows: list[tuple[str, bool]] = []
        for signal in (workspace.changed, workspace.stepped, workspace.settled):
            signal.connect(self._refresh)
        workspace.settled.connect(self._explain_rows)
        workspace.opened.connect(self._stop)
        workspace.moved.connect(lambda: self._stop() if workspace.frame is not None else None)
        workspace.themed.connect(self._paint)
        self._paint()

    def _paint(self) -> None:
        self.buttons["change"].setIcon(icon("pencil-outline", self.workspace.theme))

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

    def _list_changes(self) -> None:
        """Choosing an object selects it, and the inspector then shows its rule."""
        workspace, menu = self.workspace, self.changes
        self._stop()
        menu.clear()
        menu.addAction(self._actions["describe"])
        if (place := method_at(workspace.design, workspace.step)) is not None:
            self.methods.list.setCurrentRow(place)
            menu.addAction("Change its &method's settings…", self._actions["change_method"].trigger)
            menu.addAction("Re&place its method…", self._actions["replace_method"].trigger)
        menu.addSeparator()
        for name in workspace.design.steps[workspace.step].objects[:_MOST_OFFERED]:
            rule = workspace.document.objects.get(name)
            words = f"{name} = {rule}" if rule else "The parts' settings" if name == BUILD else name
            words = menu.fontMetrics().elidedText(words, Qt.TextElideMode.ElideRight, 420)
            menu.addAction(" ".join(words.replace("&", "&&").split()), partial(workspace.select, (name,)))

    def _remove(self) -> None:
        self._stop()
        design, index, buttons = self.workspace.entered(), self.workspace.step, {Button.Cancel: ""}
        if (place := method_at(design, index)) is not None:
            question = f"This step belongs to “{title_of(design.document.methods[place].name)}”, which needs them all."
            if ask(self, question, buttons | {Button.Ok: "&Remove the method"}) == Button.Ok:
                self.methods.list.setCurrentRow(place)
                self._actions["remove_method"].trigger()
            return
        try:
            document, lost = without_step(design, index)
            named = listed(lost) if len(lost) <= _MOST_NAMED else f"{len(lost)} objects, from {lost[0]} on"
            question = f"What later steps have built on this one goes with it: {named}."
            if not lost or ask(self, question, buttons | {Button.Ok: "&Remove them all"}) == Button.Ok:
                self.workspace.apply(document)
        except GeoDesignError as error:
            complain(self, str(error))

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
        shown = self.workspace.shown_step
        ahead = f"The motion shows the mechanism of step {shown + 1}. R goes back to this step's drawing."
        notes = Paragraph(trouble, "bad"), Paragraph(ahead * (shown != index), "handle")
        self.card.show_text([Paragraph(step.title, bold=True), *notes, Paragraph(design.text(step))])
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
            ("remove_step", last or step.objects),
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
        if not self.workspace.at_rest:
            return
        design = self.workspace.design
        for row, step in enumerate(design.steps):
            self.list.item(row).setToolTip(tip(design.text(step)))
