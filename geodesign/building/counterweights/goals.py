"""What counterweights are fitted to, and the words for why they cannot meet it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from geodesign.balancing.conditions import about, conditions, order_conditions, parameters, scales
from geodesign.balancing.counterweights.search import TRIES, fitted, possible, trimmed
from geodesign.balancing.counterweights.sites import Problem, Site, Weight
from geodesign.building.counterweights.folded import folded_conditions
from geodesign.building.joints.link_plates import LinkPlate
from geodesign.building.settings import Settings
from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import BALANCED_AS_CUT, GOAL_DOUBTFUL, GOAL_MISSED
from geodesign.geometry.vectors import Array
from geodesign.mechanism.loads import accelerating, loads_of
from geodesign.mechanism.model import GROUND, Mechanism
from geodesign.mechanism.motion import Motion
from geodesign.parts.pieces import body_of
from geodesign.parts.solids import Fold
from geodesign.parts.tails import nearest_on
from geodesign.wording import listed

_NAMES = ("mass", "mass moment", "mass moment", "inertia")
_FACTOR = 3.0
"""By which a limit is eased, to see whether it is the one that stops the fit."""
_TOO_SHORT = "the reach is too short. {} mm would do."


@dataclass(frozen=True, eq=False)
class Goal:
    """`rows` times the links' mass parameters is to be `target`. Each row is scaled so that 1 is a large error."""

    what: str
    links: tuple[str, ...]
    rows: Array
    target: Array
    wanted: MassProperties | None = None
    """The typed mass, of a goal that is to match one."""
    matched: tuple[int, ...] = ()
    pivot: complex = 0j
    solver: Callable[[Mapping[str, MassProperties]], bool] | None = None
    """Of a goal that is a balance alone: whether the general solver finds it with these bodies."""
    trim: bool = False
    """The design gives discs that all but meet it, and they are to change as little as they can."""

    def fit(
        self, sites: Mapping[str, Site], start: Mapping[str, Sequence[Weight]], afresh: bool
    ) -> tuple[dict[str, Sequence[Weight]], "Miss | None"]:
        """The weights that meet it or come nearest. Unless `afresh`, there are as many as at the `start`."""
        problem = Problem([sites[link] for link in self.links], self.rows, self.target)
        known = [start[link] for link in self.links]
        if self.trim and (exact := trimmed(problem, known)):
            return dict(zip(self.links, exact, strict=True)), None
        weights, error = fitted(problem, known, tries=TRIES * afresh)
        if self.trim and (exact := trimmed(problem, weights)):
            weights, error = exact, 0.0
        miss = Miss(self, problem, weights) if self._missed(sites, weights, error) else None
        return dict(zip(self.links, weights, strict=True)), miss

    def _missed(self, sites: Mapping[str, Site], weights: Sequence[Sequence[Weight]], error: float) -> bool:
        if self.solver is None or error > GOAL_DOUBTFUL:
            return error > GOAL_MISSED
        return not self.solver({link: sites[link].body(own) for link, own in zip(self.links, weights, strict=True)})


@dataclass(frozen=True, eq=False)
class Miss:
    goal: Goal
    problem: Problem
    nearest: Sequence[Sequence[Weight]]

    def __str__(self) -> str:
        return f"No counterweights {self.goal.what}: {self._limit()} The nearest are shown{self._shortfall()}."

    def _shortfall(self) -> str:
        if not (wanted := self.goal.wanted):
            return ""
        found = self.problem.sites[0].body(self.nearest[0])
        numbers = [
            (body.mass, abs(body.moment_about(self.goal.pivot)), 0.0, body.inertia_about(self.goal.pivot))
            for body in (found, wanted)
        ]
        units = {0: "kg", 1: "kg·m", 3: "kg·m²"}
        return ", with " + ", ".join(
            f"{numbers[0][index]:.4g} {unit} for {numbers[1][index]:.4g}"
            for index, unit in units.items()
            if index in self.goal.matched
        )

    def _limit(self) -> str:
        """Each limit is eased in turn."""
        problem, sites = self.problem, self.problem.sites
        if (wanted := self.goal.wanted) and (reason := _too_heavy(sites[0].body(()), wanted, self.goal)):
            return reason
        free = [replace(site, allowed=True, reach=max(site.reach, 1e3 * site.smallest)) for site in sites]
        if not possible(replace(problem, sites=free)):
            if wanted:
                return "no real mass makes up the difference. Type more mass or inertia, or use lighter bars."
            return "no mass on these links can, wherever it is put. It needs further parts or other lengths."
        for trial, words in _eased(sites):
            weights, error = fitted(replace(problem, sites=trial), exact=False, tries=2)
            if error <= GOAL_MISSED:
                return words.format(self._least_reach(trial, weights)) if words == _TOO_SHORT else words
        return "there is no room for them between the pins. Use thicker discs or lighter bars, or change the lengths."

    def _least_reach(self, sites: Sequence[Site], weights: Sequence[Sequence[Weight]]) -> int:
        """In mm, with a tenth in hand."""
        pairs = ((site, weight) for site, own in zip(sites, weights, strict=True) for weight in own)
        high = max(abs(weight.centre - nearest_on(site.corners, weight.centre)[0]) for site, weight in pairs)
        low = min(site.reach for site in self.problem.sites)
        for _ in range(5):
            middle = (low + high) / 2
            trial = replace(self.problem, sites=[replace(site, reach=middle) for site in sites])
            found, error = fitted(trial, weights, tries=0)
            low, high, weights = (low, middle, found) if error <= GOAL_MISSED else (middle, high, weights)
        return 5 * int(high * 1.1e3 / 5 + 1)


def _eased(sites: Sequence[Site]) -> Iterator[tuple[list[Site], str]]:
    """The sites with one limit eased, and what to say if that is enough."""

    def scaled(reach: float = 1.0, sheet: float = 1.0) -> list[Site]:
        return [replace(site, reach=site.reach * reach, sheet=site.sheet * sheet) for site in sites]

    if barred := ", ".join(site.name for site in sites if not site.allowed):
        yield [replace(site, allowed=True) for site in sites], f"they are not allowed on {barred}. Allow them."
    yield scaled(reach=_FACTOR), _TOO_SHORT
    yield scaled(sheet=_FACTOR), "they would be so large as to cover the pins. Make them thicker or denser."
    yield scaled(sheet=1 / _FACTOR**2), "the smallest that can be fixed on are too heavy. Make them thinner."
    yield scaled(_FACTOR, _FACTOR), "they need both a longer reach and a thicker sheet."


def _too_heavy(bare: MassProperties, wanted: MassProperties, goal: Goal) -> str:
    for index, unit in ((0, "kg"), (3, "kg·m²")):
        has, wants = (about(goal.pivot)[index] @ parameters(body) for body in (bare, wanted))
        if index in goal.matched and has > wants:
            return (
                f"its bare parts have more {_NAMES[index]} already, {has:.4g} {unit}. Type more, or use thinner or "
                "lighter bars."
            )
    return ""


def goals_of(motion: Motion, plates: Mapping[str, LinkPlate], settings: Settings, folds: Sequence[Fold]) -> list[Goal]:
    """One for each link that is to match its typed mass; or, with a balance to keep too, one for all of that."""
    mechanism, balance, orders = motion.mechanism, settings.balance, settings.orders
    goals = [_match(mechanism, plates[link.name]) for link in mechanism.moving_links if plates[link.name].order.matched]
    if balance == "none" and not orders:
        return goals
    links = tuple(link.name for link in mechanism.moving_links)
    usual = np.mean([body_of(plates[link].pieces()).mass for link in links]) or 1.0
    rows = [order_conditions(mechanism, orders)] if orders else []
    if folds:
        if orders or balance not in ("force", "full"):
            raise NoSolution("a folded machine is balanced at any speed: in its force, or in full.")
        rows.append(folded_conditions(mechanism, balance == "full", folds))
    elif balance != "none":
        rows.append(conditions(mechanism, balance != "force", "" if balance in ("force", "full") else balance))
    blocks = [np.vstack(rows) / scales(mechanism) / usual]
    for goal in goals:
        blocks.append(np.zeros((len(goal.rows), 4 * len(links))))
        blocks[-1][:, 4 * links.index(goal.links[0]) :][:, :4] = goal.rows
    target = np.concatenate([np.zeros(len(blocks[0])), *(goal.target for goal in goals)])
    cancelled = {"none": [], "force": ["the shaking force"]}.get(balance, ["the shaking force and moment"])
    if orders:
        cancelled.append("the chosen orders")
    what = f"cancel {' and '.join(cancelled)}{' and match the wanted masses' if goals else ''}"
    solver = None if goals or orders or folds or balance == "first order" else partial(_balanced, motion, balance)
    return [
        Goal(
            what,
            links,
            np.vstack(blocks),
            target,
            solver=solver,
            trim=any(plates[link].first_weights for link in links),
        )
    ]


def balance_of(motion: Motion) -> str:
    """The most that the mechanism's own masses give."""
    return next((balance for balance in ("full", "steady", "force") if _balanced(motion, balance, {})), "none")


def _balanced(motion: Motion, balance: str, bodies: Mapping[str, MassProperties]) -> bool:
    mechanism = motion.mechanism
    bodies = {**bodies, **{each.link: MassProperties() for each in mechanism.steered}}  # as in the conditions
    loads = loads_of(mechanism.with_bodies(bodies), motion)
    residuals = [*loads.residual, *(accelerating(loads).residual if balance == "full" else ())]
    return max(residuals[: 1 if balance == "force" else None]) < BALANCED_AS_CUT


def _match(mechanism: Mechanism, plate: LinkPlate) -> Goal:
    """Moment and inertia are about the link's fixed pivot, or else its first point."""
    typed, matched = plate.order.wanted, plate.order.matched
    wanted = typed.seen_from(plate.frame)
    size = max(abs(point - plate.frame.origin) for point in plate.points) + plate.radius
    mass = max(wanted.mass, body_of(plate.pieces()).mass)
    pivots = (mechanism.points[p] for p in mechanism.link[plate.link].points if GROUND in mechanism.holders[p])
    pivot = plate.frame.local(next(pivots, plate.frame.origin))
    rows = (about(pivot) / (mass * size ** np.array([[0.0], [1], [1], [2]])))[list(matched)]
    what = f"give {plate.link} the wanted {listed(dict.fromkeys(_NAMES[index] for index in matched))}"
    return Goal(what, (plate.link,), rows, rows @ parameters(wanted), wanted, matched, pivot)
