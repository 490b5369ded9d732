"""A four-bar through two to five poses, from two ordinary RR chains. It is not balanced."""

from collections.abc import Sequence
from typing import NamedTuple

from constructions.methods.chains.pole import place_poses
from constructions.methods.recipe import Construction, Shown
from constructions.methods.requirements import words_if
from constructions.notation import Ref, choose, deg, listed, otherwise, rules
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
_FOUND = ("X", "Y")
"""The two circle points that are constructed."""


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
        f"The body must pass through {count} poses, from M1 on. A link can be pinned to any point of it whose places "
        "are all equally far from some fixed pivot. For two or three poses every point has such a pivot; for more, "
        "only some have. Choose the number of poses on the right.",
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
    four = choose(count, {"4": used[0], "5": used[0]})
    corners, scaffolding = _two_circle_points(draw, [four, *used[1:4]])
    with draw.step(
        "Draw the circle-point curve",
        "Do that for every angle θ, and the crossings trace a cubic curve. Only its points, drawn in the first pose, "
        "have their first four places equally far from one pivot.",
        clears=scaffolding,
    ):
        curves = draw.define(
            "curves", choose(count, {"4": rules.pivot_curves(poses), "5": rules.pivot_curves(used[:4])})
        )
        circle_points = draw.let("circle_points", curves.circle_points, "circle points", "result")
    with (
        draw.option(),
        draw.step(
            "Draw it for the fifth pose",
            "With M5 in place of M4 the same construction gives another curve. A point that has one pivot for all "
            "five places lies on both.",
            clears=[*_FOUND, *corners[2:]],
        ),
    ):
        curves5 = draw.define("curves5", choose(count, {"5": rules.pivot_curves([*used[:3], used[4]])}))
        circle_points5 = draw.let("circle_points5", curves5.circle_points, "", "result")
    with draw.step("Intersect: the Burmester points"):
        chains = draw.define("chains", choose(count, {"5": rules.burmester(poses)}))
        each = {letter: rules.item(chains, n) for n, letter in enumerate(_LETTERS, 1)}
        P13 = draw.let("P13", rules.given(chains, otherwise(rules.pole(used[0], used[2]))))
        moving = [draw.let(f"W{letter}", chain.moving) for letter, chain in each.items()]
        draw.tell(
            "Both curves pass through the poles of the first three poses, P12, P13 and P23′. Those are no use: two of "
            "their places are one, so they have a pivot for any four poses, but another for each four. The curves "
            f"cross in {rules.count(chains)} more points W: the moving pivots of the chains that reach all five poses."
        )
    with draw.option():
        with draw.step(
            "Draw the centre-point curve",
            "Carry a circle point with the body, and bisect the chords between its places: that gives its fixed "
            "pivot, a centre point. All these lie on a second cubic, the dashed one.",
            clears=[circle_points5, *corners, P13, *_FOUND],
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


def _two_circle_points(draw: Construction, poses: Sequence[Ref[Pose]]) -> tuple[list[Ref[Point]], Shown]:
    """From opposite sides of a quadrilateral of poles, which a translation leaves without a corner. Returns the poles,
    and what is drawn from them."""
    M1, M2, M3, M4 = poses
    with draw.step(
        "Construct four poles",
        "The pole of two poses is the point of the body that both have in the same place. Follow any two points from "
        "M1 to M2 and bisect their chords: the bisectors meet in P12. Find P14 likewise, from M1 to M4. Find the "
        "poles from M2 to M3 and from M3 to M4 too, and carry them back with the body to the first pose: P23′ and "
        "P34′.",
    ):
        places = {
            "P12": rules.pole(M1, M2),
            "P23": rules.carried(rules.pole(M2, M3), M2, M1),
            "P14": rules.pole(M1, M4),
            "P34": rules.carried(rules.pole(M3, M4), M3, M1),
        }
        every = draw.define("every_pole", otherwise(rules.given(M1, listed(list(places.values())))))
        marks: list[Ref[object]] = []
        for n, reach in enumerate((0, -1), 1):
            start = draw.define(
                f"mark{n}", rules.given(every, rules.polar(M1, reach * rules.distance(M1, M4), M1.angle))
            )
            end = rules.carried(start, M1, M2)
            marks.append(draw.let(f"mark_chord{n}", rules.segment(start, end), "", "result"))
            marks.append(draw.let(f"mark_bisector{n}", otherwise(rules.bisector(start, end)), ""))
        poles = [
            draw.let(name, rules.given(every, place), None if "1" in name else f"{name}′")
            for name, place in places.items()
        ]
    with draw.step("Find two circle points", clears=marks):
        theta = draw.value("theta", 35, "Angle θ", "Circle points", "°", range=[-90, 90])
        drawn: list[Ref[object]] = []
        circles = []
        for n, (start, end) in enumerate((poles[:2], poles[2:]), 1):
            drawn.append(draw.let(f"pole_chord{n}", rules.segment(start, end), ""))
            slope = draw.let(f"slope{n}", otherwise(rules.angle(end, start, deg(90) - theta)), "90° − θ")
            halving = draw.let(f"halving{n}", otherwise(rules.bisector(start, end)), "", "dashed")
            centre = draw.define(f"view_centre{n}", otherwise(rules.intersection(rules.side(slope), halving)))
            drawn += [slope, halving, draw.let(f"view_radius{n}", rules.segment(start, centre), "", "dashed")]
            circles.append(draw.let(f"view{n}", rules.circle(centre, start), ""))
        for name, side in zip(_FOUND, (1, -1), strict=True):
            found = draw.let(name, otherwise(rules.intersection(circles[0], circles[1], side)), style="result")
        outcome = words_if(found, "They cross in X and Y, two circle points.", "They do not cross: try another angle.")
        draw.tell(
            "Seen from the body, a link turns about its moving pivot, and each pole lies on the line that halves that "
            "turn. So the pivot sees P12 and P23′ under the same angle as P14 and P34′: half the link's turn from M1 "
            f"to M3. Choose that angle, θ = {theta}. The points that see a chord under θ lie on a circle: lay off "
            f"90° − θ at the chord's end, and go to its bisector for the centre. Draw both circles. {outcome}"
        )
    return poles, [*drawn, *circles]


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
        places = [draw.let(f"W{n}_{k}", rules.carried(W, M1, pose), str(k)) for k, pose in enumerate(later, 2)]
        bisectors = [
            draw.let(f"between{n}_{k}", otherwise(rules.bisector(W, place)), "", "dashed")
            for k, place in enumerate(places[:2], 2)
        ]
        centre = words_if(places[1], "The bisectors meet in", f"Drag near{n} to slide along the bisector")
        draw.tell(
            f"Drag pick{n}: the moving pivot W{n} is the nearest point that has a chain, here {W}. Carry it with the "
            f"body to its other places, which are numbered, and bisect the chord to each. {centre} the fixed pivot "
            f"G{n}, at {G}. All the places lie on the circle about it."
        )
    return _PickedChain(chain, G, W, [pick, near], [circle, *places, *bisectors])
