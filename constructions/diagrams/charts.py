"""A chart: a plane of two numbers, drawn as a panel beside the figure. A rule returns one like any other value.

    @rule("real_bodies")
    def real_bodies(crank: Length) -> Chart:
        def least_inertia(length: Array, mass: Array) -> Array: ...      # of whole grids at once, in SI

        region = Region(least_inertia, "real bodies", empty="No real bodies. Shorten the crank.")
        return Chart("Where the bodies are real", Axis("coupler", 0, 0.5, LENGTH), Axis("m2", 0, 2, MASS), (region,))

In the recipe, `pick` ties two inputs to the chart. Their place gets a handle, and a click or drag sets them:

    draw.compute(bodies="real_bodies(crank)")                     # not computed again when only the pick moves
    draw.let("chart", "pick(bodies, coupler, m2)")

A layer's function is called only when the chart is drawn: on a fine grid, or a coarse one during a drag.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from constructions.expressions.units import PLAIN, Dimension
from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Array

FINE, COARSE = 300, 60
"""Samples along each axis, at rest and during a drag."""
_LEAST_SPARE = 1e-6
"""It gives an axis a length where the values are constant."""

Source: TypeAlias = Callable[[Array, Array], Array] | Array
"""A function of a row of x and a column of y, or a finished grid whose rows run from the lowest y to the highest."""


@dataclass(frozen=True)
class Axis:
    title: str
    """Without the unit, which is added."""
    low: float
    high: float
    """In SI units and radians, like every number of a chart."""
    dimension: Dimension = PLAIN

    def __post_init__(self) -> None:
        if not COINCIDENT * max(abs(self.low), 1.0) < self.high - self.low < np.inf:
            raise NoSolution(f"the axis of {self.title} has no length. Make its upper end greater than its lower.")

    @classmethod
    def spanning(cls, title: str, values: Array, dimension: Dimension = PLAIN, margin: float = 0.06) -> "Axis":
        """With room for all the values, and a share of their range to spare at each end."""
        low, high = float(np.nanmin(values)), float(np.nanmax(values))
        spare = max(margin * (high - low), _LEAST_SPARE * max(abs(low), 1.0))
        return cls(title, low - spare, high + spare, dimension)

    def share(self, value: float) -> float:
        return (value - self.low) / (self.high - self.low)

    def at(self, share: float) -> float:
        return self.low + share * (self.high - self.low)


@dataclass(frozen=True, eq=False)
class Sampled:
    source: Source
    label: str
    """For the legend."""
    empty: str = ""
    """Written across the chart if the values are zero nowhere on it; for a region, if they are positive nowhere."""
    _grids: dict[tuple[Axis, Axis, int], Array] = field(default_factory=dict, init=False, repr=False)

    def grid(self, x: Axis, y: Axis, count: int = FINE) -> Array:
        """At least `count` samples each way, NaN where there is no value."""
        if not callable(self.source):
            return self.source
        if (x, y, FINE) in self._grids:
            count = FINE
        if (x, y, count) not in self._grids:
            with np.errstate(all="ignore"):
                values = self.source(np.linspace(x.low, x.high, count), np.linspace(y.low, y.high, count)[:, None])
            self._grids[x, y, count] = np.broadcast_to(np.where(np.isfinite(values), values, np.nan), (count, count))
        return self._grids[x, y, count]


@dataclass(frozen=True, eq=False)
class Field(Sampled):
    """Shaded by its values, with numbered contours and a heavy one at zero, which `label` names."""

    dimension: Dimension = PLAIN
    missing: str = "no solution"
    """What NaN means, for the legend."""


@dataclass(frozen=True, eq=False)
class Region(Sampled):
    """Shaded where the values are above zero. Smooth values, such as the least of some margins, give a smooth edge."""


@dataclass(frozen=True, eq=False)
class ZeroContour(Sampled):
    """Only the line on which the values are zero, dashed."""


@dataclass(frozen=True, eq=False)
class Plot:
    """A line through the points x + iy. NaN lifts the pen."""

    points: Array
    label: str = ""
    dashed: bool = False


@dataclass(frozen=True)
class Mark:
    x: float
    y: float
    label: str = ""
    strong: bool = False


@dataclass(frozen=True)
class Side:
    """An arrow of a polygon of vectors, between two points x + iy."""

    tail: complex
    head: complex
    label: str = ""
    closing: bool = False
    """It is the one that the polygon finds."""


Layer: TypeAlias = Field | Region | ZeroContour | Plot | Mark | Side


@dataclass(frozen=True)
class Chart:
    title: str
    x: Axis
    y: Axis
    layers: tuple[Layer, ...] = ()
    """From the bottom up."""
    picked: tuple[float, float] | None = None
    """Where the handle is. The rule `pick` sets it."""
    note: str = ""
    """Written across the chart, unless a layer is empty and says why."""
    to_scale: bool = False
    """Both axes have one scale, so that angles are true."""
