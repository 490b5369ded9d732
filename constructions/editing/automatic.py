"""Which sizes are automatic. A mark repeats what sizing wrote, so a size that is typed over is the user's."""

from collections.abc import Iterator, Mapping
from typing import Any

from constructions.document.entries import BuildEntry, StyleEntry
from constructions.document.own_sizes import own_sizes
from constructions.document.schema import Document
from constructions.errors import Key
from geodesign.building.settings import NO_DISCS

SIZES = (
    *("width", "thickness", "own_width", "own_thickness", "weight_thickness", "weight_side"),
    *("reach", "bearing", "bolt"),
    *("pin", "drive_bore", "shaft_bore", "rings", "back_plate", "module"),
    *("belt_pitch", "belt_width", "flanges", "tensioner", "motor_flange", "couple_discs"),
)
"""The keys of `[build]` and of links that sizing may choose, besides `pins`."""
_MARKS = ["build", "automatic"]


def written_at(document: Document, key: Key) -> Any:
    """None where the key is left to its default."""
    if key[:2] == ("build", "pins"):
        return (document.get(key[:2]) or {}).get(key[2])
    entry = document.get(key[:-1])
    return document.get(key) if isinstance(entry, dict) or key[-1] in entry.model_fields_set else None


def size_keys(document: Document) -> Iterator[Key]:
    """Those that are written. That no discs go against the couple is no size: other masses are there for it."""
    assert document.build is not None
    keys: list[Key] = [("build", name) for name in SIZES]
    keys += [("build", "pins", joint) for joint in document.build.pins or ()]
    keys += [("links", link, name) for link in document.links for name in SIZES if name in StyleEntry.model_fields]
    kept = [("build", "couple_discs")] * (document.build.couple_discs == NO_DISCS)
    return (key for key in keys if written_at(document, key) is not None and key not in kept)


def is_automatic(document: Document, key: Key) -> bool:
    place, start = _mark(key)
    return f"{start}{_text(written_at(document, key))}" in (document.get(place) or ())


def with_automatic(document: Document, sizes: Mapping[Key, Any]) -> Document:
    """Writes sizes with their marks, or takes both away where one is None."""
    changes = {key: size for key, size in sizes.items() if key[:2] != ("build", "pins")}
    if pins := {key[2]: size for key, size in sizes.items() if key not in changes}:
        pins = (document.get(("build", "pins")) or {}) | pins
        changes["build", "pins"] = {joint: size for joint, size in pins.items() if size is not None} or None
    return _marked(document.edited(changes), sizes)


def with_new_sizes(document: Document, sizes: Mapping[Key, Any]) -> Document:
    """As `with_automatic`, but a link that exists stays as it is."""
    changed = with_automatic(document, sizes)
    return with_automatic(changed, own) if (own := own_sizes(document, changed)) else changed


def automatic_keys(document: Document) -> list[Key]:
    """With those of the inputs through which sizes are set."""
    keys = (*size_keys(document), *(("values", name) for name in document.values)) if document.build else ()
    return [key for key in keys if is_automatic(document, key)]


def with_former_sizes(document: Document, before: Document) -> Document:
    """Notes in the last method what the sizes that are now automatic were in the machine that it was given."""
    sizes: list[dict[str, Any]] = [{"key": _MARKS}] * (not before.build or before.build.automatic is None)
    for key in automatic_keys(document) if before.build else ():
        if (key[0] == "build" or key[1] in before.get(key[:1])) and (was := written_at(before, key)) is not None:
            sizes.append({"key": list(key), "was": was})
    return document.edited({("methods", len(document.methods) - 1, "sizes"): sizes})


def with_sizes_put_back(document: Document) -> Document:
    """As they were before the last method. One that has been typed over since stays."""
    if (former := document.methods[-1].sizes) is None or not document.build:
        return document
    now, was = automatic_keys(document), {tuple(each.key): each.was for each in former}
    inputs: dict[Key, Any] = {key: None for key in now if key[0] == "values" and key not in was}
    sizes: dict[Key, Any] = {key: None for key in now if key not in inputs}
    for key, size in was.items():
        there = key[0] == "build" or key[1] in document.get(key[:1])
        if size is not None and there and (key in now or written_at(document, key) is None):
            sizes[key] = size
    document = _marked(with_automatic(document, sizes), inputs)
    if tuple(_MARKS) not in was:
        return document
    return document.edited({tuple(_MARKS): None} | {("links", name, "automatic"): None for name in document.links})


def as_given(document: Document, key: Key) -> Document:
    """For a key that the user has just set. One of `[build]` replaces the automatic ones that depart from it."""
    if not (document.build and document.build.automatic is not None):
        return document
    if key == ("build", "pins"):
        return _marked(document, {(*key, joint): None for joint in document.build.pins or ()})
    if key[0] == "build" and key[1] in BuildEntry.model_fields:
        name = "pins" if key[1] == "pin" else key[1]
        departing = (each for each in size_keys(document) if len(each) == 3 and each[1 + (each[0] == "links")] == name)
        document = with_automatic(document, {each: None for each in departing if is_automatic(document, each)})
    return _marked(document, {key: None}) if key[0] in ("build", "links", "values") else document


def _marked(document: Document, sizes: Mapping[Key, Any]) -> Document:
    marks: dict[Key, list[str]] = {("build", "automatic"): document.get(("build", "automatic")) or []}
    for key, size in sizes.items():
        place, start = _mark(key)
        others = [mark for mark in marks.get(place, document.get(place) or ()) if not mark.startswith(start)]
        marks[place] = sorted(others + [f"{start}{_text(size)}"] * (size is not None))
    return document.edited({place: own if own or place[0] == "build" else None for place, own in marks.items()})


def _mark(key: Key) -> tuple[Key, str]:
    """The list that would have the key's mark, and how that would begin."""
    entry = key[:2] if key[0] == "links" else ("build",)
    return (*entry, "automatic"), ".".join(map(str, key if key[0] == "values" else key[len(entry) :])) + " = "


def _text(size: Any) -> str:
    return str(size).lower() if isinstance(size, bool) else f"{size:g}" if isinstance(size, int | float) else str(size)
