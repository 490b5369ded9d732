"""Makes actions, and keeps their icons in the theme's colours."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction, QIcon, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QLineEdit, QWidget

from ui.drawing.theme import Theme
from ui.window.document.workspace import Workspace
from ui.window.widgets.looks import icon

Keys = str | QKeySequence.StandardKey
Symbol = str | Callable[[Theme], QIcon]
"""The name of a stock icon, or a function that draws one."""


_EMACS_KEYS = (Qt.Key.Key_D, Qt.Key.Key_E)
"""With Ctrl, a text field on Linux would take these for deleting a letter and for going to its end."""


class Actions(QObject):
    """Every action of a window, by name. Its shortcut works while it is in a menu."""

    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        super().__init__(window)
        self._window, self._workspace = window, workspace
        self._actions: dict[str, QAction] = {}
        self._symbols: dict[str, Symbol] = {}
        workspace.themed.connect(self._paint)
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(self._watch_field)

    def __getitem__(self, name: str) -> QAction:
        return self._actions[name]

    def add(
        self,
        name: str,
        text: str,
        do: Callable[[], object],
        symbol: Symbol = "",
        keys: Sequence[Keys] = (),
        tip: str = "",
    ) -> QAction:
        action = self._actions[name] = QAction(text, self._window)
        bound = [[QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key) for key in keys]
        action.setShortcuts(list({sequence.toString(): sequence for group in bound for sequence in group}.values()))
        shortcut = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip((tip or action.iconText().removesuffix("…")) + (f" ({shortcut})" if shortcut else ""))
        action.triggered.connect(lambda: do())
        if symbol:
            self.set_icon(name, symbol)
        return action

    def set_icon(self, name: str, symbol: Symbol) -> None:
        self._symbols[name], theme = symbol, self._workspace.theme
        self._actions[name].setIcon(icon(symbol, theme) if isinstance(symbol, str) else symbol(theme))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Keeps a field from overriding the window's shortcuts."""
        if not (event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent)):
            return False
        return event.modifiers() == Qt.KeyboardModifier.ControlModifier and event.key() in _EMACS_KEYS

    def _watch_field(self, _before: QWidget | None, now: QWidget | None) -> None:
        if isinstance(now, QLineEdit | QAbstractSpinBox) and now.window() is self._window:
            now.installEventFilter(self)

    def _paint(self) -> None:
        for name, symbol in self._symbols.items():
            self.set_icon(name, symbol)
