"""A force and a torque from outside, which may vary with the input's angle."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import CLOSURE, PARALLEL
from geodesign.geometry.vectors import Array
from geodesign.mechanism.elements.drive import Drive
from geodesign.mechanism.elements.element import AppliedForce, ForceElement, check_held
from geodesign.mechanism.linkage import Linkage
from geodesign.mechanism.state import State, input_name
from geodesign.wording import called


@dataclass(frozen=True)
class Load(ForceElement):
    """A force in newtons, in fixed axes, at the point `at` of a link, and a torque on it in N·m."""

    name: str
    link: str
    at: str
    force: complex = 0j
    torque: float = 0.0
    table: tuple[tuple[float, complex, float], ...] = ()
    """Rows of the first input's angle in radians, rising, and more force and torque. They are joined by straight
    lines, and repeat after the whole turns that they span. With a linear drive they are by its travel in metres, and
    the first and the last hold beyond the ends."""

    TABLE = "loads"
    NOUN = "load"

    def check(self, mechanism: Linkage) -> None:
        check_held(mechanism, f"Load {self.name}", [(self.link, self.at)])
        if self.table and (len(self.table) < 2 or np.diff([row[0] for row in self.table]).min() <= 0):
            by = "angle" if all(drive.TURNS for drive in mechanism.every(Drive)[:1]) else "travel"
            raise GeoDesignError(f"The table of {called('load', self.name)} needs two or more rows, by rising {by}.")

    @property
    def greatest(self) -> complex:
        """Its force at the row that adds most, for drawing it."""
        return self.force + max((row[1] for row in self.table), key=abs, default=0j)

    def forces(self, state: State) -> list[AppliedForce]:
        force, couple = self._force_and_torque(state.turns[input_name(0)].angle, state.mechanism.every(Drive)[0].TURNS)
        return [AppliedForce(self.link, state.mechanism.points[self.at], state.points[self.at], force, couple)]

    def _force_and_torque(self, angle: Array, repeats: bool) -> tuple[Array, Array]:
        if not self.table:
            return np.asarray(self.force), np.asarray(self.torque)
        # A table covers whole turns: one that ends at 350° runs on to its first row at 360°.
        period, first = math.tau * turns_spanned(self), self.table[0]
        closing = [(first[0] + period, *first[1:])] if first[0] + period > self.table[-1][0] + PARALLEL else []
        angles, forces, torques = zip(*self.table, *closing * repeats, strict=True)
        within = angles[0] + (angle - angles[0]) % period if repeats else angle
        return self.force + np.interp(within, angles, forces), self.torque + np.interp(within, angles, torques)

    def warnings(self, mechanism: Linkage) -> Iterator[str]:
        """A sweep of whole turns passes for a cycle, which it is not if it ends part of the way through the table."""
        turns, spanned = mechanism.every(Drive)[0].span / math.tau, turns_spanned(self)
        if abs(turns - round(turns)) <= CLOSURE and round(turns) % spanned:
            yield (
                f"The table of {called('load', self.name)} repeats after {360 * spanned}°, and the sweep ends "
                "part of the way through it. The torque and the flywheel are not those of a whole cycle: make the "
                f"sweep {360 * math.lcm(round(turns), spanned)}°."
            )


def turns_spanned(load: Load) -> int:
    """The whole turns of the input after which a load repeats."""
    span = load.table[-1][0] - load.table[0][0] if load.table else 0.0
    return max(math.ceil(span / math.tau - PARALLEL), 1)
