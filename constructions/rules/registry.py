"""A rule is a plain typed function. Its annotations say what it takes; `x.name` is the same as `name(x)`."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Annotated, Any, TypeVar, get_args, get_origin

from constructions.errors import DesignError
from constructions.expressions.kinds import Converter, converter, described, remoteness, wanted
from constructions.expressions.units import Dimension, Quantity, Units
from constructions.values import Value

Function = TypeVar("Function", bound=Callable[..., Any])


@dataclass(frozen=True)
class Rule:
    name: str
    function: Callable[..., Any]

    @cached_property
    def signature(self) -> inspect.Signature:
        return inspect.signature(self.function)

    @cached_property
    def parameters(self) -> list[inspect.Parameter]:
        """Those that an expression supplies. A keyword `units` is given the file's units.

        A rule that searches may have a keyword `last`. In a drag it is given its last result to start from,
        and what it then finds is computed afresh when the drag ends.
        """
        return [p for p in self.signature.parameters.values() if p.kind is not p.KEYWORD_ONLY]

    @cached_property
    def _converters(self) -> list[Converter]:
        return [converter(parameter.annotation) for parameter in self.parameters]

    @cached_property
    def counts(self) -> range:
        return range(sum(p.default is p.empty for p in self.parameters), len(self.parameters) + 1)

    @property
    def follows(self) -> bool:
        return "last" in (self.function.__kwdefaults__ or ())

    @property
    def usage(self) -> str:
        return f"{self.name}({', '.join(f'{p.name}: {wanted(p.annotation)}' for p in self.parameters)})"

    def remoteness(self, kinds: Sequence[type | Dimension]) -> float:
        return sum(remoteness(p.annotation, kind) for p, kind in zip(self.parameters, kinds, strict=False))

    def accept(self, arguments: Sequence[Value], units: Units) -> list[Any]:
        return [convert(argument, units) for convert, argument in zip(self._converters, arguments, strict=False)]

    @cached_property
    def run(self) -> Callable[..., Value]:
        function, gives = self.function, self.signature.return_annotation
        takes_units = "units" in self.signature.parameters
        dimension = get_args(gives)[1] if get_origin(gives) is Annotated else None

        follows = self.follows

        def run(arguments: list[Any], units: Units, last: Value = None) -> Value:
            if follows and isinstance(last, gives):
                return function(*arguments, **({"units": units} if takes_units else {}), last=last)
            result = function(*arguments, units=units) if takes_units else function(*arguments)
            return result if dimension is None else Quantity(float(result), dimension)

        return run


RULES: dict[str, list[Rule]] = {}


def rule(name: str) -> Callable[[Function], Function]:
    """Several functions may share a name: of those that take the arguments, the closest to their kinds is used."""

    def register(function: Function) -> Function:
        RULES.setdefault(name, []).append(Rule(name, function))
        return function

    return register


def kinds_of(arguments: Sequence[Value]) -> list[type | Dimension]:
    return [value.dimension if type(value) is Quantity else type(value) for value in arguments]


@lru_cache(maxsize=10_000)
def _closest_first(name: str, *kinds: type | Dimension) -> list[Rule]:
    fitting = [rule for rule in RULES[name] if len(kinds) in rule.counts]
    return sorted(fitting, key=lambda rule: (rule.remoteness(kinds), rule.usage))


def match(name: str, arguments: Sequence[Value], units: Units) -> tuple[Rule, list[Any]]:
    for candidate in _closest_first(name, *kinds_of(arguments)):
        try:
            return candidate, candidate.accept(arguments, units)
        except DesignError:
            continue
    given = " and ".join(map(described, arguments)) or "nothing"
    if not name.isidentifier():
        raise DesignError(f"{name} cannot join {given}.")
    raise DesignError(f"{name} cannot take {given}. Write {' or '.join(sorted(rule.usage for rule in RULES[name]))}.")


def apply(name: str, arguments: Sequence[Value], units: Units, last: Value = None) -> Value:
    chosen, accepted = match(name, arguments, units)
    return chosen.run(accepted, units, last)
