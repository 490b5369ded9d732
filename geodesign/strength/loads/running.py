"""A mechanism's motion and joint forces at some share of its speed."""

from dataclasses import dataclass, replace

import numpy as np

from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import CREEP
from geodesign.geometry.vectors import Array, Point, rotor
from geodesign.mechanism.elements.element import Forces
from geodesign.mechanism.loads import loads_of
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.motion import Motion, retimed
from geodesign.mechanism.reactions import joint_forces
from geodesign.mechanism.solver.blocks import part_of
from geodesign.mechanism.state import State

_ISOLATED = 0.1
"""Forces that are missing at a greater share of the positions than this are not determined at all."""


@dataclass(frozen=True, eq=False)
class Running:
    mechanism: Mechanism
    state: State
    pins: Forces
    guides: Forces
    torques: tuple[Array, ...]
    skipped: bool
    """Whether there are change points, for which the nearest positions stand in."""

    @classmethod
    def of(cls, mechanism: Mechanism, motion: Motion, share: float) -> "Running":
        none = np.zeros(len(motion.time))
        if share != 1:
            motion = replace(motion, state=retimed(motion.state, motion.time, (none + max(share, CREEP), none)))
        forces, torques = joint_forces(mechanism, motion), loads_of(mechanism, motion).torques
        missing = [~np.isfinite(force + none) for force in (*forces.pins.values(), *forces.guides.values())]
        skipped = np.any([none > 0, *(each for each in missing if each.mean() < _ISOLATED)], axis=0)
        known = np.flatnonzero(~skipped) if not skipped.all() else np.arange(len(none))
        taken = known[np.minimum(np.searchsorted(known, np.arange(len(none))), len(known) - 1)]
        pins, guides = ({key: (each[key] + none)[taken] for key in each} for each in (forces.pins, forces.guides))
        state = part_of(motion.state, taken)
        return cls(mechanism, state, pins, guides, tuple(each[taken] for each in torques), bool(skipped.any()))

    @property
    def none(self) -> Array:
        """A zero for each position."""
        return np.zeros(len(self.state.time))

    def axes(self, link: str) -> Array:
        """The direction of the x axis of its frame."""
        return np.asarray(self.state.turns[link].rotor * rotor(self.mechanism.frames[link].angle) + self.none)

    def omega(self, link: str) -> Array:
        return np.asarray(self.state.turns[link].omega + self.none)

    def local(self, link: str, place: Array) -> Array:
        return np.asarray((place - self.state.origin(link).position) / self.axes(link))

    def place(self, link: str, at: Point) -> Array:
        """Of a point that is given in the link's frame."""
        return np.asarray(self.state.origin(link).position + at * self.axes(link))

    def inertia(self, link: str, body: MassProperties) -> tuple[Array, Array]:
        """d'Alembert's force with the weight, and his torque. The body and the force are in the link's frame."""
        track = self.state.carried(link, self.mechanism.frames[link].place(body.centre))
        force = body.mass * (self.mechanism.gravity - track.acceleration) / self.axes(link)
        return force, self.none - body.inertia * self.state.turns[link].alpha
