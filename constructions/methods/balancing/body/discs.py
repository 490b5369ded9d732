"""A steered disc, and the actuators that hold it."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence

from constructions.errors import DesignError
from constructions.expressions.units import Dimension, Quantity
from constructions.methods.balancing.body.layout import DENSITY
from constructions.methods.balancing.recipe import Balancing, LinkLike
from constructions.notation import PI, Ref, mm, rules, with_unit
from constructions.rules.balancing.body import Actuators
from constructions.values import Assembly
from geodesign.balancing.body.steering import BalancingBody
from geodesign.geometry.vectors import Point

_SANE = 1e-12, 1e12
"""The range of a mass or an inertia for which a disc can be sized."""
_Points = Sequence[Ref[Point]]


def given(draw: Balancing, setting: str, dimension: Dimension) -> float | None:
    if not draw.is_set(setting):
        return None
    if not _SANE[0] < (value := draw.number(draw.input(setting), dimension)) < _SANE[1]:
        raise DesignError(f"the body's {setting} must be a number above zero.")
    return value


def steered_disc(
    draw: Balancing,
    stem: LinkLike,
    points: _Points,
    motion: Ref[BalancingBody],
    mass: Ref[Quantity],
    inertia: Ref[Quantity],
) -> Ref[Assembly]:
    """Its centre is the first of the points."""
    per_thickness = with_unit(DENSITY, "kg/m³") * PI * 2 * inertia / mass
    disc = draw.add_link(
        stem,
        points,
        mass=mass,
        centre=[0, 0],
        inertia=inertia,
        shape="disc",
        masses="replace",
        weights="none",
        material="steel",
        width=2 * rules.sqrt(2 * inertia / mass),
        thickness=rules.max(rules.round(mass / per_thickness / mm(1)), 1) * mm(1),
    )
    draw.look(draw.add_steered("control", link=disc, point=points[0], steering=motion), None, "hidden")
    return disc


def three_round(
    draw: Balancing, letter: str, centre: Ref[Point], radius: float, first: complex
) -> Iterator[Ref[Point]]:
    """`first` is in radii."""
    for index in range(3):
        at = first * cmath.rect(radius, math.tau * (index / 3 + 1 / 4))
        x, y = (draw.length(round(part, 3 if radius > 0.02 else 6)) for part in (at.real, at.imag))
        yield draw.let(f"{letter}{index + 1}", rules.within(rules.pose(centre.x, centre.y, 0), x, y))


def add_struts(
    draw: Balancing, motion: Ref[BalancingBody], body: Ref[Assembly], feet: Iterable[Ref[Point]], heads: _Points
) -> tuple[Ref[Actuators], str]:
    """With the words for what they must do."""
    ends = [end for pair in zip(feet, heads, strict=True) for end in pair]
    for foot in ends[::2]:
        draw.anchor(foot)
    struts = draw.let("struts", rules.actuators(motion, body, ends), "")
    strokes = "{}, {} and {}".format(*(rules.stroke(struts, number) for number in (1, 2, 3)))
    forces = "{}, {} and {}".format(*(rules.peak_force(struts, number) for number in (1, 2, 3)))
    return struts, f"Their strokes are {strokes}, and their forces reach {forces}."
