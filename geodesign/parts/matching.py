"""Finds which holes of a drawn part go on which pins of a link."""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.figures import Pose
from geodesign.geometry.tolerances import JOIN
from geodesign.geometry.vectors import Array, Point
from geodesign.parts.outlines.contours import Contour, Edge
from geodesign.parts.shapes import Shape
from geodesign.wording import counted

MOST_HOLES = 200
"""The largest ones: pins do not go through perforations."""


@dataclass(frozen=True)
class Match:
    shape: Shape
    """In the link's frame."""
    holes: tuple[int, ...]
    """The hole that each pin goes through."""
    misses: tuple[float, ...]
    """How far each pin is from the centre of its hole."""


def bore_centre(hole: Contour) -> Point:
    """The centre of the arcs that make up most of it, which a flat or keyway does not move; else its centroid."""
    arcs = [edge for edge in hole.edges() if edge.bulge > 0.01]
    if arcs:
        main = max((arc.circle for arc in arcs), key=lambda circle: circle.radius).centre
        if sum(arc.angle for arc in arcs if abs(arc.circle.centre - main) < JOIN) > 3.5:
            return main
    return hole.section.centre


def flipped(shape: Shape) -> Shape:
    """Turned over, about the x axis."""

    def over(contour: Contour) -> Contour:
        return Contour.of([Edge(start.conjugate(), end.conjugate(), -bulge) for start, end, bulge in contour.edges()])

    return Shape(over(shape.outline), tuple(map(over, shape.holes)))


def match(shape: Shape, pins: Sequence[Point], chosen: Sequence[int] | None = None) -> Match:
    """`pins` are in the link's frame. The first goes in its hole, and the second's hole on the x axis.

    `chosen` names the holes of the first one or two; by default they are those with which all the pins fit best.
    """
    if len(shape.holes) < min(len(pins), 2):
        raise NoSolution(f"This part has {counted(len(shape.holes), 'hole')}: too few for the link's pins.")
    centres = np.array([bore_centre(hole) for hole in shape.holes])
    if chosen is None:
        largest = np.argsort([-round(hole.section.mass, 12) for hole in shape.holes], kind="stable")[:MOST_HOLES]
        chosen = largest[_best_pair(centres[largest], pins) if len(pins) > 1 else [0]].tolist()
    if len(set(chosen)) < len(chosen):
        raise NoSolution("Two pins cannot go through one hole. Choose another for one of them.")
    frame = Pose(complex(centres[chosen[0]]), cmath.phase(centres[chosen[-1]] - centres[chosen[0]]))
    distances = np.abs(np.subtract.outer(np.array(pins), [frame.local(centre) for centre in centres]))
    holes = (*chosen, *distances[len(chosen) :].argmin(axis=1).tolist())
    return Match(shape.seen_from(frame), holes, tuple(float(distances[pin, hole]) for pin, hole in enumerate(holes)))


def _best_pair(centres: Array, pins: Sequence[Point]) -> list[int]:
    spans = centres - centres[:, None]
    errors = np.round(np.abs(np.abs(spans) - abs(pins[1])) / JOIN) * JOIN
    np.fill_diagonal(errors, np.inf)
    pairs = [
        divmod(index, len(centres)) for index in np.argsort(errors, axis=None, kind="stable")[:MOST_HOLES].tolist()
    ]

    def misfit(pair: tuple[int, int]) -> float:
        others = centres[pair[0]] + np.array(pins[2:]) * cmath.rect(1, cmath.phase(spans[pair]))
        return float(errors[pair] + np.abs(np.subtract.outer(others, centres)).min(axis=1).sum())

    return list(min(pairs, key=misfit))
