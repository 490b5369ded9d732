"""Counts a mechanism's freedoms where it is drawn, and finds the groups of links that must be solved together."""

from collections.abc import Sequence

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import MOVES, NEARLY_SINGULAR, RANK, REDUNDANT, TANGENT
from geodesign.geometry.vectors import Array
from geodesign.mechanism.equations import Constraint, Unknowns, drawn_stance, rows_of, stance_of
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.state import State
from geodesign.wording import counted, listed


class FreedomError(GeoDesignError):
    """The drives do not match the freedoms."""

    def __init__(self, message: str, *, loose: Sequence[str] = (), locked: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.loose, self.locked = tuple(loose), tuple(locked)


def check_freedoms(mechanism: Mechanism, constraints: Sequence[Constraint]) -> None:
    unknowns = Unknowns.of([link.name for link in mechanism.moving_links], constraints, mechanism.size)
    stance = drawn_stance(mechanism, constraints)
    joints = [constraint for constraint in constraints if not constraint.drives]
    free = _null_space(unknowns.jacobian(rows_of(joints, stance), 1)[0])
    left = _null_space(unknowns.jacobian(rows_of(constraints, stance), 1)[0])
    drives = len(mechanism.drives)
    count = f"The mechanism has {counted(len(free), 'freedom')} and {counted(drives, 'drive')}"
    loose = _moving(unknowns, left)
    if len(free) - len(left) < drives:
        moving = _moving(unknowns, free)
        locked = [link for link in unknowns.links if link not in moving]
        if not locked:
            names = [drive.link for drive in mechanism.drives]
            if drives == 1:
                verb = "turn" if mechanism.drives[0].TURNS else "slide"
                advice = (
                    "Put the drive on another link, or, if it is drawn at a dead point, draw it in another position."
                )
                raise FreedomError(f"{count}, but {names[0]} cannot {verb}. {advice}", locked=names)
            raise FreedomError(f"{count}: the drives of {listed(names)} fight each other. Remove one.", locked=names)
        advice = "Remove a link or a joint, or, if it is drawn at a dead point, draw it in another position."
        raise FreedomError(f"{count}: {listed(locked)} cannot move. {advice}", loose=loose, locked=locked)
    if loose:
        advice = "Add a link, a joint or a drive"
        if sum(constraint.count for constraint in constraints) >= len(unknowns):
            advice += ", or, if it is drawn with links in line, draw it in another position"
        raise FreedomError(f"{count}: {listed(loose)} can move while the drive stands still. {advice}.", loose=loose)


def needs_of(mechanism: Mechanism, constraints: Sequence[Constraint], links: Sequence[str]) -> dict[str, set[str]]:
    """For each of the unsolved `links`, those that it cannot be solved without. Empty if they are not fixed."""
    unknowns = Unknowns.of(links, constraints, mechanism.size)
    matrix = unknowns.jacobian(rows_of(constraints, drawn_stance(mechanism, constraints)), 1)[0]
    if len(matrix) < len(unknowns) or not np.linalg.cond(matrix) < 2 / TANGENT**0.5:
        return {}
    if len(links) == 1:
        return {links[0]: set(links)}
    owners = [constraint for constraint in constraints for _ in range(constraint.count)]
    # A link needs the constraints whose errors would move it. Those name the links that it cannot do without.
    influence = np.abs(np.linalg.pinv(matrix)) > RANK
    return {
        link: {link}.union(*(owners[row].links for row in np.flatnonzero(influence[column : column + 3].any(axis=0))))
        for link, column in unknowns.links.items()
    }


def smallest_group(needs: dict[str, set[str]], unsolved: Sequence[str]) -> list[str]:
    """The fewest links that can be solved next: an Assur group."""
    left = set(unsolved)
    waiting = [min(unsolved, key=lambda link: len(needs[link] & left))]
    found = set(waiting)
    while waiting:
        new = (needs[waiting.pop()] & left) - found
        found |= new
        waiting += new
    return [link for link in unsolved if link in found]


def _null_space(matrix: Array) -> Array:
    if not len(matrix):
        return np.eye(matrix.shape[1])
    _, values, vectors = np.linalg.svd(matrix)
    return np.asarray(vectors[np.count_nonzero(values > REDUNDANT * values[0]) :])


def _moving(unknowns: Unknowns, motions: Array) -> list[str]:
    return [link for link, column in unknowns.links.items() if (np.abs(motions[:, column : column + 3]) > MOVES).any()]


def is_singular(mechanism: Mechanism, constraints: Sequence[Constraint], state: State) -> Array:
    """At each instant, whether the mechanism could move with its drives standing still."""
    unknowns = Unknowns.of([link.name for link in mechanism.moving_links], constraints, mechanism.size)
    matrix = unknowns.jacobian(rows_of(constraints, stance_of(state, list(state.turns))), len(state.time))
    values = np.linalg.svd(np.nan_to_num(matrix), compute_uv=False)
    return np.asarray(values[:, -1] < NEARLY_SINGULAR * values[:, 0])
