"""Unbalanced shafts that cancel one order of the shaking force and, by where they are, of the moment.

A forward shaft turns n times as fast as the input, and a backward one as fast the other way. An unbalance is a mass
times the vector from its shaft to it, as drawn. Places may be arrays.
"""

import math
from dataclasses import dataclass

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import ALIKE, NO_HARMONIC
from geodesign.geometry.vectors import Points
from geodesign.mechanism.cycle import ORDERS, harmonics
from geodesign.mechanism.loads import Loads


@dataclass(frozen=True)
class Wave:
    """One order, divided by its speed squared, so that it reads as unbalances.

    F = speed² (forward·e^{inθ} + backward·e^{−inθ}), and M = speed² Re(couple·e^{inθ}) about the origin.
    """

    order: float
    speed: float
    forward: complex
    backward: complex
    couple: complex

    @property
    def force(self) -> float:
        return (abs(self.forward) + abs(self.backward)) * self.speed**2

    @property
    def moment(self) -> float:
        return abs(self.couple) * self.speed**2

    def forward_place(self, backward: Points) -> Points:
        """Where the forward shaft cancels the moment, given the backward one."""
        return ((backward * self.backward.conjugate() + 1j * self.couple) / self.forward).conjugate()

    def backward_place(self, forward: Points) -> Points:
        return ((forward * self.forward.conjugate() + 1j * self.couple.conjugate()) / self.backward).conjugate()

    def shared(self, own: Points, other: Points, backward: Points) -> Points:
        """The unbalance of one of two forward shafts. With two, any three places cancel the moment."""
        lever = other.conjugate() * self.forward - backward * self.backward.conjugate() - 1j * self.couple
        unbalance: Points = lever / (own - other).conjugate()
        return unbalance


@dataclass(frozen=True)
class Spectrum:
    waves: tuple[Wave, ...]

    @classmethod
    def of(cls, loads: Loads) -> "Spectrum":
        """What is only rounding error is made zero."""
        drive = loads.mechanism.drives[0]
        force, moment = (NO_HARMONIC * share for share in loads.shares)
        waves = []
        for order, forward, backward, couple, _ in harmonics(loads):
            speed = order * abs(drive.sweep) / drive.duration
            parts = ((forward, force), (backward, force), (couple, moment))
            waves.append(Wave(order, speed, *(part / speed**2 * (abs(part) > least) for part, least in parts)))
        return cls(tuple(waves))

    def wave(self, order: float) -> Wave:
        for wave in self.waves:
            if math.isclose(wave.order, order, rel_tol=ALIKE):
                return wave
        step = self.waves[0].order
        raise NoSolution(f"there is no order {order:g}. The orders are {step:g}, {2 * step:g} and so on to {ORDERS}.")

    def leading(self, share: float, most: int) -> list[float]:
        """The orders that reach `share` of the largest: of the force, or else of the moment."""
        sizes = np.array([wave.force for wave in self.waves])
        sizes = sizes if sizes.any() else np.array([wave.moment for wave in self.waves])
        largest = np.argsort(-sizes, kind="stable")[:most]
        return sorted(self.waves[index].order for index in largest if sizes[index] > share * sizes.max())
