"""Which side of its plane each link is built on, and which links lie in the middle."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from geodesign.building.layers.shaking import check_folds, turns
from geodesign.errors import NoSolution
from geodesign.geometry.planes import PAPER, Plane
from geodesign.mechanism.model import GROUND
from geodesign.mechanism.motion import Motion
from geodesign.parts.pieces import Piece, keeps_height
from geodesign.parts.solids import Fold, plane_of


def sides_of(count: float) -> int:
    if count not in (1, 2):
        raise NoSolution("a stack has parts on 1 side or on 2.")
    return round(count)


@dataclass(frozen=True)
class Sides:
    """The layers are stacked on the ground and on any link that joins two planes. These are the `middle`."""

    mirrored: bool
    """Whether the stack has its mirror image under the middle, so that the heights leave no couple."""
    folds: tuple[Fold, ...]
    middle: frozenset[str]

    @classmethod
    def of(cls, motion: Motion, mirrored: bool, folds: Sequence[Fold]) -> "Sides":
        folds, middle = tuple(fold for fold in folds if fold.links), {GROUND}
        if folds:
            check_folds(motion, folds)
        for point, holders in motion.mechanism.holders.items() if folds else ():
            flat = [link for link in holders if plane_of(link, folds) is PAPER]
            planes = {plane_of(link, folds) for link in holders} - {PAPER}
            if len(planes) > 1 or (planes and (len(flat) > 1 or any(turns(motion, link) for link in flat))):
                raise NoSolution(
                    f"the pin at {point} joins two planes. It needs one link that stays in the drawing without "
                    "turning, with all its others in one fold."
                )
            middle.update(flat if planes else ())
        return cls(mirrored, folds, frozenset(middle))

    @property
    def centred(self) -> bool:
        """Whether z = 0 is halfway through the middle's plates. Otherwise it is the top of the base."""
        return self.mirrored or bool(self.folds)

    def plane(self, link: str) -> Plane:
        return plane_of(link, self.folds)

    def copies(self, link: str) -> int:
        """Of the link's plate and counterweights."""
        return 2 if self.mirrored and link not in self.middle else 1

    def with_images(self, pieces: Iterable[Piece]) -> list[Piece]:
        """What passes through the middle is its own image."""
        pieces = list(pieces)
        above = [piece for piece in pieces if piece.z > 0 and not keeps_height(piece)] if self.mirrored else []
        return pieces + [piece.mirrored() for piece in above]
