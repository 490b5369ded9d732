"""From a constructed RR chain to a machine of real parts.

From the base plate up: link 1's disc and any pulleys, link 1, the end link, and its disc. Each has its own plane,
and only the guide pin crosses another's.
"""

from constructions.methods.chains.rr_chain import BELT_TEXT, REST_TO_REST, guide_pin
from constructions.methods.recipe import Construction
from constructions.methods.requirements import FIT
from geodesign.parts.catalogue import DENSITIES


def machine(draw: Construction, poses: int, keeping: list[str]) -> None:
    """Needs G, W1, E, `ratio`, `teeth`, and link 1's turn `swing`."""
    _inputs(draw)
    _slot(draw)
    _belt(draw)
    _bars(draw, keeping)
    _counterweights(draw)
    with draw.step(
        "Assemble it and run",
        f"A motor at G turns link 1 by {{swing}} in {{duration}}, taking E from M1 to M{poses}. The general solver "
        "finds the shaking from the parts' own masses, {link1} and {link2}. Play the motion, then export the parts.",
        clears=["weighted1", "weighted2", "pulley_G", "groove", "strand1", "strand2"],
    ):
        draw.compute(
            base_holes="[hole(G, fit), slot(groove, fit), hole(screw1, 3.2 mm), hole(screw2, 3.2 mm)]",
            margin="choose(constraint, 'slot', 25 mm, 'belt', pulley_G.radius + 12 mm)",
            base="base_plate(base_holes, margin, stock(bar_material, bar_thickness))",
        )
        draw.link("ground", ["G"], parts=["base", "pulley_G"])
        draw.link("link1", ["G", "W1"], parts=["weighted1"])
        draw.link("link2", ["W1", "E", "S"], parts=["weighted2"])
        draw.element("slots", "guide", link="link2", on="ground", point="S", path="groove")
        radii = ["pulley_G.radius", "pulley_W.radius"]
        draw.element("belts", "belt", links=["ground", "link2"], centres=["G", "W1"], radii=radii)
        draw.drive("link1", law="law", duration="duration", sweep="swing")


def _inputs(draw: Construction) -> None:
    draw.value("payload", 0.1, "Payload", "Load and drive", "kg")
    draw.value("payload_inertia", 0, "Its inertia", "Load and drive", "kg·m²")
    draw.value("motor_inertia", 0, "Motor's inertia", "Load and drive", "kg·m²")
    draw.value("duration", 0.25, "Duration", "Load and drive", "s")
    draw.choice("law", REST_TO_REST, "Motion law", "Load and drive")
    draw.value("bar_width", 20, "Bar width", "Parts", "mm")
    draw.value("bar_thickness", 6, "Bar thickness", "Parts", "mm")
    draw.value("disc_thickness", 12, "Disc thickness", "Parts", "mm")
    draw.value("reach", 120, "Discs' reach", "Parts", "mm")
    draw.value("longest_reach", 400, "If need be, up to", "Parts", "mm")
    draw.value("pin", 8, "Pin diameter", "Parts", "mm")
    draw.value("play", 0.05, "Running play", "Parts", "mm")
    draw.value("pitch", 3, "Belt pitch", "Parts", "mm")
    draw.value("belt_mass", 22, "Belt mass", "Parts", "g/m")
    draw.choice("bar_material", list(DENSITIES), "Bars", "Parts", "aluminium")
    draw.choice("disc_material", list(DENSITIES), "Discs", "Parts", "steel")


def _slot(draw: Construction) -> None:
    with draw.step(
        "Hold the ratio with a slot",
        "A pin S of the end link, {distance(W1, S)} from W, runs in a slot of the base that follows its own "
        "hypotrochoid. It stays clear of the line GW, where a slot has no hold: the pressure angle is at most "
        "{guide.pressure_angle}.",
    ):
        guide_pin(draw, "choose(constraint, 'slot', guide(G, W1, E, ratio, swing, pin, (bar_width + pin)/2 + 2 mm))")


def _belt(draw: Construction) -> None:
    with draw.step("Hold the ratio with a belt", BELT_TEXT):
        draw.let("pulley_G", "pulley(G, teeth.fixed, pitch, fit, 0, z1 - 1 mm)")
        draw.let("pulley_W", "pulley(W1, teeth.moving, pitch, pin, 5 mm, z1 - 1 mm)")
        draw.let("pitch_G", "circle(G, pulley_G.radius)", "", "result")
        draw.let("pitch_W", "circle(W1, pulley_W.radius)", "", "result")
        for number, side in enumerate((1, -1), 1):
            draw.let(f"strand{number}", f"tangent(pitch_G, pitch_W, {side})", "", "result")
        draw.compute(
            belt_loop="anchored_belt(pulley_G, pulley_W, belt_mass)",
            screw1="polar(G, (pulley_G.radius + pin/2)/2, 0)",
            screw2="2*G - screw1",
        )


def _bars(draw: Construction, keeping: list[str]) -> None:
    with draw.step(
        "Give the links their parts",
        "The links become bars of {bar_width} by {bar_thickness} {bar_material}, with pins, spacers and a payload of "
        "{payload} at E. They weigh {bare1.mass} and {bare2.mass}, and their centres of mass are off their pivots: "
        "this chain shakes.",
        keeping=[*keeping, "S", "groove", "pulley_G", "strand1", "strand2"],
    ):
        draw.compute(
            # Under link 1: its disc, the nuts, and the heads of the base's bolts. Between the links: two bolt heads.
            fit=FIT,
            z1="disc_thickness + 14 mm",
            z2="z1 + bar_thickness + 9 mm",
            top="z2 + bar_thickness",
            bar_stock="stock(bar_material, bar_thickness)",
            disc_stock="stock(disc_material, disc_thickness)",
            bar1="bar([d_bore(G, pin, W1), hole(W1, fit)], bar_width, bar_stock, z1)",
            bore_W="choose(constraint, 'slot', hole(W1, pin), 'belt', d_bore(W1, pin, E))",
            bar2="bar([bore_W, hole(E, pin), hole(S, pin)], bar_width, bar_stock, z2)",
            shaft="pin('drive shaft with a flat', G, pin, -bar_thickness - 20 mm, z1 + bar_thickness)",
            spacer_G="spacer('spacer', G, pin, pin + 6 mm, choose(constraint, 'slot', 0, 'belt', z1 - 1 mm), z1)",
            motor="hardware('motor rotor', G, 0, motor_inertia)",
            pin_W="pin('pin', W1, pin, choose(constraint, 'slot', z1 - 3 mm, 'belt', 5 mm), top)",
            spacer_W="spacer('spacer', W1, pin, pin + 6 mm, z1 + bar_thickness, z2)",
            pin_S="pin('guide pin', S, pin, 1 mm - bar_thickness, top)",
            load="hardware('payload', E, payload, payload_inertia)",
            hub="choose(constraint, 'slot', pin/2 + 5 mm, 'belt', pulley_G.radius + 5 mm)",
        )
        draw.let("bare1", "arm(bar1, G, [shaft, spacer_G, motor, belt_loop], disc_stock, hub, 'below')")
        draw.let("bare2", "arm(bar2, W1, [pin_W, spacer_W, pin_S, pulley_W, load], disc_stock, pin/2 + 5 mm, 'above')")


def _counterweights(draw: Construction) -> None:
    with draw.step(
        "Balance the end link about W",
        "A {disc_material} disc of radius {weighted2.radius}, {weighted2.reach} behind W, brings the centre of mass "
        "of the end link and its payload on to W. Its tail, holes and bolts are counted. The inertia about W is "
        "then B = {weights.B}.",
        clears=["bare2"],
    ):
        draw.compute(weights="chain_weights(bare1, bare2, ratio, reach, longest_reach)")
        draw.let("weighted2", "weights.second")
    with draw.step(
        "Balance link 1 about G",
        "A disc of radius {weighted1.radius}, {weighted1.reach} behind G, brings the common centre on to G: no "
        "shaking force. The two reaches are chosen so that the inertia about G is A = {weights.A} and "
        "−B/A = {-weights.B/weights.A} = k: no shaking moment.",
        clears=["bare1"],
    ):
        draw.let("weighted1", "weights.first")
