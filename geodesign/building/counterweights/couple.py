"""Counterweights in several planes, which cancel the rocking couple and keep the balance in the plane.

The couple is the shaking force of the masses z·m. So each link's sums of z·m, z·m·cx and z·m·cy must meet the
conditions that m, m·cx and m·cy meet in a balance of the force.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geodesign.balancing.conditions import conditions, order_conditions, parameters, scales
from geodesign.balancing.counterweights.effort import Effort
from geodesign.balancing.counterweights.search import TRIES, fitted, least_mass, trimmed
from geodesign.balancing.counterweights.sites import Problem, Site, Weight, Weights
from geodesign.building.counterweights.goals import Goal, Miss
from geodesign.building.counterweights.remedies import Remedy
from geodesign.building.joints.link_plates import LinkPlate
from geodesign.building.layers.shaking import turns
from geodesign.building.settings import Settings
from geodesign.geometry.figures import Circle
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import GOAL_DOUBTFUL, GOAL_MET, GOAL_MISSED, OUTLINE_RANK
from geodesign.geometry.vectors import Array
from geodesign.mechanism.model import GROUND, Mechanism
from geodesign.mechanism.motion import Motion
from geodesign.mechanism.spatial import RaisedMass, Rocking
from geodesign.parts.solids import Solid
from geodesign.parts.tails import nearest_on
from geodesign.wording import capitalised, listed

_ROUND_EFFORT = 6000
_LEVER = 0.03
"""A usual distance between two planes, at which an error of the couple counts as much as one of the force."""
_NEARLY, _EASED = 0.03, 0.02
"""An error below which the search is repeated with less regard for the couple, and that regard."""
_MEANS = 7
"""How many other mean heights are tried."""
_SPACER = 0.005
"""What the length of a spacer is rounded up to."""
_FURTHER, _USUAL_REACH = 1.4, 0.12
"""A handy reach: over that of the furthest weight of the balance in the plane, and at the least."""
_GOAL = Goal("cancel the rocking couple", (), np.zeros((0, 0)), np.zeros(0))
_OTHER_FORCE = "The discs against the couple change the shaking force: none were found that keep it as it was."
_OTHER_MASSES = "To cancel the couple the links have other masses than the typed ones, which keep the balance."


class Seating(NamedTuple):
    """A choice of further planes for the discs."""

    spacers: tuple[float, ...]
    """As a plate's `spacings`, in thicknesses of the plate and a disc together."""
    handy: bool
    """The lightest weights are the furthest out, but a long tail is weak and takes up room."""
    floating: float = 0.0
    """The length of spacers over a link that has no fixed pivot, in heights of the stack. Only such links get any."""
    spares: bool = False
    """No disc goes on a link that a method has kept free of them, nor on an existing floating link that has
    none, whose pins would have to be longer."""
    loose: bool = False
    """A force that is left may change, unless a goal is to cancel part of it."""

    def reach(self, plates: Mapping[str, LinkPlate], weights: Mapping[str, Sequence[Weight]]) -> float:
        centres = ((plates[link], plates[link].frame.place(one.centre)) for link, own in weights.items() for one in own)
        furthest = max((abs(at - nearest_on(plate.corners, at)[0]) for plate, at in centres), default=0.0)
        return max(_FURTHER * furthest, _USUAL_REACH) if self.handy else math.inf


SEATINGS = (
    Seating((-1.0,), True),
    Seating((-1.0, 1.0), False),
    Seating((-0.0, 1.0), True),
    Seating((-2.0,), False),
    Seating((-0.0,), False),
)
"""In the order in which they are tried."""
SPARING_SEATINGS = tuple(Seating((spacer,), spacer == -1, spares=True) for spacer in (-1.0, -2.0, -3.0))
"""In case those put a disc on a floating link that exists, whose pins it would bend."""
LEVELLED_SEATINGS = (Seating((-0.0,), True, spares=True), SEATINGS[1]._replace(spares=True), *SEATINGS[:3])
"""For the little that the best heights leave."""
FLOATING_SEATINGS = (Seating((), False, 1.0, True), Seating((), False, 2.0, True))
"""For what discs on the shafts leave."""
LOOSE_SEATINGS = tuple(each._replace(loose=True) for each in SEATINGS[:2])
"""For what those leave."""


def is_pivoted(mechanism: Mechanism, link: str) -> bool:
    return any({GROUND, link} <= set(links) for links in mechanism.holders.values())


def seated(plate: LinkPlate, seating: Seating, mechanism: Mechanism, height: float, weighted: bool) -> LinkPlate:
    """With further planes besides those that it has. `height` is the stack's."""
    pivoted = is_pivoted(mechanism, plate.link)
    weights = plate.order.style.weights
    if seating.spares and plate.existing and not (pivoted or weighted or plate.needed):
        weights = "none"
    elif plate.order.spared and not (plate.round or seating.spares):
        weights = "discs"
    order = replace(plate.order, style=replace(plate.order.style, weights=weights))
    more = {repr(each): each for each in _spacings(plate, seating, pivoted, height)}  # 0.0 is not -0.0 here
    beside = plate.existing and any(math.copysign(1, each) < 0 for each in plate.spacings)
    taken = [*plate.taken, *_body_of(plate)] if beside else plate.taken
    return replace(plate, order=order, taken=taken, spacings=(*plate.spacings, *more.values()))


def _body_of(plate: LinkPlate) -> list[Circle]:
    """The bar that an existing link is taken to be. A disc on the other face of its plate lies beside that."""
    sides, radius = zip(plate.corners, [*plate.corners[1:], plate.corners[0]], strict=True), plate.own_radius
    places = (np.linspace(start, end, math.ceil(abs(end - start) / radius) + 1) for start, end in sides)
    return [Circle(at, radius) for own in places for at in own.tolist()]


def _spacings(plate: LinkPlate, seating: Seating, pivoted: bool, height: float) -> Sequence[float]:
    """What hung far under a floating link would only lift that link, and no spacer can pass through a link's body."""
    if seating.floating:
        return [] if pivoted else [_SPACER * math.ceil(seating.floating * height / _SPACER)]
    step = _SPACER * math.ceil(round((plate.thickness + plate.order.style.weight_stock.thickness) / _SPACER, 6))
    if plate.existing or plate.grip(())[0] < 0:
        return [step * (abs(each) + 1) for each in seating.spacers]
    if not pivoted:
        return [-0.0]
    if plate.flipped:  # its first plane is under it, so a minus is over it
        return [-0.0, step * max(1, *map(abs, seating.spacers))]
    return [step * each for each in seating.spacers]


def rocking_of(motion: Motion, solids: Sequence[Solid]) -> Rocking:
    masses = (RaisedMass(each.link, each.piece.body.mass, each.piece.body.centre, each.middle) for each in solids)
    return Rocking.of(motion, masses)


def only_orders(settings: Settings) -> bool:
    """Whether it is those orders of the couple that are to go, as of the force, and not all of it."""
    return bool(settings.orders) and settings.balance == "none"


def _spares_force(goal: object, mechanism: Mechanism) -> bool:
    """Whether it is only an optimum, or is there for one cam and spring that level the torque."""
    cams = mechanism.cams if mechanism.springs and len(mechanism.cams) == 1 else ()
    return not isinstance(goal, Goal) or any({*goal.links} <= {cam.link, cam.follower} for cam in cams)


@dataclass(frozen=True, eq=False)
class CoupleGoal:
    """All rows are on four parameters of each moving link."""

    links: tuple[str, ...]
    kept: Array
    target: Array
    """`kept` times the parameters is to stay at this."""
    force: Array
    """The conditions that the masses z·m are to meet."""
    shakes: bool
    """Whether a force is left, so that the couple depends on the plane that it is taken about."""
    goals: Sequence[Goal]
    cautions: tuple[str, ...] = ()
    effort: Effort = field(default_factory=Effort)
    trim: bool = False
    """The weights are to change as little as they can, if that will do."""
    steered: Collection[str] = ()
    """The links that are moved so as to cancel the others' force."""
    sliding: Collection[str] = ()
    ballasted: bool = False
    """Ballast will bring the mean to whatever height the couple is cancelled about."""

    @classmethod
    def of(
        cls,
        motion: Motion,
        settings: Settings,
        met: Sequence[object],
        bodies: Mapping[str, MassProperties],
        loose: bool,
    ) -> "CoupleGoal":
        """If `bodies` have `met` any goals, their force is kept whatever it is, and their moment if that is gone.

        `loose` is as a `Seating`'s.
        """
        mechanism, goals = motion.mechanism, [goal.loosened(motion) for goal in met if isinstance(goal, Goal)]
        links = tuple(link.name for link in mechanism.moving_links)
        now = np.concatenate([parameters(bodies[link]) for link in links])
        scale = scales(mechanism) * (now[::4].mean() or 1.0)
        chosen = only_orders(settings)
        force = order_conditions(mechanism, settings.orders, False) if chosen else conditions(mechanism, False)
        force = force / scale
        shakes = bool(np.linalg.norm(force @ now) > GOAL_DOUBTFUL)
        rows, target = [np.zeros((0, len(now)))], [np.zeros(0)]
        matched = any(goal.target.any() for goal in goals)
        freed = matched and bool(settings.paired) and settings.balance in ("steady", "full") and not settings.orders
        loose = loose and shakes and bool(met) and all(_spares_force(each, mechanism) for each in met)
        balancing = mechanism.steered or not shakes or (met and not loose)
        cautions = (_OTHER_FORCE,) * (loose and not balancing)
        if freed or (settings.balance == "none" and not chosen and balancing):
            moments = (conditions(mechanism, True, only) / scale for only in ("", "steady"))
            rows.append(next((each for each in moments if np.linalg.norm(each @ now) < GOAL_DOUBTFUL), force))
            target.append(rows[-1] @ now * shakes)
            if rows[-1] is not force and not (mechanism.springs or mechanism.steered):
                # The masses were matched for the sake of that balance, and leave no freedom for the couple.
                cautions, goals = (_OTHER_MASSES,) * (freed or any(0 in goal.matched for goal in goals)), []
        for goal in goals:
            rows.append(np.zeros((len(goal.rows), len(now))))
            rows[-1][:, [4 * links.index(link) + index for link in goal.links for index in range(4)]] = goal.rows
            target.append(goal.target)
        steered = [each.link for each in mechanism.steered]
        found = cls(links, np.vstack(rows), np.concatenate(target), force, shakes, goals, cautions, steered=steered)
        return replace(found, sliding=[link for link in links if not turns(motion, link)])

    def besides(self, paired: Collection[str]) -> "CoupleGoal":
        """Without what pairs of discs on the shafts of those links can do: give each any sum of z·m·c."""
        free = self.force[:, [4 * self.links.index(link) + index for link in paired for index in (1, 2)]]
        ways, strengths, _ = np.linalg.svd(free)
        return replace(self, force=ways[:, np.count_nonzero(strengths > OUTLINE_RANK * strengths[0]) :].T @ self.force)

    @property
    def has_mean(self) -> bool:
        """Whether the couple depends on the masses' mean height."""
        return self.shakes and not self.steered

    @property
    def inertial(self) -> list[str]:
        """The links whose inertia counts in what is kept."""
        sizes = np.linalg.norm(self.kept, axis=0).reshape(-1, 4)
        return [link for link, own in zip(self.links, sizes, strict=True) if own[3] > OUTLINE_RANK * sizes.max()]

    @property
    def planar(self) -> "CoupleGoal":
        """It only keeps the balance in the plane."""
        return replace(self, force=self.force[:0])

    def fit(
        self, sites: Mapping[str, Site], start: Mapping[str, Sequence[Weight]], afresh: bool
    ) -> tuple[dict[str, Sequence[Weight]], "CoupleMiss | None"]:
        """As a `Goal`'s, for sites that have their elevations.

        It searches in each round, `afresh` or not: weights for layers that have since moved are of little use.
        """
        own, known = [sites[link] for link in self.links], [start[link] for link in self.links]
        now = np.array([site.parameters(weights) for site, weights in zip(own, known, strict=True)])
        effort = Effort(_ROUND_EFFORT * (not self.effort.exhausted))
        problem = self._problem(own, now, known, effort)
        rows, error = problem.rows, float(np.linalg.norm(problem.errors(known)))
        if self.trim and error > GOAL_MET and (near := trimmed(problem, known, GOAL_MET)):
            known, error = [*near], 0.0
        if self.trim and error <= GOAL_MET and self._misses_any(sites, known):  # the solver can be stricter
            known = [*(trimmed(problem, known) or known)]
        weights, error = fitted(problem, known, tries=TRIES) if error > GOAL_MET else (known, error)
        if GOAL_MET < error < _NEARLY:  # the balance in the plane has the closer tolerance
            eased = rows * np.where(np.arange(len(rows)) < len(self.target), 1, _EASED)[:, None]
            weights = fitted(replace(problem, rows=eased), weights, tries=0)[0]
        self.effort.spent += effort.spent
        found, errors = dict(zip(self.links, weights, strict=True)), problem.errors(weights)
        keeps = bool(np.linalg.norm(errors[: len(self.target)]) < GOAL_MISSED)
        keeps = keeps and not self._misses_any(sites, weights)
        if keeps and (error := float(np.linalg.norm(errors))) < GOAL_MISSED:
            return found, None
        return found, CoupleMiss(replace(_GOAL, links=self.links), problem, weights, error, keeps)

    def _misses_any(self, sites: Mapping[str, Site], weights: Weights) -> bool:
        return any(goal.is_missed(sites, dict(zip(self.links, weights, strict=True))) for goal in self.goals)

    def _problem(self, sites: Sequence[Site], now: Array, known: Weights, effort: Effort) -> Problem:
        """The links' seven parameters are as `now`. The couple is about the height of what cancels the force, or else
        about the mean height. If that matters it stays, unless the weights' planes are all on one side of it."""
        mass, raised = now[[link in (self.steered or self.links) for link in self.links]][:, [0, 4]].sum(axis=0)

        def about(mean: float) -> Problem:
            rows = self._rows(mass, mean)
            return Problem(sites, rows, np.pad(self.target, (0, len(rows) - len(self.target))), effort)

        problem = about(mean := raised / mass)
        if not (self.has_mean and len(self.force)) or effort.exhausted:
            return problem
        if np.linalg.norm(problem.errors(known)) < _NEARLY or least_mass(replace(problem, effort=Effort())) < math.inf:
            return problem
        planes = [seat.height for site in sites if site.allowed and site.elevation for seat in site.elevation.seats]
        heights = np.linspace(min(planes, default=mean), max(planes, default=mean), _MEANS + 2)[1:-1].tolist()
        heights += [own[4] / own[0] for own in now[[link in self.sliding for link in self.links]] if own[0]]
        others = [replace(about(height), effort=self.effort) for height in heights]
        masses = list(map(least_mass, others))
        return about(heights[masses.index(min(masses))]) if min(masses) < math.inf else problem

    def _rows(self, mass: float, mean: float) -> Array:
        count = len(self.links)
        turning = self.force.reshape(len(self.force), count, 4) / _LEVER
        if self.has_mean and len(self.force) and not self.ballasted:
            turning = np.vstack([turning, np.tile([1 / (mass * _LEVER), 0, 0, 0], (1, count, 1))])
        kept = np.pad(self.kept.reshape(len(self.kept), count, 4), ((0, 0), (0, 0), (0, 3)))
        return np.vstack([kept, np.dstack([-mean * turning, turning[..., :3]])]).reshape(-1, 7 * count)


@dataclass(frozen=True, eq=False)
class CoupleMiss(Miss):
    keeps_balance: bool = False
    """In the plane. What is left of the couple may then still be little enough."""
    left: float = 0.0
    """The share of the couple in the machine that is built instead."""
    cramping: str = ""
    """Why discs on a shaft have no room, if they have none."""
    sliding: Sequence[str] = ()
    """The links that only slide, if discs on the shafts would leave too much."""

    @classmethod
    def untried(cls) -> "CoupleMiss":
        return cls(_GOAL, Problem([], _GOAL.rows, _GOAL.target), [], math.inf)

    @cached_property
    def obstacle(self) -> str:
        """Masses in two planes on every link could always do it."""
        return ""

    def told(self, remedy: Remedy | None) -> str:
        left = f"It is built without them, so {self.left:.0%} of its largest piece's couple is left."
        if remedy:
            return f"No counterweights {self.goal.what}: {remedy} {left}"
        barred = [site.name for site in self.problem.sites if len(site.seats) < 2 or not site.allowed]
        planes = f" No discs in a second plane can go on {listed(barred)}." if barred else ""
        room = f" {capitalised(self.cramping)}" * bool(self.cramping)
        cause = "the search found none that keep the balance and are clear of the pins."
        advice = "Allow more reach or thicker discs, bring the masses' heights nearer together"
        if self.sliding:
            cause = (
                f"part of it is that of {listed(self.sliding)}, sliding at another height than what is to cancel it. "
                f"No disc on a shaft reaches that, and on the links {cause}"
            )
            advice = "Bring those masses to one height with z, cancel chosen orders with two-plane, allow more reach"
        return (
            f"No counterweights {self.goal.what}: {cause}{self._limits()}{planes}{room} {left} {advice}, or set "
            'couple = "leave". The method balancing-body cancels it from two planes, with no weights on the links.'
        )


def most_telling(misses: Sequence[object]) -> CoupleMiss:
    """The first is of the machine that is built. It gets the nearest of all the searches, and any lack of room."""
    first, *_ = found = [miss for miss in misses if isinstance(miss, CoupleMiss)]
    cramping = next((miss.cramping for miss in found if miss.cramping), "")
    return replace(min(found, key=lambda miss: miss.error), left=first.left, sliding=first.sliding, cramping=cramping)


def still_rocks(share: float) -> str:
    return (
        f"The stack mirrors itself, but masses with a z of their own leave {share:.0%} of the rocking couple. "
        'Take their z away, or set stack = "one side".'
    )


def without_discs(share: float) -> str:
    return (
        f'With couple_discs = "none" nothing is added against the rocking couple, and {share:.1%} of it is left. '
        "A method in two planes must be the last, and may need a longer lever. Or choose a place for discs, or set "
        'couple = "leave".'
    )
