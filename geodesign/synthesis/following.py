"""The joint motions by which an arm of three links follows a path without shaking its base."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve
from geodesign.geometry.tolerances import CLOSURE, PARALLEL, PATH_MET, SAME_POSITION
from geodesign.geometry.vectors import Array
from geodesign.mechanism.laws import Law
from geodesign.mechanism.model import Profile
from geodesign.synthesis.pantograph import Turning
from geodesign.synthesis.reactionless import ThreeJointArm

_STEPS_PER_REACH, _FEWEST_STEPS, _MOST_STEPS = 300, 200, 20_000
_LARGEST_STEP = 0.1
"""Radians that a link may turn in one step along a path. More means that the path grazes the workspace's edge."""
_NEWTON_STEPS = 8


class Following:
    """The arm's turns while its end runs along a path that starts where it is."""

    def __init__(self, arm: ThreeJointArm, path: Curve) -> None:
        self.arm, self.path = arm, path
        rough = path.sample(_FEWEST_STEPS)
        if abs(rough[0] - arm.joints[-1]) > CLOSURE * arm.reach:
            raise NoSolution("the path must start at the arm's end point.")
        count = min(max(round(np.abs(np.diff(rough)).sum() / arm.reach * _STEPS_PER_REACH), _FEWEST_STEPS), _MOST_STEPS)
        self._knots = np.linspace(path.start, path.end, count)
        turns, side = [(0.0, 0.0)], arm.leverage(0.0, 0.0)
        for done, goal in enumerate(path.at(self._knots)[0].tolist()[1:]):
            second, third = arm.corrected(*arm.corrected(*arm.corrected(*turns[-1], goal), goal), goal)
            step = max(abs(second - turns[-1][0]), abs(third - turns[-1][1]))
            miss = abs(arm.tip(second, third) - goal)
            if not (
                step < _LARGEST_STEP and miss < SAME_POSITION * arm.reach and arm.leverage(second, third) * side > 0
            ):
                raise self._stopped(done / count, "the arm cannot go on without shaking")
            elbow, wrist = arm.bends[0] + second - arm.recoil(second, third), arm.bends[1] + third - second
            if max(abs(elbow), abs(wrist)) > arm.limit:
                raise self._stopped(done / count, "a joint reaches its limit")
            turns.append((second, third))
        self._turns = np.array(turns).T

    @staticmethod
    def _stopped(share: float, why: str) -> NoSolution:
        return NoSolution(
            f"the path leaves the reactionless workspace after {share:.0%} of its length: {why}. Drag its points "
            "into the shaded area."
        )

    def joints(self, share: Array) -> list[Turning]:
        """Each joint's turn from where it is drawn, at fractions of the path, with derivatives by that fraction."""
        arm, whole = self.arm, self.path.end - self.path.start
        parameter = self.path.start + share * whole
        goal, velocity, acceleration = self.path.at(parameter)
        turns = np.interp(parameter, self._knots, self._turns[0]), np.interp(parameter, self._knots, self._turns[1])
        for _ in range(_NEWTON_STEPS):
            if np.abs(arm.tip(*turns) - goal).max(initial=0.0) < PATH_MET * arm.reach:
                break
            turns = arm.corrected(*turns, goal)
        spans = arm.spans(*turns)
        rates = arm.rates(spans, velocity * whole)
        inward = sum(span * rate**2 for span, rate in zip(spans, (arm.recoil(*rates), *rates), strict=True))
        pushes = arm.rates(spans, acceleration * whole**2 + inward)
        relative = [np.diff([0 * pair[0], arm.recoil(*pair), *pair], axis=0) for pair in (turns, rates, pushes)]
        return list(zip(*relative, strict=True))

    @cached_property
    def sweeps(self) -> list[float]:
        """How far each joint goes from where it is drawn, at its furthest."""
        angles = np.diff([0 * self._turns[0], self.arm.recoil(*self._turns), *self._turns], axis=0)
        return [float(angle[np.argmax(np.abs(angle))]) or PARALLEL for angle in angles]


@dataclass(frozen=True)
class JointMotion(Profile):
    """What the motor of one joint does while the end runs along the path by a motion law."""

    following: Following
    joint: int
    law: Law

    @property
    def sweep(self) -> float:
        return self.following.sweeps[self.joint]

    def __call__(self, time: Array) -> tuple[Array, Array, Array]:
        share, pace, push = self.law(time)
        angle, rate, bend = (values / self.sweep for values in self.following.joints(share)[self.joint])
        return angle, rate * pace, bend * pace**2 + rate * push
