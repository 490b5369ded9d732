"""What the two examples with maps share: the DELA-1's table, and the way from a chain on a map to the machine."""

from collections.abc import Sequence
from functools import reduce
from operator import sub
from typing import NamedTuple

from constructions.expressions.units import Quantity
from constructions.methods.chains.rr_chain import DrawnChain, guide_pin
from constructions.methods.pantographs import linkage
from constructions.methods.recipe import Construction, Shown
from constructions.notation import Ref, deg, rules
from geodesign.geometry.figures import Angle
from geodesign.synthesis.pantograph import ForceBalance, Parallelogram

_MASSES = {"link 1": 118.73, "link 2": 303.77, "link 3": 149.89, "link 4": 24.22, "payload": 67.22, "at J3": 784.68}
"""In grams, from the table of the DELA-1 in Becht's thesis."""


class DelaTable(NamedTuple):
    l2: Ref[Quantity]
    l3: Ref[Quantity]
    s3: Ref[Quantity]
    s4: Ref[Quantity]
    masses: list[Ref[Quantity]]
    inertia: Ref[Quantity]
    """Of all that turns with the end link."""
    parallelogram: Ref[Parallelogram]


def dela_table(draw: Construction) -> DelaTable:
    """The thesis gives no inertias, so that one is assumed."""
    l2 = draw.value("l2", 50, "l2, behind W", "Parallelogram", "mm")
    l3 = draw.value("l3", 50, "l3, behind G", "Parallelogram", "mm")
    s3 = draw.value("s3", 96.94, "s3, of link 3", "Parallelogram", "mm")
    s4 = draw.value("s4", 24.48, "s4, of link 4", "Parallelogram", "mm")
    masses = [
        draw.value(f"m{n}", mass / 1000, f"m{n}, {what}", "Masses", "kg")
        for n, (what, mass) in enumerate(_MASSES.items(), 1)
    ]
    inertia = draw.value("inertia", 0.003, "I2 + I4 + I5", "Masses", "kg·m²")
    return DelaTable(l2, l3, s3, s4, masses, inertia, draw.define("table", rules.parallelogram(l2, l3, s3, s4, masses)))


def momentum_terms(
    balance: Ref[ForceBalance], ratio: Ref[Quantity], inertia: Ref[Quantity]
) -> tuple[Ref[Quantity], Ref[Quantity], Ref[Quantity]]:
    """A, B and C, with the links' own inertias."""
    return balance.A + ratio * inertia, balance.B + inertia, balance.C


def machine(
    draw: Construction,
    chain: DrawnChain,
    table: DelaTable,
    ratio: Ref[Quantity],
    turns: Sequence[Ref[Angle | Quantity]],
    kept: Shown,
) -> None:
    """The end link is to make the `turns` from pose to pose."""
    G, W, E, crank, arm, swing = chain
    l2, l3, s3, s4, masses, inertia, parallelogram = table
    corners = linkage.parallelogram(draw, chain, l2, l3, kept)
    with draw.step("Balance the force"):
        linkage.parallelogram_centres(draw, corners, s3, s4)
        balance = draw.define("balance", rules.force_balanced(parallelogram, crank, arm))
        linkage.chain_centres(draw, chain, balance)
        draw.let("c6", corners.J3, "m6")
        draw.tell(
            f"Link 3 has m3 = {masses[2]} at {s3} from J2, and link 4 has m4 = {masses[3]} at {s4} from J1. E carries "
            f"m5 = {masses[4]}, and J3 m6 = {masses[5]}. {linkage.PLACES_TEXT} So the common centre stays at G if the "
            f"sums of m·a and of m·b are both zero. The second puts link 2's m2 = {masses[1]} at {balance.s2} from "
            f"W1, and the first puts link 1's m1 = {masses[0]} at {balance.s1} from G."
        )
    with draw.step("Follow the path without momentum", clears=[*linkage.CENTRES, "c5", "c6"]):
        A, B, C = momentum_terms(balance, ratio, inertia)
        motion = draw.define("motion", rules.coasting(G, W, E, A, B, C, swing))
        error = draw.define("error", reduce(sub, turns, motion.turn))
        path = draw.let("path", rules.path(motion, E), "", "result")
        draw.tell(
            "Links 1 and 2 turn at the rates ω1 and ω2, with the angle Δ between them. Summed over the masses, the "
            "angular momentum is (A + C cos Δ)·ω1 + (B + C cos Δ)·ω2. With the links' own inertias, the sum of m·a² "
            f"is A = {A} and that of m·b² is B = {B}; that of m·a·b is C = {C}. Keep it at zero: turn link 1 a little "
            f"at a time, and link 2 back by the ratio of the brackets. For {swing} that makes {motion.turn}, which "
            f"misses the last pose by {rules.round(error / deg(1e-6)) * deg(1e-6)}."
        )
    inputs = linkage.machine_inputs(draw)
    with draw.step("Hold it to that path with a slot"):
        pin = guide_pin(draw, rules.guide(motion, inputs.pin, inputs.keep_off))
        draw.tell(
            "The ratio of the two turns changes on the way, so no belt will do. Plot the path of a pin S of the end "
            f"link, {rules.distance(W, pin.S)} from W1, as for E, and cut it as a slot in the base. The pressure "
            "angle, between the slot's push and the way that the pin turns about W1, is at most "
            f"{pin.guide.pressure_angle}."
        )
    with draw.step("Assemble it and run", keeping=[*kept, *corners, path, pin.S]):
        m1, m2, m3, m4, _, m6 = masses
        # Only the sums matter. Each is shared out as it would be between plain bars.
        I1 = draw.define("I1", ratio * inertia * m1 / (m1 + m3))
        I3 = draw.define("I3", ratio * inertia * m3 / (m1 + m3))
        I4 = draw.define("I4", inertia * m4 * l2**2 / (m2 * (arm + l2) ** 2 + m4 * l2**2))
        I2 = draw.define("I2", inertia - I4)
        bodies = linkage.PantographBodies(masses, [balance.s1, balance.s2, s3, s4], [I1, I2, I3, I4])
        linkage.links(draw, chain, corners, pin, bodies, inputs, [rules.hardware("corner mass", corners.J3, m6)])
        draw.tell(
            f"A motor at G turns link 1 by {swing} in {inputs.duration}. The general solver follows the slot, and "
            "finds what is left of the shaking. Click elsewhere on the map for another design."
        )
    linkage.real_parts(draw, inputs)
