"""The tools' icons: what is given in ink, and what the tool makes in colour, on a square of 24."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap

from ui.drawing.sketch import Sketch
from ui.drawing.theme import Theme
from ui.drawing.view import View

_SHARPNESS = 4

Mark = tuple[complex, ...]
"""One place is a dot. A place and a plain number are a circle. Two or more places are a line through them."""

_ICONS: dict[str, tuple[list[Mark], list[Mark]]] = {
    "point": ([], [(12 + 12j,)]),
    "point-on": ([(2 + 19j, 22 + 5j)], [(12 + 12j,)]),
    "line": ([(8 + 15j,), (16 + 9j,)], [(1 + 20j, 23 + 4j)]),
    "segment": ([(4 + 18j,), (20 + 6j,)], [(4 + 18j, 20 + 6j)]),
    "circle": ([(12 + 12j,)], [(12 + 12j, 9.5)]),
    "midpoint": ([(3 + 19j,), (21 + 5j,)], [(12 + 12j,)]),
    "parallel": ([(3 + 22j, 23 + 11j), (10 + 8j,)], [(1 + 13j, 21 + 2j)]),
    "perpendicular": ([(1 + 19j, 23 + 19j), (12 + 7j,)], [(12 + 1j, 12 + 23j)]),
    "bisector": ([(3 + 12j,), (21 + 12j,), (3 + 12j, 21 + 12j)], [(12 + 1j, 12 + 23j)]),
    "angle-bisector": ([(22 + 21j, 3 + 21j, 11 + 2j)], [(3 + 21j, 22 + 8j)]),
    "intersection": ([(2 + 4j, 22 + 20j), (2 + 19j, 22 + 5j)], [(12 + 12j,)]),
    "turn": (
        [(4 + 20j,), (4 + 20j, 22 + 20j)],
        [(4 + 20j, 12 + 3j), (19 + 16j, 17.5 + 12j, 14 + 9j), (15 + 13j, 14 + 9j, 18 + 9j)],
    ),
    "mirror": ([(12 + 1j, 12 + 23j), (9 + 6j, 2 + 18j, 9 + 18j, 9 + 6j)], [(15 + 6j, 22 + 18j, 15 + 18j, 15 + 6j)]),
    "pose": ([], [(8 + 19j,), (3 + 7j, 8 + 19j, 22 + 12j), (17 + 11j, 22 + 12j, 20 + 17j)]),
    "distance": (
        [(3 + 6j, 3 + 18j), (21 + 6j, 21 + 18j)],
        [(3 + 12j, 21 + 12j), (7 + 9j, 3 + 12j, 7 + 15j), (17 + 9j, 21 + 12j, 17 + 15j)],
    ),
    "angle": ([(22 + 20j, 3 + 20j, 16 + 3j)], [(16 + 20j, 15.5 + 16j, 13.5 + 12.5j, 11 + 10j)]),
    "locus": ([(20 + 6j,)], [(2 + 20j, 4 + 12j, 7 + 8j, 10 + 10j, 12 + 15j, 15 + 17j, 18 + 13j, 20 + 6j)]),
    "link": ([(5 + 18j, 3.0), (19 + 6j, 3.0)], [(4 + 14j, 15 + 4.5j), (9 + 19.5j, 20 + 10j)]),
    "plate": (
        [(4 + 19j, 2.5), (20 + 19j, 2.5), (12 + 4j, 2.5)],
        [(7 + 19j, 17 + 19j), (5.5 + 16j, 10.5 + 7j), (18.5 + 16j, 13.5 + 7j)],
    ),
    "ground": (
        [(12 + 5j, 2.5)],
        [
            (10.5 + 8j, 6 + 17j),
            (13.5 + 8j, 18 + 17j),
            (2 + 17j, 22 + 17j),
            *((x + 17j, x - 3 + 22j) for x in (6, 11, 16, 21)),
        ],
    ),
    "drive": (
        [(12 + 14j, 2.5), (14 + 16j, 21 + 22j)],
        [(4 + 18j, 3 + 12j, 6 + 6j, 12 + 4j, 18 + 6j, 21 + 11j), (16 + 10j, 21 + 11j, 22 + 6j)],
    ),
    "cylinder": (
        [(3 + 20j,), (21 + 4j,)],
        [(12 + 8j, 2.5 + 16.5j, 6.5 + 21j, 16 + 12.5j, 12 + 8j), (10 + 13.8j, 21 + 4j)],
    ),
    "slider": ([(1 + 19j, 23 + 19j), (12 + 11j, 1.8)], [(5 + 6j, 19 + 6j, 19 + 16j, 5 + 16j, 5 + 6j)]),
    "slot": ([(9 + 12j,)], [(5 + 7j, 19 + 7j, 22 + 10j, 22 + 14j, 19 + 17j, 5 + 17j, 2 + 14j, 2 + 10j, 5 + 7j)]),
    "gears": ([(8.5 + 14j,), (19 + 7j,)], [(8.5 + 14j, 7.5), (19 + 7j, 4.5)]),
    "belt": ([(7 + 12j, 5.5), (19.5 + 12j, 3.0)], [(7 + 6j, 20 + 8.5j), (7 + 18j, 20 + 15.5j)]),
    "rack": ([(12 + 9j, 6.5)], [(1 + 20j, *(x + (16j if x % 6 else 20j) for x in range(3, 24, 3)), 23 + 20j)]),
    "cam": (
        [(10 + 15j,), (10 + 4.5j, 3.0)],
        [(10 + 8j, 16 + 8.5j, 21 + 12j, 22 + 16j, 18 + 21j, 11 + 22.5j, 5 + 20j, 3 + 15j, 5 + 10j, 10 + 8j)],
    ),
    "spring": ([], [(1 + 12j, 4 + 12j, 6 + 6j, 9 + 18j, 12 + 6j, 15 + 18j, 18 + 6j, 20 + 12j, 23 + 12j)]),
    "damper": (
        [],
        [(1 + 12j, 7 + 12j), (18 + 6j, 7 + 6j, 7 + 18j, 18 + 18j), (13 + 9j, 13 + 15j), (13 + 12j, 23 + 12j)],
    ),
    "load": ([(12 + 21j,)], [(12 + 1j, 12 + 17j), (7 + 11j, 12 + 17j, 17 + 11j)]),
    "housing": ([(12 + 13j,), (12 + 13j, 4.5)], [(2 + 21j, 2 + 9j, 8 + 3j, 22 + 3j, 22 + 21j, 2 + 21j)]),
    "trace": (
        [(3 + 22j, 14 + 12j), (14 + 12j,)],
        [(14 + 12j, 7 + 10j, 4 + 6j, 8 + 2.5j, 16 + 2.5j, 22 + 6j, 20 + 11j, 14 + 12j)],
    ),
}


def tool_icon(name: str, theme: Theme) -> QIcon:
    picture = QPixmap(24 * _SHARPNESS, 24 * _SHARPNESS)
    picture.fill(Qt.GlobalColor.transparent)
    given, made = _ICONS[name]
    with QPainter(picture) as painter:
        painter.scale(_SHARPNESS, _SHARPNESS)
        sketch = Sketch(painter, View(24, 24), theme)
        marks = [(mark, colour) for group, colour in ((made, theme.handle), (given, theme.ink)) for mark in group]
        for mark, colour in sorted(marks, key=lambda entry: len(entry[0]) == 1):
            sketch.pen(colour, 1.5, colour if len(mark) == 1 else None)
            if len(mark) == 1 or isinstance(mark[1], float):
                sketch.circle(mark[0], 1.7 if len(mark) == 1 else mark[1].real)
            else:
                sketch.polyline(mark)
    return QIcon(picture)
