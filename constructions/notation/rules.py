"""Every rule as a function of refs, and `Ref` with the rules as its operators and parts. `rules.pyi` has the types."""

from collections.abc import Callable
from functools import partial
from typing import Any, Generic, TypeVar

from constructions.notation.terms import Term
from constructions.rules import RULES

T = TypeVar("T", covariant=True)

OPERATORS = {"+": "add", "-": "sub", "*": "mul", "/": "truediv", "^": "pow"}
COMPARISONS = {"<": "lt", ">": "gt", "<=": "le", ">=": "ge"}

NumberLike = PointLike = LineLike = TextLike = object


class Ref(Term, Generic[T]):
    """An expression whose value is a `T`."""

    __slots__ = ()

    def __getattr__(self, rule: str) -> "Ref[Any]":
        if rule not in RULES:
            raise AttributeError(f"there is no rule named {rule!r}.")
        return self._part(rule)

    def __neg__(self) -> "Ref[Any]":
        return self._negative()


def _operator(sign: str, reflected: bool = False) -> Callable[[Ref[Any], Any], Ref[Any]]:
    return lambda ref, other: Ref._joined(sign, other, ref) if reflected else Ref._joined(sign, ref, other)


for _sign, _word in (OPERATORS | COMPARISONS).items():
    setattr(Ref, f"__{_word}__", _operator(_sign))
for _sign, _word in OPERATORS.items():
    setattr(Ref, f"__r{_word}__", _operator(_sign, reflected=True))


def __getattr__(name: str) -> Any:
    if name.endswith("Fields"):
        return dict
    if name not in RULES:
        raise AttributeError(f"there is no rule named {name!r}.")
    return globals().setdefault(name, partial(Ref._call, name))
