"""The pantograph whose ratio changes as it moves, through three poses: two maps over the moving pivot's place."""

from constructions.methods.chains.pole import place_poses, pole_at_once
from constructions.methods.chains.rr_chain import DrawnChain, carried_pivots, end_effector, links_in_poses
from constructions.methods.pantographs.changing_ratio import dela_table, machine
from constructions.methods.recipe import Construction
from constructions.notation import rules
from constructions.rules.synthesis.chains import WAYS

_PLACES = (168, 116, 12), (189, 186, 23), (198, 252, 37)


def pantograph_three_poses(draw: Construction) -> None:
    way12 = draw.choice("way12", WAYS, "From M1 to M2", "Poses")
    way23 = draw.choice("way23", WAYS, "From M2 to M3", "Poses")
    with draw.step("Place the poses"):
        M1, M2, M3 = poses = place_poses(draw, _PLACES)
        turns = [draw.define("phi12", rules.turn(M1, M2, way12)), draw.define("phi23", rules.turn(M2, M3, way23))]
        draw.tell(
            f"The body must pass through M1, M2 and M3, turning by φ12 = {turns[0]} and then by φ23 = {turns[1]}. This "
            "pantograph has a heavy corner, so its links cannot keep a constant ratio: two maps find its pivots."
        )
    P12 = pole_at_once(draw, M1, M2).point
    R = draw.value("R", 0.326, "Inertia ratio R", "Maps", range=[0, 3])
    span = draw.value("span", 300, "Search round P12", "Maps", "mm")
    longest = draw.value("longest", 400, "Longest link 1", "Maps", "mm")
    with draw.step("Map the first error", keeping=[*poses, P12]):
        table = dela_table(draw)
        maps = draw.define(
            "maps", rules.pivot_maps(table.parallelogram, table.inertia, R, poses, turns, P12, span, longest)
        )
        square = draw.let("square", maps.window, "mapped")
        map12 = draw.let("map12", maps.first)
        draw.tell(
            "The body is the end link, and any moving pivot in the square can pin it to link 1: the fixed pivot is "
            "then equally far from that point's three places. Balance the chain's force, and give the links that turn "
            f"with link 1 R = {R} times the inertia of the others. Move it from M1 without angular momentum, by a "
            "rule that a later step derives. It misses M2 by the angle ε12, which is zero on the heavy contour."
        )
    with draw.step("Map the second error", clears=[map12]):
        map23 = draw.let("map23", maps.second)
        draw.tell(
            "Move the same chain on from M2, and it misses M3 by ε23. That has a zero contour of its own. In the grey "
            f"there is no chain: link 1 would be longer than {longest}, or would come to a turning point."
        )
    with draw.step("Lay one over the other", clears=[map23]):
        near = draw.point("near", -125, 55, "W1 near", "Maps")
        picked = rules.pick(draw.define("overlay", rules.overlaid(maps, map12, map23)), near.x, near.y)
        both = draw.let("both", picked)
        draw.tell(
            f"Both errors are zero where the contours cross: each crossing is a design, and this map has {maps.count}. "
            "Click near the one that you want."
        )
    with draw.step("Take the nearest crossing", keeping=[*poses, P12, square, near]):
        W1 = draw.let("W1", rules.nearest(maps, near), style="result")
        chosen = draw.let("chosen", rules.mark(picked, W1.x, W1.y))
        W2, W3 = carried_pivots(draw, W1, poses)
        draw.tell(f"It is the moving pivot W1, at {W1}. Carry it with the body to W2, at {W2}, and to W3, at {W3}.")
    with draw.step("Bisect the chords: the fixed pivot", keeping=[*poses, W1, W2, W3, both, chosen]):
        V12 = draw.let("V12", rules.bisector(W1, W2))
        V23 = draw.let("V23", rules.bisector(W2, W3))
        G = draw.let("G", rules.intersection(V12, V23), style="result")
        crank, arm = links_in_poses(draw, G, [W1, W2, W3], poses)
        E = end_effector(draw, W1, M1)
        swing = draw.let("swing", rules.angle(W1, G, rules.round_from(G, W1, W2, W3)), "β")
        draw.tell(
            "Link 1's fixed pivot is equally far from all three. So bisect W1W2 and W2W3 with equal arcs: V12 and V23 "
            f"meet in G, at {G}. Link 1 is l1 = {crank} long, and turns by β = {swing} from the first pose to the "
            "last. The end link runs on to the body's origin E."
        )
    machine(draw, DrawnChain(G, W1, E, crank, arm, swing), table, R, turns, [*poses, G, W1, E, both, chosen])
