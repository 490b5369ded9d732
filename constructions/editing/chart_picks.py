"""What a click on a chart changes in the document: the inputs that its `pick` names."""

import math
from typing import Any

from constructions.design import Design
from constructions.diagrams.charts import Axis, Chart
from constructions.document.schema import Document
from constructions.editing.holds import tidy, unit_of_input
from constructions.errors import Key
from constructions.expressions.syntax import Expression, parse

_STEPS = 500
"""A picked number is rounded to no more than this fraction of its axis."""


def _key(document: Document, argument: Expression) -> Key | None:
    """Of a plain value, or a point's plain coordinate. One that is an expression of other names stays as it is."""
    key: Key
    if argument.kind == "name" and argument.text in document.values:
        key = "values", argument.text
    elif argument.is_call("x", "y") and argument.arguments and argument.arguments[0].text in document.points:
        key = "points", argument.arguments[0].text, "xy".index(argument.text)
    else:
        return None
    return None if parse(document.get(key)).names else key


def picked_keys(document: Document, name: str) -> list[Key | None]:
    """What a click on this chart sets along x and along y; nothing if it has no pick."""
    parts = parse(document.objects.get(name, 0)).walk()
    pick = next((part for part in parts if part.is_call("pick") and len(part.arguments) == 3), None)
    return [_key(document, argument) for argument in pick.arguments[1:]] if pick else []


def picked(design: Design, name: str, share: complex) -> Document:
    """`share` runs from 0 at the chart's lower left corner to 1 + i at its upper right."""
    chart: Chart = design.values[name]
    document = design.document
    for key, axis, along in zip(
        picked_keys(document, name), (chart.x, chart.y), (share.real, share.imag), strict=False
    ):
        if key:
            change: dict[Key, Any] = {key: _written(design, str(key[1]), axis, min(max(along, 0.0), 1.0))}
            document = document.edited(change)
    return document


def _written(design: Design, name: str, axis: Axis, share: float) -> float:
    unit = unit_of_input(design, name, axis.dimension)
    return tidy(round(axis.at(share) / unit, math.ceil(math.log10(_STEPS * unit / abs(axis.high - axis.low)))))
