"""The few methods that no other beats for what the user cares about, from the comparison's figures."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

from constructions.errors import DesignError, suggestion
from constructions.methods.balancing.comparison import BARE, Figures, Outcome
from constructions.wording import digits
from geodesign.wording import capitalised, counted, listed

CARES = {
    "quiet": "The least shaking is left",
    "light": "The least mass is added",
    "simple": "The fewest pieces are added",
    "small": "It takes the least room",
}
_BEST_AT = {"quiet": "the quietest", "light": "the lightest", "simple": "the simplest", "small": "the smallest"}
_HALVED, _LESSENED = 0.5, 0.95
"""Shares of the shaking that are left."""
_UNFELT = 0.15
"""Much below this share of the shaking, less of it is worth little."""
_HARMLESS, _STRAINED, _OVERSTRAINED = 2, 3, 5
"""Times the bare machine's loads: past the first it counts, past the second it is told, and past the third parts
seldom hold."""
_OWN_PIECES = 8
"""About those of a simple machine: links, pins and a frame."""
_FEW = 3


class Recommendation(NamedTuple):
    method: str
    title: str
    why: str
    """In words, with the figures."""
    best_at: tuple[str, ...]
    """The cares in which no competing method is better."""


class Shortlist(NamedTuple):
    methods: tuple[Recommendation, ...]
    """The best first."""
    note: str
    """Which methods have competed, or why none is recommended."""


class _Rival(NamedTuple):
    outcome: Outcome
    figures: Figures
    costs: Mapping[str, float]
    """By care. Each is the logarithm of a factor on the bare machine's, so that they can be added."""
    strain: float
    """The factor on the joint force or on the drive's load, whichever is greater."""
    cancels: bool
    """Whether the bare machine's force is gone."""

    @property
    def risk(self) -> float:
        """A cost that stands in for whether the parts will hold, until they have been sized."""
        return math.log(max(self.strain / _HARMLESS, 1))

    def score(self, cares: Iterable[str]) -> float:
        return sum(self.costs[care] for care in cares)


_DEMANDS: dict[str, Callable[[_Rival], bool]] = {
    "need no servo motors": lambda rival: not rival.figures.servos,
    "cancel the force or halve the shaking": lambda rival: rival.figures.shaking <= _HALVED or rival.cancels,
    f"load joints and drive at most {_OVERSTRAINED} times as much": lambda rival: rival.strain <= _OVERSTRAINED,
}
"""What a method must do to compete. One that none of those left meets is waived."""


def cares_from(cares: str | Iterable[str] | None) -> tuple[str, ...]:
    """Of some names, or a text with commas between them. None at all means all."""
    if not isinstance(cares, Iterable | None):
        raise DesignError(f"What matters is some of {', '.join(CARES)}, not {cares!r}.")
    words = cares.replace(",", " ").split() if isinstance(cares, str) else cares or ()
    given = [str(word).strip().lower() for word in words]
    for word in given:
        if word not in CARES:
            hint = suggestion(word, CARES, f"Choose among {listed(CARES)}.")
            raise DesignError(f"{word!r} is nothing that methods are compared for.{hint}")
    return tuple(care for care in CARES if care in given or not given)


def shortlist(
    outcomes: Iterable[Outcome], cares: Collection[str] = tuple(CARES), failed: Mapping[str, float] | None = None
) -> Shortlist:
    """`failed` has the methods whose real parts have been tried in vain, each with the speed that they bear, or 0."""
    found = {each.method: (each, each.figures) for each in outcomes if each.figures}
    bare, failed = found.pop(BARE)[1], failed or {}
    if not bare.shaking:
        return Shortlist((), "The machine does not shake, so it needs no method.")
    helping = [_rival(*each, bare) for each in found.values() if each[1].shaking < _LESSENED]
    if not helping:
        return Shortlist((), "No method lessens this machine's shaking with its usual settings.")
    if not (rivals := [each for each in helping if each.outcome.method not in failed]):
        return _nearest(helping, bare, failed)
    met = []
    for words, test in _DEMANDS.items():
        if passing := list(filter(test, rivals)):
            rivals = passing
            met.append(words)
    note = f"Chosen from the methods that {', that '.join(met) or 'lessen the shaking'}."
    if lost := [each.outcome.title for each in helping if each.outcome.method in failed]:
        note += f" Set aside, since the real parts do not hold or do not fit: {'; '.join(lost)}."
    return Shortlist(tuple(_best_few(rivals, bare, cares)), note)


def _best_few(rivals: list[_Rival], bare: Figures, cares: Collection[str]) -> Iterator[Recommendation]:
    """Of those that no other beats: the best in all cares together, the best in each, and more to make a few."""
    rivals = sorted(rivals, key=lambda each: (each.score(cares) + each.risk, each.score(CARES)))
    front = [each for each in rivals if not any(_beats(other, each, cares) for other in rivals)]
    least = {care: min(each.costs[care] for each in front) for care in cares}
    winners = {care: [at for at, each in enumerate(front) if each.costs[care] == least[care]] for care in cares}
    chosen = {0, *(places[0] for places in winners.values())}
    chosen |= {*[at for at in range(len(front)) if at not in chosen][: max(_FEW - len(chosen), 0)]}
    for at in sorted(chosen):
        best_at, outcome = tuple(care for care in cares if at in winners[care]), front[at].outcome
        tied = [care for care in best_at if sum(each.costs[care] == least[care] for each in rivals) > 1]
        merits = ["the best compromise"] * (at == 0 and len(best_at) < len(cares))
        merits += [_BEST_AT[care] for care in best_at if care not in tied]
        merits += [f"as {listed(tied)} as any"] if tied else []
        why = _why(listed(merits or ["another compromise"]), front[at], bare)
        yield Recommendation(outcome.method, outcome.title, why, best_at)


def _rival(outcome: Outcome, figures: Figures, bare: Figures) -> _Rival:
    costs = {
        "quiet": math.log(round(figures.shaking, 2) + _UNFELT),
        "light": math.log1p(max(figures.added_mass, 0) / (bare.moving_mass or 1)),
        "simple": math.log1p(figures.pieces / _OWN_PIECES),
        "small": math.log(_room(figures, bare)),
    }
    strain = max(_loads(figures, bare).values())
    cancels = bool(bare.shaking_force and not figures.shaking_force)
    return _Rival(outcome, figures, {care: round(cost, 3) for care, cost in costs.items()}, strain, cancels)


def _factor(now: float | None, before: float | None) -> float:
    return now / before if now and before else 1.0


def _loads(figures: Figures, bare: Figures) -> dict[str, float]:
    joints = _factor(figures.joint_force, bare.joint_force)
    return {"force in its joints": joints, "effort from its drive": _factor(figures.torque, bare.torque)}


def _room(figures: Figures, bare: Figures) -> float:
    return _factor(math.prod(figures.room), math.prod(bare.room))


def _beats(one: _Rival, other: _Rival, cares: Collection[str]) -> bool:
    return one.score(cares) < other.score(cares) and all(one.costs[care] <= other.costs[care] for care in cares)


def _nearest(rivals: list[_Rival], bare: Figures, failed: Mapping[str, float]) -> Shortlist:
    best = max(rivals, key=lambda each: failed[each.outcome.method])
    if not failed[name := best.outcome.method]:
        return Shortlist((), "No method that lessens the shaking has given sound parts with its usual settings.")
    nearest = Recommendation(name, best.outcome.title, _why("the one that bears the most speed", best, bare), ())
    return Shortlist((nearest,), "No method that lessens the shaking holds at this speed, in sizes from stock.")


def _why(merit: str, rival: _Rival, bare: Figures) -> str:
    figures, room = rival.figures, _room(rival.figures, bare)
    if figures.shaking >= 0.01:
        does = "cancels the force and " * rival.cancels + f"leaves {figures.shaking:.0%} of the shaking"
    else:
        does = "leaves under 1% of the shaking" if figures.shaking else "leaves no shaking"
    space = "no more room" if room < 1.05 else f"{digits(room, 2)} times the room"
    sentence = (
        f"{capitalised(merit)}: it {does}. It adds "
        f"{digits(figures.added_mass, 3)} kg and {counted(figures.pieces, 'piece')}, and takes {space}"
    )
    loads = _loads(figures, bare)
    catches = [f"{digits(times, 2)} times the {what}" for what, times in loads.items() if times >= _STRAINED]
    catches += ["servo motors"] * figures.servos
    return sentence + (f". It comes with {listed(catches)}." if catches else ".")
