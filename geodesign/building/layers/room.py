"""Where a link's counterweights have room: inside the housing, and clear of the pins that pass through its plane."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from geodesign.building.layers.housing import Housing
from geodesign.building.layers.sweeps import Envelope, seen_from
from geodesign.geometry.tolerances import TINY, TOUCHING
from geodesign.geometry.vectors import Array, as_xy
from geodesign.mechanism.link_poses import LinkPoses

if TYPE_CHECKING:
    from shapely import Geometry

_AMPLE = 1000.0
_SPARE = 3e-4
"""Beyond the gap, for what a search leaves of an overlap."""


@dataclass(frozen=True, eq=False)
class WeightRoom:
    """Places are in the link's frame."""

    poses: LinkPoses
    link: str
    gap: float
    tail: float
    """Half the width of the link's tails."""
    beyond: float
    """How far a tail's round end has its centre beyond its weight's."""
    housings: Sequence[Housing]
    pins: Sequence[Envelope]
    bodies: Sequence[Envelope] = ()
    """What its discs are to pass on their spacers."""

    @cached_property
    def _paths(self) -> list[tuple["Geometry", float]]:
        """Of the pins of each size, with the distance to keep from them."""
        import shapely

        found: list[tuple[Geometry, float]] = []
        for radius in dict.fromkeys(pin.radius for pin in self.pins):
            paths = np.vstack([self._corner_paths(pin) for pin in self.pins if pin.radius == radius])
            shapely.prepare(lines := shapely.MultiLineString(paths.tolist()))
            found.append((lines, radius + self.gap + _SPARE))
        return found

    @cached_property
    def _swept(self) -> list[tuple["Geometry", float]]:
        """The same for what each body passes over."""
        import shapely

        found: list[tuple[Geometry, float]] = []
        for body in self.bodies:
            places = self._corner_paths(body).swapaxes(0, 1)
            steps = shapely.convex_hull(shapely.linestrings(np.hstack([places[:-1], places[1:]])))
            found.append((shapely.union_all(shapely.buffer(steps, _SPARE)), body.radius + self.gap))
        return found

    def _corner_paths(self, envelope: Envelope) -> Array:
        return as_xy(self._local(seen_from(self.poses, self.link, envelope.link, np.array(envelope.corners))))

    def _local(self, drawn: Array) -> Array:
        frame = self.poses.mechanism.frames[self.link]
        return np.asarray((drawn - frame.origin) * np.exp(-1j * frame.angle))

    def around(self, places: Array) -> tuple[Array, Array]:
        """The radius of the largest disc at each place, and the direction in which that grows."""
        import shapely

        radii, ways = np.full(len(places), _AMPLE), np.zeros(len(places), dtype=complex)
        for lines, clearance in (*self._paths, *self._swept):
            ends = shapely.get_coordinates(shapely.shortest_line(shapely.points(as_xy(places)), lines)) @ [1, 1j]
            away = ends[::2] - ends[1::2]
            rooms = np.abs(away) - clearance
            radii, ways = np.minimum(radii, rooms), np.where(rooms < radii, away / (np.abs(away) + TINY), ways)
        for housing in self.housings:
            frame = self.poses.mechanism.frames[self.link]
            axis = np.exp(1j * frame.angle)
            depths, inward = housing.depths(self.poses, self.link, frame.origin + axis * places)
            depths = depths - self.gap - _SPARE
            radii, ways = np.minimum(radii, depths), np.where(depths < radii, inward / axis, ways)
        return radii, ways

    def beside(self, roots: Array, places: Array) -> tuple[Array, Array]:
        """The room between the pins and a tail from each root to its place, and how that grows as the place moves."""
        import shapely

        rooms, slopes = np.full(len(places), _AMPLE), np.zeros(len(places), dtype=complex)
        lengths = np.abs(places - roots) + TINY
        along = (places - roots) / lengths
        tails = shapely.linestrings(as_xy(np.column_stack([roots, places + self.beyond * along])))
        for lines, clearance in self._paths:
            ends = shapely.get_coordinates(shapely.shortest_line(tails, lines)) @ [1, 1j]
            out, away = np.abs(ends[::2] - roots), ends[::2] - ends[1::2]
            crossed, way = np.abs(away) < TOUCHING, away / (np.abs(away) + TINY)
            # A tail turns about its root, and only its end moves along it. One that a pin crosses can only shrink.
            slope = np.where(crossed, -along, way * np.where(out < lengths, out / lengths, 1.0))
            room = np.where(crossed, out - lengths - self.beyond, np.abs(away)) - clearance - self.tail
            room = np.where(out < TOUCHING, _AMPLE, room)  # that is the plate's own affair
            rooms, slopes = np.minimum(rooms, room), np.where(room < rooms, slope, slopes)
        return rooms, slopes
