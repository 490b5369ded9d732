"""The actions that work on the whole machine: make its parts, and balance it."""

from PySide6.QtWidgets import QWidget

from constructions import Design, built
from constructions.graph.build_nodes import BUILD
from constructions.methods import check_machine
from geodesign import GeoDesignError
from ui.window.actions import Actions
from ui.window.document.background import waited_for
from ui.window.document.workspace import Workspace
from ui.window.file_actions import Files


class MachineActions:
    def __init__(self, window: QWidget, workspace: Workspace, actions: Actions, files: Files) -> None:
        self._window, self._workspace, self._actions, self._files = window, workspace, actions, files
        tip = "Give every link real parts, in layers that do not collide"
        actions.add("build", "Ma&ke the parts", self._build, "layers-triple-outline", ["Ctrl+B"], tip)
        tip = "Compare the ways to balance this machine, and choose one"
        actions.add("balance", "B&alance…", self._balance, "scale-balance", ["B"], tip)

    def _build(self) -> None:
        design = self._workspace.entered()
        try:
            if result := waited_for(self._window, "Making the parts…", lambda: built(design)):
                self._take(result)
                self._workspace.select((BUILD,))
        except GeoDesignError as error:
            self._files.complain(str(error))

    def _balance(self) -> None:
        from ui.window.dialogs.balance import BalanceDialog

        if not (design := self._files.finished()):
            return
        try:
            check_machine(design)
        except GeoDesignError as error:
            self._files.complain(str(error))
            return
        dialog = BalanceDialog(self._window, design, self._workspace.theme)
        if dialog.exec() and dialog.balanced:
            self._take(dialog.balanced)
        dialog.deleteLater()

    def _take(self, design: Design) -> None:
        self._workspace.adopt(design)
        self._workspace.go_to(len(design.steps), drawing_in=False)
        self._actions["drawing"].trigger()
        self._actions["fit"].trigger()
