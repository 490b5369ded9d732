"""Carries out the remedy that the user has chosen in the verdict."""

from functools import partial

from PySide6.QtWidgets import QWidget

from constructions.answers import Remedy
from geodesign import GeoDesignError
from ui.window.actions import Actions
from ui.window.document.background import waited_for
from ui.window.document.workspace import Workspace
from ui.window.widgets.messages import complain


def carry_out(window: QWidget, workspace: Workspace, actions: Actions, remedy: Remedy) -> None:
    design = workspace.entered()
    if remedy.edit:
        try:
            if not (document := waited_for(window, f"{remedy.title}…", partial(remedy.edit, design))):
                return
            workspace.apply(document)
        except GeoDesignError as error:
            complain(window, str(error))
            return
    if remedy.objects or remedy.command.startswith("tool "):
        actions["drawing"].trigger()
    if remedy.command:
        actions[remedy.command].trigger()
    if remedy.objects:
        steps = (index for index, step in enumerate(design.steps) if set(step.objects) & set(remedy.objects))
        workspace.go_to(max(steps, default=workspace.step), drawing_in=False)
        workspace.select(tuple(name for name in remedy.objects if name in design.values))
