"""The nodes of a document's gears, belts, racks, cables, cams, lift tables and steered links."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from constructions.document import entries
from constructions.document.schema import Document
from constructions.errors import DesignError, Key
from constructions.expressions.units import ANGLE, LENGTH, PLAIN
from constructions.graph.element_nodes import as_curve, element_node, two
from constructions.graph.nodes import Fields, Node, parsed
from constructions.rules.machines.parts import whole_teeth
from constructions.values import Value
from geodesign.cams.profiles import CamProfile
from geodesign.cams.tables import lift_through
from geodesign.cams.undercut import require_cuttable
from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Circle
from geodesign.geometry.vectors import FARTHEST
from geodesign.mechanism import model

_FINEST, _COARSEST = 1e-7, 1e-3
"""Of a cam's arcs, in metres."""


def _check_sizes(key: Key, entry: entries.WheelsEntry) -> None:
    if (entry.radii is None) == (entry.teeth is None):
        raise DesignError("give either teeth or radii, one for each wheel.", key)


def _teeth(fields: Fields) -> tuple[int, int] | None:
    if "teeth" not in fields:
        return None
    return _whole(fields, "teeth", 0), _whole(fields, "teeth", 1)


def _whole(fields: Fields, *field: str | int) -> int:
    return whole_teeth(fields.number(PLAIN, *field))


def _gears(_document: Document, key: Key, entry: entries.GearsEntry) -> Node:
    _check_sizes(key, entry)

    def build(fields: Fields) -> Value:
        radii = fields.pair(LENGTH, "radii") if entry.radii else fields.pair(PLAIN, "teeth")
        span = abs(radii[0] - radii[1]) if entry.internal else sum(radii)
        if min(*radii, span) <= 0:
            raise NoSolution("both wheels need a size above zero, and a ring must be larger than its pinion.")
        if entry.teeth:
            scale = abs(fields.point("centres", 1) - fields.point("centres", 0)) / span
            radii = radii[0] * scale, radii[1] * scale
        pressure = fields.number(ANGLE, "pressure_angle")
        return model.Gears(
            str(key[1]), two(entry.links), two(entry.centres), radii, entry.internal, pressure, teeth=_teeth(fields)
        )

    return element_node(
        key, entry, parsed(key, radii=entry.radii, teeth=entry.teeth, pressure_angle=entry.pressure_angle), build
    )


def _belt(_document: Document, key: Key, entry: entries.BeltEntry) -> Node:
    _check_sizes(key, entry)

    def build(fields: Fields) -> Value:
        teeth, per_tooth = _teeth(fields), fields.number(LENGTH, "pitch") / math.tau
        radii = (teeth[0] * per_tooth, teeth[1] * per_tooth) if teeth else fields.pair(LENGTH, "radii")
        return model.Belt(str(key[1]), two(entry.links), two(entry.centres), radii, entry.crossed, teeth=teeth)

    return element_node(key, entry, parsed(key, radii=entry.radii, teeth=entry.teeth, pitch=entry.pitch), build)


def _rack(_document: Document, key: Key, entry: entries.RackEntry) -> Node:
    def build(fields: Fields) -> Value:
        sizes = (fields.number(LENGTH, "radius"), fields.number(ANGLE, "angle"), fields.number(ANGLE, "pressure_angle"))
        return model.Rack(str(key[1]), entry.link, entry.on, entry.centre, *sizes)

    return element_node(
        key, entry, parsed(key, radius=entry.radius, angle=entry.angle, pressure_angle=entry.pressure_angle), build
    )


def _closed(fields: Fields, field: str) -> Curve:
    curve: Circle | Curve = fields.of_kind(Circle | Curve, field)
    if isinstance(curve, Circle):
        return as_curve(curve)
    if not curve.closed:
        raise NoSolution(f"its {field} must be a closed curve. End it where it starts.")
    return curve


def _noncircular(_document: Document, key: Key, entry: entries.NonCircularEntry) -> Node:
    def build(fields: Fields) -> Value:
        pressure, teeth = fields.number(ANGLE, "pressure_angle"), _whole(fields, "teeth") if "teeth" in fields else None
        links, centres = two(entry.links), two(entry.centres)
        return model.NonCircular(str(key[1]), links, centres, _closed(fields, "pitch"), pressure, teeth)

    numbers = parsed(key, pitch=entry.pitch, teeth=entry.teeth, pressure_angle=entry.pressure_angle)
    return element_node(key, entry, numbers, build)


def _cable(_document: Document, key: Key, entry: entries.CableEntry) -> Node:
    if (entry.radius is None) == (entry.teeth is None):
        raise DesignError("give either the radius of its pulleys or their teeth.", key)

    def build(fields: Fields) -> Value:
        teeth = _whole(fields, "teeth") if "teeth" in fields else None
        radius = fields.number(LENGTH, "radius") if teeth is None else teeth * fields.number(LENGTH, "pitch") / math.tau
        ends, wheels = (two(entry.links), two(entry.points)), (two(entry.pulleys), two(entry.centres))
        return model.Cable(str(key[1]), *ends, *wheels, radius, teeth)

    return element_node(key, entry, parsed(key, radius=entry.radius, teeth=entry.teeth, pitch=entry.pitch), build)


def _cam(_document: Document, key: Key, entry: entries.CamEntry) -> Node:
    if entry.roller is not None and entry.face is not None:
        raise DesignError("give either a roller or a flat face, not both.", key)

    def build(fields: Fields) -> Value:
        profile, tolerance = _closed(fields, "profile"), fields.number(LENGTH, "tolerance")
        roller = fields.number(LENGTH, "roller") if "roller" in fields else 0.0
        face = fields.number(ANGLE, "face") if "face" in fields else None
        if roller < 0:
            raise NoSolution("its roller needs a radius above zero, or zero for a knife edge.")
        if not _FINEST <= tolerance <= _COARSEST:
            raise NoSolution(f"its tolerance is from {_FINEST * 1e3:g} to {_COARSEST * 1e3:g} mm.")
        if isinstance(profile, CamProfile):
            require_cuttable(profile)
            if entry.roller is None and entry.face is None:
                roller, face = profile.follower.roller, profile.follower.face
        names = entry.link, entry.centre, entry.follower, entry.point
        return model.Cam(str(key[1]), *names, profile, roller, face, tolerance)

    numbers = parsed(key, profile=entry.profile, roller=entry.roller, face=entry.face, tolerance=entry.tolerance)
    return element_node(key, entry, numbers, build)


def _lift(_document: Document, key: Key, entry: entries.LiftEntry) -> Node:
    def build(fields: Fields) -> Value:
        dimension, (angles, lifts) = ANGLE if entry.angular else LENGTH, np.reshape(entry.rows, (-1, 2)).T
        if not np.abs(entry.rows).max(initial=0) < FARTHEST:
            raise NoSolution("it has a number that is too large.")
        within = fields.number(dimension, "within")
        return lift_through(np.radians(angles), lifts * fields.units.factor(dimension), within, entry.angular)

    return element_node(key, entry, parsed(key, within=entry.within), build)


def _steered(_document: Document, key: Key, entry: entries.SteeredEntry) -> Node:
    def build(fields: Fields) -> Value:
        return model.Steered(str(key[1]), entry.link, entry.point, fields.of_kind(model.Steering, "steering"))

    return element_node(key, entry, parsed(key, steering=entry.steering), build)


TRANSMISSIONS: dict[str, Callable[[Document, Key, Any], Node]] = {
    "gears": _gears,
    "belts": _belt,
    "racks": _rack,
    "noncircular": _noncircular,
    "cables": _cable,
    "lifts": _lift,
    "cams": _cam,
    "steered": _steered,
}
