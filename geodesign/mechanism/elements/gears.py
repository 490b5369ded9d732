"""Two round gears in mesh."""

import math
from dataclasses import dataclass

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import CLOSURE
from geodesign.geometry.vectors import Array
from geodesign.mechanism.elements.wheels import Wheels, check_pressure_angle
from geodesign.mechanism.equations import Push
from geodesign.mechanism.linkage import Linkage
from geodesign.mechanism.state import State


@dataclass(frozen=True)
class Gears(Wheels):
    """Two gears in mesh. Their radii add up to the distance of their centres, or for a ring differ by it."""

    internal: bool = False
    """The larger wheel is a ring."""
    pressure_angle: float = math.radians(20)
    """In radians. It sets the force that pushes the gears apart."""

    TABLE = "gears"
    NOUN = "gear pair"

    @property
    def opposed(self) -> bool:
        return not self.internal

    def check(self, mechanism: Linkage) -> None:
        what, distance = f"Gear pair {self.name}", self._checked_distance(mechanism)
        check_pressure_angle(what, self.pressure_angle)
        meshing = abs(self.radii[0] - self.radii[1]) if self.internal else sum(self.radii)
        if not math.isclose(meshing, distance, rel_tol=CLOSURE):
            raise GeoDesignError(
                f"{what} meshes at {meshing * 1e3:.6g} mm, but its centres are {distance * 1e3:.6g} mm apart."
            )

    def _push(self, state: State, sign: Array) -> Push:
        one, two = self.radii
        first, second = (state.points[centre].position for centre in self.centres)
        towards = (second - first) / np.abs(second - first)
        spoke = -towards if self.internal and one < two else towards
        ring = -1 if self.internal and one > two else 1
        return Push(self.links, first + one * spoke, spoke * (1j - ring * sign * math.tan(self.pressure_angle)))
