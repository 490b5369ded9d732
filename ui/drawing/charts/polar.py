"""Axes for a size against a direction."""

import cmath
import math
from dataclasses import dataclass
from typing import Self

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QFontMetrics, QPainter

from constructions.wording import digits
from geodesign.geometry.vectors import Array
from ui.drawing.charts.plots import Axes, draw_words
from ui.drawing.scales import round_step, ticks
from ui.drawing.sketch import Sketch
from ui.drawing.theme import Theme, colour_named
from ui.drawing.view import View

_ROOMY = 5
"""Lines of text in the radius, from which the directions are numbered."""


@dataclass(frozen=True)
class PolarAxes(Axes):
    """x is the direction in degrees, and y the size. The marks are its rings."""

    radius: float = 1.0
    numbered: bool = False

    @classmethod
    def reaching(cls, room: QRectF, metrics: QFontMetrics, title: str, reach: float) -> Self:
        line = metrics.height()
        box = room.adjusted(8, line + 3, -8, -line - 5)
        radius = max(min(box.width(), box.height()) / 2 - 3, 1.0)
        radius -= line * (numbered := radius > _ROOMY * line)
        rings = ticks(0, reach, max(min(radius / line, 5), 2))[1:] or [round_step(reach) / 2]
        return cls(title, (0, 360), "°", (0, reach), box, {ring: digits(ring) for ring in rings}, radius, numbered)

    def pixels(self, x: Array | float, y: Array | float) -> Array:
        centre = self.box.center()
        return np.asarray(complex(centre.x(), centre.y()) + y * (self.radius / self.y[1]) * np.exp(-1j * np.radians(x)))

    def draw(self, painter: QPainter, theme: Theme) -> None:
        box, metrics, centre = self.box, QFontMetrics(painter.font()), complex(self.pixels(0.0, 0.0))
        line = metrics.height()
        painter.fillRect(box, colour_named(theme.paper))
        painter.setPen(colour_named(theme.border))
        painter.drawRect(box)
        painter.setPen(colour_named(theme.ink))
        draw_words(painter, [(self.title, complex(centre.real, box.top() - 3 - line / 2))])
        painter.save()
        sketch, words = Sketch(painter, View(box.right(), box.bottom()), theme), []
        for degrees in range(0, 360, 30 if self.numbered else 90):
            way = cmath.rect(1, -math.radians(degrees))
            sketch.pen(theme.grid if degrees % 90 else theme.border)
            sketch.line(centre, centre + way * self.radius)
            if self.numbered and not degrees % 90:
                half = abs(way.real) * metrics.horizontalAdvance(f"{degrees}° ") + abs(way.imag) * line
                words.append((f"{degrees}°", centre + way * (self.radius + half / 2 + 1)))
        sketch.pen(theme.border)
        for ring, text in self.marks.items():
            sketch.circle(centre, size := ring * self.radius / self.y[1])
            at = centre + metrics.horizontalAdvance(text) / 2 + 3 - 1j * min(size, self.radius - line / 2)
            words += [(text, at)] * (not words or self.numbered or words[-1][1].imag - at.imag >= line - 3)
        sketch.pen(theme.soft)
        draw_words(painter, words)
        painter.restore()

    def draw_cursor(self, sketch: Sketch, x: float, y: float) -> None:
        if cmath.isfinite(at := complex(self.pixels(x, y))):
            sketch.pen(sketch.theme.new, fill=sketch.theme.new)
            sketch.line(complex(self.pixels(0.0, 0.0)), at)
            sketch.circle(at, 2.5)
