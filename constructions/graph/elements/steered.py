"""The node of a steered link."""

from constructions.document import entries
from constructions.document.schema import Document
from constructions.errors import Key
from constructions.graph.elements.element import element_node
from constructions.graph.nodes import Fields, Node, parsed
from constructions.values import Value
from geodesign.mechanism import model


def steered_node(_document: Document, key: Key, entry: entries.SteeredEntry) -> Node:
    def build(fields: Fields) -> Value:
        return model.Steered(str(key[1]), entry.link, entry.point, fields.of_kind(model.Steering, "steering"))

    return element_node(key, entry, parsed(key, steering=entry.steering), build)
