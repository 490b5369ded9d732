"""The stack as seen from the side, along the y axis."""

import math

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from constructions.manufacture import Stacked
from constructions.wording import digits
from geodesign.geometry.vectors import Array
from geodesign.parts.pieces import Part, Piece
from ui.drawing.paint import finish
from ui.drawing.sketch import Sketch
from ui.drawing.symbols.links import own_colour
from ui.drawing.theme import Theme, colour_named, faded, mixed
from ui.drawing.view import View

_MARGIN = 22
_ALONG = (0.5, 0.35, 0.65, 0.2, 0.8)
"""Where on a part its name may go."""
_STRETCHES = (1, 2, 3, 5, 10)
"""By which heights may be drawn larger than widths."""
_SWEPT_FRAMES = 60
"""From which the width of the picture is found."""


def draw_stack(painter: QPainter, view: View, theme: Theme, stacked: Stacked, frame: int) -> None:
    painter.fillRect(QRectF(0, 0, view.width, view.height), colour_named(theme.paper))
    poses = stacked.machine.poses
    pieces = (*stacked.assumed, *((solid.link, solid.piece) for solid in stacked.machine.solids))
    things = [(link, piece, rim) for link, piece in pieces if len(rim := _rim(piece))]
    assumed = {id(piece) for _, piece in stacked.assumed}
    frames = [frame, *range(0, len(poses), len(poses) // _SWEPT_FRAMES + 1)]
    swept = [(poses.rotors[link][frames] * rim[:, None] + poses.shifts[link][frames]).real for link, _, rim in things]
    left, right = min(x[:, 1:].min() for x in swept), max(x[:, 1:].max() for x in swept)
    low, high = min(piece.z for _, piece, _ in things), max(piece.z + piece.height for _, piece, _ in things)
    axis = painter.fontMetrics().horizontalAdvance(digits(-888.8)) + 18
    room = complex(max(view.width - axis - _MARGIN, 10), max(view.height - 2 * _MARGIN - 10, 10))
    scale = min(room.real / (right - left), room.imag / (high - low))
    stretch = max(each for each in _STRETCHES if each == 1 or each * scale * (high - low) <= room.imag)
    middle = complex(axis + room.real / 2, _MARGIN + room.imag / 2)
    sketch = Sketch(painter, view, theme)

    def pixel(x: float, z: float) -> complex:
        return middle + scale * complex(x - (left + right) / 2, stretch * ((low + high) / 2 - z))

    last = -math.inf
    for z in sorted({round(part.z, 7) for _, part in stacked.parts} | {0.0}, reverse=True):
        if (level := pixel(0, z).imag) - last > painter.fontMetrics().height():
            last = level
            sketch.pen(theme.grid)
            sketch.line(complex(axis - 8, level), complex(view.width, level))
            painter.setPen(colour_named(theme.soft))
            side = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
            painter.drawText(QRectF(0, level - 10, axis - 12, 20), side, digits(z * 1e3))
    note = "Heights in mm" + (f", drawn {stretch} times as large" if stretch > 1 else "")
    note += ". Dashed: the existing links, as they are taken to be" if assumed else ""
    painter.drawText(QRectF(8, view.height - 22, view.width, 20), note)
    hit = {id(piece) for collision in stacked.collisions for piece in collision.pieces}
    named = set()
    for (link, piece, _), x in sorted(
        zip(things, swept, strict=True), key=lambda each: not isinstance(each[0][1], Part)
    ):
        colour = own_colour(theme, stacked.design, link)
        start, end = pixel(x[:, 0].min(), piece.z), pixel(x[:, 0].max(), piece.z + piece.height)
        cut = isinstance(piece, Part)
        fill = faded(mixed(colour if cut else theme.metal, theme.paper, 0.4 if cut else 0.3), 0.85)
        sketch.pen(
            theme.bad if id(piece) in hit else colour if cut else theme.metal, 2.2 if id(piece) in hit else 1, fill
        )
        if id(piece) in assumed:
            sketch.pen(colour, dashed=True)
        sketch.polygon([start, complex(end.real, start.imag), end, complex(start.real, end.imag)])
        if not (cut or (id(piece) in assumed and piece.shape)):
            sketch.labels.avoid_line(start, end)
        elif link not in named:
            named.add(link)
            places = [complex(start.real + (end - start).real * share, (start + end).imag / 2) for share in _ALONG]
            sketch.labels.beside(link, places, [0j] * len(places), theme.ink, False)
    for collision in [each for each in stacked.collisions if each.frame == frame][:1]:
        sketch.pen(theme.bad, 2.5)
        sketch.circle(at := pixel(collision.at.real, collision.z), 15)
        sketch.labels.around("collision", at, theme.bad, True, 18)
    finish(sketch)


def _rim(piece: Piece) -> Array:
    """Enough of its outline to tell how wide it is from any side. Empty if that is not known."""
    if piece.shape:
        corners = np.array(piece.shape.outline.flattened(2e-4))
        ways = np.exp(1j * np.linspace(0, math.tau, 48, endpoint=False))
        return np.asarray(corners[(corners * ways[:, None]).real.argmax(axis=1)])
    if isinstance(piece, Part) or not (piece.diameter and piece.height):
        return np.empty(0, dtype=complex)
    return np.asarray(piece.axis + piece.diameter / 2 * np.exp(1j * np.linspace(0, math.tau, 16, endpoint=False)))
