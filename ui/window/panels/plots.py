"""Shaking force, shaking moment and torque over the motion, before and after balancing, over cached axes."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QEvent, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPixmap, QResizeEvent
from PySide6.QtWidgets import QWidget

from constructions.analysis import TITLES, Analysis, abscissa, plotted, titles
from geodesign.geometry.vectors import Array
from ui.drawing.charts.plots import Axes, range_of
from ui.drawing.sketch import Sketch
from ui.drawing.theme import colour_named
from ui.drawing.view import View
from ui.window.document.workspace import Workspace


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
        self._plots: list[Axes] = []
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
        self.curves = []
        if analysis:
            third = self.third if self.third in TITLES or self.third in titles(analysis) else TITLES[2]
            self.curves = [plotted(analysis, title).curves for title in (*TITLES[:2], third)]
        if rescale and self.curves:
            ys = tuple(map(range_of, self.curves))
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

    def _draw_axes(self) -> QPixmap:
        theme, ranges, each = self.workspace.theme, self.ranges, self.width() / len(TITLES)
        picture = QPixmap(self.size() * self.devicePixelRatioF())
        picture.setDevicePixelRatio(self.devicePixelRatioF())
        picture.fill(colour_named(theme.panel))
        self._plots = [
            Axes.within(
                QRectF(plot * each, 0, each, self.height()), self.fontMetrics(), title, ranges.x, ranges.unit, y
            )
            for plot, (title, y) in enumerate(zip((*TITLES[:2], self.third), ranges.ys, strict=True))
        ]
        with QPainter(picture) as painter:
            painter.setFont(self.font())
            for axes in self._plots:
                axes.draw(painter, theme)
        return picture

    def paintEvent(self, event: QPaintEvent) -> None:
        self._axes = self._axes or self._draw_axes()
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._axes)
            sketch = Sketch(painter, View(self.width(), self.height()), self.workspace.theme)
            frame = min(self.frame, len(self.abscissa) - 1)
            for axes, curves in zip(self._plots, self.curves, strict=False):
                painter.setClipRect(axes.box.toRect())
                axes.draw_curves(sketch, self.abscissa, curves)
                axes.draw_cursor(sketch, self.abscissa[frame], curves[0][frame])

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = min(int(event.position().x() / self.width() * len(TITLES)), len(TITLES) - 1)
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.curves and self._plots:
            across = self._plots[self._pressed].pixels(self.abscissa, 0.0).real
            self.scrubbed.emit(int(np.argmin(np.abs(across - event.position().x()))))
