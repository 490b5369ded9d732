"""A whole mechanism as a value, for the rules that balance it."""

from typing import Any

from constructions.assembling import mechanism_of
from constructions.expressions.kinds import Inertia, Mass
from constructions.rules.registry import rule
from constructions.values import Assembly
from geodesign.errors import GeoDesignError, NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Point
from geodesign.mechanism.loads import Loads, analyze
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.motion import POSITIONS


@rule("mechanism")
def mechanism(elements: list[Any], gravity: Point = 0j) -> Mechanism:
    return mechanism_of(elements, gravity, {})


def loads_for(machine: Mechanism, positions: int = POSITIONS) -> Loads:
    """For a rule: a mechanism that cannot run leaves it without a solution."""
    try:
        return analyze(machine, positions)
    except GeoDesignError as error:
        raise NoSolution(str(error)) from None


@rule("body")
def body(machine: Mechanism, link: Assembly) -> MassProperties:
    """The link with its weights, as drawn."""
    if (found := machine.link.get(link.link.name)) is None:
        raise NoSolution(f"{link.link.name} is not a link of that mechanism.")
    return MassProperties(found.mass, machine.frames[found.name].place(found.centre), found.inertia)


@rule("mass")
def mass(body: MassProperties) -> Mass:
    return body.mass


@rule("centre")
def centre(body: MassProperties) -> Point:
    return body.centre


@rule("inertia")
def inertia(body: MassProperties) -> Inertia:
    return body.inertia


@rule("inertia")
def inertia_about(body: MassProperties, point: Point) -> Inertia:
    return body.inertia_about(point)
