"""The strokes and forces of the actuators that move a body: three in the plane, six in space.

A positive stroke lengthens an actuator, and a positive force pushes the body.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geodesign.balancing.body.motion import PLANAR, BodyMotion
from geodesign.errors import NoSolution
from geodesign.geometry.series import Series
from geodesign.geometry.tolerances import NEARLY_SINGULAR
from geodesign.geometry.vectors import FARTHEST, Array


@dataclass(frozen=True)
class Actuator:
    """For small motions, in which its line stays where it is. In the plane each vector has two parts."""

    point: tuple[float, ...]
    """Where it acts, from the body's centre."""
    direction: tuple[float, ...]


def strokes_and_forces(motion: BodyMotion, actuators: Sequence[Actuator]) -> tuple[Series, Series]:
    count = len(motion.pose.coefficients)
    parts = 2 if count == len(PLANAR) else 3
    if len(actuators) != count or any(len(a.point) != parts or len(a.direction) != parts for a in actuators):
        raise NoSolution(
            f"the body needs {count} actuators, each placed in {'the plane' if parts == 2 else 'space'}; "
            f"{len(actuators)} are given."
        )
    points, ways = (
        np.pad(v, ((0, 0), (0, 3 - parts))) for v in np.swapaxes([(a.point, a.direction) for a in actuators], 0, 1)
    )
    lengths = np.linalg.norm(ways, axis=1, keepdims=True)
    if not (np.abs(points).max() < FARTHEST and np.all((lengths > 0) & np.isfinite(lengths))):
        raise NoSolution("each actuator needs a finite place, and a direction that is not zero.")
    lines = np.hstack([ways / lengths, np.cross(points, ways / lengths)])[:, PLANAR if parts == 2 else slice(6)]
    if reason := dependence(lines, float(np.linalg.norm(points, axis=1).max())):
        raise NoSolution(reason)
    return motion.pose.varying().mixed(lines), motion.wrench.mixed(np.linalg.inv(lines.T))


def dependence(lines: Array, size: float) -> str:
    """Why these lines cannot give every load; nothing if they can. Each row is a unit direction and its moment."""
    parts = 2 if len(lines) == len(PLANAR) else 3
    scaled = np.hstack([lines[:, :parts], lines[:, parts:] / (size or 1.0)])
    _, values, motions = np.linalg.svd(scaled)
    if values[-1] > NEARLY_SINGULAR * values[0]:
        return ""
    spread = np.linalg.svd(lines[:, :parts], compute_uv=False)
    if spread[-1] < 10 * NEARLY_SINGULAR * spread[0]:
        how = "are parallel" if spread[1] < 10 * NEARLY_SINGULAR * spread[0] else "are all parallel to one plane"
        return f"the actuators' lines {how}, so they cannot push the body across them. Turn one of them."
    if parts == 3:
        axis = motions[-1, 3:] / np.linalg.norm(motions[-1, 3:])
        return (
            "the actuators' lines are dependent, as when four meet in one point or all six meet one line: none resists "
            f"a turn about the direction ({', '.join(f'{part:.2f}' for part in axis.round(2) + 0)}). Move one of them."
        )
    return (
        "the actuators' lines meet in one point, so they have no moment about it and cannot turn the body. "
        "Move one line off that point."
    )
