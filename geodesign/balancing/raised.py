"""The pieces of links as masses at their heights, from which the rocking couple follows."""

from collections.abc import Iterator, Mapping, Sequence

from geodesign.mechanism.spatial import RaisedMass
from geodesign.parts.pieces import Piece
from geodesign.parts.solids import solids_of


def raised_masses(links: Mapping[str, Sequence[Piece]]) -> Iterator[RaisedMass]:
    for solid in solids_of(links):
        yield RaisedMass(solid.link, solid.piece.body.mass, solid.piece.body.centre, solid.middle, solid.piece.name)
