"""A linear program on heights, in which some unknowns are choices of 0 or 1."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from geodesign.geometry.vectors import Array

FAR = 2.0
"""Beyond any height, in metres. It lifts a limit that is for the other choice."""
_SEARCH = {"node_limit": 500, "mip_rel_gap": 1e-3}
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
        """With the best choices that a limited search finds. None if nothing meets the limits."""
        from scipy.optimize import Bounds, LinearConstraint, linprog, milp

        matrix = np.zeros((len(self._rows), len(self.now)))
        for row, (factors, _) in zip(matrix, self._rows, strict=True):
            row[list(factors)] = list(factors.values())
        least, bounds = np.array([least for _, least in self._rows]), np.array(self._bounds)
        best = linprog(self.costs, -matrix, -least, bounds=bounds)
        groups = [sorted(own) for first, own in self._choices.items() if first == min(own)]
        if free := [own for own in groups if self._settled.isdisjoint(own)]:
            chosen, unit = [index for own in free for index in own], np.eye(len(self.now))
            ties = np.array([unit[own[0]] - unit[other] for own in free for other in own])
            limits = [LinearConstraint(matrix, least), LinearConstraint(ties, 0, 0)]
            bounds[chosen] = 0, 1
            whole = unit[chosen].sum(axis=0)
            found = milp(self.costs, integrality=whole, bounds=Bounds(*bounds.T), constraints=limits, options=_SEARCH)
            if found.x is not None:
                # Its tolerance on a choice would let things overlap.
                bounds[chosen] = np.round(found.x[chosen])[:, None]
                found = linprog(self.costs, -matrix, -least, bounds=bounds)
                best = found if found.success and (not best.success or found.fun < best.fun - _GAIN) else best
        return np.asarray(best.x) if best.success else None
