"""The rules by which a cam is cut for the masses of real parts, where the design has ideal ones.

Methods write `as_built`. The others serve designs that were saved with such masses typed in.
"""

import math
from dataclasses import replace

from constructions.expressions.kinds import Inertia, Mass
from constructions.rules.registry import rule
from constructions.values import UNUSED, Advice, Assembly, Masses, Unused
from constructions.values.assembling import with_masses
from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import BALANCED_AS_CUT
from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import Link, Mechanism


@rule("as_built")
def as_built(machine: Mechanism, links: list[Assembly], masses: Masses) -> Mechanism:
    """With those links as heavy as their finished parts. Where there are no parts they stay as they are."""
    return with_masses(machine, links, masses.built)


@rule("weighed")
def weighed_link(link: Assembly, mass: Mass, centre: Point, inertia: Inertia) -> Link:
    """`centre` is in the link's frame."""
    if min(mass, inertia) < 0:
        raise NoSolution("its mass and inertia cannot be negative.")
    return replace(link.link, mass=mass, centre=centre, inertia=inertia)


@rule("weighed")
def weighed_machine(machine: Mechanism, links: list[Link]) -> Mechanism:
    return machine.with_bodies({link.name: link.body for link in links})


def _inertia_at_points(machine: Mechanism) -> float:
    """The sum of each link's inertias about its points. Any mass or length changes it, and no position does."""
    return sum(
        machine.bodies[link.name].inertia_about(machine.points[point])
        for link in machine.moving_links
        for point in link.points
    )


@rule("weighing_advice")
def weighing_advice(machine: Mechanism, then: Inertia) -> Advice | Unused:
    if math.isclose(_inertia_at_points(machine), then, rel_tol=BALANCED_AS_CUT):
        return UNUSED
    return Advice(
        "The machine has changed since its real parts were weighed for the cam, so the torque may not be level. Make "
        "the change before torque-cam is applied."
    )
