"""All six components of momentum and of shaking, for masses at heights or in planes at angles to each other."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import COINCIDENT, LEAST_FORCE_SHARE, LEAST_LEVER
from geodesign.geometry.vectors import Array, Point, cross
from geodesign.mechanism.loads import Loads, Residual, peak
from geodesign.mechanism.model import GROUND
from geodesign.mechanism.motion import Motion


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

    def about(self, point: Point) -> "Screw":
        """With its moment about that point of the plane z = 0."""
        moment = self.moment - np.cross([point.real, point.imag, 0.0], self.vector)
        return replace(self, values=np.hstack([self.vector, moment]))


class SpatialLoads(NamedTuple):
    momentum: Screw
    """p and h."""
    shaking: Screw
    """−dp/dt and −dh/dt."""

    @property
    def rocking(self) -> Array:
        """The shaking moment about the x and y axes, as Mx + i·My: the couple that tilts a planar machine's base."""
        return np.asarray(self.shaking.moment[:, 0] + 1j * self.shaking.moment[:, 1])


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


def taken_about(loads: Loads, point: Point, balanced: float) -> Loads:
    """The loads with their moment about another point than the origin.

    Where the force's residual is below `balanced` the moment is a couple, and its residual stays what it is.
    """
    if isinstance(loads, FoldedLoads):
        moved: Loads = FoldedLoads.of(loads, SpatialLoads(*(screw.about(point) for screw in loads.space)))
    else:
        moment = loads.shaking_moment - cross(point, loads.shaking_force)
        residual = loads.residual._replace(moment=peak(moment) / (loads.shares[1] or np.inf))
        moved = replace(loads, shaking_moment=moment, residual=residual)
    return replace(moved, residual=loads.residual) if loads.residual.force < balanced else moved


class RaisedMass(NamedTuple):
    """A piece of a link, in fixed coordinates as drawn. Its inertia has no part in the couple."""

    link: str
    mass: float
    centre: Point
    z: float
    name: str = ""

    def force(self, motion: Motion) -> Array:
        """Its share of the shaking force, at each position."""
        acceleration = motion.state.carried(self.link, self.centre).acceleration
        return np.broadcast_to(-self.mass * acceleration + 0j, motion.time.shape)


def mean_height(masses: Collection[RaisedMass]) -> float:
    return sum(each.mass * each.z for each in masses) / (sum(each.mass for each in masses) or 1.0)


@dataclass(frozen=True, eq=False)
class Rocking:
    """The couple that tilts a planar machine's base. A force F at the height z gives Mx + i·My = i·z·F."""

    motion: Motion
    masses: tuple[RaisedMass, ...]

    @classmethod
    def of(cls, motion: Motion, masses: Iterable[RaisedMass]) -> "Rocking":
        return cls(motion, tuple(each for each in masses if each.mass and each.link != GROUND))

    @property
    def flat(self) -> bool:
        """Whether every mass is in the plane z = 0."""
        return all(abs(each.z) < COINCIDENT for each in self.masses)

    @cached_property
    def mean_height(self) -> float:
        """That of the common centre of the moving masses."""
        return mean_height(self.masses)

    @cached_property
    def force_height(self) -> float:
        """The height among the masses at which the shaking force would come nearest to giving the couple."""
        force = sum((each.force(self.motion) for each in self.masses), np.zeros(len(self.motion.time), dtype=complex))
        if not (size := peak(force)):
            return self.mean_height
        height = np.vdot(force / size, self.couple / 1j / size).real / np.vdot(force / size, force / size).real
        return float(np.clip(height, min(each.z for each in self.masses), max(each.z for each in self.masses)))

    @cached_property
    def couple(self) -> Array:
        """Mx + i·My in N·m, about the origin of the plane z = 0."""
        return self.about(0.0)

    def as_force(self, loads: Loads) -> Loads:
        """The loads with Σ z·F in place of the force, so that what splits a force into orders splits the couple."""
        return replace(loads, shaking_force=self.couple / 1j, shares=(self.share, loads.shares[1]))

    def about(self, height: float) -> Array:
        """The couple about that plane. It is the same for all of them if no force is left."""
        couple = np.zeros(len(self.motion.time), dtype=complex)
        with np.errstate(all="ignore"):
            for each in self.masses:
                if each.z != height:
                    couple += 1j * (each.z - height) * each.force(self.motion)
        if not np.isfinite(couple).all():
            raise GeoDesignError("The rocking couple is too large to compute. Check the heights and their units.")
        return couple

    @cached_property
    def share(self) -> float:
        """The peak couple of the largest single piece about the mean height, but more than rounding can give."""
        mechanism = self.motion.mechanism
        speed = max(abs(drive.sweep) / drive.duration for drive in mechanism.drives)
        forces = [peak(each.force(self.motion)) for each in self.masses]
        least = LEAST_FORCE_SHARE * sum(each.mass for each in self.masses) * mechanism.size * speed**2
        couples = (force * abs(each.z - self.mean_height) for force, each in zip(forces, self.masses, strict=True))
        return max([max([least, *forces]) * mechanism.size * LEAST_LEVER, *couples])

    @cached_property
    def residual(self) -> float:
        """The peak couple about the mean height over `share`. Zero is a machine that does not rock."""
        return peak(self.about(self.mean_height)) / (self.share or np.inf)


def _sizes(screws: Array) -> tuple[float, float]:
    """The largest vector and the largest moment."""
    vector, moment = (float(np.linalg.norm(half, axis=-1).max()) for half in np.split(screws, 2, axis=-1))
    return vector, moment
