"""Further curves of a motion. Each has an entry for each position."""

import numpy as np

from geodesign.arguments import require
from geodesign.geometry.vectors import Array
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.motion import Motion, check_motion_of
from geodesign.mechanism.solver.dyads import Meet, Swing


def common_centre(mechanism: Mechanism, motion: Motion) -> Array | None:
    """The path of the moving links' centre of mass, complex and in metres. None if they have no mass.

    `mechanism` gives the masses, which may differ from those with which `motion` was solved.
    """
    check_motion_of(mechanism, motion)
    total, moment = 0.0, np.zeros(len(motion.time), dtype=complex)
    for link, (mass, centre, _) in mechanism.bodies.items():
        total += mass
        moment += mass * motion.state.carried(link, centre).position
    return moment / total if total else None


def kinetic_energy(mechanism: Mechanism, motion: Motion) -> Array:
    """Of all moving links, in joules. `mechanism` gives the masses, as for `common_centre`."""
    check_motion_of(mechanism, motion)
    energy = np.zeros(len(motion.time))
    for link, (mass, centre, inertia) in mechanism.bodies.items():
        speed = np.abs(motion.state.carried(link, centre).velocity)
        energy += (mass * speed**2 + inertia * motion.links[link].omega ** 2) / 2
    return energy


def transmission_angles(motion: Motion) -> dict[str, Array]:
    """In radians, by the joint of each dyad. π/2 is best; at 0 or π the dyad is at a dead point.

    Between two links it is the angle between them. At a slider it is π/2 less the pressure angle. Where a slotted lever
    or its block shares that joint with an earlier dyad, its key is "JOINT on LINK".
    """
    require(motion, Motion)
    angles: dict[str, Array] = {}
    for dyad in motion.sweep.plan.steps:
        if isinstance(dyad, Meet | Swing):
            name = f"{dyad.point} on {dyad.link}" if isinstance(dyad, Swing) and dyad.point in angles else dyad.point
            angles[name] = dyad.transmission(motion.state) + np.zeros(len(motion.time))
    return angles
