"""Goes round between sizes and loads, since larger parts are heavier and lie further apart."""

from collections.abc import Callable, Mapping
from typing import Any

from constructions.arguments import as_instance
from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.automatic import is_automatic, size_keys, with_automatic
from constructions.editing.building import with_build, with_settings
from constructions.errors import DesignError
from constructions.sizing.needs import BALL, Needs, borne, sizable
from constructions.sizing.places import Choice, Places, Sizes, with_marks
from constructions.sizing.trials import Trials
from geodesign.parts.catalogue import BOLTS

_ROUNDS = 8
_FREE_ROUNDS = 3
"""In these a size may shrink again, since the first guesses are made from far away."""
_USUAL = {"pin": 8, "width": 20, "thickness": 6, "module": 2, "bolt": 5}
"""In mm. Sizing starts from these, or from the design's own where those are smaller."""
_CONSTRUCTION: Sizes = {Choice("bearing"): BALL, Choice("rings"): True, Choice("back_plate"): 40}
_LASTING = ("bearing", "drive_bore", "shaft_bore", "belt_pitch", "weight_thickness")
"""Once chosen they stay, since no check would ask for them again."""
_CHOSEN_ANEW = ("pins", "width", "thickness", "bearing", "bolt", "back_plate", "belt_width")


def resized(
    design: Design, progress: Callable[[float], None] | None = None, settings: Mapping[str, Any] | None = None
) -> Design:
    """A new design, in the sizes from stock with which it holds, or else comes nearest. `check` says which.

    It changes the automatic sizes, and all of them if the design has never been sized. `settings` are as for `built`,
    and are kept. `progress` is told the fraction done, and may raise to stop.
    """
    tell = progress or (lambda _: None)
    tell(0.0)
    first = design.revised(_asked(as_instance(design, Design), settings))
    if first.problems:
        return first
    if not first.machine:
        raise DesignError("This design's masses are ideal, so it has no parts to size. Choose real ones.")
    best = _best(first, tell)
    tell(1.0)
    return best


def _best(first: Design, tell: Callable[[float], None]) -> Design:
    """`first` itself, if no other sizes leave it as good."""
    trials = Trials(first, Places(_cleared(first.document)))
    good, belts = _usual(first), {Choice("flanges"): True} if first.document.belts else {}
    wanted = least = trials.buildable(good, {**good, **_CONSTRUCTION, **belts})
    best, most, tried = first, -1.0, list[Sizes]()
    for done in range(1, _ROUNDS + 1):
        if (sizes := trials.buildable(good, wanted) if tried else wanted) in tried:
            break
        tried.append(sizes)
        if trials.is_as_good(trial := trials.made(sizes)):
            strength, good = trials.checked(trial), sizes
            share = min((borne(check, strength.required) for check in sizable(strength)), default=1.0)
            if share >= 1 and (done == 1 or done >= _FREE_ROUNDS):
                return trial
            if share > most:
                best, most = trial, share
            floor = {**least, **{choice: size for choice, size in sizes.items() if choice.name in _LASTING}}
            needs = Needs(strength, trials.places, floor, trials.ceilings, most if done >= _FREE_ROUNDS else 1)
            if done >= _FREE_ROUNDS and needs.aim == 1:
                needs = Needs(strength, trials.places, sizes, trials.ceilings)
            wanted = {**needs.least, **needs.sizes()}
        else:
            wanted = trials.retreat(good, sizes, trial)
            least = least if most >= 0 else wanted
        tell(done / (_ROUNDS + 1))
        if trials.effort.exhausted:
            break
    return best


def _asked(design: Design, settings: Mapping[str, Any] | None) -> Document:
    document = with_marks(design.document if design.document.build else with_build(design))
    return with_settings(document, settings)


def _cleared(document: Document) -> Document:
    """Without what an earlier sizing chose, so that a machine that has been slowed gets lighter again."""
    keys = (key for key in size_keys(document) if is_automatic(document, key))
    anew = (key for key in keys if key[1 + (key[0] == "links")] in _CHOSEN_ANEW)
    discs = [("links", name, "width") for name, link in document.links.items() if link.shape == "disc"]
    usual = [("build", name) for name in _USUAL]
    return with_automatic(document, {key: None for key in anew if key not in (*discs, *usual)})


def _usual(design: Design) -> Sizes:
    assert design.figure.build is not None
    given = {**design.figure.build.usual, "bolt": BOLTS[design.figure.build.usual["bolt"]].diameter}
    unused = () if design.document.gears or design.document.racks else ("module",)
    return {Choice(name): min(round(given[name] * 1e3, 6), _USUAL[name]) for name in _USUAL if name not in unused}
