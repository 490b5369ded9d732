"""The actions that work on the whole machine: make its parts, size them, and balance it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from constructions import METHODS, Design, Document, built
from constructions.editing import is_to_be_sized, without_last_method
from constructions.graph.build_nodes import BUILD
from constructions.methods import check_machine
from constructions.sizing import Progress, resized, sized, weakness
from geodesign import GeoDesignError
from ui.window.actions import Actions
from ui.window.document.background import followed, waited_for
from ui.window.document.workspace import Workspace
from ui.window.file_actions import Files
from ui.window.widgets.messages import Button, ask


class MachineActions:
    def __init__(self, window: QWidget, workspace: Workspace, actions: Actions, files: Files) -> None:
        self._window, self._workspace, self._actions, self._files = window, workspace, actions, files
        tip = "Give every link real parts that hold, in layers that do not collide"
        actions.add("build", "Ma&ke the parts", self._build, "layers-triple-outline", ["Ctrl+B"], tip)
        tip = "Choose plates, pins, bearings and bolts from stock, so that it holds at its speed"
        actions.add("resize", "Si&ze the parts", self._resize, tip=tip)
        tip = "Compare the ways to balance this machine, and choose one"
        actions.add("balance", "B&alance…", self._balance, "scale-balance", ["B"], tip)
        actions.add("rebalance", "Replace the last method…", partial(self._balance, True), keys=["Shift+B"])
        actions.add("unbalance", "Remove the last method", self._remove)
        workspace.settled.connect(self._name_method)

    def _name_method(self) -> None:
        methods = self._workspace.document.methods
        name = methods[-1].name if methods and methods[-1].name in METHODS else "the last method"
        for action, text in (("rebalance", f"Replace {name}…"), ("unbalance", f"Remove {name}")):
            self._actions[action].setText(text)
            self._actions[action].setEnabled(bool(methods))

    def _without_last(self, design: Design) -> Document | None:
        """None if the user would rather keep what they have drawn on the method's objects."""
        document, lost = without_last_method(design)
        question = f"What you have drawn on the method's objects goes with them: {', '.join(lost)}."
        return (
            None if lost and ask(self._window, question, {Button.Ok: "", Button.Cancel: ""}) != Button.Ok else document
        )

    def _remove(self) -> None:
        try:
            if document := self._without_last(self._workspace.entered()):
                self._workspace.apply(document)
        except GeoDesignError as error:
            self._files.complain(str(error))

    def _build(self) -> None:
        design = self._workspace.entered()

        def work(progress: Progress) -> Design:
            return sized(built(design), progress) if is_to_be_sized(design.document) else built(design)

        self._make("Making the parts, in sizes that hold…", work)

    def _resize(self) -> None:
        self._make("Sizing the parts…", partial(resized, self._workspace.entered()))

    def _make(self, text: str, work: Callable[[Progress], Design]) -> None:
        try:
            if result := followed(self._window, text, lambda progress: (made := work(progress), weakness(made))):
                self._take(*result)
                self._workspace.select((BUILD,))
        except GeoDesignError as error:
            self._files.complain(str(error))

    def _balance(self, replace: bool = False) -> None:
        from ui.window.dialogs.balance import BalanceDialog

        if not (design := self._files.finished()):
            return
        try:
            if replace:
                if not (document := self._without_last(design)):
                    return
                if not (design := waited_for(self._window, "Making the parts…", partial(design.revised, document))):
                    return
            check_machine(design)
        except GeoDesignError as error:
            self._files.complain(str(error))
            return
        dialog = BalanceDialog(self._window, design, self._workspace.theme)
        if dialog.exec() and dialog.balanced:
            self._take(dialog.balanced, dialog.warning)
        dialog.deleteLater()

    def _take(self, design: Design, warning: str) -> None:
        self._workspace.adopt(design)
        self._workspace.go_to(len(design.steps), drawing_in=False)
        self._actions["drawing"].trigger()
        self._actions["fit"].trigger()
        if warning:
            self._files.complain(warning)
