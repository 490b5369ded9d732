"""What holds a point: nothing, one path that it can slide along, or two that cross in it.

A locked length is such a path, a circle about the link's other point. So a lock is an ordinary rule, and the same
inputs always give the same figure.
"""

import cmath
import math
from dataclasses import dataclass

from constructions.design import Design
from constructions.document.entries import SliderEntry, SlotEntry
from constructions.document.schema import Document
from constructions.errors import DesignError
from constructions.expressions.kinds import as_point
from constructions.expressions.syntax import Expression, as_argument, parse, quoted
from constructions.expressions.units import LENGTH, UNITS, Dimension
from constructions.values import Value
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Circle, Line, Segment
from geodesign.geometry.vectors import Point, cross, dot
from geodesign.mechanism.model import GROUND

_GUIDE = "line("
_NOISE = 1e-10
"""A smaller number is written as zero."""


def tidy(number: float) -> float:
    """Without the noise of binary fractions, and whole if it can be."""
    rounded = float(f"{number:.13g}") if abs(number) > _NOISE else 0.0
    return int(rounded) if rounded == int(rounded) else rounded


def unit_of_input(design: Design, name: str, dimension: Dimension) -> float:
    """The size in SI of the unit that a plain number is in, when it is written as this input."""
    entry = design.document.inputs.get(name) if name in design.document.values else None
    return UNITS[entry.unit].value if entry and entry.unit else design.units.factor(dimension)


@dataclass(frozen=True)
class Hold:
    path: str
    """An expression."""
    centre: str = ""
    length: str = ""
    """If it is a locked length."""

    @classmethod
    def lock(cls, centre: str, length: str) -> "Hold":
        return cls(f"circle({quoted(centre)}, {length})", centre, length)


def _is_lock(path: Expression) -> bool:
    return path.is_call("circle") and len(path.arguments) == 2 and path.arguments[0].kind == "name"


def holds_of(document: Document, name: str) -> list[Hold] | None:
    """None for a point that is made in some other way, and cannot be given another hold."""
    if name in document.points:
        return None if any(parse(number).names for number in document.points[name]) else []
    source = document.objects.get(name, "0")
    rule = parse(source)

    def text(part: Expression) -> str:
        return source[part.span[0] : part.span[1]]

    def hold(part: Expression) -> Hold:
        if _is_lock(part):
            return Hold.lock(part.arguments[0].text, text(part.arguments[1]))
        return Hold(text(part))

    match rule.text if rule.kind == "call" else "", rule.arguments:
        case "polar", (centre, length, angle) if centre.kind == "name" and not angle.names:
            return [Hold.lock(centre.text, text(length))]
        case "on", (path, where) if not where.names:
            return [Hold(text(path))]
        case "intersection", (first, second, *_):
            return [hold(first), hold(second)]
    return None


def held(design: Design, holds: list[Hold], near: Point, step: float = 0.0) -> str | list[float]:
    """The definition of the point on `holds` that is nearest to `near`. Its place along a path is rounded to `step`."""
    unit, paths = design.units.factor(LENGTH), [design.graph.value_of(hold.path) for hold in holds]
    if not holds:
        return [tidy(near.real / unit), tidy(near.imag / unit)]
    if not all(isinstance(path, Line | Segment | Circle | Curve) for path in paths):
        raise DesignError("A length must be above zero, and what it is measured from must be defined.")
    if len(holds) == 2:
        return _crossing(holds, paths, near)

    def rounded(number: float, length: float) -> float:
        """`length` is how far one unit of the number moves the point."""
        return tidy(round(number, math.ceil(math.log10(length / step))) if step else number)

    hold, path = holds[0], paths[0]
    match path:
        case Circle():
            angle = rounded(math.degrees(cmath.phase(near - path.centre)), math.radians(path.radius))
            return (
                f"polar({quoted(hold.centre)}, {hold.length}, {angle})" if hold.centre else f"on({hold.path}, {angle})"
            )
        case Line():
            where = rounded(dot(path.direction, near - path.point) / unit, unit)
        case Segment():
            length = path.length or unit
            where = rounded(min(max(dot(path.end - path.start, near - path.start) / length**2, 0), 1), length)
        case _:
            where = tidy(round((path.nearest(near) - path.start) / (path.end - path.start), 4))
    return f"on({hold.path}, {where})"


def _crossing(holds: list[Hold], paths: list[Value], near: Point) -> str:
    if any(isinstance(path, Curve) for path in paths):
        raise DesignError("Only lines, segments and circles can be intersected.")
    (first, one), (second, two) = sorted(zip(holds, paths, strict=True), key=lambda pair: isinstance(pair[1], Circle))
    if not isinstance(two, Circle):
        return f"intersection({first.path}, {second.path})"
    if isinstance(one, Circle):
        side = cross(two.centre - one.centre, near - one.centre)
    else:
        side = dot(one.direction if isinstance(one, Line) else one.end - one.start, near - two.centre)
    return f"intersection({first.path}, {second.path}, {1 if side >= 0 else -1})"


def place_of(design: Design, name: str) -> Point:
    try:
        return as_point(design.values[name], design.units)
    except DesignError:
        raise DesignError(f"{name} is undefined. Undo, or change what it depends on, until it is back.") from None


def redefined(document: Document, name: str, definition: str | list[float]) -> Document:
    table, other = ("objects", "points") if isinstance(definition, str) else ("points", "objects")
    return document.edited(
        {(table, name): definition} | ({(other, name): None} if name in getattr(document, other) else {})
    )


def lock_between(document: Document, first: str, second: str) -> tuple[str, Hold] | None:
    """The point that is locked to the other, and its lock."""
    for point, other in ((second, first), (first, second)):
        for hold in holds_of(document, point) or ():
            if hold.centre == other:
                return point, hold
    return None


def locked(design: Design, first: str, second: str, length: str) -> Document:
    """Holds two points at a length, by moving whichever of them is freer: by preference not one on the ground."""
    document = design.document
    if existing := lock_between(document, first, second):
        point, old = existing
        source = document.objects[point]
        rule = parse(source)
        locks = [rule] if rule.is_call("polar") else filter(_is_lock, rule.arguments)
        start, end = next(lock.arguments[1].span for lock in locks if lock.arguments[0].text == old.centre)
        return document.edited({("objects", point): source[:start] + length + source[end:]})
    fixed = document.links[GROUND].points if GROUND in document.links else []
    options = [
        (point in fixed, len(holds), order, point, [*holds, Hold.lock(other, length)])
        for order, (point, other) in enumerate(((second, first), (first, second)))
        if (holds := holds_of(document, point)) is not None
        and len(holds) < 2
        and other not in design.graph.descendants([point])
    ]
    if not options:
        raise DesignError(
            f"The distance from {first} to {second} is fixed already by other lengths or rules. Unlock one first."
        )
    *_, point, holds = min(options)
    return redefined(document, point, held(design, with_guide(design, point, holds), place_of(design, point)))


def with_guide(design: Design, point: str, holds: list[Hold]) -> list[Hold]:
    """A pin with one lock that slides on the ground is held on its guide too, or the guide would go where it goes."""
    entries: list[SliderEntry | SlotEntry] = [*design.document.sliders.values(), *design.document.slots.values()]
    angles = [
        entry.angle for entry in entries if (entry.point, entry.on) == (point, GROUND) and entry.angle is not None
    ]
    if not angles or len(holds) != 1 or not holds[0].centre or point in parse(angles[0]).names:
        return holds
    return [Hold(f"{_GUIDE}{held(design, [], place_of(design, point))}, {as_argument(str(angles[0]))})"), *holds]


def unlocked(design: Design, first: str, second: str) -> Document:
    """The points stay where they are."""
    existing = lock_between(design.document, first, second)
    if existing is None:
        return design.document
    point, lock = existing
    rest = [
        hold
        for hold in holds_of(design.document, point) or ()
        if hold != lock and not hold.path.startswith(_GUIDE + "[")
    ]
    return redefined(design.document, point, held(design, rest, place_of(design, point)))
