"""Strokes on a QPainter, in pixels given as complex numbers."""

import cmath
import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPen, QPolygonF, QTransform
from shiboken6 import VoidPtr

from geodesign.geometry.vectors import Array
from geodesign.parts.outlines.contours import Contour
from ui.drawing.labels import Labels
from ui.drawing.theme import Theme
from ui.drawing.view import View

_FLATNESS = 0.15
"""Pixels by which a drawn curve may leave the true one."""
_STEPS = -1j * np.arange(401)
_RUN = 32
_BESIDE = [cmath.rect(0.55, math.tau * third / 3) for third in range(3)]
_FAR = 1e5
"""Pixels beyond which Qt's rasteriser slows down or overflows."""


def qpoint(pixel: complex) -> QPointF:
    return QPointF(pixel.real, pixel.imag)


def qpolygon(pixels: Sequence[complex] | Array) -> QPolygonF:
    """A QPointF is laid out like a complex number, so the points are copied in at once."""
    polygon = QPolygonF()
    polygon.resize(len(pixels))
    memory: Any = VoidPtr  # its stub lacks this constructor
    np.frombuffer(memory(polygon.data(), 16 * len(pixels), True), dtype=complex)[:] = pixels
    return polygon


class Sketch:
    hasty = False
    """A drag is under way, so what is costly may be coarser."""

    def __init__(self, painter: QPainter, view: View, theme: Theme, kept: Mapping[str, int] | None = None) -> None:
        self.painter, self.view, self.theme = painter, view, theme
        self.pixel = view.pixel
        self.labels = Labels(view.width, view.height, kept)
        self._pen: tuple[str | None, float, bool] = None, 1.0, False
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def pen(self, colour: str | None, width: float = 1.0, fill: str | None = None, dashed: bool = False) -> None:
        self._pen = colour, width, dashed
        self.painter.setPen(_pen(colour, width, dashed))
        self.painter.setBrush(_brush(fill))

    def line(self, start: complex, end: complex, avoid: bool = False) -> None:
        """Labels keep off a line that they are to `avoid`."""
        if ends := self.view.clipped(start, end):
            self.painter.drawLine(QLineF(ends[0].real, ends[0].imag, ends[1].real, ends[1].imag))
            if avoid:
                self.labels.avoid_line(*ends)

    def lines(self, starts: Array, ends: Array) -> None:
        """Many short ones at once. Those far out of view are left out."""
        near = np.abs(starts) < _FAR
        pairs = zip(starts[near].tolist(), ends[near].tolist(), strict=True)
        self.painter.drawLines([QLineF(start.real, start.imag, end.real, end.imag) for start, end in pairs])

    def polyline(self, pixels: Sequence[complex] | Array, avoid: bool = False) -> None:
        """NaN lifts the pen."""
        points = np.asarray(pixels)
        usable, pieces = np.abs(points) < _FAR, [points]
        if not usable.all():
            ends = np.flatnonzero(np.diff(usable, prepend=False, append=False)).tolist()
            pieces = [points[start:end] for start, end in zip(ends[::2], ends[1::2], strict=True)]
        for piece in pieces:
            if len(piece) > 1:
                self._stroke(simplified(piece))
                if avoid and self.labels.choosing:
                    self.labels.avoid(
                        piece[:: max(int(6 / (abs(piece[len(piece) // 2] - piece[len(piece) // 2 - 1]) + 0.1)), 1)]
                    )

    def _stroke(self, corners: Array) -> None:
        """Qt is ten times as slow with a wide pen, and slower still along one long line."""
        colour, width, dashed = self._pen
        if width <= 1 or dashed or len(corners) <= _RUN:
            self.painter.drawPolyline(qpolygon(corners))
        elif self.hasty and width <= 2.5:
            self.painter.setPen(_pen(colour, 1.0, False))
            for way in _BESIDE:
                self.painter.drawPolyline(qpolygon(corners + way * (width - 1)))
            self.painter.setPen(_pen(*self._pen))
        else:
            for start in range(0, len(corners) - 1, _RUN):
                self.painter.drawPolyline(qpolygon(corners[start : start + _RUN + 1]))

    def polygon(self, pixels: Sequence[complex] | Array) -> None:
        self.painter.drawPolygon(qpolygon(pixels))

    def circle(self, centre: complex, radius: float) -> None:
        if radius < _FAR:
            self.painter.drawEllipse(QRectF(centre.real - radius, centre.imag - radius, 2 * radius, 2 * radius))

    def arc(self, centre: complex, radius: float, start: float, size: float, avoid: bool = False) -> None:
        """Angles are counter-clockwise as seen."""
        count = min(max(round(abs(size) * math.sqrt(radius)), 2), 400)
        pixels = centre + radius * np.exp(_STEPS[: count + 1] * (size / count) - 1j * start)
        if count < 63 and abs(centre) + radius < _FAR and not (avoid and self.labels.choosing):
            self.painter.drawPolyline(qpolygon(pixels))
        else:
            self.polyline(pixels, avoid)

    def arrowhead(self, tip: complex, way: complex, size: float = 8) -> None:
        self.pen(None, fill=self._pen[0])
        self.labels.avoid_mark(tip - way * size / 2)
        self.polygon([tip, tip - way * size * (1 + 0.36j), tip - way * size * (1 - 0.36j)])

    def arrow(self, tail: complex, tip: complex, colour: str, width: float = 1.0) -> None:
        """One that is too short for its head gets a smaller head."""
        if (length := abs(tip - tail)) > 1:
            way, head = (tip - tail) / length, min(6 + 2 * width, length)
            self.pen(colour, width)
            self.line(tail, tip - way * head * 0.8, avoid=True)
            if abs(tip) < _FAR:
                self.arrowhead(tip, way, head)

    def turning_arrow(self, centre: complex, radius: float, start: float, size: float) -> None:
        self.arc(centre, radius, start, size, avoid=True)
        if abs(size) * radius > 9:
            lean = math.copysign(math.pi / 2 - 3 / radius, size)
            self.arrowhead(centre + cmath.rect(radius, -start - size), cmath.rect(1, -start - size - lean), 7)

    def shape(self, contours: tuple[Contour, ...], rotor: complex = 1, shift: complex = 0) -> None:
        """Contours in metres, each point p of them being at `rotor·p + shift`."""
        turn, origin = rotor * self.view.scale, self.pixel(complex(shift))
        transform = QTransform(turn.real, -turn.imag, -turn.imag, -turn.real, origin.real, origin.imag)
        self.painter.drawPath(transform.map(_path(contours)))


def simplified(pixels: Array) -> Array:
    """Only as many points as keep the line within a fraction of a pixel: more where it bends."""
    if len(pixels) < 64:
        return pixels
    steps = pixels[1:] - pixels[:-1]
    turns = steps[1:] * steps[:-1].conjugate()
    bends = np.abs(np.arctan2(turns.imag, turns.real))
    # A chord leaves an arc by about an eighth of its length times its angle.
    spent = np.sqrt(bends * np.abs(steps[1:] + steps[:-1]) / (16 * _FLATNESS)).cumsum().astype(int)
    straight = bends < 1e-9
    ends_of_runs = straight[1:] != straight[:-1]
    kept = np.ones(len(pixels), dtype=bool)
    kept[2:-1] = (spent[1:] > spent[:-1]) | (bends[1:] > 0.1) | ends_of_runs
    kept[1:-2] |= ends_of_runs
    return np.asarray(pixels[kept])


@lru_cache(maxsize=256)
def _pen(colour: str | None, width: float, dashed: bool) -> QPen:
    if colour is None:
        return QPen(Qt.PenStyle.NoPen)
    pen = QPen(QColor(colour), width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.BevelJoin)
    if dashed:
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        pen.setDashPattern([5 / width, 4 / width])
    return pen


@lru_cache(maxsize=256)
def _brush(colour: str | None) -> QBrush:
    return QBrush() if colour is None else QBrush(QColor(colour))


@lru_cache(maxsize=512)
def _path(contours: tuple[Contour, ...]) -> QPainterPath:
    path = QPainterPath()
    for contour in contours:
        start, *others = contour.vertices
        if contour.bulges == (1.0, 1.0):
            middle, radius = (start + others[0]) / 2, abs(others[0] - start) / 2
            path.addEllipse(QRectF(middle.real - radius, middle.imag - radius, 2 * radius, 2 * radius))
            continue
        path.moveTo(start.real, start.imag)
        for end, bulge in zip([*others, start], contour.bulges, strict=True):
            if abs(bulge) < 1e-4:
                path.lineTo(end.real, end.imag)
            else:
                _add_arc(path, start, end, bulge)
            start = end
        path.closeSubpath()
    return path


def _add_arc(path: QPainterPath, start: complex, end: complex, bulge: float) -> None:
    angle, centre = 4 * math.atan(bulge), (start + end) / 2 + 0.25j * (end - start) * (1 / bulge - bulge)
    pieces, spoke = math.ceil(abs(angle) / 1.6), start - centre
    step, lead = cmath.rect(1, angle / pieces), 4j / 3 * math.tan(angle / pieces / 4)
    for _ in range(pieces):
        first, spoke = centre + spoke * (1 + lead), spoke * step
        second, last = centre + spoke * (1 - lead), centre + spoke
        path.cubicTo(first.real, first.imag, second.real, second.imag, last.real, last.imag)
