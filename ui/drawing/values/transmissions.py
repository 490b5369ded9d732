"""The symbols for cams, non-circular gears, cables and steered links."""

import cmath
import math
from collections import deque
from collections.abc import Iterator

import numpy as np

from constructions.graph.build_nodes import BUILD
from geodesign.geometry.curves import Curve
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Array, cross, dot, rotor
from geodesign.mechanism.elements.cam import parted
from geodesign.mechanism.elements.noncircular import paired
from geodesign.mechanism.model import Cable, Cam, NonCircular, Steered
from ui.drawing.overlays import draw_over, draw_under
from ui.drawing.scene import Item, Scene, extent_of
from ui.drawing.sketch import Sketch, simplified
from ui.drawing.symbols.elements import draw_wheel, stroke_width
from ui.drawing.symbols.links import link_colour
from ui.drawing.theme import faded, mixed
from ui.drawing.values.cams import mark_faults

_SAMPLES = 361
_ROUND = np.exp(1j * np.linspace(0, math.tau, 73))
_rims: deque[tuple[Curve, Array]] = deque(maxlen=8)


def _rim(curve: Curve) -> Array:
    for known, rim in tuple(_rims):
        if known is curve:
            return rim
    _rims.append((curve, rim := curve.sample(_SAMPLES)))
    return rim


def rims(scene: Scene, value: Cam | NonCircular | Cable) -> list[tuple[str, Array]]:
    """The outline of each of its wheels as drawn, with its link."""
    if isinstance(value, Cam):
        return [(value.link, _rim(value.profile))]
    first, second = map(scene.drawn_at, value.centres)
    if isinstance(value, Cable):
        return [(link, at + value.radius * _ROUND) for link, at in zip(value.pulleys, (first, second), strict=True)]
    pair, rim = paired(value.pitch, (first, second)), _rim(value.pitch)
    meshes = pair.compass.sound and np.abs(rim - first).max() < pair.distance
    return [(value.links[0], rim), *([(value.links[1], _rim(pair.mate))] if meshes else [])]


def _is_built(scene: Scene) -> bool:
    return scene.design.machine is not None and any(item.name == BUILD for item in scene.items)


def _now(sketch: Sketch, scene: Scene, link: str, points: Array) -> Array:
    turn, shift = scene.placement(link)
    return sketch.pixel(points * turn + shift)


@draw_under.register
def _discs(value: Cam | NonCircular, sketch: Sketch, scene: Scene, item: Item) -> None:
    if _is_built(scene) and item.name not in scene.selected:
        return
    centres = [value.centre] if isinstance(value, Cam) else value.centres
    for (link, rim), centre in zip(rims(scene, value), centres, strict=False):
        colour, pixels = link_colour(sketch, scene, link), _now(sketch, scene, link, rim)
        sketch.pen(colour, stroke_width(scene, item) + 0.5, faded(colour, 0.16))
        sketch.polygon(simplified(pixels))
        sketch.pen(colour)
        hub = sketch.pixel(scene.carried(link, scene.drawn_at(centre)))
        sketch.line(hub, complex(pixels[0]))
        if isinstance(value, NonCircular):
            way = np.append(0, np.cumsum(np.abs(np.diff(pixels))))
            teeth = np.interp(np.linspace(0, way[-1], min(max(round(way[-1] / 18), 8), 90)), way, pixels)
            sketch.lines(teeth, teeth + 5 * np.exp(1j * np.angle(hub - teeth)))


@draw_over.register
def _follower(cam: Cam, sketch: Sketch, scene: Scene, item: Item) -> None:
    # A tool's preview shows a new cam over the run of the design without it.
    if scene.run.analysis and cam.name in (results := scene.run.analysis.results).followers:
        rim = _now(sketch, scene, cam.link, results.followers[cam.name].contact)
        mark_faults(sketch, rim, parted(results.contact_force(cam.name)), "contact lost")
    if _is_built(scene):
        return
    colour, point, centre = link_colour(sketch, scene, cam.follower), *map(scene.drawn_at, (cam.point, cam.centre))
    at, turn = sketch.pixel(scene.carried(cam.follower, point)), scene.placement(cam.follower)[0]
    sketch.pen(colour, stroke_width(scene, item) + 0.3, mixed(colour, sketch.theme.paper, 0.3))
    if cam.face is not None:
        along = rotor(cam.face)
        half = 1.05 * float(np.abs(cam.profile.sample(37) - centre).max()) * sketch.view.scale / 1.5
        back, way = -6j * math.copysign(1, cross(along, point - centre)), (along * turn).conjugate()
        sketch.polygon([at + way * corner for corner in (-half, half, half + back, back - half)])
    elif cam.roller:
        sketch.circle(at, cam.roller * sketch.view.scale)
    else:
        way = rotor(-cmath.phase((point - centre) * turn))
        sketch.polygon([at, at + way * (22 + 7j), at + way * (22 - 7j)])


@draw_under.register
def _cable(cable: Cable, sketch: Sketch, scene: Scene, item: Item) -> None:
    first, second = (sketch.pixel(scene.place(centre)) for centre in cable.centres)
    if _is_built(scene) or abs(second - first) < COINCIDENT:
        return
    for link, centre in zip(cable.pulleys, cable.centres, strict=True):
        draw_wheel(sketch, scene, item, link, scene.drawn_at(centre), cable.radius)
    along, radius = (second - first) / abs(second - first), cable.radius * sketch.view.scale
    sketch.pen(sketch.theme.ink, stroke_width(scene, item) + 0.8, sketch.theme.ink)
    for point in cable.points:
        at = sketch.pixel(scene.place(point))
        clamp = first + along * complex(dot(along, at - first), math.copysign(radius, cross(along, at - first)))
        sketch.line(at, clamp)
        sketch.polygon([clamp + along * corner for corner in (-7 - 3j, 7 - 3j, 7 + 3j, -7 + 3j)])
    sketch.pen(sketch.theme.ink, stroke_width(scene, item) + 0.8)
    for at, side in ((first, 1), (second, -1)):
        sketch.line(first + 1j * side * along * radius, second + 1j * side * along * radius, avoid=True)
        sketch.arc(at, radius, side * math.pi / 2 - cmath.phase(along), math.pi)


@draw_over.register
def _steered(steered: Steered, sketch: Sketch, scene: Scene, item: Item) -> None:
    """An arrow for each of its three actuators."""
    at = sketch.pixel(scene.place(steered.point))
    ink = sketch.theme.handle if item.name in scene.selected else sketch.theme.ink
    for way in (1, -1j):
        sketch.pen(ink, 1.4)
        sketch.line(at + way * 12, at + way * 34, avoid=True)
        sketch.arrowhead(at + way * 40, way)
    sketch.pen(ink, 1.4)
    sketch.turning_arrow(at, 24, 0.8 * math.pi, 0.9 * math.pi)


@extent_of.register
def _extent(value: Cam | NonCircular | Cable, scene: Scene) -> Iterator[Array]:
    for link, rim in rims(scene, value):
        yield scene.swept(link, rim[::6])
    if isinstance(value, Cam):
        yield scene.swept(value.follower, scene.drawn_at(value.point) + value.roller * _ROUND[::9])
