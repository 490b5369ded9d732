"""Suits the sizes of a method's real parts to the machine."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise

from constructions.design import Design
from constructions.errors import Key
from constructions.stages.figure import Figure
from geodesign.balancing.counterweights.optimum import Optimum
from geodesign.building.settings import IdealWeight
from geodesign.mechanism.model import Mechanism
from geodesign.parts.catalogue import PIN_DIAMETERS, PREFERRED_THICKNESSES, at_least, at_most, steel_disc_thickness

_USUAL_REACH = 0.12
_SHARE = 0.6
"""Of its reach, that a disc's radius should not exceed. An optimum wants point masses, so there it is less."""
_TRIES = ((0, 1.0), (1, 1.0), (-1, 1.0), (0, 1.5), (2, 1.5), (0, 2.5), (2, 2.5))
"""Steps of thickness from the one that suits the reach, and factors of that reach."""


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
    pin = _pin_for(figure.mechanism)
    is_open = stretch or not {"weight_thickness", "reach"} <= given
    for more, factor in _TRIES if again and is_open and figure.build else _TRIES[:1]:
        step = _thickness_step(figure, reach, factor)
        sizes = {
            "pin": pin,
            "width": 2.5 * pin,
            "weight_thickness": PREFERRED_THICKNESSES[min(step + more, len(PREFERRED_THICKNESSES) - 1)],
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
        yield changes


def is_sound(design: Design) -> bool:
    machine = design.machine
    if machine and not machine.by_hand:  # its faults in words take long to find
        return not (machine.misses or machine.collisions)
    return not design.problems


def first_sound(trials: Iterable[Design]) -> Design:
    """Or else the first that meets its goals though parts collide, or else the first."""
    tried = []
    for trial in trials:
        if is_sound(trial):
            return trial
        tried.append(trial)
        if not trial.machine:  # other weights will not mend that
            break
    return min(tried, key=lambda each: (each.machine is None, bool(each.machine and each.machine.misses)))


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
    share = _SHARE / 2.5 if any(isinstance(value, Optimum) for value in figure.values.values()) else _SHARE
    needed = steel_disc_thickness(heaviest / factor, share * max(reach, 0.01) * factor)
    return PREFERRED_THICKNESSES.index(at_least(max(needed, 12), PREFERRED_THICKNESSES))


def span_of(mechanism: Mechanism, link: str, pin: str = "") -> float:
    """From that pin, or else the link's first, to the furthest of its points."""
    points = mechanism.link[link].points
    return max(abs(mechanism.points[point] - mechanism.points[pin or points[0]]) for point in points)


def _distance(figure: Figure, weight: IdealWeight) -> float:
    points = figure.links[weight.link].points.values() if weight.link in figure.links else ()
    return min((abs(point - weight.body.centre) for point in points), default=0.0)
