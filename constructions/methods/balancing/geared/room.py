"""Where there is room for what a method adds. Its answers are only first values of inputs."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from constructions.methods.balancing.recipe import FEW_POSITIONS
from geodesign.building.settings import IdealWeight
from geodesign.geometry.figures import Circle
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.mechanism.model import GROUND, Mechanism, Slider, Slot, Wheels
from geodesign.mechanism.motion import solve_motion
from geodesign.synthesis.limits import Limits

_ANGLES = range(-180, 180, 15)
_FINE_ANGLES = range(-180, 180, 3)
_FORBIDDEN = 1000.0
"""The crowding of a place that breaks a limit."""
SHAFT = 0.02
"""The radius that a shaft keeps free."""
FLAT = math.radians(130)
"""Two links that turn further than this against each other would bring a parallelogram too near to lying flat."""


class Room:
    def __init__(self, mechanism: Mechanism, limits: Limits | None = None) -> None:
        self.mechanism, self.limits = mechanism, limits or Limits()
        self._taken = [Circle(mechanism.points[point], SHAFT) for point in mechanism.link[GROUND].points]

    @cached_property
    def _film(self) -> LinkPoses:
        return LinkPoses.of(solve_motion(self.mechanism, FEW_POSITIONS))

    @cached_property
    def swept(self) -> Array:
        """Places that the links pass over."""
        points = self.mechanism.points
        spots = (
            (link.name, (points[first] + points[second]) / 2)
            for link in self.mechanism.moving_links
            for index, first in enumerate(link.points)
            for second in link.points[index:]
        )
        return np.concatenate([self._film.path(link, spot) for link, spot in spots])

    @cached_property
    def pivots(self) -> Array:
        """Places where something stands on the base or runs in it."""
        mechanism = self.mechanism
        guides: list[Slider | Slot] = [*mechanism.sliders, *mechanism.slots]
        paths = [self._film.path(pair.link, mechanism.points[pair.point]) for pair in guides if pair.on == GROUND]
        return np.concatenate([[mechanism.points[point] for point in mechanism.link[GROUND].points], *paths])

    def outline(self, elements: Iterable[object]) -> Array:
        """Places whose hull holds all of the machine as it runs, with the wheels and weights among `elements`."""
        points, discs = self.mechanism.points, list[tuple[str, Point, float]]()
        for each in elements:
            if isinstance(each, Wheels):
                discs += zip(each.links, (points[centre] for centre in each.centres), each.radii, strict=True)
            elif isinstance(each, IdealWeight) and each.body.mass:
                discs.append((each.link, each.body.centre, 3 * SHAFT))
        ways = np.exp(1j * np.radians(_ANGLES))
        rims = (np.add.outer(self._film.path(link, at), radius * ways).ravel() for link, at, radius in discs)
        return np.concatenate([self.swept, self.pivots, *rims])

    def swing(self, link: str, on: str = GROUND) -> tuple[float, float]:
        """The middle and the width of the range through which one link turns against another, from as drawn."""
        angles = np.unwrap(np.angle(self._film.rotors[link] / self._film.rotors[on]))
        return float(angles.max() + angles.min()) / 2, float(np.ptp(angles))

    def free_round(self, pivot: Point) -> float:
        """The distance from a fixed pivot to the nearest other."""
        others = (abs(self.mechanism.points[point] - pivot) for point in self.mechanism.link[GROUND].points)
        return min((distance for distance in others if distance > SHAFT), default=math.inf)

    def take(self, pivot: Point, distance: float, radius: float, angles: Sequence[float] = _ANGLES) -> float:
        """Claims the freest place on the ground at that distance, and gives its direction in degrees."""
        angles = _FINE_ANGLES if angles is _ANGLES and (self.limits.pivots or self.limits.room) else angles
        places = pivot + distance * np.exp(1j * np.radians(angles))
        crowding = 4 * np.exp(-np.abs(places[:, None] - self.swept) / distance).mean(axis=1)
        for circle in self._taken:
            clear = (np.abs(places - circle.centre) - max(circle.radius, radius) - SHAFT) / distance
            crowding += np.exp(-6 * clear) / 2
        for belt in self.mechanism.belts:  # a shaft under its way would decide the order of the layers
            ends = [
                self._film.path(link, self.mechanism.points[at])
                for link, at in zip(belt.links, belt.centres, strict=True)
            ]
            if not set(belt.centres) <= set(self.mechanism.link[GROUND].points):
                gap = np.abs(places[:, None] - np.linspace(ends[0], ends[1], 9).ravel()).min(axis=1)
                crowding += 20 * np.maximum(1 - gap / (max(belt.radii) + 3 * SHAFT), 0)
        rims = places[:, None] + radius * np.array([1, 1j, -1, -1j])
        crowding += _FORBIDDEN * (
            (self.limits.pivot_miss(places) > 0) + self.limits.room_miss(rims).max(axis=1) / radius
        )
        best = int(np.argmin(crowding.round(9)))
        self._taken.append(Circle(complex(places[best]), radius))
        return angles[best]
