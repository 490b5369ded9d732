"""Keeps a group without a closed form in the assembly mode in which it is drawn.

A run of instants ahead is predicted and solved at once. It is kept as far as each solution joins on smoothly to the
one before and the Jacobian keeps its orientation; then the step shrinks. Where it shrinks to nothing there is either
a change point, which is leapt, or the end of the motion.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from geodesign.geometry.tolerances import SMALLEST_STEP, SMOOTH_STEP
from geodesign.geometry.vectors import Array
from geodesign.mechanism.solver.bridges import Bridge, mend
from geodesign.mechanism.solver.course import Blocked, Course
from geodesign.mechanism.solver.newton import Group, Solution
from geodesign.mechanism.solver.rounding import near_miss_of
from geodesign.mechanism.state import State

_RUN = np.arange(1, 41)
_EASY = 8
"""The step doubles after a run of which more instants than this are kept."""
_LONGEST_STEP = math.radians(1)
_SHORT = math.radians(60)
_LEAP = 2e-3
"""Radians of input on either side of a change point."""
_SAMPLED = 9
_HOLD = 16
"""A dyad that misses a change point by some fraction holds about as firmly as the root of this many times that."""


@dataclass
class Trail:
    """Solutions along the course, close enough for Newton's method to start from the nearest."""

    group: Group
    time: Array
    knots: Solution
    bridges: list[Bridge] = field(default_factory=list)

    def solve(self, state: State) -> tuple[Array, ...]:
        nearest = np.searchsorted((self.time[1:] + self.time[:-1]) / 2, state.time)
        solution = self.group.solve(state, self.predict(nearest, state.time))
        for values in solution[:3]:
            values[~solution.found] = np.nan
        return mend(solution[:3], state.time, self.bridges)

    def apply(self, state: State) -> None:
        self.group.store(state, self.solve(state))

    def predict(self, knot: Array | int, time: Array) -> Array:
        step = (time - self.time[knot])[:, None]
        position, velocity, acceleration = (values[knot] for values in self.knots[:3])
        return np.asarray(position + step * (velocity + step / 2 * acceleration))

    def ahead(self, knot: int, state: State) -> "Trail":
        """The trail up to `knot`, and on through the instants of `state`."""
        new = self.group.solve(state, self.predict(knot, state.time))
        knots = Solution(*(np.concatenate([old[: knot + 1], more]) for old, more in zip(self.knots, new, strict=True)))
        return Trail(self.group, np.concatenate([self.time[: knot + 1], state.time]), knots)

    def smooth(self, knot: int) -> Array:
        """Whether each solution after `knot` follows from the one before it."""
        position, velocity, acceleration, _, found = (values[knot:] for values in self.knots)
        step, size = np.diff(self.time[knot:])[:, None], self.group.mechanism.size
        moved = np.diff(position, axis=0)
        expected = step / 2 * (velocity[1:] + velocity[:-1]) - step**2 / 12 * np.diff(acceleration, axis=0)
        distance = np.abs(moved).max(axis=1)
        slack = self.group.roughness * size
        agrees = np.abs(moved - expected).max(axis=1) < SMOOTH_STEP * distance + slack
        return np.asarray(found[1:] & agrees & (distance < 0.1 * size))

    def continuous(self, knot: int) -> Array:
        """Whether each is smooth and has passed no singular position."""
        before, after = self.knots.jacobian[knot:-1], self.knots.jacobian[knot + 1 :]
        return np.asarray(self.smooth(knot) & (np.linalg.det(before.mT @ after) > 0))

    @property
    def near_misses(self) -> list[float]:
        """The instants at which the joints all but lose their hold: links are then flung round, as in a dyad."""
        if self.group.direct or len(self.time) < _SAMPLED:
            return []
        pushes = np.abs(self.knots.acceleration).max(axis=1)
        peaks = 1 + np.flatnonzero((pushes[1:-1] > pushes[:-2]) & (pushes[1:-1] >= pushes[2:]))
        peaks = np.sort(peaks[np.argsort(-pushes[peaks])[:_SAMPLED]])
        usual = np.searchsorted(self.time, np.linspace(0, self.time[-1], _SAMPLED))
        holds = np.linalg.svd(self.knots.jacobian[[*usual, *peaks]], compute_uv=False)[:, -1]
        weak = (holds[_SAMPLED:] / holds[:_SAMPLED].max()) ** 2 < _HOLD * near_miss_of(self.group.mechanism)
        passed = np.array([bridge.centre for bridge in self.bridges])
        return [at for at in self.time[peaks[weak]].tolist() if not (np.abs(passed - at) < self.time[-1] / 100).any()]

    def cut(self, length: int) -> "Trail":
        return Trail(self.group, self.time[:length], Solution(*(values[:length] for values in self.knots)))


def survey_group(group: Group, state: State, course: Course, upstream: Callable[[Array], State]) -> Trail:
    """Solves `group` in `state`, whose instants cover the course in order, and says how to do so at any others."""
    start = np.zeros(1)
    trail = Trail(group, start, group.solve(upstream(start), group.drawn()[None]))
    if group.direct or course.end <= _SHORT * course.radian:
        # Over a short course one prediction from the drawn position often serves for every instant.
        guess = trail.predict(0, state.time * (not group.direct))
        whole = Trail(group, state.time, group.solve(state, guess))
        if whole.continuous(0).all():
            group.store(state, whole.knots[:3])
            return whole
    trail = _followed(trail, course, upstream)
    trail.apply(state)
    return trail


def _followed(trail: Trail, course: Course, upstream: Callable[[Array], State]) -> Trail:
    radian, change_points = course.radian, []
    step = _LONGEST_STEP * radian
    while trail.time[-1] < course.end:
        last = len(trail.time) - 1
        instants = trail.time[-1] + step * _RUN
        if instants[-1] > course.end - step / 2:
            instants = np.append(instants[instants < course.end - step / 2], course.end)
        longer = trail.ahead(last, upstream(instants))
        gained = int(np.argmin(np.append(longer.continuous(last), False)))
        trail = longer.cut(last + 1 + gained)
        if gained == 0:
            step /= 4
        elif gained > _EASY:
            step = min(2 * step, _LONGEST_STEP * radian)
        if step < SMALLEST_STEP * radian:
            change_points.append(float(trail.time[-1]))
            trail, step = _leap(trail, radian, upstream), _LEAP * radian
    trail.bridges = [Bridge.over(centre, radian, lambda at: trail.solve(upstream(at))) for centre in change_points]
    return trail


def _leap(trail: Trail, radian: float, upstream: Callable[[Array], State]) -> Trail:
    stuck = float(trail.time[-1])
    back = max(int(np.searchsorted(trail.time, stuck - _LEAP * radian)) - 1, 0)
    before, last = trail.knots.velocity[back], trail.knots.velocity[-1]
    # Towards a toggle the speeds grow without bound; towards a change point they do not.
    if np.abs(last - before).max() < 0.5 * np.abs(before).max():
        beyond = trail.ahead(back, upstream(np.array([stuck + _LEAP * radian])))
        if beyond.smooth(back).all():
            return beyond
    raise Blocked(stuck, _goes_on_beyond(trail, stuck, radian, upstream))


def _goes_on_beyond(trail: Trail, stuck: float, radian: float, upstream: Callable[[Array], State]) -> bool:
    """Whether the group closes again a little further on, as it does beside a change point that is just missed."""
    leap = math.sqrt(_HOLD * near_miss_of(trail.group.mechanism)) * 2 * radian
    back = max(int(np.searchsorted(trail.time, stuck - leap)) - 1, 0)
    return bool(trail.ahead(back, upstream(np.array([stuck + leap]))).knots.found[-1])
