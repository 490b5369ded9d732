"""By how much a pantograph that moves along h = 0 misses its poses, as a function of two free choices."""

import math
from dataclasses import dataclass

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.vectors import Array, Point, cross, direction, dot, rotor
from geodesign.synthesis.pantograph import Momentum, Numbers, Parallelogram


@dataclass(frozen=True)
class Bodies:
    parallelogram: Parallelogram
    inertia: float
    """I2 + I4 + I5: of all that turns with the end link, each about its own centre."""

    def __post_init__(self) -> None:
        if self.inertia <= 0:
            raise NoSolution("the end link and link 4 need an inertia above zero.")

    def error(
        self, link: Numbers, arm: Numbers, bend: Numbers, ratio: Numbers, beta: Numbers, phi: Numbers, rough: bool
    ) -> Array:
        """ε: the end link's turn once link 1 has turned by β, less φ. `link` is |GW|, `arm` |WE|, and `bend` their Δ.

        `ratio` is R = (I1 + I3)/(I2 + I4 + I5). A `rough` error is in single precision, which is enough to draw.
        """
        a, b, c = self.parallelogram.force_balanced(link, arm).momentum
        numbers = a / self.inertia + ratio, b / self.inertia + 1, c / self.inertia, bend, beta, phi
        *momentum, bend, beta, phi = (np.asarray(number, np.float32 if rough else float) for number in numbers)
        return np.asarray(Momentum(*momentum).bend_after(bend, beta) - bend + beta - phi)


@dataclass(frozen=True)
class TwoPoses:
    """W is chosen. Free are R, and G's distance g from the middle of W's chord along its bisector."""

    bodies: Bodies
    tip: Point
    first: Point
    second: Point
    """W in the two poses."""
    phi: float
    way: float
    """+1 if link 1 turns counter-clockwise, else −1. With g above zero it turns by less than 180°."""

    def pivot(self, g: Numbers) -> Numbers:
        return (self.first + self.second) / 2 + 1j * self.way * direction(self.first, self.second) * g

    def beta(self, g: Numbers) -> Numbers:
        return 2 * self.way * np.arctan2(abs(self.second - self.first) / 2, g)

    def error(self, g: Array, ratio: Array, rough: bool = False) -> Array:
        link, arm = self.first - self.pivot(g), self.tip - self.first
        ratio = np.where(ratio < 0, np.nan, ratio)
        return self.bodies.error(abs(link), abs(arm), np.angle(arm / link), ratio, self.beta(g), self.phi, rough)


@dataclass(frozen=True)
class ThreePoses:
    """R is chosen. Free are the two coordinates of W in the first pose; G is the centre of the circle of its places."""

    bodies: Bodies
    tips: tuple[Point, Point, Point]
    phis: tuple[float, float]
    """The poses' origins, and the turns from each pose to the next."""
    ratio: float
    longest: float
    """Of link 1."""

    def __post_init__(self) -> None:
        if self.ratio < 0:
            raise NoSolution("R is a ratio of inertias, and cannot be negative.")

    def error(self, leg: int, x: Array, y: Array, rough: bool = False) -> Array:
        """From the first pose to the second if `leg` is 0, and from the second to the third if it is 1.

        Link 1 goes the way round that meets the poses in order.
        """
        return np.asarray(self._errors(slice(leg, leg + 1), np.asarray(x + 1j * y), rough)[0])

    def errors(self, x: Array, y: Array, rough: bool = False) -> Array:
        """Those of both legs, along a first axis."""
        return self._errors(slice(0, 2), np.asarray(x + 1j * y), rough)

    def _errors(self, legs: slice, moving: Array, rough: bool) -> Array:
        arm, turns = self.tips[0] - moving, (0.0, self.phis[0], sum(self.phis))
        second, third = (arm * (1 - rotor(turns[pose])) + (self.tips[pose] - self.tips[0]) for pose in (1, 2))
        along = (slice(None), *[None] * moving.ndim)
        with np.errstate(all="ignore"):
            area = cross(second, third)
            link = (third * dot(second, second) - second * dot(third, third)) * 0.5j * (1 / area)
            length = abs(link)
            places = np.array([link, link + second, link + third])
            start, way = places[:2][legs], np.sign(area)
            start[:, ~(length <= self.longest)] = np.nan
            beta = way * _phase(places[1:][legs] * start.conjugate(), rough)
            beta = way * np.where(beta < 0, beta + math.tau, beta)
            bend = _phase(arm * np.exp(1j * np.array(turns[:2][legs]))[along] * start.conjugate(), rough)
            phis = np.array(self.phis[legs])[along]
            return self.bodies.error(length, abs(arm), bend, self.ratio, beta, phis, rough)


def _phase(vectors: Array, rough: bool) -> Array:
    return np.asarray(np.arctan2(vectors.imag, vectors.real, dtype=np.float32 if rough else float))
