"""Two-plane balancing of one order at a time, by the couple polygon and the force polygon.

At constant speed a mass m moves as Σ u_k·e^{ikθ}/m, so to order k it is an unbalance u_k on a shaft that turns k times
as fast as the input, backwards if k is negative. Two weights on such a shaft, at z1 and z2, cancel the force and the
rocking couple of all of them if u1 + u2 = −Σ u and z1·u1 + z2·u2 = −Σ z·u.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geodesign.balancing.shafts.unbalances import Spectrum
from geodesign.errors import NoSolution
from geodesign.geometry.roots import root_between
from geodesign.geometry.tolerances import COINCIDENT, NO_HARMONIC
from geodesign.mechanism.loads import Loads
from geodesign.mechanism.motion import Motion
from geodesign.mechanism.spatial import RaisedMass, Rocking

ORDER = "order"
"""What an ideal weight is to match if its real disc is to cancel all that turns with its shaft."""


class PlaneUnbalance(NamedTuple):
    """Of all the masses at one height."""

    names: tuple[str, ...]
    z: float
    moment: complex
    """Mass times radius, in kg·m, pointing as it does in the drawn position."""


@dataclass(frozen=True)
class TurningMasses:
    """What of a machine's masses turns with one shaft."""

    order: float
    """The shaft's speed over the input's."""
    planes: tuple[PlaneUnbalance, ...]
    """From the bottom up."""

    @classmethod
    def of(cls, motion: Motion, masses: Iterable[RaisedMass], order: float) -> "TurningMasses":
        """The motion is a cycle at constant speed. A mass that has nothing of this order is left out."""
        wave = np.exp(-1j * order * motion.inputs[0][:-1])
        found: dict[float, list[tuple[str, complex]]] = defaultdict(list)
        for each in masses:
            path = np.broadcast_to(motion.state.carried(each.link, each.centre).position, motion.time.shape)
            radius = complex(np.mean((path[:-1] - path[0]) * wave))
            if abs(radius) > NO_HARMONIC * motion.mechanism.size:
                found[round(each.z, 9)].append((each.name or each.link, each.mass * radius))
        planes = (
            PlaneUnbalance(tuple(dict.fromkeys(name for name, _ in own)), z, _sum(moment for _, moment in own))
            for z, own in sorted(found.items())
        )
        return cls(order, tuple(plane for plane in planes if plane.moment))

    @property
    def moment(self) -> complex:
        """The gap of the force polygon."""
        return _sum(plane.moment for plane in self.planes)

    def couple(self, about: float) -> complex:
        """The gap of the couple polygon about a plane, in kg·m²."""
        return _sum(plane.moment * (plane.z - about) for plane in self.planes)

    def correction(self, z: float, other: float) -> complex:
        """The unbalance at `z` that closes the couple polygon about the `other` plane."""
        if abs(z - other) < COINCIDENT:
            raise NoSolution("two weights in one plane cannot cancel a couple. Move the planes apart.")
        return self.couple(other) / (other - z)

    def largest(self, first: float, second: float) -> float:
        """Of the two corrections."""
        return max(abs(self.correction(first, second)), abs(self.correction(second, first)))


def _sum(sides: Iterable[complex]) -> complex:
    """A gap that is only rounding error is none."""
    sides = list(sides)
    total = sum(sides, 0j)
    return total if abs(total) > NO_HARMONIC * max(map(abs, sides), default=0.0) else 0j


@dataclass(frozen=True, eq=False)
class MassPlanes:
    """A machine at constant speed, with its masses at their heights."""

    loads: Loads
    rocking: Rocking

    @cached_property
    def spectrum(self) -> Spectrum:
        return Spectrum.of(self.loads)

    @cached_property
    def couples(self) -> Spectrum:
        """The `force` of each of its waves is the size of that order of the rocking couple."""
        return Spectrum.of(self.rocking.as_force(self.loads))

    def turning(self, order: float) -> TurningMasses:
        exact = math.copysign(self.spectrum.wave(abs(order)).order, order)
        return TurningMasses.of(self.rocking.motion, self.rocking.masses, exact)


def eccentricity(moment: float, sheet: float, hub: float) -> float:
    """How far off centre a disc is bored to have that mass moment, if its rim is `hub` from the bore's axis.

    `sheet` is its mass per area.
    """
    volume = moment / (math.pi * sheet)
    return root_between(lambda e: e * (e + hub) ** 2 - volume, 0.0, volume ** (1 / 3)) if volume else 0.0
