"""What a drag changes in the document. A coordinate that is an expression of other names stays as it is."""

import math
from typing import Any

from constructions.design import Design
from constructions.document import Document
from constructions.errors import Key
from constructions.expressions.syntax import parse
from constructions.expressions.units import LENGTH
from geodesign.geometry.vectors import Point


def tidy(number: float) -> float:
    """Without the noise of binary fractions, and whole if it can be."""
    rounded = float(f"{number:.13g}") if abs(number) > 1e-12 else 0.0
    return int(rounded) if rounded == int(rounded) else rounded


def _free(source: Any) -> bool:
    return not parse(source).names


def _entry(document: Document, name: str) -> tuple[Key, list[Any]]:
    key = ("poses" if name in document.poses else "points", name)
    return key, list(document.get(key))


def can_move(design: Design, name: str) -> bool:
    document = design.document
    return (name in document.poses or name in document.points) and any(map(_free, _entry(document, name)[1][:2]))


def can_turn(design: Design, name: str) -> bool:
    return name in design.document.poses and _free(design.document.poses[name][2])


def moved(design: Design, name: str, to: Point) -> Document:
    key, numbers = _entry(design.document, name)
    for axis, coordinate in enumerate((to.real, to.imag)):
        if _free(numbers[axis]):
            numbers[axis] = tidy(coordinate / design.units.factor(LENGTH))
    return design.document.edited({key: numbers})


def turned(design: Design, name: str, angle: float) -> Document:
    return design.document.edited({("poses", name, 2): tidy(math.degrees(angle))})
