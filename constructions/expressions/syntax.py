"""Reads an expression into a tree."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple, NoReturn

from constructions.errors import DesignError, suggestion
from constructions.expressions.kinds import LARGEST, SMALLEST
from constructions.expressions.units import UNITS, Quantity

LONGEST = 4000
DEEPEST = 40
CONSTANTS = {"pi": math.pi, "π": math.pi}


@dataclass(frozen=True)
class Expression:
    """A leaf or a call. Operators, lists and `P.x` are calls too."""

    kind: str
    """"constant", "name" or "call"."""
    text: str = ""
    value: Quantity | str = ""
    arguments: tuple["Expression", ...] = ()
    span: tuple[int, int] = (0, 0)
    """Where it stands in the source."""
    depth: int = 0

    def is_call(self, *rules: str) -> bool:
        return self.kind == "call" and self.text in rules

    def walk(self) -> Iterator["Expression"]:
        yield self
        for argument in self.arguments:
            yield from argument.walk()

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(node.text for node in self.walk() if node.kind == "name"))

    @cached_property
    def calls(self) -> frozenset[str]:
        return frozenset(node.text for node in self.walk() if node.kind == "call")


def call(name: str, *arguments: Expression, span: tuple[int, int] = (0, 0)) -> Expression:
    depth = 1 + max((argument.depth for argument in arguments), default=0)
    if depth > 4 * DEEPEST:
        raise DesignError("the expression has too many terms. Split it into named values.")
    return Expression("call", name, arguments=arguments, span=span, depth=depth)


def reference(name: str) -> Expression:
    return Expression("name", name)


def quoted(name: str) -> str:
    """A name as an expression must spell it."""
    return name if re.fullmatch(_NAME, name) else f"`{name}`"


def as_text(text: str) -> str:
    """A user's text as an expression must spell it. There are no escapes, so it cannot keep both kinds of quote."""
    return f"'{text}'" if "'" not in text else '"{}"'.format(text.replace('"', "”"))


def as_argument(source: str) -> str:
    """A whole expression as it must stand inside brackets, where a comma separates: with decimal points."""
    parse(source)
    for token in reversed(list(_tokens(source))):
        if token.kind == "number":
            source = source[: token.start] + token.text + source[token.end :]
    return source.strip()


@lru_cache(maxsize=20_000)
def parse(source: str | float) -> Expression:
    if not isinstance(source, str):
        return Expression("constant", value=_number(float(source), str(source)))
    if len(source) > LONGEST:
        raise DesignError(f"an expression may have {LONGEST} characters at most. Split it into named values.")
    return _Parser(source).whole()


def _number(number: float, text: str) -> Quantity:
    if not abs(number) <= LARGEST:
        raise DesignError(f"{text[:40]} is too large a number.")
    return Quantity(number if abs(number) >= SMALLEST else 0.0)


_NAME = r"[^\W\d]\w*"
_UNIT = "|".join(map(re.escape, sorted(UNITS, key=len, reverse=True)))
_AFTER_NUMBER = re.compile(rf"\s*(?P<unit>{_UNIT})(?![\w(])")
_TOKEN = re.compile(
    rf"\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|(?P<name>{_NAME}|`[^`]+`)"
    r"|(?P<text>'[^']*'|\"[^\"]*\")|(?P<sign>\*\*|[<>=!]=|[-+*/^()\[\],.<>−–×·]))"
)
_DECIMAL_COMMA = re.compile(r"\s*(?P<whole>[0-9]*),(?P<part>[0-9]+)(?:[eE][-+]?[0-9]+)?")
_SAME = {"**": "^", "−": "-", "–": "-", "×": "*", "·": "*"}
_COMPARISONS = ("<", ">", "<=", ">=", "==", "!=")


class _Token(NamedTuple):
    kind: str
    text: str
    start: int
    end: int


def _tokens(source: str) -> Iterator[_Token]:
    place, depth, end, last = 0, 0, len(source.rstrip()), _Token("", "", 0, 0)
    while place < end:
        takes_unit = last.kind in ("number", "name") or last.text == ")"
        if depth == 0 and (match := _DECIMAL_COMMA.match(source, place)):
            # Outside brackets a comma can separate nothing, so it is a decimal comma.
            number = match[0].strip()
            if len(match["part"]) == 3 and len(match["whole"]) <= 3 and match["whole"].strip("0"):
                raise DesignError(
                    f"{number} could mean {number.replace(',', '')} or {number.replace(',', '.')}. Write one of those."
                )
            last = _Token("number", number.replace(",", "."), match.start("whole"), match.end())
        elif match := (takes_unit and _AFTER_NUMBER.match(source, place)) or _TOKEN.match(source, place):
            kind = match.lastgroup or ""
            last = _Token(kind, _SAME.get(match[kind], match[kind]), match.start(kind), match.end())
            depth += (last.text in ("(", "[")) - (last.text in (")", "]"))
        else:
            raise DesignError(f"{source[place:].strip()[0]!r} has no meaning in the expression {source!r}.")
        yield last
        place = last.end
    yield _Token("end", "", end, end)


class _Parser:
    def __init__(self, source: str) -> None:
        self.source = source
        self.tokens = list(_tokens(source))[::-1]
        self.end = 0
        self.depth = 0

    def whole(self) -> Expression:
        expression = self.comparison()
        if self.tokens[-1].kind != "end":
            self.fail("an operator")
        return expression

    def fail(self, wanted: str) -> NoReturn:
        token = self.tokens[-1]
        if token.kind == "end":
            raise DesignError(f"the expression {self.source!r} ends where {wanted} should follow.")
        if token.kind == "name" and self.source[: token.start].rstrip()[-1:].isdigit():
            usual = "To multiply, write *. The units include mm, in, kg, g, lb, oz, N, lbf, rpm and deg."
            raise DesignError(
                f"in {self.source!r}, {token.text!r} is not a unit.{suggestion(token.text, UNITS, usual)}"
            )
        hint = suggestion(token.text, UNITS, "Write * to multiply.") if token.kind == "name" else ""
        raise DesignError(f"in {self.source!r}, {token.text!r} stands where {wanted} should.{hint}")

    def next(self) -> _Token:
        self.end = self.tokens[-1].end
        return self.tokens.pop()

    def take(self, *signs: str) -> str:
        return self.next().text if self.tokens[-1].kind == "sign" and self.tokens[-1].text in signs else ""

    def joined(self, name: str, start: int, *arguments: Expression) -> Expression:
        return call(name, *arguments, span=(start, self.end))

    def comparison(self) -> Expression:
        start, left = self.tokens[-1].start, self.sum()
        return self.joined(sign, start, left, self.sum()) if (sign := self.take(*_COMPARISONS)) else left

    def sum(self) -> Expression:
        start, left = self.tokens[-1].start, self.product()
        while sign := self.take("+", "-"):
            left = self.joined(sign, start, left, self.product())
        return left

    def product(self) -> Expression:
        start = self.tokens[-1].start
        left = self.with_unit(self.signed(), start)
        while sign := self.take("*", "/"):
            right_start, right = self.tokens[-1].start, self.signed()
            if not left.names and "unit" not in left.calls:
                # "1/2 in" and "pi/2 rad": the unit belongs to the whole fraction.
                left = self.with_unit(self.joined(sign, start, left, right), start)
            else:
                left = self.joined(sign, start, left, self.with_unit(right, right_start))
        return left

    def with_unit(self, number: Expression, start: int) -> Expression:
        if self.tokens[-1].kind != "unit":
            return number
        return self.joined("unit", start, number, Expression("constant", value=UNITS[self.next().text]))

    def signed(self) -> Expression:
        self.depth += 1
        if self.depth > DEEPEST:
            raise DesignError(f"the expression is nested more than {DEEPEST} deep. Split it into named values.")
        start = self.tokens[-1].start
        if sign := self.take("-", "+"):
            operand = self.signed()
            result = self.joined("negative", start, operand) if sign == "-" else operand
        else:
            result = self.primary()
            while self.take("."):
                if self.tokens[-1].kind != "name":
                    self.fail("a name")
                result = self.joined(self.next().text, start, result)
            if self.take("^"):
                result = self.joined("^", start, result, self.signed())
        self.depth -= 1
        return result

    def primary(self) -> Expression:
        kind, text, start, end = self.tokens[-1]
        if self.take("("):
            inner = self.comparison()
            if not self.take(")"):
                self.fail("a closing bracket")
            # A name keeps its own span, for renaming. Anything else may be cut out of the source with its brackets.
            return inner if inner.kind == "name" else replace(inner, span=(start, self.end))
        if self.take("["):
            return self.joined("list", start, *self.arguments("]"))
        if kind not in ("number", "text", "name"):
            self.fail("a number or a name")
        self.next()
        if kind == "name" and self.take("("):
            return self.joined(text, start, *self.arguments(")"))
        if kind == "text":
            return Expression("constant", value=text[1:-1], span=(start, end))
        if kind == "name" and text not in CONSTANTS:
            return Expression("name", text.strip("`"), span=(start, end))
        return Expression("constant", value=_number(CONSTANTS.get(text) or float(text), text), span=(start, end))

    def arguments(self, closing: str) -> list[Expression]:
        found: list[Expression] = []
        while not self.take(closing):
            if found and not self.take(","):
                self.fail(f"a comma or {closing!r}")
            found.append(self.comparison())
        return found
