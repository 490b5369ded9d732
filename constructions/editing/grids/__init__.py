"""The tables of a design, as they are edited cell by cell. A window only has to show a `Grid`."""

from constructions.design import Design
from constructions.editing.grids.cams import cam_grid
from constructions.editing.grids.grid import Cell, CellError, Grid, GridEdit
from constructions.editing.grids.loads import load_grid, with_slider_load
from constructions.editing.grids.motor import MotorGrid
from constructions.graph.running_nodes import RUNNING

__all__ = ["Cell", "CellError", "Grid", "GridEdit", "grid_of", "with_slider_load"]


def grid_of(design: Design, name: str) -> Grid | None:
    """The table of a load, of the motor, or of a cam or anything else that follows from a lift."""
    if name not in design.graph.nodes:
        return None
    if name == RUNNING["motor"]:
        return MotorGrid(design, name)
    return load_grid(design, name) if design.graph.nodes[name].key[:1] == ("loads",) else cam_grid(design, name)
