"""What the two examples with maps share: the DELA-1's table, and the way from a chain on a map to the machine."""

from collections.abc import Sequence

from constructions.methods.chains.rr_chain import guide_pin
from constructions.methods.pantographs import linkage
from constructions.methods.recipe import Construction

_MASSES = {"link 1": 118.73, "link 2": 303.77, "link 3": 149.89, "link 4": 24.22, "payload": 67.22, "at J3": 784.68}
"""In grams, from the table of the DELA-1 in Becht's thesis."""


def dela_table(draw: Construction) -> None:
    """The inputs, as `table` and `inertia`. The thesis gives no inertias, so that one is assumed."""
    draw.value("l2", 50, "l2, behind W", "Parallelogram", "mm")
    draw.value("l3", 50, "l3, behind G", "Parallelogram", "mm")
    draw.value("s3", 96.94, "s3, of link 3", "Parallelogram", "mm")
    draw.value("s4", 24.48, "s4, of link 4", "Parallelogram", "mm")
    for index, (what, mass) in enumerate(_MASSES.items(), 1):
        draw.value(f"m{index}", mass / 1000, f"m{index}, {what}", "Masses", "kg")
    draw.value("inertia", 0.003, "I2 + I4 + I5", "Masses", "kg·m²")
    draw.compute(table="parallelogram(l2, l3, s3, s4, [m1, m2, m3, m4, m5, m6])")


def coasting(fixed: str, balance: str, ratio: str, turn: str) -> str:
    return f"coasting({fixed}, W1, E, {balance}.A + {ratio}*inertia, {balance}.B + inertia, {balance}.C, {turn})"


def machine(draw: Construction, ratio: str, turn: str, kept: Sequence[str]) -> None:
    """Needs G, W1, E, `crank1`, `arm1` and link 1's turn `swing`. The end link is to make `turn`."""
    linkage.parallelogram(draw, kept)
    with draw.step(
        "Balance the force",
        "Links 3 and 4 have their centres at s3 and s4; m5 is at E and m6 at J3. Moments along the end link put its "
        "centre s2 = {balance.s2} from W. Moments along link 1 put its centre s1 = {balance.s1} from G. The common "
        "centre now stays at G.",
    ):
        linkage.parallelogram_centres(draw)
        draw.compute(balance="force_balanced(table, crank1, arm1)")
        linkage.chain_centres(draw)
        draw.let("c5", "E", "m5")
        draw.let("c6", "J3", "m6")
    with draw.step(
        "Follow the path without momentum",
        "Links 1 and 2 turn at the rates θ1′ and θ2′, with the angle Δ between them. Keep the angular momentum "
        "(A + C cos Δ)·θ1′ + (B + C cos Δ)·θ2′ at zero, for "
        f"A = {{balance.A + {ratio}*inertia}}, B = {{balance.B + inertia}} and C = {{balance.C}}. As link 1 turns by "
        "{swing} the end link turns by {motion.turn}. To a millionth of a degree, it misses the last pose by "
        "{round(error/(1e-6 deg))*1e-6 deg}.",
        clears=[*linkage.CENTRES, "c5", "c6"],
    ):
        draw.compute(motion=coasting("G", "balance", ratio, "swing"), error=f"motion.turn - {turn}")
        draw.let("path", "path(motion, E)", "", "result")
    linkage.machine_inputs(draw)
    with draw.step(
        "Hold it to that path with a slot",
        "The ratio of the two turns changes on the way, so no belt will do. A pin S of the end link, "
        "{distance(W1, S)} from W, runs in a slot of the base along its own path. The pressure angle is at most "
        "{guide.pressure_angle}.",
    ):
        guide_pin(draw, f"guide(motion, {linkage.PIN_AND_BAR})")
    with draw.step(
        "Assemble it and run",
        "A motor at G turns link 1 by {swing} in {duration}. The general solver follows the slot, and finds what is "
        "left of the shaking. Click elsewhere on the map for another design.",
        keeping=[*kept, *linkage.CORNERS, "path", "S"],
    ):
        # Only the sums matter. Each is shared out as it would be between plain bars.
        draw.compute(
            I1=f"{ratio}*inertia*m1/(m1 + m3)",
            I3=f"{ratio}*inertia*m3/(m1 + m3)",
            I4="inertia*m4*l2^2/(m2*(arm1 + l2)^2 + m4*l2^2)",
            I2="inertia - I4",
        )
        linkage.links(draw, ["hardware('corner mass', J3, m6)"])
    linkage.real_parts(draw)
