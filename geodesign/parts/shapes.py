"""Sorts contours into shapes: which is an outline, and which a hole in it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from geodesign.geometry.figures import Pose
from geodesign.geometry.mass import MassProperties, combined
from geodesign.geometry.tolerances import FLAT, JOIN, TOUCHING
from geodesign.geometry.vectors import Array
from geodesign.parts.outlines.contours import Contour

if TYPE_CHECKING:
    from shapely import Polygon


def ring(contour: Contour, tolerance: float = FLAT) -> Array:
    """As shapely takes it: a row of x and y for each corner."""
    corners = contour.flattened(tolerance)
    return np.array(corners + corners[:1] * (3 - len(corners)), dtype=complex).view(float).reshape(-1, 2)


@dataclass(frozen=True)
class Shape:
    """A flat part, in metres."""

    outline: Contour
    holes: tuple[Contour, ...] = ()

    @cached_property
    def section(self) -> MassProperties:
        """Its area in m² as `mass`, its centroid, and its polar moment about that in m⁴ as `inertia`."""
        return combined([self.outline.section, *(hole.section.times(-1) for hole in self.holes)])

    def seen_from(self, frame: Pose) -> "Shape":
        return Shape(self.outline.seen_from(frame), tuple(hole.seen_from(frame) for hole in self.holes))

    def polygon(self, tolerance: float = FLAT) -> "Polygon":
        from shapely import Polygon

        return Polygon(ring(self.outline, tolerance), [ring(hole, tolerance) for hole in self.holes])

    def interior(self) -> "Polygon":
        """A little smaller than it is, so that things may touch, and prepared for many tests."""
        from shapely import prepare

        interior = self.polygon(TOUCHING / 4).buffer(-TOUCHING, join_style="mitre")
        prepare(interior)
        return interior


def distinct(contours: Sequence[Contour]) -> list[Contour]:
    """Without those that are drawn twice or enclose nothing, the largest first."""
    kept: list[Contour] = []
    cells: dict[tuple[int, int], list[MassProperties]] = {}
    for contour in sorted(contours, key=lambda contour: -contour.section.mass):
        area, centre, inertia = section = contour.section
        x, y = centre.real / (2 * JOIN), centre.imag / (2 * JOIN)
        near = (other for i in (0, 1) for j in (0, 1) for other in cells.get((round(x) - i, round(y) - j), ()))
        slack = JOIN * abs(area) ** 0.5
        if area > JOIN**2 and not any(
            other.mass - area < slack and abs(other.inertia / inertia - 1) < 4 * slack / area for other in near
        ):
            cells.setdefault((int(x // 1), int(y // 1)), []).append(section)
            kept.append(contour)
    return kept


def enclosing(contours: Sequence[Contour]) -> list[int]:
    """For each of some contours, largest first, the smallest other one that it lies in, or −1."""
    import shapely

    if not contours:
        return []
    rings = [ring(contour) for contour in contours]
    owners = np.repeat(np.arange(len(rings)), [len(corners) for corners in rings])
    polygons = np.asarray(shapely.polygons(shapely.linearrings(np.concatenate(rings), indices=owners)))
    points = np.asarray(shapely.points(np.array([corners[len(corners) // 3] for corners in rings])))
    outer, inner = shapely.STRtree(points).query(polygons, predicate="intersects")
    parents = np.full(len(contours), -1)
    np.maximum.at(parents, inner[outer < inner], outer[outer < inner])
    return list(parents.tolist())


def shapes_of(contours: Sequence[Contour], parents: Sequence[int]) -> dict[int, Shape]:
    """By the outline's index. A contour inside a hole is an outline again."""
    holes: dict[int, list[Contour]] = {}
    for index, parent in enumerate(parents):
        if parent in holes:
            holes[parent].append(contours[index])
        else:
            holes[index] = []
    return {index: Shape(contours[index], tuple(own)) for index, own in holes.items()}
