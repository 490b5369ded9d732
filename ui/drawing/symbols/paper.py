"""The grid, the axes and the scale bar."""

import math

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from constructions.expressions.units import LENGTH, Units
from constructions.wording import digits
from ui.drawing.sketch import Sketch
from ui.drawing.text import laid_out
from ui.drawing.theme import colour_named
from ui.drawing.view import View


def grid_step(view: View, units: Units) -> float:
    return view.round_length(18, units.factor(LENGTH))


def draw_paper(sketch: Sketch, units: Units) -> None:
    painter, view, theme = sketch.painter, sketch.view, sketch.theme
    painter.fillRect(QRectF(0, 0, view.width, view.height), colour_named(theme.paper))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    origin, gap = sketch.pixel(0j), grid_step(view, units) * view.scale
    colour, width, height = colour_named(theme.grid), round(view.width), round(view.height)
    for index in range(math.ceil(view.width / gap)):
        painter.fillRect(int(origin.real % gap + gap * index), 0, 1, height, colour)
    for index in range(math.ceil(view.height / gap)):
        painter.fillRect(0, int(origin.imag % gap + gap * index), width, 1, colour)
    sketch.pen(theme.border)
    sketch.line(complex(origin.real, 0), complex(origin.real, view.height))
    sketch.line(complex(0, origin.imag), complex(view.width, origin.imag))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    _scale_bar(sketch, units)


def _scale_bar(sketch: Sketch, units: Units) -> None:
    length = sketch.view.round_length(50, units.factor(LENGTH))
    start = complex(14, sketch.view.height - 14)
    end = start + length * sketch.view.scale
    sketch.pen(sketch.theme.soft)
    sketch.polyline([start - 5j, start, end, end - 5j])
    words = f"{digits(length / units.factor(LENGTH))} {units.length}"
    text = laid_out(words, sketch.painter.font().toString(), False)[0]
    sketch.painter.drawStaticText(QPointF(round(end.real + 6), round(end.imag + 4 - text.size().height())), text)
    sketch.labels.avoid_line(start, end + 60)
