"""Where each action stands in the menus and the toolbar. An empty name is a separator."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QMainWindow, QMenu, QSizePolicy, QToolBar, QWidget

from constructions.editing.tools import FIGURE_TOOLS, MECHANISM_TOOLS
from constructions.methods import OVERLAYS
from ui.window.actions import Actions

_FILE = ["gallery", "new", "synthesize", "open", "", "save", "save_as", "export", "", "compensate", "", "quit"]
_SHARING = ["save_report", "save_animation", "save_step", "save_plot", "set_points"]
_FOR_THE_FIRST_PAGE = {"&File": _FILE, "&View": ["dark"]}
_FOR_A_DESIGN = {
    "&File": [*_FILE[:-1], *_SHARING, "", _FILE[-1]],
    "&Edit": [
        "undo",
        "redo",
        "",
        "adjust",
        "move",
        "",
        "select_all",
        "select_next",
        "rename",
        "put_away",
        "bring_back",
        "delete",
    ],
    "&View": [
        "fit",
        "zoom_in",
        "zoom_out",
        "",
        "plot",
        "enlarge_plot",
        "copy_plot",
        "copy_plot_picture",
        "",
        "drawing",
        "results",
        "parts",
        "running",
        "strength",
        "",
        "dark",
    ],
    "&Construct": [f"tool {recipe.name}" for recipe in FIGURE_TOOLS],
    "&Mechanism": [
        *(f"tool {recipe.name}" for recipe in MECHANISM_TOOLS),
        "",
        "import",
        "import_housing",
        "build",
        "resize",
        "balance",
        "rebalance",
        "unbalance",
        "",
        "conditions",
        *(f"overlay {kind}" for kind in OVERLAYS),
        "",
        "play",
        "rewind",
        "shaking",
    ],
    "&Steps": ["first", "back", "next", "last", "replay", "", "describe", "join", "remove_step"],
}
_TOOLBAR = ["gallery", "new", "open", "save", "", "undo", "redo", "", "adjust", "move", "", "fit"]


class Menus:
    def __init__(self, window: QMainWindow, actions: Actions) -> None:
        self._window, self._actions = window, actions
        self._designing: bool | None = None
        self._toolbar = window.addToolBar("Tools")
        self._toolbar.setMovable(False)
        self._toolbar.toggleViewAction().setVisible(False)
        self._toolbar.setIconSize(QSize(20, 20))
        self._toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._menus = {title: window.menuBar().addMenu(title) for title in _FOR_A_DESIGN}

    def show(self, designing: bool) -> None:
        """A design's actions leave the menus with it, and so do their shortcuts."""
        if designing == self._designing:
            return
        self._designing, actions = designing, self._actions
        for title, menu in self._menus.items():
            menu.clear()
            self._fill(menu, (_FOR_A_DESIGN if designing else _FOR_THE_FIRST_PAGE).get(title, []))
            menu.menuAction().setVisible(not menu.isEmpty())
        if designing and not self._toolbar.actions():
            self._fill(self._toolbar, _TOOLBAR)
            gap = QWidget()
            gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
            self._toolbar.addWidget(gap)
            self._toolbar.addActions([actions[name] for name in ("balance", "build", "export")])
        self._toolbar.setVisible(designing)

    def _fill(self, bar: QMenu | QToolBar, names: list[str]) -> None:
        for name in names:
            if name:
                bar.addAction(self._actions[name])
            else:
                bar.addSeparator()
