"""What acts on the links from outside their joints: inertia, gravity, springs, dampers and loads."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import COINCIDENT, PARALLEL
from geodesign.geometry.vectors import Array, Point, dot
from geodesign.mechanism.model import Load, Mechanism, turns_spanned
from geodesign.mechanism.state import ZERO, State, Track, input_name


class AppliedForce(NamedTuple):
    """A force at the point of `link` that is drawn at `drawn` and follows `track`, and a couple."""

    link: str
    drawn: Point
    track: Track
    force: Array
    couple: Array


def inertia_wrench(state: State, link: str, body: MassProperties) -> AppliedForce:
    """d'Alembert's force and couple for a body as drawn: its share of the shaking."""
    centre = state.carried(link, body.centre)
    return AppliedForce(
        link, body.centre, centre, centre.acceleration * -body.mass, state.turns[link].alpha * -body.inertia
    )


def applied_wrenches(mechanism: Mechanism, state: State) -> Iterator[AppliedForce]:
    if mechanism.gravity:
        for link, (mass, centre, _) in mechanism.bodies.items():
            yield AppliedForce(link, centre, state.carried(link, centre), np.asarray(mass * mechanism.gravity), ZERO)
    for load in mechanism.loads:
        force, couple = _load(load, state.turns[input_name(0)].angle)
        yield AppliedForce(load.link, mechanism.points[load.at], state.points[load.at], force, couple)
    for spring in mechanism.springs:
        first, second = (state.points[point] for point in spring.points)
        span = second.position - first.position
        pull = spring.stiffness * span
        if spring.free_length or spring.damping:
            length = np.abs(span)
            if length.min() < COINCIDENT:
                raise GeoDesignError(f"The ends of {spring.name} meet, so its force has no direction. Move one end.")
            stretching = dot(span, second.velocity - first.velocity) / length
            pull = pull + (spring.damping * stretching - spring.stiffness * spring.free_length) * span / length
        for holder, point, force in zip(spring.links, spring.points, (pull, -pull), strict=True):
            yield AppliedForce(holder, mechanism.points[point], state.points[point], force, ZERO)


def _load(load: Load, angle: Array) -> tuple[Array, Array]:
    if not load.table:
        return np.asarray(load.force), np.asarray(load.torque)
    # A table covers whole turns: one that ends at 350° runs on to its first row at 360°.
    period, first = math.tau * turns_spanned(load), load.table[0]
    closing = [(first[0] + period, *first[1:])] if first[0] + period > load.table[-1][0] + PARALLEL else []
    angles, forces, torques = zip(*load.table, *closing, strict=True)
    within = angles[0] + (angle - angles[0]) % period
    return load.force + np.interp(within, angles, forces), load.torque + np.interp(within, angles, torques)
