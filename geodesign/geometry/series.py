"""Smooth functions that repeat after one turn, as Fourier series."""

import math
from functools import cached_property
from typing import Self

import numpy as np

from geodesign.geometry.periodic import Jet, Periodic
from geodesign.geometry.tolerances import SERIES_TAIL
from geodesign.geometry.vectors import Array

_TERMS = 9
"""Of the Taylor series about the nearest tabulated angle."""
_OVERSAMPLING = 4
_FEWEST = 1024
_FINE = 1 << 15
"""Samples in which a channel's peak is looked for: it is then right to 1e-8 for the first order."""


class Series(Periodic):
    """f(θ) = Re Σ cₙ·e^{inθ}, for n from 0.

    Several channels that share θ are a row of `coefficients` each, and give their values in rows. What returns a
    plain number is for a single function, and so is addition.
    """

    def __init__(self, coefficients: Array) -> None:
        self.coefficients = np.asarray(coefficients, dtype=complex)
        self._tables: dict[int, Array] = {}
        self._rows: dict[int, Array] = {}

    @classmethod
    def through(cls, samples: Array, tail: float = SERIES_TAIL) -> Self:
        """Of values at equal steps from θ = 0, without the one that closes the turn.

        It ends with the last harmonic that is more than `tail` of its channel's peak.
        """
        series = np.fft.rfft(samples, norm="forward")[..., : (samples.shape[-1] + 1) // 2]
        series[..., 1:] *= 2
        counts = np.abs(series) > tail * np.abs(samples).max(axis=-1, keepdims=True)
        return cls(series[..., : np.nonzero(counts)[-1].max(initial=0) + 1])

    @property
    def highest(self) -> int:
        return int(self.coefficients.shape[-1]) - 1

    @property
    def mean(self) -> float:
        return float(self.means)

    @property
    def means(self) -> Array:
        return self.coefficients[..., 0].real

    @cached_property
    def count(self) -> int:
        """A number of samples that shows all of its detail. It is a power of two."""
        return max(_FEWEST, 1 << (_OVERSAMPLING * self.highest).bit_length())

    def sampled(self, count: int = 0, order: int = 0) -> Array:
        """It or a derivative at equal steps from θ = 0, without the one that closes the turn."""
        count = count or self.count
        finer = 2 * self.highest // count + 1
        series = self.coefficients * (1j * np.arange(self.highest + 1)) ** order
        series[..., 1:] /= 2
        return np.fft.irfft(series, count * finer, norm="forward")[..., ::finer]

    def closed(self, count: int) -> Array:
        """At equal steps, with both ends of the turn."""
        samples = self.sampled(count - 1)
        return np.concatenate([samples, samples[..., :1]], axis=-1)

    def summed(self, angles: Array) -> Array:
        """The values, harmonic by harmonic. That is exact, and needs no table."""
        return np.asarray((self.coefficients @ waves(angles, self.highest)).real)

    def __call__(self, angle: Array | float, order: int = 0) -> Array:
        """A single function's value, or a derivative. The cost does not grow with the number of harmonics."""
        if order not in self._tables:
            self._tables[order] = np.array([self._row(order + term) / math.factorial(term) for term in range(_TERMS)])
        step = math.tau / self.count
        with np.errstate(invalid="ignore"):
            nearest = np.rint(np.divide(angle, step))
            rest, places = angle - nearest * step, nearest.astype(int) & (self.count - 1)
        *terms, total = self._tables[order].take(places, axis=1)
        for term in reversed(terms):
            total *= rest
            total += term
        return np.asarray(total)

    def _row(self, order: int) -> Array:
        if order not in self._rows:
            self._rows[order] = self.sampled(order=order)
        return self._rows[order]

    def at(self, angle: Array) -> Jet:
        return self(angle), self(angle, 1), self(angle, 2), self(angle, 3)

    @cached_property
    def range(self) -> tuple[float, float]:
        """Its least and its greatest value."""
        samples = self.sampled()
        near = np.array([samples.argmin(), samples.argmax()])
        before, middle, after = (samples[(near + shift) % self.count] for shift in (-1, 0, 1))
        bend = before - 2 * middle + after
        low, high = middle - (after - before) ** 2 / 8 / np.where(bend, bend, 1)
        return float(low), float(high)

    @property
    def swing(self) -> float:
        return self.range[1] - self.range[0]

    def swings(self) -> Array:
        """Of each channel, from peak to peak."""
        return np.asarray(np.ptp(self.sampled(_FINE), axis=-1))

    def peaks(self) -> Array:
        return np.asarray(np.abs(self.sampled(_FINE)).max(axis=-1))

    def longest(self) -> float:
        """The peak of the vector that the channels make."""
        return float(np.hypot.reduce(np.abs(self.sampled(_FINE)), axis=0).max())

    def derivative(self, times: int = 1, rate: float = 1.0) -> "Series":
        """By time, if θ grows at `rate`. A negative count integrates what it has beyond its mean, to a mean of 0."""
        return Series(self.coefficients * np.append(0, (1j * rate * np.arange(1, self.highest + 1)) ** times))

    def integral(self) -> "Series":
        return self.derivative(-1)

    def varying(self) -> "Series":
        """What it has beyond its mean."""
        return self.derivative(0)

    def mixed(self, matrix: Array) -> "Series":
        """Each row of the matrix makes a channel from these."""
        return Series(matrix @ self.coefficients)

    def from_start(self) -> "Series":
        """What it has beyond its value at θ = 0."""
        return self - float(self.coefficients.real.sum())

    def up_to(self, order: int) -> "Series":
        return Series(self.coefficients[..., : order + 1])

    def __mul__(self, factor: float) -> "Series":
        return Series(self.coefficients * factor)

    def __add__(self, other: "Series | float") -> "Series":
        more = other.coefficients if isinstance(other, Series) else np.array([other])
        total = np.zeros(max(len(more), self.highest + 1), dtype=complex)
        total[: len(more)] += more
        total[: self.highest + 1] += self.coefficients
        return Series(total)

    def __sub__(self, other: "Series | float") -> "Series":
        return self + other * -1


def waves(angles: Array, highest: int) -> Array:
    """Rows of e^{inθ} from n = 0, by doubling, which is many times quicker than the exponential."""
    rows = np.empty((highest + 1, len(angles)), complex)
    rows[0], done, step = 1, 1, np.exp(1j * np.remainder(angles, math.tau))
    while done <= highest:
        more = min(done, highest + 1 - done)
        np.multiply(rows[:more], step, out=rows[done : done + more])
        done, step = done + more, step * step
    return rows
