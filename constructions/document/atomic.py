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
    backups: dict[Path, Path] = {}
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
            else:
                target = Path(os.path.realpath(path))
                _stage(content, staged.setdefault(target, _beside(target)), target)
        changes = [*staged, *(old for old in remove if old.is_file())]
        several = len(changes) > 1  # one change is whole by itself, and has nothing to take back
        for path in filter(Path.exists, changes if several else ()):
            shutil.copy2(path, backups.setdefault(path, _beside(path)))
        with contextlib.ExitStack() as undo:
            for path in changes:
                if several:
                    undo.callback(_restore, path, backups.get(path))
                if path in staged:
                    staged[path].replace(path)
                else:
                    path.unlink()
            undo.pop_all()
        made = []
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise GeoDesignError(f"Cannot write {path}: {cause}. Nothing was changed. Choose another place.") from None
    finally:
        for leftover in (*staged.values(), *backups.values()):
            with contextlib.suppress(OSError):
                leftover.unlink()
        for folder in made:
            with contextlib.suppress(OSError):
                folder.rmdir()


def _stage(content: bytes, temporary: Path, target: Path) -> None:
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "it is read-only")
    with temporary.open("xb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    if target.exists():
        shutil.copymode(target, temporary)


def _restore(path: Path, backup: Path | None) -> None:
    if backup:
        backup.replace(path)
    else:
        path.unlink(missing_ok=True)


def _beside(path: Path) -> Path:
    return path.with_name(f".geodesign-{secrets.token_hex(6)}.tmp")


def remove_leftovers(folder: Path) -> None:
    """The temporary files of a writing that was killed."""
    with contextlib.suppress(OSError):
        for leftover in folder.glob(f".geodesign-{'[0-9a-f]' * 12}.tmp"):
            leftover.unlink()
