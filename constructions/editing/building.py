"""Asks for real parts for a whole mechanism."""

from collections.abc import Mapping
from typing import Any

from constructions.arguments import as_instance, as_settings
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

_TITLE = "Make the parts"
_TEXT = "Each link becomes a plate round its pins, in a layer where nothing is in its way."


def built(design: Design, settings: Mapping[str, Any] | None = None) -> Design:
    """A new design, with real parts for every link: `built(design, {"width": 25, "balance": "force"})`.

    A setting is a key of `[build]`, or any other input. Lengths are in the file's unit, or texts such as "1 in".
    If the parts cannot be made it is still a design, whose `problems` say why and whose `mechanism` raises that.
    """
    return as_instance(design, Design).revised(with_build(design, settings))


def with_build(design: Design, settings: Mapping[str, Any] | None = None) -> Document:
    """A setting is a key of `[build]`, or any other input. The drawing tools' guesses of mass are dropped."""
    document = design.document
    if not design.links:
        raise DesignError("This design has no links to make parts for. Draw a mechanism first.")
    if document.build is None:
        if all(any(isinstance(piece, Part) for piece in link.pieces) for link in design.links.values()):
            raise DesignError("Every link of this design has its parts already.")
        steps = with_objects(design, _TITLE, [BUILD])
        steps[-1].setdefault("text", _TEXT)
        changes: dict[Key, Any] = {("build",): {}, ("steps",): steps}
        for name, link in document.links.items():
            if name != GROUND and parse(link.mass).is_call("bar_mass"):
                changes |= {("links", name, key): None for key in ("mass", "centre", "inertia")}
        document = document.edited(changes)
    own = BuildEntry.model_fields
    return with_inputs(
        document, {f"build.{key}" if key in own else key: value for key, value in as_settings(settings).items()}
    )
