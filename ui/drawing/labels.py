"""Places each label where it covers the least."""

import cmath
import math
import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QFont, QPainter, QStaticText

from geodesign.geometry.vectors import Array
from ui.drawing.text import laid_out
from ui.drawing.theme import colour_named

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_AROUND = [cmath.rect(1, -math.radians(angle)) for angle in (45, 135, -45, -135, 90, 0, 180, -90)]
_CELL = 6.0
"""Pixels to a cell of the map that counts what is drawn where."""
_MARK = np.array([0, 5, -5, 5j, -5j] * 3)
_COUNTING = np.arange(4000)


def typeset(name: str) -> str:
    """P12 as P₁₂. Longer words keep their digits."""
    return re.sub(r"(?<!\w)([^\W\d])(\d+)", lambda match: match[1] + match[2].translate(_SUBSCRIPTS), name)


@lru_cache(maxsize=1024)
def _prepared(text: str, font_key: str, strong: bool) -> tuple[QStaticText, QFont, complex]:
    """The text ready to draw, its font, and half its size."""
    static, font = laid_out(typeset(text), font_key, strong)
    return static, font, complex(static.size().width() / 2 + 1, static.size().height() / 2 - 1)


class _Label(NamedTuple):
    text: str
    anchors: Sequence[complex]
    ways: Sequence[complex]
    colour: str
    strong: bool


class Labels:
    def __init__(self, width: float, height: float, kept: Mapping[str, int] | None = None) -> None:
        """With the `choices` of an earlier drawing `kept`, labels stay on their sides, and do not flit about."""
        self._kept = kept or {}
        self.choosing = not kept
        """Whether what is drawn decides where they go."""
        self.choices: dict[str, int] = {}
        self._size = complex(width, height)
        self._labels: list[_Label] = []
        self._strokes: list[Array] = []
        self._marks: list[complex] = []
        self.placed: list[tuple[str, QRectF]] = []

    def avoid(self, pixels: Array) -> None:
        self._strokes.append(pixels)

    def avoid_line(self, start: complex, end: complex) -> None:
        if not self.choosing:
            return
        count = min(int(abs(end - start) / _CELL) + 2, len(_COUNTING))
        self._strokes.append(start + (end - start) / (count - 1) * _COUNTING[:count])

    def avoid_mark(self, pixel: complex) -> None:
        """A point or handle, which matters more than a stroke."""
        self._marks.append(pixel)

    def around(self, text: str, pixel: complex, colour: str, strong: bool = False, gap: float = 8) -> None:
        if text and not self.choosing:
            further, index = divmod(self._kept.get(text, 0) % (2 * len(_AROUND)), len(_AROUND))
            way = _AROUND[index]
            self._labels.append(_Label(text, [pixel + way * (gap + 13 * further)], [way], colour, strong))
        elif text:
            self.beside(
                text, [pixel + way * far for far in (gap, gap + 13) for way in _AROUND], 2 * _AROUND, colour, strong
            )

    def beside(self, text: str, anchors: Sequence[complex], ways: Sequence[complex], colour: str, strong: bool) -> None:
        """The label touches one of the anchors, by preference an early one, on the side that its unit vector says."""
        if text and not self.choosing:
            index = self._kept.get(text, 0) % len(ways)
            self._labels.append(_Label(text, [anchors[index]], [ways[index]], colour, strong))
        elif text:
            self._labels.append(_Label(text, anchors, ways, colour, strong))

    def draw(self, painter: QPainter, backing: QColor) -> None:
        labels, font = sorted(self._labels, key=lambda label: not label.strong), painter.font()
        if not labels:
            return
        key = font.toString()
        texts = [_prepared(label.text, key, label.strong) for label in labels]
        halves = np.repeat([half for _, _, half in texts], [len(label.ways) for label in labels])
        ways = (1.5 * np.array([way for label in labels for way in label.ways], dtype=complex)).view(float).clip(-1, 1)
        places = np.array([at for label in labels for at in label.anchors]) + (ways * halves.view(float)).view(complex)
        costs, centres = self._costs(places, halves).tolist() if self.choosing else [0.0] * len(places), places.tolist()
        taken: list[tuple[complex, complex]] = []
        start = 0
        for label, (static, own_font, half) in zip(labels, texts, strict=True):
            inside = [start] if not self.choosing else _by_cost(costs, start, len(label.ways))
            # Where there is no room, a label of an earlier step gives way.
            chosen = inside[0] if inside and label.strong else None
            for index in inside:
                if _is_free(centres[index], half, taken):
                    chosen = index
                    break
            first, start = start, start + len(label.ways)
            if chosen is not None:
                centre, self.choices[label.text] = centres[chosen], chosen - first
                taken.append((centre, half))
                box = QRectF(centre.real - half.real, centre.imag - half.imag, 2 * half.real, 2 * half.imag)
                painter.fillRect(box.toRect(), backing)
                painter.setPen(colour_named(label.colour))
                painter.setFont(own_font)
                painter.drawStaticText(QPointF(round(box.left() + 1), round(box.top() - 1)), static)
                self.placed.append((static.text(), box))
        painter.setFont(font)

    def _costs(self, places: Array, halves: Array) -> Array:
        """How much is drawn under each box, from a summed-area table."""
        columns, rows = int(self._size.real / _CELL) + 2, int(self._size.imag / _CELL) + 2

        def cells(pixels: Array) -> tuple[Array, Array]:
            return (pixels.real / _CELL + 1).clip(0, columns).astype(int), (pixels.imag / _CELL + 1).clip(
                0, rows
            ).astype(int)

        x, y = cells(np.concatenate([np.add.outer(self._marks, _MARK).ravel(), *self._strokes]))
        table = (
            np.bincount(x * (rows + 1) + y, minlength=(columns + 1) * (rows + 1))
            .reshape(columns + 1, -1)
            .cumsum(0)
            .cumsum(1)
        )
        low, high = places - halves, places + halves
        (left, top), (right, bottom) = cells(low - complex(_CELL, _CELL) / 2), cells(high - complex(_CELL, _CELL) / 2)
        covered = table[right, bottom] - table[left, bottom] - table[right, top] + table[left, top]
        inside = (low.real > 0) & (low.imag > 0) & (high.real < self._size.real) & (high.imag < self._size.imag)
        return np.where(inside, covered, np.inf)


def _by_cost(costs: Sequence[float], start: int, count: int) -> list[int]:
    options = sorted((costs[start + i] + 0.12 * i, start + i) for i in range(count))
    return [index for cost, index in options if cost < math.inf]


def _is_free(centre: complex, half: complex, taken: Sequence[tuple[complex, complex]]) -> bool:
    for other, reach in taken:
        apart = centre - other
        if abs(apart.real) < half.real + reach.real and abs(apart.imag) < half.imag + reach.imag:
            return False
    return True
