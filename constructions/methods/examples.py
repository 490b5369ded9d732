"""The examples. A method is registered by one line, here or in its family's list; all else finds it from that."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from constructions.arguments import as_name, as_path, as_settings
from constructions.design import Design, drafted
from constructions.editing.inputs import input_keys, with_inputs
from constructions.editing.lift_tables import with_lift_table
from constructions.errors import DesignError, suggestion
from constructions.files import read_draft
from constructions.methods import cam, engines, linkages, momentum, pantographs, running, self_balanced
from constructions.methods.balancing.applying import METHODS, balanced, written
from constructions.methods.chains.burmester import burmester
from constructions.methods.chains.hypotrochoid import hypotrochoid
from constructions.methods.chains.pole import pole_example
from constructions.methods.chains.rr_fixed_pivot import fixed_pivot
from constructions.methods.chains.rr_moving_pivot import moving_pivot
from constructions.methods.chains.rr_three_poses import three_poses
from constructions.methods.cognates import cognates
from constructions.methods.example_sizes import stored_sizes
from constructions.methods.recipe import Construction, Example

_GROUPS = {
    "From poses": (
        Example("balanced-rr-fixed-pivot", "Balanced RR chain, fixed pivot given", fixed_pivot),
        Example("balanced-rr-moving-pivot", "Balanced RR chain, moving pivot given", moving_pivot, 8),
        Example("balanced-rr-three-poses", "Balanced RR chain, three poses", three_poses, 10),
        Example("pole", "The pole of two poses", pole_example),
        Example("burmester", "Four-bar through two to five poses", burmester, 6),
        *pantographs.EXAMPLES,
    ),
    "Inherent balance": (*momentum.EXAMPLES, *self_balanced.EXAMPLES),
    "Curves and cams": (
        Example("hypotrochoid", "Hypotrochoid, by a rolling circle", hypotrochoid),
        Example("cognates", "Roberts's cognates", cognates),
        Example("cam", "Disc cam, by inversion", cam.cam, 7),
    ),
    "Machines": (
        Example("four-bar", "Four-bar", linkages.four_bar, walked=False),
        Example("slider-crank", "Offset slider-crank", linkages.slider_crank, walked=False),
        Example("knuckle-press", "Knuckle press", linkages.knuckle_press, walked=False),
        Example("quick-return", "Quick return", linkages.quick_return, walked=False),
        Example("jansen", "Jansen's leg", linkages.jansen, walked=False),
        Example("watt", "Watt's six-bar", linkages.watt, walked=False),
        Example("stephenson", "Stephenson's six-bar", linkages.stephenson, walked=False),
        Example("inline-four", "In-line four-cylinder engine", linkages.inline_four, walked=False),
        Example("rotor", "Rotor with four discs", engines.rotor, walked=False),
        Example("inline-three", "In-line three-cylinder engine", engines.inline_three, walked=False),
        Example("v8", "Cross-plane V8 engine", engines.v_eight, walked=False),
    ),
    "As they run": running.EXAMPLES,
    "Balancing methods": (
        *(Example(each.name, each.title, each.machine, walked=False, method=each.name) for each in METHODS.values()),
        *(
            Example(f"two-plane-{name}", f"{title}, in two planes", machine, walked=False, method="two-plane")
            for name, title, machine in (
                ("inline-three", "In-line three", engines.inline_three),
                ("v8", "Cross-plane V8", engines.v_eight),
            )
        ),
    ),
}
EXAMPLES = {entry.name: replace(entry, group=group) for group, entries in _GROUPS.items() for entry in entries}
"""By name, in the gallery's order. Each has its `title` and `group`."""


def example(name: str, settings: Mapping[str, Any] | None = None, sized: bool = True) -> Design:
    """One of `EXAMPLES`, with some inputs changed: `example("pole", {"M2": (150, 290, 60)})`.

    A setting is named by its input, or by a key of the file such as "links.crank.mass". Its numbers are in the file's
    units, which are mm, degrees and kg; a text may be an expression with units of its own, such as "2 in".
    Without settings, one with parts comes at a speed and in sizes with which it holds, unless `sized` is false.
    With them it has the usual sizes: `sized_example` chooses others.
    """
    return drafted_example(name, settings, sized).settled()


def drafted_example(name: str, settings: Mapping[str, Any] | None = None, sized: bool = True) -> Design:
    entry = EXAMPLES[as_name(name, EXAMPLES, "example")]
    draw = Construction(entry.title)
    entry.recipe(draw)
    document, later = draw.document(), as_settings(settings)
    if sized and not later and (stored := stored_sizes(entry.name)):
        design = drafted(with_inputs(document, stored.speed))
        design = written(design, METHODS[entry.method], stored.settings).first_draft() if entry.method else design
        return design.redrafted(stored.applied(design.document))
    if not entry.method:
        return drafted(with_inputs(document, later))
    # The method suits its sizes to the machine, so the machine's own inputs are set first.
    own = {name: later.pop(name) for name in list(later) if name in input_keys(document) or name.startswith("drive.")}
    chosen = {name: later.pop(name) for name in list(later) if name in METHODS[entry.method].setting}
    design = balanced(Design(with_inputs(document, own)), entry.method, chosen)
    return design.redrafted(with_inputs(design.document, later))


def cam_from_table(path: Path, settings: Mapping[str, Any] | None = None) -> tuple[Design, list[str]]:
    """The example `cam` with its lift from a file, and what the user should know about how that was read."""
    document, notes = with_lift_table(example("cam").document, cam.TABLE, path)
    chosen = {cam.SOURCE: cam.TABLE} | ({"moves": "swinging"} if document.lifts[cam.TABLE].angular else {})
    titled = document.edited({("title",): f"Disc cam for {path.name}"})
    return Design(with_inputs(titled, chosen | as_settings(settings))), notes


def load(source: str | os.PathLike[str]) -> Design:
    """A design file, or the example of that name if there is no such file.

    Raises `DesignError`, with the key and its line, for a file that is wrongly written. One whose objects have no
    solution still loads: see its `problems`.
    """
    return load_draft(source).settled()


def load_draft(source: str | os.PathLike[str]) -> Design:
    path = as_path(source)
    name = os.fspath(source)
    if is_example(name):
        return drafted_example(name)
    if not os.path.lexists(name):
        hint = suggestion(name, EXAMPLES, "Check the path, or list the examples with: geodesign examples.")
        raise DesignError(f"There is no file or example named {name!r}.{hint}")
    return read_draft(path)


def is_example(name: str) -> bool:
    return name.lower() in EXAMPLES and not Path(name).is_file()
