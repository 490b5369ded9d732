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
from geodesign.errors import GeoDesignError
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Circle, Line, Locus, Segment
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Array, Point, dot

_SHARES = np.linspace(0, 1, 181)
_LONGEST_LIST, _DEEPEST_LIST = 2000, 5
_JUMP_AHEAD, _JUMP_BACK = 20, 1.01
"""A step of a locus that is this many times as long as its neighbours is no part of the path."""


class Scope(Protocol):
    @property
    def units(self) -> Units: ...
    def __getitem__(self, name: str) -> Value: ...
    def supposing(self, name: str, value: Value) -> "Scope":
        """The same objects, had `name` this value."""

    def searched(self, call: Expression, arguments: list[Value]) -> Value:
        """The result of a rule that can start from its last one."""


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
    if expression.text in _FOLLOWING:
        return scope.searched(expression, arguments)
    return outcome(apply, expression.text, arguments, scope.units)


@np.errstate(divide="raise", over="raise", invalid="raise")
def outcome(compute: Callable[..., Value], *arguments: Value) -> Value:
    """What is computed, or undefined if arithmetic or the kernel cannot give it. A mistake in the writing is raised."""
    try:
        return checked(compute(*arguments))
    except DesignError:
        raise
    except GeoDesignError as reason:
        return Undefined(str(reason))
    except ZeroDivisionError:
        return Undefined("it divides by zero.")
    except OverflowError:
        return Undefined("it is too large a number.")
    except (FloatingPointError, np.linalg.LinAlgError):
        return Undefined("it cannot be computed. Look for a size that is zero or extreme, or points that coincide.")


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
    return evaluate(arguments[1], scope) if holds else Undefined(_text(arguments[2], scope), whole=True)


def _explain(arguments: tuple[Expression, ...], scope: Scope) -> Value:
    """`explain(value, 'reason')` gives a better reason, should the value itself have no solution."""
    _expect(arguments, 2, "explain(value, 'reason')")
    value = evaluate(arguments[0], scope)
    return (
        Undefined(_text(arguments[1], scope), whole=True)
        if isinstance(value, Undefined) and not value.origin
        else value
    )


def _otherwise(arguments: tuple[Expression, ...], scope: Scope) -> Value:
    """`otherwise(x, y)` is y where x is unused or has itself no solution. Without y it is unused there."""
    _expect(arguments, min(max(len(arguments), 1), 2), "otherwise(value, other)")
    value = evaluate(arguments[0], scope)
    if value is UNUSED or (isinstance(value, Undefined) and not value.origin):
        return evaluate(arguments[1], scope) if len(arguments) > 1 else UNUSED
    return value


def _locus(arguments: tuple[Expression, ...], scope: Scope) -> Value:
    """`locus(P, t, a, b)` is the path of P as the number t runs from a to b; `locus(P, Q, path)`, as Q runs along."""
    usage = "locus(point, number, from, to) or locus(point, point, path)"
    _expect(arguments, min(max(len(arguments), 3), 4), usage)
    point, driver, *limits = arguments
    values = [evaluate(expression, scope) for expression in (driver, *limits)]
    if missing := first_missing(values):
        return missing
    if driver.kind != "name":
        raise DesignError(f"a locus runs over a named object: write it as {usage}.")
    if len(limits) == 2:
        numbers = [as_number(value) for value in values]
        dimension = next((number.dimension for number in numbers if number.dimension != PLAIN), PLAIN)
        start, end = (scope.units.si(number, dimension) for number in numbers[1:])
        run: list[Value] = [Quantity(start + (end - start) * share, dimension) for share in _SHARES.tolist()]
    else:
        run = _along(
            converter(Circle | Segment | Line | Curve)(values[1], scope.units), as_point(values[0], scope.units)
        ).tolist()
    places = [evaluate(point, scope.supposing(driver.text, value)) for value in run]
    samples = np.array(
        [np.nan if first_missing([place]) else as_point(place, scope.units) for place in places], complex
    )
    if np.isnan(samples).all():
        return Undefined("its point exists nowhere in that range.")
    return Locus(np.insert(samples, _jumps(samples), np.nan))


def _jumps(samples: Array) -> Array:
    """The samples that follow a step far longer than both its neighbours, as through infinity."""
    steps = np.diff(samples)
    before, step, after = steps[:-2], steps[1:-1], steps[2:]
    longest = np.where(dot(step, before) < 0, _JUMP_BACK, _JUMP_AHEAD) * np.fmax(np.abs(before), np.abs(after))
    return np.flatnonzero(np.abs(step) > np.maximum(longest, COINCIDENT)) + 2


def _along(path: Circle | Segment | Line | Curve, start: Point) -> Array:
    match path:
        case Circle():
            return np.asarray(path.centre + path.radius * np.exp(2j * np.pi * _SHARES))
        case Segment():
            return np.asarray(path.start + (path.end - path.start) * _SHARES)
        case Line():
            # Closely spaced near where the point is, and ever wider towards infinity.
            reach = max(abs(start - path.point), abs(start), 1e-3)
            return np.asarray(path.foot(start) + path.direction * reach * np.tan(3 * (_SHARES - 0.5)))
    return path.sample(len(_SHARES))


FORMS: dict[str, Callable[[tuple[Expression, ...], Scope], Value]] = {
    "list": _list,
    "choose": _choose,
    "require": _require,
    "explain": _explain,
    "otherwise": _otherwise,
    "locus": _locus,
}
"""Calls that decide for themselves which of their arguments to evaluate."""

_FOLLOWING = frozenset(name for name, rules in RULES.items() if any(rule.follows for rule in rules))
CALLABLE = frozenset(FORMS) | frozenset(RULES)
