"""Smooth curves with exact derivatives: what a pin in a slot follows."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import COINCIDENT, ON_CURVE
from geodesign.geometry.vectors import Array, Point, dot


class Curve(ABC):
    """A curve whose parameter runs from `start` up to `end`, and on round again if it is `closed`."""

    start: float
    end: float
    closed: bool = False
    breaks: tuple[float, ...] = ()
    """The parameters, if any are known, at which its curvature may jump."""

    @abstractmethod
    def at(self, parameter: Array) -> tuple[Array, Array, Array]:
        """The points, and their first and second derivatives by the parameter."""

    def sample(self, count: int) -> Array:
        return self.at(np.linspace(self.start, self.end, count))[0]

    def nearest(self, point: Point) -> float:
        """The parameter of the curve's point that is nearest to `point`."""
        # A path is mostly built from its pin, at 0. That is then the place meant, even at a crossing.
        if self.start <= 0 <= self.end and abs(self.at(np.zeros(()))[0] - point) < ON_CURVE:
            return 0.0
        grid = np.linspace(self.start, self.end, 257)
        best = grid[np.argmin(np.abs(self.at(grid)[0] - point))]
        for _ in range(30):
            place, tangent, _ = self.at(best)
            step = dot(tangent, point - place) / max(abs(tangent) ** 2, COINCIDENT**2)
            best = best + step if self.closed else np.clip(best + step, self.start, self.end)
            if abs(step * tangent) < ON_CURVE:
                break
        return float(best)


@dataclass(frozen=True)
class Trochoid(Curve):
    """`centre + first·e^{iu} + second·e^{i·rate·u}`: the path of two arms that turn in a fixed ratio."""

    centre: Point
    first: complex
    second: complex
    rate: float
    start: float
    end: float

    def at(self, parameter: Array) -> tuple[Array, Array, Array]:
        inner = self.first * np.exp(1j * parameter)
        outer = self.second * np.exp(1j * self.rate * parameter)
        return self.centre + inner + outer, 1j * (inner + self.rate * outer), -inner - self.rate**2 * outer


@dataclass(frozen=True)
class CircularArc(Curve):
    """Part or all of a circle. The parameter is the angle at the centre."""

    centre: Point
    radius: float
    start: float
    end: float
    closed: bool = False

    def at(self, parameter: Array) -> tuple[Array, Array, Array]:
        spoke = self.radius * np.exp(1j * parameter)
        return self.centre + spoke, 1j * spoke, -spoke


class Spline(Curve):
    """The cubic spline through some points, by chord length. It closes when the last point is the first."""

    def __init__(self, points: Sequence[Point]) -> None:
        from scipy.interpolate import CubicSpline

        knots = np.array(points, dtype=complex)
        chords = np.abs(np.diff(knots))
        if len(knots) < 3 or chords.min() < COINCIDENT:
            raise NoSolution("a spline needs three or more points, each apart from the one before.")
        self.closed = bool(abs(knots[-1] - knots[0]) < COINCIDENT)
        if self.closed:
            knots[-1] = knots[0]
        lengths = np.concatenate([[0.0], np.cumsum(chords)])
        self.start, self.end = 0.0, float(lengths[-1])
        self._pieces = CubicSpline(lengths, knots, bc_type="periodic" if self.closed else "not-a-knot")

    def at(self, parameter: Array) -> tuple[Array, Array, Array]:
        return self._pieces(parameter), self._pieces(parameter, 1), self._pieces(parameter, 2)


@dataclass(frozen=True)
class Stretch(Curve):
    """A piece of another curve."""

    whole: Curve
    start: float
    end: float

    def at(self, parameter: Array) -> tuple[Array, Array, Array]:
        return self.whole.at(parameter)
