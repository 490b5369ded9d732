"""The changes that a user makes by hand. Each takes a design and gives a new document."""

from constructions.editing.building import is_to_be_sized
from constructions.editing.chart_picks import picked, picked_keys
from constructions.editing.deleting import deleted
from constructions.editing.dragging import can_move, can_move_moment_point, can_turn, moved, turned, with_moment_point
from constructions.editing.exactness import made_exact
from constructions.editing.forms import rows_for, rows_of, with_value
from constructions.editing.grids import CellError, Grid, GridEdit, grid_of
from constructions.editing.history import History
from constructions.editing.holds import lock_between, tidy
from constructions.editing.housing import with_housing
from constructions.editing.importing import pins_of, with_shape
from constructions.editing.removing import also_gone, without_last_method
from constructions.editing.rows import GridRow, LengthRow, NameRow, Row, TextRow
from constructions.editing.running import with_frame, with_motor, with_usual_friction, without_tables
from constructions.editing.steps import brought_back, described, joined, put_away
from constructions.graph.graph import Haste

__all__ = [
    "CellError",
    "Grid",
    "GridEdit",
    "GridRow",
    "Haste",
    "History",
    "LengthRow",
    "NameRow",
    "Row",
    "TextRow",
    "also_gone",
    "brought_back",
    "can_move",
    "can_move_moment_point",
    "can_turn",
    "deleted",
    "described",
    "grid_of",
    "is_to_be_sized",
    "joined",
    "lock_between",
    "made_exact",
    "moved",
    "picked",
    "picked_keys",
    "pins_of",
    "put_away",
    "rows_for",
    "rows_of",
    "tidy",
    "turned",
    "with_frame",
    "with_housing",
    "with_moment_point",
    "with_motor",
    "with_shape",
    "with_usual_friction",
    "with_value",
    "without_last_method",
    "without_tables",
]
