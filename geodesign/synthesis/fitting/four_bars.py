"""A four-bar by its pins, and whole arrays of four-bars by their proportions."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geodesign.geometry.vectors import Array, Point
from geodesign.synthesis.limits import Box, Limits

LONGEST_LINK = 12.0
"""In lengths of the shortest."""
LEAST_TRANSMISSION = math.radians(0.25)
"""Whatever is allowed: at zero the four-bar could change its branch."""
EXACT, KEPT, _ALIKE = 1e-7, 2e-5, 0.1
"""As shares of the size: an error that is none, by how much a limit's spring may give, and pins that are alike."""
_CONTRARY, _CLOSE = 3.0, 3e-4
"""A crank turns against its inputs only for an error that is so many times less, and none that is close already."""
_SPARE_ANGLE = 1e-4
"""Radians kept in hand, since a limit's spring gives a little."""
_IN_LINE = 1 - 1e-9


@dataclass(frozen=True)
class FittedFourBar:
    """As it stands at the task's first row, in metres. The crank is AB, the coupler BC and the rocker DC."""

    A: Point
    B: Point
    C: Point
    D: Point
    E: Point
    """The point that does the task."""
    sweep: float
    """Of the crank."""
    turns: tuple[float, ...]
    """Of the crank, from here to each row."""
    error: float
    """The root of the mean squared miss: in radians, or as a share of the path's size."""
    bulk: float
    """To choose between those that fit equally well: less is handier."""
    contrary: bool = False
    """Its crank turns against the sign of the task's inputs."""

    @property
    def rank(self) -> tuple[float, float]:
        """Less is better. Cognates have one error but for rounding, which must not choose between them."""
        error = max(self.error * _CONTRARY, _CLOSE) if self.contrary else max(self.error, EXACT)
        return float(f"{error:.3e}"), self.bulk

    @property
    def pins(self) -> Array:
        return np.array([self.A, self.B, self.C, self.D, self.E])


class Loop(NamedTuple):
    """Four-bars with a crank of length 1 about 0, and their other pivot on the x axis. They broadcast over angles."""

    ground: Array
    coupler: Array
    rocker: Array
    side: Array

    @classmethod
    def of(cls, values: Array, side: Array) -> "Loop":
        """The first three values are the logarithms of the lengths."""
        lengths = np.exp(values[..., :3, None])
        return cls(lengths[..., 0, :], lengths[..., 1, :], lengths[..., 2, :], side[..., None])

    def directions(self, crank: Array) -> tuple[Array, Array]:
        """Of the coupler and the rocker, for the crank's. One that cannot close comes as near as it can."""
        span = self.ground - crank
        square = span.real**2 + span.imag**2 + (1 - _IN_LINE)
        length = np.sqrt(square)
        cosine = np.clip((square + self.coupler**2 - self.rocker**2) / (2 * self.coupler * length), -_IN_LINE, _IN_LINE)
        coupler = span * (cosine / length + 1j * (self.side * np.sqrt(1 - cosine**2) / length))
        return coupler, (self.coupler * coupler - span) * (1 / self.rocker)

    def rates(self, crank: Array, coupler: Array, rocker: Array, of_rocker: bool = False) -> list[Array]:
        """Of the coupler's angle, or the rocker's: by the three values and by the crank's angle.

        The loop's equation is differentiated, and projected on the other link.
        """
        other = (coupler if of_rocker else rocker).conj()
        sine = (coupler.conj() * rocker).imag
        lever = (self.rocker if of_rocker else self.coupler) * np.where(np.abs(sine) < 1e-6, 1e-6, sine)
        gaps = self.ground * other, -self.coupler * coupler * other, self.rocker * rocker * other, -1j * crank * other
        return [gap.real / lever for gap in gaps]

    def too_flat(self, nearest: Array | float, farthest: Array | float, least: Array) -> list[Array]:
        """By how much the transmission angle's cosine is beyond that of `least`, at two cosines of the crank's."""
        bound = np.cos(np.maximum(least, LEAST_TRANSMISSION) + _SPARE_ANGLE)
        squares, product = self.coupler**2 + self.rocker**2 - self.ground**2 - 1, 2 * self.coupler * self.rocker
        return [way * (squares + 2 * self.ground * at) / product - bound for way, at in ((1, nearest), (-1, farthest))]


def sides_of(box: Box) -> Array:
    return np.array([box.left, box.bottom, -box.right, -box.top])


def beyond(sides: Array, points: Array) -> Array:
    """How far the points along the last axis reach over each of a box's `sides_of`."""
    x, y = points.real, points.imag
    return np.asarray(sides - np.stack([x.min(axis=-1), y.min(axis=-1), -x.max(axis=-1), -y.max(axis=-1)], axis=-1))


def off_stand(limits: Limits, pivot: Array) -> Array:
    """The same for a fixed pivot, with a last axis of length 1, and the nearest box in which it may stand."""
    nearest = np.argmin([box.outside(pivot[..., 0]) for box in limits.pivots], axis=0)
    return beyond(np.array([sides_of(box) for box in limits.pivots])[nearest], pivot)


def distinct(found: list[FittedFourBar]) -> list[FittedFourBar]:
    """The best first, then those that no other beats in both error and bulk, then the rest; none of them alike."""
    kept: list[FittedFourBar] = []
    for each in sorted(found, key=lambda each: each.rank):
        size = np.abs(each.pins - each.pins.mean()).max()
        if all(np.abs(each.pins - other.pins).max() > _ALIKE * size for other in kept):
            kept.append(each)
    handiest = np.minimum.accumulate([math.inf, *(each.bulk for each in kept)])
    beaten = [each.bulk > 0.85 * before for each, before in zip(kept, handiest, strict=False)]
    return [kept[index] for index in np.argsort(beaten, kind="stable")]
