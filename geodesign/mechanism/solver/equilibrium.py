"""The force that each equation of the joints exerts, from the equilibrium of each link."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import NEARLY_SINGULAR, RANK
from geodesign.geometry.vectors import Array, cross
from geodesign.mechanism.elements.element import AppliedForce
from geodesign.mechanism.equations import Constraint, JacobianRow, Unknowns, stance_of
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.solver.blocks import part_of
from geodesign.mechanism.solver.plan import Plan
from geodesign.mechanism.state import ZERO, State

MOST_REDUNDANT_LINKS = 50
"""Telling which forces are determined takes the cube of the number of links. Beyond this, none is given."""
_ENTRIES = 2_000_000
"""The most matrix entries to hold at once."""


class FurtherLoad(NamedTuple):
    """What acts on a link besides the mechanism's own elements, with an entry for each instant."""

    link: str
    force: Array
    moment: Array
    """About the origin of the link's frame."""


def inertia_wrench(state: State, link: str, body: MassProperties) -> AppliedForce:
    """d'Alembert's force and couple for a body as drawn: its share of the shaking."""
    centre = state.carried(link, body.centre)
    return AppliedForce(
        link, body.centre, centre, centre.acceleration * -body.mass, state.turns[link].alpha * -body.inertia
    )


def applied_wrenches(mechanism: Mechanism, state: State) -> Iterator[AppliedForce]:
    if mechanism.gravity:
        for link, (mass, centre, _) in mechanism.bodies.items():
            yield AppliedForce(link, centre, state.carried(link, centre), np.asarray(mass * mechanism.gravity), ZERO)
    for element in mechanism.force_elements:
        yield from element.forces(state)


def multipliers(
    mechanism: Mechanism,
    plan: Plan,
    constraints: Sequence[Constraint],
    state: State,
    singular: Array,
    further: Sequence[FurtherLoad] = (),
) -> Array:
    """The size of the force of each row of the constraints, at each instant."""
    width = sum(constraint.count for constraint in constraints)
    result = np.full((len(state.time), width), np.nan)
    known = np.all([np.isfinite(track.acceleration + state.time) for track in state.points.values()], axis=0)

    def fill(instants: Array, blocks: list[_Block], exact: bool) -> None:
        step = max(_ENTRIES // max(width * 16, *(9 * len(block.links) ** 2 for block in blocks)), 1)
        for start in range(0, len(instants), step):
            chosen = instants[start : start + step]
            part = part_of(state, chosen)
            more = [FurtherLoad(link, force[chosen], moment[chosen]) for link, force, moment in further]
            found = _equilibrium(mechanism, constraints, blocks, part, more, None, exact)
            if any(constraint.flank for constraint in constraints):
                # Which flank or strand carries the load is known only now.
                found = _equilibrium(mechanism, constraints, blocks, part, more, np.sign(np.nan_to_num(found)), exact)
            result[chosen] = found

    fill(np.flatnonzero(~singular & known), _blocks(plan, constraints), exact=not plan.redundant)
    if len(mechanism.links) <= MOST_REDUNDANT_LINKS:
        whole = _Block(list(plan.order)[1:], list(range(len(constraints))))
        fill(np.flatnonzero(singular & known), [whole], exact=False)
    return result


@dataclass
class _Block:
    links: list[str]
    constraints: list[int]


def _blocks(plan: Plan, constraints: Sequence[Constraint]) -> list[_Block]:
    """Groups of links, each held by as many equations as it has unknowns once the later groups are cut away."""
    last: dict[int, list[int]] = {}
    for index, constraint in enumerate(constraints):
        last.setdefault(max(plan.order.get(link, 0) for link in constraint.links), []).append(index)
    blocks, block, missing = [], _Block([], last.get(0, [])), 0
    for link, place in list(plan.order.items())[1:]:
        block.links.append(link)
        block.constraints += last.get(place, [])
        missing += 3 - sum(constraints[index].takes for index in last.get(place, []))
        if missing == 0 and not plan.redundant:
            blocks.append(block)
            block = _Block([], [])
    return [*blocks, block] if block.links else blocks


def _equilibrium(
    mechanism: Mechanism,
    constraints: Sequence[Constraint],
    blocks: Sequence[_Block],
    state: State,
    further: Sequence[FurtherLoad],
    signs: Array | None,
    exact: bool,
) -> Array:
    count, size = len(state.time), mechanism.size
    stance = stance_of(state, list(state.turns))
    force = {link: np.zeros(count, dtype=complex) for link in state.turns}
    moment = {link: np.zeros(count) for link in state.turns}
    inertia = [inertia_wrench(state, link, body) for link, body in mechanism.bodies.items()]
    for wrench in (*inertia, *applied_wrenches(mechanism, state)):
        arm = wrench.track.position - stance.bodies[wrench.link].origin
        force[wrench.link] += wrench.force
        moment[wrench.link] += wrench.couple + cross(arm, wrench.force)
    for load in further:
        force[load.link] += load.force
        moment[load.link] += load.moment
    starts = np.cumsum([0, *(constraint.count for constraint in constraints)])
    result = np.empty((count, starts[-1]))
    for block in reversed(blocks):
        rows: list[JacobianRow] = []
        for index in block.constraints:
            sign = ZERO if signs is None else signs[:, starts[index]]
            rows += constraints[index].real_rows(stance, state, sign)
        unknowns = Unknowns.of(block.links, [constraints[index] for index in block.constraints], size)
        unbalanced = np.zeros((count, len(unknowns), 1))
        for link, column in unknowns.links.items():
            unbalanced[:, column : column + 3, 0] = np.transpose(
                [force[link].real, force[link].imag, moment[link] / size]
            )
        values = _solve(unknowns.jacobian(rows, count).mT, -unbalanced, exact)
        result[:, [row for index in block.constraints for row in range(starts[index], starts[index + 1])]] = values
        for row, value in zip(rows, values.T, strict=True):
            for link, push, twist in row.terms:
                force[link] += value * push
                moment[link] += value * twist
    return result


def _solve(matrix: Array, right: Array, exact: bool) -> Array:
    if exact:
        try:
            return np.asarray(np.linalg.solve(matrix, right)[..., 0])
        except np.linalg.LinAlgError:
            pass
    left, values, vectors = np.linalg.svd(matrix, full_matrices=False)
    kept = values > (RANK if exact else NEARLY_SINGULAR) * values[:, :1]
    vectors = vectors * kept[..., None]
    solution = (vectors.mT @ (left.mT @ right / np.where(kept, values, 1.0)[..., None]))[..., 0]
    # A force is determined only if no set of forces that holds itself in equilibrium includes it.
    solution[1 - (vectors**2).sum(axis=1) > RANK] = np.nan
    return np.asarray(solution)
