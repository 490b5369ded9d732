"""The orders of a machine's shaking, and the shafts that cancel them."""

import math

import numpy as np

from constructions.diagrams.charts import Axis, Chart, Layer, Mark, Plot
from constructions.errors import DesignError
from constructions.expressions.kinds import Force, Length, MassMoment, Number, Torque
from constructions.expressions.units import FORCE, TORQUE
from constructions.rules.registry import rule
from geodesign.balancing.counterweights.disc_sizes import thickness_for
from geodesign.balancing.shafts.unbalances import Spectrum, Wave
from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Point, direction
from geodesign.mechanism.loads import analyze
from geodesign.mechanism.model import Mechanism

POSITIONS = 721
_CHARTED = 8
"""The highest order in a chart."""
_NUMBERED = 0.01
"""A bar gets its number if it has this share of the tallest."""
_LOADS = {
    "force": ("Shaking force", "force", FORCE),
    "moment": ("Shaking moment", "moment", TORQUE),
    "couple": ("Rocking couple", "force", TORQUE),
}


@rule("spectrum")
def spectrum(machine: Mechanism) -> Spectrum:
    return Spectrum.of(analyze(machine, POSITIONS))


@rule("order")
def order(spectrum: Spectrum, order: Number) -> Wave:
    return spectrum.wave(order)


@rule("force")
def force(wave: Wave) -> Force:
    return wave.force


@rule("moment")
def moment(wave: Wave) -> Torque:
    return wave.moment


@rule("spectrum_chart")
def spectrum_chart(load: str, before: Spectrum, after: Spectrum | None = None) -> Chart:
    """A bar for each order. With `after`, the bars of `before` are dashed. The couple needs its own spectrum."""
    if load not in _LOADS:
        raise DesignError(f"the load is 'force', 'moment' or 'couple', not {load!r}.")
    title, field, dimension = _LOADS[load]
    series = [
        np.array([complex(wave.order, getattr(wave, field)) for wave in each.waves if wave.order <= _CHARTED])
        for each in (before, after)
        if each
    ]
    tallest, half = max(float(tops.imag.max()) for tops in series), 0.25 * before.waves[0].order
    layers: list[Layer] = []
    for tops, label in zip(series, ("before", "after, ideal masses") if after else ("",), strict=True):
        bars = np.column_stack([tops.real - half, tops - half, tops + half, tops.real + half, tops * np.nan])
        layers.append(Plot(bars.ravel(), label, dashed=tops is not series[-1]))
    numbered = (top for top in series[-1].tolist() if top.imag > _NUMBERED * tallest)
    layers += [Mark(top.real, top.imag, f"{top.imag:{'.0f' if top.imag >= 100 else '.3g'}}") for top in numbered]
    heights = Axis("peak", 0, max(1.2 * tallest, 1e-6) if tallest else 1.0, dimension)
    return Chart(f"{title} by order", Axis("order", 0, _CHARTED + 0.6), heights, tuple(layers))


def _needs(unbalance: complex, way: str) -> None:
    if not unbalance:
        raise NoSolution(f"this order has no {way} force, so no place of that shaft cancels its moment. Balance again.")


@rule("forward_shaft")
def forward_shaft(wave: Wave, backward: Point) -> Point:
    _needs(wave.forward, "forward")
    return wave.forward_place(backward)


@rule("backward_shaft")
def backward_shaft(wave: Wave, forward: Point) -> Point:
    _needs(wave.backward, "backward")
    return wave.backward_place(forward)


def _check_arm(arm: float) -> None:
    if arm < COINCIDENT:
        raise NoSolution("a weight needs an arm above zero.")


def weight_for(unbalance: complex, shaft: Point, arm: float) -> MassProperties:
    _check_arm(arm)
    return MassProperties(abs(unbalance) / arm, shaft + arm * (unbalance / abs(unbalance) if unbalance else 1))


@rule("backward_weight")
def backward_weight(wave: Wave, shaft: Point, arm: Length) -> MassProperties:
    return weight_for(-wave.backward, shaft, arm)


@rule("forward_weight")
def forward_weight(wave: Wave, shaft: Point, arm: Length) -> MassProperties:
    return weight_for(-wave.forward, shaft, arm)


@rule("forward_weight")
def shared_weight(wave: Wave, shaft: Point, arm: Length, other: Point, backward: Point) -> MassProperties:
    """On one of two forward shafts."""
    if abs(shaft - other) < COINCIDENT:
        raise NoSolution("two shafts in one place cannot cancel a moment. Move them apart.")
    unbalance = wave.shared(shaft, other, backward)
    return weight_for(unbalance * (abs(unbalance) * abs(shaft - other) > COINCIDENT * abs(wave.forward)), shaft, arm)


@rule("disc_thickness")
def disc_thickness(moment: MassMoment, arm: Length) -> Length:
    _check_arm(arm)
    return thickness_for(abs(moment), arm)


@rule("belt_spaced")
def belt_spaced(first: Point, second: Point, pitch: Length) -> Point:
    """`second`, moved along the line so that a belt of whole teeth fits round two equal pulleys."""
    if pitch < COINCIDENT:
        raise NoSolution("a belt needs a pitch above zero.")
    return first + direction(first, second) * max(math.floor(2 * abs(second - first) / pitch + 0.5), 1) * pitch / 2
