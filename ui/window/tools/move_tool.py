"""Moving the mechanism by dragging a link. The design does not change."""

from PySide6.QtCore import Qt

from geodesign.geometry.vectors import Point
from ui.drawing.scene import Scene
from ui.drawing.sketch import Sketch
from ui.drawing.symbols.moment_point import draw_moment_point
from ui.window.tools.picking import link_at
from ui.window.tools.tool import Pointer, Tool


class MoveTool(Tool):
    hint = "Drag any link to move the mechanism. Its dimensions stay as they are."
    _grip: tuple[str, Point, int] | None = None

    @property
    def busy(self) -> bool:
        return self._grip is not None

    def hover(self, pointer: Pointer) -> None:
        over = self.workspace.link_poses and link_at(self.workspace.scene(), pointer.view, pointer.pixel)
        self.cursor = Qt.CursorShape.OpenHandCursor if over else Qt.CursorShape.ArrowCursor

    def press(self, pointer: Pointer) -> None:
        link_poses, frame = self.workspace.link_poses, self.workspace.frame
        if link_poses and (found := link_at(self.workspace.scene(), pointer.view, pointer.pixel)):
            self._grip = (*found, link_poses.drawn if frame is None else frame)
            self.cursor = Qt.CursorShape.ClosedHandCursor

    def drag(self, pointer: Pointer) -> None:
        if self._grip and (link_poses := self.workspace.link_poses):
            link, point, start = self._grip
            self.workspace.show_frame(link_poses.nearest(link, point, pointer.point, start))

    def release(self, pointer: Pointer) -> None:
        self._grip = None
        self.hover(pointer)

    def paint(self, sketch: Sketch, scene: Scene) -> None:
        draw_moment_point(sketch, scene, sketch.theme.soft)

    def cancel(self) -> None:
        if self._grip:
            self.workspace.show_frame(self._grip[2])
            self._grip = None
