"""Finds the parts in a drawing."""

import math
import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from geodesign.arguments import is_number
from geodesign.errors import GeoDesignError
from geodesign.exchange.reading import read_lines
from geodesign.geometry.tolerances import SHEET_AREA, SHEET_FIT
from geodesign.geometry.vectors import Point
from geodesign.parts.outlines import joining
from geodesign.parts.outlines.contours import Contour, Edge
from geodesign.parts.outlines.mending import close_gaps, nearest_ends, split_at_overlaps, without_facets
from geodesign.parts.shapes import Shape, distinct, enclosing, shapes_of
from geodesign.wording import counted

_SHEETS = [(297, 210), (420, 297), (594, 420), (841, 594), (1189, 841), (279.4, 215.9), (431.8, 279.4), (558.8, 431.8)]
_MARGINS = [(0, 0), (10, 10), (20, 20), (30, 20), (20, 30), (25, 10), (10, 25), (25.4, 25.4)]
WIDEST_JOIN = 0.01
_MOST_TOLD = 5


@dataclass(frozen=True)
class Gap:
    """Between the loose ends of a contour that does not close, in metres."""

    start: Point
    end: Point

    def __str__(self) -> str:
        return f"a gap of {abs(self.end - self.start) * 1e3:.4g} mm from {_at(self.start)} to {_at(self.end)}"


@dataclass(frozen=True)
class Measured:
    """The parts in a drawing, in metres and in the drawing's own axes."""

    shapes: tuple[Shape, ...]
    """The largest first."""
    gaps: tuple[Gap, ...]
    """In the contours that were left out for being open."""
    warnings: tuple[str, ...]
    """What was left out, assumed or guessed."""
    unclosed: tuple[Contour, ...] = ()
    """The open contours, as they would be with their gaps bridged."""
    joined: int = 0
    """How many gaps were closed."""


class OpenOutline(GeoDesignError):
    """There is no part. What was `found` shows why."""

    def __init__(self, message: str, found: Measured) -> None:
        super().__init__(message)
        self.found = found


def measure(path: str | os.PathLike[str], units: str | None = None, join: float = 0.0) -> Measured:
    """The parts in a DXF file. `units` is "mm", "cm", "m", "in" or "ft", and overrides what the file says.
    Gaps of up to `join` metres are closed.

    Raises `GeoDesignError` if the file cannot be read or holds no closed part.
    """
    if not isinstance(path, str | os.PathLike):
        raise GeoDesignError(f"This takes the path of a DXF file, not {type(path).__name__}.")
    if not (is_number(join) and 0 <= join <= WIDEST_JOIN):
        raise GeoDesignError(
            f"Gaps of 0 to {WIDEST_JOIN * 1e3:g} mm can be joined. Close a wider one in the CAD program."
        )
    lines = read_lines(Path(path), units)
    joined, closed = _joined(lines.edges, join)
    warnings = lines.warnings
    if closed:
        warnings.append(f"Closed {counted(len(closed), 'gap')}, the widest of {max(closed) * 1e3:.3g} mm.")
    unclosed, gaps, strays = _unclosed(joined.open_chains)
    # An outline that does not close still takes part in the sorting, lest its holes pass for parts.
    drawn = distinct([*lines.circles, *joined.contours, *unclosed])
    contours = without_facets(drawn)
    if facets := len(drawn) - len(contours):
        warnings.append(f"Left out: {counted(facets, 'polygon')} with every corner on a curve, taken for its facets.")
    parents = enclosing(contours)
    while len(contours) > 1 and parents.count(-1) == 1 and _is_sheet(contours[0]) and max(parents) > 0:
        warnings.append("Left out: a rectangle of the size of a drawing sheet round everything, taken for its frame.")
        contours, parents = contours[1:], [parent - 1 for parent in parents[1:]]
    open_ones = set(map(id, unclosed))
    shapes = [shape for shape in shapes_of(contours, parents).values() if id(shape.outline) not in open_ones]
    shapes = [
        Shape(shape.outline, tuple(hole for hole in shape.holes if id(hole) not in open_ones)) for shape in shapes
    ]

    told = "; ".join(map(str, gaps[:_MOST_TOLD]))
    if len(gaps) > _MOST_TOLD:
        told += f"; and {len(gaps) - _MOST_TOLD} more"
    if not shapes:
        cause = f"Its outline is open: {told}. {_way_to_close(gaps)}" if gaps else " ".join(warnings)
        found = Measured((), tuple(gaps), (), tuple(unclosed), len(closed))
        raise OpenOutline(f"{os.fspath(path)} holds no closed outline. {cause}".strip(), found)
    if gaps:
        warnings.append(f"Left out, as an open contour: {told}. {_way_to_close(gaps)}")
    if strays:
        warnings.append(f"Left out: {counted(strays, 'loose line')}.")
    if joined.branchings:
        warnings.append(
            f"Lines branch at {_at(joined.branchings[0])}; only the outer boundary of what they join was taken."
        )
    crossed = [shape for shape in shapes if not shape.polygon().is_valid]
    warnings += [
        f"The contours of the part at {_at(s.section.centre)} cross, so its figures are wrong."
        for s in crossed[:_MOST_TOLD]
    ]
    return Measured(
        tuple(sorted(shapes, key=lambda shape: -shape.section.mass)),
        tuple(gaps),
        tuple(warnings),
        tuple(unclosed),
        len(closed),
    )


def _joined(edges: list[Edge], widest: float) -> tuple[joining.Joined, list[float]]:
    """Also the gaps that were closed."""
    joined, closed = joining.join(edges), list[float]()
    if joined.branchings or joined.open_chains:
        joined = joining.join(split_at_overlaps(edges))
    if joined.open_chains and widest:
        mended, closed = close_gaps(joined.open_chains, widest)
        more = joining.join([*mended, *(edge for contour in joined.contours for edge in contour.edges())])
        joined = joining.Joined(more.contours, more.open_chains, joined.branchings or more.branchings)
    return joined, closed


def _way_to_close(gaps: list[Gap]) -> str:
    widest = max(abs(gap.end - gap.start) for gap in gaps)
    if widest > WIDEST_JOIN / 10:
        return "Close that in the CAD program."
    decade = 10.0 ** math.floor(math.log10(widest * 1e3))
    size = next(step * decade for step in (2, 5, 10, 20) if step * decade > 1.01 * widest * 1e3)
    return f"Close that in the CAD program, or join gaps of up to {size:g} mm: --join {size:g}."


def _at(point: Point) -> str:
    return f"({point.real * 1e3:.3f}, {point.imag * 1e3:.3f})"


def _unclosed(chains: list[list[Edge]]) -> tuple[list[Contour], list[Gap], int]:
    """The contours that loose chains would make if their nearest ends met; those gaps; how many chains make none."""
    if not chains:
        return [], [], 0
    ends, partner = nearest_ends(chains)
    lengths = [sum(abs(edge.end - edge.start) for edge in chain) for chain in chains]
    contours: list[Contour] = []
    gaps: list[Gap] = []
    tried, used = set(), 0
    for first in range(len(chains)):
        edges: list[Edge] = []
        own: list[Gap] = []
        end, length = 2 * first, 0.0
        while end // 2 not in tried and partner[partner[end ^ 1]] == end ^ 1:
            tried.add(end // 2)
            chain, length = chains[end // 2], length + lengths[end // 2]
            edges += [edge.reversed() for edge in reversed(chain)] if end % 2 else chain
            end = partner[end ^ 1]
            own.append(Gap(edges[-1].end, complex(ends[end])))
            edges.append(Edge(own[-1].start, own[-1].end, 0.0))
        if own and end == 2 * first and sum(abs(gap.end - gap.start) for gap in own) < length / 2:
            contours.append(Contour.of(edges))
            gaps += own
            used += len(own)
    return contours, gaps, len(chains) - used


def _is_sheet(contour: Contour) -> bool:
    corners = np.array(contour.vertices) * 1e3
    long, short = sorted((np.ptp(corners.real), np.ptp(corners.imag)), reverse=True)
    rectangle = abs(contour.section.mass * 1e6 - long * short) < SHEET_AREA * long * short
    misses = (max(abs(w - a - long), abs(h - b - short)) for w, h in _SHEETS for a, b in _MARGINS)
    return bool(rectangle and min(misses) < SHEET_FIT * 1e3)
