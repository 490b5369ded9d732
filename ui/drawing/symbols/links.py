"""Links, as their real parts where they have them and as a textbook's bars and plates where not."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import cycle

import numpy as np
from PySide6.QtCore import QRectF

from constructions import Design
from constructions.editing import lock_between
from constructions.expressions.units import LENGTH
from constructions.rules import Built, pieces_of
from constructions.values import Assembly
from constructions.wording import digits
from geodesign.mechanism.model import GROUND, frame_of
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.outlines.standard import rounded_hull
from geodesign.parts.pieces import Hardware, Part, Piece, body_of
from ui.drawing.scene import Item, Scene
from ui.drawing.sketch import Sketch
from ui.drawing.theme import Theme, faded, mixed

BODIES = Assembly | Contour | Built
BAR_RADIUS = 8.0
"""Half the width in pixels of a link that has no parts."""


def link_colour(sketch: Sketch, scene: Scene, link: str) -> str:
    if link in scene.run.locked or link in scene.run.loose:
        return sketch.theme.bad
    return own_colour(sketch.theme, scene.design, link)


def own_colour(theme: Theme, design: Design, link: str) -> str:
    return _colours(theme.links, tuple(design.document.links)).get(link, theme.quiet)


@lru_cache(maxsize=8)
def _colours(colours: tuple[str, ...], links: tuple[str, ...]) -> dict[str, str]:
    return dict(zip((link for link in links if link != GROUND), cycle(colours)))


def height_of(item: Item) -> float:
    """For drawing from the bottom up."""
    if item.name == GROUND:
        return -math.inf
    value = item.value
    pieces = value.pieces if isinstance(value, Assembly) else pieces_of(value) if isinstance(value, Built) else ()
    return max((piece.z for piece in pieces if isinstance(piece, Part)), default=0.0)


def draw_body(sketch: Sketch, scene: Scene, item: Item) -> None:
    """Draws the item if it is a link, a part or a contour."""
    value, theme = item.value, sketch.theme
    sketch.painter.setOpacity(item.drawn)
    if isinstance(value, Assembly):
        _link(sketch, scene, item, value)
    elif isinstance(value, Contour):
        sketch.pen(theme.new if item.new else theme.quiet, 1.2)
        sketch.shape((value,))
    elif isinstance(value, Built):
        draw_pieces(sketch, pieces_of(value), theme.new if item.new else theme.quiet)
        if not isinstance(value, Hardware):
            centre_of_mass(sketch, sketch.pixel(body_of(pieces_of(value)).centre), theme.ink)
    sketch.painter.setOpacity(1.0)


def draw_pieces(
    sketch: Sketch, pieces: Sequence[Piece], colour: str, rotor: complex = 1, shift: complex = 0, pale: bool = False
) -> None:
    theme = sketch.theme
    for piece in sorted(pieces, key=lambda piece: piece.z + (piece.height or math.inf)):
        if isinstance(piece, Part):
            fill = faded(
                mixed(colour, theme.paper, 0.13 if pale else 0.3 if piece.stock.density < 5000 else 0.62), 0.88
            )
            sketch.pen(colour, 1.0, fill)
            sketch.shape((piece.outline, *piece.holes), rotor, shift)
        elif piece.shape:
            sketch.pen(theme.ink, 1.0, theme.ink)
            sketch.shape((piece.shape.outline, *piece.shape.holes), rotor, shift)
        elif piece.diameter:
            sketch.pen(theme.metal, 1.0, mixed(theme.metal, theme.paper, 0.4))
            sketch.circle(sketch.pixel(rotor * piece.axis + shift), piece.diameter / 2 * sketch.view.scale)


def _link(sketch: Sketch, scene: Scene, item: Item, assembly: Assembly) -> None:
    name, colour = item.name, link_colour(sketch, scene, item.name)
    rotor, shift = scene.placement(name)
    points = list(assembly.points.values())
    shaped = any(isinstance(piece, Part) for piece in assembly.pieces)
    if shaped:
        draw_pieces(sketch, assembly.pieces, colour, rotor, shift, pale=name == GROUND)
    # A link that was there already keeps its symbol, unless it has a plate of its own to show.
    shaped = shaped and (assembly.wishes.get("shape") != "existing" or any(map(_is_plate, assembly.pieces)))
    if name == GROUND:
        for point in [] if shaped else points:
            _pivot(sketch, sketch.pixel(point))
        return
    if points and not shaped and not (name in scene.sliding and len(points) == 1):
        fill = faded(mixed(colour, sketch.theme.paper, 0.3), 0.82)
        sketch.pen(colour, 3.0 if name in scene.selected else 1.0, fill, dashed=name in scene.run.loose)
        sketch.shape((_bar(tuple(points), (BAR_RADIUS if len(points) > 1 else 12) / sketch.view.scale),), rotor, shift)
    if points:
        state = " (loose)" if name in scene.run.loose else " (cannot move)" if name in scene.run.locked else ""
        lock = lock_between(scene.design.document, *assembly.points) if len(points) == 2 and item.label else None
        label = item.label + (
            f" ‹{digits(abs(points[1] - points[0]) / scene.design.units.factor(LENGTH), 5)}›" if lock else ""
        )
        start, end = (sketch.pixel(rotor * point + shift) for point in (points[0], points[min(1, len(points) - 1)]))
        if abs(end - start) < 1:
            sketch.labels.around(label + state, start, colour, bool(state), 27)
            return
        sketch.labels.avoid_line(start, end)
        across = 1j * (end - start) / abs(end - start)
        ways = [across, -across] * 3
        places = [
            start + (end - start) * share + way * 13
            for share, way in zip((0.5, 0.5, 0.3, 0.3, 0.7, 0.7), ways, strict=True)
        ]
        sketch.labels.beside(label + state, places, ways, colour, bool(state))


_bar = lru_cache(maxsize=256)(rounded_hull)


def _is_plate(piece: Piece) -> bool:
    return isinstance(piece, Part) and piece.name in ("bar", "plate", "base plate")


def draw_joints(sketch: Sketch, scene: Scene) -> None:
    """Pins, traced points and centres of mass, over all the links."""
    theme = sketch.theme
    for name, assembly in scene.links.items():
        if name != GROUND and assembly.link.mass:
            centre = frame_of(list(assembly.points.values())).place(assembly.link.centre)
            _tether(sketch, scene, name, centre)
            centre_of_mass(sketch, sketch.pixel(scene.carried(name, centre)), link_colour(sketch, scene, name), 6.5)
    for point, holders in scene.holders.items():
        pixel = sketch.pixel(scene.place(point))
        sketch.pen(theme.ink, 1.0, theme.paper if len(holders) > 1 else theme.ink)
        sketch.circle(pixel, 3.6 if len(holders) > 1 else 2.4)
        sketch.labels.avoid_mark(pixel)


def _tether(sketch: Sketch, scene: Scene, link: str, centre: complex) -> None:
    """Shows whose a centre of mass is, where it lies beyond the end of a link that has no parts."""
    assembly = scene.links[link]
    points = list(assembly.points.values())
    if points and not any(isinstance(piece, Part) for piece in assembly.pieces):
        nearest = min(points, key=lambda point: abs(point - centre))
        if all(((point - nearest) * (centre - nearest).conjugate()).real <= 0 for point in points):
            sketch.pen(link_colour(sketch, scene, link), 1.0, dashed=True)
            sketch.line(sketch.pixel(scene.carried(link, nearest)), sketch.pixel(scene.carried(link, centre)))


def centre_of_mass(sketch: Sketch, pixel: complex, colour: str, radius: float = 6.0) -> None:
    sketch.pen(colour, 1.0, sketch.theme.paper)
    sketch.circle(pixel, radius)
    sketch.pen(None, fill=colour)
    for start in (0, 180):
        sketch.painter.drawPie(
            QRectF(pixel.real - radius, pixel.imag - radius, 2 * radius, 2 * radius), start * 16, 90 * 16
        )
    sketch.labels.avoid_mark(pixel)


def _pivot(sketch: Sketch, pixel: complex) -> None:
    sketch.pen(sketch.theme.ink, 1.0, faded(sketch.theme.quiet, 0.25))
    sketch.polygon([pixel, pixel + 11 + 19j, pixel - 11 + 19j])
    hatch(sketch, pixel - 17 + 19j, pixel + 17 + 19j)


def hatch(sketch: Sketch, start: complex, end: complex) -> None:
    """A line with the strokes of the ground on its right as drawn on the screen, which is below when it runs east."""
    ends = sketch.view.clipped(start, end)
    if ends and abs(ends[1] - ends[0]) > 1:
        start, end = ends
        way = (end - start) / abs(end - start)
        sketch.line(start, end, avoid=True)
        feet = start + way * np.arange(5, int(abs(end - start)) + 1, 6)
        sketch.lines(feet, feet + way * (6j - 5))
