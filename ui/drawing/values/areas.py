"""An area is shaded under everything else: with a full outline if it is a result, and a dashed one if not."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainterPath

from constructions.diagrams import Area
from geodesign.geometry.vectors import Array
from ui.drawing.overlays import draw_under
from ui.drawing.scene import Item, Scene, extent_of
from ui.drawing.sketch import Sketch, qpolygon, simplified
from ui.drawing.theme import colour_named, faded


@extent_of.register
def _extent(value: Area, scene: Scene) -> Iterable[Array]:
    return value.rings


@draw_under.register
def _draw(value: Area, sketch: Sketch, scene: Scene, item: Item) -> None:
    result = item.style == "result"
    colour = sketch.theme.good if result else sketch.theme.quiet
    rings, shape = [sketch.pixel(ring) for ring in value.rings], QPainterPath()
    shape.setFillRule(Qt.FillRule.WindingFill)
    for ring in rings:
        shape.addPolygon(qpolygon(simplified(ring)))
    sketch.painter.fillPath(shape, colour_named(faded(colour, (0.16 if result else 0.09) * item.drawn)))
    sketch.pen(colour, 1.0, dashed=not result)
    for ring in rings:
        sketch.polyline(ring[: max(round(len(ring) * item.drawn), 2)], avoid=True)
    outer = max(rings, key=lambda ring: float(np.ptp(ring.real)))
    ways = [-1j, 1j, -1 + 0j, 1 + 0j]
    anchors = [complex(outer[np.argmax((outer * way.conjugate()).real)]) + 3 * way for way in ways]
    sketch.labels.beside(item.label, anchors, ways, colour if result else sketch.theme.soft, item.new or result)
