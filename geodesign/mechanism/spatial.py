"""All six components of momentum and of shaking, for a mechanism whose links move in planes at angles to each other.

The motion is solved with those planes unfolded into one drawing. Each link then makes that motion in its own plane.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.planes import Plane
from geodesign.geometry.tolerances import LEAST_LEVER, PARALLEL, REDUNDANT
from geodesign.geometry.vectors import Array
from geodesign.mechanism.loads import Loads, Residual
from geodesign.mechanism.model import Slider, Slot
from geodesign.mechanism.motion import Motion


class Solid(NamedTuple):
    """A piece of a link. Its inertia is about the normal of its plane, which is a principal axis of a flat piece."""

    link: str
    body: MassProperties
    height: float
    """Of its centre, above its plane."""
    plane: Plane


@dataclass(frozen=True)
class Screw:
    """A vector and its moment about the origin: a row for each position, with their x, y and z."""

    values: Array
    shares: tuple[float, float]
    """The largest that any one link has of the vector and of the moment."""

    @property
    def vector(self) -> Array:
        return self.values[:, :3]

    @property
    def moment(self) -> Array:
        return self.values[:, 3:]

    @property
    def peaks(self) -> Array:
        return np.asarray(np.abs(self.values).max(axis=0))

    @property
    def residuals(self) -> Array:
        """Of each of the six components."""
        return np.asarray(self.peaks / np.repeat([share or np.inf for share in self.shares], 3))

    @property
    def residual(self) -> Residual:
        sizes = _sizes(self.values)
        return Residual(*(size / (share or np.inf) for size, share in zip(sizes, self.shares, strict=True)))


class SpatialLoads(NamedTuple):
    momentum: Screw
    """p and h."""
    shaking: Screw
    """−dp/dt and −dh/dt."""


@dataclass(frozen=True)
class FoldedLoads(Loads):
    """Its shaking force and moment are their sizes in space."""

    space: SpatialLoads

    @classmethod
    def of(cls, unfolded: Loads, space: SpatialLoads) -> "FoldedLoads":
        """Folding leaves each link's motion in its own plane as it is, and so the motors' work."""
        shaking = space.shaking
        force, moment = (np.linalg.norm(each, axis=1) for each in (shaking.vector, shaking.moment))
        mechanism, motion, torques = unfolded.mechanism, unfolded.motion, unfolded.torques
        return cls(mechanism, motion, force, moment, torques, shaking.residual, shaking.shares, space)


def spatial_loads(motion: Motion, planes: Mapping[str, Plane], solids: Sequence[Solid]) -> SpatialLoads:
    """Raises `GeoDesignError` if the joints do not hold once each link is in its plane."""
    _check_joints(motion, planes)
    totals, shares = np.zeros((2, len(motion.time), 6)), np.zeros((2, 2))
    for link in motion.links:
        own = _of_link(motion, link, planes[link], [solid for solid in solids if solid.link == link])
        totals += own
        shares = np.maximum(shares, [_sizes(each) for each in own])
    least = shares[:, 0] * motion.mechanism.size * LEAST_LEVER
    shares[:, 1] = np.maximum(shares[:, 1], least)
    return SpatialLoads(*(Screw(total, (a, b)) for total, (a, b) in zip(totals, shares.tolist(), strict=True)))


def _of_link(motion: Motion, link: str, plane: Plane, solids: Sequence[Solid]) -> Array:
    """Its momentum and its share of the shaking."""
    turn, screws = motion.state.turns[link], np.zeros((2, len(motion.time), 6))
    for _, (mass, centre, inertia), height, own in solids:
        if np.linalg.norm(np.cross(own.normal, plane.normal)) > PARALLEL and np.abs(turn.angle).max() > PARALLEL:
            raise GeoDesignError(f"A piece of {link} is folded out of the plane in which {link} turns. Fold all of it.")
        drawn, above = plane.local(own.place(centre, height))
        track = motion.state.carried(link, complex(drawn))
        place = plane.place(track.position, above)
        rates = ((track.velocity, turn.omega), (-track.acceleration, -turn.alpha))
        for screw, (linear, angular) in zip(screws, rates, strict=True):
            vector = mass * plane.vector(linear)
            screw[:, :3] += vector
            screw[:, 3:] += np.cross(place, vector) + np.multiply.outer(inertia * angular, plane.normal)
    return screws


def _sizes(screws: Array) -> tuple[float, float]:
    vector, moment = (float(np.linalg.norm(half, axis=-1).max()) for half in np.split(screws, 2, axis=-1))
    return vector, moment


def _check_joints(motion: Motion, planes: Mapping[str, Plane]) -> None:
    mechanism = motion.mechanism

    def hold(name: str, point: str, first: str, second: str) -> None:
        one, other = (planes[link].place(motion.points[point].position) for link in (first, second))
        if np.abs(one - other).max() > REDUNDANT * mechanism.size:
            raise GeoDesignError(
                f"Folded, {first} and {second} come apart at {name}. A joint between two planes must stay on the "
                "line that they are folded about."
            )

    for point, (first, *others) in mechanism.holders.items():
        for other in others:
            hold(point, point, first, other)
    guides: list[Slider | Slot] = [*mechanism.sliders, *mechanism.slots]
    for guide in guides:
        point = guide.point if guide.point in motion.points else mechanism.link[guide.link].points[0]
        hold(guide.name, point, guide.link, guide.on)
    for rack in mechanism.racks:
        hold(rack.name, rack.centre, rack.link, rack.on)
    for wheels in (*mechanism.gears, *mechanism.belts):
        for centre in wheels.centres:
            hold(wheels.name, centre, *wheels.links)
