"""The best counterweights within limits, as a second-order cone program. Its optimum is global.

Loads are linear in what is added to each link, (m, m·cx, m·cy, J). Their rms and peak are then convex, and so is the
condition for a real body, m·J ≥ |m·c|².
"""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geodesign.balancing.cone_programs import REAL_CONE, SolverFailure, minimum
from geodesign.balancing.counterweights.responses import Response, Responses
from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import CONE_SOLVED, CONE_ZERO, GOAL_MET, NO_WEIGHT, RANK, ROOT
from geodesign.geometry.vectors import Array, rotor
from geodesign.wording import listed

OBJECTIVES = ("rms-moment", "rms-force", "peak-moment", "peak-force")
LIMITS = {"force": "rms force", "torque": "rms torque", "joint_force": "peak joint force"}
_THRIFT = 1e-6
"""What the whole mass costs beside the objective, so that none is added for nothing."""
_FURTHEST, _HALVINGS = 10, 8
"""The factor by which a reach may be relaxed, and the steps in which a limit's least value is sought."""
_NEWTON_STEPS, _LONGEST_POLISH = 6, 1e-2


@dataclass(frozen=True, eq=False)
class Task:
    responses: Responses
    minimise: str
    added_mass: float
    reach: float
    """Each weight's centre is within this of its link's pivot, both along the link and across it."""
    limits: Mapping[str, float]
    """Fractions of the bare machine's values."""

    def __post_init__(self) -> None:
        if not (self.added_mass > 0 and self.reach > 0 and all(limit >= 0 for limit in self.limits.values())):
            raise NoSolution("the added mass and the reach must be above zero, and no limit can be negative.")

    @cached_property
    def objective(self) -> Response:
        size, quantity = self.minimise.split("-")
        return self.responses.of(quantity, size == "peak")

    @cached_property
    def limited(self) -> dict[str, Response]:
        responses = self.responses
        return {name: responses.joints if name == "joint_force" else responses.of(name, False) for name in self.limits}

    @property
    def nothing(self) -> Array:
        return np.zeros(4 * len(self.responses.pivots))

    def share(self, response: Response, added: Array) -> float:
        """Of the bare machine's value."""
        return response.size(added) / (response.size(self.nothing) or 1.0)

    @cached_property
    def scales(self) -> Array:
        """Usual values of what is added."""
        moving = self.responses.loads.mechanism.moving_mass
        mass = min(self.added_mass, moving or math.inf)
        return np.tile(mass * self.reach ** np.array([0.0, 1, 1, 2]), len(self.responses.pivots))

    def lacks(self, response: Response) -> bool:
        """Whether the bare machine has none of that load."""
        return bool(response.size(self.nothing) < RANK * np.abs(response.cones).max())

    def unit(self, limit: str) -> float:
        """What a limit is a fraction of. Where the machine has no such load, it is what real parts may leave."""
        response = self.limited[limit]
        if self.lacks(response):
            return float(np.abs(response.cones[..., :-1] * self.scales).max()) * GOAL_MET
        return response.size(self.nothing) or 1.0

    @property
    def cancelled(self) -> list[str]:
        """The limits that allow none of their load."""
        return [name for name, limit in self.limits.items() if not limit or self.lacks(self.limited[name])]

    def eased(self, limit: str, value: float | None) -> "Task":
        """With another value for one limit, or without it."""
        if value is not None and limit in ("added_mass", "reach"):
            task = replace(self, reach=value) if limit == "reach" else replace(self, added_mass=value)
        else:
            others = {name: old for name, old in self.limits.items() if name != limit}
            task = replace(self, limits=others if value is None else others | {limit: value})
        vars(task).update(objective=self.objective, limited=self.limited)
        return task


@dataclass(frozen=True, eq=False)
class Optimum:
    task: Task
    added: Array

    @property
    def share(self) -> float:
        """What is left of the objective, by the program's own reckoning."""
        return self.task.share(self.task.objective, self.added)

    @property
    def weights(self) -> dict[str, MassProperties]:
        """In fixed coordinates as drawn."""
        frames, found = self.task.responses.loads.mechanism.frames, {}
        for (link, pivot), (mass, x, y, inertia) in zip(
            self.task.responses.pivots.items(), self.added.reshape(-1, 4).tolist(), strict=True
        ):
            arm = complex(x, y) / mass * rotor(frames[link].angle) if mass else 0j
            own = inertia - mass * abs(arm) ** 2
            found[link] = MassProperties(
                mass, pivot + arm, own if own > NO_WEIGHT * self.task.added_mass * self.task.reach**2 else 0.0
            )
        return found


def optimum(task: Task) -> Optimum:
    """Raises `NoSolution`, with the limits to relax, if they cannot all be met."""
    if task.lacks(task.objective):
        raise NoSolution(f"the machine has no shaking {task.minimise.partition('-')[2]} to minimise.")
    if (added := solved(task, task.objective)) is not None:
        return Optimum(task, _polished(task, added))
    remedies = _remedies(task)
    advice = f" Relax {', or '.join(remedies)}." * bool(remedies)
    raise NoSolution(f"the limits cannot all be met.{advice}")


def relaxed(limit: str, value: float) -> str:
    """In words, with the value rounded up."""
    step = 1e-3 if limit in LIMITS else 10 ** (math.floor(math.log10(value)) - 2)
    value = math.ceil(value / step + 0.05) * step
    return {"added_mass": f"added_mass to {value:g} kg", "reach": f"reach to {value * 1e3:g} mm"}.get(
        limit, f"{limit} to {value:g}"
    )


def _remedies(task: Task) -> list[str]:
    """Each limit that is enough by itself, or else several together. Each has been solved for."""

    def found(task: Task, objective: Response | None) -> Array | None:
        with suppress(SolverFailure):
            return solved(task, objective)
        return None

    def least(eased: Callable[[float], Task]) -> float | None:
        """The least share, from 0 to 1, with which the limits can be met."""
        low, high = 0.0, 1.0
        if found(eased(high), None) is None:
            return None
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            low, high = (middle, high) if found(eased(middle), None) is None else (low, middle)
        return high

    remedies = []
    for limit in task.limits:
        if not task.lacks(own := task.limited[limit]) and (added := found(task.eased(limit, None), own)) is not None:
            remedies.append(relaxed(limit, task.share(own, added)))
    if (added := found(task.eased("added_mass", 1e3 * task.added_mass), None)) is not None:
        remedies.append(relaxed("added_mass", 1.001 * added[::4].sum()))
    if share := least(lambda share: task.eased("reach", task.reach * _FURTHEST**share)):
        remedies.append(relaxed("reach", task.reach * _FURTHEST**share))

    def towards_bare(share: float) -> dict[str, float]:
        return {name: limit + share * (1 - limit) for name, limit in task.limits.items() if limit < 1}

    if not remedies and (share := least(lambda share: replace(task, limits={**task.limits, **towards_bare(share)}))):
        return [listed(relaxed(*each) for each in towards_bare(share).items())]
    return remedies


def solved(task: Task, objective: Response | None) -> Array | None:
    """Without an objective, the least mass. None if the limits cannot be met; raises `SolverFailure` if that is not
    known. The variables are scaled by mass and reach; the last is the size."""
    count, scales = len(task.nothing), task.scales
    own = np.eye(count + 2)  # the columns are the variables, the size, and the constant 1
    # A cone of no width has no inside for the solver to work in, so a load that is to vanish is a set of equations.
    zeros = np.insert(_equations(task, [task.limited[name] for name in task.cancelled]), count, 0.0, axis=1)
    blocks = [np.array([own[-1] * task.added_mass / scales[0] - own[:count:4].sum(axis=0)])]
    blocks += [own[first] + way * own[first + 1 : first + 3] for first in range(0, count, 4) for way in (1, -1)]
    positives, cones = sum(map(len, blocks)), [4] * (count // 4)
    blocks += [REAL_CONE @ body for body in own[:count].reshape(-1, 4, count + 2)]
    bounded = [
        (task.limited[name], own[-1] * limit) for name, limit in task.limits.items() if name not in task.cancelled
    ]
    for response, bound in bounded + ([(objective, own[-2])] if objective else []):
        bare = response.size(task.nothing) or 1.0
        rows = np.insert(response.cones * np.append(scales, 1.0), count, 0.0, axis=2) / bare
        blocks.append(np.insert(rows, 0, bound, axis=1).reshape(-1, count + 2))
        cones += [rows.shape[1] + 1] * len(rows)
    table = np.vstack([zeros, *blocks])
    each_link = np.array([_THRIFT, 0, 0, _THRIFT] if objective else [1, 0, 0, _THRIFT])
    costs = np.append(np.tile(each_link, count // 4), bool(objective))
    if (answer := minimum(costs, -table[:, :-1], table[:, -1], len(zeros), positives, cones, CONE_SOLVED)) is None:
        return None
    found = answer[:count].reshape(-1, 4)
    found[(found[:, 0] < NO_WEIGHT) & (found[:, 3] < NO_WEIGHT)] = 0.0
    found[found[:, 0] < NO_WEIGHT**2, :3] = 0.0
    return np.asarray(found.ravel() * scales)


def _equations(task: Task, responses: Sequence[Response]) -> Array:
    """Orthonormal rows that give zero, times the scaled variables and 1, where all of those loads vanish."""
    rows = [each.cones.reshape(-1, len(task.scales) + 1) * np.append(task.scales, 1.0) for each in responses]
    if not rows:
        return np.zeros((0, len(task.scales) + 1))
    _, strengths, ways = np.linalg.svd(np.vstack([each / (np.abs(each).max() or 1) for each in rows]), False)
    return np.asarray(ways[strengths > RANK * strengths[0]])


def _polished(task: Task, added: Array) -> Array:
    """Newton's method takes the solver's last digits out of the loads that vanish. Point masses stay point masses."""
    gone = [task.limited[name] for name in task.cancelled]
    gone += [task.objective] * (task.share(task.objective, added) < CONE_ZERO)
    if not gone:
        return added
    rows, bodies = _equations(task, gone), (added / task.scales).reshape(-1, 4)
    bodies[bodies[:, 0] < NO_WEIGHT, :3] = 0.0
    heavy = bodies[:, 0] > 0

    def arms() -> Array:
        return np.asarray(bodies[:, 1:3] / np.where(heavy, bodies[:, 0], 1.0)[:, None])

    bodies[:, 3] -= (arms() * bodies[:, 1:3]).sum(axis=1)  # about their own centres
    bodies[bodies[:, 3] < NO_WEIGHT * task.added_mass / task.scales[0], 3] = 0.0
    free = np.column_stack([heavy, heavy, heavy, bodies[:, 3] > 0]).ravel()
    for _ in range(_NEWTON_STEPS):
        about_pivots, slopes = bodies.copy(), rows[:, :-1].reshape(len(rows), -1, 4).copy()
        about_pivots[:, 3] += (arms() * bodies[:, 1:3]).sum(axis=1)
        errors = rows @ np.append(about_pivots, 1.0)
        if np.abs(errors).max() < ROOT and bodies[:, [0, 3]].min() >= 0:
            return np.asarray(about_pivots.ravel() * task.scales)
        slopes[..., :3] += slopes[..., 3:] * np.column_stack([-(arms() ** 2).sum(axis=1), 2 * arms()])
        step = np.linalg.lstsq(slopes.reshape(len(rows), -1) * free, -errors, rcond=RANK)[0]
        if np.abs(step).max() > _LONGEST_POLISH:
            break
        bodies += (step * free).reshape(-1, 4)
    return added
