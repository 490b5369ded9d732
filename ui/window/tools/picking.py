"""Finds what is under the cursor, or inside a box."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from constructions.values import Assembly, Trace
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Angle, Circle, Line, Locus, Pose, Segment
from geodesign.geometry.vectors import Array, Point, nearest_on_segments
from geodesign.mechanism.model import (
    GROUND,
    Cable,
    Cam,
    Drive,
    LinearDrive,
    Load,
    NonCircular,
    Rack,
    Slider,
    Slot,
    Spring,
    Steered,
    Wheels,
)
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.outlines.standard import rounded_hull
from geodesign.parts.pieces import Part
from ui.drawing.scene import Item, Scene
from ui.drawing.symbols.elements import DRIVE_RADIUS, drive_arrow, drive_pivot, guide_pixels, load_arrow
from ui.drawing.symbols.figures import angle_radius
from ui.drawing.symbols.links import BAR_RADIUS, height_of
from ui.drawing.values.transmissions import rims
from ui.drawing.view import View

POINT_REACH, _STROKE_REACH = 10.0, 6.0
"""Pixels."""
_OVER_LINKS = Spring | Load | Drive | Wheels | Rack | Cam | NonCircular | Cable
_ROUND = np.exp(2j * np.pi * np.linspace(0, 1, 91))


def point_at(scene: Scene, view: View, pixel: complex) -> str:
    """Of several in one place, a link's point goes before a loose one, and a later before an earlier."""
    near = [
        (round(distance), item.name not in scene.holders, -order, item.name)
        for order, item in enumerate(scene.items)
        if isinstance(item.value, complex | Pose)
        and (distance := abs(view.pixel(scene.place(item.name)) - pixel)) < POINT_REACH
    ]
    return min(near)[-1] if near else ""


def strokes_at(scene: Scene, view: View, pixel: complex) -> list[str]:
    """The figures and symbols whose lines pass there, the nearest first."""
    found = [(_distance(scene, view, item, pixel), item.name) for item in scene.items]
    return [name for distance, name in sorted(found) if distance < _STROKE_REACH]


def link_at(scene: Scene, view: View, pixel: complex) -> tuple[str, Point] | None:
    """The uppermost moving link there, and where on the drawing the grabbed point of it is."""
    links = [item for item in scene.items if item.name in scene.links and item.name != GROUND and item.value.points]
    for item in sorted(links, key=lambda item: (height_of(item), len(item.value.points) == 1))[::-1]:
        rotor, shift = scene.placement(item.name)
        point = (view.point(pixel) - shift) / rotor
        points = list(item.value.points.values())
        outlines = [piece.outline for piece in item.value.pieces if isinstance(piece, Part)]
        outlines.append(rounded_hull(points, (BAR_RADIUS + 2 if len(points) > 1 else 19) / view.scale))
        if any(_encloses(outline, point, 1 / view.scale) for outline in outlines):
            return item.name, point
    for _, link in sorted(_wheels(scene, view.point(pixel), _STROKE_REACH / view.scale)):
        rotor, shift = scene.placement(link)
        return link, (view.point(pixel) - shift) / rotor
    return None


def _wheels(scene: Scene, point: Point, slack: float) -> Iterator[tuple[float, str]]:
    """The radius and the link of each moving wheel whose face is there."""
    for value in (item.value for item in scene.items):
        wheels = zip(value.radii, value.links, value.centres, strict=True) if isinstance(value, Wheels) else ()
        for radius, link, centre in [(value.radius, value.link, value.centre)] if isinstance(value, Rack) else wheels:
            if link != GROUND and link in scene.links and abs(point - scene.place(centre)) < radius + slack:
                yield radius, link
        for link, rim in rims(scene, value) if isinstance(value, Cam | NonCircular | Cable) else ():
            turn, shift = scene.placement(link)
            if link != GROUND and link in scene.links and _winds(rim * turn + shift - point):
                yield float(np.ptp(rim.real)) / 2, link


def object_at(scene: Scene, view: View, pixel: complex) -> str:
    link = link_at(scene, view, pixel)
    strokes = strokes_at(scene, view, pixel)
    # On a link's body guides and construction lines give way; a wheel's rim stands for its gears or belt.
    over = [name for name in strokes if not link or isinstance(scene.design.values[name], _OVER_LINKS)]
    return point_at(scene, view, pixel) or next(iter(over), link[0] if link else "")


def objects_in(scene: Scene, view: View, corner: complex, opposite: complex) -> list[str]:
    """Those that lie wholly inside the box."""
    middle, half = (corner + opposite) / 2, (opposite - corner) / 2

    def inside(item: Item) -> bool:
        if isinstance(item.value, complex | Pose):
            pixels = np.array([view.pixel(scene.place(item.name))])
        elif isinstance(item.value, Assembly) and item.name != GROUND:
            pixels = np.array([view.pixel(scene.place(point)) for point in item.value.points])
        else:
            pixels = _outline(scene, view, item)
        apart = pixels[np.isfinite(pixels)] - middle
        return bool(
            len(apart) and ((np.abs(apart.real) <= abs(half.real)) & (np.abs(apart.imag) <= abs(half.imag))).all()
        )

    return [item.name for item in scene.items if inside(item)]


def _distance(scene: Scene, view: View, item: Item, pixel: complex) -> float:
    value, point = item.value, view.point(pixel)
    if isinstance(value, Line):
        return abs(value.foot(point) - point) * view.scale
    if isinstance(value, Circle):
        return abs(abs(point - value.centre) - value.radius) * view.scale
    pixels = _outline(scene, view, item)
    starts, spans = pixels[:-1], np.diff(pixels)
    distances = np.abs(nearest_on_segments(starts, spans, pixel) - pixel)
    return float(np.nan_to_num(distances, nan=np.inf).min(initial=np.inf))


def _outline(scene: Scene, view: View, item: Item) -> Any:
    """The line by which an object is picked, as an array of pixels."""
    match value := item.value:
        case Segment():
            return view.pixel(np.array([value.start, value.end]))
        case Circle():
            return view.pixel(value.centre + value.radius * _ROUND)
        case Curve():
            return view.pixel(value.sample(400))
        case Locus():
            return view.pixel(value.points)
        case Angle():
            return view.pixel(value.vertex) + angle_radius(value) * np.exp(
                -1j * (value.start + np.linspace(0, value.size, 20))
            )
        case Trace() if scene.run.link_poses and value.link in scene.run.link_poses.rotors:
            return view.pixel(scene.run.link_poses.path(value.link, value.point))
        case Spring():
            return view.pixel(np.array([scene.place(point) for point in value.points]))
        case Wheels():
            wheels = [
                view.pixel(scene.place(centre) + radius * _ROUND)
                for centre, radius in zip(value.centres, value.radii, strict=True)
            ]
            return np.concatenate([wheels[0], [np.nan], wheels[1]])
        case Rack():
            return view.pixel(scene.place(value.centre) + value.radius * _ROUND)
        case Cam() | NonCircular() | Cable():
            now = [(scene.placement(link), rim) for link, rim in rims(scene, value)]
            return np.concatenate([np.append(view.pixel(rim * turn + shift), np.nan) for (turn, shift), rim in now])
        case Steered():
            return view.pixel(scene.place(value.point)) + np.array([40, 0, -40j])
        case Slider() | Slot():
            pixels = guide_pixels(scene, view, value)
            side = 13j * (pixels[-1] - pixels[0]) / abs(pixels[-1] - pixels[0]) if isinstance(value, Slider) else 0
            return np.concatenate([pixels + side, [np.nan], pixels - side])
        case Load():
            return load_arrow(scene, view, value)
        case LinearDrive():
            return drive_arrow(scene, view, value)
        case Drive() if (pivot := drive_pivot(scene, value)) is not None:
            return view.pixel(pivot) + DRIVE_RADIUS * np.exp(-1j * np.linspace(0.4, np.pi - 0.4, 12))
    return np.empty(0, dtype=complex)


def _encloses(contour: Contour, point: Point, tolerance: float) -> bool:
    return _winds(np.array(contour.flattened(tolerance)) - point)


def _winds(spokes: Array) -> bool:
    return bool(abs(np.angle(np.roll(spokes, -1) * spokes.conjugate()).sum()) > np.pi)
