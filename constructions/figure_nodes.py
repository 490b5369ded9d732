"""The nodes of a document's inputs and computed objects."""

from collections.abc import Iterator

from constructions.document import Document, InputEntry
from constructions.errors import DesignError, Key, suggestion
from constructions.expressions.kinds import checked
from constructions.expressions.units import ANGLE, LENGTH, PLAIN, UNITS, Quantity
from constructions.nodes import Fields, Node, expression_at
from constructions.values import Value
from geodesign.geometry.figures import Pose

_NO_INPUT = InputEntry.model_construct()


def figure_nodes(document: Document) -> Iterator[Node]:
    for name, source in document.values.items():
        yield _value(name, source, document.inputs.get(name, _NO_INPUT).unit)
    for name, choice in document.choices.items():
        yield _choice(name, choice, document.inputs.get(name, _NO_INPUT).options)
    for table, build in (("poses", _pose), ("points", _point)):
        for name, numbers in getattr(document, table).items():
            parts: dict[Key, str] = {(index,): number for index, number in enumerate(numbers)}
            expressions = {field: expression_at((table, name), number) for field, number in parts.items()}
            yield Node(name, (table, name), numbers, expressions, build)
    for name, source in document.objects.items():
        yield Node(name, ("objects", name), source, {(): expression_at(("objects", name), source)}, _itself)


def _itself(fields: Fields) -> Value:
    return fields.values[()]


def _point(fields: Fields) -> Value:
    return checked(complex(*fields.pair(LENGTH)))


def _pose(fields: Fields) -> Value:
    return checked(Pose(_point(fields), fields.number(ANGLE, 2)))


def _value(name: str, source: str | float, unit: str) -> Node:
    if unit and unit not in UNITS:
        raise DesignError(f"{unit!r} is not a unit.{suggestion(unit, UNITS)}", ("inputs", name, "unit"))

    def build(fields: Fields) -> Value:
        number = fields.of_kind(Quantity)
        if not unit:
            return checked(number)
        factor, dimension = UNITS[unit].value, UNITS[unit].dimension
        return checked(
            Quantity(number.value * factor if number.dimension == PLAIN else fields.number(dimension), dimension)
        )

    return Node(name, ("values", name), (source, unit), {(): expression_at(("values", name), source)}, build)


def _choice(name: str, choice: str, options: list[str]) -> Node:
    chosen = next((option for option in options or [choice] if option.lower() == choice.strip().lower()), None)
    if chosen is None:
        raise DesignError(f"{choice!r} is not an option. Choose from {', '.join(options)}.", ("choices", name))
    return Node(name, ("choices", name), chosen, {}, lambda _: chosen)
