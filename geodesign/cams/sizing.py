"""The smallest cam. The follower is moved bodily along its own path as drawn, and each limit is linear in how far."""

import math
from dataclasses import replace

import numpy as np

from geodesign.cams.lifts import Lift
from geodesign.cams.profiles import CamProfile, Follower
from geodesign.errors import NoSolution
from geodesign.geometry.vectors import Array, Point, cross, dot


def _outwards(centre: Point, follower: Follower) -> complex:
    along = follower.direction if follower.pivot is None else 1j * (follower.point - follower.pivot)
    return along / abs(along) * math.copysign(1, dot(along, follower.point - centre))


def _least(margins: Array, gains: Array, trouble: str) -> float:
    """The least x for which all of `margins + x·gains` are zero or more."""
    rising = gains > 0
    least = float((-margins[rising] / gains[rising]).max(initial=-math.inf))
    if not (math.isfinite(least) and (margins + least * gains)[~rising].min(initial=0.0) >= 0):
        raise NoSolution(trouble)
    return least


def for_pressure_angle(lift: Lift, centre: Point, follower: Follower, limit: float, turning: int = 1) -> Point:
    """Where the roller or knife is to be drawn, so that its greatest pressure angle is `limit`."""
    if not math.radians(1) <= limit <= math.radians(80):
        raise NoSolution("the limit of the pressure angle is from 1° to 80°.")
    (spoke, speed, _, _), turn = CamProfile(lift, centre, follower, turning, trial=True).travel(lift.angles)
    out = _outwards(centre, follower)
    heading = out * np.exp(1j * turn[0])
    # The roller passes over the cam at right angles to the force: across its own path, and a little along it.
    passing = (speed - 1j * turning * spoke, -1j * turning * out * np.ones_like(spoke))
    margins, gains = (
        np.concatenate(
            [-turning * math.tan(limit) * cross(heading, each) + way * dot(heading, each) for way in (1, -1)]
        )
        for each in passing
    )
    trouble = f"no size of cam keeps the pressure angle within {math.degrees(limit):.4g}°. Use a longer arm."
    return follower.point + out * _least(margins, gains, trouble)


def for_curvature(lift: Lift, centre: Point, follower: Follower, radius: float, turning: int = 1) -> Point:
    """Where the flat face is to be drawn, so that the profile's least radius of curvature is `radius`."""
    if not radius > 0:
        raise NoSolution("the least radius of curvature must be above zero.")
    step = _outwards(centre, follower) * abs(follower.point - centre)
    further = replace(
        follower, point=follower.point + step, pivot=None if follower.pivot is None else follower.pivot + step
    )
    near, far = (
        1 / CamProfile(lift, centre, each, turning, trial=True).curvature(lift.angles) for each in (follower, further)
    )
    return follower.point + step * _least(
        near - radius, far - near, "no size of cam suits this face. Use a longer arm."
    )
