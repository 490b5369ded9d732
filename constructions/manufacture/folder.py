"""Puts an export in place of the last one in its folder, and loses nothing of the user's."""

import contextlib
import hashlib
import json
import os
import re
from collections.abc import Mapping
from itertools import count
from pathlib import Path
from typing import Any

from constructions.document.atomic import remove_leftovers, write_files
from geodesign.errors import GeoDesignError

LIST = "parts.json"
ASSEMBLY = "assembly.dxf"
STEP = "assembly.step"
SHEETS = "sheets"
_UNFINISHED = "unfinished-export.json"
"""It is the first file to be put in place and the last to go, so it tells of an export that was killed."""
_OURS = re.compile(rf"({SHEETS}/)?[\w-]+\.(dxf|svg|pdf|csv|txt)|{LIST}|{STEP}")
_SAME_TIME = 2.0
"""Seconds within which the files of one export were written."""


def replace_export(folder: Path, files: Mapping[str, bytes], listing: dict[str, Any]) -> list[str]:
    """The listing is written too, with the files' names and checksums. Says which edited files were kept."""
    listing = listing | {"files": list(files), "checksums": {name: _checksum(each) for name, each in files.items()}}
    listing["checksums"][LIST] = _checksum_of_list(listing)
    files = {**files, LIST: (json.dumps(listing, indent=2) + "\n").encode()}
    ours = _earlier(folder)
    for name in files:
        if name not in ours and os.path.isfile(folder / name):  # noqa: PTH113 Path's raises for a name that is too long
            raise GeoDesignError(f"{folder / name} is not from an export, and would be lost. Choose another folder.")
    edited = {name: content for name, sums in ours.items() if (content := _if_edited(folder, name, sums)) is not None}
    copies = {name: _free_name(folder / name) for name in edited}
    known = {name: sorted(sums) for name, sums in ours.items()}
    known |= {name: [*known.get(name, ()), checksum] for name, checksum in listing["checksums"].items()}
    contents = {folder / _UNFINISHED: json.dumps(known).encode()} | {copies[name]: edited[name] for name in edited}
    contents |= {folder / name: content for name, content in files.items()}
    write_files(contents, [folder / name for name in ours if name not in files], make_folder=folder / SHEETS)
    for place in (folder, folder / SHEETS):
        remove_leftovers(place)
    with contextlib.suppress(OSError):
        (folder / _UNFINISHED).unlink()
    return [
        f"{folder / name} had been edited since the last export, and is kept as {copy.name}."
        for name, copy in copies.items()
    ]


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def _checksum_of_list(listing: Mapping[str, Any]) -> str:
    return _checksum(json.dumps({key: value for key, value in listing.items() if key != "checksums"}).encode())


def _earlier(folder: Path) -> dict[str, set[str]]:
    """The files that exports have left there, each with the checksums that it may have if it is untouched."""
    found: dict[str, set[str]] = {}
    unreadable = OSError, ValueError, TypeError, KeyError, AttributeError, RecursionError
    with contextlib.suppress(*unreadable):
        listing = json.loads((folder / LIST).read_bytes())
        if listing["assembly"] == ASSEMBLY:
            sums = listing.get("checksums", {})
            found = {name: {str(sums[name])} if name in sums else set() for name in (LIST, *listing["files"])}
    with contextlib.suppress(*unreadable):
        for name, sums in json.loads((folder / _UNFINISHED).read_bytes()).items():
            found[name] = found.get(name, set()) | set(map(str, sums))
    return {name: sums for name, sums in found.items() if isinstance(name, str) and _OURS.fullmatch(name)}


def _if_edited(folder: Path, name: str, checksums: set[str]) -> bytes | None:
    """Its content. An export that gave no checksums is judged by the time of its listing."""
    try:
        content = (folder / name).read_bytes()
        if not checksums:
            later = (folder / name).stat().st_mtime - (folder / LIST).stat().st_mtime
            return content if later > _SAME_TIME else None
    except OSError:
        return None
    with contextlib.suppress(ValueError, AttributeError, RecursionError):
        if (_checksum_of_list(json.loads(content)) if name == LIST else _checksum(content)) in checksums:
            return None
    return content


def _free_name(path: Path) -> Path:
    names = (path.with_name(f"{path.stem}.edited{f'-{n}' * (n > 1)}{path.suffix}") for n in count(1))
    return next(name for name in names if not os.path.lexists(name))
