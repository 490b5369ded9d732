"""A part coloured by its stress, with a legend and a closer look at the peak."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPainterPath

from constructions.wording import digits
from geodesign.geometry.vectors import Array, cross
from geodesign.strength.plates.stresses import PlateStress
from ui.drawing.sketch import Sketch, qpolygon
from ui.drawing.theme import Theme, colour_named, mixed
from ui.drawing.view import View

_LIGHT = ("#dfeaf2", "#bcdcdc", "#c4e2b0", "#ecea8c", "#f9cf62", "#f7a044", "#ea6a33", "#cc3431", "#961838", "#560b33")
_DARK = ("#2b3350", "#3d3f7a", "#5d4596", "#85489c", "#ad4d92", "#d2597c", "#ed7263", "#fa9857", "#fcc668", "#f8f2a0")
"""From no stress to the most. Each runs steadily away from its paper's lightness, so it reads without colour too."""
_MARGIN, _BAR, _LEGEND = 12, 10, 420
_CLOSE, _ZOOM = 0.04, 1.5
"""The width that the closer look shows, and how much it must magnify to be worth its room."""


def draw_stress(
    painter: QPainter, view: View, theme: Theme, stress: PlateStress, position: int, most: float, caption: str
) -> None:
    """`most` is the stress at the end of the legend."""
    painter.fillRect(QRectF(0, 0, view.width, view.height), colour_named(theme.paper))
    longest = max(stress.part.outline.edges(), key=lambda edge: abs(edge.end - edge.start))
    turn = 1 / longest.leaving if stress.part.kind == "frame" else 1  # the ground's own axes can lie any way
    line, values, vertices = painter.fontMetrics().height(), stress.at(position), stress.plate.triangles.vertices * turn
    peak, colours = complex(vertices[values.argmax()]), _DARK if theme.dark else _LIGHT
    levels = np.arange(len(colours)) * most / len(colours)
    bands = [_above(vertices, stress.plate.triangles.corners, values, level) for level in levels]
    room = QRectF(_MARGIN, line + _MARGIN, view.width - 2 * _MARGIN, view.height - 2 * line - _BAR - 3 * _MARGIN)
    outline = [turn * corner for corner in stress.part.outline.flattened(_CLOSE / 100)]
    side = min(room.height(), room.width() / 3)
    beside = room.adjusted(0, 0, -side - _MARGIN, 0)
    views = [(room, View(room.width(), room.height()).fitted(outline, _MARGIN))]
    if side / _CLOSE > _ZOOM * views[0][1].scale:
        close = QRectF(room.right() - side, room.center().y() - side / 2, side, side)
        views = [(beside, View(beside.width(), beside.height()).fitted(outline, _MARGIN))]
        views.append((close, View(side, side, peak, side / _CLOSE)))
    for index, (box, seen) in enumerate(views):
        painter.save()
        painter.translate(box.topLeft())
        painter.setClipRect(frame := QRectF(0, 0, box.width(), box.height()))
        sketch, contours = Sketch(painter, seen, theme), (stress.part.outline, *stress.part.holes)
        sketch.pen(None, fill=mixed(theme.metal, theme.paper, 0.22))
        sketch.shape(contours, turn)
        for colour, band in zip(colours, bands, strict=True):
            painter.fillPath(_path(map(seen.pixel, band)), colour_named(colour))
        sketch.pen(theme.ink)
        sketch.shape(contours, turn)
        sketch.pen(theme.handle, 2)
        sketch.circle(seen.pixel(peak), 9)
        if index:
            sketch.pen(theme.border)
            painter.drawRect(frame.adjusted(0.5, 0.5, -0.5, -0.5))
        painter.restore()
    painter.setPen(colour_named(theme.ink))
    title = f"{caption}: {digits(values.max() / 1e6, 3)} MPa where it is circled"
    painter.drawText(QRectF(_MARGIN, _MARGIN / 2, room.width(), line), Qt.AlignmentFlag.AlignLeft, title)
    _legend(painter, theme, colours, most, QRectF(room.left(), room.bottom() + _MARGIN, room.width(), _BAR))


def _legend(painter: QPainter, theme: Theme, colours: tuple[str, ...], most: float, box: QRectF) -> None:
    line, step = painter.fontMetrics().height(), min(box.width() * 0.6, _LEGEND) / len(colours)
    for index, colour in enumerate(colours):
        painter.fillRect(QRectF(box.left() + index * step, box.top(), step + 0.5, _BAR), colour_named(colour))
    painter.setPen(colour_named(theme.soft))
    under = QRectF(box.left(), box.bottom() + 2, step * len(colours), line)
    sides = Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignHCenter, Qt.AlignmentFlag.AlignRight
    for share, side in zip((0, 0.5, 1), sides, strict=True):
        painter.drawText(under, side, digits(share * most / 1e6, 3))
    unit = QRectF(under.right() + _MARGIN, box.center().y() - line / 2, box.width(), line)
    painter.drawText(unit, Qt.AlignmentFlag.AlignLeft, "MPa, von Mises")


def _above(vertices: Array, corners: Array, values: Array, level: float) -> list[Array]:
    """The loops round all that lies at the level or above."""
    first, second, third = vertices[corners].T
    corners = np.where((cross(second - first, third - first) < 0)[:, None], corners[:, ::-1], corners)
    high, ahead, count = values >= level, np.roll(corners, -1, axis=1), len(vertices)
    # A loop's corner is a vertex, or lies on a side. Either is named by the pair of its high end and its low end.
    crossed = high[corners] != high[ahead]
    crossings = np.where(high[corners], corners * count + ahead, ahead * count + corners)
    leaving, entering = (crossings[crossed & (high[corners] == way)] for way in (True, False))
    following = dict(zip(leaving.tolist(), entering.tolist(), strict=True))
    edge = ~np.isin(corners * count + ahead, ahead * count + corners) & (high[corners] | high[ahead])
    starts, ends = (np.where(high[each], each * (count + 1), crossings)[edge].tolist() for each in (corners, ahead))
    following |= zip(starts, ends, strict=True)
    loops = []
    while following:
        loop = [next(iter(following))]
        while loop[-1] in following:
            loop.append(following.pop(loop[-1]))
        upper, lower = np.divmod(loop, count)
        share = (values[upper] - level) / np.where(upper == lower, 1, values[upper] - values[lower])
        loops.append(vertices[upper] + share * (vertices[lower] - vertices[upper]))
    return loops


def _path(loops: Iterable[Array]) -> QPainterPath:
    path = QPainterPath()
    for loop in loops:
        path.addPolygon(qpolygon(loop.round(1)))
    return path
