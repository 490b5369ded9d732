"""A cam's lift as rows of angles and lifts, and the plots of any lift."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from constructions.design import Design
from constructions.editing.grids.grid import CellError, Grid, GridEdit, Place, Rows, rounded
from constructions.editing.lift_tables import LIFT_COLUMNS, with_lift_rows
from constructions.editing.rows import Row, SizeRow
from constructions.expressions.units import ANGLE, LENGTH
from constructions.running import RunningPlot
from constructions.tables import Column, Table
from constructions.wording import digits
from geodesign.cams.lifts import Lift
from geodesign.cams.tables import FEWEST_ROWS, MOST_ROWS
from geodesign.dynamics.motor import RPM
from geodesign.mechanism.model import Drive


def lift_plots(design: Design, name: str, lift: Lift) -> list[RunningPlot]:
    """Over time where a drive turns the cam `name` itself, and otherwise over the cam's angle."""
    key = design.graph.nodes[name].key
    shaft = design.document.get(key).link if key[0] == "cams" else None
    drives = (each for each in design.elements.values() if isinstance(each, Drive) and each.TURNS)
    speed = next((abs(each.sweep) / each.duration for each in drives if each.link == shaft), 0.0)
    dimension, (travel, velocity, acceleration, _) = ANGLE if lift.angular else LENGTH, lift.travel.at(lift.angles)
    size, per, at = (
        "rad" if lift.angular else "m",
        "s" if speed else "rad",
        f" at {digits(speed / RPM)} rpm" * bool(speed),
    )
    curves = {
        f"Lift, {design.units.symbol(dimension)}": (travel - travel.min()) / design.units.factor(dimension),
        f"Velocity{at}, {size}/{per}": velocity * (speed or 1),
        f"Acceleration{at}, {size}/{per}²": acceleration * (speed or 1) ** 2,
    }
    return [RunningPlot(title, np.degrees(lift.angles), "cam angle, °", {title: y}) for title, y in curves.items()]


@dataclass(frozen=True, eq=False)
class LiftRowsGrid(Grid):
    entry: str
    """Its name in `[lifts]`."""

    FEWEST, MOST = FEWEST_ROWS, MOST_ROWS
    OFFER = "Edit the lift table…"

    title = "The follower's lift"
    hint = "Over one turn of the cam. A smooth curve is laid through the rows."

    @property
    def settings(self) -> list[Row]:
        return [SizeRow("", "Smoothed within", ("lifts", self.entry, "within"), (self.columns[1].unit,))]

    def _columns(self) -> tuple[Column, ...]:
        angle, _, lift, swing = LIFT_COLUMNS
        angular = self.design.document.lifts[self.entry].angular
        return replace(angle, unit="°"), replace(swing, unit="°") if angular else replace(
            lift, unit=self.design.units.length
        )

    @property
    def _known_columns(self) -> Sequence[Column]:
        own = {column.name: column for column in self.columns}
        return [own.get(column.name, column) for column in LIFT_COLUMNS]

    def _rows(self) -> Rows:
        return [list(row) for row in self.design.document.lifts[self.entry].rows]

    def _check(self) -> None:
        """An angle may come twice, with one lift."""
        for row in np.flatnonzero(np.diff(self._numbers[:, 0]) < 0)[:1].tolist():
            raise CellError("the angle must be greater than that of the row before.", row + 1, 0)

    def _written(self, rows: Rows, edited: Place | None = None) -> GridEdit:
        """Its cells are numbers alone."""
        numbers = [[rounded(self.number(cell, row, at)) for at, cell in enumerate(own)] for row, own in enumerate(rows)]
        return GridEdit(self.design.document.edited({("lifts", self.entry, "rows"): numbers}))

    def _replaced(self, table: Table) -> GridEdit:
        document, notes = with_lift_rows(self.design.document, self.entry, replace(table, cautions=()))
        return GridEdit(document, " ".join(notes))

    def _plots(self) -> list[RunningPlot]:
        lift = self.design.values[f"lifts.{self.entry}"]
        return lift_plots(self.design, self.name, lift) if isinstance(lift, Lift) else []
