"""Colours. Nothing is told by colour alone: what is new is also heavier, and what is wrong also says so."""

from dataclasses import dataclass
from functools import lru_cache

from PySide6.QtGui import QColor


@dataclass(frozen=True)
class Theme:
    dark: bool
    paper: str
    panel: str
    border: str
    grid: str
    ink: str
    soft: str
    """Text that matters less."""
    quiet: str
    new: str
    """The current step's objects."""
    result: str
    handle: str
    good: str
    bad: str
    links: tuple[str, ...]
    metal: str

    def link(self, index: int) -> str:
        return self.links[index % len(self.links)]


LIGHT = Theme(
    dark=False,
    paper="#fdfdfb",
    panel="#f3f4f6",
    border="#d3d7de",
    grid="#e9ebee",
    ink="#1f2733",
    soft="#5d6775",
    quiet="#8791a0",
    new="#d2500a",
    result="#24476b",
    handle="#1668d9",
    good="#177a45",
    bad="#bb2030",
    links=("#3f83c9", "#2ba08a", "#c48a1d", "#8f6bc2", "#c9607e", "#6f9632"),
    metal="#66707d",
)
DARK = Theme(
    dark=True,
    paper="#191c21",
    panel="#23272e",
    border="#3b424d",
    grid="#262a31",
    ink="#e4e8ee",
    soft="#a6aeba",
    quiet="#87909e",
    new="#ff9a4d",
    result="#a9c9ea",
    handle="#5aa5ff",
    good="#5fd394",
    bad="#ff8089",
    links=("#5b9fe3", "#3dbfa6", "#dba63c", "#ab8add", "#e07f9b", "#8fb84e"),
    metal="#97a1ae",
)


def faded(colour: str, opacity: float) -> str:
    return f"#{round(255 * opacity):02x}{colour[-6:]}"


@lru_cache(maxsize=256)
def mixed(colour: str, other: str, share: float) -> str:
    """`share` of the first colour, and the rest of the other."""
    pairs = zip(bytes.fromhex(colour[-6:]), bytes.fromhex(other[-6:]), strict=True)
    return "#" + bytes(round(share * a + (1 - share) * b) for a, b in pairs).hex()


@lru_cache(maxsize=256)
def colour_named(colour: str) -> QColor:
    return QColor(colour)
