"""Sizes and places a given set of counterweights so that linear conditions on the links' masses hold.

The optimiser works on a smooth model: a disc, its bolts, and a rod for its tail. The difference between that and the
real outlines is added to the model and the problem solved again, and Newton's method on the real outlines finishes.
"""

import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple, TypeVar

import numpy as np

from geodesign.balancing.counterweights.sites import OUTLINE_EFFORT, Problem, Site, Weight, Weights
from geodesign.geometry.tolerances import (
    COST_SETTLED,
    FIT_OVERLAP,
    FIT_RANK,
    FIT_SETTLED,
    GOAL_MET,
    GOAL_NEAR,
    LIGHTER_OVERLAP,
    LIGHTEST,
    LIMIT_MARGIN,
    OPTIMUM_SETTLED,
    OUTLINE_RANK,
    ROOT,
    ROUNDING,
)
from geodesign.geometry.vectors import Array
from geodesign.interruption import give_way
from geodesign.parts.plates import WALL
from geodesign.parts.tails import nearest_on

_UNIT = 0.05
"""Metres to one unit of the optimiser's variables."""
_STEP, _OUTLINE_STEP = 1e-7, 1e-5
"""Of difference quotients: on the model in metres, and on the real outlines in the optimiser's units."""
_NUDGES = ((0, 0), (_STEP, 0), (1j * _STEP, 0), (0, _STEP), (-_STEP, 0), (-1j * _STEP, 0), (0, -_STEP))
_LEAN, _ON_AXIS = 1e-5, 1e-4
"""In the optimiser's units: too little to move a weight that is in a valley, and more than rounding grows to."""
_ROUNDS = 5
_TRIMS, _LONGEST_TRIM = 16, 2.0
"""Steps of Newton's method, and the longest that is still a trim, in the optimiser's units."""
_HOPELESS = 0.03
"""An error that the real outlines will not make up for."""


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


def _bounds(site: Site) -> list[tuple[float, float]]:
    """Of the x, y and radius of a weight."""
    far = site.reach + max(map(abs, site.corners)) + site.smallest
    middle, half = site.box or (0j, site.smallest - site.hub if site.hub else far)
    return [*((at - half, at + half) for at in (middle.real, middle.imag)), (site.smallest, 10 * far)]


def _off_axis(x: Array) -> Array:
    """Weights on their links' axes may be on a ridge. Each leans to one side, so that rounding does not choose."""
    leaning, on_axis = x.copy(), np.flatnonzero(np.abs(x[1::3]) < _ON_AXIS)
    leaning[3 * on_axis + 1] = _LEAN / (1 + on_axis)
    return leaning


def _shortest(slopes: Array, errors: Array, room_slopes: Array, room: Array) -> Array:
    """The step that ends the errors. Each limit that it would pass is held, the worst first."""
    held = np.zeros(len(room), dtype=bool)
    while True:
        rows, wanted = np.vstack([slopes, room_slopes[held]]), -np.append(errors, room[held])
        step = np.linalg.lstsq(rows, wanted, rcond=OUTLINE_RANK)[0]
        left = np.where(held, 0.0, room + room_slopes @ step)
        if not left.min() < -ROUNDING:
            return np.asarray(step)
        held[left.argmin()] = True


class WeightLayout:
    """The variables are x, y and the radius of each weight."""

    def __init__(self, problem: Problem, weights: Weights) -> None:
        self.problem = problem
        self._owners = [index for index, own in enumerate(weights) for _ in own]
        self._seats = [weight.seat for own in weights for weight in own]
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
        sizes = (x * _UNIT).reshape(-1, 3).tolist()
        for owner, seat, (across, up, radius) in zip(self._owners, self._seats, sizes, strict=True):
            found[owner].append(Weight(complex(across, up), radius, seat))
        return found

    def solved(self, exact: bool) -> tuple[list[list[Weight]], float, float]:
        """The weights, the error that they leave, and their mass. Without `exact`, by the model alone."""
        x, x_before = self.start, None
        for count in range(_ROUNDS if exact else 1):
            if exact:
                self._correct(x)
            x_before, x = x, self._lightest(self._nearest(x))
            if np.abs(x - x_before).max() < FIT_SETTLED or self._error(x) > _HOPELESS / (1 + 9 * count):
                break
            if self.problem.effort.exhausted and self._error(x) > GOAL_NEAR:
                break
        if self._state(x).room.min() < -FIT_OVERLAP:
            return self.weights(x), math.inf, math.inf
        if exact and self._error(x) < GOAL_NEAR:
            x = self._polished(x)
        error = float(np.linalg.norm(self.problem.errors(self.weights(x)))) if exact else self._error(x)
        return self.weights(x), error, self._state(x).mass

    def is_promising(self) -> bool:
        """Whether one round comes near the goal. It starts from there afterwards."""
        self._correct(self.start)
        self.start = self._nearest(self.start)
        return self._error(self.start) < GOAL_NEAR

    def _error(self, x: Array) -> float:
        return float(np.linalg.norm(self._state(x).errors))

    def _correct(self, x: Array) -> None:
        self._defect = self._defect + self.problem.errors(self.weights(x)) - self._state(x).errors
        self._last = None

    def _state(self, x: Array) -> _State:
        """The optimiser asks for each part of it in turn, so the last is kept."""
        if not self._last or self._last[0] != x.tobytes():
            self._last = x.tobytes(), self._evaluated(x)
        return self._last[1]

    def _evaluated(self, x: Array) -> _State:
        problem, weights = self.problem, [weight for own in self.weights(x) for weight in own]
        problem.effort.spent += len(weights) + 1
        give_way()
        mass, errors = 0.0, self._defect.copy()
        mass_slope, error_slopes = np.zeros(len(x)), np.zeros((len(errors), len(x)))
        room: list[Array] = []
        for index, (owner, (centre, radius, seat)) in enumerate(zip(self._owners, weights, strict=True)):
            site, own = problem.sites[owner], slice(3 * index, 3 * index + 3)
            values = np.array([site.model(centre + shift, radius + growth, seat) for shift, growth in _NUDGES])
            value, slopes = values[0], (values[1:4] - values[4:]).T * (_UNIT / _STEP / 2)
            mass, mass_slope[own] = mass + value[0], slopes[0]
            errors += (block := problem.block(owner)) @ value[:-1]
            error_slopes[:, own] = block @ slopes[:-1]
            room.append(self._room_on_link(index, weights[index], value[-1], slopes[-1] / _UNIT))
        table = np.vstack([*room, *self._room_between(weights)])
        return _State(mass, mass_slope, errors, error_slopes, table[:, -1] / _UNIT, table[:, :-1])

    def _room_on_link(self, index: int, weight: Weight, out: float, out_slope: Array) -> Array:
        """Rows of slopes, each ending with the room in metres: to the reach, to the hull, to all that is taken,
        and to its confines. `out` is the weight's distance from the hull.
        """
        owner, own = self._owners[index], slice(3 * index, 3 * index + 3)
        site, (centres, radii) = self.problem.sites[owner], self._taken[owner]
        rows, spans = np.zeros((len(radii) + 2, len(self.start) + 1)), weight.centre - centres
        rows[0, own], rows[0, -1] = -out_slope, site.reach - out
        if site.apart is None:
            rows[1, -1] = _UNIT
        else:
            rows[1, own], rows[1, -1] = out_slope - [0, 0, 1], out - weight.radius - site.apart
        distances = np.abs(spans)
        away = spans / (distances + ROOT)
        rows[2:, 3 * index], rows[2:, 3 * index + 1], rows[2:, 3 * index + 2] = away.real, away.imag, -1
        rows[2:, -1] = distances - radii - weight.radius
        if site.confines:
            [room], [way] = site.confines.around(np.array([weight.centre]))
            rows = np.vstack([rows, np.zeros(len(self.start) + 1)])
            rows[-1, own], rows[-1, -1] = (way.real, way.imag, -1), room - weight.radius
        if site.confines and site.tail:
            root = nearest_on(site.corners, weight.centre)[0]
            [room], [way] = site.confines.beside(np.array([root]), np.array([weight.centre]))
            rows = np.vstack([rows, np.zeros(len(self.start) + 1)])
            rows[-1, own], rows[-1, -1] = (way.real, way.imag, 0), min(room, _UNIT)
        return rows

    def _room_between(self, weights: Sequence[Weight]) -> Iterator[Array]:
        """Such a row for each two weights of one link."""
        for first, second in combinations(range(len(weights)), 2):
            if self._owners[first] == self._owners[second]:
                span, row = weights[first].centre - weights[second].centre, np.zeros(len(self.start) + 1)
                way = span / (abs(span) + ROOT)
                row[3 * first : 3 * first + 3] = way.real, way.imag, -1
                row[3 * second : 3 * second + 3] = -way.real, -way.imag, -1
                row[-1] = abs(span) - weights[first].radius - weights[second].radius - WALL
                yield row

    def best(self, cost: Measure, slack: Callable[[Array], tuple[Array, Array]]) -> list[list[Weight]] | None:
        """The weights with the least `cost` for which no `slack` is negative. Both take the errors, and give slopes."""
        x = self.start
        for _ in range(_ROUNDS):
            self._correct(x)
            state = self._state(x)
            within = slack(state.errors)[0].min() > -LIMIT_MARGIN and state.room.min() > -FIT_OVERLAP
            if within and cost(state.errors)[0] < GOAL_MET:  # there is no slope at the tip of a cone
                break
            x_before, x = x, self._minimised(x, _through(cost), COST_SETTLED, ineq=_through(slack))
            if np.abs(x - x_before).max() < OPTIMUM_SETTLED:
                break
        return self.weights(x) if self._state(x).room.min() > -FIT_OVERLAP else None

    def _minimised(
        self, x: Array, cost: Callable[[_State], tuple[float, Array]], tolerance: float, **limits: _Limit
    ) -> Array:
        """`limits` are named "eq" and "ineq". Whatever SLSQP's status, its last point is only a guess: each caller
        measures the errors and the room there."""
        from scipy.optimize import minimize

        def limit(kind: str, function: _Limit) -> dict[str, object]:
            return {
                "type": kind,
                "fun": lambda x: function(self._state(x))[0],
                "jac": lambda x: function(self._state(x))[1],
            }

        bounds = [ends for owner in self._owners for ends in _bounds(self.problem.sites[owner])]
        x = _off_axis(x)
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
        return self._minimised(x, cost, max(ROUNDING, COST_SETTLED * cost(self._state(x))[0]))

    def _lightest(self, x: Array) -> Array:
        """From a place that meets the goal. Where the goal fixes the mass, the tails are kept short."""
        state = self._state(x)
        ways, strengths, _ = np.linalg.svd(state.error_slopes, full_matrices=False)
        free = strengths > FIT_RANK * strengths[0]
        if self._error(x) > GOAL_NEAR or free.sum() >= len(x):
            return x
        scale = state.mass
        held = (ways[:, free] / strengths[free]).T
        found = self._minimised(
            x,
            lambda state: (state.mass / scale, state.mass_slope / scale),
            LIGHTEST,
            eq=lambda state: (held @ state.errors, held @ state.error_slopes),
        )
        still_met = self._error(found) <= max(self._error(x), GOAL_MET / 10)
        return found if still_met and self._state(found).room.min() > -LIGHTER_OVERLAP else x

    def _outline_slopes(self, x: Array) -> Array:
        self.problem.effort.spent += 2 * OUTLINE_EFFORT * len(x)
        slopes = np.zeros((len(self._defect), len(x)))
        for column, step in enumerate(np.eye(len(x)) * _OUTLINE_STEP):
            owner = self._owners[column // 3]
            site = self.problem.sites[owner]
            ahead, behind = (site.parameters(self.weights(x + way * step)[owner]) for way in (1, -1))
            slopes[:, column] = self.problem.block(owner) @ (ahead - behind) / (2 * _OUTLINE_STEP)
        return slopes

    def trimmed(self, tolerance: float) -> list[list[Weight]] | None:
        """Newton's method on the real outlines, from a start that is near. None if it does not meet the goal to that.

        Each step is the shortest that stops at every limit. The slopes are found anew only when the errors fall slowly.
        """
        x, before, slopes = self.start, 0.0, np.empty(0)
        smallest = np.array([self.problem.sites[owner].smallest for owner in self._owners]) / _UNIT
        for _ in range(_TRIMS):
            errors, state = self.problem.errors(self.weights(x)), self._state(x)
            room = np.append(state.room, x[2::3] - smallest)
            if (error := float(np.linalg.norm(errors))) < tolerance and room.min() > -FIT_OVERLAP:
                return self.weights(x)
            slopes, before = self._outline_slopes(x) if error > before / 10 else slopes, error
            step = _shortest(slopes, errors, np.vstack([state.room_slopes, np.eye(len(x))[2::3]]), room)
            if not np.abs(step).max() < _LONGEST_TRIM:
                break
            x = x + step
        return None

    def _polished(self, x: Array) -> Array:
        """Newton's method on the real outlines, by the shortest steps."""
        errors, slopes = self.problem.errors(self.weights(x)), self._outline_slopes(x)
        least = np.array([(-np.inf, -np.inf, self.problem.sites[owner].smallest) for owner in self._owners]).ravel()

        def stepped() -> Array:
            return np.asarray(x - np.linalg.pinv(slopes, OUTLINE_RANK) @ errors)

        for _ in range(6):
            # A disc that would shrink on to its bolt holes keeps its size.
            while (small := (trial := stepped()) * _UNIT < least - WALL / 10).any():
                if not slopes[:, small].any():
                    return x
                slopes[:, small] = 0
            left = self.problem.errors(self.weights(trial))
            better = np.linalg.norm(left) < 0.9 * np.linalg.norm(errors)
            if not better or self._state(trial).room.min() < -WALL / 4 / _UNIT:
                break
            x, errors = trial, left
        return x
