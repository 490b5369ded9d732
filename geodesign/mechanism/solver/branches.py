"""Keeps a dyad in the assembly mode in which it is drawn.

The sign of its square root changes only where what is under the root touches zero: a change point. Where that
goes below zero, the input can go no further. Both are sought between the samples too.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from geodesign.geometry.tolerances import CHANGE_POINT, TANGENT
from geodesign.geometry.vectors import Array
from geodesign.mechanism.solver.bridges import Bridge, mend
from geodesign.mechanism.solver.course import Blocked, Course
from geodesign.mechanism.solver.dyads import Fork
from geodesign.mechanism.solver.rounding import near_miss_of
from geodesign.mechanism.state import State, greatest, least

_NEAR = 0.01
"""A dip of the margin to below this is looked at closely."""
_BEYOND = 0.1
"""Radians of input past each end in which a change point still spoils the digits."""
_ZOOM = np.linspace(0, 1, 33)
_CLUSTER = np.outer([-1, 1], 0.02 / 2.0 ** np.arange(20)).ravel()
"""Radians of input about a near miss, where links can swing round very quickly."""


@dataclass
class Branch:
    fork: Fork
    flips: Array = field(default_factory=lambda: np.empty(0))
    bridges: list[Bridge] = field(default_factory=list)
    near_misses: list[float] = field(default_factory=list)
    wanted: list[Array] = field(default_factory=list)
    """Instants that the survey should add to its grid."""

    def solve(self, state: State, margin: Array | None = None) -> tuple[Array, ...]:
        sign: Array | float = self.fork.sign
        if len(self.flips):
            passed = np.searchsorted(self.flips, state.time) - np.searchsorted(self.flips, 0.0)
            sign = sign * (1 - 2 * (passed % 2))
        solution = self.fork.solve(state, sign, self.fork.margin(state) if margin is None else margin)
        return mend(solution, state.time, self.bridges)

    def apply(self, state: State) -> None:
        self.fork.store(state, self.solve(state))


def survey_fork(
    fork: Fork, state: State, course: Course, upstream: Callable[[Array], State], known: Collection[float]
) -> Branch:
    """Solves `fork` in `state`, whose instants cover the course in order, and says how to do so at any others.

    `known` are the change points of earlier dyads, which this one may share.
    """
    margin = fork.margin(state)
    branch = Branch(fork)
    steepest = greatest(np.abs(margin[1:] - margin[:-1])) if margin.ndim else 0.0
    # A dyad whose shape never changes has dips of rounding alone.
    if not ((lowest := least(margin)) > _NEAR + 2 * steepest or steepest < TANGENT < lowest):
        _find_change_points(branch, state.time, margin, course, upstream, known, near_miss_of(state.mechanism))
    fork.store(state, branch.solve(state, margin))
    return branch


def _find_change_points(
    branch: Branch,
    time: Array,
    margin: Array,
    course: Course,
    upstream: Callable[[Array], State],
    known: Collection[float],
    near_miss: float,
) -> None:
    radian, margin_at = course.radian, partial(_margin_at, branch.fork, upstream)
    centres = _dips(branch.fork, time, margin, radian, upstream, known)
    depths = margin_at(centres) if len(centres) else centres
    inside = (centres >= 0) & (centres <= time[-1])
    gaps = branch.fork.gap(upstream(centres)) if len(centres) else centres
    touching = gaps <= CHANGE_POINT

    stops = [*centres[inside & (depths < 0) & ~touching]]
    if not branch.fork.passable:
        stops += list(centres[inside & touching])
        touching[:] = False
    dead = ~(margin >= 0)
    dead[-1] |= margin[-1] <= TANGENT
    if touching.any():
        dead &= np.abs(time[:, None] - centres[touching]).min(axis=1) > _BEYOND**3 * radian
    if stops := [*stops, *time[dead][:1]]:
        free = time[(time < min(stops)) & (margin > TANGENT)]
        narrowly = bool((gaps[np.abs(centres - min(stops)) < _BEYOND * radian] < near_miss).any())
        raise Blocked(
            _last_free(margin_at, free[-1], min(stops)) if len(free) else 0.0, narrowly and branch.fork.passable
        )

    branch.near_misses = centres[inside & ~touching & (gaps < near_miss)].tolist()
    branch.wanted = [centre + _CLUSTER * radian for centre in centres[inside & ~touching & (depths < _NEAR)]]
    centres = centres[touching]
    # The root changes sign where the margin grows with the square of the distance, not where with its fourth power.
    near, far = margin_at(centres + np.array([[1], [2]]) * _BEYOND**2 * radian) if len(centres) else (centres, centres)
    branch.flips = centres[~(far > 8 * near)]
    branch.bridges = [Bridge.over(centre, radian, lambda at: branch.solve(upstream(at))) for centre in centres]


def _margin_at(fork: Fork, upstream: Callable[[Array], State], instants: Array) -> Array:
    return fork.margin(upstream(instants.ravel())).reshape(instants.shape)


def _dips(
    fork: Fork, time: Array, margin: Array, radian: float, upstream: Callable[[Array], State], known: Collection[float]
) -> Array:
    """The instants at which the margin is least and may be zero. One that is `known` already is not sought again."""
    times = np.concatenate([[-_BEYOND * radian], time, [time[-1] + _BEYOND * radian]])
    before, after = np.append(np.inf, margin[:-1]), np.append(margin[1:], np.inf)
    bends = np.pad(np.diff(margin, 2), 1, mode="edge")
    dips = np.flatnonzero((margin < before) & (margin <= after) & (margin < _NEAR + np.abs(bends)))
    shared = np.array(sorted(known))
    shared = shared[fork.gap(upstream(shared)) <= CHANGE_POINT] if len(shared) else shared
    dips = dips[~((times[dips, None] <= shared) & (shared <= times[dips + 2, None])).any(axis=1)]
    return np.sort(np.append(shared, _lowest(partial(_margin_at, fork, upstream), times[dips], times[dips + 2])))


def _lowest(function: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """The place of the minimum in each bracket."""
    rows = np.arange(len(low))
    for _ in range(8 if len(low) else 0):
        places = low[:, None] + (high - low)[:, None] * _ZOOM
        best = np.argmin(np.nan_to_num(function(places), nan=np.inf), axis=1)
        low, high = places[rows, np.maximum(best - 1, 0)], places[rows, np.minimum(best + 1, len(_ZOOM) - 1)]
    return np.asarray((low + high) / 2)


def _last_free(function: Callable[[Array], Array], free: float, blocked: float) -> float:
    for _ in range(7):
        places = free + (blocked - free) * _ZOOM
        first = 1 + int(np.argmin(np.append(function(places[1:-1]) > TANGENT, False)))
        free, blocked = places[first - 1], places[first]
    return float(free)
