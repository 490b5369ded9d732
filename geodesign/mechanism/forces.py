"""What acts on the links from outside their joints: inertia, gravity, springs, dampers and loads."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Array, Point, dot
from geodesign.mechanism.model import Link, Load, Mechanism
from geodesign.mechanism.state import ZERO, State, Track, input_name


class Wrench(NamedTuple):
    """A force at the point of `link` that is drawn at `drawn` and follows `track`, and a couple."""

    link: str
    drawn: Point
    track: Track
    force: Array
    couple: Array


def inertia_wrench(mechanism: Mechanism, link: Link, state: State) -> Wrench:
    """d'Alembert's force and couple: this link's share of the shaking."""
    drawn = mechanism.frames[link.name].place(link.centre)
    centre = state.carried(link.name, drawn)
    return Wrench(
        link.name, drawn, centre, centre.acceleration * -link.mass, state.turns[link.name].alpha * -link.inertia
    )


def applied_wrenches(mechanism: Mechanism, state: State) -> Iterator[Wrench]:
    if mechanism.gravity:
        for link in mechanism.moving_links:
            drawn = mechanism.frames[link.name].place(link.centre)
            yield Wrench(
                link.name, drawn, state.carried(link.name, drawn), np.asarray(link.mass * mechanism.gravity), ZERO
            )
    for load in mechanism.loads:
        force, couple = _load(load, state.turns[input_name(0)].angle)
        yield Wrench(load.link, mechanism.points[load.at], state.points[load.at], force, couple)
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
            yield Wrench(holder, mechanism.points[point], state.points[point], force, ZERO)


def _load(load: Load, angle: Array) -> tuple[Array, Array]:
    if not load.table:
        return np.asarray(load.force), np.asarray(load.torque)
    angles, forces, torques = (np.array(column) for column in zip(*load.table, strict=True))
    # A table covers whole turns: one that ends at 350° runs on to its first row at 360°.
    period = 2 * np.pi * np.ceil((angles[-1] - angles[0]) / (2 * np.pi) - COINCIDENT)
    if angles[0] + period > angles[-1] + COINCIDENT:
        angles, forces, torques = (
            np.append(angles, angles[0] + period),
            np.append(forces, forces[0]),
            np.append(torques, torques[0]),
        )
    within = angles[0] + (angle - angles[0]) % period
    return load.force + np.interp(within, angles, forces), load.torque + np.interp(within, angles, torques)
