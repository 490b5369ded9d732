"""Periodic functions of several channels, as Fourier series in the phase of their cycle."""

import math
from dataclasses import dataclass

import numpy as np

from geodesign.geometry.vectors import Array

_FINE = 1 << 15
"""Samples in which a peak is looked for: it is then right to 1e-8 for the first order."""


@dataclass(frozen=True, eq=False)
class Series:
    """Channel c is Σ Re(terms[c, n]·e^{inθ}), from n = 0."""

    terms: Array

    @classmethod
    def through(cls, samples: Array) -> "Series":
        """Each row is one channel at equal steps of a cycle, without the end."""
        terms = np.fft.rfft(samples, norm="forward")[:, : (samples.shape[1] + 1) // 2]
        terms[:, 1:] *= 2
        return cls(terms)

    @property
    def highest(self) -> int:
        return int(self.terms.shape[1]) - 1

    @property
    def mean(self) -> Array:
        return self.terms[:, 0].real

    def samples(self, count: int) -> Array:
        """At equal steps of a cycle, without the end."""
        finer = 2 * self.highest // count + 1
        halves = np.concatenate([self.terms[:, :1], self.terms[:, 1:] / 2], axis=1)
        return np.fft.irfft(halves, count * finer, norm="forward")[:, ::finer]

    def closed(self, count: int) -> Array:
        """With both ends."""
        samples = self.samples(count - 1)
        return np.concatenate([samples, samples[:, :1]], axis=1)

    def at(self, phase: Array) -> Array:
        return np.asarray((self.terms @ waves(phase, self.highest)).real)

    def derivative(self, times: int = 1, rate: float = 1.0) -> "Series":
        """By time, if the phase grows at `rate`. A negative count integrates, without the mean and to a mean of 0."""
        factors = (1j * rate * np.arange(1, self.highest + 1)) ** times
        return Series(self.terms * np.concatenate([[0], factors]))

    def varying(self) -> "Series":
        return self.derivative(0)

    def mixed(self, matrix: Array) -> "Series":
        return Series(matrix @ self.terms)

    def ranges(self) -> Array:
        """Peak to peak."""
        return np.asarray(np.ptp(self.samples(_FINE), axis=1))

    def peaks(self) -> Array:
        return np.asarray(np.abs(self.samples(_FINE)).max(axis=1))

    def longest(self) -> float:
        """The peak of the vector that the channels make."""
        return float(np.hypot.reduce(np.abs(self.samples(_FINE)), axis=0).max())


def waves(phase: Array, highest: int) -> Array:
    """Rows of e^{inθ} from n = 0, by doubling, which is many times quicker than the exponential."""
    rows = np.empty((highest + 1, len(phase)), complex)
    rows[0], done, step = 1, 1, np.exp(1j * np.remainder(phase, math.tau))
    while done <= highest:
        more = min(done, highest + 1 - done)
        np.multiply(rows[:more], step, out=rows[done : done + more])
        done, step = done + more, step * step
    return rows
