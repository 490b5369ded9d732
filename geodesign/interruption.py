"""Lets the thread that asked for long work stop it, without a callback through every function on the way."""

from collections.abc import Callable
from concurrent.futures import CancelledError
from contextvars import ContextVar
from typing import TypeVar

Result = TypeVar("Result")
_WANTED: ContextVar[Callable[[], bool]] = ContextVar("wanted", default=lambda: True)


def checkpoint() -> None:
    """A place where work may stop, because it has changed nothing yet."""
    if not _WANTED.get()():
        raise CancelledError


def while_wanted(wanted: Callable[[], bool], work: Callable[[], Result]) -> Result:
    """Raises `CancelledError` at the work's first checkpoint after it has ceased to be wanted."""
    token = _WANTED.set(wanted)
    try:
        return work()
    finally:
        _WANTED.reset(token)
