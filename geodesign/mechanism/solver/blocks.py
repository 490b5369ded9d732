"""Long runs are worked on in blocks that stay in the processor's cache, and kept in one allocation.

Many separate large arrays would each be faulted in page by page, which takes longer than computing them.
"""

from collections.abc import Callable, Sequence
from itertools import accumulate, islice, pairwise
from typing import TypeVar

import numpy as np

from geodesign.geometry.vectors import Array
from geodesign.mechanism.state import NO_TURN, State, Track, Turn

BLOCK = 4096
_WORTH_SHELVING = 2_000_000

# glibc keeps twice the largest block that it has had back, and hands the rest of what is freed to the system. Without
# this, every solution faults its pages in again, which takes a quarter of its time. The block is never touched.
np.empty(2**23, dtype=np.uint8)

Arrays = TypeVar("Arrays", Track, Turn)


def allocated_together(length: int, kinds: Sequence[type]) -> list[Array]:
    """One empty array of each kind, float or complex."""
    ends = [0, *accumulate(length * (2 if kind is complex else 1) for kind in kinds)]
    memory = np.empty(ends[-1])
    return [memory[start:end].view(kind) for (start, end), kind in zip(pairwise(ends), kinds, strict=True)]


class Shelf:
    """Takes over the arrays of a large state as the steps make them, so that their own memory is used again."""

    def __init__(self, state: State) -> None:
        mechanism = state.mechanism
        self._state = state
        floats = len(state.time) * (6 * (len(mechanism.holders) - len(state.points)) + 5 * len(mechanism.links))
        self._memory = np.empty(floats if floats > _WORTH_SHELVING else 0)
        self._counts = len(state.points), len(state.turns)

    def take_new(self) -> None:
        if len(self._memory):
            points, turns = self._state.points, self._state.turns
            self._take(points, len(points) - self._counts[0])
            self._take(turns, len(turns) - self._counts[1])
            self._counts = len(points), len(turns)

    def _take(self, table: dict[str, Arrays], count: int) -> None:
        for name in list(islice(reversed(table), count)):
            if table[name] is not NO_TURN:
                table[name] = type(table[name])(*map(self._copy, table[name]))

    def _copy(self, array: Array) -> Array:
        if not array.ndim:
            return array
        floats = array.nbytes // 8
        copy, self._memory = self._memory[:floats].view(array.dtype), self._memory[floats:]
        copy[:] = array
        return copy


def mapped(state: State, time: Array, track: Callable[[Track], Track], turn: Callable[[Turn], Turn]) -> State:
    return State(
        state.mechanism,
        time,
        points={name: track(old) for name, old in state.points.items()},
        turns={name: turn(old) for name, old in state.turns.items()},
        slides={name: track(old) for name, old in state.slides.items()},
    )


def _each_array(state: State, time: Array, change: Callable[[Array], Array]) -> State:
    def changed(arrays: Arrays) -> Arrays:
        if arrays is NO_TURN:
            return arrays
        return type(arrays)(*(change(array) if array.ndim else array for array in arrays))

    return mapped(state, time, changed, changed)


def _arrays(state: State) -> list[Array]:
    groups = (*state.points.values(), *state.turns.values(), *state.slides.values())
    return [array for group in groups for array in group if array.ndim]


def part_of(state: State, instants: slice | Array) -> State:
    return _each_array(state, state.time[instants], lambda array: array[instants])


def in_blocks(solve: Callable[[Array], State], time: Array) -> State:
    block = solve(time[:BLOCK])
    if len(time) <= BLOCK:
        return block
    targets = allocated_together(len(time), [complex if np.iscomplexobj(array) else float for array in _arrays(block)])
    unused = iter(targets)
    whole = _each_array(block, time, lambda _: next(unused))
    for start in range(0, len(time), BLOCK):
        block = solve(time[start : start + BLOCK]) if start else block
        for target, values in zip(targets, _arrays(block), strict=True):
            target[start : start + BLOCK] = values
    return whole
