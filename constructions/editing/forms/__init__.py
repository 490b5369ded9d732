"""Which rows a design, or one of its objects, is edited in. A window only has to show them."""

from dataclasses import replace
from itertools import combinations

from constructions.design import Design
from constructions.document.entries import InputEntry
from constructions.document.schema import Document
from constructions.editing.forms.building import building_rows, cam_pin_rows, pin_rows
from constructions.editing.forms.elements import element_rows
from constructions.editing.forms.offers import grid_rows, grid_rows_for
from constructions.editing.inputs import INPUT_TABLES, number_from
from constructions.editing.rows import LengthRow, NameRow, Row, TextRow, ValueRow
from constructions.editing.running import running_rows
from constructions.errors import DesignError, Key
from constructions.expressions.kinds import kind_name
from constructions.expressions.syntax import parse
from constructions.graph.build_nodes import BUILD
from constructions.values import UNUSED, Undefined
from constructions.wording import worded
from geodesign.mechanism.laws import LAWS
from geodesign.mechanism.model import GROUND

_DRIVE = "Drive"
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
                rows += (row for cam in document.cams for row in cam_pin_rows(design, cam, "Parts"))
                rows += building_rows(design, ("build",), "Parts")
        elif value is not UNUSED and name != GROUND and not built and not _is_idle_table(design, name):
            own = [row for row in element_rows(design, name) if _is_typed(design, row.read(design))]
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
        return [*building_rows(design, key, "Parts"), *pin_rows(design)]
    group = "Undefined object" if isinstance(value, Undefined) else kind_name(type(value)).capitalize()
    rows: list[Row] = (
        [] if name == GROUND or key[0] == "drive" else [NameRow(group, "Name", ("name", key[1]), name=name)]
    )
    if key[0] in INPUT_TABLES:
        rows.append(_input_row(design, key, group, "Place" if key[0] in ("points", "poses") else "Value"))
    elif key[0] == "objects":
        rows.append(TextRow(group, "Rule", key))
    else:
        rows += element_rows(design, name, group) if name != GROUND else ()
    if key[0] in ("values", "objects", "links") and name != GROUND and worded(value, design.units) != group.lower():
        rows.append(ValueRow(group, "Weighs" if key[0] == "links" else "Now", ("now", name), name=name))
    if key[0] == "cams" and design.values.get(BUILD, UNUSED) is not UNUSED:
        rows += cam_pin_rows(design, str(key[1]), group)
    rows += [replace(row, group=group) for row in grid_rows_for(design, name)]
    points = design.document.links[name].points if key[0] == "links" else []
    points = [point for point in points if design.values[point] is not UNUSED]
    for first, second in list(combinations(points, 2))[:_MOST_LENGTHS]:
        rows.append(LengthRow("Lengths", f"{first}–{second}", ("length", first, second), (design.units.length,)))
    if key[0] == "links" and name != GROUND and design.values.get(BUILD, UNUSED) is not UNUSED:
        rows += building_rows(design, key, "Its parts")
    return rows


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


def with_value(design: Design, text: str) -> Document:
    """Adds a named value that is typed as "name = expression"."""
    name, equals, source = (part.strip() for part in text.partition("="))
    if not (name and equals and source):
        raise DesignError("Write a name, an equals sign and a value, such as: crank = 100 mm")
    if name in design.graph.nodes:
        raise DesignError(f"The name {name} is taken. Choose another.")
    return design.document.edited({("values", name): number_from(source)})
