"""Sizes and places a given set of counterweights so that linear conditions on the links' masses hold.

The optimiser works on a smooth model: a disc, its bolts, and a rod for its tail. The difference between that and the
real outlines is added to the model and the problem solved again, and Newton's method on the real outlines finishes.
"""

import math
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from typing import NamedTuple, TypeVar

import numpy as np

from geodesign.balancing.conditions import parameters
from geodesign.geometry.figures import Circle
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import GOAL_MET, ROOT
from geodesign.geometry.vectors import Array, Point
from geodesign.parts.plates import WALL
from geodesign.parts.tails import nearest_on

_UNIT = 0.05
"""Metres to one unit of the optimiser's variables."""
_SOFT = 0.005
"""Rounds off the kink in a tail's length where it leaves the plate."""
_STEP = 1e-7
_ROUNDS = 5
_HOPELESS = 0.03
"""An error that the real outlines will not make up for."""


class Weight(NamedTuple):
    centre: Point
    radius: float


Weights = Sequence[Sequence[Weight]]
"""Those of each site."""


@dataclass(frozen=True)
class Site:
    """A link that may carry counterweights, in its own frame."""

    name: str
    body: Callable[[Sequence[Weight]], MassProperties]
    """Of the whole link as it would be made."""
    corners: tuple[Point, ...]
    """The hull that tails start from."""
    taken: tuple[Circle, ...]
    reach: float
    sheet: float
    """A weight's mass per area."""
    tail: float
    """A tail's mass per length."""
    fasteners: float
    smallest: float
    apart: float | None
    """How far a weight's rim must stay from the hull, if it may not lie on the plate."""
    allowed: bool
    hub: float = 0.0
    """Above zero, its one weight is a flywheel that grows from this radius up to the reach, about the origin."""
    box: tuple[Point, float] | None = None
    """The middle and half the side of a square that the weights' centres must stay in."""

    def within(self, share: float) -> "Site":
        return replace(self, reach=self.reach * share)

    def model(self, centre: Point, radius: float) -> list[float]:
        """The mass parameters that a weight adds, and then how far it is from the hull."""
        if self.hub:
            disc, hub = self.sheet * math.pi * radius**2, self.sheet * math.pi * self.hub**2
            inertia = disc * (abs(centre) ** 2 + radius**2 / 2) - hub * self.hub**2 / 2
            return [disc - hub, disc * centre.real, disc * centre.imag, inertia, radius]
        root = nearest_on(self.corners, centre)[0]
        out, disc = abs(centre - root), self.sheet * math.pi * radius**2
        rod, middle = self.tail * (math.hypot(out, _SOFT) - _SOFT), (centre + root) / 2
        moment = (disc + self.fasteners) * centre + rod * middle
        inertia = (disc + self.fasteners) * abs(centre) ** 2 + disc * radius**2 / 2
        return [
            disc + self.fasteners + rod,
            moment.real,
            moment.imag,
            inertia + rod * (abs(middle) ** 2 + out**2 / 12),
            out,
        ]


@dataclass(frozen=True)
class Problem:
    sites: Sequence[Site]
    rows: Array
    target: Array

    def block(self, site: int) -> Array:
        return self.rows[:, 4 * site : 4 * site + 4]

    @cached_property
    def bare(self) -> Array:
        """The errors with no weights."""
        return self.errors([()] * len(self.sites))

    def errors(self, weights: Weights) -> Array:
        bodies = [parameters(site.body(own)) for site, own in zip(self.sites, weights, strict=True)]
        return np.asarray(self.rows @ np.concatenate(bodies) - self.target)


class _State(NamedTuple):
    mass: float
    mass_slope: Array
    errors: Array
    error_slopes: Array
    room: Array
    """Negative where a weight is out of reach or overlaps something."""
    room_slopes: Array


Measure = Callable[[Array], tuple[float, Array]]
_Limit = Callable[[_State], tuple[Array, Array]]
_Value = TypeVar("_Value", float, Array)


def _through(function: Callable[[Array], tuple[_Value, Array]]) -> Callable[[_State], tuple[_Value, Array]]:
    """The chain rule, from the errors to the variables."""

    def chained(state: _State) -> tuple[_Value, Array]:
        value, slopes = function(state.errors)
        return value, slopes @ state.error_slopes

    return chained


class Layout:
    """The variables are x, y and the radius of each weight."""

    def __init__(self, problem: Problem, weights: Weights) -> None:
        self.problem = problem
        self._owners = [index for index, own in enumerate(weights) for _ in own]
        self.start = (
            np.array([[w.centre.real, w.centre.imag, w.radius] for own in weights for w in own]).ravel() / _UNIT
        )
        self._taken = [
            (np.array([c.centre for c in site.taken], complex), np.array([c.radius for c in site.taken]))
            for site in problem.sites
        ]
        self._defect = problem.bare
        self._last: tuple[bytes, _State] | None = None

    def weights(self, x: Array) -> list[list[Weight]]:
        found: list[list[Weight]] = [[] for _ in self.problem.sites]
        for owner, (across, up, radius) in zip(self._owners, (x * _UNIT).reshape(-1, 3).tolist(), strict=True):
            found[owner].append(Weight(complex(across, up), radius))
        return found

    def solved(self, exact: bool) -> tuple[list[list[Weight]], float, float]:
        """The weights, the error that they leave, and their mass. Without `exact`, by the model alone."""
        x, x_before = self.start, None
        for count in range(_ROUNDS if exact else 1):
            if exact:
                self._correct(x)
            x_before, x = x, self._lightest(self._nearest(x))
            if np.abs(x - x_before).max() < 1e-4 or self._error(x) > _HOPELESS / (1 + 9 * count):
                break
        if self._state(x).room.min() < -1e-4:
            return self.weights(x), math.inf, math.inf
        if exact and self._error(x) < 100 * GOAL_MET:
            x = self._polished(x)
        error = float(np.linalg.norm(self.problem.errors(self.weights(x)))) if exact else self._error(x)
        return self.weights(x), error, self._state(x).mass

    def is_promising(self) -> bool:
        """Whether one round comes near the goal. It starts from there afterwards."""
        self._correct(self.start)
        self.start = self._nearest(self.start)
        return self._error(self.start) < 100 * GOAL_MET

    def _error(self, x: Array) -> float:
        return float(np.linalg.norm(self._state(x).errors))

    def _correct(self, x: Array) -> None:
        self._defect = self._defect + self.problem.errors(self.weights(x)) - self._state(x).errors
        self._last = None

    def _state(self, x: Array) -> _State:
        if self._last and self._last[0] == x.tobytes():
            return self._last[1]
        problem, weights = self.problem, [weight for own in self.weights(x) for weight in own]
        mass, errors = 0.0, self._defect.copy()
        mass_slope, error_slopes = np.zeros(len(x)), np.zeros((len(errors), len(x)))
        room: list[Array] = []
        for index, (owner, (centre, radius)) in enumerate(zip(self._owners, weights, strict=True)):
            site, own = problem.sites[owner], slice(3 * index, 3 * index + 3)
            steps = ((0, 0), (_STEP, 0), (1j * _STEP, 0), (0, _STEP), (-_STEP, 0), (-1j * _STEP, 0), (0, -_STEP))
            values = np.array([site.model(centre + shift, radius + growth) for shift, growth in steps])
            value, slopes = values[0], (values[1:4] - values[4:]).T * (_UNIT / _STEP / 2)
            mass, mass_slope[own] = mass + value[0], slopes[0]
            errors += problem.block(owner) @ value[:4]
            error_slopes[:, own] = problem.block(owner) @ slopes[:4]
            centres, radii = self._taken[owner]
            rows = np.zeros((len(radii) + 2, len(x) + 1))
            away = (centre - centres) / (np.abs(centre - centres) + ROOT)
            rows[2:, own] = np.column_stack([away.real, away.imag, -np.ones(len(radii))])
            rows[2:, -1] = np.abs(centre - centres) - radii - radius
            rows[0, own], rows[0, -1] = -slopes[4] / _UNIT, site.reach - value[4]
            rows[1, -1] = _UNIT
            if site.apart is not None:
                rows[1, own], rows[1, -1] = slopes[4] / _UNIT - [0, 0, 1], value[4] - radius - site.apart
            room.append(rows)
        for first, second in combinations(range(len(weights)), 2):
            if self._owners[first] == self._owners[second]:
                span, row = weights[first].centre - weights[second].centre, np.zeros((1, len(x) + 1))
                way = span / (abs(span) + ROOT)
                row[0, 3 * first : 3 * first + 3] = way.real, way.imag, -1
                row[0, 3 * second : 3 * second + 3] = -way.real, -way.imag, -1
                row[0, -1] = abs(span) - weights[first].radius - weights[second].radius - WALL
                room.append(row)
        table = np.vstack(room)
        self._last = x.tobytes(), _State(mass, mass_slope, errors, error_slopes, table[:, -1] / _UNIT, table[:, :-1])
        return self._last[1]

    def best(self, cost: Measure, slack: Callable[[Array], tuple[Array, Array]]) -> list[list[Weight]] | None:
        """The weights with the least `cost` for which no `slack` is negative. Both take the errors, and give slopes."""
        x = self.start
        for _ in range(_ROUNDS):
            self._correct(x)
            x_before, x = x, self._minimised(x, _through(cost), 1e-10, ineq=_through(slack))
            if np.abs(x - x_before).max() < 1e-5:
                break
        return self.weights(x) if self._state(x).room.min() > -1e-4 else None

    def _minimised(
        self, x: Array, cost: Callable[[_State], tuple[float, Array]], tolerance: float, **limits: _Limit
    ) -> Array:
        """`limits` are named "eq" and "ineq"."""
        from scipy.optimize import minimize

        def limit(kind: str, function: _Limit) -> dict[str, object]:
            return {
                "type": kind,
                "fun": lambda x: function(self._state(x))[0],
                "jac": lambda x: function(self._state(x))[1],
            }

        bounds = []
        for site in (self.problem.sites[owner] for owner in self._owners):
            far = site.reach + max(map(abs, site.corners)) + site.smallest
            middle, half = site.box or (0j, site.smallest - site.hub if site.hub else far)
            bounds += [
                (middle.real - half, middle.real + half),
                (middle.imag - half, middle.imag + half),
                (site.smallest, 10 * far),
            ]
        room = limit("ineq", lambda state: (state.room, state.room_slopes))
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Values in x were outside bounds")
            found = minimize(
                lambda x: cost(self._state(x)),
                x,
                jac=True,
                method="SLSQP",
                bounds=np.array(bounds) / _UNIT,
                constraints=[room, *(limit(*each) for each in limits.items())],
                options={"maxiter": 80, "ftol": tolerance},
            )
        return np.asarray(found.x) if np.isfinite(found.x).all() else x

    def _nearest(self, x: Array) -> Array:
        def cost(state: _State) -> tuple[float, Array]:
            square = float(state.errors @ state.errors)
            return square / scale, 2 * state.errors @ state.error_slopes / scale

        scale = max(float(np.linalg.norm(self._state(x).error_slopes, 2)) ** 2, ROOT) / 10
        return self._minimised(x, cost, max(1e-15, 1e-10 * cost(self._state(x))[0]))

    def _lightest(self, x: Array) -> Array:
        """From a place that meets the goal. Where the goal fixes the mass, the tails are kept short."""
        state = self._state(x)
        ways, strengths, _ = np.linalg.svd(state.error_slopes, full_matrices=False)
        free = strengths > 1e-7 * strengths[0]
        if self._error(x) > 100 * GOAL_MET or free.sum() >= len(x):
            return x
        scale = state.mass
        held = (ways[:, free] / strengths[free]).T
        found = self._minimised(
            x,
            lambda state: (state.mass / scale, state.mass_slope / scale),
            1e-9,
            eq=lambda state: (held @ state.errors, held @ state.error_slopes),
        )
        better = self._error(found) <= max(self._error(x), GOAL_MET / 10) and self._state(found).room.min() > -1e-6
        return found if better else x

    def _polished(self, x: Array) -> Array:
        """Newton's method on the real outlines, by the shortest steps."""
        errors, slopes = self.problem.errors(self.weights(x)), np.zeros((len(self._defect), len(x)))
        for column in range(len(x)):
            owner, step = self._owners[column // 3], np.eye(len(x))[column] * 1e-5
            ahead, behind = (self.problem.sites[owner].body(self.weights(x + way * step)[owner]) for way in (1, -1))
            slopes[:, column] = self.problem.block(owner) @ (parameters(ahead) - parameters(behind)) / 2e-5
        least = np.array([(-np.inf, -np.inf, self.problem.sites[owner].smallest) for owner in self._owners]).ravel()
        for _ in range(6):
            # A disc that would shrink on to its bolt holes keeps its size.
            while (small := (trial := x - np.linalg.pinv(slopes, 1e-6) @ errors) * _UNIT < least - WALL / 10).any():
                if not slopes[:, small].any():
                    return x
                slopes[:, small] = 0
            left = self.problem.errors(self.weights(trial))
            if (
                not np.linalg.norm(left) < 0.9 * np.linalg.norm(errors)
                or self._state(trial).room.min() < -WALL / 4 / _UNIT
            ):
                break
            x, errors = trial, left
        return x
