"""The counterweights of the stacked Sarrus linkage: point masses by the lever rule, and discs for real bars."""

from collections.abc import Sequence
from typing import NamedTuple

from constructions.expressions.units import Quantity
from constructions.methods.recipe import Construction
from constructions.methods.requirements import Only
from constructions.notation import Ref, choose, explain, listed, mm, named, require, rules
from geodesign.balancing.counterweights.bolted_disc import Counterweighted
from geodesign.geometry.figures import Segment
from geodesign.geometry.vectors import Point
from geodesign.parts.pieces import Hardware, Part


class SarrusChain(NamedTuple):
    number: int
    G: Ref[Point]
    W: Ref[Point]
    end: Ref[Point]
    crank: Ref[Segment]
    length: Ref[Quantity]
    tail: Ref[Quantity]


class Platform(NamedTuple):
    deck: Ref[Segment]
    span: Ref[Quantity]
    slot_end: Ref[Point]
    """The one that is further from G3."""


Carried = dict[str, list[Ref[object]]]
"""What each link is given in its `parts`."""

SHAPE = named("shape", str)
_real = Only(SHAPE, "real")
WIDTH, THICKNESS, DISC, PIN = (
    named(name, Quantity) for name in ("bar_width", "bar_thickness", "disc_thickness", "pin")
)
BARS, DISCS = named("bar_material", str), named("disc_material", str)


def ideal_masses(
    draw: Construction, chains: Sequence[SarrusChain], platform: Platform, payload: Ref[Quantity], own: Ref[Quantity]
) -> tuple[Carried, Ref[Hardware]]:
    """`own` is the platform's mass. Also returns the payload."""
    first, second, upper = chains
    with draw.step("Balance the third chain"):
        reason = "the payload and the platform need masses above zero."
        load3 = draw.define("load3", require(rules.min(payload, own) > 0, payload, reason))
        load = draw.define("load", rules.hardware("payload", upper.end, load3))
        carried, mC3, mD3 = _point_masses(draw, upper, load3)
        draw.tell(
            f"{mC3} at C3, {upper.tail} behind W3, balances the payload of {payload} about W3 by the lever rule. From "
            f"C3 draw a line square to the chain's own; it meets the other link in D3, where {mD3} balances both "
            "about G3. W3D3 is then as long as W3C3, so the lever rule gives both links one inertia: the mass at C3 "
            "times W3C3·EC3. They turn equally and oppositely, so there is no moment."
        )
    with draw.step("Share the platform's load", clears=["CD3"]):
        aboard = draw.define("aboard", load3 + mC3 + mD3)
        lifted = draw.define("carried", aboard + own)
        S = draw.let("S", rules.point(upper.G.x * aboard / lifted, upper.G.y), style="result")
        reason = "the centre of the platform and its load is not between the hinges. Bring G3 nearer to the middle."
        share = lifted * (S.x - first.end.x) / platform.span
        load2 = draw.define("load2", require(rules.abs(S.x) < platform.span / 2, share, reason))
        load1 = draw.define("load1", lifted - load2)
        for chain, weight in ((first, load1), (second, load2)):
            draw.let(f"share{chain.number}", rules.circle(chain.end, chain.length / 8), f"{weight}", "result")
        draw.tell(
            f"The balanced third chain counts as {aboard} at G3. With the platform's own {own} that has its centre at "
            f"S, which in plan is on the line from E1 to E2. By the lever rule the hinges carry {load1} and {load2}. "
            "The platform never turns, so those two masses have its very momentum."
        )
    with draw.step("Balance the lower chains", clears=[S, "C3", "D3", "WC3", "GD3", "weight_C3", "weight_D3"]):
        (one, mC1, mD1), (two, mC2, mD2) = _point_masses(draw, first, load1), _point_masses(draw, second, load2)
        draw.tell(
            f"Each is balanced in its own plane as the third was, with its share for a payload: C is {first.tail} "
            f"behind W, and D is level with C. With {mC1} at C1, {mD1} at D1, {mC2} at C2 and {mD2} at D2 the whole "
            "mechanism has no momentum."
        )
    carried |= one | two | {"platform": [rules.hardware("platform", rules.on(platform.deck, 0.5), own)]}
    carried["rod3"].append(load)
    return {link: [choose(SHAPE, {"ideal": each}) for each in masses] for link, masses in carried.items()}, load


def _point_masses(
    draw: Construction, chain: SarrusChain, load: Ref[Quantity]
) -> tuple[Carried, Ref[Quantity], Ref[Quantity]]:
    """Also their masses: that at C on the rod, and that at D on the crank."""
    n, G, W, end, crank, length, tail = chain
    reason = "a tail must be longer than its link, or the two links cannot have equal inertias. Lengthen it."
    C = draw.let(f"C{n}", require(tail > length, rules.on(rules.line(end, W), length + tail), reason), "")
    D = draw.let(f"D{n}", rules.intersection(rules.perpendicular(rules.line(G, end), C), crank), "")
    draw.let(f"WC{n}", rules.segment(W, C), "", "result")
    GD = draw.let(f"GD{n}", rules.segment(G, D), "", "result")
    draw.let(f"CD{n}", rules.segment(C, D), "", "dashed")
    mC = draw.define(f"mC{n}", load * length / tail)
    mD = draw.define(f"mD{n}", (load + mC) * length / GD.length)
    for point in (C, D):
        draw.let(f"weight_{point.name}", rules.circle(point, length / 8), point.name, "result")
    on_crank, on_rod = rules.hardware("counterweight", D, mD), rules.hardware("counterweight", C, mC)
    return {f"crank{n}": [on_crank], f"rod{n}": [on_rod]}, mC, mD


def real_discs(
    draw: Construction, chains: Sequence[SarrusChain], platform: Platform, load: Ref[Hardware], task: Sequence[str]
) -> Carried:
    """Sized on estimates of the parts, which the builder then replaces. `task` stays in view."""
    first, second, upper = chains
    stack = draw.choice("stack", ["both sides", "one side"], "Plates on", "Parts")
    draw.value("play", 0.05, "Running play", "Parts", "mm")
    bracket = draw.value("bracket_mass", 0.04, "A bracket", "Parts", "kg")
    motor_mass = draw.value("motor_mass", 0.2, "Upper motor", "Parts", "kg")
    skeleton = ["deck", "post1", "post2", "GW1", "GW2", "WE1", "WE2"]
    with draw.step("Make the third chain of flat parts", keeping=[*task, "G1", "G2", "G3", "E1", "E2", *skeleton]):
        sides = draw.define("sides", _real(choose(stack, {"both sides": 2, "one side": 1})))
        crank3, rod3 = _discs(draw, upper, load, sides)
        draw.tell(
            "Bars and pins have mass too, so the discs are solved again for the same three conditions: radii of about "
            f"{rod3.radius} and {crank3.radius}. With plates on both sides of the platform, each piece has a mirror "
            "image, and their distances from the plane leave no moment."
        )
    with draw.step("Make the platform and the lower chains", clears=skeleton):
        tops = [rules.on(platform.deck, share) for share in (0, 1)]
        stock = _real(rules.stock(BARS, THICKNESS))
        reason = "the slot for E runs past the end of the platform. Widen the span, or move G3 to the left."
        beam = rules.estimated_bar(tops, WIDTH, stock)
        own: list[Ref[Part | Hardware]] = [
            draw.let("beam", _real(require(platform.slot_end.x + WIDTH < second.end.x, beam, reason)))
        ]
        for chain, top in zip((first, second), tops, strict=True):
            under = top - rules.point(0, WIDTH + mm(1))
            own.append(draw.let(f"ear{chain.number}", rules.estimated_bar([chain.end, under], WIDTH, stock)))
            own.append(rules.estimated(rules.hardware("bracket", top, bracket)))
        own.append(rules.hardware("motor", upper.G, motor_mass))
        parts = draw.define("platform_parts", _real(listed(own)))
        aloft = _real(rules.mass([parts, crank3, rod3]))
        lifted, centre = draw.define("lifted", aloft), rules.centre([parts, crank3, rod3])
        load2 = draw.define("real_load2", lifted * (centre.x - first.end.x) / platform.span)
        load1 = draw.define("real_load1", lifted - load2)
        carried: Carried = {"platform": [parts], "crank3": [crank3], "rod3": [rod3]}
        for chain, share in ((first, load1), (second, load2)):
            crank, rod = _discs(draw, chain, rules.hardware("share", chain.end, share), sides)
            carried |= {f"crank{chain.number}": [crank], f"rod{chain.number}": [rules.unloaded(rod)]}
        draw.tell(
            f"The platform with its ears, motor and chain weighs about {lifted}, of which the hinges carry {load1} and "
            f"{load2}. The lower chains' discs are solved for those shares."
        )
    return carried


def _discs(
    draw: Construction, chain: SarrusChain, load: Ref[Hardware], sides: Ref[Quantity]
) -> tuple[Ref[Counterweighted], Ref[Counterweighted]]:
    """The crank and the rod."""
    n, G, W, end, _, _, tail = chain
    bars, discs = rules.stock(BARS, THICKNESS), rules.stock(DISCS, DISC)
    crank = draw.define(f"bare_crank{n}", _real(rules.estimated_arm([G, W], [G], WIDTH, PIN, bars, discs, [], sides)))
    rod = rules.estimated_arm([W, end], [W, end], WIDTH, PIN, bars, discs, [load], sides)
    reason = (
        f"no real discs give the two links of chain {n} equal inertias. Its tail has to be about three times as long "
        "as its links, with a load that outweighs that tail. Lengthen it, add payload, or use thinner bars and discs."
    )
    found = rules.chain_weights(crank, draw.define(f"bare_rod{n}", _real(rod)), -1, tail, tail)
    weights = draw.define(f"weights{n}", explain(found, reason))
    with_disc = draw.let(f"rod_plate{n}", weights.second)
    return draw.let(f"crank_plate{n}", weights.first), with_disc
