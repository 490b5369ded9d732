"""The motion of a body in a second plane, which cancels the rocking couple about the balancing body's."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from geodesign.balancing.body.steering import BalancingBody, Momenta
from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Point
from geodesign.mechanism.loads import Loads
from geodesign.mechanism.spatial import RaisedMass
from geodesign.mechanism.state import State, Track


@dataclass(frozen=True, eq=False)
class CoupleBody(BalancingBody):
    """It does not turn. A mass at the height z loads it as a beam loads a support, by (z − first)/(second − first)."""

    shares: Mapping[str, tuple[float, complex]] = field(default_factory=dict)
    """Each link's Σ m and Σ m·r as drawn, with that factor."""

    @classmethod
    def of(
        cls, loads: Loads, masses: Iterable[RaisedMass], body: MassProperties, point: Point, planes: Sequence[float]
    ) -> Self:
        """`planes` are the heights of the balancing body and of this one."""
        first, second = planes
        if abs(second - first) < COINCIDENT:
            raise NoSolution("the two bodies are in one plane, so they cannot cancel a couple.")
        shares = defaultdict[str, tuple[float, complex]](lambda: (0.0, 0j))
        for each in masses:
            share, (mass, moment) = each.mass * (each.z - first) / (second - first), shares[each.link]
            shares[each.link] = mass + share, moment + share * each.centre
        return cls(loads, {}, body, point, shares=dict(shares))

    def _momenta(self, state: State) -> Momenta:
        zero = np.zeros(len(state.time))
        shift, pace, push = (0j * zero for _ in range(3))
        for link, (mass, moment) in self.shares.items():
            # A link's points move by an affine map, so this holds also where its shares sum to nothing.
            for factor, drawn in ((1.0, moment), (mass - 1, 0j)):
                track = state.carried(link, drawn)
                shift += factor * (track.position - drawn)
                pace += factor * track.velocity
                push += factor * track.acceleration
        share, speed = -1 / self.body.mass, self._speed
        own = Track(self.body.centre + share * shift, share * pace / speed, share * push / speed**2)
        return Momenta(own, zero, zero)
