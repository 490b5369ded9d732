"""The node of a drive."""

from dataclasses import replace

from constructions.document import entries
from constructions.document.schema import Document
from constructions.errors import DesignError, Key, suggestion
from constructions.expressions import units
from constructions.expressions.syntax import reference
from constructions.expressions.units import ANGLE, LENGTH
from constructions.graph.elements.element import element_node
from constructions.graph.nodes import Fields, Node, parsed
from constructions.values import Value
from geodesign.errors import NoSolution
from geodesign.mechanism import model
from geodesign.mechanism.laws import LAWS


def drive_node(document: Document, key: Key, entry: entries.DriveEntry) -> Node:
    _check_keys(key, entry)
    travel = {"stroke": entry.stroke} if entry.slider else {"sweep": entry.sweep}
    expressions = parsed(key, rpm=entry.rpm, duration=entry.duration, profile=entry.profile, **travel)
    if entry.slider:
        expressions["slider",] = reference(f"sliders.{entry.slider}")
    if entry.law in document.choices:
        expressions["law",] = reference(entry.law)

    def build(fields: Fields) -> Value:
        law = (fields.of_kind(str, "law") if "law" in fields else entry.law).strip().lower()
        if law not in LAWS:
            hint = suggestion(law, LAWS, f"Choose from {', '.join(LAWS)}.")
            raise DesignError(f"there is no motion law {law!r}.{hint}", (*key, "law"))
        profile = fields.of_kind(model.Profile, "profile") if "profile" in fields else None
        law = model.GIVEN if profile else law
        if entry.link is None:
            stroke, duration = fields.number(LENGTH, "stroke"), fields.number(units.TIME, "duration")
            if not stroke and len(document.drive) == 1:
                raise NoSolution("its stroke is zero, so nothing moves. Give it a length.")
            if duration <= 0:
                raise NoSolution("its duration must be above zero. To go the other way, make the stroke negative.")
            return model.LinearDrive.of(fields.of_kind(model.Slider, "slider"), stroke, duration, law, profile)
        sweep = fields.number(ANGLE, "sweep")
        if not sweep and (len(document.drive) == 1 or "rpm" in fields):
            raise NoSolution("its sweep is zero, so nothing moves. Give it an angle.")
        pace = fields.number(units.SPEED, "rpm") if "rpm" in fields else fields.number(units.TIME, "duration")
        if pace <= 0:
            raise NoSolution("its speed or duration must be above zero. To turn clockwise, make the sweep negative.")
        duration = abs(sweep) / pace if "rpm" in fields else pace
        return model.Drive(entry.link, sweep, duration, law, entry.on, profile)

    return replace(
        element_node(key, entry, expressions, build), entry=(entry, entry.law in document.choices, len(document.drive))
    )


def _check_keys(key: Key, entry: entries.DriveEntry) -> None:
    if (entry.link is None) == (not entry.slider):
        raise DesignError("give either the link that it turns, or the slider that it pushes.", key)
    if entry.link is not None:
        if entry.stroke is not None:
            raise DesignError("a stroke is for a slider. A link is turned by a sweep.", (*key, "stroke"))
        if (entry.rpm is None) == (entry.duration is None):
            raise DesignError("give either rpm, for a constant speed, or a duration with a law.", key)
        return
    for name in ("rpm", "sweep", "on"):
        if name in entry.model_fields_set:
            raise DesignError("a slider is driven by a stroke in a duration. Remove this key.", (*key, name))
    if entry.stroke is None or entry.duration is None:
        raise DesignError("a slider's drive needs a stroke and a duration.", key)
