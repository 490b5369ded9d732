"""The balanced RR chain through two poses, its moving pivot being chosen."""

from constructions.methods.chains.pole import measure_turn, pole_at_once, two_poses
from constructions.methods.chains.rr_chain import chain_in_poses, ratio, second_moving_pivot
from constructions.methods.chains.rr_machine import machine
from constructions.methods.recipe import Construction


def moving_pivot(draw: Construction) -> None:
    two_poses(draw)
    pole_at_once(draw, "2", "")
    measure_turn(draw)
    with draw.step(
        "Choose the moving pivot and k",
        "W1 may be any point of the body; it is at {W1}. The chain can be balanced if link 1 always turns "
        "k = {ratio} times as fast as the end link, so link 1 must turn by β = k·φ = {beta}.",
        keeping=["M1", "M2", "P12", "phi", "ray1", "ray2"],
    ):
        draw.point("W1", -50.9843489072, 85.1493980038, "Moving pivot W1", "Chain")
        ratio(draw)
        draw.compute(beta="ratio*phi")
    with draw.step(
        "Carry it to the second pose",
        "Turning W1 by φ about the pole, with the body, gives W2 at {W2}. The chord between them is {chord} long.",
        clears=["phi", "ray1", "ray2"],
    ):
        second_moving_pivot(draw)
    with draw.step(
        "Bisect the chord",
        "G is as far from W1 as from W2, so it lies on the chord's perpendicular bisector V, which passes through "
        "{midpoint(W1, W2)} and the pole.",
    ):
        draw.let("V", "bisector(W1, W2)")
    with draw.step(
        "Lay off δ at W1",
        "The triangle G W1 W2 has the angle β at G and two equal sides. So link 1 lies along L1, which is the "
        "chord turned by δ = 90° − β/2 = {delta}.",
    ):
        draw.let("delta", "angle(W2, W1, 90 deg - beta/2)", "δ")
        draw.let("L1", "side(delta)")
    with draw.step("Intersect: the fixed pivot", "L1 meets V in the fixed pivot G, at {G}."):
        reason = "with this k link 1 makes a whole turn, so it cannot carry W1 to W2. Change k or a pose."
        draw.let("G", f"explain(intersection(L1, V), '{reason}')", style="result")
    machine(draw, 2, chain_in_poses(draw, 2, "beta"))
