"""The pantograph whose links turn in a constant ratio k, through two or three poses."""

from constructions.expressions.units import Quantity
from constructions.methods.chains import rr_three_poses
from constructions.methods.chains.pole import PLACES, mark_turn, place_poses, pole_at_once, rays
from constructions.methods.chains.rr_chain import (
    ChainRatio,
    DrawnChain,
    GuidePin,
    belt_text,
    end_effector,
    guide_pin,
    links_in_poses,
    ratio,
    ratio_text,
)
from constructions.methods.chains.rr_fixed_pivot import join_to_pole, moving_pivot_from_fixed
from constructions.methods.pantographs import linkage
from constructions.methods.recipe import Construction, Shown
from constructions.methods.requirements import Only
from constructions.notation import PI, Ref, choose, point_named, require, rules
from constructions.rules.synthesis.chains import WAYS
from geodesign.geometry.vectors import Point


def pantograph(draw: Construction) -> None:
    chain, held, kept = _chain(draw)
    G, W, _, crank, arm, swing = chain
    l2 = draw.value("l2", 70, "l2, behind W", "Parallelogram", "mm")
    l3 = draw.value("l3", 60, "l3, behind G", "Parallelogram", "mm")
    corners = linkage.parallelogram(draw, chain, l2, l3, kept)
    bodies = _masses(draw, chain, corners, l2, l3, held.k)
    inputs = linkage.machine_inputs(draw)
    figure = [*kept, crank, arm, *linkage.OUTLINE, *corners]
    with draw.option(), draw.step("Hold the ratio with a slot", keeping=figure):
        pin = _slot(draw, chain, held, inputs)
    with draw.option(), draw.step("Hold the ratio with a belt", keeping=figure):
        radii = _belt(draw, chain, held)
    with draw.option(), draw.step("Hold the ratio with gears", keeping=figure):
        N, idler_teeth = _gears(draw, chain, held)
    with draw.step("Assemble it and run", keeping=[*kept, *corners, pin.S, N]):
        ground, link2 = linkage.links(draw, chain, corners, pin, bodies, inputs, on_link1=[N])
        idler = draw.add_link("idler", [N], "", mass=choose(held.constraint, {"gears": 0}))
        draw.add_belt("belt", links=[ground, link2], centres=[G, W], radii=radii)
        draw.add_gears("inner", links=[ground, idler], centres=[G, N], teeth=[held.teeth.fixed, idler_teeth])
        draw.add_gears("outer", links=[idler, link2], centres=[N, W], teeth=[idler_teeth, held.teeth.moving])
        draw.tell(
            f"A motor at G turns link 1 by {swing} in {inputs.duration}, taking E from the first pose to the last. The "
            "general solver, which knows nothing of k, finds what is left of the shaking."
        )
    linkage.real_parts(draw, inputs)


def _chain(draw: Construction) -> tuple[DrawnChain, ChainRatio, Shown]:
    """With what stays in view."""
    count = draw.choice("poses", ["two", "three"], "How many", "Poses")
    way = draw.choice("way", WAYS, "From M1 to M2", "Poses")
    way23 = draw.choice("way23", WAYS, "From M2 to M3", "Poses")
    two, three = Only(count, "two"), Only(count, "three")
    with draw.step("Place the poses"):
        M1, M2, M3 = poses = place_poses(draw, PLACES)
        draw.tell(
            f"The body must pass through {count} poses, from M1, {M1}. Two poses leave a fixed pivot and the ratio of "
            "the links' turns to choose; three leave only the ratio. Choose their number on the right."
        )
    first = pole_at_once(draw, M1, M2)
    with draw.step("Measure the turn, and choose k"):
        P12, phi, marks = turn = mark_turn(draw, first, M1, M2, way)
        held = ratio(draw, ("belt", "gears"), ["guide", "pulley_W"])
        beta = draw.define("beta", held.k * phi)
        draw.tell(
            f"Join the pole to A1 and A2: the body turns by φ = {phi}. {ratio_text(held.k)}, so by β = k·φ = {beta}."
        )
    with draw.option(), draw.step("Choose the fixed pivot", keeping=[*poses, P12, *marks]):
        G0 = draw.point("G0", 0, 0, "Fixed pivot G", "Chain")
        draw.look(G0, "")
        chosen = draw.let("chosen", two(G0), "G")
        draw.tell(f"With two poses the fixed pivot G may be anywhere; it is at {point_named('G')}.")
    with draw.option():
        second = pole_at_once(draw, M1, M3, 3, [*first.scaffolding, *marks], three)
        with draw.step("Measure the second turn", keeping=[*poses, P12, second.point]):
            rays(draw, second, "from13", "to13")
            phi12 = draw.define("phi12", three(phi))
            phi23 = draw.define("phi23", three(rr_three_poses.second_turn(M2, M3, way23)))
            phi13 = rr_three_poses.whole_turn(draw, second, phi12, phi23)
            turns = rr_three_poses.link_turns(draw, held.k, phi12, phi23, phi13, "Link 1 turns k times as far,")
        G3 = rr_three_poses.fixed_pivot_by_trial(draw, "G3", P12, second.point, turns, poses, three)
    with draw.step("Join G to the pole", keeping=[*poses, P12, G0]):
        G = draw.let("G", choose(count, {"two": chosen, "three": G3}), style="result")
        pivot = join_to_pole(draw, G, P12)
    W1, W2 = moving_pivot_from_fixed(draw, pivot, turn, beta)
    with draw.step("Draw the chain and its path", keeping=[*poses, G, G0, W1, W2]):
        W3 = draw.let("W3", three(rules.carried(W1, M1, M3)), style="result")
        crank, arm = links_in_poses(draw, G, [W1, W2, W3], poses)
        E = end_effector(draw, W1, M1)
        swing = draw.let("swing", rules.angle(W1, G, choose(count, {"two": beta, "three": turns.sweep})), "β")
        path = draw.let("path", rules.hypotrochoid(E, G, W1, held.k, swing), "", "result")
        draw.tell(
            f"Link 1 runs from G to W1 and is l1 = {crank} long; the end link runs from W1 to the body's origin E and "
            f"is s5 = {arm} long. Link 1 turns by β = {swing} and the end link by {swing / held.k}. Turn both by the "
            "same part of that to plot a point of the path of E, a hypotrochoid."
        )
    return DrawnChain(G, W1, E, crank, arm, swing), held, [*poses, G, G0, W1, E, path]


def _masses(
    draw: Construction,
    chain: DrawnChain,
    corners: linkage.Corners,
    l2: Ref[Quantity],
    l3: Ref[Quantity],
    k: Ref[Quantity],
) -> linkage.PantographBodies:
    l1, s5 = chain.crank, chain.arm
    s3 = draw.value("s3", 80, "s3, of link 3", "Parallelogram", "mm")
    m1, m2, m3, m4 = (
        draw.value(f"m{n}", mass, f"m{n}, link {n}", "Masses", "kg") for n, mass in enumerate((0.4, 0.4, 0.1, 0.1), 1)
    )
    m5 = draw.value("m5", 0.1, "m5, payload", "Masses", "kg")
    with draw.step("Make the ratio constant"):
        reason = "each of the four links needs a mass above zero."
        s4 = draw.define("s4", require(m4 > 0, -m3 * l2 * s3 / (m4 * (l1 + l3)), reason))
        linkage.parallelogram_centres(draw, corners, s3, s4)
        draw.tell(
            f"{linkage.PLACES_TEXT} Its angular momentum depends on the angle between the links only through m·a·b. "
            f"Link 3, of m3 = {m3}, has its centre s3 = {s3} from J2; link 4, of m4 = {m4}, at the distance s4 from "
            "J1. Summed, once the force is balanced too, those products come to C = m3·l2·s3 + m4·(l1 + l3)·s4. Make "
            f"s4 = {s4}, away from J3: then C = 0, and one ratio serves in every position."
        )
    with draw.step("Balance the force"):
        parallelogram = rules.parallelogram(l2, l3, s3, s4, [m1, m2, m3, m4, m5, 0])
        balance = draw.define("balance", rules.force_balanced(parallelogram, l1, s5))
        centres = linkage.chain_centres(draw, chain, balance)
        draw.tell(
            f"The common centre stays at G if the sums of m·a and of m·b are both zero. E carries m5 = {m5}, and "
            f"links 1 and 2 have m1 = {m1} and m2 = {m2}. Along link 2, m2·s2 = m3·l2 + m4·s4 − m5·s5 puts its centre "
            f"s2 = {balance.s2} from W1. Along link 1, m1·s1 = m4·l3 − m3·(l1 − s3) − (m2 + m5)·l1 puts its centre s1 "
            f"= {balance.s1} from G. Minus means behind."
        )
    with draw.step("Balance the moment"):
        bar1 = draw.define("bar1", m1 * (l1 + l3) ** 2 / 12)
        bar2 = draw.define("bar2", m2 * (s5 + l2) ** 2 / 12)
        I3 = draw.define("I3", m3 * (l1 + l3) ** 2 / 12)
        I4 = draw.define("I4", m4 * l2**2 / 12)
        A = draw.define("plain_A", balance.A + bar1 + I3)
        B = draw.define("plain_B", balance.B + bar2 + I4)
        I1, I2 = linkage.spread_masses(draw, k, [A, B], [bar1, bar2], [m1, m2], centres)
        draw.tell(
            "The angular momentum is now A times link 1's rate of turning, plus B times link 2's. A is the sum of "
            "m·a² and the own inertias of links 1 and 3; B that of m·b² and those of links 2 and 4. Plain bars give A "
            f"= {A} and B = {B}. It is zero if A·k + B = 0, so spread the mass of link 1 or 2 until it is: their "
            f"inertias become I1 = {I1} and I2 = {I2}. The circles are their radii of gyration."
        )
    return linkage.PantographBodies([m1, m2, m3, m4, m5], [balance.s1, balance.s2, s3, s4], [I1, I2, I3, I4])


def _slot(draw: Construction, chain: DrawnChain, held: ChainRatio, inputs: linkage.MachineInputs) -> GuidePin:
    guide = rules.guide(chain.G, chain.W, chain.E, held.k, chain.swing, inputs.pin, inputs.keep_off)
    pin = guide_pin(draw, choose(held.constraint, {"slot": guide}))
    draw.tell(
        f"Plot the path of a pin S of the end link, {rules.distance(chain.W, pin.S)} from W1, as for E, and cut it as "
        "a slot in the base. The pressure angle, between the slot's push and the way that the pin turns about W1, is "
        f"at most {pin.guide.pressure_angle}."
    )
    return pin


def _belt(draw: Construction, chain: DrawnChain, held: ChainRatio) -> list[Ref[Quantity]]:
    """Returns the pulleys' radii."""
    k, constraint, teeth = held
    pitch = draw.value("pitch", 3, "Belt pitch", "Parts", "mm")
    circle = rules.circle(chain.G, teeth.fixed * pitch / (2 * PI))
    fixed = draw.let("pulley_G", choose(constraint, {"belt": circle}), "", "result")
    small = draw.define("small", fixed.radius * teeth.moving / teeth.fixed)
    reason = "the two pulleys overlap: link 1 is too short for them. Choose a finer pitch, or move the fixed pivot."
    circle = require(small + fixed.radius < chain.crank, rules.circle(chain.W, small), reason)
    moving = draw.let("pulley_W", circle, "", "result")
    for number, side in enumerate((1, -1), 1):
        draw.let(f"strand{number}", rules.tangent(fixed, moving, side), "", "result")
    draw.tell(belt_text(k, teeth))
    return [fixed.radius, moving.radius]


def _gears(draw: Construction, chain: DrawnChain, held: ChainRatio) -> tuple[Ref[Point], Ref[Quantity]]:
    """Returns the idler's centre and teeth."""
    fixed, moving = held.teeth.fixed, held.teeth.moving
    idler = draw.define("idler_teeth", choose(held.constraint, {"gears": moving}))
    module = draw.define("module", 2 * chain.crank / (fixed + 2 * idler + moving))
    draw.let("gear_G", rules.circle(chain.G, module * fixed / 2), "", "result")
    N = draw.let("N", rules.on(rules.line(chain.G, chain.W), module * (fixed + idler) / 2))
    draw.let("gear_N", rules.circle(N, module * idler / 2), "", "result")
    draw.let("gear_W", rules.circle(chain.W, module * moving / 2), "", "result")
    draw.tell(
        f"A fixed gear at G, with {fixed} teeth, drives one of {moving} teeth on the end link through an idler N on "
        "link 1. Let link 1 turn by k and the end link by 1. Seen from link 1, the two then turn by −k and 1 − k, so "
        f"the fixed one needs (1 − k)/(−k) = {1 - 1 / held.k} times as many teeth. The three fill link 1 with a "
        f"module of {module}."
    )
    return N, idler
