"""Three actuators that are pinned to the frame and to a body in the plane, for motions of any size."""

from dataclasses import dataclass

import numpy as np

from geodesign.balancing.body.actuators import dependence
from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import NEARLY_SINGULAR
from geodesign.geometry.vectors import Array, Point, cross


@dataclass(frozen=True)
class Struts:
    """As drawn."""

    feet: tuple[Point, ...]
    """On the frame."""
    heads: tuple[Point, ...]
    """On the body."""
    point: Point
    """The point of the body that is steered."""

    def demands(self, place: Array, turn: Array, force: Array, moment: Array) -> tuple[Array, Array]:
        """The strokes from the drawn lengths, and the forces, a row for each strut, when the steered point is at
        `place` and the body needs that force and that moment about it. The first position is the drawn one."""
        arms = (np.array(self.heads)[:, None] - self.point) * np.exp(1j * turn)
        spans = place + arms - np.array(self.feet)[:, None]
        lengths, size = np.abs(spans), float(np.abs(arms).max() or np.abs(spans).max())
        if lengths.min() <= NEARLY_SINGULAR * size:
            raise NoSolution("an actuator has no length. Move its foot away from the body.")
        ways = spans / lengths
        lines = np.array([ways.real, ways.imag, cross(arms, ways)]).T
        if reason := dependence(lines[0], size):
            raise NoSolution(reason)
        volumes = np.linalg.det(lines) / size
        if (volumes * np.sign(volumes[0])).min() < NEARLY_SINGULAR:
            raise NoSolution(
                "on its way the body passes a place where the actuators' lines meet in one point or are parallel, and "
                "there they cannot steer it. Set the lines further apart, or give the body more mass and inertia."
            )
        wrench = np.array([force.real, force.imag, moment]).T[:, :, None]
        return lengths - lengths[:, :1], np.linalg.solve(np.swapaxes(lines, 1, 2), wrench)[:, :, 0].T
