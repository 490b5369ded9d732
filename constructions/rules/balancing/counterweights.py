"""Counterweights for a whole mechanism."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from constructions.diagrams.charts import Axis, Chart, Plot
from constructions.errors import DesignError
from constructions.expressions.kinds import Length, Mass, Number
from constructions.expressions.units import MASS
from constructions.rules.registry import rule
from constructions.values import Assembly
from geodesign.balancing.cone_programs import SolverFailure
from geodesign.balancing.counterweights import force
from geodesign.balancing.counterweights.optimum import LIMITS, OBJECTIVES, Optimum, Task, optimum, solved
from geodesign.balancing.counterweights.responses import Responses
from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.link_poses import frames_for
from geodesign.mechanism.loads import analyze
from geodesign.mechanism.model import Mechanism

_MOST_CARRIERS = 30
_CURVE_POINTS = {False: 21, True: 8}
"""For an rms, and for a peak, which is slower."""


@dataclass(frozen=True)
class Counterweights:
    """In fixed coordinates as drawn."""

    bodies: dict[str, MassProperties]


def _pivots(machine: Mechanism, carriers: list[Assembly | Point]) -> dict[str, Point]:
    """`carriers` lists a link, its pivot, the next link, and so on."""
    pairs = list(zip(carriers[::2], carriers[1::2], strict=False))
    pivots = {link.link.name: at for link, at in pairs if isinstance(link, Assembly) and isinstance(at, complex)}
    if not pivots or 2 * len(pivots) != len(carriers) or pivots.keys() - {link.name for link in machine.moving_links}:
        raise DesignError("list a moving link of the mechanism, its pivot, the next link, and so on.")
    return pivots


@rule("force_weights")
def force_weights(machine: Mechanism, carriers: list[Assembly | Point], reach: Length) -> Counterweights:
    return Counterweights(force.force_weights(machine, _pivots(machine, carriers), reach))


@rule("on")
def weight_on(weights: Counterweights, link: Assembly) -> MassProperties:
    return weights.bodies.get(link.link.name, MassProperties(0.0, next(iter(link.points.values()), 0j)))


@rule("responses")
def responses(machine: Mechanism, carriers: list[Assembly | Point], about: Point = 0j) -> Responses:
    pivots = _pivots(machine, carriers)
    if len(pivots) > _MOST_CARRIERS:
        raise NoSolution(f"the optimiser takes {_MOST_CARRIERS} links at most. Name those that may carry weights.")
    return Responses(analyze(machine, frames_for(machine, 240) if len(machine.links) < 20 else 241), pivots, about)


@rule("task")
def task(responses: Responses, minimise: str, added_mass: Mass, reach: Length, limits: list[str | Number]) -> Task:
    """`limits` lists a name, its value, the next name, and so on."""
    named = {
        name: limit
        for name, limit in zip(limits[::2], limits[1::2], strict=False)
        if isinstance(name, str) and isinstance(limit, float)
    }
    if minimise not in OBJECTIVES or 2 * len(named) != len(limits) or named.keys() - LIMITS.keys():
        raise DesignError(f"minimise one of {', '.join(OBJECTIVES)}, and limit any of {', '.join(LIMITS)}.")
    return Task(responses, minimise, added_mass, reach, named)


@rule("optimum")
def best(task: Task) -> Optimum:
    return optimum(task)


@rule("share")
def share(best: Optimum) -> Number:
    return best.share


@rule("mass")
def added_mass(best: Optimum) -> Mass:
    return float(best.added[::4].sum())


@rule("on")
def best_weight_on(best: Optimum, link: Assembly) -> MassProperties:
    return weight_on(Counterweights(best.weights), link)


@dataclass(frozen=True, eq=False)
class _Curve(Plot):
    given: object = None
    """All that it depends on."""


@rule("trade_off")
def trade_off(task: Task, limit: str, *, last: Chart | None = None) -> Chart:
    """The axis does not depend on the limit itself, so that it stands still while a point on it is dragged.

    A drag that changes the curve leaves the `last` one, dashed: each of its points is an optimisation.
    """
    if limit == "added_mass":
        moving = task.responses.loads.mechanism.moving_mass or task.added_mass
        axis = Axis("added mass", 0, _next_multiple(2 * moving, task.added_mass), MASS)
    elif limit in task.limits:
        axis = Axis(f"{LIMITS[limit]} / bare", 0, _next_multiple(1.25, task.limits[limit]))
    else:
        raise DesignError("a trade-off is against 'added_mass', or one of the task's limits.")
    others = {name: value for name, value in task.limits.items() if name != limit}
    mass = 1.0 if limit == "added_mass" else task.added_mass
    given = task.responses, task.minimise, mass, task.reach, tuple(others.items()), limit, axis.high
    if last and isinstance(curve := last.layers[0], _Curve) and curve.given != given:
        return replace(last, layers=(replace(curve, label="as it was before the drag", dashed=True),))
    points = _curve(*given)
    top = max(1.05, 1.05 * float(np.nanmax(np.append(points.imag, 0))))
    words = task.minimise.replace("-", " ")
    layers = (_Curve(points, "the best that can be had", given=given),)
    return Chart(f"The least {words}", axis, Axis(f"{words} / bare", 0, top), layers)


def _next_multiple(step: float, least: float) -> float:
    return step * max(math.ceil(round(least / step, 9)), 1)


@lru_cache(maxsize=4)
def _curve(
    responses: Responses,
    minimise: str,
    mass: float,
    reach: float,
    limits: tuple[tuple[str, float], ...],
    limit: str,
    most: float,
) -> Array:
    task = Task(responses, minimise, mass, reach, dict(limits) | ({limit: most} if limit in LIMITS else {}))
    count = _CURVE_POINTS[task.objective.peak]
    places = most * (np.linspace(0.02, 1, count) if limit in LIMITS else np.linspace(0.1, 1, count) ** 2)
    points = []
    for place in places.tolist():
        with suppress(SolverFailure):  # a gap in the curve would say that the limits cannot be met there
            added = solved(task.eased(limit, place), task.objective)
            points.append(place + 1j * (np.nan if added is None else task.share(task.objective, added)))
    return np.array(points, complex)
