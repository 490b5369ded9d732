"""The commonest dyad, RRR, solved at once with the turns of its two links."""

from dataclasses import dataclass

import numpy as np

from geodesign.geometry.vectors import Array, dot
from geodesign.mechanism.solver.dyads import Meet, Round
from geodesign.mechanism.state import ZERO, State, Track, spun


@dataclass(frozen=True)
class Elbow(Meet):
    """Two links meet at the point, each turning about the centre of its circle."""

    first: Round
    second: Round

    def margin(self, state: State) -> Array:
        a, b, square = self.first.radius, self.second.radius, self._span(state)[1]
        margin = (a + b) ** 2 - square
        margin *= square - (a - b) ** 2
        margin *= 0.25 / (a * b) ** 2
        return margin

    def _span(self, state: State) -> tuple[Array, Array]:
        """From the first centre to the second, and its square. The margin leaves them for the solution."""
        if self.point not in state.spans:
            span = state.points[self.second.centre].position - state.points[self.first.centre].position
            state.spans[self.point] = span, dot(span, span).copy()
        return state.spans[self.point]

    def solve(self, state: State, sign: Array | float, margin: Array) -> tuple[Array, ...]:
        """Each link's spoke, speed and acceleration, and then the point's track."""
        start, end = state.points[self.first.centre], state.points[self.second.centre]
        a, b, (span, square) = self.first.radius, self.second.radius, self._span(state)
        del state.spans[self.point]
        sine = np.sqrt(margin)
        sine *= sign * a * b
        one, along = np.empty(sine.shape, dtype=complex), (a * a - b * b) / 2 / square
        along += 0.5
        one.real, one.imag = along, sine / square
        one *= span
        two, cosine = one - span, square * -0.5
        cosine += (a * a + b * b) / 2
        if end.velocity is ZERO:  # the track is had more cheaply from a centre that stands still
            second, first, track = _turning(end, start, (two, b), (one, a), -sine, cosine)
        else:
            first, second, track = _turning(start, end, (one, a), (two, b), sine, cosine)
        return *first, *second, *track

    def store(self, state: State, solution: tuple[Array, ...]) -> None:
        state.points[self.point], drawn = Track(*solution[6:]), state.mechanism.points
        for locus, (spoke, omega, alpha) in ((self.first, solution[:3]), (self.second, solution[3:6])):
            state.set_rotor(locus.link, spoke * (1 / (drawn[self.point] - drawn[locus.centre])), omega, alpha)


def _turning(
    start: Track, end: Track, near: tuple[Array, float], far: tuple[Array, float], sine: Array, cosine: Array
) -> tuple[tuple[Array, ...], tuple[Array, ...], Track]:
    """The loop's two derivatives, each projected on both spokes. `sine` and `cosine` are the spokes' two products."""
    (one, a), (two, b) = near, far
    velocity, acceleration = end.velocity, end.acceleration
    if start.velocity is not ZERO:
        velocity, acceleration = velocity - start.velocity, acceleration - start.acceleration
    velocity, acceleration = velocity.conjugate(), acceleration.conjugate()
    omega1, omega2 = (velocity * two).real / sine, (velocity * one).real / sine
    square1, square2 = omega1 * omega1, omega2 * omega2
    alpha1, alpha2 = square1 * cosine, square1 * (a * a)
    alpha1 -= square2 * (b * b)
    alpha2 -= square2 * cosine
    alpha1 += (acceleration * two).real
    alpha2 += (acceleration * one).real
    alpha1 /= sine
    alpha2 /= sine
    return (one, omega1, alpha1), (two, omega2, alpha2), spun(start, one, omega1, alpha1)
