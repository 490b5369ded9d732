"""Shaking force, shaking moment and torque over the motion, before and after balancing."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFont, QMouseEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from constructions.analysis import Analysis
from geodesign.geometry.vectors import Array
from geodesign.mechanism.laws import CONSTANT
from geodesign.mechanism.loads import Loads
from ui.drawing.theme import Theme
from ui.window.looks import plain_label

TITLES = ("Shaking force, N", "Shaking moment, N·m", "Torque, N·m")
_NOISE = 1e-6
"""A plot spans at least this, so that rounding errors look like the zero that they are."""


def curves_of(loads: Loads) -> tuple[Array, Array, Array]:
    return np.abs(loads.shaking_force), loads.shaking_moment, loads.torque


def abscissa(analysis: Analysis) -> tuple[Array, str]:
    """The input's angle where it grows steadily, else the time."""
    drive = analysis.design.mechanism.drives[0]
    return (np.degrees(analysis.motion.inputs[0]), "°") if drive.law == CONSTANT else (analysis.motion.time, " s")


class _Axis(pg.AxisItem):  # type: ignore[misc]
    """Each number carries its unit, and angles are marked at quarter turns."""

    unit = ""

    def tickSpacing(self, minVal: float, maxVal: float, size: float) -> Any:
        span = abs(maxVal - minVal)
        if self.unit == "°" and span > 180:
            return [(90 * 2 ** int(np.log2(span / 190).clip(0)), 0)]
        return super().tickSpacing(minVal, maxVal, size)

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [f"{value:g}{self.unit}" for value in values]


class Plot(QWidget):
    """One graph. Pressing or dragging in it scrubs."""

    scrubbed = Signal(float)

    def __init__(self, title: str) -> None:
        super().__init__()
        self.graph: Any = pg.PlotWidget(enableMenu=False, axisItems={"bottom": _Axis("bottom")})
        self.graph.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.graph.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.graph.hideButtons()
        self.graph.disableAutoRange()
        self.graph.plotItem.layout.setContentsMargins(0, 6, 8, 0)
        small = QFont(self.font())
        small.setPointSizeF(small.pointSizeF() * 0.88)
        for side in ("left", "bottom"):
            self.graph.getAxis(side).setStyle(tickFont=small, tickLength=-3, maxTickLevel=1, maxTextLevel=0)
            self.graph.getAxis(side).setTickDensity(0.8)
        self.zero = pg.InfiniteLine(0, angle=0)
        self.bare, self.curve = pg.PlotCurveItem(antialias=True), pg.PlotCurveItem(antialias=True)
        self.marker = pg.InfiniteLine(0, angle=90)
        for item in (self.zero, self.bare, self.curve, self.marker):
            self.graph.addItem(item, ignoreBounds=True)
        self.title = plain_label(title, "note")
        self.title.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.title.setMinimumWidth(40)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.title)
        layout.addWidget(self.graph, 1)
        self.setCursor(Qt.CursorShape.SizeHorCursor)

    def dress(self, theme: Theme) -> None:
        self.graph.setBackground(theme.panel)
        for side in ("left", "bottom"):
            self.graph.getAxis(side).setPen(theme.quiet)
            self.graph.getAxis(side).setTextPen(theme.ink)
        self.zero.setPen(theme.border)
        self.bare.setPen(pg.mkPen(theme.quiet, width=1, style=Qt.PenStyle.DashLine))
        self.curve.setPen(pg.mkPen(theme.handle, width=2))
        self.curve.setSegmentedLineMode("on")
        self.marker.setPen(theme.new)

    def show_curves(self, x: Array, unit: str, y: Array, bare: Array | None, rescale: bool) -> None:
        self.curve.setData(x, y)
        self.bare.setData(*((x, bare) if bare is not None else (x[:0], x[:0])))
        if rescale and len(x):
            both = y if bare is None else np.concatenate([y, bare])
            low, high = min(float(both.min()), 0.0), max(float(both.max()), 0.0)
            low, high = (low, high) if high - low > _NOISE else (-1.0, 1.0)
            self.graph.getAxis("bottom").unit = unit
            self.graph.setXRange(float(x.min()), float(x.max()), padding=0.01)
            self.graph.setYRange(low, high, padding=0.08)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        place = self.graph.mapToScene(self.graph.mapFrom(self, event.position().toPoint()))
        self.scrubbed.emit(self.graph.plotItem.vb.mapSceneToView(place).x())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)


class Plots(QWidget):
    scrubbed = Signal(int)
    """The frame that the user points at."""

    def __init__(self) -> None:
        super().__init__()
        self.plots = [Plot(title) for title in TITLES]
        self._x: Array = np.empty(0)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for plot in self.plots:
            layout.addWidget(plot, 1)
            plot.scrubbed.connect(self._scrubbed)

    def _scrubbed(self, x: float) -> None:
        if len(self._x):
            self.scrubbed.emit(int(np.argmin(np.abs(self._x - x))))

    def show_analysis(self, analysis: Analysis | None, rescale: bool) -> None:
        """The ranges stay as they are unless `rescale`, so that a drag shows what grows and what shrinks."""
        rescale = rescale or not len(self._x)
        self._x, unit = abscissa(analysis) if analysis else (np.empty(0), "")
        curves = curves_of(analysis.loads) if analysis else [self._x] * 3
        bare = curves_of(analysis.bare) if analysis and analysis.bare else [None] * 3
        for plot, curve, before in zip(self.plots, curves, bare, strict=True):
            plot.show_curves(self._x, unit, curve, before, rescale)

    def show_frame(self, frame: int) -> None:
        if frame < len(self._x):
            for plot in self.plots:
                plot.marker.setValue(float(self._x[frame]))
