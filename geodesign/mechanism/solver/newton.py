"""Newton's method on whole arrays, for a group of links that has no closed form."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from geodesign.geometry.tolerances import CLOSURE, ROUNDING
from geodesign.geometry.vectors import Array, dot
from geodesign.mechanism.equations import Body, Constraint, JacobianRow, Stance, Unknowns, rows_of, slides_of, stance_of
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.state import ZERO, State, Track, turn_by

_ITERATIONS = 8


class Solution(NamedTuple):
    """One row for each instant, one column for each unknown."""

    position: Array
    velocity: Array
    acceleration: Array
    jacobian: Array
    found: Array


class Group:
    def __init__(self, mechanism: Mechanism, links: Sequence[str], constraints: Sequence[Constraint]) -> None:
        self.mechanism = mechanism
        self.constraints = constraints
        self.unknowns = Unknowns.of(links, constraints, mechanism.size)
        self.known = list({link for c in constraints for link in c.links if link not in self.unknowns.links})
        self.slots = slides_of(constraints)
        self.roughness = max(constraint.roughness for constraint in constraints)
        self.direct = len(links) == 1 and any(constraint.rolls for constraint in constraints)
        """It is a single wheel, rack or follower, which Newton's method mostly finds from where it is drawn."""

    def drawn(self) -> Array:
        """The unknowns where the mechanism is drawn."""
        origins = [self.mechanism.frames[link].origin for link in self.unknowns.links]
        slides = [slot.start * self.unknowns.slides[slot.name][1] for slot in self.slots]
        return np.array([*(value for origin in origins for value in (origin.real, origin.imag, 0.0)), *slides])

    def solve(self, state: State, guess: Array) -> Solution:
        known = stance_of(state, self.known).bodies
        position, count, tolerance = guess, len(guess), CLOSURE * self.mechanism.size
        settled = np.zeros(count, dtype=bool)
        for iteration in range(_ITERATIONS + 1):
            rows = rows_of(self.constraints, self._stance(known, position))
            jacobian, gaps = self.unknowns.jacobian(rows, count), _columns([row.gap for row in rows], count)
            widest = np.abs(gaps).max(axis=1)
            settled |= ~(widest > ROUNDING * self.mechanism.size)
            if iteration == _ITERATIONS or settled.all():
                break
            step = _solve(jacobian, gaps)
            position, settled = position - step, np.abs(step).max(axis=1) <= tolerance
        found = settled & (widest <= tolerance)
        for slot in self.slots:
            if not slot.curve.closed:
                column, scale = self.unknowns.slides[slot.name]
                along = position[:, column]
                found &= (along >= slot.curve.start * scale - tolerance) & (along <= slot.curve.end * scale + tolerance)

        speeds = [_sum(row, known, lambda body: (body.velocity, body.omega)) for row in rows]
        velocity = -_solve(jacobian, _columns(speeds, count))
        stance = self._stance(known, position, velocity)
        biases = [bias for constraint in self.constraints for bias in constraint.bias(stance)]
        pushes = [_sum(row, known, lambda body: (body.acceleration, body.alpha)) for row in rows]
        acceleration = -_solve(jacobian, _columns(biases, count) + _columns(pushes, count))
        return Solution(position, velocity, acceleration, jacobian, found)

    def store(self, state: State, solution: tuple[Array, ...]) -> None:
        for link, column in self.unknowns.links.items():
            origin = Track(*(values[:, column] + 1j * values[:, column + 1] for values in solution))
            state.points.setdefault(self.mechanism.link[link].points[0], origin)
            state.turns[link] = turn_by(*(values[:, column + 2] / self.unknowns.size for values in solution))
        for name, (column, scale) in self.unknowns.slides.items():
            state.slides[name] = Track(*(values[:, column] / scale for values in solution))

    def _stance(self, known: Mapping[str, Body], position: Array, velocity: Array | None = None) -> Stance:
        bodies, size = dict(known), self.unknowns.size
        for link, x in self.unknowns.links.items():
            angle = position[:, x + 2] / size
            speed = ZERO if velocity is None else velocity[:, x] + 1j * velocity[:, x + 1]
            omega = ZERO if velocity is None else velocity[:, x + 2] / size
            origin, drawn = position[:, x] + 1j * position[:, x + 1], self.mechanism.frames[link].origin
            bodies[link] = Body(origin, angle, np.exp(1j * angle), speed, omega, ZERO, ZERO, drawn)
        slides = {
            name: (position[:, column] / scale, ZERO if velocity is None else velocity[:, column] / scale)
            for name, (column, scale) in self.unknowns.slides.items()
        }
        return Stance(bodies, slides)


def _sum(row: JacobianRow, known: Mapping[str, Body], rates: Callable[[Body], tuple[Array, Array]]) -> Array:
    """How fast the known links alone would open a row's gap."""
    total = ZERO
    for link, force, moment in row.terms:
        if link in known:
            linear, angular = rates(known[link])
            total = total + dot(linear, force) + moment * angular
    return total


def _columns(values: Sequence[Array], count: int) -> Array:
    matrix = np.empty((count, len(values)))
    for index, value in enumerate(values):
        matrix[:, index] = value
    return matrix


def _solve(matrix: Array, right: Array) -> Array:
    """By least squares where there are redundant rows."""
    right = right[..., None]
    if matrix.shape[1] > matrix.shape[2]:
        basis, matrix = np.linalg.qr(matrix)
        right = basis.mT @ right
    try:
        return np.asarray(np.linalg.solve(matrix, right)[..., 0])
    except np.linalg.LinAlgError:
        # One instant that is exactly singular must not lose the others.
        singular = ~(np.abs(np.linalg.det(matrix)) > 0)
        solution = np.full(right.shape, np.nan)
        solution[~singular] = np.linalg.solve(matrix[~singular], right[~singular])
        return solution[..., 0]
