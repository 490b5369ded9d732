"""The bare machines of the examples: the slider-crank of Arakelian and Smith 2005, with and without an offset."""

from constructions.recipe import Construction


def offset_press(draw: Construction) -> None:
    draw.value("offset", 50, "Offset", "Lengths", "mm")
    _press(draw, "O + [0, offset]", "a line {offset} above O")


def inline_press(draw: Construction) -> None:
    _press(draw, "O", "a line through O")


def _press(draw: Construction, start: str, where: str) -> None:
    draw.value("crank_length", 200, "Crank length", "Lengths", "mm")
    draw.value("rod_length", 300, "Rod length", "Lengths", "mm")
    draw.value("ram_mass", 4.5, "The ram", "Masses", "kg")
    with draw.step("Draw the machine", f"The crank turns about O, and the rod drives the ram B along {where}."):
        draw.point("O", 0, 0)
        draw.let("A", "polar(O, crank_length, 50)")
        draw.let("B", f"intersection(line({start}, 0), circle(A, rod_length), 1)")
        draw.link("ground", ["O"])
        draw.link("crank", ["O", "A"], mass=2, inertia=0.01)
        draw.link("rod", ["A", "B"], mass=2.2, inertia=0.02)
        draw.link("ram", ["B"], mass="ram_mass")
        draw.element("sliders", "guide", link="ram", on="ground", point="B", angle=0)
        draw.drive("crank", rpm="20.94 rad/s")
