"""A loop of cable as equations. Its two clamps and two pulleys divide it into four spans, which do not stretch."""

import math
from collections.abc import Sequence

import numpy as np

from geodesign.geometry.vectors import Array, Point, cross, direction
from geodesign.mechanism.model import Cable, Mechanism
from geodesign.mechanism.solver.constraints import Rail


def run_of(mechanism: Mechanism, cable: Cable) -> complex:
    """The unit vector from the first pulley to the second, as drawn."""
    return direction(*(mechanism.points[centre] for centre in cable.centres))


def sides_of(mechanism: Mechanism, cable: Cable) -> list[float]:
    """For each clamp, 1 if it is on the left strand and −1 if on the right."""
    along, start = run_of(mechanism, cable), mechanism.points[cable.centres[0]]
    return [math.copysign(1.0, cross(along, mechanism.points[point] - start)) for point in cable.points]


def clamps_of(mechanism: Mechanism, cable: Cable) -> list[Point]:
    """Where each link holds its strand, as drawn: straight across from its point."""
    along, start = run_of(mechanism, cable), mechanism.points[cable.centres[0]]
    return [
        start + along * complex(((mechanism.points[point] - start) / along).real, side * cable.radius)
        for point, side in zip(cable.points, sides_of(mechanism, cable), strict=True)
    ]


def spans(mechanism: Mechanism, cable: Cable) -> list[Rail]:
    """Three of them: the fourth then keeps its length too. Each multiplier is a tension, less that of the fourth."""
    along, sides = run_of(mechanism, cable), sides_of(mechanism, cable)
    return [
        Rail(
            f"cables.{cable.name}",
            (cable.pulleys[pulley], cable.links[clamp]),
            mechanism.points[cable.centres[pulley]],
            -way * along,
            way * sides[clamp] * cable.radius,
        )
        for clamp, pulley, way in ((0, 0, -1), (0, 1, 1), (1, 0, -1))
    ]


def tensions(multipliers: Sequence[Array]) -> tuple[Array, Array]:
    """What all four spans must carry besides so that none pushes, and then the greatest tension."""
    least = np.minimum(np.min(multipliers, axis=0), 0)
    return -least, np.maximum(np.max(multipliers, axis=0), 0) - least
