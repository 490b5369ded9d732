"""The drawing, with zoom and pan. The left mouse button belongs to the current tool."""

from dataclasses import replace

from PySide6.QtCore import QEasingCurve, QEvent, Qt, QVariantAnimation, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPixmap, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from constructions.expressions.units import Units
from geodesign.geometry.vectors import Point
from ui.drawing.charts.panels import LiveSketch
from ui.drawing.paint import draw_scene, finish
from ui.drawing.sketch import Sketch
from ui.drawing.symbols.frame import mount_places
from ui.drawing.symbols.paper import draw_paper
from ui.drawing.theme import Theme, colour_named
from ui.drawing.view import View
from ui.window.document.frame_shaking import FrameShaking
from ui.window.document.map_tracer import MapTracer
from ui.window.document.workspace import Workspace
from ui.window.tools.adjust_tool import AdjustTool
from ui.window.tools.tool import Pointer, Tool
from ui.window.widgets.typing_box import OPENERS, TypingBox

_MILLISECONDS_EACH, _LONGEST = 260, 1100
"""For drawing a step's objects in."""
_ARROWS: dict[int, complex] = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1, Qt.Key.Key_Up: -1j, Qt.Key.Key_Down: 1j}
_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_STRIDE, _FINE_STRIDE = 12, 2
"""Pixels that an arrow key moves the crosshair. The longer cannot jump over what a click would hit."""


class Canvas(QWidget):
    hinted = Signal(str)
    grabbed = Signal()
    backed_out = Signal()
    """Esc was pressed with nothing in progress."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.tool: Tool = AdjustTool(workspace)
        self.view = View(800, 500)
        self.follows = True
        """Whether the view fits itself to each step. It stops once the user zooms or pans."""
        self._covered = self._above_charts = 0.0
        self._cursor = 0j
        self.crosshair: complex | None = None
        """The keyboard's own pointer. It goes when the mouse moves."""
        self._labels: dict[str, int] = {}
        self._paper: tuple[object, QPixmap] = None, QPixmap()
        self._backdrops: dict[str, tuple[object, QPixmap]] = {}
        self._maps = MapTracer(self)
        self._maps.ready.connect(self.update_all)
        self.typing = TypingBox(self, self._typed)
        self.shaking = FrameShaking(workspace, self)
        self.shaking.changed.connect(self.update_all)
        self.shaking.changed.connect(self._keep_in_sight)
        self._pan: complex | None = None
        self._journey = (self.view, self.view)
        self._glide = self._animation(260, QEasingCurve.Type.InOutQuad)
        self._glide.valueChanged.connect(self._glided)
        self._drawing = self._animation(_LONGEST, QEasingCurve.Type.Linear)
        self._drawing.valueChanged.connect(self.update_all)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(320, 220)
        self.setAccessibleName("Drawing")
        for signal in (workspace.changed, workspace.moved, workspace.selected, workspace.themed):
            signal.connect(self.update_all)
        workspace.opened.connect(self._opened)
        workspace.stepped.connect(self._stepped)
        workspace.settled.connect(self._settled)

    def _animation(self, milliseconds: int, easing: QEasingCurve.Type) -> QVariantAnimation:
        animation = QVariantAnimation(self)
        animation.setStartValue(0.0)
        animation.setEndValue(1.0)
        animation.setDuration(milliseconds)
        animation.setEasingCurve(easing)
        return animation

    @property
    def animating(self) -> bool:
        return any(animation.state() == QVariantAnimation.State.Running for animation in (self._glide, self._drawing))

    @property
    def _may_refit(self) -> bool:
        return self.follows and not (self.tool.busy or self.tool.draws)

    def update_all(self) -> None:
        self.update()

    def set_tool(self, tool: Tool) -> None:
        self.tool.cancel()
        self.tool = tool
        self._tool_acted()

    def fit(self, gliding: bool = True) -> None:
        self.follows = True
        self._glide.stop()
        covered = self._covered
        below = replace(self.view, height=self.view.height - covered).fitted(self._extent())
        self._journey = self.view, replace(below.panned(0.5j * covered), height=self.view.height)
        if gliding and self.isVisible():
            self._glide.start()
        else:
            self._glided(1.0)

    def _extent(self) -> list[Point]:
        return [
            *self.workspace.scene().extent(),
            *(mount_places(self.shaking.run).tolist() if self.shaking.run else ()),
        ]

    def keep_clear(self, pixels: float) -> None:
        """Says how much of the top a note covers."""
        if pixels != self._covered:
            self._covered = min(pixels, self.height() / 2)
            if self._may_refit:
                self.fit()

    def zoom(self, factor: float, about: complex | None = None) -> None:
        self._look(self.view.zoomed(factor, complex(self.width(), self.height()) / 2 if about is None else about))

    def _look(self, view: View) -> None:
        self._glide.stop()
        self.view, self.follows = view, False
        self.update()

    def _glided(self, share: float) -> None:
        self.view = self._journey[0].towards(self._journey[1], share)
        self.update()

    def _opened(self) -> None:
        self.tool.cancel()
        self.crosshair = None
        self._drawing.stop()
        self._maps.forget()
        self._backdrops.clear()
        self.fit(gliding=False)

    def _settled(self) -> None:
        self._keep_in_sight()
        self._rest()

    def _keep_in_sight(self) -> None:
        """A change that leaves part of the figure out of sight brings it back."""
        if self._may_refit:
            pixels = [self.view.pixel(point) for point in self._extent()]
            if not all(
                0 < pixel.real < self.width() and self._covered < pixel.imag < self.height() for pixel in pixels
            ):
                self.fit()

    def _rest(self) -> None:
        if not self.tool.busy:
            self.tool.rest()
            self._tool_acted()

    def leaveEvent(self, event: QEvent) -> None:
        self._rest()

    def _stepped(self) -> None:
        self._drawing.stop()
        if self.workspace.drawing_in and self.workspace.frame is None:
            count = sum(item.new for item in self.workspace.scene().items)
            self._drawing.setDuration(min(_MILLISECONDS_EACH * (count + 1), _LONGEST))
            self._drawing.start()
        if self._may_refit:
            self.fit()
        self.update()

    def _tool_acted(self) -> None:
        if self.cursor().shape() != self.tool.cursor:
            self.setCursor(self.tool.cursor)
        self.hinted.emit(self.tool.hint)
        self.update()

    def _typed(self, text: str) -> bool:
        taken = self.tool.typed(text)
        self._tool_acted()
        return taken

    def _pointer(self, event: QMouseEvent) -> Pointer:
        keys, modifier = event.modifiers(), Qt.KeyboardModifier
        self._cursor = pixel = complex(event.position().x(), event.position().y())
        self.crosshair = None
        held = bool(keys & modifier.ControlModifier), bool(keys & modifier.ShiftModifier)
        return Pointer(pixel, self.view, *held, self._above_charts)

    def paintEvent(self, event: QPaintEvent) -> None:
        drawing = self._drawing.state() == QVariantAnimation.State.Running
        scene = self.workspace.scene(self._drawing.currentValue() if drawing else 1.0)
        with QPainter(self) as painter:
            workspace = self.workspace
            painter.drawPixmap(0, 0, self._paper_for(self.view, workspace.theme, workspace.design.units))
            sketch = LiveSketch(painter, self.view, workspace.theme, self._labels if workspace.editing else None)
            if not self.tool.busy:  # A note that comes up in a drag must not move a chart from under the cursor.
                self._above_charts = self._covered
            sketch.hasty, sketch.covered = workspace.editing, self._above_charts
            sketch.tracer, sketch.backdrops = self._maps.traced, self._backdrops
            if shaken := self.shaking.now():
                shaken.draw(sketch)
                painter.setTransform(shaken.transform(self.view))
            draw_scene(sketch, scene := self.tool.scene(scene), paper=False)
            self.tool.paint(sketch, scene)
            finish(sketch)
            painter.resetTransform()
            if self.crosshair is not None:
                sketch.pen(workspace.theme.ink, 1.5)
                for way in _ARROWS.values():
                    sketch.line(self.crosshair + 5 * way, self.crosshair + 18 * way)
        if not workspace.editing:
            self._labels = sketch.labels.choices

    def _paper_for(self, view: View, theme: Theme, units: Units) -> QPixmap:
        key = view, theme, units, self.devicePixelRatioF()
        if key != self._paper[0]:
            picture = QPixmap(self.size() * self.devicePixelRatioF())
            picture.setDevicePixelRatio(self.devicePixelRatioF())
            picture.fill(colour_named(theme.paper))
            with QPainter(picture) as painter:
                painter.setFont(self.font())
                draw_paper(Sketch(painter, view, theme), units)
            self._paper = key, picture
        return self._paper[1]

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.view = replace(self.view, width=self.width(), height=self.height())
        if self.follows and not self.tool.busy:
            self.fit(gliding=False)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(1.0015 ** event.angleDelta().y(), complex(event.position().x(), event.position().y()))

    def _press(self, pointer: Pointer) -> None:
        self.follows = self.follows and not self.tool.draws
        self.tool.press(pointer)
        self.grabbed.emit()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._glide.stop()
        self._drawing.stop()
        if event.button() == Qt.MouseButton.LeftButton:
            self._press(self._pointer(event))
            self._tool_acted()
        else:
            self._pan = self._pointer(event).pixel
            self.setCursor(Qt.CursorShape.SizeAllCursor)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self.tool.busy:
            self.tool.confirm()
            self._tool_acted()
        else:
            self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pointer = self._pointer(event)
        if self._pan is not None:
            self._look(self.view.panned(pointer.pixel - self._pan))
            self._pan = pointer.pixel
            return
        if event.buttons() & Qt.MouseButton.LeftButton:
            self.tool.drag(pointer)
        else:
            self.tool.hover(pointer)
        self._tool_acted()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.tool.release(self._pointer(event))
        else:
            self._pan = None
        self._tool_acted()

    def _aim(self, move: complex) -> Pointer:
        """Moves the crosshair, which first comes up in the middle."""
        width, height = self.width(), self.height()
        pixel = complex(width, height) / 2 if self.crosshair is None else self.crosshair + move
        self.crosshair = self._cursor = complex(min(max(pixel.real, 0), width), min(max(pixel.imag, 0), height))
        return Pointer(self.crosshair, self.view, covered=self._above_charts)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        shift = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        if shift and event.key() in _ARROWS:
            stride = _FINE_STRIDE if event.modifiers() & Qt.KeyboardModifier.ControlModifier else _STRIDE
            self.tool.hover(self._aim(stride * _ARROWS[event.key()]))
        elif shift and event.key() in _ENTER and self.crosshair is not None:
            self._press(pointer := self._aim(0))
            self.tool.release(pointer)
        elif event.key() == Qt.Key.Key_Escape and not self.tool.busy:
            self.backed_out.emit()
        elif event.key() == Qt.Key.Key_Escape:
            self.tool.cancel()
        elif event.key() in _ENTER:
            self.tool.confirm()
        elif self.tool.takes_typing and event.text() and event.text() in OPENERS:
            self.typing.open_with(event.text(), self._cursor)
        else:
            super().keyPressEvent(event)
            return
        self._tool_acted()
