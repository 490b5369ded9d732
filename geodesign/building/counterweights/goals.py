"""What counterweights are fitted to, and the words for why they cannot meet it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np

from geodesign.balancing.conditions import about, conditions, order_conditions, parameters, scales
from geodesign.balancing.counterweights.effort import Effort
from geodesign.balancing.counterweights.search import TRIES, fitted, possible, trimmed
from geodesign.balancing.counterweights.sites import Problem, Site, Weight, Weights
from geodesign.building.counterweights.folded import folded_conditions
from geodesign.building.counterweights.remedies import Remedy
from geodesign.building.joints.link_plates import LinkPlate
from geodesign.building.layers.shaking import turns
from geodesign.building.settings import Settings
from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import BALANCED_AS_CUT, GOAL_DOUBTFUL, GOAL_MISSED, PARALLEL
from geodesign.geometry.vectors import Array, cross, rotor
from geodesign.mechanism.loads import accelerating, loads_of
from geodesign.mechanism.model import GROUND, Mechanism
from geodesign.mechanism.motion import Motion
from geodesign.parts.pieces import body_of
from geodesign.parts.solids import Fold
from geodesign.parts.tails import nearest_on
from geodesign.wording import listed

_NAMES = ("mass", "mass moment", "mass moment", "inertia")
_AT_THE_END = 0.98
"""Of a limit."""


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
    effort: Effort = field(default_factory=Effort)

    def fit(
        self, sites: Mapping[str, Site], start: Mapping[str, Sequence[Weight]], afresh: bool
    ) -> tuple[dict[str, Sequence[Weight]], "Miss | None"]:
        """The weights that meet it or come nearest. Unless `afresh`, there are as many as at the `start`."""
        problem = Problem([sites[link] for link in self.links], self.rows, self.target, self.effort)
        known: Weights = [start[link] for link in self.links]
        if self.trim and (exact := trimmed(problem, known)):
            return dict(zip(self.links, exact, strict=True)), None
        if self.effort.exhausted and not afresh:  # they stay, so that the layers come to rest
            weights, error = known, float(np.linalg.norm(problem.errors(known)))
        else:
            weights, error = fitted(problem, known, tries=TRIES * afresh)
        if self.trim and (exact := trimmed(problem, weights)):
            weights, error = exact, 0.0
        miss = Miss(self, problem, weights, error) if self._missed(sites, weights, error) else None
        return dict(zip(self.links, weights, strict=True)), miss

    def loosened(self, motion: Motion) -> "Goal":
        """Where along its line a slider has its centre makes no load on the frame, so that need not be matched."""
        link = self.links[0]
        if not self.wanted or turns(motion, link):
            return self
        path = motion.state.carried(link, 0j).position + 0j * motion.time
        way = path[np.abs(path - path[0]).argmax()] - path[0]
        if not way or np.abs(cross(way, path - path[0])).max() > PARALLEL * abs(way) ** 2:
            return self
        way *= rotor(-motion.mechanism.frames[link].angle) / abs(way)
        ways, sizes, _ = np.linalg.svd(self.rows @ [[0], [way.real], [way.imag], [0]])
        kept = ways[:, np.count_nonzero(sizes) :].T
        return replace(self, rows=kept @ self.rows, target=kept @ self.target)

    def is_missed(self, sites: Mapping[str, Site], weights: Mapping[str, Sequence[Weight]]) -> bool:
        bodies = [parameters(sites[link].body(weights[link])) for link in self.links]
        error = float(np.linalg.norm(self.rows @ np.concatenate(bodies) - self.target))
        return self._missed(sites, [weights[link] for link in self.links], error)

    def _missed(self, sites: Mapping[str, Site], weights: Sequence[Sequence[Weight]], error: float) -> bool:
        if self.solver is None or error > GOAL_DOUBTFUL:
            return error > GOAL_MISSED
        return not self.solver({link: sites[link].body(own) for link, own in zip(self.links, weights, strict=True)})


@dataclass(frozen=True, eq=False)
class Miss:
    goal: Goal
    problem: Problem
    nearest: Sequence[Sequence[Weight]]
    error: float

    def told(self, remedy: Remedy | None) -> str:
        cause = self.obstacle
        if remedy:
            cause = f"{cause} Besides, {remedy}" if cause else str(remedy)
        cause = cause or "the search found none, and no other reach or thickness that would do." + self._limits()
        return f"No counterweights {self.goal.what}: {cause} The nearest are shown{self._shortfall()}."

    @cached_property
    def obstacle(self) -> str:
        """What no reach and no thickness of the weights can overcome, if there is such a thing."""
        problem, wanted = self.problem, self.goal.wanted
        if wanted and (reason := _too_heavy(problem.sites[0].body(()), wanted, self.goal)):
            return reason
        if possible(replace(problem, sites=[replace(site, allowed=True) for site in problem.sites])):
            return ""
        if wanted:
            return "no real mass makes up the difference between its bare parts and that."
        return "no mass on these links can, wherever it is put. It needs further parts or other lengths."

    @property
    def cramped(self) -> bool:
        """Whether a disc or a lobe of the nearest is at the end of its reach."""
        return bool(self._holders(lambda site, weight: not site.hub and _is_at_reach(site, weight)))

    def _holders(self, test: Callable[[Site, Weight], bool]) -> list[str]:
        pairs = zip(self.problem.sites, self.nearest, strict=True)
        return [site.name for site, own in pairs if any(test(site, weight) for weight in own)]

    def _limits(self) -> str:
        """Those that the nearest weights are held by."""
        held = {
            "as small as it can be made": self._holders(lambda site, one: _AT_THE_END * one.radius < site.smallest),
            "at the end of its reach": self._holders(_is_at_reach),
        }
        words = [f"{limit} on {listed(links)}" for limit, links in held.items() if links]
        return f" A weight is {', and '.join(words)}." * bool(words)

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


def _is_at_reach(site: Site, weight: Weight) -> bool:
    out = weight.radius if site.hub else abs(weight.centre - nearest_on(site.corners, weight.centre)[0])
    return out > _AT_THE_END * site.reach


def _too_heavy(bare: MassProperties, wanted: MassProperties, goal: Goal) -> str:
    for index, unit in ((0, "kg"), (3, "kg·m²")):
        has, wants = (about(goal.pivot)[index] @ parameters(body) for body in (bare, wanted))
        if index in goal.matched and has > wants:
            return f"its bare parts have more {_NAMES[index]} already, {has:.4g} {unit}."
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
