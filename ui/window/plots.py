"""Shaking force, shaking moment and torque over the motion, before and after balancing.

They are painted directly, over a cached picture of their axes: a plotting library took a fifth of a drag's frame.
"""

import cmath
import math
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPixmap, QResizeEvent
from PySide6.QtWidgets import QWidget

from constructions.analysis import Analysis
from constructions.wording import digits
from geodesign.geometry.vectors import Array
from geodesign.mechanism.laws import CONSTANT
from geodesign.mechanism.loads import Loads
from ui.drawing.sketch import Sketch
from ui.drawing.theme import colour_named
from ui.drawing.view import View
from ui.window.workspace import Workspace

TITLES = ("Shaking force, N", "Shaking moment, N·m", "Torque, N·m")
_NOISE = 1e-7
"""A curve that spans less than this is drawn as the zero that it is."""


def curves_of(loads: Loads) -> tuple[Array, Array, Array]:
    return np.abs(loads.shaking_force), loads.shaking_moment, loads.torque


def abscissa(analysis: Analysis) -> tuple[Array, str]:
    """The input's angle where it grows steadily, else the time."""
    drive = analysis.design.mechanism.drives[0]
    steady = drive.law == CONSTANT
    return (np.degrees(analysis.motion.inputs[0]), "°") if steady else (analysis.motion.time, " s")


def ticks(low: float, high: float, most: float, turns: bool = False) -> list[float]:
    """Round numbers in a range; with `turns`, quarters of a turn where they fit."""
    least = (high - low) / max(most, 1)
    power = 10.0 ** math.floor(math.log10(least))
    steps = [90.0 * 2**n for n in range(12)] if turns and least > 45 else [power * n for n in (1, 2, 5, 10, 20)]
    step = next(step for step in steps if step >= least)
    return [index * step for index in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


@dataclass(frozen=True)
class Ranges:
    x: tuple[float, float] = (0.0, 1.0)
    unit: str = ""
    ys: tuple[tuple[float, float], ...] = ((-1.0, 1.0),) * len(TITLES)


class Plots(QWidget):
    """Pressing or dragging in a plot scrubs."""

    scrubbed = Signal(int)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.ranges = Ranges()
        self.abscissa: Array = np.empty(0)
        self.curves: list[list[Array]] = []
        """For each plot: the design's curve, then the bare one if there is one."""
        self.frame = 0
        self.third = TITLES[2]
        """The title of the curve in the last plot."""
        self._axes: QPixmap | None = None
        self._boxes: list[QRectF] = []
        self._pressed = 0
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setCursor(Qt.CursorShape.SizeHorCursor)
        self.setAccessibleName("Plots of shaking force, shaking moment and torque")
        self.setMinimumSize(300, 90)
        workspace.themed.connect(self._forget_axes)

    def show_analysis(self, analysis: Analysis | None, rescale: bool) -> None:
        """The ranges stay as they are unless `rescale`, so that a drag shows what grows and what shrinks."""
        settled, rescale = rescale, rescale or not self.curves
        self.abscissa, unit = abscissa(analysis) if analysis else (np.empty(0), "")
        both = [curves_of(loads) for loads in (analysis.loads, analysis.bare) if loads] if analysis else []
        self.curves = [list(curves) for curves in zip(*both, strict=True)]
        if analysis and self.third != TITLES[2] and (chosen := analysis.results.curves().get(self.third)):
            self.curves[2] = [chosen() + 0 * self.abscissa]
        if rescale and self.curves:
            spans = [
                (float(known.min()), float(known.max()))
                for known in (np.append(np.nan_to_num(c), 0) for c in self.curves)
            ]
            ys = tuple(
                (low - (high - low) / 14, high + (high - low) / 14) if high - low > _NOISE else (-1.2, 1.2)
                for low, high in spans
            )
            self.ranges = Ranges((float(self.abscissa.min()), float(self.abscissa.max())), unit, ys)
            self._axes = None
        elif settled:
            self.ranges, self._axes = Ranges(), None
        self.update()

    def show_frame(self, frame: int) -> None:
        self.frame = frame
        self.update()

    def _forget_axes(self) -> None:
        self._axes = None
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._forget_axes()

    def changeEvent(self, event: QEvent) -> None:
        self._forget_axes()

    def _pixels(self, plot: int, x: Array | float, y: Array | float) -> Array:
        box, (left, right), (low, high) = self._boxes[plot], self.ranges.x, self.ranges.ys[plot]
        across = box.left() + (x - left) * (box.width() / (right - left))
        return np.asarray(across + 1j * (box.bottom() - (y - low) * (box.height() / (high - low))))

    def _draw_axes(self) -> QPixmap:
        theme, metrics, ranges = self.workspace.theme, self.fontMetrics(), self.ranges
        picture = QPixmap(self.size() * self.devicePixelRatioF())
        picture.setDevicePixelRatio(self.devicePixelRatioF())
        picture.fill(colour_named(theme.panel))
        line, each, self._boxes = metrics.height(), self.width() / len(TITLES), []
        with QPainter(picture) as painter:
            painter.setFont(self.font())
            for plot, title in enumerate((*TITLES[:2], self.third)):
                height = self.height() - 2 * line - 8
                marks = {y: digits(y) for y in ticks(*ranges.ys[plot], height / line / 1.3)}
                margin = max(map(metrics.horizontalAdvance, marks.values())) + 10
                box = QRectF(round(plot * each + margin), line + 3, round(each - margin - 22), height)
                self._boxes.append(box)
                painter.fillRect(box, colour_named(theme.paper))
                words = [(title, complex(box.center().x(), line / 2))]
                for y, text in marks.items():
                    at = round(float(self._pixels(plot, 0.0, y).imag))
                    painter.setPen(colour_named(theme.grid if y else theme.border))
                    painter.drawLine(QPointF(box.left(), at), QPointF(box.right(), at))
                    words.append((text, complex(box.left() - 4 - metrics.horizontalAdvance(text) / 2, at)))
                painter.setPen(colour_named(theme.grid))
                for x in ticks(*ranges.x, box.width() / metrics.horizontalAdvance("0.000 s"), ranges.unit == "°"):
                    at = round(float(self._pixels(plot, x, 0.0).real))
                    painter.drawLine(QPointF(at, box.top()), QPointF(at, box.bottom()))
                    words.append((digits(x) + ranges.unit, complex(at, box.bottom() + line / 2 + 2)))
                painter.setPen(colour_named(theme.border))
                painter.drawRect(box)
                painter.setPen(colour_named(theme.ink))
                for text, centre in words:
                    painter.drawText(
                        QRectF(centre.real - each, centre.imag - line, 2 * each, 2 * line),
                        Qt.AlignmentFlag.AlignCenter,
                        text,
                    )
        return picture

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = self.workspace.theme
        self._axes = self._axes or self._draw_axes()
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._axes)
            sketch = Sketch(painter, View(self.width(), self.height()), theme)
            for plot, (curve, *bare) in enumerate(self.curves):
                box = self._boxes[plot]
                painter.setClipRect(box.toRect())
                for before in bare:
                    sketch.pen(theme.soft, dashed=True)
                    sketch.polyline(self._pixels(plot, self.abscissa, before))
                pixels = self._pixels(plot, self.abscissa, curve)
                sketch.pen(theme.handle, 2.0)
                sketch.polyline(pixels)
                at = complex(pixels[min(self.frame, len(pixels) - 1)])
                across = float(self._pixels(plot, self.abscissa[min(self.frame, len(pixels) - 1)], 0.0).real)
                sketch.pen(theme.new, fill=theme.new)
                sketch.line(complex(across, box.top()), complex(across, box.bottom()))
                if cmath.isfinite(at):
                    sketch.circle(at, 2.5)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = min(int(event.position().x() / self.width() * len(TITLES)), len(TITLES) - 1)
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.curves and self._boxes:
            across = self._pixels(self._pressed, self.abscissa, 0.0).real
            self.scrubbed.emit(int(np.argmin(np.abs(across - event.position().x()))))
