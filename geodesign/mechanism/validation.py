"""Refuses a mechanism that makes no sense, before any motion is sought."""

import reprlib
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import fields
from functools import cache
from types import NoneType, UnionType
from typing import Any, NamedTuple, get_args, get_origin, get_type_hints

from geodesign.arguments import is_number, is_point, is_whole, require
from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import FARTHEST
from geodesign.mechanism.elements.element import Joint
from geodesign.mechanism.linkage import GROUND, Link
from geodesign.mechanism.model import KINDS, Mechanism

MOST_LINKS = 500

_NAMED = ["links", *(kind.TABLE for kind in KINDS if issubclass(kind, Joint))]
"""The tables whose entries are told apart by their names."""


def check(mechanism: Mechanism) -> None:
    check_bodies(mechanism)
    if not mechanism.drives:
        raise GeoDesignError("The mechanism has no drive. Add one to the link that the motor turns.")
    for element in (*mechanism.drives, *mechanism.joints):
        element.check(mechanism)


def check_bodies(mechanism: Mechanism) -> None:
    """The links and what acts on them, without the drives and joints."""
    _check_types(mechanism)
    if len(mechanism.links) > MOST_LINKS:
        raise GeoDesignError(f"The mechanism has {len(mechanism.links)} links; the limit is {MOST_LINKS}.")
    if GROUND not in mechanism.link:
        raise GeoDesignError("The mechanism has no link named ground. Give its fixed points to one.")
    for table in _NAMED:
        if (entries := getattr(mechanism, table)) and len({entry.name for entry in entries}) < len(entries):
            [(name, _)] = Counter(entry.name for entry in entries).most_common(1)
            raise GeoDesignError(f"Two of the mechanism's {table} are named {name}. Give each its own name.")
    for name, point in mechanism.points.items():
        if abs(point.real) > FARTHEST or abs(point.imag) > FARTHEST:
            raise GeoDesignError(f"{name} is more than {FARTHEST / 1e3:,.0f} km from the origin. Check the units.")
    for link in mechanism.links:
        _check_link(mechanism, link)
    for element in mechanism.force_elements:
        element.check(mechanism)


def _check_link(mechanism: Mechanism, link: Link) -> None:
    for point in link.points:
        if point not in mechanism.points:
            raise GeoDesignError(f"Link {link.name} holds {point}, which is not a point.")
    if len(set(link.points)) < len(link.points):
        raise GeoDesignError(f"Link {link.name} names a point twice. Name each once.")
    if link.name == GROUND:
        return
    if not link.points:
        raise GeoDesignError(f"Link {link.name} has no points. Give it at least one.")
    if link.mass < 0 or link.inertia < 0:
        raise GeoDesignError(f"Link {link.name} has a negative mass or inertia. Make both zero or more.")
    if len(link.points) > 1:
        first, second = link.points[:2]
        if abs(mechanism.points[first] - mechanism.points[second]) < COINCIDENT:
            raise GeoDesignError(f"Link {link.name} has no length: {first} and {second} coincide. Move one.")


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


def _check_types(mechanism: Mechanism) -> None:
    """That the fields are what their annotations say, which in a script they may not be."""
    require(mechanism, Mechanism)
    _check_fields(mechanism)
    for name, point in mechanism.points.items():
        if not is_point(point):
            raise GeoDesignError(f"The point {name} must be {_PLAIN[complex].words}, not {reprlib.repr(point)}.")
    for entry in (*mechanism.links, *mechanism.elements):
        _check_fields(entry)


def _check_fields(entry: Any) -> None:
    for field, default, rule in _rules_of(entry.__class__):
        if (value := getattr(entry, field)) is not default and not rule.accepts(value):
            owner = type(entry).__name__ + (f" {entry.name}" if hasattr(entry, "name") else "")
            raise GeoDesignError(f"{owner}: its {field} must be {rule.words}, not {reprlib.repr(value)}.")


@cache
def _rules_of(kind: type) -> list[tuple[str, object, _Rule]]:
    hints = get_type_hints(kind)
    return [(each.name, each.default, _rule_for(hints[each.name])) for each in fields(kind)]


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
