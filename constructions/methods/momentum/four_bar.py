"""The balanced crossed four-bar on which wrenches and point masses are shown."""

from collections.abc import Sequence
from typing import NamedTuple

from constructions.expressions.units import Quantity
from constructions.methods.link_bodies import link_centre
from constructions.methods.recipe import Construction, Shown
from constructions.notation import Ref, otherwise, require, rules
from constructions.values import Assembly
from geodesign.geometry.figures import Line, Pose
from geodesign.geometry.vectors import Point


class Member(NamedTuple):
    number: int
    name: str
    start: Ref[Point]
    end: Ref[Point]


class CrossedFourBar(NamedTuple):
    short: Ref[Quantity]
    long: Ref[Quantity]
    pins: Sequence[Ref[Point]]
    members: Sequence[Member]
    outline: Shown


class BalancedMember(NamedTuple):
    mass: Ref[Quantity]
    along: Ref[Quantity]
    """Its centre's distance from its first pin."""
    home: Ref[Pose]
    """A frame at that centre."""
    inertia: Ref[Quantity]
    rho: Ref[Quantity]
    """The radius of gyration."""


def crossed_four_bar(draw: Construction) -> CrossedFourBar:
    short = draw.value("short", 100, "Crank, rocker", "Four-bar", "mm")
    long = draw.value("long", 300, "Coupler, frame", "Four-bar", "mm")
    start = draw.value("start", 110, "Crank's angle", "Four-bar", "°", range=[20, 160])
    with draw.step(
        "Draw a crossed four-bar",
        f"The frame AD is {long} long, and the crank AB {short}. Strike an arc of {long} about B, for the coupler, "
        f"and one of {short} about D, for the rocker. Take the crossing C for which the coupler crosses the frame. "
        "This linkage can be balanced with nothing added.",
    ):
        A = draw.point("A", 0, 0, group="Four-bar")
        reason = "real bodies balance it only if its long links are over 1.414 times its short ones. Change a length."
        B = draw.let("B", require(short > 0, rules.polar(A, short, start), "a length must be above zero."))
        D = draw.let("D", require(long > rules.sqrt(2) * short, rules.polar(A, long, 0), reason))
        C = draw.let("C", rules.mirrored(A, rules.bisector(B, D)))
        draw.arcs(C, B, D)
        frame = draw.let("frame", rules.segment(A, D), "")
        members = Member(1, "crank", A, B), Member(2, "coupler", B, C), Member(3, "rocker", D, C)
        sides = [draw.let(f"side{n}", rules.segment(first, last), "", "result") for n, _, first, last in members]
    return CrossedFourBar(short, long, [A, B, C, D], members, [A, B, C, D, frame, *sides])


def balanced_bodies(draw: Construction, four_bar: CrossedFourBar) -> list[BalancedMember]:
    short, long, _, members, _ = four_bar
    masses = [
        draw.value(f"m{n}", mass, name.capitalize(), "Masses", "kg")
        for (n, name, _, _), mass in zip(members, (1, 0.4, 1), strict=True)
    ]
    m2, I2 = masses[1], draw.value("I2", 0.003, "Coupler's inertia", "Masses", "kg·m²")

    def body(member: Member, m: Ref[Quantity]) -> BalancedMember:
        n, name, start, end = member
        place = long / 2 if n == 2 else -m2 * short / (2 * m)
        c = draw.define(f"c{n}", require(m > 0, place, f"the {name} needs a mass above zero."))
        centre = rules.on(rules.line(start, end), c)
        home = draw.define(f"home{n}", rules.pose(centre, centre + end - start))
        inertia, reason = I2, "the coupler needs an inertia above zero."
        if n != 2:
            # I + m·c·(c − l) is the same for the crank and the rocker, and the opposite for the coupler.
            inertia = draw.define(f"I{n}", m2 * long**2 / 4 - I2 - m * c * (c - short))
            reason = f"balance would need a {name} of negative inertia. Make it heavier, or the inertia I2 less."
        rho = draw.define(f"rho{n}", require(inertia > 0, rules.sqrt(inertia / m), reason))
        return BalancedMember(m, c, home, inertia, rho)

    return list(map(body, members, masses))


def bodies_text(bodies: Sequence[BalancedMember]) -> str:
    crank, coupler, rocker = bodies
    return (
        f"The coupler's {coupler.mass} has its centre S2 in its middle, so half counts at B and half at C. By the "
        f"lever rule the crank's {crank.mass} balances that at S1, {-crank.along} behind A, and the rocker's "
        f"{rocker.mass} at S3, {-rocker.along} behind D. The inertias are {crank.inertia}, {coupler.inertia} and "
        f"{rocker.inertia}, as the example “Self-balanced crossed four-bar” constructs them."
    )


def assemble(
    draw: Construction, four_bar: CrossedFourBar, bodies: Sequence[tuple[Ref[Quantity], Ref[Point], Ref[Quantity]]]
) -> list[Ref[Assembly]]:
    """From each member's mass, centre and inertia. Returns the moving links."""
    A, _, _, D = four_bar.pins
    draw.add_link("ground", [A, D])
    links = []
    for (n, name, start, end), (mass, centre, inertia) in zip(four_bar.members, bodies, strict=True):
        place = link_centre(draw, f"centre{n}", centre, rules.pose(start, end))
        links.append(draw.add_link(name, [start, end], "", mass=mass, centre=place, inertia=inertia))
    swing = draw.value("swing", 50, "Swing", "Motor", "°")
    duration = draw.value("duration", 0.25, "Duration", "Motor", "s")
    draw.add_drive(links[0], law="cycloidal", duration=duration, sweep=swing)
    return links


def conjugate(
    draw: Construction, n: int, point: Ref[Point], axis: Ref[Line], S: Ref[Point], rho: Ref[Quantity], chord: str
) -> tuple[Ref[Point], Ref[Point]]:
    """Lays off ρ at the centre S, square to the axis. Returns its end R, and the point on the axis that is ρ²/a from S.

    `point` is at a on the other side, and `chord` names the line from it to R.
    """
    R = draw.let(f"R{n}", rules.on(rules.perpendicular(axis, S), rho))
    draw.let(f"upright{n}", rules.segment(S, R), "")
    to_R = draw.let(f"{chord}{n}", rules.segment(point, R), "")
    square = rules.perpendicular(to_R, R)
    draw.let(f"square{n}", otherwise(rules.angle(point, R, rules.intersection(axis, square))), "")
    return R, rules.intersection(axis, square)
