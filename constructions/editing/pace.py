"""Changes how fast a machine runs, wherever its design says that."""

import math
from typing import Any

from constructions.design import Design
from constructions.document.schema import Document
from constructions.errors import Key
from constructions.expressions.syntax import parse

SPEEDS = ("duration", "rpm")


def at_share(design: Design, share: float, figures: int = 1) -> Document:
    """Of its speed, or at the next number of so many figures that is slower. Several drives stay in step."""
    if share == 1:
        return design.document
    document, changes = design.document, dict[Key, Any]()
    for key, quickens in _paces(design).items():
        now = document.get(key)
        if not changes and not isinstance(now, str):
            round_ = _rounded(now * (share if quickens else 1 / share), figures, down=quickens)
            share = round_ / now if quickens else now / round_
        factor = share if quickens else 1 / share
        changes[key] = f"({now}) * {factor:.12g}" if isinstance(now, str) else _plain(now * factor)
    return document.edited(changes)


def _paces(design: Design) -> dict[Key, bool]:
    """The number behind each drive's pace, and whether a greater one is quicker."""
    document, graph, paces = design.document, design.graph, dict[Key, bool]()
    nodes = {node.key: name for name, node in graph.nodes.items()}
    for index, drive in enumerate(document.drive):
        field = "duration" if drive.rpm is None else "rpm"
        written, key = parse(getattr(drive, field)), ("drive", index)
        behind = (name for name in SPEEDS if name in document.values and nodes[key] in graph.descendants([name]))
        if written.kind == "name" and written.text in document.values:
            paces["values", written.text] = field == "rpm"
        elif name := next(behind, ""):
            paces["values", name] = name == "rpm"
        else:
            paces[*key, field] = field == "rpm"
    return paces


def _rounded(number: float, figures: int, down: bool) -> float:
    step = 10.0 ** (math.floor(math.log10(number)) + 1 - figures)
    return step * (math.floor if down else math.ceil)(round(number / step, 9))


def _plain(number: float) -> float:
    number = float(f"{number:.12g}")
    return int(number) if number.is_integer() else number
