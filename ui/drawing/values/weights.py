"""An ideal counterweight: a disc on a stalk, with a ring for its radius of gyration."""

import math
from collections.abc import Iterator

import numpy as np

from constructions.graph.build_nodes import BUILD
from constructions.wording import digits
from geodesign.building.settings import IdealWeight
from geodesign.geometry.vectors import Array
from ui.drawing.overlays import draw_over
from ui.drawing.scene import Item, Scene, extent_of
from ui.drawing.sketch import Sketch
from ui.drawing.symbols.links import link_colour
from ui.drawing.theme import mixed


def _shown(weight: IdealWeight, scene: Scene) -> bool:
    real = any(item.name == BUILD for item in scene.items) and scene.design.machine
    return weight.link in scene.links and bool(weight.body.mass or weight.body.inertia) and not real


@draw_over.register
def _draw(weight: IdealWeight, sketch: Sketch, scene: Scene, item: Item) -> None:
    if not _shown(weight, scene):
        return
    (mass, centre, inertia), theme = weight.body, sketch.theme
    colour = theme.handle if item.name in scene.selected else link_colour(sketch, scene, weight.link)
    pin = min(scene.links[weight.link].points.values(), key=lambda point: abs(point - centre), default=centre)
    start, end = (sketch.pixel(scene.carried(weight.link, point)) for point in (pin, centre))
    heaviest = max(mass, *(link.link.mass for link in scene.links.values())) or 1.0
    radius = 7 + 9 * math.sqrt(mass / heaviest)
    sketch.pen(colour, 3.0)
    sketch.line(start, start + (end - start) * item.drawn, avoid=True)
    if mass and inertia:
        sketch.pen(colour, dashed=True)
        sketch.circle(end, math.sqrt(inertia / mass) * sketch.view.scale)
    sketch.pen(theme.new if item.new else colour, 2.0 if item.new else 1.2, mixed(colour, theme.paper, 0.65))
    sketch.circle(end, radius * item.drawn)
    label = f"{digits(mass, 3)} kg" if mass else f"{digits(inertia, 3)} kg·m²"
    sketch.labels.around(label if item.label else "", end, colour, item.new, radius + 3)


@extent_of.register
def _extent(weight: IdealWeight, scene: Scene) -> Iterator[Array]:
    if _shown(weight, scene):
        yield scene.swept(weight.link, np.array([weight.body.centre]))
