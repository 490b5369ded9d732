"""Paths along which a force-balanced arm with a motor at each joint does not shake its base."""

from typing import Any

from constructions.methods.pantographs import linkage
from constructions.methods.recipe import Construction
from constructions.methods.requirements import NEGATIVE_K

_TWO, _THREE = "choose(joints, 'two', {})", "choose(joints, 'three', {})"
_FAMILY = (0.1, 0.4, 0.8, 1.2, 1.6, 2)
"""The ratios B/A whose paths are drawn."""
_LINKS = ("upper_arm", "forearm", "hand")
_JOINTS = ("G", "J2", "J3", "E")
_PATH = ((280, 185), (235, 240), (165, 235), (205, 185))


def reactionless_path(draw: Construction) -> None:
    draw.choice("joints", ["two", "three"], "Joints", "Arm")
    draw.value("payload", 0.05, "Payload", "Masses", "kg")
    with draw.step(
        "Draw the arm",
        "The arm has {joints} joints, each with a motor, and carries {payload} at E. With two joints, one path through "
        "E does not shake the base. With three, you draw the path. Choose their number on the right.",
    ):
        draw.point("G", 0, 0, "Fixed pivot G", "Arm")
        draw.point("W1", 20, 88, "Elbow W1", "Arm")
        draw.point("J2", 90, 110, "Elbow J2", "Arm")
        draw.point("J3", 215, 60, "Wrist J3", "Arm")
        draw.point("E", 250, 140, "End point E", "Arm")
        draw.let("crank", _TWO.format("segment(G, W1)"), "", "result")
        draw.let("arm", _TWO.format("segment(W1, E)"), "", "result")
        for index in (1, 2, 3):
            draw.let(f"bone{index}", _THREE.format(f"segment({_JOINTS[index - 1]}, {_JOINTS[index]})"), "", "result")
    linkage.machine_inputs(draw, 0.5)
    _two_joints(draw)
    _three_joints(draw)
    with draw.step(
        "Run the motors",
        "The motors make those turns in {duration}. The general solver finds where E goes, drawn as it runs, and what "
        "is left of the shaking.",
        keeping=[*_JOINTS, "W1", "path", "free", "drawn_path", *(f"Q{index}" for index in range(1, len(_PATH) + 1))],
    ):
        draw.link("ground", ["G"])
        load = ["hardware('payload', E, payload)"]
        draw.link("link1", ["G", "W1"], "", mass=_TWO.format("m1"), centre=["s1", 0], inertia="I1")
        draw.link("link2", ["W1", "E"], "", mass=_TWO.format("m2"), centre=["s2", 0], inertia="I2", parts=load)
        draw.drive("link1", law="law", duration="duration", sweep="swing")
        draw.drive("link2", on="link1", law="law", duration="duration", sweep="phi - swing")
        for index, link in enumerate(_LINKS):
            fields: dict[str, Any] = {
                "mass": f"{link}_mass",
                "centre": [f"{link}_centre", 0],
                "inertia": f"{link}_inertia",
            }
            draw.link(link, _JOINTS[index : index + 2], "", **fields, parts=load if link == "hand" else [])
            motion, on = f"joint{index + 1}", ("ground", *_LINKS)[index]
            draw.drive(link, on=on, duration="duration", sweep=f"{motion}.sweep", profile=motion)
        draw.let("traced", "choose(joints, 'two', trace(E, link2), 'three', trace(E, hand))", "", "result")
    with draw.step(
        "Make the parts",
        "Each link becomes a bar with steel discs that bring it to exactly the mass, centre and inertia above. The "
        "motors' own masses are not counted.",
    ):
        draw.build(mode="shape", masses="match all", width="width", pin="pin", reach="reach")


def _two_joints(draw: Construction) -> None:
    for index, mass, inertia in ((1, 1.0, 0.003), (2, 0.5, 0.004)):
        draw.value(f"m{index}", mass, f"m{index}, link {index}", "Masses", "kg")
        draw.value(f"least_I{index}", inertia, "Its least inertia", "Masses", "kg·m²")
    with draw.step(
        "Balance the force",
        "Link 2 has its centre s2 = {s2} from W, so that with the payload it balances about W. Link 1 has its centre "
        "s1 = {s1} from G, to balance all that. No motion now shakes the base with a force.",
    ):
        reason = "each link needs a mass above zero."
        draw.compute(
            s2=_TWO.format(f"require(min(m1, m2) > 0, -payload*arm/m2, '{reason}')"),
            s1=_TWO.format(f"require(min(m1, m2) > 0, -(m2 + payload)*crank/m1, '{reason}')"),
        )
        for index, (joint, bar) in enumerate((("G", "crank"), ("W1", "arm")), 1):
            draw.let(f"c{index}", f"on({bar}, s{index}/{bar})", f"m{index}")
            draw.let(f"tail{index}", f"segment({joint}, c{index})", "")
    draw.value("k", -0.6, "Ratio k = −B/A", "Path", range=[-2.5, -0.1])
    draw.value("turn", 80, "Link 2 turns by", "Path", "°")
    with draw.step(
        "Draw the family of paths",
        "The angular momentum is A times link 1's rate of turning, plus B times link 2's, with A and B the inertias "
        "about G and W. It is zero if link 1 turns "
        "−B/A times as far as link 2. Turn link 2 by {phi}: each ratio B/A gives one path through E.",
    ):
        reason = "link 2 must turn, by less than two turns."
        draw.compute(phi=_TWO.format(f"require(abs(abs(turn) - 360 deg) < 360 deg, turn, '{reason}')"))
        for index, ratio in enumerate(_FAMILY, 1):
            draw.let(f"family{index}", f"hypotrochoid(E, G, W1, {-ratio}, {-ratio}*phi)", "")
            label = f"{'B/A = ' * (index == 1)}{ratio}"
            draw.let(f"end{index}", f"turned(turned(E, W1, {1 + ratio}*phi), G, {-ratio}*phi)", label)
    with draw.step(
        "Choose one",
        "For B/A = {-ratio}, link 1 turns by β = {swing} while link 2 turns by {phi}. Spread the links' masses to make "
        "it so: their own inertias are I1 = {I1} and I2 = {I2}, and the circles are their radii of gyration.",
    ):
        draw.compute(
            ratio=_TWO.format(NEGATIVE_K),
            plain_A="least_I1 + m1*s1^2 + (m2 + payload)*crank^2",
            plain_B="least_I2 + m2*s2^2 + payload*arm^2",
            I1="least_I1 + max(-plain_B/ratio - plain_A, 0)",
            I2="least_I2 + max(-plain_A*ratio - plain_B, 0)",
        )
        for index in (1, 2):
            draw.let(f"gyration{index}", f"circle(c{index}, sqrt(I{index}/m{index}))", f"I{index}", "dashed")
        draw.let("swing", "angle(W1, G, ratio*phi)", "β")
        draw.let("path", "hypotrochoid(E, G, W1, ratio, swing)", "", "result")


def _three_joints(draw: Construction) -> None:
    _balance_three(draw)
    draw.value("limit", 150, "Greatest bend", "Arm", "°", range=[30, 180])
    with draw.step(
        "Draw the reachable workspace",
        "With its elbow and wrist bending up to {limit}, the arm reaches any point of this area round G, up to "
        "{bone1 + bone2 + bone3} away. Most ways of getting there shake the base with a moment.",
    ):
        draw.compute(robot=_THREE.format("three_joint_arm([G, J2, J3, E], [A, B, D], limit)"))
        draw.let("ring", "reachable(robot)", "reachable")
    with draw.step(
        "Draw the reactionless workspace",
        "There is no moment while A·Δθ1 + B·Δθ2 + D·Δθ3 = 0. So any bends of the elbow and wrist fix link 1's recoil, "
        "and a place of E. They fill the shaded area, up to the joints' limits and the folds where E can move along "
        "one line only.",
    ):
        draw.let("free", "reactionless(robot)", "reactionless", "result")
    draw.choice("ends", ["closed", "open"], "The path is", "Path")
    with draw.step(
        "Draw a path",
        "Drag Q1 to Q4: the path is the {ends} spline from E through them. Inside the shaded area E can follow it "
        "without shaking the base.",
        clears=["ring"],
    ):
        for index, place in enumerate(_PATH, 1):
            draw.point(f"Q{index}", *place, group="Path")
        through = ", ".join(f"Q{index}" for index in range(1, len(_PATH) + 1))
        draw.let("drawn_path", _THREE.format(f"spline([E, {through}, choose(ends, 'closed', E)])"), "", "dashed")
    with draw.step(
        "Find the joints' motions",
        "At each point of the path, E's two coordinates and the condition for no moment fix the three angles. At their "
        "furthest the joints have turned by {joint1.sweep}, {joint2.sweep} and {joint3.sweep}.",
    ):
        draw.compute(course="following(robot, drawn_path)")
        draw.compute(**{f"joint{index}": f"joint_motion(course, {index}, law)" for index in (1, 2, 3)})
        draw.let("motions", _THREE.format("joint_chart([joint1, joint2, joint3], duration)"))


def _balance_three(draw: Construction) -> None:
    for link, mass, inertia in zip(_LINKS, (1.5, 0.65, 0.3), (0.006, 0.0025, 0.0013), strict=True):
        draw.value(f"{link}_mass", mass, link.replace("_", " ").capitalize(), "Masses", "kg")
        draw.value(f"{link}_inertia", inertia, "Its inertia", "Masses", "kg·m²")
    with draw.step(
        "Balance the force",
        "From the hand inwards, put each link's centre so far behind its joint that it balances all beyond it: "
        "{-hand_centre}, {-forearm_centre} and {-upper_arm_centre}. With that load at its end, each link has an "
        "inertia about its joint: A = {A}, B = {B} and D = {D}.",
    ):
        for index, (link, symbol) in enumerate(zip(_LINKS, "ABD", strict=True), 1):
            load = " + ".join([*(f"{outer}_mass" for outer in _LINKS[index:]), "payload"])
            centre = (
                f"require({link}_mass > 0, -({load})*bone{index}/{link}_mass, 'each link needs a mass above zero.')"
            )
            draw.compute(**{f"{link}_centre": _THREE.format(centre)})
            draw.compute(**{symbol: f"{link}_inertia + {link}_mass*{link}_centre^2 + ({load})*bone{index}^2"})
            draw.let(f"{link}_mark", f"on(bone{index}, {link}_centre/bone{index})", f"m{index}")
            draw.let(f"{link}_tail", f"segment({_JOINTS[index - 1]}, {link}_mark)", "")
