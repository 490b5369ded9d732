"""A housing is a wall, shaded on the side where nothing may go. Where a part leaves it is marked."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QBrush, QPainterPath, QPainterPathStroker

from geodesign.building.layers.housing import Housing
from geodesign.geometry.vectors import Array
from ui.drawing.overlays import draw_over, draw_under
from ui.drawing.scene import Item, Scene, extent_of
from ui.drawing.sketch import Sketch, qpolygon
from ui.drawing.theme import colour_named, faded

_FIT = 1e-4
_BAND = 9
"""In pixels."""


def _rings(value: Housing) -> list[Array]:
    return [np.array(contour.flattened(_FIT)) for contour in (value.shape.outline, *value.shape.holes)]


@extent_of.register
def _extent(value: Housing, scene: Scene) -> Iterable[Array]:
    return _rings(value)[:1]


@draw_under.register
def _draw(value: Housing, sketch: Sketch, scene: Scene, item: Item) -> None:
    rings, inside, stroker = [sketch.pixel(ring) for ring in _rings(value)], QPainterPath(), QPainterPathStroker()
    for ring in rings:
        inside.addPolygon(qpolygon(ring))
        inside.closeSubpath()
    stroker.setWidth(2 * _BAND)
    stroker.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
    shade = QBrush(colour_named(faded(sketch.theme.quiet, 0.3 * item.drawn)))
    sketch.painter.fillPath(stroker.createStroke(inside).subtracted(inside), shade)
    sketch.pen(sketch.theme.soft, 1.4)
    for ring in rings:
        sketch.polyline(np.append(ring, ring[0]), avoid=True)
    top = complex(rings[0].real.mean(), rings[0].imag.min() - _BAND)
    sketch.labels.beside(item.label, [top], [-1j], sketch.theme.soft, item.new)


@draw_over.register
def _mark(value: Housing, sketch: Sketch, scene: Scene, item: Item) -> None:
    machine = scene.design.machine
    for trespass in machine.trespasses[:1] if machine and value in machine.housings[:1] else ():
        sketch.pen(sketch.theme.bad, 2.0)
        sketch.circle(at := sketch.pixel(trespass.at), 7)
        sketch.labels.around(f"{trespass.link} leaves the housing", at, sketch.theme.bad, True, 10)
