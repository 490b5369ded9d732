"""A plot over the motion: its axes, its curves and its cursor.

They are painted directly: a plotting library took a fifth of a drag's frame.
"""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetrics, QPainter

from constructions.wording import digits
from geodesign.geometry.vectors import Array
from ui.drawing.scales import ticks
from ui.drawing.sketch import Sketch
from ui.drawing.theme import Theme, colour_named

Range = tuple[float, float]
_NOISE = 1e-7
"""A curve that spans less than this is drawn as the zero that it is."""


def range_of(curves: Sequence[Array]) -> Range:
    """With zero in it, and a little to spare."""
    known = np.append(np.nan_to_num(curves, posinf=0, neginf=0), 0)
    low, high = float(known.min()), float(known.max())
    return (low - (high - low) / 14, high + (high - low) / 14) if high - low > _NOISE else (-1.2, 1.2)


def _numbered(marks: Sequence[float]) -> dict[float, str]:
    """With digits enough to tell them apart."""
    enough = (count for count in range(4, 12) if len({digits(mark, count) for mark in marks}) == len(marks))
    count = next(enough, 12)
    return {mark: digits(mark, count) for mark in marks}


@dataclass(frozen=True)
class Axes:
    title: str
    x: Range
    unit: str
    y: Range
    box: QRectF
    marks: dict[float, str]
    """Along y."""

    @classmethod
    def within(cls, room: QRectF, metrics: QFontMetrics, title: str, x: Range, unit: str, y: Range) -> "Axes":
        line = metrics.height()
        height = room.height() - 2 * line - 8
        marks = _numbered(ticks(*y, min(height / line / 1.3, 10)))
        margin = max(map(metrics.horizontalAdvance, marks.values()), default=0) + 10
        box = QRectF(round(room.left() + margin), room.top() + line + 3, round(room.width() - margin - 22), height)
        return cls(title, x, unit, y, box, marks)

    def pixels(self, x: Array | float, y: Array | float) -> Array:
        box, (left, right), (low, high) = self.box, self.x, self.y
        across = box.left() + (x - left) * (box.width() / (right - left))
        return np.asarray(across + 1j * (box.bottom() - (y - low) * (box.height() / (high - low))))

    def draw(self, painter: QPainter, theme: Theme) -> None:
        box, metrics = self.box, QFontMetrics(painter.font())
        line = metrics.height()
        painter.fillRect(box, colour_named(theme.paper))
        words = [(self.title, complex(box.center().x(), box.top() - 3 - line / 2))]
        for y, text in self.marks.items():
            at = round(float(self.pixels(0.0, y).imag))
            painter.setPen(colour_named(theme.grid if y else theme.border))
            painter.drawLine(QPointF(box.left(), at), QPointF(box.right(), at))
            words.append((text, complex(box.left() - 4 - metrics.horizontalAdvance(text) / 2, at)))
        painter.setPen(colour_named(theme.grid))
        widest = max(map(metrics.horizontalAdvance, ("0.000 s", *(f"{digits(x, 3)}{self.unit}  " for x in self.x))))
        for x, text in _numbered(ticks(*self.x, min(box.width() / widest, 7), self.unit == "°")).items():
            at = round(float(self.pixels(x, 0.0).real))
            painter.drawLine(QPointF(at, box.top()), QPointF(at, box.bottom()))
            words.append((text + self.unit, complex(at, box.bottom() + line / 2 + 2)))
        painter.setPen(colour_named(theme.border))
        painter.drawRect(box)
        painter.setPen(colour_named(theme.ink))
        draw_words(painter, words)

    def draw_curves(self, sketch: Sketch, x: Array, curves: Sequence[Array], bare_x: Array | None = None) -> None:
        """The first is the design's; any other is dashed."""
        for bare in curves[1:]:
            sketch.pen(sketch.theme.soft, dashed=True)
            sketch.polyline(self.pixels(x if bare_x is None else bare_x, bare))
        sketch.pen(sketch.theme.handle, 2.0)
        sketch.polyline(self.pixels(x, curves[0]))

    def draw_cursor(self, sketch: Sketch, x: float, y: float) -> None:
        across, at = float(self.pixels(x, 0.0).real), complex(self.pixels(x, y))
        sketch.pen(sketch.theme.new, fill=sketch.theme.new)
        sketch.line(complex(across, self.box.top()), complex(across, self.box.bottom()))
        if cmath.isfinite(at):
            sketch.circle(at, 2.5)


def draw_words(painter: QPainter, words: Sequence[tuple[str, complex]]) -> None:
    """Each text with the pixel of its middle."""
    for text, centre in words:
        painter.drawText(QRectF(centre.real - 1000, centre.imag - 50, 2000, 100), Qt.AlignmentFlag.AlignCenter, text)


def draw_legend(sketch: Sketch, foot: QRectF, names: Sequence[str]) -> complex:
    """For curves as `Axes` draws them. Returns the pixel at which it may go on."""
    at, theme = complex(foot.left(), foot.center().y()), sketch.theme
    for index, name in enumerate(names):
        sketch.pen(theme.soft if index else theme.handle, 1.0 if index else 2.0, dashed=index > 0)
        sketch.line(at, at + 16)
        sketch.pen(theme.ink)
        sketch.painter.drawText(foot.translated(at.real + 20 - foot.left(), 0), name)
        at += 30 + QFontMetrics(sketch.painter.font()).horizontalAdvance(name)
    return at
