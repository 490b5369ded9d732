"""The point about which the shaking moment is taken. It is often on a pivot, so its tag stands aside."""

from contextlib import suppress

from constructions.analysis import moment_point_of
from geodesign import GeoDesignError
from geodesign.geometry.vectors import Point
from ui.drawing.scene import Scene
from ui.drawing.sketch import Sketch
from ui.drawing.theme import faded, mixed
from ui.drawing.view import View

TAG = -44 + 20j
"""Pixels from the point to its tag."""
_RADIUS, _EDGE = 10.0, 16.0
_LETTER = (-4 + 4j, -4 - 4j, 2j, 4 - 4j, 4 + 4j)


def moment_point(scene: Scene) -> Point | None:
    """None while there is no moment to show. It is the design's, since in a drag the run may lag."""
    with suppress(GeoDesignError):
        return moment_point_of(scene.design) if scene.run.analysis and scene.links else None
    return None


def tag_pixel(point: Point, view: View) -> complex:
    """It keeps in sight even if the point does not."""
    at = view.pixel(point) + TAG
    return complex(min(max(at.real, _EDGE), view.width - _EDGE), min(max(at.imag, _EDGE), view.height - 3 * _EDGE))


def draw_moment_point(sketch: Sketch, scene: Scene, colour: str, lit: bool = False) -> None:
    if (place := moment_point(scene)) is None:
        return
    point, tag = sketch.pixel(place), tag_pixel(place, sketch.view)
    if lit:
        sketch.pen(None, fill=faded(colour, 0.2))
        sketch.circle(tag, _EDGE)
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
