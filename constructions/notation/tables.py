"""What the keys of a document's entries take, and how a ref is written under each."""

from collections.abc import Mapping
from enum import Enum, auto
from functools import cache
from typing import Annotated, Any, get_args, get_origin

from constructions.document.entries import Entry
from constructions.document.schema import Document
from constructions.notation.terms import Term


class Role(Enum):
    """What a text under a key means."""

    LINK = auto()
    POINT = auto()
    WORD = auto()
    """Itself, or the name of a choice."""
    EXPRESSION = auto()


_ROLES = (
    dict.fromkeys(("link", "links", "on", "follower", "pulleys"), Role.LINK)
    | dict.fromkeys(("point", "points", "centre", "centres", "at", "slot_ends"), Role.POINT)
    | dict.fromkeys(("place", "path", "profile", "pitch", "steering", "parts"), Role.EXPRESSION)
)


def role_of(key: str) -> Role:
    return _ROLES.get(key, Role.WORD)


@cache
def entry_of(table: str) -> type[Entry] | None:
    kinds = get_args(Document.model_fields[table].annotation)
    return next((kind for kind in kinds if isinstance(kind, type) and issubclass(kind, Entry)), None)


def _holds_text(annotation: Any) -> bool:
    options = get_args(annotation)[:1] if get_origin(annotation) is Annotated else get_args(annotation)
    return annotation is str or any(map(_holds_text, options))


@cache
def _naming_keys(table: str) -> frozenset[str]:
    fields = (entry_of(table) or Entry).model_fields
    return frozenset(key for key in fields if _holds_text(fields[key].annotation) and role_of(key) != Role.EXPRESSION)


def spelt(value: Any, as_name: bool = False) -> Any:
    """As a document holds it. Python's numbers and texts stay as they are."""
    if isinstance(value, Term):
        return value.name if as_name else value.source
    return [spelt(item, as_name) for item in value] if isinstance(value, list | tuple) else value


def spelt_entry(table: str, fields: Mapping[str, Any]) -> dict[str, Any]:
    """A key that is None is left out."""
    naming = _naming_keys(table)
    return {key: spelt(value, key in naming) for key, value in fields.items() if value is not None}
