"""Keeps a copy of unsaved work, and finds the copies that a window which was killed has left."""

import contextlib
import json
import secrets
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from constructions import Design, Document
from constructions.document.atomic import write_files
from constructions.files import draft_of
from geodesign import GeoDesignError
from ui.state import state_folder
from ui.window.document.workspace import Workspace

_INTERVAL = 1000
"""Milliseconds."""


@dataclass(frozen=True)
class Unsaved:
    """What a window that is gone had not saved."""

    copy: Path
    time: datetime
    name: str
    path: Path | None
    on_disk: str
    """The text of that file, as the window last read or wrote it."""
    source: str
    data: dict[str, object]

    def design(self) -> Design:
        return draft_of(self.data, self.source)

    def discard(self) -> None:
        with contextlib.suppress(OSError):
            self.copy.unlink()


class Autosave(QObject):
    """The copy is JSON, which is written quickly enough not to be felt. The design's own file is never touched."""

    failed = Signal(str)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._copy = state_folder() / "unsaved" / f"{secrets.token_hex(8)}.json"
        self._lock = _lock_for(self._copy)
        self._kept: Document | None = None
        self._failing = False
        # By the clock, since an error can keep a change from being announced.
        self._clock = QTimer(self, interval=_INTERVAL)
        self._clock.timeout.connect(self.keep)
        self._clock.start()
        workspace.settled.connect(self._drop_if_saved)

    def keep(self) -> bool:
        """Whether the last finished change is now safe, in the design's file or in the copy."""
        history, path = self._workspace.history, self._workspace.path
        if history.committed is self._kept:
            return True
        if history.is_saved(history.committed):
            self._drop()
            return True
        content = {
            "name": self._workspace.name,
            "path": path and str(path.absolute()),
            "on_disk": self._workspace.on_disk,
            "source": history.design.source,
            "data": history.committed.data(),
        }
        try:
            with contextlib.suppress(OSError):  # the writing will say what is wrong
                self._copy.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            write_files({self._copy: json.dumps(content).encode()})
        except GeoDesignError:
            if not self._failing:
                self.failed.emit(f"Autosave cannot write to {self._copy.parent}. Save your work often.")
            self._failing = True
            return False
        self._kept, self._failing = history.committed, False
        return True

    def stop(self) -> None:
        """The user has saved the work, or let it go."""
        self._clock.stop()
        self._drop()

    def _drop_if_saved(self) -> None:
        if self._kept and not self._workspace.history.modified:
            self._drop()

    def _drop(self) -> None:
        if self._kept:
            with contextlib.suppress(OSError):
                self._copy.unlink()
        self._kept = None
        self._lock.unlock()


def left_behind() -> Iterator[Unsaved]:
    """The latest first. Each is locked while it is looked at, so that two windows do not both offer it."""
    times = {}
    for copy in (state_folder() / "unsaved").glob("*.json"):
        with contextlib.suppress(OSError):
            times[copy] = datetime.fromtimestamp(copy.stat().st_mtime)
    for copy in sorted(times, key=times.__getitem__, reverse=True):
        if (lock := _lock_for(copy)).tryLock(0):
            try:
                if found := _read(copy, times[copy]):
                    yield found
            finally:
                lock.unlock()


def _read(copy: Path, time: datetime) -> Unsaved | None:
    try:
        content = json.loads(copy.read_bytes())
        path = Path(content["path"]) if content["path"] else None
        name, on_disk, source = (str(content[key]) for key in ("name", "on_disk", "source"))
        return Unsaved(copy, time, name, path, on_disk, source, dict(content["data"]))
    except (OSError, ValueError, TypeError, KeyError, RecursionError):
        return None


def _lock_for(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # it holds for as long as its process lives
    return lock
