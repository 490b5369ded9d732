"""A spatial mechanism is drawn unfolded. Its folds say how each link, or piece, is really turned out of the drawing."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from constructions.values import Assembly, Value
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.planes import PAPER, Plane
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.mechanism.model import GROUND
from geodesign.mechanism.motion import Motion
from geodesign.mechanism.spatial import Solid, SpatialLoads, spatial_loads
from geodesign.parts.pieces import Part, Piece
from geodesign.parts.prisms import Prism, clashes

_TRIED = 25
"""Positions in which pieces are tried against each other."""

LOOKS = {
    "plan": ("Plan", np.array([[1.0, 0, 0], [0, 0, -1], [0, 1, 0]])),
    "side": ("From the right", np.array([[0.0, 0, -1], [0, 1, 0], [1, 0, 0]])),
    "front": ("From the front", np.eye(3)),
}
"""Each view's title, and the directions that are to its right, up, and towards the eye."""


@dataclass(frozen=True, eq=False)
class Fold:
    plane: Plane
    links: tuple[str, ...]
    pieces: tuple[Piece, ...]
    """Of other links, which do not turn."""


@dataclass(frozen=True)
class Projection:
    """The whole mechanism as it is in space, seen from one side."""

    look: str
    origin: Point
    """Where the origin of space is drawn."""

    def seen(self, places: Array) -> tuple[Array, Array]:
        """Where points of space are drawn, and how near to the eye they are."""
        drawn, near = Plane(np.zeros(3), LOOKS[self.look][1]).local(places)
        return self.origin + drawn, near


class Folding:
    def __init__(self, links: Mapping[str, Assembly], values: Iterable[Value]) -> None:
        self.links = links
        self.folds = [value for value in values if isinstance(value, Fold)]
        self.planes = dict.fromkeys([GROUND, *links], PAPER)
        self.planes |= {link: fold.plane for fold in self.folds for link in fold.links}

    @cached_property
    def _pieces(self) -> list[tuple[str, Piece, Plane]]:
        own = {id(piece): fold.plane for fold in self.folds for piece in fold.pieces}
        return [
            (name, piece, own.get(id(piece), self.planes[name]))
            for name, link in self.links.items()
            for piece in link.pieces
        ]

    @cached_property
    def prisms(self) -> list[Prism]:
        """The pieces whose shapes are known."""
        return [
            Prism(link, piece, plane, self.planes[link])
            for link, piece, plane in self._pieces
            if isinstance(piece, Part) or (piece.height and (piece.diameter or piece.shape))
        ]

    def loads(self, motion: Motion) -> SpatialLoads:
        solids = [Solid(link, piece.body, piece.z + piece.height / 2, plane) for link, piece, plane in self._pieces]
        return spatial_loads(motion, self.planes, solids)

    def bare_loads(self, motion: Motion) -> SpatialLoads:
        """Without the counterweights. What is left of each link is taken to be at the height of the whole."""
        solids = []
        for name, link in self.links.items():
            moment = sum(piece.body.mass * (piece.z + piece.height / 2) for piece in link.pieces)
            centre = motion.mechanism.frames[name].place(link.bare.centre)
            body = MassProperties(link.bare.mass, centre, link.bare.inertia)
            solids.append(Solid(name, body, moment / (link.link.mass or 1.0), self.planes[name]))
        return spatial_loads(motion, self.planes, solids)

    def clashes(self, motion: Motion) -> list[str]:
        """A warning for each two links that run into each other."""
        film = LinkPoses.of(motion)
        frames = np.linspace(0, len(film) - 1, _TRIED).astype(int)
        rotors, shifts = ({link: each[frames] for link, each in table.items()} for table in (film.rotors, film.shifts))
        return [
            f"Parts of {first} and {second} run into each other. Move them apart, or shorten the motion."
            for first, second in clashes(self.prisms, rotors, shifts)
        ]
