"""Positions, velocities and accelerations over the whole run of the drives."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.vectors import Array
from geodesign.mechanism.blocks import BLOCK, allocated_together, in_blocks, mapped
from geodesign.mechanism.course import Blocked, Course
from geodesign.mechanism.laws import LAWS
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.plan import make_plan
from geodesign.mechanism.state import NO_TURN, ZERO, State, Track, Turn, input_name
from geodesign.mechanism.sweep import Sweep
from geodesign.mechanism.travel import out_of_range

POSITIONS = 361
MOST_POSITIONS = 1_000_000
MOST_SAMPLES = 20_000_000
"""Positions times the number of points and links: about a gigabyte."""


class LinkMotion(NamedTuple):
    """The motion of a link's frame."""

    origin: Array
    angle: Array
    """From the fixed x axis, and continuous."""
    omega: Array
    alpha: Array


@dataclass(frozen=True)
class Motion:
    """Arrays with one entry for each position, at equal steps of time with both ends included."""

    mechanism: Mechanism
    time: Array
    inputs: tuple[Array, ...]
    """Each drive's angle from where it is drawn."""
    points: dict[str, Track]
    links: dict[str, LinkMotion]
    """The moving links."""
    state: State
    steady: State
    """The same positions, passed at the speeds of the sweep's course."""
    sweep: Sweep


def solve_motion(mechanism: Mechanism, positions: int = POSITIONS) -> Motion:
    """Raises `GeoDesignError` if the mechanism cannot make the motion that its drives ask for."""
    most = min(MOST_POSITIONS, MOST_SAMPLES // max(len(mechanism.points) + len(mechanism.links), 1))
    if not 2 <= positions <= most:
        raise GeoDesignError(f"Ask for 2 to {most:,} positions of this mechanism, not {positions:,}.")
    plan = make_plan(mechanism)
    course = Course.of(mechanism)
    time = np.linspace(0, course.end, positions)
    steady_time, pace = steady_clock(mechanism, course, time)
    try:
        sweep = Sweep(plan, course, steady_time if positions <= BLOCK and course.covered_by(steady_time) else None)
    except Blocked as blocked:
        raise out_of_range(plan, course, blocked.narrowly) from None
    steady = sweep.surveyed if sweep.surveyed.time is steady_time else in_blocks(sweep.at, steady_time)
    state = retimed(steady, time, pace)
    for track in state.points.values():
        if not np.isfinite(track.acceleration.sum()):
            raise GeoDesignError("The mechanism passes a position where its motion is not determined. Change a length.")

    def full(array: Array, kind: type = float) -> Array:
        return array if array.ndim else np.ndarray(positions, kind, np.array(array, kind), strides=(0,))

    points = {
        name: Track(*(full(array, complex) for array in state.points[name]))
        for name in mechanism.points
        if name in state.points
    }
    links = {}
    angles = allocated_together(positions, [float] * len(mechanism.moving_links))
    for link, angle in zip(mechanism.moving_links, angles, strict=True):
        turn = state.turns[link.name]
        np.add(turn.angle, mechanism.frames[link.name].angle, out=angle)
        links[link.name] = LinkMotion(points[link.points[0]].position, angle, full(turn.omega), full(turn.alpha))
    inputs = tuple(state.turns[input_name(index)].angle for index in range(len(mechanism.drives)))
    return Motion(mechanism, time, inputs, points, links, state, steady, sweep)


def steady_clock(mechanism: Mechanism, course: Course, time: Array) -> tuple[Array, tuple[Array, Array] | None]:
    """When the course passes the positions that the drives have at `time`, and that clock's two derivatives."""
    law = mechanism.drives[0].law
    if law == course.drives[0].law:
        return time, None
    travel, rate, push = LAWS[law](time / course.end)
    return travel * course.end, (rate, push / course.end)


def retimed(steady: State, time: Array, pace: tuple[Array, Array] | None) -> State:
    """The chain rule, from the course's clock to real time."""
    if pace is None:
        return steady
    rate, push = pace
    square = rate * rate

    def track(old: Track) -> Track:
        if old.velocity is ZERO:
            return old
        return Track(old.position, old.velocity * rate, old.acceleration * square + old.velocity * push)

    def turn(old: Turn) -> Turn:
        return (
            old
            if old is NO_TURN
            else Turn(old.angle, old.rotor, old.omega * rate, old.alpha * square + old.omega * push)
        )

    return mapped(steady, time, track, turn)
