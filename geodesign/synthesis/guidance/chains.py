"""Screens the free choices of the RR chain whose links turn in a constant ratio k, through two or three poses."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from geodesign.geometry.vectors import Array
from geodesign.parts.catalogue import DENSITIES
from geodesign.synthesis.burmester import Chain
from geodesign.synthesis.guidance.dyads import BodyPoses, cramping, stands
from geodesign.synthesis.guidance.four_bars import LONGEST_LINK, SHORTEST_LINK, TOOL_ROOM, unlike
from geodesign.synthesis.limits import Limit, Limits
from geodesign.synthesis.poles import turn_between
from geodesign.synthesis.rr_chain import nearest_teeth

_RATIOS = np.unique([nearest_teeth(float(k)).k for k in -np.geomspace(0.1, 10, 120)])
"""Whole teeth give each, so a slot, a belt or gears can hold it."""
_STEEP_RATIOS = np.array([-30.0, -25, -20, -15, -12])
"""Three poses that hardly turn have chains of a useful size only with these."""
_MOST_INHERENT = 2.5
"""Of −k. No real end link has so much more inertia than link 1."""
_WIDEST_SWEEP = math.radians(260)
"""Of a belt that is to leave room for the shaft of a wheel."""
_WHEEL = 0.02
"""The inertia, in kg·m², that each kg of a geared wheel cancels."""
_STANDS, _RATIOS_PER_STAND = 300, 12
_BAR, _SHEET, _FITTINGS = DENSITIES["aluminium"] * 0.02 * 0.006, DENSITIES["steel"] * 0.012, 0.06
"""The usual bar in kg/m, the discs' sheet in kg/m², and a link's pins and bolts in kg."""
_REACHES = np.geomspace(0.035, 0.27, 7)
_STRIDE = 41
"""A prime, so that the ratios of each stand are spread over all."""
_HUB, _ROOMY_LINK = 0.014, 0.09
"""What a disc leaves free round its pivot; and the length of a link with room for pulleys."""


@dataclass(frozen=True)
class GuidingChain:
    chain: Chain
    k: float
    long_ways: tuple[bool, ...]
    """For each move of the body."""
    bend: float
    """How far the end link turns against link 1, in all."""
    cost: float
    """In kg: about its mass, and more for being large or for a k that its links do not have by themselves."""


def guiding_chains(
    body: BodyPoses, limits: Limits, refused: Counter[Limit], payload: float, *, inherent: bool, long_way: bool
) -> Iterator[GuidingChain]:
    """The likeliest first, each unlike those before. With `long_way` one move goes the long way round.

    An `inherent` chain is to have no angular momentum by itself. Any other gets a wheel for what is left.
    """
    moves = list(pairwise(body.poses))
    for ways in product((False, True), repeat=len(moves)) if len(moves) < 3 else ():
        steps = np.array([turn_between(*move, way) for move, way in zip(moves, ways, strict=True)])
        if sum(ways) != long_way or abs(np.sign(steps).sum()) < len(steps) or abs(steps.sum()) >= math.tau:
            continue
        turns = np.cumsum(steps)
        fixed, moving, k = _pivots(body, limits, turns)
        first, second = np.abs(moving - fixed), np.abs(body.origins[0] - moving)
        kept = (first > SHORTEST_LINK) & (second > TOOL_ROOM) & (first + second < LONGEST_LINK * body.size)
        kept &= np.abs(k * turns[-1]) < (math.tau if inherent else _WIDEST_SWEEP)
        kept &= -k <= (_MOST_INHERENT if inherent else np.inf)
        along = np.linspace(0, turns[-1], 25)
        pins = fixed[:, None] + (moving - fixed)[:, None] * np.exp(1j * k[:, None] * along)
        swept = np.column_stack([fixed, pins, pins + (body.origins[0] - moving)[:, None] * np.exp(1j * along)])
        for limit, miss in ((Limit.PIVOTS, limits.pivot_miss(fixed)), (Limit.ROOM, limits.room_miss(swept).max(1))):
            refused[limit] += int(kept.any() and not (kept & (miss == 0)).any())
            kept &= miss == 0
        fixed, moving, k, first, second = (each[kept] for each in (fixed, moving, k, first, second))
        cramped = 2 * cramping(limits, fixed[:, None]) + cramping(limits, pins[kept])
        bends = (1 - k) * turns[-1]
        costs = _weighed(first, second, k, payload, inherent) * (
            1 + (first + second) / body.size / 4 + np.abs(bends) / 6
        )
        costs *= 1 + 3 * np.maximum(_ROOMY_LINK / first - 1, 0) + 2 * cramped
        for index in unlike(costs, np.array([fixed, moving]), body.size / 2):
            chain = Chain(complex(fixed[index]), complex(moving[index]))
            yield GuidingChain(chain, float(k[index]), ways, float(bends[index]), float(costs[index]))


def _pivots(body: BodyPoses, limits: Limits, turns: Array) -> tuple[Array, Array, Array]:
    """G, W and k, from (e^{ikφ} − 1)(W − G) + (e^{iφ} − 1)(E − W) = δ for each turn φ and shift δ of the body."""
    tool, shifts, outer = body.origins[0], body.origins[1:] - body.origins[0], np.exp(1j * turns) - 1
    with np.errstate(all="ignore"):
        if len(turns) == 1:
            fixed = np.repeat(stands(body, limits, _STANDS), _RATIOS_PER_STAND)
            k = np.resize(_RATIOS[np.arange(len(_RATIOS)) * _STRIDE % len(_RATIOS)], len(fixed))
            link = (shifts[0] - outer[0] * (tool - fixed)) / (np.exp(1j * k * turns[0]) - 1 - outer[0])
        else:
            k = np.append(_STEEP_RATIOS, _RATIOS)
            inner = np.exp(1j * np.outer(turns, k)) - 1
            determinant = inner[0] * outer[1] - inner[1] * outer[0]
            link = (shifts[0] * outer[1] - shifts[1] * outer[0]) / determinant
            fixed = tool - link - (inner[0] * shifts[1] - inner[1] * shifts[0]) / determinant
    real = np.isfinite(fixed + link)
    return fixed[real], (fixed + link)[real], k[real]


def _weighed(first: Array, second: Array, k: Array, payload: float, inherent: bool) -> Array:
    """The least mass over a grid of the two discs' reaches, with what it costs that −B/A is not k there."""
    reach1, reach2 = _REACHES[:, None, None], _REACHES[None, :, None]
    carried, inertia_b, fits2 = _balanced_bar(second, payload, reach2)
    mass, inertia_a, fits1 = _balanced_bar(first, carried, reach1)
    if inherent:
        mass = mass * np.exp(3 * np.abs(np.log(inertia_b / inertia_a / -k)))
    else:
        mass = mass + np.abs(inertia_a + inertia_b / k) / _WHEEL
    return np.asarray(np.where(fits1 & fits2, mass, np.inf).min(axis=(0, 1)))


def _balanced_bar(length: Array, load: Array | float, reach: Array) -> tuple[Array, Array, Array]:
    """The mass and the inertia of a bar with a load at its end and its disc, and whether that clears the pivot."""
    disc = np.maximum(load * length + _BAR * (length**2 - reach**2) / 2, 0.04 * reach) / reach
    square = disc / (math.pi * _SHEET)
    inertia = load * length**2 + _BAR * (length**3 + reach**3) / 3 + disc * (reach**2 + square / 2)
    return load + _BAR * (length + reach) + disc + _FITTINGS, inertia, reach - np.sqrt(square) > _HUB
