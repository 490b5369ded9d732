"""Decides how many counterweights there are, and roughly where.

For point masses on a grid of places, the least mass that meets linear conditions is a linear program. Its answer is
the start for real discs. If those cannot meet the goal, another is added where it helps most.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import combinations

import numpy as np

from geodesign.balancing.cone_programs import REAL_CONE, SolverFailure, minimum
from geodesign.balancing.counterweights.fitting import WeightLayout
from geodesign.balancing.counterweights.sites import Problem, Site, Weight, Weights
from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import (
    COINCIDENT,
    GOAL_IMPROVED,
    GOAL_MET,
    GOAL_MISSED,
    GOAL_NEAR,
    NO_LUMP,
    ROOT,
    TINY,
)
from geodesign.geometry.vectors import Array
from geodesign.parts.tails import nearest_on

MOST_WEIGHTS = 3
"""In one plane of one link."""
_SPOKES = np.exp(1j * math.tau * np.arange(16) / 16)
_HUB_PLACES = 4
TRIES = 8
_PATIENCE = 4
"""Tries in a row that may bring little."""
_DEARER = 1.03
"""How much more mass one weight fewer is worth."""
_DEAR = 1e4
"""What a unit of error costs, against the mass that would make as much."""
_FAR = 1e-3
"""How much more a mass costs at the farthest place."""
_SPOT_EFFORT = 0.1
_ARM, _BOUNDLESS = 0.1, 1e5
"""A usual arm in metres, and a mass beyond any use, over that which makes a unit of error."""


def fitted(problem: Problem, start: Weights = (), exact: bool = True, tries: int = TRIES) -> tuple[Weights, float]:
    """The lightest weights found that meet the goal, or else the nearest, and the error that they leave.

    With no `tries` it only improves on `start`, and so it does once the problem's effort is exhausted.
    """
    best: Weights = [()] * len(problem.sites)
    error, mass = float(np.linalg.norm(problem.bare)), 0.0

    def attempt(guess: Weights) -> None:
        nonlocal best, error, mass
        if any(best) and problem.effort.exhausted:
            return
        with suppress(NoSolution):
            if any(guess) and (found := WeightLayout(problem, guess).solved(exact))[1] < error * (1 - GOAL_IMPROVED):
                best, error, mass = found

    if error > GOAL_MET:
        attempt(start)
    if error > GOAL_MET and tries and not (any(best) and problem.effort.exhausted):
        grid = _Grid(problem)
        guesses = grid.guesses()
        for guess in guesses:
            if error > GOAL_MET:
                attempt(guess)
        tried: set[tuple[int, int, int]] = set()
        failures = 0
        for count in range(1 if grid.feasible is False else tries):
            if error > (GOAL_MISSED if count else GOAL_MET) and (more := grid.with_another(best, tried)):
                before = error
                attempt(more)
                if (failures := failures + 1 if error > 0.7 * before else 0) == _PATIENCE:
                    break
        for guess in grid.with_full_wheels() if error > GOAL_MISSED else ():
            if error > GOAL_MET:
                attempt(guess)
        if exact and error <= GOAL_MISSED:
            return _with_fewer(problem, best, error, mass)
    return best, error


def trimmed(problem: Problem, start: Weights, tolerance: float = ROOT) -> Weights | None:
    """The nearest weights that meet the goal exactly. If it can be, none goes further out than the furthest is."""
    pairs = [(site, weight) for site, own in zip(problem.sites, start, strict=True) for weight in own]
    if not pairs or not all(site.allowed for site, _ in pairs):
        return None
    furthest = max(abs(weight.centre - nearest_on(site.corners, weight.centre)[0]) for site, weight in pairs)
    for reach in (furthest, math.inf):
        sites = [replace(site, reach=min(site.reach, reach)) for site in problem.sites]
        with suppress(NoSolution):
            if found := WeightLayout(replace(problem, sites=sites), start).trimmed(tolerance):
                return found
    return None


def _with_fewer(problem: Problem, weights: Weights, error: float, mass: float) -> tuple[Weights, float]:
    """Two weights of a link become one wherever that does as well."""
    for index in range(len(weights)):
        while pairs := [pair for pair in combinations(weights[index], 2) if pair[0].seat == pair[1].seat]:
            if problem.sites[index].elevation and problem.effort.exhausted:  # there are many, and each try is slow
                break
            first, second = min(pairs, key=lambda pair: abs(pair[0].centre - pair[1].centre))
            areas, others = (first.radius**2, second.radius**2), (w for w in weights[index] if w not in (first, second))
            centre = (areas[0] * first.centre + areas[1] * second.centre) / sum(areas)
            both = Weight(centre, math.sqrt(sum(areas)), first.seat)
            guess = [*weights[:index], [both, *others], *weights[index + 1 :]]
            try:
                layout = WeightLayout(problem, guess)
                found = layout.solved(exact=True) if layout.is_promising() else None
            except NoSolution:
                found = None
            if not found or found[1] > max(GOAL_MET, 1.5 * error) or found[2] > _DEARER * mass:
                break
            weights, error, mass = found
    return weights, error


def least_mass(problem: Problem) -> float:
    """Of points on the grid that meet the goal. It is infinite if none do."""
    grid = _Grid(problem)
    return float(grid.masses.sum()) if grid.feasible else math.inf


def possible(problem: Problem) -> bool:
    """False if it is proved that no bodies on the allowed links would meet the goal, wherever they were put."""
    blocks = [problem.block(index) for index, site in enumerate(problem.sites) if site.allowed]
    if not blocks:
        return False
    # The variables are each link's added (m, m·cx, m·cy, J). Their least error is not sought: it may lie at an
    # infinite mass, where the solver fails now and then.
    columns = np.hstack(blocks) * np.tile(_ARM ** np.array([0, 1, 1, 2]), len(blocks))
    bodies, nothing = np.kron(np.eye(len(blocks)), REAL_CONE), np.zeros(columns.shape[1])
    errors = np.vstack([nothing, columns / (np.abs(columns).max() or 1.0)])
    matrix = np.vstack([-bodies[::4].sum(axis=0), bodies, errors])
    constants = np.concatenate([[_BOUNDLESS], np.zeros(len(bodies)), [GOAL_MISSED], problem.bare])
    try:
        return minimum(nothing, -matrix, constants, 0, 1, [*[4] * len(blocks), len(errors)]) is not None
    except SolverFailure:
        return True


def _places(site: Site) -> Iterator[tuple[complex, float]]:
    """Each with the radius of the largest weight that has room there."""
    if site.hub:
        yield from (
            (complex(spoke) * (site.smallest - site.hub), site.reach)
            for spoke in _SPOKES[:: len(_SPOKES) // _HUB_PLACES]
        )
        return
    corners = site.corners[:: len(site.corners) // 5 + 1]
    sides = zip(corners, corners[1:] + corners[:1], strict=True)
    along = [a + (b - a) * share for a, b in sides for share in np.arange(8) / 8]
    near = site.smallest + max((circle.radius for circle in site.taken), default=0.0)
    radii = np.geomspace(min(1.1 * near, site.reach), site.reach, 6) if site.reach else np.zeros(1)
    hubs = [*corners, sum(corners) / len(corners)]
    places = list(dict.fromkeys([*along, *hubs, *np.add.outer(hubs, np.outer(radii, _SPOKES)).ravel().tolist()]))
    free = np.full(len(places), np.inf)
    if site.confines:
        roots = np.array([nearest_on(site.corners, place)[0] for place in places])
        free = site.confines.around(np.array(places))[0] * (site.confines.beside(roots, np.array(places))[0] > 0)
    for place, most in zip(places, free.tolist(), strict=True):
        room = min([most, *(abs(place - circle.centre) - circle.radius for circle in site.taken)])
        if site.apart is not None:
            room = min(room, abs(place - nearest_on(site.corners, place)[0]) - site.apart)
        if room >= site.smallest:
            yield complex(place), room


class _Grid:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        seated = [
            ((index, *spot), seat)
            for index, site in enumerate(problem.sites)
            if site.allowed
            for spot in _places(site)
            for seat in site.seats
        ]
        self._spots, self._seats = [spot for spot, _ in seated], np.array([seat for _, seat in seated], dtype=int)
        self._owners = np.array([index for index, _, _ in self._spots], dtype=int)
        self._at = np.array([place for _, place, _ in self._spots], dtype=complex)
        self._columns = np.zeros((len(problem.rows), len(self._spots)))
        for index in set(self._owners.tolist()):
            at, site = self._at[self._owners == index], problem.sites[index]
            gyration = site.reach**2 / 2 if site.hub else 0.0
            unit_masses = [np.ones(len(at)), at.real, at.imag, abs(at) ** 2 + gyration]
            if site.elevation:
                heights = np.array([seat.height for seat in site.elevation.seats])[self._seats[self._owners == index]]
                unit_masses += [heights * each for each in unit_masses[:3]]
            self._columns[:, self._owners == index] = problem.block(index) @ unit_masses
        self._rooms = np.array([problem.sites[n].sheet * math.pi * min(room, 10) ** 2 for n, _, room in self._spots])
        """The mass of the largest weight that has room at each place."""
        self.masses, self.feasible = self._lightest(np.full(len(self._spots), np.inf))

    def _lightest(self, most: Array, least: Array | float = 0.0) -> tuple[Array, bool | None]:
        """And whether they meet the goal. The program always has an answer, so a failure says nothing of that."""
        from scipy.optimize import linprog

        count, spots = self._columns.shape
        if not spots:
            return np.zeros(0), False
        size = float(np.abs(self._columns).max()) or 1.0
        # Of two places that do as well, the nearer to the link is better: its tail is lighter.
        costs = np.concatenate(
            [1 + _FAR * np.abs(self._at) / np.abs(self._at).max(initial=COINCIDENT), np.full(2 * count, _DEAR)]
        )
        matrix = np.hstack([self._columns / size, np.eye(count), -np.eye(count)])
        bounds = np.vstack([np.column_stack(np.broadcast_arrays(least, most)), [(0, np.inf)] * (2 * count)])
        found = linprog(costs, A_eq=matrix, b_eq=-self._problem.bare / size, bounds=bounds)
        self._problem.effort.spent += spots * _SPOT_EFFORT
        if not found.success:
            return np.zeros(spots), None
        return found.x[:spots], bool(found.x[spots:].sum() * size < GOAL_NEAR)

    def guesses(self) -> list[Weights]:
        answers, sites = [self.masses], self._problem.sites
        if (self.masses > self._rooms).any():
            answers.append(self._lightest(self._rooms / 3)[0])
            if len(sites) == 1 and sites[0].confines:  # small weights in narrow places cannot grow out of them
                answers.append(self._lightest(np.where(self._rooms > self.masses.sum(), np.inf, 0.0))[0])
        return self._lumped(answers)

    def with_full_wheels(self) -> list[Weights]:
        """A wheel that rides on a link weighs as r² and gives inertia as r⁴, so one that starts small only shrinks."""
        wheels = np.array([bool(self._problem.sites[index].hub) for index in self._owners])
        if not wheels.any():
            return []
        full = self._rooms / _HUB_PLACES * wheels
        masses, feasible = self._lightest(np.where(wheels, full, self._rooms / 3), full)
        return self._lumped([masses]) if feasible else []

    def _lumped(self, answers: list[Array]) -> list[Weights]:
        """Neighbouring masses become one weight, and very small ones are left out: boldly, less so, and then all."""
        found = [
            [
                [weight for seat in site.seats for weight in self._merged(index, seat, masses, span, least)]
                for index, site in enumerate(self._problem.sites)
            ]
            for masses in answers
            for span, least in ((1.0, 0.3), (0.4, 0.0), (math.inf, 0.3))
        ]
        return [guess for index, guess in enumerate(found) if guess not in found[:index]]

    def _merged(self, index: int, seat: int, masses: Array, span: float, least: float) -> list[Weight]:
        site, lumps = self._problem.sites[index], list[tuple[float, complex]]()
        if site.hub:
            grown = masses[self._owners == index].sum() * site.reach**2 / (site.sheet * math.pi)
            return [Weight(0j, min((site.smallest**4 + grown) ** 0.25, site.reach))]
        used = masses > NO_LUMP * masses.max(initial=0)
        own = np.flatnonzero((self._owners == index) & (self._seats == seat) & used)
        for spot in own[np.argsort(-masses[own], kind="stable")]:
            mass, at = float(masses[spot]), complex(self._at[spot])
            for number, (other, place) in enumerate(lumps):
                middle = (mass * at + other * place) / (mass + other)
                clear = all(abs(middle - circle.centre) > circle.radius + site.smallest for circle in site.taken)
                if clear and abs(at - place) < span * max(site.reach, 4 * site.smallest):
                    lumps[number] = mass + other, middle
                    break
            else:
                lumps.append((mass, at))
        radii = [(math.sqrt(mass / site.sheet / math.pi), at) for mass, at in sorted(lumps, key=lambda lump: -lump[0])]
        kept = [(radius, at) for radius, at in radii if radius >= least * site.smallest]
        return [Weight(at, max(radius, site.smallest), seat) for radius, at in kept[:MOST_WEIGHTS]]

    def with_another(self, weights: Weights, tried: set[tuple[int, int, int]]) -> Weights | None:
        """At the free place where mass does most against the error, in a direction from its link not yet tried."""
        errors = self._problem.errors(weights)
        gains = -errors @ self._columns / (np.linalg.norm(self._columns, axis=0) + TINY)
        for spot in np.argsort(-gains, kind="stable").tolist():
            index, at, _ = self._spots[spot]
            site, seat = self._problem.sites[index], int(self._seats[spot])
            quarter = round(2 * np.angle(at - np.mean(site.corners)) / math.pi) % 4
            kind = index, seat, quarter + 4 * len(weights[index])
            free = all(abs(at - other.centre) > other.radius + 1.5 * site.smallest for other in weights[index])
            beside = sum(other.seat == seat for other in weights[index])
            if free and beside < (1 if site.hub else MOST_WEIGHTS) and kind not in tried:
                tried.add(kind)
                new = Weight(at, site.smallest, seat)
                return [[*own, *[new] * (number == index)] for number, own in enumerate(weights)]
        return None
