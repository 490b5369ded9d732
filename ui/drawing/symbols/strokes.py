"""A slider's stroke, as a dimension beside its guide."""

from constructions.expressions.units import LENGTH, Quantity
from constructions.wording import worded
from geodesign.geometry.vectors import dot, rotor
from geodesign.mechanism.model import GROUND, Slider
from ui.drawing.scene import Scene
from ui.drawing.sketch import Sketch

_ASIDE, _TICK = 30.0, 4.0
"""Pixels."""
_MOST = 2
"""More are left to the results."""


def draw_strokes(sketch: Sketch, scene: Scene) -> None:
    """Of the sliders on the ground that do the machine's work, and not of those that were added for balance."""
    if (link_poses := scene.run.link_poses) is None:
        return
    sliders = [
        each
        for each in link_poses.mechanism.every(Slider)
        if each.on == GROUND and each.link in scene.links and not scene.links[each.link].added
    ]
    for slider in sliders if len(sliders) <= _MOST else ():
        along, drawn = rotor(slider.angle), link_poses.mechanism.points[slider.point]
        travel = dot(along, link_poses.path(slider.link, drawn) - drawn)
        low, high = float(travel.min()), float(travel.max())
        if (high - low) * sketch.view.scale < 1:
            continue
        side = 1j * along.conjugate()
        side = side if side.imag + side.real / 10 > 0 else -side
        start, end = (sketch.pixel(drawn + along * each) + side * _ASIDE for each in (low, high))
        sketch.pen(sketch.theme.result)
        sketch.line(start, end, avoid=True)
        for at in (start, end):
            sketch.line(at - side * _TICK, at + side * _TICK)
        text = f"stroke {worded(Quantity(high - low, LENGTH), scene.design.units)}"
        way = (end - start) / abs(end - start)
        anchors = [(start + end) / 2 + side * _TICK, end + way * _TICK, start - way * _TICK]
        sketch.labels.beside(text, anchors, [side, way, -way], sketch.theme.result, False)
