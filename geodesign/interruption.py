"""Lets the thread that asked for long work stop it, without a callback through every function on the way."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import CancelledError
from contextvars import ContextVar
from typing import TypeVar

Result = TypeVar("Result")
_WANTED: ContextVar[Callable[[], bool]] = ContextVar("wanted", default=lambda: True)
_LAST_PAUSE: ContextVar[float] = ContextVar("last pause", default=0.0)
_SPELL, _PAUSE = 0.003, 1e-5
"""Seconds."""


def give_way() -> None:
    """For a loop of many small numpy calls on another thread. Each frees the interpreter and takes it back at once,
    which restarts the wait of a thread that asks for it. So the window could wait for the whole loop."""
    if time.perf_counter() - _LAST_PAUSE.get() > _SPELL:
        if threading.current_thread() is not threading.main_thread():
            time.sleep(_PAUSE)
        _LAST_PAUSE.set(time.perf_counter())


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
