"""What shows how a cam is constructed and how it runs."""

import math

import numpy as np

from constructions.diagrams import cam_inversion
from constructions.diagrams.cam_inversion import Stations, station_angles
from constructions.diagrams.cams import over_a_turn
from constructions.diagrams.charts import Chart, Mark
from constructions.expressions.kinds import Number, Radians, Speed
from constructions.expressions.units import ANGLE, FORCE, LENGTH
from constructions.rules.registry import rule
from geodesign.cams.following import contact_forces, following
from geodesign.cams.lifts import Lift
from geodesign.cams.profiles import CamProfile
from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import PARALLEL
from geodesign.mechanism.loads import analyze
from geodesign.mechanism.model import Cam, Mechanism

_RATES = {"velocity": "s", "acceleration": "s²", "jerk": "s³"}
_MOST_NUMBERED = 24
_FLATTEST = 3.0
"""A radius of curvature is plotted up to this many times the cam's greatest radius."""


@rule("cam_guides")
def cam_guides(profile: CamProfile, count: Number) -> Stations:
    return cam_inversion.guides(profile, count)


@rule("cam_lifts")
def cam_lifts(profile: CamProfile, count: Number) -> Stations:
    return cam_inversion.lifts(profile, count)


@rule("cam_tips")
def cam_tips(profile: CamProfile, count: Number) -> Stations:
    return cam_inversion.tips(profile, count)


@rule("lift_diagram")
def lift_diagram(lift: Lift, count: Number = 0) -> Chart:
    """With `count` numbered stations."""
    values, stations = lift.travel.at(lift.angles)[0], station_angles(count) if count else np.empty(0)
    heights = lift.travel.at(stations)[0] - values.min()
    marks = [
        Mark(float(angle), float(height), str(index) * (count <= _MOST_NUMBERED))
        for index, (angle, height) in enumerate(zip(stations, heights, strict=True))
    ]
    dimension = ANGLE if lift.angular else LENGTH
    return over_a_turn("Displacement diagram", "lift", lift.angles, values - values.min(), dimension, more=marks)


@rule("rate_diagram")
def rate_diagram(lift: Lift, rate: str, speed: Speed) -> Chart:
    if rate not in _RATES:
        raise NoSolution(f"there is no diagram of {rate!r}. Choose from {', '.join(_RATES)}.")
    order = 1 + list(_RATES).index(rate)
    values = lift.travel.at(lift.angles)[order] * abs(speed) ** order
    unit = f"{'rad' if lift.angular else 'm'}/{_RATES[rate]}"
    return over_a_turn(f"{rate.capitalize()}, up to {np.abs(values).max():.4g} {unit}", unit, lift.angles, values)


@rule("pressure_diagram")
def pressure_diagram(profile: CamProfile, limit: Radians = 0) -> Chart:
    angles, limits = profile.lift.angles, (limit, -limit) if limit else ()
    return over_a_turn("Pressure angle", "angle", angles, profile.pressure_angle(angles), ANGLE, limits, "limit")


@rule("curvature_diagram")
def curvature_diagram(profile: CamProfile) -> Chart:
    angles, follower = profile.lift.angles, profile.follower
    with np.errstate(divide="ignore"):
        radii = 1 / profile.curvature(angles)
    radii[np.abs(radii) > _FLATTEST * np.abs(profile.pitch.sample(37) - profile.centre).max()] = np.nan
    title = f"Radius of curvature of the {'pitch curve' if follower.face is None else 'profile'}"
    limit = "the roller's radius" if follower.roller else "undercut below this"
    return over_a_turn(title, "radius", angles, radii, LENGTH, [follower.roller], limit)


@rule("contact_diagram")
def contact_diagram(machine: Mechanism, cam: Cam) -> Chart:
    if cam not in machine.cams:
        raise NoSolution(f"{cam.name} is not a cam of that mechanism.")
    motion = analyze(machine).motion
    turn, force = np.abs(following(cam, motion.state).turn), contact_forces(machine, motion)[cam.name]
    once = turn <= math.tau + PARALLEL
    return over_a_turn("Contact force", "force", turn[once], force[once], FORCE, [0.0], "contact is lost below this")
