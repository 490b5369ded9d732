"""Writes several files so that either all of them change or none does."""

import contextlib
import errno
import os
import secrets
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path

from geodesign.errors import GeoDesignError


def write_files(files: Mapping[Path, bytes], remove: Iterable[Path] = (), make_folder: Path | None = None) -> None:
    """`remove` names old files that go in the same change. `make_folder` is made first if it is missing."""
    staged: dict[Path, Path] = {}
    backups: dict[Path, Path | None] = {}
    made: list[Path] = []
    path = make_folder or Path()
    try:
        if make_folder:
            made = [folder for folder in (make_folder, *make_folder.parents) if not folder.exists()]
            make_folder.mkdir(parents=True, exist_ok=True)
        for path, content in files.items():
            if path.is_dir():
                raise IsADirectoryError(errno.EISDIR, "it is a folder")
            if path.exists() and not path.is_file():
                path.write_bytes(content)  # a pipe or a device must be written to, not replaced
                continue
            target = Path(os.path.realpath(path))
            if target.exists() and not os.access(target, os.W_OK):
                raise PermissionError(errno.EACCES, "it is read-only")
            staged[target] = _beside(target)
            with staged[target].open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, staged[target])
        changes = [*staged, *(old for old in remove if old.is_file())]
        for path in changes:
            backups[path] = backup = _beside(path) if len(changes) > 1 and path.exists() else None
            if backup:
                shutil.copy2(path, backup)
        done: list[Path] = []
        try:
            for path in changes:
                staged[path].replace(path) if path in staged else path.unlink()
                done.append(path)
        except BaseException:
            for changed in done:
                backup.replace(changed) if (backup := backups[changed]) else changed.unlink()
            raise
        made = []
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise GeoDesignError(f"Cannot write {path}: {cause}. Nothing was changed. Choose another place.") from None
    finally:
        for leftover in (*staged.values(), *filter(None, backups.values())):
            with contextlib.suppress(OSError):
                leftover.unlink()
        for folder in made:
            with contextlib.suppress(OSError):
                folder.rmdir()


def _beside(path: Path) -> Path:
    return path.with_name(f".geodesign-{secrets.token_hex(6)}.tmp")
