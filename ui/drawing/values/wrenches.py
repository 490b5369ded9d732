"""Momentum wrenches: their lines and vectors, where the lines meet, and the polygon of the vectors."""

import math
from collections.abc import Iterable
from itertools import combinations

import numpy as np

from constructions.rules import MomentumPolygon, WrenchLines, WrenchMeeting
from geodesign.geometry.vectors import Array, cross
from geodesign.momentum.wrenches import Wrench, crossing, meeting
from ui.drawing.overlays import draw_over
from ui.drawing.scene import Item, Scene, extent_of
from ui.drawing.sketch import Sketch
from ui.drawing.symbols.links import link_colour
from ui.drawing.symbols.momenta import Momenta
from ui.drawing.theme import faded, mixed

_ONE_POINT = 2.0
"""Pixels. A triangle that is smaller is drawn as a point."""
_COUPLE_RADIUS = 24.0
_MOST_ENDLESS, _MOST_LABELLED = 4, 6
_LANE = 9.0
"""Pixels between vectors of the polygon that would all lie on one line."""


def _colour(sketch: Sketch, scene: Scene, link: str) -> str:
    return mixed(link_colour(sketch, scene, link), sketch.theme.ink, 0.75)


def _in_view(sketch: Sketch, pixel: complex) -> bool:
    return 0 < pixel.real < sketch.view.width and 0 < pixel.imag < sketch.view.height


def _wrench(sketch: Sketch, momenta: Momenta, wrench: Wrench, colour: str, label: str, item: Item) -> None:
    """The vector on its line. If the line is out of sight or there is none, the vector and a couple at the centre."""
    frame, view = momenta.frame, sketch.view
    centre = tail = sketch.pixel(complex(wrench.centre[frame]))
    vector = complex(wrench.momentum[frame] * momenta.scales[frame] * view.scale).conjugate()
    on_line = False
    if momenta.has_momentum(wrench):
        foot, way = sketch.pixel(complex(wrench.foot[frame])), vector / abs(vector)
        # Many endless lines would hide the mechanism.
        few = len(momenta.carriers) <= _MOST_ENDLESS
        reach = (abs(foot) + view.width + view.height if few else 0.45 * momenta.size * view.scale) * item.drawn**2
        sketch.pen(faded(colour, 0.75))
        sketch.line(foot - way * reach, foot + way * reach, avoid=True)
        if on_line := _in_view(sketch, foot) or not _in_view(sketch, centre) or abs(foot - centre) < _ONE_POINT:
            tail = foot
            sketch.pen(faded(colour, 0.6), dashed=True)
            sketch.line(centre, foot)
        sketch.arrow(tail, tail + vector * item.drawn, colour, 2.6)
        sketch.labels.around(label and f"p {label}", tail + vector, colour, item.new)
    if not on_line and momenta.has_spin(wrench):
        sketch.pen(colour, 2.2)
        sketch.turning_arrow(centre, _COUPLE_RADIUS, -math.pi / 2, math.copysign(5 * item.drawn, wrench.spin[frame]))
        sketch.labels.around(label and f"couple {label}", centre, colour, item.new, _COUPLE_RADIUS + 5)


@draw_over.register
def _lines(value: WrenchLines, sketch: Sketch, scene: Scene, item: Item) -> None:
    if momenta := Momenta.of(scene, value.split):
        for link, label, wrench in momenta.carriers:
            named = not value.split and len(momenta.carriers) <= _MOST_LABELLED
            _wrench(sketch, momenta, wrench, _colour(sketch, scene, link), label if named else "", item)


@draw_over.register
def _meeting(value: WrenchMeeting, sketch: Sketch, scene: Scene, item: Item) -> None:
    momenta, theme = Momenta.of(scene), sketch.theme
    if momenta is None:
        return
    sketch.painter.setOpacity(item.drawn)
    if len(momenta.carriers) == 3 and all(map(momenta.has_momentum, momenta.wrenches)):
        _three_lines(sketch, momenta, theme.new if item.new else theme.result)
    elif momenta.has_momentum(momenta.total) or momenta.has_spin(momenta.total):
        _wrench(sketch, momenta, momenta.total, theme.bad, "of all links", item)
    else:
        _note(sketch, "The wrenches cancel", theme.good)
    sketch.painter.setOpacity(1.0)


def _three_lines(sketch: Sketch, momenta: Momenta, colour: str) -> None:
    theme, frame = sketch.theme, momenta.frame
    corners = [sketch.pixel(complex(crossing(*pair)[frame])) for pair in combinations(momenta.wrenches, 2)]
    seen = [corner for corner in corners if _in_view(sketch, corner)]
    locus = meeting(momenta.wrenches, momenta.size)
    if locus is not None:
        pixels = sketch.pixel(locus)
        # The locus may pass through infinity between two frames.
        jumps = np.flatnonzero(np.abs(np.diff(pixels)) > sketch.view.width / 2)
        sketch.pen(colour, 1.6, dashed=True)
        sketch.polyline(np.insert(pixels, jumps + 1, np.nan), avoid=True)
        corners = [complex(pixels[frame])]
    if all(abs(corner - corners[0]) < _ONE_POINT for corner in corners):
        sketch.pen(colour, 2.0, theme.paper)
        if _in_view(sketch, corners[0]):
            sketch.circle(corners[0], 5)
            sketch.labels.around("meeting point", corners[0], colour, True, 10)
        else:
            _note(sketch, "The lines meet out of view", colour)
    elif np.isnan(corners).all():
        _note(sketch, "The lines are parallel", colour)
    elif np.isnan(corners).any():
        _note(sketch, "Two lines are parallel, and the third crosses them", theme.bad)
    else:
        sketch.pen(theme.bad, 1.6, faded(theme.bad, 0.18))
        if max(map(abs, corners)) < 50 * sketch.view.width:
            sketch.polygon(corners)
        if seen:
            sketch.labels.around("triangle of error", sum(seen) / len(seen), theme.bad, True, 12)
        else:
            _note(sketch, "The lines miss each other, out of view", theme.bad)


def _note(sketch: Sketch, text: str, colour: str) -> None:
    sketch.labels.beside(text, [complex(sketch.view.width / 2, sketch.view.height - 14)], [-1j], colour, True)


@draw_over.register
def _polygon(value: MomentumPolygon, sketch: Sketch, scene: Scene, item: Item) -> None:
    momenta, theme = Momenta.of(scene, value.split), sketch.theme
    if momenta is None:
        return
    corners, count = sketch.pixel(momenta.polygon[:, momenta.frame]).tolist(), len(momenta.carriers)
    middle = sum(corners) / len(corners)
    lane = _lane(corners)
    for index, (link, label, wrench) in enumerate(momenta.carriers):
        tail, head = (corner + lane * (index + 1) for corner in corners[index : index + 2])
        drawn, colour = min(item.drawn * count - index, 1.0), _colour(sketch, scene, link)
        if drawn > 0 and momenta.has_momentum(wrench):
            sketch.arrow(tail, tail + (head - tail) * drawn, colour, 2.6)
            _label_outside(sketch, label if count <= _MOST_LABELLED else "", tail, head, middle, colour)
    if momenta.has_momentum(momenta.total):
        sketch.pen(theme.bad, 1.8, dashed=True)
        sketch.line(corners[-1], corners[0], avoid=True)
        _label_outside(sketch, "gap", corners[-1], corners[0], middle, theme.bad)
        caption, colour = "Open: momentum is left", theme.bad
    elif momenta.has_spin(momenta.total):
        caption, colour = "Closed; a couple is left", theme.bad
    else:
        caption, colour = "Closed, and no couple", theme.good
    whole = sketch.pixel(momenta.polygon)
    below = complex((whole.real.min() + whole.real.max()) / 2, whole.imag.max() + 22)
    sketch.labels.beside(caption, [below] * 2, [1j, 1j - 1], colour, True)


def _lane(corners: list[complex]) -> complex:
    """The step sideways from one vector to the next, if they are all parallel."""
    spokes = [corner - corners[0] for corner in corners]
    longest = max(spokes, key=abs)
    flat = longest and all(abs(cross(longest, spoke)) < _ONE_POINT * abs(longest) for spoke in spokes)
    return 1j * _LANE * longest / abs(longest) if flat else 0j


def _label_outside(sketch: Sketch, text: str, tail: complex, head: complex, middle: complex, colour: str) -> None:
    if head != tail:
        way, at = 1j * (head - tail) / abs(head - tail), (tail + head) / 2
        way = way if abs(at + way - middle) > abs(at - way - middle) else -way
        sketch.labels.beside(text, [at + 5 * way, at - 5 * way], [way, -way], colour, False)


@extent_of.register
def _lines_extent(value: WrenchLines, scene: Scene) -> Iterable[Array]:
    return [momenta.feet] if (momenta := Momenta.of(scene, value.split)) else ()


@extent_of.register
def _meeting_extent(value: WrenchMeeting, scene: Scene) -> Iterable[Array]:
    return [momenta.crossings] if (momenta := Momenta.of(scene)) else ()


@extent_of.register
def _polygon_extent(value: MomentumPolygon, scene: Scene) -> Iterable[Array]:
    return [momenta.polygon.ravel()] if (momenta := Momenta.of(scene, value.split)) else ()
