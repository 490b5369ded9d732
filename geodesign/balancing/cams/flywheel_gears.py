"""One flywheel, on non-circular gears, whose angular momentum makes up for a force-balanced machine's."""

import math

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve
from geodesign.geometry.series import Series
from geodesign.geometry.tolerances import NO_INERTIA
from geodesign.geometry.vectors import Array, Point, direction

_SLOWEST = 0.2
"""Of the flywheel, as a share of the crank's speed."""
_USUAL_SWING = 0.45
_STEP = 1.05


def gear_ratio(momentum: Series, inertia: float) -> Series:
    """−φ′ = 1 + (h − mean h)/I: how fast the flywheel turns against the crank. Its mean is 1, so both wheels close."""
    least = -(momentum.range[0] - momentum.mean) / (1 - _SLOWEST)
    if not inertia > max(least, 0):
        least *= 1.005  # so that it is rounded up
        raise NoSolution(f"so light a flywheel would nearly stop in each turn. Give it more than {least:.3g} kg·m².")
    return (momentum - momentum.mean) * (1 / inertia) + 1


def convex(ratio: Series) -> bool:
    """Whether both pitch curves are, by Litvin's conditions on the driver's speed over the driven wheel's."""
    u, du, ddu = (ratio.sampled(order=order) for order in range(3))
    m, dm, ddm = 1 / u, -du / u**2, 2 * du**2 / u**3 - ddu / u**2
    return bool(np.all(1 + m + ddm > 0) and np.all(1 + m - m * ddm + dm**2 > 0))


def least_flywheel(momentum: Series) -> float:
    """About the least inertia with which the ratio stays moderate and both pitch curves are convex."""
    inertia = max(momentum.range[1] - momentum.mean, momentum.mean - momentum.range[0]) / _USUAL_SWING
    if inertia < NO_INERTIA:
        raise NoSolution("there is no shaking moment to cancel.")
    while not convex(gear_ratio(momentum, inertia)):
        inertia *= _STEP
    return inertia


class DrivingPitch(Curve):
    """The pitch curve on the crank, of radius a·φ′/(φ′ − 1). The parameter is the crank's turn when that meshes."""

    start, end, closed = 0.0, math.tau, True

    def __init__(self, ratio: Series, centres: tuple[Point, Point]) -> None:
        self.ratio, self.centres = ratio, centres
        self._span = direction(*centres) * abs(centres[1] - centres[0])

    def at(self, parameter: Array) -> tuple[Array, Array, Array]:
        ratio, rate, push = (self.ratio(parameter, order) for order in range(3))
        rest, spoke = 1 / (1 + ratio), self._span * np.exp(-1j * parameter)
        share, growth, bend = 1 - rest, rate * rest**2, (push - 2 * rate**2 * rest) * rest**2
        return self.centres[0] + spoke * share, spoke * (growth - 1j * share), spoke * (bend - 2j * growth - share)
