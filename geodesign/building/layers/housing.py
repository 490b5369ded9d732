"""The outline that a machine's added parts must stay in as they move."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import TINY
from geodesign.geometry.vectors import Array, Point, as_xy
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.mechanism.model import GROUND
from geodesign.parts.pieces import Piece
from geodesign.parts.shapes import Shape
from geodesign.parts.solids import Solid

if TYPE_CHECKING:
    from shapely import Polygon
    from shapely.geometry.base import BaseGeometry

_FIT = 2e-5
"""Of the polygons that stand for arcs."""
_SEARCH_FIT, _COARSE = 1e-4, 48
"""The same in a search for room, and the positions that this tries first."""
_SPACING, _MOST_SAMPLES = 0.002, 600
"""Of the points along a piece's outline."""


class Trespass(NamedTuple):
    """A piece that leaves the housing, where it is furthest out."""

    link: str
    piece: Piece
    distance: float
    frame: int
    at: Point

    def __str__(self) -> str:
        return f"the {self.piece.name.partition(',')[0]} of {self.link} leaves it by {self.distance * 1e3:.1f} mm"


@dataclass(frozen=True, eq=False)
class Housing:
    """In fixed coordinates, and the same at every height. Its holes are things that stand inside it."""

    shape: Shape

    def __post_init__(self) -> None:
        if not (self._region.is_valid and self._region.area):
            raise NoSolution("the housing crosses itself, or encloses nothing. Give its corners in order round it.")

    @cached_property
    def _region(self) -> "Polygon":
        import shapely

        shapely.prepare(region := self.shape.polygon(_FIT))
        return region

    @cached_property
    def _wall(self) -> "BaseGeometry":
        return self._region.simplify(_SEARCH_FIT).boundary

    def _inward(self, points: Array) -> tuple[Array, Array]:
        """How deep inside each point is, and the direction in which that grows."""
        import shapely

        lines = shapely.shortest_line(shapely.points(as_xy(points.ravel())), self._wall)
        ends = shapely.get_coordinates(lines) @ [1, 1j]
        away = (ends[::2] - ends[1::2]).reshape(points.shape)
        side = np.where(shapely.contains_xy(self._region, points.real, points.imag), 1, -1)
        return side * np.abs(away), side * away / (np.abs(away) + TINY)

    def depths(self, poses: LinkPoses, link: str, points: Array) -> tuple[Array, Array]:
        """The least of that over the motion, for a link's points as drawn. Many are tried in fewer positions."""
        step = max(len(poses) // _COARSE, 1) if len(points) > 1 else 1
        depths, ways = self._inward(poses.path(link, points[:, None])[:, ::step])
        rows, worst = np.arange(len(points)), depths.argmin(axis=1)
        return depths[rows, worst], ways[rows, worst] / poses.rotors[link][::step][worst]

    def trespasses(self, poses: LinkPoses, solids: Sequence[Solid]) -> tuple[Trespass, ...]:
        """Of the finished pieces that move, at each position, the worst first. It knows nothing of any search."""
        found = (each for solid in solids if solid.shaped and solid.link != GROUND for each in self._out(poses, solid))
        return tuple(sorted(found, key=lambda each: -round(each.distance, 6)))

    def _out(self, poses: LinkPoses, solid: Solid) -> Iterator[Trespass]:
        import shapely

        polygon = solid.shape.polygon(_FIT)
        rim = shapely.get_coordinates(polygon.exterior.segmentize(_SPACING)) @ [1, 1j]
        paths = poses.path(solid.link, rim[:: len(rim) // _MOST_SAMPLES + 1, None])
        points, frames = np.nonzero(~shapely.contains_xy(self._region, paths.real, paths.imag))
        places = paths[points, frames]
        distances = np.asarray(shapely.distance(self._region, shapely.points(places.real, places.imag)))
        if len(places) and distances.max() > 2 * _FIT:
            worst = distances.argmax()
            yield Trespass(solid.link, solid.piece, float(distances[worst]), int(frames[worst]), complex(places[worst]))
            return
        # A thin rib or a post of the housing can slip between the points, or lie wholly under the piece.
        corners = shapely.get_coordinates(self._wall) @ [1, 1j]
        seen = (corners[:, None] - poses.shifts[solid.link]) / poses.rotors[solid.link]
        points, frames = np.nonzero(shapely.contains_xy(polygon.buffer(-_SEARCH_FIT), seen.real, seen.imag))
        if len(points):
            distances = np.asarray(shapely.distance(polygon.boundary, shapely.points(as_xy(seen[points, frames]))))
            worst = distances.argmax()
            at = complex(corners[points[worst]])
            yield Trespass(solid.link, solid.piece, float(distances[worst]), int(frames[worst]), at)
