"""Where a follower would leave its cam, or a clamp run on to a pulley. The solver holds them to their equations."""

import math
from collections.abc import Iterator

import numpy as np

from geodesign.geometry.tolerances import REDUNDANT
from geodesign.geometry.vectors import Array, dot
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.motion import Motion
from geodesign.mechanism.reactions import joint_forces

_MOST_NAMED = 4


def stretches(angles: Array, chosen: Array) -> str:
    """The runs of angles that are chosen, in words."""
    edges = np.flatnonzero(np.diff(chosen, prepend=False, append=False)).reshape(-1, 2)
    ends = [[f"{math.degrees(angles[index]):z.0f}°" for index in (start, stop - 1)] for start, stop in edges]
    words = [f"at {start}" if start == end else f"from {start} to {end}" for start, end in ends]
    return " and ".join(words[:_MOST_NAMED]) + " and more" * (len(words) > _MOST_NAMED)


def contact_forces(mechanism: Mechanism, motion: Motion) -> dict[str, Array]:
    """By each cam's name. Below zero the cam would have to pull."""
    guides = joint_forces(mechanism, motion).guides if mechanism.cams else {}
    return {cam.name: guides[f"cams.{cam.name}", "force"] for cam in mechanism.cams}


def parted(force: Array) -> Array:
    """Where a contact force is below zero by more than rounding."""
    return np.asarray(force < -REDUNDANT * np.abs(np.nan_to_num(force)).max())


def transmission_warnings(mechanism: Mechanism, motion: Motion) -> tuple[str, ...]:
    return (*_lost_contacts(mechanism, motion), *_overruns(mechanism, motion))


def _lost_contacts(mechanism: Mechanism, motion: Motion) -> Iterator[str]:
    for cam, force in zip(mechanism.cams, contact_forces(mechanism, motion).values(), strict=True):
        if (lost := parted(force)).any():
            springs = [spring.name for spring in mechanism.springs if cam.follower in spring.links and spring.stiffness]
            remedy = (
                f"The spring {springs[0]} is too soft: give it more preload or stiffness, or run slower."
                if springs
                else "Add a spring that holds it on the cam."
            )
            yield (
                f"{cam.follower} loses contact with cam {cam.name} {stretches(motion.inputs[0], lost)} of input, where "
                f"the cam would have to pull with up to {-force[lost].min():.3g} N. {remedy}"
            )


def _overruns(mechanism: Mechanism, motion: Motion) -> Iterator[str]:
    for cable in mechanism.cables:
        first, second = (motion.points[centre].position for centre in cable.centres)
        for link, point in zip(cable.links, cable.points, strict=True):
            share = dot(second - first, motion.points[point].position - first) / np.abs(second - first) ** 2
            if (beyond := np.abs(share - 0.5) > 0.5).any():
                yield (
                    f"The clamp of {link} runs on to a pulley of cable {cable.name} "
                    f"{stretches(motion.inputs[0], beyond)} of input. Move the pulleys further apart."
                )
