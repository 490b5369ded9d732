"""Finds what collides, from the finished solids alone: it knows nothing of how their layers were chosen."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from geodesign.building.layers.sweeps import seen_from
from geodesign.geometry.planes import Plane
from geodesign.geometry.tolerances import PRISM_FIT, TOUCHING
from geodesign.geometry.vectors import Array, Point, as_xy
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.parts.pieces import Hardware, Piece
from geodesign.parts.solids import Solid

if TYPE_CHECKING:
    from shapely import Geometry

_SPACING, _MOST_SAMPLES = 0.002, 1500
"""Of the points along an outline that are tried against another in its plane."""
_SKIN_SPACING, _MOST_LEVELS, _FRAMES = 0.003, 40, 25
"""Of the points on a solid's sides that are tried against one in another plane, and the positions in which they are."""


@dataclass(frozen=True)
class Collision:
    links: tuple[str, str]
    pieces: tuple[Piece, Piece]
    frame: int
    """Of the poses: the first in which they overlap."""
    at: Point
    z: float
    """Both in the drawing of one of the two."""

    def __str__(self) -> str:
        names = (piece.name.partition(",")[0] for piece in self.pieces)
        pairs = zip(names, self.links, strict=True)
        first, second = (link if name == link else f"the {name} of {link}" for name, link in pairs)
        return f"{first} hits {second}"


@dataclass(frozen=True, eq=False)
class _Sampled:
    """A solid, with what is computed once for all its pairs."""

    solid: Solid

    @property
    def link(self) -> str:
        return self.solid.link

    @property
    def piece(self) -> Piece:
        return self.solid.piece

    @cached_property
    def region(self) -> "Geometry":
        import shapely

        shapely.prepare(region := self.solid.shape.interior())
        return region

    @cached_property
    def rim(self) -> Array:
        import shapely

        points = shapely.get_coordinates(self.solid.shape.polygon(_SPACING / 40).segmentize(_SPACING)) @ [1, 1j]
        return np.asarray(points[:: len(points) // _MOST_SAMPLES + 1])

    @cached_property
    def bounds(self) -> tuple[Point, float]:
        if isinstance(self.piece, Hardware) and not self.piece.shape:
            return self.piece.axis, self.piece.diameter / 2
        centre = complex(self.rim.real.min() + self.rim.real.max(), self.rim.imag.min() + self.rim.imag.max()) / 2
        return centre, float(np.abs(self.rim - centre).max()) + _SPACING

    @cached_property
    def circle(self) -> tuple[Point, float]:
        """One that holds all of its region, closely."""
        import shapely

        corners = shapely.get_coordinates(self.region) @ [1, 1j]
        return self.bounds[0], float(np.abs(corners - self.bounds[0]).max(initial=0)) + TOUCHING

    @cached_property
    def skin(self) -> tuple[Array, Array]:
        solid = self.solid
        ring = np.array(solid.shape.polygon(PRISM_FIT).exterior.segmentize(_SKIN_SPACING).coords) @ [1, 1j]
        levels = min(int(solid.piece.height / _SKIN_SPACING) + 2, _MOST_LEVELS)
        return solid.stacked(ring, np.linspace(solid.low, solid.high, levels))


_Hit = tuple[_Sampled, _Sampled, int, Point, float]


def collisions(poses: LinkPoses, solids: Sequence[Solid]) -> tuple[Collision, ...]:
    """Solids of one plane are compared as outlines, which is quick and close; others as prisms in space."""
    things = [_Sampled(solid) for solid in solids if solid.shaped]
    things.sort(key=lambda thing: thing.piece.shape is not None)
    planes: dict[Plane, list[_Sampled]] = {}
    for thing in things:
        planes.setdefault(thing.solid.plane, []).append(thing)
    hits = [hit for own in planes.values() for hit in _in_one_plane(poses, own)]
    hits += _across_planes(poses, things) if len(planes) > 1 else ()
    return tuple(Collision((a.link, b.link), (a.piece, b.piece), frame, at, z) for a, b, frame, at, z in hits)


def _in_one_plane(poses: LinkPoses, things: Sequence[_Sampled]) -> Iterator[_Hit]:
    """Round hardware is followed continuously; outlines are compared in each frame."""
    for row, column in np.argwhere(_candidates(poses, things)).tolist():
        first, second = things[row], things[column]
        # A roller is meant to touch its cam.
        if not (first.piece.cam and first.piece.cam == second.piece.cam) and (hit := _hit(poses, first, second)):
            low, high = max(first.solid.low, second.solid.low), min(first.solid.high, second.solid.high)
            yield first, second, *hit, (low + high) / 2


def _candidates(poses: LinkPoses, things: Sequence[_Sampled]) -> Array:
    """For each with each later one: whether they are of two links, share some height, and their bounds come near."""
    links = np.array([thing.link for thing in things])
    low = np.array([thing.piece.z for thing in things])
    high = low + [thing.piece.height for thing in things]
    near = (np.minimum.outer(high, high) - np.maximum.outer(low, low) > TOUCHING) & (links[:, None] != links)
    paths = np.array([poses.path(thing.link, thing.bounds[0]) for thing in things])
    radii = np.array([thing.bounds[1] for thing in things])
    for column, thing in enumerate(things):
        rows, (centre, reach) = np.flatnonzero(near[:column, column]), thing.bounds
        seen = (paths[rows] - poses.shifts[thing.link]) / poses.rotors[thing.link]
        steps = np.abs(np.diff(seen)).max(axis=1)
        near[rows, column] = np.abs(seen - centre).min(axis=1) <= radii[rows] + reach + steps
    return np.asarray(np.triu(near))


def _hit(poses: LinkPoses, first: _Sampled, second: _Sampled) -> tuple[int, Point] | None:
    """The frame and the place. If only one of the two is round, it is the first."""
    import shapely

    (centre, radius), (other, reach) = first.bounds, second.bounds
    if first.piece.shape is None:
        assert isinstance(first.piece, Hardware)
        path = seen_from(poses, second.link, first.link, np.array([centre]))[0]
        before = np.append(path[0], path[:-1])
        frames = np.flatnonzero(np.abs(path - other) <= radius + reach + np.abs(path - before))
        steps = np.asarray(shapely.linestrings(as_xy(np.column_stack([before, path]))))[frames]
        if isinstance(second.piece, Hardware) and second.piece.shape is None:
            room = max(first.piece.bore / 2 - reach, second.piece.bore / 2 - radius)
            hits = shapely.dwithin(shapely.Point(other.real, other.imag), steps, radius + reach - TOUCHING)
            hits &= np.abs(path[frames] - other) > room + TOUCHING
        else:
            hits = shapely.dwithin(second.region, steps, radius)
        return next(((int(frame), complex(poses.path(first.link, centre)[frame])) for frame in frames[hits]), None)
    places = []
    for mover, still in ((first, second), (second, first)):
        frames, points, near = _within_reach(poses, mover, still)
        for index in np.flatnonzero(shapely.contains_xy(still.region, near.real, near.imag))[:1]:
            places.append(
                (int(frames[index]), complex(poses.path(mover.link, mover.rim[points[index]])[frames[index]]))
            )
    return min(places, key=lambda place: place[0], default=None)


def _within_reach(poses: LinkPoses, mover: _Sampled, still: _Sampled) -> tuple[Array, Array, Array]:
    """The frames in which a point of the one's rim is in the other's circle, those points, and where it sees them."""
    (centre, radius), (other, reach) = mover.bounds, still.circle
    seen = seen_from(poses, mover.link, still.link, np.array([other]))[0] - centre
    frames = np.flatnonzero(np.abs(seen) <= radius + reach)
    # |p − q|² < reach², as one product of matrices.
    rim, seen = mover.rim - centre, seen[frames]
    products = as_xy(2 * seen) @ as_xy(rim).T
    products -= np.abs(rim) ** 2
    rows, points = np.divmod(np.flatnonzero(products > (np.abs(seen) ** 2 - reach**2)[:, None]), len(rim))
    frames = frames[rows]
    placed = poses.rotors[mover.link][frames] * mover.rim[points] + poses.shifts[mover.link][frames]
    return frames, points, (placed - poses.shifts[still.link][frames]) / poses.rotors[still.link][frames]


def _across_planes(poses: LinkPoses, things: Sequence[_Sampled]) -> Iterator[_Hit]:
    """One hit at most for each two links."""
    frames = np.linspace(0, len(poses) - 1, _FRAMES).astype(int)
    swept = [thing.solid.moved(thing.solid.corners, *_placing(poses, thing.link, frames)) for thing in things]
    low, high = np.array([each.min(axis=1) for each in swept]), np.array([each.max(axis=1) for each in swept])
    boxes_meet = (np.minimum(high[:, None], high) - np.maximum(low[:, None], low) > TOUCHING).all(axis=-1)
    found: set[frozenset[str]] = set()
    for row, column in np.argwhere(np.triu(boxes_meet.any(axis=-1), 1)).tolist():
        first, second, near = things[row], things[column], frames[boxes_meet[row, column]]
        links = frozenset((first.link, second.link))
        if len(links) == 1 or links in found or first.solid.plane is second.solid.plane:
            continue
        if hit := _pierces(poses, first, second, near) or _pierces(poses, second, first, near):
            found.add(links)
            yield first, second, *hit


def _placing(poses: LinkPoses, link: str, frames: Array) -> tuple[Array, Array]:
    return poses.rotors[link][frames, None], poses.shifts[link][frames, None]


def _pierces(poses: LinkPoses, mover: _Sampled, still: _Sampled, frames: Array) -> tuple[int, Point, float] | None:
    """The first of the frames in which a point of the one's sides is inside the other, and where."""
    import shapely

    solid, (rotor, shift) = still.solid, _placing(poses, still.link, frames)
    now, above = solid.moves_in.local(mover.solid.moved(mover.skin, *_placing(poses, mover.link, frames)))
    drawn, height = solid.plane.local(solid.moves_in.place((now - shift) / rotor, above))
    inside = (solid.low + TOUCHING < height) & (height < solid.high - TOUCHING)
    if inside.any():
        inside[inside] = shapely.contains_xy(still.region, drawn[inside].real, drawn[inside].imag)
    for row, column in np.argwhere(inside)[:1].tolist():
        return int(frames[row]), complex(now[row, column]), float(height[row, column])
    return None
