"""Draws a whole scene, layer by layer."""

import numpy as np

import ui.drawing.values  # noqa: F401 (it registers what it draws)
from geodesign.mechanism.model import GROUND
from ui.drawing.overlays import draw_over, draw_under
from ui.drawing.scene import Scene
from ui.drawing.sketch import Sketch
from ui.drawing.symbols.elements import draw_fitting, draw_guide
from ui.drawing.symbols.figures import STROKES, draw_mark, draw_stroke
from ui.drawing.symbols.links import BODIES, centre_of_mass, draw_body, draw_joints, height_of
from ui.drawing.symbols.paper import draw_paper
from ui.drawing.symbols.strokes import draw_strokes
from ui.drawing.theme import colour_named, faded


def draw_scene(sketch: Sketch, scene: Scene, paper: bool = True) -> None:
    """All but the labels, which `finish` places once everything that they must avoid is known."""
    if paper:
        draw_paper(sketch, scene.design.units)
    items = scene.items
    for item in items:
        draw_under(item.value, sketch, scene, item)
    bodies = sorted(scene.of_kind(BODIES), key=height_of)
    if bodies and bodies[0].name == GROUND:
        draw_body(sketch, scene, bodies.pop(0))
    elements = [item for item in items if item.name in scene.design.elements and item.name not in scene.links]
    for item in elements:
        draw_guide(sketch, scene, item)
    for item in bodies:
        draw_body(sketch, scene, item)
    for item in elements:
        draw_fitting(sketch, scene, item)
    for item in sorted(scene.of_kind(STROKES), key=lambda item: item.new):
        draw_stroke(sketch, scene, item)
    for item in items:
        draw_over(item.value, sketch, scene, item)
    _common_centre(sketch, scene)
    draw_strokes(sketch, scene)
    draw_joints(sketch, scene)
    for item in items:
        draw_mark(sketch, scene, item)


def finish(sketch: Sketch) -> None:
    sketch.labels.draw(sketch.painter, colour_named(faded(sketch.theme.paper, 0.7)))


def _common_centre(sketch: Sketch, scene: Scene) -> None:
    """Its path is what the shaking force comes from. In a force-balanced mechanism it is one point."""
    link_poses = scene.run.link_poses
    if (
        link_poses is None
        or len(scene.links) < len(scene.design.links)
        or (path := link_poses.centre_of_mass()) is None
    ):
        return
    pixels = sketch.pixel(path)
    if np.abs(pixels - pixels[0]).max() > 1:
        sketch.pen(faded(sketch.theme.ink, 0.6), 1.0, dashed=True)
        sketch.polyline(pixels)
    centre_of_mass(
        sketch, complex(pixels[link_poses.drawn if scene.frame is None else scene.frame]), sketch.theme.ink, 8
    )
