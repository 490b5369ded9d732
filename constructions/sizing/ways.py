"""Sizes a machine in the plane, and then in each way of cancelling its couple, and keeps the best."""

import math
from collections.abc import Iterable, Iterator
from functools import partial

from constructions.design import Design
from constructions.methods.balancing.sizing import has_optimum, is_sound
from constructions.sizing.places import Choice, Places, Sizes
from constructions.sizing.rounds import NEAR, ROUGH, Sized, Tell, next_sizes, nudged, share_borne, sized_in_rounds
from constructions.sizing.starts import cleared, construction_for, is_sized, present_sizes, usual_sizes
from constructions.sizing.trials import Trials, excess
from constructions.strength import check
from geodesign.building.builder import NO_FLANGE
from geodesign.building.counterweights.couple import CoupleMiss
from geodesign.building.settings import COUPLE_DISCS, ON_BOTH
from geodesign.parts.catalogue import MOTOR_FLANGES

_BESIDE = 1.3
"""The reach, over the radius of a slider's one disc, at which two discs lie beside a bar."""
_COUPLE = ("build", "couple")
_WAY = Choice("couple_discs")
_Outcome = tuple[Trials, Sized | None]


def best_sized(first: Design, tell: Tell) -> Design:
    """With other automatic sizes. `first` itself, if none leave it as good, or it was sized and bears more."""
    if not (first.figure.build and first.figure.build.settings.seeks_discs):
        return _best_of(first, _in_the_plane(first, tell)) or first
    _, flat = _afresh(first.revised(first.document.edited({_COUPLE: None})), lambda done: tell(done / 3))
    if not flat:
        return _best_of(first, [_afresh(first, tell, thorough=True)]) or first
    places = Places(flat.places.document.edited({_COUPLE: first.document.get(_COUPLE)}))
    outcomes = _against_the_couple(first, places, flat.sizes, lambda done: tell((1 + 2 * done) / 3))
    best = _best_of(first, outcomes, flat.design, enough=1.0 if flat.share >= ROUGH else ROUGH * flat.share)
    return best or (first if is_sound(first) else first.revised(places.written(flat.sizes)))


def grown(first: Design, tell: Tell) -> Design:
    """Of a design that was sized before its couple was to be cancelled: no size shrinks, unless it must start anew."""
    if is_sound(first) and check(first).holds:
        return first
    outcomes = _against_the_couple(first, Places(first.document), present_sizes(first), tell)
    flat = first.revised(first.document.edited({_COUPLE: None})) if has_optimum(first.figure) else None
    return _best_of(first, outcomes, flat) or first


def _best_of(
    first: Design, outcomes: Iterable[_Outcome], flat: Design | None = None, enough: float = 1.0
) -> Design | None:
    """The first that bears `enough` of its loads ends them, unless it is far from the optimum of the `flat` design."""

    def merit(sized: Sized) -> tuple[float, float]:
        return min(sized.share, 1), -excess(sized.design, flat) if flat else 0.0

    found: list[tuple[Trials, Sized]] = []
    for trials, best in outcomes:
        found += [(trials, best)] if best else []
        if best and best.share >= enough and not merit(best)[1]:
            break
    if not found:
        return None
    trials, best = max(found, key=lambda each: merit(each[1]))
    mended = is_sound(best.design) and bool(first.machine and first.machine.only_rocks)
    if best.share < 1 and not mended and is_sized(first.document) and share_borne(check(first)) >= best.share:
        return first
    return _finished(trials, best)


def _afresh(first: Design, tell: Tell, thorough: bool = False) -> _Outcome:
    trials, usual = Trials(first, Places(cleared(first.document)), thorough), usual_sizes(first)
    return trials, sized_in_rounds(
        trials, usual, trials.buildable(usual, {**usual, **construction_for(first.document)}), tell
    )


def _in_the_plane(first: Design, tell: Tell) -> Iterator[_Outcome]:
    trials, best = _afresh(first, tell)
    yield trials, best
    if best and best.share >= NEAR and trials.effort.exhausted:
        yield _resumed(first, best, lambda _: None)


def _against_the_couple(first: Design, places: Places, flat: Sizes, tell: Tell) -> Iterator[_Outcome]:
    """Grown from the `flat` sizes, which are for the plane alone, in each way of cancelling it. Last, from nothing.

    Discs on the links are the lightest, but lengthen the pins. Those on the shafts leave the stack as it is.
    """
    assert first.machine is not None
    on_links = not (first.machine.paired or first.machine.only_rocks)
    flat = {**flat, **_sliders_reaches(first)}
    ways = [{**flat, _WAY: way} for way in COUPLE_DISCS[not on_links :]] if places.key(_WAY) else [flat]
    cancelled = held = False
    unfinished: Sized | None = None

    def told(index: int, done: float) -> None:
        tell((index + done) / (len(ways) + 2))

    def each_way() -> Iterator[_Outcome]:
        spoilt = True
        for index, sizes in enumerate(ways):
            if sizes.get(_WAY) == ON_BOTH and not spoilt:  # it would only repeat the way before it
                continue
            trials = Trials(first, places, cancelling=True)
            yield trials, nudged(trials, sized_in_rounds(trials, sizes, sizes, partial(told, index)))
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


def _resumed(first: Design, best: Sized, tell: Tell) -> _Outcome:
    """With new effort, for sizes that were still improving when theirs was spent."""
    trials = Trials(first, best.places, thorough=True, cancelling=True)
    good = _with_its_way(best, best.sizes)
    return trials, sized_in_rounds(trials, good, trials.buildable(good, next_sizes(trials, best, good, 1.0)), tell)


def _with_its_way(best: Sized, sizes: Sizes) -> Sizes:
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


def lightest(first: Design) -> Design:
    """In the sizes that the rounds start from, with what they end by adding. `first`, if that is not as good."""
    trials = Trials(first, Places(cleared(first.document)))
    sizes = trials.buildable(usual := usual_sizes(first), {**usual, **construction_for(first.document)})
    sizes = _with_extras(trials, trials.places, sizes)
    return trial if trials.is_as_good(trial := first.revised(trials.places.written(sizes))) else first


def _finished(trials: Trials, best: Sized) -> Design:
    """With its extras, unless those would weaken it."""
    paired = bool(best.design.machine and best.design.machine.paired)  # their discs turn where a motor would be
    sizes = _with_its_way(best, _with_extras(trials, best.places, best.sizes, flange=not paired))
    if best.design.machine and NO_FLANGE in best.design.machine.cautions:
        sizes = {**sizes, Choice("motor_flange"): "none"}
    if sizes != best.sizes:
        design, enough = best.design.revised(best.places.written(sizes)), best.share * ROUGH if best.share < 1 else 1
        if trials.is_as_good(design) and share_borne(check(design)) >= enough:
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
