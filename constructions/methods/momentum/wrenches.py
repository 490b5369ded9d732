"""The momentum wrenches of a four-bar's links, by ruler and compass and then in motion."""

from collections.abc import Sequence

from constructions.methods.momentum.four_bar import (
    BalancedMember,
    CrossedFourBar,
    assemble,
    balanced_bodies,
    bodies_text,
    conjugate,
    crossed_four_bar,
)
from constructions.methods.momentum.parts import matched_parts
from constructions.methods.recipe import Construction, Shown
from constructions.notation import Ref, number, otherwise, rules
from geodesign.geometry.vectors import Point


def momentum_wrenches(draw: Construction) -> None:
    four_bar = crossed_four_bar(draw)
    with draw.step("Place the centres of mass"):
        bodies = balanced_bodies(draw, four_bar)
        dots, centres = [], []
        for (n, name, _, _), body in zip(four_bar.members, bodies, strict=True):
            dx = draw.value(f"dx{n}", 0, f"{name.capitalize()}, along", "Centres moved by", "mm")
            dy = draw.value(f"dy{n}", 0, f"{name.capitalize()}, across", "Centres moved by", "mm")
            dots.append(draw.let(f"T{n}", body.home.origin, ""))
            centres.append(draw.let(f"S{n}", rules.within(body.home, dx, dy)))
        draw.tell(f"{bodies_text(bodies)} Each centre can be dragged away, and snaps back to the dot that it leaves.")
    _lines(draw, four_bar, bodies, centres, dots)
    with draw.step(
        "Set them moving",
        "The arrows p are the links' momenta, each on its line. Play the motion: the lines move with the links. Drag "
        "a centre on to its link's pivot: the line goes to infinity and leaves a couple, a turning arrow.",
        keeping=[*four_bar.pins, *dots, *centres],
    ):
        moved = [(body.mass, S, rules.given(body.rho, body.inertia)) for body, S in zip(bodies, centres, strict=True)]
        for n, (link, S) in enumerate(zip(assemble(draw, four_bar, moved), centres, strict=True), 1):
            draw.let(f"riding{n}", rules.riding(S, link), S.name)
        draw.let("wrenches", rules.wrench_lines())
    with draw.step(
        "See where they meet",
        "Where two of the lines cross, those two wrenches have no moment, so the third must have none either. Three "
        "can thus cancel only if their lines meet in one point, or are parallel. With the centres on their dots they "
        "do in every position, and the point runs along the dashed locus. Drag a centre off its dot, and the lines "
        "open into a triangle of error.",
    ):
        draw.let("meeting", rules.wrench_meeting())
    with draw.step(
        "Add the vectors",
        "Meeting is not enough: head to tail the three vectors must close too. When both hold, the mechanism has no "
        "momentum and no angular momentum, so it does not shake at any speed. The verdict is the general solver's.",
    ):
        draw.let("polygon", rules.momentum_polygon())
    matched_parts(draw)


def _lines(
    draw: Construction,
    four_bar: CrossedFourBar,
    bodies: Sequence[BalancedMember],
    centres: Sequence[Ref[Point]],
    dots: Shown,
) -> None:
    (A, B, C, D), short = four_bar.pins, four_bar.short
    with draw.step("Find the coupler's pole"):
        along1 = draw.let("along1", rules.line(A, B), "", "dashed")
        along3 = draw.let("along3", rules.line(D, C), "", "dashed")
        Z = draw.let("Z", otherwise(rules.intersection(along1, along3)), style="result")
        rate2 = draw.define("rate2", otherwise(short / rules.distance(Z, B)))
        rate3 = draw.define("rate3", rate2 * rules.distance(Z, C) / short)
        draw.tell(
            "B moves square to the crank and C square to the rocker, so just now the coupler turns about Z, where "
            f"their lines cross. B has one speed on both its links, so the coupler turns AB/ZB = {rate2} times as "
            f"fast as the crank. So has C: the rocker turns ZC/DC times as fast again, {rate3} times the crank. If "
            "the lines are parallel, the coupler only translates."
        )
    kept = [*four_bar.outline, *dots, *centres, Z]
    for (n, name, _, _), body, S, pole, rate in zip(
        four_bar.members, bodies, centres, (A, Z, D), (number(1), rate2, rate3), strict=True
    ):
        with draw.step(f"The {name}'s wrench line", keeping=kept):
            draw.let(f"gyration{n}", rules.circle(S, body.rho), "", "dashed")
            ray = draw.let(f"ray{n}", otherwise(rules.line(pole, S)), "", "dashed")
            R, percussion = conjugate(draw, n, pole, ray, S, body.rho, "to_pole")
            H = draw.let(f"H{n}", otherwise(percussion))
            draw.let(f"to_line{n}", rules.segment(R, H), "")
            kept.append(draw.let(f"wrench{n}", rules.perpendicular(ray, H), name, "result"))
            spoke = f"{pole.name}S{n}"
            why = (
                "A link of mass m and inertia I that turns at the rate ω, with its centre r from the pivot, has the "
                "momentum m·r·ω. Moved I/(m·r) further out, that vector has the moment I·ω of the link's spin too: "
                "on this line it is the link's wrench. "
            )
            draw.tell(
                f"{why if n == 1 else ''}The {name} turns about {pole.name}. Square to {spoke}, lay off its radius of "
                f"gyration √(I/m) = {body.rho} from S{n} to R{n}. A right angle there finds H{n}, with "
                f"{spoke}·S{n}H{n} = S{n}R{n}². The line is square to {spoke} at H{n}, and the momentum is "
                f"{body.mass * rules.distance(pole, S) * rate} times the crank's rate."
            )
