"""Values that are there to be drawn beside or over a figure: charts, areas, and the stations of a cam."""

from constructions.diagrams.areas import Area
from constructions.diagrams.cam_inversion import Stations
from constructions.diagrams.charts import (
    COARSE,
    FINE,
    Axis,
    Chart,
    Field,
    Mark,
    Plot,
    Region,
    Sampled,
    Side,
    ZeroContour,
)

__all__ = [
    "COARSE",
    "FINE",
    "Area",
    "Axis",
    "Chart",
    "Field",
    "Mark",
    "Plot",
    "Region",
    "Sampled",
    "Side",
    "Stations",
    "ZeroContour",
]
