"""The rows in which a design's inputs are edited. A window only has to show them."""

from collections.abc import Iterator
from dataclasses import dataclass

from constructions.design import Design
from constructions.document import DriveEntry, Entry, InputEntry, LinkEntry
from constructions.errors import Key
from constructions.expressions.syntax import parse
from constructions.inputs import INPUT_TABLES
from constructions.values import UNUSED
from geodesign.mechanism.laws import LAWS
from geodesign.mechanism.model import GROUND

_LENGTH = "length"
_FIELDS = {
    "mass": ("Mass", "kg"),
    "centre": ("Centre", _LENGTH),
    "inertia": ("Inertia", "kg·m²"),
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
}
_OPTIONAL = {"centre": "middle", "free_length": "as drawn"}


@dataclass(frozen=True)
class Row:
    group: str
    label: str
    key: Key
    units: tuple[str, ...] = ("",)
    """One for each of its fields."""
    options: tuple[str, ...] = ()
    range: tuple[float, float] | None = None
    blank: str = ""
    """What leaving it empty means, if it may be left empty."""
    name: str = ""
    """By which expressions know it."""


def rows_of(design: Design) -> list[Row]:
    """Inputs first, then the numbers of the mechanism's elements. Those that no chosen option uses are left out."""
    rows = list(_input_rows(design))
    for name, value in design.elements.items():
        key = design.graph.nodes[name].key
        entry = design.document.get(key)
        if value is not UNUSED and name != GROUND and not getattr(entry, "parts", None):
            rows += [row for row in element_rows(design, key, entry) if _is_typed(design.document.get(row.key))]
    order = list(
        dict.fromkeys([*(entry.group for entry in design.document.inputs.values()), *(row.group for row in rows)])
    )
    return sorted(rows, key=lambda row: order.index(row.group))


def _is_typed(source: object) -> bool:
    """A field that a method computes is left to the file."""
    if isinstance(source, list):
        return all(map(_is_typed, source))
    return (
        not isinstance(source, str)
        or source in LAWS
        or not parse(source).calls - {"unit", "negative", "+", "-", "*", "/"}
    )


def _input_rows(design: Design) -> Iterator[Row]:
    document, length = design.document, design.units.length
    for table in INPUT_TABLES:
        for name in getattr(document, table):
            users = design.graph.children[name]
            if users and table == "values" and all(design.values[user] is UNUSED for user in users):
                continue
            how = document.inputs.get(name) or InputEntry.model_construct()
            units = {"poses": (length, length, "°"), "points": (length, length)}.get(table, (how.unit,))
            span = (min(how.range), max(how.range)) if how.range and table == "values" else None
            yield Row(
                how.group or table.capitalize(),
                how.label or name,
                (table, name),
                units,
                tuple(how.options),
                span,
                name=name,
            )


def element_rows(design: Design, key: Key, entry: Entry) -> Iterator[Row]:
    kind = str(key[0]).removesuffix("s").capitalize()
    group = f"Drive of {entry.link}" if isinstance(entry, DriveEntry) else f"{kind} {key[1]}"
    for field, value in entry:
        numeric = field != "centre" or isinstance(entry, LinkEntry)
        if field in _FIELDS and numeric and (value is not None or field in _OPTIONAL):
            label, unit = _FIELDS[field]
            unit = design.units.length if unit == _LENGTH else unit
            count = 2 if isinstance(value, list) or field == "centre" else 1
            yield Row(group, label, (*key, field), (unit,) * count, blank=_OPTIONAL.get(field, ""))
        elif field == "law" and value in LAWS:
            yield Row(group, "Law", (*key, field), options=tuple(LAWS))
