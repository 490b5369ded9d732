"""Gives an expression its value."""

from collections.abc import Callable
from typing import Protocol

import numpy as np

from constructions.errors import DesignError
from constructions.expressions.kinds import as_number, as_point, checked, converter
from constructions.expressions.syntax import Expression
from constructions.expressions.units import PLAIN, Quantity, Units
from constructions.rules import RULES, apply
from constructions.values import UNUSED, Undefined, Value
from geodesign.errors import NoSolution
from geodesign.geometry.figures import Locus

_LOCUS_SAMPLES = 181
_LONGEST_LIST, _DEEPEST_LIST = 2000, 5


class Scope(Protocol):
    @property
    def units(self) -> Units: ...
    def __getitem__(self, name: str) -> Value: ...
    def supposing(self, name: str, value: Value) -> "Scope":
        """The same objects, had `name` this value."""


def evaluate(expression: Expression, scope: Scope) -> Value:
    if expression.kind == "constant":
        return expression.value
    if expression.kind == "name":
        return scope[expression.text]
    if form := FORMS.get(expression.text):
        return form(expression.arguments, scope)
    arguments = [evaluate(argument, scope) for argument in expression.arguments]
    if missing := first_missing(arguments):
        return missing
    try:
        return checked(apply(expression.text, arguments, scope.units))
    except NoSolution as reason:
        return Undefined(str(reason))
    except ZeroDivisionError:
        return Undefined("it divides by zero.")
    except OverflowError:
        return Undefined("it is too large a number.")


def first_missing(values: list[Value]) -> Value:
    """What a result must be, if anything, because one of the values it needs is not there."""
    missing = None
    for value in values:
        if value is UNUSED:
            return UNUSED
        if missing is None and type(value) is Undefined:
            missing = value
    return missing


def _text(expression: Expression, scope: Scope) -> str:
    return str(converter(str)(evaluate(expression, scope), scope.units))


def _expect(arguments: tuple[Expression, ...], count: int, usage: str) -> None:
    if len(arguments) != count:
        raise DesignError(f"write it as {usage}.")


def _list(arguments: tuple[Expression, ...], scope: Scope) -> Value:
    items = tuple(item for item in (evaluate(argument, scope) for argument in arguments) if item is not UNUSED)
    level, count = list(items), len(items)
    for _ in range(_DEEPEST_LIST):
        level = [inner for item in level if isinstance(item, tuple) for inner in item]
        count += len(level)
        if count > _LONGEST_LIST:
            break
    if level or count > _LONGEST_LIST:
        raise DesignError(f"a list may hold {_LONGEST_LIST} items at most, nested {_DEEPEST_LIST} deep.")
    return first_missing(list(items)) or items


def _choose(arguments: tuple[Expression, ...], scope: Scope) -> Value:
    """`choose(choice, 'a', x, 'b', y)` is x or y by the choice, and unused for any other option."""
    _expect(arguments, max(len(arguments) | 1, 3), "choose(choice, 'option', value, 'option', value, …)")
    choice = evaluate(arguments[0], scope)
    if missing := first_missing([choice]):
        return missing
    for option, value in zip(arguments[1::2], arguments[2::2], strict=True):
        if _text(option, scope) == converter(str)(choice, scope.units):
            return evaluate(value, scope)
    return UNUSED


def _require(arguments: tuple[Expression, ...], scope: Scope) -> Value:
    """`require(condition, value, 'reason')` is the value, or undefined for that reason."""
    _expect(arguments, 3, "require(condition, value, 'reason')")
    condition = evaluate(arguments[0], scope)
    if missing := first_missing([condition]):
        return missing
    holds = converter(bool)(condition, scope.units)
    return evaluate(arguments[1], scope) if holds else Undefined(_text(arguments[2], scope))


def _explain(arguments: tuple[Expression, ...], scope: Scope) -> Value:
    """`explain(value, 'reason')` gives a better reason, should the value itself have no solution."""
    _expect(arguments, 2, "explain(value, 'reason')")
    value = evaluate(arguments[0], scope)
    return Undefined(_text(arguments[1], scope)) if isinstance(value, Undefined) and not value.origin else value


def _locus(arguments: tuple[Expression, ...], scope: Scope) -> Value:
    """`locus(P, t, a, b)` is the path of P as the number named t runs from a to b."""
    _expect(arguments, 4, "locus(point, name, from, to)")
    point, driver, *limits = arguments
    values = [evaluate(expression, scope) for expression in (driver, *limits)]
    if missing := first_missing(values):
        return missing
    if driver.kind != "name":
        raise DesignError("a locus runs over a named number: write it as locus(point, name, from, to).")
    numbers = [as_number(value) for value in values]
    dimension = next((number.dimension for number in numbers if number.dimension != PLAIN), PLAIN)
    start, end = (scope.units.si(number, dimension) for number in numbers[1:])
    samples = np.full(_LOCUS_SAMPLES, np.nan, dtype=complex)
    for index, value in enumerate(np.linspace(start, end, _LOCUS_SAMPLES).tolist()):
        place = evaluate(point, scope.supposing(driver.text, Quantity(value, dimension)))
        if not first_missing([place]):
            samples[index] = as_point(place, scope.units)
    return Undefined("its point exists nowhere in that range.") if np.isnan(samples).all() else Locus(samples)


FORMS: dict[str, Callable[[tuple[Expression, ...], Scope], Value]] = {
    "list": _list,
    "choose": _choose,
    "require": _require,
    "explain": _explain,
    "locus": _locus,
}
"""Calls that decide for themselves which of their arguments to evaluate."""

CALLABLE = frozenset(FORMS) | frozenset(RULES)
