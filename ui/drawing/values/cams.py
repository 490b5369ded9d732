"""The stations of a cam's construction, and the places on its rim that are undercut or where its follower lets go."""

from collections.abc import Iterator

import numpy as np

from constructions.diagrams import Stations
from geodesign.cams.profiles import CamProfile
from geodesign.cams.undercut import undercut
from geodesign.geometry.vectors import Array
from ui.drawing.overlays import draw_over
from ui.drawing.scene import Item, Scene, extent_of
from ui.drawing.sketch import Sketch
from ui.drawing.symbols.figures import colour_of
from ui.drawing.theme import faded


@draw_over.register
def _stations(stations: Stations, sketch: Sketch, scene: Scene, item: Item) -> None:
    colour, count = colour_of(sketch, scene, item), round(item.drawn * len(stations.lines))
    sketch.pen(colour if item.new else faded(colour, 0.7), 1.0 + item.new * 0.3 + stations.heavy * 1.6)
    for lines in stations.lines[:count]:
        for line in lines:
            sketch.polyline(sketch.pixel(line), avoid=True)
    sketch.pen(sketch.theme.paper, 1.0, colour if item.new else sketch.theme.ink)
    for point in stations.points[:count]:
        sketch.circle(sketch.pixel(point), 3.4)
    for index, point in enumerate(stations.numbered[:count]):
        away = sketch.pixel(point) - sketch.pixel(stations.centre)
        way = away / (abs(away) or 1)
        ink = colour if item.new else sketch.theme.soft
        sketch.labels.beside(str(index), [sketch.pixel(point) + 3 * way], [way], ink, False)


@extent_of.register
def _extent(stations: Stations, scene: Scene) -> Iterator[Array]:
    yield np.concatenate([line for lines in stations.lines for line in lines])


def mark_faults(sketch: Sketch, pixels: Array, faulty: Array, words: str) -> None:
    """Each run of faulty pixels, heavily, with a ring round it if it is too small to see."""
    for start, stop in np.flatnonzero(np.diff(faulty, prepend=False, append=False)).reshape(-1, 2):
        run = pixels[start:stop]
        middle, small = complex(run[len(run) // 2]), np.abs(run - run[0]).max() < 20
        sketch.pen(sketch.theme.bad, 4.0)
        sketch.polyline(run, avoid=True)
        if small:
            sketch.pen(sketch.theme.bad, 1.5)
            sketch.circle(middle, 14)
        sketch.labels.around(words, middle, sketch.theme.bad, True, 17 if small else 9)


@draw_over.register
def _undercut(profile: CamProfile, sketch: Sketch, scene: Scene, item: Item) -> None:
    if item.drawn == 1 and (where := undercut(profile)).any():
        mark_faults(sketch, sketch.pixel(profile.at(profile.lift.angles)[0]), where, "undercut")
