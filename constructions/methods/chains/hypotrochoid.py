"""The path of a balanced RR chain, drawn by a circle that rolls inside another."""

from constructions.methods.recipe import Construction
from constructions.methods.requirements import NEGATIVE_K


def hypotrochoid(draw: Construction) -> None:
    draw.value("k", -0.8, "Ratio k", "Chain", range=[-3, -0.1])
    with draw.step(
        "Draw the chain",
        "Link 1 turns about G and is {crank} long. The end link turns about W1 and carries E, {arm} away. Link 1 "
        "is to turn k = {ratio} times as fast as the end link.",
    ):
        draw.point("G", 0, 0, "Fixed pivot G", "Chain")
        draw.point("W1", 60, 80, "Moving pivot W1", "Chain")
        draw.point("E", 160, 80, "Traced point E", "Chain")
        draw.compute(ratio=NEGATIVE_K)
        draw.let("crank", "segment(G, W1)", "", "result")
        draw.let("arm", "segment(W1, E)", "", "result")
    with draw.step(
        "Find the instant centre",
        "For W to have the same velocity on both links, the end link must be turning about C: on the line GW, "
        "−k times link 1's length beyond W, which is {distance(W1, C)}.",
    ):
        draw.let("C", "on(crank, 1 - ratio)")
        draw.let("beyond", "segment(W1, C)", "", "dashed")
    with draw.step("Draw the fixed circle", "As link 1 turns, C goes round a circle about G of radius {ring.radius}."):
        draw.let("ring", "circle(G, C)", "")
    with draw.step(
        "Draw the rolling circle",
        "On the end link, C goes round a circle about W of radius {wheel.radius}. The two circles touch at C, "
        "where the end link is at rest: one rolls inside the other.",
    ):
        draw.let("wheel", "circle(W1, C)", "")
    with draw.step(
        "Roll it",
        "Play the motion: E draws a hypotrochoid as link 1 turns by {turns}. With k = −1 and links of equal length "
        "the path is a straight line through G.",
        keeping=["G", "W1", "E"],
    ):
        draw.compute(turns="closing_turn(ratio)")
        draw.link("ground", ["G"])
        # Ideal masses that balance it: the centres at G and W, and B = −k·A.
        draw.link("link1", ["G", "W1"], mass=0.4, centre=["-crank.length/2", 0], inertia="0.2 kg*crank.length^2")
        draw.link("link2", ["W1", "E"], mass=0.2, centre=[0, 0], inertia="-ratio*0.5 kg*crank.length^2")
        radii = ["ring.radius", "wheel.radius"]
        draw.element("gears", "rolling", links=["ground", "link2"], centres=["G", "W1"], radii=radii, internal=True)
        draw.drive("link1", rpm=60, sweep="turns")
        draw.let("path", "trace(E, link2)", "", "result")
