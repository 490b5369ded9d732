"""Operators and functions of numbers. A plain number beside one with a unit is read in the file's unit."""

import math
import operator
from collections.abc import Callable

from constructions.errors import DesignError
from constructions.expressions.kinds import Number, Radians
from constructions.expressions.units import PLAIN, Quantity, Units, noun
from constructions.rules.registry import rule
from geodesign.errors import NoSolution
from geodesign.geometry.vectors import Point

_HIGHEST_POWER = 12


def _alike(a: Quantity, b: Quantity, units: Units) -> tuple[Quantity, Quantity]:
    dimension = b.dimension if a.dimension == PLAIN else a.dimension
    if b.dimension != PLAIN and not b.dimension.fits(dimension):
        raise DesignError(f"{noun(a.dimension)} and {noun(b.dimension)} cannot be added or compared.")
    return Quantity(units.si(a, dimension), dimension), Quantity(units.si(b, dimension), dimension)


def _register_alike(name: str, function: Callable[[float, float], float]) -> None:
    @rule(name)
    def combine(a: Quantity, b: Quantity, *, units: Units) -> Quantity:
        a, b = _alike(a, b, units)
        return Quantity(function(a.value, b.value), a.dimension)


def _register_comparison(name: str, function: Callable[[float, float], bool]) -> None:
    @rule(name)
    def compare(a: Quantity, b: Quantity, *, units: Units) -> bool:
        a, b = _alike(a, b, units)
        return function(a.value, b.value)


for _name, _function in (("+", operator.add), ("-", operator.sub), ("min", min), ("max", max), ("hypot", math.hypot)):
    _register_alike(_name, _function)
for _name, _word in (("<", "lt"), (">", "gt"), ("<=", "le"), (">=", "ge"), ("==", "eq"), ("!=", "ne")):
    _register_comparison(_name, getattr(operator, _word))


@rule("unit")
def with_unit(number: Quantity, unit: Quantity) -> Quantity:
    if number.dimension != PLAIN:
        raise DesignError(f"that is {noun(number.dimension)} already, and cannot be given another unit.")
    return Quantity(number.value * unit.value, unit.dimension)


@rule("negative")
def negative(a: Quantity) -> Quantity:
    return Quantity(-a.value, a.dimension)


@rule("*")
def product(a: Quantity, b: Quantity) -> Quantity:
    return Quantity(a.value * b.value, a.dimension.times(b.dimension))


@rule("/")
def quotient(a: Quantity, b: Quantity) -> Quantity:
    return Quantity(a.value / b.value, a.dimension.times(b.dimension, -1))


@rule("^")
def power(base: Quantity, exponent: Number) -> Quantity:
    if base.value < 0 and exponent != round(exponent):
        raise NoSolution("a negative number has no real root.")
    if base.dimension != PLAIN and abs(exponent) > _HIGHEST_POWER:
        raise NoSolution("that power is too high for a number with a unit.")
    return Quantity(base.value**exponent, PLAIN.times(base.dimension, exponent))


@rule("sqrt")
def square_root(a: Quantity) -> Quantity:
    return power(a, 0.5)


@rule("abs")
def size(a: Quantity) -> Quantity:
    return Quantity(abs(a.value), a.dimension)


@rule("round")
def whole(a: Number) -> Number:
    """A half goes away from zero, as in a spreadsheet."""
    return math.copysign(math.floor(abs(a) + 0.5), a) + 0.0


@rule("sin")
def sine(angle: Radians) -> Number:
    return math.sin(angle)


@rule("cos")
def cosine(angle: Radians) -> Number:
    return math.cos(angle)


@rule("tan")
def tangent(angle: Radians) -> Number:
    return math.tan(angle)


@rule("asin")
def arc_sine(sine: Number) -> Radians:
    if abs(sine) > 1:
        raise NoSolution("no angle has a sine or cosine beyond ±1.")
    return math.asin(sine)


@rule("acos")
def arc_cosine(cosine: Number) -> Radians:
    return math.pi / 2 - arc_sine(cosine)


@rule("atan")
def arc_tangent(tangent: Number) -> Radians:
    return math.atan(tangent)


@rule("atan2")
def angle_of(y: Quantity, x: Quantity, *, units: Units) -> Radians:
    y, x = _alike(y, x, units)
    return math.atan2(y.value, x.value)


@rule("+")
def moved(point: Point, by: Point) -> Point:
    return point + by


@rule("-")
def difference(point: Point, other: Point) -> Point:
    return point - other


@rule("*")
def scaled(factor: Number, point: Point) -> Point:
    return factor * point


@rule("*")
def scaled_after(point: Point, factor: Number) -> Point:
    return factor * point


@rule("/")
def shrunk(point: Point, divisor: Number) -> Point:
    return point / divisor
