"""The pantograph whose ratio changes as it moves, through two poses: a map of its error over G and R."""

from constructions.methods.chains.pole import measure_turn, place_poses, pole_at_once
from constructions.methods.chains.rr_chain import DrawnChain, end_effector, links_in_poses, second_moving_pivot
from constructions.methods.pantographs.changing_ratio import dela_table, machine, momentum_terms
from constructions.methods.recipe import Construction
from constructions.notation import otherwise, rules
from constructions.rules.synthesis.chains import WAYS
from constructions.rules.synthesis.pantograph_maps import SENSES

_PLACES = (184.9231551965, 172.1075762099, 20), (196.9180498576, 272.4366227043, 44.0928670853)


def pantograph_map(draw: Construction) -> None:
    way = draw.choice("way", WAYS, "Way round", "Poses")
    with draw.step("Place the poses"):
        M1, M2 = poses = place_poses(draw, _PLACES)
        draw.tell(
            f"The body must go from M1, {M1}, to M2, {M2}. This pantograph has a heavy corner, so its links cannot "
            "keep a constant ratio, and no ruler finds its pivot: a map does."
        )
    _, phi, _ = turn = measure_turn(draw, pole_at_once(draw, M1, M2), M1, M2, way)
    with draw.step("Choose the moving pivot", keeping=[*poses, turn.pole]):
        W1 = draw.point("W1", -50, 86.6025403784, "Moving pivot W1", "Chain")
        E = end_effector(draw, W1, M1)
        W2, chord = second_moving_pivot(draw, W1, turn)
        V = draw.let("V", rules.bisector(W1, W2))
        draw.tell(
            f"The body, with its origin E, is the end link. It is pinned to link 1 at any point W1, here {W1}. Lay "
            f"off φ at the pole and swing W1 round on an arc, to W2 at {W2}. Link 1's fixed pivot is as far from "
            "both, so it lies on V, the perpendicular bisector of their chord."
        )
    g = draw.value("g", 93.9692620786, "Picked g", "Map", "mm")
    R = draw.value("R", 0.326, "Picked R", "Map")
    g_from = draw.value("g_from", 60, "g from", "Map", "mm")
    g_to = draw.value("g_to", 150, "g to", "Map", "mm")
    R_to = draw.value("R_to", 0.8, "R up to", "Map")
    sense = draw.choice("sense", SENSES, "Link 1 turns", "Map")
    bisected = [*poses, W1, E, W2, chord, V]
    with draw.step("Try a fixed pivot", keeping=bisected):
        table = dela_table(draw)
        T = draw.let("T", rules.on(V, -50))
        crank = draw.let("trial1", rules.segment(T, W1), "", "result")
        draw.let("trial2", rules.segment(T, W2), "")
        arm = draw.let("trial_arm", rules.segment(W1, E), "", "result")
        balance = draw.define("trial_balance", rules.force_balanced(table.parallelogram, crank, arm))
        A, B, C = momentum_terms(balance, R, table.inertia)
        trial = draw.define("trial", otherwise(rules.coasting(T, W1, E, A, B, C, rules.angle(W1, T, W2))))
        draw.let("trial_path", rules.path(trial, E), "", "dashed")
        draw.let("wanted", rules.segment(W2, M2), "", "dashed")
        draw.let("reached", rules.segment(W2, rules.turned(M2, W2, trial.turn - phi)), "")
        miss = draw.let("miss", rules.angle(M2, W2, trial.turn - phi), "ε")
        draw.tell(
            "Slide a trial pivot T along V. It sets link 1's length and turn, and so by force balance its centre. The "
            f"links that turn with link 1 have R = {R} times the inertia of those that turn with the end link. For no "
            "angular momentum the end link must turn back as link 1 turns, by a rule that a later step derives. E "
            f"then takes the dashed path, and the end link misses M2 by ε = {miss}."
        )
    with draw.step("Map the error", keeping=bisected):
        errors = draw.define(
            "errors", rules.error_map(table.parallelogram, table.inertia, E, W1, W2, phi, sense, g_from, g_to, R_to)
        )
        chart = draw.let("map", rules.pick(errors, g, R))
        draw.tell(
            "Do that for every distance g of the pivot from the chord, and for every R. Each point of the heavy "
            f"contour, where ε = 0, is a design. Click or drag on the map; the pick is at g = {g}, R = {R}."
        )
    with draw.step("Take the design on the contour", clears=[chart]):
        design = draw.define("design", rules.nearest(errors, g, R))
        picked = draw.let("picked_map", rules.mark(rules.pick(errors, g, R), design.place, design.ratio))
        G = draw.let("G", design.fixed, style="result")
        crank, arm = links_in_poses(draw, G, [W1, W2], poses)
        swing = draw.let("swing", rules.angle(W1, G, design.turn), "β")
        draw.tell(
            f"The nearest point of the contour, the diamond, is g = {design.place}, R = {design.ratio}. Lay off "
            f"g along V from the chord: G is at {G}. Link 1 is l1 = {crank} long and turns by β = {swing}."
        )
    machine(
        draw, DrawnChain(G, W1, E, crank, arm, swing), table, design.ratio, [phi], [*poses, W1, E, G, chart, picked]
    )
