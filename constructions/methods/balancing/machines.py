"""The bare machines of those examples that do not start from one of `methods.linkages`."""

from constructions.methods import linkages
from constructions.methods.recipe import Construction


def offset_press(draw: Construction) -> None:
    """The slider-crank of Arakelian and Smith 2005."""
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


def two_mass_slider_crank(draw: Construction) -> None:
    """That of Arakelian and Briot, with the inertia that makes its rod two point masses."""
    linkages.slider_crank(draw)
    draw.value("rod_inertia", "3 kg*rod_length^2/4", "Rod's inertia", "Masses", "kg·m²")
    draw.link("rod", ["A", "B"], mass=3, inertia="rod_inertia")


def double_pendulum(draw: Construction) -> None:
    draw.value("upper_length", 250, "Upper arm", "Lengths", "mm")
    draw.value("fore_length", 200, "Forearm", "Lengths", "mm")
    with draw.step("Draw the arm", "The shoulder is at O, the elbow at A and the hand at B."):
        draw.point("O", 0, 0)
        draw.let("A", "polar(O, upper_length, 70)")
        draw.let("B", "polar(A, fore_length, -20)")
        draw.link("ground", ["O"])
        draw.link("upper", ["O", "A"], mass=1.5, inertia=0.01)
        draw.link("fore", ["A", "B"], mass=1.2, centre=["0.7*fore_length", 0], inertia=0.005)
    with draw.step("Run it", "A motor at each joint takes the hand along its path in half a second."):
        draw.drive("upper", sweep=-50, duration=0.5, law="cycloidal")
        draw.drive("fore", on="upper", sweep=70, duration=0.5, law="cycloidal")
        draw.let("path", "trace(B, fore)", "", "result")
