"""The balanced RR chain through three poses, by similar figures.

For a given k the triangles G W1 P12 and G W1 P13 have known angles, so the figure G, W1, P12, P13 has a known
shape. It is drawn once from a trial pivot, then turned and scaled about P12 until its second pole lands on P13.
"""

from typing import NamedTuple

from constructions.expressions.units import Quantity
from constructions.methods.chains.pole import PLACES, ConstructedPole, place_poses, pole_at_once, rays
from constructions.methods.chains.rr_chain import (
    ConstructedChain,
    RatioInputs,
    carried_pivots,
    chain_in_poses,
    half_angles,
    lay_off,
    moving_pivot_at,
    ratio,
    ratio_text,
)
from constructions.methods.chains.rr_machine import machine
from constructions.methods.recipe import Construction, Shown
from constructions.methods.requirements import ALWAYS, Only, long_enough
from constructions.notation import Ref, otherwise, require, rules, unequal
from constructions.rules.synthesis.chains import WAYS
from geodesign.geometry.figures import Angle, Pose
from geodesign.geometry.vectors import Point

_LEAST_TRIANGLE = 1e-7
"""The trial triangle has no shape if its side PQ is less than this share of TP."""


class ThreePoseTurns(NamedTuple):
    """Of the body, φ, and of link 1, β."""

    phi12: Ref[Angle]
    phi23: Ref[Quantity]
    phi13: Ref[Angle]
    beta12: Ref[Quantity]
    beta13: Ref[Quantity]

    @property
    def sweep(self) -> Ref[Quantity]:
        reason = (
            "the body turns one way from M1 to M2 and back from M2 to M3, so one sweep of the chain cannot visit them "
            "in order. Put the poses in the order of their angles, or go the long way round."
        )
        return require(self.phi12 * self.phi23 > 0, self.beta13, reason)


def three_poses(draw: Construction) -> None:
    chain, held, kept = three_pose_chain(draw, ratio)
    machine(draw, chain, held, 3, kept)


def three_pose_chain(draw: Construction, choose_ratio: RatioInputs) -> ConstructedChain:
    way12 = draw.choice("way12", WAYS, "From M1 to M2", "Poses")
    way23 = draw.choice("way23", WAYS, "From M2 to M3", "Poses")
    with draw.step("Place the poses"):
        M1, M2, M3 = poses = place_poses(draw, PLACES)
        draw.tell(
            f"The body must pass through M1, M2 and M3, at {M1.angle}, {M2.angle} and {M3.angle}. Three poses fix "
            "both pivots of a balanced chain, and leave only the ratio of its links' turns to choose."
        )
    first = pole_at_once(draw, M1, M2)
    second = pole_at_once(draw, M1, M3, 3, clears=first.scaffolding)
    P12, P13 = first.point, second.point
    with draw.step("Measure the turns", keeping=[*poses, P12, P13]):
        rays(draw, first, "from12", "to12")
        rays(draw, second, "from13", "to13")
        phi23 = draw.define("phi23", second_turn(M2, M3, way23))
        phi12 = draw.let("phi12", rules.angle(first.A.start, P12, rules.turn(M1, M2, way12)), "φ12")
        phi13 = whole_turn(draw, second, phi12, phi23)
        held = choose_ratio(draw)
        turns = link_turns(draw, held.k, phi12, phi23, phi13, f"{ratio_text(held.k)},")
    G = fixed_pivot_by_trial(draw, "G", P12, P13, turns, poses)
    with draw.step("Intersect: the moving pivot", keeping=[*poses, P12, P13, G]):
        draw.let("GP", rules.segment(G, P12), "", "dashed")
        [L11] = half_angles(draw, P12, G, phi12, "φ12", "L11")
        [L21] = half_angles(draw, G, P12, turns.beta12, "β12", "L21")
        W1 = draw.let("W1", rules.intersection(L11, L21), style="result")
        pivots = [W1, *carried_pivots(draw, W1, poses)]
        draw.let("orbit", rules.circle(G, W1), "", "dashed")
        sweep = draw.define("sweep", turns.sweep)
        draw.tell(
            "Do for G what was done for the trial pivot: from the line GP12, lay off −φ12/2 at P12 and −β12/2 at G. "
            f"L11 and L21 meet in the moving pivot W1, at {W1}. Carry it with the body to W2 and W3. As a check, all "
            f"three are on one circle about G, of radius {rules.distance(G, W1)}."
        )
    chain, kept = chain_in_poses(draw, G, pivots, poses, held.k, sweep)
    return chain, held, kept


def second_turn(M2: Ref[Pose], M3: Ref[Pose], way: Ref[str]) -> Ref[Quantity]:
    reason = (
        "M2 and M3 have the same angle. If two of them are equal or differ by a pure translation, three poses have no "
        "solution. Turn one of them."
    )
    return require(unequal(rules.turn(M2, M3), 0), rules.turn(M2, M3, way), reason)


def whole_turn(draw: Construction, pole13: ConstructedPole, phi12: Ref[Angle], phi23: Ref[Quantity]) -> Ref[Angle]:
    return draw.let("phi13", rules.angle(pole13.A.start, pole13.point, phi12 + phi23), "φ13")


def link_turns(
    draw: Construction, k: Ref[Quantity], phi12: Ref[Angle], phi23: Ref[Quantity], phi13: Ref[Angle], why: str
) -> ThreePoseTurns:
    beta12, beta13 = draw.define("beta12", k * phi12), draw.define("beta13", k * phi13)
    draw.tell(
        f"Join each pole to the body's two places, and measure: it turns by φ12 = {phi12} about P12 and by φ13 = "
        f"{phi13} about P13. {why} so by β12 = {beta12} and β13 = {beta13}."
    )
    return ThreePoseTurns(phi12, phi23, phi13, beta12, beta13)


def fixed_pivot_by_trial(
    draw: Construction,
    name: str,
    P12: Ref[Point],
    P13: Ref[Point],
    turns: ThreePoseTurns,
    kept: Shown,
    only: Only = ALWAYS,
) -> Ref[Point]:
    phi12, _, phi13, beta12, beta13 = turns
    with draw.step("Try any fixed pivot", keeping=[*kept, P12, P13]):
        T = draw.point("T", -440, -120, "Trial pivot T", "Chain")
        reason = "the trial pivot T is on the pole P12. Drag T anywhere else: the result does not depend on it."
        trial = draw.define("trial", only(long_enough(rules.distance(T, P12), T, reason)))
        TP = draw.let("TP", rules.segment(trial, P12), "", "dashed")
        [L1] = half_angles(draw, P12, trial, phi12, "φ12", "L1")
        [L2] = half_angles(draw, trial, P12, beta12, "β12", "L2")
        U = draw.let("U", moving_pivot_at(L1, L2))
        draw.tell(
            f"Take a trial pivot T, here at {T}. The moving pivot keeps its distance from T and from P12, so its "
            "first two places mirror each other in the line between those, which halves its turn about each. From "
            "that line lay off −φ12/2 at P12 and −β12/2 at T. L1 and L2 meet in U, the moving pivot of a chain that "
            "reaches M2 but not yet M3."
        )
    with draw.step("Find the pole that it would need", clears=[L1, L2, "toL1", "toL2"]):
        draw.let("TU", rules.segment(T, U), "", "result")
        L3 = lay_off(draw, "L3", U, T, beta13 / 2, "β13/2")
        L4 = lay_off(draw, "L4", T, U, (beta13 - phi13) / 2, "(β13 − φ13)/2")
        Q = draw.let("Q", rules.intersection(L3, L4))
        draw.tell(
            "Go backwards for the third pose. Its pole would make a triangle with T and U that has half of β13 at T "
            "and half of φ13 at the pole, which leaves their difference at U. So from TU lay off β13/2 = "
            f"{beta13 / 2} at T and (β13 − φ13)/2 = {(beta13 - phi13) / 2} at U. L3 and L4 meet in Q, where P13 would "
            "have to be for this trial chain."
        )
    with draw.step("Measure the trial triangle", keeping=[*kept, P12, P13, T, Q, TP]):
        reason = "these three poses have no solution for this k. Change k or a pose."
        side = require(rules.distance(P12, Q) > _LEAST_TRIANGLE * TP.length, rules.segment(P12, Q), reason)
        PQ = draw.let("PQ", side, "", "dashed")
        draw.let("QT", rules.segment(Q, T), "", "dashed")
        gamma = draw.let("gamma", rules.angle(rules.on(PQ, 1), P12, T), "γ")
        epsilon = draw.let("epsilon", otherwise(rules.angle(P12, rules.on(PQ, 1), T)), "ε")
        draw.tell(
            "Q was found from T and P12 by angles alone. So wherever T is, the triangle P12 Q T has the same shape: "
            f"measure γ = {gamma} at P12 and ε = {epsilon} at Q. The true fixed pivot is the one that brings Q on to "
            "P13, so it makes the same triangle with the true poles."
        )
    with draw.step("Copy it: the fixed pivot", clears=[gamma, epsilon]):
        reason = (
            "all three poses turn about one pole, so they have no solution but a single link pivoted there. "
            "Move one of the poses."
        )
        PP = draw.let(
            "PP", long_enough(rules.distance(P12, phi13.vertex), rules.segment(P12, P13), reason), "", "dashed"
        )
        L5 = lay_off(draw, "L5", rules.on(PP, 1), P12, gamma, "γ")
        L6 = lay_off(draw, "L6", P12, rules.on(PP, 1), epsilon, "ε")
        # Where the trial triangle is flat its angles do not fix G, but the ratio of its sides still does.
        place = otherwise(rules.intersection(L5, L6), rules.on(L5, TP * PP / PQ))
        G = draw.let(name, place, None if name == "G" else "G", "result")
        draw.tell(
            "Lay off γ at P12 and ε at P13, from the line between the poles. L5 and L6 meet in the fixed pivot G, at "
            f"{G}."
        )
    return G
