"""A quantity of the catalogue against another, with what is said of it: for the window, for files and for scripts."""

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from constructions.analysis.analysis import Analysis
from constructions.analysis.quantities import Plottable, catalogue, labelled, named
from constructions.analysis.quantities.machine import COUPLE, FORCE, INPUT, MOMENT, TIME, input_of, time_of
from constructions.analysis.run import Run
from constructions.arguments import as_instance
from constructions.design import Design
from constructions.wording import digits
from geodesign.errors import GeoDesignError
from geodesign.geometry.vectors import Array
from geodesign.mechanism.laws import CONSTANT
from geodesign.parts.pieces import keeps_height

NOISE = 1e-6
"""In a quantity's own unit: a curve that stays below this is shown as the zero that it is."""
_SIGNIFICANT = 10
"""Digits in a table."""


class Extreme(NamedTuple):
    position: int
    x: float
    value: float


@dataclass(frozen=True, eq=False)
class Plotted:
    """Arrays with an entry for each position, in the units of the titles. They are NaN where there is no value."""

    quantity: Plottable
    against: Plottable | None
    """None for a polar plot, whose x is the direction in degrees, counter-clockwise from the fixed x axis."""
    xs: Sequence[Array]
    """One for each curve."""
    curves: Sequence[Array]
    """The design's curve, then the bare one if there is one."""

    @property
    def x(self) -> Array:
        return self.xs[0]

    @property
    def y(self) -> Array:
        return self.curves[0]

    @property
    def polar(self) -> bool:
        return self.against is None

    @property
    def title(self) -> str:
        quantity = self.quantity
        return (quantity._replace(remark=quantity.polar_remark) if self.polar else quantity).title

    @property
    def x_title(self) -> str:
        whose = self.quantity.label[0].lower() + self.quantity.label[1:]
        return self.against.title if self.against else f"Direction of the {whose}, °"

    @property
    def over_the_motion(self) -> bool:
        """Whether it is against the time or the input."""
        return self.against is not None and self.against.label in (TIME, INPUT)

    @property
    def x_unit(self) -> str:
        """As it follows a number."""
        return _after_number(self.against.unit if self.against else "°")

    @cached_property
    def _known(self) -> Array:
        return np.flatnonzero(np.isfinite(self.x + self.y))

    def _extreme(self, position: int) -> Extreme:
        return Extreme(position, _cleaned(self.x, position), _cleaned(self.y, position))

    def value_at(self, position: int) -> str:
        return digits(_cleaned(self.y, position)) if np.isfinite(self.y[position]) else ""

    @cached_property
    def least(self) -> Extreme | None:
        return self._extreme(int(self._known[self.y[self._known].argmin()])) if len(self._known) else None

    @cached_property
    def greatest(self) -> Extreme | None:
        """None too where it grows without limit."""
        if not len(self._known) or self.has_dead_points:
            return None
        return self._extreme(int(self._known[self.y[self._known].argmax()]))

    @property
    def is_level(self) -> bool:
        """As far as its extremes are worded."""
        return bool(self.least and self.greatest and digits(self.least.value) == digits(self.greatest.value))

    @property
    def has_dead_points(self) -> bool:
        return self.quantity.unbounded and bool(np.isnan(self.y).any())

    @property
    def note(self) -> str:
        """Such as "stroke 25 mm"."""
        if not len(self._known):
            return "it does not move" if self.quantity.unbounded and np.isfinite(self.x).any() else "not determined"
        if self.has_dead_points:
            return "no limit at dead points"
        if self.quantity.span and (span := float(np.ptp(self.y[self._known]))) > NOISE:
            return f"{self.quantity.span} {digits(span)}{_after_number(self.quantity.unit)}"
        return ""

    def worded(self, extreme: Extreme) -> str:
        """With where it is."""
        return f"{digits(extreme.value)} at {digits(extreme.x)}{self.x_unit}"

    def columns(self) -> dict[str, Array]:
        """By their titles."""
        columns = {self.x_title: self.x, self.title: self.y}
        if self.curves[1:]:
            columns |= {f"{self.x_title} (bare)": self.xs[1]} if self.xs[1] is not self.x else {}
            columns[f"{self.title} (bare)"] = self.curves[1]
        return columns

    def as_csv(self) -> str:
        return table_text(self.columns())

    def as_json(self) -> dict[str, Any]:
        def listed(values: Array) -> list[float | None]:
            return [value if np.isfinite(value) else None for value in values.tolist()]

        extremes = {"least": self.least, "greatest": self.greatest}
        return {
            **{"name": self.quantity.name, "title": self.title, "unit": self.quantity.unit, "against": self.x_title},
            **{name: each and {"x": each.x, "value": each.value} for name, each in extremes.items()},
            **{"note": self.note, "x": listed(self.x), "y": listed(self.y)},
            "bare": {"x": listed(self.xs[1]), "y": listed(self.curves[1])} if self.curves[1:] else None,
        }


def _cleaned(values: Array, position: int) -> float:
    """A rounding error is the zero that it stands for."""
    value, top = float(values[position]), float(np.nanmax(np.abs(values)))
    return value if top > NOISE and abs(value) > NOISE * min(top, 1) else 0.0


def _after_number(unit: str) -> str:
    return unit if unit in ("", "°") else f" {unit}"


def table_text(columns: dict[str, Array], separator: str = ",", point: str = ".") -> str:
    """A cell without a value is empty. No title starts with a name of the user's, so none can pass for a formula."""
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=separator, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows(
        [f"{value:z.{_SIGNIFICANT}g}".replace(".", point) if np.isfinite(value) else "" for value in row]
        for row in np.column_stack(list(columns.values())).tolist()
    )
    return stream.getvalue()


def joined_columns(plots: Sequence[Plotted]) -> dict[str, Array]:
    """Of plots against the same quantity. Polar ones each keep their own directions."""
    return {title: values for each in plots for title, values in each.columns().items()}


class PlotChoice(NamedTuple):
    """What a plot shows, by the quantities' labels, so that it outlasts changes of the design."""

    quantity: str
    against: str = ""
    """Empty for the usual."""
    polar: bool = False

    def suits(self, analysis: Analysis) -> bool:
        return labelled(analysis, self.quantity) is not None

    def plotted(self, analysis: Analysis) -> Plotted | None:
        """None if the design has no such quantity. Without the other one it is against the usual."""
        if (quantity := labelled(analysis, self.quantity)) is None:
            return None
        against = labelled(analysis, self.against) if self.against else None
        return _plotted(analysis, quantity, against, self.polar and quantity.vectors is not None)


def _usual_abscissa(analysis: Analysis) -> Plottable:
    """The input's angle where it grows steadily, else the time."""
    drive = analysis.design.mechanism.drives[0]
    return input_of(analysis) if drive.law == CONSTANT and drive.TURNS else time_of(analysis)


def abscissa(analysis: Analysis) -> tuple[Array, str]:
    """The usual one, and its unit as it follows a number."""
    usual = _usual_abscissa(analysis)
    return usual.curves()[0], _after_number(usual.unit)


def _plotted(analysis: Analysis, quantity: Plottable, against: Plottable | None, polar: bool) -> Plotted:
    every = np.zeros(len(analysis.motion.time))
    if polar:
        if quantity.vectors is None:
            some = [each.name for each in catalogue(analysis) if each.vectors]
            raise GeoDesignError(f"{quantity.name} has no direction for a polar plot. These have: {', '.join(some)}.")
        vectors = [each + every for each in quantity.vectors()]
        return Plotted(quantity, None, [np.degrees(np.angle(each)) % 360 for each in vectors], [*map(np.abs, vectors)])
    against = against or _usual_abscissa(analysis)
    xs, curves = ([curve + every for curve in each.curves()] for each in (against, quantity))
    return Plotted(quantity, against, [xs[0], xs[-1]][: len(curves)], curves)


def plotted(analysis: Analysis, name: str, against: str | None = None, polar: bool = False) -> Plotted:
    """Raises `GeoDesignError` for an unknown name."""
    if polar and against is not None:
        raise GeoDesignError("A polar plot is against the direction. Ask for that or for another quantity, not both.")
    return _plotted(analysis, named(analysis, name), None if against is None else named(analysis, against), polar)


def main_labels(analysis: Analysis) -> list[str]:
    """Of the curves that are shown with the bare machine's."""
    effort = analysis.loads.mechanism.drives[0].EFFORT[0].capitalize()
    return [FORCE, MOMENT, effort, *[COUPLE] * analysis.has_heights]


def usual_choices(analysis: Analysis | None) -> list[PlotChoice]:
    """Where there is room for three: whoever gives heights wants to see the couple."""
    if analysis is None:
        return [*map(PlotChoice, (FORCE, MOMENT, "Torque"))]
    typed = any(link.z is not None or any(map(keeps_height, link.own)) for link in analysis.design.links.values())
    labels = main_labels(analysis)
    return [*map(PlotChoice, (*labels[:2], labels[-1 if typed else 2]))]


def analysis_to_plot(design: Design, positions: int | None = None) -> Analysis:
    """With about one position for each degree of input, unless `positions` says otherwise."""
    if positions is not None:
        return Analysis(as_instance(design, Design), positions)
    run = Run.of(as_instance(design, Design))
    if run.analysis is None:
        design.mechanism  # noqa: B018 (it raises the reason, if there is no mechanism)
        raise GeoDesignError(f"There is nothing to plot. {run.trouble}".rstrip())
    return run.analysis


def quantities(design: Design) -> dict[str, str]:
    """The names of all that `plot` can give for this design, each with its title, which ends in its unit."""
    return {each.name: each.title for each in catalogue(analysis_to_plot(design))}


def plot(
    design: Design, name: str, against: str | None = None, polar: bool = False, positions: int | None = None
) -> Plotted:
    """One of its `quantities` against another: by default the input's angle, or the time if that is not steady.

    With `polar` it is the size of a force, or of a point's speed or acceleration, against its direction.
    """
    for text in (name, "" if against is None else against):
        as_instance(text, str)
    return plotted(analysis_to_plot(design, positions), name, against, polar)
