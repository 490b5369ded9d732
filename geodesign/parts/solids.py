"""Pieces in space: each at its height, in its plane. The shaking and the collisions are both found from these."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geodesign.geometry.figures import Line
from geodesign.geometry.planes import PAPER, Plane
from geodesign.geometry.tolerances import PRISM_FIT
from geodesign.geometry.vectors import Array
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import Part, Piece, keeps_height
from geodesign.parts.shapes import Shape


@dataclass(frozen=True, eq=False)
class Fold:
    """A spatial mechanism is drawn unfolded. A fold says how some links are really turned out of the drawing."""

    axis: Line
    plane: Plane
    links: tuple[str, ...]
    pieces: tuple[Piece, ...]
    """Of other links, which do not turn."""


@dataclass(frozen=True, eq=False)
class Solid:
    """A piece of a link, as a prism on its plane."""

    link: str
    piece: Piece
    middle: float
    """The height of its centre of mass."""
    plane: Plane = PAPER
    """That it is drawn in."""
    moves_in: Plane = PAPER
    """Its link's."""

    @property
    def low(self) -> float:
        return self.piece.z

    @property
    def high(self) -> float:
        return self.piece.z + self.piece.height

    @property
    def shaped(self) -> bool:
        """Whether it is known what room it takes up."""
        return isinstance(self.piece, Part) or bool(self.piece.height and (self.piece.shape or self.piece.diameter))

    @cached_property
    def shape(self) -> Shape:
        piece = self.piece
        if isinstance(piece, Part):
            return piece.shape
        return piece.shape or Shape(Contour.round(piece.axis, piece.diameter / 2))

    @cached_property
    def corners(self) -> tuple[Array, Array]:
        """Round both faces."""
        return self.stacked(np.array(self.shape.outline.flattened(PRISM_FIT)), (self.low, self.high))

    def stacked(self, ring: Array, levels: Sequence[float] | Array) -> tuple[Array, Array]:
        """Points of its drawing at each of some heights, as places and heights in its link's plane."""
        return self.moves_in.local(self.plane.place(np.tile(ring, len(levels)), np.repeat(levels, len(ring))))

    def moved(self, points: tuple[Array, Array], rotor: Array | complex, shift: Array | complex) -> Array:
        """Points of its link's plane in space, once the link has taken each p to `rotor·p + shift`."""
        return self.moves_in.place(rotor * points[0] + shift, points[1])


def plane_of(link: str, folds: Sequence[Fold]) -> Plane:
    return next((fold.plane for fold in reversed(folds) if link in fold.links), PAPER)


def solids_of(links: Mapping[str, Sequence[Piece]], folds: Sequence[Fold] = ()) -> tuple[Solid, ...]:
    """A piece without a height lies in its plane if it has one or anything is folded, else in its link's first part."""
    folded = {id(piece): fold.plane for fold in folds for piece in fold.pieces}
    found = []
    for link, pieces in links.items():
        moves_in, plate = plane_of(link, folds), next((piece for piece in pieces if isinstance(piece, Part)), None)
        for piece in pieces:
            placed = piece.height or piece.z or piece.plane or folds or keeps_height(piece)
            level = piece if placed else plate or piece
            plane = piece.plane or folded.get(id(piece), moves_in)
            found.append(Solid(link, piece, level.centre_z, plane, moves_in))
    return tuple(found)
