"""Expressions written as typed Python: `rules.midpoint(A, B).x + mm(5)` is a `Ref`, which a recipe puts in a document.

`rules.pyi` is derived from the rules and the entries. After changing one, run `python -m constructions.notation`.
"""

from constructions.notation import rules
from constructions.notation.forms import choose, equal, explain, listed, locus, otherwise, require, summed, unequal
from constructions.notation.leaves import (
    GROUND_LINK,
    PI,
    as_written,
    deg,
    kg,
    link_named,
    mm,
    named,
    number,
    point_named,
    text,
    with_unit,
)
from constructions.notation.rules import LineLike, NumberLike, PointLike, Ref, TextLike

__all__ = [
    "GROUND_LINK",
    "PI",
    "LineLike",
    "NumberLike",
    "PointLike",
    "Ref",
    "TextLike",
    "as_written",
    "choose",
    "deg",
    "equal",
    "explain",
    "kg",
    "link_named",
    "listed",
    "locus",
    "mm",
    "named",
    "number",
    "otherwise",
    "point_named",
    "require",
    "rules",
    "summed",
    "text",
    "unequal",
    "with_unit",
]
