"""Point masses that make a mechanism's common centre of mass stand still."""

import math
from collections.abc import Collection, Mapping, Sequence

import numpy as np

from geodesign.balancing.conditions import conditions, parameters, scales
from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import MASSES_SETTLED, NO_MASS, UNBALANCE_GONE
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.model import GROUND, Mechanism

_RUNAWAY = 1e12
"""Counterweights this many times as heavy as the machine are growing without bound."""


def pivots_of(mechanism: Mechanism, carriers: Collection[str] = ()) -> dict[str, str]:
    """For each link, the pin by which it is nearest to the ground, by way of `carriers` if it can be; nearest first.

    A link with no path of pins gets its first point.
    """
    pivots: dict[str, str] = {}
    waiting, rest = [GROUND], [link.name for link in mechanism.moving_links]
    while waiting:
        waiting.sort(key=lambda link: link not in carriers)
        for point in mechanism.link[waiting.pop(0)].points:
            new = [link for link in mechanism.holders[point] if link != GROUND and link not in pivots]
            pivots |= dict.fromkeys(new, point)
            waiting += new
        for link in [link for link in rest if link not in pivots and not waiting][:1]:
            pivots[link] = mechanism.link[link].points[0]
            waiting.append(link)
    return pivots


class _Unbalance:
    def __init__(self, mechanism: Mechanism) -> None:
        self._index = {link.name: 4 * index for index, link in enumerate(mechanism.moving_links)}
        self._rows = conditions(mechanism, moment=False) / scales(mechanism)
        masses = [parameters(link.body) for link in mechanism.moving_links]
        self.bare = self._rows @ np.concatenate(masses)
        self.size = mechanism.moving_mass

    def of_moments(self, links: Sequence[str]) -> Array:
        return np.asarray(self._rows[:, [self._index[link] + axis for link in links for axis in (1, 2)]])

    def of_mass(self, link: str, at: Point) -> Array:
        return np.asarray(self._rows[:, self._index[link] :][:, :3] @ [1, at.real, at.imag])


def carriers_for(mechanism: Mechanism, allowed: Sequence[str]) -> dict[str, str]:
    """Links whose turns are independent, those nearest to the ground first, each with its pivot."""
    unbalance, pivots = _Unbalance(mechanism), pivots_of(mechanism, allowed)
    chosen: dict[str, str] = {}

    def rank(links: Sequence[str]) -> int:
        columns = unbalance.of_moments(links) * mechanism.size
        return int(np.linalg.matrix_rank(columns, UNBALANCE_GONE)) if columns.size else 0

    def will_do(links: Mapping[str, str]) -> bool:
        places = {link: mechanism.points[pivot] for link, pivot in links.items()}
        return _solved(mechanism, unbalance, places, mechanism.size) is not None

    for link, pivot in pivots.items():
        if link in allowed and rank([*chosen, link]) > rank(list(chosen)):
            chosen[link] = pivot
    if not will_do(chosen):
        if len(allowed) < len(pivots):
            enough = ",".join(carriers_for(mechanism, list(pivots)))
            raise NoSolution(f"counterweights on {', '.join(allowed)} alone cannot do it; links={enough} can.")
        raise NoSolution("some link has no path of pins to the ground, so no counterweight can follow its motion.")
    return chosen


def force_weights(mechanism: Mechanism, pivots: Mapping[str, Point], reach: float) -> dict[str, MassProperties]:
    """A point mass on each link, `reach` from its pivot. All are in fixed coordinates as drawn."""
    if not reach > 0:
        raise NoSolution("the counterweights need a reach above zero.")
    unbalance = _Unbalance(mechanism)
    if (weights := _solved(mechanism, unbalance, pivots, reach)) is None:
        longer = (math.ceil(reach * 1.5**count * 200) / 200 for count in range(1, 13))
        enough = next((each for each in longer if _solved(mechanism, unbalance, pivots, each) is not None), None)
        advice = f" A reach of {enough * 1e3:g} mm would do." if enough else ""
        raise NoSolution(f"counterweights on these links cannot hold the centre of mass still.{advice}")
    return weights


def _solved(
    mechanism: Mechanism, unbalance: _Unbalance, pivots: Mapping[str, Point], reach: float
) -> dict[str, MassProperties] | None:
    """A weight is a mass moment about its pivot and its mass at that pivot, which the links further in must carry."""
    columns, masses = unbalance.of_moments(list(pivots)), np.zeros(len(pivots))
    carried = [unbalance.of_mass(link, mechanism.frames[link].local(pivot)) for link, pivot in pivots.items()]
    for _ in range(len(pivots) + 200):
        load = unbalance.bare + sum(mass * column for mass, column in zip(masses, carried, strict=True))
        answer = np.linalg.lstsq(columns, -load, rcond=UNBALANCE_GONE)[0]
        moments, before = answer[0::2] + 1j * answer[1::2], masses
        masses = np.abs(moments) / reach
        if np.abs(masses - before).sum() <= MASSES_SETTLED * masses.sum() or masses.sum() > _RUNAWAY * unbalance.size:
            break
    settled = np.abs(masses - before).sum() <= UNBALANCE_GONE * masses.sum()
    if not settled or np.linalg.norm(columns @ answer + load) > UNBALANCE_GONE * (unbalance.size + masses.sum()):
        return None
    ways = np.exp(1j * (np.angle(moments) + [mechanism.frames[link].angle for link in pivots]))
    return {
        link: MassProperties(float(mass) * (mass > NO_MASS * unbalance.size), pivot + reach * complex(way))
        for (link, pivot), mass, way in zip(pivots.items(), masses.tolist(), ways, strict=True)
    }
