"""The forces in the joints, by their names."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from geodesign.geometry.tolerances import AT_CHANGE_POINT
from geodesign.geometry.vectors import Array
from geodesign.mechanism.elements.element import Forces
from geodesign.mechanism.elements.pin import PinJoint, pin_forces
from geodesign.mechanism.elements.pin import pins as pin_joints
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.motion import Motion, check_motion_of, motion_warnings
from geodesign.mechanism.solver.equilibrium import MOST_REDUNDANT_LINKS, FurtherLoad, multipliers


@dataclass(frozen=True)
class JointForces:
    """Arrays with an entry for each position. It is NaN where a force is unbounded, or not determined."""

    pins: Forces
    """The force in newtons, complex and in fixed axes, that each pin puts on each of its links, by (point, link)."""
    guides: Forces
    """By (entry, quantity), such as ("sliders.guide", "normal"). In N, or N·m for a "moment", on the entry's first
    link. docs/results.md lists the quantities."""
    warnings: tuple[str, ...]
    """Of change points and redundant constraints."""


class Equilibrium(NamedTuple):
    pins: Forces
    guides: Forces
    """Both as in `JointForces`."""
    efforts: tuple[Array, ...]
    """Each drive's torque or thrust."""


def joint_forces(mechanism: Mechanism, motion: Motion) -> JointForces:
    """With inertia, gravity, springs and loads.

    `mechanism` gives those and the masses, which may differ from the ones with which `motion` was solved.
    """
    check_motion_of(mechanism, motion)
    pins, guides, _ = equilibrium(mechanism, motion)
    order = {link: index for index, link in enumerate(mechanism.link)}
    points = {point: index for index, point in enumerate(mechanism.points)}
    pins = dict(sorted(pins.items(), key=lambda item: (points[item[0][0]], order[item[0][1]])))
    return JointForces(pins, guides, motion_warnings(motion))


def equilibrium(mechanism: Mechanism, motion: Motion, further: Sequence[FurtherLoad] = ()) -> Equilibrium:
    """It is NaN at change points, and where a force is not determined."""
    plan, count = motion.sweep.plan, len(motion.time)
    singular = np.zeros(count, dtype=bool)
    for instant in motion.sweep.change_points:
        singular |= np.abs(motion.steady.time - instant) < AT_CHANGE_POINT * motion.sweep.course.radian
    found = _forces(mechanism, motion, pin_joints(plan.mechanism, plan.order.__getitem__), singular, further)
    if plan.redundant and any(len(holders) > 2 for holders in mechanism.holders.values()):
        # At a pin of several links one takes the sum of the others' forces, which can be determined when they are not.
        others = pin_joints(mechanism, lambda link: -plan.order[link])
        for key, force in _forces(mechanism, motion, others, singular, further).pins.items():
            found.pins[key] = np.where(np.isnan(found.pins[key]), force, found.pins[key])
    return found


def transmission_warnings(mechanism: Mechanism, motion: Motion) -> tuple[str, ...]:
    """Where real joints would not keep to their equations, as a follower that leaves its cam."""
    reactions = cache(lambda: joint_forces(mechanism, motion).guides)
    return tuple(chain(*(joint.warnings(mechanism, motion.state, reactions) for joint in mechanism.joints)))


def _forces(
    mechanism: Mechanism, motion: Motion, joints: Sequence[PinJoint], singular: Array, further: Sequence[FurtherLoad]
) -> Equilibrium:
    plan, state = motion.sweep.plan, motion.state
    constraints = [*chain(*plan.equations), *joints]
    if plan.redundant and len(mechanism.links) > MOST_REDUNDANT_LINKS:
        sizes = np.full((len(singular), sum(constraint.count for constraint in constraints)), np.nan)
    else:
        sizes = multipliers(mechanism, plan, constraints, state, singular, further)
    ends = np.cumsum([sum(equation.count for equation in equations) for equations in plan.equations])
    *of_elements, of_pins = np.split(sizes.T, ends)
    pins = pin_forces(joints, of_pins)
    guides: Forces = {}
    for element, values in zip(plan.mechanism.elements, of_elements, strict=True):
        guides |= element.reactions(state, values)
        pins |= {key: pins[key] + force for key, force in element.bearing_forces(state, values).items()}
    drives = enumerate(mechanism.drives)
    return Equilibrium(pins, guides, tuple(sizes[:, row] * drive.lever(mechanism) for row, drive in drives))
