"""What a drag changes in the document. A coordinate that is an expression of other names stays as it is."""

import math

from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.holds import held, holds_of, place_of, redefined, tidy, unit_of_input
from constructions.errors import Key
from constructions.expressions.syntax import Expression, parse
from constructions.expressions.units import LENGTH
from constructions.rules.machines.momentum import frame_in
from geodesign.geometry.vectors import Point


def _free(source: str | float) -> bool:
    return not parse(source).names


def _slides(document: Document, name: str) -> bool:
    """Whether the point is on a path, anywhere along it."""
    return parse(document.objects.get(name, 0)).is_call("on", "polar") and holds_of(document, name) is not None


def _within(document: Document, name: str) -> tuple[Expression, ...]:
    """The frame, x and y of a point that is given in a frame."""
    rule = parse(document.objects.get(name, 0))
    return rule.arguments if rule.is_call("within") and len(rule.arguments) == 3 else ()


def _settable(document: Document, coordinate: Expression) -> bool:
    """Whether it is a number, or the name of one."""
    named = coordinate.kind == "name" and coordinate.text in document.values
    return _free(document.values[coordinate.text]) if named else not coordinate.names


def _moved_within(design: Design, name: str, to: Point, step: float) -> Document:
    document, source = design.document, design.document.objects[name]
    frame, x, y = _within(document, name)
    place_of(design, name)  # refuses a point whose frame is undefined
    local = frame_in(design.graph.value_of(source[slice(*frame.span)])).local(to)
    changes: dict[Key, str | float] = {}
    for coordinate, metres in ((y, local.imag), (x, local.real)):
        if _settable(document, coordinate):
            unit = unit_of_input(design, coordinate.text, LENGTH)
            number = tidy((round(metres / step) * step if step else metres) / unit)
            if coordinate.names:
                changes["values", coordinate.text] = number
            else:
                source = f"{source[: coordinate.span[0]]}{number}{source[coordinate.span[1] :]}"
                changes["objects", name] = source
    return document.edited(changes)


def can_move(document: Document, name: str) -> bool:
    if arguments := _within(document, name):
        return any(_settable(document, coordinate) for coordinate in arguments[1:])
    numbers = document.poses.get(name) or document.points.get(name)
    return any(map(_free, numbers[:2])) if numbers else _slides(document, name)


def can_turn(document: Document, name: str) -> bool:
    return name in document.poses and _free(document.poses[name][2])


def moved(design: Design, name: str, to: Point, step: float = 0.0) -> Document:
    """A point on a path goes to the nearest place on it, rounded to about `step`."""
    document = design.document
    if _within(document, name):
        return _moved_within(design, name, to, step)
    if name in document.objects:
        return redefined(document, name, held(design, holds_of(document, name) or [], to, step))
    return _placed(design, ("poses" if name in document.poses else "points", name), to)


def can_move_moment_point(document: Document) -> bool:
    return any(map(_free, document.moment_about))


def with_moment_point(design: Design, at: Point) -> Document:
    """With the shaking moment taken about that point."""
    return _placed(design, ("moment_about",), at)


def _placed(design: Design, key: Key, to: Point) -> Document:
    document = design.document
    numbers = list(document.get(key))
    for axis, coordinate in enumerate((to.real, to.imag)):
        if _free(numbers[axis]):
            numbers[axis] = tidy(coordinate / design.units.factor(LENGTH))
    return document.edited({key: numbers})


def turned(design: Design, name: str, angle: float) -> Document:
    return design.document.edited({("poses", name, 2): tidy(math.degrees(angle))})
