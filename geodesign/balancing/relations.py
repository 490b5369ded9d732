"""The conditions for balance as equations that a person can read: each gives one mass parameter by the free ones."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geodesign.balancing.conditions import parameters, scales
from geodesign.geometry.tolerances import CONDITION_MET, NEGLIGIBLE_TERM
from geodesign.geometry.vectors import Array
from geodesign.mechanism.model import GROUND, Mechanism

SYMBOLS = ("m", "mx", "my", "J")
_FOR_FORCE, _FOR_MOMENT = ((1, 2), (0,)), ((3,), (2,), (1,), (0,))
"""The parameters to solve for, by preference: those that a counterweight or a flywheel sets most directly."""


class Parameter(NamedTuple):
    """A link's "m" in kg, "mx" or "my" in kg·m in its frame, or "J" in kg·m² about that frame's origin."""

    link: str
    symbol: str


@dataclass(frozen=True)
class Relation:
    """`subject` is the sum of each term's parameter times its factor, in SI units."""

    subject: Parameter
    terms: dict[Parameter, float]
    present: float
    """The subject with the mechanism's own masses."""
    needed: float
    """The sum with those masses."""
    met: bool
    """Whether the two agree."""


def relations(mechanism: Mechanism, force: Array, full: Array) -> tuple[list[Relation], list[Relation]]:
    """Those for no force, and the further ones for no moment, from the two matrices of `conditions`."""
    pivots = {link for point in mechanism.link[GROUND].points for link in mechanism.holders[point]}
    links = sorted(range(len(mechanism.moving_links)), key=lambda i: mechanism.moving_links[i].name not in pivots)

    def columns(preferred: Sequence[Sequence[int]]) -> list[int]:
        return [4 * link + kind for kinds in preferred for link in links for kind in kinds]

    first = _independent(force, columns(_FOR_FORCE))
    both = _independent(full, first + columns(_FOR_MOMENT))
    further = [each for column, each in _solved(mechanism, full, both).items() if column not in first]
    return list(_solved(mechanism, force, first).values()), further


def _independent(rows: Array, columns: list[int]) -> list[int]:
    """Each column in turn that the earlier ones do not span."""
    chosen, rest = [], rows.copy()
    for column in columns:
        if (size := np.linalg.norm(rest[:, column])) > NEGLIGIBLE_TERM:
            way = rest[:, column] / size
            rest -= np.outer(way, way @ rest)
            chosen.append(column)
    return chosen


def _solved(mechanism: Mechanism, rows: Array, subjects: list[int]) -> dict[int, Relation]:
    if not subjects:
        return {}
    links, scale = mechanism.moving_links, scales(mechanism)
    names = [Parameter(link.name, symbol) for link in links for symbol in SYMBOLS]
    now = np.concatenate([parameters(link.body) for link in links]) / scale
    factors = -np.linalg.lstsq(rows[:, subjects], rows)[0]
    factors[:, subjects] = 0
    factors[np.abs(factors) < NEGLIGIBLE_TERM] = 0
    found = {}
    for subject, row in zip(subjects, factors, strict=True):
        needed = float(row @ now)
        # A condition such as my = 0 has no terms to measure its error by.
        size = max(abs(now[subject]), np.abs(row * now).max(), np.abs(now).max() / 100)
        found[subject] = Relation(
            names[subject],
            {names[column]: float(row[column] * scale[subject] / scale[column]) for column in np.flatnonzero(row)},
            float(now[subject] * scale[subject]),
            float(needed * scale[subject]),
            bool(abs(now[subject] - needed) <= CONDITION_MET * size),
        )
    return found
