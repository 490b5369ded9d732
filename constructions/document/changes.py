"""The keys that a method has set in a document, and setting them back."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from constructions.document.entries import ChangeEntry

_NOT_FOLLOWED = ("steps", "methods", "drive", "inputs", "looks")


def changes_between(before: Mapping[str, Any], after: Mapping[str, Any]) -> list[dict[str, Any]]:
    """Of two documents' data. A new entry is no change, but a new `[build]` is one, and so is each of its keys."""
    found: list[dict[str, Any]] = [{"key": ["build"]}] if "build" in after and "build" not in before else []
    for table, content in after.items():
        if table == "build":
            found += _differences([table], before.get(table, {}), content)
        elif isinstance(content, dict) and table not in _NOT_FOLLOWED:
            for name, entry in before.get(table, {}).items():
                found += _differences([table, name], entry, content.get(name))
    return found


def _differences(key: list[str], old: Any, new: Any) -> Iterator[dict[str, Any]]:
    if isinstance(old, dict) and isinstance(new, dict):
        for field in old | new:
            yield from _differences([*key, field], old.get(field), new.get(field))
    elif old != new:
        yield {"key": key} | ({} if old is None else {"was": old})


def revert(data: dict[str, Any], changes: Iterable[ChangeEntry]) -> None:
    """Sets a document's data back, change by change. One in an entry that has since been deleted is passed over."""
    for change in changes:
        place: Any = data
        for part in change.key[:-1]:
            place = place.get(part) if isinstance(place, dict) else None
        if not isinstance(place, dict):
            continue
        if change.was is None:
            place.pop(change.key[-1], None)
        else:
            place[change.key[-1]] = change.was
