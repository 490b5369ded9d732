"""A linear program on heights, in which some unknowns are choices of 0 or 1."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from geodesign.geometry.vectors import Array

FAR = 2.0
"""Beyond any height, in metres. It lifts a limit that is for the other choice."""
_NODES, _DIGITS = 300, 8
"""The most programs that are solved for one set of choices, and the decimals to which a choice is 0 or 1."""
_GAIN = 1e-4
"""The least for which a choice is changed, so that rounding decides none."""


class Level(NamedTuple):
    """A height: that of some unknowns together, and `offset` more."""

    unknowns: tuple[int, ...]
    offset: float = 0.0


class HeightProgram:
    """The unknowns are all known for the machine as it is."""

    def __init__(self) -> None:
        self.now: list[float] = []
        self.costs: list[float] = []
        self._bounds: list[tuple[float, float]] = []
        self._rows: list[tuple[Mapping[int, float], float]] = []
        self._choices: dict[int, set[int]] = {}
        """Each with those that change together with it."""
        self._settled: set[int] = set()

    def unknown(self, now: float, low: float, high: float, cost: float = 0.0) -> int:
        self.now.append(now)
        self.costs.append(cost)
        self._bounds.append((low, high))
        return len(self.now) - 1

    def choice(self, now: bool, cost: float) -> int:
        """The cost is that of changing it."""
        index = self.unknown(now, now, now, -cost if now else cost)
        self._choices[index] = {index}
        return index

    def settle(self, choice: int) -> None:
        self._settled.add(choice)

    def tie(self, first: int, second: int) -> None:
        both = self._choices[first] | self._choices[second]
        self._choices |= dict.fromkeys(both, both)

    def require(self, factors: Mapping[int, float], least: float) -> None:
        self._rows.append((factors, least))

    def value(self, level: Level) -> float:
        return sum(self.now[index] for index in level.unknowns) + level.offset

    def keep_over(
        self, upper: Level, lower: Level, gap: float, unless: tuple[int, int] | None = None, exactly: bool = False
    ) -> None:
        """By that gap, or if not `exactly` by as much as it is now. `unless` is a choice, and a value of it."""
        factors: dict[int, float] = defaultdict(float)
        for level, sign in ((upper, 1), (lower, -1)):
            for index in level.unknowns:
                factors[index] += sign
        least = (gap if exactly else min(gap, self.value(upper) - self.value(lower))) - upper.offset + lower.offset
        if unless:
            factors[unless[0]], least = (FAR, least) if unless[1] else (-FAR, least - FAR)
        self.require(factors, least)

    def stay_near(self, unknowns: Sequence[int]) -> None:
        """From here on only their changes cost anything, and what has no bound. The choices stay."""
        self.costs = [cost * (high == math.inf) for cost, (_, high) in zip(self.costs, self._bounds, strict=True)]
        self._settled.update(self._choices)
        for index in unknowns:
            change = self.unknown(0.0, 0.0, FAR, 1.0)
            self.require({change: 1, index: -1}, -self.now[index])
            self.require({change: 1, index: 1}, self.now[index])

    def solved(self) -> Array | None:
        """With the best choices that a limited branch and bound finds. None if nothing meets the limits.

        scipy's `milp` would do, but prints to the standard output now and then, which spoils `--json`.
        """
        from scipy.optimize import linprog
        from scipy.sparse import csc_array

        groups = [sorted(own) for first, own in self._choices.items() if first == min(own)]
        free = [own for own in groups if self._settled.isdisjoint(own)]
        ties = [({own[0]: way, other: -way}, 0.0) for own in free for other in own[1:] for way in (1.0, -1.0)]
        dense = np.zeros((len(rows := [*self._rows, *ties]), len(self.now)))
        for row, (factors, _) in zip(dense, rows, strict=True):
            row[list(factors)] = list(factors.values())
        matrix, most = csc_array(-dense), -np.array([least for _, least in rows])

        def relaxed(made: Mapping[int, float]) -> tuple[float, Array | None]:
            """The groups of choices that are not `made` may lie anywhere from 0 to 1."""
            bounds = np.array(self._bounds)
            for index, own in enumerate(free):
                bounds[own] = made.get(index, (0, 1))
            found = linprog(self.costs, matrix, most, bounds=bounds)
            return (found.fun, found.x) if found.success else (math.inf, None)

        cost, best = relaxed({index: self.now[own[0]] for index, own in enumerate(free)})
        waiting: list[tuple[float, dict[int, float]]] = [(-math.inf, {})] * bool(free)
        for _ in range(_NODES):
            if not (waiting := [each for each in waiting if each[0] < cost - _GAIN]):
                break
            _, made = waiting.pop()
            bound, found = relaxed(made)
            if found is None or bound > cost - _GAIN:
                continue
            choices = found[[own[0] for own in free]]
            doubts = np.round(np.abs(choices - np.round(choices)), _DIGITS)
            if not doubts.any():
                cost, best = bound, found
                continue
            index = int(doubts.argmax())
            nearer = float(round(choices[index]))
            waiting += [(bound, {**made, index: value}) for value in (1 - nearer, nearer)]
        return best
