"""What a controller needs: a body's motion and its actuators' strokes and forces, over one cycle."""

from collections.abc import Mapping

import numpy as np

from constructions.arguments import as_whole
from constructions.document.spreadsheets import csv_text
from geodesign.errors import GeoDesignError
from geodesign.geometry.vectors import Array

MOST_SET_POINTS = 100_000
POSE_NAMES = {3: ("x", "y", "angle"), 6: ("x", "y", "z", "rx", "ry", "rz")}
_PACES = {3: ("vx", "vy", "omega"), 6: ("vx", "vy", "vz", "vrx", "vry", "vrz")}
_PUSHES = {3: ("ax", "ay", "alpha"), 6: ("ax", "ay", "az", "arx", "ary", "arz")}


def checked_count(positions: int) -> int:
    if not 2 <= as_whole(positions, "The count of set points is a whole number") <= MOST_SET_POINTS:
        raise GeoDesignError(f"Ask for 2 to {MOST_SET_POINTS:,} set points, not {positions:,}.")
    return int(positions)


def motion_columns(pose: Array, pace: Array, push: Array) -> dict[str, Array]:
    names = (*POSE_NAMES[len(pose)], *_PACES[len(pose)], *_PUSHES[len(pose)])
    return dict(zip(names, (*pose, *pace, *push), strict=True))


def actuator_columns(strokes: Array, forces: Array) -> dict[str, Array]:
    kinds = (("stroke", strokes), ("force", forces))
    return {f"{kind}{number}": row for kind, rows in kinds for number, row in enumerate(rows, 1)}


def as_csv(columns: Mapping[str, Array]) -> str:
    return csv_text([list(columns), *(np.column_stack(list(columns.values())) + 0.0).tolist()])
