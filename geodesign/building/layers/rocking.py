"""The couple that tilts the base, because the moving masses lie at different heights."""

from collections.abc import Mapping, Sequence

import numpy as np

from geodesign.geometry.vectors import Array
from geodesign.mechanism.motion import Motion
from geodesign.parts.pieces import Part, Piece


def middle_of(piece: Piece, pieces: Sequence[Piece]) -> float:
    """The height of its centre. A thing without one of its own is taken to be in its link's first part."""
    if not (piece.height or piece.z):
        piece = next((other for other in pieces if isinstance(other, Part)), piece)
    return piece.z + piece.height / 2


def rocking_couple(motion: Motion, links: Mapping[str, Sequence[Piece]]) -> Array:
    """The shaking moment about the x and y axes in the plane z = 0, as Mx + i·My."""
    couple = np.zeros(len(motion.time), dtype=complex)
    for link in motion.links:
        for piece in links.get(link, ()):
            push = motion.state.carried(link, piece.body.centre).acceleration
            couple -= 1j * middle_of(piece, links[link]) * piece.body.mass * push
    return couple
