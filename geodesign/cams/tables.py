"""A smooth lift through a table of angles and lifts."""

import math
from collections.abc import Callable

import numpy as np

from geodesign.cams.lifts import Lift
from geodesign.errors import NoSolution
from geodesign.geometry.periodic import PeriodicSpline
from geodesign.geometry.tolerances import PARALLEL, TABLE_ANGLE, TABLE_CLOSES, TABLE_JUMP
from geodesign.geometry.vectors import Array

FEWEST_ROWS, MOST_ROWS = 8, 7201
_ABRUPT = 3.0
"""How many times more than the steps beside it a step must stand out to be a jump."""
_STIFFEST = 9.0
"""The logarithm of the greatest weight of smoothness against fit."""


def lift_through(angles: Array, lifts: Array, within: float = 0.0, angular: bool = False) -> Lift:
    """The smoothest that is found to pass `within` each row. The row a turn after the first may be left out."""

    def size(lift: float) -> str:
        return f"{math.degrees(lift):z.6g}°" if angular else f"{lift * 1e3:z.6g} mm"

    if not FEWEST_ROWS <= len(angles) <= MOST_ROWS:
        raise NoSolution(f"the table needs {FEWEST_ROWS} to {MOST_ROWS:,} rows, not {len(angles):,}.")
    if within < 0:
        raise NoSolution("the table cannot be smoothed within less than zero.")
    angles, lifts = _one_turn(angles, lifts, max(within, TABLE_CLOSES * float(np.ptp(lifts))), size)
    steps = np.diff(angles, append=angles[0] + math.tau)
    if (row := _jump(steps, lifts, within)) is not None:
        before, after = size(lifts[row]), size(lifts[(row + 1) % len(lifts)])
        if row == len(lifts) - 1:
            raise NoSolution(f"the table does not close: it ends at {before} and begins at {after}. {_END_THERE}")
        raise NoSolution(
            f"the table has a jump: the lift goes from {before} to {after} between {_degrees(angles[row])} and "
            f"{_degrees(angles[row + 1])}. {_SPREAD}"
        )
    lifts = _smoothed(angles, lifts, within) if within else lifts
    even = abs(angles[0]) < PARALLEL and np.ptp(steps) < PARALLEL
    return Lift(PeriodicSpline(lifts, angles=None if even else angles), angular)


_END_THERE = "The follower must end the turn where it began."
_SPREAD = "Correct the row, or spread the step over more of the turn."


def _degrees(angle: float) -> str:
    return f"{math.degrees(angle):z.6g}°"


def _one_turn(angles: Array, lifts: Array, slack: float, size: Callable[[float], str]) -> tuple[Array, Array]:
    """Without repeated rows, and without one that repeats the first a turn later."""
    steps = np.diff(angles)
    for row in np.flatnonzero(steps < TABLE_ANGLE):
        if steps[row] < -TABLE_ANGLE:
            raise NoSolution(
                f"the table's angles must rise, but {_degrees(angles[row + 1])} follows {_degrees(angles[row])}."
            )
        if abs(lifts[row + 1] - lifts[row]) > slack:
            both = f"{size(lifts[row])} and {size(lifts[row + 1])}"
            raise NoSolution(f"the table has a jump: at {_degrees(angles[row])} the lift is both {both}. {_SPREAD}")
    kept = np.append(True, steps >= TABLE_ANGLE)
    angles, lifts, gap = angles[kept], lifts[kept], math.tau + angles[0] - angles[-1]
    if not -TABLE_ANGLE < gap < 2 * steps.max() + TABLE_ANGLE:
        raise NoSolution(
            f"the table does not close: it runs from {_degrees(angles[0])} to {_degrees(angles[-1])}. "
            "Give it exactly one turn of the cam."
        )
    if gap > TABLE_ANGLE:
        return angles, lifts
    if abs(lifts[-1] - lifts[0]) > slack:
        raise NoSolution(
            f"the table does not close: it ends at {size(lifts[-1])} and begins at {size(lifts[0])}. {_END_THERE}"
        )
    return angles[:-1], lifts[:-1]


def _jump(steps: Array, lifts: Array, within: float) -> int | None:
    """The row after which the slope stands out from both its neighbours far more than they do from theirs."""
    slopes = np.diff(lifts, append=lifts[0]) / steps
    far_back, back, on, far_on = (np.roll(slopes, shift) for shift in (2, 1, -1, -2))
    excess = np.abs(slopes - np.median([back, slopes, on], axis=0)) * steps
    usual = np.minimum(np.abs(back - far_back), np.abs(far_on - on)) * steps
    beyond = excess - _ABRUPT * usual - max(4 * within, TABLE_JUMP * float(np.ptp(lifts)))
    return int(np.argmax(beyond)) if beyond.max() > 0 else None


def _smoothed(angles: Array, lifts: Array, within: float) -> Array:
    """Whittaker's smoother on the jerk, with the greatest weight that keeps to every row."""
    from scipy import sparse
    from scipy.sparse.linalg import spsolve

    count = len(angles)
    places, same = angles * (count / math.tau), sparse.eye_array(count, format="csc")
    forward, jerk = sparse.eye_array(count, k=1) + sparse.eye_array(count, k=1 - count) - same, same
    for order in (1, 2, 3):
        jerk = sparse.diags_array(order / ((np.roll(places, -order) - places) % count)) @ forward @ jerk
    best, roughness, (low, high) = lifts, jerk.T @ jerk, (-3.0, _STIFFEST)
    for _ in range(8):
        weight = (low + high) / 2
        trial = spsolve((same + 10**weight * roughness).tocsc(), lifts)
        best, low, high = (trial, weight, high) if np.abs(trial - lifts).max() <= within else (best, low, weight)
    return best
