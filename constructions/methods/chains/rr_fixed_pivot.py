"""The balanced RR chain through two poses, its fixed pivot being chosen."""

from constructions.expressions.units import Quantity
from constructions.methods.chains.pole import MarkedTurn, measure_turn, pole, two_poses
from constructions.methods.chains.rr_chain import (
    ConstructedChain,
    RatioInputs,
    chain_in_poses,
    half_angles,
    moving_pivot_at,
    ratio,
    ratio_text,
)
from constructions.methods.chains.rr_machine import machine
from constructions.methods.recipe import Construction
from constructions.methods.requirements import long_enough
from constructions.notation import Ref, rules
from geodesign.geometry.vectors import Point


def fixed_pivot(draw: Construction) -> None:
    chain, held, kept = two_pose_chain(draw, ratio)
    machine(draw, chain, held, 2, kept)


def two_pose_chain(draw: Construction, choose_ratio: RatioInputs) -> ConstructedChain:
    M1, M2, way = two_poses(draw)
    turn = measure_turn(draw, pole(draw, M1, M2), M1, M2, way)
    with draw.step("Choose the fixed pivot and k", keeping=[M1, M2, turn.pole, *turn.marks]):
        G = draw.point("G", 0, 0, "Fixed pivot G", "Chain")
        held = choose_ratio(draw)
        beta = draw.define("beta", held.k * turn.phi)
        draw.tell(f"{ratio_text(held.k)}, so by β = k·φ = {beta}. The fixed pivot G may be anywhere; it is at {G}.")
    with draw.step("Join G to the pole", clears=turn.marks):
        pivot = join_to_pole(draw, G, turn.pole)
    pivots = moving_pivot_from_fixed(draw, pivot, turn, beta)
    chain, kept = chain_in_poses(draw, G, pivots, [M1, M2], held.k, beta)
    return chain, held, kept


def join_to_pole(draw: Construction, G: Ref[Point], P12: Ref[Point]) -> Ref[Point]:
    """Draws the line V, and returns G for as long as it is off the pole."""
    reason = "G is on the pole, where the body would only turn about G and link 1 has no length. Move G away from P12."
    pivot = draw.define("pivot", long_enough(rules.distance(G, P12), G, reason))
    draw.let("V", rules.line(pivot, P12))
    draw.tell(
        "The pin between the two links is the moving pivot. As a point of link 1 it keeps its distance from G, and as "
        f"a point of the body from P12, which is {rules.distance(G, P12)} from G. So its two places mirror each other "
        "in the line V through both."
    )
    return pivot


def moving_pivot_from_fixed(
    draw: Construction, G: Ref[Point], turn: MarkedTurn, beta: Ref[Quantity]
) -> list[Ref[Point]]:
    """W1 and W2, where link 1 turns by `beta`."""
    P12, phi, _ = turn
    with draw.step("Lay off half of φ at the pole"):
        L11, L12 = half_angles(draw, P12, G, phi, "φ", "L11", "L12")
        draw.tell(
            "The moving pivot turns about P12 with the body, by φ, and V halves that turn. So from the ray towards G "
            f"lay off φ/2 = {phi / 2} each way: the pivot starts on L11, at −φ/2, and ends on L12."
        )
    with draw.step("Lay off half of β at G"):
        L21, L22 = half_angles(draw, G, P12, beta, "β", "L21", "L22")
        draw.tell(
            "It also turns about G with link 1, by β, and V halves that turn too. So from the ray towards P12 lay off "
            f"β/2 = {beta / 2} each way: the pivot starts on L21, at −β/2, and ends on L22."
        )
    with draw.step("Intersect: the moving pivot"):
        W1 = draw.let("W1", moving_pivot_at(L11, L21), style="result")
        W2 = draw.let("W2", moving_pivot_at(L12, L22), style="result")
        draw.tell(
            f"L11 and L21 meet in W1, at {W1}: the moving pivot in the first pose. L12 and L22 meet in W2, at {W2}."
        )
    return [W1, W2]
