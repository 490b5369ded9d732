"""Follows a mechanism along a course once, after which it can be solved at any instants of that course."""

import cmath
import math

import numpy as np

from geodesign.geometry.tolerances import REDUNDANT
from geodesign.geometry.vectors import Array
from geodesign.mechanism.elements.element import Placement
from geodesign.mechanism.equations import rows_of, stance_of
from geodesign.mechanism.model import GROUND
from geodesign.mechanism.solver.blocks import Shelf
from geodesign.mechanism.solver.branches import Branch, survey_fork
from geodesign.mechanism.solver.continuation import Trail, survey_group
from geodesign.mechanism.solver.course import Course
from geodesign.mechanism.solver.dyads import Follow, Fork, Place, Shift, Span
from geodesign.mechanism.solver.freedoms import FreedomError
from geodesign.mechanism.solver.newton import Group
from geodesign.mechanism.solver.plan import Plan
from geodesign.mechanism.solver.rounding import RoundedLoop, rounded_loops
from geodesign.mechanism.state import NO_TURN, State, fixed, greatest, input_name, least, phase_of

_LARGEST_TURN = 0.25
"""Radians that a link may turn between two instants of the survey."""
_REFINEMENTS = 4
_REMEMBERED = 40
_MOST_INSTANTS = 400_000
_WORTH_SUMMING = 1500
_ARCSINE = 5 / 112, 3 / 40, 1 / 6
_SMALL_STEP, _SMALLER_STEP = 0.02, 0.006
"""Radians up to which its series is exact with those terms, and without the first of them."""


class Sweep:
    """Raises `Blocked` if the mechanism cannot reach the end of the course."""

    def __init__(self, plan: Plan, course: Course, grid: Array | None = None) -> None:
        """`grid`, if given, must cover the course."""
        self.plan, self.course = plan, course
        self._steps: list[Follow | Span | Place | Shift | Placement | Branch | Trail] = []
        self._asked: dict[bytes, tuple[State, int]] = {}
        self._windings: dict[str, tuple[Array, Array]] = {}
        grid = course.grid() if grid is None else grid
        with np.errstate(all="ignore"):
            self.surveyed = self._survey(grid)
            for _ in range(_REFINEMENTS):
                finer = self._refined(grid)
                if not len(grid) < len(finer) <= _MOST_INSTANTS:
                    break
                grid = finer
                self.surveyed = self._survey(grid)
            if plan.redundant:
                self._check_unused_joints()

    @property
    def change_points(self) -> list[float]:
        """The instants at which the mechanism could go over into another mode."""
        bridges = [bridge for step in self._steps if isinstance(step, Branch | Trail) for bridge in step.bridges]
        return sorted({bridge.centre for bridge in bridges})

    @property
    def near_misses(self) -> list[float]:
        return sorted(
            instant for step in self._steps if isinstance(step, Branch | Trail) for instant in step.near_misses
        )

    @property
    def rounded(self) -> list[RoundedLoop]:
        """The loops that only rounding keeps from a change point which the course comes to."""
        return [loop for loop in rounded_loops(self.plan.mechanism) if loop.lines_up(self.surveyed)]

    def at(self, time: Array) -> State:
        return self._advanced(self._fresh(time), 0)

    def _upstream(self, time: Array) -> State:
        """The state that the steps surveyed so far give. Later steps often ask for the same instants again."""
        key = time.tobytes()
        state, done = self._asked.pop(key) if key in self._asked else (self._fresh(time), 0)
        self._asked[key] = self._advanced(state, done), len(self._steps)
        if len(self._asked) > _REMEMBERED:
            del self._asked[next(iter(self._asked))]
        return state

    def _advanced(self, state: State, done: int) -> State:
        with np.errstate(all="ignore"):
            for step in self._steps[done:]:
                step.apply(state)
        return state

    def _fresh(self, time: Array) -> State:
        def angle_of(link: str, rotor: Array) -> Array:
            angle = phase_of(rotor)
            if link not in self._windings:
                return angle
            return np.asarray(angle + math.tau * np.round((np.interp(time, *self._windings[link]) - angle) / math.tau))

        state = self._start(time)
        state.angle_of = angle_of
        return state

    def _start(self, time: Array) -> State:
        mechanism = self.plan.mechanism
        state = State(mechanism, time)
        state.turns = {input_name(index): turn for index, turn in enumerate(self.course.inputs(time))}
        state.turns[GROUND] = NO_TURN
        state.points = {point: fixed(mechanism.points[point]) for point in mechanism.link[GROUND].points}
        return state

    def _survey(self, grid: Array) -> State:
        # The state must not refer to the sweep: in a cycle, its arrays would wait for the garbage collector.
        windings: dict[str, tuple[Array, Array]] = {}
        stretches = self.plan.redundant

        def angle_of(link: str, rotor: Array) -> Array:
            angle = None if stretches else _summed(rotor)
            if angle is None:
                angle = phase_of(rotor)
                if not np.abs(angle).max() > math.pi / 2:
                    return angle
                angle[1:] -= math.tau * np.cumsum(np.rint((angle[1:] - angle[:-1]) * (1 / math.tau)))
            windings[link] = grid, angle
            return angle

        self._steps, self._windings, self._asked = [], windings, {}
        known: set[float] = set()
        state = self._start(grid)
        state.angle_of = angle_of
        shelf = Shelf(state)
        for step in self.plan.steps:
            if isinstance(step, Fork):
                self._steps.append(branch := survey_fork(step, state, self.course, self._upstream, known))
                known.update(bridge.centre for bridge in branch.bridges)
            elif isinstance(step, Group):
                self._steps.append(survey_group(step, state, self.course, self._upstream))
            else:
                self._steps.append(step)
                step.apply(state)
            shelf.take_new()
        self._asked = {}
        return state

    def _refined(self, grid: Array) -> Array:
        """The grid with more instants wherever a link turns too quickly for it."""
        more = [wanted for step in self._steps if isinstance(step, Branch) for wanted in step.wanted]
        more = [wanted for wanted in more if np.abs(grid - wanted[-1]).min() > np.abs(wanted[-1] - wanted[-2])]
        steps = grid[1:] - grid[:-1]
        longest = greatest(steps)
        for turn in self.surveyed.turns.values():
            fastest = max(greatest(turn.omega), -least(turn.omega)) if turn.omega.ndim else abs(float(turn.omega))
            if fastest * longest > _LARGEST_TURN:
                speed = np.broadcast_to(np.abs(turn.omega), grid.shape)
                coarse = np.maximum(speed[1:], speed[:-1]) * steps > _LARGEST_TURN
                more.append((grid[:-1][coarse, None] + steps[coarse, None] * np.arange(1, 8) / 8).ravel())
        if not more:
            return grid
        finer = np.unique(np.concatenate([grid, *more]))
        return np.asarray(finer[(finer >= 0) & (finer <= grid[-1])])

    def _check_unused_joints(self) -> None:
        stance = stance_of(self.surveyed, list(self.surveyed.turns))
        tolerance = REDUNDANT * self.plan.mechanism.size
        apart = [
            constraint.links
            for constraint in self.plan.constraints()
            if not all((np.abs(row.gap) <= tolerance).all() for row in rows_of([constraint], stance))
        ]
        # A link that was turned to join two known points would close its joints by stretching.
        apart += [
            (link,) for link, body in stance.bodies.items() if not (np.abs(np.abs(body.rotor) - 1) <= REDUNDANT).all()
        ]
        if apart:
            locked = [link for link in apart[0] if link != GROUND and link in self.plan.order]
            raise FreedomError(
                f"The mechanism has more joints than it needs, and they disagree once it moves: it jams at "
                f"{' and '.join(locked)}. Remove a link or a joint, or make the redundant ones match exactly.",
                locked=locked,
            )


def _summed(rotor: Array) -> Array | None:
    """The continuous angle of many rotors that lie close together, as the sum of their steps: arctangents cost more."""
    if len(rotor) < _WORTH_SUMMING:
        return None
    steps = rotor[:-1].conjugate()
    steps *= rotor[1:]
    sine = steps.imag.copy()
    square = sine * sine
    # Half a turn has a small sine too, and takes 2 from the sum of the cosines.
    if not ((widest := greatest(square)) < _SMALL_STEP**2 and np.add.reduce(steps).real > len(steps) - 1):
        return None
    angle = np.empty(len(rotor))
    first, *others = _ARCSINE[widest < _SMALLER_STEP**2 :]
    angle[0], series = cmath.phase(rotor[0]), np.multiply(square, first, out=angle[1:])
    for coefficient in others:
        series += coefficient
        series *= square
    series += 1.0
    series *= sine
    return np.add.accumulate(angle)
