"""The pantograph whose ratio changes as it moves, through two poses: a map of its error over G and R."""

from constructions.methods.chains.pole import measure_turn, pole_at_once
from constructions.methods.chains.rr_chain import end_effector, links_in_poses, second_moving_pivot
from constructions.methods.pantographs.changing_ratio import coasting, dela_table, machine
from constructions.methods.recipe import Construction
from constructions.rules.synthesis.chains import WAYS
from constructions.rules.synthesis.pantograph_maps import SENSES

_KEPT = ["M1", "M2", "W1", "E"]
_BISECTED = [*_KEPT, "W2", "chord", "V"]


def pantograph_map(draw: Construction) -> None:
    draw.choice("way", WAYS, "Way round", "Poses")
    with draw.step(
        "Place the poses",
        "The body must go from M1, {M1}, to M2, {M2}. This pantograph has a heavy corner, so its links cannot keep a "
        "constant ratio, and no ruler finds its pivot: a map does.",
    ):
        draw.pose("M1", 184.9231551965, 172.1075762099, 20)
        draw.pose("M2", 196.9180498576, 272.4366227043, 44.0928670853)
    pole_at_once(draw, "2", "")
    measure_turn(draw)
    with draw.step(
        "Choose the moving pivot",
        "W1 may be any point of the body; it is at {W1}. Turning it by φ about the pole gives W2, at {W2}. G is as far "
        "from both, so it lies on V, the perpendicular bisector of their chord.",
        keeping=["M1", "M2", "P12"],
    ):
        draw.point("W1", -50, 86.6025403784, "Moving pivot W1", "Chain")
        end_effector(draw)
        second_moving_pivot(draw)
        draw.let("V", "bisector(W1, W2)")
    _map_inputs(draw)
    _trial(draw)
    _map(draw)
    machine(draw, "design.ratio", "phi", [*_KEPT, "G", "map", "picked_map"])


def _map_inputs(draw: Construction) -> None:
    draw.value("g", 93.9692620786, "Picked g", "Map", "mm")
    draw.value("R", 0.326, "Picked R", "Map")
    draw.value("g_from", 60, "g from", "Map", "mm")
    draw.value("g_to", 150, "g to", "Map", "mm")
    draw.value("R_to", 0.8, "R up to", "Map")
    draw.choice("sense", SENSES, "Link 1 turns", "Map")


def _trial(draw: Construction) -> None:
    with draw.step(
        "Try a fixed pivot",
        "Slide T along V. It sets link 1's length and turn, and so by force balance its centre. The links that "
        "turn with link 1 have R = {R} times the inertia of those that turn with the end link. Without angular "
        "momentum E then takes the dashed path, and the end link misses M2 by ε = {miss}.",
        keeping=_BISECTED,
    ):
        dela_table(draw)
        draw.let("T", "on(V, -50)")
        draw.let("trial1", "segment(T, W1)", "", "result")
        draw.let("trial2", "segment(T, W2)", "")
        draw.let("trial_arm", "segment(W1, E)", "", "result")
        draw.compute(
            trial_balance="force_balanced(table, trial1, trial_arm)",
            trial=f"otherwise({coasting('T', 'trial_balance', 'R', 'angle(W1, T, W2)')})",
        )
        draw.let("trial_path", "path(trial, E)", "", "dashed")
        draw.let("wanted", "segment(W2, M2)", "", "dashed")
        draw.let("reached", "segment(W2, turned(M2, W2, trial.turn - phi))", "")
        draw.let("miss", "angle(M2, W2, trial.turn - phi)", "ε")


def _map(draw: Construction) -> None:
    with draw.step(
        "Map the error",
        "Do that for every distance g of the pivot from the chord, and for every R. Each point of the heavy contour, "
        "where ε = 0, is a design. Click or drag on the map; the pick is at g = {g}, R = {R}.",
        keeping=_BISECTED,
    ):
        draw.compute(errors="error_map(table, inertia, E, W1, W2, phi, sense, g_from, g_to, R_to)")
        draw.let("map", "pick(errors, g, R)")
    with draw.step(
        "Take the design on the contour",
        "The nearest point of the contour, the diamond, is g = {design.place}, R = {design.ratio}. Lay off "
        "g along V from the chord: G is at {G}. Link 1 is l1 = {crank1} long and turns by β = {swing}.",
        clears=["map"],
    ):
        draw.compute(design="nearest(errors, g, R)")
        draw.let("picked_map", "mark(pick(errors, g, R), design.place, design.ratio)")
        draw.let("G", "design.fixed", style="result")
        links_in_poses(draw, 2)
        draw.let("swing", "angle(W1, G, design.turn)", "β")
