"""An answer, and what mends a "no"."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from constructions.design import Design
from constructions.document.schema import Document

State = Literal["yes", "partly", "no", "open"]
"""A question is open until the ones that it rests on have their answers."""


@dataclass(frozen=True)
class Remedy:
    title: str
    command: str = ""
    """What a user would ask for, after the edit if there is one: balance, build, resize, export, or a drawing tool."""
    edit: Callable[[Design], Document] | None = None
    """It may search for a second or two, and raises `GeoDesignError` if it finds nothing."""
    objects: tuple[str, ...] = ()
    """Those to look at, where only the user can say what is meant."""


@dataclass(frozen=True)
class Answer:
    state: State
    headline: str
    detail: str = ""
    remedies: tuple[Remedy, ...] = ()
