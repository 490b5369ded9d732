"""The follower's positions round a cam that is held still, as they are drawn."""

import math
from dataclasses import dataclass

import numpy as np

from geodesign.cams.profiles import CamProfile
from geodesign.errors import NoSolution
from geodesign.geometry.vectors import Array, Point, cross, dot, rotor

MOST_STATIONS = 72
_ROUND = np.exp(1j * np.linspace(0, math.tau, 49))
_BEYOND = 0.15
"""Of the prime radius: how far a guide is drawn past the stroke."""


@dataclass(frozen=True, eq=False)
class Stations:
    """For each station some lines, and a point that may carry its number."""

    lines: tuple[tuple[Array, ...], ...]
    points: tuple[Point, ...] = ()
    numbered: tuple[Point, ...] = ()
    centre: Point = 0j
    heavy: bool = False


def station_angles(count: float) -> Array:
    if not (count == round(count) and 4 <= count <= MOST_STATIONS):
        raise NoSolution(f"the turn is divided into a whole number of steps, from 4 to {MOST_STATIONS}.")
    return np.arange(count) * (math.tau / count)


def _on_cam(profile: CamProfile, angle: float, points: Array) -> Array:
    return np.asarray(profile.centre + (points - profile.centre) * rotor(-profile.turning * angle))


def _path(profile: CamProfile, travels: Array) -> Array:
    """Of the follower's point on the frame, by the distance along it."""
    follower = profile.follower
    if follower.pivot is None:
        return follower.point + follower.direction * travels
    arm = follower.point - follower.pivot
    return np.asarray(follower.pivot + arm * np.exp(1j * travels / abs(arm)))


def _travels(profile: CamProfile, angles: Array) -> Array:
    (spoke, *_), (turn, *_) = profile.travel(angles)
    follower = profile.follower
    if follower.pivot is None:
        return dot(follower.direction, profile.centre + spoke - follower.point)
    return turn * abs(follower.point - follower.pivot)


def guides(profile: CamProfile, count: float) -> Stations:
    """The path of the follower's point at each station: from beside the centre, or with the arm that swings on it."""
    follower, travels = profile.follower, _travels(profile, profile.lift.angles)
    spare = _BEYOND * abs(follower.point - profile.centre)
    path = _path(profile, np.linspace(travels.min() - spare, travels.max() + spare, 13))
    path = path if abs(path[-1] - profile.centre) > abs(path[0] - profile.centre) else path[::-1]
    if follower.pivot is None:
        foot = profile.centre + 1j * follower.direction * cross(follower.direction, follower.point - profile.centre)
        figures = [np.array([foot, path[-1]])]
    else:
        figures = [path, np.array([follower.pivot, follower.point])]
    angles = station_angles(count).tolist()
    ends = tuple(complex(_on_cam(profile, angle, path[-1])) for angle in angles)
    lines = tuple(tuple(_on_cam(profile, angle, figure) for figure in figures) for angle in angles)
    return Stations(lines, numbered=ends, centre=profile.centre)


def lifts(profile: CamProfile, count: float) -> Stations:
    """Each station's lift, laid off from the lowest place."""
    angles, travels = station_angles(count), _travels(profile, profile.lift.angles)
    lowest = travels[np.argmin(np.abs(_path(profile, travels) - profile.centre))]
    lines = [
        _on_cam(profile, angle, _path(profile, np.linspace(lowest, travel, 9)))
        for angle, travel in zip(angles.tolist(), _travels(profile, angles).tolist(), strict=True)
    ]
    return Stations(tuple((line,) for line in lines), tuple(complex(line[-1]) for line in lines), heavy=True)


def tips(profile: CamProfile, count: float) -> Stations:
    """The roller, the face or the knife at each station."""
    angles, follower = station_angles(count), profile.follower
    points, normals, contacts = profile.pitch.at(angles)[0], profile.normal(angles), profile.at(angles)[0]
    size = abs(follower.point - profile.centre)
    lines: Array
    if follower.face is not None:
        reach = 0.35 * size * np.sign(dot(1j * normals, contacts - points) + 1e-3 * size)
        lines = np.column_stack([points - 1j * normals * reach, contacts + 1j * normals * reach])
    elif follower.roller:
        lines = points[:, None] + follower.roller * _ROUND
    else:
        lines = points[:, None] + normals[:, None] * size * np.array([0, 0.2 + 0.06j, 0.2 - 0.06j, 0])
    return Stations(tuple((line,) for line in lines))
