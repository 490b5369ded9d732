"""The motion that is wanted."""

from dataclasses import dataclass
from enum import Enum

import numpy as np

from geodesign.geometry.figures import Pose
from geodesign.geometry.vectors import Point


class TaskKind(Enum):
    POSES = "poses"
    PATH = "path"
    TIMED_PATH = "timed path"
    FUNCTION = "function"


@dataclass(frozen=True)
class MotionTask:
    """Rows of a table, in order, in metres and radians. What is given says what is asked."""

    points: tuple[Point, ...] = ()
    angles: tuple[float, ...] = ()
    """Of the body at each point. The link's angle may differ from them by a constant."""
    inputs: tuple[float, ...] = ()
    """The drive's angles."""
    outputs: tuple[float, ...] = ()
    name: str = ""
    """For the design's title."""
    cautions: tuple[str, ...] = ()
    """What the user should know about how it was read."""

    @property
    def kind(self) -> TaskKind:
        if self.angles:
            return TaskKind.POSES
        if self.outputs:
            return TaskKind.FUNCTION
        return TaskKind.TIMED_PATH if self.inputs else TaskKind.PATH

    @property
    def poses(self) -> tuple[Pose, ...]:
        return tuple(map(Pose, self.points, self.angles))

    @property
    def size(self) -> float:
        """The diagonal of the box round its points."""
        points = np.array(self.points or [0j])
        return float(np.hypot(np.ptp(points.real), np.ptp(points.imag)))

    def __len__(self) -> int:
        return len(self.points or self.inputs)
