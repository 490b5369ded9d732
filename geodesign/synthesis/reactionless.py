"""A force-balanced arm of three links, and where it can go without shaking its base.

With each link's load balanced about its own joint, h = A θ1′ + B θ2′ + D θ3′ in the links' absolute angles. So h = 0
integrates to A·Δθ1 + B·Δθ2 + D·Δθ3 = 0: two freedoms are left, and a closed path brings every joint back.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import COINCIDENT, LEAST_LEVERAGE, WORKSPACE_OVERLAP
from geodesign.geometry.vectors import Array, Point, cross
from geodesign.geometry.windings import overlaps_itself, winding
from geodesign.synthesis.pantograph import Numbers

_GRID = 121


@dataclass(frozen=True)
class ThreeJointArm:
    joints: tuple[Point, ...]
    """From the fixed pivot outwards, and then the end point."""
    inertias: tuple[float, ...]
    """A, B and D: each link's inertia about its own joint, with the links beyond it as a point mass at its end."""
    limit: float
    """How far the second and third joints can bend, either way from straight."""

    def __post_init__(self) -> None:
        if min(map(abs, self.links)) < COINCIDENT:
            raise NoSolution("two of the arm's joints coincide. Move one of them.")
        if min(self.inertias) <= 0:
            raise NoSolution("each link needs an inertia above zero.")
        if not max(map(abs, self.bends)) < self.limit <= math.pi:
            raise NoSolution("the joints' limit must be above their bends as drawn, and 180° at most.")
        if abs(self.leverage(0.0, 0.0)) < LEAST_LEVERAGE * self.reach**2:
            raise NoSolution("as drawn, the arm cannot move its end every way without shaking. Bend a joint more.")

    @cached_property
    def links(self) -> list[complex]:
        return [end - start for start, end in pairwise(self.joints)]

    @cached_property
    def bends(self) -> list[float]:
        return [cmath.phase(outer / inner) for inner, outer in pairwise(self.links)]

    @property
    def reach(self) -> float:
        return sum(map(abs, self.links))

    def recoil(self, second: Numbers, third: Numbers) -> Numbers:
        """The turn of link 1 that cancels these turns of the others."""
        a, b, d = self.inertias
        return -(b * second + d * third) / a

    def spans(self, second: Numbers, third: Numbers) -> list[Numbers]:
        turns = self.recoil(second, third), second, third
        return [link * math.e ** (1j * turn) for link, turn in zip(self.links, turns, strict=True)]

    def tip(self, second: Numbers, third: Numbers) -> Numbers:
        return self.joints[0] + sum(self.spans(second, third))

    def _columns(self, spans: list[Numbers]) -> tuple[Numbers, Numbers]:
        """The end's velocity for a unit rate of the second link, and of the third."""
        return 1j * (spans[1] + spans[0] * self.recoil(1, 0)), 1j * (spans[2] + spans[0] * self.recoil(0, 1))

    def leverage(self, second: Numbers, third: Numbers) -> Numbers:
        """The Jacobian. Where it is zero the end can move along one line only."""
        return cross(*self._columns(self.spans(second, third)))

    def rates(self, spans: list[Numbers], velocity: Numbers) -> tuple[Numbers, Numbers]:
        """Of the second and third links, for this velocity of the end."""
        one, two = self._columns(spans)
        return cross(velocity, two) / cross(one, two), cross(one, velocity) / cross(one, two)

    def corrected(self, second: Numbers, third: Numbers, goal: Numbers) -> tuple[Numbers, Numbers]:
        """One step of Newton's method."""
        spans = self.spans(second, third)
        more = self.rates(spans, goal - self.joints[0] - sum(spans))
        return second + more[0], third + more[1]

    def _turns_for(self, elbow: Array, wrist: Array) -> tuple[Array, Array]:
        """Of the second and third links, when the joints have these bends."""
        (a, b, d), elbow, wrist = self.inertias, elbow - self.bends[0], wrist - self.bends[1]
        second = (a * elbow - d * wrist) / (a + b + d)
        return second, second + wrist

    def least_reach(self) -> float:
        """How near to the fixed pivot the end can come, if shaking is allowed."""
        first, second, third = map(abs, self.links)
        # For each bend of the wrist, the best elbow folds the rest back along link 1, or goes to its limit.
        rest = second + third * np.exp(1j * np.linspace(-self.limit, self.limit, 30 * _GRID))
        elbow = np.clip(np.angle(-rest.conjugate()), -self.limit, self.limit)
        return float(np.abs(first + rest * np.exp(1j * elbow)).min())

    def workspace(self) -> list[Array]:
        """Closed outlines of an area in which the end can follow any path from where it is, without shaking.

        It ends at the singularities and the joints' limits. Where it would lie over itself, a path could pass from
        one layer to a dead end of the other, so the bends are narrowed until it does not.
        """
        for share in np.linspace(1, 0.05, 39):
            elbow, wrist = (bend + share * (np.linspace(-self.limit, self.limit, _GRID) - bend) for bend in self.bends)
            rings = self._outlines(elbow, wrist)
            if not overlaps_itself(rings, WORKSPACE_OVERLAP * self.reach**2):
                break
        return rings

    def _outlines(self, elbow: Array, wrist: Array) -> list[Array]:
        """Of the end's places for those of these bends that the arm can come to without a singularity."""
        from contourpy import FillType, contour_generator

        leverage = self.leverage(*self._turns_for(elbow, wrist[:, None])) * math.copysign(1, self.leverage(0.0, 0.0))
        patches = contour_generator(elbow, wrist, leverage, fill_type=FillType.OuterOffset).filled(0.0, np.inf)
        drawn = complex(*self.bends)

        def apart(rings: list[Array]) -> float:
            return 0.0 if winding(rings, drawn) else float(min(np.abs(ring - drawn).min() for ring in rings))

        pieces = [
            np.split(np.asarray(points) @ np.array([1, 1j]), np.asarray(offsets)[1:-1])
            for points, offsets in zip(patches[0], patches[1], strict=True)
        ]
        return [self.tip(*self._turns_for(ring.real, ring.imag)) for ring in min(pieces, key=apart)]
