"""The sizes that sizing starts from."""

from typing import Any

from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.automatic import is_automatic, size_keys, with_new_sizes
from constructions.sizing.places import Choice, Places, Sizes
from constructions.sizing.stock import BALL
from geodesign.mechanism.model import GROUND
from geodesign.parts.catalogue import BOLTS

_USUAL = {"pin": 8, "width": 20, "thickness": 6, "module": 2, "bolt": 5}
"""In mm. Sizing starts from these, or from the design's own where those are smaller."""
_CONSTRUCTION: Sizes = {Choice("bearing"): BALL, Choice("rings"): True, Choice("back_plate"): 40}
_PRESENT = (*_USUAL, "bearing", "back_plate", "belt_width", "belt_pitch")
_CHOSEN_ANEW = (
    "pins",
    "width",
    "thickness",
    "bearing",
    "bolt",
    "back_plate",
    "belt_width",
    "motor_flange",
    "tensioner",
    "couple_discs",
)


def without_sizes(design: Design) -> Document:
    """With those that the rounds start from, before any construction is added."""
    return Places(cleared(design.document)).written(usual_sizes(design))


def is_sized(document: Document) -> bool:
    return is_automatic(document, ("build", "rings"))


def with_construction(document: Document) -> Document:
    """With the bearings, rings and back plate that sizing will give it, for a method to count from the start."""
    return Places(document).written({**_CONSTRUCTION, Choice("flanges"): True})


def construction_for(document: Document) -> Sizes:
    """The discs of a link on a pivot hang under it, where they lift nothing: a pin bends by its links' distance."""
    assert document.build is not None
    pivots = set(document.links[GROUND].points if GROUND in document.links else ())
    made = (name for name, link in document.links.items() if name != GROUND and link.shape != "existing")
    pivoted = (name for name in made if {*document.links[name].points} & pivots and document.links[name].points[1:])
    hanging = document.build.balance != "none" and document.build.stack == "one side"
    sides = {Choice("weight_side", name): "under" for name in pivoted if hanging}
    return {**_CONSTRUCTION, **sides, **({Choice("flanges"): True} if document.belts else {})}


def cleared(document: Document) -> Document:
    """Without what an earlier sizing chose, so that a machine that has been slowed gets lighter again."""
    keys = (key for key in size_keys(document) if is_automatic(document, key))
    anew = (key for key in keys if key[1 + (key[0] == "links")] in _CHOSEN_ANEW)
    discs = [("links", name, "width") for name, link in document.links.items() if link.shape == "disc"]
    usual = [("build", name) for name in _USUAL]
    return with_new_sizes(document, {key: None for key in anew if key not in (*discs, *usual)})


def usual_sizes(design: Design) -> Sizes:
    assert design.figure.build is not None
    given = {**design.figure.build.usual, "bolt": BOLTS[design.figure.build.usual["bolt"]].diameter}
    unused = () if design.document.gears or design.document.racks else ("module",)
    return {Choice(name): min(round(given[name] * 1e3, 6), _USUAL[name]) for name in _USUAL if name not in unused}


def present_sizes(design: Design) -> Sizes:
    """The sizes that a check may ask for, as they are. Those that follow from `[build]` are left to it."""
    assert design.figure.build is not None
    build, entry = design.figure.build, design.document.build
    found: dict[Choice, Any] = {Choice("pin", joint): size for joint, size in build.settings.pins.items()}
    found |= {Choice(name): build.usual[name] for name in _PRESENT if entry and name in entry.model_fields_set}
    for name, link in design.links.items():
        found |= {Choice(key, name): link.wishes[key] for key in _PRESENT if key in link.wishes}
    found |= {choice: BOLTS[size].diameter for choice, size in found.items() if choice.name == "bolt"}
    return {choice: size if isinstance(size, str) else round(size * 1e3, 6) for choice, size in found.items()}
