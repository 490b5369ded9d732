"""A part's outline, small, for its row in a list."""

from PySide6.QtGui import QPainter

from constructions.manufacture import Cut
from ui.drawing.picture_files import Picture
from ui.drawing.sketch import Sketch
from ui.drawing.theme import LIGHT, mixed
from ui.drawing.view import View


def outline_picture(cut: Cut) -> Picture:
    def draw(painter: QPainter, view: View) -> None:
        shape, corner = cut.lying
        sketch = Sketch(painter, view.fitted([0j, corner], 3), LIGHT)
        sketch.pen(LIGHT.ink, 0.8, mixed(LIGHT.metal, LIGHT.paper, 0.22))
        sketch.shape((shape.outline, *shape.holes))

    return Picture(150, 60, draw)
