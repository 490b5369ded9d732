"""Finds what is under the cursor."""

import numpy as np

from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import GROUND
from geodesign.parts.contours import Contour
from geodesign.parts.outlines import rounded_hull
from geodesign.parts.pieces import Part
from ui.drawing.links import BAR_RADIUS, height_of
from ui.drawing.scene import Scene
from ui.drawing.view import View


def link_at(scene: Scene, view: View, pixel: complex) -> tuple[str, Point] | None:
    """The uppermost moving link there, and where on the drawing the grabbed point of it is."""
    links = [item for item in scene.items if item.name in scene.links and item.name != GROUND and item.value.points]
    for item in sorted(links, key=lambda item: (height_of(item), len(item.value.points) == 1))[::-1]:
        rotor, shift = scene.placement(item.name)
        point = (view.point(pixel) - shift) / rotor
        points = list(item.value.points.values())
        outlines = [piece.outline for piece in item.value.pieces if isinstance(piece, Part)]
        outlines.append(rounded_hull(points, (BAR_RADIUS + 2 if len(points) > 1 else 19) / view.scale))
        if any(_encloses(outline, point, 1 / view.scale) for outline in outlines):
            return item.name, point
    return None


def _encloses(contour: Contour, point: Point, tolerance: float) -> bool:
    spokes = np.array(contour.flattened(tolerance)) - point
    return bool(abs(np.angle(np.roll(spokes, -1) * spokes.conjugate()).sum()) > np.pi)
