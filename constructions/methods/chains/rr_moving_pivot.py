"""The balanced RR chain through two poses, its moving pivot being chosen."""

from constructions.methods.chains.pole import measure_turn, pole_at_once, two_poses
from constructions.methods.chains.rr_chain import TURNING_W, chain_in_poses, ratio, ratio_text, second_moving_pivot
from constructions.methods.chains.rr_machine import machine
from constructions.methods.recipe import Construction
from constructions.notation import deg, explain, rules


def moving_pivot(draw: Construction) -> None:
    M1, M2, way = two_poses(draw)
    turn = measure_turn(draw, pole_at_once(draw, M1, M2), M1, M2, way)
    with draw.step("Choose the moving pivot and k", keeping=[M1, M2, turn.pole, *turn.marks]):
        W1 = draw.point("W1", -50.9843489072, 85.1493980038, "Moving pivot W1", "Chain")
        held = ratio(draw)
        beta = draw.define("beta", held.k * turn.phi)
        draw.tell(
            f"{ratio_text(held.k)}, so by β = k·φ = {beta}. The pin between them, the moving pivot W1, may be any "
            f"point of the body; it is at {W1}."
        )
    with draw.step("Carry it to the second pose", clears=turn.marks):
        W2, chord = second_moving_pivot(draw, W1, turn)
        draw.tell(
            "W1 turns with the body. Lay off φ at the pole, from W1, and cut its other side with an arc of the radius "
            f"to W1. That is W2, at {W2}. The chord between them is {chord} long."
        )
    with draw.step("Bisect the chord", clears=TURNING_W):
        V = draw.let("V", rules.bisector(W1, W2))
        draw.tell(
            "Link 1 keeps its length, so the fixed pivot is as far from W1 as from W2. Equal arcs about those two "
            f"give the chord's perpendicular bisector V, on which it lies. V passes through {rules.midpoint(W1, W2)} "
            "and the pole."
        )
    with draw.step("Lay off δ at W1"):
        delta = draw.let("delta", rules.angle(W2, W1, deg(90) - beta / 2), "δ")
        L1 = draw.let("L1", rules.side(delta))
        draw.tell(
            "The fixed pivot, W1 and W2 make a triangle with two equal sides and the angle β between them. Its other "
            f"two angles share what is left of 180°, so each is δ = 90° − β/2 = {delta}. Lay that off from the chord: "
            "link 1 lies along L1."
        )
    with draw.step("Intersect: the fixed pivot"):
        reason = "with this k link 1 makes a whole turn, so it cannot carry W1 to W2. Change k or a pose."
        G = draw.let("G", explain(rules.intersection(L1, V), reason), style="result")
        draw.tell(f"L1 meets V in the fixed pivot G, at {G}.")
    chain, kept = chain_in_poses(draw, G, [W1, W2], [M1, M2], held.k, beta)
    machine(draw, chain, held, 2, kept)
