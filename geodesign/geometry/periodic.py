"""Smooth functions of an angle that repeat after a turn."""

import math
from abc import ABC, abstractmethod
from typing import TypeAlias

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.vectors import Array

Jet: TypeAlias = tuple[Array, Array, Array, Array]
"""Values, and their first three derivatives."""


class Periodic(ABC):
    breaks: tuple[float, ...] = ()
    """The angles, from 0 up to a turn, at which it changes from one formula to another."""

    @abstractmethod
    def at(self, angle: Array) -> Jet:
        """For any angles, in radians. The values and the first derivative have no jumps."""


class PeriodicSpline(Periodic):
    """Quintic pieces through values at rising angles, the end of the turn left out. Two derivatives are continuous."""

    def __init__(self, values: Array, slopes: tuple[Array, Array] | None = None, angles: Array | None = None) -> None:
        """`slopes` are the first two derivatives there; by default those of the periodic quintic spline.

        The `angles` are by default at equal steps from 0.
        """
        values = np.asarray(values, dtype=float)
        if len(values) < 6 or not np.isfinite(values).all():
            raise NoSolution("a smooth motion needs six or more values round the turn, each a number.")
        if slopes is None:
            slopes = _even_slopes(values) if angles is None else _uneven_slopes(values, angles)
        starts = np.arange(len(values)) * (math.tau / len(values)) if angles is None else angles
        step = np.diff(starts, append=starts[0] + math.tau)
        rate, push = slopes
        rise = (np.roll(values, -1) - values - step * (rate + step * push / 2)) / step**3
        gain, jump = (np.roll(rate, -1) - rate - step * push) / step**2, (np.roll(push, -1) - push) / step
        higher = 10 * rise - 4 * gain + jump / 2, (7 * gain - 15 * rise - jump) / step
        self._starts = starts
        self._terms = np.array([values, rate, push / 2, *higher, (6 * rise - 3 * gain + jump / 2) / step**2])

    def at(self, angle: Array) -> Jet:
        within = self._starts[0] + (angle - self._starts[0]) % math.tau
        piece = np.searchsorted(self._starts, within, side="right") - 1
        x, (a, b, c, d, e, f) = within - self._starts[piece], self._terms[:, piece]
        return (
            a + x * (b + x * (c + x * (d + x * (e + x * f)))),
            b + x * (2 * c + x * (3 * d + x * (4 * e + x * 5 * f))),
            2 * c + x * (6 * d + x * (12 * e + x * 20 * f)),
            6 * d + x * (24 * e + x * 60 * f),
        )


def _even_slopes(values: Array) -> tuple[Array, Array]:
    """At equal steps the spline's equations are a convolution, which one Fourier transform solves."""
    count = len(values)
    step = math.tau / count
    wave = step * np.arange(count // 2 + 1)
    splines = np.fft.rfft(values) * 120 / (66 + 52 * np.cos(wave) + 2 * np.cos(2 * wave))
    first = 1j * (10 * np.sin(wave) + np.sin(2 * wave)) / (12 * step)
    second = -4 * np.sin(wave / 2) ** 2 * (2 + np.cos(wave)) / (3 * step**2)
    return np.fft.irfft(splines * first, count), np.fft.irfft(splines * second, count)


def _uneven_slopes(values: Array, angles: Array) -> tuple[Array, Array]:
    from scipy.interpolate import make_interp_spline

    spline = make_interp_spline(
        np.append(angles, angles[0] + math.tau), np.append(values, values[0]), k=5, bc_type="periodic"
    )
    return spline(angles, 1), spline(angles, 2)
