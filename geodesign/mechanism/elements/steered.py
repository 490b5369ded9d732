"""A link that three ideal actuators move."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.vectors import Array, Point, cross, dot
from geodesign.mechanism.elements.drive import Drive
from geodesign.mechanism.elements.element import Forces, Joint, Placement, check_held
from geodesign.mechanism.equations import Constraint, JacobianRow, Stance
from geodesign.mechanism.linkage import GROUND, Linkage
from geodesign.mechanism.state import State, Track, input_name, turn_by

_AXES = {"fx": 1 + 0j, "fy": 1j, "moment": 0j}
_INPUT = input_name(0)


class Steering(ABC):
    """A smooth motion of a body that repeats with the first input's angle."""

    @abstractmethod
    def at(self, angle: Array) -> tuple[tuple[Array, Array, Array], tuple[Array, Array, Array]]:
        """A place in metres, complex, and a turn in radians. Each has two derivatives by `angle`, and its shape.

        Only their changes from the angle 0 count: there the link is where it is drawn.
        """


@dataclass(frozen=True)
class Steered(Joint):
    """Three ideal actuators on the frame move `point` of `link`, and turn the link about it."""

    name: str
    link: str
    point: str
    steering: Steering

    TABLE = "steered"
    NOUN = "actuator set"
    ACTUATED = True

    def check(self, mechanism: Linkage) -> None:
        check_held(mechanism, what := f"Steering {self.name}", [(self.link, self.point)])
        if not mechanism.every(Drive)[0].TURNS:
            raise GeoDesignError(f"{what} follows a crank's angle, and the first drive is a linear one.")
        others = {GROUND, *(other.link for other in mechanism.every(Steered) if other is not self)}
        for point in mechanism.link[self.link].points:
            for link in others.intersection(mechanism.holders[point]):
                raise GeoDesignError(f"{what} cannot move {point}, which {link} holds already. Leave {point} free.")

    def placements(self, mechanism: Linkage) -> list["Steer"]:
        return [Steer(self.link, self.point, self.steering, mechanism.points[self.point])]

    def equations(self, mechanism: Linkage) -> list[Constraint]:
        [steer] = self.placements(mechanism)
        return [SteeredAxis((self.link, _INPUT), steer, along, mechanism.size) for along in _AXES.values()]

    def reactions(self, state: State, multipliers: Array) -> Forces:
        return {
            (self.key, axis): values * (1 if along else state.mechanism.size)
            for (axis, along), values in zip(_AXES.items(), multipliers, strict=True)
        }


@dataclass(frozen=True)
class Steer(Placement):
    link: str
    point: str
    steering: Steering
    drawn: Point

    @cached_property
    def _start(self) -> tuple[complex, float]:
        place, turn = self.steering.at(np.zeros(1))
        return complex(place[0][0]), float(turn[0][0])

    def wanted(self, angle: Array) -> tuple[tuple[Array, Array, Array], tuple[Array, Array, Array]]:
        """The place of the link's point, and its turn from where it is drawn."""
        (place, slope, bend), (turn, rate, push) = self.steering.at(angle)
        return (place - self._start[0] + self.drawn, slope, bend), (turn - self._start[1], rate, push)

    def apply(self, state: State) -> None:
        angle, _, omega, alpha = state.turns[_INPUT]
        place, turn = ((at, slope * omega, bend * omega**2 + slope * alpha) for at, slope, bend in self.wanted(angle))
        state.points[self.point] = Track(*(np.asarray(values, dtype=complex) for values in place))
        state.turns[self.link] = turn_by(*turn)


@dataclass(frozen=True)
class SteeredAxis(Constraint):
    """One of the three: `along` an axis or, if that is 0, about the point. The motor does none of its work."""

    links: tuple[str, str]
    steer: Steer
    along: complex
    size: float

    def rows(self, stance: Stance) -> list[JacobianRow]:
        link, along = self.links[0], self.along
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
        (body, shaft), along = (stance.bodies[link] for link in self.links), self.along
        place, turn = self.steer.wanted(np.atleast_1d(shaft.angle))
        if not along:
            return [-self.size * turn[2] * shaft.omega**2]
        return [-dot(along, body.omega**2 * body.arm(self.steer.drawn) + place[2] * shaft.omega**2)]
