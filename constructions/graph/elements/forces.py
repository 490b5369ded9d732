"""The nodes of springs, dampers and loads."""

from dataclasses import replace

from constructions.document import entries
from constructions.document.schema import Document
from constructions.errors import DesignError, Key, suggestion
from constructions.expressions import units
from constructions.expressions.syntax import reference
from constructions.expressions.units import ANGLE, FORCE, LENGTH, TORQUE
from constructions.graph.elements.element import element_node, two
from constructions.graph.nodes import Fields, Node, parsed, parsed_cells
from constructions.values import Value
from geodesign.mechanism import model


def spring_node(document: Document, key: Key, entry: entries.DamperEntry) -> Node:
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


def load_node(document: Document, key: Key, entry: entries.LoadEntry) -> Node:
    def build(fields: Fields) -> Value:
        rows = fields.rows("table", entry.table, by, FORCE, FORCE, TORQUE)
        table = tuple((along, complex(x, y), torque) for along, x, y, torque in rows)
        force = complex(*fields.pair(FORCE, "force"))
        if entry.at is None and not entry.slider and (force or any(row[1] for row in table)):
            raise DesignError("a force needs the point at which it acts. Add this key.", (*key, "at"))
        own = str(key[1]), link, at, force, fields.number(TORQUE, "torque"), table
        if not entry.slider:
            return model.Load(*own)
        curve = tuple((along, push) for along, push in fields.rows("curve", entry.curve, LENGTH, FORCE))
        slider = fields.of_kind(model.Slider, "slider")
        return model.SliderLoad(
            *own, slider=slider, curve=curve, resists=entry.resists, origin=entry.origin, ends=(0, 0)
        )

    by = LENGTH if any(drive.slider for drive in document.drive[:1]) else ANGLE
    link, at = _place_of(document, key, entry)
    expressions = parsed(key, force=entry.force, torque=entry.torque)
    expressions |= parsed_cells(key, table=entry.table, curve=entry.curve)
    if entry.slider:
        expressions["slider",] = reference(f"sliders.{entry.slider}")
    return replace(element_node(key, entry, expressions, build), entry=(entry, link, at, by))


def _place_of(document: Document, key: Key, entry: entries.LoadEntry) -> tuple[str, str]:
    """Its link and its point."""
    guide = document.sliders.get(entry.slider or "")
    if entry.slider and not guide:
        hint = suggestion(entry.slider, document.sliders)
        raise DesignError(f"there is no slider {entry.slider!r}.{hint}", (*key, "slider"))
    if not guide and (unused := sorted({"curve", "resists", "origin"} & entry.model_fields_set)):
        raise DesignError("this key is for a load on a slider. Name that with the key slider.", (*key, unused[0]))
    if (link := entry.link or (guide.link if guide else None)) is None:
        raise DesignError("this key is missing. Add it.", (*key, "link"))
    points = document.links[link].points if link in document.links else []
    return link, entry.at or (guide.point if guide and guide.point in points else next(iter(points), ""))
