"""A node ties an entry of the document to the objects that it depends on."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from constructions.errors import DesignError, Key
from constructions.expressions.kinds import LARGEST, SMALLEST, as_number, as_point, converter
from constructions.expressions.syntax import Expression, call, parse
from constructions.expressions.units import Dimension, Quantity, Units
from constructions.graph.evaluation import Scope, evaluate, first_missing, outcome
from constructions.values import Undefined, Value

Cells = Sequence[Sequence[str | float]]


@dataclass(frozen=True)
class Fields:
    """The values of a node's expressions, to be read as the kinds that it needs."""

    key: Key
    values: Mapping[Key, Value]
    units: Units

    def _read(self, field: Key, convert: Callable[[Value], Any]) -> Any:
        try:
            return convert(self.values[field])
        except DesignError as error:
            raise DesignError(error.message, self.key + field) from None

    def __contains__(self, field: str) -> bool:
        return field in self._names

    @cached_property
    def _names(self) -> set[str | int]:
        return {key[0] for key in self.values if key}

    def number(self, dimension: Dimension, *field: str | int) -> float:
        return float(self._read(field, lambda value: self.units.si(as_number(value), dimension)))

    def pair(self, dimension: Dimension, *field: str | int) -> tuple[float, float]:
        return self.number(dimension, *field, 0), self.number(dimension, *field, 1)

    def rows(self, field: str, cells: Cells, *dimensions: Dimension) -> list[list[float]]:
        """Of a table that went through `parsed_cells`."""
        factors = [self.units.si(Quantity(1.0), dimension) for dimension in dimensions]
        rows = [
            [0.0 if isinstance(cell, str) else cell * factor for cell, factor in zip(own, factors, strict=True)]
            for own in cells
        ]
        for _, row, column in (key for key in self.values if key[0] == field):
            rows[int(row)][int(column)] = self.number(dimensions[int(column)], field, row, column)
        return rows

    def point(self, *field: str | int) -> complex:
        return complex(self._read(field, lambda value: as_point(value, self.units)))

    def of_kind(self, annotation: Any, *field: str | int) -> Any:
        return self._read(field, lambda value: converter(annotation)(value, self.units))


@dataclass(frozen=True)
class Node:
    name: str
    key: Key
    entry: Any
    """What the document says. A node whose entry and parents have not changed keeps its value."""
    expressions: Mapping[Key, Expression]
    """By their keys within the entry."""
    build: Callable[[Fields], Value]
    mentions: tuple[tuple[Key, str], ...] = ()
    """Links that it names without needing their values, each with its key."""

    @cached_property
    def parents(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for expression in self.expressions.values() for name in expression.names))

    def evaluate(self, scope: Scope) -> Value:
        values = {}
        for field, expression in self.expressions.items():
            try:
                values[field] = evaluate(expression, scope)
            except DesignError as error:
                raise error if error.key else DesignError(error.message, self.key + field) from None
        value = first_missing(list(values.values())) or outcome(self.build, Fields(self.key, values, scope.units))
        return replace(value, origin=self.name) if isinstance(value, Undefined) and not value.origin else value


def parsed(key: Key, **fields: Any) -> dict[Key, Expression]:
    """The expressions in some fields of an entry, lists being spread out. A field that is None is left out."""
    return {
        field: expression_at(key + field, source)
        for name, value in fields.items()
        for field, source in _leaves((name,), value)
    }


def parsed_cells(key: Key, **tables: Cells) -> dict[Key, Expression]:
    """As `parsed`, but ordinary numbers are left out: a measured table has thousands."""
    return {
        (name, row, column): expression_at((*key, name, row, column), cell)
        for name, cells in tables.items()
        for row, own in enumerate(cells)
        for column, cell in enumerate(own)
        if isinstance(cell, str) or not (SMALLEST <= abs(cell) <= LARGEST or cell == 0)
    }


def expression_at(key: Key, source: str | float) -> Expression:
    try:
        return parse(source)
    except DesignError as error:
        raise DesignError(error.message, key) from None


def listed(expressions: list[Expression]) -> Expression:
    return call("list", *expressions)


def _leaves(key: Key, value: Any) -> Iterator[tuple[Key, Any]]:
    if isinstance(value, list):
        for index, item in enumerate(value):
            yield from _leaves((*key, index), item)
    elif value is not None:
        yield key, value
