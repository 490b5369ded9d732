"""Whether two flat things, each moving with its link, ever come near each other as seen from above."""

from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from geodesign.geometry.vectors import Array, Point, as_xy
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.parts.outlines.standard import hull
from geodesign.parts.pieces import Part, Piece
from geodesign.parts.plates import WALL
from geodesign.parts.solids import Fold, plane_of

if TYPE_CHECKING:
    from shapely import Geometry


class Envelope(NamedTuple):
    """Everything within `radius` of a convex polygon, between two heights. The polygon may be a line or a point."""

    link: str
    corners: tuple[Point, ...]
    radius: float
    low: float
    high: float
    hollow: bool = False
    """Only its rim is there, as of a belt or a ring."""
    about: Point | None = None
    """Of a screw: the pin that it circles, and is known to clear."""

    @classmethod
    def of(cls, link: str, piece: Piece) -> "Envelope | None":
        """None for a thing of unknown shape."""
        heights = piece.z, piece.z + piece.height
        if piece.shape:
            if circle := piece.shape.outline.circle:
                return cls(link, (circle.centre,), circle.radius, *heights)
            return cls(link, tuple(hull(piece.shape.outline.flattened(WALL / 4))), WALL / 4, *heights)
        if isinstance(piece, Part) or not piece.diameter:
            return None
        return cls(link, (piece.axis,), piece.diameter / 2, *heights)


def seen_from(poses: LinkPoses, viewer: str, link: str, points: Array) -> Array:
    """The paths of a link's points, as they pass over the viewer as it is drawn: a row for each point."""
    return np.asarray((poses.path(link, points[:, None]) - poses.shifts[viewer]) / poses.rotors[viewer])


@lru_cache(maxsize=1024)
def _core(corners: tuple[Point, ...], hollow: bool) -> "Geometry":
    import shapely

    kind = shapely.Point if len(corners) == 1 else shapely.LineString if len(corners) == 2 else shapely.LinearRing
    line = kind(as_xy(np.array(corners)))
    core = shapely.Polygon(line) if isinstance(line, shapely.LinearRing) and not hollow else line
    shapely.prepare(core)
    return core


class Sweeps:
    def __init__(self, poses: LinkPoses, folds: Sequence[Fold]) -> None:
        self._poses, self._folds = poses, folds
        self._known: dict[tuple[Envelope, Envelope], bool] = {}

    def candidates(self, envelopes: Sequence[Envelope], gap: float) -> Array:
        """For each two, whether the circles round them ever come near. What is in different planes does not count."""
        centres = [complex(np.mean(envelope.corners)) for envelope in envelopes]
        radii = [
            max(abs(corner - at) for corner in s.corners) + s.radius for s, at in zip(envelopes, centres, strict=True)
        ]
        paths = np.array([self._poses.path(envelope.link, at) for envelope, at in zip(envelopes, centres, strict=True)])
        reach = radii + np.abs(np.diff(paths)).max(axis=1) / 2
        planes = np.array([id(plane_of(envelope.link, self._folds)) for envelope in envelopes])
        near = np.array(
            [np.abs(paths - path).min(axis=1) < reach + own + gap for path, own in zip(paths, reach, strict=True)]
        )
        return np.asarray(near & (planes[:, None] == planes))

    def meet(self, first: Envelope, second: Envelope, gap: float) -> bool:
        """Whether they ever come within `gap`, whatever their heights."""
        key = first._replace(low=0, high=0), second._replace(low=0, high=0)
        if key not in self._known:
            self._known[key] = self._within(first, second, first.radius + second.radius + gap)
        return self._known[key]

    def _within(self, first: Envelope, second: Envelope, distance: float) -> bool:
        """Two convex things that start apart can only meet by a corner of one running into the other."""
        import shapely

        def runs_into(mover: Envelope, still: Envelope) -> bool:
            paths = shapely.linestrings(as_xy(seen_from(self._poses, still.link, mover.link, np.array(mover.corners))))
            return bool(shapely.dwithin(_core(still.corners, still.hollow), paths, distance).any())

        if shapely.dwithin(_core(first.corners, first.hollow), _core(second.corners, second.hollow), distance):
            return True
        if first.link == second.link:
            return False
        if len(first.corners) == 1:
            return runs_into(first, second)
        return (len(second.corners) > 1 and runs_into(first, second)) or runs_into(second, first)
