"""The conditions for balance of a mechanism whose links move in several planes."""

from collections.abc import Sequence

import numpy as np

from geodesign.balancing.conditions import momenta, row_space, sampled_motions, scales
from geodesign.building.layers.shaking import in_space
from geodesign.geometry.vectors import Array
from geodesign.mechanism.model import Mechanism
from geodesign.parts.solids import Fold, plane_of


def folded_conditions(mechanism: Mechanism, moment: bool, folds: Sequence[Fold]) -> Array:
    """As `conditions`, from the momentum in space. Each mass is taken to be in its plane, as in a mirrored stack."""
    blocks, planes = [], [plane_of(link.name, folds) for link in mechanism.moving_links]
    for motion in sampled_motions(mechanism):
        linear, angular = momenta(motion)
        screws = np.zeros((len(linear), 6, linear.shape[1]))
        screws[:, 0], screws[:, 1], screws[:, 5] = linear.real, linear.imag, angular
        own = zip(planes, np.split(screws, len(planes), axis=-1), strict=True)
        screws = np.concatenate([in_space(plane, columns) for plane, columns in own], axis=-1)
        screws[:, 3:] /= mechanism.size
        blocks.append(screws[:, : 6 if moment else 3].reshape(-1, linear.shape[1]))
    return row_space(np.vstack(blocks) * scales(mechanism), mechanism.size / motion.sweep.course.radian)
