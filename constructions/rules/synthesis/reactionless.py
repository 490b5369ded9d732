"""A force-balanced arm of three joints: where it can go without shaking, and how its joints must move."""

import numpy as np

from constructions.diagrams.areas import Area
from constructions.diagrams.charts import Axis, Chart, Plot
from constructions.errors import DesignError
from constructions.expressions.kinds import Inertia, Number, Radians, Seconds
from constructions.expressions.units import ANGLE, TIME
from constructions.rules.registry import rule
from geodesign.geometry.curves import Curve
from geodesign.geometry.vectors import Point
from geodesign.mechanism.laws import LAWS
from geodesign.synthesis.following import Following, JointMotion
from geodesign.synthesis.reactionless import ThreeJointArm

_ROUND = np.exp(2j * np.pi * np.linspace(0, 1, 181))
_INSTANTS = np.linspace(0, 1, 121)


@rule("three_joint_arm")
def three_joint_arm(joints: list[Point], inertias: list[Inertia], limit: Radians) -> ThreeJointArm:
    if (len(joints), len(inertias)) != (4, 3):
        raise DesignError("it needs three joints and the end point, and an inertia for each of the three links.")
    return ThreeJointArm(tuple(joints), tuple(inertias), limit)


@rule("reachable")
def reachable(arm: ThreeJointArm) -> Area:
    return Area((arm.joints[0] + arm.reach * _ROUND, arm.joints[0] + arm.least_reach() * _ROUND[::-1]))


@rule("reactionless")
def reactionless(arm: ThreeJointArm) -> Area:
    return Area(tuple(arm.workspace()))


@rule("following")
def following(arm: ThreeJointArm, path: Curve) -> Following:
    return Following(arm, path)


@rule("joint_motion")
def joint_motion(course: Following, joint: Number, law: str) -> JointMotion:
    if joint not in (1, 2, 3):
        raise DesignError("the joints are 1, 2 and 3, from the fixed pivot outwards.")
    if law not in LAWS:
        raise DesignError(f"there is no motion law {law!r}. Choose from {', '.join(LAWS)}.")
    return JointMotion(course, int(joint) - 1, LAWS[law])


@rule("sweep")
def sweep(motion: JointMotion) -> Radians:
    return motion.sweep


@rule("joint_chart")
def joint_chart(motions: list[JointMotion], duration: Seconds) -> Chart:
    if not motions:
        raise DesignError("it needs the motion of one joint at least.")
    angles = [motion.sweep * motion(_INSTANTS)[0] for motion in motions]
    plots = tuple(
        Plot(_INSTANTS * duration + 1j * angle, f"joint {motion.joint + 1}", dashed=motion.joint == 1)
        for motion, angle in zip(motions, angles, strict=True)
    )
    turn = Axis.spanning("turn from the start", np.array(angles), ANGLE)
    return Chart("The joints' motions", Axis("time", 0.0, duration, TIME), turn, plots)
