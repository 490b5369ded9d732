"""What is plotted of a record and of its balancing body, in the units that people read."""

from typing import NamedTuple

import numpy as np

from constructions.compensation.measured import MeasuredLoads, unit_of
from constructions.compensation.result import Compensation
from geodesign.geometry.series import Series
from geodesign.geometry.vectors import Array

_POINTS, _DOTS, _FEWEST_ORDERS = 721, 2500, 6
_EMPTY: Array = np.empty(0, complex)


class RecordPlot(NamedTuple):
    """Each point is x + iy."""

    title: str
    line: Array = _EMPTY
    dots: Array = _EMPTY
    bars: Array = _EMPTY
    unit: str = "°"
    """Of x."""


def _lines(measured: MeasuredLoads, titles: list[str], series: Series, scale: float = 1.0) -> list[RecordPlot]:
    angles = np.linspace(0, 360 * measured.turns, _POINTS)
    return [
        RecordPlot(title, angles + 1j * scale * row) for title, row in zip(titles, series.closed(_POINTS), strict=True)
    ]


def _titles(measured: MeasuredLoads) -> list[str]:
    return [f"{name}, {unit_of(name)}" for name in measured.channels]


def fit_graphs(measured: MeasuredLoads) -> list[RecordPlot]:
    loads = measured.loads
    some = np.random.default_rng(0).permutation(len(loads.phases))[:_DOTS]
    dots = np.degrees(loads.phases[some]) * measured.turns + 1j * loads.readings[:, some]
    lines = _lines(measured, _titles(measured), loads.series)
    return [graph._replace(dots=own) for graph, own in zip(lines, dots, strict=True)]


def harmonic_graphs(measured: MeasuredLoads) -> list[RecordPlot]:
    sizes = np.abs(measured.loads.series.coefficients[:, 1:])
    sizes = np.pad(sizes, ((0, 0), (0, max(_FEWEST_ORDERS - sizes.shape[1], 0))))
    orders = np.arange(1, sizes.shape[1] + 1) / measured.turns
    return [
        RecordPlot(title, bars=orders + 1j * row, unit="") for title, row in zip(_titles(measured), sizes, strict=True)
    ]


def motion_graphs(result: Compensation) -> list[RecordPlot]:
    titles = [f"{axis}, {'mm' if axis in 'xyz' else 'mrad'}" for axis in result.axes]
    graphs = _lines(result.measured, titles, result.motion.pose, 1e3)
    return graphs[-1:] if result.mass is None else graphs


def actuator_graphs(result: Compensation) -> list[RecordPlot]:
    if not result.drives:
        return []
    numbers, (strokes, forces) = range(1, len(result.actuators) + 1), result.drives
    return [
        *_lines(result.measured, [f"stroke {number}, mm" for number in numbers], strokes, 1e3),
        *_lines(result.measured, [f"force {number}, N" for number in numbers], forces),
    ]
