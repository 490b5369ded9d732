"""A four-bar's links as two or three point masses each, with the wrenches through them."""

from constructions.methods.momentum.four_bar import (
    MEMBERS,
    OUTLINE,
    Member,
    assemble,
    balanced_bodies,
    crossed_four_bar,
)
from constructions.methods.momentum.parts import matched_parts
from constructions.methods.recipe import Construction

_FIRST = {1: (75, 0), 2: (-105, 0), 3: (75, 0)}
"""Where the first of two masses is, from its link's centre."""
_HANDLES = [f"{name}{number}" for name in ("U", "X") for number in (1, 2, 3)]
_POINT_MASSES = [f"{name}{n}" for name in ("U", "X", "riding_U", "riding_X", "masses") for n in (1, 2, 3)]
_KEPT = [*OUTLINE, *_HANDLES, *(f"{name}{number}" for name in ("S", "V", "Y", "Z", "gyration") for number in (1, 2, 3))]


def equimomental(draw: Construction) -> None:
    draw.choice("count", ["two", "three"], "To a link", "Point masses")
    crossed_four_bar(draw)
    with draw.step(
        "Draw the circles of gyration",
        "These centres and inertias balance it. About each centre S draw the circle of radius ρ = √(I/m): {rho1} for "
        "the crank, {rho2} for the coupler and {rho3} for the rocker. A link's mass, spread on it, has its inertia.",
    ):
        balanced_bodies(draw)
        for number, *_ in MEMBERS:
            draw.let(f"S{number}", f"home{number}.origin")
            draw.let(f"gyration{number}", f"circle(S{number}, rho{number})", "", "dashed")
    for member in (MEMBERS[1], MEMBERS[0], MEMBERS[2]):
        for replace in (_two, _three):
            with draw.option():
                replace(draw, member)
    with draw.step(
        "Make the links of them and run",
        "Each link now gets the mass, centre and inertia of its point masses alone: the coupler {body2.mass} and "
        "{body2.inertia}. Wherever you drag them, the general solver finds the same balance. Play the motion.",
        keeping=["A", "B", "C", "D", *_HANDLES],
    ):
        for n, *_ in MEMBERS:
            two = f"lump(near{n}, U{n}), lump(m{n} - near{n}, V{n})"
            three = ", ".join(f"lump(m{n}/3, {name}{n})" for name in "XYZ")
            draw.compute(**{f"body{n}": f"together([{two}, {three}])"})
        assemble(draw, "body#.mass", "body#.centre", "body#.inertia")
        for n, name, _, _ in MEMBERS:
            draw.let(f"masses{n}", f"point_masses({name}, otherwise(U{n}, X{n}), count)")
            draw.let(f"riding_U{n}", f"riding(U{n}, {name})", f"U{n}")
            draw.let(f"riding_X{n}", f"riding(X{n}, {name})", f"X{n}")
    with draw.step(
        "Draw the wrenches through them",
        "A point mass has no inertia of its own, so its momentum m·v acts on the line through it, along its velocity.",
    ):
        draw.let("wrenches", "wrench_lines([masses1, masses2, masses3])")
    with draw.step(
        "Add the vectors",
        "Head to tail the momenta close, and their moments cancel too: the mechanism does not shake at any speed.",
        clears=["wrenches"],
    ):
        draw.let("polygon", "momentum_polygon([masses1, masses2, masses3])")
    matched_parts(draw, clears=["polygon", *_POINT_MASSES])


def _two(draw: Construction, member: Member) -> None:
    n, name = member.number, member.name
    with draw.step(
        f"Two masses for the {name}",
        f"Drag U{n} anywhere; it is a = {{distance(S{n}, U{n})}} from S{n}. The perpendicular at S{n} meets the circle "
        f"in R{n}, and a right angle there finds V{n}, at b = ρ²/a = {{distance(S{n}, V{n})}}. The lever rule gives "
        f"U{n} m·b/(a + b) = {{near{n}}}, and V{n} the other {{m{n} - near{n}}}.",
        keeping=_KEPT,
    ):
        for axis, way, place in zip("xy", ("along", "across"), _FIRST[n], strict=True):
            draw.value(f"{axis}{n}", place, f"U{n}, {way}", "Point masses", "mm")
        draw.let(f"U{n}", f"within(choose(count, 'two', home{n}), x{n}, y{n})", style="result")
        reason = f"U{n} is on the centre of mass, so the other mass would be at infinity. Drag it away."
        draw.let(f"axis{n}", f"explain(line(S{n}, U{n}), '{reason}')", "", "dashed")
        draw.let(f"R{n}", f"on(perpendicular(axis{n}, S{n}), rho{n})")
        draw.let(f"upright{n}", f"segment(S{n}, R{n})", "")
        draw.let(f"to_first{n}", f"segment(U{n}, R{n})", "")
        draw.let(f"V{n}", f"intersection(axis{n}, perpendicular(to_first{n}, R{n}))", style="result")
        draw.let(f"to_second{n}", f"segment(R{n}, V{n})", "")
        draw.compute(**{f"near{n}": f"m{n}*distance(S{n}, V{n})/distance(U{n}, V{n})"})


def _three(draw: Construction, member: Member) -> None:
    n, name = member.number, member.name
    with draw.step(
        f"Three masses for the {name}",
        f"Drag X{n} round the circle. From the opposite point, the same radius cuts the circle in Y{n} and Z{n}, 120° "
        f"from X{n}. Each of the three gets a third of the mass, {{m{n}/3}}.",
        keeping=_KEPT,
    ):
        draw.compute(**{f"ring{n}": f"choose(count, 'three', gyration{n})"})
        draw.let(f"X{n}", f"on(ring{n}, 60)", style="result")
        draw.let(f"diameter{n}", f"segment(X{n}, 2*S{n} - X{n})", "")
        draw.let(f"compass{n}", f"circle(2*S{n} - X{n}, rho{n})", "")
        draw.let(f"Y{n}", f"intersection(ring{n}, compass{n}, -1)", style="result")
        draw.let(f"Z{n}", f"intersection(ring{n}, compass{n}, 1)", style="result")
