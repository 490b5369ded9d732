"""What the left mouse button does on the canvas."""

from dataclasses import dataclass

from PySide6.QtCore import Qt

from geodesign.geometry.vectors import Point
from ui.drawing.scene import Scene
from ui.drawing.sketch import Sketch
from ui.drawing.view import View
from ui.window.document.workspace import Workspace


@dataclass(frozen=True)
class Pointer:
    pixel: complex
    view: View
    free: bool = False
    """Ctrl is held: do not snap."""
    adding: bool = False
    """Shift is held."""
    covered: float = 0.0
    """Pixels at the top of the canvas that the charts keep clear of."""

    @property
    def point(self) -> Point:
        return self.view.point(self.pixel)


class Tool:
    cursor = Qt.CursorShape.ArrowCursor
    hint = ""
    """What it wants next, for the status line."""
    draws = False
    """Whether it adds objects. The view then holds still."""
    takes_typing = False

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace

    @property
    def busy(self) -> bool:
        """In the middle of something that Esc would back out of."""
        return False

    def press(self, pointer: Pointer) -> None: ...
    def drag(self, pointer: Pointer) -> None: ...
    def release(self, pointer: Pointer) -> None: ...
    def hover(self, pointer: Pointer) -> None: ...
    def confirm(self) -> None:
        """Enter, or a double click."""

    def typed(self, text: str) -> bool:
        """Whether it takes this number in place of a click."""
        return False

    def scene(self, plain: Scene) -> Scene:
        """What to draw: the design, or a preview."""
        return plain

    def rest(self) -> None:
        """Forgets what the cursor was over."""

    def cancel(self) -> None: ...
    def paint(self, sketch: Sketch, scene: Scene) -> None: ...
