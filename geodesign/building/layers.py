"""Stacks flat things so that nothing collides over the whole motion.

A post joins some layers and passes through the planes between them. So a layer that sweeps over a post must lie
under or over all of that post's layers. The stack is built from the base up: whether a layer may come next depends only
on which are below it, so the search is over sets of layers.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from geodesign.building.sweeps import Solid, Sweeps

_BEAMS = (24, 3000)
"""How many partial stacks are kept: few at first, and many if those all collide."""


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

    def add(self, sweeps: Sweeps, layers: Sequence[Sequence[Solid]], posts: Sequence[dict[int, Solid]]) -> None:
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
        for beam in _BEAMS:
            collisions, heights, whole = self._search(beam)
            if whole or not collisions:
                break
        return Stack(tuple(round(height, 9) for height in heights), not collisions)

    def _search(self, beam: int) -> tuple[int, tuple[float, ...], bool]:
        count, whole = len(self._rises), True
        under = [[(low, row[up]) for low, row in enumerate(self._rises) if row[up] > -math.inf] for up in range(count)]
        blocked = [[self._members[post] for post in self._blocked.get(layer, ())] for layer in range(count)]
        rivals = [(self._members[a], self._members[b]) for a, b in self._rivals]
        meeting = [[(a, b) for a, b in rivals if (a | b) >> layer & 1] for layer in range(count)]
        stacks: dict[int, tuple[int, float, tuple[float, ...]]] = {1: (0, 0.0, (0.0,) + (-math.inf,) * (count - 1))}
        for _ in range(count - 1):
            grown: dict[int, tuple[int, float, tuple[float, ...]]] = {}
            for below, (collisions, total, heights) in stacks.items():
                for layer in (layer for layer in range(1, count) if not below >> layer & 1):
                    now = below | 1 << layer
                    more = sum(0 != members & below != members for members in blocked[layer])
                    more += sum(0 != a & now != a and 0 != b & now != b for a, b in meeting[layer])
                    height = max((heights[low] + rise for low, rise in under[layer]), default=0.0)
                    cost = collisions + more, round(total + height, 9)
                    if now not in grown or cost < grown[now][:2]:
                        grown[now] = (*cost, (*heights[:layer], height, *heights[layer + 1 :]))
            ranked = sorted(grown.items(), key=lambda item: item[1][:2])
            whole = whole and (len(ranked) <= beam or ranked[beam][1][0] > 0)
            stacks = dict(ranked[:beam])
        [(collisions, _, heights)] = stacks.values()
        return collisions, heights, whole
