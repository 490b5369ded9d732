"""Deletes objects with all that depends on them."""

from collections.abc import Collection
from contextlib import suppress

from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.holds import holds_of, unlocked
from constructions.editing.renaming import rename
from constructions.errors import DesignError
from constructions.graph.build_nodes import BUILD
from constructions.graph.mechanism_nodes import DESIGN_WIDE
from constructions.graph.nodes import Node
from constructions.graph.running_nodes import RUNNING
from geodesign.mechanism.model import GROUND


def deleted(design: Design, names: Collection[str]) -> tuple[Document, list[str]]:
    """Also returns all that went. A point that was only locked to one of them stays, and so does a link that can
    spare the point that it loses."""
    for point in [name for name in design.document.objects if name not in names]:
        for hold in holds_of(design.document, point) or ():
            if hold.centre in names:
                with suppress(DesignError):
                    design = design.redrafted(unlocked(design, hold.centre, point))
    gone = _with_dependants(design, set(names))
    gone |= {
        shape for shape in design.document.shapes if (users := design.graph.children[shape]) and gone.issuperset(users)
    }
    return _without(design, gone), [name for name in design.graph.nodes if name in gone]


def _without(design: Design, gone: set[str]) -> Document:
    data = design.document.data()
    for table in data.keys() & {"inputs", "looks"}:
        data[table] = {name: entry for name, entry in data[table].items() if name not in gone}
    data["steps"] = [step for step in data.get("steps", ()) if not step.get("objects") or set(step["objects"]) - gone]
    for entry in (*data["steps"], *data.get("inputs", {}).values()):
        for field in entry.keys() & {"objects", "clears", "rescues"}:
            entry[field] = [name for name in entry[field] if name not in gone]
    for method in data.get("methods", ()):
        method["objects"] = [name for name in method.get("objects", ()) if name not in gone]
    # A drive is named by its place in the list, so those that stay move up.
    drives = [index for index in range(len(design.document.drive)) if f"drive.{index + 1}" not in gone]
    for place, index in enumerate(drives):
        if place != index:
            rename(design, data, f"drive.{index + 1}", f"drive.{place + 1}")
    data["drive"] = [data["drive"][index] for index in drives]
    for link in data.get("links", {}).values():
        link["points"] = [point for point in link["points"] if point not in gone]
    for name in gone:
        key = design.graph.nodes[name].key
        if name == RUNNING["mounts"] and (lost := _mounts_on(design.graph.nodes[name], gone)):
            data["mounts"] = {mount: entry for mount, entry in data["mounts"].items() if mount not in lost}
        elif name in (BUILD, *DESIGN_WIDE, *RUNNING.values()):
            del data[name.partition(".")[2]]
        elif key[0] != "drive":
            del data[str(key[0])][key[1]]
    return Document.of(data)


def _mounts_on(node: Node, gone: set[str]) -> set[str | int]:
    """All mounts are one object, but each goes only with what it needs itself."""
    return {field[1] for field, expression in node.expressions.items() if gone.intersection(expression.names)}


def _with_dependants(design: Design, gone: set[str]) -> set[str]:
    document = design.document
    while True:
        before = len(gone)
        held = {point for name, link in document.links.items() if name not in gone for point in link.points}
        for name in design.graph.order:
            node = design.graph.nodes[name]
            ends = document.get(node.key).points if node.key[:1] in (("springs",), ("dampers",)) else ()
            if _needs(document, node) & gone or not held.issuperset(ends):
                gone.add(name)
        if len(gone) == before:
            return gone


def _needs(document: Document, node: Node) -> set[str]:
    """A link can spare all points but the two of its frame, and the ground those too."""
    if node.name not in document.links:
        return {*node.parents, *(link for _, link in node.mentions if link != GROUND)}
    frame = [] if node.name == GROUND else document.links[node.name].points[:2]
    return {*frame, *(name for field, each in node.expressions.items() if field[0] != "points" for name in each.names)}
