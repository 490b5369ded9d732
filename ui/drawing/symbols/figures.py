"""Points, lines, circles, poses, angles and curves, as a ruler and compass would draw them."""

import cmath
import math
from dataclasses import replace

import numpy as np

from constructions.rules import carried
from constructions.values import Bisector, Riding, Trace
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Angle, Circle, Line, Locus, Pose, Segment
from geodesign.geometry.vectors import Array
from ui.drawing.scene import Item, Scene
from ui.drawing.sketch import Sketch
from ui.drawing.theme import faded

STROKES = Line | Segment | Circle | Angle | Curve | Locus | Trace | Riding
POSE_AXIS = 52.0
"""Pixels from a pose's origin to the handle that turns it."""
_SQUARE = 13.0
"""Pixels to the side of the mark of a right angle."""


def colour_of(sketch: Sketch, scene: Scene, item: Item) -> str:
    theme = sketch.theme
    if item.name in scene.selected:
        return theme.handle
    return theme.new if item.new else theme.result if item.style == "result" else theme.quiet


def draw_stroke(sketch: Sketch, scene: Scene, item: Item) -> None:
    """Draws the item if it is a line or curve of any kind."""
    value, colour = item.value, colour_of(sketch, scene, item)
    width = (2.0 if item.style == "result" else 1.0) + (0.8 if item.new else 0.0) + (item.name in scene.selected)
    sketch.pen(colour, width, dashed=item.style == "dashed")
    match value:
        case Line():
            _line(sketch, item, value, colour)
        case Segment():
            start, end = sketch.pixel(value.start), sketch.pixel(value.end)
            sketch.line(start, start + (end - start) * item.drawn, avoid=True)
            _label_along(sketch, item, np.linspace(start, end, 21)[[10, 7, 13, 4, 16]], end - start, colour)
        case Circle():
            centre, radius = sketch.pixel(value.centre), value.radius * sketch.view.scale
            sketch.arc(centre, radius, 0.0, math.tau * item.drawn, avoid=True)
            if item.drawn < 1:
                sketch.line(centre, centre + cmath.rect(radius, -math.tau * item.drawn))
            sketch.labels.around(item.label, centre, colour, item.new, radius + 3)
        case Angle():
            _angle(sketch, item, value, colour)
        case Curve():
            turns = (value.end - value.start) * max(abs(getattr(value, "rate", 1.0)), 1) / math.tau
            _curve(sketch, item, sketch.pixel(value.sample(int(min(max(200 * turns, 80), 4000)))), colour)
        case Locus():
            _curve(sketch, item, sketch.pixel(value.points), colour)
        case Trace() if scene.run.link_poses and value.link in scene.run.link_poses.rotors:
            path = sketch.pixel(scene.run.link_poses.path(value.link, value.point))
            if scene.frame is not None:
                sketch.polyline(path[: scene.frame + 1])
                sketch.pen(faded(colour, 0.3))
            _curve(sketch, item, path, colour)
        case Riding():
            rotor, shift = scene.placement(value.link)
            moved = replace(item, value=carried(value.figure, Pose(0j, 0.0), Pose(shift, cmath.phase(rotor))))
            draw_stroke(sketch, scene, moved)
            draw_mark(sketch, scene, moved)


def draw_mark(sketch: Sketch, scene: Scene, item: Item) -> None:
    """Draws the item if it is a point or a pose."""
    theme = sketch.theme
    colour = theme.handle if item.name in scene.selected else theme.new if item.new else theme.ink
    if isinstance(item.value, Pose):
        draw_pose(sketch, item.value, colour, item.drawn)
        sketch.labels.around(item.label, sketch.pixel(item.value.origin), colour, True, 11)
    elif isinstance(item.value, complex) and not _has_moving_twin(scene, item):
        held = item.name in scene.holders
        pixel = sketch.pixel(scene.place(item.name) if held else item.value)
        strong = item.new or item.style == "result" or item.name in scene.inputs
        if item.new and not held:
            # What is new differs by more than its colour: a point has a halo, as a stroke is heavier.
            sketch.pen(None, fill=faded(colour, 0.22))
            sketch.circle(pixel, 9 * item.drawn)
        if not held:
            sketch.pen(theme.paper, 1.0, colour)
            sketch.circle(pixel, (4.6 if strong else 3.4) * item.drawn)
        if item.name in scene.selected:
            sketch.pen(theme.handle, 2.0)
            sketch.circle(pixel, 12)
        sketch.labels.avoid_mark(pixel)
        sketch.labels.around(
            item.label, pixel, colour, strong, 12 if held or item.name in scene.inputs else 7 + 2 * item.new
        )


def _has_moving_twin(scene: Scene, item: Item) -> bool:
    """A handle stays where it is drawn. Its mark is left to a point of the same label that moves with a link."""
    return (
        bool(item.label)
        and item.name not in scene.holders
        and any(
            other.label == item.label
            and other.name != item.name
            and (other.name in scene.holders or isinstance(other.value, Riding))
            for other in scene.items
        )
    )


def draw_pose(sketch: Sketch, pose: Pose, colour: str, drawn: float = 1.0) -> None:
    origin, axis = sketch.pixel(pose.origin), cmath.rect(1, -pose.angle)
    sketch.pen(faded(colour, 0.45), 1.0, faded(colour, 0.09))
    sketch.polygon([origin + axis * corner * drawn for corner in (-12 + 11j, 26 + 11j, 36, 26 - 11j, -12 - 11j)])
    for side in (8j, -8j):
        sketch.labels.avoid_line(origin + axis * (side - 12), origin + axis * (side + 30))
    for way, length in ((axis, POSE_AXIS - 6), (-1j * axis, 27)):
        sketch.pen(colour, 1.5)
        sketch.line(origin, origin + way * (length - 4) * drawn, avoid=True)
        sketch.arrowhead(origin + way * length * drawn, way)
    sketch.labels.avoid_mark(origin)
    sketch.labels.avoid_mark(origin + axis * POSE_AXIS)


def _line(sketch: Sketch, item: Item, line: Line, colour: str) -> None:
    view = sketch.view
    base, way = sketch.pixel(line.point), line.direction.conjugate()
    reach = (abs(base) + view.width + view.height) * item.drawn**2
    sketch.line(base - way * reach, base + way * reach, avoid=True)
    if item.drawn == 1 and (ends := view.clipped(base - way * reach, base + way * reach, margin=-26)):
        start, end = ends
        _label_along(sketch, item, start + (end - start) * np.array([1, 0, 0.92, 0.08, 0.8, 0.2]), way, colour)
    if isinstance(line, Bisector) and item.new:
        # The compass marks: equal arcs from both ends of the chord, crossing on the bisector.
        half = line.half_chord * view.scale
        sketch.pen(faded(colour, 0.7))
        for end in (1j, -1j):
            for side in (1, -1):
                spoke = way * half * (side * 0.9 - end)
                sketch.arc(base + way * half * end, abs(spoke), -cmath.phase(spoke) - 0.16, 0.32)


def _label_along(sketch: Sketch, item: Item, places: Array, along: complex, colour: str) -> None:
    if item.label and along:
        ways = [side * along / abs(along) for side in (1j, -1j)]
        anchors = [place + 4 * way for place in places.tolist() for way in ways]
        sketch.labels.beside(item.label, anchors, ways * len(places), colour, item.new)


def angle_radius(angle: Angle) -> float:
    """In pixels: a narrow angle needs a wide arc to be seen."""
    return min(max(16 / max(abs(angle.size), 0.01), 22), 58)


def _angle(sketch: Sketch, item: Item, angle: Angle, colour: str) -> None:
    size = math.copysign(min(abs(angle.size), math.tau), angle.size)
    vertex, radius = sketch.pixel(angle.vertex), angle_radius(angle)
    if not item.label and math.isclose(abs(size), math.pi / 2, rel_tol=1e-6):
        first, second = (cmath.rect(_SQUARE * item.drawn, -way) for way in (angle.start, angle.start + size))
        sketch.pen(colour, 1.0, faded(colour, 0.14))
        sketch.polygon([vertex, vertex + first, vertex + first + second, vertex + second])
        return
    sketch.pen(None, fill=faded(colour, 0.14))
    sketch.polygon([vertex, *(vertex + radius * np.exp(-1j * (angle.start + np.linspace(0, size * item.drawn, 24))))])
    sketch.pen(colour, 1.4 if item.new else 1.0)
    sketch.turning_arrow(vertex, radius, angle.start, size * item.drawn)
    # The label goes by preference at the middle of the arc, then beyond its end, then before its start.
    turns = size * np.array([0.5, 0.5, 1.0, 1.0, 0.0]) + math.copysign(0.3, size) * np.array([0, 0, 1, 2, -1])
    ways = np.exp(-1j * (angle.start + turns))
    anchors = vertex + ways * (radius + np.array([3, 18, 0, -12, 0]))
    sketch.labels.beside(item.label, anchors.tolist(), ways.tolist(), colour, item.new)


def _curve(sketch: Sketch, item: Item, pixels: Array, colour: str) -> None:
    sketch.polyline(pixels[: max(round(len(pixels) * item.drawn), 2)], avoid=True)
    if item.label:
        across, down = pixels.real / sketch.view.width - 0.5, pixels.imag / sketch.view.height - 0.5
        if len(seen := pixels[np.maximum(np.abs(across), np.abs(down)) < 0.42]):
            sketch.labels.around(item.label, complex(seen[len(seen) // 2]), colour, item.new)
