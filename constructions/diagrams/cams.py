"""Charts over one turn of a cam."""

import math
from collections.abc import Sequence

import numpy as np

from constructions.diagrams.charts import Axis, Chart, Layer, Plot
from constructions.expressions.units import ANGLE, PLAIN, Dimension
from geodesign.geometry.vectors import Array

_TURN = Axis("cam angle", 0.0, math.tau, ANGLE)
_MARGIN = 0.12
"""Of the values' range, above and below them."""


def over_a_turn(
    title: str,
    name: str,
    angles: Array,
    values: Array,
    dimension: Dimension = PLAIN,
    limits: Sequence[float] = (),
    limit: str = "",
    more: Sequence[Layer] = (),
) -> Chart:
    """`limits` are drawn as dashed lines, which `limit` names."""
    shown = np.append(values[np.isfinite(values)], [0.0, *limits])
    layers: list[Layer] = [Plot(angles + 1j * values)]
    if limits:
        ends = np.array([[1j * level, math.tau + 1j * level, np.nan] for level in limits]).ravel()
        layers.append(Plot(ends, limit, dashed=True))
    return Chart(title, _TURN, Axis.spanning(name, shown, dimension, _MARGIN), (*layers, *more))
