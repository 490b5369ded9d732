"""What a user must know of the change points that a sweep passes, and of redundant constraints."""

from collections.abc import Sequence

import numpy as np

from geodesign.geometry.tolerances import AT_CHANGE_POINT
from geodesign.mechanism.solver.course import Course
from geodesign.mechanism.solver.freedoms import is_singular
from geodesign.mechanism.solver.sweep import Sweep
from geodesign.mechanism.solver.travel import remedy_for

_MOST_NAMED = 8


def singularity_warnings(sweep: Sweep) -> list[str]:
    course, plan, warnings = sweep.course, sweep.plan, []
    slack = AT_CHANGE_POINT * course.radian
    instants = [instant for instant in sweep.change_points if -slack <= instant <= course.end + slack]
    if plan.redundant:
        warnings.append(
            "The mechanism has redundant constraints, so some joint forces are not determined: "
            "they depend on stiffness and fit."
        )
        if instants:
            # A redundant link may be there just to carry a dyad through.
            free = is_singular(plan.mechanism, plan.constraints(), sweep.at(np.array(instants)))
            instants = np.array(instants)[free].tolist()
    if instants:
        warnings.append(
            f"It passes a change point at {_angles(course, instants)} of input. "
            "Joint forces can be unbounded there, and the real mechanism can go over into its other mode."
        )
    near_misses, rounded = sweep.near_misses, sweep.rounded
    if near_misses or rounded:
        where = f" at {_angles(course, near_misses)} of input" if near_misses else ""
        warnings.append(
            f"It only just misses a change point{where}, and swings over in place of passing it. The loads there are "
            f"very high, and can fall between two positions. {remedy_for(rounded)}"
        )
    return warnings


def _angles(course: Course, instants: Sequence[float]) -> str:
    drive = course.drives[0]
    angles = list(dict.fromkeys(drive.worded(angle, "z.2f") for angle in drive.turn(np.array(instants)).angle))
    return ", ".join(angles[:_MOST_NAMED]) + (", …" if len(angles) > _MOST_NAMED else "")
