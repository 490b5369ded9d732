"""The steady vibration of a frame on its mounts under shaking that repeats, order by order."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geodesign.arguments import is_number, require
from geodesign.dynamics.frame import MountedFrame
from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import UNDAMPED
from geodesign.geometry.vectors import Array

_MOST_ORDERS = 48
"""The strongest, which are followed against speed."""
_WORTH_MARKING = 0.02
"""The share of the strongest resonance's excitation that another must have."""
_MOST_MARKED = 12


class Resonance(NamedTuple):
    share: float
    """Of the machine's speed, at which it is met."""
    mode: int
    """From 0, by rising frequency."""
    waves: int
    """In a period, of the part of the shaking that excites it."""


class SpeedSweep(NamedTuple):
    """Rms values, at shares of the machine's speed."""

    shares: Array
    centre: Array
    """The centre's velocity, in m/s."""
    greatest: Array
    """The same of the centre or the mount that moves the most."""
    floor: Array
    """The force into the floor, in N."""


@dataclass(frozen=True, eq=False)
class FrameVibration:
    """Make one with `vibrate`. Its arrays have a row for each instant that the shaking was given at."""

    frame: MountedFrame
    period: float
    """In seconds."""
    wrenches: Array
    """The complex amplitudes of the shaking about the frame's centre, for 1, 2, … waves in a period."""
    instants: int

    @cached_property
    def _rates(self) -> Array:
        return math.tau / self.period * np.arange(1, len(self.wrenches) + 1)

    @cached_property
    def _motions(self) -> Array:
        for mode in np.flatnonzero(self.frame.damping_ratios < UNDAMPED):
            frequency = self.frame.frequencies[mode]
            if (np.abs(self._rates / (math.tau * frequency) - 1) < UNDAMPED).any():
                raise GeoDesignError(
                    f"The machine runs at a resonance of {frequency:.4g} Hz that has no damping, so the vibration has "
                    "no bound. Change the speed, or give the mounts their damping."
                )
        return self.frame.response(self._rates, self.wrenches)

    def _over_time(self, amplitudes: Array) -> Array:
        steps = self.instants - 1
        values = np.fft.irfft(np.insert(amplitudes / 2, 0, 0, axis=0), steps, axis=0, norm="forward")
        return np.concatenate([values, values[:1]])

    def _into_mounts(self, rates: Array, motions: Array) -> Array:
        stiffness, damping = (
            np.array([getattr(m, each) for m in self.frame.mounts]) for each in ("stiffness", "damping")
        )
        strokes = np.einsum("mai,...i->...ma", self.frame.levers, motions)
        return np.asarray((stiffness + 1j * rates[..., None, None] * damping) * strokes)

    @cached_property
    def displacement(self) -> Array:
        """Of the centre along x, y and z in metres, and the turns about them in radians."""
        return self._over_time(self._motions)

    @property
    def velocity(self) -> Array:
        """The rms of the centre's along x, y and z in m/s, and of the turns about them in rad/s."""
        return _rms(self._rates[:, None] * self._motions, 0)

    @property
    def mount_velocities(self) -> Array:
        """The rms of the frame's at each mount, in m/s."""
        return _rms(np.einsum("mai,ni->nma", self.frame.levers, self._rates[:, None] * self._motions), (0, 2))

    @cached_property
    def mount_forces(self) -> Array:
        """What each mount puts into the floor beyond the weight, along x, y and z in newtons."""
        return self._over_time(self._into_mounts(self._rates, self._motions))

    @property
    def floor_force(self) -> Array:
        """Their sum."""
        return np.asarray(self.mount_forces.sum(axis=1))

    @property
    def shaking_force(self) -> Array:
        """What a rigid floor would get in its place."""
        return self._over_time(self.wrenches[:, :3])

    @cached_property
    def _strongest(self) -> Array:
        strengths = (np.abs(self.wrenches) ** 2 / self.frame.masses).sum(axis=1)
        return np.sort(np.argsort(-strengths)[:_MOST_ORDERS])

    def against_speed(self, shares: Sequence[float] | Array) -> SpeedSweep:
        """Shaking comes from inertia, so it grows with the square of the speed."""
        shares = np.asarray(shares, dtype=float)
        rates = np.outer(shares, self._rates[self._strongest])
        motions = self.frame.response(rates, shares[:, None, None] ** 2 * self.wrenches[self._strongest])
        velocities = rates[..., None] * motions
        centre = _rms(velocities[..., :3], (1, 2))
        mounts = _rms(np.einsum("mai,sni->snma", self.frame.levers, velocities), (1, 3))
        floor = _rms(self._into_mounts(rates, motions).sum(axis=2), (1, 2))
        return SpeedSweep(shares, centre, np.maximum(centre, mounts.max(axis=1)), floor)

    def resonances(self, fastest: float) -> list[Resonance]:
        """Up to that share of its speed, by rising speed: where an order meets a mode that it excites."""
        natural = math.tau * self.frame.frequencies
        shares = natural / self._rates[:, None]
        strengths = np.abs(self.wrenches @ self.frame.shapes) * shares**2 / natural * (shares <= fastest)
        strongest = np.argsort(-strengths, axis=None)[:_MOST_MARKED]
        found = (np.unravel_index(each, shares.shape) for each in strongest)
        marked = (each for each in found if strengths[each] > _WORTH_MARKING * strengths.max())
        return sorted(Resonance(float(shares[order, mode]), int(mode), int(order) + 1) for order, mode in marked)


def _rms(amplitudes: Array, axes: int | tuple[int, ...]) -> Array:
    return np.asarray(np.sqrt((np.abs(amplitudes) ** 2).sum(axis=axes) / 2))


def vibrate(frame: MountedFrame, shaking: Array, period: float) -> FrameVibration:
    """`shaking` has fx, fy, fz, mx, my and mz about the origin, in a row for each of equal steps through a `period`
    in seconds, with both ends. Raises `GeoDesignError` if the mounts do not hold the frame."""
    require(frame, MountedFrame)
    require(shaking, np.ndarray)
    if shaking.shape[1:] != (6,) or len(shaking) < 4 or np.iscomplexobj(shaking) or not np.isfinite(shaking).all():
        raise GeoDesignError("The shaking needs four or more rows of six real numbers: fx, fy, fz, mx, my and mz.")
    if not (is_number(period) and period > 0):
        raise GeoDesignError("The period is a time above zero.")
    forces, moments = np.split(shaking, 2, axis=1)
    central = np.hstack([forces, moments - np.cross(frame.centre, forces)])
    # Where a load jumps between one period and the next, its series meets it half way.
    central[0] = (central[0] + central[-1]) / 2
    wrenches = 2 * np.fft.rfft(central[:-1], axis=0, norm="forward")[1 : len(shaking) // 2]
    found = FrameVibration(frame, period, wrenches, len(shaking))
    found.displacement  # noqa: B018 (it raises now, and is kept)
    return found
