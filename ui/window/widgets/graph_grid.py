"""Small plots in columns of three, each with its own scale."""

import math
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from constructions.compensation import RecordPlot
from constructions.wording import digits
from geodesign.geometry.vectors import Array
from ui.drawing.scales import ticks
from ui.drawing.sketch import Sketch, qpolygon
from ui.drawing.theme import Theme, colour_named
from ui.drawing.view import View

_ROWS = 3
_FLAT = 1e-9
"""A curve that spans less than this, or this fraction of its size, is drawn as level."""


class GraphGrid(QWidget):
    def __init__(self, theme: Theme, caption: str, empty: str) -> None:
        super().__init__()
        self.theme, self.caption, self.empty = theme, caption, empty
        self.graphs: Sequence[RecordPlot] = ()
        self.setAccessibleName(caption)
        self.setMinimumSize(520, 340)

    def show_graphs(self, graphs: Sequence[RecordPlot]) -> None:
        self.graphs = graphs
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour_named(self.theme.panel))
            sketch = Sketch(painter, View(self.width(), self.height()), self.theme)
            foot, rows = 1.6 * self.fontMetrics().height(), min(len(self.graphs), _ROWS)
            at = complex(self.width() / 2, self.height() - foot / 2 if rows else self.height() / 2)
            self._text(painter, self.caption if rows else self.empty, at, self.theme.soft)
            for index, graph in enumerate(self.graphs):
                width, height = self.width() / math.ceil(len(self.graphs) / rows), (self.height() - foot) / rows
                self._draw(sketch, graph, QRectF(index // rows * width, index % rows * height, width, height))

    def _text(self, painter: QPainter, words: str, at: complex, colour: str) -> None:
        painter.setPen(colour_named(colour))
        box = QRectF(at.real - self.width() / 2, at.imag - 50, self.width(), 100)
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, words)

    def _draw(self, sketch: Sketch, graph: RecordPlot, cell: QRectF) -> None:
        painter, theme, metrics = sketch.painter, self.theme, self.fontMetrics()
        points, line = np.concatenate([graph.line, graph.dots, graph.bars, graph.bars.real]), metrics.height()
        right, low, high = points.real.max() + graph.bars.real[:1].sum(), points.imag.min(), points.imag.max()
        spare = (high - low) / 14 if high - low > _FLAT * max(abs(high), 1) else max(abs(high), 1)
        low, high = low - spare * (not len(graph.bars)), high + spare
        box = cell.adjusted(metrics.horizontalAdvance("−0.0005") + 6, line + 4, -18, -line - 4)

        def pixel(at: Array) -> Array:
            up = (at.imag - low) / (high - low) * box.height()
            return np.asarray(box.left() + at.real / right * box.width() + 1j * (box.bottom() - up))

        painter.fillRect(box, colour_named(theme.paper))
        self._text(painter, graph.title, complex(box.center().x(), box.top() - line / 2 - 1), theme.ink)
        for y in ticks(low, high, box.height() / line / 1.1):
            at, words = complex(pixel(np.array(1j * y))), digits(y, 6)
            sketch.pen(theme.grid if y else theme.border)
            sketch.line(at, at + box.width())
            self._text(painter, words, at - 4 - metrics.horizontalAdvance(words) / 2, theme.soft)
        most = min(box.width() / metrics.horizontalAdvance("0000°"), len(graph.bars) + 1 if len(graph.bars) else 6)
        for x in ticks(0, right, most, graph.unit == "°"):
            at = complex(pixel(np.array(complex(x, low))))
            sketch.pen(theme.grid)
            sketch.line(at, at - 1j * box.height())
            self._text(painter, digits(x) + graph.unit, at + 1j * (line / 2 + 2), theme.soft)
        sketch.pen(theme.border)
        painter.drawRect(box)
        sketch.pen(theme.quiet, 4.0 if len(graph.dots) < box.width() / 4 else 2.2)
        if len(graph.dots):
            painter.drawPoints(qpolygon(pixel(graph.dots)))
        sketch.pen(theme.handle, 1.8)
        sketch.polyline(pixel(graph.line))
        half = min(0.3 * box.width() / (len(graph.bars) + 1), 12)
        for top in pixel(graph.bars).tolist():
            bar = QRectF(top.real - half, top.imag, 2 * half, box.bottom() - top.imag)
            painter.fillRect(bar, colour_named(theme.handle))
