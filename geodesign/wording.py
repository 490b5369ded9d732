"""Counts and lists, as messages give them."""

from collections.abc import Iterable


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def called(noun: str, name: str) -> str:
    """As in "cam inlet", but "the cam" where that is its name."""
    return f"the {name}" if noun in name.lower() else f"{noun} {name}"


def capitalised(reason: str) -> str:
    """A reason, which is written to follow a name, as a sentence of its own. A symbol such as k keeps its case."""
    return reason[:1].upper() + reason[1:] if len(reason.partition(" ")[0]) > 1 else reason


def listed(words: Iterable[str]) -> str:
    """As in "a, b and c". There must be one at least."""
    *others, last = words
    return f"{', '.join(others)} and {last}" if others else last
