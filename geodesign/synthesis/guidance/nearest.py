"""The four-bar that comes nearest to more poses than any can meet. It meets the first, in which it is drawn."""

import math
from collections import Counter
from collections.abc import Callable
from itertools import islice

import numpy as np

from geodesign.geometry.vectors import Array, cross, dot
from geodesign.synthesis.burmester import Chain
from geodesign.synthesis.guidance.dyads import BodyPoses, fitted_dyads
from geodesign.synthesis.guidance.four_bars import (
    LEAST_TRANSMISSION,
    SHORTEST_LINK,
    TOOL_ROOM,
    GuidingFourBar,
    crank_turns,
    guiding_four_bars,
    least_transmission,
    misfit,
    unlike,
)
from geodesign.synthesis.limits import Limit, Limits

LEVER = 1e-3 / math.radians(1)
"""A miss of a degree counts as one of a millimetre."""
_SAMPLES, _KEPT, _PAIRS, _REFINED = 3000, 250, 150, 8
_LONGEST = 4.0
"""Of a link, in sizes of the task. Ever longer ones would often come ever nearer."""
_STEPS, _EVALUATIONS, _STEP = 4, 40, 1e-7
_STIFF, _MARGIN = 20.0, 1e-3
"""The weight of a limit against the misses, and by how many metres or radians it is aimed inside."""


def approach(body: BodyPoses, pivots: Array) -> tuple[Array, Array, Array]:
    """For the four-bars A, B, C, D: the crank's turn to where each comes nearest to each pose, and the misses there
    of the place and the angle. Those are NaN where it cannot be assembled."""
    A, B, C, D = (each[..., None] for each in pivots)
    turns = crank_turns(body.carried(pivots[1]) - A)
    coupler, rocker, side = np.abs(C - B), np.abs(C - D), np.sign(cross(D - B, C - B))
    with np.errstate(all="ignore"):
        for left in reversed(range(_STEPS + 1)):
            crank = (B - A) * np.exp(1j * turns)
            span = D - A - crank
            along = (np.abs(span) ** 2 + coupler**2 - rocker**2) / (2 * np.abs(span))
            bar = span / np.abs(span) * (along + 1j * side * np.sqrt(coupler**2 - along**2))
            arm = (body.origins[0] - B) * bar / (C - B)
            off, twist = A + crank + arm - body.origins, np.angle(bar / (C - B) / body.rotors)
            if left:
                rate = -cross(crank, bar - span) / cross(bar, bar - span)
                speed = 1j * (crank + rate * arm)
                step = (dot(off, speed) + LEVER**2 * twist * rate) / (np.abs(speed) ** 2 + (LEVER * rate) ** 2)
                turns = turns - np.clip(np.nan_to_num(step), -0.2, 0.2)
    return turns, off, twist


def nearest_four_bars(
    body: BodyPoses, limits: Limits, refused: Counter[Limit], progress: Callable[[float], None]
) -> list[GuidingFourBar]:
    """The nearest first, with the root of the sum of its squared misses as its cost."""
    from scipy.optimize import least_squares

    pairs = islice(guiding_four_bars(body, limits, refused, _nearly_exact_dyads(body, limits)), _PAIRS)
    starts = np.array([[f.crank.fixed, f.crank.moving, f.rocker.moving, f.rocker.fixed] for f in pairs]).reshape(-1, 4)

    def residuals(x: Array) -> Array:
        return _residuals(body, limits, np.moveaxis(np.ascontiguousarray(x).view(complex), -1, 0))

    def jacobian(x: Array) -> Array:
        rows = residuals(x + np.vstack([np.zeros(8), _STEP * np.eye(8)]))
        return np.asarray((rows[1:] - rows[0]).T / _STEP)

    found = []
    for done, index in enumerate(np.argsort(np.linalg.norm(residuals(starts.view(float)), axis=-1))[:_REFINED]):
        progress(done / _REFINED)
        fit = least_squares(residuals, starts[index].view(float), jacobian, max_nfev=_EVALUATIONS, gtol=None)
        found.append(fit.x.view(complex))
    pivots = np.array(found, complex).reshape(-1, 4).T
    pivots[[0, 3]] = limits.nearest_stand(pivots[[0, 3]])
    costs = np.linalg.norm(_residuals(body, limits, pivots), axis=-1)
    return [
        GuidingFourBar(Chain(a, b), Chain(d, c), float(costs[index]))
        for index in unlike(costs, pivots, body.size / 4)
        for a, b, c, d in [map(complex, pivots[:, index])]
    ]


def _nearly_exact_dyads(body: BodyPoses, limits: Limits) -> tuple[Array, Array]:
    fixed, moving = fitted_dyads(body, limits, _SAMPLES)
    fixed, moving = fixed[np.isfinite(moving)], moving[np.isfinite(moving)]
    # Poses on a straight line have their centres at infinity, so some are brought in.
    middle = body.carried(moving).mean(axis=1)
    across = 1j * (body.carried(moving)[:, -1] - moving)
    with np.errstate(all="ignore"):
        far = ~(np.abs(fixed - middle) < 0.9 * _LONGEST * body.size)
        near = middle + np.where(dot(fixed - middle, across) < 0, -0.9, 0.9) * _LONGEST * body.size * across / abs(
            across
        )
    fixed = np.where(far, near, fixed)
    usable = np.isfinite(fixed) & (np.abs(moving - body.origins[0]) < _LONGEST * body.size)
    fixed, moving = limits.nearest_stand(fixed[usable]), moving[usable]
    best = list(islice(unlike(misfit(body, fixed, moving), np.array([fixed, moving]), body.size / 3), _KEPT))
    return fixed[best], moving[best]


def _residuals(body: BodyPoses, limits: Limits, pivots: Array) -> Array:
    A, B, C, D = pivots
    turns, off, twist = approach(body, pivots)
    sweep = turns[..., -1]
    lengths, arms = np.abs([B - A, C - B, C - D, D - A]), np.abs([B - body.origins[0], C - body.origins[0]])
    broken = [
        *(1.5 * SHORTEST_LINK - lengths),
        *(TOOL_ROOM - arms),
        *(np.concatenate([lengths, arms]) - _LONGEST * body.size),
        *limits.pivot_miss(pivots[[0, 3]]),
        *limits.room_miss(body.carried(pivots[1:3])).max(axis=-1),
        LEVER * (max(limits.transmission, LEAST_TRANSMISSION) + 5 * _MARGIN - least_transmission(A, B, C, D, sweep)),
        LEVER * (_MARGIN - np.diff(turns) * np.sign(sweep)[..., None]).max(axis=-1),
    ]
    rows = off.real, off.imag, LEVER * twist, _STIFF * np.maximum(np.stack(broken, axis=-1), 0)
    return np.asarray(np.nan_to_num(np.concatenate(rows, axis=-1), nan=body.size))
