"""Mistakes in how a design is written, as opposed to figures that have no solution."""

import difflib
from collections.abc import Iterable
from typing import TypeAlias

from geodesign.errors import GeoDesignError

Key: TypeAlias = tuple[str | int, ...]
"""The way to a value in a design file, such as ("links", "crank", "mass")."""


class DesignError(GeoDesignError):
    """A design that is wrongly written, or a change that is refused. `key` leads to the value at fault, if known."""

    def __init__(self, message: str, key: Key = ()) -> None:
        super().__init__(f"{spelled(key)}: {message}" if key else message)
        self.message, self.key = message, key


def spelled(key: Key) -> str:
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in key).removeprefix(".")


def suggestion(word: str, known: Iterable[str], otherwise: str = "") -> str:
    """A question that offers the nearest known word, after a space."""
    by_lower = {name.lower(): name for name in known}
    close = difflib.get_close_matches(word.lower()[:100], by_lower, n=1)
    return f" Did you mean {by_lower[close[0]]}?" if close else f" {otherwise}".rstrip()
