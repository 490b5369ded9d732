"""The node of a drive."""

from dataclasses import replace

from constructions.document import entries
from constructions.document.schema import Document
from constructions.errors import DesignError, Key, suggestion
from constructions.expressions import units
from constructions.expressions.syntax import reference
from constructions.expressions.units import ANGLE
from constructions.graph.elements.element import element_node
from constructions.graph.nodes import Fields, Node, parsed
from constructions.values import Value
from geodesign.errors import NoSolution
from geodesign.mechanism import model
from geodesign.mechanism.laws import LAWS


def drive_node(document: Document, key: Key, entry: entries.DriveEntry) -> Node:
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
