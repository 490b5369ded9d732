"""The balanced RR chain through three poses, by similar figures.

For a given k the triangles G W1 P12 and G W1 P13 have known angles, so the figure G, W1, P12, P13 has a known
shape. It is drawn once from a trial pivot, then turned and scaled about P12 until its second pole lands on P13.
"""

from constructions.methods.chains.pole import FIRST, SECOND, THIRD, pole_at_once
from constructions.methods.chains.rr_chain import NO_CHAIN, chain_in_poses, half_angles, ratio
from constructions.methods.chains.rr_machine import machine
from constructions.methods.recipe import Construction
from constructions.methods.requirements import long_enough
from constructions.rules.synthesis.chains import WAYS

_POSES = ["M1", "M2", "M3"]
_LEAST_TRIANGLE = "1e-7"
"""The trial triangle has no shape if its side PQ is less than this share of TP."""
_SAME_ANGLE = (
    "M2 and M3 have the same angle. If two of them are equal or differ by a pure translation, three poses have no "
    "solution. Turn one of them."
)
_OUT_OF_ORDER = (
    "the body turns one way from M1 to M2 and back from M2 to M3, so one sweep of the chain cannot visit them in "
    "order. Put the poses in the order of their angles, or go the long way round."
)
SECOND_TURN = f"require(turn(M2, M3) != 0, turn(M2, M3, way23), '{_SAME_ANGLE}')"
WHOLE_SWEEP = f"require(phi12*phi23 > 0, beta13, '{_OUT_OF_ORDER}')"
TURNS_TEXT = (
    "The body turns by φ12 = {phi12} about P12 and by φ13 = {phi13} about P13. With k = {ratio}, link 1 must turn by "
    "β12 = {beta12} and β13 = {beta13}."
)


def three_poses(draw: Construction) -> None:
    _poles(draw)
    fixed_pivot_by_trial(draw, "G")
    _moving_pivot(draw)
    machine(draw, 3, chain_in_poses(draw, 3, "sweep"))


def _poles(draw: Construction) -> None:
    draw.choice("way12", WAYS, "From M1 to M2", "Poses")
    draw.choice("way23", WAYS, "From M2 to M3", "Poses")
    with draw.step(
        "Place the poses",
        "The body must pass through M1, M2 and M3, at {M1.angle}, {M2.angle} and {M3.angle}. Three poses leave "
        "only k to choose: they fix both pivots.",
    ):
        for name, numbers in zip(_POSES, (FIRST, SECOND, THIRD), strict=True):
            draw.pose(name, *numbers)
    pole_at_once(draw, "3", "x", clears=pole_at_once(draw, "2", ""))
    with draw.step("Measure the turns", TURNS_TEXT, keeping=[*_POSES, "P12", "P13"]):
        for pose, start, end in (("2", "A1", "A2"), ("3", "A1x", "A3")):
            draw.let(f"from1{pose}", f"segment(P1{pose}, {start})", "", "dashed")
            draw.let(f"to1{pose}", f"segment(P1{pose}, {end})", "", "dashed")
        draw.compute(phi23=SECOND_TURN)
        draw.let("phi12", "angle(A1, P12, turn(M1, M2, way12))", "φ12")
        draw.let("phi13", "angle(A1x, P13, phi12 + phi23)", "φ13")
        ratio(draw)
        draw.compute(beta12="ratio*phi12", beta13="ratio*phi13")


def fixed_pivot_by_trial(draw: Construction, name: str, only: str = "{}") -> None:
    """From P12 and P13, and the turns `phi12`, `phi13`, `beta12` and `beta13`. `only` is as in `pole_at_once`."""
    _trial_figure(draw, only)
    _true_figure(draw, name)


def _trial_figure(draw: Construction, only: str) -> None:
    with draw.step(
        "Try any fixed pivot",
        "Take a trial pivot T, here at {T}. As for two poses, lay off −φ12/2 at P12 and −β12/2 at T. The lines meet "
        "in U, the moving pivot of a chain that reaches M2 but not yet M3.",
        keeping=[*_POSES, "P12", "P13"],
    ):
        draw.point("T", -440, -120, "Trial pivot T", "Chain")
        reason = "the trial pivot T is on the pole P12. Drag T anywhere else: the result does not depend on it."
        draw.compute(trial=only.format(long_enough("distance(T, P12)", "T", reason)))
        draw.let("TP", "segment(trial, P12)", "", "dashed")
        half_angles(draw, "P12", "trial", "phi12", "φ12", ["L1"])
        half_angles(draw, "trial", "P12", "beta12", "β12", ["L2"])
        draw.let("U", f"explain(intersection(L1, L2), '{NO_CHAIN}')")
    with draw.step(
        "Find the pole that it would need",
        "Lay off β13/2 = {beta13/2} at T and (β13 − φ13)/2 = {(beta13 - phi13)/2} at U, both from link 1. The lines "
        "meet in Q, where P13 would have to be for this trial chain.",
        clears=["L1", "L2", "toL1", "toL2"],
    ):
        draw.let("TU", "segment(T, U)", "", "result")
        draw.let("toL3", "angle(U, T, beta13/2)", "β13/2")
        draw.let("L3", "side(toL3)")
        draw.let("toL4", "angle(T, U, (beta13 - phi13)/2)", "(β13 − φ13)/2")
        draw.let("L4", "side(toL4)")
        draw.let("Q", "intersection(L3, L4)")
    with draw.step(
        "Measure the trial triangle",
        "Wherever T is, the triangle P12 Q T has the same shape: the angle γ = {gamma} at P12 and ε = {epsilon} at Q. "
        "The true fixed pivot makes the same triangle with the true poles.",
        keeping=[*_POSES, "P12", "P13", "T", "Q", "TP"],
    ):
        reason = "these three poses have no solution for this k. Change k or a pose."
        draw.let(
            "PQ", f"require(distance(P12, Q) > {_LEAST_TRIANGLE}*TP.length, segment(P12, Q), '{reason}')", "", "dashed"
        )
        draw.let("QT", "segment(Q, T)", "", "dashed")
        draw.let("gamma", "angle(on(PQ, 1), P12, T)", "γ")
        draw.let("epsilon", "otherwise(angle(P12, on(PQ, 1), T))", "ε")


def _true_figure(draw: Construction, name: str) -> None:
    with draw.step(
        "Copy it: the fixed pivot",
        f"Lay off γ at P12 and ε at P13, from the line between the poles. The two lines meet in G, at {{{name}}}.",
        clears=["gamma", "epsilon"],
    ):
        reason = (
            "all three poses turn about one pole, so they have no solution but a single link pivoted there. "
            "Move one of the poses."
        )
        draw.let("PP", long_enough("distance(P12, phi13.vertex)", "segment(P12, P13)", reason), "", "dashed")
        draw.let("toL5", "angle(on(PP, 1), P12, gamma)", "γ")
        draw.let("L5", "side(toL5)")
        draw.let("toL6", "angle(P12, on(PP, 1), epsilon)", "ε")
        draw.let("L6", "side(toL6)")
        # Where the trial triangle is flat its angles do not fix G, but the ratio of its sides still does.
        draw.let(name, "otherwise(intersection(L5, L6), on(L5, TP*PP/PQ))", None if name == "G" else "G", "result")


def _moving_pivot(draw: Construction) -> None:
    with draw.step(
        "Intersect: the moving pivot",
        "With G known, the construction for two poses gives W1, at {W1}. Carry it with the body to W2 and W3: all "
        "three are {distance(G, W1)} from G.",
        keeping=[*_POSES, "P12", "P13", "G"],
    ):
        half_angles(draw, "P12", "G", "phi12", "φ12", ["L11"])
        half_angles(draw, "G", "P12", "beta12", "β12", ["L21"])
        draw.let("W1", "intersection(L11, L21)", style="result")
        draw.let("W2", "carried(W1, M1, M2)", style="result")
        draw.let("W3", "carried(W1, M1, M3)", style="result")
        draw.let("orbit", "circle(G, W1)", "", "dashed")
        draw.compute(sweep=WHOLE_SWEEP)
