"""The pantograph whose links turn in a constant ratio k, through two or three poses."""

from constructions.methods.chains import rr_three_poses
from constructions.methods.chains.pole import FIRST, SECOND, THIRD, mark_turn, pole_at_once
from constructions.methods.chains.rr_chain import BELT_TEXT, end_effector, guide_pin, links_in_poses, ratio
from constructions.methods.chains.rr_fixed_pivot import moving_pivot_from_fixed
from constructions.methods.pantographs import linkage
from constructions.methods.recipe import Construction
from constructions.rules.synthesis.chains import WAYS

_TWO, _THREE = "choose(poses, 'two', {})", "choose(poses, 'three', {})"
_POSES = ["M1", "M2", "M3"]
_KEPT = [*_POSES, "G", "G0", "W1", "E", "path"]
_FIGURE = [*_KEPT, "crank1", "arm1", *linkage.OUTLINE, *linkage.CORNERS]


def pantograph(draw: Construction) -> None:
    scaffolding = _poses(draw)
    with draw.option():
        _free_pivot(draw)
    with draw.option():
        _pivot_for_three(draw, scaffolding)
    moving_pivot_from_fixed(draw, "choose(poses, 'two', chosen, 'three', G3)", [*_POSES, "P12", "G0"])
    _chain(draw)
    draw.value("l2", 70, "l2, behind W", "Parallelogram", "mm")
    draw.value("l3", 60, "l3, behind G", "Parallelogram", "mm")
    linkage.parallelogram(draw, _KEPT)
    _masses(draw)
    linkage.machine_inputs(draw)
    for constraint in (_slot, _belt, _gears):
        with draw.option():
            constraint(draw)
    with draw.step(
        "Assemble it and run",
        "A motor at G turns link 1 by {swing} in {duration}, taking E from the first pose to the last. The general "
        "solver, which knows nothing of k, finds what is left of the shaking.",
        keeping=_KEPT + linkage.CORNERS + ["S", "N"],
    ):
        linkage.links(draw, on_link1=["N"])
        draw.link("idler", ["N"], "", mass="choose(constraint, 'gears', 0)")
        draw.element(
            "belts",
            "belt",
            links=["ground", "link2"],
            centres=["G", "W1"],
            radii=["pulley_G.radius", "pulley_W.radius"],
        )
        draw.element(
            "gears", "inner", links=["ground", "idler"], centres=["G", "N"], teeth=["teeth.fixed", "idler_teeth"]
        )
        draw.element(
            "gears", "outer", links=["idler", "link2"], centres=["N", "W1"], teeth=["idler_teeth", "teeth.moving"]
        )
    linkage.real_parts(draw)


def _poses(draw: Construction) -> list[str]:
    """Returns the scaffolding of the pole."""
    draw.choice("poses", ["two", "three"], "How many", "Poses")
    draw.choice("way", WAYS, "From M1 to M2", "Poses")
    draw.choice("way23", WAYS, "From M2 to M3", "Poses")
    with draw.step(
        "Place the poses",
        "The body must pass through {poses} poses, from M1, {M1}. Two poses leave the fixed pivot and the ratio k to "
        "choose; three leave only k. Choose their number on the right.",
    ):
        for name, numbers in zip(_POSES, (FIRST, SECOND, THIRD), strict=True):
            draw.pose(name, *numbers)
    scaffolding = pole_at_once(draw, "2", "")
    with draw.step(
        "Measure the turn, and choose k",
        "Seen from the pole, the body turns by φ = {phi}. The pantograph can be balanced if link 1 always turns "
        "k = {ratio} times as fast as the end link, so link 1 must turn by β = k·φ = {beta}.",
    ):
        mark_turn(draw)
        ratio(draw, ("belt", "gears"), ["guide", "pulley_W"])
        draw.compute(beta="ratio*phi")
    return [*scaffolding, "phi", "ray1", "ray2"]


def _free_pivot(draw: Construction) -> None:
    with draw.step(
        "Choose the fixed pivot",
        "With two poses G may be anywhere; it is at {G}.",
        keeping=[*_POSES, "P12", "phi", "ray1", "ray2"],
    ):
        draw.point("G0", 0, 0, "Fixed pivot G", "Chain")
        draw.look("G0", "")
        draw.let("chosen", _TWO.format("G0"), "G")


def _pivot_for_three(draw: Construction, scaffolding: list[str]) -> None:
    pole_at_once(draw, "3", "x", scaffolding, _THREE)
    with draw.step("Measure the second turn", rr_three_poses.TURNS_TEXT, keeping=[*_POSES, "P12", "P13"]):
        draw.let("from13", "segment(P13, A1x)", "", "dashed")
        draw.let("to13", "segment(P13, A3)", "", "dashed")
        draw.compute(phi12=_THREE.format("phi"), phi23=_THREE.format(rr_three_poses.SECOND_TURN))
        draw.let("phi13", "angle(A1x, P13, phi12 + phi23)", "φ13")
        draw.compute(beta12="ratio*phi12", beta13="ratio*phi13")
    rr_three_poses.fixed_pivot_by_trial(draw, "G3", _THREE)


def _chain(draw: Construction) -> None:
    with draw.step(
        "Draw the chain and its path",
        "Link 1 runs from G to W and is l1 = {crank1} long; the end link runs from W to E and is s5 = {arm1} long. "
        "As link 1 turns by {swing} the end link turns by {swing/ratio}, and E follows a hypotrochoid.",
        keeping=[*_POSES, "G", "G0", "W1", "W2"],
    ):
        draw.let("W3", _THREE.format("carried(W1, M1, M3)"), style="result")
        links_in_poses(draw, 3)
        end_effector(draw)
        draw.let("swing", f"angle(W1, G, choose(poses, 'two', beta, 'three', {rr_three_poses.WHOLE_SWEEP}))", "β")
        draw.let("path", "hypotrochoid(E, G, W1, ratio, swing)", "", "result")


def _masses(draw: Construction) -> None:
    draw.value("s3", 80, "s3, of link 3", "Parallelogram", "mm")
    for index, mass in enumerate((0.4, 0.4, 0.1, 0.1), 1):
        draw.value(f"m{index}", mass, f"m{index}, link {index}", "Masses", "kg")
    draw.value("m5", 0.1, "m5, payload", "Masses", "kg")
    with draw.step(
        "Make the ratio constant",
        "Link 3, of m3 = {m3}, has its centre s3 = {s3} from J2; link 4 has m4 = {m4}. The angular momentum changes "
        "with the angle between the links, in proportion to C = m3·l2·s3 + m4·(l1 + l3)·s4. Put link 4's centre at "
        "s4 = {s4} from J1, away from J3: then C = 0, and one ratio serves in every position.",
    ):
        reason = "each of the four links needs a mass above zero."
        draw.compute(s4=f"require(m4 > 0, -m3*l2*s3/(m4*(crank1 + l3)), '{reason}')")
        linkage.parallelogram_centres(draw)
    with draw.step(
        "Balance the force",
        "E carries m5 = {m5}, and links 1 and 2 have m1 = {m1} and m2 = {m2}. "
        "Take moments along the end link: m2·s2 = m3·l2 + m4·s4 − m5·s5 gives s2 = {balance.s2} from W. Along link 1, "
        "m1·s1 = m4·l3 − m3·(l1 − s3) − (m2 + m5)·l1 gives s1 = {balance.s1} from G. The common centre now stays at G.",
    ):
        draw.compute(balance="force_balanced(parallelogram(l2, l3, s3, s4, [m1, m2, m3, m4, m5, 0]), crank1, arm1)")
        linkage.chain_centres(draw)
        draw.let("c5", "E", "m5")
    with draw.step(
        "Balance the moment",
        "The angular momentum is A times link 1's rate of turning, plus B times link 2's. "
        "As plain bars the links give A = {plain_A} and B = {plain_B}. Spread "
        "the mass of link 1 or 2 until −B/A = k: I1 = {I1} and I2 = {I2}. The circles are their radii of gyration.",
    ):
        draw.compute(
            bar1="m1*(crank1 + l3)^2/12",
            bar2="m2*(arm1 + l2)^2/12",
            I3="m3*(crank1 + l3)^2/12",
            I4="m4*l2^2/12",
            plain_A="balance.A + bar1 + I3",
            plain_B="balance.B + bar2 + I4",
            I1="bar1 + max(-plain_B/ratio - plain_A, 0)",
            I2="bar2 + max(-plain_A*ratio - plain_B, 0)",
        )
        for index in (1, 2):
            draw.let(f"gyration{index}", f"circle(c{index}, sqrt(I{index}/m{index}))", f"I{index}", "dashed")


def _slot(draw: Construction) -> None:
    with draw.step(
        "Hold the ratio with a slot",
        "A pin S of the end link, {distance(W1, S)} from W, runs in a slot of the base that follows its own "
        "hypotrochoid. The pressure angle is at most {guide.pressure_angle}.",
        keeping=_FIGURE,
    ):
        guide_pin(draw, f"choose(constraint, 'slot', guide(G, W1, E, ratio, swing, {linkage.PIN_AND_BAR}))")


def _belt(draw: Construction) -> None:
    draw.value("pitch", 3, "Belt pitch", "Parts", "mm")
    with draw.step("Hold the ratio with a belt", BELT_TEXT, keeping=_FIGURE):
        draw.let("pulley_G", "choose(constraint, 'belt', circle(G, teeth.fixed*pitch/(2*pi)))", "", "result")
        reason = "the two pulleys overlap: link 1 is too short for them. Choose a finer pitch, or move the fixed pivot."
        draw.compute(small="pulley_G.radius*teeth.moving/teeth.fixed")
        draw.let("pulley_W", f"require(small + pulley_G.radius < crank1, circle(W1, small), '{reason}')", "", "result")
        for number, side in enumerate((1, -1), 1):
            draw.let(f"strand{number}", f"tangent(pulley_G, pulley_W, {side})", "", "result")


def _gears(draw: Construction) -> None:
    with draw.step(
        "Hold the ratio with gears",
        "A fixed gear at G, with {teeth.fixed} teeth, drives one of {teeth.moving} teeth on the end link through an "
        "idler N on link 1. Their ratio is 1 − 1/k = {1 - 1/ratio}. The three fill link 1 with a module of {module}.",
        keeping=_FIGURE,
    ):
        draw.compute(
            idler_teeth="choose(constraint, 'gears', teeth.moving)",
            module="2*crank1/(teeth.fixed + 2*idler_teeth + teeth.moving)",
        )
        draw.let("gear_G", "circle(G, module*teeth.fixed/2)", "", "result")
        draw.let("N", "on(line(G, W1), module*(teeth.fixed + idler_teeth)/2)")
        draw.let("gear_N", "circle(N, module*idler_teeth/2)", "", "result")
        draw.let("gear_W", "circle(W1, module*teeth.moving/2)", "", "result")
