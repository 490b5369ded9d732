"""What a follower is to do."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geodesign.geometry.periodic import Periodic
from geodesign.geometry.tolerances import BESIDE_BREAK
from geodesign.geometry.vectors import Array

_SURVEY = 1440


@dataclass(frozen=True, eq=False)
class Lift:
    """A follower's travel, by how far its cam has turned from where it is drawn, whichever way it turns.

    Only the change from the angle 0 counts: there the follower is where it is drawn.
    """

    travel: Periodic
    angular: bool = False
    """In radians, for a swinging follower. Otherwise in metres, along the path of the follower's point."""

    @cached_property
    def angles(self) -> Array:
        """Enough to find its extremes, both ends of the turn included."""
        aside = np.add.outer(self.travel.breaks, [-BESIDE_BREAK, BESIDE_BREAK]).ravel() % math.tau
        return np.unique(np.append(np.linspace(0, math.tau, _SURVEY + 1), aside))

    @cached_property
    def stroke(self) -> float:
        return float(np.ptp(self.travel.at(self.angles)[0]))
