"""Reads a design file, however it was saved, and says on which line a mistake is."""

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

from constructions.errors import DesignError, Key

LARGEST_FILE = 2_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PART = r"""(?:[\w-]+|"[^"]*"|'[^']*')"""
_DOTTED = rf"{_PART}(?:\s*\.\s*{_PART})*"


def content_of(path: Path, limit: int, kind: str) -> bytes:
    try:
        with path.open("rb") as file:
            too_large = path.stat().st_size > limit
            content = b"" if too_large else file.read(limit + 1)  # a pipe has no size to ask for
    except OSError as error:
        raise DesignError(f"Cannot read {path}: {error.strerror or error}.") from None
    if too_large or len(content) > limit:
        raise DesignError(f"{path} is larger than {limit // 10**6} MB, the limit for {kind}.")
    return content


def decoded(content: bytes, name: str) -> tuple[str, bool]:
    """The text with plain line ends, and whether any of it had to be guessed as the Western Windows code page."""
    encoding = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), "utf-8-sig")
    if encoding == "utf-8-sig" and b"\0" in content[:200]:
        encoding = "utf-16-be" if content[:200:2].count(0) > content[1:200:2].count(0) else "utf-16-le"
    try:
        text, guessed = content.decode(encoding), False
    except UnicodeError:
        text, guessed = _with_western_bytes(content) if encoding == "utf-8-sig" else "\0", True
    if "\0" in text:
        raise DesignError(f"{name} is not a text file in an encoding that can be told. Save it as UTF-8.")
    if "\r\r" in text:
        text = re.sub(r"\r+\n?", lambda ends: "\n" if ends[0][-1] == "\n" else ends[0], text)
    return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a"), guessed


def _with_western_bytes(content: bytes) -> str:
    """UTF-8, in which any byte that is not is read in the Western code page. A null if that has no such letter."""
    text = content.decode("utf-8-sig", "surrogateescape")
    try:
        return re.sub("[\udc80-\udcff]+", lambda run: run[0].encode("ascii", "surrogateescape").decode("cp1252"), text)
    except UnicodeError:
        return "\0"


def tables_in(text: str, name: str) -> dict[str, Any]:
    try:
        data = tomllib.loads(text)
    except RecursionError:
        raise DesignError(f"{name} is not a design file: its brackets are nested too deeply.") from None
    except ValueError as error:
        raise DesignError(f"{name} is not valid TOML: {error}.{_hint(text, str(error))}") from None
    if not data:
        raise DesignError(f"{name} is empty. Start from an example: geodesign new EXAMPLE -o FILE.")
    return data


def located(error: DesignError, text: str, name: str) -> DesignError:
    """The same mistake, with its file and line."""
    single = error.key[:2] == ("drive", 0) and isinstance(tomllib.loads(text)["drive"], dict)
    key = ("drive", *error.key[2:]) if single else error.key
    line = _line_of(text, key)
    return DesignError(f"{name}{f', line {line}' if line else ''}: {DesignError(error.message, key)}")


def _hint(text: str, message: str) -> str:
    found = re.search(r"line (\d+)", message)
    line = text.split("\n")[int(found[1]) - 1][:200].strip() if found else ""
    if re.search(r"=\s*-?\d+,\d", line):
        return f" In {line!r}, write decimals with a point."
    if "\xa0" in line:
        return " That line holds a no-break space, as text from a web page can. Type its spaces again."
    if line.startswith("```"):
        return " Remove the lines of backticks."
    if re.search("[“”‘’]", line):
        return f" In {line!r}, use straight quotes."
    return (
        f" Check {line!r}: text and expressions go in quotes, each key stands once, and the file is UTF-8."
        if line
        else ""
    )


def _line_of(text: str, key: Key) -> int | None:
    """The line that spells out the most of `key`."""
    best, found = 0, None
    table: Key = ()
    counts: dict[Key, int] = {}
    for number, line in enumerate(text.split("\n"), 1):
        match = re.match(rf"\s*(\[*)\s*({_DOTTED})\s*[\]=]", line[:300])
        if not match:
            continue
        here: Key = tuple(part.strip("\"'") for part in re.findall(_PART, match[2]))
        if match[1] == "[[":
            counts[here] = counts.get(here, -1) + 1
            here = (*here, counts[here])
        table, here = (here, here) if match[1] else (table, table + here)
        if len(here) > best and key[: len(here)] == here:
            best, found = len(here), number
    return found
