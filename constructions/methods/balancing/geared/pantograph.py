"""A link that stays parallel to a four-bar's coupler copies the common centre of mass, reversed.

Arakelian and Smith 2005, section 3. With the links as point masses m_B and γ = m_C, α = m_B + γ, and g = γ (1 + 1/k):

    h = Σ K θ′ + g (D − A) × Ċ

The same holds with the crank and the rocker changing places.
"""

import cmath
import math

from constructions.expressions.syntax import quoted
from constructions.methods.balancing.draft import Balancing
from constructions.methods.balancing.geared.ledger import Ledger
from constructions.methods.balancing.geared.relays import (
    Carriage,
    by_belt,
    by_parallelogram,
    by_wheels,
    cancel_on_frame,
)
from constructions.methods.balancing.geared.room import FLAT, SHAFT
from constructions.methods.balancing.geared.wheels import wheel_on_frame
from constructions.methods.balancing.kinds import FourBar, four_bar
from constructions.methods.balancing.method import Setting, Unsuited, positive
from constructions.wording import literal
from geodesign.geometry.tolerances import BALANCED_IDEAL
from geodesign.mechanism.model import GROUND

BY = Setting("by", "Kept parallel by", "belt", options=("belt", "parallelogram"))
SIDE = Setting("side", "Pinned to", "suited", options=("suited", "crank", "rocker"))


def pantograph_four_bar(draw: Balancing) -> None:
    bar = four_bar(draw)
    if draw.added:
        raise Unsuited("it is for a four-bar to which no links have been added.")
    ledger = Ledger(draw)
    if ledger.loads.residual.force < BALANCED_IDEAL:
        raise Unsuited("the common centre of mass stands still already, so a pantograph has nothing to copy.")
    bar = _sided(ledger, bar)
    K = {
        link: ledger.split(link, pins=pins)
        for link, pins in ((bar.crank, (bar.A, bar.B)), (bar.coupler, (bar.B, bar.C)), (bar.rocker, (bar.D, bar.C)))
    }
    couple, wheel = _copy(ledger, bar, K)
    shaft, Q = _pair(ledger, bar, couple, K)
    if wheel:
        cancel_on_frame(ledger, bar.coupler, K[bar.coupler], by_wheels)
    wheel_on_frame(ledger, shaft, Q, K[bar.rocker], bar.rocker)
    wheel_on_frame(ledger, bar.crank, bar.A, K[bar.crank])
    ledger.finish("full")


def _sided(ledger: Ledger, bar: FourBar) -> FourBar:
    """The four-bar, named so that the copy hangs on its "crank".

    On a crank that goes right round under the coupler, a real copy has little room and a parallelogram goes flat.
    """
    given = ledger.draw.given
    first, second = (ledger.room.swing(bar.coupler, link)[1] for link in (bar.crank, bar.rocker))
    cramped = second < first > FLAT and (given("shape") == "real" or given("by") == "parallelogram")
    if given("side") == "rocker" or (given("side") == "suited" and cramped):
        return FourBar(bar.rocker, bar.coupler, bar.crank, bar.D, bar.C, bar.B, bar.A)
    return bar


def _copy(ledger: Ledger, bar: FourBar, K: dict[str, str]) -> tuple[str, bool]:
    """Brings `K` up to date. Returns g, and whether the coupler still needs a wheel."""
    draw, shares, (A, B, C, _) = ledger.draw, ledger.shares, map(quoted, bar[3:])
    copy, swing, belt = draw.fresh("copy"), ledger.room.swing(bar.coupler, bar.crank), draw.given("by") == "belt"
    with draw.step("Pin a copy of the coupler", "", clears=ledger.scaffolding):
        near = ledger.named("near_mass", f"{shares[bar.crank, bar.B]}.mass + {shares[bar.coupler, bar.B]}.mass")
        gamma = ledger.named("gamma", f"{shares[bar.coupler, bar.C]}.mass + {shares[bar.rocker, bar.C]}.mass")
        wrong = "'The links are counterweighted past their pivots, so no mass can copy them.'"
        alpha = ledger.named("alpha", f"require({near} + {gamma} > 0, {near} + {gamma}, {wrong})")
        span = f"distance({A}, {B})*(1 + 1/{positive(draw.input('k'))})"
        if belt and swing[1] > FLAT:  # so that an endless belt of whole teeth fits
            span = f"choose({draw.input('shape')}, 'ideal', {span}, 'real', round({span}/(1 mm))*1 mm)"
        E = ledger.drawn("E", f"on(line({B}, {A}), {span})")
        k = ledger.named("scale", f"distance({A}, {B})/distance({A}, {E})")
        draw.anchor(E, bar.crank)
        draw.link(copy, [E], "", masses="replace")
        centre = ledger.named("S", f"{E} + {gamma}/({k}*{alpha})*({B} - {C})")
        K[bar.crank] = ledger.named(f"K_{bar.crank}_all", f"{K[bar.crank]} + {near}*(1 + 1/{k})*distance({A}, {B})^2")
        K[bar.coupler] = spare = ledger.named(
            f"K_{bar.coupler}_all", f"{K[bar.coupler]} - {gamma}*{near}/({k}*{alpha})*distance({B}, {C})^2"
        )
        own = swing[1] < FLAT and ledger.number(spare) < 0
        inertia = ledger.named(f"I_{copy}", f"counter_inertia(-{spare}, 1)") if own else 0
        draw.weight(copy, centre, f"{k}*{alpha}", inertia, match="moment")
        couple = ledger.named("couple_mass", f"{gamma}*(1 + 1/{k})")
    spin = f" An inertia of its own, {{{inertia}}}, cancels the coupler's K." * own
    draw.tell(
        f"The moving masses come to α = {{{alpha}}}, of which γ = {{{gamma}}} is at {literal(bar.C)}. {E} is behind "
        f"{literal(bar.A)} at 1/{{{k}}} of the distance of {literal(bar.B)}. The copy has k·α = {{{k}*{alpha}}}, "
        f"{{distance({E}, {centre})}} from {E}.{spin}"
    )
    with draw.step("Keep it parallel", ""):
        relay = by_belt if belt else by_parallelogram
        means = relay(ledger, Carriage(bar.coupler, bar.B, bar.crank, E, copy, swing))
    draw.tell(
        f"{means} keeps the copy parallel to {literal(bar.coupler)}. Its mass then moves against the common centre of "
        "the three links, and no force is left."
    )
    reach = ledger.number(f"distance({E}, {centre})")
    gyration = math.sqrt(ledger.number(f"{inertia}/({k}*{alpha})")) if own else 0.0
    mass = ledger.number(f"{k}*{alpha}")
    if swing[1] < FLAT:
        reach = max(1.3 * (reach + gyration), 0.1)
        ledger.stock(copy, mass, reach / 4, reach)
    else:  # it must pass inside the crank pin
        inside = max(ledger.number(f"distance({B}, {E})") - SHAFT, SHAFT)
        ledger.stock(copy, mass * reach / (0.55 * inside), 0.38 * inside, 0.55 * inside)
    return couple, not own


def _pair(ledger: Ledger, bar: FourBar, couple: str, K: dict[str, str]) -> tuple[str, str]:
    """An unbalance U at D and its opposite at Q have h = (D − Q) × U′. Returns the shaft and Q."""
    draw, (A, _, C, D), points = ledger.draw, map(quoted, bar[3:]), ledger.mechanism.points
    shaft, ground = draw.fresh("pair_shaft"), points[bar.D] - points[bar.A]
    with draw.step("Add a pair of opposite unbalances", ""):
        apart = max(abs(ground), 2 * ledger.number(ledger.reach))
        # Well off the ground line, so that the rocker's weight stands clear of its pin.
        heading = math.degrees(cmath.phase(ground))
        ways = [heading + side * angle for side in (1, -1) for angle in (60, 90, 120)]
        turn = ledger.room.take(points[bar.D], apart, apart / 2, ways) - heading
        distance = ledger.length("pair_distance", "Pair: distance", apart)
        angle = ledger.angle("pair_angle", "Pair: direction", turn)
        Q = ledger.drawn("Q", f"polar({D}, {distance}, line({A}, {D}).angle + {angle})")
        draw.anchor(Q)
        draw.link(shaft, [Q], "", masses="replace")
        wanted = f"point_mass({couple}*distance({A}, {D})/{distance}, turned({C}, {D}, {angle}))"
        pair = ledger.named("pair", f"counterweight({wanted}, {D}, {ledger.reach})")
        draw.weight(shaft, f"{pair}.centre - {D} + {Q}", f"{pair}.mass")
        draw.weight(bar.rocker, f"2*{D} - {pair}.centre", f"{pair}.mass")
        by_belt(ledger, Carriage(bar.rocker, bar.D, GROUND, Q, shaft, (0, 0)))
        K[bar.rocker] = ledger.named(
            f"K_{bar.rocker}_all", f"{K[bar.rocker]} + {couple}*distance({D}, {C})^2 + 2*{pair}.mass*{ledger.reach}^2"
        )
    draw.tell(
        f"The copy leaves a couple that goes with the velocity of {literal(bar.C)}, which no wheel can cancel. "
        f"{{{pair}.mass}} on {literal(bar.rocker)} does, with as much opposite it on a shaft at {Q} that a belt turns "
        "in step."
    )
    return shaft, Q
