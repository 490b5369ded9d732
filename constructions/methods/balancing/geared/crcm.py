"""Counter-rotary counter-masses: each counterweight is itself the wheel that turns against its link."""

import math
from typing import NamedTuple

from constructions.expressions.units import Quantity
from constructions.methods.balancing.discs import disc_radius, disc_sheet
from constructions.methods.balancing.geared.reduction import Reduction
from constructions.methods.balancing.geared.wheels import step_up
from constructions.methods.balancing.recipe import Balancing
from constructions.methods.balancing.rounding import whole_mm
from constructions.methods.balancing.sizing import span_of
from constructions.notation import Ref, point_named, rules
from constructions.values import Assembly
from constructions.wording import literal
from geodesign.geometry.vectors import Point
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
    link: Ref[Assembly]
    carrier: str
    centre: Ref[Point]
    mass: Ref[Quantity]
    inertia: Ref[Quantity]
    rim: Ref[object]


def crcm(draw: Balancing) -> None:
    for name in draw.start.document.weights:  # the wheels take the place of an earlier method's counterweights
        draw.empty_weight(name, inertia_too=True)
    reduction, wheels = Reduction(draw), list[_CounterMass]()
    for link in reduction.inwards():
        if len(reduction.holds[link]) > 1:
            reduction.split(link, level=True)
        else:
            wheels.append(_counter_mass(reduction, link, free=not (wheels or draw.is_set("reach"))))
    if draw.real:
        draw.resizes = not any(_outweighed(draw, wheel) for wheel in wheels)
        if not draw.resizes or any(_covers_pins(draw, wheel) for wheel in wheels):
            _speed_up(draw)
    for wheel in wheels:
        _size(draw, wheel)
    reduction.finish("full")


def _reach(draw: Balancing) -> float:
    return draw.number(draw.input("reach"))


def _draw_in(draw: Balancing, mass: Ref[Quantity], inertia: Ref[Quantity]) -> None:
    """Shortens the reach while the wheel would be too light for its inertia to be a disc of sheet."""
    reach = _reach(draw)
    while (
        reach > _LEAST_REACH
        and 2 * (spin := draw.number(inertia)) > draw.number(mass) * disc_radius(spin, _THINNEST) ** 2
    ):
        reach = max(round(0.8 * reach, 2), _LEAST_REACH)
        draw.change(draw.input("reach"), draw.length(reach))


def _counter_mass(reduction: Reduction, link: str, free: bool) -> _CounterMass:
    """m* r = m c and I + m c² + m* r² = u I*. The wheel turns at (1 + u)·ω of the link before, less u·ω."""
    draw, ratio, [(pin, parent)] = reduction.draw, reduction.draw.input("ratio"), reduction.holds[link].items()
    wheel, P = draw.reserve(f"{link}_wheel", Assembly), point_named(pin)
    with draw.step(f"Balance {link} about {pin}"):
        weight = draw.define(f"{link}_counter", rules.counterweight(reduction.body(link), P, reduction.reach))
        reduction.load(link, weight)
        whole, K = reduction.settle(link)
        inertia = draw.define(f"I_{wheel.name}", rules.counter_inertia(K, ratio))
        W = draw.let("W", weight.centre)
        draw.anchor(W, link)
        if free:
            _draw_in(draw, weight.mass, inertia)
        draw.add_link(wheel, [W], "", mass=weight.mass, inertia=inertia, masses="replace", weights="flywheel")
        rim = draw.scaffold(f"{wheel.name}_rim", W)
    draw.tell(
        f"A wheel of {weight.mass} at {W.name}, {reduction.reach} from {literal(pin)}, brings the centre of "
        f"{literal(link)} and all that it carries on to that pin. Their inertia about it is then K = {K}."
    )
    with draw.step(f"Turn that wheel against {link}"):
        step_up(draw, parent, wheel, [P, W], 1 + ratio, belt=True)
        more = draw.define(f"K_{wheel.name}", (1 + ratio) * inertia)
    carried = (
        f"{literal(parent)} carries {whole.mass} at {literal(pin)}. Its own turning drives the wheel {1 + ratio} "
        f"times as fast, so its K grows by {more}."
    )
    draw.tell(
        f"A belt from a pulley that is fixed to {literal(parent)} turns the wheel back {ratio} times as fast as "
        f"{literal(link)} turns. So an inertia that many times less than K, {inertia}, cancels that link's angular "
        "momentum." + carried * (parent != GROUND)
    )
    reduction.owe(parent, more)
    return _CounterMass(wheel, link, W, weight.mass, inertia, rim)


def _outweighed(draw: Balancing, wheel: _CounterMass) -> bool:
    """Whether a real wheel is so much heavier than the ideal one that it mostly has to balance itself."""
    disc = DENSITIES["steel"] * _THINNEST * math.pi * _reach(draw) ** 2
    return draw.number(wheel.mass) < _LIGHT * disc


def _covers_pins(draw: Balancing, wheel: _CounterMass) -> bool:
    """Whether it may reach over all the pins of the link that carries it, and so could lie neither under nor over."""
    return _USUAL_GROWTH * _radius(draw, wheel) > _reach(draw) + span_of(draw.mechanism, wheel.carrier)


def _speed_up(draw: Balancing) -> None:
    """A faster wheel can be smaller, and its small pulley then needs a longer belt."""
    ratio, reach = _FASTER
    if not draw.is_set("reach") and _reach(draw) < reach:
        draw.change(draw.input("reach"), draw.length(reach))
    if not draw.is_set("ratio"):
        draw.change(draw.input("ratio"), ratio)


def _radius(draw: Balancing, wheel: _CounterMass) -> float:
    mass, spin = draw.number(wheel.mass), draw.number(wheel.inertia)
    return min(math.sqrt(2 * spin / mass) if mass else math.inf, disc_radius(spin, _THINNEST)) or 0.03


def _size(draw: Balancing, wheel: _CounterMass) -> None:
    mass, radius = draw.number(wheel.mass), _radius(draw, wheel)
    largest = max(_MOST_GROWTH * radius, _reach(draw) - _CLEAR)
    draw.style(wheel.link, weight_thickness=disc_sheet(_OWN_SHARE * mass, radius), reach=whole_mm(largest))
    draw.change(wheel.rim, rules.riding(rules.circle(wheel.centre, whole_mm(radius)), wheel.link))
