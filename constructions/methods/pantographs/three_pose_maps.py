"""The pantograph whose ratio changes as it moves, through three poses: two maps over the moving pivot's place."""

from constructions.methods.chains.pole import pole_at_once
from constructions.methods.chains.rr_chain import end_effector, links_in_poses
from constructions.methods.pantographs.changing_ratio import dela_table, machine
from constructions.methods.recipe import Construction
from constructions.rules.synthesis.chains import WAYS

_POSES = ["M1", "M2", "M3"]
_PLACES = (168, 116, 12), (189, 186, 23), (198, 252, 37)
_WINDOW = [*_POSES, "P12", "square"]


def pantograph_three_poses(draw: Construction) -> None:
    draw.choice("way12", WAYS, "From M1 to M2", "Poses")
    draw.choice("way23", WAYS, "From M2 to M3", "Poses")
    with draw.step(
        "Place the poses",
        "The body must pass through M1, M2 and M3, turning by φ12 = {phi12} and then by φ23 = {phi23}. This "
        "pantograph has a heavy corner, so its links cannot keep a constant ratio: two maps find its pivots.",
    ):
        for name, numbers in zip(_POSES, _PLACES, strict=True):
            draw.pose(name, *numbers)
        draw.compute(phi12="turn(M1, M2, way12)", phi23="turn(M2, M3, way23)")
    pole_at_once(draw, "2", "")
    _maps(draw)
    _design(draw)
    machine(draw, "R", "phi12 - phi23", [*_POSES, "G", "W1", "E", "both", "chosen"])


def _maps(draw: Construction) -> None:
    draw.value("R", 0.326, "Inertia ratio R", "Maps", range=[0, 3])
    draw.value("span", 300, "Search round P12", "Maps", "mm")
    draw.value("longest", 400, "Longest link 1", "Maps", "mm")
    with draw.step(
        "Map the first error",
        "Any moving pivot W1 in the square gives a chain: G is the centre of the circle through its three places. "
        "Balance its force, give the links that turn with link 1 R = {R} times the inertia of the others, and move it "
        "from M1 without angular momentum. It misses M2 by ε12, which is zero on the heavy contour.",
        keeping=[*_POSES, "P12"],
    ):
        dela_table(draw)
        draw.compute(maps="pivot_maps(table, inertia, R, [M1, M2, M3], [phi12, phi23], P12, span, longest)")
        draw.let("square", "maps.window", "mapped")
        draw.let("map12", "maps.first")
    with draw.step(
        "Map the second error",
        "Move the same chain on from M2, and it misses M3 by ε23. That has a zero contour of its own. In the grey "
        "there is no chain: link 1 would be longer than {longest}, or would come to a turning point.",
        clears=["map12"],
    ):
        draw.let("map23", "maps.second")
    with draw.step(
        "Lay one over the other",
        "Both errors are zero where the contours cross: each crossing is a design, and this map has {maps.count}. "
        "Click near the one that you want.",
        clears=["map23"],
    ):
        draw.point("near", -125, 55, "W1 near", "Maps")
        draw.compute(overlay="overlaid(maps, map12, map23)")
        draw.let("both", "pick(overlay, near.x, near.y)")


def _design(draw: Construction) -> None:
    with draw.step(
        "Take the nearest crossing",
        "It is the moving pivot W1, at {W1}. Carry it with the body to W2, at {W2}, and to W3, at {W3}.",
        keeping=[*_WINDOW, "near"],
    ):
        draw.let("W1", "nearest(maps, near)", style="result")
        draw.let("chosen", "mark(pick(overlay, near.x, near.y), W1.x, W1.y)")
        for index in (2, 3):
            draw.let(f"W{index}", f"carried(W1, M1, M{index})", style="result")
    with draw.step(
        "Bisect the chords: the fixed pivot",
        "The perpendicular bisectors of W1W2 and W2W3 meet in G, at {G}. Link 1 is l1 = {crank1} long, and turns by "
        "β = {swing} from the first pose to the last.",
        keeping=[*_POSES, "W1", "W2", "W3", "both", "chosen"],
    ):
        draw.let("V12", "bisector(W1, W2)")
        draw.let("V23", "bisector(W2, W3)")
        draw.let("G", "intersection(V12, V23)", style="result")
        links_in_poses(draw, 3)
        end_effector(draw)
        draw.let("swing", "angle(W1, G, round_from(G, W1, W2, W3))", "β")
