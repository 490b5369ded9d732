"""A plot of a machine as it runs, for the window and for the report."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetrics, QPainter

from constructions.running import RunningPlot
from ui.drawing.charts.plots import Axes, draw_legend, range_of
from ui.drawing.picture_files import Picture, lettering
from ui.drawing.sketch import Sketch
from ui.drawing.theme import LIGHT, colour_named, faded
from ui.drawing.view import View

_MARK = 7
"""Pixels."""


def draw_running_plot(sketch: Sketch, room: QRectF, plot: RunningPlot) -> None:
    """With a legend, and the name of its abscissa. A resonance has a line with a triangle at its head."""
    painter, theme, curves = sketch.painter, sketch.theme, list(plot.curves.values())
    metrics, span = QFontMetrics(painter.font()), (float(plot.x.min()), float(plot.x.max()))
    above = room.adjusted(0, 0, 0, -metrics.height())
    axes = Axes.within(above, metrics, plot.title, span, "°" * plot.along.endswith("°"), range_of(curves))
    axes.draw(painter, theme)
    foot = QRectF(axes.box.left(), above.bottom() - 2, axes.box.width(), metrics.height())
    painter.drawText(foot, Qt.AlignmentFlag.AlignRight, plot.along.removesuffix(", °"))
    for x in plot.marks:
        head = complex(float(axes.pixels(x, 0.0).real), axes.box.top())
        sketch.pen(faded(theme.bad, 0.3))
        sketch.line(head, complex(head.real, axes.box.bottom()))
        _triangle(sketch, head)
    axes.draw_curves(sketch, plot.x, curves)
    at = draw_legend(sketch, foot, list(plot.curves) if curves[1:] else [])
    if plot.marks:
        _triangle(sketch, at + _MARK / 2 - 0.5j * _MARK)
        sketch.pen(theme.ink)
        painter.drawText(foot.translated(at.real + 2 * _MARK - foot.left(), 0), "resonance")
    if plot.now is not None:
        across = float(axes.pixels(plot.now, 0.0).real)
        sketch.pen(theme.new, 1.5)
        sketch.line(complex(across, axes.box.top()), complex(across, axes.box.bottom()))
        painter.drawText(QRectF(across + 4, axes.box.top() + _MARK, axes.box.width(), metrics.height()), "now")


def _triangle(sketch: Sketch, head: complex) -> None:
    sketch.pen(None, fill=sketch.theme.bad)
    sketch.polygon([head - _MARK / 2, head + _MARK / 2, head + 1j * _MARK])


def running_picture(plot: RunningPlot, width: int, height: int) -> Picture:
    def draw(painter: QPainter, view: View) -> None:
        painter.fillRect(0, 0, width, height, colour_named("#ffffff"))
        painter.setFont(lettering(13))
        draw_running_plot(Sketch(painter, view, LIGHT), QRectF(4, 6, width - 4, height - 10), plot)

    return Picture(width, height, draw)
