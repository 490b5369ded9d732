"""Holes that take mass out of a plate."""

import math
from collections.abc import Sequence

from geodesign.geometry.figures import Circle
from geodesign.geometry.vectors import Point, rotor
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.outlines.standard import rounded_hull
from geodesign.parts.plates import WALL
from geodesign.parts.shapes import Shape

_SHARE = 0.55
"""Of a bar's width."""


def lightening_holes(corners: Sequence[Point], radius: float) -> list[Contour]:
    """For what lies within `radius` of a hull: a circle of holes in a disc, a row along each side, and a window."""
    from shapely import Polygon, get_coordinates

    if len(corners) == 1:
        spokes = (0.6 * radius * rotor(math.tau * (index + 0.5) / 6) for index in range(6))
        return [Contour.round(corners[0] + spoke, 0.22 * radius) for spoke in spokes] if radius > 6 * WALL else []
    holes = []
    for index in range(len(corners) if len(corners) > 2 else 1):
        start, span = corners[index - 1], corners[index] - corners[index - 1]
        count = min(int(abs(span) / (2 * _SHARE * radius + 2 * WALL)), 200)
        holes += [Contour.round(start + span * step / count, _SHARE * radius) for step in range(1, count)]
    if len(corners) > 2:
        inner = Polygon([(corner.real, corner.imag) for corner in corners]).buffer(-1.5 * radius, join_style="mitre")
        if not inner.is_empty:
            holes.insert(0, rounded_hull((get_coordinates(inner) @ [1, 1j]).tolist(), radius / 2))
    return holes


def clear_of(holes: Sequence[Contour], taken: Sequence[Circle]) -> list[Contour]:
    """Those holes that leave a wall round each circle, and round the holes before them."""
    from shapely import Geometry
    from shapely import Point as Dot

    kept: list[Contour] = []
    solid: list[tuple[Geometry, float]] = [
        (Dot(circle.centre.real, circle.centre.imag), circle.radius) for circle in taken
    ]
    for hole in holes:
        polygon = Shape(hole).polygon(WALL / 20)
        if not any(polygon.dwithin(other, radius + WALL) for other, radius in solid):
            kept.append(hole)
            solid.append((polygon, 0.0))
    return kept
