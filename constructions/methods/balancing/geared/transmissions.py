"""Repeats a link's angle on a shaft at the pivot of the link before it, and so on in to the frame."""

import math
from collections.abc import Callable
from typing import NamedTuple

from constructions.expressions.units import Quantity
from constructions.methods.balancing.geared.reduction import Reduction
from constructions.methods.balancing.geared.room import FLAT, SHAFT
from constructions.methods.balancing.geared.wheels import wheel_on_frame
from constructions.methods.balancing.recipe import Balancing
from constructions.notation import Ref, deg, mm, point_named, rules
from constructions.values import Assembly
from constructions.wording import literal
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Point, direction, dot, rotor
from geodesign.mechanism.model import GROUND

_LEAST_WHEEL = 0.02
"""The radius of the smallest gear or pulley that has room for its bore and its bolts."""


class ShaftPair(NamedTuple):
    """`shaft`, at `pivot`, is to turn as `source` does at `joint`. Both pins are on `carrier`."""

    source: str
    joint: Ref[Point]
    carrier: str
    pivot: Ref[Point]
    shaft: str
    swing: tuple[float, float]
    """Of `source` against `carrier`."""

    @property
    def length(self) -> Ref[Quantity]:
        return rules.distance(self.joint, self.pivot)


Transmission = Callable[[Reduction, ShaftPair], str]
"""Adds all but the shaft itself, and says what it has added."""


def by_belt(reduction: Reduction, pair: ShaftPair) -> str:
    radius = rules.min(rules.max(pair.length / 6, mm(24)), 0.35 * pair.length)
    links, centres = [pair.source, pair.shaft], [pair.joint, pair.pivot]
    reduction.draw.add_belt(f"{pair.shaft}_belt", links=links, centres=centres, radii=[radius, radius])
    return f"A belt round two equal pulleys on {literal(pair.carrier)}"


def by_wheels(reduction: Reduction, pair: ShaftPair) -> str:
    """A belt that goes right round would fit few lengths of link, so there it is gears."""
    if pair.swing[1] < FLAT:
        return by_belt(reduction, pair)
    draw, radii = reduction.draw, [pair.length / 4] * 2
    middle = draw.let("M", rules.midpoint(pair.joint, pair.pivot))
    draw.anchor(middle, pair.carrier)
    idler = draw.add_link(f"{pair.shaft}_idler", [middle], "", masses="replace", weights="none")
    for link, centre in ((pair.source, pair.joint), (pair.shaft, pair.pivot)):
        draw.add_gears(f"{idler.name}_gears", links=[link, idler], centres=[centre, middle], radii=radii)
    return f"A train of three equal gears on {literal(pair.carrier)}"


def by_parallelogram(reduction: Reduction, pair: ShaftPair) -> str:
    """It is square in the middle of its swing. One that would go flat gets a second, a quarter turn on."""
    draw, (middle, width) = reduction.draw, pair.swing
    joint, pivot = draw.value_of(pair.joint), draw.value_of(pair.pivot)
    own = [draw.mechanism.points[p] for p in link.points] if (link := draw.mechanism.link.get(pair.source)) else []
    lean = dot(sum(own, 0j) - len(own) * joint, 1j * direction(pivot, joint) * rotor(-middle))
    if width < FLAT:
        arm, angles = max(0.35 * abs(joint - pivot), 2.5 * SHAFT), [math.copysign(90, -lean) - math.degrees(middle)]
    else:
        # The outer pins must clear the carrier and its counterweight as they go round.
        arm, angles = 1.7 * max(abs(joint - pivot), draw.number(reduction.reach)) + SHAFT, [45, -45]
    size = draw.free_length(f"{pair.shaft}_arm", arm, f"Arm of {pair.shaft}")
    heading = rules.line(pair.pivot, pair.joint).angle
    ties = []
    for angle in angles:
        turn = deg(round(abs(angle)))
        near = draw.let("E", rules.polar(pair.joint, size, heading - turn if angle < 0 else heading + turn))
        far = draw.let("F", near - pair.joint + pair.pivot)
        ties.append(f"{near.name}–{far.name}")
        draw.anchor(near, pair.source)
        draw.anchor(far, pair.shaft)
        draw.add_link(f"{pair.shaft}_tie", [far, near], "", masses="replace", weights="none")
    carrier, tied = literal(pair.carrier), " and ".join(ties)
    if width < FLAT:
        return f"A parallelogram on {carrier}, closed by the tie {tied},"
    return f"One parallelogram on {carrier} would go flat, so a pair with the ties {tied}, a quarter turn apart,"


def _too_short_for_wheels(draw: Balancing, pair: ShaftPair) -> bool:
    radius = draw.number(pair.length) * (0.35 if pair.swing[1] < FLAT else 0.25)
    return draw.real and radius < _LEAST_WHEEL - COINCIDENT


def repeat_on_frame(
    reduction: Reduction, link: str, transmission: Transmission, hinge: tuple[str, str] | None = None
) -> tuple[str, str]:
    """The shaft that turns as `link` does, and its fixed pivot."""
    draw, shaft = reduction.draw, link
    joint, carrier = hinge or reduction.hinge(link)
    while carrier != GROUND:
        pivot, holder = reduction.hinge(carrier)
        repeater, swing = draw.reserve(f"{link}_shaft", Assembly), reduction.room.swing(link, carrier)
        pair = ShaftPair(shaft, point_named(joint), carrier, point_named(pivot), repeater.name, swing)
        own = by_parallelogram if transmission is by_wheels and _too_short_for_wheels(draw, pair) else transmission
        with draw.step(f"Repeat the angle of {link} at {pivot}"):
            draw.add_link(
                repeater, [pivot], "", masses="replace", weights="discs" if own is by_parallelogram else "none"
            )
            means = own(reduction, pair)
        why = f"{literal(carrier)} is too short to carry real wheels. " * (own is not transmission)
        draw.tell(f"{why}{means} makes a shaft at {literal(pivot)} turn just as {literal(link)} does.")
        shaft, joint, carrier = pair.shaft, pivot, holder
    return shaft, joint


def cancel_on_frame(reduction: Reduction, link: str, K: Ref[Quantity], transmission: Transmission) -> None:
    shaft, pivot = repeat_on_frame(reduction, link, transmission)
    wheel_on_frame(reduction, shaft, pivot, K, link)
