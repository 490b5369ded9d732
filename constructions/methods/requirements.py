"""Expressions that several constructions use to say where they apply, and why they have no solution."""

from dataclasses import dataclass
from typing import TypeVar

from constructions.expressions.units import Quantity
from constructions.notation import Ref, as_written, choose, mm, otherwise, require, rules, text
from constructions.wording import PLACEHOLDER

T = TypeVar("T")

_SHORTEST = mm(0.01)
"""A link or a line that is shorter has no direction that a drawing could show."""


@dataclass(frozen=True)
class Only:
    """`Only(choice, "belt")(value)` is unused for the choice's other options, and so is all that follows from it."""

    choice: Ref[str] | None = None
    option: str = ""

    def __call__(self, value: Ref[T]) -> Ref[T]:
        return value if self.choice is None else choose(self.choice, {self.option: value})


ALWAYS = Only()


def words_if(used: Ref[object], words: str, other: str = "") -> str:
    """For a step's text or a label: the words, with any values in them, for as long as that object is in use."""
    first, *rest = PLACEHOLDER.split(words)
    pieces = [text(piece) if index % 2 else as_written(piece) for index, piece in enumerate(rest)]
    later = (otherwise(rules.given(used, piece), text("")) for piece in pieces if piece != text(""))
    return "".join(map(str, [otherwise(rules.given(used, text(first)), text(other)), *later]))


def long_enough(length: Ref[Quantity], result: Ref[T], reason: str) -> Ref[T]:
    """`result`, unless the length is next to nothing."""
    return require(length > _SHORTEST, result, reason)


def negative_ratio(k: Ref[Quantity]) -> Ref[Quantity]:
    reason = (
        "k must be below zero: the two links have to turn opposite ways for their momenta to cancel. Make k negative."
    )
    return require(k < 0, k, reason)
