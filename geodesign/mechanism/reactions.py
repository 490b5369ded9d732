"""The forces in the joints, by their names."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from geodesign.geometry.tolerances import AT_CHANGE_POINT
from geodesign.geometry.vectors import Array, cross
from geodesign.mechanism.cables import run_of, tensions
from geodesign.mechanism.cautions import motion_warnings
from geodesign.mechanism.contacts import Contact
from geodesign.mechanism.model import Mechanism, carrier_of
from geodesign.mechanism.motion import Motion, check_motion_of
from geodesign.mechanism.rolling import Rolling
from geodesign.mechanism.solver.constraints import Constraint, OnCurve, PinJoint, Rail, Ratio
from geodesign.mechanism.solver.constraints import pins as pin_constraints
from geodesign.mechanism.solver.equilibrium import MOST_REDUNDANT_LINKS, multipliers
from geodesign.mechanism.steering import AXES, SteeredAxis

Forces = dict[tuple[str, str], Array]


@dataclass(frozen=True)
class JointForces:
    """Arrays with an entry for each position. It is NaN where a force is unbounded, or not determined."""

    pins: Forces
    """The force in newtons, complex and in fixed axes, that each pin puts on each of its links, by (point, link)."""
    guides: Forces
    """By (entry, quantity), such as ("sliders.guide", "normal"). In N, or N·m for a "moment", on the entry's first
    link. docs/solver.md lists the quantities."""
    warnings: tuple[str, ...]
    """Of change points and redundant constraints."""


def joint_forces(mechanism: Mechanism, motion: Motion) -> JointForces:
    """With inertia, gravity, springs and loads.

    `mechanism` gives those and the masses, which may differ from the ones with which `motion` was solved.
    """
    check_motion_of(mechanism, motion)
    plan, count = motion.sweep.plan, len(motion.time)
    constraints = plan.constraints()
    singular = np.zeros(count, dtype=bool)
    for instant in motion.sweep.change_points:
        singular |= np.abs(motion.steady.time - instant) < AT_CHANGE_POINT * motion.sweep.course.radian
    pins, guides = _forces(mechanism, motion, constraints, singular)
    if plan.redundant and any(len(holders) > 2 for holders in mechanism.holders.values()):
        # At a pin of several links one takes the sum of the others' forces, which can be determined when they are not.
        others = [*plan.guides, *pin_constraints(mechanism, lambda link: -plan.order[link])]
        for key, force in _forces(mechanism, motion, others, singular)[0].items():
            pins[key] = np.where(np.isnan(pins[key]), force, pins[key])
    order = {link: index for index, link in enumerate(mechanism.link)}
    points = {point: index for index, point in enumerate(mechanism.points)}
    pins = dict(sorted(pins.items(), key=lambda item: (points[item[0][0]], order[item[0][1]])))
    return JointForces(pins, guides, motion_warnings(motion))


def _forces(
    mechanism: Mechanism, motion: Motion, constraints: Sequence[Constraint], singular: Array
) -> tuple[Forces, Forces]:
    plan = motion.sweep.plan
    if plan.redundant and len(mechanism.links) > MOST_REDUNDANT_LINKS:
        sizes = np.full((len(singular), sum(constraint.count for constraint in constraints)), np.nan)
    else:
        sizes = multipliers(mechanism, plan, constraints, motion.state, singular)
    pins: Forces = {}
    guides: Forces = {}
    spans: dict[str, list[Array]] = {}
    for constraint, values in zip(constraints, _split(constraints, sizes), strict=True):
        if isinstance(constraint, PinJoint):
            force = values[0] + 1j * values[1]
            for link, sign in zip(constraint.links, (1, -1), strict=True):
                pins[constraint.point, link] = pins.get((constraint.point, link), 0) + sign * force
        elif isinstance(constraint, OnCurve):
            tangent = constraint.curve.at(motion.state.slides[constraint.name].position)[1]
            tangent = tangent / np.abs(tangent) * motion.state.turns[constraint.links[1]].rotor
            guides[constraint.name, "normal"] = cross(tangent, values[0] + 1j * values[1])
        elif isinstance(constraint, Contact | Rolling):
            guides[constraint.name, "force"] = values[0]
        elif isinstance(constraint, SteeredAxis):
            guides[constraint.name, constraint.axis] = values[0] * (1 if AXES[constraint.axis] else mechanism.size)
        elif isinstance(constraint, Rail) and constraint.name.startswith("cables."):
            spans.setdefault(constraint.name, []).append(values[0])
        elif isinstance(constraint, Rail):
            guides[constraint.name, "force" if constraint.radius else "normal"] = values[0]
        elif isinstance(constraint, Ratio) and constraint.name.startswith("sliders."):
            guides[constraint.name, "moment"] = values[0] * mechanism.size
        elif isinstance(constraint, Ratio) and not constraint.name.startswith("drive."):
            guides[constraint.name, "force"] = values[0]
    for cable in mechanism.cables:
        name, carrier = f"cables.{cable.name}", carrier_of(mechanism, cable)
        common, guides[name, "force"] = tensions(spans[name])
        pull = 2 * common * run_of(mechanism, cable) * motion.state.turns[carrier].rotor
        for pulley, centre, way in zip(cable.pulleys, cable.centres, (1, -1), strict=True):
            pins[centre, pulley] = pins[centre, pulley] - way * pull
            pins[centre, carrier] = pins[centre, carrier] + way * pull
    return pins, guides


def _split(constraints: Sequence[Constraint], sizes: Array) -> Iterator[Array]:
    start = 0
    for constraint in constraints:
        yield sizes[:, start : start + constraint.count].T
        start += constraint.count
