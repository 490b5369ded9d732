"""Where the charts go: in a column at the right of the view, whatever its zoom."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import QRect
from PySide6.QtGui import QPixmap

from constructions.diagrams import Chart
from geodesign.geometry.vectors import Point, Points
from ui.drawing.charts.layers import Traced, Tracing
from ui.drawing.scene import Item, Scene
from ui.drawing.sketch import Sketch
from ui.drawing.view import View

_SHARE = 0.46
"""Of the view's width."""
_LEFT, _RIGHT, _ABOVE, _BELOW = 62.0, 16.0, 26.0, 56.0
"""Pixels round a plot for its title, its axes and its legend."""
_TALLEST = 1.1
"""A plot's height over its width."""


class LiveSketch(Sketch):
    """A sketch in the window."""

    covered = 0.0
    """Pixels at the top that a note hides."""
    tracer: Callable[[str, tuple[Tracing, ...], bool], tuple[Traced, ...]] | None = None
    """Gives a chart's layers without the wait, if need be coarse or a moment old."""
    backdrops: dict[str, tuple[object, QPixmap]]
    """Each chart's axes and maps, kept from frame to frame, with what they were drawn from."""


@dataclass(frozen=True)
class Panel:
    item: Item
    left: float
    top: float
    width: float
    height: float
    """Of the plot itself, in pixels."""

    def pixel(self, share: Points) -> Points:
        """`share` runs from 0 at the lower left corner to 1 + i at the upper right."""
        pixel: Points = self.left + share.real * self.width + 1j * (self.top + (1 - share.imag) * self.height)
        return pixel

    def share(self, pixel: complex) -> complex:
        return complex((pixel.real - self.left) / self.width, 1 - (pixel.imag - self.top) / self.height)

    def room(self) -> QRect:
        """The plot with its title, axes and legend, clear of the line at the column's edge."""
        sides = self.left - _LEFT + 1, self.top - _ABOVE, self.width + _LEFT + _RIGHT - 1, self.height + _ABOVE + _BELOW
        return QRect(*map(round, sides))

    def holds(self, pixel: complex) -> bool:
        share = self.share(pixel)
        return 0 <= share.real <= 1 and 0 <= share.imag <= 1


def column_edge(view: View) -> int:
    return round(view.width * (1 - _SHARE))


def panels(scene: Scene, view: View, covered: float = 0.0) -> list[Panel]:
    charts = [item for item in scene.items if isinstance(item.value, Chart)]
    if not charts:
        return []
    left = column_edge(view) + _LEFT
    width = max(view.width - left - _RIGHT, 20.0)
    each = min((view.height - covered) / len(charts), _TALLEST * width + _ABOVE + _BELOW)
    top = (view.height + covered - each * len(charts)) / 2 + _ABOVE
    height = max(each - _ABOVE - _BELOW, 20.0)
    return [Panel(item, left, round(top + index * each), width, round(height)) for index, item in enumerate(charts)]


class Chartless(Scene):
    """The figure alone."""

    @cached_property
    def items(self) -> list[Item]:
        return [item for item in super().items if not isinstance(item.value, Chart)]


def room_for_panels(scene: Scene) -> list[Point]:
    """A point so far to the right that a view which includes it leaves the figure clear of the column."""
    points = Chartless(scene.design, scene.step, scene.run).extent()
    if not points:
        return []
    xs, ys = [point.real for point in points], [point.imag for point in points]
    across = max(max(xs) - min(xs), (max(ys) - min(ys)) / 2)
    return [complex(min(xs) + across / (0.9 - _SHARE), ys[0])]
