"""A follower on a cam. The solver knows the cam's profile alone, and nothing of the lift that was meant."""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Circle
from geodesign.geometry.polar import Compass
from geodesign.geometry.tolerances import CAM_FIT, CLOSURE, REDUNDANT, SMOOTH_ON_CAM
from geodesign.geometry.vectors import Array, Point, cross, dot, rotor
from geodesign.mechanism.elements.drive import input_stretches
from geodesign.mechanism.elements.element import Forces, Joint, Rims, check_held, check_pair
from geodesign.mechanism.elements.spring import Spring
from geodesign.mechanism.equations import Constraint, JacobianRow, Stance, drawn_stance
from geodesign.mechanism.linkage import Linkage
from geodesign.mechanism.state import State
from geodesign.wording import called, capitalised

_LATEST: "deque[Contact]" = deque(maxlen=8)
"""Each check and each plan asks for them again, and their compasses are costly."""


@dataclass(frozen=True)
class Cam(Joint):
    """A disc on `link`, which turns about `centre`, with `follower` pressed against its rim."""

    name: str
    link: str
    centre: str
    follower: str
    point: str
    """The roller's centre, the knife's edge, or a point of the flat face."""
    profile: Curve
    """The closed rim as drawn, in metres, touching the follower."""
    roller: float = 0.0
    """Its radius in metres; zero for a knife edge or a flat face."""
    face: float | None = None
    """The angle of a flat face as drawn, in radians."""
    tolerance: float = CAM_FIT
    """By how many metres the arcs that are cut may miss the profile."""

    TABLE = "cams"
    NOUN = "cam"

    def check(self, mechanism: Linkage) -> None:
        check_pair(mechanism, what := capitalised(self.called), self.link, self.follower)
        check_held(mechanism, what, [(self.link, self.centre), (self.follower, self.point)])
        if self.roller < 0:
            raise GeoDesignError(f"{what} needs a roller whose radius is above zero, or zero for none.")
        contact = Contact.of(mechanism, self)
        if not (self.profile.closed and contact.compass.sound):
            if self.face is not None:
                raise GeoDesignError(f"A flat face cannot follow {self.called}, which is not convex. Use a roller.")
            raise GeoDesignError(
                f"{self.point} cannot follow {self.called}: its path must go once round {self.centre} without "
                f"turning back. Put {self.centre} inside the profile, and use a roller that is smaller than its "
                "hollows."
            )
        gap = float(contact.rows(drawn_stance(mechanism, ()))[0].gap[0])
        if not abs(gap) <= CLOSURE * mechanism.size:
            raise GeoDesignError(
                f"{capitalised(called('follower', self.follower))} is drawn {abs(gap) * 1e3:.3g} mm "
                f"{'off' if gap > 0 else 'into'} {self.called}. Draw it touching the profile."
            )

    def equations(self, mechanism: Linkage) -> list[Constraint]:
        return [Contact.of(mechanism, self)]

    def warnings(self, mechanism: Linkage, state: State, reactions: Callable[[], Forces]) -> Iterator[str]:
        force = reactions()[self.key, "force"]
        if (lost := parted(force)).any():
            springs = [each.name for each in mechanism.every(Spring) if self.follower in each.links and each.stiffness]
            remedy = (
                f"{capitalised(called('spring', springs[0]))} is too soft: give it more preload or stiffness, or run "
                "slower."
                if springs
                else "Add a spring that holds it on the cam."
            )
            where = input_stretches(state, lost)
            yield (
                f"{self.follower} loses contact with {self.called} {where} of input, where "
                f"the cam would have to pull with up to {-force[lost].min():.3g} N. {remedy}"
            )

    def rims(self, mechanism: Linkage) -> Rims:
        yield self.link, self.profile
        if self.roller:
            yield self.follower, Circle(mechanism.points[self.point], self.roller)


def parted(force: Array) -> Array:
    """Where a contact force is below zero by more than rounding."""
    return np.asarray(force < -REDUNDANT * np.abs(np.nan_to_num(force)).max())


class Touch(NamedTuple):
    """In fixed axes."""

    point: Array
    normal: Array
    """Out of the cam."""
    curvature: Array
    """Of the profile: positive where it is convex."""


@dataclass(frozen=True)
class Contact(Constraint):
    """The gap between a follower, the first link, and its cam. The multiplier is the force that presses them."""

    links: tuple[str, str]
    cam: Cam
    centre: Point
    drawn: Point
    """The follower's point."""
    roughness = SMOOTH_ON_CAM

    @property
    def rolls(self) -> bool:
        return True

    @classmethod
    def of(cls, mechanism: Linkage, cam: Cam) -> "Contact":
        points = mechanism.points
        contact = cls((cam.follower, cam.link), cam, points[cam.centre], points[cam.point])
        for known in tuple(_LATEST):
            if known.cam is cam and (known.centre, known.drawn) == (contact.centre, contact.drawn):
                return known
        _LATEST.append(contact)
        return contact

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
