"""What the nodes of all of a mechanism's elements have in common."""

import math
from collections.abc import Callable
from typing import Any

from constructions.errors import Key
from constructions.expressions.syntax import Expression, reference
from constructions.expressions.units import PLAIN
from constructions.graph.nodes import Fields, Node
from constructions.rules.machines.parts import whole_teeth
from constructions.values import Value
from geodesign.errors import NoSolution
from geodesign.geometry.curves import CircularArc, Curve
from geodesign.geometry.figures import Circle


def element_node(key: Key, entry: Any, expressions: dict[Key, Expression], build: Callable[[Fields], Value]) -> Node:
    """Each point that the entry names becomes a parent, and each link a mention."""
    points: dict[Key, str] = {
        (field,): getattr(entry, field) for field in ("point", "centre", "at") if getattr(entry, field, None)
    }
    for field in ("points", "centres"):
        points |= {(field, index): point for index, point in enumerate(getattr(entry, field, ()))}

    def checked(fields: Fields) -> Value:
        for field in points:
            fields.point(*field)
        element = build(fields)
        if min(getattr(element, "radii", None) or [getattr(element, "radius", 1)]) <= 0:
            raise NoSolution("a wheel needs a radius above zero.")
        return element

    expressions |= {field: reference(point) for field, point in points.items()}
    mentions: list[tuple[Key, str]] = [
        ((field,), getattr(entry, field))
        for field in ("link", "on", "follower")
        if getattr(entry, field, None) is not None
    ]
    for field in ("links", "pulleys"):
        mentions += [((field, index), link) for index, link in enumerate(getattr(entry, field, None) or ())]
    name = f"{key[0]}.{key[1] + 1 if isinstance(key[1], int) else key[1]}"
    return Node(name, key, entry, expressions, checked, tuple(mentions))


def as_curve(circle: Circle) -> Curve:
    return CircularArc(circle.centre, circle.radius, 0.0, math.tau, closed=True)


def closed_curve(fields: Fields, field: str) -> Curve:
    curve: Circle | Curve = fields.of_kind(Circle | Curve, field)
    if isinstance(curve, Circle):
        return as_curve(curve)
    if not curve.closed:
        raise NoSolution(f"its {field} must be a closed curve. End it where it starts.")
    return curve


def teeth_count(fields: Fields, *field: str | int) -> int:
    return whole_teeth(fields.number(PLAIN, *field))


def two(names: list[str]) -> tuple[str, str]:
    return names[0], names[1]
