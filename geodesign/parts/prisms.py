"""Pieces as prisms in space, and which of them run into each other."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from geodesign.geometry.planes import Plane
from geodesign.geometry.tolerances import PRISM_FIT, TOUCHING
from geodesign.geometry.vectors import Array
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import Part, Piece
from geodesign.parts.shapes import Shape

_SPACING = 0.003
"""Metres between the points of an edge that are tried."""


@dataclass(frozen=True, eq=False)
class Prism:
    link: str
    piece: Piece
    plane: Plane
    """That it is drawn in."""
    moves_in: Plane
    """Its link's."""

    @cached_property
    def shape(self) -> Shape:
        piece = self.piece
        if isinstance(piece, Part):
            return piece.shape
        return piece.shape or Shape(Contour.round(piece.axis, piece.diameter / 2), ())

    @property
    def _heights(self) -> tuple[float, float]:
        return self.piece.z, self.piece.z + self.piece.height

    @cached_property
    def corners(self) -> tuple[Array, Array]:
        """Round both faces, in its link's plane."""
        return self._stacked(np.array(self.shape.outline.flattened(PRISM_FIT)), self._heights)

    def _stacked(self, ring: Array, levels: Sequence[float] | Array) -> tuple[Array, Array]:
        return self.moves_in.local(self.plane.place(np.tile(ring, len(levels)), np.repeat(levels, len(ring))))

    def moved(self, points: tuple[Array, Array], rotor: Array | complex, shift: Array | complex) -> Array:
        """Points of its link's plane in space, once the link has taken each p to `rotor·p + shift`."""
        return self.moves_in.place(rotor * points[0] + shift, points[1])

    @cached_property
    def _inside(self) -> Any:
        return self.shape.interior()

    @cached_property
    def skin(self) -> tuple[Array, Array]:
        ring = np.array(self.shape.polygon(PRISM_FIT).exterior.segmentize(_SPACING).coords) @ [1, 1j]
        low, high = self._heights
        return self._stacked(ring, np.linspace(low, high, min(int((high - low) / _SPACING) + 2, 40)))

    def holds(self, places: Array, rotor: Array, shift: Array) -> bool:
        """Whether any of these points of space is inside it."""
        import shapely

        now, above = self.moves_in.local(places)
        drawn, height = self.plane.local(self.moves_in.place((now - shift) / rotor, above))
        low, high = self._heights
        within = drawn[(low + TOUCHING < height) & (height < high - TOUCHING)]
        return bool(len(within) and shapely.contains_xy(self._inside, within.real, within.imag).any())


def clashes(prisms: Sequence[Prism], rotors: Mapping[str, Array], shifts: Mapping[str, Array]) -> list[tuple[str, str]]:
    """The pairs of links that run into each other in any of the positions given."""

    def placing(prism: Prism, frames: Any) -> tuple[Array, Array]:
        return rotors[prism.link][frames, None], shifts[prism.link][frames, None]

    if not prisms:
        return []
    swept = [prism.moved(prism.corners, *placing(prism, slice(None))) for prism in prisms]
    low, high = np.array([each.min(axis=1) for each in swept]), np.array([each.max(axis=1) for each in swept])
    boxes_meet = (np.minimum(high[:, None], high) - np.maximum(low[:, None], low) > TOUCHING).all(axis=-1)
    found: list[tuple[str, str]] = []
    for row, column in np.argwhere(np.triu(boxes_meet.any(axis=-1), 1)):
        first, second, near = prisms[row], prisms[column], boxes_meet[row, column]
        if first.link == second.link or (first.link, second.link) in found or _apart(first, second):
            continue
        if any(
            other.holds(one.moved(one.skin, *placing(one, near)), *placing(other, near))
            for one, other in ((first, second), (second, first))
        ):
            found.append((first.link, second.link))
    return found


def _apart(first: Prism, second: Prism) -> bool:
    """Whether they move in one plane, at different heights."""
    one, other = first.corners[1], second.corners[1]
    overlap = min(one.max(), other.max()) - max(one.min(), other.min())
    return first.moves_in is second.moves_in and bool(overlap < TOUCHING)
