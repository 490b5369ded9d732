"""Paths along which a force-balanced arm with a motor at each joint does not shake its base."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from constructions.expressions.units import Quantity
from constructions.methods.link_bodies import body_along
from constructions.methods.pantographs import linkage
from constructions.methods.recipe import Construction, Shown
from constructions.methods.requirements import Only, negative_ratio, words_if
from constructions.notation import Ref, choose, deg, require, rules, summed
from geodesign.geometry.figures import Angle, Segment
from geodesign.geometry.vectors import Point
from geodesign.synthesis.following import JointMotion

_FAMILY = (0.1, 0.4, 0.8, 1.2, 1.6, 2)
"""The ratios B/A whose paths are drawn."""
_LINKS = {"upper_arm": (1.5, 0.006), "forearm": (0.65, 0.0025), "hand": (0.3, 0.0013)}
"""The mass and inertia of each."""
_PATH = ((280, 185), (235, 240), (165, 235), (205, 185))
_MASSLESS = "each link needs a mass above zero."


class _DrawnArm(NamedTuple):
    only: Only
    joints: Sequence[Ref[Point]]
    """From the fixed pivot to the end point."""
    bones: Sequence[Ref[Segment]]
    payload: Ref[Quantity]


def reactionless_path(draw: Construction) -> None:
    count = draw.choice("joints", ["two", "three"], "Joints", "Arm")
    payload = draw.value("payload", 0.05, "Payload", "Masses", "kg")

    def arm(option: str, joints: list[Ref[Point]], *names: str) -> _DrawnArm:
        only, ends = Only(count, option), zip(names, pairwise(joints), strict=True)
        bones = [draw.let(name, only(rules.segment(start, end)), "", "result") for name, (start, end) in ends]
        return _DrawnArm(only, joints, bones, payload)

    with draw.step("Draw the arm"):
        G = draw.point("G", 0, 0, "Fixed pivot G", "Arm")
        W = draw.point("W1", 20, 88, "Elbow W1", "Arm")
        J2 = draw.point("J2", 90, 110, "Elbow J2", "Arm")
        J3 = draw.point("J3", 215, 60, "Wrist J3", "Arm")
        E = draw.point("E", 250, 140, "End point E", "Arm")
        two, three = arm("two", [G, W, E], "crank", "arm"), arm("three", [G, J2, J3, E], "bone1", "bone2", "bone3")
        draw.tell(
            f"The arm has {count} joints, each with a motor: G on the base, then "
            f"{words_if(two.bones[0], 'W1', 'J2 and J3')}. It carries {payload} at E. With two joints, one path "
            "through E does not shake the base. With three, you draw the path. Choose their number on the right."
        )
    duration, law, shape, width, pin, reach = linkage.machine_inputs(draw, 0.5)
    first, second, swing, phi = _two_joints(draw, two)
    bodies, inertias = _balance_three(draw, three)
    motions, shown = _three_joints(draw, three, inertias, law, duration)
    with draw.step("Run the motors", keeping=[*three.joints, W, "path", *shown]):
        outer = draw.add_link("ground", [G])
        load = [rules.hardware("payload", E, payload)]
        link1 = draw.add_link("link1", [G, W], "", **first)
        link2 = draw.add_link("link2", [W, E], "", **second | {"parts": load})
        draw.add_drive(link1, law=law, duration=duration, sweep=swing)
        draw.add_drive(link2, on=link1, law=law, duration=duration, sweep=phi - swing)
        for name, ends, body, motion in zip(_LINKS, pairwise(three.joints), bodies, motions, strict=True):
            inner, outer = outer, draw.add_link(name, ends, "", **body | {"parts": load if E in ends else []})
            draw.add_drive(outer, on=inner, duration=duration, sweep=motion.sweep, profile=motion)
        draw.let("traced", choose(count, {"two": rules.trace(E, link2), "three": rules.trace(E, outer)}), "", "result")
        draw.tell(
            f"The motors make those turns in {duration}. The general solver finds where E goes, drawn as it runs, and "
            "what is left of the shaking."
        )
    with draw.step(
        "Make the parts",
        "Each link becomes a bar with steel discs that bring it to exactly the mass, centre and inertia above. The "
        "motors' own masses are not counted.",
    ):
        draw.add_build(mode=shape, masses="match all", width=width, pin=pin, reach=reach)


def _two_joints(
    draw: Construction, drawn: _DrawnArm
) -> tuple[rules.LinkFields, rules.LinkFields, Ref[Angle], Ref[Quantity]]:
    """Returns the two links' bodies, and their turns."""
    only, (G, W, E), (crank, arm), payload = drawn
    m1 = draw.value("m1", 1.0, "m1, link 1", "Masses", "kg")
    least1 = draw.value("least_I1", 0.003, "Its least inertia", "Masses", "kg·m²")
    m2 = draw.value("m2", 0.5, "m2, link 2", "Masses", "kg")
    least2 = draw.value("least_I2", 0.004, "Its least inertia", "Masses", "kg·m²")
    with draw.step("Balance the force"):
        s2 = draw.define("s2", only(require(rules.min(m1, m2) > 0, -payload * arm / m2, _MASSLESS)))
        s1 = draw.define("s1", only(require(rules.min(m1, m2) > 0, -(m2 + payload) * crank / m1, _MASSLESS)))
        centres = [_centre(draw, "c1", "tail1", G, crank, s1, "m1"), _centre(draw, "c2", "tail2", W, arm, s2, "m2")]
        draw.tell(
            f"By the lever rule, link 2's mass m2 = {m2} balances the payload about W1 if it lies {-s2} behind. Both "
            f"then count at W1, and link 1's mass m1 = {m1} balances them about G, {-s1} behind. The common centre "
            "stays at G, so no motion shakes the base with a force."
        )
    wanted = draw.value("k", -0.6, "Ratio k = −B/A", "Path", range=[-2.5, -0.1])
    turn = draw.value("turn", 80, "Link 2 turns by", "Path", "°")
    with draw.step("Draw the family of paths"):
        reason = "link 2 must turn, by less than two turns."
        phi = draw.define("phi", only(require(rules.abs(rules.abs(turn) - deg(360)) < deg(360), turn, reason)))
        for n, ratio in enumerate(_FAMILY, 1):
            draw.let(f"family{n}", rules.hypotrochoid(E, G, W, -ratio, -ratio * phi), "")
            end = rules.turned(rules.turned(E, W, (1 + ratio) * phi), G, -ratio * phi)
            draw.let(f"end{n}", end, f"{'B/A = ' * (n == 1)}{ratio}")
        draw.tell(
            "Link 1, with all that counts at W1, has an inertia A about G, and link 2 an inertia B about W1. The "
            "angular momentum is A times link 1's rate of turning, plus B times link 2's. It is zero if link 1 turns "
            f"−B/A times as far as link 2. Turn link 2 by {phi}, a little at a time, and plot E: each ratio B/A gives "
            "one path."
        )
    with draw.step("Choose one"):
        k = draw.define("ratio", only(negative_ratio(wanted)))
        A = draw.define("plain_A", least1 + m1 * s1**2 + (m2 + payload) * crank**2)
        B = draw.define("plain_B", least2 + m2 * s2**2 + payload * arm**2)
        I1, I2 = linkage.spread_masses(draw, k, [A, B], [least1, least2], [m1, m2], centres)
        swing = draw.let("swing", rules.angle(W, G, k * phi), "β")
        draw.let("path", rules.hypotrochoid(E, G, W, k, swing), "", "result")
        draw.tell(
            f"For B/A = {-k}, link 1 turns by β = {swing} while link 2 turns by {phi}. Spread the links' masses to "
            f"make it so: their own inertias are I1 = {I1} and I2 = {I2}, and the circles are their radii of gyration."
        )
    return body_along(only(m1), s1, I1), body_along(only(m2), s2, I2), swing, phi


def _centre(
    draw: Construction, name: str, tail: str, joint: Ref[Point], bone: Ref[Segment], along: Ref[Quantity], label: str
) -> Ref[Point]:
    centre = draw.let(name, rules.on(bone, along / bone), label)
    draw.let(tail, rules.segment(joint, centre), "")
    return centre


def _balance_three(draw: Construction, arm: _DrawnArm) -> tuple[list[rules.LinkFields], list[Ref[Quantity]]]:
    """Returns the links' bodies, and their inertias about their joints with all that they carry."""
    masses, own, centres, inertias = [], [], [], []
    for link, (mass, inertia) in _LINKS.items():
        masses.append(draw.value(f"{link}_mass", mass, link.replace("_", " ").capitalize(), "Masses", "kg"))
        own.append(draw.value(f"{link}_inertia", inertia, "Its inertia", "Masses", "kg·m²"))
    with draw.step("Balance the force"):
        for n, link in enumerate(_LINKS):
            m, bone, load = masses[n], arm.bones[n], summed([*masses[n + 1 :], arm.payload])
            centres.append(s := draw.define(f"{link}_centre", arm.only(require(m > 0, -load * bone / m, _MASSLESS))))
            inertias.append(draw.define("ABD"[n], own[n] + m * s**2 + load * bone**2))
            _centre(draw, f"{link}_mark", f"{link}_tail", arm.joints[n], bone, s, f"m{n + 1}")
        A, B, D = inertias
        draw.tell(
            "From the hand inwards, put each link's mass so far behind its joint that by the lever rule it balances "
            f"all beyond it: m3 at {-centres[2]}, m2 at {-centres[1]} and m1 at {-centres[0]}. With that load at its "
            f"end, each link has an inertia about its joint. From the base outwards they are A = {A}, B = {B} and D = "
            f"{D}."
        )
    return list(map(body_along, masses, centres, own)), inertias


def _three_joints(
    draw: Construction, arm: _DrawnArm, inertias: list[Ref[Quantity]], law: Ref[str], duration: Ref[Quantity]
) -> tuple[list[Ref[JointMotion]], Shown]:
    """Returns the joints' motions, and what stays in view."""
    limit = draw.value("limit", 150, "Greatest bend", "Arm", "°", range=[30, 180])
    with draw.step("Draw the reachable workspace"):
        robot = draw.define("robot", arm.only(rules.three_joint_arm(arm.joints, inertias, limit)))
        ring = draw.let("ring", rules.reachable(robot), "reachable")
        draw.tell(
            f"With its elbow and wrist bending up to {limit}, the arm reaches any point of this area round G, up to "
            f"{arm.bones[0] + arm.bones[1] + arm.bones[2]} away. Most ways of getting there shake the base with a "
            "moment."
        )
    with draw.step(
        "Draw the reactionless workspace",
        "Each link's angular momentum is its inertia times its rate of turning. So there is no moment while their "
        "turns θ1, θ2 and θ3 from the start keep A·θ1 + B·θ2 + D·θ3 = 0. Any bends of the elbow and wrist thus fix "
        "link 1's recoil, and a place of E. They fill the shaded area, up to the joints' limits and the folds where E "
        "can move along one line only.",
    ):
        free = draw.let("free", rules.reactionless(robot), "reactionless", "result")
    ends = draw.choice("ends", ["closed", "open"], "The path is", "Path")
    with draw.step("Draw a path", clears=[ring]):
        E, through = arm.joints[-1], [draw.point(f"Q{n}", *place, group="Path") for n, place in enumerate(_PATH, 1)]
        path = draw.let("drawn_path", arm.only(rules.spline([E, *through, choose(ends, {"closed": E})])), "", "dashed")
        draw.tell(
            f"Drag Q1 to Q4: the path is the {ends} spline from E through them. Inside the shaded area E can follow it "
            "without shaking the base."
        )
    with draw.step("Find the joints' motions"):
        course = draw.define("course", rules.following(robot, path))
        motions = [draw.define(f"joint{n}", rules.joint_motion(course, n, law)) for n in (1, 2, 3)]
        draw.let("motions", arm.only(rules.joint_chart(motions, duration)))
        draw.tell(
            "At each point of the path, E's two coordinates and the condition for no moment fix the three angles. At "
            f"their furthest the joints have turned by {motions[0].sweep}, {motions[1].sweep} and {motions[2].sweep}."
        )
    return motions, [free, path, *through]
