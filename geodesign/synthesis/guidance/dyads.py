"""Many RR chains through the same poses, as arrays: the free choices of Burmester's problem, sampled."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.figures import Pose
from geodesign.geometry.vectors import Array, rotor
from geodesign.synthesis.burmester import burmester_chains, pivot_curves
from geodesign.synthesis.limits import Limits

SMALLEST_TASK = 0.12
"""Real pins and counterweights need links of about this size, however near the poses are."""
_SPREAD = 2.5
"""Pivots are sought within this many sizes of the task."""
_WEIGHT_ROOM = 0.18
"""About how far a counterweight reaches from its pivot."""
_SEED = 16


@dataclass(frozen=True)
class BodyPoses:
    """A point that is drawn at p in the first pose is at `rotors·(p − origins[0]) + origins` in each."""

    poses: Sequence[Pose]

    @cached_property
    def origins(self) -> Array:
        return np.array([pose.origin for pose in self.poses], dtype=complex)

    @cached_property
    def rotors(self) -> Array:
        return np.array([rotor(pose.angle - self.poses[0].angle) for pose in self.poses])

    @cached_property
    def size(self) -> float:
        return max(float(np.abs(self.origins[:, None] - self.origins).max()), SMALLEST_TASK)

    def carried(self, points: Array) -> Array:
        """A row for each point of the body, with its place in each pose."""
        return np.asarray(self.rotors * (points[..., None] - self.origins[0]) + self.origins)

    def inverted(self, points: Array) -> Array:
        """A row for each fixed point, with where the body sees it from each pose."""
        return np.asarray((points[..., None] - self.origins) / self.rotors + self.origins[0])


def scattered(generator: np.random.Generator, count: int, centre: complex, radius: float) -> Array:
    """More densely near the centre."""
    return np.asarray(centre + radius * generator.random(count) * np.exp(1j * math.tau * generator.random(count)))


def stands(body: BodyPoses, limits: Limits, count: int) -> Array:
    """Places for a fixed pivot. They are the same for the same task."""
    generator = np.random.default_rng(_SEED)
    places = scattered(generator, count, complex(body.origins.mean()), _SPREAD * body.size)
    if not limits.pivots:
        return places
    boxes = [limits.pivots[index % len(limits.pivots)] for index in range(count)]
    corners = np.array([[box.left, box.bottom, box.right, box.top] for box in boxes])
    anywhere = corners[:, :2] + generator.random((count, 2)) * (corners[:, 2:] - corners[:, :2])
    return np.where(generator.random(count) < 0.5, limits.nearest_stand(places), anywhere[:, 0] + 1j * anywhere[:, 1])


def cramping(limits: Limits, places: Array) -> Array:
    """For each row of a pivot's places: how much of a counterweight's room the limit takes away."""
    ways = _WEIGHT_ROOM * np.array([1, 1j, -1, -1j])
    return np.asarray(limits.room_miss(places[..., None] + ways).max(axis=-2).sum(axis=-1) / _WEIGHT_ROOM)


def circle_centres(places: Array, along: Array) -> Array:
    """Of the circle that fits each row best. Two places leave a line, on which it is `along` chords from the middle."""
    middle = places.mean(axis=-1)
    if places.shape[-1] == 2:
        return np.asarray(middle + 1j * along * (places[..., 1] - places[..., 0]))
    spokes = places - middle[..., None]
    squares = np.abs(spokes) ** 2
    spread, skew, pull = squares.sum(axis=-1), (spokes**2).sum(axis=-1), (squares * spokes).sum(axis=-1)
    with np.errstate(all="ignore"):
        return np.asarray(middle + (spread * pull - skew * pull.conjugate()) / (spread**2 - np.abs(skew) ** 2))


def fitted_dyads(body: BodyPoses, limits: Limits, count: int) -> tuple[Array, Array]:
    """Fixed and moving pivots. They are exact for two or three poses, and for more as near as a circle comes.

    Where the places are in line, a pivot is not finite.
    """
    generator = np.random.default_rng(_SEED + 1)
    along = generator.uniform(-1.5, 1.5, count)
    fixed = stands(body, limits, count)
    moving = circle_centres(body.inverted(fixed), along)
    if not limits.pivots:
        chosen = scattered(generator, count, complex(body.origins[0]), _SPREAD * body.size / 1.5)
        fixed, moving = np.append(fixed, circle_centres(body.carried(chosen), along)), np.append(moving, chosen)
    return fixed, moving


def exact_dyads(body: BodyPoses, limits: Limits, count: int) -> tuple[Array, Array]:
    """Of two to five poses; of more, none."""
    if len(body.poses) < 4:
        return _finite(*fitted_dyads(body, limits, count))
    with suppress(NoSolution):
        if len(body.poses) == 4:
            return _finite(*pivot_curves(body.poses))
        chains = burmester_chains(body.poses)
        return np.array([each.fixed for each in chains], complex), np.array([each.moving for each in chains], complex)
    return np.empty(0, complex), np.empty(0, complex)


def _finite(fixed: Array, moving: Array) -> tuple[Array, Array]:
    real = np.isfinite(fixed) & np.isfinite(moving)
    return fixed[real], moving[real]
