"""The best counterweights within limits, as a second-order cone program. Its optimum is global.

Loads are linear in what is added to each link, (m, m·cx, m·cy, J). Their rms and peak are then convex, and so is the
condition for a real body, m·J ≥ |m·c|².
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geodesign.balancing.counterweights.responses import Response, Responses
from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import CONE_SOLVED, NO_WEIGHT, RANK
from geodesign.geometry.vectors import Array, rotor

OBJECTIVES = ("rms-moment", "rms-force", "peak-moment", "peak-force")
LIMITS = {"force": "rms force", "torque": "rms torque", "joint_force": "peak joint force"}
_THRIFT = 1e-6
"""What the whole mass costs beside the objective, so that none is added for nothing."""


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

    def eased(self, limit: str, value: float | None) -> "Task":
        """With another value for one limit, or without it."""
        if limit == "added_mass":
            task = replace(self, added_mass=10 * self.added_mass if value is None else value)
        elif limit == "reach":
            task = replace(self, reach=10 * self.reach if value is None else value)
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
    """Raises `NoSolution`, with the limit to relax, if they cannot all be met."""
    if task.objective.size(task.nothing) < RANK * np.abs(task.objective.cones).max():
        raise NoSolution(f"the machine has no shaking {task.minimise.partition('-')[2]} to minimise.")
    if (added := solved(task, task.objective)) is not None:
        return Optimum(task, added)
    remedies = []
    for limit in task.limits:
        if (added := solved(task.eased(limit, None), task.limited[limit])) is not None:
            remedies.append(f"{limit} to {math.ceil(task.share(task.limited[limit], added) * 1e3 + 0.05) / 1e3:g}")
    if (added := solved(task.eased("added_mass", 1e3 * task.added_mass), None)) is not None:
        remedies.append(f"added_mass to {float(f'{added[::4].sum() * 1.006:.3g}'):g} kg")
    if solved(task.eased("reach", None), task.objective) is not None:
        remedies.append("the reach")
    advice = f"Relax {', or '.join(remedies)}." if remedies else f"Relax more than one of {', '.join(task.limits)}."
    raise NoSolution(f"the limits cannot all be met. {advice}")


def solved(task: Task, objective: Response | None) -> Array | None:
    """Without an objective, the least mass. The variables are scaled by mass and reach; the last is the size."""
    import clarabel
    from scipy import sparse

    count = len(task.nothing)
    mass = min(task.added_mass, sum(link.mass for link in task.responses.loads.mechanism.moving_links) or math.inf)
    scales = np.tile(mass * task.reach ** np.array([0.0, 1, 1, 2]), count // 4)
    own = np.eye(count + 2)  # the columns are the variables, the size, and the constant 1
    blocks = [np.array([own[-1] * task.added_mass / mass - own[:count:4].sum(axis=0)])]
    blocks += [own[first] + way * own[first + 1 : first + 3] for first in range(0, count, 4) for way in (1, -1)]
    cones = [clarabel.NonnegativeConeT(sum(map(len, blocks)))]
    for m, x, y, inertia in own[:count].reshape(-1, 4, count + 2):
        blocks.append(np.array([m + inertia, m - inertia, 2 * x, 2 * y]))
        cones.append(clarabel.SecondOrderConeT(4))
    bounded = [(task.limited[name], own[-1] * limit) for name, limit in task.limits.items()]
    for response, bound in bounded + ([(objective, own[-2])] if objective else []):
        bare = response.size(task.nothing) or 1.0
        rows = np.insert(response.cones * np.append(scales, 1.0), count, 0.0, axis=2) / bare
        blocks.append(np.insert(rows, 0, bound, axis=1).reshape(-1, count + 2))
        cones += [clarabel.SecondOrderConeT(rows.shape[1] + 1)] * len(rows)
    table = np.vstack(blocks)
    each_link = np.array([_THRIFT, 0, 0, _THRIFT] if objective else [1, 0, 0, _THRIFT])
    costs = np.append(np.tile(each_link, count // 4), bool(objective))
    settings = clarabel.DefaultSettings()
    settings.verbose, settings.max_threads = False, 1
    settings.tol_gap_abs = settings.tol_gap_rel = settings.tol_feas = CONE_SOLVED
    nothing, matrix = sparse.csc_matrix((count + 1, count + 1)), sparse.csc_matrix(-table[:, :-1])
    answer = clarabel.DefaultSolver(nothing, costs, matrix, table[:, -1], cones, settings).solve()
    if str(answer.status) not in ("Solved", "AlmostSolved"):
        return None
    found = np.array(answer.x[:count]).reshape(-1, 4)
    found[(found[:, 0] < NO_WEIGHT) & (found[:, 3] < NO_WEIGHT)] = 0.0
    found[found[:, 0] < NO_WEIGHT**2, :3] = 0.0
    return np.asarray(found.ravel() * scales)
