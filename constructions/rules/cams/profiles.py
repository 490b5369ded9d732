"""Cam profiles, and what can be measured on them."""

import math
from dataclasses import replace

import numpy as np

from constructions.expressions.kinds import Length, Number, Radians
from constructions.expressions.units import ANGLE, LENGTH, Quantity, Units
from constructions.rules.registry import rule
from constructions.values import UNUSED, Advice, Unused
from geodesign.cams.lifts import Lift
from geodesign.cams.profiles import CamProfile, Follower
from geodesign.cams.sizing import for_curvature, for_pressure_angle
from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Circle
from geodesign.geometry.tolerances import REDUNDANT
from geodesign.geometry.vectors import Point, rotor
from geodesign.mechanism.elements.element import stretches
from geodesign.mechanism.model import Cam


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


def _way_of(turning: float) -> int:
    if not turning:
        raise NoSolution("the cam must turn: give 1 for counter-clockwise or −1 for clockwise.")
    return 1 if turning > 0 else -1


@rule("cam_profile")
def cam_profile(lift: Lift, centre: Point, follower: Follower, turning: Number = 1) -> CamProfile:
    return CamProfile(lift, centre, follower, _way_of(turning))


@rule("smallest_cam")
def smallest_cam(
    lift: Lift, centre: Point, follower: Follower, limit: Quantity, turning: Number = 1, *, units: Units
) -> Point:
    """Where the follower's point must be drawn. The limit is a pressure angle, or under a flat face a radius."""
    if follower.face is None:
        return for_pressure_angle(lift, centre, follower, units.si(limit, ANGLE), _way_of(turning))
    return for_curvature(lift, centre, follower, units.si(limit, LENGTH), _way_of(turning))


def _per_lift(lift: Lift, follower: Follower) -> float:
    return abs(follower.point - follower.pivot) if lift.angular and follower.pivot is not None else 1.0


@rule("head_start")
def head_start(lift: Lift, follower: Follower) -> Length:
    """How far along its path the follower is drawn from its lowest place."""
    heights = lift.travel.at(lift.angles)[0]
    return float(heights[0] - heights.min()) * _per_lift(lift, follower)


@rule("travel")
def travel(profile: CamProfile) -> Length:
    """Of the follower's point, along its path."""
    return profile.lift.stroke * _per_lift(profile.lift, profile.follower)


@rule("prime_circle")
def prime_circle(profile: CamProfile) -> Circle:
    return Circle(profile.centre, float(np.abs(profile.pitch.at(profile.lift.angles)[0] - profile.centre).min()))


@rule("pitch_curve")
def pitch_curve(profile: CamProfile) -> Curve:
    return profile.pitch


@rule("pressure_angle")
def pressure_angle(profile: CamProfile) -> Radians:
    """The greatest."""
    return float(np.abs(profile.pressure_angle(profile.lift.angles)).max())


@rule("pressure_advice")
def pressure_advice(profile: CamProfile, limit: Radians, name: str = "", *, units: Units) -> Advice | Unused:
    """It offers a prime radius that keeps to the limit, if the input `name` sets that."""
    angles = profile.lift.angles
    if not (steep := np.abs(profile.pressure_angle(angles)) > limit + REDUNDANT).any():
        return UNUSED
    text = (
        f"The pressure angle passes its limit {stretches(angles, steep)} of the cam, and reaches "
        f"{math.degrees(pressure_angle(profile)):.3g}°."
    )
    try:
        radius = _enough_radius(profile, limit) / units.factor(LENGTH)
    except NoSolution:
        return Advice(f"{text} Make the cam larger or the motion gentler.")
    step = 10.0 ** (math.floor(math.log10(radius)) - 1)
    radius = float(f"{math.ceil(radius / step) * step:.3g}")
    remedy = f"Make the motion gentler, or the cam larger: a prime radius of {radius:g} {units.length} will do."
    return Advice(f"{text} {remedy}", name, radius)


def _enough_radius(profile: CamProfile, limit: float) -> float:
    """Of the prime circle."""
    lift, centre, follower = profile.lift, profile.centre, profile.follower
    if follower.face is not None:
        raise NoSolution("a flat face leans the same on a cam of any size.")
    shift = for_pressure_angle(lift, centre, follower, limit, profile.turning) - follower.point
    moved = replace(
        follower, point=follower.point + shift, pivot=None if follower.pivot is None else follower.pivot + shift
    )
    return prime_circle(CamProfile(lift, centre, moved, profile.turning)).radius


@rule("pressure_advice")
def pressure_advice_on(cam: Cam, limit: Radians, *, units: Units) -> Advice | Unused:
    """For a cam whose profile is made from a lift."""
    return pressure_advice(cam.profile, limit, units=units) if isinstance(cam.profile, CamProfile) else UNUSED


@rule("sharpest_radius")
def sharpest_radius(profile: CamProfile) -> Length:
    """The least convex radius of the pitch curve, or for a flat face of the profile: below zero if it is undercut."""
    curvature = profile.curvature(profile.lift.angles)
    return float(1 / curvature.max() if profile.follower.face is None else (1 / curvature).min())
