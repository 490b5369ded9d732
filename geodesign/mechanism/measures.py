"""Further curves of a motion. Each has an entry for each position."""

from collections.abc import Callable

import numpy as np

from geodesign.arguments import require
from geodesign.geometry.tolerances import COINCIDENT, REDUNDANT
from geodesign.geometry.vectors import Array, dot
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.motion import Motion, check_motion_of
from geodesign.mechanism.solver.dyads import Meet, Swing
from geodesign.mechanism.state import State, input_name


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


def mechanical_advantage(motion: Motion, speed: Callable[[State], Array]) -> Array:
    """The load that an output holds for a unit of the first drive's effort: the input's speed over the output's.

    `speed` gives the output's, real or complex. It is NaN where the output rests, and at the position that is nearest
    to each dead point, where it turns back. The steady clock gives it even while the drive is at rest.
    """
    every = np.zeros(len(motion.time))
    with np.errstate(all="ignore"):
        slope = speed(motion.steady) / (motion.steady.turns[input_name(0)].omega + every)
        sizes = np.abs(slope)
        dead = ~(sizes > REDUNDANT * np.nanmax(sizes, initial=0, where=np.isfinite(sizes)) + COINCIDENT)
        reversals = np.flatnonzero(dot(slope[:-1], slope[1:]) < 0)
        dead[reversals + (sizes[reversals + 1] < sizes[reversals])] = True
        return np.where(dead | np.isinf(sizes), np.nan, 1 / sizes)
