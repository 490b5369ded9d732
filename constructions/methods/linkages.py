"""Well-known linkages, drawn from their named lengths. None is balanced: they are machines to start from."""

from typing import Any

from constructions.methods.recipe import Construction

_RUN = "Play the motion and read what it does to its frame. "


def _lengths(draw: Construction, **lengths: float) -> None:
    for name, length in lengths.items():
        draw.value(name, length, name.replace("_", " ").capitalize(), "Lengths", "mm")


def _dyad(draw: Construction, point: str, first: str, second: str, side: int) -> None:
    """`first` and `second` are each a centre and a radius."""
    draw.let(point, f"intersection(circle({first}), circle({second}), {side})")


def _bar(draw: Construction, name: str, start: str, end: str, mass: float, **more: Any) -> None:
    draw.link(name, [start, end], mass=mass, inertia=f"{mass} kg*distance({start}, {end})^2/12", **more)


def four_bar(draw: Construction) -> None:
    _lengths(draw, crank_length=100, coupler_length=350, rocker_length=250)
    with draw.step("Place the pivots and the crank", "A and D are {distance(A, D)} apart. B is {crank_length} from A."):
        draw.point("A", 0, 0)
        draw.point("D", 300, 0)
        draw.let("B", "polar(A, crank_length, 0)")
        draw.link("ground", ["A", "D"])
        draw.link("crank", ["A", "B"], mass=1, inertia=0.002)
    with draw.step(
        "Close the loop", "C is {coupler_length} from B and {rocker_length} from D, where two circles meet."
    ):
        draw.let("round_B", "circle(B, coupler_length)", "", "dashed")
        draw.let("round_D", "circle(D, rocker_length)", "", "dashed")
        _dyad(draw, "C", "B, coupler_length", "D, rocker_length", 1)
    with draw.step(
        "Run it", _RUN + "The dashed loop is the path of the common centre of mass.", clears=["round_B", "round_D"]
    ):
        draw.link("coupler", ["B", "C"], mass=2, inertia=0.03)
        draw.link("rocker", ["D", "C"], mass=1.5, inertia=0.01)
        draw.drive("crank", rpm=600)


def slider_crank(draw: Construction) -> None:
    _lengths(draw, crank_length=292, rod_length=427, offset=100)
    with draw.step("Place the crank", "The crank turns about O and is {crank_length} long."):
        draw.point("O", 0, 0)
        draw.let("A", "polar(O, crank_length, 0)")
        draw.link("ground", ["O"])
        draw.link("crank", ["O", "A"], mass=2, inertia=0.03)
    with draw.step("Find the slider", "B is on a line {offset} above O, and {rod_length} from A."):
        draw.let("stroke", "line(O + [0, offset], 0)", "")
        draw.let("B", "intersection(stroke, circle(A, rod_length), 1)")
    with draw.step("Run it", _RUN + "The offset makes the two strokes take different times.", clears=["stroke"]):
        draw.link("rod", ["A", "B"], mass=3, inertia=0.14)
        draw.link("ram", ["B"], mass=4)
        draw.element("sliders", "guide", link="ram", on="ground", point="B", angle=0)
        draw.drive("crank", rpm=60)


def quick_return(draw: Construction) -> None:
    _lengths(draw, crank_length=60, lever_length=300)
    with draw.step("Place the crank", "The crank turns about O, {distance(O, P)} from the lever's pivot P."):
        draw.point("O", 0, 0)
        draw.point("P", 0, -150)
        draw.let("A", "polar(O, crank_length, 20)")
        draw.link("ground", ["O", "P"])
        draw.link("crank", ["O", "A"], mass=0.8, inertia=0.0004)
    with draw.step(
        "Add the slotted lever",
        "A block on the crank pin slides along the lever. " + _RUN + "T swings slowly one way and quickly back.",
    ):
        draw.let("T", "on(line(P, A), lever_length)")
        draw.link("block", ["A"], mass=0.3, inertia=0.0001)
        draw.link("lever", ["P", "T"], mass=2, inertia=0.015)
        draw.element("sliders", "slot", link="block", on="lever", point="A", angle="line(P, T).angle")
        draw.drive("crank", rpm=200)
        draw.let("path", "trace(T, lever)", "", "result")


def jansen(draw: Construction) -> None:
    """Theo Jansen's proportions, with his letters, at 3 mm to the unit."""
    draw.value("scale", 3, "Scale", "Lengths", "mm")
    for letter, length in zip(
        "abcdefghijklm", (38, 41.5, 39.3, 40.1, 55.8, 39.4, 36.7, 65.7, 49, 50, 61.9, 7.8, 15), strict=True
    ):
        draw.value(letter, length, letter, "Proportions")
    with draw.step(
        "Place the crank and the hip", "The crank turns about O. The leg hangs from P, {distance(O, P)} away."
    ):
        draw.point("O", 0, 0)
        draw.let("P", "O - [a*scale, l*scale]")
        draw.let("A", "polar(O, m*scale, 0)")
        draw.link("ground", ["O", "P"])
        _bar(draw, "crank", "O", "A", 0.02)
    with draw.step("Drive two rockers", "Two rods from the crank pin swing the hip plate and the thigh about P."):
        _dyad(draw, "B", "A, j*scale", "P, b*scale", -1)
        _dyad(draw, "C", "A, k*scale", "P, c*scale", 1)
        _dyad(draw, "D", "P, d*scale", "B, e*scale", 1)
        _bar(draw, "upper", "A", "B", 0.05)
        _bar(draw, "lower", "A", "C", 0.06)
        draw.link("hip", ["P", "B", "D"], mass=0.13, inertia=0.0004)
        _bar(draw, "thigh", "P", "C", 0.04)
    with draw.step(
        "Hang the foot", "A last rod holds the foot's plate. " + _RUN + "F walks along a nearly straight line."
    ):
        _dyad(draw, "E", "D, f*scale", "C, g*scale", -1)
        _dyad(draw, "F", "E, h*scale", "C, i*scale", -1)
        _bar(draw, "shin", "D", "E", 0.04)
        draw.link("foot", ["C", "E", "F"], mass=0.15, inertia=0.0006)
        draw.drive("crank", rpm=60)
        draw.let("path", "trace(F, foot)", "", "result")


def _points(draw: Construction, **points: tuple[float, float]) -> None:
    for name, (x, y) in points.items():
        draw.point(name, x, y)


def watt(draw: Construction) -> None:
    with draw.step("Draw a four-bar", "Its rocker is a plate with a third pin, E, {distance(D, E)} from the pivot."):
        _points(draw, A=(0, 0), B=(30, 40), C=(170, 130), D=(200, 0), E=(270, 90))
        draw.link("ground", ["A", "D", "G"])
        _bar(draw, "crank", "A", "B", 0.3)
        _bar(draw, "coupler", "B", "C", 0.6)
        draw.link("rocker", ["D", "C", "E"], mass=1, inertia=0.003)
        _points(draw, G=(420, 0))
    with draw.step(
        "Let it drive a second",
        "In Watt's six-bar the two links with three pins, here the frame and the rocker, are joined to each other. "
        + _RUN.strip(),
    ):
        _points(draw, F=(420, 120))
        _bar(draw, "rod", "E", "F", 0.5)
        _bar(draw, "output", "G", "F", 0.4)
        draw.drive("crank", rpm=300)


def stephenson(draw: Construction) -> None:
    with draw.step(
        "Draw a four-bar", "Its coupler is a plate with a third pin, E, {distance(B, E)} from the crank pin."
    ):
        _points(draw, A=(0, 0), B=(20, 45), C=(180, 140), D=(190, 0), E=(90, 190))
        draw.link("ground", ["A", "D", "G"])
        _bar(draw, "crank", "A", "B", 0.3)
        draw.link("coupler", ["B", "C", "E"], mass=1, inertia=0.004)
        _bar(draw, "rocker", "D", "C", 0.5)
        _points(draw, G=(380, 90))
    with draw.step(
        "Drive a dyad from the coupler",
        "In Stephenson's six-bar the two links with three pins, here the frame and the coupler, are not joined. "
        + _RUN.strip(),
    ):
        _points(draw, F=(310, 260))
        _bar(draw, "rod", "E", "F", 0.7)
        _bar(draw, "output", "G", "F", 0.6)
        draw.drive("crank", rpm=300)
        draw.let("path", "trace(E, coupler)", "", "result")


def inline_four(draw: Construction) -> None:
    _lengths(draw, throw=45, rod_length=150)
    draw.value("piston_mass", 0.5, "A piston", "Masses", "kg")
    with draw.step(
        "Place the crankshaft", "Seen along it, cylinders 1 and 4 share the throw A, and 2 and 3 the throw B."
    ):
        draw.point("O", 0, 0)
        draw.let("A", "polar(O, throw, 30)")
        draw.let("B", "2*O - A")
        draw.link("ground", ["O"])
        draw.link("crank", ["O", "A", "B"], mass=8, centre=[0, 0], inertia=0.02)
    with draw.step(
        "Add four pistons",
        "All four run on one line in this view, and the rods' mass is counted with them. The first order cancels. The "
        "second does not: the Results tab lists the harmonics.",
    ):
        for number, pin in enumerate("ABBA", 1):
            piston, label = f"P{number}", {1: "P1, P4", 2: "P2, P3"}.get(number, "")
            draw.let(piston, f"intersection(line(O, 90), circle({pin}, rod_length), 1)", label)
            draw.link(f"rod{number}", [pin, piston], label="")
            draw.link(f"piston{number}", [piston], label="", mass="piston_mass")
            draw.element("sliders", f"bore{number}", link=f"piston{number}", on="ground", point=piston, angle=90)
        draw.drive("crank", rpm=3000)
