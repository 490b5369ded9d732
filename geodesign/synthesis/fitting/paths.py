"""Crank-rockers whose coupler point follows a path, with or without timing.

With a crank of length 1 the point is at `a + b·e^{iθ} + c·u(θ)`, u being the coupler's direction. The complex a, b and
c enter linearly, so tens of thousands of proportions are screened by linear least squares. The best then descend
in all their values, fewer and fewer of them, on more and more of the path's points.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from geodesign.geometry.tolerances import TINY
from geodesign.geometry.vectors import Array, Point, nearest_on_segments
from geodesign.synthesis.fitting.descent import Fit, Slopes, Starts, descended, leaders, together
from geodesign.synthesis.fitting.four_bars import (
    EXACT,
    KEPT,
    LONGEST_LINK,
    FittedFourBar,
    Loop,
    beyond,
    distinct,
    off_stand,
    sides_of,
)
from geodesign.synthesis.limits import Box, Limits

_START, _LINEAR = 3, slice(4, 10)
"""After the three lengths, a start's values are the crank's angle at no turn, and the parts of a, b and c."""
_SEED = 1875
_SCREENED, _HEAT = 25_000, 25
"""So many random linkages are tried, and the best of each so many goes on."""
_PASSES, _MET = 2, 1e-6
"""Without timing the search is made so many times, unless a share of the size as small as this is missed."""
_SPARE_ROOM = 5e-4
"""For the bulge of a curve between its samples."""
_EFFORT_IN_A_ROOM = 0.5
"""Each start takes longer there."""
_SHORTEST_GROUND = 1.05
_STRAY = 0.05
"""To stray so far from the polygon through the points, between them, is as bad as to be twice as large."""

# Most starts seek the least error. The others are held to handier machines, so that there is a choice.
_SHARES = (0.6, 0.2, 0.2)
_RATIOS = np.array([LONGEST_LINK, 7.0, 5.0])
_REACHES = np.array([40.0, 3.0, 1.7])
"""The longest link, in sizes of the path."""
_ELBOW_ROOM = np.array([1.0, 1.5, 2.5])
"""Times the clearance that parts need."""


class _Stage(NamedTuple):
    starts: int
    points: int
    rounds: int
    firmness: float
    samples: int
    """Of a revolution, for the room."""


_STAGES = (
    _Stage(_SCREENED // _HEAT, 16, 8, 10, 12),
    _Stage(450, 20, 12, 1e2, 16),
    _Stage(150, 28, 30, 1e4, 32),
    _Stage(40, 72, 120, 1e6, 90),
    _Stage(24, 100_000, 8, 1e7, 240),
)


@dataclass(frozen=True)
class _PathFit(Fit):
    """Everything is measured from the path's middle, in its size."""

    points: Array
    timed: bool
    limits: Limits
    clearance: float
    samples: int

    def traced(self, starts: Starts, turns: Array) -> tuple[Array, Array, Array]:
        """The paths of B, C and E."""
        loop, (a, b, c) = Loop.of(starts.values, starts.side), _linear(starts.values)
        crank = np.exp(1j * turns)
        coupler, pin = loop.directions(crank)[0], a + b * crank
        return pin, pin + b * loop.coupler * coupler, pin + c * coupler

    def misses(self, starts: Starts) -> Array:
        return np.asarray(self.traced(starts, _angles(starts))[2] - self.points)

    def slopes(self, starts: Starts) -> Slopes:
        loop, (a, b, c) = Loop.of(starts.values, starts.side), _linear(starts.values)
        crank = np.exp(1j * _angles(starts))
        coupler, rocker = loop.directions(crank)
        *by_length, tangent = (1j * c * coupler * rate for rate in loop.rates(crank, coupler, rocker))
        tangent += 1j * b * crank
        linear = (way * term for term in (np.ones_like(crank), crank, coupler) for way in (1, 1j))
        slopes = np.stack([*by_length, tangent, *linear], axis=1)
        return Slopes(a + b * crank + c * coupler - self.points, slopes, None if self.timed else tangent)

    def excesses(self, starts: Starts) -> Array:
        values, tier, limits = starts.values, starts.tier[:, None], self.limits
        loop, (a, b, c) = Loop.of(values, starts.side), _linear(values)
        crank, arms = np.abs(b) + TINY, np.abs(np.concatenate([c, c - b * loop.coupler], axis=-1))
        lengths, clearance = np.concatenate([crank * np.exp(values[..., :3]), arms], -1), self.clearance * _ELBOW_ROOM
        found = [
            *loop.too_flat(1, -1, np.array(limits.transmission)),
            math.log(_SHORTEST_GROUND) - values[..., :1],
            lengths / np.minimum(_RATIOS[tier] * crank, np.maximum(_REACHES, 8 * clearance)[tier]) - 1,
        ]
        if self.clearance:
            found += [clearance[tier] - crank, clearance[tier] - crank * (loop.ground - 1), clearance[tier] - arms]
        if limits.pivots:
            found += [off_stand(limits, a), off_stand(limits, a + b * loop.ground)]
        if limits.room:
            sides = sides_of(limits.room) + _SPARE_ROOM
            _, rocker_pin, point = self.traced(starts, self._outermost(starts))
            swept = beyond(sides, a) + crank, beyond(sides, a + b * loop.ground), beyond(sides, rocker_pin)
            found += [*(each + clearance[tier] for each in swept), beyond(sides, point) + clearance[0]]
        return np.concatenate(found, axis=-1)

    def _outermost(self, starts: Starts) -> Array:
        """The crank's angles at which C and E reach furthest each way. Nudged values share those of the first."""
        angles = np.linspace(0, math.tau, self.samples, endpoint=False)
        plain = replace(starts, values=starts.values[0]) if starts.values.ndim > 2 else starts
        parts = [part for path in self.traced(plain, angles)[1:] for part in (path.real, path.imag)]
        return np.asarray(
            angles[np.column_stack([end(part, axis=1) for part in parts for end in (np.argmin, np.argmax)])]
        )


def _linear(values: Array) -> tuple[Array, Array, Array]:
    parts = np.ascontiguousarray(values[..., _LINEAR]).view(complex)
    return parts[..., :1], parts[..., 1:2], parts[..., 2:]


def _angles(starts: Starts) -> Array:
    return np.asarray(starts.values[:, _START, None] + starts.turns)


def path_four_bars(
    points: Sequence[Point],
    inputs: Sequence[float],
    limits: Limits,
    clearance: float = 0.0,
    effort: float = 1.0,
    tell: Callable[[float], None] = lambda share: None,
) -> list[FittedFourBar]:
    """The best first; none if the limits leave none. Without `inputs` the points are only passed in their order.

    `clearance` is what real parts need between two pins, and between a pin and the room's wall.
    """
    box = Box.round(list(points))
    origin, size = box.centre, math.hypot(*box.size)
    path, timing = (np.array(points) - origin) / size, np.array(inputs) - inputs[0] if inputs else None
    fit = _PathFit(path, bool(inputs), limits.seen_from(origin, size), clearance / size, _STAGES[-1].samples)
    random, effort = np.random.default_rng(_SEED), effort * (_EFFORT_IN_A_ROOM if limits.room else 1)
    found: list[FittedFourBar] = []
    passes = 1 if fit.timed else _PASSES
    with np.errstate(all="ignore"):
        for number in range(passes):
            starts = _searched(fit, timing, effort, random, tell, (number * len(_STAGES), passes * len(_STAGES)))
            found = distinct(found + [_four_bar(fit, starts[n : n + 1], origin, size) for n in range(len(starts))])
            if not found or found[0].error < _MET:
                break
    return found


def _searched(
    whole: _PathFit,
    timing: Array | None,
    effort: float,
    random: np.random.Generator,
    tell: Callable[[float], None],
    stages: tuple[int, int],
) -> Starts:
    """Those that end within the limits."""
    path, rows = whole.points, np.arange(0)
    for number, stage in enumerate(_STAGES):
        before, rows = rows, np.unique(np.linspace(0, len(path) - 1, stage.points).round().astype(int))
        fit, count = replace(whole, points=path[rows], samples=stage.samples), round(stage.starts * effort)
        if not number:
            starts = _screened(fit, None if timing is None else timing[rows], count, random)
        else:
            if timing is not None:
                turns = np.outer(starts.sense, timing[rows])
            else:
                turns = _spread(starts.turns, path, before, rows)
            starts = _with_cognates(replace(starts, turns=turns))
            costs = fit.costs(starts, fit.stiffness(starts, _STAGES[number - 1].firmness))
            starts = leaders(starts, costs, _marks(starts), _SHARES, count)
        starts = descended(fit, starts, stage.rounds, stage.firmness, tell, (stages[0] + number, stages[1]))
    starts = _with_cognates(starts)
    return starts[fit.excesses(starts).max(axis=1) < KEPT]


def _screened(fit: _PathFit, timing: Array | None, count: int, random: np.random.Generator) -> Starts:
    tried = count * _HEAT
    tier = np.repeat(random.choice(len(_SHARES), count, p=_SHARES), _HEAT)
    side, sense = np.repeat(random.choice([-1.0, 1.0], (2, count)), _HEAT, axis=1)
    turns = _guessed_timing(fit.points, count, random) if timing is None else timing
    values = np.zeros((tried, _LINEAR.stop))
    values[:, :3] = np.log(_proportions(_RATIOS[tier], fit.limits.transmission, random))
    values[:, _START] = random.uniform(0, math.tau, tried)
    starts = Starts(values, sense[:, None] * turns, side, sense, tier)
    crank = np.exp(1j * _angles(starts))
    terms = np.stack([np.ones_like(crank), crank, Loop.of(values, side).directions(crank)[0]], axis=1)
    normal = terms.conj() @ terms.transpose(0, 2, 1) + np.diag([0, 1e-5, 1e-5])
    linear = np.linalg.solve(normal, (terms.conj() @ fit.points)[..., None])
    values[:, _LINEAR] = np.ascontiguousarray(linear[..., 0]).view(float)
    misses = (np.abs((linear * terms).sum(axis=1) - fit.points) ** 2).sum(axis=1)
    costs = misses + 0.01 * (np.maximum(fit.excesses(starts), 0) ** 2).sum(axis=1)
    return starts[np.arange(0, tried, _HEAT) + np.nan_to_num(costs, nan=np.inf).reshape(count, _HEAT).argmin(axis=1)]


def _proportions(longest: Array, transmission: float, random: np.random.Generator) -> Array:
    """Random ground, coupler and rocker of crank-rockers, most of them within the transmission angle."""
    least = min((1 + math.sin(transmission)) ** 0.5 / math.cos(transmission), 8) + 0.05
    coupler, rocker = least * (np.maximum(longest, least) / least) ** random.random((2, len(longest))) ** 1.3
    squares, swing = coupler**2 + rocker**2, 2 * coupler * rocker * math.cos(transmission)
    low, high = np.sqrt(squares - swing) + 1, np.minimum(np.sqrt(squares + swing) - 1, longest)
    return np.column_stack([low + (high - low) * random.random(len(longest)), coupler, rocker])


def _guessed_timing(points: Array, count: int, random: np.random.Generator) -> Array:
    """Between even steps and an even speed, over a whole loop or a part of one, and hurried here and there."""
    chords = np.abs(np.diff(points, append=points[:1])) + TINY
    steps = chords ** random.uniform(-0.4, 1, (count, 1)).clip(0).repeat(_HEAT, axis=0)
    shares = (np.cumsum(steps, axis=1) - steps) / steps.sum(axis=1, keepdims=True)
    part = np.where(random.random(count) < 0.5, 0, random.uniform(0.15, 0.95, count)).repeat(_HEAT)[:, None]
    turns = math.tau * np.where(part > 0, part * shares / shares[:, -1:], shares)
    haste, where = np.repeat(random.random((2, count, 1)), _HEAT, axis=1)
    return np.asarray(turns + 0.6 * (2 * haste - 1).clip(0) * np.sin(turns + math.tau * where))


def _spread(turns: Array, path: Array, known: Array, rows: Array) -> Array:
    """The turns at more of the path's rows."""
    along = np.cumsum(np.abs(np.diff(path, prepend=path[:1])) + EXACT)
    return np.array([np.interp(along[rows], along[known], each) for each in turns])


def _with_cognates(starts: Starts) -> Starts:
    """Roberts's second crank-rocker has the same curve and timing, with the coupler and the rocker changing places."""
    loop, (a, b, c) = Loop.of(starts.values, starts.side), _linear(starts.values)
    shift = c / loop.coupler
    linear = np.concatenate([a + shift * loop.ground, b - shift, -shift * loop.rocker], axis=1)
    values = np.column_stack([starts.values[:, [0, 2, 1, _START]], linear.view(float)])
    return together([starts, replace(starts, values=values, side=-starts.side)])


def _marks(starts: Starts) -> Array:
    first = _angles(starts)[:, 0]
    marks = np.column_stack([starts.values[:, :3], np.cos(first), np.sin(first), starts.values[:, 4:6] / 3])
    return np.asarray(8 * marks)


def _four_bar(fit: _PathFit, start: Starts, origin: Point, size: float) -> FittedFourBar:
    (a, b, _), angles = _linear(start.values), _angles(start)
    pivots = fit.limits.nearest_stand(np.array([a, a + b * Loop.of(start.values, start.side).ground]).ravel())
    A, D, B, C, E = (origin + size * np.array([*pivots, *(path[0, 0] for path in fit.traced(start, angles))])).tolist()
    error = float(np.sqrt(np.mean(np.abs(fit.misses(start)) ** 2)))
    swept = np.concatenate([*np.concatenate(fit.traced(start, np.linspace(0, math.tau, 60))), pivots])
    way = fit.traced(start, np.linspace(angles.min(), angles.max(), 120))[2]
    corners = fit.points[:: 1 + len(fit.points) // 100]
    stray = np.abs(nearest_on_segments(corners[:-1], np.diff(corners), way.T) - way.T).min(axis=1).max()
    bulk = math.hypot(*Box.round(swept).size) * (1 + float(stray) / _STRAY)
    turns = angles[0] - angles[0, 0]
    sweep = math.copysign(math.tau, turns[-1] or start.sense[0])
    return FittedFourBar(A, B, C, D, E, sweep, tuple(turns.tolist()), error, bulk, fit.timed and start.sense[0] < 0)
