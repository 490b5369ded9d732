"""The motor's curve as a table."""

from constructions.editing.grids.grid import CellError, Grid, GridEdit, Place, Rows
from constructions.expressions.units import SPEED, TORQUE
from constructions.running import RunningPlot
from constructions.tables import Column

_KEY = "motor", "curve"


class MotorGrid(Grid):
    MOST = 500
    OFFER = "Edit its torque curve…"

    title = "The motor's curve"
    hint = "Its torque at the crank, over the crank's speed. The rows are joined by straight lines."

    def _columns(self) -> tuple[Column, ...]:
        return (
            Column("speed", SPEED, "rpm", ("rpm", "n", "motor speed", "Drehzahl")),
            Column("torque", TORQUE, "N·m", ("T", "M", "moment", "motor torque", "Drehmoment")),
        )

    def _rows(self) -> Rows:
        return list(self.design.document.get(_KEY))

    def _written(self, rows: Rows, edited: Place | None = None) -> GridEdit:
        """A motor whose speeds do not rise is wrongly written, so the edit is refused."""
        speeds = [self.number(cells[0], row, 0) for row, cells in enumerate(rows)]
        for row, (before, speed) in enumerate(zip([-1.0, *speeds], speeds, strict=False)):
            if speed < 0 or speed <= before:
                message = "the speeds must rise from row to row, from zero or more."
                raise CellError(message, edited[0] if edited else row, 0)
        return GridEdit(self.design.document.edited({_KEY: rows}))

    def _plots(self) -> list[RunningPlot]:
        speeds, torques = self._numbers.T
        return [RunningPlot("Torque, N·m", speeds, "speed, rpm", {"torque": torques})]
