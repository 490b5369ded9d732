"""Goes round between sizes and loads, since larger parts are heavier and lie further apart."""

from collections.abc import Callable
from typing import NamedTuple

from constructions.design import Design
from constructions.sizing.needs import Needs, sizable
from constructions.sizing.places import Places, Sizes
from constructions.sizing.stock import borne
from constructions.sizing.trials import Trials
from constructions.strength import Strength, check

_ROUNDS, _NUDGES = 12, 6
_FREE_ROUNDS = 7
"""In these a size may shrink again, since the first guesses are made from far away."""
_BETTER, _WORTH = 1.03, 0.25
"""Of two that do not hold, the better bears that many times the other's load, times this power of their mass ratio."""
_FIRST_AMBITION, _AMBITIONS = 40.0, (3.0, 1.5)
"""Times what a machine bears, for which the next is sized. Sized for far more, it would mostly carry itself."""
NEAR = 0.6
"""From this share of its loads on, a round that brings nothing is no reason to go back."""
_FAR, _EFFORT_IF_FAR = 0.2, 35_000
"""A machine that bears a smaller share than the first is given up after that effort."""
ROUGH = 0.85
"""By up to this factor the full check may find less than the coarse one."""
_GENEROUS = 1.5
"""One that would bear this many times its load is tried once more, for lighter sizes."""
_LASTING = ("drive_bore", "shaft_bore", "belt_pitch", "weight_thickness")
"""Once chosen they stay, since no check would ask for them again."""


class Sized(NamedTuple):
    strength: Strength
    sizes: Sizes
    places: Places
    share: float
    """Of its loads, that it bears."""

    @property
    def design(self) -> Design:
        return self.strength.design


Tell = Callable[[float], None]


def nudged(trials: Trials, best: Sized | None) -> Sized | None:
    """One size at a time, for a machine that all but holds. A whole round can make the builder find other weights."""
    tried: list[Sizes] = []
    while best and ROUGH <= best.share < 1 and len(tried) < _NUDGES:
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


def sized_in_rounds(trials: Trials, good: Sizes, least: Sizes, tell: Tell) -> Sized | None:
    """From the `least` sizes, and back towards the `good` ones if those spoil the design."""
    wanted = least
    best: Sized | None = None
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
            elif last.share < NEAR:
                last, setbacks = best, setbacks + 1
            if held or 1 <= best.share < _GENEROUS or setbacks == len(_AMBITIONS):
                break
            judged += 1
            ambition = 1.0 if last.share >= NEAR else last.share * _AMBITIONS[setbacks]
            if judged == 1:  # a key will mend a flat
                ambition = _FIRST_AMBITION * share_borne(last.strength, "flat pressure")
            good, wanted = last.sizes, next_sizes(trials, last, least, ambition)
            if last.share < 1 and (done >= _FREE_ROUNDS or last.share >= ROUGH or wanted in tried):
                wanted = next_sizes(trials, last, last.sizes, ambition)
        tell(done / (_ROUNDS + 1))
        nearly = best and ROUGH <= best.share < 1
        if (trials.effort.exhausted and not nearly) or (
            judged > 1 and best and best.share < _FAR and trials.effort.spent > _EFFORT_IF_FAR
        ):
            break
    return best


def _judged(trials: Trials, sizes: Sizes) -> Sized | None:
    """None if the sizes spoil the design. What seems to hold is checked in full."""
    if not trials.is_as_good(trial := trials.made(sizes)):
        return None
    rough = trials.checked(trial)
    strength = check(trial) if share_borne(rough) >= 1 else rough
    return Sized(strength, sizes, trials.places, share_borne(strength))


def next_sizes(trials: Trials, last: Sized, least: Sizes, ambition: float) -> Sizes:
    """The sizes for the loads of the last machine."""
    floor = {**least, **{choice: size for choice, size in last.sizes.items() if choice.name in _LASTING}}
    return {**floor, **Needs(last.strength, trials.places, floor, trials.ceilings, ambition).sizes()}


def _beats(one: Sized, other: Sized) -> bool:
    heavier = one.design.mechanism.moving_mass / other.design.mechanism.moving_mass
    if max(one.share, other.share) >= 1:
        return one.share >= 1 and (other.share < 1 or heavier < 1)
    return bool(one.share >= other.share * _BETTER * heavier**_WORTH)


def share_borne(strength: Strength, but: str = "") -> float:
    return min((borne(each, strength.required) for each in sizable(strength) if each.mode != but), default=1.0)
