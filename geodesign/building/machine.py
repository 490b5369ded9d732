"""Builds a machine. The pins' lengths depend on the layers and the layers on the counterweights, so both are settled
together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from geodesign.balancing.counterweights.optimum import Optimum
from geodesign.balancing.counterweights.sites import Weight
from geodesign.building.counterweights.goals import Goal, Miss, balance_of, goals_of
from geodesign.building.counterweights.levelling import lost_levelling
from geodesign.building.counterweights.near_optimum import NearOptimum
from geodesign.building.joints.holes import Joints
from geodesign.building.joints.pins import BASE, Pin
from geodesign.building.layers.collisions import Collision, collisions
from geodesign.building.layers.stacking import Clashes, Stack
from geodesign.building.layers.sweeps import Sweeps
from geodesign.building.settings import Order, Settings
from geodesign.building.transmissions.kinds import planes_of
from geodesign.errors import NoSolution
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.mechanism.model import GROUND, Belt
from geodesign.mechanism.motion import Motion
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import Hardware, Part, Piece, body_of
from geodesign.parts.plates import base_plate

MOST_LINKS = 40
_ROUNDS = 8
_MARGIN = 0.025
"""Of the base plate round its holes."""
_REACHES = (1.0, 0.7, 0.5)
"""The shares of the reach that are tried if counterweights get in the way of pins."""

Weights = Mapping[str, Sequence[Weight]]


@dataclass(frozen=True, eq=False)
class Machine:
    pieces: Mapping[str, tuple[Piece, ...]]
    """Of each link, in fixed coordinates as drawn, at their heights above the base."""
    bare: Mapping[str, tuple[Piece, ...]]
    """The same without counterweights."""
    weights: Weights
    belts: tuple[Belt, ...]
    """With the radii of their real pulleys."""
    film: LinkPoses
    collisions: tuple[Collision, ...]
    misses: tuple[Miss | str, ...]
    """Each goal that is not met, and each belt that does not fit."""
    notes: tuple[str, ...] = ()
    assumed: tuple[tuple[str, Hardware], ...] = ()
    """The existing links and their pins as the layers were chosen for them, each with its link."""
    cautions: tuple[str, ...] = ()
    """Where it departs from what was asked for, and does all the same."""

    @cached_property
    def faults(self) -> list[str]:
        """Why it would not do as it is."""
        hits = list(dict.fromkeys(map(str, self.collisions)))
        more = f", and {len(hits) - 2} more" * (len(hits) > 2)
        remedy = "Shorten the sweep or the reach, or use narrower bars or thicker discs."
        collide = f"No order of the layers was found without a collision: {'; '.join(hits[:2])}{more}. {remedy}"
        return [*map(str, self.misses), *[collide] * bool(hits)]


def build(motion: Motion, orders: Mapping[str, Order], settings: Settings, optima: Sequence[Optimum] = ()) -> Machine:
    """Raises `NoSolution` if its parts cannot be made. One that misses a goal or collides says so in its faults."""
    mechanism = motion.mechanism
    if len(mechanism.moving_links) > MOST_LINKS:
        raise NoSolution(f"parts are made for {MOST_LINKS} moving links at most.")
    machine = _built(_Workshop(Joints.of(motion, orders, settings), optima))
    missed = [miss.goal.links[0] for miss in machine.misses if isinstance(miss, Miss) and miss.goal.wanted]
    if missed and not mechanism.springs and (balance := balance_of(motion)) != "none":
        # The masses were there for the balance, which others may give too.
        free = {link: order.unmatched() for link, order in orders.items()}
        other = _built(_Workshop(Joints.of(motion, free, replace(settings, balance=balance)), ()))
        if not (other.misses or other.collisions):
            words = f"No real parts have the masses that {', '.join(missed)} should have, so others keep the balance."
            return replace(other, cautions=(words,))
    unused = ("The real weights are fitted to an exact balance, and not to the optimum.",)
    cautions = unused if optima and not machine.notes else ()
    return replace(machine, cautions=cautions + lost_levelling(motion, machine.pieces))


def _built(work: "_Workshop") -> Machine:
    first = None
    for share in _REACHES:
        machine, worth_retrying = work.machine(share)
        if not (machine.misses or machine.collisions):
            return machine
        first = first or machine
        if not worth_retrying:
            break
    assert first is not None
    return first


class _Workshop:
    """Holds the joints, planes and goals, which stay the same whatever reach is tried."""

    def __init__(self, joints: Joints, optima: Sequence[Optimum]) -> None:
        self.joints, self.blanks = joints, joints.blanks
        self.planes, self.belts, self.misfits = planes_of(joints)
        joints.mark_points()
        self.goals: list[Goal | NearOptimum] = [*goals_of(joints.motion, self.blanks, joints.settings)]
        for aim in map(NearOptimum, reversed(optima)):  # a link has one goal: an exact one, or else the latest
            if set(aim.links) <= self.blanks.keys() - {link for goal in self.goals for link in goal.links}:
                self.goals.append(aim)
        self._drop_hubs()
        for blank in self.blanks.values():
            if blank.needed or not blank.existing:
                blank.check_holes()
        self.sweeps = Sweeps(joints.film)

    def _drop_hubs(self) -> None:
        """A link that is only a wheel on a shaft needs no plate, unless it may get a counterweight."""
        weighted = {
            link for goal in self.goals for link in goal.links if self.blanks[link].order.style.weights != "none"
        }
        for post in self.joints.pins.values():
            blank, layer = self.blanks[post.owner], self.joints.layer(post.owner)
            plain = not (blank.round or blank.existing) and not blank.order.own and post.owner not in weighted
            if plain and len(post.fixed_in) > 1 and len(set(blank.points)) == 1:
                blank.needed = False
                post.layers.remove(layer)

    def machine(self, share: float) -> tuple[Machine, bool]:
        """Also whether shorter tails might mend it."""
        clashes = Clashes(len(self.blanks) + len(self.planes), self.joints.settings.gap)
        weights: dict[str, Sequence[Weight]] = dict.fromkeys(self.blanks, ())
        windows = {link: blank.windows(()) if link != GROUND else [] for link, blank in self.blanks.items()}
        bare = stack = self._stacked(clashes, weights)
        misses: list[Miss | str] = []
        hopeless: list[Goal | NearOptimum] = []
        for index in range(_ROUNDS if self.goals else 0):
            others = self._others(stack, weights)
            sites = {
                link: blank.site(body_of(others[link]), windows[link]).within(share)
                for link, blank in self.blanks.items()
                if link != GROUND
            }
            # A goal that is missed even with the pins at their full length is not sought anew in each round.
            fits = [goal.fit(sites, weights, goal not in hopeless) for goal in self.goals]
            hopeless += [goal for goal, (_, miss) in zip(self.goals, fits, strict=True) if miss and index]
            before, misses = self._grips(weights), [miss for _, miss in fits if miss]
            weights |= {link: found for fitted, _ in fits for link, found in fitted.items()}
            kept = {link: blank.windows(weights[link], windows[link]) for link, blank in self.blanks.items()}
            again = self._stacked(clashes, weights)
            if (again, kept, before) == (stack, windows, self._grips(weights)) or index == _ROUNDS - 1:
                break
            stack, windows = again, kept
        pieces = self._pieces(stack, weights, windows)
        hits = tuple(collisions(self.joints.film, pieces))
        plain = self._pieces(stack, dict.fromkeys(self.blanks, ()), windows) if any(weights.values()) else pieces
        local = {link: body_of(own).seen_from(self.blanks[link].frame) for link, own in pieces.items()}
        notes = tuple(goal.report(local) for goal in self.goals if isinstance(goal, NearOptimum))
        film, faults, assumed = self.joints.film, (*misses, *self.misfits), self._assumed(stack, weights)
        machine = Machine(pieces, plain, weights, tuple(self.belts), film, hits, faults, notes, assumed)
        return machine, bare.clear and not machine.misses

    def _grips(self, weights: Weights, heights: Sequence[float] = ()) -> dict[int, tuple[float, float]]:
        grips = [blank.grip(weights[link]) for link, blank in self.blanks.items()]
        grips += [(0.0, plane.thickness) for plane in self.planes]
        lifts = self._lifts(heights or [0.0] * len(grips))
        return {layer: (low + lifts[layer], high + lifts[layer]) for layer, (low, high) in enumerate(grips)}

    def _lifts(self, heights: Sequence[float]) -> list[float]:
        """The base's top is at z = 0."""
        return [-self.blanks[GROUND].grip(())[1], *heights[1:]]

    def _stacked(self, clashes: Clashes, weights: Weights) -> Stack:
        grips = self._grips(weights)
        layers = [blank.solids(weights[link]) if link != GROUND else [] for link, blank in self.blanks.items()]
        layers += [plane.solids for plane in self.planes]
        clashes.add(self.sweeps, layers, [post.stubs(grips) for post in self.joints.posts])
        return clashes.stack()

    def _others(self, stack: Stack, weights: Weights) -> dict[str, list[Piece]]:
        """Each link's pieces that are not in its own layer."""
        found: dict[str, list[Piece]] = {link: [] for link in self.blanks}
        for plane in self.planes:
            for link, piece in plane.pieces:
                found[link].append(replace(piece, z=piece.z + stack.heights[plane.layer]))
        grips = self._grips(weights, stack.heights)
        for post in self.joints.posts:
            found[post.owner] += [] if self._is_there(post) else post.pieces(grips)
        return found

    def _is_there(self, post: Pin) -> bool:
        old = {layer for layer, blank in enumerate(self.blanks.values()) if blank.existing}
        return post.existing and old.issuperset(post.layers)

    def _assumed(self, stack: Stack, weights: Weights) -> tuple[tuple[str, Hardware], ...]:
        lifted = zip(self.blanks.values(), self._lifts(stack.heights), strict=False)
        grips = self._grips(weights, stack.heights)
        bars = ((blank.link, blank.assumed(z)) for blank, z in lifted if blank.existing and blank.points)
        return *bars, *((post.owner, post.pieces(grips)[0]) for post in self.joints.posts if self._is_there(post))

    def _pieces(
        self, stack: Stack, weights: Weights, windows: Mapping[str, Sequence[Contour]]
    ) -> dict[str, tuple[Piece, ...]]:
        others, lifts, found = self._others(stack, weights), self._lifts(stack.heights), {}
        for layer, (link, blank) in enumerate(self.blanks.items()):
            if layer != BASE:
                own = blank.pieces(weights[link], windows[link])
            else:
                own = [*blank.own, *blank.fittings]
                if blank.needed:
                    own.insert(0, replace(base_plate([hole for _, hole in blank.holes], _MARGIN, blank.stock), z=0.0))
            placed = [replace(piece, z=round(piece.z + lifts[layer], 9)) for piece in own]
            found[link] = tuple(sorted((*placed, *others[link]), key=lambda piece: not isinstance(piece, Part)))
        return found
