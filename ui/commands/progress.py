"""A line on a terminal that shows a long command at work. Files and pipes get none of it."""

import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from threading import Event, Lock, Thread
from typing import Any, TextIO

_PATIENCE, _INTERVAL = 0.5, 0.1
"""Seconds before the line shows, and between two drawings of it."""
_BAR = 20


class Progress:
    """Called with the share of the work that is done, where that is known. Otherwise it shows the time alone."""

    def __init__(self, label: str, terminal: TextIO) -> None:
        self._label, self._terminal, self._began = label, terminal, time.monotonic()
        self._share: float | None = None
        self._lock, self._shown, self._in_a_line = Lock(), 0, False

    def __call__(self, share: float) -> None:
        self._share = share

    def draw(self) -> None:
        seconds, share = time.monotonic() - self._began, self._share
        bar = "|/-\\"[int(seconds / _INTERVAL) % 4]
        if share is not None:
            bar = f"[{'#' * round(share * _BAR):-<{_BAR}}] {share:4.0%}"
        line = f"{self._label} {bar} {seconds:.0f} s"[: shutil.get_terminal_size().columns - 1]
        with self._lock:
            if not self._in_a_line:
                self._terminal.write(f"\r{line:{self._shown}}")
                self._terminal.flush()
                self._shown = max(len(line), self._shown)

    def make_way(self, stream: TextIO, text: str) -> int:
        """Rubs the line out, and writes `text` in its place."""
        with self._lock:
            if self._shown:
                self._terminal.write(f"\r{'':{self._shown}}\r")
                self._terminal.flush()
            self._shown, self._in_a_line = 0, not text.endswith("\n") if text else self._in_a_line
            return stream.write(text)


class _Shared:
    """A stream on the terminal that the line is on."""

    def __init__(self, stream: TextIO, progress: Progress) -> None:
        self._stream, self._progress = stream, progress

    def write(self, text: str) -> int:
        return self._progress.make_way(self._stream, text)

    def flush(self) -> None:
        self._stream.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


@contextmanager
def shown_progress(label: str) -> Iterator[Progress]:
    terminal, done = sys.stderr, Event()
    progress = Progress(label, terminal)
    if not (terminal and terminal.isatty()):
        yield progress
        return

    def keep_drawing() -> None:
        pause = _PATIENCE
        while not done.wait(pause):
            progress.draw()
            pause = _INTERVAL

    drawer = Thread(target=keep_drawing, daemon=True)
    drawer.start()
    try:
        with redirect_stdout(_Shared(sys.stdout, progress)), redirect_stderr(_Shared(terminal, progress)):
            yield progress
    finally:
        done.set()
        drawer.join()
        progress.make_way(terminal, "")
