"""How a new kind of value gets drawn: its module registers a function for each of these, by the value's type."""

from collections.abc import Iterable
from functools import singledispatch
from typing import TYPE_CHECKING

from geodesign.geometry.vectors import Array
from ui.drawing.sketch import Sketch

if TYPE_CHECKING:
    from ui.drawing.scene import Item, Scene


@singledispatch
def draw_under(value: object, sketch: Sketch, scene: "Scene", item: "Item") -> None:
    """Under the links."""


@singledispatch
def draw_over(value: object, sketch: Sketch, scene: "Scene", item: "Item") -> None:
    """Over the links and the figures, and under the points."""


@singledispatch
def extent_of(value: object, scene: "Scene") -> Iterable[Array]:
    """Points that the view should include."""
    return ()
