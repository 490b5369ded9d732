"""Adding to a chart. The charts themselves come from the rules of each method."""

from dataclasses import replace

from constructions.diagrams.charts import Chart, Mark
from constructions.expressions.units import Quantity, Units
from constructions.rules.registry import rule


def _place(chart: Chart, x: Quantity, y: Quantity, units: Units) -> tuple[float, float]:
    return units.si(x, chart.x.dimension), units.si(y, chart.y.dimension)


@rule("pick")
def pick(chart: Chart, x: Quantity, y: Quantity, *, units: Units) -> Chart:
    """Puts a handle there. A click on the chart sets x and y, if each is an input or a coordinate of one."""
    return replace(chart, picked=_place(chart, x, y, units))


@rule("mark")
def mark(chart: Chart, x: Quantity, y: Quantity, label: str = "", *, units: Units) -> Chart:
    return replace(chart, layers=(*chart.layers, Mark(*_place(chart, x, y, units), label, strong=True)))
