"""Wheels that cancel a link's K·ω: on the frame, or on the link before it."""

from constructions.expressions.syntax import quoted
from constructions.methods.balancing.discs import disc_radius, disc_sheet
from constructions.methods.balancing.geared.ledger import Ledger
from constructions.methods.balancing.geared.room import SHAFT
from constructions.methods.balancing.method import Setting
from constructions.wording import literal

RATIO = Setting("ratio", "Gear ratio", 4)
_SPARE = 1.6
"""A real wheel may need this many times the ideal inertia, since real counterweights are no point masses."""
_FILL = 0.7
"""A wheel's radius over its distance from the next shaft."""
_PINION = 0.016
"""The least radius of a wheel on a shaft."""


def flywheel(ledger: Ledger, name: str, centre: str, inertia: str, radius: float) -> str:
    """A link that is a disc of about that radius; the real one is sized with the counterweights. Returns its mass."""
    mass = f"2*{inertia}/({radius * 1e3:.0f} mm)^2"
    ledger.draw.link(
        name,
        [centre],
        "",
        mass=mass,
        inertia=inertia,
        masses="replace",
        weights="flywheel",
        weight_thickness=disc_sheet(_SPARE * ledger.number(mass), radius),
        reach=f"{radius * 1.15e3:.0f} mm",
    )
    ledger.drawn(f"{name}_rim", f"riding(circle({quoted(centre)}, {radius * 1e3:.0f} mm), {name})", "", "dashed")
    return mass


def step_up(ledger: Ledger, links: list[str], centres: list[str], ratio: str, belt: bool) -> None:
    """Against the link that holds both centres, the second turns `ratio` times as fast: by a belt, the same way."""
    span = f"{f'{_FILL}*' * belt}distance({', '.join(map(quoted, centres))})"
    radii = [f"{span}*{ratio}/(1 + {ratio})", f"{span}/(1 + {ratio})"]
    name = ledger.draw.fresh(f"{links[1]}_{'belt' if belt else 'gears'}")
    ledger.draw.element("belts" if belt else "gears", name, links=links, centres=centres, radii=radii)


def wheel_on_frame(ledger: Ledger, link: str, pivot: str, K: str, owner: str = "") -> None:
    """`link` turns about the fixed `pivot`, as `owner` turns elsewhere."""
    draw, owner, ratio = ledger.draw, owner or link, ledger.draw.input("ratio")
    spare, at = ledger.number(K), ledger.value(quoted(pivot))
    wheel, centre, inertia = (draw.fresh(stem) for stem in (f"{owner}_wheel", "W", f"I_{owner}_wheel"))
    belt = spare < 0
    with draw.step(
        f"Gear a wheel to {owner}",
        f"K is {{{K}}}, so a wheel of {{{inertia}}} at {centre} cancels it by turning "
        f"{'with' if belt else 'against'} {literal(owner)}, {{{ratio}}} times as fast.",
        clears=ledger.spent,
    ):
        draw.compute(**{inertia: f"counter_inertia({'-' * belt}{K}, {ratio})"})
        wanted, u = _SPARE * ledger.number(inertia), ledger.number(ratio)
        widest = (ledger.room.free_round(at) - SHAFT) * (1 + u) / max(u, 1)
        least = _PINION * (1 + u) / min(u, 1) / (_FILL if belt else 1)
        distance = max(min(disc_radius(wanted) / _FILL, widest), least)
        angle = ledger.room.take(at, distance, _FILL * distance)
        place = (
            ledger.length(f"{centre}_distance", f"{centre}: from {pivot}", distance),
            ledger.angle(f"{centre}_angle", f"{centre}: direction", angle),
        )
        draw.let(centre, f"polar({quoted(pivot)}, {', '.join(place)})")
        draw.anchor(centre)
        flywheel(ledger, wheel, centre, inertia, _FILL * distance)
        step_up(ledger, [link, wheel], [pivot, centre], ratio, belt)


def planetary_wheel(ledger: Ledger, link: str, K: str) -> None:
    """It rides half way along the link before, or about that link's own pivot if it is too large for that."""
    draw, ratio = ledger.draw, ledger.draw.input("ratio")
    joint, carrier = ledger.hinge(link)
    pivot, holder = ledger.hinge(carrier)
    length = abs(ledger.mechanism.points[joint] - ledger.mechanism.points[pivot])
    wheel, inertia, belt = draw.fresh(f"{link}_wheel"), draw.fresh(f"I_{link}_wheel"), ledger.number(K) < 0
    with draw.step(f"Put a wheel for {link} on {carrier}", ""):
        draw.compute(**{inertia: f"counter_inertia({'-' * belt}{K}, {ratio})"})
        radius, u = disc_radius(_SPARE * ledger.number(inertia)), ledger.number(ratio)
        rides = radius < _FILL * length / 2 and length / 2 * (_FILL if belt else 1) > _PINION * (1 + u)
        centre = draw.fresh("W") if rides else pivot
        if rides:
            draw.let(centre, f"midpoint({quoted(joint)}, {quoted(pivot)})")
            draw.anchor(centre, carrier)
        mass = flywheel(ledger, wheel, centre, inertia, _FILL * length / (1 + rides))
        step_up(ledger, [link, wheel], [joint, centre], ratio, belt)
        more = ledger.named(f"K_{wheel}", f"(1 {'-' if belt else '+'} {ratio})*{inertia}")
    ledger.load(carrier if rides else holder, f"point_mass({mass}, {quoted(centre)})")
    ledger.owe(carrier, more)
    draw.tell(
        f"A wheel of {{{inertia}}} at {literal(centre)} turns {{{ratio}}} times as fast as {literal(link)} does on "
        f"{literal(carrier)}, {'the same' if belt else 'the other'} way, and cancels its K. As {literal(carrier)} "
        f"carries it round, it adds {{{more}}} to that link's K."
    )
