"""What the pantograph examples share: the parallelogram, its masses, and the machine."""

from collections.abc import Sequence

from constructions.methods.chains.rr_chain import REST_TO_REST
from constructions.methods.recipe import Construction
from constructions.methods.requirements import long_enough

OUTLINE = ["tail1", "tail2", "side3", "side4"]
CORNERS = ["J1", "J2", "J3"]
CENTRES = ["c1", "c2", "c3", "c4", "to_c1", "to_c4"]
PIN_AND_BAR = "pin, (width + pin)/2 + 2 mm"
"""A guide pin's diameter, and how far it keeps from the middle of link 1."""


def parallelogram(draw: Construction, keeping: Sequence[str]) -> None:
    """Needs the inputs l2 and l3, and the chain's segments `crank1` and `arm1`."""
    with draw.step(
        "Add the parallelogram",
        "Extend link 1 by l3 = {l3} behind G, to J1, and the end link by l2 = {l2} behind W, to J2. Parallels to the "
        "two links through J2 and J1 meet in J3. These are links 3 and 4; they turn as links 1 and 2 do.",
        keeping=[*keeping, "crank1", "arm1"],
    ):
        reason = "the parallelogram needs l2 and l3 above zero."
        draw.let("J1", long_enough("min(l2, l3)", "on(line(G, W1), -l3)", reason))
        draw.let("tail1", "segment(G, J1)", "", "result")
        draw.let("J2", "on(line(W1, E), -l2)")
        draw.let("tail2", "segment(W1, J2)", "", "result")
        draw.let("J3", "J1 + J2 - W1")
        draw.let("side3", "segment(J2, J3)", "", "result")
        draw.let("side4", "segment(J1, J3)", "", "result")


def parallelogram_centres(draw: Construction) -> None:
    draw.let("c3", "on(line(J2, J3), s3)", "m3")
    draw.let("c4", "on(line(J1, J3), s4)", "m4")
    draw.let("to_c4", "segment(J1, c4)", "", "dashed")


def chain_centres(draw: Construction) -> None:
    """Needs `balance`, the force balance of the masses."""
    draw.let("c2", "on(line(W1, E), balance.s2)", "m2")
    draw.let("c1", "on(line(G, W1), balance.s1)", "m1")
    draw.let("to_c1", "segment(G, c1)", "", "dashed")


def machine_inputs(draw: Construction, duration: float = 0.25) -> None:
    draw.value("duration", duration, "Duration", "Drive", "s")
    draw.choice("law", REST_TO_REST, "Motion law", "Drive")
    draw.choice("shape", ["real", "ideal"], "Real or ideal", "Parts")
    draw.value("width", 20, "Bar width", "Parts", "mm")
    draw.value("pin", 8, "Pin diameter", "Parts", "mm")
    draw.value("reach", 150, "Discs' reach", "Parts", "mm")


def links(draw: Construction, corner: Sequence[str] = (), on_link1: Sequence[str] = ()) -> None:
    """Needs the masses m1 to m5, the inertias I1 to I4, and link 1's turn `swing`. `corner` is what link 3 carries."""
    draw.link("ground", ["G"])
    draw.link("link1", ["G", "W1", "J1", *on_link1], "", mass="m1", centre=["balance.s1", 0], inertia="I1")
    load = ["hardware('end effector', E, m5)"]
    draw.link("link2", ["W1", "E", "J2", "S"], "", mass="m2", centre=["balance.s2", 0], inertia="I2", parts=load)
    draw.link("link3", ["J2", "J3"], "", mass="m3", centre=["s3", 0], inertia="I3", parts=list(corner))
    draw.link("link4", ["J1", "J3"], "", mass="m4", centre=["s4", 0], inertia="I4")
    draw.element("slots", "guide", link="link2", on="ground", point="S", path="groove")
    draw.drive("link1", law="law", duration="duration", sweep="swing")


def real_parts(draw: Construction) -> None:
    with draw.step(
        "Make the parts",
        "Real bars weigh what they weigh, so the masses above give way to the lightest steel discs that meet the same "
        "conditions: the common centre at G, and A, B and C in the same proportions. The path does not change.",
    ):
        draw.build(mode="shape", masses="replace", balance="full", width="width", pin="pin", reach="reach")
