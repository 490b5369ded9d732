"""A run of positions for showing a mechanism in motion."""

import math
from dataclasses import dataclass

import numpy as np

from geodesign.geometry.tolerances import SAME_POSITION
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.model import GROUND, Mechanism
from geodesign.mechanism.motion import Motion
from geodesign.mechanism.solver.plan import make_plan
from geodesign.mechanism.solver.travel import both_ways
from geodesign.mechanism.state import State

_MOST_FRAMES = 7200
_ROCKING_FRAMES = 120
"""On each side of the drawn position."""


def frames_for(mechanism: Mechanism, fewest: int) -> int:
    """About one position for each degree of the fastest input."""
    sweep = max((drive.way_gone() for drive in mechanism.drives), default=0.0)
    return min(max(math.ceil(round(math.degrees(sweep), 6)), fewest), _MOST_FRAMES) + 1


@dataclass(frozen=True)
class LinkPoses:
    """In each frame a link's point that is drawn at p is at `rotor·p + shift`."""

    mechanism: Mechanism
    inputs: Array
    rotors: dict[str, Array]
    shifts: dict[str, Array]
    drawn: int
    """The frame that shows the mechanism as it is drawn."""

    @classmethod
    def of(cls, motion: Motion) -> "LinkPoses":
        return cls._joined(motion.mechanism, motion.inputs[0], [motion.state], 0)

    @classmethod
    def rocking(cls, mechanism: Mechanism) -> "LinkPoses | None":
        """From one limit of a single input to the other."""
        back, forth = both_ways(make_plan(mechanism))
        if back is None or forth is None:
            return None
        ease = np.sin(np.linspace(0, math.pi / 2, _ROCKING_FRAMES + 1))
        before, after = back.course.end * ease[:0:-1], forth.course.end * ease
        return cls._joined(mechanism, np.concatenate([-before, after]), [back.at(before), forth.at(after)], len(before))

    @classmethod
    def _joined(cls, mechanism: Mechanism, inputs: Array, states: list[State], drawn: int) -> "LinkPoses":
        rotors, shifts = {}, {}
        for link, frame in mechanism.frames.items():
            still = [np.zeros(len(state.time)) for state in states]
            rotors[link] = np.concatenate([s.turns[link].rotor + zero for s, zero in zip(states, still, strict=True)])
            origins = np.concatenate([s.origin(link).position + zero for s, zero in zip(states, still, strict=True)])
            shifts[link] = origins - rotors[link] * frame.origin
        return cls(mechanism, inputs, rotors, shifts, drawn)

    def __len__(self) -> int:
        return len(self.inputs)

    @property
    def loops(self) -> bool:
        """Whether the last frame is the first again."""
        return self.drawn == 0 and all(
            abs(self.rotors[link][-1] - 1) < SAME_POSITION and abs(shifts[-1]) < SAME_POSITION * self.mechanism.size
            for link, shifts in self.shifts.items()
            if link != GROUND
        )

    def path(self, link: str, point: Point | Array) -> Array:
        return self.rotors[link] * point + self.shifts[link]

    def centre_of_mass(self) -> Array | None:
        """The path of the moving links' common centre."""
        bodies = self.mechanism.bodies
        if not (mass := sum(body.mass for body in bodies.values())):
            return None
        return np.asarray(sum(body.mass * self.path(link, body.centre) for link, body in bodies.items()) / mass)

    def nearest(self, link: str, point: Point, target: Point, start: int) -> int:
        """The frame that brings a link's point nearest to `target`. Of equally good ones, that nearest to `start`."""
        path = self.path(link, point)
        distance = np.abs(path - target)
        dips = np.flatnonzero(
            (distance <= np.append(np.inf, distance[:-1])) & (distance <= np.append(distance[1:], np.inf))
        )
        good = dips[distance[dips] <= distance.min() + np.abs(np.diff(path)).max()]
        apart = np.abs(good - start)
        return int(good[np.argmin(np.minimum(apart, len(self) - 1 - apart) if self.loops else apart)])
