"""Finds the table that a cam's lift is written as: its segments, or its rows of angles and lifts."""

from constructions.design import Design
from constructions.editing.grids.grid import Grid
from constructions.editing.grids.lifts import LiftRowsGrid
from constructions.editing.grids.segments import SegmentsGrid
from constructions.errors import Key
from constructions.expressions.syntax import Expression, parse

_PASSED_ON = {"cam_profile": 0, "segments": 0, "require": 1, "explain": 0, "otherwise": 0}
"""The calls that a lift is followed through, each with the place of the argument that leads to it."""


def cam_grid(design: Design, name: str) -> Grid | None:
    """None where the lift is computed, as a balancing cam's is."""
    key: Key = design.graph.nodes[name].key
    listed = False
    while key[:1] in (("cams",), ("objects",)):
        key += ("profile",) * (key[0] == "cams")
        part: Expression | None = parse(design.document.get(key))
        while part and part.kind == "call" and part.text != "list":
            listed |= part.text == "segments"
            part = _passed_on(design, part, design.document.get(key))
        if part and listed and part.is_call("list"):
            return SegmentsGrid(design, name, key, part)
        key = design.graph.nodes[part.text].key if part and part.kind == "name" else ()
    return LiftRowsGrid(design, name, str(key[1])) if key[:1] == ("lifts",) else None


def _passed_on(design: Design, call: Expression, source: str) -> Expression | None:
    if call.text == "choose" and call.arguments:
        choice, *options = (
            design.graph.value_of(source[slice(*each.span)]) for each in (call.arguments[0], *call.arguments[1::2])
        )
        return next(
            (value for option, value in zip(options, call.arguments[2::2], strict=False) if option == choice), None
        )
    place = _PASSED_ON.get(call.text, len(call.arguments))
    return call.arguments[place] if place < len(call.arguments) else None
