"""Renames an object wherever it is named."""

from typing import Any

from constructions.build_nodes import BUILD
from constructions.design import Design
from constructions.document import Document
from constructions.errors import DesignError, Key
from constructions.expressions.syntax import parse, quoted
from constructions.wording import PLACEHOLDER
from geodesign.mechanism.model import GROUND


def renamed(design: Design, old: str, wanted: str) -> tuple[Document, str]:
    """Also returns the name by which the graph now knows it: an element's has its table in front."""
    if old == BUILD:
        raise DesignError("The parts have no name to change.")
    table, short = design.graph.nodes[old].key
    wanted = wanted.strip()
    new = wanted if old == short else f"{table}.{wanted}"
    if new == old:
        return design.document, old
    if old == GROUND or table == "drive":
        raise DesignError("The ground and the drives keep their names.")
    if new in design.graph.nodes or new == GROUND:
        raise DesignError(f"The name {wanted} is taken. Choose another.")
    data = design.document.data()

    def in_expression(source: str) -> str:
        spans = [node.span for node in parse(source).walk() if node.kind == "name" and node.text == old]
        for start, end in sorted(spans, reverse=True):
            source = source[:start] + quoted(new) + source[end:]
        return source

    def in_text(text: str) -> str:
        def placeholder(match: Any) -> str:
            try:
                return f"{{{in_expression(match[1])}}}"
            except DesignError:
                return str(match[0])

        return PLACEHOLDER.sub(placeholder, text)

    def swapped(names: list[str]) -> list[str]:
        return [new if name == old else name for name in names]

    for node in design.graph.nodes.values():
        for field, expression in node.expressions.items():
            if old in expression.names:
                place, last = _place(data, node.key + field)
                if isinstance(place[last], list):
                    place[last] = list(map(in_expression, place[last]))
                else:
                    # A field that holds a bare name was not parsed, so its expression has no span.
                    place[last] = new if expression.span == (0, 0) else in_expression(place[last])
        for field, link in node.mentions:
            if link == old:
                place, last = _place(data, node.key + field)
                place[last] = new
    for step in data.get("steps", ()):
        step |= {field: swapped(step[field]) for field in ("objects", "clears") if field in step}
        step |= {"text": in_text(step["text"])} if "text" in step else {}
    for entry in data.get("inputs", {}).values():
        entry |= {"rescues": swapped(entry["rescues"])} if "rescues" in entry else {}
    for name, entry in data.get("looks", {}).items():
        if label := entry.get("label"):
            entry["label"] = in_text(label.replace(f"{old} = ", f"{wanted} = ", 1) if name == old else label)
    for where, before, after in ((table, short, wanted), ("inputs", old, new), ("looks", old, new)):
        if where in data:
            data[str(where)] = {after if name == before else name: entry for name, entry in data[str(where)].items()}
    return Document.of(data), new


def _place(data: dict[str, Any], key: Key) -> tuple[Any, Any]:
    place: Any = data
    for part in key[:-1]:
        place = place[part]
    return place, key[-1]
