"""The one way from a mechanism to its machine."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from geodesign.balancing.counterweights.optimum import Optimum
from geodesign.building.counterweights.goals import Miss, balance_of
from geodesign.building.machine import Machine
from geodesign.building.settings import Order, Settings
from geodesign.building.workshop import Workshop
from geodesign.errors import NoSolution
from geodesign.mechanism.motion import Motion
from geodesign.parts.solids import Fold

MOST_LINKS = 40
_REACHES = (0.7, 0.5)
"""The shares of the reach that are tried if counterweights get in the way of pins."""


def build(
    motion: Motion,
    orders: Mapping[str, Order],
    settings: Settings,
    optima: Sequence[Optimum] = (),
    folds: Sequence[Fold] = (),
) -> Machine:
    """Raises `NoSolution` if its parts cannot be made. One that misses a goal or collides says so in its faults."""
    if len(motion.mechanism.moving_links) > MOST_LINKS:
        raise NoSolution(f"parts are made for {MOST_LINKS} moving links at most.")
    asked = _with_clear_layers(Workshop(motion, orders, settings, optima, folds))
    for other in _with_other_masses(asked, motion, orders, settings, folds):
        if not (other.misses or other.collisions):
            return other
    return asked


def _with_clear_layers(workshop: Workshop) -> Machine:
    """Long tails can sweep over pins in every order of the layers, so shorter ones are tried until nothing collides."""
    first, _ = machine, tails_to_blame = workshop.machine(1.0)
    for share in _REACHES:
        if machine.misses or not machine.collisions or not tails_to_blame:
            break
        machine, tails_to_blame = workshop.machine(share)
    return first if machine.misses or machine.collisions else machine


def _with_other_masses(
    asked: Machine, motion: Motion, orders: Mapping[str, Order], settings: Settings, folds: Sequence[Fold]
) -> Iterator[Machine]:
    """Masses that no parts can match may have been there only for a balance, which others can give too."""
    missed = [miss.goal.links[0] for miss in asked.misses if isinstance(miss, Miss) and miss.goal.wanted]
    if missed and not (motion.mechanism.springs or folds) and (balance := balance_of(motion)) != "none":
        free = {link: order.unmatched() for link, order in orders.items()}
        caution = f"No real parts have the masses that {', '.join(missed)} should have, so others keep the balance."
        yield _with_clear_layers(Workshop(motion, free, replace(settings, balance=balance), caution=caution))
