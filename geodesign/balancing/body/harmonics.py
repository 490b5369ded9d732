"""A record of loads as one cycle: its period, its harmonics, and what they leave unexplained."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from geodesign.balancing.body.fitting import Fit, Record
from geodesign.balancing.body.period import NO_PERIOD, cycle_of
from geodesign.errors import GeoDesignError
from geodesign.geometry.series import Series
from geodesign.geometry.tolerances import CONSTANT_CHANNEL, NO_ORDER, ONE_CYCLE
from geodesign.geometry.vectors import Array

FEWEST_READINGS = 8
MOST_ORDERS = 180

_DURATIONS = 1e-9, 1e9
"""Of a record, in seconds."""
_SAMPLES = 20_000
_STANDS_OUT = 30.0
"""An order's energy over the noise's variance. Noise alone gets there three times in ten million."""
_BY_CHANCE = 0.12
"""For each cycle: with more than this left unsteady, a few waves of any curve would repeat as well."""
_MOST_UNSTEADY = 0.6


@dataclass(frozen=True, eq=False)
class RecordedCycle:
    series: Series
    """Its phase is 0 at `start`. Its mean is the record's, at the middle of any drift."""
    period: float
    start: float
    cycles: float
    """How many the record covers."""
    drift: Array
    """Of each channel, from the first reading to the last."""
    misfit: Array
    """The rms of each channel about the fit."""
    unsteady: float
    """The part of that which is not white noise, over the rms of the loads, for the channels that repeat."""
    speed_drift: float
    """The most by which the speed was found to depart from its mean, as a fraction."""
    phases: Array
    readings: Array
    """Some of the readings, without the drift, to be shown at their `phases` beside the fit."""

    @property
    def rate(self) -> float:
        return math.tau / self.period

    @property
    def repeats(self) -> bool:
        return self.cycles > ONE_CYCLE


def periodic(
    time: Array,
    values: Array,
    rate: float | None = None,
    exact: bool = False,
    orders: int | None = None,
    progress: Callable[[float], None] = lambda _: None,
) -> RecordedCycle:
    """`values` has a row for each channel, and `time` rises. `rate` and `exact` are as for `cycle_of`. Without
    `orders`, the series ends with the last that stands out of the noise."""
    if not (np.isfinite(time).all() and np.isfinite(values).all() and np.all(np.diff(time) >= 0)):
        raise GeoDesignError("The times must rise, and every reading must be a finite number.")
    if (moments := np.count_nonzero(np.diff(time)) + 1) < FEWEST_READINGS:
        raise GeoDesignError(f"At least {FEWEST_READINGS} readings at different times are needed, not {moments}.")
    if not _DURATIONS[0] < time[-1] - time[0] < _DURATIONS[1]:
        raise GeoDesignError(f"The record lasts {time[-1] - time[0]:.3g} s. Check the unit of time, or the speed.")
    mean, spread = values.mean(axis=1), values.std(axis=1)
    live = spread > CONSTANT_CHANNEL * np.abs(mean)
    if not live.any():
        raise GeoDesignError("The loads do not vary, so there is nothing that a moving body could cancel.")
    record = Record.of(time, (values[live] - mean[live, None]) / spread[live, None])
    given, (rate, speed_drift) = rate, cycle_of(record, rate, exact, lambda done: progress(0.7 * done))
    record = speed_drift.steadied(record)
    few = record.thinned(_SAMPLES)
    most = min(MOST_ORDERS, few.resolves(rate))
    if orders is not None and not 1 <= orders <= most:
        raise GeoDesignError(f"Ask for 1 to {most} harmonics of this record, not {orders}.")
    full = Fit(few, rate, most)
    unsteady = _unsteady(record, full)
    if given is None and unsteady > _BY_CHANCE * record.cycles(rate):
        raise GeoDesignError(NO_PERIOD)
    if unsteady > _MOST_UNSTEADY:
        raise GeoDesignError(
            "Too little of the loads repeats at any one speed. If the speed wanders, use a shorter record, or one "
            "with the input's angle in place of the time."
        )
    fit = Fit(record, rate, orders or _last_order(full), lambda done: progress(0.7 + 0.3 * done))

    def of_all(scaled: Array) -> Array:
        rows = np.zeros((len(values), *scaled.shape[1:]), scaled.dtype)
        rows[live] = (scaled.T * spread[live]).T
        return rows

    terms, steadied, phases = of_all(fit.series.coefficients), fit.steadied(few), few.time * rate
    terms[:, 0] += mean
    return RecordedCycle(
        Series(terms),
        math.tau / rate,
        float(time[0]),
        record.cycles(rate),
        of_all(fit.drift),
        of_all(np.sqrt(np.mean((steadied - fit.series.summed(phases)) ** 2, axis=1))),
        unsteady,
        speed_drift.change,
        np.remainder(phases, math.tau),
        of_all(steadied) + mean[:, None],
    )


def _last_order(fit: Fit) -> int:
    count = len(fit.record.time)
    spare = count - 2 * fit.highest - 2
    if spare < count / 4:
        # Too few readings are left over to measure the noise by, so the weakest orders stand for it.
        variance = np.quantile(fit.energies, 0.25, axis=0) * (fit.highest > _STANDS_OUT)
    else:
        variance = (fit.residuals**2).sum(axis=1) / spare
    clear = (fit.energies > np.maximum(_STANDS_OUT * variance, NO_ORDER**2 * count)).any(axis=1)
    return int(np.max(np.flatnonzero(clear), initial=0)) + 1


def _unsteady(record: Record, fit: Fit) -> float:
    """White noise at one reading says nothing of the next, but a changing speed or load does."""
    first = np.unique(np.linspace(0, len(record.time) - 2, _SAMPLES // 4).astype(np.intp))
    here, after = (
        record.values[:, at]
        - fit.drift[:, None] * (record.time[at] / record.span - 0.5)
        - fit.series.summed(record.time[at] * fit.rate)
        for at in (first, first + 1)
    )
    shared = np.mean(here * after, axis=1) - 3 * np.mean(here**2, axis=1) / math.sqrt(len(first))
    repeating = fit.energies.sum(axis=0) / len(fit.record.time)
    return math.sqrt(max(float(shared @ repeating / (repeating @ repeating)), 0.0))
