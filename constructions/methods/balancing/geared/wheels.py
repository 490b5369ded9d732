"""Wheels that cancel a link's K·ω: on the frame, or on the link before it."""

from collections.abc import Sequence

from constructions.expressions.units import Quantity
from constructions.methods.balancing.discs import disc_radius
from constructions.methods.balancing.geared.reduction import Reduction
from constructions.methods.balancing.geared.room import SHAFT
from constructions.methods.balancing.recipe import Balancing
from constructions.methods.balancing.rounding import whole_mm
from constructions.methods.balancing.settings import Setting
from constructions.notation import Ref, mm, point_named, rules
from constructions.values import Assembly
from constructions.wording import literal
from geodesign.geometry.vectors import Point

RATIO = Setting("ratio", "Gear ratio", 4)
SMALLER_GEARS: tuple[dict[str, float | str], ...] = ({"ratio": 2, "reach": "40 mm"}, {"ratio": 2})
"""For a small machine, on which the gear that drives the smallest pinion would reach over the other fixed pivots."""
SMALL_MACHINE = 0.2
"""Its longest link."""
_SPARE = 1.6
"""A real wheel may need this many times the ideal inertia, since real counterweights are no point masses."""
_FILL = 0.7
"""A wheel's radius over its distance from the next shaft."""
_PINION = 0.016
"""The least radius of a wheel on a shaft."""


def flywheel(
    draw: Balancing, wheel: Ref[Assembly], centre: Ref[Point], inertia: Ref[Quantity], radius: float
) -> Ref[Quantity]:
    """A link that is a disc of about that radius; the real one is sized with the counterweights. Returns its mass."""
    mass = 2 * inertia / whole_mm(radius) ** 2
    draw.add_link(
        wheel,
        [centre],
        "",
        mass=mass,
        inertia=inertia,
        masses="replace",
        weights="flywheel",
        weight_thickness=rules.disc_sheet(_SPARE * mass, mm(round(radius * 1e3, 1))),
        reach=mm(round(radius * 1.15e3)),
    )
    draw.scaffold(f"{wheel.name}_rim", rules.riding(rules.circle(centre, whole_mm(radius)), wheel))
    return mass


def step_up(
    draw: Balancing, link: str, wheel: Ref[Assembly], centres: Sequence[Ref[Point]], ratio: Ref[Quantity], belt: bool
) -> None:
    """Against the link that holds both centres, the wheel turns `ratio` times as fast: by a belt, the same way."""
    distance = rules.distance(centres[0], centres[1])
    span = _FILL * distance if belt else distance
    radii = [span * ratio / (1 + ratio), span / (1 + ratio)]
    if belt:
        draw.add_belt(f"{wheel.name}_belt", links=[link, wheel], centres=centres, radii=radii)
    else:
        draw.add_gears(f"{wheel.name}_gears", links=[link, wheel], centres=centres, radii=radii)


def wheel_on_frame(reduction: Reduction, link: str, pivot: str, K: Ref[Quantity], owner: str = "") -> None:
    """`link` turns about the fixed `pivot`, as `owner` turns elsewhere."""
    draw, owner, ratio, P = reduction.draw, owner or link, reduction.draw.input("ratio"), point_named(pivot)
    belt, at = draw.number(K) < 0, draw.value_of(P)
    wheel, W = draw.reserve(f"{owner}_wheel", Assembly), draw.reserve("W", Point)
    with draw.step(f"Gear a wheel to {owner}", clears=reduction.spent):
        inertia = draw.define(f"I_{owner}_wheel", rules.counter_inertia(-K if belt else K, ratio))
        wanted, u = _SPARE * draw.number(inertia), draw.number(ratio)
        widest = (reduction.room.free_round(at) - SHAFT) * (1 + u) / max(u, 1)
        least = _PINION * (1 + u) / min(u, 1) / (_FILL if belt else 1)
        metres = max(min(disc_radius(wanted) / _FILL, widest), least)
        degrees = reduction.room.take(at, metres, _FILL * metres)
        distance = draw.free_length(f"{W.name}_distance", metres, f"{W.name}: from {pivot}")
        angle = draw.free_angle(f"{W.name}_angle", degrees, f"{W.name}: direction")
        draw.anchor(draw.let(W, rules.polar(P, distance, angle)))
        flywheel(draw, wheel, W, inertia, _FILL * metres)
        step_up(draw, link, wheel, [P, W], ratio, belt)
    draw.tell(
        f"{literal(owner)} has K = {K}. A wheel at {W.name} that turns {'with' if belt else 'against'} it, {ratio} "
        f"times as fast, has the opposite angular momentum if its inertia is that many times less: {inertia}."
    )


def planetary_wheel(reduction: Reduction, link: str, K: Ref[Quantity]) -> None:
    """It rides half way along the link before, or about that link's own pivot if it is too large for that."""
    draw, ratio = reduction.draw, reduction.draw.input("ratio")
    joint, carrier = reduction.hinge(link)
    pivot, holder = reduction.hinge(carrier)
    length = abs(draw.mechanism.points[joint] - draw.mechanism.points[pivot])
    wheel, belt, centre = draw.reserve(f"{link}_wheel", Assembly), draw.number(K) < 0, point_named(pivot)
    with draw.step(f"Put a wheel for {link} on {carrier}"):
        inertia = draw.define(f"I_{link}_wheel", rules.counter_inertia(-K if belt else K, ratio))
        radius, u = disc_radius(_SPARE * draw.number(inertia)), draw.number(ratio)
        rides = radius < _FILL * length / 2 and length / 2 * (_FILL if belt else 1) > _PINION * (1 + u)
        if rides:
            centre = draw.let("W", rules.midpoint(point_named(joint), centre))
            draw.anchor(centre, carrier)
        mass = flywheel(draw, wheel, centre, inertia, _FILL * length / (1 + rides))
        step_up(draw, link, wheel, [point_named(joint), centre], ratio, belt)
        more = draw.define(f"K_{wheel.name}", (1 - ratio if belt else 1 + ratio) * inertia)
    reduction.load(carrier if rides else holder, rules.point_mass(mass, centre))
    reduction.owe(carrier, more)
    draw.tell(
        f"A wheel of {inertia} at {literal(centre.name)} turns {ratio} times as fast as {literal(link)} does on "
        f"{literal(carrier)}, {'the same' if belt else 'the other'} way, and cancels its K. As {literal(carrier)} "
        f"carries it round, it adds {more} to that link's K."
    )
