"""A spatial mechanism of two freedoms, stacked from three straight-line chains. After Becht's thesis, chapter 4.

It is drawn from the front, with chains 1 and 2 unfolded into the paper about the upright lines that their ends move on.
"""

from constructions.methods.recipe import Construction
from constructions.methods.self_balanced import sarrus_parts
from constructions.methods.self_balanced.inputs import TIMING, timing
from constructions.methods.self_balanced.sarrus_parts import FLATTEST, LOWER, STEEPEST, TASK, UPPER, SarrusChain

_FIGURE = [*TASK, "E1", "E2", "deck", "post1", "post2", *(f"{s}{n}" for s in ("G", "W", "GW", "WE") for n in "123")]


def stacked_sarrus(draw: Construction) -> None:
    draw.value("span", 460, "Between the chains", "Lengths", "mm")
    draw.value("spread", 90, "Angle between them", "Lengths", "°", range=[20, 160])
    draw.value("lower", 130, "Lower links", "Lengths", "mm")
    draw.value("upper", 90, "Upper links", "Lengths", "mm")
    draw.value("lower_tail", 340, "Lower tails", "Lengths", "mm")
    draw.value("upper_tail", 260, "Upper tail", "Lengths", "mm")
    draw.value("offset", -50, "G3 from the middle", "Lengths", "mm")
    draw.value("rise", 55, "Over the hinges", "Lengths", "mm")
    draw.value("payload", 0.5, "Payload", "Masses", "kg")
    draw.value("platform_mass", 0.25, "Ideal platform", "Masses", "kg")
    timing(draw, 0.5)
    _lower_chains(draw)
    _upper_chain(draw)
    _ideal_masses(draw)
    with draw.option():
        sarrus_parts.parts(draw)
    _machine(draw)


def _links(draw: Construction, chain: SarrusChain, side: int) -> None:
    n, end, length = chain.number, chain.end, chain.length
    draw.let(f"W{n}", f"intersection(circle(G{n}, {length}), circle({end}, {length}), {side})")
    draw.let(f"GW{n}", f"segment(G{n}, W{n})", "", "result")
    draw.let(f"WE{n}", f"segment(W{n}, {end})", "", "result")


def _within(distance: str, length: str, point: str, way: str) -> str:
    reason = f"{point} is too far {way}: it is outside the rectangle that the chains can reach. Drag it inside."
    inside = f"min({distance} - 2*{length}*cos({STEEPEST}), 2*{length}*cos({FLATTEST}) - ({distance})) >= 0"
    return f"require({inside}, {distance}, '{reason}')"


def _lower_chains(draw: Construction) -> None:
    with draw.step(
        "Choose the motion",
        "The end point is to go from E to T; drag either. It can reach all of the rectangle, in which every link "
        f"stays between {FLATTEST}° and {STEEPEST}° from its chain's line. "
        "The fixed pivots G1 and G2 are {span} apart.",
    ):
        draw.point("E", 20, 160, "Start E", "Motion")
        draw.point("T", 110, 280, "Target T", "Motion")
        smallest = "min(min(span, rise), min(lower, upper))"
        draw.let("G1", f"require({smallest} > 0, point(-span/2, 0), 'every length must be above zero.')")
        draw.let("G2", "point(-G1.x, 0)")
        corners = [(STEEPEST, STEEPEST), (FLATTEST, STEEPEST), (FLATTEST, FLATTEST), (STEEPEST, FLATTEST)]
        places = [f"point(offset + 2*upper*cos({x}), rise + 2*lower*cos({y}))" for x, y in corners]
        for index, place in enumerate(places):
            draw.let(f"edge{index + 1}", f"segment({place}, {places[index - 1]})", "", "dashed")
        for name, point in (("", "E"), ("_end", "T")):
            draw.compute(
                **{
                    f"lift{name}": _within(f"{point}.y - rise", "lower", point, "up or down"),
                    f"slide{name}": _within(f"{point}.x - offset", "upper", point, "to one side"),
                }
            )
    with draw.step(
        "Draw two straight-line chains",
        "The hinges E1 and E2 are {lift} above G1 and G2. Circles of {lower} about the ends meet in the knees W. With "
        "equal links, an end stays on its upright line when the links turn equally and oppositely: k = −1.",
    ):
        for chain, side in zip(LOWER, (1, -1), strict=True):
            n = chain.number
            draw.let(f"E{n}", f"G{n} + point(0, lift)")
            draw.let(f"line{n}", f"line(G{n}, 90)", "", "dashed")
            _links(draw, chain, side)
        draw.let("round_G", "circle(G1, lower)", "", "dashed")
        draw.let("round_E", "circle(E1, lower)", "", "dashed")
    with draw.step(
        "Turn their planes apart",
        "Each chain is drawn unfolded. Really it is turned about its upright line, as the plan shows, so that the two "
        "planes meet at {spread}. A platform hinged to both must stay parallel to both planes, and can only rise and "
        "fall. This is a Sarrus linkage: its hinges alone hold k = −1.",
        clears=["round_G", "round_E"],
    ):
        reason = "the planes must meet at 20° to 160°: nearer to parallel they do not guide the platform."
        draw.compute(wing=f"require(abs(spread - 90) <= 70, 90 - spread/2, '{reason}')")
        for n, way in ((1, "180 - wing"), (2, "wing")):
            draw.let(f"post{n}", f"segment(E{n}, E{n} + point(0, rise))", "", "result")
            draw.let(f"plan_E{n}", f"G{n} - point(0, 1.6*lower)", f"E{n} in plan")
            draw.let(f"plan_W{n}", f"polar(plan_E{n}, distance(W{n}, line{n}), {way})", f"W{n}")
            draw.let(f"plan_chain{n}", f"segment(plan_E{n}, plan_W{n})", "", "result")
            draw.let(f"plan_on{n}", f"segment(plan_E{n}, polar(plan_E{n}, -span/2/cos(wing), {way}))", "", "dashed")
        draw.let("deck", "segment(E1 + point(0, rise), E2 + point(0, rise))", "platform", "result")
        draw.compute(plan_origin="point(0, -lower_tail - (lower + lower_tail)*sin(wing))")
        draw.let("plan_deck", "segment(plan_E1, plan_E2)", "", "result")
        draw.let("between", "angle(plan_E2, polar(plan_E2, -span/2/cos(wing), wing), spread)", "{spread}")


def _upper_chain(draw: Construction) -> None:
    with draw.step(
        "Stack a third chain on the platform",
        "Its pivot G3 rides on the platform, its links are {upper} long, and a slot holds its end E to a level line. "
        "To reach T, the lower motor turns by {turn1} and the upper one by {turn3}.",
        keeping=_FIGURE,
    ):
        draw.let("G3", "point(E.x - slide, E.y)")
        _links(draw, UPPER, 1)
        draw.compute(
            turn1="acos(lift_end/2/lower) - acos(lift/2/lower)", turn3="acos(slide_end/2/upper) - acos(slide/2/upper)"
        )


def _counterweights(draw: Construction, chain: SarrusChain, load: str) -> None:
    n, length, tail = chain.number, chain.length, chain.tail
    reason = "a tail must be longer than its link, or the two links cannot have equal inertias. Lengthen it."
    draw.let(f"C{n}", f"require({tail} > {length}, on(line({chain.end}, W{n}), {length} + {tail}), '{reason}')", "")
    draw.let(f"D{n}", f"intersection(perpendicular(line(G{n}, {chain.end}), C{n}), GW{n})", "")
    draw.let(f"WC{n}", f"segment(W{n}, C{n})", "", "result")
    draw.let(f"GD{n}", f"segment(G{n}, D{n})", "", "result")
    draw.let(f"CD{n}", f"segment(C{n}, D{n})", "", "dashed")
    draw.compute(**{f"mC{n}": f"{load}*{length}/{tail}", f"mD{n}": f"({load} + mC{n})*{length}/GD{n}.length"})
    for point in "CD":
        draw.let(f"weight_{point}{n}", f"circle({point}{n}, {length}/8)", f"{point}{n}", "result")


def _ideal_masses(draw: Construction) -> None:
    with draw.step(
        "Balance the third chain",
        "{mC3} at C3, {upper_tail} behind W3, balances the payload about W3 by the lever rule. {mD3} at D3 balances "
        "both about G3. The two links then have equal inertias, and so no moment, if CD is square to the chain's line.",
    ):
        reason = "the payload and the platform need masses above zero."
        draw.compute(load3=f"require(min(payload, platform_mass) > 0, payload, '{reason}')")
        draw.compute(load="hardware('payload', E, load3)")
        _counterweights(draw, UPPER, "load3")
    with draw.step(
        "Share the platform's load",
        "The balanced third chain counts as {aboard} at G3. With the platform's own {platform_mass} that has its "
        "centre at S, which in plan is on the line from E1 to E2. By the lever rule the hinges carry {load1} and "
        "{load2}. The platform never turns, so those two masses have its very momentum.",
        clears=["CD3"],
    ):
        draw.compute(aboard="load3 + mC3 + mD3", carried="aboard + platform_mass")
        reason = "the centre of the platform and its load is not between the hinges. Bring G3 nearer to the middle."
        draw.let("S", "point(G3.x*aboard/carried, G3.y)", style="result")
        draw.compute(
            load2=f"require(abs(S.x) < span/2, carried*(S.x - E1.x)/span, '{reason}')", load1="carried - load2"
        )
        for n in (1, 2):
            draw.let(f"share{n}", f"circle(E{n}, lower/8)", f"{{load{n}}}", "result")
    with draw.step(
        "Balance the lower chains",
        "Each is balanced in its own plane as the third was, with its share for a payload: C is {lower_tail} behind "
        "W, and D is level with C. With {mC1} at C1, {mD1} at D1, {mC2} at C2 and {mD2} at D2 the whole mechanism has "
        "no momentum.",
        clears=["S", "C3", "D3", "WC3", "GD3", "weight_C3", "weight_D3"],
    ):
        for chain in LOWER:
            _counterweights(draw, chain, f"load{chain.number}")


def _machine(draw: Construction) -> None:
    with draw.step(
        "Assemble it",
        "The links, still unfolded. In this flat drawing a slider stands for the hold that the two planes have on the "
        "platform. One motor turns chain 1 and lifts it; another, on the platform, moves E sideways. The base plate "
        "is drawn below, in plan.",
        keeping=[*TASK, "G1", "G2"],
    ):
        ideal = "choose(shape, 'ideal', {})".format
        draw.link("ground", ["G1", "G2"], parts=["base", "stand1", "stand2", "feet"])
        deck = ideal("hardware('platform', on(deck, 0.5), platform_mass)")
        for chain in (LOWER[0], UPPER, LOWER[1]):
            n = chain.number
            if chain is UPPER:
                draw.link("platform", ["E1", "E2", "G3"], "", parts=[deck, "platform_parts"])
            first, second = (ideal(f"hardware('counterweight', {point}{n}, m{point}{n})") for point in "DC")
            payload = ["choose(shape, 'ideal', load, 'real', at_heights(load, z0, -z0))"] if chain is UPPER else []
            draw.link(f"crank{n}", [f"G{n}", f"W{n}"], "", parts=[first, f"crank_parts{n}"])
            draw.link(f"rod{n}", [f"W{n}", chain.end], "", parts=[second, f"rod_parts{n}", *payload])
            for link, tail in ((f"crank{n}", f"GD{n}"), (f"rod{n}", f"WC{n}")):
                draw.let(f"{link}_tail", ideal(f"riding({tail}, {link})"), "")
        draw.element("sliders", "sarrus", link="platform", on="ground", point="E1", angle=90)
        draw.element("slots", "level", link="rod3", on="platform", point="E", angle=0)
        draw.drive("crank1", sweep="turn1", **TIMING)
        draw.drive("crank3", on="platform", sweep="turn3", **TIMING)
    with draw.step(
        "Fold it and run",
        "Chains 1 and 2 turn back by {wing}. The plan and the side view show the mechanism as it is in space: play "
        "the motion. The solver sums all six components of momentum, with every piece at its own place in its stack.",
        clears=["sliders.sarrus", "slots.level"],
    ):
        for n, sign in ((1, "-"), (2, "")):
            draw.compute(**{f"fold{n}": f"fold(line{n}, {sign}wing, [crank{n}, rod{n}, ear{n}, stand{n}])"})
        draw.compute(
            # A quarter turn about this line takes the base from where the plan has it to under the stands.
            flat="fold(line(point(0, (plan_origin.y + floor)/2), 0), -90, [base], (plan_origin.y - floor)/2)",
            beside="span/2 + (lower + lower_tail)*(1 + sin(wing)/4) + 60 mm",
        )
        draw.let("plan", "view('plan', plan_origin)", "")
        draw.let("side", "view('side', point(beside + lower_tail*sin(wing)/2, 0))", "")
        draw.let("path", "trace(E, rod3)", "", "result")
