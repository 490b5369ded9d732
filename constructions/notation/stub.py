"""Derives `rules.pyi` from the annotations of the rules and of the document's entries."""

import types
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple, Union, get_args, get_origin

from constructions.document.entries import Entry, StyleEntry
from constructions.document.schema import Document
from constructions.expressions.kinds import STAND_INS, options_of
from constructions.expressions.units import Quantity
from constructions.notation.rules import COMPARISONS, OPERATORS
from constructions.notation.tables import Role, entry_of, role_of
from constructions.rules import RULES
from constructions.rules.registry import Rule
from constructions.values import Assembly, Unused
from geodesign.geometry.figures import Line

STUB = Path(__file__).with_name("rules.pyi")

_HEAD = """\
# Derived from the rules and the entries by `python -m constructions.notation`. Do not edit.
# fmt: off
# ruff: noqa
# mypy: disable-error-code="overload-overlap, overload-cannot-match, misc"
from collections.abc import Sequence
from typing import Any, Generic, Required, TypeAlias, TypedDict, TypeVar, overload

from constructions.notation.terms import Term
{imports}

T = TypeVar("T", covariant=True)
Same = TypeVar("Same")
OPERATORS: dict[str, str]
COMPARISONS: dict[str, str]
"""
_LITERALS: dict[type, str] = {Quantity: "float", complex: "tuple[NumberLike, NumberLike]", str: "str"}
"""What Python may give in place of a ref."""
_ALIASES: dict[type, str] = {Quantity: "NumberLike", complex: "PointLike", Line: "LineLike", str: "TextLike"}
_PRESENTATION = ("shapes", "inputs", "looks", "steps", "methods")
"""Tables whose entries hold no expression."""


class _Signature(NamedTuple):
    parameters: list[tuple[str, str, bool]]
    """The name and type of each, and whether it has a default."""
    gives: str

    def spelt(self, name: str) -> str:
        each = [f"{key}: {kind}{' = ...' * optional}" for key, kind, optional in self.parameters]
        return f"def {name}({', '.join([*each, '/'] if each else [])}) -> {self.gives}: ..."


def _kinds(annotation: Any) -> list[Any]:
    """Every number is a `Quantity`, whatever its dimension."""
    return [
        Quantity if get_origin(each) is Annotated else each for each in options_of(annotation) if each is not Unused
    ]


def _either(options: Iterable[str]) -> str:
    return " | ".join(dict.fromkeys(options))


def _overloads(name: str, signatures: Sequence[_Signature], indent: str = "") -> Iterator[str]:
    lines = dict.fromkeys(signature.spelt(name) for signature in signatures)
    for line in lines:
        yield from [f"{indent}@overload"] * (len(lines) > 1)
        yield indent + line


class _Stub:
    def __init__(self) -> None:
        self._names: dict[type, str] = {}

    def text(self) -> str:
        lines = [f"{alias}: TypeAlias = {self._spelt_out([kind])}" for kind, alias in _ALIASES.items()]
        named = {name: self._signatures(name) for name in sorted(RULES) if name.isidentifier()}
        del named["unit"], named["negative"]  # which the language spells in other ways
        parts = {name: found for name in named if (found := list(self._parts(named[name])))}
        lines += ["", "class Ref(Term, Generic[T]):", *self._operators(), *(f"    {name}: _{name}" for name in parts)]
        for name, signatures in parts.items():
            lines += [f"class _{name}:", *_overloads("__get__", signatures, "    ")]
        lines += ["", *(line for name in named for line in _overloads(name, named[name]))]
        entries = [entry_of(table) for table in Document.model_fields if table not in _PRESENTATION]
        for entry in dict.fromkeys(entry for entry in [*entries, StyleEntry] if entry):
            lines += ["", *self._fields(entry)]
        imports = sorted(
            f"from {kind.__module__} import {kind.__name__}" + f" as {name}" * (name != kind.__name__)
            for kind, name in self._names.items()
            if kind.__module__ != "builtins"
        )
        return "\n".join([_HEAD.format(imports="\n".join(imports)), *lines, ""])

    def _name(self, kind: Any) -> str:
        if kind is Any:
            return "Any"
        if get_origin(kind) is tuple:
            return f"tuple[{_either(map(self._name, _kinds(get_args(kind)[0])))}, ...]"
        if kind not in self._names:
            namesakes = sum(known.__name__ == kind.__name__ for known in self._names)
            self._names[kind] = kind.__name__ + "_" * namesakes
        return self._names[kind]

    def _serving(self, kinds: Sequence[Any]) -> str:
        return _either(self._name(each) for kind in kinds for each in (kind, *STAND_INS.get(kind, ())))

    def _spelt_out(self, kinds: Sequence[Any]) -> str:
        return _either([f"Ref[{self._serving(kinds)}]", *(_LITERALS[kind] for kind in kinds if kind in _LITERALS)])

    def _taken(self, annotation: Any) -> str:
        if get_origin(annotation) is list:
            kinds = _kinds(get_args(annotation)[0])
            ref = f"Ref[{self._serving(kinds)} | tuple[{self._serving(kinds)}, ...]]"
            return f"{ref} | Sequence[{_either([ref, *(_LITERALS[kind] for kind in kinds if kind in _LITERALS)])}]"
        kinds = _kinds(annotation)
        if kinds == [Any]:
            return "Ref[Any] | float | str | Sequence[Ref[Any]]"
        return _ALIASES[kinds[0]] if len(kinds) == 1 and kinds[0] in _ALIASES else self._spelt_out(kinds)

    def _signatures(self, name: str) -> list[_Signature]:
        """In an order that does not depend on where the rules are."""
        return [each for rule in sorted(RULES[name], key=lambda rule: rule.usage) for each in self._of_rule(rule)]

    def _of_rule(self, rule: Rule) -> Iterator[_Signature]:
        """A rule that takes and gives the same choice of kinds keeps the kind, as `turned` does."""
        taken = [(p.name, self._taken(p.annotation), p.default is not p.empty) for p in rule.parameters]
        gives = rule.signature.return_annotation
        same = [index for index, parameter in enumerate(rule.parameters) if parameter.annotation == gives]
        if not same or (len(_kinds(gives)) == 1 and gives is not Any):
            yield _Signature(taken, f"Ref[{_either(map(self._name, _kinds(gives)))}]")
            return
        index = same[-1]
        for kind in ["Same"] if gives is Any else map(self._name, _kinds(gives)):
            yield _Signature(
                [*taken[:index], (taken[index][0], f"Ref[{kind}]", False), *taken[index + 1 :]], f"Ref[{kind}]"
            )

    def _parts(self, signatures: Sequence[_Signature]) -> Iterator[_Signature]:
        """`x.name`, for the rules that can take one argument."""
        for parameters, gives in signatures:
            if parameters and parameters[0][1] != "NumberLike" and all(optional for *_, optional in parameters[1:]):
                of = parameters[0][1].partition(" | Sequence")[0]
                yield _Signature([("self", "Any", False), ("of", of, False), ("owner", "type", False)], gives)

    def _operators(self) -> Iterator[str]:
        for sign, word in (OPERATORS | COMPARISONS).items():
            rules = sorted(RULES[sign], key=lambda rule: rule.usage)
            yield from _overloads(f"__{word}__", [self._method(rule, 0) for rule in rules], "    ")
            if sign in OPERATORS:
                yield from _overloads(f"__r{word}__", [self._method(rule, 1) for rule in rules], "    ")
        yield from _overloads("__neg__", [self._method(rule, 0) for rule in RULES["negative"]], "    ")

    def _method(self, rule: Rule, own: int) -> _Signature:
        [(parameters, gives)] = self._of_rule(rule)
        itself = ("self", f"Ref[{self._serving(_kinds(rule.parameters[own].annotation))}]", False)
        return _Signature([itself, *parameters[:own], *parameters[own + 1 :]], gives)

    def _fields(self, entry: type[Entry]) -> Iterator[str]:
        yield f"class {entry.__name__.removesuffix('Entry')}Fields(TypedDict, total=False):"
        for key, field in entry.model_fields.items():
            if (entry.__name__, key) not in (("LinkEntry", "points"), ("DriveEntry", "link")):  # given by position
                kind = self._field(key, field.annotation)
                yield f"    {key}: Required[{kind}]" if field.is_required() else f"    {key}: {kind} | None"

    def _field(self, key: str, annotation: Any) -> str:
        origin, arguments = get_origin(annotation), get_args(annotation)
        if origin in (Annotated, Union, types.UnionType):
            return self._field(key, arguments[0])
        if origin is list:
            return f"Sequence[{self._field(key, arguments[0])}]"
        if annotation is not str and origin is not Literal:
            return "NumberLike" if annotation is Any else self._name(annotation)
        return {
            Role.LINK: f"Ref[{self._name(Assembly)}] | str",
            Role.POINT: f"Ref[{self._serving([complex])}] | str",
            Role.WORD: "TextLike",
            Role.EXPRESSION: "Ref[object]",
        }[role_of(key)]


def stub_text() -> str:
    return _Stub().text()
