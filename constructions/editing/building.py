"""Asks for real parts for a whole mechanism."""

from collections.abc import Iterable, Mapping
from typing import Any

from constructions.arguments import as_settings
from constructions.design import Design
from constructions.document.entries import BuildEntry
from constructions.document.schema import Document
from constructions.editing.inputs import with_inputs
from constructions.editing.steps import with_objects
from constructions.errors import DesignError, Key
from constructions.expressions.syntax import parse
from constructions.graph.build_nodes import BUILD
from geodesign.mechanism.model import GROUND
from geodesign.parts.pieces import Part

PARTS_STEP: Mapping[str, Any] = {
    "title": "Make the parts",
    "text": "Each link becomes a plate round its pins, in a layer where nothing is in its way.",
    "objects": [BUILD],
}
_KEPT = (["build"], ["build", "pin"], ["build", "width"])


def with_build(design: Design, settings: Mapping[str, Any] | None = None) -> Document:
    """A setting is a key of `[build]`, or any other input. The drawing tools' guesses of mass are dropped."""
    document = design.document
    if not design.links:
        raise DesignError("This design has no links to make parts for. Draw a mechanism first.")
    if document.build is None:
        if not can_be_built(design):
            raise DesignError("Every link of this design has its parts already.")
        steps = with_objects(design, PARTS_STEP["title"], [BUILD])
        steps[-1].setdefault("text", PARTS_STEP["text"])
        document = document.edited({("build",): {}, ("steps",): steps} | _without_guesses(document, document.links))
    elif taken := _taken_as_existing(document):
        changes: dict[Key, Any] = {("links", name, "shape"): None for name in taken}
        document = document.edited(changes | _without_guesses(document, taken) | {("methods",): _after_build(document)})
    elif not settings and all(link.added or link.shape == "existing" for link in document.links.values()):
        raise DesignError(
            'All of its own links have shape = "existing", so only what is added to them is cut. Build the bare '
            "machine and balance that, so that the method counts the parts' masses."
        )
    document = with_settings(document, settings)
    assert document.build is not None
    shapes = {link.shape or document.build.shape for name, link in document.links.items() if name != GROUND}
    if design.document.build is None and "existing" in shapes and "heights" not in document.build.model_fields_set:
        refit = document.build.refit or "refit" not in document.build.model_fields_set
        return document.edited({("build", "heights"): "side by side", ("build", "refit"): refit})
    return document


def can_be_built(design: Design) -> bool:
    """Whether it has never asked for parts, and some link has none."""
    cut = (any(isinstance(piece, Part) for piece in link.pieces) for link in design.links.values())
    return design.document.build is None and not all(cut)


def is_to_be_sized(document: Document) -> bool:
    """When it is built. A design that has its parts, and has never been sized, keeps its sizes."""
    return not document.build or document.build.automatic is not None or bool(_taken_as_existing(document))


def with_settings(document: Document, settings: Mapping[str, Any] | None) -> Document:
    own = BuildEntry.model_fields
    return with_inputs(
        document, {f"build.{key}" if key in own else key: value for key, value in as_settings(settings).items()}
    )


def _without_guesses(document: Document, links: Iterable[str]) -> dict[Key, Any]:
    guessed = (name for name in links if name != GROUND and parse(document.links[name].mass).is_call("bar_mass"))
    return {("links", name, key): None for name in guessed for key in ("mass", "centre", "inertia")}


def _taken_as_existing(document: Document) -> list[str]:
    """The links that had no parts when a method was applied, so that it only added to them."""
    keys = [change.key for method in document.methods for change in method.changes]
    return [
        name for name, link in document.links.items() if link.shape == "existing" and ["links", name, "shape"] in keys
    ]


def _after_build(document: Document) -> list[dict[str, Any]]:
    """The methods as if the parts had come first: those are now the user's, and stay if a method is taken away."""
    methods: list[dict[str, Any]] = document.data()["methods"]
    for method in methods:
        changes, _ = method.get("changes", ()), method.pop("sizes", None)
        method["changes"] = [each for each in changes if each["key"] not in _KEPT and each["key"][2:] != ["shape"]]
    return methods
