"""Which node each table of a document's mechanism makes."""

from collections.abc import Callable, Iterator
from typing import Any

from constructions.document.schema import Document
from constructions.errors import DesignError, Key
from constructions.expressions import units
from constructions.graph.build_nodes import build_nodes
from constructions.graph.elements.cables import cable_node
from constructions.graph.elements.cams import cam_node, lift_node
from constructions.graph.elements.drives import drive_node
from constructions.graph.elements.forces import load_node, spring_node
from constructions.graph.elements.sliders import slider_node, slot_node
from constructions.graph.elements.steered import steered_node
from constructions.graph.elements.wheels import belt_node, gears_node, noncircular_node, rack_node
from constructions.graph.link_nodes import anchor_node, link_node, weight_node
from constructions.graph.nodes import Fields, Node, parsed
from constructions.values import Value
from geodesign.geometry.vectors import FARTHEST

GRAVITY, MOMENT_POINT = "design.gravity", "design.moment_about"
DESIGN_WIDE = GRAVITY, MOMENT_POINT
"""The nodes of keys that stand outside any table."""

_MAKERS: dict[str, Callable[[Document, Key, Any], Node]] = {
    "links": link_node,
    "sliders": slider_node,
    "slots": slot_node,
    "gears": gears_node,
    "belts": belt_node,
    "racks": rack_node,
    "noncircular": noncircular_node,
    "cables": cable_node,
    "lifts": lift_node,
    "cams": cam_node,
    "steered": steered_node,
    "springs": spring_node,
    "dampers": spring_node,
    "loads": load_node,
    "anchors": anchor_node,
    "weights": weight_node,
}
MECHANISM_TABLES = (*_MAKERS, "drive", "gravity", "moment_about", "build")


def mechanism_nodes(document: Document, table: str) -> Iterator[Node]:
    """Links are named by their own names; the rest by their table too, as in "sliders.guide" and "drive.1"."""
    if table == "gravity":
        yield Node(GRAVITY, (), document.gravity, parsed((), gravity=document.gravity), _gravity)
    elif table == "moment_about":
        place = document.moment_about
        yield Node(MOMENT_POINT, (), place, parsed((), moment_about=place), _moment_point)
    elif table == "build":
        yield from build_nodes(document)
    elif table == "drive":
        yield from (drive_node(document, (table, index), entry) for index, entry in enumerate(document.drive))
    else:
        yield from (_MAKERS[table](document, (table, name), entry) for name, entry in getattr(document, table).items())


def _gravity(fields: Fields) -> Value:
    return complex(*fields.pair(units.ACCELERATION, "gravity"))


def _moment_point(fields: Fields) -> Value:
    if abs(point := complex(*fields.pair(units.LENGTH, "moment_about"))) > FARTHEST:
        raise DesignError(f"that is over {FARTHEST / 1e3:,.0f} km away. Check the units.", ("moment_about",))
    return point
