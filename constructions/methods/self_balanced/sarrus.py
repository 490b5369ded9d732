"""A spatial mechanism of two freedoms, stacked from three straight-line chains. After Becht's thesis, chapter 4.

It is drawn from the front, with chains 1 and 2 unfolded into the paper about the upright lines that their ends move on.
"""

from collections.abc import Sequence
from typing import NamedTuple

from constructions.expressions.units import Quantity
from constructions.methods.recipe import Construction
from constructions.methods.self_balanced.inputs import stock, timing
from constructions.methods.self_balanced.sarrus_weights import (
    BARS,
    DISC,
    DISCS,
    PIN,
    SHAPE,
    THICKNESS,
    WIDTH,
    Carried,
    Platform,
    SarrusChain,
    ideal_masses,
    real_discs,
)
from constructions.notation import NumberLike, Ref, choose, link_named, mm, named, require, rules
from geodesign.geometry.figures import Line, Segment
from geodesign.geometry.vectors import Point

FLATTEST, STEEPEST = 20, 70
"""Degrees between a link and its chain's line. The chain loses its hold at 0° and at 90°."""
_TASK = ("E", "T", "edge1", "edge2", "edge3", "edge4")
"""What stays in view throughout: the two points, and the rectangle that they may be dragged in."""
_FIGURE = [*_TASK, "E1", "E2", "deck", "post1", "post2", *(f"{s}{n}" for s in ("G", "W", "GW", "WE") for n in "123")]


class _Sizes(NamedTuple):
    span: Ref[Quantity]
    spread: Ref[Quantity]
    lower: Ref[Quantity]
    upper: Ref[Quantity]
    lower_tail: Ref[Quantity]
    upper_tail: Ref[Quantity]
    offset: Ref[Quantity]
    rise: Ref[Quantity]


class _Travel(NamedTuple):
    """How far a chain's end is from its pivot, for E and for T."""

    start: Ref[Quantity]
    end: Ref[Quantity]

    def turn(self, length: Ref[Quantity]) -> Ref[Quantity]:
        return rules.acos(self.end / 2 / length) - rules.acos(self.start / 2 / length)


def stacked_sarrus(draw: Construction) -> None:
    sizes = _Sizes(
        draw.value("span", 460, "Between the chains", "Lengths", "mm"),
        draw.value("spread", 90, "Angle between them", "Lengths", "°", range=[20, 160]),
        draw.value("lower", 130, "Lower links", "Lengths", "mm"),
        draw.value("upper", 90, "Upper links", "Lengths", "mm"),
        draw.value("lower_tail", 340, "Lower tails", "Lengths", "mm"),
        draw.value("upper_tail", 260, "Upper tail", "Lengths", "mm"),
        draw.value("offset", -50, "G3 from the middle", "Lengths", "mm"),
        draw.value("rise", 55, "Over the hinges", "Lengths", "mm"),
    )
    payload = draw.value("payload", 0.5, "Payload", "Masses", "kg")
    platform_mass = draw.value("platform_mass", 0.25, "Ideal platform", "Masses", "kg")
    timing(draw, 0.5)
    stock(draw, 16, 4, 8, 6)
    E, pivots, lift, slide = _task(draw, sizes)
    lower, lines = _lower_chains(draw, sizes, pivots, lift.start)
    deck, wing, plan_origin = _planes(draw, sizes, lower, lines)
    with draw.step("Stack a third chain on the platform", keeping=_FIGURE):
        G3 = draw.let("G3", rules.point(E.x - slide.start, E.y))
        chains = [*lower, _chain(draw, 3, G3, E, sizes.upper, sizes.upper_tail, 1)]
        draw.arcs(chains[2].W, G3, E)
        turns = draw.define("turn1", lift.turn(sizes.lower)), draw.define("turn3", slide.turn(sizes.upper))
        slot = [
            draw.define(name, G3 + rules.point(2 * sizes.upper * rules.cos(angle), 0))
            for name, angle in (("slot_start", STEEPEST), ("slot_end", FLATTEST))
        ]
        draw.tell(
            f"Its pivot G3 rides on the platform, and a slot holds its end E to a level line. Arcs of {sizes.upper} "
            f"about those two cross in its knee W3. To reach T, the lower motor turns by {turns[0]} and the upper one "
            f"by {turns[1]}."
        )
    platform = Platform(deck, sizes.span, slot[1])
    ideal, load = ideal_masses(draw, chains, platform, payload, platform_mass)
    with draw.option():
        real = real_discs(draw, chains, platform, load, _TASK)
    _assemble(draw, chains, {link: [*ideal[link], *real[link]] for link in ideal}, turns, slot)
    _fold(draw, sizes, lines, wing, plan_origin, E)


def _task(draw: Construction, sizes: _Sizes) -> tuple[Ref[Point], list[Ref[Point]], _Travel, _Travel]:
    """E, the fixed pivots, and the travel of the lower chains and of the upper one."""
    span, _, lower, upper, _, _, offset, rise = sizes
    with draw.step("Choose the motion"):
        E, T = draw.point("E", 20, 160, "Start E", "Motion"), draw.point("T", 110, 280, "Target T", "Motion")
        smallest = rules.min(rules.min(span, rise), rules.min(lower, upper))
        G1 = draw.let("G1", require(smallest > 0, rules.point(-span / 2, 0), "every length must be above zero."))
        G2 = draw.let("G2", rules.point(-G1.x, 0))
        angles = [(STEEPEST, STEEPEST), (FLATTEST, STEEPEST), (FLATTEST, FLATTEST), (STEEPEST, FLATTEST)]
        corners = [rules.point(offset + 2 * upper * rules.cos(x), rise + 2 * lower * rules.cos(y)) for x, y in angles]
        for index, corner in enumerate(corners):
            draw.let(f"edge{index + 1}", rules.segment(corner, corners[index - 1]), "", "dashed")
        lifts, slides = [], []
        for name, point in (("", E), ("_end", T)):
            lifts.append(draw.define(f"lift{name}", _within(point.y - rise, lower, point, "up or down")))
            slides.append(draw.define(f"slide{name}", _within(point.x - offset, upper, point, "to one side")))
        draw.tell(
            "The end point is to go from E to T; drag either. It can reach all of the rectangle, in which every link "
            f"stays between {FLATTEST}° and {STEEPEST}° from its chain's line. The fixed pivots G1 and G2 are {span} "
            "apart."
        )
    return E, [G1, G2], _Travel(*lifts), _Travel(*slides)


def _within(distance: Ref[Quantity], length: Ref[Quantity], point: Ref[Point], way: str) -> Ref[Quantity]:
    reason = f"{point.name} is too far {way}: it is outside the rectangle that the chains can reach. Drag it inside."
    spare = rules.min(distance - 2 * length * rules.cos(STEEPEST), 2 * length * rules.cos(FLATTEST) - distance)
    return require(spare >= 0, distance, reason)


def _chain(
    draw: Construction, n: int, G: Ref[Point], end: Ref[Point], length: Ref[Quantity], tail: Ref[Quantity], side: int
) -> SarrusChain:
    W = draw.let(f"W{n}", rules.intersection(rules.circle(G, length), rules.circle(end, length), side))
    crank = draw.let(f"GW{n}", rules.segment(G, W), "", "result")
    draw.let(f"WE{n}", rules.segment(W, end), "", "result")
    return SarrusChain(n, G, W, end, crank, length, tail)


def _lower_chains(
    draw: Construction, sizes: _Sizes, pivots: Sequence[Ref[Point]], lift: Ref[Quantity]
) -> tuple[list[SarrusChain], list[Ref[Line]]]:
    chains, lines = [], []
    with draw.step("Draw two straight-line chains"):
        for n, G, side in zip((1, 2), pivots, (1, -1), strict=True):
            end = draw.let(f"E{n}", G + rules.point(0, lift))
            lines.append(draw.let(f"line{n}", rules.line(G, 90), "", "dashed"))
            chains.append(_chain(draw, n, G, end, sizes.lower, sizes.lower_tail, side))
        draw.arcs(chains[1].W, chains[1].G, chains[1].end)
        draw.let("round_G", rules.circle(chains[0].G, sizes.lower), "", "dashed")
        draw.let("round_E", rules.circle(chains[0].end, sizes.lower), "", "dashed")
        draw.tell(
            f"The hinges E1 and E2 are {lift} above G1 and G2. Circles of {sizes.lower} about G and E meet in the "
            "knees W. The links are equal, so an end stays on its upright line when they turn equally and oppositely."
        )
    return chains, lines


def _planes(
    draw: Construction, sizes: _Sizes, chains: Sequence[SarrusChain], lines: Sequence[Ref[Line]]
) -> tuple[Ref[Segment], Ref[Quantity], Ref[Point]]:
    """The platform, the angle by which each lower chain is turned out of the paper, and where the plan is drawn."""
    span, spread, lower, _, tail, _, _, rise = sizes
    with draw.step("Turn their planes apart", clears=["round_G", "round_E"]):
        reason = "the planes must meet at 20° to 160°: nearer to parallel they do not guide the platform."
        wing = draw.define("wing", require(rules.abs(spread - 90) <= 70, 90 - spread / 2, reason))
        tops, hinges, crossings = [], [], []
        for chain, line, way in zip(chains, lines, (180 - wing, wing), strict=True):
            n = chain.number
            tops.append(chain.end + rules.point(0, rise))
            draw.let(f"post{n}", rules.segment(chain.end, tops[-1]), "", "result")
            hinges.append(hinge := draw.let(f"plan_E{n}", chain.G - rules.point(0, 1.6 * lower), f"E{n} in plan"))
            knee = draw.let(f"plan_W{n}", rules.polar(hinge, rules.distance(chain.W, line), way), f"W{n}")
            draw.let(f"plan_chain{n}", rules.segment(hinge, knee), "", "result")
            crossings.append(rules.polar(hinge, -span / 2 / rules.cos(wing), way))
            draw.let(f"plan_on{n}", rules.segment(hinge, crossings[-1]), "", "dashed")
        deck = draw.let("deck", rules.segment(tops[0], tops[1]), "platform", "result")
        origin = draw.define("plan_origin", rules.point(0, -tail - (lower + tail) * rules.sin(wing)))
        draw.let("plan_deck", rules.segment(hinges[0], hinges[1]), "", "result")
        draw.let("between", rules.angle(hinges[1], crossings[1], spread), f"{spread}")
        draw.tell(
            "Each chain is drawn unfolded. Really it is turned about its upright line, as the plan shows, so that the "
            f"two planes meet at {spread}. A platform hinged to both can move only along both planes at once: it can "
            "only rise and fall. This is a Sarrus linkage: its hinges alone keep the ends on their lines."
        )
    return deck, wing, origin


def _assemble(
    draw: Construction,
    chains: Sequence[SarrusChain],
    parts: Carried,
    turns: Sequence[NumberLike],
    slot: Sequence[Ref[Point]],
) -> None:
    first, second, upper = chains
    with draw.step(
        "Assemble it",
        "The links, still unfolded. In this flat drawing a slider stands for the hold that the two planes have on the "
        "platform. One motor turns chain 1 and lifts it; another, on the platform, moves E sideways. Real parts stand "
        "on a base plate, which is drawn in plan below them.",
        keeping=[*_TASK, first.G, second.G],
    ):
        ground = draw.add_link("ground", [first.G, second.G])
        for n, G, W, end, _, _, tail in (first, upper, second):
            if n == upper.number:
                pins, ends = [first.end, second.end, G], [each.name for each in slot]
                draw.add_link("platform", pins, "", parts=parts["platform"], weights="none", slot_ends=ends)
            for name, pins, segment in ((f"crank{n}", [G, W], f"GD{n}"), (f"rod{n}", [W, end], f"WC{n}")):
                link = draw.add_link(name, pins, "", parts=parts[name], reach=tail)
                draw.let(f"{name}_tail", choose(SHAPE, {"ideal": rules.riding(named(segment, Segment), link)}), "")
        draw.add_slider("sarrus", link="platform", on=ground, point=first.end, angle=90)
        draw.add_slot("level", link="rod3", on="platform", point=upper.end, angle=0)
        law, duration = named("law", str), named("duration", Quantity)
        draw.add_drive("crank1", sweep=turns[0], law=law, duration=duration)
        draw.add_drive("crank3", on="platform", sweep=turns[1], law=law, duration=duration)
        draw.add_build(
            mode=SHAPE,
            balance="full",
            stack=named("stack", str),
            width=WIDTH,
            thickness=THICKNESS,
            material=BARS,
            weight_thickness=DISC,
            weight_material=DISCS,
            pin=PIN,
            play=named("play", Quantity),
            bracket_mass=named("bracket_mass", Quantity),
        )


def _fold(
    draw: Construction,
    sizes: _Sizes,
    lines: Sequence[Ref[Line]],
    wing: Ref[Quantity],
    plan_origin: Ref[Point],
    E: Ref[Point],
) -> None:
    with draw.step("Fold it and run", clears=["sliders.sarrus", "slots.level"]):
        for n, line, angle in zip((1, 2), lines, (-wing, wing), strict=True):
            draw.define(f"fold{n}", rules.fold(line, angle, [link_named(f"crank{n}"), link_named(f"rod{n}")]))
        depth = rules.sin(wing)
        beside = draw.define("beside", sizes.span / 2 + (sizes.lower + sizes.lower_tail) * (1 + depth / 4) + mm(60))
        draw.let("plan", rules.view("plan", plan_origin), "")
        draw.let("side", rules.view("side", rules.point(beside + sizes.lower_tail * depth / 2, 0)), "")
        draw.let("path", rules.trace(E, link_named("rod3")), "", "result")
        draw.tell(
            f"Chains 1 and 2 turn back by {wing}. The plan and the side view show the mechanism as it is in space: "
            "play the motion. The solver sums all six components of momentum, with every piece at its own place in "
            "its stack."
        )
