"""Suits the sizes of a method's real parts to the machine."""

import math
from collections.abc import Sequence
from itertools import pairwise

from constructions.design import Design
from constructions.errors import Key
from constructions.graph.build_nodes import BUILD, Build
from geodesign.balancing.counterweights.optimum import Optimum
from geodesign.building.settings import IdealWeight
from geodesign.mechanism.model import Mechanism
from geodesign.parts.catalogue import DENSITIES, PIN_DIAMETERS, PREFERRED_THICKNESSES, at_most

_USUAL_REACH = 0.12
_SHARE = 0.6
"""Of its reach, that a disc's radius should not exceed. An optimum wants point masses, so there it is less."""
_TRIES = ((0, 1.0), (1, 1.0), (-1, 1.0), (2, 1.5), (1, 2.5))
"""Steps of thickness, and factors of the reach."""


def sized(design: Design, stretch: bool = False, again: bool = True) -> Design:
    """Fills in the sizes that `[build]` leaves open. If the parts then have faults, thicker discs and a longer reach
    are tried if it may try `again`. With `stretch`, the reach that `[build]` has is only the method's suggestion, and
    may grow too."""
    if (entry := design.document.build) is None:
        return design.revised(design.document)
    given = entry.model_fields_set
    if any(not link.added and link.masses == "replace" for link in design.document.links.values()):
        given = given | {"pin", "width"}  # the method has counted on the masses of those parts
    weights = [value for value in design.elements.values() if isinstance(value, IdealWeight)]
    distances = [_distance(design, weight) for weight in weights]
    reach = max(distances, default=_USUAL_REACH) if "reach" in given else max([_USUAL_REACH, *distances])
    pin, step = _pin_for(design.skeleton), _thickness_step(design, weights, reach)
    tried = []
    for more, factor in _TRIES if again else _TRIES[:1]:
        thickness = PREFERRED_THICKNESSES[min(step + more, len(PREFERRED_THICKNESSES) - 1)]
        sizes = {
            "pin": pin,
            "width": 2.5 * pin,
            "weight_thickness": thickness,
            "reach": math.ceil(reach * factor * 200) * 5,
        }
        changes: dict[Key, str] = {("build", key): f"{size:g} mm" for key, size in sizes.items() if key not in given}
        if stretch and factor > 1 and isinstance(entry.reach, str):
            changes["build", "reach"] = f"{factor:g}*{entry.reach}"
        for name, link in design.document.links.items() if factor > 1 else ():
            # On a light machine a wheel must cancel much more than the ideal inertia: that of the bolts and bars too.
            if link.added and link.weights == "flywheel" and isinstance(link.weight_thickness, str):
                changes["links", name, "weight_thickness"] = f"{2 * factor:g}*({link.weight_thickness})"
        tried.append(trial := design.revised(design.document.edited(changes)))
        machine = trial.machine
        if not isinstance(trial.values[BUILD], Build) or not machine or not (machine.misses or machine.collisions):
            return trial
        if {"weight_thickness", "reach"} <= given and not stretch:
            break
    return min(tried, key=lambda each: bool(each.machine and each.machine.misses))


def _pin_for(mechanism: Mechanism) -> int:
    """In mm. It suits the machine's size, and leaves metal between the two nearest holes."""
    spans = [
        abs(mechanism.points[a] - mechanism.points[b])
        for link in mechanism.moving_links
        for a, b in pairwise(link.points)
    ]
    shortest = min((span for span in spans if span > mechanism.size / 50), default=mechanism.size)
    return at_most(min(shortest * 1e3 / 4.5, max(mechanism.size * 15, 8)), PIN_DIAMETERS)


def _thickness_step(design: Design, weights: Sequence[IdealWeight], reach: float) -> int:
    """The index of the thickness, 12 mm or more, in which the heaviest weight is a handy disc."""
    heaviest = max((weight.body.mass for weight in weights), default=0.0)
    share = _SHARE / 2.5 if any(isinstance(value, Optimum) for value in design.values.values()) else _SHARE
    needed = heaviest / (DENSITIES["steel"] * math.pi * (share * max(reach, 0.01)) ** 2) * 1e3
    return next(
        (index for index, size in enumerate(PREFERRED_THICKNESSES) if size >= max(needed, 12)),
        len(PREFERRED_THICKNESSES) - 1,
    )


def span_of(mechanism: Mechanism, link: str, pin: str = "") -> float:
    """From that pin, or else the link's first, to the furthest of its points."""
    points = mechanism.link[link].points
    return max(abs(mechanism.points[point] - mechanism.points[pin or points[0]]) for point in points)


def _distance(design: Design, weight: IdealWeight) -> float:
    points = design.links[weight.link].points.values() if weight.link in design.links else ()
    return min((abs(point - weight.body.centre) for point in points), default=0.0)
