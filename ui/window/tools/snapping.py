"""Draws the cursor to points, to crossings and to the grid."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations

from constructions.expressions.kinds import as_point
from constructions.expressions.units import LENGTH, Units
from geodesign import NoSolution
from geodesign.geometry import intersections
from geodesign.geometry.figures import Circle, Line, Pose
from geodesign.geometry.vectors import Point
from ui.drawing.scene import Item
from ui.drawing.symbols.paper import grid_step
from ui.drawing.view import View

REACH = 8.0
_GRID_REACH = 4.0
"""Pixels."""


@dataclass(frozen=True)
class Snap:
    point: Point
    hint: str = ""
    """What it has snapped to, if to anything."""


class Snapper:
    """Made once for a drag, from what does not move with it, so that the result does not depend on the way there."""

    def __init__(self, units: Units, still: Sequence[Item] = ()) -> None:
        self._units = units
        self._targets = [
            Snap(as_point(item.value, units), item.name) for item in still if isinstance(item.value, complex | Pose)
        ]
        strokes = [item for item in still if isinstance(item.value, Line | Circle)][-40:]
        for first, second in combinations(strokes, 2):
            self._targets += [
                Snap(point, f"{first.name} × {second.name}") for point in _crossings(first.value, second.value)
            ]

    def snap(self, point: Point, view: View, free: bool = False) -> Snap:
        """Even a `free` point is rounded to what a pixel can tell apart."""
        if not free:
            nearest = min(self._targets, key=lambda target: round(abs(target.point - point), 9), default=None)
            if nearest and abs(nearest.point - point) * view.scale < REACH:
                return nearest
            node = _rounded(point, grid_step(view, self._units))
            if abs(node - point) * view.scale < _GRID_REACH:
                return Snap(node, "the grid")
        return Snap(_rounded(point, view.round_length(0.5, self._units.factor(LENGTH))))


def _crossings(first: Line | Circle, second: Line | Circle) -> list[Point]:
    with suppress(NoSolution):
        if isinstance(first, Line):
            if isinstance(second, Line):
                return [intersections.line_line(first, second)]
            return [intersections.line_circle(first, second, side) for side in (1, -1)]
        if isinstance(second, Line):
            return _crossings(second, first)
        return [intersections.circle_circle(first, second, side) for side in (1, -1)]
    return []


def _rounded(point: Point, step: float) -> Point:
    return complex(round(point.real / step), round(point.imag / step)) * step
