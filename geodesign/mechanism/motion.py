"""Positions, velocities and accelerations over the whole run of the drives."""

import cmath
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from geodesign.arguments import is_whole, require
from geodesign.errors import GeoDesignError
from geodesign.geometry.vectors import Array
from geodesign.mechanism.laws import LAWS
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.solver.blocks import BLOCK, in_blocks, mapped
from geodesign.mechanism.solver.course import Blocked, Course
from geodesign.mechanism.solver.plan import make_plan
from geodesign.mechanism.solver.singularities import singularity_warnings
from geodesign.mechanism.solver.sweep import Sweep
from geodesign.mechanism.solver.travel import out_of_range
from geodesign.mechanism.state import NO_TURN, ZERO, State, Track, Turn, input_name
from geodesign.mechanism.validation import check_bodies

POSITIONS = 361
MOST_POSITIONS = 1_000_000
MOST_SAMPLES = 20_000_000
"""Positions times the number of points and links: about a gigabyte."""


class LinkMotion(NamedTuple):
    """The motion of a link's frame: arrays with an entry for each position, counter-clockwise positive."""

    origin: Array
    """Complex, in metres."""
    angle: Array
    """In radians from the fixed x axis, and continuous."""
    omega: Array
    """In rad/s."""
    alpha: Array
    """In rad/s²."""


@dataclass(frozen=True)
class Motion:
    """Arrays with one entry for each position, at equal steps of time with both ends included."""

    mechanism: Mechanism
    time: Array
    """In seconds, from 0."""
    inputs: tuple[Array, ...]
    """Each drive's angle from where it is drawn, in radians. A linear drive's travel, in metres."""
    points: dict[str, Track]
    """Each point that a link holds, by its name."""
    links: dict[str, LinkMotion]
    """The moving links, by their names."""
    state: State = field(repr=False)
    """This and the next two are the solver's own, and no part of the public interface."""
    steady: State = field(repr=False)
    """The same positions, passed at the speeds of the sweep's course."""
    sweep: Sweep = field(repr=False)


def solve_motion(mechanism: Mechanism, positions: int = POSITIONS) -> Motion:
    """The motion over the whole run of the drives, at `positions` equal steps of time with both ends included.

    Raises `GeoDesignError` if the mechanism makes no sense, or cannot make the motion that its drives ask for.
    """
    plan = make_plan(mechanism)
    most = min(MOST_POSITIONS, MOST_SAMPLES // (len(mechanism.points) + len(mechanism.links)))
    if not is_whole(positions):
        raise GeoDesignError(f"Ask for a whole number of positions, not {positions!r}.")
    if not 2 <= positions <= most:
        raise GeoDesignError(f"Ask for 2 to {most:,} positions of this mechanism, not {positions:,}.")
    course = Course.of(mechanism)
    time = np.arange(positions, dtype=float) * (course.end / (positions - 1))
    time[-1] = course.end
    steady_time, pace = steady_clock(mechanism, course, time)
    try:
        sweep = Sweep(plan, course, steady_time if positions <= BLOCK and course.covered_by(steady_time) else None)
    except Blocked as blocked:
        raise out_of_range(plan, course, blocked.narrowly) from None
    steady = sweep.surveyed if sweep.surveyed.time is steady_time else in_blocks(sweep.at, steady_time)
    state = retimed(steady, time, pace)
    for track in state.points.values():
        if track.acceleration is not ZERO and not cmath.isfinite(np.add.reduce(track.acceleration, None)):
            raise GeoDesignError("The mechanism passes a position where its motion is not determined. Change a length.")

    def full(array: Array, kind: type = float) -> Array:
        return array if array.ndim else np.ndarray(positions, kind, np.array(array, kind), 0, (0,))

    points, links = {}, {}
    for name in mechanism.points:
        if name in state.points:
            position, velocity, acceleration = track = state.points[name]
            still = not (position.ndim and velocity.ndim and acceleration.ndim)
            points[name] = Track(*[full(array, complex) for array in track]) if still else track
    angles = np.empty((len(mechanism.moving_links), positions))
    for link, angle in zip(mechanism.moving_links, angles, strict=True):
        turn = state.turns[link.name]
        np.add(turn.angle, mechanism.frames[link.name].angle, out=angle)
        links[link.name] = LinkMotion(points[link.points[0]].position, angle, full(turn.omega), full(turn.alpha))
    inputs = tuple(state.turns[input_name(index)].angle for index in range(len(mechanism.drives)))
    return Motion(mechanism, time, inputs, points, links, state, steady, sweep)


def motion_warnings(motion: Motion) -> tuple[str, ...]:
    """Of change points, redundant constraints, and loads that the sweep does not suit."""
    mechanism = motion.mechanism
    own = (warning for element in mechanism.force_elements for warning in element.warnings(mechanism))
    return (*singularity_warnings(motion.sweep), *own)


def check_motion_of(mechanism: Mechanism, motion: Motion) -> None:
    """`mechanism` may differ from the one that was solved in its masses, springs, loads and gravity."""
    require(motion, Motion)
    if mechanism is motion.mechanism:
        return
    check_bodies(mechanism)
    if _drawing(mechanism) != _drawing(motion.mechanism):
        raise GeoDesignError("That motion is of a mechanism with other points, links or drives. Solve this one's.")


def _drawing(mechanism: Mechanism) -> tuple[object, ...]:
    links = {link.name: tuple(link.points) for link in mechanism.links}
    drives = [(drive.TURNS, drive.link, drive.on, drive.sweep, drive.duration, drive.law) for drive in mechanism.drives]
    return mechanism.points, links, drives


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
        if old is NO_TURN:
            return old
        return Turn(old.angle, old.rotor, old.omega * rate, old.alpha * square + old.omega * push)

    return mapped(steady, time, track, turn)
