"""A planar manipulator of three freedoms, on three legs of two stacked crossed four-bars. After Ricard and Gosselin.

A leg is an arm GE and a forearm EP. The forearm is the crank of the upper four-bar EPQF, whose ground EF is part of the
arm. The arm is the crank of the lower four-bar GEJH.
"""

from constructions.methods.recipe import Construction
from constructions.methods.self_balanced.bodies import K_TEXT, FourBarBodies
from constructions.methods.self_balanced.inputs import TIMING, matching_parts, stock, timing

LEGS = (1, 2, 3)


def _each(*stems: str, legs: tuple[int, ...] = LEGS) -> list[str]:
    return [f"{stem}{leg}" for stem in stems for leg in legs]


_FRAME = ["M1", "M2", "O", *_each("G", "E", "P", "GE", "EP", "side")]
_ARM = ["M1", "M2", "G1", "E1", "GE1"]
"""What stays in view while the first leg is balanced alone."""
_LEG = [*_ARM, "P1", "EP1"]
_UPPER, _LOWER = ["F1", "Q1", "GF1", "PQ1", "FQ1"], ["H1", "J1", "GH1", "EJ1", "HJ1"]


def parallel_legs(draw: Construction) -> None:
    for name, length, label in (
        ("base_radius", 230, "Base radius"),
        ("platform_radius", 70, "Platform radius"),
        ("arm", 120, "Arm GE"),
        ("forearm", 120, "Forearm EP"),
        ("upper_span", 300, "Upper span EF"),
        ("lower_span", 420, "Lower span GH"),
    ):
        draw.value(name, length, label, "Lengths", "mm")
    draw.value("lean", -45, "Lean of GH", "Lengths", "°")
    draw.value("platform_mass", 0.45, "Platform's mass", "Lengths", "kg")
    upper = FourBarBodies(
        draw, "crossed", ("E1", "P1", "Q1", "F1"), "forearm", "upper_span", "_up", ("share", "forearm", "0")
    )
    upper.inputs("Upper four-bar", (1, 1.1, 0.8), 170, 0.0038)
    stack = ("stack_mass", "stack_at", "stack_inertia")
    lower = FourBarBodies(draw, "crossed", ("G1", "E1", "J1", "H1"), "arm", "lower_span", "_low", stack)
    lower.inputs("Lower four-bar", (1.3, 3.9, 2.3), 240, 0.03)
    timing(draw, 0.5)
    _legs(draw)
    _upper(draw, upper)
    _lower(draw, lower)
    _machine(draw, upper, lower)


def _elbow(leg: int, joint: str, pose: str) -> str:
    reason = f"leg {leg} cannot reach the platform at {pose}. Move {pose} nearer to the middle, or lengthen the legs."
    return f"explain(intersection(circle(G{leg}, arm), circle({joint}, forearm), 1), '{reason}')"


def _legs(draw: Construction) -> None:
    with draw.step(
        "Place the base and the platform",
        "Three motors G stand {base_radius} from O. The platform's three joints P are {platform_radius} "
        "from its centre. Drag and turn its pose M1, where it starts, and M2, where it is to go.",
    ):
        draw.point("O", 0, 0, "Centre O", "Poses")
        draw.pose("M1", -35, -20, 0)
        draw.pose("M2", 35, 25, 15)
        shortest = "min(min(min(base_radius, platform_radius), min(arm, forearm)), min(upper_span, lower_span))"
        draw.compute(centre=f"require({shortest} > 0, O, 'every length must be above zero.')")
        for leg in LEGS:
            draw.let(f"G{leg}", f"polar(centre, base_radius, {120 * leg - 30})")
            draw.let(f"P{leg}", f"polar(M1, platform_radius, M1.angle + {120 * leg - 30})")
        for leg in LEGS:
            draw.let(f"side{leg}", f"segment(P{leg}, P{leg % 3 + 1})", "", "result")
    with draw.step(
        "Join them by three legs",
        "Each elbow E is where a circle of {arm} about G meets one of {forearm} about P. An arm GE and a forearm EP "
        "have two freedoms, so the platform keeps all three of its own.",
    ):
        draw.let("round_G", "circle(G1, arm)", "", "dashed")
        draw.let("round_P", "circle(P1, forearm)", "", "dashed")
        for leg in LEGS:
            draw.let(f"E{leg}", _elbow(leg, f"P{leg}", "M1"))
            draw.let(f"GE{leg}", f"segment(G{leg}, E{leg})", "", "result")
            draw.let(f"EP{leg}", f"segment(E{leg}, P{leg})", "", "result")
    with draw.step(
        "Find the motors' turns",
        "The same at M2 gives the dashed legs. To get there the motors turn by {turn1}, {turn2} and {turn3}. The "
        "three forearms' lines must not meet in one point on the way: the motors would lose their hold there.",
        clears=["round_G", "round_P"],
    ):
        for leg in LEGS:
            draw.compute(**{f"P{leg}_end": f"carried(P{leg}, M1, M2)", f"E{leg}_end": _elbow(leg, f"P{leg}_end", "M2")})
            draw.let(f"GE{leg}_end", f"segment(G{leg}, E{leg}_end)", "", "dashed")
            draw.let(f"EP{leg}_end", f"segment(E{leg}_end, P{leg}_end)", "", "dashed")
            draw.let(f"turn{leg}", f"angle(E{leg}, G{leg}, E{leg}_end)", f"{{turn{leg}}}")
        for leg in LEGS:
            draw.let(f"side{leg}_end", f"segment(P{leg}_end, P{leg % 3 + 1}_end)", "", "dashed")
        reason = (
            "between M1 and M2 the lines of the three forearms meet in one point, where the motors lose their hold on "
            "the platform. Turn it less, or bring the poses nearer together."
        )
        sides = "concurrence(EP1, EP2, EP3)*concurrence(EP1_end, EP2_end, EP3_end)"
        draw.compute(sweep1=f"require({sides} > 0, turn1, '{reason}')")
    with draw.step(
        "Share the platform among the legs",
        "Give the platform its centre at M1 and a radius of gyration of {platform_radius}, so an inertia of "
        "{platform_inertia}. It then moves exactly as three point masses of {share} at its joints would. Each leg "
        "carries one, and can be balanced by itself.",
        keeping=_FRAME,
    ):
        draw.compute(share="platform_mass/3", platform_inertia="platform_mass*platform_radius^2")
        draw.let("gyration", "circle(M1.origin, platform_radius)", "", "dashed")
        for leg in LEGS:
            draw.let(f"share{leg}", f"circle(P{leg}, platform_radius/6)", "{share}", "result")


def _upper_loop(draw: Construction, leg: int, label: str | None = None) -> None:
    draw.let(f"F{leg}", f"on(line(E{leg}, G{leg}), upper_span)", label)
    draw.let(f"Q{leg}", f"mirrored(E{leg}, bisector(P{leg}, F{leg}))", label)
    for first, second in ("GF", "PQ", "FQ"):
        draw.let(f"{first}{second}{leg}", f"segment({first}{leg}, {second}{leg})", "", "result")


def _lower_loop(draw: Construction, leg: int, label: str | None = None) -> None:
    draw.let(f"H{leg}", f"polar(G{leg}, lower_span, line(centre, G{leg}).angle + lean)")
    draw.let(f"J{leg}", f"mirrored(G{leg}, bisector(E{leg}, H{leg}))", label)
    draw.let(f"GH{leg}", f"segment(G{leg}, H{leg})", "", "dashed")
    for first, second in ("EJ", "HJ"):
        draw.let(f"{first}{second}{leg}", f"segment({first}{leg}, {second}{leg})", "", "result")


def _upper(draw: Construction, upper: FourBarBodies) -> None:
    with draw.step(
        "Make the forearm a crossed four-bar's crank",
        "Take leg 1 alone. Lengthen its arm beyond G to F, {upper_span} from E. Mirror E in the perpendicular bisector "
        "of PF to get Q. EPQF is a crossed four-bar that stands on the arm. Choose its coupler's centre S2 and inertia "
        "in the shaded region; S2R2 is its radius of gyration.",
        keeping=_LEG,
    ):
        _upper_loop(draw, 1)
        upper.chart()
        upper.coupler()
    with draw.step(
        "Balance its forces",
        "The coupler counts as {mB_up} at P and {mC_up} at Q, and the platform adds {share} at P. At each pin, square "
        "to its link, lay off the link's own mass, and draw a line from there through the pivot. The centre lies where "
        "that line is as far off the link as the mass at the pin: S1 at {c1_up} from E, S3 at {c3_up} from F.",
        clears=["chart_up"],
    ):
        scaffolding = [*upper.centre(1), *upper.centre(3)]
    with draw.step(
        "Measure its coupler's K",
        K_TEXT + "Draw the circle on PQ about its middle N2. Then K2 = m2·(N2R2² − N2P²) = {K2_up}.",
        clears=scaffolding,
    ):
        scaffolding = upper.power()
    with draw.step(
        "Balance its moments",
        "The forearm and the rocker need K = −K2. About the middle of each, draw the circle of radius √(L²/4 + K/m). "
        "It cuts the perpendicular at the centre in R, one radius of gyration out: the inertias are {I1_up} and "
        "{I3_up}.",
        clears=[*scaffolding, *upper.coupler_marks],
    ):
        upper.inertia(1)
        upper.inertia(3)
    with draw.step(
        "Count it as one rigid body",
        "However the elbow bends, this four-bar has no momentum against the arm and the same inertia. It is {at_E} "
        "at E and {at_F} at F, with the inertia −K2 besides. So the arm carries a rigid body of {stack_mass} and "
        "{stack_inertia}, whose centre U the lever rule gives.",
        keeping=[*_LEG, *_UPPER],
    ):
        draw.compute(at_E="m1_up + held1_up", at_F="m3_up + held3_up", stack_mass="at_E + at_F")
        draw.let("U", "on(segment(E1, F1), at_F/stack_mass)", style="result")
        draw.compute(
            stack_at="arm - upper_span*at_F/stack_mass", stack_inertia="at_E*at_F/stack_mass*upper_span^2 - K2_up"
        )
        draw.let("stack", "circle(U, sqrt(stack_inertia/stack_mass))", "radius of gyration", "dashed")


def _lower(draw: Construction, lower: FourBarBodies) -> None:
    with draw.step(
        "Make the arm a second one's crank",
        "Put a pivot H on the base, {lower_span} from G. Mirror G in the perpendicular bisector of EH to get J. GEJH "
        "is a crossed four-bar whose crank carries the body at U. Choose its coupler in the shaded region.",
        keeping=[*_ARM, "U"],
    ):
        _lower_loop(draw, 1)
        lower.chart()
        lower.coupler()
    with draw.step(
        "Balance the leg's forces",
        "The coupler counts as {mB_low} at E and {mC_low} at J. About G, the body at U counts as "
        "{held1_low - mB_low} at E. The same similar triangles put the arm's own centre S1 at {c1_low} from G, and "
        "the rocker's, S3, at {c3_low} from H.",
        clears=["chart_low"],
    ):
        scaffolding = [*lower.centre(1), *lower.centre(3)]
    with draw.step(
        "Measure the lower coupler's K",
        "Draw the circle on EJ about its middle N2. Then K2 = m2·(N2R2² − N2E²) = {K2_low}.",
        clears=scaffolding,
    ):
        scaffolding = lower.power()
    with draw.step(
        "Balance the leg's moments",
        "The rocker needs K = −K2. So does the arm, but the body at U brings {-K2_low - K1_low} of that. The circles "
        "of radius √(L²/4 + K/m) give the radii of gyration, and so inertias of {I1_low} for the arm and {I3_low} "
        "for the rocker.",
        clears=[*scaffolding, *lower.coupler_marks],
    ):
        lower.inertia(1)
        lower.inertia(3)


def _machine(draw: Construction, upper: FourBarBodies, lower: FourBarBodies) -> None:
    with draw.step(
        "Give all three legs the same bodies",
        "Each leg is balanced for every motion of its own, so the whole is. Warning: a four-bar can open into a "
        "parallelogram, which is not balanced, where its links are in line: at a straight or folded elbow, or with "
        "an arm along its GH. The arms stay {clearance} from that.",
        keeping=[*_ARM, *_LOWER],
    ):
        for name in ("GF1", "PQ1", "FQ1", *_each("EP", "side"), *_each("GE", legs=LEGS[1:])):
            draw.let(f"{name}_again", name, "", "result")
        for leg in LEGS[1:]:
            draw.let(f"G{leg}_again", f"G{leg}", f"G{leg}")
            _upper_loop(draw, leg, "")
            _lower_loop(draw, leg, "")
        motions = [f"'crossed', angle(H{leg}, G{leg}, E{leg}), turn{leg}" for leg in LEGS]
        draw.compute(clearance="min(min({}, {}), {})".format(*(f"mode_clearance({each})" for each in motions)))
        for leg, motion in zip(LEGS, motions, strict=True):
            draw.compute(**{f"warning{leg}": f"mode_warning({motion}, 'The lower four-bar of leg {leg}')"})
    with draw.step(
        "Run it",
        "The three motors take the platform from M1 to M2 in {duration}. The general solver finds what is left of the "
        "shaking of all 19 links. Drag either pose: the bodies stay as they are, and so does the balance.",
        keeping=["M1", "M2", *_each("H")],
    ):
        draw.link("ground", _each("G", "H"))
        for n in LEGS:
            draw.link(f"arm{n}", [f"G{n}", f"E{n}", f"F{n}"], "", **lower.of(1))
            draw.link(f"lower_coupler{n}", [f"E{n}", f"J{n}"], "", **lower.of(2))
            draw.link(f"lower_rocker{n}", [f"H{n}", f"J{n}"], "", **lower.of(3))
            draw.link(f"forearm{n}", [f"E{n}", f"P{n}"], "", **upper.of(1))
            draw.link(f"upper_coupler{n}", [f"P{n}", f"Q{n}"], "", **upper.of(2))
            draw.link(f"upper_rocker{n}", [f"F{n}", f"Q{n}"], "", **upper.of(3))
            draw.drive(f"arm{n}", sweep="sweep1" if n == 1 else f"turn{n}", **TIMING)
        middle = ["platform_radius*sqrt(3)/2", "platform_radius/2"]
        draw.link("platform", _each("P"), "", mass="platform_mass", centre=middle, inertia="platform_inertia")
        draw.let("path", "trace(M1, platform)", "", "result")
    with draw.step(
        "Make the bodies of real parts",
        "Each link becomes a bar or plate with discs, sized and placed so that with its pins and bolts it has just "
        "the mass, centre and inertia that were constructed. The layers are ordered so that nothing collides.",
    ):
        stock(draw, 20, 6, 20, 8)
        matching_parts(draw, 250)
