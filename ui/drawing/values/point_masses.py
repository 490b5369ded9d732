"""A link as two or three point masses."""

import math
from collections.abc import Iterable

from constructions.rules import PointMasses
from constructions.wording import digits
from geodesign.geometry.mass import combined
from geodesign.geometry.vectors import Array
from ui.drawing.overlays import draw_over
from ui.drawing.scene import Item, Scene, extent_of
from ui.drawing.sketch import Sketch
from ui.drawing.symbols.links import link_colour
from ui.drawing.symbols.momenta import masses_of
from ui.drawing.symbols.weighed import weighed_film
from ui.drawing.theme import faded, mixed

_FARTHEST = 3.0
"""Of the mechanism's size: how far from its link's centre a point mass is still worth keeping in view."""


@draw_over.register
def _masses(value: PointMasses, sketch: Sketch, scene: Scene, item: Item) -> None:
    link_poses, theme = weighed_film(scene), sketch.theme
    if link_poses is None or not (masses := masses_of(link_poses, value)):
        return
    whole, colour = combined(masses), mixed(link_colour(sketch, scene, value.link), theme.ink, 0.75)
    centre = sketch.pixel(scene.carried(value.link, whole.centre))
    if len(masses) == 3:
        sketch.pen(faded(colour, 0.6), dashed=True)
        sketch.circle(centre, abs(masses[0].centre - whole.centre) * sketch.view.scale)
    heaviest = max(link.mass for link in link_poses.mechanism.moving_links)
    for body in masses:
        pixel, radius = sketch.pixel(scene.carried(value.link, body.centre)), 4 + 8 * math.sqrt(body.mass / heaviest)
        sketch.pen(colour, 1.4)
        sketch.line(centre, centre + (pixel - centre) * item.drawn, avoid=True)
        sketch.pen(theme.handle if item.name in scene.selected else theme.paper, 1.2, colour)
        if sketch.view.clipped(pixel, pixel):
            sketch.circle(pixel, radius * item.drawn)
            sketch.labels.avoid_mark(pixel)
            sketch.labels.around(f"{digits(body.mass, 3)} kg", pixel, colour, item.new, radius + 3)


@extent_of.register
def _extent(value: PointMasses, scene: Scene) -> Iterable[Array]:
    if (link_poses := weighed_film(scene)) and (masses := masses_of(link_poses, value)):
        centre = combined(masses).centre
        for body in masses:
            if abs(body.centre - centre) < _FARTHEST * link_poses.mechanism.size:
                yield link_poses.path(value.link, body.centre)
