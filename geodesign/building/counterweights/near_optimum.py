"""Real counterweights that come as near as they can to an ideal optimum, within the same limits."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

from geodesign.balancing.conditions import about, parameters
from geodesign.balancing.counterweights.effort import Effort
from geodesign.balancing.counterweights.fitting import WeightLayout
from geodesign.balancing.counterweights.optimum import Optimum, relaxed
from geodesign.balancing.counterweights.sites import Problem, Site, Weight, Weights
from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import BALANCED_AS_CUT, CONE_ZERO, GOAL_MISSED, LIMIT_MARGIN
from geodesign.geometry.vectors import Array
from geodesign.mechanism.loads import peak, rms
from geodesign.wording import listed

_CLEAR_OF_PIVOT = 1.5
_WELL_ABOVE, _FAR_ABOVE = 1.5, 0.15
"""The ideal bound: as a factor of it, and as a share of the bare machine's load."""
_IN_HAND = 0.01
_TOO_LIGHT = 0.5
"""Of the smallest disc."""


@dataclass(frozen=True, eq=False)
class NearOptimum:
    optimum: Optimum
    effort: Effort = field(default_factory=Effort)

    @property
    def links(self) -> tuple[str, ...]:
        return tuple(self.optimum.task.responses.pivots)

    def fit(
        self, sites: Mapping[str, Site], start: Mapping[str, Sequence[Weight]], afresh: bool
    ) -> tuple[dict[str, Sequence[Weight]], str | None]:
        problem = replace(self._problem(sites), effort=self.effort)
        best: Weights = [()] * len(self.links)
        merit = self._merit(problem.bare)
        known = [start[link] for link in self.links]
        for guess in filter(any, [known] if any(known) or not afresh else self._guesses(problem)):
            with suppress(NoSolution):
                weights = WeightLayout(problem, guess).best(self._cost, self._slack)
                if weights and (found := self._merit(problem.errors(weights))) < merit:
                    best, merit = weights, found
            if merit < (0.0, GOAL_MISSED):
                break
        return dict(zip(self.links, best, strict=True)), self._miss(problem.errors(best)) if merit[0] else None

    def passed(self, sites: Mapping[str, Site], weights: Mapping[str, Sequence[Weight]]) -> str:
        """A caution, if the weights against the couple take the machine past the limits."""
        added = self._problem(sites).errors([weights[link] for link in self.links])
        if not self._merit(added)[0]:
            return ""
        return (
            "The optimum's own weights keep its limits, but with those against the couple they do not: that would "
            f'take raising {self._needed(added)}. To keep the limits, set couple = "leave".'
        )

    def _miss(self, added: Array) -> str:
        limits = self._needed(added)
        return f"No real counterweights were found within the limits, though there are ideal ones. Relax {limits}."

    def _needed(self, added: Array) -> str:
        task = self.optimum.task
        needed = {name: task.limited[name].smooth_size(added)[0] / task.unit(name) for name in task.limits}
        needed = {name: value for name, value in needed.items() if value > task.limits[name]}
        if (mass := float(added[::4].sum())) > task.added_mass:
            needed["added_mass"] = mass
        return listed(relaxed(name, value * (1 + _IN_HAND)) for name, value in needed.items())

    def report(self, bodies: Mapping[str, MassProperties]) -> str:
        """`bodies` are the links as built, each in its frame."""
        return self._words(self._left(bodies))

    def caution(self, bodies: Mapping[str, MassProperties]) -> str:
        """If they stay well above the ideal bound."""
        left, bound = self._left(bodies), self.optimum.share
        if left < min(_WELL_ABOVE * bound + BALANCED_AS_CUT, bound + _FAR_ABOVE):
            return ""
        return f"Real parts cannot reach the optimum. {self._words(left)}"

    def _left(self, bodies: Mapping[str, MassProperties]) -> float:
        """Of the objective, by the general solver."""
        task = self.optimum.task
        bare, (size, quantity) = task.responses.loads, task.minimise.split("-")
        own = {link.name: bodies[link.name] for link in bare.mechanism.moving_links if link.name in bodies}
        after, before = (
            (peak if size == "peak" else rms)(getattr(loads, f"shaking_{quantity}"))
            for loads in (task.responses.loads_with(bare.mechanism.with_bodies(own)), bare)
        )
        return after / before

    def _words(self, left: float) -> str:
        words = self.optimum.task.minimise.replace("-", " ")
        return f"They leave {left:.1%} of the {words}; the ideal bound is {self.optimum.share:.1%}."

    def _rows(self) -> tuple[Array, Array]:
        """From the links' own parameters to what is added, about the pivots."""
        responses = self.optimum.task.responses
        mechanism, rows, bare = responses.loads.mechanism, np.zeros((4 * len(self.links),) * 2), []
        for index, (name, pivot) in enumerate(responses.pivots.items()):
            link, at = mechanism.link[name], mechanism.frames[name].local(pivot)
            rows[4 * index : 4 * index + 4, 4 * index : 4 * index + 4] = about(at)
            bare.append(parameters(link.body))
        return rows, rows @ np.concatenate(bare)

    def _problem(self, sites: Mapping[str, Site]) -> Problem:
        task = self.optimum.task
        frames = task.responses.loads.mechanism.frames
        boxed = [
            replace(sites[link], box=(frames[link].local(pivot), task.reach), reach=math.sqrt(2) * task.reach)
            for link, pivot in task.responses.pivots.items()
        ]
        return Problem(boxed, *self._rows())

    def _cost(self, added: Array) -> tuple[float, Array]:
        task = self.optimum.task
        (size, slope), bare = task.objective.smooth_size(added), task.objective.size(task.nothing)
        return size / bare, slope / bare

    def _slack(self, added: Array) -> tuple[Array, Array]:
        task = self.optimum.task
        masses = np.tile([1.0, 0, 0, 0], len(self.links)) / task.added_mass
        values, slopes = [1 - LIMIT_MARGIN - masses @ added], [-masses]
        for name in task.limits:
            (size, slope), bare = task.limited[name].smooth_size(added), task.unit(name)
            values.append(task.limits[name] - LIMIT_MARGIN - size / bare)
            slopes.append(-slope / bare)
        return np.array(values), np.array(slopes)

    def _merit(self, added: Array) -> tuple[float, float]:
        """By how much the limits are passed, and the objective."""
        return max(-float(self._slack(added)[0].min()) - 5 * LIMIT_MARGIN, 0.0), self._cost(added)[0]

    def _guesses(self, problem: Problem) -> Iterator[Weights]:
        """The ideal weights as discs: all of them, and then without the lightest, one by one. Last, a disc behind the
        pivot for each weight whose centre says nothing of where real mass should go:
        alone, with the ideal weights, and with such discs on the other links to take up its force."""
        frames, ideal = self.optimum.task.responses.loads.mechanism.frames, self.optimum.weights
        discs, behind, placeless = {}, {}, []
        for site in problem.sites:
            if not (site.allowed and site.box):
                continue
            (mass, centre, inertia), (pivot, half) = ideal[site.name], site.box
            vague = self._is_vague(site, mass)
            if mass and not vague:
                radius = max(math.sqrt(0.8 * mass / site.sheet / math.pi), site.smallest)
                arm = frames[site.name].local(centre) - pivot or -site.smallest
                discs[site.name] = Weight(pivot + arm * max(1, _CLEAR_OF_PIVOT * radius / abs(arm)), radius)
            if back := pivot - sum(site.corners) / len(site.corners):
                behind[site.name] = Weight(pivot + back / abs(back) * half / 3, site.smallest)
            if vague or inertia > mass * half**2:
                placeless.append((site.name, behind.get(site.name, Weight(pivot - half / 3, site.smallest))))
        ranked = sorted(discs, key=lambda link: -ideal[link].mass)
        for count in range(len(ranked), max(len(ranked) - 3, 0), -1):
            yield [[discs[link]] if link in ranked[:count] else [] for link in self.links]
        for name, disc in placeless:
            for others in ({}, discs, behind):
                yield [[own] if (own := (others | {name: disc}).get(link)) else [] for link in self.links]

    def _is_vague(self, site: Site, mass: float) -> bool:
        """Many ideal weights cancel a load outright, and which of the very light ones is found depends on rounding."""
        return self.optimum.share < CONE_ZERO and mass < _TOO_LIGHT * site.sheet * math.pi * site.smallest**2
