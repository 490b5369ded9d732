"""The pantograph: an RR chain with a parallelogram, force balanced, and its one motion that has no angular momentum.

With e1 along link 1 and e2 along the end link, each mass is at G + a·e1 + b·e2. With Δ = θ2 − θ1,
h = (A + C cos Δ) θ1′ + (B + C cos Δ) θ2′. The symbols are those of Becht's thesis.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve
from geodesign.geometry.tolerances import COINCIDENT, PARALLEL
from geodesign.geometry.vectors import Array, Point

Numbers: TypeAlias = Any
"""A float, or an array with one for each design."""
Turning: TypeAlias = tuple[Array, Array, Array]
"""An angle, with its first and second derivatives."""

_MOST_STEPS = 80


class Momentum(NamedTuple):
    """The coefficients A, B and C of h."""

    first: Numbers
    second: Numbers
    cross: Numbers

    def turning(self, bend: Numbers) -> Turning:
        """θ1 as a function of Δ along h = 0, but for a constant."""
        a, b, c = self
        root = np.sqrt((a + b) ** 2 - 4 * c * c)
        rho, sine, cosine = 2 * c / (a + b + root), np.sin(bend), np.cos(bend)
        angle = (a - b) / (2 * root) * (bend - 2 * np.arctan(rho * sine / (1 + rho * cosine))) - bend / 2
        whole = a + b + 2 * c * cosine
        return angle, -(b + c * cosine) / whole, (a - b) * c * sine / (whole * whole)

    def bend_after(self, bend: Numbers, turn: Numbers) -> Array:
        """Δ once link 1 has made `turn`, starting from Δ = `bend`. NaN where link 1 comes to a turning point first.

        It is as precise as the type of the numbers given.
        """
        with np.errstate(all="ignore"):
            start, slope, curve = self.turning(bend)
            way = np.sign(turn * slope)
            goal, limit = start + turn, bend + way * self._room(bend, turn, way)
            exists = (self.turning(limit)[0] - goal) * turn >= 0
            guess = bend + turn / slope / np.maximum(1 + turn * curve / (2 * slope * slope), 0.5)
            given = np.broadcast_arrays(*self, goal, np.minimum(bend, limit), np.maximum(bend, limit), guess, slope)
            bends = np.full(exists.shape, np.nan, given[3].dtype)
            bends[exists] = _inverted(*(numbers[exists] for numbers in given))
        return bends

    def _room(self, bend: Numbers, turn: Numbers, way: Numbers) -> Numbers:
        """How far Δ can go this way: to where link 1 turns back, or if it never does, far enough to make the turn."""
        a, b, c = self
        mean_rate = (1 - (a - b) / np.sqrt((a + b) ** 2 - 4 * c * c)) / 2
        stop = np.arccos(np.clip(-b / c, -1, 1))
        ahead = [(side * stop - bend) * way / math.tau for side in (1, -1)]
        to_stop = np.minimum(*(turns - np.floor(turns) for turns in ahead))
        return math.tau * np.where(b > abs(c), np.floor(abs(turn) / (math.tau * mean_rate)) + 1, to_stop)


def _inverted(a: Array, b: Array, c: Array, goal: Array, low: Array, high: Array, bend: Array, slope: Array) -> Array:
    """Halley's method, which bisects wherever it would leave its bracket, on those cells that have not settled."""
    found, cells = np.empty_like(goal), np.arange(len(goal))
    settled_step = math.sqrt(np.finfo(goal.dtype).eps)
    for _ in range(_MOST_STEPS):
        bend = np.where((low <= bend) & (bend <= high), bend, (low + high) / 2)
        angle, rate, curve = Momentum(a, b, c).turning(bend)
        miss = angle - goal
        beyond = miss * slope > 0
        low, high = np.where(beyond, low, bend), np.where(beyond, bend, high)
        step = miss / rate / np.maximum(1 - miss * curve / (2 * rate * rate), 0.5)
        settled = abs(step) < settled_step
        found[cells] = np.where(settled, bend - step, bend)
        if settled.all():
            break
        bend = bend - step
        if settled.mean() > 0.3:
            rest = np.flatnonzero(~settled)
            a, b, c, goal, low, high, bend, slope, cells = (
                numbers[rest] for numbers in (a, b, c, goal, low, high, bend, slope, cells)
            )
    return found


@dataclass(frozen=True)
class ForceBalance:
    s1: Numbers
    """Link 1's centre, from G towards W."""
    s2: Numbers
    """The end link's centre, from W towards E."""
    momentum: Momentum
    """Of the masses at their centres, without the links' own inertias."""


@dataclass(frozen=True)
class Parallelogram:
    """Link 1 runs on by `l3` behind G, and the end link by `l2` behind W. Links 4 and 3 start there, and meet."""

    l2: float
    l3: float
    s3: float
    s4: float
    """The centres of links 3 and 4, from those starts towards the corner where they meet."""
    masses: tuple[float, ...]
    """Of links 1 to 4, of the end effector, and at that corner."""

    def __post_init__(self) -> None:
        if min(self.l2, self.l3) <= 0:
            raise NoSolution("the parallelogram needs l2 and l3 above zero.")
        if min(self.masses[:4]) <= 0 or min(self.masses) < 0:
            raise NoSolution("each of the four links needs a mass above zero, and no mass can be negative.")

    def force_balanced(self, l1: Numbers, s5: Numbers) -> ForceBalance:
        """Σ m a = Σ m b = 0, for link 1 of length `l1` and the end effector `s5` from W."""
        m1, m2, m3, m4, m5, corner = self.masses
        l2, l3, s4, a3 = self.l2, self.l3, self.s4, l1 - self.s3
        s1 = (m3 * self.s3 + (m4 + corner) * l3 - (m2 + m3 + m5) * l1) / m1
        s2 = ((m3 + corner) * l2 + m4 * s4 - m5 * s5) / m2
        first = m1 * s1 * s1 + (m2 + m5) * l1 * l1 + m3 * a3 * a3 + (m4 + corner) * l3 * l3
        second = m2 * s2 * s2 + m5 * s5 * s5 + ((m3 + corner) * l2 * l2 + m4 * s4 * s4)
        # The terms of the end link, the end effector and link 3 in l1 add up to what the rest of Σ m b leaves.
        cross = (m4 * s4 + corner * l2) * (l1 + l3) + m3 * self.s3 * l2
        return ForceBalance(s1, s2, Momentum(first, second, cross))


@dataclass(frozen=True)
class Coasting:
    """The motion of a chain along h = 0. Its parameter is the change of Δ, which never turns back."""

    momentum: Momentum
    fixed: Point
    moving: Point
    tip: Point
    turn: float
    """Of link 1, from start to end."""

    def __post_init__(self) -> None:
        a, b, c = self.momentum
        if min(abs(self.moving - self.fixed), abs(self.tip - self.moving)) < COINCIDENT or abs(self.turn) < PARALLEL:
            raise NoSolution("each link needs a length, and link 1 a turn. Move a pivot.")
        if min(a, b) <= 0 or c * c >= a * b:
            raise NoSolution("no real bodies have these A, B and C: they need A and B above zero, and C² below A·B.")
        if not math.isfinite(self.travel):
            raise NoSolution(
                "link 1 comes to a turning point before it has made that turn. Give the end link more inertia."
            )

    @property
    def bend(self) -> float:
        return float(np.angle((self.tip - self.moving) * (self.moving - self.fixed).conjugate()))

    @cached_property
    def travel(self) -> float:
        """The parameter at the end."""
        return float(self.momentum.bend_after(np.array([self.bend]), self.turn)[0]) - self.bend

    def turns(self, parameter: Array) -> tuple[Turning, Turning]:
        """Of link 1 and of the end link, from where they are drawn."""
        angle, rate, push = self.momentum.turning(self.bend + parameter)
        angle = angle - self._start
        return (angle, rate, push), (angle + parameter, rate + 1, push)

    @cached_property
    def _start(self) -> float:
        return float(self.momentum.turning(self.bend)[0])

    def path(self, point: Point, first: float = 0.0, last: float = 1.0) -> Curve:
        """Of a point of the end link, between two fractions of the motion."""
        return _Path(self, point, *sorted((first * self.travel, last * self.travel)))


@dataclass(frozen=True)
class _Path(Curve):
    motion: Coasting
    point: Point
    start: float
    end: float

    def at(self, parameter: Array) -> tuple[Array, Array, Array]:
        motion = self.motion
        (angle1, rate1, push), (angle2, rate2, _) = motion.turns(parameter)
        inner = (motion.moving - motion.fixed) * np.exp(1j * angle1)
        outer = (self.point - motion.moving) * np.exp(1j * angle2)
        return (
            motion.fixed + inner + outer,
            1j * (rate1 * inner + rate2 * outer),
            (1j * push - rate1**2) * inner + (1j * push - rate2**2) * outer,
        )
