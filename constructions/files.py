"""Designs from and to their files."""

import os
from pathlib import Path
from typing import Any

from constructions.arguments import as_instance, as_path
from constructions.design import Design, drafted
from constructions.document.atomic import write_files
from constructions.document.reading import LARGEST_FILE, content_of, decoded, located, tables_in
from constructions.document.saving import document_text
from constructions.document.schema import Document
from constructions.errors import DesignError
from geodesign.errors import GeoDesignError


def read_draft(path: Path) -> Design:
    text, guessed = decoded(content_of(path, LARGEST_FILE, "a design file"), str(path))
    caution = (
        f"{path} is not UTF-8, so it was read in the Western Windows code page. "
        "If its letters look wrong, save it as UTF-8."
    )
    return _drafted_from(text, str(path), caution if guessed else "")


def design_from_text(text: str) -> Design:
    return _drafted_from(text, "the design").settled()


def draft_of(data: dict[str, Any], text: str, caution: str = "") -> Design:
    """From a file's tables, and its text for the comments."""
    return drafted(Document.of(data), text, caution)


def _drafted_from(text: str, name: str, caution: str = "") -> Design:
    data = tables_in(text, name)
    try:
        return draft_of(data, text, caution)
    except DesignError as error:
        raise located(error, text, name) from None


def design_text(design: Design) -> str:
    return document_text(design.document, design.source)


def save(design: Design, path: str | os.PathLike[str]) -> str:
    """Writes a design file, with the comments of the one that the design was read from, and returns its text.

    An existing file is replaced. Either the whole new file is there afterwards, or the old one.
    """
    text = design_text(as_instance(design, Design))
    content = text.encode()
    if len(content) > LARGEST_FILE:
        raise GeoDesignError(
            f"At over {LARGEST_FILE // 10**6} MB the design could not be opened again. Delete some of it."
        )
    write_files({as_path(path): content})
    return text


def text_on_disk(path: Path) -> str | None:
    """To tell whether a design's file has changed. None if it is gone, or is no longer text."""
    try:
        return decoded(content_of(path, LARGEST_FILE, "a design file"), str(path))[0] if path.is_file() else None
    except (GeoDesignError, OSError):
        return None
