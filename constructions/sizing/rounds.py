"""Goes round between sizes and loads, since larger parts are heavier and lie further apart."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.automatic import is_automatic, size_keys, with_automatic
from constructions.sizing.needs import Needs, sizable
from constructions.sizing.places import Choice, Places, Sizes
from constructions.sizing.stock import BALL, borne
from constructions.sizing.trials import Trials
from constructions.strength import Strength, check
from geodesign.parts.catalogue import BOLTS, MOTOR_FLANGES

_ROUNDS = 12
_FREE_ROUNDS = 7
"""In these a size may shrink again, since the first guesses are made from far away."""
_BETTER = 1.03
"""A machine that does not hold is better than another only if it bears this many times its load."""
_PATIENCE = 3
"""Rounds without a better machine."""
_GENEROUS = 1.5
"""One that would bear this many times its load is tried once more, for lighter sizes."""
_USUAL = {"pin": 8, "width": 20, "thickness": 6, "module": 2, "bolt": 5}
"""In mm. Sizing starts from these, or from the design's own where those are smaller."""
_CONSTRUCTION: Sizes = {Choice("bearing"): BALL, Choice("rings"): True, Choice("back_plate"): 40}
_LASTING = ("drive_bore", "shaft_bore", "belt_pitch", "weight_thickness")
"""Once chosen they stay, since no check would ask for them again."""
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
)


class _Sized(NamedTuple):
    design: Design
    sizes: Sizes
    places: Places
    share: float
    """Of its loads, that it bears."""


def best_sized(first: Design, tell: Callable[[float], None]) -> Design:
    """With other automatic sizes. `first` itself, if none leave it as good."""
    trials = Trials(first, Places(_cleared(first.document)))
    best: _Sized | None = None
    waited = 0
    for found in _tried(trials, first, tell):
        held = best is not None and best.share >= 1
        if best is None or _beats(found, best):
            best, waited = found, 0
        if held or 1 <= best.share < _GENEROUS or (waited := waited + 1) > _PATIENCE:
            break
    return _finished(trials, best) if best else first


def lightest(first: Design) -> Design:
    """In the sizes that the rounds start from, with what they end by adding. `first`, if that is not as good."""
    trials = Trials(first, Places(_cleared(first.document)))
    sizes = trials.buildable(usual := _usual(first), {**usual, **_construction(first.document)})
    for choice, values in _extras(first).items():
        more = ({**sizes, choice: value} for value in values if trials.places.key(choice))
        sizes = next((each for each in more if trials.fits(trials.places.written(each))), sizes)
    return trial if trials.is_as_good(trial := first.revised(trials.places.written(sizes))) else first


def with_construction(document: Document) -> Document:
    """With the bearings, rings and back plate that sizing will give it, for a method to count from the start."""
    return Places(document).written({**_CONSTRUCTION, Choice("flanges"): True})


def _construction(document: Document) -> Sizes:
    return {**_CONSTRUCTION, **({Choice("flanges"): True} if document.belts else {})}


def _extras(design: Design) -> dict[Choice, Iterable[object]]:
    return {Choice("tensioner"): [True] * bool(design.document.belts), Choice("motor_flange"): MOTOR_FLANGES}


def _beats(one: _Sized, other: _Sized) -> bool:
    if min(one.share, other.share) >= 1:
        return one.design.mechanism.moving_mass < other.design.mechanism.moving_mass
    return one.share >= min(_BETTER * other.share, 1) and other.share < 1


def _tried(trials: Trials, first: Design, tell: Callable[[float], None]) -> Iterator[_Sized]:
    """Each is sized for the loads of the one before."""
    good = _usual(first)
    wanted = least = trials.buildable(good, {**good, **_construction(first.document)})
    most, tried = -1.0, list[Sizes]()
    for done in range(1, _ROUNDS + 1):
        if (sizes := trials.buildable(good, wanted) if tried else wanted) in tried:
            return
        tried.append(sizes)
        if trials.is_as_good(trial := trials.made(sizes)):
            if (share := _share(strength := trials.checked(trial))) >= 1:
                share = _share(strength := check(trial))
            yield _Sized(trial, good := sizes, trials.places, share)
            most = max(most, share)
            floor = {**least, **{choice: size for choice, size in sizes.items() if choice.name in _LASTING}}
            needs = Needs(strength, trials.places, floor, trials.ceilings, min(most, 1) if done >= 3 else 1)
            wanted = {**floor, **needs.sizes()}
            if share < 1 and needs.aim == 1 and (done >= _FREE_ROUNDS or wanted in tried):
                wanted = {**sizes, **Needs(strength, trials.places, sizes, trials.ceilings).sizes()}
        else:
            wanted = trials.retreat(good, sizes, trial)
            least = least if most >= 0 else wanted
        tell(done / (_ROUNDS + 1))
        if trials.effort.exhausted:
            return


def _finished(trials: Trials, best: _Sized) -> Design:
    """With tensioners, and holes for the smallest motor that they have room for, unless those would weaken it."""
    for choice, values in _extras(best.design).items():
        more = ({**best.sizes, choice: value} for value in values if best.places.key(choice))
        if sizes := next((sizes for sizes in more if trials.fits(best.places.written(sizes))), None):
            design = best.design.revised(best.places.written(sizes))
            if trials.is_as_good(design) and _share(check(design)) >= (1 if best.share >= 1 else best.share / _BETTER):
                best = best._replace(design=design, sizes=sizes)
    return best.design


def _share(strength: Strength) -> float:
    return min((borne(each, strength.required) for each in sizable(strength)), default=1.0)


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
