"""Which rows a design, or one of its objects, is edited in. A window only has to show them."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from typing import Any

from constructions.design import Design
from constructions.document.entries import DriveEntry, InputEntry, LinkEntry, StyleEntry
from constructions.document.schema import Document
from constructions.editing.inputs import INPUT_TABLES, number_from
from constructions.editing.offers import grid_rows, grid_rows_for
from constructions.editing.rows import (
    USUAL,
    GuessRow,
    LengthRow,
    NameRow,
    PinRow,
    RollerRow,
    Row,
    SizeRow,
    TextRow,
    ValueRow,
    WishRow,
)
from constructions.editing.running import running_rows
from constructions.errors import DesignError, Key
from constructions.expressions.kinds import kind_name
from constructions.expressions.syntax import parse
from constructions.graph.build_nodes import BUILD, OPTIONS
from constructions.values import UNUSED, Undefined
from constructions.wording import worded
from geodesign.mechanism.laws import LAWS
from geodesign.mechanism.model import GROUND, Cam
from geodesign.parts.pieces import AXLES, Hardware

_LENGTH, _DRIVE = "length", "Drive"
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
_BUILDING = {
    "balance": "Balance",
    "couple": "Rocking couple",
    "couple_discs": "Its discs",
    "masses": "Typed masses",
    "shape": "Shape",
    "width": "Width",
    "thickness": "Thickness",
    "material": "Material",
    "density": "Its density",
    "lightening": "Lightening holes",
    "weights": "Counterweights",
    "reach": "Their reach",
    "weight_thickness": "Their thickness",
    "weight_side": "Their side",
    "weight_material": "Their material",
    "weight_density": "Their density",
    "pin": "Pins",
    "play": "Running play",
    "bearing": "Bearings",
    "rings": "Retaining rings",
    "bolt": "Bolts",
    "hub": "Hubs' length",
    "drive_bore": "Drive bore",
    "shaft_bore": "Wheels' bores",
    "back_plate": "Back plate",
    "motor_flange": "Motor's flange",
    "stack": "Stack",
    "heights": "Existing links",
    "refit": "Refit their pins",
    "gap": "Gap between layers",
    "module": "Gears' module",
    "backlash": "Backlash",
    "belt_pitch": "Belts' pitch",
    "belt_width": "Belts' width",
    "flanges": "Flanges",
    "tensioner": "Tensioners",
}
_OPEN = {"belt_pitch": "to fit", "belt_width": "as the plates"}
_SWITCHES = ("lightening", "rings", "flanges", "tensioner", "refit")
_RULE_FIELDS = (("cams", "profile"), ("noncircular", "pitch"), ("steered", "steering"))
_OPTIONAL = {"centre": "middle", "free_length": "as drawn", "z": "in its plate"}
_NOUNS = {f"{noun}s": noun for noun in ("link", "slider", "slot", "cam", "spring", "damper", "load", "belt", "weight")}
_MOST_LENGTHS = 10
_PLAIN_CALLS = {"unit", "negative", "+", "-", "*", "/", "^", "list", "distance", "bar_mass", "bar_inertia"}


def rows_of(design: Design) -> list[Row]:
    """The inputs, then the typed numbers of the mechanism's elements. What no chosen option uses is left out."""
    document = design.document
    rows = [
        _input_row(design, (table, name))
        for table in INPUT_TABLES
        for name in getattr(document, table)
        if name not in design.idle
    ]
    for index, row in reversed(list(enumerate(rows))):
        if row.key[0] == "values" and parse(row.read(design)).names:
            rows.insert(index + 1, ValueRow(row.group, "", ("now", row.name), name=row.name))
    for name, value in design.elements.items():
        built = name in document.links and document.links[name].parts
        if name == BUILD:
            if value is not UNUSED:
                rows += (row for cam in document.cams for row in _cam_pin_rows(design, cam, "Parts"))
                rows += _building_rows(design, ("build",), "Parts")
        elif value is not UNUSED and name != GROUND and not built and not _is_idle_table(design, name):
            own = [row for row in _element_rows(design, name) if _is_typed(design, row.read(design))]
            own = [row for row in own if row.key[-1] != "z" or row.read(design) is not None]
            if own and name.startswith("sliders."):
                own += [replace(row, group=own[0].group) for row in grid_rows_for(design, name)][-1:]
            rows += own if any(not row.options for row in own) else []
    rows += running_rows(design)
    paces, tables = _pace_keys(document), list(grid_rows(design))
    rows = [*tables, *(replace(row, group=_DRIVE) if row.key in paces else row for row in rows)]
    if document.links:
        rows.append(Row("Design", "Gravity", ("gravity",), ("m/s²", "m/s²")))
        rows.append(Row("Design", "Moment about", ("moment_about",), (design.units.length,) * 2))
    rows.append(TextRow("Design", "Title", ("title",), blank="untitled"))
    groups = [
        _DRIVE,
        *(row.group for row in tables),
        *(entry.group for entry in document.inputs.values() if entry.group),
        "Values",
        *(row.group for row in rows if row.group not in ("Points", "Design")),
        "Points",
        "Design",
    ]
    order = {group: index for index, group in enumerate(dict.fromkeys(groups))}
    return sorted({row.key: row for row in rows}.values(), key=lambda row: order[row.group])


def _pace_keys(document: Document) -> set[Key]:
    """Where the first drive's speed or duration is typed: in its own entry, or in the input that it names."""
    found: set[Key] = set()
    for field in ("rpm", "duration") if document.drive else ():
        source = getattr(document.drive[0], field)
        found |= {("values", source), ("now", source)} if source in document.values else {("drive", 0, field)}
    return found


def rows_for(design: Design, name: str) -> list[Row]:
    """All that can be changed about one object."""
    key, value = design.graph.nodes[name].key, design.assemblies.get(name) or design.values[name]
    if name == BUILD:
        return [*_building_rows(design, key, "Parts"), *_pin_rows(design)]
    group = "Undefined object" if isinstance(value, Undefined) else kind_name(type(value)).capitalize()
    rows: list[Row] = (
        [] if name == GROUND or key[0] == "drive" else [NameRow(group, "Name", ("name", key[1]), name=name)]
    )
    if key[0] in INPUT_TABLES:
        rows.append(_input_row(design, key, group, "Place" if key[0] in ("points", "poses") else "Value"))
    elif key[0] == "objects":
        rows.append(TextRow(group, "Rule", key))
    else:
        rows += _element_rows(design, name, group) if name != GROUND else ()
    if key[0] in ("values", "objects", "links") and name != GROUND and worded(value, design.units) != group.lower():
        rows.append(ValueRow(group, "Weighs" if key[0] == "links" else "Now", ("now", name), name=name))
    if key[0] == "cams" and design.values.get(BUILD, UNUSED) is not UNUSED:
        rows += _cam_pin_rows(design, str(key[1]), group)
    rows += [replace(row, group=group) for row in grid_rows_for(design, name)]
    points = design.document.links[name].points if key[0] == "links" else []
    points = [point for point in points if design.values[point] is not UNUSED]
    for first, second in list(combinations(points, 2))[:_MOST_LENGTHS]:
        rows.append(LengthRow("Lengths", f"{first}–{second}", ("length", first, second), (design.units.length,)))
    if key[0] == "links" and name != GROUND and design.values.get(BUILD, UNUSED) is not UNUSED:
        rows += _building_rows(design, key, "Its parts")
    return rows


def _building_rows(design: Design, key: Key, group: str) -> Iterator[Row]:
    document, entry = design.document, design.document.get(key)
    unused: tuple[str, ...] = () if document.gears or document.racks else ("module", "backlash")
    unused += () if document.belts else ("belt_pitch", "flanges", "tensioner")
    unused += () if document.belts or document.cables else ("belt_width",)
    unused += ("shaft_bore",) * (
        {"module", "belt_width"} <= set(unused) and not (document.cams or document.noncircular)
    )
    unused += ("heights", "refit") * all(link.shape != "existing" for link in (entry, *document.links.values()))
    unused += ("couple_discs",) * (getattr(entry, "couple", "leave") == "leave")
    for field, label in _BUILDING.items():
        value, usual = getattr(entry, field, UNUSED), isinstance(entry, LinkEntry)
        if value is UNUSED or field in unused or value in document.choices or value in document.values:
            continue
        if field in OPTIONS or field in _SWITCHES:
            options = (*[USUAL] * usual, *OPTIONS.get(field, ("no", "yes")))
            own = (value,) if isinstance(value, str) and value.lower() not in map(str.lower, options) else ()
            yield WishRow(group, label, (*key, field), options=options + own)
        elif field.endswith("density"):
            yield Row(group, label, (*key, field), ("kg/m³",), blank=USUAL if usual else "typical")
        else:
            yield SizeRow(group, label, (*key, field), (design.units.length,), blank=_OPEN.get(field, USUAL * usual))


def _pin_rows(design: Design) -> Iterator[Row]:
    """Also for sizes that are given, so that one which cannot be made can be taken back."""
    pieces = (solid.piece for solid in design.machine.solids) if design.machine else ()
    joints = [piece.joint for piece in pieces if isinstance(piece, Hardware) and piece.kind in AXLES and piece.joint]
    for joint in dict.fromkeys([*joints, *(design.document.get(("build", "pins")) or ())]):
        yield PinRow("Each pin", joint, ("build", "pins", joint), (design.units.length,), blank=USUAL)


def _cam_pin_rows(design: Design, name: str, group: str) -> Iterator[Row]:
    entry, cam = design.document.cams[name], design.values[f"cams.{name}"]
    rolls = not isinstance(cam, Cam) or cam.roller > 0
    pins = [("Cam's shaft", entry.centre), *[("Roller's pin", entry.point)] * rolls]
    for label, joint in pins if cam is not UNUSED else ():
        label += f" at {joint}" * (len(design.document.cams) > 1)
        yield PinRow(group, label, ("build", "pins", joint), (design.units.length,), blank=USUAL)


def _is_idle_table(design: Design, name: str) -> bool:
    users = design.graph.children[name] if design.graph.nodes[name].key[0] == "lifts" else []
    return bool(users) and all(design.values[user] is UNUSED for user in users)


def _is_typed(design: Design, source: object) -> bool:
    """A field that is computed from the figure is shown only when its element is selected."""
    if isinstance(source, list):
        return all(_is_typed(design, part) for part in source)
    if not isinstance(source, str) or source in (*LAWS, "no", "yes"):
        return True
    expression = parse(source)
    # A field that only passes on a named object has its row there, or is a method's own.
    return expression.calls <= _PLAIN_CALLS and not (
        expression.kind == "name" and source in design.document.objects | design.document.inputs
    )


def _input_row(design: Design, key: Key, group: str = "", label: str = "") -> Row:
    table, name, length = str(key[0]), str(key[1]), design.units.length
    how = design.document.inputs.get(name) or InputEntry.model_construct()
    units = {"poses": (length, length, "°"), "points": (length, length)}.get(table, (how.unit,))
    span = (min(how.range), max(how.range)) if how.range and table == "values" else None
    kind = TextRow if table == "choices" else Row
    return kind(
        group or how.group or table.capitalize(),
        label or how.label or name,
        key,
        units,
        tuple(how.options),
        span,
        name=name,
    )


def _element_rows(design: Design, name: str, group: str = "") -> Iterator[Row]:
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
            yield GuessRow(group, label, inner, (unit,), blank="as a steel bar", name=name)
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


def with_value(design: Design, text: str) -> Document:
    """Adds a named value that is typed as "name = expression"."""
    name, equals, source = (part.strip() for part in text.partition("="))
    if not (name and equals and source):
        raise DesignError("Write a name, an equals sign and a value, such as: crank = 100 mm")
    if name in design.graph.nodes:
        raise DesignError(f"The name {name} is taken. Choose another.")
    return design.document.edited({("values", name): number_from(source)})
