"""What the methods share whose weights can follow any motion, and so cancel the couple from a second plane."""

from collections.abc import Sequence
from typing import Any

from constructions.errors import DesignError
from constructions.expressions.units import LENGTH, Quantity
from constructions.methods.balancing.recipe import PARTS, Balancing, Unsuited
from constructions.methods.balancing.settings import Setting
from constructions.notation import NumberLike, Ref, rules
from constructions.values import Assembly
from geodesign.balancing.shafts.planes import MassPlanes
from geodesign.building.settings import NO_DISCS
from geodesign.geometry.tolerances import ROCKING_AS_CUT
from geodesign.mechanism.model import Mechanism

PLANES = Setting("planes", "Planes", "suited", options=("suited", "one", "two"))
LEVER = Setting("lever", "Between two planes", unit="length")
ONE_PLANE = ({PLANES.name: "one"},)
"""The fallback, for a machine that has no room for a second."""
BUILT: dict[str, Any] = {"couple": "cancel", "couple_discs": NO_DISCS}
"""The keys of `[build]` for two planes."""
HEIGHTS = "A link that exists counts at its z, if you give one, or else at the height that the stack assumes."
_LEVERS = 0.02, 2.0
_USUAL_LEVER, _OF_THE_SIZE = 0.08, 0.25


def in_two_planes(draw: Balancing, own: Sequence[Setting], hindrance: str = "") -> bool:
    """`own` are the method's settings for the second plane. A `hindrance` says why it can have none."""
    planes, build = draw.chosen(PLANES.name), draw.given_design.figure.build
    couple = draw.chosen("couple") if draw.is_set("couple") else build.settings.couple if build else ""
    if build and build.settings.stack == "both sides":
        hindrance = 'a stack that mirrors itself needs no second plane. Set stack = "one side", or use one plane.'
    if planes == "two" and hindrance:
        raise DesignError(hindrance)
    if planes == "two" and draw.is_set("couple") and couple == "leave":
        raise DesignError("planes=two is there to cancel the rocking couple. Set couple=cancel, or use one plane.")
    two = not hindrance and (planes == "two" or (planes == "suited" and couple == "cancel"))
    for setting in (each for each in (LEVER, *own) if draw.is_set(each.name) and not two):
        raise Unsuited(f"{setting.name} is for a second plane. Set planes=two as well, or leave it out.")
    return two


def stacked(draw: Balancing, machine: Ref[Mechanism]) -> Ref[MassPlanes]:
    """All that is drawn so far, as the parts will have it."""
    return draw.define("stacked", rules.as_stacked(machine, draw.masses(), PARTS))


def may_rock(draw: Balancing, planes: Ref[MassPlanes]) -> bool:
    """Where no parts have been made yet, their layers are still to come."""
    unmade = draw.real and not draw.given_design.machine
    return unmade or draw.value_of(planes).rocking.residual >= ROCKING_AS_CUT


def heights(draw: Balancing, planes: Ref[MassPlanes]) -> Sequence[float]:
    return [each.z for each in draw.value_of(planes).rocking.masses] or [0.0]


def lever_input(draw: Balancing, planes: Ref[MassPlanes], besides: float = 0.0) -> Ref[Quantity]:
    """It spans the machine's masses, and that much `besides`."""
    own = heights(draw, planes)
    usual = max(_USUAL_LEVER, _OF_THE_SIZE * draw.mechanism.size, max(own) - min(own) + besides)
    lever = draw.input(LEVER.name, draw.length(min(round(usual, 2), _LEVERS[1])))
    if not _LEVERS[0] <= draw.number(lever, LENGTH) <= _LEVERS[1]:
        raise DesignError(f"lever is from {_LEVERS[0] * 1e3:g} mm to {_LEVERS[1]:g} m. Check its unit.")
    return lever


def height_of(link: Ref[Assembly], ideal: NumberLike) -> Ref[Quantity]:
    return rules.height_of(PARTS, link.name, ideal)
