"""The symbols for sliders, slots, gears, belts, racks, springs, loads and drives."""

import cmath
import math

import numpy as np

from geodesign.geometry.figures import Line
from geodesign.geometry.vectors import Array, Point, dot, rotor
from geodesign.mechanism.model import GROUND, Belt, Drive, Gears, LinearDrive, Load, Rack, Slider, Slot, Spring
from geodesign.parts.pieces import Part
from ui.drawing.scene import Item, Scene
from ui.drawing.sketch import Sketch
from ui.drawing.symbols.links import hatch, link_colour
from ui.drawing.theme import faded, mixed
from ui.drawing.view import View

DRIVE_RADIUS = 25
_IN_LINE, _BARREL = 0.01, 0.8
"""Of a cylinder's length: how far a pin may be off its line, and how long its barrel is drawn."""


def draw_guide(sketch: Sketch, scene: Scene, item: Item) -> None:
    """What lies under the links."""
    match value := item.value:
        case Slider() if ends := _cylinder(scene, sketch.view, value):
            foot, mouth, eye = ends
            across = 8j * (mouth - foot) / abs(mouth - foot)
            sketch.pen(link_colour(sketch, scene, value.link), 3 + stroke_width(scene, item))
            sketch.line(mouth, eye, avoid=True)
            colour = link_colour(sketch, scene, value.on)
            sketch.pen(colour, stroke_width(scene, item), mixed(colour, sketch.theme.paper, 0.3))
            sketch.polygon([foot - across, mouth - across, mouth + across, foot + across])
        case Slider():
            start, end = guide_pixels(scene, sketch.view, value).tolist()
            way = (end - start) / abs(end - start)
            sketch.pen(
                sketch.theme.ink if value.on == GROUND else link_colour(sketch, scene, value.on),
                stroke_width(scene, item),
            )
            if value.on == GROUND:
                start, end, way = (start, end, way) if way.real >= 0 else (end, start, -way)
                hatch(sketch, start + 13j * way, end + 13j * way)
                sketch.line(start - 13j * way, end - 13j * way)
            else:
                sketch.line(start, end)
        case Slot():
            _slot(sketch, scene, item, value)
        case Gears():
            for link, centre, radius in zip(value.links, value.centres, value.radii, strict=True):
                ring = value.internal and radius == max(value.radii)
                draw_wheel(sketch, scene, item, link, scene.drawn_at(centre), radius, ring)
        case Belt():
            _belt(sketch, scene, item, value)
        case Rack():
            axle, along = scene.drawn_at(value.centre), rotor(value.angle)
            draw_wheel(sketch, scene, item, value.link, axle, value.radius)
            start, end, way = _travel(sketch.view, scene, value.link, value.on, axle, along, 25)
            sketch.pen(link_colour(sketch, scene, value.on), stroke_width(scene, item))
            hatch(sketch, *(end + 1j * way * value.radius * sketch.view.scale for end in (start, end)))


def draw_fitting(sketch: Sketch, scene: Scene, item: Item) -> None:
    """What lies over the links."""
    theme = sketch.theme
    ink = theme.handle if item.name in scene.selected else theme.ink
    match value := item.value:
        case Slider() if not _cylinder(scene, sketch.view, value):
            colour = link_colour(sketch, scene, value.link)
            at = sketch.pixel(scene.carried(value.link, scene.drawn_at(value.point)))
            way = (scene.placement(value.link)[0] * rotor(value.angle)).conjugate()
            sketch.pen(colour, 3.0 if value.link in scene.selected else 1.3, mixed(colour, theme.paper, 0.3))
            sketch.polygon([at + way * corner for corner in (-19 - 12j, 19 - 12j, 19 + 12j, -19 + 12j)])
        case Spring():
            sketch.pen(ink, 1.4)
            _spring(sketch, value, *(sketch.pixel(scene.place(point)) for point in value.points))
        case Load() if len(arrow := load_arrow(scene, sketch.view, value)):
            (tail, at), force = arrow.tolist(), value.greatest
            torque = value.torque + max((row[2] for row in value.table), key=abs, default=0.0)
            if torque:
                sketch.pen(ink, 1.8)
                sketch.turning_arrow(at, 32, -math.copysign(1.0, torque), math.copysign(2.0, torque))
            if force or not torque:
                way = (at - tail) / abs(at - tail)
                sketch.pen(ink, 2.0, dashed=not force)
                sketch.line(tail, at - way * 16, avoid=True)
                sketch.arrowhead(at - way * 7, way, 12)
                sketch.labels.around(value.name, tail, ink)
        case LinearDrive():
            if len(arrow := drive_arrow(scene, sketch.view, value)):
                tail, tip = arrow.tolist()
                sketch.pen(ink, 1.8)
                sketch.line(tail, tip - (tip - tail) / 8, avoid=True)
                sketch.arrowhead(tip, (tip - tail) / abs(tip - tail), 10)
        case Drive() if (pivot := drive_pivot(scene, value)) is not None:
            sketch.pen(ink, 1.8)
            size = math.copysign(2.2, value.sweep)
            sketch.turning_arrow(sketch.pixel(pivot), DRIVE_RADIUS, math.pi / 2 - size / 2, size)


def _cylinder(scene: Scene, view: View, slider: Slider) -> tuple[complex, complex, complex] | None:
    """The pixels of its foot, its barrel's mouth and its eye, if the slider is all that joins two pins on its line."""
    links = (slider.on, slider.link)
    if GROUND in links or any(link not in scene.links or _is_shaped(scene, link) for link in links):
        return None
    (foot, *more), (eye, *others) = (scene.links[link].points.values() for link in links)
    length = (eye - foot) / rotor(slider.angle)
    if more or others or abs(length.imag) >= _IN_LINE * abs(length):
        return None
    start, end = scene.carried(slider.on, foot), scene.carried(slider.link, eye)
    shortest, poses = abs(length), scene.run.link_poses
    if poses and set(links) <= poses.rotors.keys():
        shortest = max(float(np.abs(poses.path(slider.link, eye) - poses.path(slider.on, foot)).min()), shortest / 4)
    mouth = scene.carried(slider.on, foot + (eye - foot) * _BARREL * shortest / abs(length))
    return view.pixel(start), view.pixel(mouth), view.pixel(end)


def drive_arrow(scene: Scene, view: View, drive: LinearDrive) -> Array:
    """The pixels of its tail and its tip, beside the slider."""
    slider = scene.design.values.get(f"sliders.{drive.slider}")
    if not isinstance(slider, Slider) or drive.link not in (GROUND, *scene.links):
        return np.empty(0, dtype=complex)
    ends = _cylinder(scene, view, slider)
    at = ends[1] if ends else view.pixel(scene.carried(slider.link, scene.drawn_at(slider.point)))
    way = (scene.placement(slider.link)[0] * rotor(slider.angle)).conjugate()
    beside = 1j * way * math.copysign(DRIVE_RADIUS, -way.real)
    return np.asarray(at + beside + way * math.copysign(20, drive.sweep) * np.array([-1, 1]))


def drive_pivot(scene: Scene, drive: Drive) -> Point | None:
    points = list(scene.links[drive.link].points) if drive.link in scene.links else []
    pivots = [point for point in points if drive.on in scene.holders[point]] or points
    return scene.place(pivots[0]) if pivots else None


def load_arrow(scene: Scene, view: View, load: Load) -> Array:
    """The pixels of its tail and of the point that it acts on."""
    if load.at not in scene.holders:
        return np.empty(0, dtype=complex)
    force = load.greatest or -1j
    return np.asarray(view.pixel(scene.place(load.at)) - np.array([62, 0]) * force.conjugate() / abs(force))


def guide_pixels(scene: Scene, view: View, guide: Slider | Slot) -> Array:
    """Its centre line, as far as it is run along."""
    if isinstance(guide, Slider):
        if ends := _cylinder(scene, view, guide):
            return np.array(ends[::2])
        along, extra = rotor(guide.angle), 30
    elif isinstance(guide.path, Line):
        along, extra = guide.path.direction, 6
    else:
        turn, shift = scene.placement(guide.on)
        return view.pixel(guide.path.sample(200) * turn + shift)
    return np.array(_travel(view, scene, guide.link, guide.on, scene.drawn_at(guide.point), along, extra)[:2])


def stroke_width(scene: Scene, item: Item) -> float:
    return 2.6 if item.name in scene.selected else 1.2


def _travel(
    view: View, scene: Scene, link: str, on: str, point: Point, along: complex, extra: float
) -> tuple[complex, complex, complex]:
    """The ends in pixels of the stretch of `on` that a point of `link` runs along, and its direction."""
    low = high = 0.0
    link_poses = scene.run.link_poses
    if link_poses and {link, on} <= link_poses.rotors.keys():
        distances = dot(along, (link_poses.path(link, point) - link_poses.shifts[on]) / link_poses.rotors[on] - point)
        low, high = float(distances.min()), float(distances.max())
    else:
        extra += 40
    way = (scene.placement(on)[0] * along).conjugate()
    start, end = (view.pixel(scene.carried(on, point + along * distance)) for distance in (low, high))
    return start - way * extra, end + way * extra, way


def _is_shaped(scene: Scene, link: str) -> bool:
    return link in scene.links and any(isinstance(piece, Part) for piece in scene.links[link].pieces)


def _slot(sketch: Sketch, scene: Scene, item: Item, slot: Slot) -> None:
    if _is_shaped(scene, slot.on):
        return
    pixels = guide_pixels(scene, sketch.view, slot)
    for colour, width in (
        (link_colour(sketch, scene, slot.on), 10 + 2 * stroke_width(scene, item)),
        (sketch.theme.paper, 10),
    ):
        sketch.pen(colour, width)
        sketch.polyline(pixels, avoid=True)


def draw_wheel(
    sketch: Sketch, scene: Scene, item: Item, link: str, centre: Point, radius: float, ring: bool = False
) -> None:
    """A pitch circle, with ticks that show it turning."""
    colour, size = link_colour(sketch, scene, link), radius * sketch.view.scale
    at, turn = sketch.pixel(scene.carried(link, centre)), scene.placement(link)[0].conjugate()
    sketch.pen(colour, stroke_width(scene, item) + 0.3, None if ring else faded(colour, 0.1))
    sketch.circle(at, size)
    sketch.pen(colour)
    count = min(max(round(size / 3), 8), 90)
    spokes, ends = turn * np.exp(1j * math.tau / count * np.arange(count)), np.full(count, size + 6)
    if not ring:
        ends[0], ends[1:] = 0, max(size - 5, 0)
    sketch.lines(at + spokes * size, at + spokes * ends)


def _belt(sketch: Sketch, scene: Scene, item: Item, belt: Belt) -> None:
    for link, centre, radius in zip(belt.links, belt.centres, belt.radii, strict=True):
        if not _is_shaped(scene, link):
            draw_wheel(sketch, scene, item, link, scene.drawn_at(centre), radius)
    first, second = (sketch.pixel(scene.place(centre)) for centre in belt.centres)
    one, two = belt.radii[0] * sketch.view.scale, belt.radii[1] * sketch.view.scale * (-1 if belt.crossed else 1)
    if abs(one - two) < abs(second - first):
        towards, lean = -cmath.phase(second - first), math.acos((one - two) / abs(second - first))
        sketch.pen(sketch.theme.ink, stroke_width(scene, item) + 0.8)
        for side in (lean, -lean):
            sketch.line(first + one * rotor(-towards - side), second + two * rotor(-towards - side))
        sketch.arc(first, one, towards + lean, math.tau - 2 * lean)
        start, size = (towards + lean + math.pi, math.tau - 2 * lean) if belt.crossed else (towards - lean, 2 * lean)
        sketch.arc(second, abs(two), start, size)


def _spring(sketch: Sketch, spring: Spring, start: complex, end: complex) -> None:
    span = end - start
    if abs(span) < 1:
        return
    across = 7j * span / abs(span)
    if spring.stiffness:
        coils = [start + span * (0.2 + 0.05 * turn + 0.025) + across * (-1) ** turn for turn in range(12)]
        corners = [start, start + 0.2 * span, *coils, start + 0.8 * span, end]
    else:
        sketch.line(start + 0.55 * span - 0.7 * across, start + 0.55 * span + 0.7 * across)
        sketch.line(start + 0.55 * span, end)
        sketch.line(start, start + 0.35 * span)
        corners = [
            start + share * span + side * across for share, side in ((0.65, 1), (0.35, 1), (0.35, -1), (0.65, -1))
        ]
    sketch.polyline(corners, avoid=True)
    sketch.labels.around(spring.name, start + span / 2, sketch.theme.quiet, gap=12)
