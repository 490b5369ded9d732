"""Four-bars whose output turns as a function of their input.

Only the proportions and the crank's first angle matter to the function. The size and the place are chosen after
them, to suit the limits.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from geodesign.geometry.vectors import Array
from geodesign.synthesis.fitting.descent import Fit, Slopes, Starts, descended, leaders
from geodesign.synthesis.fitting.four_bars import (
    KEPT,
    LONGEST_LINK,
    FittedFourBar,
    Loop,
    beyond,
    distinct,
    off_stand,
    sides_of,
)
from geodesign.synthesis.limits import Limits

_SEED = 1954
_SCREENED = 12_000
_STAGES = ((600, 12, 10, 1e2), (120, 40, 40, 1e4), (24, 100_000, 25, 1e7))
"""Starts, rows, rounds and firmness."""
_SHARES = (0.5, 0.25, 0.25)
_RATIOS, _TRANSMISSIONS = np.array([LONGEST_LINK, 5.0, 3.0]), np.radians([0, 35, 45])
"""Most starts seek the least error. The others are held to handier machines, so that there is a choice."""
_SHORTEST, _LONGEST, _TINIEST = 0.05, 0.2, 0.003
"""Metres. Where there is room no link is shorter than the first, and some link as long as the second."""
_NOSE = 0.8
"""E lies beyond the output's pin, by this share of the shortest link."""
_SAMPLES, _SPARE_ROOM = 90, 2e-3
_MOST_PLACED, _TRIES = 12, 12


@dataclass(frozen=True)
class _FunctionFit(Fit):
    """The values are those of a `Loop`, and the crank's angle at the first row."""

    outputs: Array
    transmission: float

    def misses(self, starts: Starts) -> Array:
        return self._misses(Loop.of(starts.values, starts.side).directions(_cranks(starts.values, starts.turns))[1])

    def _misses(self, rocker: Array) -> Array:
        return np.asarray(np.angle(rocker * rocker[:, :1].conj() * np.exp(-1j * self.outputs)))

    def slopes(self, starts: Starts) -> Slopes:
        loop, crank = Loop.of(starts.values, starts.side), _cranks(starts.values, starts.turns)
        coupler, rocker = loop.directions(crank)
        rates = np.stack(loop.rates(crank, coupler, rocker, of_rocker=True), axis=1)
        return Slopes(self._misses(rocker), rates - rates[..., :1])

    def excesses(self, starts: Starts) -> Array:
        values, tier, half = starts.values, starts.tier[:, None], starts.turns[:, -1:] / 2
        off_axis = np.abs(np.angle(_cranks(values, half)))
        nearest, farthest = (np.cos(np.clip(off_axis + way * np.abs(half), 0, math.pi)) for way in (-1, 1))
        flat = Loop.of(values, starts.side).too_flat(
            nearest, farthest, np.maximum(_TRANSMISSIONS[tier], self.transmission)
        )
        sizes = values * [1, 1, 1, 0]
        ratios = [np.abs(sizes - np.roll(sizes, shift, axis=-1)) - np.log(_RATIOS[tier]) for shift in (1, 2)]
        return np.concatenate([*flat, *ratios], axis=-1)


def _cranks(values: Array, turns: Array) -> Array:
    return np.asarray(np.exp(1j * (values[..., 3:] + turns)))


def function_four_bars(
    inputs: Sequence[float],
    outputs: Sequence[float],
    limits: Limits,
    clearance: float = 0.0,
    effort: float = 1.0,
    tell: Callable[[float], None] = lambda share: None,
) -> list[FittedFourBar]:
    """As `path_four_bars`. The inputs run one way. Both angles count from the first row, which is met exactly."""
    turns, wanted = np.array(inputs) - inputs[0], np.array(outputs) - outputs[0]
    random, tried = np.random.default_rng(_SEED), round(_SCREENED * effort)
    tier = random.choice(len(_SHARES), tried, p=_SHARES)
    sizes = random.random((tried, 4)) * np.log(_RATIOS[tier, None])
    values = np.column_stack([sizes[:, :3] - sizes[:, 3:], random.uniform(0, math.tau, tried)])
    starts = Starts(values, values[:, :0], random.choice([-1.0, 1.0], tried), np.ones(tried), tier)
    with np.errstate(all="ignore"):
        for number, (count, most, rounds, firmness) in enumerate(_STAGES):
            rows = np.unique(np.linspace(0, len(turns) - 1, most).round().astype(int))
            fit = _FunctionFit(wanted[rows], limits.transmission)
            starts = replace(starts, turns=np.tile(turns[rows], (len(starts), 1)))
            marks = 8 * np.column_stack([starts.values[:, :3], starts.values[:, 3] % math.tau])
            starts = leaders(starts, fit.costs(starts, fit.stiffness(starts, firmness / 100)), marks, _SHARES, count)
            starts = descended(fit, starts, rounds, firmness, tell, (number, len(_STAGES) + 1))
        starts = starts[fit.excesses(starts).max(axis=1) < KEPT]
        found = [_four_bar(starts[n : n + 1], wanted) for n in range(len(starts))]
        return _placed(distinct(found)[:_MOST_PLACED], limits, clearance, tell)


def _swept(start: Starts, turns: Array) -> tuple[Array, Array]:
    """The directions of the crank and the rocker."""
    crank = _cranks(start.values, turns)
    return crank[0], Loop.of(start.values, start.side).directions(crank)[1][0]


def _four_bar(start: Starts, wanted: Array) -> FittedFourBar:
    """Of a handy size, with its ground along the x axis. A miss by a whole turn counts here."""
    turns, lengths = start.turns[0], np.exp(start.values[0] * [1, 1, 1, 0])
    ground, _, rocker, crank = lengths = lengths * max(_SHORTEST / lengths.min(), _LONGEST / lengths.max())
    fine = np.union1d(np.abs(turns), np.linspace(0, abs(turns[-1]), 4 * _SAMPLES))
    cranks, rockers = _swept(start, fine * np.sign(turns[-1]))
    misses = np.interp(np.abs(turns), fine, np.unwrap(np.angle(rockers / rockers[0]))) - wanted
    couplers = ground + rocker * rockers - crank * cranks
    leverage = np.abs((couplers.conj() * rockers).imag / np.abs(couplers)).min()
    C, E = (complex(ground + reach * rockers[0]) for reach in (rocker, rocker + _NOSE * lengths.min()))
    pins = 0j, complex(crank * cranks[0]), C, complex(ground), E
    bulk = float(lengths.max() / lengths.min() / leverage)
    return FittedFourBar(*pins, float(turns[-1]), tuple(turns.tolist()), float(np.sqrt(np.mean(misses**2))), bulk)


@dataclass(frozen=True)
class _Placing(Fit):
    """The values are a shift, the logarithm of a scale, and a turn. The tier is the linkage. The unit is `_LONGEST`."""

    swept: Array
    """For each linkage its fixed pivots, and then the paths of its other points."""
    least_scales: Array
    limits: Limits
    clearance: float
    weights = np.array([0.01, 0.01, 0.3, 0.03])
    """It would sooner move than turn, and sooner turn than shrink."""

    def misses(self, starts: Starts) -> Array:
        return np.asarray(starts.values * self.weights)

    def slopes(self, starts: Starts) -> Slopes:
        return Slopes(self.misses(starts), np.tile(np.diag(self.weights), (len(starts), 1, 1)))

    def excesses(self, starts: Starts) -> Array:
        shift, size = _placement(starts.values)
        found = [np.log(self.least_scales[starts.tier, None]) - starts.values[..., 2:3]]
        if self.limits.pivots:
            found += [off_stand(self.limits, shift + size * self.swept[starts.tier, n : n + 1]) for n in (0, 1)]
        if self.limits.room:
            sides = sides_of(self.limits.room) + self.clearance + _SPARE_ROOM * np.abs(size)
            found.append(beyond(sides, shift + size * self.swept[starts.tier]))
        return np.concatenate(found, axis=-1)


def _placement(values: Array) -> tuple[Array, Array]:
    return values[..., :1] + 1j * values[..., 1:2], np.exp(values[..., 2:3] + 1j * values[..., 3:])


def _placed(
    found: list[FittedFourBar], limits: Limits, clearance: float, tell: Callable[[float], None]
) -> list[FittedFourBar]:
    boxes = limits.pivots or ([limits.room] if limits.room else [])
    if not (found and boxes):
        return found
    origin, tier = boxes[0].centre, np.repeat(np.arange(len(found)), _TRIES)
    seen = limits.seen_from(origin, _LONGEST)
    shortest = np.array([abs(each.E - each.C) for each in found])
    swept = np.array([_paths(each) for each in found]) / _LONGEST
    fit = _Placing(swept, max(clearance, _TINIEST) / shortest, seen, clearance / _LONGEST)
    # Each try puts the two pivots at random places, which may be in different boxes.
    random = np.random.default_rng(_SEED)
    middles = np.array([box.centre - origin for box in boxes]) / _LONGEST
    A, D = random.choice(middles, (2, len(tier))) + 0.3 * np.exp(1j * random.uniform(0, math.tau, (2, len(tier))))
    size = np.log((D - A) / swept[tier, 1])
    ones = np.ones(len(tier))
    starts = Starts(np.column_stack([A.real, A.imag, size.real, size.imag]), ones[:, None], ones, ones, tier)
    for firmness in (1e2, 1e7):
        starts = descended(fit, starts, 25, firmness, tell, (2 * len(_STAGES) + (firmness > 1e2), 2 * len(_STAGES) + 2))
    costs = np.where(fit.excesses(starts).max(axis=1) < KEPT, fit.costs(starts), np.inf).reshape(-1, _TRIES)
    placed = []
    for index in np.flatnonzero(np.isfinite(costs.min(axis=1))):
        shift, size = _placement(starts.values[index * _TRIES + costs[index].argmin()])
        pins = origin + _LONGEST * shift + size * found[index].pins
        pins[[0, 3]] = limits.nearest_stand(pins[[0, 3]])
        placed.append(replace(found[index], **dict(zip("ABCDE", pins.tolist(), strict=True))))
    return placed


def _paths(bar: FittedFourBar) -> Array:
    """Of one whose A is at the origin, with D on the x axis."""
    lengths = np.abs([bar.D, bar.C - bar.B, bar.C - bar.D]) / abs(bar.B)
    side = np.sign(((bar.D - bar.B).conjugate() * (bar.C - bar.B)).imag)
    crank = bar.B * np.exp(1j * np.linspace(0, bar.sweep, _SAMPLES))
    rocker = Loop.of(np.log(lengths), np.array(side)).directions(crank / abs(bar.B))[1]
    return np.concatenate([[bar.A, bar.D], crank, bar.D + abs(bar.E - bar.D) * rocker])
