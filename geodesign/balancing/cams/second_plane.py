"""Shares an unbalance between two pairs of slides at different heights, so that they cancel its couple too."""

from collections.abc import Sequence

import numpy as np

from geodesign.balancing.cams.revolution import Revolution
from geodesign.balancing.cams.sliding_weights import Unbalance
from geodesign.errors import NoSolution
from geodesign.geometry.vectors import dot
from geodesign.mechanism.spatial import RaisedMass

_APART = 0.015


def second_share(
    turn: Revolution, masses: Sequence[RaisedMass], axes: Sequence[complex], heights: Sequence[float]
) -> Unbalance:
    """What the second pair is to cancel. Each pair has one slide along its axis and one across, at those `heights`.

    Along each slide of the first pair, the second has the couple that the masses have about that slide's height.
    """
    first, second = ((axis, 1j * axis) for axis in axes)
    levers = np.array([[far - near for far in heights[2:]] for near in heights[:2]])
    if not (levers.min() > _APART or levers.max() < -_APART):
        raise NoSolution(
            f"the second pair's masses must lie {_APART * 1e3:g} mm or more over the first pair's, or under them. "
            "Lengthen the lever, or leave more room behind the links."
        )
    couples = [turn.raised_moment(masses, way, z) for way, z in zip(first, heights, strict=False)]
    rows = np.linalg.inv(levers * [[dot(near, far) for far in second] for near in first])
    along, across = (couples[0] * float(a) + couples[1] * float(b) for a, b in rows)
    return Unbalance(0j, second[0], along, across)


def without(whole: Unbalance, part: Unbalance) -> Unbalance:
    return Unbalance(
        whole.turning - part.turning,
        whole.axis,
        whole.along - part.towards(whole.axis),
        whole.across - part.towards(1j * whole.axis),
    )
