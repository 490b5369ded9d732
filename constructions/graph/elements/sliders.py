"""The nodes of sliders and slots."""

from constructions.document import entries
from constructions.document.schema import Document
from constructions.errors import DesignError, Key
from constructions.expressions.units import ANGLE
from constructions.graph.elements.element import as_curve, element_node
from constructions.graph.nodes import Fields, Node, parsed
from constructions.values import Value
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Circle, Line
from geodesign.geometry.vectors import rotor
from geodesign.mechanism import model


def slider_node(_document: Document, key: Key, entry: entries.SliderEntry) -> Node:
    def build(fields: Fields) -> Value:
        return model.Slider(str(key[1]), entry.link, entry.on, entry.point, fields.number(ANGLE, "angle"))

    return element_node(key, entry, parsed(key, angle=entry.angle), build)


def slot_node(_document: Document, key: Key, entry: entries.SlotEntry) -> Node:
    if (entry.angle is None) == (entry.path is None):
        raise DesignError("give either an angle, for a straight slot, or a path.", key)

    def build(fields: Fields) -> Value:
        if "angle" in fields:
            path = Line(fields.point("point"), rotor(fields.number(ANGLE, "angle")))
        else:
            path = fields.of_kind(Line | Circle | Curve, "path")
        shape = as_curve(path) if isinstance(path, Circle) else path
        return model.Slot(str(key[1]), entry.link, entry.on, entry.point, shape)

    return element_node(key, entry, parsed(key, angle=entry.angle, path=entry.path), build)
