"""The mirror-symmetric principal vector linkage of three links, guided so that it has no moment either."""

from constructions.methods.link_bodies import link_centre
from constructions.methods.momentum.chain import LinkSeries, MassChain, parallelograms, principal_points
from constructions.methods.momentum.linkage import bars, count_the_bars
from constructions.methods.momentum.parts import LOADED, trimmed_parts
from constructions.methods.recipe import Construction
from constructions.methods.requirements import long_enough
from constructions.notation import number, rules

_SERIES = LinkSeries(3, 3)


def principal_slider(draw: Construction) -> None:
    with draw.step("Draw half the chain and mirror it"):
        n = draw.define("n", number(3))
        mirror = draw.let("mirror", rules.line((0, 0), 90), "mirror", "dashed")
        J = {1: draw.point("J1", -230, 0, group="Chain"), 2: draw.point("J2", -125, 215, group="Chain")}
        reason = "J2 is on the mirror line, so link 2 has no length. Move it to one side."
        J[3] = draw.let("J3", long_enough(rules.abs(J[2].x), rules.mirrored(J[2], mirror), reason))
        J[4] = draw.let("J4", rules.mirrored(J[1], mirror))
        side = {k: draw.let(f"side{k}", rules.segment(J[k], J[k + 1]), "", "result") for k in _SERIES.links}
        draw.tell(
            f"Link 1 runs from J1 to J2 and is {side[1]} long. Carry both ends as far again beyond the mirror line, "
            f"square to it: link 3 runs from J3 to J4. Link 2, of {side[2]}, joins the two. Drag J1 and J2."
        )
    with draw.step("Place the masses"):
        m1 = draw.value("m1", 0.9, "Mass", "Outer links", "kg")
        I1 = draw.value("I1", 0.005, "Inertia", "Outer links", "kg·m²")
        x1 = draw.value("x1", 50, "Centre, along", "Outer links", "mm")
        y1 = draw.value("y1", 20, "Centre, across", "Outer links", "mm")
        m2 = draw.value("m2", 0.5, "Mass", "Middle link", "kg")
        I2 = draw.value("I2", 0.003, "Inertia", "Middle link", "kg·m²")
        mass, inertia = {1: m1, 2: m2, 3: m1}, {1: I1, 2: I2, 3: I1}
        C = {1: draw.let("C1", rules.within(rules.pose(J[1], J[2]), x1, y1)), 2: draw.let("C2", rules.on(mirror, 275))}
        C[3] = draw.let("C3", rules.mirrored(C[1], mirror))
        bodies = {k: draw.define(f"body{k}", rules.lump(mass[k], C[k])) for k in _SERIES.links}
        draw.tell(
            f"The outer links each have a mass of {m1} and an inertia of {I1}, with their centres C1 and C3 mirrored. "
            f"Link 2 has {m2} at C2, on the mirror line. Drag C1 and C2."
        )
    chain = MassChain(_SERIES, n, J, C, bodies)
    points = principal_points(draw, chain)
    parallelograms(draw, chain, points)
    _, Q = counted = count_the_bars(draw, chain, points)
    with draw.step("Build it, pivoted at its centre", keeping=[mirror, *J.values(), *C.values(), *Q.values()]):
        links = {}
        for k in _SERIES.links:
            centre = link_centre(draw, f"centre{k}", C[k], rules.pose(J[k], J[k + 1]))
            body = LOADED | {"mass": mass[k], "centre": centre, "inertia": inertia[k]}
            links[k] = draw.add_link(f"link{k}", [J[k], J[k + 1], Q[k], C[k]], "", **body)
        edge = bars(draw, chain, counted)
        ground = draw.add_link("ground", [edge.pivots[3]])
        draw.tell(
            "Complete the parallelograms again on the points P′, as bars, and pivot the last corner S′, at "
            f"{edge.pivots[3]}, on the frame. Now no motion gives a shaking force. But there are three freedoms, and "
            "most motions give a moment."
        )
    with draw.step(
        "Guide the middle link",
        "A slider at P2′ lets link 2 move along the mirror line only, without turning. One freedom is left, in which "
        "every link has a mirror image of the same inertia that turns the other way: there is no moment either. Play "
        "the motion.",
    ):
        swing = draw.value("swing", -25, "Swing", "Motor", "°")
        duration = draw.value("duration", 0.25, "Duration", "Motor", "s")
        draw.add_slider("guide", link=links[2], on=ground, point=Q[2], angle=90)
        draw.add_drive(edge.bars[3], law="cycloidal", duration=duration, sweep=swing)
    trimmed_parts(draw, "full")
