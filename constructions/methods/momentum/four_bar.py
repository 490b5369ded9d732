"""The balanced crossed four-bar on which wrenches and point masses are shown."""

from typing import NamedTuple

from constructions.methods.recipe import Construction


class Member(NamedTuple):
    number: int
    name: str
    start: str
    end: str


MEMBERS = (Member(1, "crank", "A", "B"), Member(2, "coupler", "B", "C"), Member(3, "rocker", "D", "C"))
OUTLINE = ["A", "B", "C", "D", "side1", "side2", "side3", "frame"]


def crossed_four_bar(draw: Construction) -> None:
    with draw.step(
        "Draw a crossed four-bar",
        "The crank AB and the rocker DC are {short} long; the coupler BC and the frame AD are {long}. C is the mirror "
        "image of A in the bisector of BD. This linkage can be balanced with nothing added.",
    ):
        draw.value("short", 100, "Crank, rocker", "Four-bar", "mm")
        draw.value("long", 300, "Coupler, frame", "Four-bar", "mm")
        draw.value("start", 110, "Crank's angle", "Four-bar", "°", range=[20, 160])
        draw.point("A", 0, 0, group="Four-bar")
        reason = "real bodies balance it only if its long links are over 1.414 times its short ones. Change a length."
        draw.let("B", "require(short > 0, polar(A, short, start), 'a length must be above zero.')")
        draw.let("D", f"require(long > sqrt(2)*short, polar(A, long, 0), '{reason}')")
        draw.let("C", "mirrored(A, bisector(B, D))")
        draw.let("frame", "segment(A, D)", "")
        for number, _, start, end in MEMBERS:
            draw.let(f"side{number}", f"segment({start}, {end})", "", "result")


def balanced_bodies(draw: Construction) -> None:
    """The frames `home1` to `home3` at the centres that balance it, and the radii of gyration `rho1` to `rho3`."""
    draw.value("m1", 1, "Crank", "Masses", "kg")
    draw.value("m2", 0.4, "Coupler", "Masses", "kg")
    draw.value("m3", 1, "Rocker", "Masses", "kg")
    draw.value("I2", 0.003, "Coupler's inertia", "Masses", "kg·m²")
    for number, name, start, end in MEMBERS:
        place = "long/2" if number == 2 else f"-m2*short/(2*m{number})"
        place = f"require(m{number} > 0, {place}, 'the {name} needs a mass above zero.')"
        centre = f"on(line({start}, {end}), c{number})"
        draw.compute(**{f"c{number}": place, f"home{number}": f"pose({centre}, {centre} + {end} - {start})"})
        reason = "the coupler needs an inertia above zero."
        if number != 2:
            # I + m·c·(c − l) is the same for the crank and the rocker, and the opposite for the coupler.
            draw.compute(**{f"I{number}": f"m2*long^2/4 - I2 - m{number}*c{number}*(c{number} - short)"})
            reason = f"balance would need a {name} of negative inertia. Make it heavier, or the inertia I2 less."
        draw.compute(**{f"rho{number}": f"require(I{number} > 0, sqrt(I{number}/m{number}), '{reason}')"})


def assemble(draw: Construction, mass: str, centre: str, inertia: str) -> None:
    """In each expression # stands for the link's number."""
    draw.link("ground", ["A", "D"])
    for number, name, start, end in MEMBERS:
        own_mass, own_centre, own_inertia = (each.replace("#", str(number)) for each in (mass, centre, inertia))
        draw.compute(**{f"centre{number}": f"carried({own_centre}, pose({start}, {end}), pose(0, 0, 0))"})
        place = [f"centre{number}.x", f"centre{number}.y"]
        draw.link(name, [start, end], "", mass=own_mass, centre=place, inertia=own_inertia)
    draw.value("swing", 50, "Swing", "Motor", "°")
    draw.value("duration", 0.25, "Duration", "Motor", "s")
    draw.drive("crank", law="cycloidal", duration="duration", sweep="swing")
