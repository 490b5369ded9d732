"""Finds the cycle of a record.

The spectrum's highest peak may be any harmonic, so each whole fraction of it is a candidate. So are the shifts at
which a short record matches itself, and the record's own length. Each is refined by least squares, and a longer cycle
wins only if it explains clearly more.
"""

import math
from collections.abc import Callable, Iterator

import numpy as np

from geodesign.balancing.body.fitting import Fit, Record, refined
from geodesign.balancing.body.speed_drift import SpeedDrift, followed
from geodesign.errors import GeoDesignError
from geodesign.geometry.series import waves
from geodesign.geometry.tolerances import NOISE_FLOOR, ONE_CYCLE

NO_PERIOD = "No period was found: the loads do not repeat within the record. Record more turns, or give the speed."

_SAMPLES, _ORDERS = 6000, 48
_STRONGEST_ORDER = 24
_MOST_TURNS = 4
"""In a cycle, where the speed is given."""
_SLIP = 0.06
"""By this fraction a machine may miss the speed that is given for it."""
_MINOR = 3e-3
"""Of the variance. A cycle that hardly repeats does not replace one that often does, for less than this."""
_CELLS, _MOST_CELLS = 4096, 1 << 21
_FEW = 8.5
"""A record in which something repeats more often than this is not taken for a single cycle."""
_SHORT = 1.5
"""Below this many cycles nearly any curve fits, and only the part that comes twice is evidence."""


def cycle_of(
    record: Record, rate: float | None = None, exact: bool = False, progress: Callable[[float], None] | None = None
) -> tuple[float, SpeedDrift]:
    """Radians of the cycle in a second, on average. `rate` is that of the input, which a record by time may miss a
    little unless it is `exact`. Each channel has a mean of 0 and a variance of 1."""
    few = record.thinned(_SAMPLES)
    highest = min(_ORDERS, max((len(few.time) - 2) // 4, 1))
    tries = list(_found(record) if rate is None else _given(record, rate, exact))
    best, least, speed_drift = None, math.inf, SpeedDrift()
    for index, (start, order) in enumerate(tries):
        if progress:
            progress(index / len(tries))
        if best and not _promises(best, start, highest):
            continue
        if best and not (order or rate) and few.cycles(best.rate) > _FEW:
            continue
        fit = _fitted(few, start, order, highest)
        if fit is None or not (_closes(fit) or start == rate) or (rate and not _near(fit.rate, rate)):
            continue
        if best and _only_sidebands(fit, best):
            continue
        fit, own = (fit, SpeedDrift()) if exact else followed(fit)
        if (cost := _cost(fit)) < least - (_margin(fit, best) if best else 0):
            best, least, speed_drift = fit, cost, own
        if least < len(few.values) * math.log(3 * NOISE_FLOOR):
            break
    if best is None and rate:
        raise GeoDesignError(
            f"The record covers {record.cycles(rate):.3g} turns at that speed, or leaves a gap of half a turn. "
            "It needs readings all round one turn. Check the speed, and the unit of its first column."
        )
    # Among so many frequencies, noise alone has one that stands out a little.
    if best is None or least * len(few.time) > -math.log(len(record.time)) * (0 if rate else 2):
        raise GeoDesignError(
            "The loads do not repeat at that speed. Check it, or leave it out to have it found." if rate else NO_PERIOD
        )
    return best.rate, speed_drift


def _promises(best: Fit, rate: float, highest: int) -> bool:
    """Whether a longer cycle has any harmonic in what the best so far leaves. This is far quicker than fitting it."""
    record, left = best.record, best.residuals
    if rate > 0.9 * best.rate or record.cycles(best.rate) < 3:
        return True
    if record.cycles(rate) < 3 < record.cycles(best.rate) / 2 and np.mean(left**2) < _MINOR:
        return False
    energies = 2 * np.abs(waves(record.time * rate, highest) @ left.T) ** 2
    return bool((energies > _price(len(record.time)) * (left**2).sum(axis=1)).any())


def _only_sidebands(fit: Fit, best: Fit) -> bool:
    """Whether what a longer cycle adds lies close beside the harmonics of one that repeats often. That is how a
    changing speed or load looks; a true longer cycle has orders well between them, or below the first."""
    if fit.rate > 0.9 * best.rate or best.record.cycles(best.rate) < _FEW:
        return False
    places = np.arange(1, fit.highest + 1) * fit.rate / best.rate
    apart = np.abs(places - np.maximum(np.rint(places), 1))
    energies = fit.energies.sum(axis=1)
    return bool(energies[apart > 0.25].sum() < energies[(apart <= 0.25) & (apart > 0.5 * places[0])].sum() / 5)


def _price(count: int) -> float:
    """What an order must explain, in variances of the noise."""
    return 2 * math.log(count) + 4


def _fitted(record: Record, rate: float, order: int, highest: int) -> Fit | None:
    """`order` is that of the harmonic which suggested the rate, or 0 if the rate is not to change."""
    if not order:
        highest = min(highest, record.resolves(rate))
        return Fit(record, rate, highest) if highest and record.cycles(rate) > 0.9 - 1 / len(record.time) else None
    rough = refined(record, rate, min(2 * order, highest))
    fit = refined(record, rough.rate if rough and record.cycles(rate) > 3 else rate, highest)
    return fit if fit and record.cycles(fit.rate) > ONE_CYCLE else None


def _found(record: Record) -> Iterator[tuple[float, int]]:
    peak = _peak(record)
    rates = [(peak / order, order) for order in range(1, _STRONGEST_ORDER + 1) if record.cycles(peak / order) > 1.3]
    yield from sorted([*rates, *((math.tau / shift, 2) for shift in _matching_shifts(record))], reverse=True)
    yield math.tau / record.span, 0
    yield math.tau / (record.span * (1 + 1 / (len(record.time) - 1))), 0


def _given(record: Record, rate: float, exact: bool) -> Iterator[tuple[float, int]]:
    peak = rate if exact else _peak(record)
    for turns in range(1, _MOST_TURNS + 1):
        if turns == 1 or record.cycles(rate / turns) > (0.95 if exact else _SHORT):
            yield rate / turns, 0
        if not exact and record.cycles(rate / turns) > _SHORT:
            order = max(round(peak * turns / rate), 1)
            yield (peak / order, order) if record.cycles(rate / turns) > 3 else (rate / turns, 2)


def _near(found: float, given: float) -> bool:
    return abs(found * max(round(given / found), 1) / given - 1) < _SLIP


def _peak(record: Record) -> float:
    """The rate of the strongest wave. Each sample counts for the time round it, but a long gap for nothing."""
    steps = np.gradient(record.time)
    usual = float(np.median(steps[steps > 0]))
    cells = min(math.ceil(record.span / usual) * (4 if len(steps) < _MOST_CELLS // 16 else 1), _MOST_CELLS)
    size = 1 << math.ceil(math.log2(cells * (8 if cells < _MOST_CELLS // 16 else 2)))
    places, weights = np.rint(record.time * (cells / record.span)).astype(np.intp), np.minimum(steps, 4 * usual)
    ramp = record.time / record.span - 0.5
    ramp -= np.average(ramp, weights=weights)
    power = np.zeros(size // 2 + 1)
    for values in record.values:
        level = values - np.average(values, weights=weights)
        level -= ramp * ((weights * ramp) @ level / ((weights * ramp) @ ramp))
        power += np.abs(np.fft.rfft(np.bincount(places, level * weights).astype(np.float32), size)) ** 2
    low, high = math.ceil(0.7 * size / cells), min(round(size / cells * record.span / usual / 2), len(power) - 1)
    top = low + int(np.argmax(power[low : max(high, low + 1)]))
    before, at, after = np.sqrt(power[top - 1 : top + 2])
    between = (after - before) / (4 * at - 2 * before - 2 * after) if at > max(before, after) else 0.0
    return math.tau * (top + float(between)) * cells / size / record.span


def _matching_shifts(record: Record) -> list[float]:
    """The best few of the shifts, over a quarter of the record, at which it differs least from itself."""
    edges = np.linspace(0, record.span, _CELLS + 1)
    areas = np.cumsum((record.values[:, 1:] + record.values[:, :-1]) * np.diff(record.time) / 2, axis=1)
    grid = np.diff([np.interp(edges, record.time, np.append(0, area)) for area in areas]) / edges[1]
    products = np.fft.irfft((np.abs(np.fft.rfft(grid, 2 * _CELLS)) ** 2).sum(axis=0))[:_CELLS]
    squares = (grid**2).sum(axis=0)
    gaps = ((np.cumsum(squares) + np.cumsum(squares[::-1]))[::-1] - 2 * products) / np.arange(_CELLS, 0, -1)
    reach = _CELLS // 50
    lowest = np.lib.stride_tricks.sliding_window_view(np.pad(gaps, reach, "edge"), 2 * reach + 1).min(axis=1)
    dips = [shift for shift in np.flatnonzero(gaps == lowest).tolist() if _CELLS / 4 < shift < _CELLS - 2]
    return [shift * float(edges[1]) for shift in sorted(dips, key=lambda shift: gaps[shift])[:4]]


def _cost(fit: Fit) -> float:
    """Schwarz's criterion for each sample, with only those orders that are worth their two numbers."""
    count = len(fit.record.time)
    left = (fit.residuals**2).sum(axis=1) + NOISE_FLOOR * count
    price = _price(count)
    worth = fit.energies > price * left / max(count - 2 * fit.highest - 2, 1)
    return float(np.sum(np.log((left + (fit.energies * ~worth).sum(axis=0)) / count)) + price * worth.sum() / count)


def _margin(fit: Fit, rival: Fit) -> float:
    """The less often a cycle repeats, the more of any disturbance it can pass off as its own."""
    cycles = fit.record.cycles(fit.rate)
    if fit.rate > 0.9 * rival.rate:
        return 10 / len(fit.record.time)
    return 10 / len(fit.record.time) + (1.0 if cycles < _SHORT else 0.25 if cycles < 3 else 0.02)


def _closes(fit: Fit) -> bool:
    """Whether a short record fits about as well where its end meets its start as it does elsewhere."""
    record = fit.record
    if (cycles := record.cycles(fit.rate)) > _SHORT:
        return True
    twice = max(cycles - 1, 0.0)
    zone = (twice + 0.5 / max(fit.highest, 3)) * math.tau / fit.rate
    seam = (record.time < zone) | (record.time > record.span - zone)
    squares = (fit.residuals**2).sum(axis=0)
    elsewhere = math.sqrt(squares[~seam].mean()) if not seam.all() else 0.0
    return math.sqrt(squares[seam].mean()) < 2 * elsewhere + 0.005 + 0.3 * twice
