"""Steps that several methods take on a connecting rod."""

from constructions.expressions.syntax import quoted
from constructions.methods.balancing.draft import Balancing
from constructions.wording import literal
from geodesign.geometry.tolerances import CLOSURE


def along(start: str, point: str, end: str) -> str:
    """An expression for how far `point` is from `start`, measured towards `end`."""
    return f"carried({point}, pose({start}, {end}), pose(0, 0, 0)).x"


def rod_centre(draw: Balancing, rod: str, ram: str, start: str, end: str, spin: str = "") -> tuple[str, str, str]:
    """Names the centre of the rod with the ram's mass at its end, their mass, and the share of it that slides.

    `spin` is a name for the rod's K = I + m·c·(c − l), with its centre on its line.
    """
    centre, body, mass, share = map(draw.fresh, ("R", f"{rod}_body", "rod_and_ram", "sliding_mass"))
    A, B = quoted(start), quoted(end)
    with draw.step(
        "Find the mass that slides",
        f"With {literal(ram)} counted at {literal(end)}, {literal(rod)} weighs {{{mass}}} and has its centre at "
        f"{centre}. By the lever rule {{{share}}} of that moves as {literal(end)} does, and the rest as "
        f"{literal(start)}.",
    ):
        machine = draw.machine()
        draw.compute(**{body: f"body({machine}, {quoted(rod)})"})
        draw.compute(**{mass: f"{body}.mass + body({machine}, {quoted(ram)}).mass"})
        nothing = "'no mass slides, so a counterweight on the crank is enough.'"
        draw.compute(**{centre: f"require({mass} > 0, {B} + ({body}.centre - {B})*({body}.mass/{mass}), {nothing})"})
        lever = f"distance({A}, {centre})/distance({A}, {B})"
        draw.compute(**{share: f"require({lever} > {CLOSURE:g}, {mass}*{lever}, {nothing})"})
        if spin:
            moment = f"{body}.mass*{along(A, f'{body}.centre', B)}"
            draw.compute(**{spin: f"inertia({body}, {A}) - {moment}*distance({A}, {B})"})
        draw.let(draw.fresh(f"{centre}_mark"), f"riding({centre}, {quoted(rod)})", centre)
    return centre, mass, share


def centre_on_line(draw: Balancing, link: str, pin: str, line: str, reach: str, match: str = "nothing") -> None:
    """A weight beside `pin` that brings the link's centre on to `line`, if it is off that."""
    own = draw.mechanism.link[link]
    at = draw.mechanism.frames[link].place(own.centre)
    if not own.mass or abs(at - draw.value_of(line).foot(at)) <= CLOSURE * draw.mechanism.size:
        return
    body, aside = draw.fresh(f"{link}_bare"), draw.fresh(f"{link}_aside")
    mass = f"{body}.mass*abs({aside})/{reach}"
    with draw.step(
        f"Centre {link} on its line",
        f"The centre of {literal(link)} is {{abs({aside})}} off its line, which nothing that follows could cancel. "
        f"{{{mass}}} beside {literal(pin)} brings it there.",
    ):
        draw.compute(**{body: f"body({draw.machine()}, {quoted(link)})"})
        axis = f"pose({quoted(pin)}.x, {quoted(pin)}.y, {line}.angle)"
        draw.compute(**{aside: f"carried({body}.centre, {axis}, pose(0, 0, 0)).y"})
        place = f"polar({quoted(pin)}, {reach}, {line}.angle - atan2({aside}, 0))"
        draw.weight(
            link, place, f"require({reach} > 0, {mass}, 'the counterweights need a reach above zero.')", match=match
        )
