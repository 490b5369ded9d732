"""Principal vectors: each is fixed in its link, and head to tail they lead to the common centre of mass."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.mechanism.model import GROUND, Mechanism
from geodesign.mechanism.validation import check_bodies


@dataclass(frozen=True)
class PrincipalVector:
    """From the link's `joint` to its principal `point`, which is in fixed coordinates as drawn, in metres."""

    link: str
    joint: str
    point: Point
    share: float
    """If a chain starts with this link, that chain's part of all the mass; otherwise 0."""


def principal_vectors(mechanism: Mechanism) -> list[PrincipalVector]:
    """One for each moving link, or none if they have no mass. The loops are cut, which leaves chains that may branch.

    A principal point is the centre of the link's own mass, of what hangs on each of its later joints put at that
    joint, and of all other mass put at its first.
    """
    check_bodies(mechanism)
    total = mechanism.moving_mass
    if not total:
        return []
    chains = list(_chains(mechanism))
    joints = {link: mechanism.points[joint] for link, joint, _ in chains}
    masses = {link.name: link.mass for link in mechanism.moving_links}
    moments = {link: body.moment_about(joints[link]) for link, body in mechanism.bodies.items()}
    for link, _, earlier in reversed(chains):
        if earlier:
            masses[earlier] += masses[link]
            moments[earlier] += masses[link] * (joints[link] - joints[earlier])
    return [
        PrincipalVector(link, joint, joints[link] + moments[link] / total, 0.0 if earlier else masses[link] / total)
        for link, joint, earlier in chains
    ]


def _chains(mechanism: Mechanism) -> Iterator[tuple[str, str, str]]:
    """Each moving link, the pin by which it is reached, and the link that it is reached from, if any.

    A chain starts at the ground, by preference with a driven link, and goes on as far as pins lead.
    """
    fixed, driven = mechanism.link[GROUND].points, {drive.link for drive in mechanism.drives}
    starts = [(link, point) for point in fixed for link in mechanism.holders[point]]
    starts.sort(key=lambda start: start[0] not in driven)
    starts += [(link.name, link.points[0]) for link in mechanism.moving_links]
    waiting, reached = [(link, point, "") for link, point in reversed(starts)], {GROUND}
    while waiting:
        link, joint, earlier = waiting.pop()
        if link not in reached:
            reached.add(link)
            yield link, joint, earlier
            pins = [point for point in mechanism.link[link].points if point != joint and point not in fixed]
            waiting += [(other, pin, link) for pin in pins for other in mechanism.holders[pin]][::-1]


def head_to_tail(poses: LinkPoses, vectors: list[PrincipalVector]) -> Array:
    """A row for each corner and a column for each frame. The last row is the path of the common centre.

    The first is the centre of the chains' masses, each put where its chain starts.
    """
    joints = [poses.path(vector.link, poses.mechanism.points[vector.joint]) for vector in vectors]
    start = sum(vector.share * joint for vector, joint in zip(vectors, joints, strict=True))
    sides = [poses.path(vector.link, vector.point) - joint for vector, joint in zip(vectors, joints, strict=True)]
    return np.cumsum(np.array([start, *sides]), axis=0)
