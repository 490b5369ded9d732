"""A link that stays parallel to a four-bar's coupler copies the common centre of mass, reversed.

Arakelian and Smith 2005, section 3. With the links as point masses m_B and γ = m_C, α = m_B + γ, and g = γ (1 + 1/k):

    h = Σ K θ′ + g (D − A) × Ċ

The same holds with the crank and the rocker changing places.
"""

import cmath
import math

from constructions.expressions.units import Quantity
from constructions.methods.balancing.discs import stock_discs
from constructions.methods.balancing.geared.reduction import Reduction
from constructions.methods.balancing.geared.room import FLAT, SHAFT
from constructions.methods.balancing.geared.transmissions import (
    ShaftPair,
    by_belt,
    by_parallelogram,
    by_wheels,
    cancel_on_frame,
)
from constructions.methods.balancing.geared.wheels import wheel_on_frame
from constructions.methods.balancing.recipe import Balancing, Unsuited
from constructions.methods.balancing.recognising import FourBar, four_bar
from constructions.methods.balancing.settings import Setting, positive
from constructions.notation import NumberLike, Ref, choose, mm, require, rules
from constructions.values import Assembly
from constructions.wording import literal
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import GROUND

BY = Setting("by", "Kept parallel by", "belt", options=("belt", "parallelogram"))
SIDE = Setting("side", "Pinned to", "suited", options=("suited", "crank", "rocker"))


def pantograph_four_bar(draw: Balancing) -> None:
    bar = four_bar(draw)
    if draw.added:
        raise Unsuited("it is for a four-bar to which no links have been added.")
    reduction = Reduction(draw)
    if draw.loads.residual.force < BALANCED_IDEAL:
        raise Unsuited("the common centre of mass stands still already, so a pantograph has nothing to copy.")
    bar = _sided(reduction, bar)
    K = {
        link: reduction.split(link, pins=pins)
        for link, pins in ((bar.crank, (bar.A, bar.B)), (bar.coupler, (bar.B, bar.C)), (bar.rocker, (bar.D, bar.C)))
    }
    couple, wheel = _copy(reduction, bar, K)
    shaft, Q = _pair(reduction, bar, couple, K)
    if wheel:
        cancel_on_frame(reduction, bar.coupler, K[bar.coupler], by_wheels)
    wheel_on_frame(reduction, shaft.name, Q.name, K[bar.rocker], bar.rocker)
    wheel_on_frame(reduction, bar.crank, bar.A, K[bar.crank])
    reduction.finish("full")


def _sided(reduction: Reduction, bar: FourBar) -> FourBar:
    """The four-bar, named so that the copy hangs on its "crank".

    On a crank that goes right round under the coupler, a real copy has little room and a parallelogram goes flat.
    """
    draw = reduction.draw
    first, second = (reduction.room.swing(bar.coupler, link)[1] for link in (bar.crank, bar.rocker))
    cramped = second < first > FLAT and (draw.real or draw.chosen("by") == "parallelogram")
    if draw.chosen("side") == "rocker" or (draw.chosen("side") == "suited" and cramped):
        return FourBar(bar.rocker, bar.coupler, bar.crank, bar.D, bar.C, bar.B, bar.A)
    return bar


def _copy(reduction: Reduction, bar: FourBar, K: dict[str, Ref[Quantity]]) -> tuple[Ref[Quantity], bool]:
    """Brings `K` up to date. Returns g, and whether the coupler still needs a wheel."""
    draw, shares, (A, B, C, _) = reduction.draw, reduction.shares, bar.pins
    swing, belt = reduction.room.swing(bar.coupler, bar.crank), draw.chosen("by") == "belt"
    crank, coupler = rules.distance(A, B), rules.distance(B, C)
    with draw.step("Pin a copy of the coupler", clears=draw.scaffolding):
        near = draw.define("near_mass", shares[bar.crank, bar.B].mass + shares[bar.coupler, bar.B].mass)
        gamma = draw.define("gamma", shares[bar.coupler, bar.C].mass + shares[bar.rocker, bar.C].mass)
        wrong = "The links are counterweighted past their pivots, so no mass can copy them."
        alpha = draw.define("alpha", require(near + gamma > 0, near + gamma, wrong))
        span = crank * (1 + 1 / positive(draw.input("k")))
        if belt and swing[1] > FLAT:  # so that an endless belt of whole teeth fits
            span = choose(draw.choice_input("shape"), {"ideal": span, "real": rules.round(span / mm(1)) * mm(1)})
        E = draw.let("E", rules.on(rules.line(B, A), span))
        k = draw.define("scale", crank / rules.distance(A, E))
        draw.anchor(E, bar.crank)
        copy = draw.add_link("copy", [E], "", masses="replace")
        S = draw.define("S", E + gamma / (k * alpha) * (B - C))
        K[bar.crank] = draw.define(f"K_{bar.crank}_all", K[bar.crank] + near * (1 + 1 / k) * crank**2)
        spare = draw.define(f"K_{bar.coupler}_all", K[bar.coupler] - gamma * near / (k * alpha) * coupler**2)
        K[bar.coupler], own = spare, swing[1] < FLAT and draw.number(spare) < 0
        inertia: NumberLike = draw.define(f"I_{copy.name}", rules.counter_inertia(-spare, 1)) if own else 0
        draw.weight(copy, S, k * alpha, inertia, match="moment")
        couple = draw.define("couple_mass", gamma * (1 + 1 / k))
    spin = f" An inertia of its own, {inertia}, cancels the coupler's K." * own
    draw.tell(
        f"The shares that move come to α = {alpha}, of which γ = {gamma} is at {literal(bar.C)}. Count them all at "
        f"{literal(bar.B)} first. {E.name} is behind {literal(bar.A)}, k = {k} times nearer, so a copy of k·α = "
        f"{k * alpha} there cancels them. That leaves γ times the coupler's length, which turns with the coupler. To "
        f"cancel it too, the copy has its centre that moment over k·α from {E.name}: {rules.distance(E, S)}.{spin}"
    )
    with draw.step("Keep it parallel"):
        transmission = by_belt if belt else by_parallelogram
        means = transmission(reduction, ShaftPair(bar.coupler, B, bar.crank, E, copy.name, swing))
    draw.tell(
        f"{means} keeps the copy parallel to {literal(bar.coupler)}. Its mass then moves against the common centre of "
        "the three links, and no force is left."
    )
    reach, mass = draw.number(rules.distance(E, S)), draw.number(k * alpha)
    gyration = math.sqrt(draw.number(inertia / (k * alpha))) if own else 0.0
    if swing[1] < FLAT:
        reach = max(1.3 * (reach + gyration), 0.1)
        stock_discs(draw, copy, mass, reach / 4, reach)
    else:  # it must pass inside the crank pin
        inside = max(draw.number(rules.distance(B, E)) - SHAFT, SHAFT)
        stock_discs(draw, copy, mass * reach / (0.55 * inside), 0.38 * inside, 0.55 * inside)
    return couple, not own


def _pair(
    reduction: Reduction, bar: FourBar, couple: Ref[Quantity], K: dict[str, Ref[Quantity]]
) -> tuple[Ref[Assembly], Ref[Point]]:
    """An unbalance U at D and its opposite at Q have h = (D − Q) × U′. Returns the shaft and Q."""
    draw, reach, (A, _, C, D), points = reduction.draw, reduction.reach, bar.pins, reduction.draw.mechanism.points
    ground = points[bar.D] - points[bar.A]
    with draw.step("Add a pair of opposite unbalances"):
        apart = max(abs(ground), 2 * draw.number(reach))
        # Well off the ground line, so that the rocker's weight stands clear of its pin.
        heading = math.degrees(cmath.phase(ground))
        ways = [heading + side * angle for side in (1, -1) for angle in (60, 90, 120)]
        turn = reduction.room.take(points[bar.D], apart, apart / 2, ways) - heading
        distance = draw.free_length("pair_distance", apart, "Pair: distance")
        angle = draw.free_angle("pair_angle", turn, "Pair: direction")
        Q = draw.let("Q", rules.polar(D, distance, rules.line(A, D).angle + angle))
        draw.anchor(Q)
        shaft = draw.add_link("pair_shaft", [Q], "", masses="replace")
        wanted = rules.point_mass(couple * rules.distance(A, D) / distance, rules.turned(C, D, angle))
        pair = draw.define("pair", rules.counterweight(wanted, D, reach))
        draw.weight(shaft, pair.centre - D + Q, pair.mass)
        draw.weight(bar.rocker, 2 * D - pair.centre, pair.mass)
        by_belt(reduction, ShaftPair(bar.rocker, D, GROUND, Q, shaft.name, (0, 0)))
        whole = K[bar.rocker] + couple * rules.distance(D, C) ** 2 + 2 * pair.mass * reach**2
        K[bar.rocker] = draw.define(f"K_{bar.rocker}_all", whole)
    draw.tell(
        f"The copy leaves a couple that goes with the velocity of {literal(bar.C)}, which no wheel can cancel. "
        f"{pair.mass} on {literal(bar.rocker)} does, with as much opposite it on a shaft at {Q.name} that a belt turns "
        "in step."
    )
    return shaft, Q
