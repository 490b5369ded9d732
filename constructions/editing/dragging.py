"""What a drag changes in the document. A coordinate that is an expression of other names stays as it is."""

import math

from constructions.design import Design
from constructions.document import Document
from constructions.editing.holds import held, holds_of, redefined, tidy
from constructions.expressions.syntax import parse
from constructions.expressions.units import LENGTH
from geodesign.geometry.vectors import Point


def _free(source: str | float) -> bool:
    return not parse(source).names


def _slides(document: Document, name: str) -> bool:
    """Whether the point is on a path, anywhere along it."""
    source = document.objects.get(name, "")
    return source.startswith(("on(", "polar(")) and holds_of(document, name) is not None


def can_move(document: Document, name: str) -> bool:
    numbers = document.poses.get(name) or document.points.get(name)
    return any(map(_free, numbers[:2])) if numbers else _slides(document, name)


def can_turn(document: Document, name: str) -> bool:
    return name in document.poses and _free(document.poses[name][2])


def moved(design: Design, name: str, to: Point, step: float = 0.0) -> Document:
    """A point on a path goes to the nearest place on it, rounded to about `step`."""
    document = design.document
    if name in document.objects:
        return redefined(document, name, held(design, holds_of(document, name) or [], to, step))
    key = ("poses" if name in document.poses else "points", name)
    numbers = list(document.get(key))
    for axis, coordinate in enumerate((to.real, to.imag)):
        if _free(numbers[axis]):
            numbers[axis] = tidy(coordinate / design.units.factor(LENGTH))
    return document.edited({key: numbers})


def turned(design: Design, name: str, angle: float) -> Document:
    return design.document.edited({("poses", name, 2): tidy(math.degrees(angle))})
