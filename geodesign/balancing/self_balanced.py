"""The three kinds of four-bar that can be balanced with nothing added, and the masses for which they are.

With the centres on the link lines, force balance is m1 c1 = −m2 l1 (1 − c2/l2) and m3 c3 = −m2 l3 c2/l2. The angular
momentum is then Σ K θ′, with K = I + m c (c − l). In each kind one link turns by the sum of the other two's turns, so
that sum is zero if its K is the opposite of theirs.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Array

LEAST_RATIO = math.sqrt(2)
"""Of the long links to the short ones. At or below it no masses give real bodies."""
_NOTHING = MassProperties()


class Kind(NamedTuple):
    long_link: int
    """Which of crank, coupler and rocker is as long as the ground. Its K is the opposite of the other two's."""
    in_line: tuple[float, ...]
    """The crank's angles from the ground line at which all links are in line."""
    other_mode: str
    """What it can become there."""


KINDS = {
    "crossed": Kind(1, (0.0, math.pi), "open into a parallelogram"),
    "kite": Kind(0, (0.0,), "stay with its crank on the ground line while the two short links spin together"),
    "mirrored kite": Kind(2, (0.0, math.pi), "stay with its rocker on the ground line while the short links spin"),
}


@dataclass(frozen=True)
class SelfBalancing:
    """A four-bar whose lengths and masses are chosen. Its coupler's centre c2 and inertia I2 decide all the rest."""

    kind: Kind
    short: float
    long: float
    masses: tuple[float, float, float]
    """Of the crank, the coupler and the rocker."""
    load: MassProperties = _NOTHING
    """What the crank carries besides, on its line and in its frame."""

    def __post_init__(self) -> None:
        if not min(self.short, self.long) > 0:
            raise NoSolution("both lengths must be above zero.")
        if not min(self.masses) > 0 or min(self.load.mass, self.load.inertia) < 0:
            raise NoSolution("each link needs a mass above zero, and a load cannot be negative.")

    def length(self, link: int) -> float:
        return self.long if link == self.kind.long_link else self.short

    def _sign(self, link: int) -> int:
        """The link's K over the coupler's."""
        return -1 if self.kind.long_link in (link, 1) else 1

    @cached_property
    def _inertias(self) -> list[tuple[int, Array]]:
        """Each link's inertia is ±I2 plus a quadratic in c2: the sign, and the quadratic's coefficients."""
        (m1, m2, m3), (l1, l2, l3) = self.masses, map(self.length, range(3))
        at = self.load.centre.real
        carried = self.load.inertia + self.load.mass * at * (at - l1)

        def pivoted(link: int, mass: float, slope: float, moment: float, less: float) -> tuple[int, Array]:
            """Its m·c is `slope`·c2 + `moment`."""
            sign, length = self._sign(link), self.length(link)
            square = np.array([slope * slope, 2 * slope * moment, moment * moment]) / mass
            return sign, np.array([sign * m2, slope * length - sign * m2 * l2, moment * length - less]) - square

        crank = pivoted(0, m1, m2 * l1 / l2, -m2 * l1 - self.load.mass * at, carried)
        return [crank, (1, np.zeros(3)), pivoted(2, m3, -m2 * l3 / l2, 0.0, 0.0)]

    def inertias(self, centre: Array | float, inertia: Array | float) -> list[Array]:
        """Of the three links about their centres, for a coupler with this c2 and I2. A real body's is not negative."""
        return [np.asarray(sign * inertia + np.polyval(curve, centre)) for sign, curve in self._inertias]

    def inertia_range(self, centre: Array | float) -> tuple[Array, Array]:
        """The least and the greatest I2 that leave all bodies real. Where none does, the least is the greater."""
        floors = [-np.polyval(curve, centre) for sign, curve in self._inertias if sign > 0]
        ceilings = [np.polyval(curve, centre) for sign, curve in self._inertias if sign < 0]
        return np.max(floors, axis=0), np.min(ceilings, axis=0)

    @cached_property
    def centre_ranges(self) -> list[tuple[float, float]]:
        """Where c2 may lie: between roots of the differences of the floors and ceilings."""
        differences = (a + b for (one, a), (two, b) in combinations(self._inertias, 2) if one != two)
        roots = sorted(float(root.real) for curve in differences for root in np.roots(curve) if not root.imag)
        ranges: list[tuple[float, float]] = []
        for low, high in pairwise(roots):
            if np.less(*self.inertia_range((low + high) / 2)):
                ranges.append((ranges.pop()[0] if ranges and ranges[-1][1] == low else low, high))
        return ranges

    @property
    def why_none(self) -> str:
        """Why no c2 and I2 give real bodies, should that be so."""
        if (ratio := self.long / self.short) <= LEAST_RATIO:
            return (
                f"no real bodies exist: the long links must be more than √2 = 1.414 times the short ones, and are "
                f"{ratio:.4g} times. Lengthen the long links or shorten the short ones."
            )
        remedy = "Make them heavier, or the long links longer."
        if self.load.mass or self.load.inertia:
            return f"no real bodies exist with these masses: the links are too light for the crank's load. {remedy}"
        return f"no real bodies exist with these masses: the crank and rocker are too light for the coupler. {remedy}"


def clearances(kind: Kind, start: float, sweep: float) -> dict[float, float]:
    """For each angle at which the links are in line, how far the crank stays from it: zero if it gets there."""
    middle = start + sweep / 2
    return {angle: max(abs(math.remainder(angle - middle, math.tau)) - abs(sweep) / 2, 0.0) for angle in kind.in_line}
