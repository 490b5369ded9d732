"""Motion laws. Each maps time, from 0 to 1, to travel from 0 to 1 with its first two derivatives."""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from geodesign.geometry.vectors import Array

Law: TypeAlias = Callable[[Array], tuple[Array, Array, Array]]

CONSTANT = "constant"
POLYNOMIALS = {"3-4-5": (6, -15, 10, 0, 0, 0), "4-5-6-7": (-20, 70, -84, 35, 0, 0, 0, 0)}


def _constant(time: Array) -> tuple[Array, Array, Array]:
    return time, np.ones_like(time), np.zeros_like(time)


def _cycloidal(time: Array) -> tuple[Array, Array, Array]:
    sine = np.sin(math.tau * time)
    return time - sine / math.tau, 1 - np.cos(math.tau * time), math.tau * sine


def _harmonic(time: Array) -> tuple[Array, Array, Array]:
    cosine = np.cos(math.pi * time)
    return (1 - cosine) / 2, math.pi / 2 * np.sin(math.pi * time), math.pi**2 / 2 * cosine


def _polynomial(*coefficients: float) -> Law:
    """From the highest power down."""
    first = np.polyder(coefficients)
    second = np.polyder(first)
    return lambda time: (np.polyval(coefficients, time), np.polyval(first, time), np.polyval(second, time))


LAWS: dict[str, Law] = {
    CONSTANT: _constant,
    "cycloidal": _cycloidal,
    "harmonic": _harmonic,
    **{name: _polynomial(*coefficients) for name, coefficients in POLYNOMIALS.items()},
}
