"""The actions that work on the whole machine: make its parts, size them, and balance it."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtWidgets import QWidget

from constructions import METHODS, Design, built
from constructions.editing import is_to_be_sized
from constructions.graph.build_nodes import BUILD
from constructions.methods import (
    AppliedMethod,
    LaterMethodFails,
    Unwound,
    check_machine,
    place_of,
    reapplied,
    title_of,
    unwound,
    with_changed_inputs,
)
from constructions.sizing import Progress, resized, sized, weakness
from geodesign import GeoDesignError
from geodesign.wording import listed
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
        actions.add("rebalance", "Replace the last method…", partial(self._revise, self._replace), keys=["Shift+B"])
        actions.add("unbalance", "Remove the last method", partial(self._revise, self._remove))
        for name, text, tip, do in (
            ("change_method", "Change…", "Change this method's settings", partial(self._replace, same=True)),
            ("replace_method", "Replace…", "Put another method in this one's place", self._replace),
            ("remove_method", "Remove", "Take this method away. Later ones are applied again", self._remove),
        ):
            actions.add(name, text, partial(self._revise, do, name), tip=tip).setIconText(text)
        workspace.settled.connect(self._name_method)

    def _name_method(self) -> None:
        methods = self._workspace.document.methods
        name = f"“{title_of(methods[-1].name)}”" if methods and methods[-1].name in METHODS else "the last method"
        for action, text in (("rebalance", f"Replace {name}…"), ("unbalance", f"Remove {name}")):
            self._actions[action].setText(text)
            self._actions[action].setEnabled(bool(methods))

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

    def _balance(self) -> None:
        try:
            if (design := self._files.finished()) and (chosen := self._chosen(design)):
                self._take(*chosen)
        except GeoDesignError as error:
            self._files.complain(str(error))

    def _chosen(self, design: Design, start: AppliedMethod | None = None) -> tuple[Design, str] | None:
        from ui.window.dialogs.balance import BalanceDialog

        check_machine(design)
        dialog = BalanceDialog(self._window, design, self._workspace.theme, start)
        chosen = (dialog.balanced, dialog.warning) if dialog.exec() and dialog.balanced else None
        dialog.deleteLater()
        return chosen

    def _revise(self, change: Callable[[Design, AppliedMethod], tuple[Design, str] | None], action: str = "") -> None:
        """Of the method whose place the action holds, or else of the last. All of it is one step to undo."""
        if not (design := self._files.finished()):
            return

        def taken_off(place: int) -> tuple[Unwound, Design]:
            return (rest := unwound(design, place)), rest.before.settled()

        try:
            place = place_of(design, self._actions[action].data() + 1 if action else None)
            if not (found := waited_for(self._window, "Taking the method off…", partial(taken_off, place))):
                return
            rest, before = found
            if rest.lost and not self._agreed(f"What you have drawn on the method goes too: {listed(rest.lost)}."):
                return
            if (made := change(before, rest.methods[0])) and (whole := self._with_later(made, rest.methods[1:])):
                self._take(*whole)
        except GeoDesignError as error:
            self._files.complain(str(error))

    def _remove(self, before: Design, _method: AppliedMethod) -> tuple[Design, str]:
        return before, ""

    def _replace(self, before: Design, old: AppliedMethod, same: bool = False) -> tuple[Design, str] | None:
        chosen = self._chosen(before, old if same and old.name in METHODS else None)
        if not (chosen and same and old.inputs and chosen[0].document.methods[-1].name == old.name):
            return chosen

        def work(progress: Progress) -> tuple[Design, str]:
            return (made := sized(with_changed_inputs(chosen[0], old), progress, before)), weakness(made)

        return followed(self._window, "Fitting the parts to what you had changed…", work)

    def _with_later(self, made: tuple[Design, str], later: Iterable[AppliedMethod]) -> tuple[Design, str] | None:
        """None if the user would rather leave all as it was."""

        def work(design: Design, method: AppliedMethod, progress: Progress) -> tuple[Design, str]:
            design = reapplied(design, [method], lambda new, given: sized(new, progress, given))
            return design, weakness(design)

        for method in later:
            try:
                text = f"Applying “{title_of(method.name)}” again…"
                if not (again := followed(self._window, text, partial(work, made[0], method))):
                    return None
                made = again
            except LaterMethodFails as reason:
                if not self._agreed(str(reason), "&Go on without it"):
                    return None
        return made

    def _agreed(self, text: str, yes: str = "") -> bool:
        return ask(self._window, text, {Button.Cancel: "", Button.Ok: yes}) == Button.Ok

    def _take(self, design: Design, warning: str) -> None:
        self._workspace.adopt(design)
        self._workspace.go_to(len(design.steps), drawing_in=False)
        self._actions["drawing"].trigger()
        self._actions["fit"].trigger()
        if warning:
            self._files.complain(warning)
