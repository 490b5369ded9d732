"""Where a drawing lies in space. As drawn, x runs to the right, y up, and z out of the paper."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from geodesign.geometry.figures import Line
from geodesign.geometry.vectors import Array


@dataclass(frozen=True, eq=False)
class Plane:
    """Vectors in space have their three components along their last axis."""

    origin: Array
    axes: Array
    """Its rows are where the drawing's x, y and z point."""

    @classmethod
    def turned(cls, axis: Line, angle: float, height: float = 0.0) -> Self:
        """The drawing, turned by the right-hand rule about a line that is `height` above it."""
        way, pivot = _vectors(axis.direction, 0.0), _vectors(axis.point, height)
        axes = (
            math.cos(angle) * np.eye(3)
            + math.sin(angle) * np.cross(way, np.eye(3))
            + (1 - math.cos(angle)) * np.outer(way, way)
        )
        return cls(pivot - pivot @ axes, axes)

    @property
    def normal(self) -> Array:
        return np.asarray(self.axes[2])

    def place(self, drawn: Array | complex, height: Array | float = 0.0) -> Array:
        return np.asarray(self.origin + _vectors(drawn, height) @ self.axes)

    def local(self, places: Array) -> tuple[Array, Array]:
        """Where points of space are in this drawing, and how high above it."""
        x, y, z = np.moveaxis((places - self.origin) @ self.axes.T, -1, 0)
        return x + 1j * y, z


def _vectors(drawn: Array | complex, height: Array | float) -> Array:
    vectors = np.empty((*np.shape(drawn), 3))
    vectors[..., 0], vectors[..., 1], vectors[..., 2] = drawn.real, drawn.imag, height
    return vectors


PAPER = Plane(np.zeros(3), np.eye(3))
