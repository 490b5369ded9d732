"""The path of a balanced RR chain, drawn by a circle that rolls inside another."""

from constructions.methods.recipe import Construction
from constructions.methods.requirements import negative_ratio
from constructions.notation import kg, rules


def hypotrochoid(draw: Construction) -> None:
    wanted = draw.value("k", -0.8, "Ratio k", "Chain", range=[-3, -0.1])
    with draw.step("Draw the chain"):
        G = draw.point("G", 0, 0, "Fixed pivot G", "Chain")
        W = draw.point("W1", 60, 80, "Moving pivot W1", "Chain")
        E = draw.point("E", 160, 80, "Traced point E", "Chain")
        k = draw.define("ratio", negative_ratio(wanted))
        crank = draw.let("crank", rules.segment(G, W), "", "result")
        arm = draw.let("arm", rules.segment(W, E), "", "result")
        draw.tell(
            f"Link 1 turns about G and is {crank} long. The end link turns about W1 and carries E, {arm} away. Link 1 "
            f"is to turn k = {k} times as fast as the end link."
        )
    with draw.step("Find the instant centre"):
        C = draw.let("C", rules.on(crank, 1 - k))
        draw.let("beyond", rules.segment(W, C), "", "dashed")
        draw.tell(
            "W1 moves square to link 1, at k·GW1 times the end link's rate of turning. The end link's own turn takes "
            f"that away again at the point C on the same line, −k·GW1 = {rules.distance(W, C)} beyond W1. So C is at "
            "rest just now: it is the end link's instant centre."
        )
    with draw.step("Draw the fixed circle"):
        ring = draw.let("ring", rules.circle(G, C), "")
        draw.tell(f"As link 1 turns, C goes round a circle about G of radius {ring.radius}.")
    with draw.step("Draw the rolling circle"):
        wheel = draw.let("wheel", rules.circle(W, C), "")
        draw.tell(
            f"Seen from the end link, C goes round a circle about W1 of radius {wheel.radius}. The two circles touch "
            "at C, where the end link is at rest, so they do not slip: one rolls inside the other."
        )
    with draw.step("Roll it", keeping=[G, W, E]):
        turns = draw.define("turns", rules.closing_turn(k))
        ground = draw.add_link("ground", [G])
        # Ideal masses that balance it: the centres at G and W, and B = −k·A.
        length = crank.length
        link1 = draw.add_link("link1", [G, W], mass=0.4, centre=[-length / 2, 0], inertia=kg(0.2) * length**2)
        link2 = draw.add_link("link2", [W, E], mass=0.2, centre=[0, 0], inertia=-k * kg(0.5) * length**2)
        draw.add_gears(
            "rolling", links=[ground, link2], centres=[G, W], radii=[ring.radius, wheel.radius], internal=True
        )
        draw.add_drive(link1, rpm=60, sweep=turns)
        draw.let("path", rules.trace(E, link2), "", "result")
        draw.tell(
            f"Play the motion: E draws a hypotrochoid as link 1 turns by {turns}. To plot a point of it, turn link 1 "
            "by any angle and the end link by that angle over k. With k = −1 and links of equal length the path is a "
            "straight line through G."
        )
