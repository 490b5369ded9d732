"""Spells an expression from its parts, with only the brackets that `expressions.syntax` needs to read it back."""

import math
from collections.abc import Iterable
from enum import IntEnum
from typing import Any, Self

from constructions.errors import DesignError
from constructions.expressions.syntax import as_argument, as_text, parse
from constructions.expressions.units import UNITS


class Binding(IntEnum):
    """How tightly a term holds together."""

    COMPARISON = 0
    SUM = 1
    PRODUCT = 2
    UNIT = 3
    SIGN = 4
    POWER = 5
    WHOLE = 6


_BINDINGS = (
    dict.fromkeys(("<", ">", "<=", ">=", "==", "!="), Binding.COMPARISON)
    | dict.fromkeys("+-", Binding.SUM)
    | dict.fromkeys("*/", Binding.PRODUCT)
    | {"unit": Binding.UNIT, "negative": Binding.SIGN, "^": Binding.POWER}
)
_COMPOUND_UNITS = tuple(unit for unit in UNITS if "*" in unit or "/" in unit)


class Term:
    """An expression as a design file spells it. In an f-string it stands in braces, as a step's text shows a value."""

    __slots__ = ("_bare", "_binding", "source")
    __array_ufunc__ = None  # so that a numpy number leaves `number * term` to the term

    def __init__(self, source: str, binding: Binding = Binding.WHOLE, bare: bool = False) -> None:
        self.source, self._binding = source, binding
        self._bare = bare
        """It has no name and no unit, so a unit after it would belong to the whole, as in "1/2 in"."""

    @property
    def name(self) -> str:
        """Of the object that it stands for, without quotes."""
        if self.source.isidentifier() and not self._bare:
            return self.source
        if (expression := parse(self.source)).kind != "name":
            raise TypeError(f"{self.source} is not the name of an object.")
        return expression.text

    def __str__(self) -> str:
        return f"{{{self.source}}}"

    def __repr__(self) -> str:
        return f"<{self.source}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Term) and other.source == self.source

    def __hash__(self) -> int:
        return hash(self.source)

    def __bool__(self) -> bool:
        if self._binding is Binding.COMPARISON:
            raise TypeError(f"{self.source} is decided when the design is evaluated, not while it is written.")
        return True

    def _within(self, least: int) -> str:
        return self.source if self._binding >= least else f"({self.source})"

    @classmethod
    def _of(cls, value: Any) -> Self:
        """From a term, a number, a text, or a list of these."""
        if isinstance(value, cls):
            return value
        if isinstance(value, str):
            return cls(as_text(value), bare=True)
        if isinstance(value, list | tuple):
            return cls._enclosed("[", value, "]")
        if not math.isfinite(value):
            raise DesignError(f"{value} is not a number that a design can hold.")
        digits = repr(float(value) + 0.0).removesuffix(".0").replace("e-0", "e-")
        return cls(digits, Binding.SIGN if value < 0 else Binding.WHOLE, bare=True)

    @classmethod
    def _read(cls, source: str) -> Self:
        source = as_argument(source)
        tree = parse(source)
        binding = _BINDINGS.get(tree.text, Binding.WHOLE) if tree.kind == "call" else Binding.WHOLE
        # "1/2 in" is a number with a unit, but comes apart as a quotient does.
        binding = Binding.PRODUCT if binding is Binding.UNIT and tree.arguments[0].is_call("*", "/") else binding
        return cls(source, binding, not tree.names and "unit" not in tree.calls)

    @classmethod
    def _enclosed(cls, opening: str, items: Iterable[Any], closing: str) -> Self:
        terms = [item if type(item) is cls else cls._of(item) for item in items]
        return cls(f"{opening}{', '.join([term.source for term in terms])}{closing}", bare=all(t._bare for t in terms))

    @classmethod
    def _call(cls, rule: str, *arguments: Any) -> Self:
        return cls._enclosed(f"{rule}(", arguments, ")")

    @classmethod
    def _joined(cls, sign: str, first: Any, second: Any) -> Self:
        left, right, binding = cls._of(first), cls._of(second), _BINDINGS[sign]
        if binding is Binding.POWER:
            before, after = left._within(Binding.WHOLE), right._within(Binding.SIGN)
        elif binding is Binding.PRODUCT:
            before, after = left._within(binding), right._within(Binding.SIGN if left._bare else Binding.UNIT)
            if f"{before.rpartition(' ')[2]}{sign}{after}".startswith(_COMPOUND_UNITS):  # as in "2 kg*m", m a name
                sign = f" {sign} "
        else:
            before, after, sign = left._within(Binding.SUM), right._within(binding + 1), f" {sign} "
        return cls(f"{before}{sign}{after}", binding, left._bare and right._bare)

    def _part(self, rule: str) -> Self:
        return type(self)(f"{self._within(Binding.WHOLE + self._bare)}.{rule}", bare=self._bare)

    def _negative(self) -> Self:
        return type(self)(f"-{self._within(Binding.SIGN)}", Binding.SIGN, self._bare)

    def _in(self, unit: str) -> Self:
        return type(self)(f"{self._within(Binding.SIGN)}{' ' * (unit != '°')}{unit}", Binding.UNIT)
