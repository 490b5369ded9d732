"""Chooses from stock the sizes with which a machine holds, and writes them into its document."""

from constructions.sizing.comparison import (
    SIZED_HEADINGS,
    SIZED_NOTE,
    SizedOutcome,
    failures,
    recommended,
    sized_outcome,
)
from constructions.sizing.requests import Progress, resized, sized, sized_example, weakness

__all__ = [
    "SIZED_HEADINGS",
    "SIZED_NOTE",
    "Progress",
    "SizedOutcome",
    "failures",
    "recommended",
    "resized",
    "sized",
    "sized_example",
    "sized_outcome",
    "weakness",
]
