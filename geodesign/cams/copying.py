"""A lift that copies the motion of a mechanism with one input."""

import math
from dataclasses import replace

import numpy as np

from geodesign.cams.lifts import Lift
from geodesign.errors import GeoDesignError, NoSolution
from geodesign.geometry.periodic import PeriodicSpline
from geodesign.geometry.tolerances import REDUNDANT
from geodesign.geometry.vectors import Array, Point, dot
from geodesign.mechanism.model import Drive, Mechanism
from geodesign.mechanism.motion import solve_motion
from geodesign.mechanism.state import State

_STEPS = 720


def _one_turn(mechanism: Mechanism, link: str) -> State:
    """At a radian a second, the way that its input turns."""
    if len(mechanism.drives) != 1 or link not in mechanism.link:
        raise NoSolution(f"it needs a mechanism with one drive, of which {link} is a link.")
    drive = mechanism.drives[0]
    if not drive.TURNS:
        raise NoSolution("it needs a crank that turns, and the drive is a linear one.")
    steady = Drive(drive.link, math.copysign(math.tau, drive.sweep), math.tau, on=drive.on)
    try:
        return solve_motion(replace(mechanism, drives=(steady,)), _STEPS + 1).state
    except GeoDesignError as error:
        raise NoSolution(str(error)) from None


def _lift(link: str, rates: tuple[Array, ...], scale: float, size: float, angular: bool) -> Lift:
    travel, speed, push = (values + np.zeros(_STEPS + 1) for values in rates)
    if abs(travel[-1] - travel[0]) > REDUNDANT * size:
        raise NoSolution(f"{link} is not back where it began after one turn of the input, so no cam can copy it.")
    return Lift(PeriodicSpline(scale * travel[:-1], (scale * speed[:-1], scale * push[:-1])), angular)


def point_lift(mechanism: Mechanism, link: str, point: Point, along: complex, scale: float = 1.0) -> Lift:
    track = _one_turn(mechanism, link).carried(link, point)
    return _lift(link, tuple(dot(along, values) for values in track), scale, mechanism.size, angular=False)


def swing_lift(mechanism: Mechanism, link: str, scale: float = 1.0) -> Lift:
    angle, _, omega, alpha = _one_turn(mechanism, link).turns[link]
    return _lift(link, (angle, omega, alpha), scale, 1.0, angular=True)
