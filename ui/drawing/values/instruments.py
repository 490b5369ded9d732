"""What the compass and the lever rule leave on the paper. It shows in their own step, while nothing moves."""

import cmath

from constructions.rules import Levers
from constructions.values import CompassArcs
from constructions.wording import digits
from ui.drawing.overlays import draw_over
from ui.drawing.scene import Item, Scene
from ui.drawing.sketch import Sketch
from ui.drawing.theme import faded

_OVERSHOOT, _WIDEST = 24.0, 0.6
"""How far an arc runs on past its point: in pixels, and at most in radians."""
_HEAVIER = 58.0
"""Pixels for which the greater of a lever's two masses is laid off."""


@draw_over.register
def _arcs(value: CompassArcs, sketch: Sketch, scene: Scene, item: Item) -> None:
    if not item.new or scene.frame is not None:
        return
    point = sketch.pixel(value.point)
    sketch.pen(sketch.theme.new)
    for index, centre in enumerate(map(sketch.pixel, value.centres)):
        radius, heading = cmath.polar(point - centre)
        if radius > 1 and (drawn := min(item.drawn * len(value.centres) - index, 1.0)) > 0:
            half = min(_OVERSHOOT / radius, _WIDEST)
            sketch.arc(centre, radius, -heading - half, 2 * half * drawn, avoid=True)
            if drawn < 1:
                sketch.line(centre, centre + cmath.rect(radius, heading + half - 2 * half * drawn))


@draw_over.register
def _levers(value: Levers, sketch: Sketch, scene: Scene, item: Item) -> None:
    if not item.new or scene.frame is not None:
        return
    colour = sketch.theme.new
    for first, second in value.pairs:
        start, end = sketch.pixel(first.centre), sketch.pixel(second.centre)
        if abs(end - start) < 1:
            continue
        across = 1j * (end - start) / abs(end - start)
        scale = _HEAVIER * item.drawn / max(first.mass, second.mass)
        tips = []
        sketch.pen(colour, 1.4)
        for foot, mass, way in ((start, second.mass, across), (end, first.mass, -across)):
            tips.append(foot + way * mass * scale)
            sketch.line(foot, tips[-1], avoid=True)
            sketch.labels.around(f"{digits(mass)} kg", tips[-1], colour, False, 5)
        sketch.pen(faded(colour, 0.7))
        sketch.line(tips[0], tips[1], avoid=True)
