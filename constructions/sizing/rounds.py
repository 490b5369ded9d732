"""Goes round between sizes and loads, since larger parts are heavier and lie further apart."""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple

from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.automatic import is_automatic, size_keys, with_new_sizes
from constructions.methods.balancing.sizing import is_sound
from constructions.sizing.needs import Needs, sizable
from constructions.sizing.places import Choice, Places, Sizes
from constructions.sizing.stock import BALL, borne
from constructions.sizing.trials import Trials
from constructions.strength import Strength, check
from geodesign.building.builder import NO_FLANGE
from geodesign.building.counterweights.couple import CoupleMiss
from geodesign.building.settings import COUPLE_DISCS, ON_BOTH
from geodesign.mechanism.model import GROUND
from geodesign.parts.catalogue import BOLTS, MOTOR_FLANGES

_ROUNDS, _NUDGES = 12, 6
_FREE_ROUNDS = 7
"""In these a size may shrink again, since the first guesses are made from far away."""
_BETTER, _WORTH = 1.03, 0.25
"""Of two that do not hold, the better bears that many times the other's load, times this power of their mass ratio."""
_FIRST_AMBITION, _AMBITIONS = 40.0, (3.0, 1.5)
"""Times what a machine bears, for which the next is sized. Sized for far more, it would mostly carry itself."""
_NEAR = 0.6
"""From this share of its loads on, a round that brings nothing is no reason to go back."""
_FAR, _EFFORT_IF_FAR = 0.2, 35_000
"""A machine that bears a smaller share than the first is given up after that effort."""
_ROUGH = 0.85
"""By up to this factor the full check may find less than the coarse one."""
_GENEROUS = 1.5
"""One that would bear this many times its load is tried once more, for lighter sizes."""
_BESIDE = 1.3
"""The reach, over the radius of a slider's one disc, at which two discs lie beside a bar."""
_USUAL = {"pin": 8, "width": 20, "thickness": 6, "module": 2, "bolt": 5}
"""In mm. Sizing starts from these, or from the design's own where those are smaller."""
_CONSTRUCTION: Sizes = {Choice("bearing"): BALL, Choice("rings"): True, Choice("back_plate"): 40}
_WAY = Choice("couple_discs")
_PRESENT = (*_USUAL, "bearing", "back_plate", "belt_width", "belt_pitch")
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
    "couple_discs",
)


class _Sized(NamedTuple):
    strength: Strength
    sizes: Sizes
    places: Places
    share: float
    """Of its loads, that it bears."""

    @property
    def design(self) -> Design:
        return self.strength.design


_Tell = Callable[[float], None]
_Outcome = tuple[Trials, _Sized | None]


def best_sized(first: Design, tell: _Tell) -> Design:
    """With other automatic sizes. `first` itself, if none leave it as good, or it was sized and bears more."""
    if not (first.figure.build and first.figure.build.settings.couple == "cancel"):
        return _best_of(first, _in_the_plane(first, tell)) or first
    couple = ("build", "couple")
    _, flat = _afresh(first.revised(first.document.edited({couple: None})), lambda done: tell(done / 3))
    if not flat:
        return _best_of(first, [_afresh(first, tell, thorough=True)]) or first
    places = Places(flat.places.document.edited({couple: first.document.get(couple)}))
    outcomes = _against_the_couple(first, places, flat.sizes, lambda done: tell((1 + 2 * done) / 3))
    best = _best_of(first, outcomes, enough=1.0 if flat.share >= _ROUGH else _ROUGH * flat.share)
    return best or (first if is_sound(first) else first.revised(places.written(flat.sizes)))


def grown(first: Design, tell: _Tell) -> Design:
    """Of a design that was sized before its couple was to be cancelled: no size shrinks, unless it must start anew."""
    if is_sound(first) and check(first).holds:
        return first
    return _best_of(first, _against_the_couple(first, Places(first.document), _present(first), tell)) or first


def _best_of(first: Design, outcomes: Iterable[_Outcome], enough: float = 1.0) -> Design | None:
    """The first that bears `enough` of its loads ends them, unless it is far from an optimum."""
    found: list[tuple[Trials, _Sized]] = []
    for trials, best in outcomes:
        found += [(trials, best)] if best else []
        if best and best.share >= enough and not trials.excess(best.design):
            break
    if not found:
        return None
    trials, best = max(found, key=lambda each: (min(each[1].share, 1), -each[0].excess(each[1].design)))
    mended = is_sound(best.design) and bool(first.machine and first.machine.only_rocks)
    if best.share < 1 and not mended and _is_sized(first.document) and _share(check(first)) >= best.share:
        return first
    return _finished(trials, best)


def _afresh(first: Design, tell: _Tell, thorough: bool = False) -> _Outcome:
    trials, usual = Trials(first, Places(_cleared(first.document)), thorough), _usual(first)
    return trials, _rounds(trials, usual, trials.buildable(usual, {**usual, **_construction(first.document)}), tell)


def _in_the_plane(first: Design, tell: _Tell) -> Iterator[_Outcome]:
    trials, best = _afresh(first, tell)
    yield trials, best
    if best and best.share >= _NEAR and trials.effort.exhausted:
        yield _resumed(first, best, lambda _: None)


def _against_the_couple(first: Design, places: Places, flat: Sizes, tell: _Tell) -> Iterator[_Outcome]:
    """Grown from the `flat` sizes, which are for the plane alone, in each way of cancelling it. Last, from nothing.

    Discs on the links are the lightest, but lengthen the pins. Those on the shafts leave the stack as it is.
    """
    machine = first.machine
    assert machine is not None
    on_links = not (machine.paired or machine.only_rocks)
    flat = {**flat, **_sliders_reaches(first)}
    names = sorted(COUPLE_DISCS[not on_links :], key=lambda way: way != ON_BOTH or not machine.on_both)
    ways = [{**flat, _WAY: way} for way in names] if places.key(_WAY) else [flat]
    cancelled = held = False
    unfinished: _Sized | None = None

    def told(index: int, done: float) -> None:
        tell((index + done) / (len(ways) + 2))

    def each_way() -> Iterator[_Outcome]:
        spoilt = True
        for index, sizes in enumerate(ways):
            if sizes.get(_WAY) == ON_BOTH and not spoilt:  # it would only repeat the way before it
                continue
            trials = Trials(first, places, cancelling=True)
            yield trials, _nudged(trials, _rounds(trials, sizes, sizes, partial(told, index)))
            spoilt = trials.spoilt
        if is_sound(first) and (on_links or not cancelled) and not held:
            yield _afresh(first, partial(told, len(ways)), thorough=not cancelled)

    for trials, best in each_way():
        yield trials, best
        cancelled, held = cancelled or bool(best), held or bool(best and best.share >= 1)
        if best and trials.effort.exhausted and not (unfinished and unfinished.share >= best.share):
            unfinished = best
    if unfinished and not held:
        yield _resumed(first, unfinished, partial(told, len(ways) + 1))


def _resumed(first: Design, best: _Sized, tell: _Tell) -> _Outcome:
    """With new effort, for sizes that were still improving when theirs was spent."""
    trials = Trials(first, best.places, thorough=True, cancelling=True)
    good = _with_its_way(best, best.sizes)
    return trials, _rounds(trials, good, trials.buildable(good, _next(trials, best, good, 1.0)), tell)


def _nudged(trials: Trials, best: _Sized | None) -> _Sized | None:
    """One size at a time, for a machine that all but holds. A whole round can make the builder find other weights."""
    tried: list[Sizes] = []
    while best and _ROUGH <= best.share < 1 and len(tried) < _NUDGES:
        trials.places = best.places
        steps = (
            {**best.sizes, **step} for step in Needs(best.strength, best.places, best.sizes, trials.ceilings).steps()
        )
        if (sizes := next((each for each in steps if each not in tried), None)) is None:
            break
        tried.append(sizes)
        if (last := _judged(trials, sizes)) and last.share > best.share:
            best = last
    return best


def _with_its_way(best: _Sized, sizes: Sizes) -> Sizes:
    """So that the builder does not search in vain first."""
    if not (best.design.machine and best.design.machine.paired):
        return sizes
    on_shafts = sizes.get(_WAY, COUPLE_DISCS[0]).replace("on links", "on shafts")
    return {**sizes, _WAY: ON_BOTH if best.design.machine.on_both else on_shafts}


def _sliders_reaches(design: Design) -> Sizes:
    """If sliders are what still rocks, their discs may have to stand beside the links that pass over them."""
    assert design.machine is not None
    assert design.figure.build is not None
    sliding = (link for miss in design.machine.misses if isinstance(miss, CoupleMiss) for link in miss.sliding)
    radii = {link: max(each.radius for each in own) for link in sliding if (own := design.machine.weights[link])}
    return {
        Choice("reach", link): 10 * math.ceil(100 * _BESIDE * radius)
        for link, radius in radii.items()
        if _BESIDE * radius > design.figure.build.order(design.links[link]).style.reach
    }


def _rounds(trials: Trials, good: Sizes, least: Sizes, tell: _Tell) -> _Sized | None:
    """From the `least` sizes, and back towards the `good` ones if those spoil the design."""
    wanted = least
    best: _Sized | None = None
    tried, judged, setbacks = list[Sizes](), 0, 0
    for done in range(1, _ROUNDS + 1):
        if (sizes := trials.buildable(good, wanted) if tried else wanted) in tried:
            break
        tried.append(sizes)
        if not (last := _judged(trials, sizes)):
            wanted = trials.retreat(good, sizes)
            least = least if best else wanted
        else:
            held = bool(best and best.share >= 1)
            if best is None or _beats(last, best):
                best = last
            elif last.share < _NEAR:
                last, setbacks = best, setbacks + 1
            if held or 1 <= best.share < _GENEROUS or setbacks == len(_AMBITIONS):
                break
            judged += 1
            ambition = 1.0 if last.share >= _NEAR else last.share * _AMBITIONS[setbacks]
            if judged == 1:  # a key will mend a flat
                ambition = _FIRST_AMBITION * _share(last.strength, "flat pressure")
            good, wanted = last.sizes, _next(trials, last, least, ambition)
            if last.share < 1 and (done >= _FREE_ROUNDS or last.share >= _ROUGH or wanted in tried):
                wanted = _next(trials, last, last.sizes, ambition)
        tell(done / (_ROUNDS + 1))
        nearly = best and _ROUGH <= best.share < 1
        if (trials.effort.exhausted and not nearly) or (
            judged > 1 and best and best.share < _FAR and trials.effort.spent > _EFFORT_IF_FAR
        ):
            break
    return best


def without_sizes(design: Design) -> Document:
    """With those that the rounds start from, before any construction is added."""
    return Places(_cleared(design.document)).written(_usual(design))


def _is_sized(document: Document) -> bool:
    return is_automatic(document, ("build", "rings"))


def lightest(first: Design) -> Design:
    """In the sizes that the rounds start from, with what they end by adding. `first`, if that is not as good."""
    trials = Trials(first, Places(_cleared(first.document)))
    sizes = trials.buildable(usual := _usual(first), {**usual, **_construction(first.document)})
    sizes = _with_extras(trials, trials.places, sizes)
    return trial if trials.is_as_good(trial := first.revised(trials.places.written(sizes))) else first


def with_construction(document: Document) -> Document:
    """With the bearings, rings and back plate that sizing will give it, for a method to count from the start."""
    return Places(document).written({**_CONSTRUCTION, Choice("flanges"): True})


def _construction(document: Document) -> Sizes:
    """The discs of a link on a pivot hang under it, where they lift nothing: a pin bends by its links' distance."""
    assert document.build is not None
    pivots = set(document.links[GROUND].points if GROUND in document.links else ())
    made = (name for name, link in document.links.items() if name != GROUND and link.shape != "existing")
    pivoted = (name for name in made if {*document.links[name].points} & pivots and document.links[name].points[1:])
    hanging = document.build.balance != "none" and document.build.stack == "one side"
    sides = {Choice("weight_side", name): "under" for name in pivoted if hanging}
    return {**_CONSTRUCTION, **sides, **({Choice("flanges"): True} if document.belts else {})}


def _judged(trials: Trials, sizes: Sizes) -> _Sized | None:
    """None if the sizes spoil the design. What seems to hold is checked in full."""
    if not trials.is_as_good(trial := trials.made(sizes)):
        return None
    rough = trials.checked(trial)
    strength = check(trial) if _share(rough) >= 1 else rough
    return _Sized(strength, sizes, trials.places, _share(strength))


def _next(trials: Trials, last: _Sized, least: Sizes, ambition: float) -> Sizes:
    """The sizes for the loads of the last machine."""
    floor = {**least, **{choice: size for choice, size in last.sizes.items() if choice.name in _LASTING}}
    return {**floor, **Needs(last.strength, trials.places, floor, trials.ceilings, ambition).sizes()}


def _beats(one: _Sized, other: _Sized) -> bool:
    heavier = one.design.mechanism.moving_mass / other.design.mechanism.moving_mass
    if max(one.share, other.share) >= 1:
        return one.share >= 1 and (other.share < 1 or heavier < 1)
    return bool(one.share >= other.share * _BETTER * heavier**_WORTH)


def _finished(trials: Trials, best: _Sized) -> Design:
    """With its extras, unless those would weaken it."""
    paired = bool(best.design.machine and best.design.machine.paired)  # their discs turn where a motor would be
    sizes = _with_its_way(best, _with_extras(trials, best.places, best.sizes, flange=not paired))
    if best.design.machine and NO_FLANGE in best.design.machine.cautions:
        sizes = {**sizes, Choice("motor_flange"): "none"}
    if sizes != best.sizes:
        design, enough = best.design.revised(best.places.written(sizes)), best.share * _ROUGH if best.share < 1 else 1
        if trials.is_as_good(design) and _share(check(design)) >= enough:
            return design
    return best.design


def _with_extras(trials: Trials, places: Places, sizes: Sizes, flange: bool = True) -> Sizes:
    """Tensioners, and holes for the smallest motor that they have room for."""
    extras: dict[Choice, Iterable[object]] = {Choice("tensioner"): [True] * bool(places.document.belts)}
    extras[Choice("motor_flange")] = MOTOR_FLANGES if flange else ()
    for choice, values in extras.items():
        more = ({**sizes, choice: value} for value in values if places.key(choice))
        sizes = next((each for each in more if trials.fits(places.written(each))), sizes)
    return sizes


def _share(strength: Strength, but: str = "") -> float:
    return min((borne(each, strength.required) for each in sizable(strength) if each.mode != but), default=1.0)


def _cleared(document: Document) -> Document:
    """Without what an earlier sizing chose, so that a machine that has been slowed gets lighter again."""
    keys = (key for key in size_keys(document) if is_automatic(document, key))
    anew = (key for key in keys if key[1 + (key[0] == "links")] in _CHOSEN_ANEW)
    discs = [("links", name, "width") for name, link in document.links.items() if link.shape == "disc"]
    usual = [("build", name) for name in _USUAL]
    return with_new_sizes(document, {key: None for key in anew if key not in (*discs, *usual)})


def _usual(design: Design) -> Sizes:
    assert design.figure.build is not None
    given = {**design.figure.build.usual, "bolt": BOLTS[design.figure.build.usual["bolt"]].diameter}
    unused = () if design.document.gears or design.document.racks else ("module",)
    return {Choice(name): min(round(given[name] * 1e3, 6), _USUAL[name]) for name in _USUAL if name not in unused}


def _present(design: Design) -> Sizes:
    """The sizes that a check may ask for, as they are. Those that follow from `[build]` are left to it."""
    assert design.figure.build is not None
    build, entry = design.figure.build, design.document.build
    found: dict[Choice, Any] = {Choice("pin", joint): size for joint, size in build.settings.pins.items()}
    found |= {Choice(name): build.usual[name] for name in _PRESENT if entry and name in entry.model_fields_set}
    for name, link in design.links.items():
        found |= {Choice(key, name): link.wishes[key] for key in _PRESENT if key in link.wishes}
    found |= {choice: BOLTS[size].diameter for choice, size in found.items() if choice.name == "bolt"}
    return {choice: size if isinstance(size, str) else round(size * 1e3, 6) for choice, size in found.items()}
