"""How a new kind of value gets drawn: its module registers a function for each of these, by the value's type."""

from functools import singledispatch

from ui.drawing.scene import Item, Scene
from ui.drawing.sketch import Sketch


@singledispatch
def draw_under(value: object, sketch: Sketch, scene: Scene, item: Item) -> None:
    """Under the links."""


@singledispatch
def draw_over(value: object, sketch: Sketch, scene: Scene, item: Item) -> None:
    """Over the links and the figures, and under the points."""
