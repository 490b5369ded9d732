"""The balancing methods that have been applied, each to be changed, replaced or removed."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QVBoxLayout, QWidget

from constructions.methods import method_at, title_of
from ui.window.actions import Actions
from ui.window.document.workspace import Workspace
from ui.window.widgets.looks import button_for, plain_label, tip

_ACTIONS = ("change_method", "replace_method", "remove_method")
_MOST_ROWS = 3


class AppliedMethods(QWidget):
    """Its actions are for the method that is chosen here, whose place they hold as their data."""

    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__()
        self.workspace, self._actions = workspace, actions
        self._names: list[str] = []
        self.list = QListWidget()
        self.list.setAccessibleName("Applied methods")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.currentRowChanged.connect(self._chosen)
        self.list.itemClicked.connect(self._show_steps)
        self.list.itemDoubleClicked.connect(actions["change_method"].trigger)
        self.buttons = {name: button_for(actions[name]) for name in _ACTIONS}
        row, layout = QHBoxLayout(), QVBoxLayout(self)
        for button in self.buttons.values():
            button.setAutoRaise(False)
            row.addWidget(button)
        row.addStretch()
        layout.setContentsMargins(0, 8, 0, 0)
        layout.setSpacing(3)
        layout.addWidget(plain_label("Balanced by", "heading"))
        layout.addWidget(self.list)
        layout.addLayout(row)
        self.hide()
        workspace.settled.connect(self._refresh)
        workspace.stepped.connect(self._follow)

    def _refresh(self) -> None:
        names = [method.name for method in self.workspace.document.methods]
        if names != self._names:
            self._names = names
            self.list.clear()
            for row, name in enumerate(names):
                self.list.addItem(f"{row + 1}. " * (len(names) > 1) + title_of(name))
                self.list.item(row).setToolTip(tip(f"{title_of(name)} ({name})"))
            rows = self.list.sizeHintForRow(0) * min(len(names), _MOST_ROWS)
            self.list.setFixedHeight(max(rows, 0) + 2 * self.list.frameWidth())
            self.list.setCurrentRow(len(names) - 1)
            self.setVisible(bool(names))

    def _follow(self) -> None:
        if (place := method_at(self.workspace.design, self.workspace.step)) is not None:
            self.list.setCurrentRow(place)

    def _chosen(self, row: int) -> None:
        for name in _ACTIONS:
            self._actions[name].setData(row)

    def _show_steps(self) -> None:
        workspace, place = self.workspace, self.list.currentRow()
        steps = [step for step in range(len(workspace.design.steps)) if method_at(workspace.design, step) == place]
        if steps and workspace.step not in steps:
            workspace.show_frame(None)
            workspace.go_to(steps[0])
