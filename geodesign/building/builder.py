"""The one way from a mechanism to its machine."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

from geodesign.balancing.body.steering import retuned
from geodesign.balancing.counterweights.effort import Effort
from geodesign.balancing.counterweights.optimum import Optimum
from geodesign.building.counterweights.couple import (
    FLOATING_SEATINGS,
    LEVELLED_SEATINGS,
    LOOSE_SEATINGS,
    SEATINGS,
    SPARING_SEATINGS,
    CoupleMiss,
    Seating,
    is_pivoted,
    most_telling,
    rocking_of,
    without_discs,
)
from geodesign.building.counterweights.goals import Miss, balance_of
from geodesign.building.counterweights.near_optimum import NearOptimum
from geodesign.building.counterweights.remedies import Remedy, Symptoms, remedy_for
from geodesign.building.layout import UNREACHABLE
from geodesign.building.machine import Machine
from geodesign.building.settings import ON_BOTH, Order, Settings
from geodesign.building.workshop import Workshop
from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import ROCKING_AS_CUT
from geodesign.mechanism.model import GROUND
from geodesign.mechanism.motion import Motion, solve_motion
from geodesign.parts.pieces import body_of
from geodesign.parts.solids import Fold

MOST_LINKS = 40
_REACHES = (0.7, 0.5)
"""The shares of the reach that are tried if counterweights get in the way of pins."""
_SEARCH_EFFORT, _LONG_SEARCH_EFFORT = 9000, 50_000
"""After which no new guesses are tried for a goal that is still missed: at first, and in a second search."""
_NEAR_MISS = 0.03
"""The error of a goal below which a second search is worth the wait."""
_STACK_EFFORT, _TANGLE_EFFORT = 20, 15_000
"""Of stacking the layers: for each pair of links, and at most for seeking a clear order that is not there."""
_SHORTENING_EFFORT, _REMEDY_EFFORT = 20_000, 36_000
"""After which no shorter reach is tried, and no further change that might mend the machine."""
_MIRRORED = "The stack is built on both sides of the base, as mirror images: no weights in two planes were found."
_NO_BACK = "It has no underside, so it gets no back plate and no holes for a motor."
NO_FLANGE = (
    "The discs against the couple turn where the motor would be bolted on, so its holes are left out. Couple it to "
    "the shaft's end."
)
_SPREAD = (
    "The added parts have no room with the existing links side by side, so those are moved apart. Give each its real "
    "height as z, or compare the stack with the machine."
)

_Orders = Mapping[str, Order]


def build(
    motion: Motion,
    orders: Mapping[str, Order],
    settings: Settings,
    optima: Sequence[Optimum] = (),
    folds: Sequence[Fold] = (),
    thorough: bool = True,
) -> Machine:
    """Raises `NoSolution` if its parts cannot be made. One that misses a goal or collides says so in its faults.

    Whoever has other sizes to try need not be `thorough`. A machine that is sound without that is the same with it.
    """
    if len(motion.mechanism.moving_links) > MOST_LINKS:
        raise NoSolution(f"parts are made for {MOST_LINKS} moving links at most.")
    if settings.couple == "cancel" and not (folds or settings.seeks_discs):
        return _judged(build(motion, orders, replace(settings, couple="leave"), optima, folds, thorough), motion)
    if folds and settings.couple == "cancel":
        settings = replace(settings, stack="both sides")

    def made(orders: _Orders, search: int = _SEARCH_EFFORT) -> Machine:
        job = _Job(motion, folds, Effort(), partial(_remedy, orders=orders, made=made), search)
        seatings = _on_links(settings) if settings.couple_discs.endswith("on links") else ()
        plan = _Plan(orders, settings, optima, seatings)
        best = asked = job.built(plan)
        if asked.sound:
            return next((each for _, each in job.each_built(_sparing(asked, plan)) if each.sound), asked)
        others = *_with_other_masses(asked, motion, plan, folds), *_other_stacks(asked, plan)
        for other, machine in job.each_built(others):
            if machine.sound:
                return machine
            if machine.only_rocks and not best.only_rocks:
                plan, best = other, machine
                if other.settings.return_cranks:
                    break
        if not best.only_rocks:
            return best
        tried: list[Miss | str] = []
        for _, machine in job.each_built(_other_couples(best, plan, thorough)):
            if machine.sound and not any(each.startswith(UNREACHABLE) for each in machine.cautions):
                return machine
            tried += machine.misses
        return replace(best, misses=(most_telling([*best.misses, *tried]),))

    first = made(orders)
    near = any(type(miss) is Miss and not miss.obstacle and miss.error < _NEAR_MISS for miss in first.misses)
    if thorough and near and not first.crowded and first.effort.spent > _SEARCH_EFFORT:
        second = made(orders, _LONG_SEARCH_EFFORT)
        return second if second.sound else first
    return first


def _judged(machine: Machine, motion: Motion) -> Machine:
    """With a fault if it rocks, when any balancing body is steered for the parts as cut."""
    if not machine.sound:
        return machine
    if (mechanism := motion.mechanism).steered:
        bodies = {link: body_of(own).seen_from(mechanism.frames[link]) for link, own in machine.pieces.items()}
        motion = solve_motion(retuned(mechanism.with_bodies(bodies)), len(motion.time))
    left = rocking_of(motion, machine.solids).residual
    return machine if left < ROCKING_AS_CUT else replace(machine, misses=(without_discs(left),), seek_remedy=None)


@dataclass(frozen=True)
class _Plan:
    """One way to build the machine."""

    orders: _Orders
    settings: Settings
    optima: Sequence[Optimum] = ()
    seatings: Sequence[Seating | None] = ()
    masses_caution: str = ""
    cautions: tuple[str, ...] = ()
    """How it departs from what was asked for."""

    @property
    def may_spread(self) -> bool:
        return all(order.z is None for order in self.orders.values() if order.style.shape == "existing")

    def changed(self, caution: str = "", **keys: Any) -> "_Plan":
        cautions = (*self.cautions, *filter(None, [caution]))
        return replace(self, settings=replace(self.settings, **keys), cautions=cautions)


class _Job(NamedTuple):
    """What all the machines that are tried for the same orders share."""

    motion: Motion
    folds: Sequence[Fold]
    effort: Effort
    seek_remedy: Callable[[Machine], Remedy | None]
    search: int

    def built(self, plan: _Plan) -> Machine:
        given = plan.orders, plan.settings, plan.optima, self.folds, plan.masses_caution, plan.seatings
        machine = self.with_clear_layers(Workshop(self.motion, *given))
        return replace(machine, cautions=(*machine.cautions, *plan.cautions)) if plan.cautions else machine

    def each_built(self, plans: Iterable[_Plan]) -> Iterator[tuple[_Plan, Machine]]:
        """Those that have parts at all."""
        for plan in plans:
            with suppress(NoSolution):
                yield plan, self.built(plan)

    def with_clear_layers(self, workshop: Workshop) -> Machine:
        """Long tails can sweep over pins in every order of the layers, so shorter ones are tried until none does.
        Last, the order is fixed and the weights must go round the pins."""
        first = machine = self._machine(workshop, 1.0)
        for share in _REACHES:
            if machine.misses or machine.crowded or not machine.collisions or self.effort.spent > _SHORTENING_EFFORT:
                break
            machine = self._machine(workshop, share)
        if first.collisions and not (machine.sound or machine.only_rocks or first.misses or first.crowded):
            machine = self._machine(workshop, 1.0, confined=True)
        return machine if machine.sound or machine.only_rocks else first

    def _machine(self, workshop: Workshop, share: float, confined: bool = False) -> Machine:
        """With that share of the reach, and a search of its own for the counterweights."""
        search = Effort(self.search)
        workshop.goals = [replace(goal, effort=search) for goal in workshop.goals]
        self.effort.spent -= workshop.couple_effort.spent
        machine, clear = workshop.machine(share, confined)
        self.effort.spent += workshop.couple_effort.spent
        cautions = (*machine.cautions, *_short_of_optimum(machine, workshop.optima))
        machine = replace(
            machine, cautions=cautions, crowded=not clear, effort=self.effort, seek_remedy=self.seek_remedy
        )
        self.effort.spent += search.spent + _STACK_EFFORT * len(workshop.plates) ** 2
        if machine.collisions:
            self.effort.spent += min(2 ** (len(workshop.plates) + len(workshop.wheels) - 2), _TANGLE_EFFORT)
        return machine


def _short_of_optimum(machine: Machine, optima: Sequence[Optimum]) -> Iterator[str]:
    frames = machine.poses.mechanism.frames
    for latest in optima[-1:]:
        bodies = {link: body_of(own).seen_from(frames[link]) for link, own in machine.pieces.items()}
        if caution := NearOptimum(latest).caution(bodies):
            yield caution


def _remedy(machine: Machine, orders: _Orders, made: Callable[[_Orders], Machine]) -> Remedy | None:
    spent = machine.effort.spent
    effort = Effort(_REMEDY_EFFORT - spent, spent)  # the last trial is to fit in too

    def is_sound(changed: _Orders) -> bool:
        try:
            trial = made(changed)
        except NoSolution:
            return False
        effort.spent += trial.effort.spent
        return trial.sound

    misses = [miss for miss in machine.misses if isinstance(miss, Miss)]
    weighted = [link for miss in misses if not miss.obstacle for link in miss.goal.links]
    if any(isinstance(miss, CoupleMiss) for miss in misses):
        weighted = [link for link in orders if link != GROUND]
    elif not misses:
        weighted = [link for link, own in machine.weights.items() if own]
    symptoms = Symptoms(
        weighted,
        missed=bool(misses),
        cramped=any(miss.cramped for miss in misses),
        heavy=[miss.goal.links[0] for miss in misses if miss.goal.wanted],
        colliding=sorted({link for hit in machine.collisions for link in hit.links} - {GROUND}),
        crowded=machine.crowded,
    )
    return remedy_for(orders, symptoms, is_sound, effort)


def _other_stacks(asked: Machine, plan: _Plan) -> Iterator[_Plan]:
    """For added parts that have no room beside the existing links."""
    if not (asked.standing.links and asked.collisions) or asked.misses:
        return
    if plan.settings.refit and asked.standing.covered:
        yield plan.changed(return_cranks=asked.standing.covered)
    if plan.may_spread:
        yield plan.changed(_SPREAD, heights="free", passed=asked.standing.passed)


def _on_links(settings: Settings) -> Sequence[Seating]:
    return LEVELLED_SEATINGS if settings.levelled else SEATINGS


def _sparing(sound: Machine, plan: _Plan) -> Iterator[_Plan]:
    """Without the discs that the couple has put on floating links that exist."""
    weighted = (link for link, own in sound.weights.items() if own and plan.orders[link].style.shape == "existing")
    floats = any(not is_pivoted(sound.poses.mechanism, link) for link in weighted)
    if floats and plan.settings.couple == "cancel" and plan.seatings is SEATINGS:
        yield replace(plan, seatings=SPARING_SEATINGS)


def _other_couples(rocking: Machine, plan: _Plan, thorough: bool) -> Iterator[_Plan]:
    """What has not been tried against the couple: the rest of the way that is asked for, and then the others."""
    settings, on_links = plan.settings, replace(plan, seatings=_on_links(plan.settings))
    mirrored = plan.changed(_MIRRORED, stack="both sides")
    yield from [mirrored] * bool(plan.seatings)
    driven = {each.link for each in rocking.poses.mechanism.drives} & {*rocking.shafts.values()}
    others = {point: link for point, link in rocking.shafts.items() if link not in driven}
    keyed = [{**rocking.shafts, **rocking.bearer}] * bool(rocking.bearer) + [rocking.shafts] * bool(rocking.shafts)
    spared = {**others, **rocking.bearer}
    paired = plan.changed(paired=rocking.shafts, refit=True)
    paired = paired.changed(NO_FLANGE, motor_flange="none") if driven and settings.motor_flange != "none" else paired
    on_both = [replace(paired.changed(paired=each), seatings=LOOSE_SEATINGS) for each in keyed[:1]]
    if settings.couple_discs == ON_BOTH:
        yield from on_both
        on_both = []
    if settings.levelled and spared and any(plan.orders[link].style.shape == "existing" for link in driven):
        # A new drive shaft would have to pass the whole torque by a key in a crank that was not made for it.
        yield replace(plan.changed(paired=spared, refit=True), seatings=(None,))
    yield from (replace(paired.changed(paired=each), seatings=(None, *FLOATING_SEATINGS)) for each in keyed)
    if not (thorough or plan.seatings):
        return
    yield from [on_links, mirrored] * (not plan.seatings)
    yield from on_both
    if settings.return_cranks and plan.may_spread:
        yield on_links.changed(_SPREAD, heights="free", passed=rocking.standing.passed, return_cranks=frozenset())
    if settings.back_plate or settings.motor_flange != "none":
        yield mirrored.changed(_NO_BACK, back_plate=0.0, motor_flange="none")


def _with_other_masses(asked: Machine, motion: Motion, plan: _Plan, folds: Sequence[Fold]) -> Iterator[_Plan]:
    """Masses that no parts can match may have been there only for a balance, which others can give too."""
    missed = [miss.goal.links[0] for miss in asked.misses if isinstance(miss, Miss) and miss.goal.wanted]
    if missed and not (motion.mechanism.springs or folds) and (balance := balance_of(motion)) != "none":
        free = {link: order.unmatched() for link, order in plan.orders.items()}
        caution = f"No real parts have the masses that {', '.join(missed)} should have, so others keep the balance."
        yield replace(plan.changed(balance=balance), orders=free, optima=(), masses_caution=caution)
