"""Real counterweights that come as near as they can to an ideal optimum, within the same limits."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from geodesign.balancing.conditions import about, parameters
from geodesign.balancing.counterweights.fitting import WeightLayout
from geodesign.balancing.counterweights.optimum import Optimum
from geodesign.balancing.counterweights.sites import Problem, Site, Weight, Weights
from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import LIMIT_MARGIN
from geodesign.geometry.vectors import Array

_CLEAR_OF_PIVOT = 1.5


@dataclass(frozen=True, eq=False)
class NearOptimum:
    optimum: Optimum

    @property
    def links(self) -> tuple[str, ...]:
        return tuple(self.optimum.task.responses.pivots)

    def fit(
        self, sites: Mapping[str, Site], start: Mapping[str, Sequence[Weight]], afresh: bool
    ) -> tuple[dict[str, Sequence[Weight]], str | None]:
        problem = self._problem(sites)
        best: Weights = [()] * len(self.links)
        merit = self._merit(problem.bare)
        known = [start[link] for link in self.links]
        for guess in [known] if any(known) or not afresh else self._guesses(problem):
            with suppress(NoSolution):
                weights = WeightLayout(problem, guess).best(self._cost, self._slack)
                if weights and (found := self._merit(problem.errors(weights))) < merit:
                    best, merit = weights, found
        miss = "No real counterweights keep within the limits, though ideal ones do. Relax one, or use thicker discs."
        return dict(zip(self.links, best, strict=True)), miss if merit[0] else None

    def report(self, bodies: Mapping[str, MassProperties]) -> str:
        """`bodies` are the links as built, each in its frame."""
        task, (rows, target) = self.optimum.task, self._rows()
        left = task.share(
            task.objective, rows @ np.concatenate([parameters(bodies[link]) for link in self.links]) - target
        )
        words = task.minimise.replace("-", " ")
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
            (size, slope), bare = task.limited[name].smooth_size(added), task.limited[name].size(task.nothing) or 1.0
            values.append(task.limits[name] - LIMIT_MARGIN - size / bare)
            slopes.append(-slope / bare)
        return np.array(values), np.array(slopes)

    def _merit(self, added: Array) -> tuple[float, float]:
        """By how much the limits are passed, and the objective."""
        return max(-float(self._slack(added)[0].min()) - 5 * LIMIT_MARGIN, 0.0), self._cost(added)[0]

    def _guesses(self, problem: Problem) -> Iterator[Weights]:
        """The ideal weights as discs: all of them, and then without the lightest, one by one. Last, a disc behind the
        pivot for each weight that is mostly inertia, since its centre says nothing of where real mass should go."""
        frames, ideal = self.optimum.task.responses.loads.mechanism.frames, self.optimum.weights
        discs = {}
        for site in problem.sites:
            mass, centre, _ = ideal[site.name]
            if mass and site.allowed and site.box:
                radius = max(math.sqrt(0.8 * mass / site.sheet / math.pi), site.smallest)
                arm = frames[site.name].local(centre) - site.box[0] or -site.smallest
                discs[site.name] = Weight(site.box[0] + arm * max(1, _CLEAR_OF_PIVOT * radius / abs(arm)), radius)
        ranked = sorted(discs, key=lambda link: -ideal[link].mass)
        for count in range(len(ranked), max(len(ranked) - 3, 0), -1):
            yield [[discs[link]] if link in ranked[:count] else [] for link in self.links]
        for site in problem.sites:
            mass, _, inertia = ideal[site.name]
            if site.allowed and site.box and inertia > mass * site.box[1] ** 2:
                back = site.box[0] - sum(site.corners) / len(site.corners) or -1
                disc = Weight(site.box[0] + back / abs(back) * site.box[1] / 3, site.smallest)
                for others in ({}, discs):
                    yield [[own] if (own := (others | {site.name: disc}).get(link)) else [] for link in self.links]
