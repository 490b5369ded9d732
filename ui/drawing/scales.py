"""Round numbers for grids, axes and contours."""

import math

_SLACK = 1e-9
"""Of a step: a tick this far beyond the end of its range still counts."""


def round_step(least: float) -> float:
    """The least of 1, 2 or 5 times a power of ten that is as large."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in (1, 2, 5, 10, 20) if step * power >= least)


def ticks(low: float, high: float, most: float, turns: bool = False) -> list[float]:
    """Round numbers in a range; with `turns`, quarters of a turn where they fit."""
    least = (high - low) / max(most, 1)
    quarters = [90.0 * 2**n for n in range(12)] if turns and least > 45 else []
    step = next((step for step in quarters if step >= least), round_step(least))
    return [index * step for index in range(math.ceil(low / step - _SLACK), math.floor(high / step + _SLACK) + 1)]
