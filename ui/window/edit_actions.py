"""The actions that change a design by hand, and the palette of tools."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QFrame, QGridLayout, QWidget

from constructions import Document
from constructions.editing import brought_back, deleted, put_away
from constructions.editing.tools import FIGURE_TOOLS, MECHANISM_TOOLS, Recipe
from constructions.methods import OVERLAYS, overlay, step_showing
from geodesign import GeoDesignError
from ui.window.actions import Actions
from ui.window.canvas import Canvas
from ui.window.document.workspace import Workspace
from ui.window.tools.adjust_tool import AdjustTool
from ui.window.tools.icons import tool_icon
from ui.window.tools.move_tool import MoveTool
from ui.window.tools.script_tool import ScriptTool
from ui.window.widgets.looks import button_for

_KEYS = {
    "link": "L",
    "ground": "G",
    "slider": "S",
    "drive": "V",
    "trace": "T",
    "point": "P",
    "circle": "C",
    "line": "N",
}
_MOST_NAMED = 8


class Editor(QWidget):
    """It shows as the palette. Each tool is also in a menu, under the name "tool " and its own."""

    def __init__(self, workspace: Workspace, actions: Actions, canvas: Canvas) -> None:
        super().__init__()
        self.workspace, self._actions, self._canvas = workspace, actions, canvas
        self._modes = QActionGroup(self)
        add = actions.add
        tip = "Select, and drag points and poses to change the design"
        self._modes.addAction(add("adjust", "Change &dimensions", self._adjust, "vector-point-edit", ["D"], tip))
        tip = "Drag a link to move the mechanism"
        self._modes.addAction(add("move", "&Move the mechanism", self._move, "hand-back-right-outline", ["M"], tip))
        add(
            "delete", "De&lete", self._delete, "delete-outline", ["Del", "Backspace"], "Delete, with what depends on it"
        )
        add("put_away", "&Put away", self._put_away, "eye-off-outline", ["H"], "Stop drawing it after this step")
        add("bring_back", "&Bring back what was put away", self._bring_back, "eye-outline", ["Shift+H"])
        add("select_all", "Select &all", self._select_all, keys=["Ctrl+A"])
        add("select_next", "Select the &next object", self._select_next, keys=["Ctrl+Right"])
        for kind, entry in OVERLAYS.items():
            add(f"overlay {kind}", f"Lay {entry.title.lower()} over it", partial(self._overlay, kind))

        grid = QGridLayout(self)
        grid.setContentsMargins(0, 2, 2, 0)
        grid.setSpacing(0)
        self.buttons = {}
        for tools in (MECHANISM_TOOLS, FIGURE_TOOLS):
            top = grid.rowCount()
            for index, recipe in enumerate(tools):
                keys = [_KEYS[recipe.name]] if recipe.name in _KEYS else []
                action = add(
                    f"tool {recipe.name}",
                    recipe.label,
                    partial(self._take, recipe),
                    partial(tool_icon, recipe.name),
                    keys,
                )
                self.buttons[recipe.name] = button = button_for(self._modes.addAction(action))
                button.setIconSize(QSize(22, 22))
                button.setFixedSize(30, 29)
                grid.addWidget(button, top + index // 2, index % 2)
            if tools is MECHANISM_TOOLS:
                grid.addWidget(
                    QFrame(frameShape=QFrame.Shape.HLine, frameShadow=QFrame.Shadow.Sunken), grid.rowCount(), 0, 1, 2
                )
        grid.setRowStretch(grid.rowCount(), 1)
        for action in self._modes.actions():
            action.setCheckable(True)
        canvas.backed_out.connect(self._back_out)
        for signal in (workspace.selected, workspace.settled):
            signal.connect(self._refresh)

    def _refresh(self) -> None:
        for name in ("delete", "put_away"):
            self._actions[name].setEnabled(bool(self.workspace.selection))
        self._actions["move"].setEnabled(self.workspace.link_poses is not None)

    def _adjust(self) -> None:
        self._canvas.set_tool(AdjustTool(self.workspace))
        self.workspace.show_frame(None)

    def _move(self) -> None:
        self._canvas.set_tool(MoveTool(self.workspace))
        if link_poses := self.workspace.link_poses:
            self.workspace.show_frame(link_poses.drawn if self.workspace.frame is None else self.workspace.frame)

    def _take(self, recipe: Recipe) -> None:
        self._actions["drawing"].trigger()
        self._canvas.set_tool(ScriptTool(self.workspace, recipe))
        self.workspace.show_frame(None)
        self.workspace.select(())

    def _back_out(self) -> None:
        if isinstance(self._canvas.tool, AdjustTool):
            self.workspace.select(())
        self._actions["adjust"].trigger()

    def _select_all(self) -> None:
        self.workspace.select(tuple(item.name for item in self.workspace.scene().items))

    def _select_next(self) -> None:
        names, selection = [item.name for item in self.workspace.scene().items], self.workspace.selection
        if names:
            self.workspace.select(
                (names[(names.index(selection[-1]) + 1) % len(names) if selection and selection[-1] in names else 0],)
            )

    def _delete(self) -> None:
        def change() -> tuple[Document, str]:
            document, gone = deleted(self.workspace.design, self.workspace.selection)
            listing = ", ".join(gone) if len(gone) <= _MOST_NAMED else f"{len(gone)} objects"
            return document, f"Deleted {listing}. Undo brings all back."

        self._apply(change)

    def _put_away(self) -> None:
        workspace = self.workspace
        later = set(workspace.selection) & set(workspace.design.steps[workspace.step].objects)
        self._apply(
            lambda: (
                put_away(workspace.design, workspace.step, workspace.selection),
                "Put away. Shift+H brings it back.",
            )
        )
        workspace.go_to(workspace.step + bool(later))
        workspace.select(())

    def _bring_back(self) -> None:
        self._apply(lambda: (brought_back(self.workspace.design, self.workspace.step), ""))

    def _overlay(self, kind: str) -> None:
        """Goes to the overlay's first step, or to where the design has it already."""
        workspace, first = self.workspace, len(self.workspace.design.steps)
        self._actions["drawing"].trigger()
        if (step := step_showing(workspace.design, kind)) is not None:
            workspace.go_to(step)
            return
        self._actions["adjust"].trigger()
        hint = "Added as steps. The arrow keys go through them, and Space plays the motion."
        self._apply(lambda: (overlay(workspace.design, kind).document, hint))
        if len(workspace.design.steps) > first:
            workspace.go_to(first)

    def _apply(self, change: Callable[[], tuple[Document, str]]) -> None:
        if self.workspace.editing:
            return
        try:
            document, message = change()
            self.workspace.apply(document)
        except GeoDesignError as error:
            message = str(error)
        self._canvas.hinted.emit(message)
