"""Least squares of a Fourier series, and of a sensor's drift, to samples at any times."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geodesign.geometry.series import Series, waves
from geodesign.geometry.tolerances import NOISE_FLOOR, RATE_SETTLED
from geodesign.geometry.vectors import Array

_BLOCK = 2048
_CYCLES_FOR_DRIFT = 1.9
"""In a shorter record a drift cannot be told from the harmonics."""
_ITERATIONS = 8


@dataclass(frozen=True, eq=False)
class Record:
    time: Array
    """Rising, from 0."""
    values: Array
    """A row for each channel."""
    step: float
    """A short but usual time between samples, before any thinning."""

    @classmethod
    def of(cls, time: Array, values: Array) -> "Record":
        steps = np.diff(time)
        return cls(time - time[0], values, float(np.quantile(steps[steps > 0], 0.25)))

    @property
    def span(self) -> float:
        return float(self.time[-1])

    def cycles(self, rate: float) -> float:
        return self.span * rate / math.tau

    def thinned(self, count: int) -> "Record":
        """By chance, since every n-th sample could fall on the same phases. The ends stay."""
        if len(self.time) <= count:
            return self
        chosen = np.random.default_rng(0).choice(len(self.time) - 2, count - 2, replace=False) + 1
        kept = np.concatenate([[0], np.sort(chosen), [-1]])
        return Record(self.time[kept], self.values[:, kept], self.step)

    def resolves(self, rate: float) -> int:
        """The highest order for which neither a step nor any gap between the samples' phases is half a wave."""
        phases = np.sort(np.remainder(self.time * rate, math.tau))
        gap = np.diff(phases, append=phases[0] + math.tau).max()
        return math.floor(0.999 * math.pi / max(gap, self.step * rate))


class Fit:
    """With the phase θ = rate·time. The normal equations are those of the waves of order 0, 1, −1, 2, −2, …"""

    def __init__(
        self, record: Record, rate: float, highest: int, progress: Callable[[float], None] | None = None
    ) -> None:
        self.record, self.rate, self.highest = record, rate, highest
        self._ramp = record.time / record.span - 0.5
        sums, projections = self._sums(np.vstack([record.values, self._ramp]), progress)
        self._orders = (np.arange(1, 2 * highest + 2) // 2) * (-1) ** np.arange(1, 2 * highest + 2)
        self._factor = np.linalg.cholesky(_of_order(sums, self._orders - self._orders[:, None]))
        parts = self._parts(projections)
        self.drift = np.zeros(len(record.values))
        """Of each channel, over the whole record."""
        if record.cycles(rate) > _CYCLES_FOR_DRIFT and len(record.time) > 2 * highest + 4:
            along = record.values @ self._ramp - (parts[:, -1].conj() @ parts[:, :-1]).real
            self.drift = along / (self._ramp @ self._ramp - _squares(parts[:, -1]))
        self._own = parts[:, :-1] - parts[:, -1:] * self.drift

    def _sums(self, rows: Array, progress: Callable[[float], None] | None = None) -> tuple[Array, Array]:
        """Σ e^{inθ} up to twice the highest order, and Σ row·e^{inθ}."""
        time, highest = self.record.time, self.highest
        sums, projections = np.zeros(2 * highest + 1, complex), np.zeros((highest + 1, len(rows)), complex)
        for start in range(0, len(time), _BLOCK):
            if progress:
                progress(start / len(time))
            block = waves(time[start : start + _BLOCK] * self.rate, highest)
            found = block @ np.vstack([rows[:, start : start + _BLOCK], block[0], block[-1]]).T
            sums += np.concatenate([found[:, -2], found[1:, -1]])
            projections += found[:, :-2]
        return sums, projections

    def _parts(self, projections: Array) -> Array:
        """Along the waves, once each is made perpendicular to those before it."""
        return np.linalg.solve(self._factor, _of_order(projections, -self._orders))

    @cached_property
    def series(self) -> Series:
        both = np.linalg.solve(self._factor.conj().T, self._own).T
        return Series(np.concatenate([both[:, :1].real, 2 * both[:, 1::2]], axis=1))

    @cached_property
    def energies(self) -> Array:
        """By how much each order from 1, a row each, lessens the sum of squares that the lower ones leave."""
        return np.asarray((np.abs(self._own[1:]) ** 2).reshape(self.highest, 2, -1).sum(axis=1))

    def steadied(self, record: Record) -> Array:
        """The values of a part of the record, without the drift."""
        return np.asarray(record.values - self.drift[:, None] * (record.time / record.span - 0.5))

    @cached_property
    def residuals(self) -> Array:
        return np.asarray(self.steadied(self.record) - self.series.summed(self.record.time * self.rate))

    def phase_step(self, shapes: Array) -> Array:
        """How much of each shape, a row over the samples, to add to the phase.

        It is a step of Gauss and Newton, in which a noisy channel counts for less.
        """
        weights = (_squares(self.residuals.T) + NOISE_FLOOR * _squares(self.record.values.T)) ** -0.5
        slopes = self.series.derivative().summed(self.record.time * self.rate) * weights[:, None]
        changes = shapes[:, None] * slopes
        absorbed = self._parts(self._sums(changes.reshape(-1, slopes.shape[1]))[1]).T.reshape(len(shapes), -1)
        changes = changes.reshape(len(shapes), -1)
        stiffness = changes @ changes.T - (absorbed.conj() @ absorbed.T).real
        return np.asarray(np.linalg.lstsq(stiffness, changes @ (self.residuals * weights[:, None]).ravel())[0])

    def better_rate(self) -> float:
        return self.rate + min(max(float(self.phase_step(self._ramp[None])[0]), -0.5), 0.5) / self.record.span


def refined(record: Record, rate: float, highest: int) -> Fit | None:
    """At the best rate near the one given. None if the samples do not cover a cycle at that rate."""
    for _ in range(_ITERATIONS):
        if rate <= 0 or (orders := min(highest, record.resolves(rate))) < 1:
            return None
        fit = Fit(record, rate, orders)
        rate = fit.better_rate()
        noise = math.sqrt(np.min(np.mean(fit.residuals**2, axis=1)) / len(record.time))
        if abs(rate - fit.rate) * record.span < RATE_SETTLED + noise / 10:
            break
    return fit


def _of_order(sums: Array, orders: Array) -> Array:
    """Sums of real weights: that of a negative order is the conjugate."""
    return np.asarray(np.concatenate([sums, sums[:0:-1].conj()])[orders])


def _squares(columns: Array) -> Array:
    return np.asarray((np.abs(columns) ** 2).sum(axis=0))
