"""Coulomb's friction in pins, sliders and slots, and what it adds to the drives' torques.

A pin resists with μ·r·|F| and a slider with μ·|N|. That changes the joints' forces, and so the friction: the two are
solved in turn until they agree. Where they never do, the mechanism is jammed.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from geodesign.arguments import is_number, require
from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import FRICTION_SETTLED, RANK, TINY
from geodesign.geometry.vectors import Array, cross
from geodesign.mechanism.elements.drive import input_stretches
from geodesign.mechanism.loads import Loads
from geodesign.mechanism.model import Mechanism, Slider, Slot
from geodesign.mechanism.motion import Motion
from geodesign.mechanism.reactions import Equilibrium, equilibrium
from geodesign.mechanism.solver.equilibrium import FurtherLoad
from geodesign.mechanism.state import State
from geodesign.wording import listed

GREATEST_COEFFICIENT = 2.0
USUAL_PIN = 0.008
_ROUNDS = 40
_ISOLATED = 0.1
"""A force that is missing at a greater share of the positions than this is not determined at all."""


@dataclass(frozen=True)
class Friction:
    """Coulomb's coefficients, and the sizes that they act on. A joint is named by a pin's point, or by a key such as
    "sliders.guide"."""

    pins: float = 0.0
    sliders: float = 0.0
    """For slots too."""
    joints: Mapping[str, float] = field(default_factory=dict)
    """The coefficients that differ from those."""
    diameter: float = USUAL_PIN
    """Of a pin, in metres."""
    length: float = 0.0
    """Of a slider, whose two ends bear its moment. With zero only its normal force rubs."""
    sizes: Mapping[str, float] = field(default_factory=dict)
    """The diameters and lengths that differ from those."""
    owners: Mapping[str, str] = field(default_factory=dict)
    """The link that a pin is fixed in, and on which the others turn. By default it is that nearest to the ground."""

    def __post_init__(self) -> None:
        for coefficient in (self.pins, self.sliders, *self.joints.values()):
            if not (is_number(coefficient) and 0 <= coefficient <= GREATEST_COEFFICIENT):
                raise GeoDesignError(
                    f"A coefficient of friction is from 0 to {GREATEST_COEFFICIENT:g}, such as 0.1, not {coefficient}."
                )
        if not all(is_number(size) and size >= 0 for size in (self.diameter, self.length, *self.sizes.values())):
            raise GeoDesignError("A pin's diameter and a slider's length cannot be negative.")

    def __bool__(self) -> bool:
        return any((self.pins, self.sliders, *self.joints.values()))


class Rubbing(NamedTuple):
    """What friction does. The arrays have an entry for each position."""

    efforts: tuple[Array, ...]
    """What it adds to each drive's torque or thrust."""
    losses: dict[str, Array]
    """The power that each joint turns into heat, in watts."""
    jammed: Array
    """Where no drive can overcome it. There it is as the forces without friction would make it."""
    warnings: tuple[str, ...]
    resistances: Array
    """A row for each contact, from which a like motion is solved sooner."""


class _Contact(NamedTuple):
    joint: str
    links: tuple[str, str]
    factor: float
    """The resistance for a unit of load: a couple in a pin, and a force in a guide."""
    guide: Slider | Slot | None = None
    length: float = 0.0

    def place(self, state: State) -> Array:
        return state.carried(self.links[0], state.mechanism.points[self.guide.point if self.guide else self.joint])[0]

    def slip(self, state: State) -> Array:
        """How the first link moves on the second: an angular speed, or a complex velocity."""
        (link, on), none = self.links, np.zeros(len(state.time))
        if self.guide is None:
            return np.asarray(state.turns[link].omega - state.turns[on].omega + none)
        place, velocity, _ = state.carried(link, state.mechanism.points[self.guide.point])
        origin, carried, _ = state.origin(on)
        return np.asarray(velocity - carried - 1j * state.turns[on].omega * (place - origin) + none)

    def resistance(self, forces: Equilibrium) -> Array:
        if self.guide is None:
            return np.asarray(self.factor * np.abs(forces.pins[self.joint, self.links[0]]))
        load = np.abs(forces.guides[self.joint, "normal"])
        if self.length:
            # |N/2 + M/l| + |N/2 − M/l|, of its two ends
            load = np.maximum(load, 2 * np.abs(forces.guides[self.joint, "moment"]) / self.length)
        return np.asarray(self.factor * load)

    def against(self, motion: Motion) -> list[FurtherLoad]:
        """What a resistance of 1 does to its links. At rest it is against the motion that is about to begin."""
        state, size = motion.state, motion.mechanism.size if self.guide else 1.0
        still, slip = RANK * size / motion.sweep.course.radian, self.slip(state)
        slip = np.where(np.abs(slip) > still, slip, self.slip(motion.steady))
        way = -slip * (np.abs(slip) > still) / np.maximum(np.abs(slip), still)
        if self.guide is None:
            return [FurtherLoad(link, 0j * way, sign * way) for link, sign in zip(self.links, (1, -1), strict=True)]
        return [
            FurtherLoad(link, sign * way, sign * cross(self.place(state) - state.origin(link).position, way))
            for link, sign in zip(self.links, (1, -1), strict=True)
        ]


def _contacts(friction: Friction, motion: Motion) -> Iterator[_Contact]:
    mechanism = motion.mechanism
    guides: list[Slider | Slot] = [*mechanism.sliders, *mechanism.slots]
    pins = {point: holders for point, holders in mechanism.holders.items() if len(holders) > 1}
    known = [*pins, *(guide.key for guide in guides)]
    for name in sorted(friction.joints.keys() - set(known)):
        raise GeoDesignError(f"Friction is given for {name}, which is no joint. The joints are {listed(known)}.")
    for point, holders in pins.items():
        factor = friction.joints.get(point, friction.pins) * friction.sizes.get(point, friction.diameter) / 2
        owner = friction.owners.get(point, "")
        owner = owner if owner in holders else min(holders, key=motion.sweep.plan.order.__getitem__)
        yield from (_Contact(point, (link, owner), factor) for link in holders if link != owner)
    for guide in guides:
        length = friction.sizes.get(guide.key, friction.length) if isinstance(guide, Slider) else 0.0
        yield _Contact(
            guide.key, (guide.link, guide.on), friction.joints.get(guide.key, friction.sliders), guide, length
        )


def rubbing(
    mechanism: Mechanism,
    motion: Motion,
    friction: Friction,
    guess: Rubbing | None = None,
    precision: float = FRICTION_SETTLED,
) -> Rubbing:
    """`mechanism` gives the masses and loads. `guess` is the result for a like motion through the same positions.

    `precision` is a share of the greatest friction at each position.
    """
    require(friction, Friction)
    none = np.zeros(len(motion.time))
    contacts = [contact for contact in _contacts(friction, motion) if contact.factor]
    if not contacts:
        return Rubbing((none,) * len(mechanism.drives), {}, none > 0, (), np.empty((0, len(none))))
    units = [contact.against(motion) for contact in contacts]

    def solved(resistances: Array) -> tuple[Equilibrium, Array]:
        loads = zip(units, resistances, strict=True)
        further = [FurtherLoad(link, force * by, moment * by) for own, by in loads for link, force, moment in own]
        forces = equilibrium(mechanism, motion, further)
        return forces, np.nan_to_num([contact.resistance(forces) + none for contact in contacts], posinf=0)

    with np.errstate(all="ignore"):
        free = equilibrium(mechanism, motion)
        first = np.array([contact.resistance(free) + none for contact in contacts])
        unknown = [each.joint for each, own in zip(contacts, first, strict=True) if np.isnan(own).mean() > _ISOLATED]
        first = np.nan_to_num(first, posinf=0)
        scale = np.array([[1 if contact.guide else 1 / mechanism.size] for contact in contacts])
        trial, last = first if guess is None else guess.resistances, (0 * first, first)
        for _ in range(_ROUNDS):
            forces, found = solved(trial)
            miss = np.abs((found - trial) * scale).max(axis=0)
            if not (jammed := ~(miss <= precision * (np.maximum(found, first) * scale).max(axis=0))).any():
                break
            trial, last = np.where(jammed, _next_trial(last, (trial, found), scale), trial), (trial, found)
        else:
            forces = solved(trial := np.where(jammed, first, trial))[0]
    losses: dict[str, Array] = {}
    for contact, resistance in zip(contacts, trial, strict=True):
        losses[contact.joint] = losses.get(contact.joint, none) + resistance * np.abs(contact.slip(motion.state))
    efforts = tuple(bridged(rough - smooth) for rough, smooth in zip(forces.efforts, free.efforts, strict=True))
    return Rubbing(efforts, losses, jammed, tuple(_warnings(motion, jammed, unknown)), trial)


def _next_trial(before: tuple[Array, Array], now: tuple[Array, Array], scale: Array) -> Array:
    """Anderson's secant step at each position, from two trials and what each gave. It serves close to jamming too."""
    miss = (now[1] - now[0]) * scale
    change = miss - (before[1] - before[0]) * scale
    share = (miss * change).sum(axis=0) / np.maximum((change * change).sum(axis=0), TINY)
    step = now[1] - share * (now[1] - before[1])
    return np.where((step >= 0).all(axis=0), step, now[1])


def _warnings(motion: Motion, jammed: Array, unknown: list[str]) -> Iterator[str]:
    if jammed.any():
        yield (
            f"Friction jams the mechanism {input_stretches(motion.state, jammed)} of input: pushing harder only "
            "presses the joints tighter. Improve the transmission angle, lengthen the slider, or lower the friction."
        )
    if unknown:
        yield f"The friction at {listed(dict.fromkeys(unknown))} is left out: the forces there are not determined."


def bridged(values: Array) -> Array:
    """With straight lines across the change points, where it is not known. Zero if it is known nowhere."""
    known, places = np.isfinite(values), np.arange(len(values))
    return np.interp(places, places[known], values[known]) if known.any() else np.zeros(len(values))


def with_friction(loads: Loads, friction: Friction) -> tuple[Loads, Rubbing]:
    """The loads with friction in their torques, and what it does joint by joint. It leaves the shaking as it is."""
    require(loads, Loads)
    found = rubbing(loads.mechanism, loads.motion, friction)
    return replace(loads, torques=tuple(map(np.add, loads.torques, found.efforts))), found
