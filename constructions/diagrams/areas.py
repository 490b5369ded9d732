"""A part of the plane, which is drawn shaded."""

from dataclasses import dataclass

from geodesign.geometry.vectors import Array


@dataclass(frozen=True, eq=False)
class Area:
    rings: tuple[Array, ...]
    """Closed outlines. That of a hole runs the other way round."""
