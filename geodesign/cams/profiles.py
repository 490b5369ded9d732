"""The profile that gives a lift, by inversion: hold the cam still and carry the follower round it the other way."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geodesign.cams.lifts import Lift
from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve
from geodesign.geometry.periodic import Jet
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Array, Point, cross, dot, rotor


@dataclass(frozen=True)
class Follower:
    """As drawn. A lift slides it along `direction`, or else swings it counter-clockwise about `pivot`."""

    point: Point
    """The roller's centre, the knife's edge, or a point of the flat face."""
    direction: complex = 1
    pivot: Point | None = None
    roller: float = 0.0
    face: float | None = None
    """The angle of a flat face."""


class CamProfile(Curve):
    """In fixed coordinates as drawn. The parameter is how far the cam has turned when that place is touched."""

    start, end, closed = 0.0, math.tau, True

    def __init__(self, lift: Lift, centre: Point, follower: Follower, turning: int = 1, trial: bool = False) -> None:
        """`turning` is 1 for a cam that turns counter-clockwise, and −1 for clockwise. A `trial` may jam."""
        self.lift, self.centre, self.follower, self.turning = lift, centre, follower, turning
        self.breaks = lift.travel.breaks
        self._zero = float(lift.travel.at(np.zeros(1))[0][0])
        if follower.pivot is None and lift.angular:
            raise NoSolution("a sliding follower needs a lift in lengths, not in angles.")
        if follower.pivot is not None and abs(follower.pivot - follower.point) < COINCIDENT:
            raise NoSolution("the follower's point is on its pivot. Move them apart.")
        if follower.roller < 0:
            raise NoSolution("the roller needs a radius above zero, or zero for a knife edge.")
        if not trial:
            self._require_free()

    def _require_free(self) -> None:
        lift, follower, turning = self.lift, self.follower, self.turning
        # The cam lies on one side of the follower's path. Where that path turns back, the follower jams.
        if follower.face is None:
            spoke, tangent, _, _ = self._pitch(lift.angles)
            sound = (-turning * cross(spoke, tangent) > 0) & (np.abs(spoke) > follower.roller + COINCIDENT)
        else:
            _, height, turn = self._face(lift.angles)
            sound = (height[0] > COINCIDENT) & (-turning * turn[1] > 0)
        if not (sound.all() and np.ptp(np.sign(self._leverage(lift.angles))) == 0):
            raise NoSolution(
                "the follower would jam, or reach the cam's centre. Draw it further from the centre and heading more "
                "nearly away from it, or lift it less."
            )

    def travel(self, angle: Array) -> tuple[Jet, Jet]:
        """On the frame: the follower's point from the cam's centre, and its turn."""
        follower = self.follower
        moved = _plus(self.lift.travel.at(angle), -self._zero)
        if follower.pivot is None:
            return _plus(_times(moved, follower.direction), follower.point - self.centre), _times(moved, 0.0)
        arm = follower.point - follower.pivot
        turn = moved if self.lift.angular else _times(moved, 1 / abs(arm))
        return _plus(_times(_rotors(turn), arm), follower.pivot - self.centre), turn

    def _pitch(self, angle: Array) -> Jet:
        back, spin = np.exp(-1j * self.turning * angle), -1j * self.turning
        return _product(self.travel(angle)[0], (back, spin * back, -back, -spin * back))

    def _face(self, angle: Array) -> tuple[Array, Jet, Jet]:
        """On the cam: the face's normal, its distance from the centre, and its turn."""
        assert self.follower.face is not None
        normal, (point, turn) = 1j * rotor(self.follower.face), self.travel(angle)
        normal *= math.copysign(1, dot(normal, self.follower.point - self.centre))
        a, b, c, d = _product(point, _rotors(_times(turn, -1.0)))
        height = dot(normal, a), dot(normal, b), dot(normal, c), dot(normal, d)
        turn = turn[0] - self.turning * angle, turn[1] - self.turning, turn[2], turn[3]
        return normal * np.exp(1j * turn[0]), height, turn

    def at(self, parameter: Array) -> tuple[Array, Array, Array]:
        if self.follower.face is not None:
            # The envelope of lines at a distance h with the normal e^{iφ} is (h + i dh/dφ) e^{iφ}.
            normal, h, turn = self._face(parameter)
            aside = h[1] / turn[1]
            rate = (h[2] - aside * turn[2]) / turn[1]
            push = (h[3] - 2 * rate * turn[2] - aside * turn[3]) / turn[1]
            speed = h[0] * turn[1] + rate
            bend = 1j * (h[1] * turn[1] + h[0] * turn[2] + push) - speed * turn[1]
            return self.centre + normal * (h[0] + 1j * aside), 1j * normal * speed, normal * bend
        spoke, tangent, bend, twist = self._pitch(parameter)
        speed, roller = np.abs(tangent), self.follower.roller
        curvature = -self.turning * cross(tangent, bend) / speed**3
        change = -self.turning * cross(tangent, twist) / speed**3 - 3 * curvature * dot(tangent, bend) / speed**2
        place, shrink = self.centre + spoke - 1j * self.turning * roller * tangent / speed, 1 - roller * curvature
        return place, shrink * tangent, shrink * bend - roller * change * tangent

    @cached_property
    def pitch(self) -> Curve:
        """The path of the follower's point on the cam."""
        return _Pitch(self)

    def normal(self, angle: Array) -> Array:
        """Out of the cam as drawn. Unlike one from the profile's tangent, it does not flip at an undercut."""
        if self.follower.face is not None:
            return self._face(angle)[0]
        tangent = self._pitch(angle)[1]
        return np.asarray(1j * self.turning * tangent / np.abs(tangent))

    def _heading(self, angle: Array) -> tuple[Array, Array]:
        """On the frame: the normal at the contact, and the way that a lift moves the point where the force acts."""
        follower, turned = self.follower, np.exp(1j * self.turning * angle)
        normal = self.normal(angle) * turned
        if follower.pivot is None:
            return normal, np.full(np.shape(angle), follower.direction)
        acting = self.travel(angle)[0][0] if follower.face is None else (self.at(angle)[0] - self.centre) * turned
        return normal, 1j * (self.centre + acting - follower.pivot)

    def _leverage(self, angle: Array) -> Array:
        return dot(*self._heading(angle))

    def pressure_angle(self, angle: Array) -> Array:
        """Between the force and the follower's path, positive while the cam pushes a radial follower out."""
        normal, heading = self._heading(angle)
        return np.asarray(np.arctan(self.turning * cross(heading, normal) / dot(heading, normal)))

    def curvature(self, angle: Array) -> Array:
        """Of the pitch curve, positive where it is convex. For a flat face it is that of the profile itself."""
        with np.errstate(divide="ignore"):
            if self.follower.face is not None:
                speed = cross(self.normal(angle), self.at(angle)[1])
                return np.asarray(self._face(angle)[2][1] / speed)
            _, tangent, bend, _ = self._pitch(angle)
            return np.asarray(-self.turning * cross(tangent, bend) / np.abs(tangent) ** 3)


class _Pitch(Curve):
    start, end, closed = 0.0, math.tau, True

    def __init__(self, profile: CamProfile) -> None:
        self._profile, self.breaks = profile, profile.breaks

    def at(self, parameter: Array) -> tuple[Array, Array, Array]:
        spoke, tangent, bend, _ = self._profile._pitch(parameter)
        return self._profile.centre + spoke, tangent, bend


def _times(jet: Jet, factor: complex) -> Jet:
    return jet[0] * factor, jet[1] * factor, jet[2] * factor, jet[3] * factor


def _plus(jet: Jet, constant: complex) -> Jet:
    return jet[0] + constant, jet[1], jet[2], jet[3]


def _product(a: Jet, b: Jet) -> Jet:
    return (
        a[0] * b[0],
        a[1] * b[0] + a[0] * b[1],
        a[2] * b[0] + 2 * a[1] * b[1] + a[0] * b[2],
        a[3] * b[0] + 3 * (a[2] * b[1] + a[1] * b[2]) + a[0] * b[3],
    )


def _rotors(turn: Jet) -> Jet:
    angle, rate, push, jerk = _times(turn, 1j)
    unit = np.exp(angle)
    return unit, unit * rate, unit * (push + rate**2), unit * (jerk + 3 * rate * push + rate**3)
