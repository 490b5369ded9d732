"""Well-known linkages, drawn from their named lengths. None is balanced: they are machines to start from."""

from constructions.expressions.units import Quantity
from constructions.methods.recipe import Construction
from constructions.notation import Ref, kg, rules
from constructions.values import Assembly
from geodesign.geometry.vectors import Point

_RUN = "Play the motion and read what it does to its frame. "


def _lengths(draw: Construction, **lengths: float) -> list[Ref[Quantity]]:
    return [
        draw.value(name, length, name.replace("_", " ").capitalize(), "Lengths", "mm")
        for name, length in lengths.items()
    ]


def _points(draw: Construction, **points: tuple[float, float]) -> list[Ref[Point]]:
    return [draw.point(name, x, y) for name, (x, y) in points.items()]


def _dyad(first: Ref[Point], reach: Ref[Quantity], second: Ref[Point], other: Ref[Quantity], side: int) -> Ref[Point]:
    return rules.intersection(rules.circle(first, reach), rules.circle(second, other), side)


def _bar(draw: Construction, name: str, start: Ref[Point], end: Ref[Point], mass: float) -> Ref[Assembly]:
    return draw.add_link(name, [start, end], mass=mass, inertia=kg(mass) * rules.distance(start, end) ** 2 / 12)


def _plain_bar(draw: Construction, name: str, start: Ref[Point], end: Ref[Point]) -> Ref[Assembly]:
    """With a guess of its mass, as one that is drawn by hand, until it has its part."""
    ends = [start, end]
    return draw.add_link(name, ends, mass=rules.bar_mass(ends), inertia=rules.bar_inertia(ends))


def four_bar(draw: Construction) -> None:
    crank_length, coupler_length, rocker_length = _lengths(
        draw, crank_length=100, coupler_length=350, rocker_length=250
    )
    with draw.step("Place the pivots and the crank"):
        A, D = _points(draw, A=(0, 0), D=(300, 0))
        B = draw.let("B", rules.polar(A, crank_length, 0))
        draw.add_link("ground", [A, D])
        crank = draw.add_link("crank", [A, B], mass=1, inertia=0.002)
        draw.tell(f"A and D are {rules.distance(A, D)} apart. B is {crank_length} from A.")
    with draw.step(
        "Close the loop", f"C is {coupler_length} from B and {rocker_length} from D, where two circles meet."
    ):
        round_B = draw.let("round_B", rules.circle(B, coupler_length), "", "dashed")
        round_D = draw.let("round_D", rules.circle(D, rocker_length), "", "dashed")
        C = draw.let("C", _dyad(B, coupler_length, D, rocker_length, 1))
    with draw.step(
        "Run it", _RUN + "The dashed loop is the path of the common centre of mass.", clears=[round_B, round_D]
    ):
        draw.add_link("coupler", [B, C], mass=2, inertia=0.03)
        draw.add_link("rocker", [D, C], mass=1.5, inertia=0.01)
        draw.add_drive(crank, rpm=600)


def slider_crank(draw: Construction) -> None:
    crank_length, rod_length, offset = _lengths(draw, crank_length=292, rod_length=427, offset=100)
    with draw.step("Place the crank", f"The crank OA turns about O and is {crank_length} long."):
        pivot = draw.point("O", 0, 0)
        A = draw.let("A", rules.polar(pivot, crank_length, 0))
        ground = draw.add_link("ground", [pivot])
        crank = draw.add_link("crank", [pivot, A], mass=2, inertia=0.03)
    with draw.step(
        "Find the slider",
        f"Rule a line {offset} above O. An arc of {rod_length} about A cuts it in the slider's pin B.",
    ):
        above = 0, offset
        stroke = draw.let("stroke", rules.line(pivot + above, 0), "")
        B = draw.let("B", rules.intersection(stroke, rules.circle(A, rod_length), 1))
        draw.arcs(B, A)
    with draw.step("Run it", _RUN + "The offset makes the two strokes take different times.", clears=[stroke]):
        draw.add_link("rod", [A, B], mass=3, inertia=0.14)
        ram = draw.add_link("ram", [B], mass=4)
        draw.add_slider("guide", link=ram, on=ground, point=B, angle=0)
        draw.add_drive(crank, rpm=60)


def knuckle_press(draw: Construction) -> None:
    crank_length, rod_length, toggle_length = _lengths(draw, crank_length=30, rod_length=180, toggle_length=120)
    ram_mass = draw.value("ram_mass", 2, "Ram's mass", "Masses", "kg")
    rpm = draw.value("rpm", 120, "Speed", "Drive", "rpm")
    with draw.step("Place the crank and the head"):
        A, D = _points(draw, A=(0, 0), D=(215, 120))
        B = draw.let("B", rules.polar(A, crank_length, 180))
        ground = draw.add_link("ground", [A, D])
        crank = _plain_bar(draw, "crank", A, B)
        draw.tell(f"The crank AB is {crank_length} long. The toggle hangs from D, in the press's head.")
    with draw.step("Bend the knuckle", f"The knuckle C is {rod_length} from B and {toggle_length} from D."):
        C = draw.let("C", _dyad(B, rod_length, D, toggle_length, -1))
        _plain_bar(draw, "rod", B, C)
        _plain_bar(draw, "upper", D, C)
    with draw.step(
        "Hang the ram",
        f"E is under D, and {toggle_length} from C. "
        + _RUN
        + "As the toggle straightens the ram slows, and its force grows.",
    ):
        E = draw.let("E", rules.intersection(rules.line(D, -90), rules.circle(C, toggle_length), 1))
        _plain_bar(draw, "lower", C, E)
        ram = draw.add_link("ram", [E], mass=ram_mass)
        draw.add_slider("guide", link=ram, on=ground, point=E, angle=90)
        draw.add_drive(crank, rpm=rpm)


def quick_return(draw: Construction) -> None:
    crank_length, lever_length = _lengths(draw, crank_length=60, lever_length=300)
    with draw.step("Place the crank"):
        pivot, P = _points(draw, O=(0, 0), P=(0, -150))
        A = draw.let("A", rules.polar(pivot, crank_length, 20))
        draw.add_link("ground", [pivot, P])
        crank = draw.add_link("crank", [pivot, A], mass=0.8, inertia=0.0004)
        draw.tell(f"The crank OA turns about O, {rules.distance(pivot, P)} from the lever's pivot P.")
    with draw.step(
        "Add the slotted lever",
        "A block on the crank pin slides along the lever. " + _RUN + "T swings slowly one way and quickly back.",
    ):
        T = draw.let("T", rules.on(rules.line(P, A), lever_length))
        block = draw.add_link("block", [A], mass=0.3, inertia=0.0001)
        lever = draw.add_link("lever", [P, T], mass=2, inertia=0.015)
        draw.add_slider("slot", link=block, on=lever, point=A, angle=rules.line(P, T).angle)
        draw.add_drive(crank, rpm=200)
        draw.let("path", rules.trace(T, lever), "", "result")


def jansen(draw: Construction) -> None:
    """Theo Jansen's proportions, with his letters, at 3 mm to the unit."""
    scale = draw.value("scale", 3, "Scale", "Lengths", "mm")
    proportions = zip(
        "abcdefghijklm", (38, 41.5, 39.3, 40.1, 55.8, 39.4, 36.7, 65.7, 49, 50, 61.9, 7.8, 15), strict=True
    )
    size = {letter: draw.value(letter, length, letter, "Proportions") * scale for letter, length in proportions}
    with draw.step("Place the crank and the hip"):
        pivot = draw.point("O", 0, 0)
        P = draw.let("P", pivot - (size["a"], size["l"]))
        A = draw.let("A", rules.polar(pivot, size["m"], 0))
        draw.add_link("ground", [pivot, P])
        crank = _bar(draw, "crank", pivot, A, 0.02)
        draw.tell(f"The crank OA turns about O. The leg hangs from P, {rules.distance(pivot, P)} away.")
    with draw.step(
        "Drive two rockers",
        "Two rods from A swing the hip plate and the thigh about P. Their pins B and C are where arcs about A and P "
        "cross, and the plate's third pin D where arcs about P and B do.",
    ):
        B = draw.let("B", _dyad(A, size["j"], P, size["b"], -1))
        C = draw.let("C", _dyad(A, size["k"], P, size["c"], 1))
        D = draw.let("D", _dyad(P, size["d"], B, size["e"], 1))
        for pin, *centres in ((B, A, P), (C, A, P), (D, P, B)):
            draw.arcs(pin, *centres)
        _bar(draw, "upper", A, B, 0.05)
        _bar(draw, "lower", A, C, 0.06)
        draw.add_link("hip", [P, B, D], mass=0.13, inertia=0.0004)
        _bar(draw, "thigh", P, C, 0.04)
    with draw.step(
        "Hang the foot",
        "A last rod, from D, holds the foot's plate at E. " + _RUN + "F walks along a nearly straight line.",
    ):
        E = draw.let("E", _dyad(D, size["f"], C, size["g"], -1))
        F = draw.let("F", _dyad(E, size["h"], C, size["i"], -1))
        _bar(draw, "shin", D, E, 0.04)
        foot = draw.add_link("foot", [C, E, F], mass=0.15, inertia=0.0006)
        draw.add_drive(crank, rpm=60)
        draw.let("path", rules.trace(F, foot), "", "result")


def watt(draw: Construction) -> None:
    with draw.step("Draw a four-bar"):
        A, B, C, D, E = _points(draw, A=(0, 0), B=(30, 40), C=(170, 130), D=(200, 0), E=(270, 90))
        draw.add_link("ground", [A, D, "G"])
        crank = _bar(draw, "crank", A, B, 0.3)
        _bar(draw, "coupler", B, C, 0.6)
        draw.add_link("rocker", [D, C, E], mass=1, inertia=0.003)
        G = draw.point("G", 420, 0)
        draw.tell(
            "The crank AB drives the rocker DC through the coupler BC. The rocker is a plate with a third pin, E, "
            f"{rules.distance(D, E)} from the pivot. G is a third pivot."
        )
    with draw.step(
        "Let it drive a second",
        "A rod EF drives the output GF. In Watt's six-bar the two links with three pins, here the frame and the "
        "rocker, are joined to each other. " + _RUN.strip(),
    ):
        F = draw.point("F", 420, 120)
        _bar(draw, "rod", E, F, 0.5)
        _bar(draw, "output", G, F, 0.4)
        draw.add_drive(crank, rpm=300)


def stephenson(draw: Construction) -> None:
    with draw.step("Draw a four-bar"):
        A, B, C, D, E = _points(draw, A=(0, 0), B=(20, 45), C=(180, 140), D=(190, 0), E=(90, 190))
        draw.add_link("ground", [A, D, "G"])
        crank = _bar(draw, "crank", A, B, 0.3)
        coupler = draw.add_link("coupler", [B, C, E], mass=1, inertia=0.004)
        _bar(draw, "rocker", D, C, 0.5)
        G = draw.point("G", 380, 90)
        draw.tell(
            "The crank AB drives the rocker DC through the coupler BC. The coupler is a plate with a third pin, E, "
            f"{rules.distance(B, E)} from the crank pin. G is a third pivot."
        )
    with draw.step(
        "Drive a dyad from the coupler",
        "A rod EF drives the output GF. In Stephenson's six-bar the two links with three pins, here the frame and the "
        "coupler, are not joined. " + _RUN.strip(),
    ):
        F = draw.point("F", 310, 260)
        _bar(draw, "rod", E, F, 0.7)
        _bar(draw, "output", G, F, 0.6)
        draw.add_drive(crank, rpm=300)
        draw.let("path", rules.trace(E, coupler), "", "result")


def inline_four(draw: Construction) -> None:
    throw, rod_length = _lengths(draw, throw=45, rod_length=150)
    piston_mass = draw.value("piston_mass", 0.5, "A piston", "Masses", "kg")
    with draw.step(
        "Place the crankshaft", "Seen along its axis O, cylinders 1 and 4 share the throw A, and 2 and 3 the throw B."
    ):
        pivot = draw.point("O", 0, 0)
        A = draw.let("A", rules.polar(pivot, throw, 30))
        B = draw.let("B", 2 * pivot - A)
        ground = draw.add_link("ground", [pivot])
        crank = draw.add_link("crank", [pivot, A, B], mass=8, centre=[0, 0], inertia=0.02)
    with draw.step(
        "Add four pistons",
        "All four run on one line in this view, and the rods' mass is counted with them. The first order cancels. The "
        "second does not: the Results tab lists the harmonics.",
    ):
        for n, (pin, label) in enumerate(((A, "P1, P4"), (B, "P2, P3"), (B, ""), (A, "")), 1):
            P = draw.let(f"P{n}", rules.intersection(rules.line(pivot, 90), rules.circle(pin, rod_length), 1), label)
            draw.add_link(f"rod{n}", [pin, P], label="")
            piston = draw.add_link(f"piston{n}", [P], label="", mass=piston_mass)
            draw.add_slider(f"bore{n}", link=piston, on=ground, point=P, angle=90)
        draw.add_drive(crank, rpm=3000)
