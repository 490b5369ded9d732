"""Values as people read them, and as `steps --json` gives them."""

import math
import re
from typing import Any

from constructions.errors import DesignError
from constructions.expressions.kinds import kind_name
from constructions.expressions.syntax import parse
from constructions.expressions.units import ANGLE, LENGTH, Quantity, Units
from constructions.graph.graph import Graph
from constructions.values import UNUSED, Advice, Assembly, Undefined, Value
from geodesign.geometry.figures import Angle, Circle, Line, Pose, Segment
from geodesign.geometry.tolerances import BALANCED_IDEAL

PLACEHOLDER = re.compile(r"\{((?:[^{}`]|`[^`]{1,200}`)++)\}")
"""A name in backticks may hold braces of its own."""
_ZERO = 1e-12
"""A smaller number is shown as zero."""


def digits(number: float, significant: int = 4) -> str:
    """Without an exponent where a person would write none, and with a true minus sign."""
    if abs(number) < _ZERO:
        return "0"
    text = f"{number:.0f}" if 10**significant <= abs(number) + 0.5 < 1e9 else f"{number:.{significant}g}"
    return re.sub(r"e\+?(-?)0*", r"e\1", text).replace("-", "−")


def residual_text(residual: float) -> str:
    return digits(residual, 2) if residual >= BALANCED_IDEAL else "< 1e−9"


def worded(value: Value, units: Units) -> str:
    match value:
        case Angle():
            return worded(Quantity(value.size, ANGLE), units)
        case Quantity():
            symbol = units.symbol(value.dimension)
            return digits(units.written(value)) + (symbol if symbol == "°" else f" {symbol}").rstrip()
        case complex():
            x, y = (digits(round(part, 9) / units.factor(LENGTH), 5) for part in (value.real, value.imag))
            return f"({x}, {y})"
        case Pose():
            return f"{worded(value.origin, units)} at {worded(Quantity(value.angle, ANGLE), units)}"
        case Segment():
            return worded(Quantity(value.length, LENGTH), units)
        case Assembly():
            return f"{digits(value.link.mass)} kg"
        case str():
            return value
    return "?" if isinstance(value, Undefined) or value is UNUSED else kind_name(type(value))


def literal(name: str) -> str:
    """A user's name as it can stand in a step's text."""
    return name.replace("{", "(").replace("}", ")")


def filled(text: str, graph: Graph) -> str:
    """The text with each expression in braces replaced by its value. Braces that hold none stay as they are."""

    def value_of(match: re.Match[str]) -> str:
        try:
            return match[0] if "locus" in parse(match[1]).calls else worded(graph.value_of(match[1]), graph.units)
        except DesignError:
            return match[0]

    return PLACEHOLDER.sub(value_of, text)


def as_json(value: Value, units: Units) -> dict[str, Any]:
    """In the file's units and degrees."""
    scale = 1 / units.factor(LENGTH)

    def xy(point: complex) -> dict[str, float]:
        return {"x": point.real * scale, "y": point.imag * scale}

    fields: dict[str, Any] = {}
    match value:
        case Quantity():
            fields = {"value": units.written(value), "unit": units.symbol(value.dimension)}
        case complex():
            fields = xy(value)
        case Pose():
            fields = xy(value.origin) | {"angle": math.degrees(value.angle)}
        case Angle():
            fields = xy(value.vertex) | {"value": math.degrees(value.size), "start": math.degrees(value.start)}
        case Line():
            fields = xy(value.point) | {"angle": math.degrees(math.atan2(value.direction.imag, value.direction.real))}
        case Segment():
            fields = {"start": xy(value.start), "end": xy(value.end), "length": value.length * scale}
        case Circle():
            fields = xy(value.centre) | {"radius": value.radius * scale}
        case Assembly():
            fields = {"points": list(value.points), "mass": value.link.mass}
        case Advice():
            fields = {"text": value.text} | ({"input": value.name, "value": value.value} if value.name else {})
        case str() | bool():
            fields = {"value": value}
    return {"kind": kind_name(type(value))} | fields
