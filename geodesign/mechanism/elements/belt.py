"""A belt over two pulleys."""

from dataclasses import dataclass

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.vectors import Array
from geodesign.mechanism.elements.wheels import Wheels
from geodesign.mechanism.equations import Push
from geodesign.mechanism.linkage import Linkage
from geodesign.mechanism.state import State


@dataclass(frozen=True)
class Belt(Wheels):
    """Two pulleys and a massless belt that neither slips nor stretches."""

    crossed: bool = False
    """The pulleys turn opposite ways."""

    TABLE = "belts"
    NOUN = "belt"

    @property
    def opposed(self) -> bool:
        return self.crossed

    def check(self, mechanism: Linkage) -> None:
        if self._checked_distance(mechanism) <= sum(self.radii):
            raise GeoDesignError(f"The pulleys of {self.called} overlap. Make them smaller.")

    def _push(self, state: State, sign: Array) -> Push:
        one, two = self.radii
        first, second = (state.points[centre].position for centre in self.centres)
        distance = np.abs(second - first)
        cosine = (one + two if self.crossed else one - two) / distance
        spoke = (second - first) / distance * (cosine + 1j * np.where(sign > 0, -1, 1) * np.sqrt(1 - cosine**2))
        return Push(self.links, first + one * spoke, 1j * spoke)
