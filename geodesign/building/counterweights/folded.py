"""The conditions for balance of a mechanism whose links move in several planes."""

from collections.abc import Sequence

import numpy as np

from geodesign.balancing.conditions import _motions, momenta, row_space, scales
from geodesign.building.layers.shaking import in_space
from geodesign.geometry.vectors import Array
from geodesign.mechanism.model import Mechanism
from geodesign.parts.solids import Fold, plane_of


def folded_conditions(mechanism: Mechanism, moment: bool, folds: Sequence[Fold]) -> Array:
    """As `conditions`, from the momentum in space. Each mass is taken to be in its plane, as in a mirrored stack."""
    blocks, planes = [], [plane_of(link.name, folds) for link in mechanism.moving_links]
    for motion in _motions(mechanism):
        linear, angular = (np.split(each, len(planes), axis=1) for each in momenta(motion))
        screws = np.hstack([in_space(plane, p, h, 0 * p) for plane, p, h in zip(planes, linear, angular, strict=True)])
        screws[..., 3:] /= mechanism.size
        blocks += list(np.moveaxis(screws, -1, 0)[: 6 if moment else 3])
    return row_space(np.vstack(blocks) * scales(mechanism), mechanism.size / motion.sweep.course.radian)
