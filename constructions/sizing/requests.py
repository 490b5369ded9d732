"""The occasions for sizing, and which sizes are automatic on each."""

from collections.abc import Callable, Mapping
from typing import Any

from constructions.arguments import as_instance, as_name, as_settings
from constructions.design import Design
from constructions.editing.automatic import with_former_sizes
from constructions.editing.building import with_build, with_settings
from constructions.editing.inputs import with_inputs
from constructions.errors import DesignError
from constructions.methods.balancing.applying import METHODS
from constructions.methods.balancing.second_plane import PLANES
from constructions.methods.example_sizes import stored_sizes
from constructions.methods.examples import EXAMPLES, drafted_example, example
from constructions.sizing.places import with_marks, with_methods_marks
from constructions.sizing.starts import without_sizes
from constructions.sizing.ways import best_sized, grown, lightest
from constructions.strength import strength_warning

Progress = Callable[[float], None]


def resized(design: Design, progress: Progress | None = None, settings: Mapping[str, Any] | None = None) -> Design:
    """A new design, in the sizes from stock with which it holds, or else comes nearest. `check` says which.

    It changes the automatic sizes, and all of them if the design has never been sized. `settings` are as for `built`,
    and are kept. `progress` is told the fraction done, and may raise to stop.
    """
    document = as_instance(design, Design).document
    first = design.revised(with_settings(with_marks(document if document.build else with_build(design)), settings))
    if first.problems and first.figure.build and not (plain := first.revised(without_sizes(first))).problems:
        first = plain  # an edit has left no room for what was chosen before it
    if not (first.machine or first.problems):
        raise DesignError("This design's masses are ideal, so it has no parts to size. Choose real ones.")
    return _sized(first, progress)


def sized(design: Design, progress: Progress | None = None, before: Design | None = None) -> Design:
    """As `resized`, for what `built` or `balanced` has just made: every size that the user has written is kept.

    `before` is the machine that the last method was given, whose sizes come back if that method is removed.
    A design for which no parts are made is returned as it is.
    """
    design = as_instance(design, Design).settled() if as_instance(design, Design).unbuilt else design
    if not (design.figure.build and design.machine) or design.problems:
        return design
    return _sized(_marked(design, before), progress)


def sized_example(name: str, settings: Mapping[str, Any] | None = None, progress: Progress | None = None) -> Design:
    """As `example`, sized for the settings too. It runs as slowly as it does without them, unless they say."""
    settings = as_settings(settings)
    stored = stored_sizes(as_name(name, EXAMPLES, "example"))
    ideal = any(str(settings.get(key)).strip().lower() == "ideal" for key in ("shape", "build.mode"))
    if not (settings and stored) or ideal:
        return example(name, settings)
    method = METHODS.get(EXAMPLES[as_name(name, EXAMPLES, "example")].method or "")
    by_discs = not (method and PLANES in method.settings)
    if settings == {"build.couple": "cancel"} or (settings == {"couple": "cancel"} and by_discs):
        usual = drafted_example(name)
        design = usual.revised(with_inputs(usual.document, settings))
        if (machine := design.machine) and (machine.sound or machine.only_rocks):  # or else other sizes may do
            return grown(design, progress or (lambda _: None))
    design = example(name, {**({} if any(key.startswith("drive.") for key in settings) else stored.speed), **settings})
    if design.document.methods:
        own = METHODS[design.document.methods[0].name].setting
        given = {key: value for key, value in settings.items() if key not in own}
        marked = with_inputs(with_methods_marks(design.document, None), given) if design.figure.build else None
    else:
        marked = with_inputs(with_marks(design.document), settings) if design.figure.build else None
    return sized(design.revised(marked), progress) if marked and not design.problems else design


def least_sized(design: Design, before: Design | None = None) -> Design:
    """As `sized`, of a machine that may be as slow as it must: the lightest stock, with no search and no check."""
    return lightest(_marked(design, before))


def _marked(design: Design, before: Design | None) -> Design:
    document = with_methods_marks(design.document, len(before.document.methods) if before else None)
    if before and document.methods:
        document = with_former_sizes(document, before.document)
    return design.revised(document)


def weakness(design: Design) -> str:
    """The warning for whoever has just been given a machine that does not hold. Otherwise it is empty."""
    return strength_warning(design) if design.machine else ""


def _sized(first: Design, progress: Progress | None) -> Design:
    tell = progress or (lambda _: None)
    tell(0.0)
    best = first if first.problems else best_sized(first, tell)
    tell(1.0)
    return best
