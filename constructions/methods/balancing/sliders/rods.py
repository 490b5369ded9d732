"""Steps that several methods take on a connecting rod."""

from typing import NamedTuple

from constructions.expressions.units import Quantity
from constructions.methods.balancing.recipe import Balancing, Match
from constructions.methods.balancing.recognising import SliderCrank
from constructions.methods.link_bodies import in_frame
from constructions.notation import Ref, link_named, require, rules
from constructions.wording import literal
from geodesign.geometry.figures import Line
from geodesign.geometry.tolerances import CLOSURE
from geodesign.geometry.vectors import Point


def along(start: Ref[Point], point: Ref[Point], end: Ref[Point]) -> Ref[Quantity]:
    """How far `point` is from `start`, measured towards `end`."""
    return in_frame(point, rules.pose(start, end)).x


class LoadedRod(NamedTuple):
    """A rod with the ram's mass at its end."""

    centre: Ref[Point]
    mass: Ref[Quantity]
    sliding: Ref[Quantity]
    """The share of that mass that slides."""


def loaded_rod(draw: Balancing, machine: SliderCrank, spin: Ref[Quantity] | None = None) -> LoadedRod:
    """`spin` is reserved for the rod's K = I + m·c·(c − l), with its centre on its line."""
    (_, A, B), rod = machine.pins, link_named(machine.rod)
    nothing = "no mass slides, so a counterweight on the crank is enough."
    with draw.step("Find the mass that slides"):
        bare = draw.machine()
        body = draw.define(f"{machine.rod}_body", rules.body(bare, rod))
        mass = draw.define("rod_and_ram", body.mass + rules.body(bare, link_named(machine.ram)).mass)
        R = draw.define("R", require(mass > 0, B + (body.centre - B) * (body.mass / mass), nothing))
        near, length = rules.distance(A, R), rules.distance(A, B)
        sliding = draw.define("sliding_mass", require(near / length > CLOSURE, mass * near / length, nothing))
        if spin:
            draw.let(spin, rules.inertia(body, A) - body.mass * along(A, body.centre, B) * length, style="hidden")
        draw.let(f"{R.name}_mark", rules.riding(R, rod), R.name)
    draw.tell(
        f"With {literal(machine.ram)} counted at {literal(machine.B)}, {literal(machine.rod)} weighs {mass} and has "
        f"its centre at {R.name}. By the lever rule {sliding} of that moves as {literal(machine.B)} does, and the rest "
        f"as {literal(machine.A)}."
    )
    return LoadedRod(R, mass, sliding)


def centre_on_line(
    draw: Balancing, link: str, pin: Ref[Point], line: Ref[Line], reach: Ref[Quantity], match: Match = "nothing"
) -> None:
    """A weight beside `pin` that brings the link's centre on to `line`, if it is off that."""
    own = draw.mechanism.link[link]
    at = draw.mechanism.frames[link].place(own.centre)
    if not own.mass or abs(at - draw.value_of(line).foot(at)) <= CLOSURE * draw.mechanism.size:
        return
    with draw.step(f"Centre {link} on its line"):
        body = draw.define(f"{link}_bare", rules.body(draw.machine(), link_named(link)))
        aside = draw.define(f"{link}_aside", in_frame(body.centre, rules.pose(pin.x, pin.y, line.angle)).y)
        place, mass = rules.polar(pin, reach, line.angle - rules.atan2(aside, 0)), body.mass * rules.abs(aside) / reach
        draw.weight(link, place, require(reach > 0, mass, "the counterweights need a reach above zero."), match=match)
    draw.tell(
        f"The centre of {literal(link)} is {rules.abs(aside)} off its line, which nothing that follows could cancel. "
        f"{mass} beside {literal(pin.name)} brings it there."
    )
