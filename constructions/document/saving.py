"""Writes a design as TOML, changing only what has changed, so that the user's comments and layout stay."""

import json
import os
import tomllib
from pathlib import Path
from typing import Any

from constructions.arguments import as_instance, as_path
from constructions.design import Design
from constructions.document.atomic import write_files
from constructions.document.reading import LARGEST_FILE, content_of, decoded
from constructions.document.schema import Document
from geodesign.errors import GeoDesignError

_INLINE = ("inputs", "looks")
_LONG_LINE = 100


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


def design_text(design: Design) -> str:
    import tomlkit

    data = {key: value for key, value in design.document.data().items() if value not in ({}, []) or key == "build"}
    # Merging can fail on an unusual layout. Then the design matters more than its comments.
    for source in dict.fromkeys([design.source, ""]):
        try:
            file = tomlkit.parse(source)
            wanted = dict(data)
            if len(data.get("drive", ())) == 1 and not isinstance(file.get("drive"), list):
                wanted["drive"] = data["drive"][0]
            _merge(file, wanted, ())
            text = tomlkit.dumps(file)
            if Document.of(tomllib.loads(text.encode().decode())).model_dump() == design.document.model_dump():
                return text
        except (ValueError, GeoDesignError, tomlkit.exceptions.TOMLKitError):
            continue
    raise GeoDesignError("The design holds text that cannot be written as TOML. Retype its titles and names.")


def _merge(old: Any, new: Any, key: tuple[str, ...]) -> None:
    if isinstance(new, list):
        del old[len(new) :]
    else:
        for name in [name for name in old if name not in new and (old[name] not in ({}, []) or name == "build")]:
            del old[name]
    for name, value in enumerate(new) if isinstance(new, list) else new.items():
        inner = (*key, str(name))
        if isinstance(new, list) and name == len(old):
            old.append(_item(value, inner))
        elif isinstance(new, dict) and name not in old:
            old[name] = _item(value, inner)
        elif isinstance(value, dict | list) and isinstance(old[name], type(value)):
            _merge(old[name], value, inner)
        elif old[name] != value:
            old[name] = _item(value, inner)


def _item(value: Any, key: tuple[str, ...]) -> Any:
    import tomlkit

    if isinstance(value, dict):
        table = tomlkit.inline_table() if len(key) == 2 and key[0] in _INLINE else tomlkit.table()
        for name, inner in value.items():
            table[name] = _item(inner, (*key, name))
        return table
    if isinstance(value, list) and value and isinstance(value[0], list) and len(str(value)) > _LONG_LINE:
        # A row to a line. Parsing that is far quicker than building it item by item.
        rows = ",\n".join(f"    {json.dumps(row, ensure_ascii=False)}" for row in value)
        return tomlkit.value(f"[\n{rows},\n]")
    if key[-1] == "changes" and key[0] == "methods":
        lines = tomlkit.array()
        lines.extend(value)
        return lines.multiline(True)
    if isinstance(value, list) and value and key == ("methods",):
        tables = tomlkit.aot()
        tables.extend(_item(entry, (*key, str(index))) for index, entry in enumerate(value))
        return tables
    return tomlkit.item(value)
