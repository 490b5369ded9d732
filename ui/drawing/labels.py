"""Places each label where it covers the least."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from geodesign.geometry.vectors import Array

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_AROUND = np.exp(-1j * np.radians([45, 135, -45, -135, 90, 0, 180, -90]))
_SPACING = 6.0
"""Pixels between the samples of a stroke."""


def typeset(name: str) -> str:
    """P12 as P₁₂. Longer words keep their digits."""
    return re.sub(r"(?<!\w)([^\W\d])(\d+)", lambda match: match[1] + match[2].translate(_SUBSCRIPTS), name)


@dataclass(frozen=True)
class _Label:
    text: str
    anchors: Array
    ways: Array
    colour: str
    strong: bool


class Labels:
    def __init__(self, font: QFont, width: float, height: float) -> None:
        self._fonts = {False: QFont(font), True: QFont(font)}
        self._fonts[True].setBold(True)
        self._size = complex(width, height)
        self._labels: list[_Label] = []
        self._strokes: list[Array] = [np.empty(0, dtype=complex)]
        self._marks: list[complex] = []
        self.placed: list[tuple[str, QRectF]] = []

    def avoid(self, pixels: Array) -> None:
        self._strokes.append(pixels)

    def avoid_line(self, start: complex, end: complex) -> None:
        count = int(abs(end - start) / _SPACING) + 2
        self._strokes.append(start + (end - start) / (count - 1) * np.arange(count))

    def avoid_mark(self, pixel: complex) -> None:
        """A point or handle, which matters more than a stroke."""
        self._marks.append(pixel)

    def around(self, text: str, pixel: complex, colour: str, strong: bool = False, gap: float = 8) -> None:
        ways = np.tile(_AROUND, 2)
        self.beside(text, pixel + ways * np.repeat([gap, gap + 13], len(_AROUND)), ways, colour, strong)

    def beside(
        self,
        text: str,
        anchors: Sequence[complex] | Array,
        ways: Sequence[complex] | Array,
        colour: str,
        strong: bool,
    ) -> None:
        """The label touches one of the anchors and lies on the side of it that the unit vector points to."""
        if text:
            self._labels.append(_Label(typeset(text), np.asarray(anchors), np.asarray(ways), colour, strong))

    def draw(self, painter: QPainter, backing: QColor) -> None:
        strokes, marks = np.concatenate(self._strokes), np.array(self._marks, dtype=complex)
        centres, halves = np.empty(0, dtype=complex), np.empty(0, dtype=complex)
        metrics = {strong: QFontMetricsF(font) for strong, font in self._fonts.items()}
        for label in sorted(self._labels, key=lambda label: not label.strong):
            measure, ways = metrics[label.strong], label.ways
            half = complex(measure.horizontalAdvance(label.text) / 2 + 1, measure.height() / 2 - 1)
            places = (
                label.anchors
                + np.clip(1.5 * ways.real, -1, 1) * half.real
                + 1j * np.clip(1.5 * ways.imag, -1, 1) * half.imag
            )
            outside = ~_overlaps(places, np.array([self._size / 2]), self._size / 2 - half)[:, 0]
            if outside.all():
                continue
            near = strokes[np.abs(strokes - places.mean()) < np.abs(places - places.mean()).max() + abs(half)]
            cost = 0.12 * np.arange(len(places)) + 1000 * outside + _overlaps(places, near, half).sum(axis=1)
            cost += 12 * _overlaps(places, marks, half + 5 + 5j).sum(axis=1)
            cost += 100 * _overlaps(places, centres, halves + half).sum(axis=1)
            if cost.min() >= 100 and not label.strong:
                continue  # there is no room: an old label gives way
            centre = complex(places[np.argmin(cost)])
            centres, halves = np.append(centres, centre), np.append(halves, half)
            box = QRectF(centre.real - half.real, centre.imag - half.imag, 2 * half.real, 2 * half.imag)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(backing)
            painter.drawRoundedRect(box, 3, 3)
            painter.setPen(QColor(label.colour))
            painter.setFont(self._fonts[label.strong])
            painter.drawText(QPointF(box.left() + 1, box.top() - 1 + measure.ascent()), label.text)
            self.placed.append((label.text, box))
        painter.setFont(self._fonts[False])


def _overlaps(places: Array, others: Array, reach: Array | complex) -> Array:
    apart = places[:, None] - others
    return np.asarray((np.abs(apart.real) < reach.real) & (np.abs(apart.imag) < reach.imag))
