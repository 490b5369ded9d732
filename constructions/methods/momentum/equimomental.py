"""A four-bar's links as two or three point masses each, with the wrenches through them."""

from typing import NamedTuple

from constructions.methods.momentum.four_bar import (
    BalancedMember,
    Member,
    assemble,
    balanced_bodies,
    bodies_text,
    conjugate,
    crossed_four_bar,
)
from constructions.methods.momentum.parts import matched_parts
from constructions.methods.recipe import Construction
from constructions.methods.requirements import Only
from constructions.notation import Ref, explain, otherwise, rules
from constructions.rules.machines.momentum import Lump
from geodesign.geometry.figures import Circle
from geodesign.geometry.vectors import Point

_FIRST = {1: (75, 0), 2: (-105, 0), 3: (75, 0)}
"""Where the first of two masses is, from its link's centre."""


class _Substitutes(NamedTuple):
    places: list[Ref[Point]]
    """The first is dragged."""
    lumps: list[Ref[Lump]]


def equimomental(draw: Construction) -> None:
    count = draw.choice("count", ["two", "three"], "To a link", "Point masses")
    four_bar = crossed_four_bar(draw)
    with draw.step("Draw the circles of gyration"):
        crank, coupler, rocker = bodies = balanced_bodies(draw, four_bar)
        centres, circles = [], []
        for n, body in enumerate(bodies, 1):
            centres.append(draw.let(f"S{n}", body.home.origin))
            circles.append(draw.let(f"gyration{n}", rules.circle(centres[-1], body.rho), "", "dashed"))
        draw.tell(
            f"{bodies_text(bodies)} A link's mass m would have its inertia I if it all lay on a circle of radius ρ = "
            f"√(I/m) about its centre. Draw those: {crank.rho}, {coupler.rho} and {rocker.rho}."
        )
    kept, two, three = [*four_bar.outline, *centres, *circles], {}, {}
    for i in (1, 0, 2):
        member, body, S = four_bar.members[i], bodies[i], centres[i]
        with draw.option(), draw.step(f"Two masses for the {member.name}", keeping=kept):
            two[i] = _two(draw, member, body, S, Only(count, "two"))
        kept += two[i].places
        with draw.option(), draw.step(f"Three masses for the {member.name}", keeping=kept):
            three[i] = _three(draw, member, body, S, Only(count, "three")(circles[i]))
        kept += three[i].places
    handles = [(two[i].places[0], three[i].places[0]) for i in range(3)]
    dragged = [handle for pair in handles for handle in pair]
    with draw.step("Make the links of them and run", keeping=[*four_bar.pins, *dragged]):
        sums = [draw.define(f"body{i + 1}", rules.together(two[i].lumps + three[i].lumps)) for i in range(3)]
        links = assemble(draw, four_bar, [(each.mass, each.centre, each.inertia) for each in sums])
        masses, riding = [], []
        for n, (link, (U, X)) in enumerate(zip(links, handles, strict=True), 1):
            masses.append(draw.let(f"masses{n}", rules.point_masses(link, otherwise(U, X), count)))
            riding += [draw.let(f"riding_{each.name}", rules.riding(each, link), each.name) for each in (U, X)]
        draw.tell(
            f"Each link now gets the mass, centre and inertia of its point masses alone: the coupler {sums[1].mass} "
            f"and {sums[1].inertia}. Wherever you drag them, the general solver finds the same balance. Play the "
            "motion."
        )
    with draw.step(
        "Draw the wrenches through them",
        "A link's wrench is its momentum, on the line along which that has the link's angular momentum too. A point "
        "mass has no inertia of its own, so its wrench is simply its mass times its velocity, on the line through it.",
    ):
        wrenches = draw.let("wrenches", rules.wrench_lines(masses))
    with draw.step(
        "Add the vectors",
        "Head to tail the momenta close, and their moments cancel too: the mechanism does not shake at any speed.",
        clears=[wrenches],
    ):
        polygon = draw.let("polygon", rules.momentum_polygon(masses))
    matched_parts(draw, clears=[polygon, *dragged, *riding, *masses])


def _two(draw: Construction, member: Member, body: BalancedMember, S: Ref[Point], only: Only) -> _Substitutes:
    n, m = member.number, body.mass
    x = draw.value(f"x{n}", _FIRST[n][0], f"U{n}, along", "Point masses", "mm")
    y = draw.value(f"y{n}", _FIRST[n][1], f"U{n}, across", "Point masses", "mm")
    U = draw.let(f"U{n}", rules.within(only(body.home), x, y), style="result")
    reason = f"U{n} is on the centre of mass, so the other mass would be at infinity. Drag it away."
    axis = draw.let(f"axis{n}", explain(rules.line(S, U), reason), "", "dashed")
    R, other = conjugate(draw, n, U, axis, S, body.rho, "to_first")
    V = draw.let(f"V{n}", other, style="result")
    draw.let(f"to_second{n}", rules.segment(R, V), "")
    near = draw.define(f"near{n}", m * rules.distance(S, V) / rules.distance(U, V))
    draw.tell(
        f"Drag U{n} anywhere; it is a = {rules.distance(S, U)} from S{n}. A second mass at the distance b beyond S{n} "
        f"keeps the centre if, by the lever rule, U{n} has m·b/(a + b) and it has the rest. Their inertia is then "
        f"m·a·b, so a·b must be ρ². The perpendicular at S{n} meets the circle in R{n}, and a right angle there finds "
        f"V{n} at just that b = {rules.distance(S, V)}. U{n} gets {near}, and V{n} {m - near}."
    )
    return _Substitutes([U, V], [rules.lump(near, U), rules.lump(m - near, V)])


def _three(
    draw: Construction, member: Member, body: BalancedMember, S: Ref[Point], gyration: Ref[Circle]
) -> _Substitutes:
    n = member.number
    ring = draw.define(f"ring{n}", gyration)
    X = draw.let(f"X{n}", rules.on(ring, 60), style="result")
    draw.let(f"diameter{n}", rules.segment(X, 2 * S - X), "")
    compass = draw.let(f"compass{n}", rules.circle(2 * S - X, body.rho), "")
    Y = draw.let(f"Y{n}", rules.intersection(ring, compass, -1), style="result")
    Z = draw.let(f"Z{n}", rules.intersection(ring, compass, 1), style="result")
    draw.tell(
        f"Drag X{n} round the circle. With the same radius, draw a circle about the opposite point. It cuts the first "
        f"in Y{n} and Z{n}, 120° from X{n}. Each of the three gets a third of the mass, {body.mass / 3}. Being evenly "
        "spaced they keep the centre, and being on the circle the inertia."
    )
    return _Substitutes([X, Y, Z], [rules.lump(body.mass / 3, place) for place in (X, Y, Z)])
