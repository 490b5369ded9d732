"""Levenberg and Marquardt's descent from many starts at once, with limits as one-sided springs."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from typing import NamedTuple

import numpy as np

from geodesign.geometry.tolerances import TINY
from geodesign.geometry.vectors import Array

_FIRST_DAMPING, _LEAST_DAMPING, _MOST_DAMPING = 1e-3, 1e-13, 1e3
_EASED, _TIGHTENED = 5.0, 7.0
_CORRECTOR = 30.0
"""The second step of a round is damped so much more. It only returns to the floor of a curved valley."""
_REGULAR = 2e-14
"""The share of its diagonal that is added to a matrix, which rounding could otherwise leave singular."""
_NUDGE = 1e-7
"""For the slopes of the limits."""
_LONGEST_STEP = 1.0
_SETTLED, _IDLE_ROUNDS = 1e-6, 6
"""A start rests when so many rounds have each lessened its cost by less than that fraction."""
_MET = 1e-20
"""A cost that is as good as none."""


@dataclass(frozen=True, eq=False)
class Starts:
    """Each array has a row for each start."""

    values: Array
    """What is varied."""
    turns: Array
    """The crank's turn at each row of the task."""
    side: Array
    """The assembly mode, ±1."""
    sense: Array
    """Of turning, ±1."""
    tier: Array
    """Which of several sets of limits it is held to."""

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, rows: Array | slice) -> "Starts":
        return Starts(*(getattr(self, field.name)[rows] for field in fields(self)))


def together(groups: Sequence[Starts]) -> Starts:
    return Starts(*(np.concatenate([getattr(each, field.name) for each in groups]) for field in fields(Starts)))


class Slopes(NamedTuple):
    misses: Array
    by_value: Array
    """Indexed by start, value and row."""
    by_turn: Array | None = None
    """Of each miss by its own turn, where the turns are free too."""


class Fit(ABC):
    @abstractmethod
    def misses(self, starts: Starts) -> Array:
        """For each start and row; real or complex."""

    @abstractmethod
    def slopes(self, starts: Starts) -> Slopes: ...

    @abstractmethod
    def excesses(self, starts: Starts) -> Array:
        """For each start and limit; above zero where it is broken. `values` may have a further axis in front."""

    def costs(self, starts: Starts, stiffness: Array | float = 1.0) -> Array:
        broken = np.maximum(self.excesses(starts), 0)
        costs = (np.abs(self.misses(starts)) ** 2).sum(axis=-1) + stiffness * (broken**2).sum(axis=-1)
        return np.asarray(np.nan_to_num(costs, nan=np.inf))

    def stiffness(self, starts: Starts, firmness: float) -> Array:
        """That leaves a limit broken by about 1 / `firmness`: the larger the misses that pull at it, the stiffer."""
        return np.asarray(np.maximum(1, firmness * np.sqrt(np.minimum(self.costs(starts) / starts.turns.shape[1], 1))))


def descended(
    fit: Fit, starts: Starts, rounds: int, firmness: float, tell: Callable[[float], None], stage: tuple[int, int]
) -> Starts:
    """`tell` is told the share that is done of a search of which this is one `stage`, from 0, of so many."""
    starts = replace(starts, values=starts.values.copy(), turns=starts.turns.copy())
    stiffness = fit.stiffness(starts, firmness)
    costs, damping = fit.costs(starts, stiffness), np.full(len(starts), _FIRST_DAMPING)
    idle = np.zeros(len(starts), dtype=int)
    for done in range(rounds):
        tell((stage[0] + done / rounds) / stage[1])
        busy = np.flatnonzero((idle < _IDLE_ROUNDS) & (costs > _MET) & np.isfinite(costs))
        if not len(busy):
            break
        trial = _stepped(fit, starts[busy], damping[busy], stiffness[busy])
        trial = _stepped(fit, trial, damping[busy] * _CORRECTOR, stiffness[busy])
        reached = fit.costs(trial, stiffness[busy])
        idle[busy] = np.where(reached < costs[busy] * (1 - _SETTLED), 0, idle[busy] + 1)
        better = reached < costs[busy]
        eased = np.where(better, damping[busy] / _EASED, damping[busy] * _TIGHTENED)
        damping[busy] = np.clip(eased, _LEAST_DAMPING, _MOST_DAMPING)
        moved = busy[better]
        starts.values[moved], starts.turns[moved] = trial.values[better], trial.turns[better]
        costs[moved] = reached[better]
    return starts


def _stepped(fit: Fit, starts: Starts, damping: Array, stiffness: Array) -> Starts:
    """A free turn enters one row only, so it is eliminated: it takes up most of that miss along the curve."""
    misses, slopes, tangents = fit.slopes(starts)
    if tangents is None:
        return replace(starts, values=starts.values + _step(fit, starts, misses, slopes, damping, stiffness))
    speeds = np.abs(tangents) + TINY
    misses, slopes = misses * (back := tangents.conj() / speeds), slopes * back[:, None]
    along, along_slopes = misses.real.copy(), slopes.real.copy()
    give = 1 / (speeds**2 + damping[:, None])
    misses.real *= (left := np.sqrt(damping[:, None] * give))
    slopes.real *= left[:, None]
    step = _step(fit, starts, misses, slopes, damping, stiffness)
    turns = starts.turns - np.clip(speeds * give * (along + (step[:, None] @ along_slopes)[:, 0]), -0.5, 0.5)
    return replace(starts, values=starts.values + step, turns=in_order(turns, starts.sense))


def in_order(turns: Array, sense: Array) -> Array:
    """The nearest turns, roughly, that never go back and stay within one revolution."""
    rising = turns * sense[:, None]
    rising = (np.maximum.accumulate(rising, axis=1) + np.minimum.accumulate(rising[:, ::-1], axis=1)[:, ::-1]) / 2
    middle = (rising[:, :1] + rising[:, -1:]) / 2
    return np.asarray(np.clip(rising, middle - np.pi, middle + np.pi) * sense[:, None])


def _step(fit: Fit, starts: Starts, misses: Array, slopes: Array, damping: Array, stiffness: Array) -> Array:
    """With the springs of the limits that are broken, and then of those that the step would break."""
    count = starts.values.shape[1]
    misses, slopes = (np.ascontiguousarray(each).view(float) for each in (misses, slopes))
    normal, pull = slopes @ slopes.transpose(0, 2, 1), slopes @ misses[..., None]
    nudged = fit.excesses(replace(starts, values=starts.values + _NUDGE * np.eye(count + 1, count, -1)[:, None]))
    excesses, rises = nudged[0], (nudged[1:] - nudged[0]).transpose(1, 0, 2) / _NUDGE
    step, pressed, again = np.zeros_like(starts.values), excesses > 0, np.arange(len(starts))
    for _ in range(3):
        springs = rises[again] * (stiffness[again, None] * pressed[again])[:, None]
        matrix = normal[again] + springs @ rises[again].transpose(0, 2, 1)
        least = _REGULAR * matrix.diagonal(axis1=1, axis2=2)
        matrix += (damping[again, None] + least)[..., None] * np.eye(count)
        with suppress(np.linalg.LinAlgError):  # a round without a step is one with more damping next
            step[again] = -np.linalg.solve(matrix, pull[again] + springs @ excesses[again, :, None])[..., 0]
        before, pressed = pressed, excesses + (step[:, None] @ rises)[:, 0] > 0
        if not len(again := np.flatnonzero((pressed != before).any(axis=1))):
            break
    step = np.nan_to_num(step)
    return np.asarray(step / np.maximum(1, np.abs(step).max(axis=1, keepdims=True) / _LONGEST_STEP))


def leaders(starts: Starts, costs: Array, marks: Array, shares: Sequence[float], count: int) -> Starts:
    """The best of each tier, by its share of `count`. Of starts with the same `marks` only the best is taken."""
    order = np.argsort(costs, kind="stable")
    kinds = np.column_stack([np.nan_to_num(marks).round(), starts.side, starts.sense, starts.tier])[order]
    order = order[np.sort(np.unique(kinds, axis=0, return_index=True)[1])]
    best = [order[starts.tier[order] == tier][: max(1, round(share * count))] for tier, share in enumerate(shares)]
    return starts[np.concatenate(best)]
