"""The node of a cable."""

import math

from constructions.document import entries
from constructions.document.schema import Document
from constructions.errors import DesignError, Key
from constructions.expressions.units import LENGTH
from constructions.graph.elements.element import element_node, teeth_count, two
from constructions.graph.nodes import Fields, Node, parsed
from constructions.values import Value
from geodesign.mechanism import model


def cable_node(_document: Document, key: Key, entry: entries.CableEntry) -> Node:
    if (entry.radius is None) == (entry.teeth is None):
        raise DesignError("give either the radius of its pulleys or their teeth.", key)

    def build(fields: Fields) -> Value:
        teeth = teeth_count(fields, "teeth") if "teeth" in fields else None
        radius = fields.number(LENGTH, "radius") if teeth is None else teeth * fields.number(LENGTH, "pitch") / math.tau
        ends, wheels = (two(entry.links), two(entry.points)), (two(entry.pulleys), two(entry.centres))
        return model.Cable(str(key[1]), *ends, *wheels, radius, teeth)

    return element_node(key, entry, parsed(key, radius=entry.radius, teeth=entry.teeth, pitch=entry.pitch), build)
