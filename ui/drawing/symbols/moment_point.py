"""The point about which the shaking moment is taken. It is often on a pivot, so its tag stands aside."""

from ui.drawing.scene import Scene
from ui.drawing.sketch import Sketch
from ui.drawing.theme import mixed
from ui.drawing.view import View

TAG = -44 + 20j
"""Pixels from the point to its tag."""
_RADIUS, _EDGE = 10.0, 16.0
_LETTER = (-4 + 4j, -4 - 4j, 2j, 4 - 4j, 4 + 4j)


def tag_pixel(scene: Scene, view: View) -> complex | None:
    """It keeps in sight even if the point does not. None while there is no moment to show."""
    if scene.run.analysis is None or not scene.links:
        return None
    at = view.pixel(scene.run.analysis.moment_point) + TAG
    return complex(min(max(at.real, _EDGE), view.width - _EDGE), min(max(at.imag, _EDGE), view.height - 3 * _EDGE))


def draw_moment_point(sketch: Sketch, scene: Scene, colour: str) -> None:
    if (tag := tag_pixel(scene, sketch.view)) is None or scene.run.analysis is None:
        return
    point = sketch.pixel(scene.run.analysis.moment_point)
    way = (point - tag) / (abs(point - tag) or 1.0)
    sketch.pen(colour, 1.0, dashed=True)
    sketch.line(tag + way * _RADIUS, point, avoid=True)
    sketch.pen(colour, 1.2)
    for arm in (4 + 4j, 4 - 4j):
        sketch.line(point - arm, point + arm)
    sketch.pen(None, fill=mixed(colour, sketch.theme.paper, 0.16))
    sketch.circle(tag, _RADIUS)
    sketch.pen(colour, 1.4)
    sketch.polyline([tag + corner for corner in _LETTER])
    sketch.turning_arrow(tag, _RADIUS, 0.9, 5.2)
    sketch.labels.avoid_mark(tag)
