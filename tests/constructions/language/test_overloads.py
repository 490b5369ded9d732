"""Where several rules share a name, the arguments alone decide which is used."""

import math
from contextlib import suppress
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any, get_args, get_origin

import pytest

from constructions import DesignError
from constructions.expressions import units
from constructions.expressions.kinds import converter, wanted
from constructions.expressions.units import Dimension, Quantity, Units
from constructions.rules import RULES
from constructions.rules.registry import kinds_of, match
from geodesign.geometry.figures import Angle, Pose, Segment

SHARED = sorted(name for name, rules in RULES.items() if len(rules) > 1)
RELEASED = (Path(__file__).parents[2] / "formats/1/rules.txt").read_text("utf-8").splitlines()


def classes(annotation):
    if get_origin(annotation):
        return {kind for argument in get_args(annotation) for kind in classes(argument)}
    return {annotation} if isinstance(annotation, type) and annotation is not Any else set()


@cache
def samples():
    """A value of each kind that any rule names, alone and in a list. Only the figures that are converted are real."""
    real = [Pose(1j, 1), Segment(0j, 1j), Angle(0j, 0, 1), 1j, "text", True]
    real += [Quantity(1, each) for each in vars(units).values() if isinstance(each, Dimension)]
    signatures = [rule.function.__annotations__.values() for rules in RULES.values() for rule in rules]
    kinds = {kind for annotations in signatures for annotation in annotations for kind in classes(annotation)}
    kinds = {each for kind in kinds if kind.__module__ != "builtins" for each in (kind, *kind.__subclasses__())}
    hollow = [
        tuple.__new__(kind, [None]) if issubclass(kind, tuple) else object.__new__(kind)
        for kind in kinds - set(map(type, real))
        if not getattr(kind, "__abstractmethods__", None)
    ]
    return [*real, *hollow, (), (Quantity(1), Quantity(2)), *((value,) for value in real + hollow)]


def takes(annotation, value):
    with suppress(DesignError):
        converter(annotation)(value, Units())
        return True
    return False


@cache
def calls(name):
    """Every call that a rule of this name takes, with all the rules that take it."""
    found = {}
    for rule in RULES[name]:
        options = [[n for n, value in enumerate(samples()) if takes(p.annotation, value)] for p in rule.parameters]
        assert all(options)
        for count in rule.counts:
            for numbers in product(*options[:count]):
                found.setdefault(numbers, []).append(rule)
    return [([samples()[n] for n in numbers], rules) for numbers, rules in found.items()]


@pytest.mark.parametrize("name", SHARED)
def test_one_rule_is_closer_than_any_other(name):
    for arguments, rules in calls(name):
        closest, *others = sorted(rule.remoteness(kinds_of(arguments)) for rule in rules)
        assert closest < min(others, default=math.inf), [rule.usage for rule in rules]


def place_in_format_1(rule):
    """Format 1 lists its rules in the order in which they were tried. A later rule comes after them all."""
    own = [f"{parameter.name}: {wanted(parameter.annotation)}" for parameter in rule.parameters]
    for place, line in enumerate(RELEASED):
        name, _, listed = line.removesuffix(")").partition("(")
        old = [parameter.partition(" = ")[0] for parameter in listed.split("; ") if parameter]
        if name == rule.name and len(old) in rule.counts and old == own[: len(old)]:
            return place
    return math.inf


@pytest.mark.parametrize("name", SHARED)
def test_the_closest_is_the_one_that_format_1_meant(name):
    places = {rule: place_in_format_1(rule) for rule in RULES[name]}
    for arguments, rules in calls(name):
        chosen, _ = match(name, arguments, Units())
        assert places[chosen] == min(map(places.get, rules)), chosen.usage
