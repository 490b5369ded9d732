"""A four-bar through two to five poses, from two ordinary RR chains. It is not balanced."""

from collections.abc import Sequence
from typing import NamedTuple

from constructions.methods.chains.pole import place_poses
from constructions.methods.recipe import Construction, Shown
from constructions.notation import Ref, choose, listed, rules
from constructions.rules.synthesis.burmester import PivotCurves
from geodesign.geometry.figures import Pose
from geodesign.geometry.vectors import Point
from geodesign.synthesis.burmester import Chain

POSES = (
    (12.9903810567666, 7.5, 29.7072629568102),
    (10.6066017177982, 10.6066017177982, 7.0257174292357),
    (7.5, 12.9903810567666, -5.3290330727542),
    (3.8822856765378, 14.488887394336, -17.3794433427235),
    (0, 15, -36.869897645844),
)
_LETTERS = "abcd"
"""Of the four chains that five poses can have."""


class _Candidates(NamedTuple):
    """What the chains are picked from."""

    how_many: Ref[str]
    each_pose: Sequence[Ref[Pose]]
    poses: Ref[tuple[Pose, ...]]
    curves: Ref[PivotCurves]
    chains: Ref[tuple[Chain, ...]]


class _PickedChain(NamedTuple):
    chain: Ref[Chain]
    G: Ref[Point]
    W: Ref[Point]
    handles: Shown
    scaffolding: Shown


def burmester(draw: Construction) -> None:
    count = draw.choice("count", ["2", "3", "4", "5"], "How many", "Poses", "5")
    with draw.step(
        "Place the poses",
        f"The body must pass through {count} poses. A chain exists for every point of it whose places lie on one "
        "circle: the centre is the fixed pivot. Choose the number of poses on the right.",
    ):
        placed = place_poses(draw, POSES)
        used = placed[:2] + [
            draw.define(f"pose{n}", choose(count, dict.fromkeys(map(str, range(n, 6)), placed[n - 1])))
            for n in (3, 4, 5)
        ]
        poses = draw.define("poses", listed(used))
    candidates, spent = _pivots(draw, count, used, poses)
    first = _pick(draw, candidates, 1, "crank", (13.5, 6), (0, 0), spent)
    second = _pick(draw, candidates, 2, "rocker", (18.5, 11), (9, 0), first.scaffolding)
    G1, W1, G2, W2 = first.G, first.W, second.G, second.W
    with draw.step("Join them into a four-bar", keeping=[*placed, *first.handles, *second.handles, G1, W1, G2, W2]):
        course = draw.define("course", rules.passage(poses, first.chain, second.chain))
        draw.define("defects", course.defects)
        E = draw.let("E", placed[0].origin, "")
        draw.add_link("ground", [G1, G2])
        crank = draw.add_link("crank", [G1, W1], mass=0.01)
        coupler = draw.add_link("coupler", [W1, W2, E], mass=0.01)
        draw.add_link("rocker", [G2, W2], mass=0.01)
        draw.add_drive(crank, law="cycloidal", duration=0.1, sweep=course.sweep)
        draw.let("path", rules.trace(E, coupler), "", "result")
        draw.tell(
            f"The crank is {rules.distance(G1, W1)} long, the coupler {rules.distance(W1, W2)} and the rocker "
            f"{rules.distance(G2, W2)}. The crank turns by {course.sweep}. A pose on another circuit or branch, or out "
            "of order, gets a warning."
        )


def _pivots(
    draw: Construction, count: Ref[str], used: list[Ref[Pose]], poses: Ref[tuple[Pose, ...]]
) -> tuple[_Candidates, Shown]:
    """With the fixed pivots that are drawn."""
    with draw.step(
        "Draw the circle-point curve",
        "Only the points on this cubic curve, drawn in the first pose, have their first four places on a circle.",
    ):
        curves = draw.define(
            "curves", choose(count, {"4": rules.pivot_curves(poses), "5": rules.pivot_curves(used[:4])})
        )
        circle_points = draw.let("circle_points", curves.circle_points, "circle points", "result")
    with draw.step(
        "Draw it for the fifth pose",
        "With M5 in place of M4 there is another such curve. A point whose five places are on a circle lies on both.",
    ):
        curves5 = draw.define("curves5", choose(count, {"5": rules.pivot_curves([*used[:3], used[4]])}))
        circle_points5 = draw.let("circle_points5", curves5.circle_points, "", "result")
    with draw.step("Intersect: the Burmester points"):
        chains = draw.define("chains", choose(count, {"5": rules.burmester(poses)}))
        each = {letter: rules.item(chains, n) for n, letter in enumerate(_LETTERS, 1)}
        moving = [draw.let(f"W{letter}", chain.moving) for letter, chain in each.items()]
        draw.tell(
            f"The curves cross in three poles, which are no use, and in {rules.count(chains)} more points W. These are "
            "the moving pivots of the chains that reach all five poses."
        )
    with draw.option():
        with draw.step(
            "Draw the centre-point curve",
            "Each circle point has its first four places on a circle. The centres lie on a second cubic, the dashed "
            "one.",
            clears=[circle_points5],
        ):
            centre_points = draw.let("centre_points", curves.centre_points, "centre points", "dashed")
        with draw.step(
            "Intersect: their centres",
            "With M5 in place of M4 there is another dashed curve too. Apart from the poles, the two cross in the "
            "fixed pivots G.",
            clears=[circle_points],
        ):
            centre_points5 = draw.let("centre_points5", curves5.centre_points, "", "dashed")
            fixed = [draw.let(f"G{letter}", chain.fixed) for letter, chain in each.items()]
        with draw.step(
            "Draw the chains",
            "Each W belongs to the G that is the centre of its five places. Any two of these chains make a four-bar.",
            clears=[centre_points, centre_points5],
        ):
            for letter, G, W in zip(_LETTERS, fixed, moving, strict=True):
                draw.let(f"chain_{letter}", rules.segment(G, W), "")
    return _Candidates(count, used, poses, curves, chains), fixed


def _pick(
    draw: Construction,
    candidates: _Candidates,
    n: int,
    link: str,
    moving: tuple[float, float],
    fixed: tuple[float, float],
    clears: Shown,
) -> _PickedChain:
    count, (M1, *later), poses, curves, chains = candidates
    with draw.step(f"Pick the {link}", clears=clears):
        pick = draw.point(f"pick{n}", *moving, f"The {link}'s W near", "Chains")
        near = draw.point(f"near{n}", *fixed, "Its G near", "Chains")
        options = {
            "2": rules.chain(poses, pick, draw.define(f"wish{n}", choose(count, {"2": near}))),
            "3": rules.chain(poses, pick),
            "4": rules.nearest(curves, pick),
            "5": rules.nearest(chains, pick),
        }
        chain = draw.define(f"chain{n}", choose(count, options))
        W = draw.let(f"W{n}", chain.moving, style="result")
        G = draw.let(f"G{n}", chain.fixed, style="result")
        draw.let(f"{link}_line", rules.segment(G, W), "", "result")
        circle = draw.let(f"{link}_circle", rules.circle(G, W), "", "dashed")
        places = [draw.let(f"W{n}_{k}", rules.carried(W, M1, pose), "") for k, pose in enumerate(later, 2)]
        draw.tell(
            f"Drag pick{n}: the moving pivot W{n} is the nearest point that has a chain, here {W}. All its places lie "
            f"on the circle about G{n}, at {G}."
        )
    return _PickedChain(chain, G, W, [pick, near], [circle, *places])
