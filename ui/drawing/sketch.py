"""Strokes on a QPainter, in pixels given as complex numbers."""

import cmath
import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPen, QPolygonF, QTransform

from geodesign.geometry.vectors import Array
from geodesign.parts.contours import Contour
from ui.drawing.labels import Labels
from ui.drawing.theme import Theme
from ui.drawing.view import View

Colour = QColor | str | None
_FAR = 1e5
"""Pixels beyond which Qt's rasteriser slows down or overflows."""


def qpoint(pixel: complex) -> QPointF:
    return QPointF(pixel.real, pixel.imag)


class Sketch:
    def __init__(self, painter: QPainter, view: View, theme: Theme) -> None:
        self.painter, self.view, self.theme = painter, view, theme
        self.pixel = view.pixel
        self.labels = Labels(painter.font(), view.width, view.height)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def pen(self, colour: Colour, width: float = 1.0, fill: Colour = None, dashed: bool = False) -> None:
        if colour is None:
            self.painter.setPen(Qt.PenStyle.NoPen)
        else:
            pen = QPen(
                QColor(colour), width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin
            )
            if dashed:
                pen.setCapStyle(Qt.PenCapStyle.FlatCap)
                pen.setDashPattern([5 / width, 4 / width])
            self.painter.setPen(pen)
        self.painter.setBrush(QBrush() if fill is None else QBrush(QColor(fill)))

    def line(self, start: complex, end: complex, avoid: bool = False) -> None:
        """Labels keep off a line that they are to `avoid`."""
        if ends := self.view.clipped(start, end):
            self.painter.drawLine(qpoint(ends[0]), qpoint(ends[1]))
            if avoid:
                self.labels.avoid_line(*ends)

    def polyline(self, pixels: Sequence[complex] | Array, avoid: bool = False) -> None:
        """NaN lifts the pen."""
        points = np.asarray(pixels)
        usable = np.abs(points) < _FAR
        for piece in np.split(points, np.flatnonzero(~usable)):
            piece = piece[np.abs(piece) < _FAR]
            if len(piece) > 1:
                # Points less than about three pixels apart add time and no shape.
                travelled = np.cumsum(np.abs(np.diff(piece, prepend=piece[0]))) // 3
                kept = np.append(piece[np.diff(travelled, prepend=-1) > 0], piece[-1])
                corners = list(map(qpoint, kept.tolist()))
                if len(corners) > 60 and self.painter.pen().style() == Qt.PenStyle.SolidLine:
                    # Qt strokes a long polyline with a wide pen far more slowly than its separate lines.
                    self.painter.drawLines([QLineF(a, b) for a, b in pairwise(corners)])
                else:
                    self.painter.drawPolyline(corners)
                if avoid:
                    self.labels.avoid(kept)

    def polygon(self, pixels: Sequence[complex]) -> None:
        self.painter.drawPolygon(QPolygonF([qpoint(pixel) for pixel in pixels]))

    def circle(self, centre: complex, radius: float) -> None:
        if radius < _FAR:
            self.painter.drawEllipse(qpoint(centre), radius, radius)

    def arc(self, centre: complex, radius: float, start: float, size: float, avoid: bool = False) -> None:
        """Angles are counter-clockwise as seen."""
        count = min(max(round(abs(size) * math.sqrt(radius)), 2), 400) + 1
        self.polyline(centre + radius * np.exp(-1j * np.linspace(start, start + size, count)), avoid)

    def arrowhead(self, tip: complex, way: complex, size: float = 8) -> None:
        colour = self.painter.pen().color()
        self.pen(None, fill=colour)
        self.polygon([tip, tip - way * size * (1 + 0.36j), tip - way * size * (1 - 0.36j)])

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


@lru_cache(maxsize=512)
def _path(contours: tuple[Contour, ...]) -> QPainterPath:
    path = QPainterPath()
    for contour in contours:
        path.moveTo(qpoint(contour.vertices[0]))
        for edge in contour.edges():
            if abs(edge.bulge) < 1e-4:
                path.lineTo(qpoint(edge.end))
                continue
            pieces, centre = math.ceil(abs(edge.angle) / 1.6), edge.circle.centre
            step, lead = cmath.exp(1j * edge.angle / pieces), 4j / 3 * math.tan(edge.angle / pieces / 4)
            spoke = edge.start - centre
            for _ in range(pieces):
                first, spoke = centre + spoke * (1 + lead), spoke * step
                path.cubicTo(qpoint(first), qpoint(centre + spoke * (1 - lead)), qpoint(centre + spoke))
        path.closeSubpath()
    return path
