"""An existing link shares `width` and `thickness` with the plate that it gets, until it has keys of its own."""

from typing import Any

from constructions.document.schema import Document
from constructions.errors import Key


def own_sizes(before: Document, after: Document) -> dict[Key, Any]:
    """The keys that keep the existing links as they were, where a change is meant only for the plates that they get."""

    def size(document: Document, link: str, name: str) -> Any:
        own = getattr(document.links[link], name)
        return getattr(document.build, name) if own is None else own

    return {
        ("links", link, f"own_{name}"): size(before, link, name)
        for link in before.links
        for name in ("width", "thickness")
        if str(size(before, link, "shape")).lower() == "existing"
        and size(after, link, f"own_{name}") is None
        and size(after, link, name) != size(before, link, name)
    }
