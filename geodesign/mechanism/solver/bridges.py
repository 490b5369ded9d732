"""Carries a solution across a change point.

There the formulas for velocity and acceleration become 0/0, and close by they lose their digits. The motion itself
is smooth, so within a small window it is taken from the polynomial through exact values on both sides.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from geodesign.geometry.vectors import Array

_HALF = np.array([1.0, 1.7, 2.6, 3.6, 4.5, 5.2])
_NODES = np.concatenate([-_HALF[::-1], _HALF])
"""In half-widths of the window."""
_HALF_WIDTHS = 0.04 / 2.0 ** np.arange(9)
"""In radians of input. Too wide a window misses a quick motion; too narrow a one has poor nodes."""


def _weights(nodes: Array, places: Array) -> Array:
    """Lagrange's weights, a row for each place."""
    others = ~np.eye(len(nodes), dtype=bool)
    spans = np.where(others, nodes[:, None] - nodes, 1.0)
    return np.asarray(np.where(others, (places[:, None, None] - nodes) / spans, 1.0).prod(axis=2))


@dataclass(frozen=True)
class Bridge:
    centre: float
    half_width: float
    values: tuple[Array, ...]

    @classmethod
    def over(cls, centre: float, radian: float, solve: Callable[[Array], tuple[Array, ...]]) -> "Bridge":
        """The best window about `centre`, judged by the last array that `solve` gives. `radian` is a time."""
        widths = _HALF_WIDTHS * radian
        solved = solve((centre + widths[:, None] * _NODES).ravel())
        values = [array.reshape(len(widths), len(_NODES), *array.shape[1:]) for array in solved]
        # Two polynomials that each leave out one of the innermost nodes should both predict it.
        doubt = np.zeros(len(widths))
        for left_out in (len(_HALF) - 1, len(_HALF)):
            weights = np.insert(_weights(np.delete(_NODES, left_out), _NODES[left_out, None])[0], left_out, -1.0)
            doubt += np.abs(np.tensordot(weights, values[-1], (0, 1))).reshape(len(widths), -1).max(axis=1)
        best = int(np.argmin(np.nan_to_num(doubt, nan=np.inf)))
        return cls(centre, float(widths[best]), tuple(array[best] for array in values))


def mend(solution: tuple[Array, ...], time: Array, bridges: Sequence[Bridge]) -> tuple[Array, ...]:
    """Overwrites the instants that lie on a bridge."""
    for bridge in bridges:
        inside = np.flatnonzero(np.abs(time - bridge.centre) < bridge.half_width)
        if len(inside):
            weights = _weights(_NODES, (time[inside] - bridge.centre) / bridge.half_width)
            for array, values in zip(solution, bridge.values, strict=True):
                array[inside] = weights @ values
    return solution
