"""Where in a document each size is written, and which of them sizing must leave alone."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from constructions.document.entries import StyleEntry
from constructions.document.schema import Document
from constructions.editing.automatic import is_automatic, size_keys, with_automatic, with_new_sizes, written_at
from constructions.errors import Key
from constructions.expressions.syntax import parse
from constructions.expressions.units import LENGTH, UNITS, Units
from constructions.graph.build_nodes import OPTIONS
from geodesign.parts.catalogue import BEARINGS

_QUANTITY = re.compile(r"\s*[0-9.]+(?:[eE][-+]?[0-9]+)?\s*([a-z]*)\s*")


class Choice(NamedTuple):
    name: str
    """A key of `[build]`."""
    of: str = ""
    """The link, or the joint of a pin. Without one it is for the whole machine."""


Sizes: TypeAlias = Mapping[Choice, Any]
"""Lengths and threads in mm, words and switches."""


def size_in(sizes: Sizes, choice: Choice) -> float:
    """Its own, or else that for the whole machine, or else zero."""
    return float(sizes.get(choice) or sizes.get(Choice(choice.name)) or 0)


def with_marks(document: Document) -> Document:
    """In a design that has never been sized, every size is automatic."""
    if document.get(("build", "automatic")) is not None:
        return document
    keys = filter(None, (_source(document, key) for key in size_keys(document)))
    return with_automatic(document, {key: written_at(document, key) for key in keys})


def with_methods_marks(document: Document, new_from: int | None) -> Document:
    """What methods have chosen by themselves is automatic: from that method on, or all if nothing has been sized."""
    marked = document.get(("build", "automatic")) is not None
    keys = list[Key]()
    for method in document.methods[(len(document.methods) if new_from is None else new_from) if marked else 0 :]:
        changed = [tuple(change.key) for change in method.changes]
        own = (key for key in size_keys(document) if key in changed or (key[0] == "links" and key[1] in method.objects))
        for key in own:
            source = _source(document, key)
            if source and (source == key or source[1] in method.objects):
                keys += [source] * method.settings.keys().isdisjoint((key[-1], source[-1]))
    return with_automatic(document, {key: written_at(document, key) for key in keys})


def _source(document: Document, key: Key) -> Key | None:
    """The key itself, or the input that it names. None if it is worked out from others."""
    value = written_at(document, key)
    if isinstance(value, str) and value.strip() in document.values and key[0] != "values":
        return _source(document, ("values", value.strip()))
    if not isinstance(value, str) or (key[0] != "values" and key[-1] in OPTIONS and value not in document.choices):
        return key
    return key if (found := _QUANTITY.fullmatch(value)) and (not found[1] or found[1] in UNITS) else None


@dataclass(frozen=True)
class Places:
    document: Document

    def key(self, choice: Choice) -> Key | None:
        """None if the size is kept."""
        name, of = choice
        keys: list[Key] = [("build", name)]
        if of:
            keys.insert(0, ("links", of, name) if name in StyleEntry.model_fields else ("build", "pins", of))
        if name == "pin" and self._bearing_sets(of):
            return None
        if (given := next((key for key in keys if written_at(self.document, key) is not None), None)) is None:
            return keys[0]
        if (source := _source(self.document, given)) is None or not is_automatic(self.document, source):
            return None
        own = name == "pin" and given != keys[0] and self._pins_are_apart(source)
        return keys[0] if source == given or own else source

    def _pins_are_apart(self, source: Key) -> bool:
        """A cam's shaft and its roller's pin are sized each by itself, unless the figure follows their one input."""
        rules = self.document.objects.values()
        return bool(self.document.cams) and not any(source[1] in parse(rule).names for rule in rules)

    def _bearing_sets(self, joint: str) -> bool:
        usual = self.document.get(("build", "bearing"))
        links = (name for name, link in self.document.links.items() if joint in link.points or not joint)
        return any(
            (self.document.links[name].bearing or usual) in BEARINGS and not self.key(Choice("bearing", name))
            for name in links
        )

    def written(self, sizes: Sizes) -> Document:
        """An input that several sizes share gets the greatest."""
        found: dict[Key, Any] = {}
        for choice, size in sizes.items():
            if key := self.key(choice):
                found[key] = max(size, found[key]) if key in found else size
        return with_new_sizes(self.document, {key: self._spelled(key, size) for key, size in found.items()})

    def _spelled(self, key: Key, size: Any) -> Any:
        if isinstance(size, str | bool):
            return size
        if key[0] == "values" and not isinstance(self.document.get(key), str):
            number = float(f"{size / 1e3 / Units(self.document.units).factor(LENGTH):.12g}")
            return int(number) if number.is_integer() else number
        return f"M{size:g}" if key[-1] == "bolt" and key[0] != "values" else f"{size:g} mm"
