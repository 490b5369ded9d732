"""Counts and lists, as messages give them."""

from collections.abc import Iterable


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def listed(words: Iterable[str]) -> str:
    """As in "a, b and c". There must be one at least."""
    *others, last = words
    return f"{', '.join(others)} and {last}" if others else last
