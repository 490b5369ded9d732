"""A whole mechanism as a value, for the rules that balance it."""

from typing import Any

from constructions.expressions.kinds import Inertia, Mass
from constructions.rules.registry import rule
from constructions.values import Assembly
from constructions.values.assembling import mechanism_of
from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import Mechanism


@rule("mechanism")
def mechanism(elements: list[Any], gravity: Point = 0j) -> Mechanism:
    return mechanism_of(elements, gravity, {})


def name_in(machine: Mechanism, link: Assembly) -> str:
    if link.link.name not in machine.link:
        raise NoSolution(f"{link.link.name} is not a link of that mechanism.")
    return link.link.name


@rule("body")
def body(machine: Mechanism, link: Assembly) -> MassProperties:
    """The link with its weights, as drawn."""
    found = machine.link[name_in(machine, link)]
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
