"""A candidate and the limits in words and as JSON, for the command line and the window alike."""

import math
from typing import Any

from constructions.compensation import numbers_in
from constructions.synthesis.candidate import TOOL, Candidate
from constructions.synthesis.task import MotionTask, TaskKind
from constructions.wording import digits
from geodesign.synthesis.limits import Box

FIGURE_HEADINGS = ("error", "mass", "torque", "size", "transmission", "balanced")
_BALANCED = {"full": "force and moment", "force": "force alone", "none": "no"}
_FINEST = 1e-4
"""In mm or degrees: a miss below this is the rounding of the design's numbers."""


def figures_of(candidate: Candidate, task: MotionTask) -> tuple[str, ...]:
    """Under `FIGURE_HEADINGS`. The error is the greatest miss, and the torque the drive's peak."""
    angular, least = task.kind is TaskKind.FUNCTION, candidate.transmission
    factor, unit = (math.degrees(1), "°") if angular else (1e3, " mm")
    error = f"{digits(candidate.error * factor, 2) if candidate.error * factor >= _FINEST else 0}{unit}"
    if candidate.misses and candidate.error * factor >= _FINEST:
        error += f", rms {digits(factor * math.hypot(*candidate.misses) / math.sqrt(len(candidate.misses)), 2)}"
    return (
        error,
        f"{digits(candidate.mass, 3)} kg",
        f"{digits(candidate.torque, 3)} N·m",
        " × ".join(f"{side * 1e3:.0f}" for side in candidate.room.size) + " mm",
        "no dyad" if least is None else f"≥ {math.floor(math.degrees(least) + _FINEST)}°",
        _BALANCED[candidate.balance],
    )


def candidate_json(candidate: Candidate) -> dict[str, Any]:
    """In SI units and radians."""
    room = candidate.room
    return {
        "family": candidate.family,
        "link": candidate.link,
        "point": TOOL,
        "error": candidate.error,
        "misses": list(candidate.misses),
        "mass": candidate.mass,
        "torque": candidate.torque,
        "size": list(room.size),
        "room": [room.left, room.bottom, room.right, room.top],
        "pivots": [[pivot.real, pivot.imag] for pivot in candidate.fixed_pivots.tolist()],
        "transmission": candidate.transmission,
        "balance": candidate.balance,
        "notes": list(candidate.notes),
    }


def box_in(text: str) -> Box:
    """Two opposite corners in mm, or one point."""
    found = numbers_in(text, (2, 4), "two opposite corners in mm as X,Y,X,Y, or one place as X,Y")
    return Box.round([complex(x, y) / 1e3 for x, y in zip(found[::2], found[1::2], strict=True)])


def box_text(box: Box) -> str:
    sides = (box.left, box.bottom, box.right, box.top)[: 4 if any(box.size) else 2]
    return ", ".join(digits(round(side * 1e3, 6), 9) for side in sides)
