"""The calls that are no rules, since they decide which of their arguments to evaluate. See `graph.evaluation`."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial, reduce
from typing import Any, TypeVar, overload

from constructions.expressions.units import Quantity
from constructions.notation.rules import NumberLike, PointLike, Ref, TextLike
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Circle, Line, Locus, Segment
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Point

T = TypeVar("T")
Addable = TypeVar("Addable", Quantity, Point, MassProperties)


@overload
def choose(choice: Ref[str], options: Mapping[str, Ref[T]]) -> Ref[T]: ...  # type: ignore[overload-overlap]
@overload
def choose(choice: Ref[str], options: Mapping[str, NumberLike]) -> Ref[Quantity]: ...
@overload
def choose(choice: Ref[str], options: Mapping[str, TextLike]) -> Ref[str]: ...
def choose(choice: Ref[str], options: Mapping[str, object]) -> Ref[Any]:
    """The value of the option that is chosen. It is unused for any option that is left out."""
    return Ref._call("choose", choice, *(item for pair in options.items() for item in pair))


def require(condition: Ref[bool], value: Ref[T], reason: str) -> Ref[T]:
    """The value, or undefined for that reason."""
    return Ref._call("require", condition, value, reason)


def explain(value: Ref[T], reason: str) -> Ref[T]:
    """The value, with a better reason should it have no solution."""
    return Ref._call("explain", value, reason)


@overload
def otherwise(value: Ref[T], other: Ref[T] | None = None) -> Ref[T]: ...  # type: ignore[overload-overlap]
@overload
def otherwise(value: NumberLike, other: NumberLike) -> Ref[Quantity]: ...
def otherwise(value: object, other: object = None) -> Ref[Any]:
    """`other`, or unused without one, where the value is unused or has itself no solution."""
    return Ref._call("otherwise", value) if other is None else Ref._call("otherwise", value, other)


@overload
def locus(point: PointLike, driver: Ref[Quantity], start: NumberLike, end: NumberLike, /) -> Ref[Locus]: ...
@overload
def locus(point: PointLike, driver: Ref[Point], path: Ref[Circle | Segment | Line | Curve], /) -> Ref[Locus]: ...
def locus(*arguments: object) -> Ref[Locus]:
    """The path of the point as the named driver runs."""
    return Ref._call("locus", *arguments)


def listed(items: Sequence[Ref[T]]) -> Ref[tuple[T, ...]]:
    """A list that is to have a name. A rule takes a Python list as it is."""
    return Ref._of(list(items))


def summed(terms: Iterable[Ref[Addable]]) -> Ref[Addable]:
    """`a + b + …`, of one term at least."""
    return reduce(partial(Ref._joined, "+"), terms)


def equal(a: NumberLike, b: NumberLike) -> Ref[bool]:
    """Python's `==` says whether two refs are the same expression."""
    return Ref._joined("==", a, b)


def unequal(a: NumberLike, b: NumberLike) -> Ref[bool]:
    return Ref._joined("!=", a, b)
