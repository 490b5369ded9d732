"""Counter-rotary counter-masses: each counterweight is itself the wheel that turns against its link."""

import math
from typing import NamedTuple

from constructions.expressions.syntax import quoted
from constructions.methods.balancing.discs import disc_radius, disc_sheet
from constructions.methods.balancing.draft import Balancing
from constructions.methods.balancing.geared.ledger import Ledger
from constructions.methods.balancing.geared.wheels import step_up
from constructions.methods.balancing.sizing import span_of
from constructions.wording import literal
from geodesign.mechanism.model import GROUND
from geodesign.parts.catalogue import DENSITIES

SMALLER_WHEELS: tuple[dict[str, float | str], ...] = (
    {"reach": "100 mm", "ratio": 8},
    {"reach": "160 mm", "ratio": 6},
    {"reach": "160 mm", "ratio": 8},
)
"""For a small machine, on which a wheel would reach over the pins of its link, or over another fixed pivot."""
_THINNEST = 0.003
_LEAST_REACH = 0.1
"""Nearer in, the small pulley has no room for its shaft."""
_USUAL_GROWTH, _MOST_GROWTH = 1.07, 1.5
"""A real wheel's radius over the ideal one."""
_CLEAR = 0.01
"""From the rim of a wheel to the pin of its link."""
_OWN_SHARE = 0.85
"""Of the ideal mass, that the real disc is to have. Its arm, shaft and pulley are the rest."""
_LIGHT = 0.22
"""Of the thinnest disc that reaches to the link's pin: an ideal wheel below this has no real one at the usual ratio."""
_FASTER = 6, 0.12
"""The ratio and the reach for real wheels that are too heavy or too large."""


class _CounterMass(NamedTuple):
    """Names and expressions."""

    link: str
    carrier: str
    centre: str
    mass: str
    inertia: str
    rim: str


def crcm(draw: Balancing) -> None:
    for name in draw.so_far().document.weights:  # the wheels take the place of an earlier method's counterweights
        draw.entry("weights", name).update(mass=0, inertia=0, match="nothing")
    ledger, wheels = Ledger(draw), list[_CounterMass]()
    for link in ledger.inwards():
        if len(ledger.holds[link]) > 1:
            ledger.split(link, level=True)
        else:
            wheels.append(_counter_mass(ledger, link, free=not (wheels or draw.is_set("reach"))))
    if draw.given("shape") == "real":
        draw.resizes = not any(_outweighed(ledger, wheel) for wheel in wheels)
        if not draw.resizes or any(_covers_pins(ledger, wheel) for wheel in wheels):
            _speed_up(ledger)
    for wheel in wheels:
        _size(ledger, wheel)
    ledger.finish("full")


def _draw_in(ledger: Ledger, mass: str, inertia: str) -> None:
    """Shortens the reach while the wheel would be too light for its inertia to be a disc of sheet."""
    reach = ledger.number(ledger.reach)
    while (
        reach > _LEAST_REACH
        and 2 * (spin := ledger.number(inertia)) > ledger.number(mass) * disc_radius(spin, _THINNEST) ** 2
    ):
        reach = max(round(0.8 * reach, 2), _LEAST_REACH)
        ledger.draw.change(ledger.reach, ledger.draw.length(reach))
        ledger.refresh()


def _counter_mass(ledger: Ledger, link: str, free: bool) -> _CounterMass:
    """m* r = m c and I + m c² + m* r² = u I*. The wheel turns at (1 + u)·ω of the link before, less u·ω."""
    draw, ratio, [(pin, parent)] = ledger.draw, ledger.draw.input("ratio"), ledger.holds[link].items()
    wheel, centre = draw.fresh(f"{link}_wheel"), draw.fresh("W")
    with draw.step(f"Balance {link} about {pin}", ""):
        weight = ledger.named(f"{link}_counter", f"counterweight({ledger.body(link)}, {quoted(pin)}, {ledger.reach})")
        ledger.load(link, weight)
        whole, K = ledger.settle(link)
        inertia = ledger.named(f"I_{wheel}", f"counter_inertia({K}, {ratio})")
        draw.let(centre, f"{weight}.centre")
        draw.anchor(centre, link)
        if free:
            _draw_in(ledger, f"{weight}.mass", inertia)
        draw.link(wheel, [centre], "", mass=f"{weight}.mass", inertia=inertia, masses="replace", weights="flywheel")
        written = _CounterMass(
            wheel, link, centre, f"{weight}.mass", inertia, ledger.drawn(f"{wheel}_rim", centre, "", "dashed")
        )
    draw.tell(
        f"A wheel of {{{weight}.mass}} at {centre}, {{{ledger.reach}}} from {literal(pin)}, brings the centre of "
        f"{literal(link)} and all that it carries on to that pin. Their inertia about it is then K = {{{K}}}."
    )
    with draw.step(f"Turn that wheel against {link}", ""):
        step_up(ledger, [parent, wheel], [pin, centre], f"(1 + {ratio})", belt=True)
        more = ledger.named(f"K_{wheel}", f"(1 + {ratio})*{inertia}")
    carried = f" {literal(parent)} carries {{{whole}.mass}} at {literal(pin)}, and its K grows by {{{more}}}."
    draw.tell(
        f"A belt from a pulley that is fixed to {literal(parent)} turns the wheel back {{{ratio}}} times as fast as "
        f"{literal(link)} turns, so an inertia of {{{inertia}}} cancels K." + carried * (parent != GROUND)
    )
    ledger.owe(parent, more)
    return written


def _outweighed(ledger: Ledger, wheel: _CounterMass) -> bool:
    """Whether a real wheel is so much heavier than the ideal one that it mostly has to balance itself."""
    disc = DENSITIES["steel"] * _THINNEST * math.pi * ledger.number(ledger.reach) ** 2
    return ledger.number(wheel.mass) < _LIGHT * disc


def _covers_pins(ledger: Ledger, wheel: _CounterMass) -> bool:
    """Whether it may reach over all the pins of the link that carries it, and so could lie neither under nor over."""
    furthest = ledger.number(ledger.reach) + span_of(ledger.mechanism, wheel.carrier)
    return _USUAL_GROWTH * _radius(ledger, wheel) > furthest


def _speed_up(ledger: Ledger) -> None:
    """A faster wheel can be smaller, and its small pulley then needs a longer belt."""
    draw, (ratio, reach) = ledger.draw, _FASTER
    if not draw.is_set("ratio"):
        draw.change(draw.input("ratio"), ratio)
    if not draw.is_set("reach") and ledger.number(ledger.reach) < reach:
        draw.change(ledger.reach, draw.length(reach))
    ledger.refresh()


def _radius(ledger: Ledger, wheel: _CounterMass) -> float:
    mass, spin = ledger.number(wheel.mass), ledger.number(wheel.inertia)
    return min(math.sqrt(2 * spin / mass) if mass else math.inf, disc_radius(spin, _THINNEST)) or 0.03


def _size(ledger: Ledger, wheel: _CounterMass) -> None:
    mass, radius = ledger.number(wheel.mass), _radius(ledger, wheel)
    largest = max(_MOST_GROWTH * radius, ledger.number(ledger.reach) - _CLEAR)
    ledger.draw.style(
        wheel.link, weight_thickness=disc_sheet(_OWN_SHARE * mass, radius), reach=f"{largest * 1e3:.0f} mm"
    )
    ledger.draw.change(wheel.rim, f"riding(circle({wheel.centre}, {radius * 1e3:.0f} mm), {wheel.link})")
