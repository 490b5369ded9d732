"""Runs one of the editor's tools: turns the mouse into clicks for it, and previews what the next click would make."""

from dataclasses import replace

from PySide6.QtCore import Qt

from constructions import Design
from constructions.editing.tools import Click, Drafting, Recipe, Waiting
from constructions.expressions.units import LENGTH, Quantity
from constructions.wording import worded
from geodesign import GeoDesignError
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Circle, Line, Segment
from geodesign.wording import capitalised
from ui.drawing.scene import Scene
from ui.drawing.sketch import Sketch
from ui.drawing.theme import faded
from ui.window.document.workspace import Workspace
from ui.window.tools import picking
from ui.window.tools.snapping import Snapper
from ui.window.tools.tool import Pointer, Tool


class ScriptTool(Tool):
    """Nothing reaches the design until the tool has all its clicks. Then all of it is one step to undo."""

    cursor = Qt.CursorShape.CrossCursor
    draws = True

    def __init__(self, workspace: Workspace, recipe: Recipe) -> None:
        super().__init__(workspace)
        self.recipe = recipe
        self._under: Click | None = None
        self._begin([])

    @property
    def busy(self) -> bool:
        return bool(self._clicks)

    def _begin(self, clicks: list[Click]) -> None:
        self._base = self.workspace.design
        self._clicks: list[Click | None] = list(clicks)
        draft, waiting = self._attempt(self._clicks)
        assert waiting is not None
        self._wait(draft, waiting)

    def _wait(self, draft: Drafting, waiting: Waiting) -> None:
        self._so_far = self._preview = draft.design
        self._wanted = self.hint = f"{self.recipe.label}: {waiting.hint}"
        self.takes_typing = waiting.typing

    def _attempt(self, clicks: list[Click | None]) -> tuple[Drafting, Waiting | None]:
        draft = Drafting(self._base, self.recipe.step_title, clicks)
        try:
            self.recipe.script(draft)
        except Waiting as waiting:
            return draft, waiting
        return draft, None

    def _catch_up(self) -> None:
        """An undo or an edit elsewhere makes the clicks so far meaningless."""
        if self._base.document is not self.workspace.document:
            self._begin([])

    def _scene_of(self, design: Design) -> Scene:
        return Scene(design, len(design.steps) - 1, self.workspace.run, selected=self.workspace.selection)

    def scene(self, plain: Scene) -> Scene:
        self._catch_up()
        return plain if self._preview is self._base else self._scene_of(self._preview)

    def _click(self, pointer: Pointer) -> Click:
        self._catch_up()
        scene = self.workspace.scene() if self._so_far is self._base else self._scene_of(self._so_far)
        view, values = pointer.view, scene.design.values
        step = view.round_length(0.5, scene.design.units.factor(LENGTH))
        point = "" if pointer.free else picking.point_at(scene, view, pointer.pixel)
        strokes = [] if pointer.free else picking.strokes_at(scene, view, pointer.pixel)
        paths = tuple(name for name in strokes if isinstance(values[name], Line | Segment | Circle | Curve))
        link = picking.link_at(scene, view, pointer.pixel)
        at = (
            scene.drawn_at(point)
            if point
            else pointer.point
            if paths
            else Snapper(scene.design.units).snap(pointer.point, view, pointer.free).point
        )
        return Click(at, point, paths, link[0] if link else "", step)

    def hover(self, pointer: Pointer) -> None:
        self._under, self._preview, self.hint = self._click(pointer), self._so_far, self._wanted
        if last := next(filter(None, reversed(self._clicks)), None):
            self.hint += f"   {worded(Quantity(abs(self._under.at - last.at), LENGTH), self._base.units)}"
            try:
                draft, waiting = self._attempt([*self._clicks, self._under])
                self._preview = draft.design
                if waiting:
                    self._preview = self._attempt([*self._clicks, self._under, None])[0].design
            except GeoDesignError:
                pass

    def drag(self, pointer: Pointer) -> None:
        self.hover(pointer)

    def press(self, pointer: Pointer) -> None:
        self._under = self._click(pointer)
        self._give(self._under)

    def typed(self, text: str) -> bool:
        self._catch_up()
        return self._give(replace(self._under or Click(0j), typed=text, link="", strokes=()))

    def confirm(self) -> None:
        self._catch_up()
        if self.busy and not self._give(None):
            self.cancel()

    def rest(self) -> None:
        self._under, self.hint = None, self._wanted

    def cancel(self) -> None:
        self._begin([])

    def _give(self, click: Click | None) -> bool:
        try:
            draft, waiting = self._attempt([*self._clicks, click])
        except GeoDesignError as error:
            message = str(getattr(error, "message", error))
            self.hint = f"{capitalised(message)} {self._wanted}"
            return False
        if waiting:
            self._clicks.append(click)
            self._wait(draft, waiting)
            return True
        self.workspace.apply(draft.design.document)
        self.workspace.go_to(len(draft.design.steps), drawing_in=False)
        self.workspace.select((draft.made,) if draft.made else ())
        self._begin(draft.again)
        return True

    def paint(self, sketch: Sketch, scene: Scene) -> None:
        theme = sketch.theme
        for click in filter(None, self._clicks):
            sketch.pen(theme.handle, 2.0, faded(theme.handle, 0.2))
            sketch.circle(sketch.pixel(click.at), 8)
        if under := self._under:
            sketch.pen(theme.good if under.point or under.strokes else theme.quiet, 1.5)
            sketch.circle(sketch.pixel(under.at), 9 if under.point else 4)
