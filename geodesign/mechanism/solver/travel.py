"""How far the inputs can turn."""

import math
from collections.abc import Sequence
from dataclasses import replace

from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import SMALLEST_STEP
from geodesign.mechanism.laws import CONSTANT
from geodesign.mechanism.model import LinearDrive
from geodesign.mechanism.solver.course import Blocked, Course
from geodesign.mechanism.solver.plan import Plan
from geodesign.mechanism.solver.rounding import RoundedLoop, rounded_loops
from geodesign.mechanism.solver.sweep import Sweep

_ROUNDED = "If two lengths are meant to be equal, lock them, or give the points by expressions or with more digits."
_SHORTEN = "It meets a dead point there. Give the drive a sweep inside that range, or change the lengths."


class OutOfRange(GeoDesignError):
    """The input cannot turn as far as asked. It can go from `low` to `high`, in radians from where it is drawn.

    Those of a linear drive are in metres.
    """

    def __init__(self, message: str, low: float, high: float) -> None:
        super().__init__(message)
        self.low, self.high = low, high


def remedy_for(rounded: Sequence[RoundedLoop]) -> str:
    return f"The links {rounded[0]}" if rounded else _ROUNDED


def furthest(plan: Plan, course: Course) -> Sweep | None:
    """The sweep of as much of the course as the mechanism can follow, if it can move at all."""
    while course.end > 0:
        try:
            return Sweep(plan, course)
        except Blocked as blocked:
            course = replace(course, end=min(blocked.time, course.end) - SMALLEST_STEP * course.radian)
    return None


def both_ways(plan: Plan) -> tuple[Sweep | None, Sweep | None]:
    """Clockwise and counter-clockwise sweeps of a single input, at a radian a second, of a turn or more if it can.

    A linear drive goes at a metre a second, as far as its stroke or twice the mechanism's size.
    """
    drive = plan.mechanism.drives[0]
    extent = max(abs(drive.sweep), math.tau if drive.TURNS else 2 * plan.mechanism.size)
    back, forth = (replace(drive, sweep=way * extent, duration=extent, law=CONSTANT, profile=None) for way in (-1, 1))
    return furthest(plan, Course((back,), extent)), furthest(plan, Course((forth,), extent))


def out_of_range(plan: Plan, course: Course, narrowly: bool) -> OutOfRange:
    drives, rounded = plan.mechanism.drives, rounded_loops(plan.mechanism)
    if len(drives) > 1:
        sweep = furthest(plan, course)
        end = sweep.course.end if sweep else 0.0
        share = end / course.end
        reached = ", ".join(f"{drive.link} at {drive.worded(drive.sweep * share, '.2f')}" for drive in drives)
        where = reached if course.drives[0].law == course.drives[-1].law == CONSTANT else f"{end:.4g} s"
        low, high = sorted((0.0, drives[0].sweep * share))
        remedy = remedy_for(rounded) if rounded or narrowly else "Shorten the sweeps."
        if all(drive.TURNS for drive in drives):
            return OutOfRange(f"The inputs cannot turn as far as asked: they stop with {where}. {remedy}", low, high)
        where = where if where == reached else f"the time at {where}"
        return OutOfRange(f"The drives meet a dead point, and stop with {where}. Shorten their travel.", low, high)
    low, high = (sweep.course.end if sweep else 0.0 for sweep in both_ways(plan))
    if isinstance(drive := drives[0], LinearDrive):
        limit = high if drive.sweep > 0 else -low
        return OutOfRange(
            f"The drive of {drive.slider} cannot make a stroke of {drive.worded(drive.sweep, 'g')}: the mechanism "
            f"meets a dead point at {drive.worded(limit, 'z.2f')} from where it is drawn, and no thrust moves it "
            "further. Shorten the stroke, or change the lengths.",
            -low,
            high,
        )
    narrowly = narrowly or bool(rounded)
    return OutOfRange(
        f"{drives[0].link} cannot turn by {math.degrees(drives[0].sweep):g}°: it can only go from "
        f"{-math.degrees(low):z.2f}° to {math.degrees(high):.2f}° from where it is drawn. "
        + (f"It only just misses a change point there. {remedy_for(rounded)}" if narrowly else _SHORTEN),
        -low,
        high,
    )
