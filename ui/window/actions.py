"""Makes actions, and keeps their icons in the theme's colours."""

from collections.abc import Callable, Sequence

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QWidget

from ui.window.looks import icon
from ui.window.workspace import Workspace

Keys = str | QKeySequence.StandardKey


class Actions:
    """Every action of a window, by name. Each can be reached from a menu and works wherever the focus is."""

    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        self._window, self._workspace = window, workspace
        self._actions: dict[str, QAction] = {}
        self._icons: dict[str, str] = {}
        workspace.themed.connect(self._paint)

    def __getitem__(self, name: str) -> QAction:
        return self._actions[name]

    def __contains__(self, name: str) -> bool:
        return name in self._actions

    def add(
        self,
        name: str,
        text: str,
        do: Callable[[], object],
        symbol: str = "",
        keys: Sequence[Keys] = (),
        tip: str = "",
    ) -> QAction:
        action = self._actions[name] = QAction(text, self._window)
        bound = [
            s for key in keys for s in ([QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key))
        ]
        action.setShortcuts(list({sequence.toString(): sequence for sequence in bound}.values()))
        shortcut = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip((tip or action.iconText().removesuffix("…")) + (f" ({shortcut})" if shortcut else ""))
        action.triggered.connect(lambda: do())
        self._window.addAction(action)
        if symbol:
            self.set_icon(name, symbol)
        return action

    def set_icon(self, name: str, symbol: str) -> None:
        self._icons[name] = symbol
        self._actions[name].setIcon(icon(symbol, self._workspace.theme))

    def _paint(self) -> None:
        for name, symbol in self._icons.items():
            self.set_icon(name, symbol)
