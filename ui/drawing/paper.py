"""The grid, the axes and the scale bar."""

import math

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from constructions.expressions.units import LENGTH, Units
from constructions.wording import digits
from ui.drawing.sketch import Sketch
from ui.drawing.view import View


def grid_step(view: View, units: Units) -> float:
    return view.round_length(18, units.factor(LENGTH))


def draw_paper(sketch: Sketch, units: Units) -> None:
    painter, view, theme = sketch.painter, sketch.view, sketch.theme
    painter.fillRect(QRectF(0, 0, view.width, view.height), QColor(theme.paper))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    origin, gap = sketch.pixel(0j), grid_step(view, units) * view.scale
    xs = [origin.real % gap + gap * index for index in range(math.ceil(view.width / gap))]
    ys = [origin.imag % gap + gap * index for index in range(math.ceil(view.height / gap))]
    sketch.pen(theme.grid)
    painter.drawLines([*(QLineF(x, 0, x, view.height) for x in xs), *(QLineF(0, y, view.width, y) for y in ys)])
    sketch.pen(theme.border)
    sketch.line(complex(origin.real, 0), complex(origin.real, view.height))
    sketch.line(complex(0, origin.imag), complex(view.width, origin.imag))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)


def draw_scale(sketch: Sketch, units: Units) -> None:
    length = sketch.view.round_length(50, units.factor(LENGTH))
    start = complex(14, sketch.view.height - 14)
    end = start + length * sketch.view.scale
    sketch.pen(sketch.theme.quiet, 1.2)
    sketch.polyline([start - 5j, start, end, end - 5j])
    sketch.painter.drawText(
        QPointF(end.real + 6, end.imag + 1), f"{digits(length / units.factor(LENGTH))} {units.length}"
    )
    sketch.labels.avoid_line(start, end + 60)
