"""Can a mechanism be balanced by the masses of its own links, with nothing added?"""

from dataclasses import dataclass

import numpy as np

from geodesign.balancing.conditions import central_momenta, conditions, row_space, scales
from geodesign.balancing.real_bodies import real_bodies
from geodesign.balancing.relations import Relation, relations
from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import BALANCED_AS_CUT
from geodesign.geometry.vectors import Array
from geodesign.mechanism.laws import CONSTANT
from geodesign.mechanism.loads import Loads, Residual, accelerating, analyze, peak
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.validation import check_bodies

MOST_LINKS = 100


@dataclass(frozen=True)
class Answer:
    """Whether real bodies, each with some mass and inertia, can give one kind of balance."""

    example: Mechanism | None = None
    """The same mechanism with real bodies that balance it, if there are any."""
    residual: Residual | None = None
    """What the general solver finds for that example."""
    unreal: tuple[str, ...] = ()
    """Otherwise, the links that would have to be without mass or without inertia."""

    @property
    def possible(self) -> bool:
        """Whether there is an example."""
        return self.example is not None


@dataclass(frozen=True)
class Balanceability:
    """The conditions on the links' masses for balance, and whether real bodies can meet them."""

    force_conditions: list[Relation]
    """Those for no shaking force."""
    moment_conditions: list[Relation]
    """Those that no moment asks for as well, at any speed."""
    force: Answer
    """Force alone."""
    full: Answer
    """Force and moment, at any speed."""
    constant_speed: Answer | None
    """Force and moment at constant speed only. It is asked of one steady drive, and only if `full` is not possible."""


def balanceability(mechanism: Mechanism) -> Balanceability:
    """Whether the masses of its own links can balance it, over the motion that its drives give it.

    Raises `GeoDesignError` if it cannot make that motion.
    """
    check_bodies(mechanism)
    if len(mechanism.moving_links) > MOST_LINKS:
        raise GeoDesignError(f"The conditions for balance are found for {MOST_LINKS} moving links at most.")
    loads = analyze(mechanism)
    force, full = conditions(mechanism, moment=False), conditions(mechanism, moment=True)
    at_any_speed = _answer(mechanism, full, moment=True)
    steady = [drive.law for drive in mechanism.drives] == [CONSTANT] and not at_any_speed.possible
    return Balanceability(
        *relations(mechanism, force, full),
        _answer(mechanism, force, moment=False),
        at_any_speed,
        _answer(mechanism, _at_constant_speed(loads, force), moment=True, any_speed=False) if steady else None,
    )


def _answer(mechanism: Mechanism, rows: Array, moment: bool, any_speed: bool = True) -> Answer:
    found = real_bodies(mechanism, rows)
    if found.mechanism is None:
        return Answer(unreal=found.unreal)
    loads = analyze(found.mechanism)
    loads = accelerating(loads) if any_speed else loads
    # Where every link turns about its own centre, each one's share of the force is a rounding error too.
    force = peak(loads.shaking_force) / (max(loads.shares[0], loads.shares[1] / mechanism.size / 100) or 1.0)
    residual = Residual(force, loads.residual.moment)
    return Answer(found.mechanism, residual) if max(residual[: 1 + moment]) < BALANCED_AS_CUT else Answer()


def _at_constant_speed(loads: Loads, force: Array) -> Array:
    """The conditions for no force, and for an angular momentum that does not vary."""
    mechanism = loads.mechanism
    _, angular = central_momenta(loads.motion)
    varying = (angular - angular.mean(axis=0)) * scales(mechanism) * loads.motion.sweep.course.radian
    return row_space(np.vstack([force, varying / mechanism.size**2]), 1.0)
