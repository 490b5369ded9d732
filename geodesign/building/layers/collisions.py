"""Finds what collides, from the finished pieces alone: it knows nothing of how their layers were chosen."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from geodesign.building.layers.sweeps import seen_from
from geodesign.geometry.tolerances import TOUCHING
from geodesign.geometry.vectors import Array, Point, as_xy
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.parts.pieces import Hardware, Piece

if TYPE_CHECKING:
    from shapely import Geometry

_SPACING, _MOST_SAMPLES = 0.002, 1500
"""Of the points along an outline that are tried against another."""


@dataclass(frozen=True)
class Collision:
    links: tuple[str, str]
    pieces: tuple[Piece, Piece]
    frame: int
    """Of the film: the first in which they overlap."""
    at: Point
    z: float

    def __str__(self) -> str:
        names = (piece.name.partition(",")[0] for piece in self.pieces)
        first, second = (f"the {name} of {link}" for name, link in zip(names, self.links, strict=True))
        return f"{first} hits {second}"


@dataclass(frozen=True, eq=False)
class _Thing:
    link: str
    piece: Piece

    @cached_property
    def region(self) -> "Geometry":
        assert self.piece.shape is not None
        return self.piece.shape.interior()

    @cached_property
    def rim(self) -> Array:
        import shapely

        assert self.piece.shape is not None
        points = shapely.get_coordinates(self.piece.shape.polygon(_SPACING / 40).segmentize(_SPACING)) @ [1, 1j]
        return np.asarray(points[:: len(points) // _MOST_SAMPLES + 1])

    @cached_property
    def bounds(self) -> tuple[Point, float]:
        if isinstance(self.piece, Hardware) and not self.piece.shape:
            return self.piece.axis, self.piece.diameter / 2
        centre = complex(self.rim.real.min() + self.rim.real.max(), self.rim.imag.min() + self.rim.imag.max()) / 2
        return centre, float(np.abs(self.rim - centre).max()) + _SPACING


def collisions(film: LinkPoses, links: Mapping[str, Sequence[Piece]]) -> list[Collision]:
    """Round hardware is followed continuously; outlines are compared in each frame."""
    things = [
        _Thing(link, piece)
        for link, pieces in links.items()
        for piece in pieces
        if piece.height and (piece.shape or (isinstance(piece, Hardware) and piece.diameter))
    ]
    things.sort(key=lambda thing: thing.piece.shape is not None)
    found = []
    for row, column in np.argwhere(_candidates(film, things)).tolist():
        first, second = things[row], things[column]
        a, b = first.piece, second.piece
        # A roller is meant to touch its cam.
        if not (a.cam and a.cam == b.cam) and (hit := _hit(film, first, second)):
            middle = (max(a.z, b.z) + min(a.z + a.height, b.z + b.height)) / 2
            found.append(Collision((first.link, second.link), (a, b), *hit, middle))
    return found


def _candidates(film: LinkPoses, things: Sequence[_Thing]) -> Array:
    """For each with each later one: whether they are of two links, share some height, and their bounds come near."""
    links = np.array([thing.link for thing in things])
    low = np.array([thing.piece.z for thing in things])
    high = low + [thing.piece.height for thing in things]
    near = (np.minimum.outer(high, high) - np.maximum.outer(low, low) > TOUCHING) & (links[:, None] != links)
    paths = np.array([film.path(thing.link, thing.bounds[0]) for thing in things])
    radii = np.array([thing.bounds[1] for thing in things])
    for column, thing in enumerate(things):
        rows, (centre, reach) = np.flatnonzero(near[:column, column]), thing.bounds
        seen = (paths[rows] - film.shifts[thing.link]) / film.rotors[thing.link]
        steps = np.abs(np.diff(seen)).max(axis=1)
        near[rows, column] = np.abs(seen - centre).min(axis=1) <= radii[rows] + reach + steps
    return np.asarray(np.triu(near))


def _hit(film: LinkPoses, first: _Thing, second: _Thing) -> tuple[int, Point] | None:
    """The frame and the place. If only one of the two is round, it is the first."""
    import shapely

    (centre, radius), (other, reach) = first.bounds, second.bounds
    if first.piece.shape is None:
        assert isinstance(first.piece, Hardware)
        path = seen_from(film, second.link, first.link, np.array([centre]))[0]
        steps = shapely.linestrings(as_xy(np.column_stack([np.append(path[0], path[:-1]), path])))
        if isinstance(second.piece, Hardware) and second.piece.shape is None:
            room = max(first.piece.bore / 2 - reach, second.piece.bore / 2 - radius)
            hits = shapely.dwithin(shapely.Point(other.real, other.imag), steps, radius + reach - TOUCHING)
            hits &= np.abs(path - other) > room + TOUCHING
        else:
            hits = shapely.dwithin(second.region, steps, radius)
        frame = int(np.argmax(hits))
        return (frame, complex(film.path(first.link, centre)[frame])) if np.any(hits) else None
    places = []
    for mover, still in ((first, second), (second, first)):
        paths = seen_from(film, still.link, mover.link, mover.rim).T
        frames, points = np.nonzero(np.abs(paths - still.bounds[0]) < still.bounds[1])
        near = paths[frames, points]
        for index in np.flatnonzero(shapely.contains_xy(still.region, near.real, near.imag))[:1]:
            places.append((int(frames[index]), complex(film.path(mover.link, mover.rim[points[index]])[frames[index]])))
    return min(places, key=lambda place: place[0], default=None)
