"""A mechanism with its parts."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from geodesign.balancing.counterweights.effort import Effort
from geodesign.balancing.counterweights.sites import Weight
from geodesign.building.counterweights.couple import CoupleMiss
from geodesign.building.counterweights.goals import Miss
from geodesign.building.counterweights.remedies import Remedy
from geodesign.building.layers.collisions import Collision, collisions
from geodesign.building.layers.housing import Housing, Trespass
from geodesign.geometry.tolerances import PIN_FIT
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.mechanism.model import Belt
from geodesign.parts.matching import bore_centre
from geodesign.parts.pieces import AXLES, Hardware, Part, Piece
from geodesign.parts.solids import Fold, Solid, solids_of
from geodesign.wording import capitalised

_MOST_TOLD = 3

Pieces = Mapping[str, tuple[Piece, ...]]
LinkWeights = Mapping[str, Sequence[Weight]]


@dataclass(frozen=True)
class Standing:
    """The links that exist already and keep their heights."""

    links: frozenset[str] = frozenset()
    shapeless: frozenset[str] = frozenset()
    """Those that are only taken to be bars."""
    passed: frozenset[tuple[str, str]] = frozenset()
    """Each a link, and a joint whose pin is no obstacle to it in the real machine."""
    behind: float = 0.0
    """The room from the frame to the nearest of them, if added parts lie in it and the design does not give it."""
    covered: frozenset[str] = frozenset()
    """Those that get a plate, and over whose pivots another passes."""
    returned: frozenset[str] = frozenset()
    """Those whose plates are return cranks."""
    spread: bool = False
    """There are none, since they were moved apart for lack of room. Their pins are still in the way."""


@dataclass(frozen=True, eq=False)
class Machine:
    pieces: Pieces
    """Of each link, in fixed coordinates as drawn, at their heights."""
    poses: LinkPoses
    folds: tuple[Fold, ...]
    belts: tuple[Belt, ...]
    """With the radii of their real pulleys."""
    bare: Pieces = field(default_factory=dict)
    """The pieces without the builder's counterweights."""
    weights: LinkWeights = field(default_factory=dict)
    misses: tuple[Miss | str, ...] = ()
    """Each goal that is not met, and each belt that does not fit."""
    notes: tuple[str, ...] = ()
    assumed: tuple[tuple[str, Hardware], ...] = ()
    """The existing links and their pins as the layers were chosen for them, each with its link."""
    cautions: tuple[str, ...] = ()
    """Where it departs from what was asked for, and does all the same."""
    by_hand: bool = False
    """The design places its own parts, and answers for them: what is wrong is a warning, and no fault."""
    effort: Effort = field(default_factory=Effort)
    """The work that it took."""
    crowded: bool = False
    """No order of the layers would be clear even without counterweights."""
    seek_remedy: Callable[["Machine"], Remedy | None] | None = None
    standing: Standing = field(default_factory=Standing)
    housings: tuple[Housing, ...] = ()
    paired: tuple[str, ...] = ()
    """The joints whose pins are keyed for discs or ballast against the couple."""
    on_both: bool = False
    """Besides those, its links have discs against the couple, which is the last way that is tried."""
    shafts: Mapping[str, str] = field(default_factory=dict)
    """If it still rocks: the pivots at which pairs of discs would help, each with its link."""
    bearer: Mapping[str, str] = field(default_factory=dict)
    """Likewise the pin for ballast, if that would help and none of those shafts can carry it."""

    @property
    def sound(self) -> bool:
        """It has no faults. That is known much sooner than their words."""
        return not (self.misses or (not self.by_hand and self.collisions) or self.trespasses)

    @property
    def only_rocks(self) -> bool:
        """Its one fault is that its couple is not cancelled."""
        others = [miss for miss in self.misses if not isinstance(miss, CoupleMiss)]
        return bool(self.misses) and not (others or self.collisions or self.trespasses)

    @cached_property
    def remedy(self) -> Remedy | None:
        """A change with which it has been built, and was sound."""
        return self.seek_remedy(self) if self.seek_remedy and not self.sound else None

    @cached_property
    def solids(self) -> tuple[Solid, ...]:
        return solids_of(self.pieces, self.folds)

    @cached_property
    def collisions(self) -> tuple[Collision, ...]:
        """Also of new pieces with the existing links that keep their heights, as those are taken to be."""
        if not (self.standing.links or self.standing.spread):
            return collisions(self.poses, self.solids)
        bars = self.standing.shapeless
        known = [(link, piece) for link, piece in self.assumed if piece.kind in AXLES or link in bars]
        found = collisions(self.poses, [*self.solids, *(Solid(link, piece, piece.centre_z) for link, piece in known)])
        old = {id(piece) for _, piece in known}
        old |= {id(solid.piece) for solid in self.solids if self._exists(solid)}
        return tuple(hit for hit in found if not (old.issuperset(map(id, hit.pieces)) or self._is_joint(hit, old)))

    def _exists(self, solid: Solid) -> bool:
        return solid.link in self.standing.links and solid.piece.kind == "own"

    def _is_joint(self, hit: Collision, old: set[int]) -> bool:
        """A bar that is only assumed has no holes for its pins, and a pin that is only assumed has none made for it."""
        for link, bar, pin in zip(hit.links, hit.pieces, hit.pieces[::-1], strict=True):
            exists = id(bar) in old and bar.kind not in AXLES
            if (
                (exists or (self.standing.spread and id(pin) in old))
                and isinstance(pin, Hardware)
                and (link in pin.links or (link, pin.joint) in self.standing.passed)
            ):
                return True
        return False

    @cached_property
    def trespasses(self) -> tuple[Trespass, ...]:
        """The new pieces that leave a housing."""
        added = [solid for solid in self.solids if self.housings and not self._exists(solid) and not self.folds]
        return tuple(each for housing in self.housings for each in housing.trespasses(self.poses, added))

    @cached_property
    def faults(self) -> list[str]:
        """Why it would not do as it is."""
        hits = [] if self.by_hand else self._hits
        more = f", and {len(hits) - 2} more" * (len(hits) > 2)
        housed = " They must stay in the housing, so a larger one may help." * bool(self.housings and not self.remedy)
        misses = [miss if isinstance(miss, str) else miss.told(self.remedy) + housed for miss in self.misses]
        kept = ", with the existing links at their heights" * bool(self.standing.links)
        collide = f"No order of the layers was found without a collision{kept}: {'; '.join(hits[:2])}{more}."
        faults = [*misses, *[collide] * bool(hits)]
        if faults and not any(isinstance(miss, Miss) for miss in self.misses):
            faults[-1] = f"{faults[-1]} {self._way_on(bool(hits))}".rstrip()
        return [*faults, *self._outside]

    @property
    def _outside(self) -> list[str]:
        if not (told := list(dict.fromkeys(map(str, self.trespasses)))):
            return []
        more = f", and {len(told) - 2} more" * (len(told) > 2)
        way_on = capitalised(str(self.remedy)) if self.remedy else "Move those parts, or enlarge the housing."
        return [f"The parts do not stay in the housing: {'; '.join(told[:2])}{more}. {way_on}"]

    def _way_on(self, collides: bool) -> str:
        if self.folds and collides:
            return "Move them apart, or shorten the motion."
        if self.remedy or not collides:
            return capitalised(str(self.remedy or ""))
        if self.standing.links:
            return "Give the links more room by their z, or take that away."
        if self.crowded:
            return "Links pass over each other's pins even without counterweights."
        return "No other reach or thickness was found that clears them."

    @cached_property
    def warnings(self) -> list[str]:
        """Why parts that are placed by hand would not go together."""
        if not self.by_hand:
            return []
        return [*self.misfits, *(f"As the parts are stacked, {hit}." for hit in self._hits[:_MOST_TOLD])]

    @property
    def _hits(self) -> list[str]:
        return list(dict.fromkeys(map(str, self.collisions)))

    @property
    def misfits(self) -> list[str]:
        """Each pin that is not in a hole of a link that has parts."""
        mechanism, found = self.poses.mechanism, []
        for link, pieces in self.pieces.items():
            parts = [piece for piece in pieces if isinstance(piece, Part)]
            centres = [bore_centre(hole) for part in parts for hole in part.holes]
            for name in mechanism.link[link].points if parts else ():
                is_pin = len(mechanism.holders[name]) > 1
                if is_pin and not any(abs(mechanism.points[name] - at) <= PIN_FIT for at in centres):
                    found.append(f"{link} has no hole at its pin {name}, so it cannot be assembled as cut.")
        return found
