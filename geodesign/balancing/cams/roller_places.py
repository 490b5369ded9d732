"""How near to its shaft a sliding follower's roller can be."""

import math

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.series import Series
from geodesign.geometry.vectors import cross

_HUB, _NOSE = 0.02, 2.0
"""What the shaft and its bolts take up, and in roller radii what the follower does in front of its roller."""
_BLUNTEST = 2.0
"""The least radius of the pitch curve, convex or concave, in roller radii."""
_GROWTH = 1.03
_LIMITS = math.radians(5), math.radians(60)


def nearest_roller(motion: Series, offset: float, roller: float, pressure_angle: float) -> float:
    """How far out it is drawn along its line, which passes `offset` to the left of the shaft.

    The pressure angle stays within its limit, and the pitch curve bends nowhere near as sharply as the roller.
    """
    if not _LIMITS[0] <= pressure_angle <= _LIMITS[1]:
        raise NoSolution("the greatest pressure angle is from 5° to 60°; 30° is usual.")
    if not roller > 0:
        raise NoSolution("the roller needs a radius above zero.")
    lift, rate, push = (motion.sampled(order=order) for order in range(3))
    low = lift.min()
    base = max(float((np.abs(rate + offset) / math.tan(pressure_angle) - lift).max() + low), _HUB + _NOSE * roller)
    while True:
        spoke = base + lift - low + 1j * offset
        tangent, bend = rate - 1j * spoke, push - 2j * rate - spoke
        if np.abs(cross(tangent, bend) / np.abs(tangent) ** 3).max() * _BLUNTEST * roller <= 1:
            return float(base - low)
        base *= _GROWTH
