"""Suits the sizes of a method's real parts to the machine."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from constructions.design import Design
from constructions.errors import Key
from constructions.stages.figure import Figure
from geodesign.balancing.counterweights.effort import Effort
from geodesign.balancing.counterweights.optimum import Optimum
from geodesign.building.counterweights.goals import Miss
from geodesign.building.settings import IdealWeight
from geodesign.mechanism.model import Mechanism
from geodesign.parts.catalogue import PIN_DIAMETERS, PREFERRED_THICKNESSES, at_least, at_most, steel_disc_thickness

_USUAL_REACH = 0.12
_SHARE = 0.6
"""Of its reach, that a disc's radius should not exceed. An optimum wants point masses, so there it is less."""
_TRIES = ((0, 1.0), (1, 1.0), (-1, 1.0), (0, 1.5), (2, 1.5), (0, 2.5), (2, 2.5), (-2, 1.0), (0, 4.0))
"""Steps of thickness from the one that suits the reach, and factors of that reach."""
_TOWER = 60
"""In mm. A weight that is thicker than this, and than half its reach, is a last resort."""
_TRIALS_EFFORT = 35_000
"""After which no further sizes are tried."""
_CLOSING_IN = 0.25


class _Shortcoming(NamedTuple):
    """The worst first."""

    no_parts: bool
    misses: bool
    collides: bool
    error: float


def sizes_to_try(figure: Figure, stretch: bool, again: bool) -> Iterator[dict[Key, str | float]]:
    """The sizes that `[build]` leaves open: first the likeliest, and then, if it may try `again`, thicker discs and a
    longer reach. With `stretch`, the reach of `[build]` is an input that the method suggested, which may grow too."""
    document = figure.document
    if (entry := document.build) is None or figure.obstacle:
        yield {}
        return
    given = entry.model_fields_set
    if figure.graph.masses.own or any(not link.added and link.masses == "replace" for link in document.links.values()):
        given = given | {"pin", "width"}  # the method has counted on the masses of those parts
    distances = [_distance(figure, weight) for weight in figure.weights]
    reach = max(distances, default=_USUAL_REACH) if "reach" in given else max([_USUAL_REACH, *distances])
    pin, last = _pin_for(figure.mechanism), len(PREFERRED_THICKNESSES) - 1
    is_open = stretch or not {"weight_thickness", "reach"} <= given
    grows = stretch or "reach" not in given or _has_flywheels(figure)
    tries = [
        (PREFERRED_THICKNESSES[min(_thickness_step(figure, reach, factor) + more, last)], factor)
        for more, factor in (_TRIES if again and is_open and figure.build else _TRIES[:1])
        if grows or factor == 1
    ]
    if not has_optimum(figure):
        tries.sort(key=lambda each: each[0] > max(_TOWER, 500 * reach * each[1]))
    tried = []
    for thickness, factor in tries:
        sizes = {
            "pin": pin,
            "width": 2.5 * pin,
            "weight_thickness": thickness,
            "reach": math.ceil(reach * factor * 200) * 5,
        }
        changes: dict[Key, str | float] = {
            ("build", key): f"{size:g} mm" for key, size in sizes.items() if key not in given
        }
        if stretch and factor > 1 and isinstance(suggested := document.values[entry.reach], int | float):
            changes["values", entry.reach] = float(f"{factor * suggested:.3g}")
        for name, link in document.links.items() if factor > 1 else ():
            # On a light machine a wheel must cancel much more than the ideal inertia: that of the bolts and bars too.
            if link.added and link.weights == "flywheel" and isinstance(link.weight_thickness, str):
                changes["links", name, "weight_thickness"] = f"{2 * factor:g}*({link.weight_thickness})"
        if (effective := _effective(figure, changes)) not in tried:
            tried.append(effective)
            yield changes


def _effective(figure: Figure, changes: dict[Key, str | float]) -> dict[Key, str | float]:
    """Without the thickness of `[build]`, if every link that has an ideal weight has its own."""
    links = [figure.document.links[weight.link] for weight in figure.weights if weight.body.mass]
    own = bool(links) and all(link.weight_thickness for link in links)
    return {key: value for key, value in changes.items() if not (own and key == ("build", "weight_thickness"))}


def _has_flywheels(figure: Figure) -> bool:
    return any(link.added and link.weights == "flywheel" for link in figure.document.links.values())


def has_optimum(figure: Figure) -> bool:
    return any(isinstance(value, Optimum) for value in figure.values.values())


def is_sound(design: Design) -> bool:
    machine = design.machine
    return machine.sound if machine and not machine.by_hand else not design.problems


def trials_effort() -> Effort:
    return Effort(_TRIALS_EFFORT)


def first_sound(trials: Iterable[Design], effort: Effort) -> Design:
    """Or else the first that meets its goals though parts collide, or else the nearest."""
    tried = []
    for trial in trials:
        if is_sound(trial) and not _is_idle(trial):
            return trial
        tried.append(trial)
        if not (machine := trial.machine) or (machine.crowded and machine.collisions):  # no weights will mend that
            break
        effort.spent += machine.effort.spent
        if effort.exhausted and not _is_closing_in(tried):
            break
    return min(tried, key=_shortcoming)


def _is_idle(design: Design) -> bool:
    """Whether real discs were fitted to an optimum that has weights, and none was of any use."""
    if not ((machine := design.machine) and machine.notes) or any(machine.weights.values()):
        return False
    return any(weight.body.mass or weight.body.inertia for weight in design.figure.weights)


def _is_closing_in(tried: Sequence[Design]) -> bool:
    """Whether the last trial, with no collision, has come much nearer to its goals than any before."""
    *before, last = map(_shortcoming, tried)
    return bool(before) and not last.collides and last.error < _CLOSING_IN * min(each.error for each in before)


def _shortcoming(design: Design) -> _Shortcoming:
    if not (machine := design.machine):
        return _Shortcoming(True, True, True, math.inf)
    error = sum(miss.error for miss in machine.misses if isinstance(miss, Miss))
    return _Shortcoming(False, bool(machine.misses), bool(machine.collisions), error)


def _pin_for(mechanism: Mechanism) -> int:
    """In mm. It suits the machine's size, and leaves metal between the two nearest holes."""
    spans = [
        abs(mechanism.points[a] - mechanism.points[b])
        for link in mechanism.moving_links
        for a, b in pairwise(link.points)
    ]
    shortest = min((span for span in spans if span > mechanism.size / 50), default=mechanism.size)
    return at_most(min(shortest * 1e3 / 4.5, max(mechanism.size * 15, 8)), PIN_DIAMETERS)


def _thickness_step(figure: Figure, reach: float, factor: float) -> int:
    """The index of the thickness, 12 mm or more, in which the heaviest weight is a handy disc at `factor` times
    the reach."""
    heaviest = max((weight.body.mass for weight in figure.weights), default=0.0)
    share = _SHARE / 2.5 if has_optimum(figure) else _SHARE
    needed = steel_disc_thickness(heaviest / factor, share * max(reach, 0.01) * factor)
    return PREFERRED_THICKNESSES.index(at_least(max(needed, 12), PREFERRED_THICKNESSES))


def span_of(mechanism: Mechanism, link: str, pin: str = "") -> float:
    """From that pin, or else the link's first, to the furthest of its points."""
    points = mechanism.link[link].points
    return max(abs(mechanism.points[point] - mechanism.points[pin or points[0]]) for point in points)


def _distance(figure: Figure, weight: IdealWeight) -> float:
    points = figure.links[weight.link].points.values() if weight.link in figure.links else ()
    return min((abs(point - weight.body.centre) for point in points), default=0.0)
