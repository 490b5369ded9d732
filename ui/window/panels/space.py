"""The stack in three dimensions. It can be turned and pulled apart, and it moves with the animation."""

import math
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from functools import cache, partial

from PySide6.QtCore import QEvent, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import QImage, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QSlider, QVBoxLayout, QWidget

from constructions import Design
from constructions.manufacture import components_in_view
from constructions.wording import digits
from geodesign import GeoDesignError
from geodesign.geometry.vectors import Array
from geodesign.parts.pieces import Part
from ui.drawing.space.camera import Camera, Room, Sight
from ui.drawing.space.mesh import Mesh
from ui.drawing.symbols.links import own_colour
from ui.drawing.theme import colour_named, mixed
from ui.window.actions import Actions
from ui.window.document.background import WORKING, Errand
from ui.window.document.workspace import Workspace
from ui.window.panels.tab import Tab
from ui.window.widgets.looks import PushButton, button_for, plain_label

_HINT = "Drag to turn it, with Shift to move it. The wheel zooms. Point at a piece for its name."
_PIXELS_IN_MOTION, _PIXELS_AT_REST = 400_000, 2_500_000
_REST = 150
"""Milliseconds without a change, after which it is drawn finely."""
_TURN, _KEY_TURN = math.radians(0.5), math.radians(10)
"""For a pixel of a drag, and for an arrow key."""
_ARROWS: dict[int, complex] = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1, Qt.Key.Key_Up: -1j, Qt.Key.Key_Down: 1j}
_ZOOM_KEYS: dict[int, float] = {Qt.Key.Key_Plus: 1.25, Qt.Key.Key_Equal: 1.25, Qt.Key.Key_Minus: 0.8}
_STEEL, _BRASS, _RUBBER = "#d5d9df", "#e3c170", "#60646c"
_HARDWARE = {"spacer": _BRASS, "bush": _BRASS, "belt": _RUBBER, "ring": _RUBBER, "bearing": "#9aa3b0"}
_PAINTER = ThreadPoolExecutor(1)
"""Its own, so that a picture does not wait for parts."""


class Turntable(QWidget):
    pointed = Signal(str)
    """At a piece, in words; or at nothing."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace, self.camera, self.explode = workspace, Camera(), 0.0
        self.mesh: Mesh | None = None
        self.sight: Sight | None = None
        self.instead = ""
        """What it says while it has no mesh."""
        self._swept: Callable[[float], Array] | None = None
        self._image: QImage | None = None
        """The last that was finished. It is shown until the next one is."""
        self._drawing, self._moved, self._stale = Errand(self, _PAINTER), True, True
        self._held: complex | None = None
        self._marked: int | None = None
        self._rest = QTimer(self, singleShot=True, interval=_REST)
        self._rest.timeout.connect(self._look_again)
        self.setAccessibleName("The stack in three dimensions. The arrow keys turn it, plus and minus zoom")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMouseTracking(True)
        self.setMinimumHeight(140)
        workspace.moved.connect(self.changed)
        workspace.themed.connect(self.changed)

    def show_mesh(self, mesh: Mesh | None, instead: str = "") -> None:
        self.mesh, self.instead = mesh, instead
        self._swept = self._image = None
        self._drawing.drop()
        self.changed()

    def pull_apart(self, share: float) -> None:
        self.explode = share
        self.changed()

    def look(self, camera: Camera) -> None:
        self.camera = camera
        self.changed()

    def fit(self) -> None:
        self.look(replace(self.camera, zoom=1.0, shift=0j))

    def changed(self) -> None:
        self._mark(None)
        self._look_again()
        if self.isVisible():
            self._rest.start()

    def _look_again(self) -> None:
        self.sight, self._moved, self._stale = None, True, True
        self.update()

    def _draw(self, mesh: Mesh) -> None:
        """On another thread, one picture at a time."""
        poses, frame, size = self.workspace.link_poses, self.workspace.frame, complex(self.width(), self.height())
        swept = self._swept = self._swept or cache(partial(mesh.swept, poses))
        ratio, camera, explode = self.devicePixelRatioF(), self.camera, self.explode
        finest, pixels = (ratio, _PIXELS_IN_MOTION) if self._rest.isActive() else (max(ratio, 2), _PIXELS_AT_REST)
        fineness = min(finest, math.sqrt(pixels / (size.real * size.imag)))
        placing = (None, 0, explode) if frame is None else (poses, frame, explode)
        known, colours, paper = self.sight, self._colours(mesh), self.workspace.theme.paper

        def drawn() -> tuple[Sight, QImage]:
            room = Room.round(swept(0.0) + explode * (swept(1.0) - swept(0.0)))
            sight = known or Sight.of(mesh, placing, camera, room, size, fineness)
            return sight, sight.image(colours, paper)

        self._moved = self._stale = False
        self._drawing.start(drawn, self._take)

    def _take(self, work: Future[tuple[Sight, QImage]]) -> None:
        sight, self._image = work.result()
        self.sight = None if self._moved else sight
        self.update()

    def _colours(self, mesh: Mesh) -> list[str]:
        theme, design, colours = self.workspace.theme, self.workspace.design, []
        for index, solid in enumerate(each.solid for each in mesh.components):
            piece, own = solid.piece, own_colour(theme, design, solid.link)
            if isinstance(piece, Part):
                colour = mixed(own, "#ffffff", 1.0 if piece.kind == "counterweight" else 0.7)
            else:
                colour = mixed(own, "#ffffff", 0.3) if piece.kind == "mass" else _HARDWARE.get(piece.kind, _STEEL)
            colours.append(theme.new if index == self._marked else colour)
        return colours

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = self.workspace.theme
        if self.mesh and self._stale and not self._drawing.busy:
            self._draw(self.mesh)
        with QPainter(self) as painter:
            if self._image is None:
                painter.fillRect(self.rect(), colour_named(theme.paper))
                flags = Qt.AlignmentFlag.AlignCenter.value | Qt.TextFlag.TextWordWrap.value
                painter.drawText(self.rect().adjusted(18, 0, -18, 0), flags, WORKING if self.mesh else self.instead)
                return
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.drawImage(self.rect(), self._image)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.changed()

    def _from_middle(self, at: QPointF) -> complex:
        return complex(at.x() - self.width() / 2, at.y() - self.height() / 2)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._held = self._from_middle(event.position())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._held = None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held is None:
            across, down = event.position().x() / self.width(), event.position().y() / self.height()
            self._mark(self.sight.component_at(across, down) if self.sight and not self._rest.isActive() else None)
            return
        before, self._held = self._held, self._from_middle(event.position())
        step = self._held - before
        if event.buttons() == Qt.MouseButton.LeftButton and not event.modifiers():
            self.look(self.camera.turned(step.real * _TURN, step.imag * _TURN))
        else:
            self.look(replace(self.camera, shift=self.camera.shift + step))

    def leaveEvent(self, event: QEvent) -> None:
        self._mark(None)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.look(self.camera.zoomed(1.2 ** (event.angleDelta().y() / 120), self._from_middle(event.position())))

    def event(self, event: QEvent) -> bool:
        """Its keys go before the window's."""
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and self._after(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if camera := self._after(event):
            self.look(camera)
        else:
            super().keyPressEvent(event)

    def _after(self, event: QKeyEvent) -> Camera | None:
        if event.modifiers() & Qt.KeyboardModifier.AltModifier:
            return None
        if way := _ARROWS.get(event.key()):
            return self.camera.turned(way.real * _KEY_TURN, way.imag * _KEY_TURN)
        return self.camera.zoomed(factor) if (factor := _ZOOM_KEYS.get(event.key())) else None

    def _mark(self, index: int | None) -> None:
        if index == self._marked:
            return
        self._marked, self._stale, words = index, True, ""
        if self.mesh and index is not None:
            piece = self.mesh.components[index]
            low, high = digits(piece.form.low * 1e3), digits(piece.form.high * 1e3)
            words = f"{piece.solid.link}: {piece.label}, from z = {low} to {high} mm"
        self.pointed.emit(words)
        self.update()


class SpaceView(Tab):
    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__(workspace)
        self.turntable, self._errand = Turntable(workspace), Errand(self)
        self._design: Design | None = None
        self.position, self.explode = (QSlider(Qt.Orientation.Horizontal) for _ in range(2))
        self.explode.setMaximum(100)
        self.position.setAccessibleName("Position of the machine in its motion")
        self.position.valueChanged.connect(self._scrub)
        self.explode.setAccessibleName("How far the stack is pulled apart")
        self.explode.valueChanged.connect(lambda percent: self.turntable.pull_apart(percent / 100))
        self.note, reset, play = plain_label(_HINT, "note"), PushButton("Reset the view"), button_for(actions["play"])
        self._rewind = actions["rewind"]
        self.note.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.turntable.pointed.connect(lambda words: self.note.setText(words or _HINT))
        reset.clicked.connect(self._reset)
        play.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        bar, layout = QHBoxLayout(), QVBoxLayout(self)
        for widget in (play, button_for(self._rewind), self.position, plain_label("Explode"), self.explode, reset):
            bar.addWidget(widget, isinstance(widget, QSlider))
        layout.setContentsMargins(0, 0, 0, 2)
        layout.addWidget(self.turntable, 1)
        layout.addLayout(bar)
        layout.addWidget(self.note)
        workspace.moved.connect(self._show_frame)
        workspace.opened.connect(self._reset)

    def show_design(self) -> None:
        self._show_frame()
        if self._design is self.workspace.design and not self.workspace.working:
            return
        self._design = None if self.workspace.working else self.workspace.design
        self._errand.drop()
        self.turntable.show_mesh(None, WORKING)
        if self._design:
            self._errand.start(partial(_mesh_of, self._design), self._show)

    def _show(self, work: Future[Mesh]) -> None:
        try:
            self.turntable.show_mesh(work.result())
        except GeoDesignError as error:
            self.turntable.show_mesh(None, str(error))

    def _reset(self) -> None:
        self.explode.setValue(0)
        self.turntable.look(Camera())

    def _scrub(self, frame: int) -> None:
        self._rewind.trigger()  # which stops the animation
        self.workspace.show_frame(frame)

    def _show_frame(self) -> None:
        poses, frame = self.workspace.link_poses, self.workspace.frame
        self.position.setEnabled(poses is not None)
        if poses:
            self.position.blockSignals(True)
            self.position.setRange(0, len(poses) - 1)
            self.position.setValue(poses.drawn if frame is None else frame)
            self.position.blockSignals(False)


def _mesh_of(design: Design) -> Mesh:
    return Mesh.of(components_in_view(design))
