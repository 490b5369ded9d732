"""What the general solver finds for a machine before cams are added, with them but without springs, and complete."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from geodesign.cams.following import contact_forces
from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import CREEP
from geodesign.geometry.vectors import Array
from geodesign.mechanism.loads import Loads, analyze, loads_of
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.motion import retimed


class Stages:
    """Each is solved when it is first asked for, and raises `GeoDesignError` then if it cannot run."""

    def __init__(self, bare: Mechanism, finished: Mechanism) -> None:
        ends = (end for spring in bare.springs for end in zip(spring.points, spring.links, strict=True))
        if not all(link in finished.holders.get(point, ()) for point, link in ends):
            raise NoSolution("the finished machine must have the links and points that the bare one's springs hold.")
        self._bare, self._finished = bare, finished

    @cached_property
    def bare(self) -> Loads:
        return analyze(self._bare)

    @cached_property
    def finished(self) -> Loads:
        return analyze(self._finished)

    @cached_property
    def unsprung(self) -> Loads:
        return loads_of(replace(self._finished, springs=self._bare.springs), self.finished.motion)

    @cached_property
    def least_contact_force(self) -> float:
        forces = contact_forces(self._finished, self.finished.motion).values()
        return min((float(force.min()) for force in forces), default=0.0)


def torque_swings(loads: Loads, factors: Array) -> Array:
    """Half the range of the torque, with the same parts at these multiples of the speed."""
    motion = loads.motion

    def torque(factor: float) -> Array:
        pace = np.full_like(motion.time, factor), np.zeros_like(motion.time)
        return loads_of(loads.mechanism, replace(motion, state=retimed(motion.state, motion.time, pace))).torque

    # Loads and springs, dampers, and inertia: it is quadratic in the speed.
    still = torque(CREEP)
    even = (torque(2) + still) / 2 - loads.torque
    odd = loads.torque - still - even
    return np.asarray(np.ptp(still + factors[:, None] * (odd + factors[:, None] * even), axis=1) / 2)
