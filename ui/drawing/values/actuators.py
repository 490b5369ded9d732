"""Linear actuators: a cylinder at each foot, and a rod to the head."""

import numpy as np

from constructions.rules import Actuators
from ui.drawing.overlays import draw_over
from ui.drawing.scene import Item, Scene
from ui.drawing.sketch import Sketch
from ui.drawing.theme import mixed

_CYLINDER = 0.6
"""Of the shortest length."""


@draw_over.register
def _draw(actuators: Actuators, sketch: Sketch, scene: Scene, item: Item) -> None:
    theme, struts = sketch.theme, actuators.struts
    colour = theme.handle if item.name in scene.selected else theme.new if item.new else theme.ink
    for number, (foot, head, strokes) in enumerate(zip(struts.feet, struts.heads, actuators.strokes, strict=True), 1):
        start, end = sketch.pixel(foot), sketch.pixel(scene.carried(actuators.link, head))
        way = (end - start) / (abs(end - start) or 1)
        length = _CYLINDER * (abs(head - foot) + float(np.min(strokes))) * sketch.view.scale * item.drawn
        across = 1j * way * min(max(length / 8, 3), 8)
        sketch.pen(colour, 2.5)
        sketch.line(start, start + (end - start) * item.drawn, avoid=True)
        sketch.pen(colour, 1.4, mixed(theme.metal, theme.paper, 0.3))
        near, far = start + way * length / 5, start + way * length
        sketch.polygon([near + across, far + across, far - across, near - across])
        sketch.labels.around(str(number), (near + far) / 2, colour, item.new, abs(across) + 4)
