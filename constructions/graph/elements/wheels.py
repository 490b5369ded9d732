"""The nodes of gears, belts, racks and non-circular gears."""

import math

from constructions.document import entries
from constructions.document.schema import Document
from constructions.errors import DesignError, Key
from constructions.expressions.units import ANGLE, LENGTH, PLAIN
from constructions.graph.elements.element import closed_curve, element_node, teeth_count, two
from constructions.graph.nodes import Fields, Node, parsed
from constructions.values import Value
from geodesign.errors import NoSolution
from geodesign.mechanism import model


def gears_node(_document: Document, key: Key, entry: entries.GearsEntry) -> Node:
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


def belt_node(_document: Document, key: Key, entry: entries.BeltEntry) -> Node:
    _check_sizes(key, entry)

    def build(fields: Fields) -> Value:
        teeth, per_tooth = _teeth(fields), fields.number(LENGTH, "pitch") / math.tau
        radii = (teeth[0] * per_tooth, teeth[1] * per_tooth) if teeth else fields.pair(LENGTH, "radii")
        return model.Belt(str(key[1]), two(entry.links), two(entry.centres), radii, entry.crossed, teeth=teeth)

    return element_node(key, entry, parsed(key, radii=entry.radii, teeth=entry.teeth, pitch=entry.pitch), build)


def rack_node(_document: Document, key: Key, entry: entries.RackEntry) -> Node:
    def build(fields: Fields) -> Value:
        sizes = (fields.number(LENGTH, "radius"), fields.number(ANGLE, "angle"), fields.number(ANGLE, "pressure_angle"))
        return model.Rack(str(key[1]), entry.link, entry.on, entry.centre, *sizes)

    return element_node(
        key, entry, parsed(key, radius=entry.radius, angle=entry.angle, pressure_angle=entry.pressure_angle), build
    )


def noncircular_node(_document: Document, key: Key, entry: entries.NonCircularEntry) -> Node:
    def build(fields: Fields) -> Value:
        pressure, teeth = (
            fields.number(ANGLE, "pressure_angle"),
            teeth_count(fields, "teeth") if "teeth" in fields else None,
        )
        links, centres = two(entry.links), two(entry.centres)
        return model.NonCircular(str(key[1]), links, centres, closed_curve(fields, "pitch"), pressure, teeth)

    numbers = parsed(key, pitch=entry.pitch, teeth=entry.teeth, pressure_angle=entry.pressure_angle)
    return element_node(key, entry, numbers, build)


def _check_sizes(key: Key, entry: entries.WheelsEntry) -> None:
    if (entry.radii is None) == (entry.teeth is None):
        raise DesignError("give either teeth or radii, one for each wheel.", key)


def _teeth(fields: Fields) -> tuple[int, int] | None:
    if "teeth" not in fields:
        return None
    return teeth_count(fields, "teeth", 0), teeth_count(fields, "teeth", 1)
