"""The mirror-symmetric principal vector linkage of three links, guided so that it has no moment either."""

from constructions.methods.momentum.chain import LinkSeries, parallelograms, principal_points
from constructions.methods.momentum.linkage import bars, count_the_bars
from constructions.methods.momentum.parts import LOADED, trimmed_parts
from constructions.methods.recipe import Construction
from constructions.methods.requirements import long_enough
from constructions.notation import as_written

CHAIN = LinkSeries(3, 3)
_HANDLES = ["mirror", "J1", "J2", "J3", "J4", "C1", "C2", "C3"]


def principal_slider(draw: Construction) -> None:
    _chain(draw)
    principal_points(draw, CHAIN)
    parallelograms(draw, CHAIN)
    count_the_bars(draw, CHAIN)
    with draw.step(
        "Build it, pivoted at its centre",
        "Complete the parallelograms again on the points P′, as bars, and pivot the last corner S′, at {O3}, on the "
        "frame. Now no motion gives a shaking force. But there are three freedoms, and most motions give a moment.",
        keeping=[*_HANDLES, "Q1", "Q2", "Q3"],
    ):
        for k, mass, inertia in ((1, "m1", "I1"), (2, "m2", "I2"), (3, "m1", "I1")):
            draw.compute(**{f"centre{k}": f"carried(C{k}, pose(J{k}, J{k + 1}), pose(0, 0, 0))"})
            points, centre = [f"J{k}", f"J{k + 1}", f"Q{k}", f"C{k}"], [f"centre{k}.x", f"centre{k}.y"]
            draw.link(f"link{k}", points, "", mass=mass, centre=centre, inertia=inertia, **LOADED)
        draw.link("ground", bars(draw, CHAIN))
    with draw.step(
        "Guide the middle link",
        "A slider at P2′ lets link 2 move along the mirror line only, without turning. One freedom is left, in which "
        "every link has a mirror image of the same inertia that turns the other way: there is no moment either. Play "
        "the motion.",
    ):
        draw.value("swing", -25, "Swing", "Motor", "°")
        draw.value("duration", 0.25, "Duration", "Motor", "s")
        draw.element("sliders", "guide", link="link2", on="ground", point="Q2", angle=90)
        draw.drive("bar13", law="cycloidal", duration="duration", sweep="swing")
    trimmed_parts(draw, "full")


def _chain(draw: Construction) -> None:
    with draw.step(
        "Draw half the chain and mirror it",
        "Link 1 runs from J1 to J2 and is {side1} long. Link 3 is its mirror image, and link 2, of {side2}, joins "
        "the two. Drag J1 and J2.",
    ):
        draw.compute(n="3")
        draw.let("mirror", "line([0, 0], 90)", "mirror", "dashed")
        draw.point("J1", -230, 0, group="Chain")
        draw.point("J2", -125, 215, group="Chain")
        reason = "J2 is on the mirror line, so link 2 has no length. Move it to one side."
        draw.let("J3", long_enough(as_written("abs(J2.x)"), as_written("mirrored(J2, mirror)"), reason))
        draw.let("J4", "mirrored(J1, mirror)")
        for k in CHAIN.links:
            draw.let(f"side{k}", f"segment(J{k}, J{k + 1})", "", "result")
    with draw.step(
        "Place the masses",
        "The outer links each have {m1} and {I1}, with their centres C1 and C3 mirrored. Link 2 has {m2} at C2, on "
        "the mirror line. Drag C1 and C2.",
    ):
        draw.value("m1", 0.9, "Mass", "Outer links", "kg")
        draw.value("I1", 0.005, "Inertia", "Outer links", "kg·m²")
        draw.value("x1", 50, "Centre, along", "Outer links", "mm")
        draw.value("y1", 20, "Centre, across", "Outer links", "mm")
        draw.value("m2", 0.5, "Mass", "Middle link", "kg")
        draw.value("I2", 0.003, "Inertia", "Middle link", "kg·m²")
        draw.let("C1", "within(pose(J1, J2), x1, y1)")
        draw.let("C2", "on(mirror, 275)")
        draw.let("C3", "mirrored(C1, mirror)")
        draw.compute(body1="lump(m1, C1)", body2="lump(m2, C2)", body3="lump(m1, C3)")
