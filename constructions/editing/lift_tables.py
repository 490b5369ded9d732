"""Reads a lift table into a design, where it is kept."""

import math
from pathlib import Path

import numpy as np

from constructions.document.schema import Document
from constructions.expressions.units import ANGLE, LENGTH, Units
from constructions.tables import Column, Table, TableError, read_table
from geodesign.cams.tables import FEWEST_ROWS, lift_through
from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import TABLE_ANGLE, TABLE_CLOSES
from geodesign.geometry.vectors import Array

_ANGLE = Column("angle", ANGLE, "deg", ("cam angle", "theta", "θ", "phi", "input", "deg", "degrees"), required=False)
_CRANK = Column(
    "crank angle",
    ANGLE,
    "deg",
    ("crank", "crankshaft angle", "crank degrees", "CA", "Kurbelwinkel"),
    required=False,
    unless="angle",
)
_LIFT = Column("lift", LENGTH, "mm", ("s", "y", "displacement", "rise", "travel", "position"), required=False)
_SWING = Column("swing", ANGLE, "deg", ("psi", "follower angle"), required=False)
LIFT_COLUMNS = _ANGLE, _CRANK, _LIFT, _SWING
_DENSE = 60
"""From this many rows on, the rounding of a table would show in the acceleration."""
_AT_REST = 0.02
"""Of the lift, by which a lobe's first and last steps may rise."""
_MOST_FILLED = 720
_DECIMALS = 7
_ON_A_STEP = 1e-4
"""The fraction of a step by which a rounded number may miss it."""


def with_lift_table(document: Document, name: str, path: Path) -> tuple[Document, list[str]]:
    """With the file's rows as `[lifts.NAME]`. Also returns what the user should know."""
    return with_lift_rows(document, name, read_table(path, LIFT_COLUMNS))


def with_lift_rows(document: Document, name: str, table: Table) -> tuple[Document, list[str]]:
    """The same for a table that has been read, with some of the `LIFT_COLUMNS`."""
    column = next((each for each in (_LIFT, _SWING) if each.name in table), None)
    if not (_ANGLE.name in table or _CRANK.name in table):
        raise table.lacks(_ANGLE)
    if column is None:
        raise table.lacks(_LIFT)
    (angles, geared), lifts, units = _cam_angles(table), table[column.name], Units(document.units)
    own = column.factor(table.unit(column.name))
    within = own * _last_digit(lifts / own) if len(lifts) >= _DENSE else 0.0
    angles, lifts, filled = _with_dwell(angles, lifts)
    try:
        lift_through(angles, lifts, within, column is _SWING)
    except NoSolution as reason:
        raise TableError(f"{table.name}: {reason}") from None

    def written(values: Array, unit: float) -> list[float]:
        return [float(f"{value:.12g}") for value in values / unit]

    unit = units.factor(column.dimension)
    [smoothing] = written(np.array([within]), unit)
    rows = [list(row) for row in zip(written(angles, math.radians(1)), written(lifts, unit), strict=True)]
    entry = {"rows": rows, "within": smoothing} | ({"angular": True} if column is _SWING else {})
    note = f"The lift is smoothed within {smoothing:g} {units.symbol(column.dimension)}, the table's last digit."
    return document.edited({("lifts", name): entry}), [*table.cautions, *geared, *filled, *[note] * bool(within)]


def _cam_angles(table: Table) -> tuple[Array, list[str]]:
    """A valve's lift is given over the crank's angle, which in a four-stroke engine turns twice as fast."""
    angles = table[_ANGLE.name if _ANGLE.name in table else _CRANK.name]
    span, step = float(np.ptp(angles)), float(np.abs(np.diff(angles)).max(initial=0))
    two_turns = math.tau + step < span < 2 * math.tau + TABLE_ANGLE
    if _ANGLE.name in table:
        if two_turns and span + 2 * step > 2 * math.tau:
            raise TableError(
                f"{table.name}: the table does not close: it runs over two turns. If those are the crank's, head the "
                "column 'crank angle'. If not, give it exactly one turn of the cam."
            )
        return angles, []
    if two_turns:
        return angles / 2, [
            "The angles are the crank's, over more than a turn, so the cam was taken to turn half as fast."
        ]
    if span + 2 * step < math.tau:
        raise TableError(
            f"{table.name}: its angles are the crank's and cover less than a turn, so it is not clear how fast the cam "
            "turns. Give the whole cycle, or the cam's own angles under the heading 'cam angle'."
        )
    return angles, ["The angles are the crank's, over one turn, so the cam was taken to turn as fast as the crank."]


def _with_dwell(angles: Array, lifts: Array) -> tuple[Array, Array, list[str]]:
    """A table of the lobe alone begins and ends on the base circle, where the follower then dwells."""
    steps = np.diff(angles)
    if len(angles) < FEWEST_ROWS or steps.min() < 0 or not (height := np.ptp(lifts)):
        return angles, lifts, []
    gap, flat = math.tau + angles[0] - angles[-1], _AT_REST * height
    at_rest = max(abs(lifts[1] - lifts[0]), abs(lifts[-1] - lifts[-2]), lifts[0] - lifts.min()) <= flat
    if gap < 2 * steps.max() + TABLE_ANGLE or abs(lifts[-1] - lifts[0]) > TABLE_CLOSES * height or not at_rest:
        return angles, lifts, []
    count = min(round(gap / float(np.median(steps[steps > 0]))), _MOST_FILLED)
    rest = np.linspace(angles[-1], angles[0] + math.tau, count + 1)[1:-1]
    ends = " to ".join(f"{math.degrees(angle):z.6g}°" for angle in (angles[0], angles[-1]))
    note = f"The table has the lobe alone, from {ends}. The rest of the turn was taken to be a dwell."
    return np.append(angles, rest), np.append(lifts, np.full(len(rest), lifts[0])), [note]


def _last_digit(values: Array) -> float:
    """The step to which they are rounded, or zero if they are not."""
    steps = (10.0**-decimals for decimals in range(_DECIMALS))
    return next((step for step in steps if np.abs(values / step - np.rint(values / step)).max() < _ON_A_STEP), 0.0)
