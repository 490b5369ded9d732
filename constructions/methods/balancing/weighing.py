"""Rules see typed masses, so a link whose mass comes from the parts of `[build]` gets that typed in."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

from constructions.design import Design
from constructions.editing.holds import tidy
from constructions.expressions.syntax import quoted
from constructions.expressions.units import LENGTH
from constructions.graph.build_nodes import BUILD
from constructions.values import Assembly
from geodesign.geometry.mass import MassProperties, combined
from geodesign.mechanism.model import GROUND, frame_of
from geodesign.parts.pieces import body_of

_DIGITS = 5
"""Few enough to be read, and enough for the rounding to stay well below `BALANCED_AS_CUT`."""


def built_masses(design: Design) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each of the user's links that `[build]` makes, with the keys that give it the mass of its bare parts."""
    if (machine := design.machine) is None:
        return
    for name, link in design.links.items():
        style = design.values[BUILD].order(link).style
        if name == GROUND or link.added or style.shape == "existing" or style.masses not in ("add", "replace"):
            continue
        bodies = [piece.body for piece in machine.bare[name]]
        keys: dict[str, Any] = {"masses": "replace"}
        if style.masses == "add" and (link.typed.mass or link.typed.inertia):
            bodies.append(link.typed.times(-1))
            keys["parts"] = [*design.document.links[name].parts, _as_hardware(design, link)]
        yield name, keys | typed_keys(design, name, bodies)


def typed_keys(design: Design, link: str, bodies: Iterable[MassProperties]) -> dict[str, Any]:
    """The `mass`, `centre` and `inertia` with which the link, with the parts that it lists, comes to these bodies."""
    return rounded_keys(design, link, combined([*bodies, body_of(design.links[link].own).times(-1)]))


def rounded_keys(design: Design, link: str, body: MassProperties) -> dict[str, Any]:
    """The body's `mass`, `centre` and `inertia` as the file would give them to that link."""
    mass, centre, inertia = body
    local = design.skeleton.frames[link].local(centre) / design.units.factor(LENGTH)
    size = max(abs(local), design.skeleton.size / 10 / design.units.factor(LENGTH))
    return {
        "mass": _rounded(max(mass, 0), mass),
        "centre": [_rounded(local.real, size), _rounded(local.imag, size)],
        "inertia": _rounded(max(inertia, 0), inertia),
    }


def _rounded(number: float, size: float) -> float:
    """To the last place that a number of that size keeps."""
    return tidy(round(number, _DIGITS - 1 - math.floor(math.log10(abs(size) or 1))))


def _as_hardware(design: Design, link: Assembly) -> str:
    (first, *others), (mass, centre, inertia) = map(quoted, link.points), link.typed
    local = frame_of(list(link.points.values())).local(centre) / design.units.factor(LENGTH)
    place = f"point({tidy(local.real)}, {tidy(local.imag)})"
    at = f"carried({place}, pose(0, 0, 0), pose({first}, {others[0]}))" if others else f"{first} + {place}"
    return f"hardware('typed mass', {at}, {tidy(mass)}, {tidy(inertia)})"
