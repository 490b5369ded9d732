"""The nodes of a document's inputs and computed objects."""

from collections.abc import Iterator
from functools import partial

from constructions.document.entries import InputEntry, ShapeEntry
from constructions.document.schema import Document
from constructions.errors import DesignError, Key, suggestion
from constructions.expressions.syntax import Expression
from constructions.expressions.units import ANGLE, LENGTH, PLAIN, UNITS, Quantity
from constructions.graph.nodes import Fields, Node, expression_at
from constructions.values import Value
from geodesign.geometry.figures import Pose
from geodesign.geometry.vectors import FARTHEST
from geodesign.parts.outlines.contours import Contour, Edge
from geodesign.parts.shapes import Shape

_NO_INPUT = InputEntry.model_construct()
_GREATEST_BULGE = 1e6
FIGURE_TABLES = ("values", "choices", "poses", "points", "shapes", "objects")


def figure_nodes(document: Document, table: str) -> Iterator[Node]:
    for name, entry in getattr(document, table).items():
        key = table, name
        if table == "values":
            yield _value(name, entry, document.inputs.get(name, _NO_INPUT).unit)
        elif table == "choices":
            yield _choice(name, entry, document.inputs.get(name, _NO_INPUT).options)
        elif table == "shapes":
            yield Node(name, key, entry, {}, partial(_shape, entry))
        elif table == "objects":
            yield Node(name, key, entry, {(): expression_at(key, entry)}, _itself)
        else:
            expressions: dict[Key, Expression] = {(i,): expression_at(key, number) for i, number in enumerate(entry)}
            yield Node(name, key, entry, expressions, _pose if table == "poses" else _point)


def _itself(fields: Fields) -> Value:
    return fields.values[()]


def _point(fields: Fields) -> Value:
    return complex(*fields.pair(LENGTH))


def _pose(fields: Fields) -> Value:
    return Pose(_point(fields), fields.number(ANGLE, 2))


def _shape(entry: ShapeEntry, fields: Fields) -> Value:
    def contour(corners: list[list[float]]) -> Contour:
        points = [complex(x, y) * fields.units.factor(LENGTH) for x, y, _ in corners]
        edges = list(map(Edge, points, points[1:] + points[:1], (bulge for _, _, bulge in corners)))
        sound = all(
            abs(start) < FARTHEST and start != end and abs(bulge) < _GREATEST_BULGE for start, end, bulge in edges
        )
        if not (edges and sound and (found := Contour.of(edges)).section.mass > 0):
            raise DesignError("each contour needs separate corners that enclose an area.", fields.key)
        return found

    return Shape(contour(entry.outline), tuple(map(contour, entry.holes)))


def _value(name: str, source: str | float, unit: str) -> Node:
    if unit and unit not in UNITS:
        raise DesignError(f"{unit!r} is not a unit.{suggestion(unit, UNITS)}", ("inputs", name, "unit"))

    def build(fields: Fields) -> Value:
        number = fields.of_kind(Quantity)
        if not unit:
            return number
        factor, dimension = UNITS[unit].value, UNITS[unit].dimension
        return Quantity(number.value * factor if number.dimension == PLAIN else fields.number(dimension), dimension)

    return Node(name, ("values", name), (source, unit), {(): expression_at(("values", name), source)}, build)


def _choice(name: str, choice: str, options: list[str]) -> Node:
    chosen = next((option for option in options or [choice.strip()] if option.lower() == choice.strip().lower()), None)
    if chosen is None:
        raise DesignError(f"{choice!r} is not an option. Choose from {', '.join(options)}.", ("choices", name))
    return Node(name, ("choices", name), chosen, {}, lambda _: chosen)
