"""Draws each `Chart` in view as a panel, and keeps the figure out of the panels' column."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QPainter, QPixmap

from constructions.diagrams import FINE, Axis, Chart, Field, Mark, Plot, Region, Sampled, Side, ZeroContour
from constructions.expressions.units import Units
from constructions.wording import digits
from geodesign.geometry.vectors import Array, cross, dot
from ui.drawing.charts.layers import Traced, Tracing, missing_colour, region_colour
from ui.drawing.charts.panels import LiveSketch, Panel, column_edge, panels, room_for_panels
from ui.drawing.labels import typeset
from ui.drawing.overlays import draw_under
from ui.drawing.scales import ticks
from ui.drawing.scene import Item, Scene, extent_of
from ui.drawing.sketch import Sketch
from ui.drawing.text import laid_out
from ui.drawing.theme import colour_named, faded

_SMALL = 11
"""The height of a chart's lettering, in pixels."""
_LANE = 6.0
"""The pixels between two sides of a polygon that lie on one line."""


@extent_of.register
def _extent(value: Chart, scene: Scene) -> Iterable[Array]:
    return [np.array(room_for_panels(scene), dtype=complex)]


@draw_under.register
def _draw(value: Chart, sketch: Sketch, scene: Scene, item: Item) -> None:
    painter, view = sketch.painter, sketch.view
    shown = panels(scene, view, sketch.covered if isinstance(sketch, LiveSketch) else 0.0)
    if item.name != shown[0].item.name:
        return
    edge = column_edge(view)
    painter.fillRect(QRectF(edge, 0, view.width - edge, view.height), colour_named(sketch.theme.paper))
    sketch.pen(sketch.theme.border)
    sketch.line(complex(edge + 0.5, 0), complex(edge + 0.5, view.height))
    for panel in shown:
        painter.save()
        _ChartDrawing(sketch, panel, scene.design.units).draw()
        painter.restore()
    painter.setClipRect(QRectF(0, 0, edge, view.height), Qt.ClipOperation.IntersectClip)
    if sketch.labels.choosing:
        sketch.labels.avoid(np.add.outer(np.arange(edge, view.width, 6.0), 1j * np.arange(0, view.height, 6.0)).ravel())


def _fitted(chart: Chart, panel: Panel) -> Chart:
    """One that is to scale gets as much more of an axis as the panel has room for."""
    if not chart.to_scale:
        return chart
    per_pixel = max((chart.x.high - chart.x.low) / panel.width, (chart.y.high - chart.y.low) / panel.height)
    x, y = (
        replace(axis, low=axis.at(0.5) - per_pixel * pixels / 2, high=axis.at(0.5) + per_pixel * pixels / 2)
        for axis, pixels in ((chart.x, panel.width), (chart.y, panel.height))
    )
    return replace(chart, x=x, y=y)


class _ChartDrawing:
    def __init__(self, sketch: Sketch, panel: Panel, units: Units) -> None:
        self.sketch, self.panel, self.units, self.theme = sketch, panel, units, sketch.theme
        self.chart = _fitted(panel.item.value, panel)
        self.box = QRectF(panel.left, panel.top, panel.width, panel.height)
        font = QFont(sketch.painter.font())
        font.setPixelSize(_SMALL)
        self._font = font.toString()
        self._taken: list[QRectF] = []
        layers = [layer for layer in self.chart.layers if isinstance(layer, Sampled)]
        wanted = tuple(Tracing(layer, self.chart.x, self.chart.y, self._unit(layer), self.theme) for layer in layers)
        if isinstance(sketch, LiveSketch) and sketch.tracer:
            found = sketch.tracer(panel.item.name, wanted, sketch.hasty)
        else:
            found = tuple(each.traced(FINE) for each in wanted)
        self._traced = dict(zip(layers, found, strict=True))

    def _unit(self, layer: Sampled) -> float:
        return self.units.factor(layer.dimension) if isinstance(layer, Field) else 1.0

    def draw(self) -> None:
        live = self.sketch if isinstance(self.sketch, LiveSketch) and self.sketch.tracer else None
        # A drag or a playing motion changes the marks on every frame, but the maps seldom.
        if live and self._traced and not any(isinstance(layer, Plot) for layer in self.chart.layers):
            self._kept_backdrop(live)
        else:
            self._backdrop()
        self._sides()
        self._marks()
        for field in () if live and live.hasty else self._traced:
            if isinstance(field, Field):
                self._number(field, self._traced[field])
        reasons = [layer.empty for layer, lines in self._traced.items() if lines.empty]
        self._explain([reason for reason in (*reasons, self.chart.note) if reason])

    def _backdrop(self) -> None:
        sketch, painter = self.sketch, self.sketch.painter
        self._text(self.chart.title, complex(self.box.center().x(), self.box.top() - 6), -1j, self.theme.ink, True)
        self._axes()
        self._legend()
        painter.save()
        painter.setClipRect(self.box, Qt.ClipOperation.IntersectClip)
        for layer in self.chart.layers:
            if isinstance(layer, Sampled):
                self._sampled(layer, self._traced[layer])
            elif isinstance(layer, Plot):
                self._pen(layer)
                sketch.polyline(self._pixel(layer.points))
        painter.restore()
        sketch.pen(self.theme.soft)
        painter.drawRect(self.box)

    def _kept_backdrop(self, live: LiveSketch) -> None:
        name, chart, ratio = self.panel.item.name, self.chart, live.painter.device().devicePixelRatioF()
        room, labels = self.panel.room(), [layer.label for layer in self._traced]
        key = chart.title, chart.x, chart.y, labels, [*self._traced.values()], room, self.theme, self.units, ratio
        if live.backdrops.get(name, (None,))[0] != key:
            picture = QPixmap(room.size() * ratio)
            picture.setDevicePixelRatio(ratio)
            picture.fill(colour_named(self.theme.paper))
            with QPainter(picture) as painter:
                painter.translate(-room.topLeft())
                self.sketch = Sketch(painter, live.view, self.theme)
                self._backdrop()
            self.sketch, live.backdrops[name] = live, (key, picture)
        live.painter.drawPixmap(room.topLeft(), live.backdrops[name][1])

    def _pixel(self, points: Array) -> Array:
        x, y = self.chart.x, self.chart.y
        shares: Array = (points.real - x.low) / (x.high - x.low) + 1j * (points.imag - y.low) / (y.high - y.low)
        return self.panel.pixel(shares)

    def _text(
        self, words: str, at: complex, way: complex, colour: str, bold: bool = False, spare: bool = False
    ) -> bool:
        """On the side of `at` that `way` says. A `spare` one is left out if it covers another or leaves the plot."""
        static, font = laid_out(typeset(words), self._font, bold)
        width, height = static.size().width(), static.size().height()
        box = QRectF(at.real + (way.real - 1) * width / 2, at.imag + (way.imag - 1) * height / 2, width, height)
        painter = self.sketch.painter
        if spare:
            if not self.box.contains(box) or any(box.intersects(other) for other in self._taken):
                return False
            self._taken.append(box)
            painter.fillRect(box, colour_named(faded(self.theme.paper, 0.7)))
        painter.setFont(font)
        painter.setPen(colour_named(colour))
        painter.drawStaticText(QPointF(round(box.left()), round(box.top())), static)
        return True

    def _width(self, words: str) -> float:
        return laid_out(typeset(words), self._font, False)[0].size().width()

    def _axes(self) -> None:
        sketch, panel, painter = self.sketch, self.panel, self.sketch.painter
        for axis, along, out, room in (
            (self.chart.x, 1, 1j, panel.width / 50),
            (self.chart.y, 1j, -1, panel.height / 26),
        ):
            unit, widest = self.units.factor(axis.dimension), 0.0
            for tick in ticks(axis.low / unit, axis.high / unit, max(room, 2)):
                at = panel.pixel(complex(along * axis.share(tick * unit)))
                sketch.pen(self.theme.soft)
                sketch.line(at, at + 4 * out)
                self._text(words := digits(tick, 6), at + 6 * out, out, self.theme.soft)
                widest = max(widest, self._width(words))
        self._text(self._titled(self.chart.x), panel.pixel(0.5 + 0j) + 19j, 1j, self.theme.ink)
        painter.save()
        painter.translate(panel.left - min(widest + 9, 48), panel.top + panel.height / 2)
        painter.rotate(-90)
        self._text(self._titled(self.chart.y), 0j, -1j, self.theme.ink)
        painter.restore()

    def _titled(self, axis: Axis) -> str:
        return ", ".join(filter(None, (axis.title, self.units.symbol(axis.dimension))))

    def _pen(self, layer: Sampled | Plot) -> None:
        if isinstance(layer, Plot):
            plots = [other for other in self.chart.layers if isinstance(other, Plot)]
            # Without their colours, the curves still differ: by dashes, or by a last one that is much heavier.
            solid = [plot for plot in plots if not plot.dashed]
            width = 1.0 if layer.dashed or layer is not solid[-1] else 3.0 if solid[1:] else 1.8
            self.sketch.pen(self.theme.link(plots.index(layer)), width, dashed=layer.dashed)
        elif isinstance(layer, Region):
            self.sketch.pen(self.theme.good, 1.5)
        else:
            self.sketch.pen(
                self.theme.ink, 2.2 if isinstance(layer, Field) else 1.6, dashed=isinstance(layer, ZeroContour)
            )

    def _sampled(self, layer: Sampled, lines: Traced) -> None:
        sketch = self.sketch
        if image := lines.image:
            sketch.painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            sketch.painter.drawImage(self.box, image, QRectF(0.5, 0.5, image.width() - 1, image.height() - 1))
        sketch.pen(faded(self.theme.ink, 0.35))
        for _, pieces in lines.contours:
            for piece in pieces:
                sketch.polyline(self.panel.pixel(piece))
        self._pen(layer)
        for piece in lines.zero:
            sketch.polyline(self.panel.pixel(piece))

    def _number(self, layer: Field, lines: Traced) -> None:
        symbol = self.units.symbol(layer.dimension)
        for level, pieces in sorted(lines.contours, key=lambda contour: abs(contour[0])):
            words = ("+" if level > 0 else "") + digits(level) + (symbol if symbol == "°" else "")
            for piece in sorted(pieces, key=len)[-2:]:
                places = (self.panel.pixel(complex(piece[int(share * len(piece))])) for share in (0.5, 0.25, 0.75))
                any(self._text(words, place, 0j, self.theme.soft, spare=True) for place in places)

    def _sides(self) -> None:
        """A side that runs back along an earlier one is set off a little, so that both can be seen."""
        sides = [side for side in self.chart.layers if isinstance(side, Side)]
        ends = [self._pixel(np.array([side.tail, side.head])).tolist() for side in sides]
        middle, drawn = sum(tail for tail, _ in ends) / max(len(ends), 1), list[tuple[complex, complex, Side]]()
        for side, (tail, head) in zip(sides, ends, strict=True):
            if abs(head - tail) > 1:
                way = (head - tail) / abs(head - tail)
                while any(max(abs(cross(way, a - tail)), abs(cross(way, b - tail))) < _LANE / 2 for a, b, _ in drawn):
                    tail, head = tail + 1j * way * _LANE, head + 1j * way * _LANE
                drawn.append((tail, head, side))
                self.sketch.arrow(tail, head, self.theme.new if side.closing else self.theme.ink, 1.6 + side.closing)
        for tail, head, side in reversed(drawn):
            out, colour = 1j * (head - tail) / abs(head - tail), self.theme.new if side.closing else self.theme.ink
            out *= 1 if dot(out, (tail + head) / 2 - middle) >= 0 else -1
            corner = complex(*(np.sign(part) * (abs(part) > 0.3) for part in (out.real, out.imag)))
            spots = ((tail + share * (head - tail), k) for k in (1, -1) for share in (0.5, 0.25, 0.75))
            any(self._text(side.label, at + 4 * k * out, k * corner, colour, side.closing, True) for at, k in spots)

    def _marks(self) -> None:
        sketch, chart, theme = self.sketch, self.chart, self.theme
        marks = [
            (mark, at)
            for mark in chart.layers
            if isinstance(mark, Mark)
            and self.panel.holds(at := complex(self._pixel(np.array(complex(mark.x, mark.y)))))
        ]
        if chart.picked:
            # A pick that is off the chart waits at its edge, dashed.
            share = complex(chart.x.share(chart.picked[0]), chart.y.share(chart.picked[1]))
            near = complex(min(max(share.real, 0), 1), min(max(share.imag, 0), 1))
            sketch.pen(theme.handle, 2.0, faded(theme.handle, 0.16), dashed=near != share)
            sketch.circle(at := self.panel.pixel(near), 7.5)
            self._taken.append(QRectF(at.real - 8, at.imag - 8, 16, 16))
        for mark, at in marks:
            sketch.pen(theme.paper if mark.strong else theme.ink, 1.0, theme.new if mark.strong else theme.paper)
            sketch.polygon([at + (6 if mark.strong else 4.5) * corner for corner in (1, 1j, -1, -1j)])
            self._taken.append(QRectF(at.real - 4, at.imag - 4, 8, 8))
        for mark, at in sorted(marks, key=lambda pair: not pair[0].strong):
            ways = (1 - 1j, -1 - 1j, 1 + 1j, -1 + 1j) if mark.label else ()
            any(self._text(mark.label, at + 8.5 * way, way, theme.ink, mark.strong, spare=True) for way in ways)

    def _legend(self) -> None:
        sketch, theme = self.sketch, self.theme
        entries: list[tuple[str, Sampled | Plot | str]] = []
        for layer in self.chart.layers:
            if not isinstance(layer, Mark | Side) and layer.label:
                entries.append((layer.label, region_colour(theme) if isinstance(layer, Region) else layer))
            if isinstance(layer, Field) and self._traced[layer].gaps:
                entries.append((layer.missing, missing_colour(theme)))
        widths = [self._width(words) + 32 for words, _ in entries]
        at = complex(
            min(self.box.center().x() - sum(widths) / 2, self.box.right() + 20 - sum(widths)), self.box.bottom() + 44
        )
        for (words, sample), width in zip(entries, widths, strict=True):
            if isinstance(sample, str):
                sketch.pen(theme.soft, 1.0, sample)
                sketch.polygon([at + corner for corner in (4 - 5j, 18 - 5j, 18 + 5j, 4 + 5j)])
            else:
                self._pen(sample)
                sketch.line(at, at + 18)
            self._text(words, at + 22, 1, theme.ink)
            at += width

    def _explain(self, reasons: list[str]) -> None:
        if reasons:
            painter = self.sketch.painter
            static, font = laid_out(reasons[0], self._font, True, int(self.box.width()) - 32)
            corner = QPointF(self.box.left() + 16, self.box.center().y() - static.size().height() / 2)
            self.sketch.pen(self.theme.bad, 1.0, faded(self.theme.paper, 0.92))
            painter.drawRect(QRectF(corner, static.size()).adjusted(-6, -4, 6, 4))
            painter.setFont(font)
            painter.drawStaticText(corner, static)
