"""The rows of a link, or of what joins, loads or drives links."""

from collections.abc import Iterator
from typing import Any

from constructions.design import Design
from constructions.document.entries import DriveEntry, LinkEntry, StyleEntry
from constructions.editing.rows import GuessRow, RollerRow, Row, SizeRow, TextRow
from constructions.errors import Key
from constructions.expressions.syntax import parse
from geodesign.mechanism.laws import LAWS

_LENGTH = "length"
_FIELDS = {
    "mass": ("Mass", "kg"),
    "centre": ("Centre of mass", _LENGTH),
    "inertia": ("Inertia", "kg·m²"),
    "z": ("Height of its mass", _LENGTH),
    "angle": ("Angle", "°"),
    "radii": ("Radii", _LENGTH),
    "radius": ("Radius", _LENGTH),
    "teeth": ("Teeth", ""),
    "stiffness": ("Stiffness", "N/m"),
    "free_length": ("Free length", _LENGTH),
    "damping": ("Damping", "N·s/m"),
    "force": ("Force", "N"),
    "torque": ("Torque", "N·m"),
    "rpm": ("Speed", "rpm"),
    "duration": ("Duration", "s"),
    "sweep": ("Sweep", "°"),
    "stroke": ("Stroke", _LENGTH),
    "pitch": ("Pitch", _LENGTH),
    "roller": ("Roller's radius", _LENGTH),
    "face": ("Face's angle", "°"),
    "tolerance": ("Arcs within", _LENGTH),
    "within": ("Smoothed within", _LENGTH),
}
_RULE_FIELDS = (("cams", "profile"), ("noncircular", "pitch"), ("steered", "steering"))
_OPTIONAL = {"centre": "middle", "free_length": "as drawn", "z": "in its plate"}
_NOUNS = {f"{noun}s": noun for noun in ("link", "slider", "slot", "cam", "spring", "damper", "load", "belt", "weight")}


def element_rows(design: Design, name: str, group: str = "") -> Iterator[Row]:
    key = design.graph.nodes[name].key
    entry = design.document.get(key)
    group = group or "Lift" * (key[0] == "lifts" and len(design.document.lifts) == 1)
    group = group or (f"Drive of {entry.link or entry.slider}" if isinstance(entry, DriveEntry) else _title(key))
    for field, value in entry:
        inner = (*key, field)
        if field in StyleEntry.model_fields or field == "added":
            continue
        if (key[0], field) in _RULE_FIELDS:
            yield TextRow(group, field.capitalize(), inner, name=name)
            if key[0] == "cams" and entry.roller is None and entry.face is None and RollerRow.span_in(value):
                yield RollerRow(group, _FIELDS["roller"][0], (*inner, "roller"), (design.units.length,), name=name)
        elif field in ("mass", "inertia") and parse(value).is_call(f"bar_{field}"):
            label, unit = _FIELDS[field]
            yield GuessRow(group, label, inner, (unit,), blank="guessed", name=name)
        elif _has_number_row(entry, field):
            label, unit = _FIELDS[field]
            label = f"Constant {field}" if getattr(entry, "table", None) or getattr(entry, "curve", None) else label
            unit = "°" if getattr(entry, "angular", False) else unit
            kind, unit = (SizeRow, design.units.length) if unit == _LENGTH else (Row, unit)
            count = 2 if isinstance(value, list) or field == "centre" else 1
            yield kind(group, label, inner, (unit,) * count, blank=_OPTIONAL.get(field, ""), name=name)
        elif field == "law" and value.strip().lower() in LAWS:
            yield Row(group, "Law", inner, options=tuple(LAWS), name=name)
        elif field == "parts":
            yield from (TextRow(group, "Part", (*inner, index), blank="none", name=name) for index in range(len(value)))
        elif isinstance(value, bool):
            yield Row(group, field.capitalize(), inner, options=("no", "yes"), name=name)


def _title(key: Key) -> str:
    """An element's name, after its kind unless it says that itself."""
    noun, name = _NOUNS.get(str(key[0]), ""), str(key[1])
    return name if noun in name.lower() else f"{noun.capitalize()} {name}"


def _has_number_row(entry: Any, field: str) -> bool:
    """Any centre but a link's is the name of a point, and a pitch counts only with teeth."""
    if (field == "centre" and not isinstance(entry, LinkEntry)) or (field == "pitch" and not entry.teeth):
        return False
    if field in ("sweep", "force", "torque") and entry.slider and field not in entry.model_fields_set:
        return False
    return field in _FIELDS and (getattr(entry, field) is not None or field in _OPTIONAL)
