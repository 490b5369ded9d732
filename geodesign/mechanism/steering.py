"""A link that three ideal actuators move: as equations, and as a step of the solution."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geodesign.geometry.vectors import Array, Point, cross, dot
from geodesign.mechanism.model import Steered
from geodesign.mechanism.solver.constraints import JacobianRow, Stance
from geodesign.mechanism.state import State, Track, input_name, turn_by

AXES = {"fx": 1 + 0j, "fy": 1j, "moment": 0j}
_INPUT = input_name(0)


@dataclass(frozen=True)
class Steer:
    steered: Steered
    drawn: Point

    @cached_property
    def _start(self) -> tuple[complex, float]:
        place, turn = self.steered.steering.at(np.zeros(1))
        return complex(place[0][0]), float(turn[0][0])

    def wanted(self, angle: Array) -> tuple[tuple[Array, Array, Array], tuple[Array, Array, Array]]:
        """The place of the link's point, and its turn from where it is drawn."""
        (place, slope, bend), (turn, rate, push) = self.steered.steering.at(angle)
        return (place - self._start[0] + self.drawn, slope, bend), (turn - self._start[1], rate, push)

    def apply(self, state: State) -> None:
        angle, _, omega, alpha = state.turns[_INPUT]
        place, turn = ((at, slope * omega, bend * omega**2 + slope * alpha) for at, slope, bend in self.wanted(angle))
        state.points[self.steered.point] = Track(*(np.asarray(values, dtype=complex) for values in place))
        state.turns[self.steered.link] = turn_by(*turn)


@dataclass(frozen=True)
class SteeredAxis:
    """One of the three: along one of the `AXES`, or about the link's point. The motor does none of its work."""

    name: str
    steer: Steer
    axis: str
    size: float
    count = 1

    @property
    def links(self) -> tuple[str, str]:
        return self.steer.steered.link, _INPUT

    def rows(self, stance: Stance) -> list[JacobianRow]:
        link, along = self.links[0], AXES[self.axis]
        body = stance.bodies[link]
        place, turn = self.steer.wanted(np.atleast_1d(stance.bodies[_INPUT].angle))
        if not along:
            return [
                JacobianRow(
                    self.size * (body.angle - turn[0]), [(link, 0j, self.size), (_INPUT, 0j, -self.size * turn[1])]
                )
            ]
        arm = body.arm(self.steer.drawn)
        terms = [(link, along, cross(arm, along)), (_INPUT, 0j, -dot(along, place[1]))]
        return [JacobianRow(dot(along, body.origin + arm - place[0]), terms)]

    def bias(self, stance: Stance) -> list[Array]:
        (body, shaft), along = (stance.bodies[link] for link in self.links), AXES[self.axis]
        place, turn = self.steer.wanted(np.atleast_1d(shaft.angle))
        if not along:
            return [-self.size * turn[2] * shaft.omega**2]
        return [-dot(along, body.omega**2 * body.arm(self.steer.drawn) + place[2] * shaft.omega**2)]
