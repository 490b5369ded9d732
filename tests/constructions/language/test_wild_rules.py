"""Every rule, given wild arguments of the right kinds, gives a finite value, an undefined one or a `DesignError`."""

import json
import random
from collections import defaultdict
from contextlib import suppress
from functools import cache
from typing import get_args, get_origin

import pytest

from constructions import EXAMPLES, Design, DesignError, Document, example
from constructions.editing.inputs import with_inputs
from constructions.expressions.kinds import checked, converter
from constructions.expressions.syntax import Expression, call
from constructions.expressions.units import ANGLE, LENGTH, MASS, PLAIN, TIME, Quantity
from constructions.graph import evaluation
from constructions.methods.examples import drafted_example
from constructions.rules import RULES
from constructions.rules.registry import match
from constructions.values import UNUSED, Undefined
from constructions.wording import as_json, worded
from geodesign import GeoDesignError
from geodesign.geometry.figures import Pose
from geodesign.mechanism.laws import LAWS
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.shapes import Shape
from geodesign.synthesis.guidance.itinerary import Itinerary
from tests.wild import EFFORT, NUMBERS, TEXTS, not_finite

EVERY_RULE = [rule for rules in RULES.values() for rule in rules]
EMPTY = Design(Document.of({})).graph
UNITS = EMPTY.units
_MOST_KEPT = 12


class Stock:
    """Values of every kind and calls of most rules, as the examples make them, and all that the wild calls give."""

    def __init__(self):
        self.values, self.calls = defaultdict(list), defaultdict(list)
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(evaluation, "apply", self._recorded)
            for name in EXAMPLES:
                design = drafted_example(name, {"shape": "ideal"} if EXAMPLES[name].method else {})
                for choice in sorted(design.document.choices.keys() & design.document.inputs.keys()):
                    for option in design.document.inputs[choice].options:
                        with suppress(GeoDesignError):
                            design.redrafted(with_inputs(design.document, {choice: option}))
            for name in ("balancing-body", "cam-counterweight"):
                drafted_example(name, {"shape": "ideal", "planes": "two"})
        self._keep(Shape(Contour.round(0j, 0.02), (Contour.round(0.005 + 0j, 0.004),)))
        self._keep(example("counterweights").values["design.masses"])
        self._keep(Itinerary((0.5, 1.2), 1.0, 0.2, LAWS["cycloidal"], True))
        chance = random.Random(0)
        for rule in EVERY_RULE * 2:  # for the kinds that no example makes
            for _ in range(0 if self.calls[rule] else 20):
                if arguments := self.arguments(rule, chance, tame=True):
                    self.outcome(rule, arguments)

    def _recorded(self, name, arguments, units):
        rule, accepted = match(name, arguments, units)
        result = rule.run(accepted, units)
        if len(self.calls[rule]) < _MOST_KEPT:
            self.calls[rule].append(list(arguments))
            for value in (*arguments, checked(result)):
                self._keep(value)
        return result

    def _keep(self, value):
        if isinstance(value, tuple) and type(value) is tuple:
            for item in value:
                self._keep(item)
        elif not isinstance(value, Undefined) and value is not UNUSED:
            self.values[type(value)].append(value)

    def value(self, annotation, chance, tame=False):
        """None if there is none of that kind."""
        if get_origin(annotation) is list:
            count = chance.choice([1, 2, 3] if tame else [0, 1, 2, 3, 4, 5, 6, 40])
            items = [self.value(get_args(annotation)[0], chance, tame) for _ in range(count)]
            items = items[:1] * count if chance.random() < 0.2 else items
            return None if any(item is None for item in items) else tuple(items)

        def number():
            return float(chance.choice([1, 2, 20, 90, 360] if tame else NUMBERS))

        place = complex(*(max(min(number(), 7e5), -7e5) for _ in "xy")) * chance.choice([1, 1e-3])
        offers = [chance.choice(values) for values in self.values.values()]
        dimension = chance.choice([PLAIN] * 4 + [LENGTH, ANGLE, MASS, TIME])
        wild = [Quantity(number(), dimension), Quantity(number()), place, Pose(place, number()), chance.choice(TEXTS)]
        chance.shuffle(offers)
        chance.shuffle(wild)
        offers = wild + offers if chance.random() < (0.3 if annotation is str else 0.7) else offers + wild
        for offer in offers:
            with suppress(GeoDesignError):
                converter(annotation)(offer, UNITS)
                return offer
        return None

    def arguments(self, rule, chance, tame=False):
        """Mostly a real call with a few arguments changed, which gets past the rule's first checks."""
        kinds = [parameter.annotation for parameter in rule.parameters]
        real = self.calls[rule] and chance.random() < 0.8
        arguments = list(chance.choice(self.calls[rule])) if real else [None] * chance.choice(rule.counts)
        changed = chance.choices(range(len(arguments)), k=chance.choice([1, 1, 2, 3])) if arguments else ()
        for index in changed if real else range(len(arguments)):
            twins = [
                old for old, kind in zip(arguments, kinds, strict=False) if kind == kinds[index] and old is not None
            ]
            same = twins and not tame and chance.random() < 0.15
            arguments[index] = chance.choice(twins) if same else self.value(kinds[index], chance, tame)
        return None if any(argument is None for argument in arguments) else arguments

    def outcome(self, rule, arguments, keep=True):
        expression = call(rule.name, *(Expression("constant", value=argument) for argument in arguments))
        try:
            value = evaluation.evaluate(expression, EMPTY)
        except DesignError:
            return
        assert not not_finite(value), not_finite(value)
        if value is not UNUSED:
            json.dumps([as_json(value, UNITS), worded(value, UNITS)], allow_nan=False)
        if keep and not isinstance(value, Quantity | complex | str | bool):
            self._keep(value)


@cache
def stock():
    return Stock()


@pytest.mark.parametrize("rule", EVERY_RULE, ids=lambda rule: rule.function.__name__)
def test_a_rule_takes_wild_arguments(rule):
    chance = random.Random(rule.function.__name__)
    for _ in range(6 * EFFORT):
        arguments = stock().arguments(rule, chance)
        assert arguments is not None, "no example or rule makes a value that this rule takes"
        # A long run feeds its results to later rules. The usual one must not depend on which tests ran before it.
        stock().outcome(rule, arguments, keep=EFFORT > 1)
