"""Follows a speed that changes slowly, by a smooth change of the record's clock.

Without it a long period would seem to explain such a record better than the true one.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from geodesign.balancing.body.fitting import Fit, Record
from geodesign.geometry.tolerances import WANDER_FLOOR
from geodesign.geometry.vectors import Array

_CYCLES_FOR_A_TERM, _MOST_TERMS = 3, 20
_ITERATIONS = 25
_MOST_CHANGE = 0.15
"""Of the speed, from its mean."""
_GAIN = 0.01
"""The least by which a step must lessen the logarithm of the misfit, beyond what chance would."""
_PLACES = np.linspace(-1, 1, 401)


class SpeedDrift(NamedTuple):
    """With x from −1 to 1 over the record, the clock is ahead by (1 − x²)·Σ terms[n]·Tₙ(x) of the record's length."""

    terms: tuple[float, ...] = (0.0,)

    def _lead(self, x: Array) -> Array:
        return np.asarray((1 - x * x) * chebyshev.chebval(x, self.terms))

    def steadied(self, record: Record) -> Record:
        if not any(self.terms):
            return record
        return replace(record, time=record.time + record.span * self._lead(2 * record.time / record.span - 1))

    @property
    def change(self) -> float:
        """The most by which the speed departs from its mean, as a fraction."""
        return float(np.abs(2 * np.diff(self._lead(_PLACES)) / np.diff(_PLACES)).max())


def followed(fit: Fit) -> tuple[Fit, SpeedDrift]:
    """The fit on the clock that suits it best. That is the record's own, unless another is clearly better."""
    record, speed_drift = fit.record, SpeedDrift()
    count = min(int(record.cycles(fit.rate) / _CYCLES_FOR_A_TERM), _MOST_TERMS, len(record.time) // 50)
    if not count:
        return fit, speed_drift
    x, terms = 2 * record.time / record.span - 1, np.zeros(count)
    shapes = np.vstack([x / 2, (1 - x * x) * chebyshev.chebvander(x, count - 1).T])
    for _ in range(_ITERATIONS):
        step = fit.phase_step(shapes)
        rate = fit.rate + float(step[0]) / record.span
        trial = SpeedDrift(tuple(terms + step[1:] / (fit.rate * record.span)))
        if not trial.change < _MOST_CHANGE or (steady := trial.steadied(record)).resolves(rate) < 1:
            break
        better = Fit(steady, rate, min(fit.highest, steady.resolves(rate)))
        if _misfit(fit) - _misfit(better) < _GAIN + (count + 4) * math.log(len(x)) / len(x):
            break
        fit, speed_drift, terms = better, trial, np.array(trial.terms)
    return fit, speed_drift


def _misfit(fit: Fit) -> float:
    return float(np.log(np.mean(fit.residuals**2, axis=1) + WANDER_FLOOR).sum())
