"""Repeats a link's angle on a shaft at the pivot of the link before it, and so on in to the frame."""

import math
from collections.abc import Callable
from typing import NamedTuple

from constructions.expressions.syntax import quoted
from constructions.methods.balancing.geared.ledger import Ledger
from constructions.methods.balancing.geared.room import FLAT, SHAFT
from constructions.methods.balancing.geared.wheels import wheel_on_frame
from constructions.wording import literal
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import direction, dot, rotor
from geodesign.mechanism.model import GROUND

_LEAST_WHEEL = 0.02
"""The radius of the smallest gear or pulley that has room for its bore and its bolts."""


class Carriage(NamedTuple):
    """`shaft`, at `pivot`, is to turn as `source` does at `joint`. Both pins are on `carrier`."""

    source: str
    joint: str
    carrier: str
    pivot: str
    shaft: str
    swing: tuple[float, float]
    """Of `source` against `carrier`."""

    @property
    def length(self) -> str:
        return f"distance({quoted(self.joint)}, {quoted(self.pivot)})"


Relay = Callable[[Ledger, Carriage], str]
"""Adds all but the shaft itself, and says what it has added."""


def by_belt(ledger: Ledger, span: Carriage) -> str:
    radius = f"min(max({span.length}/6, 24 mm), 0.35*{span.length})"
    name, links = ledger.draw.fresh(f"{span.shaft}_belt"), [span.source, span.shaft]
    ledger.draw.element("belts", name, links=links, centres=[span.joint, span.pivot], radii=[radius, radius])
    return f"A belt round two equal pulleys on {literal(span.carrier)}"


def by_wheels(ledger: Ledger, span: Carriage) -> str:
    """A belt that goes right round would fit few lengths of link, so there it is gears."""
    if span.swing[1] < FLAT:
        return by_belt(ledger, span)
    draw, radii = ledger.draw, [f"{span.length}/4"] * 2
    idler, middle = draw.fresh(f"{span.shaft}_idler"), draw.fresh("M")
    draw.let(middle, f"midpoint({quoted(span.joint)}, {quoted(span.pivot)})")
    draw.anchor(middle, span.carrier)
    draw.link(idler, [middle], "", masses="replace", weights="none")
    for link, centre in ((span.source, span.joint), (span.shaft, span.pivot)):
        draw.element("gears", draw.fresh(f"{idler}_gears"), links=[link, idler], centres=[centre, middle], radii=radii)
    return f"A train of three equal gears on {literal(span.carrier)}"


def by_parallelogram(ledger: Ledger, span: Carriage) -> str:
    """It is square in the middle of its swing. One that would go flat gets a second, a quarter turn on."""
    draw, (middle, width) = ledger.draw, span.swing
    joint, pivot = (ledger.value(quoted(point)) for point in (span.joint, span.pivot))
    own = [ledger.mechanism.points[p] for p in link.points] if (link := ledger.mechanism.link.get(span.source)) else []
    lean = dot(sum(own, 0j) - len(own) * joint, 1j * direction(pivot, joint) * rotor(-middle))
    if width < FLAT:
        arm, angles = max(0.35 * abs(joint - pivot), 2.5 * SHAFT), [math.copysign(90, -lean) - math.degrees(middle)]
    else:
        # The outer pins must clear the carrier and its counterweight as they go round.
        arm, angles = 1.7 * max(abs(joint - pivot), ledger.number(ledger.reach)) + SHAFT, [45, -45]
    size = ledger.length(f"{span.shaft}_arm", f"Arm of {span.shaft}", arm)
    heading = f"line({quoted(span.pivot)}, {quoted(span.joint)}).angle"
    for angle in angles:
        near, far, tie = draw.fresh("E"), draw.fresh("F"), draw.fresh(f"{span.shaft}_tie")
        draw.let(near, f"polar({quoted(span.joint)}, {size}, {heading} + {angle:.0f}°)".replace("+ -", "- "))
        draw.let(far, f"{near} - {quoted(span.joint)} + {quoted(span.pivot)}")
        draw.anchor(near, span.source)
        draw.anchor(far, span.shaft)
        draw.link(tie, [far, near], "", masses="replace", weights="none")
    if width < FLAT:
        return f"A parallelogram on {literal(span.carrier)}"
    return f"One parallelogram on {literal(span.carrier)} would go flat, so a pair of them, a quarter turn apart,"


def _too_short_for_wheels(ledger: Ledger, span: Carriage) -> bool:
    radius = ledger.number(span.length) * (0.35 if span.swing[1] < FLAT else 0.25)
    return ledger.draw.given("shape") == "real" and radius < _LEAST_WHEEL - COINCIDENT


def repeat_on_frame(ledger: Ledger, link: str, relay: Relay, hinge: tuple[str, str] | None = None) -> tuple[str, str]:
    """The shaft that turns as `link` does, and its fixed pivot."""
    draw, shaft = ledger.draw, link
    joint, carrier = hinge or ledger.hinge(link)
    while carrier != GROUND:
        pivot, holder = ledger.hinge(carrier)
        span = Carriage(shaft, joint, carrier, pivot, draw.fresh(f"{link}_shaft"), ledger.room.swing(link, carrier))
        own = by_parallelogram if relay is by_wheels and _too_short_for_wheels(ledger, span) else relay
        with draw.step(f"Repeat the angle of {link} at {pivot}", ""):
            draw.link(span.shaft, [pivot], "", masses="replace", weights="discs" if own is by_parallelogram else "none")
            means = own(ledger, span)
        why = f"{literal(carrier)} is too short to carry real wheels. " * (own is not relay)
        draw.tell(f"{why}{means} makes a shaft at {literal(pivot)} turn just as {literal(link)} does.")
        shaft, joint, carrier = span.shaft, pivot, holder
    return shaft, joint


def cancel_on_frame(ledger: Ledger, link: str, K: str, relay: Relay) -> None:
    shaft, pivot = repeat_on_frame(ledger, link, relay)
    wheel_on_frame(ledger, shaft, pivot, K, link)
