"""Gives a design real parts, in sizes that suit any method that it has."""

from collections.abc import Iterator, Mapping
from typing import Any

from constructions.arguments import as_instance, as_settings
from constructions.design import Design
from constructions.editing.building import with_build
from constructions.methods.balancing.sizing import first_sound, sizes_to_try, trials_effort


def built(design: Design, settings: Mapping[str, Any] | None = None) -> Design:
    """A new design, with real parts for every link: `built(design, {"width": 25, "balance": "force"})`.

    A setting is a key of `[build]`, or any other input. Lengths are in the file's unit, or texts such as "1 in".
    If the parts cannot be made it is still a design, whose `problems` say why and whose `mechanism` raises that.
    """
    document = with_build(as_instance(design, Design), settings)
    made = design.revised(document)
    if document.methods == design.document.methods:
        return made
    return first_sound(_resized(made, {name.removeprefix("build.") for name in as_settings(settings)}), trials_effort())


def _resized(design: Design, given: set[str]) -> Iterator[Design]:
    """A method had chosen the weights' sizes for the typed masses, and the links now weigh what their parts do."""
    yield design
    chosen = [change.key for method in design.document.methods for change in method.changes]
    if ["build", "weight_thickness"] in chosen and "weight_thickness" not in given:
        open_ = design.redrafted(design.document.edited({("build", "weight_thickness"): None}))
        entry = open_.document.build
        stretch = entry is not None and entry.reach in design.document.values and entry.reach not in given
        for sizes in sizes_to_try(open_.figure, stretch, again=True):
            yield design.revised(open_.document.edited(sizes))
