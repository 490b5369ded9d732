"""Reads a lift table into a design, where it is kept."""

import math
from pathlib import Path

import numpy as np

from constructions.document.schema import Document
from constructions.expressions.units import ANGLE, LENGTH, Units
from constructions.tables import Column, TableError, read_table
from geodesign.cams.tables import lift_through
from geodesign.errors import NoSolution
from geodesign.geometry.vectors import Array

_ANGLE = Column("angle", ANGLE, "deg", ("cam angle", "theta", "θ", "phi", "input", "deg", "degrees"))
_LIFT = Column("lift", LENGTH, "mm", ("s", "y", "displacement", "rise", "travel", "position"), required=False)
_SWING = Column("swing", ANGLE, "deg", ("psi", "follower angle"), required=False)
_DENSE = 60
"""From this many rows on, the rounding of a table would show in the acceleration."""
_DECIMALS = 7
_ON_A_STEP = 1e-4
"""The fraction of a step by which a rounded number may miss it."""


def with_lift_table(document: Document, name: str, path: Path) -> tuple[Document, list[str]]:
    """With the file's rows as `[lifts.NAME]`. Also returns what the user should know."""
    table = read_table(path, [_ANGLE, _LIFT, _SWING])
    column = next((each for each in (_LIFT, _SWING) if each.name in table), None)
    if column is None:
        raise table.lacks(_LIFT)
    angles, lifts, units = table["angle"], table[column.name], Units(document.units)
    own = column.factor(table.unit(column.name))
    within = own * _last_digit(lifts / own) if len(lifts) >= _DENSE else 0.0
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
    return document.edited({("lifts", name): entry}), [*table.cautions, *[note] * bool(within)]


def _last_digit(values: Array) -> float:
    """The step to which they are rounded, or zero if they are not."""
    steps = (10.0**-decimals for decimals in range(_DECIMALS))
    return next((step for step in steps if np.abs(values / step - np.rint(values / step)).max() < _ON_A_STEP), 0.0)
