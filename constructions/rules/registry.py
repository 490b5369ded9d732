"""A rule is a plain typed function. Its annotations say what it takes; `x.name` is the same as `name(x)`."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, TypeVar, get_args, get_origin

from constructions.errors import DesignError
from constructions.expressions.kinds import Converter, converter, described, wanted
from constructions.expressions.units import Quantity, Units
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
        """Those that an expression supplies. A keyword `units` is given the file's units."""
        return [p for p in self.signature.parameters.values() if p.kind is not p.KEYWORD_ONLY]

    @cached_property
    def _converters(self) -> list[Converter]:
        return [converter(parameter.annotation) for parameter in self.parameters]

    @cached_property
    def counts(self) -> range:
        return range(sum(p.default is p.empty for p in self.parameters), len(self.parameters) + 1)

    @property
    def usage(self) -> str:
        return f"{self.name}({', '.join(f'{p.name}: {wanted(p.annotation)}' for p in self.parameters)})"

    def accept(self, arguments: Sequence[Value], units: Units) -> list[Any]:
        return [convert(argument, units) for convert, argument in zip(self._converters, arguments, strict=False)]

    def run(self, arguments: list[Any], units: Units) -> Value:
        result = self.function(*arguments, **({"units": units} if "units" in self.signature.parameters else {}))
        gives = self.signature.return_annotation
        return Quantity(float(result), get_args(gives)[1]) if get_origin(gives) is Annotated else result


RULES: dict[str, list[Rule]] = {}


def rule(name: str) -> Callable[[Function], Function]:
    """Several functions may share a name: the first that takes the arguments is used."""

    def register(function: Function) -> Function:
        RULES.setdefault(name, []).append(Rule(name, function))
        return function

    return register


def match(name: str, arguments: Sequence[Value], units: Units) -> tuple[Rule, list[Any]]:
    candidates = [rule for rule in RULES[name] if len(arguments) in rule.counts]
    for candidate in candidates:
        try:
            return candidate, candidate.accept(arguments, units)
        except DesignError:
            if len(candidates) == 1 and name in ("point", "pose"):
                raise
    given = " and ".join(map(described, arguments)) or "nothing"
    if not name.isidentifier():
        raise DesignError(f"{name} cannot join {given}.")
    raise DesignError(f"{name} cannot take {given}. Write {' or '.join(rule.usage for rule in RULES[name])}.")


def apply(name: str, arguments: Sequence[Value], units: Units) -> Value:
    chosen, accepted = match(name, arguments, units)
    return chosen.run(accepted, units)
