"""Setting inputs from text, as the command line and the inspector do."""

import re
from collections.abc import Mapping
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from constructions.document.entries import Entry
from constructions.document.schema import Document
from constructions.editing.automatic import as_given
from constructions.errors import DesignError, Key, suggestion
from constructions.expressions.syntax import parse

INPUT_TABLES = ("poses", "points", "values", "choices")
_BUILD_KEYS = ("couple", "heights")
"""Those of `[build]` that may be named alone, where no input has the name."""
_LITERAL = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")


def number_from(text: str) -> str | float:
    """A plain number as a number, and anything else as the expression that it is."""
    text = text.strip().replace("−", "-")
    if not _LITERAL.fullmatch(text) or len(text) > 40:
        return text
    return int(text) if text.lstrip("+-").isdigit() else float(text)


def input_keys(document: Document) -> dict[str, Key]:
    return {name: (table, name) for table in INPUT_TABLES for name in getattr(document, table)}


def with_inputs(document: Document, settings: Mapping[str, Any]) -> Document:
    """A setting is named by its input, or by a key such as "links.crank.mass". It is text, a number or a list."""
    for name, setting in settings.items():
        key = _key(document, name)
        document = as_given(document.edited({key: _value(document, name, key, setting)}), key)
    return document


def _key(document: Document, name: str) -> Key:
    keys = input_keys(document)
    entries: dict[Key, Entry] = {("drive", index): drive for index, drive in enumerate(document.drive)}
    for table, content in document:
        if isinstance(content, dict) and table not in ("inputs", "looks"):
            entries |= {(table, item): entry for item, entry in content.items() if isinstance(entry, Entry)}
    for (kind, item), entry in entries.items():
        stem = "drive" if item == 0 else f"{kind}.{item + 1 if isinstance(item, int) else item}"
        keys |= {f"{stem}.{field}": (kind, item, field) for field in type(entry).model_fields}
    for table in ("build", "motor", "flywheel", "frame", "friction"):
        if single := getattr(document, table):
            keys |= {f"{table}.{field}": (table, field) for field in type(single).model_fields}
    if name not in keys and name in _BUILD_KEYS and document.build:
        return "build", name
    if name not in keys and (chosen := _chosen_input(document, name)) in keys:
        return keys[chosen]
    if name not in keys:
        listing = f"The inputs are {', '.join(input_keys(document)) or 'none'}."
        if name in document.objects:
            raise DesignError(f"{name} is constructed, not an input. {listing}")
        raise DesignError(f"There is no input named {name!r}.{suggestion(name, keys, listing)}")
    return keys[name]


def _chosen_input(document: Document, name: str) -> str:
    """An object that only passes on one of several inputs, by a choice, stands for the one that is chosen."""
    for _ in document.objects:
        rule = parse(document.objects.get(name, 0))
        if not rule.is_call("choose") or not rule.arguments:
            break
        choice = document.choices.get(rule.arguments[0].text, "").strip().lower()
        options = zip(rule.arguments[1::2], rule.arguments[2::2], strict=False)
        named = {str(option.value).lower(): value.text for option, value in options if value.kind == "name"}
        name = named.get(choice, "")
    return name


def _value(document: Document, name: str, key: Key, setting: Any) -> Any:
    is_input = key[0] in INPUT_TABLES
    if setting is None and is_input:
        raise DesignError(f"{name} needs a value.")
    if not isinstance(setting, str):
        return list(setting) if isinstance(setting, tuple) else setting
    if is_input:
        value = _read(get_args(Document.model_fields[str(key[0])].annotation)[1], setting)
    else:
        value = _read(type(document.get(key[:-1])).model_fields[key[-1]].annotation, setting)
    if key[0] in ("poses", "points") and len(value) != len(document.get(key)):
        form = "x,y,angle" if key[0] == "poses" else "x,y"
        raise DesignError(f"{name} takes {form}, not {setting!r}. With decimal commas, separate by semicolons.")
    return value


def _read(annotation: Any, text: str) -> Any:
    """The text as what the schema wants there: a list, a switch, a word or a number."""
    while get_origin(annotation) in (Annotated, Union, UnionType):
        annotation = get_args(annotation)[0]
    if get_origin(annotation) is list:
        return [_read(get_args(annotation)[0], part) for part in _split(text)]
    if annotation is bool:
        return {"true": True, "yes": True, "false": False, "no": False}.get(text.strip().lower(), text)
    return text.strip() if annotation is str else number_from(text)


def _split(text: str) -> list[str]:
    """At semicolons if there are any, else at the commas that are not inside brackets."""
    text = text.strip()
    if re.fullmatch(r"[(\[][^()\[\]]*[)\]]", text):
        text = text[1:-1]
    separator, depth, parts = ";" if ";" in text else ",", 0, [""]
    for letter in text:
        depth += (letter in "([") - (letter in ")]")
        if letter == separator and not depth:
            parts.append("")
        else:
            parts[-1] += letter
    return parts
