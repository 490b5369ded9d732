"""A steel disc that is heavy enough for a machine, and a place for it."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from geodesign.balancing.body.second_plane import CoupleBody
from geodesign.balancing.body.steering import BalancingBody
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.mechanism.loads import Loads
from geodesign.mechanism.spatial import RaisedMass
from geodesign.parts.catalogue import DENSITIES

DENSITY = DENSITIES["steel"]
HEAD, FOOT = 0.78 + 0j, 0.78 + 1.05j
"""Of the first actuator, in radii from the centre. The others are turned from it by a third of a turn each."""

_SWING, _TRAVEL = 0.5, 0.25
"""The most, from end to end: in radians, and in radii."""
_CLEAR = 0.03
"""Round the paths of the machine's points, for its parts."""
_THINNEST, _STOUTEST = 0.004, 0.25
"""A thickness, and a thickness over the radius."""
_SMALLEST, _GROWTH, _TRIES = 0.04, 1.2, 30
_SMALL, _LARGE = 0.45, 0.7
"""A first radius, over half the machine's length."""
_ROUND_A_BODY = 1.5
"""The room that it takes with its actuators, in radii."""
_LAYER = 0.008


class BodyLayout(NamedTuple):
    centre: Point
    radius: float
    mass: float
    inertia: float


class _Room(NamedTuple):
    """The box round the paths of a machine's points."""

    middle: Point
    half: complex

    @classmethod
    def of(cls, loads: Loads) -> "_Room":
        mechanism, link_poses = loads.mechanism, LinkPoses.of(loads.motion)
        spots = [(holders[0], mechanism.points[point]) for point, holders in mechanism.holders.items()]
        spots += [(link, body.centre) for link, body in mechanism.bodies.items()]
        paths = np.concatenate([link_poses.path(link, point) for link, point in spots])
        low, high = complex(paths.real.min(), paths.imag.min()), complex(paths.real.max(), paths.imag.max())
        return cls(low + (high - low) / 2, (high - low) / 2)

    def beside(self, distance: float, side: complex) -> Point:
        place = self.middle + side * ((self.half.real if side.real else self.half.imag) + _CLEAR + distance)
        return complex(round(place.real, 2), round(place.imag, 2))

    def radius(self, share: float) -> float:
        return max(round(share * max(self.half.real, self.half.imag), 2), _SMALLEST)


def layout(
    loads: Loads, flywheel: bool, mass: float | None, inertia: float | None, paired: Sequence[Loads] = ()
) -> BodyLayout:
    """On the side of the machine where it has least to turn. What is given stays.

    If there is a body in a second plane, `paired` has the loads with that one, for each guess at the heights.
    """
    cases = paired or [loads]
    room = _Room.of(cases[0])

    def beside(radius: float, side: complex) -> Point:
        return room.beside(radius * (1.3 if flywheel else _ROUND_A_BODY), side)

    def needs_for(case: Loads, radius: float, side: complex) -> tuple[float, float]:
        """A flywheel is to turn no faster than the fastest link."""
        masses = case.mechanism.bodies
        trial = MassProperties(mass or 100 * sum(body.mass for body in masses.values()) or 1, beside(radius, side), 1)
        body = BalancingBody(case, masses, trial, trial.centre, flywheel)
        (place, _, _), (turn, rate, _) = body.at(case.motion.inputs[0][::4])
        if flywheel:
            return 0.0, float(np.abs(rate).max()) / 2
        return _extent(place) * trial.mass / _TRAVEL / radius, float(np.ptp(turn)) / _SWING

    def needs(radius: float, side: complex) -> tuple[float, float]:
        masses, inertias = zip(*(needs_for(case, radius, side) for case in cases), strict=True)
        return max(masses), max(inertias)

    radius = _Room.of(loads).radius(_SMALL if flywheel else _LARGE)
    side = 1 + 0j if flywheel else min((1 + 0j, -1 + 0j, -1j, 1j), key=lambda side: needs(radius, side)[1])
    if not (mass and inertia):
        mass, inertia = _disc(radius, partial(needs, side=side), mass, inertia)
    radius = math.sqrt(2 * inertia / mass)
    return BodyLayout(beside(radius, side), radius, mass, inertia)


def second_layout(
    loads: Loads, masses: Sequence[RaisedMass], planes: Sequence[float], mass: float | None
) -> BodyLayout:
    """Of the body against the couple, on a long side of the machine. `planes` are as a `CoupleBody`'s.

    The layers may be still to come, so it is also enough for any one link at the top of a usual stack.
    """
    room, state, bodies = _Room.of(loads), loads.motion.state, loads.mechanism.bodies
    unit = CoupleBody.of(loads, masses, MassProperties(1, 0j, 1), 0j, planes)
    (place, _, _), _ = unit.at(loads.motion.inputs[0][::4])
    largest = max(own.mass * _extent(state.carried(link, own.centre).position) for link, own in bodies.items())
    travel = max(_extent(place), largest * _LAYER * len(bodies) / abs(planes[1] - planes[0]))
    mass, inertia = _disc(room.radius(_SMALL), lambda radius: (travel / _TRAVEL / radius, 0.0), mass, None)
    radius = math.sqrt(2 * inertia / mass)
    return BodyLayout(
        room.beside(_ROUND_A_BODY * radius, 1j if room.half.real > room.half.imag else 1), radius, mass, inertia
    )


def _extent(places: Array) -> float:
    return float(max(np.ptp(places.real), np.ptp(places.imag)))


def _disc(
    radius: float, needs: Callable[[float], tuple[float, float]], mass: float | None, inertia: float | None
) -> tuple[float, float]:
    """Its mass and inertia, from that radius up. `needs` gives the least of both for a radius."""
    for _ in range(_TRIES):
        least_mass, least_inertia = needs(radius)
        sheet = DENSITY * math.pi * radius**2
        wanted = mass or max(least_mass, 2 * (inertia or least_inertia) / radius**2)
        thickness = max(math.ceil(wanted / sheet * 1e3) / 1e3, _THINNEST)
        if thickness <= _STOUTEST * radius and (not mass or mass * radius**2 / 2 >= least_inertia):
            break
        radius = round(radius * _GROWTH, 2)
    mass = mass or float(f"{sheet * thickness:.4g}")
    return mass, inertia or float(f"{mass * radius**2 / 2:.4g}")
