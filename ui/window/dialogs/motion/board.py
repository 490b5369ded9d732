"""Where poses and points are clicked, and the limits' boxes are dragged out."""

import cmath
import math
from collections.abc import Callable
from typing import Literal

import numpy as np
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from constructions.synthesis import Box, Limits, TaskKind
from constructions.wording import digits
from geodesign.geometry.figures import Pose
from geodesign.geometry.vectors import Array, Point
from ui.drawing.paint import finish
from ui.drawing.sketch import Sketch, qpoint
from ui.drawing.symbols.figures import POSE_AXIS, draw_pose
from ui.drawing.theme import Theme, colour_named, faded
from ui.drawing.view import View
from ui.window.dialogs.motion.rows import TaskRows

Placing = Literal["rows", "pivots", "room"]
_MM = 1e-3
_GRIP, _SNAP, _GRID = 11, 2, 45
"""Pixels: to take hold of a mark, between the round numbers that a click gives, and between lines of the grid."""
_MOST_NUMBERED = 30


def draw_limits(sketch: Sketch, limits: Limits) -> None:
    theme = sketch.theme
    boxes = [(box, "fixed pivots", theme.good, faded(theme.good, 0.12)) for box in limits.pivots]
    for box, label, colour, fill in [*boxes, *([(limits.room, "room", theme.bad, None)] if limits.room else [])]:
        corners = [sketch.pixel(corner) for corner in box.corners]
        sketch.pen(colour, 1.4, fill, dashed=fill is None)
        if any(box.size):
            sketch.polygon(corners)
        else:
            sketch.circle(corners[0], 7)
        sketch.labels.around(label, corners[-1], colour, False, 8)


class TaskBoard(QWidget):
    """A function is shown as a graph, with a degree for a millimetre."""

    boxed = Signal(Box)
    picked = Signal(int)

    def __init__(self, rows: TaskRows, theme: Callable[[], Theme]) -> None:
        super().__init__()
        self._rows, self._theme = rows, theme
        self.limits = Limits()
        self.placing: Placing = "rows"
        self.chosen = -1
        self.view = View(800, 560, 0.15 + 0.1j, 1200)
        self._move: Callable[[complex], None] | None = None
        self._band: Box | None = None
        self.setAccessibleName("The task's drawing")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setMinimumSize(360, 280)
        rows.changed.connect(self.update)

    @property
    def _graph(self) -> bool:
        return self._rows.entered.kind is TaskKind.FUNCTION and self.placing == "rows"

    @property
    def _places(self) -> Array:
        entered = self._rows.entered
        hidden = entered.kind is TaskKind.FUNCTION and not self._graph
        return np.array([] if hidden else [complex(*row[:2]) * _MM for row in entered.rows], dtype=complex)

    def fit(self) -> None:
        boxes = [] if self._graph else [*self.limits.pivots, *filter(None, [self.limits.room])]
        points = [*self._places.tolist(), *(corner for box in boxes for corner in box.corners)]
        if len(set(points)) < 2:
            points += [-0.02 - 0.02j, 0.14 + 0.1j] if self._graph else [-0.1 - 0.05j, 0.4 + 0.25j]
        self.view = self.view.fitted(points, 110)
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.view = View(self.width(), self.height(), self.view.centre, self.view.scale)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.view = self.view.zoomed(1.0015 ** event.angleDelta().y(), _pixel(event.position()))
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_F:
            self.fit()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            count = len(self._rows.entered.rows)
            self._rows.remove({self.chosen if 0 <= self.chosen < count else count - 1})
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        pixel = _pixel(event.position())
        if event.button() != Qt.MouseButton.LeftButton:
            start = self.view
            self._move = lambda now: setattr(self, "view", start.panned(now - pixel))
        elif self.placing == "rows":
            self._take_hold(pixel)
        else:
            self._band = Box.round([corner := self._snapped(pixel) * _MM])
            self._move = lambda now: setattr(self, "_band", Box.round([corner, self._snapped(now) * _MM]))
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._move:
            self._move(_pixel(event.position()))
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        band, self._band, self._move = self._band, None, None
        if band:
            self.boxed.emit(band)
        self.update()

    def _snapped(self, pixel: complex) -> Point:
        """In mm."""
        step, at = self.view.round_length(_SNAP, _MM) / _MM, self.view.point(pixel) / _MM
        return complex(*(round(round(each / step) * step, 9) for each in (at.real, at.imag)))

    def _take_hold(self, pixel: complex) -> None:
        """Of a mark, or of a pose's arrow. Anywhere else a row is added, and dragging on turns a new pose."""
        before, pixels = self._rows.entered, self.view.pixel(self._places)
        poses = before.kind is TaskKind.POSES
        tips = pixels + POSE_AXIS * np.exp(-1j * np.radians([row[2] for row in before.rows])) if poses else pixels[:0]
        gaps = np.abs(np.concatenate([pixels, tips]) - pixel)
        if len(gaps) and gaps.min() < _GRIP:
            turning, number = divmod(int(gaps.argmin()), len(pixels))
        else:
            turning, number, at = poses, len(pixels), self._snapped(pixel)
            self._rows.put(number, before.next_row(**dict(zip(before.kind.columns, (at.real, at.imag), strict=False))))
            if self._rows.entered is before:
                return
        self.picked.emit(number)

        def move(now: complex) -> None:
            if number >= len(self._rows.entered.rows) or (self._rows.entered is before and abs(now - pixel) < _SNAP):
                return
            (x, y, *rest), at = self._rows.entered.rows[number], self._snapped(now)
            if not turning:
                x, y = at.real, at.imag
            elif abs(arm := now - self.view.pixel(complex(x, y) * _MM)) > _GRIP:
                rest = [round(rest[0] + math.remainder(-math.degrees(cmath.phase(arm)) - rest[0], 360))]
            self._rows.put(number, (x, y, *rest), dragging=self._rows.entered is not before)

        self._move = move

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            sketch = Sketch(painter, self.view, self._theme())
            self._draw_grid(sketch)
            if not self._graph:
                draw_limits(sketch, self.limits)
            if band := self._band:
                draw_limits(sketch, Limits(room=band) if self.placing == "room" else Limits((band,)))
            self._draw_rows(sketch)
            finish(sketch)

    def _draw_grid(self, sketch: Sketch) -> None:
        """With numbers along its edges, since places are clicked by them."""
        view, theme, painter = self.view, sketch.theme, sketch.painter
        painter.fillRect(self.rect(), colour_named(theme.paper))
        step, low, high = view.round_length(_GRID, _MM), view.point(1j * view.height), view.point(view.width)
        for way, start, end in ((1, low.real, high.real), (1j, low.imag, high.imag)):
            for index in range(math.ceil(start / step), math.floor(end / step) + 1):
                at = view.pixel(complex(way * index * step))
                foot = complex(round(at.real) + 0.5, view.height) if way == 1 else complex(0, round(at.imag) + 0.5)
                sketch.pen(theme.grid if index else theme.border)
                sketch.line(foot, foot + (-1j * view.height if way == 1 else view.width))
                if abs(foot - 1j * view.height) > _GRID:
                    sketch.pen(theme.quiet)
                    painter.drawText(qpoint(foot + 4 - 4j), digits(index * step / _MM, 6))
        sketch.pen(theme.soft)
        words = "output up, input across, in degrees" if self._graph else "mm"
        painter.drawText(self.rect().adjusted(0, 4, -8, 0), Qt.AlignmentFlag.AlignRight, words)

    def _draw_rows(self, sketch: Sketch) -> None:
        entered, theme, places = self._rows.entered, sketch.theme, self._places
        pixels, few = sketch.pixel(places), len(places) <= _MOST_NUMBERED
        sketch.pen(theme.quiet, dashed=few)
        sketch.polyline(pixels)
        for number, (row, pixel) in enumerate(zip(entered.rows, pixels.tolist(), strict=False)):
            colour = theme.new if number == self.chosen else theme.handle
            if entered.kind is TaskKind.POSES:
                draw_pose(sketch, Pose(places[number], math.radians(row[2])), colour)
            sketch.pen(theme.paper if few else None, 1.0, colour)
            sketch.circle(pixel, 5 if few or number == self.chosen else 2)
            if few or number in (0, len(places) - 1):
                timing = f" at {digits(row[2])}°" if entered.kind is TaskKind.TIMED_PATH else ""
                sketch.labels.around(f"{number + 1}{timing}", pixel, theme.ink, True, 10)


def _pixel(position: QPointF) -> complex:
    return complex(position.x(), position.y())
