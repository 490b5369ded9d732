"""Stacks flat things so that nothing collides over the whole motion.

A post joins some layers and passes through the planes between them. So a layer that sweeps over a post must lie
under or over all of that post's layers. The stack is built from the base up: whether a layer may come next depends only
on which are below it, so the search is over sets of layers.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import combinations
from operator import or_

from geodesign.building.layers.sweeps import Envelope, Sweeps

_BEAM, _MOST_SETS = 24, 20_000

Heights = tuple[float, ...]


@dataclass(frozen=True)
class Stack:
    heights: tuple[float, ...]
    """Of each layer's own zero."""
    clear: bool
    """Whether no post is in the way of anything."""


class Clashes:
    """What must keep apart. It only grows, so that fitting the counterweights and stacking the layers settles."""

    def __init__(self, count: int, gap: float) -> None:
        self._gap = gap
        self._rises = [[-math.inf] * count for _ in range(count)]
        """How far the second layer must lie above the first, if it comes later."""
        self._blocked: dict[int, set[int]] = {}
        """The posts that each layer sweeps over."""
        self._rivals: set[tuple[int, int]] = set()
        self._members: list[int] = []
        self._hopeless = False

    def add(self, sweeps: Sweeps, layers: Sequence[Sequence[Envelope]], posts: Sequence[dict[int, Envelope]]) -> None:
        """Layer 0 is the base, which all else lies on. A post is what it takes up at each of its layers."""
        self._members = [sum(1 << layer for layer in stubs) for stubs in posts]
        things = [(layer, -1, solid) for layer, solids in enumerate(layers) for solid in solids if layer]
        things += [(layer, post, solid) for post, stubs in enumerate(posts) for layer, solid in stubs.items()]
        for layer, post, solid in things:
            if layer and (post < 0 or 0 not in posts[post]):  # clear of the heads of the base's bolts too
                self._rise(0, layer, 3 * self._gap - solid.low)
        near = sweeps.candidates([solid for _, _, solid in things], self._gap)
        for first, second in combinations(range(len(things)), 2):
            (a, post, one), (b, other, two) = things[first], things[second]
            if not near[first, second] or (post == other and (a == b or post >= 0)):
                continue
            if (post < 0 <= other and a in posts[other]) or not sweeps.meet(one, two, self._gap):
                continue
            if post >= 0:
                self._rivals.add((post, other))
            elif other >= 0:
                self._blocked.setdefault(a, set()).add(other)
            if a != b:
                self._rise(a, b, one.high + self._gap - two.low)
                self._rise(b, a, two.high + self._gap - one.low)

    def _rise(self, lower: int, upper: int, rise: float) -> None:
        self._rises[lower][upper] = max(self._rises[lower][upper], rise)

    def stack(self) -> Stack:
        """The fewest collisions, and then the lowest."""
        search = _Search(self._rises, self._members, self._blocked, self._rivals)
        collisions, heights = search.lowest()
        if collisions and not self._hopeless:
            clear = search.clear()
            collisions, heights, self._hopeless = (0, clear, False) if clear else (collisions, heights, True)
        return Stack(tuple(round(height, 9) for height in heights), not collisions)


class _Search:
    """A set of layers is a number with a bit for each. A post is open while only some of its layers are placed."""

    def __init__(
        self, rises: list[list[float]], members: list[int], blocked: dict[int, set[int]], rivals: set[tuple[int, int]]
    ) -> None:
        layers = range(len(rises))
        self._under = [[(low, row[up]) for low, row in enumerate(rises) if row[up] > -math.inf] for up in layers]
        self._blocked = [[members[post] for post in blocked.get(layer, ())] for layer in layers]
        pairs = [(members[a], members[b]) for a, b in rivals]
        self._rivals = [[(a, b) for a, b in pairs if (a | b) >> layer & 1] for layer in layers]
        self._base = (0.0,) + (-math.inf,) * (len(rises) - 1)

    def _next(self, below: int, heights: Heights) -> Iterator[tuple[int, float, int]]:
        """Each layer that is left, after the collisions and the height that it would have."""
        for layer in range(1, len(heights)):
            if not below >> layer & 1:
                now = below | 1 << layer
                collisions = sum(0 != members & below != members for members in self._blocked[layer])
                collisions += sum(0 != a & now != a and 0 != b & now != b for a, b in self._rivals[layer])
                yield collisions, max([heights[low] + rise for low, rise in self._under[layer]], default=0.0), layer

    def lowest(self) -> tuple[int, Heights]:
        """By a beam search, which can miss the only clear order of many layers."""
        stacks = {1: (0, 0.0, self._base)}
        for _ in self._base[1:]:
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
        waiting, seen = [(1, self._base)], set[int]()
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
        """Whether some layers each wait for a post that another of them must close."""
        needs = {
            1 << layer: reduce(or_, (members for members in blocked if members & below), 0)
            for layer, blocked in enumerate(self._blocked)
            if not below >> layer & 1
        }
        while free := [layer for layer, members in needs.items() if not members & ~below]:
            below |= sum(free)
            needs = {layer: members for layer, members in needs.items() if not layer & below}
        return bool(needs)
