"""Pairs RR chains into four-bars, and keeps those whose crank takes the body through the poses in order."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Array, cross
from geodesign.synthesis.burmester import Chain
from geodesign.synthesis.guidance.dyads import BodyPoses, cramping, exact_dyads
from geodesign.synthesis.limits import Limit, Limits

SHORTEST_LINK, LONGEST_LINK = 0.04, 8.0
"""In metres, between two real pins; and in sizes of the task."""
LEAST_TRANSMISSION = math.radians(2)
"""Whatever the limits allow, a dead point is none to drive through."""
TOOL_ROOM = 0.045
"""From the tool's place to a pin of its link, for its bolts."""
_ROOMY_LINK, _ROOMY_GROUND, _ROOMY_GAP = 0.08, 0.15, 0.11
"""Shorter ones leave little room for counterweights and wheels."""
_GOOD_TRANSMISSION = math.radians(45)
_SAMPLES, _PAIRED = 3000, 450
_ALIKE = 0.35
"""Two linkages whose pivots all differ by less than this share of the task's size are one choice."""


@dataclass(frozen=True)
class GuidingFourBar:
    crank: Chain
    rocker: Chain
    cost: float
    """In metres: about the length of its links, and more for what makes it hard to build."""


def guiding_four_bars(
    body: BodyPoses, limits: Limits, refused: Counter[Limit], dyads: tuple[Array, Array] | None = None
) -> Iterator[GuidingFourBar]:
    """The likeliest first, each unlike those before. `refused` counts those that a limit turns away.

    `dyads` are fixed and moving pivots that need not be exact. The pairs that fit best then come first.
    """
    fixed, moving = _usable(body, limits, refused, *(dyads or exact_dyads(body, limits, _SAMPLES)))
    pins = body.carried(moving)
    sweeps = crank_turns(pins - fixed[:, None])[:, -1]
    sweeps = sweeps[cranks := np.flatnonzero(np.abs(sweeps) < math.tau)]
    A, B, D, C = fixed[cranks, None], moving[cranks, None], fixed[None, :], moving[None, :]
    modes = cross(pins[None] - pins[cranks, None], (pins - fixed[:, None])[None]) > 0
    angles = least_transmission(A, B, C, D, sweeps[:, None])
    moves = (modes == modes[..., :1]).all(axis=-1) & (angles > LEAST_TRANSMISSION)
    moves &= np.minimum(np.abs(C - B), np.abs(D - A)) > SHORTEST_LINK
    good = moves & (angles >= limits.transmission)
    if not good.any():
        refused[Limit.TRANSMISSION] += int(moves.sum())
    first, second = np.nonzero(good)
    pivots = np.array([fixed[cranks[first]], moving[cranks[first]], moving[second], fixed[second]])
    costs = _costs(body, pivots, angles[good], sweeps[first])
    cramped = 2 * cramping(limits, fixed[:, None]) + cramping(limits, pins) / 2
    costs *= 1 + cramped[cranks[first]] + cramped[second]
    for pivot, other, chains in ((0, 3, cranks[first]), (3, 0, second)):
        costs *= 1 + _crowding(pins[chains] - pivots[pivot, :, None], pivots[other] - pivots[pivot])
    if dyads:
        stretch = misfit(body, fixed, moving)
        costs *= stretch[cranks[first]] + stretch[second] + COINCIDENT
    for index in unlike(costs, pivots, body.size):
        a, b, c, d = map(complex, pivots[:, index])
        yield GuidingFourBar(Chain(a, b), Chain(d, c), float(costs[index]))


def unlike(costs: Array, pivots: Array, size: float) -> Iterator[int]:
    """The cheapest column of pivots, then the cheapest that is unlike it, and so on."""
    left = costs.copy()
    while np.isfinite(left).any():
        yield (index := int(left.argmin()))
        left[np.abs(pivots - pivots[:, index, None]).max(axis=0) < _ALIKE * size] = np.inf


def misfit(body: BodyPoses, fixed: Array, moving: Array) -> Array:
    """By how much each chain would have to stretch."""
    return np.asarray(np.ptp(np.abs(body.carried(moving) - fixed[:, None]), axis=1))


def least_transmission(A: Array, B: Array, C: Array, D: Array, sweep: Array) -> Array:
    """While the crank AB turns by `sweep`. Zero if the four-bar locks on the way.

    The angle at C follows from the distance BD, whose extremes are at the ends or where the crank is on the line AD.
    """
    crank, coupler, rocker, ground = np.abs(B - A), np.abs(C - B), np.abs(C - D), np.abs(D - A)
    low = np.angle((B - A) * np.conjugate(D - A)) + np.minimum(sweep, 0)
    ends = np.cos(low), np.cos(low + np.abs(sweep))
    nearest = np.where(-low % math.tau <= np.abs(sweep), 1, np.maximum(*ends))
    furthest = np.where((math.pi - low) % math.tau <= np.abs(sweep), -1, np.minimum(*ends))
    spans = crank**2 + ground**2 - 2 * crank * ground * np.array([nearest, furthest])
    with np.errstate(all="ignore"):
        cosines = np.abs(coupler**2 + rocker**2 - spans).max(axis=0) / (2 * coupler * rocker)
    return np.asarray(np.arccos(np.fmin(cosines, 1)))


def crank_turns(spokes: Array) -> Array:
    """From the first spoke of each row to each in order, turning one way only: the shorter."""
    steps = np.insert(np.angle(spokes[..., 1:] * spokes[..., :-1].conjugate()), 0, 0, axis=-1)
    forth, back = (np.cumsum(way * steps % math.tau, axis=-1) for way in (1, -1))
    return np.where(forth[..., -1:] <= back[..., -1:], forth, -back)


def _usable(
    body: BodyPoses, limits: Limits, refused: Counter[Limit], fixed: Array, moving: Array
) -> tuple[Array, Array]:
    """The shortest half of as many as can be paired, and a spread of the rest."""
    lengths, arms = np.abs(moving - fixed), np.abs(moving - body.origins[0])
    kept = (lengths > SHORTEST_LINK) & (arms > TOOL_ROOM) & (np.maximum(lengths, arms) < LONGEST_LINK * body.size)
    misses = {
        Limit.PIVOTS: limits.pivot_miss(fixed),
        Limit.ROOM: limits.room_miss(np.column_stack([fixed, body.carried(moving)])).max(axis=1, initial=0),
    }
    for limit, miss in misses.items():
        if (allowed := kept & (miss == 0)).sum() < 2:
            refused[limit] += int(kept.sum() - allowed.sum())
        kept = allowed
    order = np.flatnonzero(kept)[np.argsort((np.maximum(lengths, _ROOMY_LINK) + arms)[kept], kind="stable")]
    if len(order) > _PAIRED:
        order = order[np.unique((np.linspace(0, 1, _PAIRED) ** 2 * (len(order) - 1)).astype(int))]
    return fixed[order], moving[order]


def _crowding(spokes: Array, other: Array) -> Array:
    """From 0 to 1: how near a link and its counterweight come to the other fixed pivot, over which few can pass."""
    spokes = np.concatenate([spokes, spokes[:, :-1] * np.exp(0.5j * np.angle(spokes[:, 1:] / spokes[:, :-1]))], axis=1)
    length = np.abs(spokes)
    seen = other[:, None] * length / spokes
    gap = np.abs(seen - np.clip(seen.real, -np.clip(length, _ROOMY_LINK, 2 * _ROOMY_LINK), length))
    return np.asarray(np.maximum(1 - gap.min(axis=1) / _ROOMY_GAP, 0))


def _costs(body: BodyPoses, pivots: Array, angles: Array, sweeps: Array) -> Array:
    A, B, C, D = pivots
    links, tool = np.abs([B - A, C - B, C - D]), body.origins[0]
    cramped = np.maximum(_ROOMY_LINK - links, 0).sum(axis=0) + np.maximum(_ROOMY_GROUND - np.abs(D - A), 0)
    length = links.sum(axis=0) + np.abs(B - tool) + np.abs(C - tool) + 0.3 * np.abs(D - A) + 8 * cramped
    awkward = np.maximum(_GOOD_TRANSMISSION - angles, 0) + 0.3 * np.maximum(np.abs(sweeps) - 2, 0)
    return np.asarray(length * (1 + awkward + np.maximum(0.6 - np.abs(sweeps), 0)))
