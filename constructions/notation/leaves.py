"""The expressions that call no rule: names, numbers with units, and what a user has written."""

from typing import Any, TypeVar

from constructions.expressions.syntax import quoted
from constructions.expressions.units import UNITS, Quantity
from constructions.notation.rules import Ref
from constructions.values import Assembly
from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import GROUND

T = TypeVar("T")


def named(name: str, _kind: type[T]) -> Ref[T]:
    """An object of the user's, whatever letters its name has, or one that the recipe has yet to write."""
    return Ref(quoted(name))


def point_named(name: str) -> Ref[Point]:
    return named(name, Point)


def link_named(name: str) -> Ref[Assembly]:
    return named(name, Assembly)


def as_written(source: float | str) -> Ref[Any]:
    """A number or an expression from the user's document. Raises `DesignError` if it cannot be read."""
    return Ref._read(source) if isinstance(source, str) else Ref._of(source)


def number(value: float | Ref[Quantity]) -> Ref[Quantity]:
    """For where Python would otherwise do the arithmetic itself."""
    return Ref._of(value)


def text(words: str) -> Ref[str]:
    return Ref._of(words)


def with_unit(value: float | Ref[Quantity], unit: str) -> Ref[Quantity]:
    if unit not in UNITS:
        raise ValueError(f"{unit!r} is not a unit.")
    return number(value)._in(unit)


def mm(value: float) -> Ref[Quantity]:
    return with_unit(value, "mm")


def kg(value: float) -> Ref[Quantity]:
    return with_unit(value, "kg")


def deg(value: float) -> Ref[Quantity]:
    return with_unit(value, "°")


PI: Ref[Quantity] = Ref("pi", bare=True)
GROUND_LINK = link_named(GROUND)
