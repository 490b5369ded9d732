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


class Series(Periodic):
    """f(θ) = Re Σ cₙ·e^{inθ}, for n from 0."""

    def __init__(self, coefficients: Array) -> None:
        self.coefficients = np.asarray(coefficients, dtype=complex)
        self._tables: dict[int, Array] = {}

    @classmethod
    def through(cls, samples: Array) -> Self:
        """Of values at equal steps from θ = 0, without the one that closes the turn."""
        series = np.fft.rfft(samples, norm="forward")[: (len(samples) + 1) // 2]
        series[1:] *= 2
        return cls(series[: np.flatnonzero(np.abs(series) > SERIES_TAIL * np.abs(samples).max()).max(initial=0) + 1])

    @property
    def highest(self) -> int:
        return len(self.coefficients) - 1

    @property
    def mean(self) -> float:
        return float(self.coefficients[0].real)

    @cached_property
    def count(self) -> int:
        """A number of samples that shows all of its detail."""
        return max(_FEWEST, 1 << (_OVERSAMPLING * self.highest).bit_length())

    def sampled(self, count: int = 0, order: int = 0) -> Array:
        """It or a derivative at equal steps from θ = 0. `count` is more than twice its highest order."""
        series = self.coefficients * (1j * np.arange(self.highest + 1)) ** order
        series[1:] /= 2
        return np.fft.irfft(series, count or self.count, norm="forward")

    def __call__(self, angle: Array | float, order: int = 0) -> Array:
        """The value, or a derivative. The cost does not grow with the number of harmonics."""
        if order not in self._tables:
            rows = [self.sampled(order=order + term) / math.factorial(term) for term in range(_TERMS)]
            self._tables[order] = np.array(rows[::-1])
        step = math.tau / self.count
        with np.errstate(invalid="ignore"):
            nearest = np.rint(np.divide(angle, step))
            rest, (total, *terms) = angle - nearest * step, self._tables[order][:, nearest.astype(int) % self.count]
        for term in terms:
            total = total * rest + term
        return np.asarray(total)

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

    def integral(self) -> "Series":
        """Of what it has beyond its mean. The result has no mean either."""
        return Series(np.append(0, self.coefficients[1:] / (1j * np.arange(1, self.highest + 1))))

    def from_start(self) -> "Series":
        """What it has beyond its value at θ = 0."""
        return self - float(self.coefficients.real.sum())

    def up_to(self, order: int) -> "Series":
        return Series(self.coefficients[: order + 1])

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
