"""Cam profiles, and what can be measured on them."""

import numpy as np

from constructions.expressions.kinds import Length, Number, Radians
from constructions.rules.registry import rule
from geodesign.cams.lifts import Lift
from geodesign.cams.profiles import Follower, Profile
from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve
from geodesign.geometry.vectors import Point, rotor


def _guided(point: Point, guide: float | Point, roller: float = 0.0, face: float | None = None) -> Follower:
    if isinstance(guide, complex):
        return Follower(point, pivot=guide, roller=roller, face=face)
    return Follower(point, rotor(guide), roller=roller, face=face)


@rule("roller_follower")
def roller_follower(point: Point, guide: Radians | Point, radius: Length) -> Follower:
    """`guide` is the direction in which it slides, or the pivot about which it swings."""
    return _guided(point, guide, radius)


@rule("knife_follower")
def knife_follower(point: Point, guide: Radians | Point) -> Follower:
    return _guided(point, guide)


@rule("flat_follower")
def flat_follower(point: Point, guide: Radians | Point, face: Radians) -> Follower:
    return _guided(point, guide, face=face)


def way_of(turning: float) -> int:
    if not turning:
        raise NoSolution("the cam must turn: give 1 for counter-clockwise or −1 for clockwise.")
    return 1 if turning > 0 else -1


@rule("cam_profile")
def cam_profile(lift: Lift, centre: Point, follower: Follower, turning: Number = 1) -> Profile:
    return Profile(lift, centre, follower, way_of(turning))


@rule("pitch_curve")
def pitch_curve(profile: Profile) -> Curve:
    return profile.pitch


@rule("pressure_angle")
def pressure_angle(profile: Profile) -> Radians:
    """The greatest."""
    return float(np.abs(profile.pressure_angle(profile.lift.angles)).max())


@rule("sharpest_radius")
def sharpest_radius(profile: Profile) -> Length:
    """The least convex radius of the pitch curve, or for a flat face of the profile: below zero if it is undercut."""
    curvature = profile.curvature(profile.lift.angles)
    return float(1 / curvature.max() if profile.follower.face is None else (1 / curvature).min())
