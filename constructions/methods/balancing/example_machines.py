"""The bare machines of those examples that do not start from one of `methods.linkages`."""

from constructions.expressions.units import Quantity
from constructions.methods import linkages
from constructions.methods.recipe import Construction
from constructions.notation import Ref, kg, named, rules, with_unit


def offset_press(draw: Construction) -> None:
    """The slider-crank of Arakelian and Smith 2005."""
    _press(draw, draw.value("offset", 50, "Offset", "Lengths", "mm"))


def inline_press(draw: Construction) -> None:
    _press(draw, None)


def _press(draw: Construction, offset: Ref[Quantity] | None) -> None:
    crank_length = draw.value("crank_length", 200, "Crank length", "Lengths", "mm")
    rod_length = draw.value("rod_length", 300, "Rod length", "Lengths", "mm")
    ram_mass = draw.value("ram_mass", 4.5, "The ram", "Masses", "kg")
    where = f"a line {offset} above O" if offset else "a line through O"
    with draw.step("Draw the machine", f"The crank OA turns about O, and the rod drives the ram B along {where}."):
        pivot = draw.point("O", 0, 0)
        A = draw.let("A", rules.polar(pivot, crank_length, 50))
        stroke = rules.line(pivot + (0, offset) if offset else pivot, 0)  # noqa: RUF005
        B = draw.let("B", rules.intersection(stroke, rules.circle(A, rod_length), 1))
        ground = draw.add_link("ground", [pivot])
        crank = draw.add_link("crank", [pivot, A], mass=2, inertia=0.01)
        draw.add_link("rod", [A, B], mass=2.2, inertia=0.02)
        ram = draw.add_link("ram", [B], mass=ram_mass)
        draw.add_slider("guide", link=ram, on=ground, point=B, angle=0)
        draw.add_drive(crank, rpm=with_unit(20.94, "rad/s"))


def two_mass_slider_crank(draw: Construction) -> None:
    """That of Arakelian and Briot, with the inertia that makes its rod two point masses."""
    linkages.slider_crank(draw)
    length = named("rod_length", Quantity)
    inertia = draw.value("rod_inertia", kg(3) * length**2 / 4, "Rod's inertia", "Masses", "kg·m²")
    draw.add_link("rod", ["A", "B"], mass=3, inertia=inertia)


def double_pendulum(draw: Construction) -> None:
    upper_length = draw.value("upper_length", 250, "Upper arm", "Lengths", "mm")
    fore_length = draw.value("fore_length", 200, "Forearm", "Lengths", "mm")
    with draw.step("Draw the arm", "The shoulder is at O, the elbow at A and the hand at B."):
        shoulder = draw.point("O", 0, 0)
        elbow = draw.let("A", rules.polar(shoulder, upper_length, 70))
        hand = draw.let("B", rules.polar(elbow, fore_length, -20))
        draw.add_link("ground", [shoulder])
        upper = draw.add_link("upper", [shoulder, elbow], mass=1.5, inertia=0.01)
        fore = draw.add_link("fore", [elbow, hand], mass=1.2, centre=[0.7 * fore_length, 0], inertia=0.005)
    with draw.step("Run it", "A motor at each joint takes the hand along its path in half a second."):
        draw.add_drive(upper, sweep=-50, duration=0.5, law="cycloidal")
        draw.add_drive(fore, on=upper, sweep=70, duration=0.5, law="cycloidal")
        draw.let("path", rules.trace(hand, fore), "", "result")
