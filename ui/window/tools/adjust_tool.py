"""Changing dimensions: selecting, and dragging points and poses."""

import cmath
import math
from dataclasses import dataclass

from PySide6.QtCore import Qt

from constructions import Design
from constructions.editing import (
    can_move,
    can_move_moment_point,
    can_turn,
    moved,
    picked,
    picked_keys,
    turned,
    with_moment_point,
)
from constructions.expressions.units import LENGTH
from constructions.wording import worded
from geodesign.geometry.figures import Pose
from ui.drawing.charts.panels import Panel, column_edge, panels
from ui.drawing.scene import Scene
from ui.drawing.sketch import Sketch
from ui.drawing.symbols.figures import POSE_AXIS, draw_pose
from ui.drawing.symbols.moment_point import TAG, draw_moment_point, moment_point, tag_pixel
from ui.drawing.theme import faded
from ui.drawing.view import View
from ui.window.tools import picking
from ui.window.tools.snapping import Snap, Snapper
from ui.window.tools.tool import Pointer, Tool

_GRAB = 11.0
_SLACK = 3.0
"""Pixels that the mouse may move in a click that is not yet a drag."""
_IDLE = "Drag a blue handle to change the design. Click or box to select. The wheel zooms, a right drag pans, F fits."
_MOMENT = "The shaking moment is taken about {}. Drag to move that point, or type it under Design, as Moment about."


@dataclass(frozen=True)
class Handle:
    name: str
    """Empty for the tag of the point that the moment is taken about."""
    pixel: complex
    turns: bool = False


def handles(scene: Scene, view: View) -> list[Handle]:
    found = []
    for name, value in scene.inputs.items():
        pixel = view.pixel(scene.drawn_at(name))
        if can_move(scene.design.document, name):
            found.append(Handle(name, pixel))
        if isinstance(value, Pose) and can_turn(scene.design.document, name):
            found.append(Handle(name, pixel + cmath.rect(POSE_AXIS, -value.angle), turns=True))
    return found


def _moment_handles(scene: Scene, view: View) -> list[Handle]:
    point, free = moment_point(scene), can_move_moment_point(scene.design.document)
    return [Handle("", tag_pixel(point, view))] if point is not None and free else []


@dataclass
class _Drag:
    handle: Handle
    start: complex
    design: Design
    """As it was when the drag began."""
    snapper: Snapper
    snap: Snap | None = None


class AdjustTool(Tool):
    hint = _IDLE
    _drag: _Drag | None = None
    _over: Handle | None = None
    _box: tuple[complex, complex] | None = None
    _chart: tuple[Panel, Design] | None = None
    """The chart that is being picked on, and the design as it was before."""

    @property
    def busy(self) -> bool:
        return self._drag is not None or self._box is not None or self._chart is not None

    def _among_charts(self, pointer: Pointer) -> bool:
        return pointer.pixel.real > column_edge(pointer.view) and bool(panels(self.workspace.scene(), pointer.view))

    def _chart_at(self, pointer: Pointer) -> Panel | None:
        shown = panels(self.workspace.scene(), pointer.view, pointer.covered)
        document = self.workspace.document
        return next((p for p in shown if p.holds(pointer.pixel) and any(picked_keys(document, p.item.name))), None)

    def _pick(self, pointer: Pointer) -> None:
        if self._chart:
            panel, before = self._chart
            self.workspace.preview(picked(before, panel.item.name, panel.share(pointer.pixel)))
            design = self.workspace.design
            names = dict.fromkeys(str(key[1]) for key in picked_keys(design.document, panel.item.name) if key)
            settings = ", ".join(f"{name} = {worded(design.values[name], design.units)}" for name in names)
            self.hint = f"{settings}. Esc puts it back."

    def hover(self, pointer: Pointer) -> None:
        if self._among_charts(pointer):
            chart, self._over = self._chart_at(pointer), None
            self.cursor = Qt.CursorShape.CrossCursor if chart else Qt.CursorShape.ArrowCursor
            self.hint = "Click or drag on the chart to choose that design." if chart else _IDLE
            return
        scene = self.workspace.scene()
        near = [h for h in handles(scene, pointer.view) if abs(h.pixel - pointer.pixel) < _GRAB]
        near = near or [h for h in _moment_handles(scene, pointer.view) if abs(h.pixel - pointer.pixel) < _GRAB]
        self._over = over = min(near, key=lambda handle: abs(handle.pixel - pointer.pixel), default=None)
        self.cursor = Qt.CursorShape.OpenHandCursor if over else Qt.CursorShape.ArrowCursor
        self.hint = f"Drag to {'turn' if over.turns else 'move'} {over.name}. Hold Ctrl not to snap." if over else _IDLE
        if over and not over.name:
            self.hint = _MOMENT.format(self._moment_place)

    @property
    def _moment_place(self) -> str:
        point = moment_point(self.workspace.scene())
        return worded(point, self.workspace.design.units) if point else "the origin"

    def press(self, pointer: Pointer) -> None:
        self.hover(pointer)
        if self._among_charts(pointer):
            panel = self._chart_at(pointer)
            self._chart = (panel, self.workspace.design) if panel else None
            self._pick(pointer)
        elif handle := self._over:
            design = self.workspace.design
            moving = {handle.name, *design.graph.descendants([handle.name])} if handle.name else set()
            snapper = Snapper(design.units, [item for item in self.workspace.scene().items if item.name not in moving])
            self._drag = _Drag(handle, pointer.pixel, design, snapper)
            self.cursor = Qt.CursorShape.ClosedHandCursor
        else:
            self._box = pointer.pixel, pointer.pixel

    def drag(self, pointer: Pointer) -> None:
        drag = self._drag
        self._pick(pointer)
        if self._box:
            self._box = self._box[0], pointer.pixel
        if drag is None or (not self.workspace.editing and abs(pointer.pixel - drag.start) < _SLACK):
            return
        name, target = drag.handle.name, pointer.view.point(pointer.pixel + drag.handle.pixel - drag.start)
        if not name:
            at = pointer.view.point(pointer.pixel + drag.handle.pixel - TAG - drag.start)
            drag.snap = drag.snapper.snap(at, pointer.view, pointer.free)
            self.workspace.preview(with_moment_point(drag.design, drag.snap.point))
        elif drag.handle.turns:
            step = math.radians(0.1 if pointer.free else 1)
            angle = round(cmath.phase(target - drag.design.values[name].origin) / step) * step
            self.workspace.preview(turned(drag.design, name, angle))
        else:
            drag.snap = drag.snapper.snap(target, pointer.view, pointer.free)
            step = 0.0 if drag.snap.hint else pointer.view.round_length(0.5, drag.design.units.factor(LENGTH))
            self.workspace.preview(moved(drag.design, name, drag.snap.point, step))
        design = self.workspace.design
        on = f", on {drag.snap.hint}" if drag.snap and drag.snap.hint else ""
        said = f"{name} = {worded(design.values[name], design.units)}" if name else f"Moment about {self._moment_place}"
        self.hint = f"{said}{on}. Esc puts it back."

    def release(self, pointer: Pointer) -> None:
        drag, box, workspace = self._drag, self._box, self.workspace
        chart, self._drag, self._box, self._chart = self._chart, None, None, None
        if (drag or chart) and workspace.editing:
            workspace.commit()
        elif drag or box:
            scene, view = workspace.scene(), pointer.view
            if box and abs(box[1] - box[0]) > _SLACK:
                names = picking.objects_in(scene, view, *box)
            else:
                names = [(drag and drag.handle.name) or picking.object_at(scene, view, pointer.pixel)]
            old = workspace.selection if pointer.adding else ()
            toggled = set(names) & set(old) if len(names) == 1 else ()
            workspace.select(tuple(name for name in dict.fromkeys([*old, *names]) if name and name not in toggled))
        self.hover(pointer)

    def rest(self) -> None:
        self._over, self.hint = None, _IDLE

    def cancel(self) -> None:
        changing = self._drag or self._chart
        self._drag, self._box, self._chart, self.hint = None, None, None, _IDLE
        if changing:
            self.workspace.cancel()

    def paint(self, sketch: Sketch, scene: Scene) -> None:
        theme, shown = sketch.theme, {item.name for item in scene.items}
        for name, value in scene.inputs.items():
            if name not in shown:
                if isinstance(value, Pose):
                    draw_pose(sketch, value, theme.quiet)
                sketch.labels.around(name, sketch.pixel(scene.drawn_at(name)), theme.quiet, gap=10)
        for handle in handles(scene, sketch.view):
            if self._over and (handle.name, handle.turns) == (self._over.name, self._over.turns):
                sketch.pen(None, fill=faded(theme.handle, 0.2))
                sketch.circle(handle.pixel, 14)
            sketch.pen(faded(theme.handle, 1.0 if handle.name in shown else 0.45), 2.0, faded(theme.handle, 0.16))
            if handle.turns:
                sketch.polygon([handle.pixel + 6.5 * corner for corner in (1, 1j, -1, -1j)])
            else:
                sketch.circle(handle.pixel, 7.5)
            sketch.labels.avoid_mark(handle.pixel)
        colour = theme.handle if can_move_moment_point(scene.design.document) else theme.soft
        draw_moment_point(sketch, scene, colour, lit=self._over is not None and not self._over.name)
        if self._box:
            (a, b), colour = self._box, theme.handle
            sketch.pen(colour, 1.0, faded(colour, 0.08), dashed=True)
            sketch.polygon([a, complex(a.real, b.imag), b, complex(b.real, a.imag)])
        if self._drag and self._drag.snap and self._drag.snap.hint:
            sketch.pen(theme.good, 1.5)
            sketch.polygon(
                [sketch.pixel(self._drag.snap.point) + 11 * corner for corner in (1 + 1j, 1j - 1, -1 - 1j, 1 - 1j)]
            )
