"""A plot over the motion: its axes, its curves and its cursor.

They are painted directly: a plotting library took a fifth of a drag's frame.
"""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetrics, QPainter

from constructions.analysis import Plotted
from constructions.wording import digits
from geodesign.geometry.vectors import Array
from ui.drawing.picture_files import Picture, lettering, printable
from ui.drawing.scales import ticks
from ui.drawing.sketch import Sketch
from ui.drawing.theme import LIGHT, Theme, colour_named
from ui.drawing.view import View

Range = tuple[float, float]
_NOISE = 1e-7
"""A curve that spans less than this is drawn as the zero that it is."""


def range_of(curves: Sequence[Array]) -> Range:
    """With zero in it, and a little to spare."""
    known = np.append(np.nan_to_num(curves, posinf=0, neginf=0), 0)
    low, high = float(known.min()), float(known.max())
    return (low - (high - low) / 14, high + (high - low) / 14) if high - low > _NOISE else (-1.2, 1.2)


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
        marks = {mark: digits(mark) for mark in ticks(*y, height / line / 1.3)}
        margin = max(map(metrics.horizontalAdvance, marks.values())) + 10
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
        for x in ticks(*self.x, min(box.width() / metrics.horizontalAdvance("0.000 s"), 7), self.unit == "°"):
            at = round(float(self.pixels(x, 0.0).real))
            painter.drawLine(QPointF(at, box.top()), QPointF(at, box.bottom()))
            words.append((digits(x) + self.unit, complex(at, box.bottom() + line / 2 + 2)))
        painter.setPen(colour_named(theme.border))
        painter.drawRect(box)
        painter.setPen(colour_named(theme.ink))
        for text, centre in words:
            room = QRectF(centre.real - box.width(), centre.imag - line, 2 * box.width(), 2 * line)
            painter.drawText(room, Qt.AlignmentFlag.AlignCenter, text)

    def draw_curves(self, sketch: Sketch, x: Array, curves: Sequence[Array]) -> None:
        """The first is the design's; any other is dashed."""
        for bare in curves[1:]:
            sketch.pen(sketch.theme.soft, dashed=True)
            sketch.polyline(self.pixels(x, bare))
        sketch.pen(sketch.theme.handle, 2.0)
        sketch.polyline(self.pixels(x, curves[0]))

    def draw_cursor(self, sketch: Sketch, x: float, y: float) -> None:
        across, at = float(self.pixels(x, 0.0).real), complex(self.pixels(x, y))
        sketch.pen(sketch.theme.new, fill=sketch.theme.new)
        sketch.line(complex(across, self.box.top()), complex(across, self.box.bottom()))
        if cmath.isfinite(at):
            sketch.circle(at, 2.5)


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


def plot_picture(plot: Plotted, width: int, height: int) -> tuple[Picture, Axes]:
    """One that explains itself: with the name of its abscissa, and a legend if it has two curves."""
    font, x = lettering(13), (float(plot.x.min()), float(plot.x.max()))
    metrics = QFontMetrics(font)
    room = QRectF(4, 6, width - 4, height - metrics.height() - 12)
    axes = Axes.within(room, metrics, printable(plot.title), x, plot.unit, range_of(plot.curves))

    def draw(painter: QPainter, view: View) -> None:
        painter.fillRect(0, 0, width, height, colour_named("#ffffff"))
        painter.setFont(font)
        axes.draw(painter, LIGHT)
        foot = QRectF(axes.box.left(), room.bottom(), axes.box.width(), metrics.height())
        painter.drawText(foot, Qt.AlignmentFlag.AlignRight, "input" if plot.unit == "°" else "time")
        if np.isnan(plot.curves[0]).all():
            painter.drawText(axes.box, Qt.AlignmentFlag.AlignCenter, "not determined")
        sketch = Sketch(painter, view, LIGHT)
        axes.draw_curves(sketch, plot.x, plot.curves)
        draw_legend(sketch, foot, ("balanced", "bare") if len(plot.curves) > 1 else ())

    return Picture(width, height, draw), axes
