"""Further curves of a motion."""

import numpy as np

from geodesign.geometry.vectors import Array
from geodesign.mechanism.dyads import Meet, Swing
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.motion import Motion
from geodesign.mechanism.state import Track


def _centres(mechanism: Mechanism, motion: Motion) -> list[Track]:
    return [
        motion.state.carried(link.name, mechanism.frames[link.name].place(link.centre))
        for link in mechanism.moving_links
    ]


def common_centre(mechanism: Mechanism, motion: Motion) -> Array | None:
    """The path of the moving links' centre of mass, if they have any mass."""
    masses = [link.mass for link in mechanism.moving_links]
    moments = (mass * centre.position for mass, centre in zip(masses, _centres(mechanism, motion), strict=True))
    return sum(moments, np.zeros(len(motion.time), dtype=complex)) / sum(masses) if any(masses) else None


def kinetic_energy(mechanism: Mechanism, motion: Motion) -> Array:
    energy = np.zeros(len(motion.time))
    for link, centre in zip(mechanism.moving_links, _centres(mechanism, motion), strict=True):
        energy += (link.mass * np.abs(centre.velocity) ** 2 + link.inertia * motion.links[link.name].omega ** 2) / 2
    return energy


def transmission_angles(motion: Motion) -> dict[str, Array]:
    """At the joint of each dyad. 90° is best; at 0° or 180° the dyad is at a dead point.

    Between two links it is the angle between them. At a slider it is 90° less the pressure angle.
    """
    dyads = [step for step in motion.sweep.plan.steps if isinstance(step, Meet | Swing)]
    return {dyad.point: dyad.transmission(motion.state) + np.zeros(len(motion.time)) for dyad in dyads}
