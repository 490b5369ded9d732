"""The momentum wrenches of a four-bar's links, by ruler and compass and then in motion."""

from constructions.methods.momentum.four_bar import MEMBERS, OUTLINE, assemble, balanced_bodies, crossed_four_bar
from constructions.methods.momentum.parts import matched_parts
from constructions.methods.recipe import Construction

_CENTRES = [f"{name}{number}" for name in ("T", "S") for number in (1, 2, 3)]


def momentum_wrenches(draw: Construction) -> None:
    crossed_four_bar(draw)
    _centres(draw)
    _lines(draw)
    with draw.step(
        "Set them moving",
        "The arrows are the links' momenta m·v, each on its line. Play the motion: the lines move with the links. "
        "Drag a centre on to its link's pivot: the line goes to infinity and leaves a couple, a turning arrow.",
        keeping=["A", "B", "C", "D", *_CENTRES],
    ):
        assemble(draw, "m#", "S#", "given(rho#, I#)")
        for number, name, _, _ in MEMBERS:
            draw.let(f"riding{number}", f"riding(S{number}, {name})", f"S{number}")
        draw.let("wrenches", "wrench_lines()")
    with draw.step(
        "See where they meet",
        "Three wrenches can cancel only if their lines meet in one point, or are parallel. With the centres on their "
        "dots they do in every position, and the point runs along the dashed locus. Drag a centre off its dot, and "
        "the lines open into a triangle of error.",
    ):
        draw.let("meeting", "wrench_meeting()")
    with draw.step(
        "Add the vectors",
        "Meeting is not enough: head to tail the three vectors must close too. When both hold, the mechanism has no "
        "momentum and no angular momentum, so it does not shake at any speed. The verdict is the general solver's.",
    ):
        draw.let("polygon", "momentum_polygon()")
    matched_parts(draw)


def _centres(draw: Construction) -> None:
    with draw.step(
        "Place the centres of mass",
        "It is balanced with S2 in the middle of the coupler, S1 {-c1} behind A and S3 {-c3} behind D, and inertias "
        "of {I1}, {I2} and {I3}. Each centre can be dragged away, and snaps back to the dot that it leaves.",
    ):
        balanced_bodies(draw)
        for number, name, _, _ in MEMBERS:
            draw.value(f"dx{number}", 0, f"{name.capitalize()}, along", "Centres moved by", "mm")
            draw.value(f"dy{number}", 0, f"{name.capitalize()}, across", "Centres moved by", "mm")
            draw.let(f"T{number}", f"home{number}.origin", "")
            draw.let(f"S{number}", f"within(home{number}, dx{number}, dy{number})")


def _lines(draw: Construction) -> None:
    with draw.step(
        "Find the coupler's pole",
        "B moves square to the crank and C square to the rocker, so just now the coupler turns about Z, where their "
        "lines cross. It turns AB/ZB = {rate2} times as fast as the crank, and the rocker {rate3} times. If the "
        "lines are parallel, it only translates.",
    ):
        draw.let("along1", "line(A, B)", "", "dashed")
        draw.let("along3", "line(D, C)", "", "dashed")
        draw.let("Z", "otherwise(intersection(along1, along3))", style="result")
        draw.compute(rate2="otherwise(short/distance(Z, B))", rate3="rate2*distance(Z, C)/short")
    for (n, name, _, _), pole, rate in zip(MEMBERS, "AZD", ("1", "rate2", "rate3"), strict=True):
        with draw.step(
            f"The {name}'s wrench line",
            f"The {name} turns about {pole}. At S{n}, square to {pole}S{n}, lay off its radius of gyration √(I/m) = "
            f"{{rho{n}}}, to R{n}. A right angle at R{n} finds H{n}, the centre of percussion. The momentum acts "
            f"through H{n}, square to {pole}S{n}, and is m·r·ω = {{m{n}*distance({pole}, S{n})*{rate}}} times the "
            "crank's speed.",
            keeping=[*OUTLINE, *_CENTRES, "Z", "wrench1", "wrench2"],
        ):
            draw.let(f"gyration{n}", f"circle(S{n}, rho{n})", "", "dashed")
            draw.let(f"ray{n}", f"otherwise(line({pole}, S{n}))", "", "dashed")
            draw.let(f"R{n}", f"on(perpendicular(ray{n}, S{n}), rho{n})")
            draw.let(f"upright{n}", f"segment(S{n}, R{n})", "")
            draw.let(f"to_pole{n}", f"segment({pole}, R{n})", "")
            draw.let(f"H{n}", f"otherwise(intersection(ray{n}, perpendicular(to_pole{n}, R{n})))")
            draw.let(f"to_line{n}", f"segment(R{n}, H{n})", "")
            draw.let(f"wrench{n}", f"perpendicular(ray{n}, H{n})", name, "result")
