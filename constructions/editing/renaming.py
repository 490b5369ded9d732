"""Renames an object wherever it is named."""

import re
from contextlib import suppress
from typing import Any

from constructions.design import Design
from constructions.document.schema import Document
from constructions.errors import DesignError, Key
from constructions.expressions.syntax import as_text, parse, quoted
from constructions.graph.build_nodes import BUILD
from constructions.wording import PLACEHOLDER
from geodesign.mechanism.model import GROUND

_BY_TEXT = {"offer": 0, "pressure_advice": 2, "height_of": 1}
"""The rules that name an object in a text, such as the input that they offer to set, with that argument's place."""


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
    rename(design, data, old, new)
    if "label" in (look := data.get("looks", {}).get(new, {})):
        look["label"] = look["label"].replace(f"{old} = ", f"{wanted} = ", 1)
    data[str(table)] = _rekeyed(data[str(table)], str(short), wanted)
    return Document.of(data), new


def rename(design: Design, data: dict[str, Any], old: str, new: str) -> None:
    """Changes every use of a name in the design's `data`. The entry that it names stays where it is."""
    for node in design.graph.nodes.values():
        for field, expression in node.expressions.items():
            if old in expression.names or expression.calls & _BY_TEXT.keys():
                place, last = _place(data, node.key + field)
                if isinstance(place[last], list):
                    place[last] = [_in_expression(source, old, new) for source in place[last]]
                elif last == "slider" and node.key[:1] in (("drive",), ("loads",)):
                    place[last] = new.partition(".")[2]
                else:
                    # A field that holds a bare name was not parsed, so its expression has no span.
                    place[last] = new if expression.span == (0, 0) else _in_expression(place[last], old, new)
        for field, link in node.mentions:
            if link == old:
                place, last = _place(data, node.key + field)
                place[last] = new
    for method in data.get("methods", ()):
        for change in method.get("changes", ()):
            _in_change(change, design.graph.nodes[old].key, old, new)
    for entry in (*data.get("steps", ()), *data.get("inputs", {}).values(), *data.get("methods", ())):
        for field in entry.keys() & {"objects", "clears", "rescues"}:
            entry[field] = [new if name == old else name for name in entry[field]]
    for entry in (*data.get("steps", ()), *data.get("looks", {}).values()):
        for field in entry.keys() & {"text", "label"}:
            entry[field] = _in_text(entry[field], old, new)
    if "joints" in data.get("friction", ()):
        short = (name.partition(".")[2] if name.startswith(("sliders.", "slots.")) else name for name in (old, new))
        data["friction"]["joints"] = _rekeyed(_rekeyed(data["friction"]["joints"], old, new), *short)
    if "pins" in data.get("build", ()):
        data["build"]["pins"] = _rekeyed(data["build"]["pins"], old, new)
    for table in data.keys() & {"inputs", "looks"}:
        data[table] = _rekeyed(data[table], old, new)


def _in_change(change: dict[str, Any], key: Key, old: str, new: str) -> None:
    if tuple(change["key"][:2]) == key:
        change["key"][1] = new if key[1] == old else new.partition(".")[2]
    if isinstance(change.get("was"), str):
        with suppress(DesignError):  # it is a word, and no expression
            change["was"] = _in_expression(change["was"], old, new)


def _in_expression(source: str, old: str, new: str) -> str:
    changes = []
    for part in parse(source).walk():
        if part.kind == "name" and part.text == old:
            changes.append((part.span, quoted(new)))
        elif part.is_call(*_BY_TEXT):
            texts = part.arguments[_BY_TEXT[part.text] :][:1]
            changes += [(each.span, as_text(new)) for each in texts if each.value == old]
    for (start, end), spelt in sorted(changes, reverse=True):
        source = source[:start] + spelt + source[end:]
    return source


def _in_text(text: str, old: str, new: str) -> str:
    def placeholder(match: re.Match[str]) -> str:
        try:
            return f"{{{_in_expression(match[1], old, new)}}}"
        except DesignError:
            return match[0]

    return PLACEHOLDER.sub(placeholder, text)


def _rekeyed(table: dict[str, Any], old: str, new: str) -> dict[str, Any]:
    return {new if name == old else name: entry for name, entry in table.items()}


def _place(data: dict[str, Any], key: Key) -> tuple[Any, Any]:
    place: Any = data
    for part in key[:-1]:
        place = place[part]
    return place, key[-1]
