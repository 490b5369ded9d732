"""A quantity of the catalogue as a plot, with its extremes labelled: for the window and for files."""

import cmath
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetrics, QPainter

from constructions.analysis import NOISE, Plottable, Plotted
from constructions.wording import digits
from geodesign.geometry.vectors import Array
from ui.drawing.charts.plots import Axes, Range, draw_legend
from ui.drawing.charts.polar import PolarAxes
from ui.drawing.picture_files import Picture, lettering, printable
from ui.drawing.sketch import Sketch
from ui.drawing.theme import LIGHT, colour_named, faded
from ui.drawing.view import View

PICTURE_SIZE = 800, 480
_HIGHEST = 10
"""What grows without limit is shown up to this many times its least."""
_SPARE = 1 / 30
"""Of a range, at each end."""
_WORDY = 24
"""Lines of text that a plot must be wide for a label to say where its extreme is."""


def _span(quantity: Plottable, curves: Sequence[Array]) -> Range:
    values = np.concatenate(curves)
    if not len(known := values[np.isfinite(values)]):
        return -1.0, 1.0
    low, high = float(known.min()), float(known.max())
    if quantity.unbounded and len(known) < len(values):
        high = _HIGHEST * low
    if not quantity.is_place:
        low, high = min(low, 0.0), max(high, 0.0)
    if high - low > NOISE * max(abs(low), 1.0) and max(-low, high) > NOISE:
        return low, high
    middle, half = low * (abs(low) > NOISE), max(abs(low) / 10, 1.0)
    return middle - half, middle + half


def _widened(span: Range, size: float) -> Range:
    middle = sum(span) / 2
    return middle - size / 2, middle + size / 2


def axes_for(plot: Plotted, room: QRectF, metrics: QFontMetrics, title: str) -> Axes:
    """With room for a label above the curve and one below it. Places against places are to one scale."""
    if plot.against is None:
        return PolarAxes.reaching(room, metrics, title, _span(plot.quantity, plot.curves)[1])
    x, (low, high) = _span(plot.against, plot.xs), _span(plot.quantity, plot.curves)
    line, spare = metrics.height(), (high - low) * _SPARE
    label = (high - low + 2 * spare) * (line + 2) / max(room.height() - 4 * line - 12, line)
    least, greatest = plot.least, plot.greatest
    low = min(low - spare, least.value - label if least else low)
    high = max(high + spare, greatest.value + label) if greatest else high
    if plot.over_the_motion:
        return Axes.within(room, metrics, title, x, plot.x_unit, (low, high))
    x = _widened(x, (x[1] - x[0]) * (1 + 2 * _SPARE))
    axes = Axes.within(room, metrics, title, x, "°" * (plot.x_unit == "°"), (low, high))
    if plot.quantity.is_place and plot.against.is_place and plot.quantity.unit == plot.against.unit == "mm":
        width, height = axes.box.width(), axes.box.height()
        each = max((x[1] - x[0]) / width, (high - low) / height)
        axes = Axes.within(room, metrics, title, x, "", _widened((low, high), each * height))
        return replace(axes, x=_widened(x, each * axes.box.width()))
    return axes


def plot_labels(plot: Plotted, axes: Axes, metrics: QFontMetrics) -> list[tuple[str, QRectF]]:
    """The greatest value above its point and the least below, so that neither is on the curve; and the note.

    One that finds no place clear of the others is left out.
    """
    box, line = axes.box.adjusted(1, 1, -1, -1), metrics.height()
    placed: list[tuple[str, QRectF]] = []

    def place(text: str, centres: Sequence[complex], room: QRectF = box) -> bool:
        width = metrics.horizontalAdvance(text) + 4
        for centre in centres if text and width <= room.width() else ():
            left = min(max(centre.real - width / 2, room.left()), room.right() - width)
            top = min(max(centre.imag - line / 2, room.top()), room.bottom() - line)
            wanted = QRectF(round(left), round(top), width, line)
            if not any(wanted.intersects(other) for _, other in placed):
                placed.append((text, wanted))
                return True
        return False

    greatest, least = plot.greatest, plot.least
    if greatest and plot.is_level and not plot.polar:
        above = float(axes.pixels(0.0, greatest.value).imag) - line / 2 - 2
        place(digits(greatest.value), [complex(box.center().x(), above)])
        return placed
    if plot.polar and greatest:
        foot = QRectF(box.left(), box.bottom() + 3, box.width(), line)
        texts = [f"{name} {plot.worded(each)}" for name, each in (("greatest", greatest), ("least", least)) if each]
        if not place(", ".join(texts), [complex(box.center().x())], foot):
            place(texts[0], [complex(box.center().x())], foot)
        return placed
    wordy = box.width() > _WORDY * line
    for extreme, way in ((greatest, -1j), (least, 1j)):
        if extreme:
            at = complex(axes.pixels(extreme.x, extreme.value)) + way * (line / 2 + 2)
            place(plot.worded(extreme) if wordy else digits(extreme.value), [at, at + way * line, at - way * line])
    rows = (box.bottom(), box.top()) if plot.has_dead_points else (box.top(), box.bottom())
    corners = [complex(x, y) for y in rows for x in (box.right(), box.left())]
    place(plot.note, corners if plot.least else [complex(box.center().x(), box.center().y())])
    return placed


def draw_plot(sketch: Sketch, plot: Plotted, axes: Axes) -> None:
    """The curves, on axes that have been drawn; and their labels, unless the sketch is hasty."""
    painter, theme, labelled = sketch.painter, sketch.theme, not sketch.hasty
    painter.save()
    painter.setClipRect(axes.box.toRect())
    axes.draw_curves(sketch, plot.x, plot.curves, plot.xs[-1])
    sketch.pen(None, fill=theme.handle)
    for extreme in filter(None, (plot.greatest, plot.least)) if labelled and not plot.is_level else ():
        sketch.circle(complex(axes.pixels(extreme.x, extreme.value)), 3)
    painter.restore()
    sketch.pen(theme.result)
    backing = colour_named(faded(theme.paper, 0.8 * (not plot.polar)))
    for text, room in plot_labels(plot, axes, QFontMetrics(painter.font())) if labelled else ():
        painter.fillRect(room.toRect(), backing)
        painter.drawText(room, Qt.AlignmentFlag.AlignCenter, text)


def draw_cursor(sketch: Sketch, plot: Plotted, axes: Axes, frame: int) -> None:
    x, y = float(plot.x[frame]), float(plot.y[frame])
    if plot.over_the_motion or plot.polar:
        axes.draw_cursor(sketch, x, y)
    elif cmath.isfinite(at := complex(axes.pixels(x, y))):
        sketch.pen(sketch.theme.paper, fill=sketch.theme.new)
        sketch.circle(at, 4.5)


def frame_at(plot: Plotted, axes: Axes, pixel: complex) -> int | None:
    """That of the curve's nearest point; over the motion, of the one above or below."""
    apart = axes.pixels(plot.x, 0.0 if plot.over_the_motion else plot.y) - pixel
    distances = np.abs(apart.real if plot.over_the_motion else apart)
    return None if np.isnan(distances).all() else int(np.nanargmin(distances))


def plot_picture(plot: Plotted, width: int, height: int) -> tuple[Picture, Axes]:
    """One that explains itself: with the name of its abscissa, and a legend if it has two curves."""
    font = lettering(13)
    metrics = QFontMetrics(font)
    room = QRectF(4, 6, width - 4, height - metrics.height() - 12)
    axes = axes_for(plot, room, metrics, printable(plot.title))
    along = plot.against.label.lower() if plot.against and plot.over_the_motion else printable(plot.x_title)

    def draw(painter: QPainter, view: View) -> None:
        painter.fillRect(0, 0, width, height, colour_named("#ffffff"))
        painter.setFont(font)
        axes.draw(painter, LIGHT)
        foot = QRectF(axes.box.left(), room.bottom(), axes.box.width(), metrics.height())
        painter.drawText(foot, Qt.AlignmentFlag.AlignRight, "" if plot.polar else along)
        sketch = Sketch(painter, view, LIGHT)
        draw_plot(sketch, plot, axes)
        draw_legend(sketch, foot, ("balanced", "bare") if len(plot.curves) > 1 else ())

    return Picture(width, height, draw), axes
