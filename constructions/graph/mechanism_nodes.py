"""The nodes of a document's links, and of what joins, loads and drives them."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from constructions.document import entries
from constructions.document.schema import Document
from constructions.errors import DesignError, Key, suggestion
from constructions.expressions import units
from constructions.expressions.syntax import reference
from constructions.expressions.units import ANGLE, FORCE, LENGTH, TORQUE
from constructions.graph.build_nodes import build_nodes
from constructions.graph.element_nodes import as_curve, element_node, two
from constructions.graph.link_nodes import anchor_node, link_node, weight_node
from constructions.graph.nodes import Fields, Node, parsed
from constructions.graph.transmission_nodes import TRANSMISSIONS
from constructions.values import Value
from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Circle, Line
from geodesign.geometry.vectors import rotor
from geodesign.mechanism import model
from geodesign.mechanism.laws import LAWS

GRAVITY = "design.gravity"


def mechanism_nodes(document: Document, table: str) -> Iterator[Node]:
    """Links are named by their own names; the rest by their table too, as in "sliders.guide" and "drive.1"."""
    if table == "gravity":
        yield Node(GRAVITY, (), document.gravity, parsed((), gravity=document.gravity), _gravity)
    elif table == "build":
        yield from build_nodes(document)
    elif table == "drive":
        yield from (_drive(document, (table, index), entry) for index, entry in enumerate(document.drive))
    else:
        yield from (_MAKERS[table](document, (table, name), entry) for name, entry in getattr(document, table).items())


def _gravity(fields: Fields) -> Value:
    return complex(*fields.pair(units.ACCELERATION, "gravity"))


def _slider(_document: Document, key: Key, entry: entries.SliderEntry) -> Node:
    def build(fields: Fields) -> Value:
        return model.Slider(str(key[1]), entry.link, entry.on, entry.point, fields.number(ANGLE, "angle"))

    return element_node(key, entry, parsed(key, angle=entry.angle), build)


def _slot(_document: Document, key: Key, entry: entries.SlotEntry) -> Node:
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


def _spring(document: Document, key: Key, entry: entries.DamperEntry) -> Node:
    def holder(point: str) -> str:
        link = next((name for name, link in document.links.items() if point in link.points), None)
        if link is None:
            raise DesignError(f"{point} is not a point of any link.", (*key, "points"))
        return link

    links = two(entry.links or [holder(point) for point in entry.points])

    def build(fields: Fields) -> Value:
        drawn = abs(fields.point("points", 1) - fields.point("points", 0))
        stiffness = fields.number(units.STIFFNESS, "stiffness") if "stiffness" in fields else 0.0
        length = fields.number(LENGTH, "free_length") if "free_length" in fields else drawn
        return model.Spring(
            str(key[1]), links, two(entry.points), stiffness, length, fields.number(units.DAMPING, "damping")
        )

    numbers = {field: getattr(entry, field, None) for field in ("stiffness", "free_length", "damping")}
    return replace(element_node(key, entry, parsed(key, **numbers), build), entry=(entry, links))


def _load(document: Document, key: Key, entry: entries.LoadEntry) -> Node:
    def build(fields: Fields) -> Value:
        table = tuple(
            (
                fields.number(ANGLE, "table", row, 0),
                complex(fields.number(FORCE, "table", row, 1), fields.number(FORCE, "table", row, 2)),
                fields.number(TORQUE, "table", row, 3),
            )
            for row in range(len(entry.table))
        )
        force = complex(*fields.pair(FORCE, "force"))
        if entry.at is None and (force or any(row[1] for row in table)):
            raise DesignError("a force needs the point at which it acts. Add this key.", (*key, "at"))
        return model.Load(str(key[1]), entry.link, at, force, fields.number(TORQUE, "torque"), table)

    at = entry.at or next(iter(document.links[entry.link].points if entry.link in document.links else ()), "")
    node = element_node(key, entry, parsed(key, force=entry.force, torque=entry.torque, table=entry.table), build)
    return replace(node, entry=(entry, at))


def _drive(document: Document, key: Key, entry: entries.DriveEntry) -> Node:
    if (entry.rpm is None) == (entry.duration is None):
        raise DesignError("give either rpm, for a constant speed, or a duration with a law.", key)
    expressions = parsed(key, rpm=entry.rpm, duration=entry.duration, sweep=entry.sweep, profile=entry.profile)
    if entry.law in document.choices:
        expressions["law",] = reference(entry.law)

    def build(fields: Fields) -> Value:
        law = (fields.of_kind(str, "law") if "law" in fields else entry.law).strip().lower()
        if law not in LAWS:
            hint = suggestion(law, LAWS, f"Choose from {', '.join(LAWS)}.")
            raise DesignError(f"there is no motion law {law!r}.{hint}", (*key, "law"))
        sweep = fields.number(ANGLE, "sweep")
        if not sweep and (len(document.drive) == 1 or "rpm" in fields):
            raise NoSolution("its sweep is zero, so nothing moves. Give it an angle.")
        pace = fields.number(units.SPEED, "rpm") if "rpm" in fields else fields.number(units.TIME, "duration")
        if pace <= 0:
            raise NoSolution("its speed or duration must be above zero. To turn clockwise, make the sweep negative.")
        profile = fields.of_kind(model.Profile, "profile") if "profile" in fields else None
        duration = abs(sweep) / pace if "rpm" in fields else pace
        return model.Drive(entry.link, sweep, duration, model.GIVEN if profile else law, entry.on, profile)

    return replace(
        element_node(key, entry, expressions, build), entry=(entry, entry.law in document.choices, len(document.drive))
    )


_MAKERS: dict[str, Callable[[Document, Key, Any], Node]] = {
    "links": link_node,
    "sliders": _slider,
    "slots": _slot,
    **TRANSMISSIONS,
    "springs": _spring,
    "dampers": _spring,
    "loads": _load,
    "anchors": anchor_node,
    "weights": weight_node,
}
MECHANISM_TABLES = (*_MAKERS, "drive", "gravity", "build")
