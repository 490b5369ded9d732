"""The sizes that the examples come in. Opening one does not size it, so `python -m constructions.sizing` has."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from constructions.document.schema import Document

FILE = Path(__file__).with_suffix(".json")


class StoredSizes(NamedTuple):
    speed: Mapping[str, Any]
    """The settings that slow its machine, if no sizes hold at full speed."""
    settings: Mapping[str, Any]
    """Those that its method fell back on."""
    changes: Sequence[tuple[list[str | int], Any]]
    """Keys of its document, with their values."""

    def applied(self, document: Document) -> Document:
        return document.edited({tuple(key): value for key, value in self.changes})


def stored_sizes(name: str) -> StoredSizes | None:
    entry = json.loads(FILE.read_bytes()).get(name)
    return StoredSizes(**entry) if entry else None
