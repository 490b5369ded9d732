"""A measured input torque, stored in the design as a load on its crank."""

import math
from pathlib import Path

import numpy as np

from constructions.design import Design
from constructions.editing.holds import tidy
from constructions.errors import DesignError
from constructions.expressions.units import ANGLE, TORQUE
from constructions.methods.balancing.recipe import Balancing
from constructions.methods.recipe import Construction
from constructions.tables import Column, Table, TableError, read_table
from constructions.wording import digits, literal
from geodesign.balancing.cams.revolution import Revolution
from geodesign.geometry.vectors import Array

_COLUMNS = (
    Column("angle", ANGLE, "deg", ("theta", "input", "crank angle", "phi", "position")),
    Column("torque", TORQUE, "N·m", ("input torque", "moment", "tau", "T", "M")),
)
_FEWEST, _MOST = 8, 720
_SPEEDS = 0.001, 100_000
_SAME = math.radians(0.01)
_WIDEST_GAP = math.radians(46)
_UNCLOSED = 0.05
"""Of the torque's range, by which its values a turn apart may differ."""
_JUMP = 0.25, math.radians(0.25)
"""A change by this share of its range within this angle is a jump."""


def bare_shaft(rpm: float) -> Design:
    """A machine of which nothing is known but its speed. Negative is clockwise."""
    if not _SPEEDS[0] <= abs(rpm) <= _SPEEDS[1]:
        raise DesignError(f"The speed is from {_SPEEDS[0]:g} to {_SPEEDS[1]:g} rpm, and negative for clockwise.")
    draw = Construction("Measured torque")
    with draw.step("Place the shaft", "It turns about O, and is drawn at the table's angle 0."):
        pivot, mark = draw.point("O", 0, 0), draw.point("A", 30, 0)
        draw.add_link("ground", [pivot])
        shaft = draw.add_link("shaft", [pivot, mark], mass=1, centre=[0, 0])
        draw.add_drive(shaft, rpm=abs(rpm), sweep=math.copysign(360, rpm))
    return Design(draw.document())


def add_measured(draw: Balancing, turn: Revolution, crank: str, path: str) -> None:
    """What the links' own masses and loads account for is taken off, so that the whole comes to the table."""
    table = read_table(Path(path), _COLUMNS)
    angles, torques = one_turn(table, Path(path).name)
    # The table is in the direction of running, and a design is counter-clockwise.
    way = math.copysign(1, turn.speed)
    angles, torques = (way * angles + _SAME) % math.tau - _SAME, way * torques
    own = not turn.is_level(turn.torque)
    between = np.radians(np.arange(0, 360, 0.5)) if own else np.zeros(0)
    rows = np.unique(np.round(np.degrees(np.append(angles, between)), 2)) if own else np.sort(np.degrees(angles))
    loads = turn.torque(np.radians(rows)) - np.interp(np.radians(rows), angles, torques, period=math.tau)
    with draw.step(
        "Take the measured torque",
        f"{literal(Path(path).name)} has it from {digits(torques.min())} to {digits(torques.max())} N·m. "
        + ("What the links' masses and loads do not account for" if own else "It")
        + f" is stored as a load on {literal(crank)}. {literal(' '.join(table.cautions))}".rstrip(),
    ):
        cells = [[tidy(angle), 0, 0, tidy(load)] for angle, load in zip(rows.tolist(), loads.tolist(), strict=True)]
        draw.add_load("measured", link=crank, table=cells)


def one_turn(table: Table, name: str) -> tuple[Array, Array]:
    """Rising angles, without one that closes the turn, and their torques."""
    angles, torques = table["angle"], table["torque"]
    if len(angles) < _FEWEST:
        raise TableError(f"{name} has {len(angles)} rows. Give the torque at {_FEWEST} or more angles round one turn.")
    if (back := np.flatnonzero(np.diff(angles) < 0)).size:
        raise TableError(f"{name}, row {table.rows[back[0] + 1]}: the angle falls. Give one turn, in rising order.")
    swing, span = float(np.ptp(torques)), angles[-1] - angles[0]
    steps = np.abs(np.diff(torques))
    sudden = (steps > _JUMP[0] * swing) & (np.diff(angles) < _JUMP[1])
    if (jumps := np.flatnonzero(sudden | ((np.diff(angles) == 0) & (steps > 0)))).size:
        raise TableError(
            f"{name}, row {table.rows[jumps[0] + 1]}: the torque has a jump of {digits(steps[jumps[0]])} N·m at "
            f"{digits(math.degrees(angles[jumps[0]]))}°, which would put a corner on the cam. Spread it over a few "
            "degrees."
        )
    if span > math.tau + _SAME:
        raise TableError(
            f"{name} covers {digits(math.degrees(span))}°. Give one turn: average the turns if they agree."
        )
    gaps = np.diff(angles, append=angles[0] + math.tau)
    if gaps.max() > _WIDEST_GAP:
        raise TableError(
            f"{name} does not close the turn: it has nothing for the {digits(math.degrees(gaps.max()))}° after "
            f"{digits(math.degrees(angles[gaps.argmax()]))}°. Cover 360°, and name the unit if it is not degrees."
        )
    closes = gaps[-1] < _SAME
    # Without a closing row, the step back to the first may be as steep as the steepest other, and somewhat more.
    allowed = max(_UNCLOSED * swing, 2 * gaps[-1] * (steps / np.maximum(gaps[:-1], _SAME)).max())
    if abs(torques[-1] - torques[0]) > allowed:
        raise TableError(
            f"{name} does not close: it starts at {digits(torques[0])} N·m and ends at {digits(torques[-1])}, but "
            "after a turn the torque must be the same again."
        )
    if closes:
        torques = np.append((torques[0] + torques[-1]) / 2, torques[1:])
    kept = gaps >= _SAME if len(angles) <= _MOST + 1 else gaps > 0
    angles, torques = angles[kept], torques[kept]
    if len(angles) <= _MOST:
        return angles, torques
    bins = np.rint(angles / math.tau * _MOST).astype(int) % _MOST
    counts = np.bincount(bins)
    return np.flatnonzero(counts) * math.tau / _MOST, np.bincount(bins, torques)[counts > 0] / counts[counts > 0]
