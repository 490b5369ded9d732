"""A follower on a cam, as an equation. It knows the cam's profile alone, and nothing of the lift that was meant."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geodesign.geometry.polar import Compass
from geodesign.geometry.vectors import Array, Point, cross, dot, rotor
from geodesign.mechanism.model import Cam, Mechanism
from geodesign.mechanism.solver.constraints import JacobianRow, Stance


class Touch(NamedTuple):
    """In fixed axes."""

    point: Array
    normal: Array
    """Out of the cam."""
    curvature: Array
    """Of the profile: positive where it is convex."""


@dataclass(frozen=True)
class Contact:
    """The gap between a follower, the first link, and its cam. The multiplier is the force that presses them."""

    name: str
    links: tuple[str, str]
    cam: Cam
    centre: Point
    drawn: Point
    """The follower's point."""
    count = 1

    @classmethod
    def of(cls, mechanism: Mechanism, cam: Cam) -> "Contact":
        points = mechanism.points
        return cls(f"cams.{cam.name}", (cam.follower, cam.link), cam, points[cam.centre], points[cam.point])

    @cached_property
    def _way(self) -> float:
        """1 if the profile runs counter-clockwise."""
        spokes = self.cam.profile.sample(65) - self.centre
        return 1.0 if cross(spokes[:-1], spokes[1:]).sum() > 0 else -1.0

    @cached_property
    def face(self) -> complex | None:
        """The normal of a flat face as drawn, away from the cam's centre."""
        if self.cam.face is None:
            return None
        normal = 1j * rotor(self.cam.face)
        return normal if dot(normal, self.drawn - self.centre) > 0 else -normal

    def _surface(self, place: Array, tangent: Array, bend: Array) -> Touch:
        speed = np.abs(tangent)
        return Touch(place, -1j * self._way * tangent / speed, self._way * cross(tangent, bend) / speed**3)

    def _pointer(self, place: Array, tangent: Array, bend: Array) -> tuple[Array, Array]:
        """A flat face touches where the normal is its own, and a roller where the pitch curve lies in its direction."""
        _, normal, curvature = self._surface(place, tangent, bend)
        if self.face is not None:
            return normal, self._way * curvature * np.abs(tangent)
        spoke = place + self.cam.roller * normal - self.centre
        return spoke, cross(spoke, tangent) * (1 + self.cam.roller * curvature) / np.abs(spoke) ** 2

    @cached_property
    def compass(self) -> Compass:
        return Compass(self.cam.profile, self._pointer)

    def touch(self, stance: Stance) -> Touch:
        follower, cam = (stance.bodies[link] for link in self.links)
        if self.face is None:
            direction = follower.origin + follower.arm(self.drawn) - cam.origin - cam.arm(self.centre)
        else:
            direction = follower.rotor * self.face
        place, normal, curvature = self._surface(*self.compass.towards(direction / cam.rotor))
        return Touch(cam.origin + cam.rotor * (place - cam.drawn), cam.rotor * normal, curvature)

    def rows(self, stance: Stance) -> list[JacobianRow]:
        follower, cam = (stance.bodies[link] for link in self.links)
        point, normal, _ = self.touch(stance)
        gap = dot(normal, follower.origin + follower.arm(self.drawn) - point) - self.cam.roller
        terms = [
            (self.links[0], normal, cross(point - follower.origin, normal)),
            (self.links[1], -normal, -cross(point - cam.origin, normal)),
        ]
        return [JacobianRow(gap, terms)]

    def bias(self, stance: Stance) -> list[Array]:
        follower, cam = (stance.bodies[link] for link in self.links)
        point, normal, curvature = self.touch(stance)
        if self.face is not None:
            # The face keeps its distance from the profile's centre of curvature.
            arm = point - normal / curvature - cam.origin
            speed = follower.velocity - cam.velocity - 1j * cam.omega * arm
            inward = cam.omega**2 * arm - follower.omega**2 * (follower.origin - cam.origin - arm)
            return [dot(normal, inward) + 2 * follower.omega * cross(normal, speed)]
        arm = follower.arm(self.drawn)
        reach = follower.origin + arm - cam.origin
        along = cross(normal, follower.velocity + 1j * (follower.omega * arm - cam.omega * reach) - cam.velocity)
        turning = dot(normal, cam.omega**2 * reach - follower.omega**2 * arm) + 2 * cam.omega * along
        return [turning + along**2 * curvature / (1 + self.cam.roller * curvature)]
