"""The balanced RR chain through two poses, its fixed pivot being chosen."""

from constructions.methods.chains.pole import measure_turn, pole, two_poses
from constructions.methods.chains.rr_chain import NO_CHAIN, chain_in_poses, half_angles, ratio
from constructions.methods.chains.rr_machine import machine
from constructions.methods.recipe import Construction
from constructions.methods.requirements import long_enough


def fixed_pivot(draw: Construction) -> None:
    two_poses(draw)
    pole(draw)
    measure_turn(draw)
    with draw.step(
        "Choose the fixed pivot and k",
        "G may be anywhere; it is at {G}. The chain can be balanced if link 1 always turns k = {ratio} times as "
        "fast as the end link, so link 1 must turn by β = k·φ = {beta}.",
        keeping=["M1", "M2", "P12", "phi", "ray1", "ray2"],
    ):
        draw.point("G", 0, 0, "Fixed pivot G", "Chain")
        ratio(draw)
        draw.compute(beta="ratio*phi")
    moving_pivot_from_fixed(draw)
    machine(draw, 2, chain_in_poses(draw, 2, "beta"))


def moving_pivot_from_fixed(draw: Construction, fixed: str = "", keeping: list[str] | None = None) -> None:
    """W1 and W2, from G, P12 and the turns `phi` and `beta`. G is defined here if `fixed` is an expression."""
    with draw.step(
        "Join G to the pole",
        "G and P12, {distance(G, P12)} apart, each keep their distance from the moving pivot. So its two places "
        "mirror each other in the line V.",
        keeping,
        clears=["phi", "ray1", "ray2"],
    ):
        reason = (
            "G is on the pole, where the body would only turn about G and link 1 has no length. Move G away from P12."
        )
        if fixed:
            draw.let("G", fixed, style="result")
        draw.compute(pivot=long_enough("distance(G, P12)", "G", reason))
        draw.let("V", "line(pivot, P12)")
    with draw.step(
        "Lay off half of φ at the pole",
        "The moving pivot turns about P12 with the body, so it starts φ/2 = {phi/2} before V, on L11, and ends as "
        "far past V, on L12.",
    ):
        half_angles(draw, "P12", "pivot", "phi", "φ", ["L11", "L12"])
    with draw.step(
        "Lay off half of β at G",
        "It also turns about G with link 1, so it starts β/2 = {beta/2} before V, on L21, and ends on L22.",
    ):
        half_angles(draw, "pivot", "P12", "beta", "β", ["L21", "L22"])
    with draw.step(
        "Intersect: the moving pivot",
        "L11 and L21 meet in W1, at {W1}: the moving pivot in the first pose. L12 and L22 meet in W2, at {W2}.",
    ):
        draw.let("W1", f"explain(intersection(L11, L21), '{NO_CHAIN}')", style="result")
        draw.let("W2", f"explain(intersection(L12, L22), '{NO_CHAIN}')", style="result")
