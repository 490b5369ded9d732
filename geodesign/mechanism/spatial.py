"""All six components of momentum and of shaking, for masses at heights or in planes at angles to each other."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geodesign.geometry.vectors import Array
from geodesign.mechanism.loads import Loads, Residual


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


def _sizes(screws: Array) -> tuple[float, float]:
    """The largest vector and the largest moment."""
    vector, moment = (float(np.linalg.norm(half, axis=-1).max()) for half in np.split(screws, 2, axis=-1))
    return vector, moment
