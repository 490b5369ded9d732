"""A spatial mechanism in plan or from the side, where it is in the current frame."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from constructions import Design
from constructions.values.folds import LOOKS, Folding, Projection, folds_among
from geodesign.geometry.planes import Plane
from geodesign.geometry.tolerances import PRISM_FIT
from geodesign.geometry.vectors import Array, as_xy
from geodesign.mechanism.model import GROUND
from geodesign.parts.pieces import Hardware, Part
from geodesign.parts.solids import Solid, plane_of
from ui.drawing.overlays import draw_over
from ui.drawing.scene import Item, Scene, extent_of
from ui.drawing.sketch import Sketch
from ui.drawing.symbols.links import link_colour
from ui.drawing.theme import mixed

_HASTY_FIT = 0.5
"""Pixels by which an outline may be out during a drag."""
_foldings: WeakKeyDictionary[Design, Folding] = WeakKeyDictionary()


def _folding(design: Design) -> Folding:
    if design not in _foldings:
        _foldings[design] = Folding(design.assemblies, folds_among(design.values.values()))
    return _foldings[design]


def _skeleton(folding: Folding, link: str) -> Array:
    """A link's points as drawn, then its masses that have no shape."""
    assembly = folding.links[link]
    masses = [piece.body.centre for piece in assembly.pieces if isinstance(piece, Hardware) and not piece.height]
    return np.array([*assembly.points.values(), *masses], dtype=complex)


@extent_of.register
def _extent(value: Projection, scene: Scene) -> Iterable[Array]:
    folding, link_poses = _folding(scene.design), scene.run.link_poses

    def placing(link: str) -> tuple[Array, Array]:
        if link_poses is None or link not in link_poses.rotors:
            return np.ones((1, 1)), np.zeros((1, 1))
        frames = np.linspace(0, len(link_poses) - 1, 7).astype(int)
        return link_poses.rotors[link][frames, None], link_poses.shifts[link][frames, None]

    def places() -> Iterator[Array]:
        for solid in folding.solids:
            if isinstance(solid.piece, Part):
                yield solid.moved(solid.corners, *placing(solid.link))
        for link in folding.links:
            rotor, shift = placing(link)
            yield plane_of(link, folding.folds).place(rotor * _skeleton(folding, link) + shift)

    return [value.seen(np.concatenate([each.reshape(-1, 3) for each in (np.empty((0, 3)), *places())]))[0]]


@draw_over.register
def _draw(value: Projection, sketch: Sketch, scene: Scene, item: Item) -> None:
    folding, theme = _folding(scene.design), sketch.theme
    sketch.painter.setOpacity(item.drawn)
    drawn = [*_solids(value, sketch, scene, folding), *_skeletons(value, sketch, scene, folding)]
    sketch.painter.setOpacity(1.0)
    if len(pixels := np.concatenate([np.empty(0), *drawn])):
        sketch.labels.avoid(pixels)
        under = complex(sketch.pixel(value.origin).real, pixels.imag.max() + 8)
        sketch.labels.beside(item.label or LOOKS[value.look][0], [under], [1j], theme.ink, True)


def _solids(view: Projection, sketch: Sketch, scene: Scene, folding: Folding) -> Iterator[Array]:
    """From the furthest to the nearest, each as the outline of its hull."""
    theme = sketch.theme
    tolerance = max(PRISM_FIT, _HASTY_FIT / sketch.view.scale) if sketch.hasty else PRISM_FIT
    for solid, hull in _hulls(view, scene, _prisms(folding, tolerance)):
        pixels = sketch.pixel(hull)
        if isinstance(solid.piece, Part):
            colour = link_colour(sketch, scene, solid.link)
            shade = 0.13 if solid.link == GROUND else 0.3 if solid.piece.stock.density < 5000 else 0.62
        else:
            colour, shade = theme.metal, 0.4
        sketch.pen(colour, 1.0, mixed(colour, theme.paper, shade))
        sketch.polygon(pixels)
        yield pixels


class _Prisms(NamedTuple):
    """Those of one link that are drawn in one plane, with all their corners as places and heights in the link's."""

    solids: list[Solid]
    counts: list[int]
    corners: tuple[Array, Array]


@lru_cache(maxsize=2)
def _prisms(folding: Folding, tolerance: float) -> list[_Prisms]:
    groups: dict[tuple[str, Plane], list[Solid]] = {}
    for solid in folding.solids:
        if solid.shaped:
            groups.setdefault((solid.link, solid.plane), []).append(solid)
    found = []
    for (_, plane), solids in groups.items():
        rings = [solid.shape.outline.flattened(tolerance) for solid in solids]
        sizes, levels = np.repeat([*map(len, rings)], 2), [level for each in solids for level in (each.low, each.high)]
        places = plane.place(np.array([at for ring in rings for at in 2 * ring]), np.repeat(levels, sizes))
        found.append(_Prisms(solids, [2 * len(ring) for ring in rings], solids[0].moves_in.local(places)))
    return found


def _hulls(view: Projection, scene: Scene, prisms: list[_Prisms]) -> list[tuple[Solid, Array]]:
    import shapely

    if not prisms:
        return []
    moved = [solids[0].moved(corners, *scene.placement(solids[0].link)) for solids, _, corners in prisms]
    points, near = view.seen(np.concatenate(moved))
    solids = [solid for each in prisms for solid in each.solids]
    counts = [count for each in prisms for count in each.counts]
    owners = np.repeat(np.arange(len(solids)), counts)
    hulls = shapely.convex_hull(shapely.linestrings(as_xy(points), indices=owners))
    corners, ends = (
        shapely.get_coordinates(hulls).view(complex)[:, 0],
        [0, *shapely.get_num_coordinates(hulls).cumsum()],
    )
    order = np.argsort(np.bincount(owners, near) / counts, kind="stable")
    return [(solids[index], corners[ends[index] : ends[index + 1]]) for index in order.tolist()]


def _skeletons(view: Projection, sketch: Sketch, scene: Scene, folding: Folding) -> Iterator[Array]:
    """Links without parts, as lines between their pins and point masses."""
    shaped = {solid.link for solid in folding.solids if isinstance(solid.piece, Part)}
    for link in (link for link in folding.links if link not in shaped):
        rotor, shift = scene.placement(link)
        places = plane_of(link, folding.folds).place(rotor * _skeleton(folding, link) + shift)
        pixels, pins = sketch.pixel(view.seen(places)[0]), len(folding.links[link].points)
        colour = link_colour(sketch, scene, link)
        sketch.pen(colour, 1.0 if link == GROUND else 3.0, dashed=link == GROUND)
        for pixel in pixels[1:].tolist():
            sketch.line(complex(pixels[0]), pixel)
        for index, pixel in enumerate(pixels.tolist()):
            sketch.pen(sketch.theme.ink, 1.0, sketch.theme.paper if index < pins else colour)
            sketch.circle(pixel, 3.0 if index < pins else 5.5)
        yield pixels
