"""How often closed outlines go round a point."""

import math
from collections.abc import Sequence

import numpy as np

from geodesign.geometry.vectors import Array, Point, as_xy


def winding(rings: Sequence[Array], point: Point) -> int:
    """Counter-clockwise turns. Each ring ends with its first point."""
    turns = sum(np.angle((ring[1:] - point) * (ring[:-1] - point).conjugate()).sum() for ring in rings)
    return round(float(turns) / math.tau)


def overlaps_itself(rings: Sequence[Array], least_area: float) -> bool:
    """Whether they go twice round some piece of the plane that is larger than `least_area`."""
    import shapely

    lines = shapely.union_all([shapely.LineString(as_xy(ring)) for ring in rings])
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
    inside = (face.point_on_surface() for face in faces if face.area > least_area)
    return any(abs(winding(rings, complex(point.x, point.y))) > 1 for point in inside)
