"""One entry of the catalogue."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from geodesign.geometry.vectors import Array

Curves = Callable[[], Sequence[Array]]
"""Gives the design's values, with an entry for each position, and then the bare machine's if it has others."""


class Subject(NamedTuple):
    """What quantities belong to."""

    kind: str
    """Such as "Points"."""
    name: str = ""
    objects: tuple[str, ...] = ()
    """Selecting one of these offers them."""


class Plottable(NamedTuple):
    subject: Subject
    label: str
    """Such as "Speed of B". No two of a design have the same."""
    unit: str
    curves: Curves
    """In that unit, and NaN where there is no value."""
    vectors: Curves | None = None
    """For a polar plot: complex, in fixed axes."""
    remark: str = ""
    """What its title adds to the label, such as the point that a moment is taken about."""
    polar_remark: str = ""
    is_place: bool = False
    """Its zero is arbitrary, and need not be in view."""
    span: str = ""
    """What the distance between its extremes is called."""
    unbounded: bool = False
    """It grows without limit towards the positions where it has no value."""

    @property
    def name(self) -> str:
        """Such as speed-of-B. Points' names keep their case, which may be all that tells two apart."""
        name = re.sub(r"\s+", "-", self.label)
        return name[0].lower() + name[1:]

    @property
    def title(self) -> str:
        return f"{self.label} {self.remark}".rstrip() + f", {self.unit}" * bool(self.unit)


def single(compute: Callable[[], Array]) -> Curves:
    return lambda: [compute()]
