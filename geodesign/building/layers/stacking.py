"""Stacks flat things so that nothing collides over the whole motion.

A pin joins some layers and passes through the planes between them. So a layer that sweeps over a pin must lie
under or over all of that pin's layers. The stack is built from the base up: whether a layer may come next depends only
on which are below it, so the search is over sets of layers.
"""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from itertools import combinations, pairwise
from operator import or_

from geodesign.building.layers.sweeps import Envelope, Sweeps
from geodesign.geometry.tolerances import TOUCHING

_BEAM, _MOST_SETS = 24, 20_000

Heights = tuple[float, ...]


@dataclass(frozen=True)
class Stack:
    heights: tuple[float, ...] = ()
    """Of each layer's own zero."""
    clear: bool = True
    """Whether no pin is in the way of anything."""


@dataclass(frozen=True)
class Held:
    """What is not left to the search."""

    heights: Mapping[int, float] = field(default_factory=dict)
    """Of some layers. Whether those collide with each other is not asked."""
    base: float | None = None
    """With such layers, the height of the base's top. Without it the base goes as far under them as it must."""
    order: Sequence[int] = ()
    """Of some layers, from the base up."""
    passed: Collection[tuple[int, int]] = ()
    """Each a layer and a pin that is not in its way, though it seems so."""
    floors: Mapping[int, float] = field(default_factory=dict)
    """The least heights of some layers over the base."""


class Clashes:
    """What must keep apart. It only grows, so that fitting the counterweights and stacking the layers settles."""

    def __init__(self, order: Sequence[int], gap: float, middle: Collection[int], floor: float) -> None:
        """The `middle` layers are those that all else lies on, no lower than `floor`. The base, layer 0, is one.

        Of layers that could change places, that which comes first in `order` goes lower.
        """
        self._order, self._gap, self._middle, self._floor = order, gap, middle, floor
        self._rises = [[-math.inf] * len(order) for _ in order]
        """How far the second layer must lie above the first, if it comes later."""
        self._blocked: dict[int, set[int]] = {}
        """The pins that each layer sweeps over."""
        self._rivals: set[tuple[int, int]] = set()
        self._members: list[int] = []
        self._hopeless = False

    def add(self, sweeps: Sweeps, layers: Sequence[Sequence[Envelope]], pins: Sequence[dict[int, Envelope]]) -> None:
        """A pin is what it takes up at each of its layers."""
        self._members = [sum(1 << layer for layer in stubs) for stubs in pins]
        things = [(layer, -1, envelope) for layer, envelopes in enumerate(layers) for envelope in envelopes if layer]
        things += [(layer, pin, envelope) for pin, stubs in enumerate(pins) for layer, envelope in stubs.items()]
        for layer, pin, envelope in things:
            if layer not in self._middle and (pin < 0 or pins[pin].keys().isdisjoint(self._middle)):
                self._rise(0, layer, self._floor - envelope.low)
        near = sweeps.candidates([envelope for _, _, envelope in things], self._gap)
        for first, second in combinations(range(len(things)), 2):
            (a, pin, one), (b, other, two) = things[first], things[second]
            if not near[first, second] or (pin == other and (a == b or pin >= 0)):
                continue
            if (pin < 0 <= other and a in pins[other]) or not sweeps.meet(one, two, self._gap):
                continue
            if pin >= 0 and (one.about in two.corners or two.about in one.corners):
                continue
            if pin >= 0:
                self._rivals.add((pin, other))
            elif other >= 0:
                self._blocked.setdefault(a, set()).add(other)
            if a != b:
                self._rise(a, b, one.high + self._gap - two.low)
                self._rise(b, a, two.high + self._gap - one.low)

    def _rise(self, lower: int, upper: int, rise: float) -> None:
        self._rises[lower][upper] = max(self._rises[lower][upper], rise)

    def stack(self, held: Held | None = None) -> Stack:
        """The fewest collisions, and then the lowest."""
        held = held or Held()
        still = sum(1 << layer for layer in {*held.heights, *self._middle}) if held.heights else 0
        moves = [bool(members & ~still) for members in self._members]
        blocked = {
            layer: {pin for pin in pins if (layer, pin) not in held.passed and (moves[pin] or not still >> layer & 1)}
            for layer, pins in self._blocked.items()
        }
        rivals = {(a, b) for a, b in self._rivals if moves[a] or moves[b]}
        floors = [max(rise, held.floors.get(layer, rise)) for layer, rise in enumerate(self._rises[0])]
        search = _Search(self._order, [floors, *self._rises[1:]], self._middle, self._members, blocked, rivals, held)
        collisions, heights = search.lowest()
        if collisions and not self._hopeless:
            clear = search.clear()
            collisions, heights, self._hopeless = (0, clear, False) if clear else (collisions, heights, True)
        shift = next((z - heights[layer] for layer, z in held.heights.items()), 0.0)
        return Stack(tuple(round(height + shift, 9) for height in heights), not collisions)


class _Search:
    """A set of layers is a number with a bit for each. A pin is open while only some of its layers are placed."""

    def __init__(
        self,
        order: Sequence[int],
        rises: list[list[float]],
        middle: Collection[int],
        members: list[int],
        blocked: dict[int, set[int]],
        rivals: set[tuple[int, int]],
        held: Held,
    ) -> None:
        self._order, self._rises, self._held, layers = order, rises, held, range(len(rises))
        self._fixed = sorted(held.heights, key=lambda layer: (held.heights[layer], layer))
        self._after = [0] * len(rises)
        for lower, upper in (*pairwise(self._fixed), *pairwise(held.order)):
            self._after[upper] |= 1 << lower
        self._under = [[(low, row[up]) for low, row in enumerate(rises) if row[up] > -math.inf] for up in layers]
        self._blocked = [[members[pin] for pin in blocked.get(layer, ())] for layer in layers]
        pairs = [(members[a], members[b]) for a, b in rivals]
        self._rivals = [[(a, b) for a, b in pairs if (a | b) >> layer & 1] for layer in layers]
        self._middle = sum(1 << layer for layer in middle)
        self._base = tuple(0.0 if layer in middle else -math.inf for layer in layers)

    def _next(self, below: int, heights: Heights) -> Iterator[tuple[int, float, int]]:
        """Each layer that is left, after the collisions and the height that it would have."""
        datum = self._datum(below, heights)
        for layer in self._order:
            if not (below >> layer & 1 or self._after[layer] & ~below):
                now = below | 1 << layer
                collisions = sum(0 != members & below != members for members in self._blocked[layer])
                collisions += sum(0 != a & now != a and 0 != b & now != b for a, b in self._rivals[layer])
                if layer in self._held.heights:
                    yield collisions, datum + self._held.heights[layer], layer
                    continue
                height = max([heights[low] + rise for low, rise in self._under[layer]], default=0.0)
                if self._fixed and (self._held.base is not None or below >> self._fixed[0] & 1):
                    above = ((up, datum + self._held.heights[up]) for up in self._fixed if not below >> up & 1)
                    collisions += sum(height + self._rises[layer][up] > z + TOUCHING for up, z in above)
                yield collisions, height, layer

    def _datum(self, below: int, heights: Heights) -> float:
        """How far the design's own zero is above the base's top: as low as what is under the fixed layers allows."""
        given = self._held.heights
        if not given or self._held.base is not None:
            return -(self._held.base or 0.0)
        if below >> (first := self._fixed[0]) & 1:
            return heights[first] - given[first]
        needs = (heights[low] + rise - z for up, z in given.items() for low, rise in self._under[up])
        return max([*needs, -given[first]])

    def lowest(self) -> tuple[int, Heights]:
        """By a beam search, which can miss the only clear order of many layers."""
        stacks = {self._middle: (0, 0.0, self._base)}
        for _ in range(len(self._base) - self._middle.bit_count()):
            grown: dict[int, tuple[int, float, Heights]] = {}
            for below, (collisions, total, heights) in stacks.items():
                for more, height, layer in self._next(below, heights):
                    now, cost = below | 1 << layer, (collisions + more, round(total + height, 9))
                    if now not in grown or cost < grown[now][:2]:
                        grown[now] = (*cost, (*heights[:layer], height, *heights[layer + 1 :]))
            stacks = dict(sorted(grown.items(), key=lambda item: item[1][:2])[:_BEAM])
        [(collisions, _, heights)] = stacks.values()
        return collisions, heights

    def clear(self) -> Heights | None:
        """Depth first, the lowest layer first."""
        waiting, seen = [(self._middle, self._base)], set[int]()
        while waiting and len(seen) < _MOST_SETS:
            below, heights = waiting.pop()
            if below.bit_count() == len(heights):
                return heights
            new = below not in seen
            seen.add(below)
            if new and not self._doomed(below):
                options = sorted((option for option in self._next(below, heights) if not option[0]), reverse=True)
                waiting += [(below | 1 << n, (*heights[:n], height, *heights[n + 1 :])) for _, height, n in options]
        return None

    def _doomed(self, below: int) -> bool:
        """Whether some layers each wait for a pin that another of them must close."""
        needs = {
            1 << layer: reduce(or_, (members for members in blocked if members & below), 0)
            for layer, blocked in enumerate(self._blocked)
            if not below >> layer & 1
        }
        while free := [layer for layer, members in needs.items() if not members & ~below]:
            below |= sum(free)
            needs = {layer: members for layer, members in needs.items() if not layer & below}
        return bool(needs)
