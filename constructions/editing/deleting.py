"""Deletes objects with all that depends on them."""

from collections.abc import Collection
from contextlib import suppress

from constructions.build_nodes import BUILD
from constructions.design import Design
from constructions.document import Document
from constructions.editing.holds import holds_of, unlocked
from constructions.errors import DesignError
from constructions.mechanism_nodes import GRAVITY
from geodesign.mechanism.model import GROUND


def deleted(design: Design, names: Collection[str]) -> tuple[Document, list[str]]:
    """Also returns all that went. A point that was only locked to one of them stays, and so does a link that can
    spare the point that it loses."""
    for point in [name for name in design.document.objects if name not in names]:
        for hold in holds_of(design.document, point) or ():
            if hold.centre in names:
                with suppress(DesignError):
                    design = design.revised(unlocked(design, hold.centre, point))
    gone = _with_dependants(design, set(names))
    gone |= {
        shape for shape in design.document.shapes if (users := design.graph.children[shape]) and gone.issuperset(users)
    }
    data = design.document.data()
    for link in data.get("links", {}).values():
        link["points"] = [point for point in link["points"] if point not in gone]
    for name in gone:
        key = design.graph.nodes[name].key
        if name == GRAVITY:
            del data["gravity"]
        elif name == BUILD:
            del data["build"]
        elif key[0] != "drive":
            del data[str(key[0])][key[1]]
        for table in ("inputs", "looks"):
            data.get(table, {}).pop(name, None)
    drives = {
        f"drive.{number}": drive
        for number, drive in enumerate(data.get("drive", ()), 1)
        if f"drive.{number}" not in gone
    }
    renumbered = {name: f"drive.{number}" for number, name in enumerate(drives, 1)}
    steps = [step for step in data.get("steps", ()) if not step.get("objects") or set(step["objects"]) - gone]
    for step in steps:
        for field in step.keys() & {"objects", "clears"}:
            step[field] = [renumbered.get(name, name) for name in step[field] if name not in gone]
    return Document.of(data | {"drive": list(drives.values()), "steps": steps}), [
        name for name in design.graph.nodes if name in gone
    ]


def _with_dependants(design: Design, gone: set[str]) -> set[str]:
    document = design.document
    while True:
        before = len(gone)
        holders = {point for name, link in document.links.items() if name not in gone for point in link.points}
        for name in design.graph.order:
            node = design.graph.nodes[name]
            needs = {*node.parents, *(link for _, link in node.mentions if link != GROUND)}
            if name in document.links:
                points = document.links[name].points
                spare = points if name == GROUND else points[2:]
                needs = {p for field, e in node.expressions.items() if field[0] != "points" for p in e.names} | set(
                    points
                ) - set(spare)
            ends = document.get(node.key).points if node.key[:1] in (("springs",), ("dampers",)) else ()
            if needs & gone or not holders.issuperset(ends):
                gone.add(name)
        if len(gone) == before:
            return gone
