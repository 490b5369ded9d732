"""Refuses a mechanism whose fields are not what their annotations say, as one that a script builds may be."""

import reprlib
from collections.abc import Callable, Mapping
from dataclasses import MISSING
from functools import cache
from types import NoneType, UnionType
from typing import Any, NamedTuple, get_args, get_origin, get_type_hints

from geodesign.arguments import is_number, is_point, is_whole, require
from geodesign.errors import GeoDesignError
from geodesign.mechanism.model import Mechanism

_TABLES = [name for name, kind in get_type_hints(Mechanism).items() if get_origin(kind) is tuple]


class _Rule(NamedTuple):
    accepts: Callable[[Any], bool]
    words: str


_PLAIN: dict[Any, _Rule] = {
    float: _Rule(is_number, "a finite number"),
    complex: _Rule(is_point, "a finite number x + y*1j"),
    int: _Rule(is_whole, "a whole number"),
    bool: _Rule(lambda value: value in (True, False), "True or False"),
    str: _Rule(lambda value: isinstance(value, str), "a name"),
    NoneType: _Rule(lambda value: value is None, "None"),
}


def check_fields(mechanism: Mechanism) -> None:
    require(mechanism, Mechanism)
    _check(mechanism)
    for name, point in mechanism.points.items():
        if not is_point(point):
            raise GeoDesignError(f"The point {name} must be {_PLAIN[complex].words}, not {reprlib.repr(point)}.")
    for table in _TABLES:
        for entry in getattr(mechanism, table):
            _check(entry)


def _check(entry: Any) -> None:
    for field, default, rule in _rules_of(entry.__class__):
        if (value := getattr(entry, field)) is not default and not rule.accepts(value):
            owner = type(entry).__name__ + (f" {entry.name}" if hasattr(entry, "name") else "")
            raise GeoDesignError(f"{owner}: its {field} must be {rule.words}, not {reprlib.repr(value)}.")


@cache
def _rules_of(kind: type) -> list[tuple[str, object, _Rule]]:
    return [(field, getattr(kind, field, MISSING), _rule_for(hint)) for field, hint in get_type_hints(kind).items()]


def _rule_for(kind: Any) -> _Rule:
    """A list will do for a tuple."""
    if kind in _PLAIN:
        return _PLAIN[kind]
    origin = get_origin(kind)
    if origin is None or origin is Mapping:
        return _Rule(lambda value: isinstance(value, origin or kind), f"a {kind.__name__}")
    rules = [_rule_for(each) for each in get_args(kind) if each is not ...]
    tests, words = [rule.accepts for rule in rules], [rule.words for rule in rules]
    if origin is UnionType:
        return _Rule(lambda value: any(test(value) for test in tests), " or ".join(words))
    repeated = ... in get_args(kind)

    def accepts(value: Any) -> bool:
        if not isinstance(value, (tuple, list)):
            return False
        if repeated:
            return all(map(tests[0], value))
        return len(value) == len(tests) and all(test(each) for test, each in zip(tests, value, strict=True))

    return _Rule(accepts, f"a tuple ({', '.join(words)}{', …' * repeated})")
