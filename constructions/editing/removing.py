"""Takes the last balancing method out of a design again."""

from typing import Any

from constructions.arguments import as_instance
from constructions.design import Design
from constructions.document.changes import revert
from constructions.document.schema import Document
from constructions.editing.automatic import with_sizes_put_back
from constructions.editing.building import PARTS_STEP
from constructions.editing.deleting import deleted
from constructions.errors import DesignError
from constructions.graph.build_nodes import BUILD
from constructions.stages.figure import figure_of
from constructions.stages.settling import DesignStages
from geodesign.mechanism.model import GROUND
from geodesign.wording import listed


def unbalanced(design: Design) -> Design:
    """The design as it was before its last balancing method, but with the changes that were made to it since.

    What was drawn on the method's own objects goes with them.
    """
    return as_instance(design, Design).revised(without_last_method(design)[0])


def without_last_method(design: Design) -> tuple[Document, list[str]]:
    """Also returns the user's own objects that had to go with it."""
    document = design.document
    if not document.methods:
        raise DesignError(
            "This design has no record of its balancing method: it was saved before those were kept. Start again from "
            "the bare machine's file, or delete the method's objects in the window."
            if document.weights or any(link.added for link in document.links.values())
            else "No balancing method has been applied to this design, so there is none to take away."
        )
    method, data = document.methods[-1], with_sizes_put_back(document).data()
    del data["methods"][-1]
    own = (link for name, link in document.links.items() if name != GROUND and not link.added)
    goes = any(each.key == ["build"] for each in method.changes) and all(link.shape == "existing" for link in own)
    changes = (each for each in method.changes if each.key != ["build"])
    revert(data, (each for each in changes if goes or each.key[2:] != ["shape"]))
    before = Document.of(data)
    names = {name for name in (*method.objects, *[BUILD] * goes) if name in design.graph.nodes}
    before, gone = deleted(
        Design(before, stages=DesignStages(figure_of(before, design.graph.masses, design.figure))), names
    )
    return _with_parts_step(before), [name for name in gone if name not in names]


def also_gone(methods: list[str], names: list[str]) -> str:
    return f"With {listed(methods)} went what was drawn on {'them' if methods[1:] else 'it'}: {listed(names)}."


def _with_parts_step(document: Document) -> Document:
    """The method had moved that step to the end, and given it a text of its own."""
    steps: list[dict[str, Any]] = document.data().get("steps", [])
    for step in steps:
        if step.get("objects") == [BUILD]:
            step.clear()
            step |= PARTS_STEP
    return document.edited({("steps",): steps})
