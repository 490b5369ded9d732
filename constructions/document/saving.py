"""Writes a document as TOML, changing only what has changed, so that the user's comments and layout stay."""

import json
import tomllib
from typing import Any

from constructions.document.schema import Document
from geodesign.errors import GeoDesignError

_INLINE = ("inputs", "looks")
_LONG_LINE = 100


def document_text(document: Document, source: str) -> str:
    """`source` is the text that it was read from, if any."""
    import tomlkit

    data = {key: value for key, value in document.data().items() if value not in ({}, []) or key == "build"}
    # Merging can fail on an unusual layout. Then the design matters more than its comments.
    for before in dict.fromkeys([source, ""]):
        try:
            file = tomlkit.parse(before)
            wanted = dict(data)
            if len(data.get("drive", ())) == 1 and not isinstance(file.get("drive"), list):
                wanted["drive"] = data["drive"][0]
            _merge(file, wanted, ())
            text = tomlkit.dumps(file)
            if Document.of(tomllib.loads(text.encode().decode())).model_dump() == document.model_dump():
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
        inline = (len(key) == 2 and key[0] in _INLINE) or (key[0], key[-1]) == ("methods", "settings")
        table = tomlkit.inline_table() if inline else tomlkit.table()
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
