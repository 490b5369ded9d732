"""Lays shapes out on sheets, by their smallest rectangles."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.figures import Pose
from geodesign.geometry.tolerances import FLAT
from geodesign.geometry.vectors import Point, as_xy
from geodesign.parts.shapes import Shape

SPACING = 0.004
"""Between two parts, and from a part to the sheet's edge."""
SHEETS = ((0.6, 0.4), (1.0, 0.5), (1.25, 1.0), (2.0, 1.0), (3.0, 1.5))
_LETTER_WIDTH = 0.95
"""Of its height: generous, since each program has its own font."""


class Label(NamedTuple):
    text: str
    at: Point
    """The left end of its baseline."""
    height: float
    upright: bool
    """Whether it reads from the bottom up."""


@dataclass(frozen=True)
class Placed:
    name: str
    shape: Shape

    def label(self) -> Label | None:
        """The largest that fits on solid material."""
        import shapely

        polygon = self.shape.polygon(10 * FLAT)
        left, bottom, right, top = polygon.bounds
        middle = complex(left + right, bottom + top) / 2
        grid = np.add.outer(np.linspace(left, right, 41), 1j * np.linspace(bottom, top, 41)).ravel()
        grid = grid[np.argsort(np.abs(grid - middle), kind="stable")]
        for height in (0.005, 0.0035, 0.0025, 0.0018):
            for upright in (False, True):
                way = 1j if upright else 1
                size = complex(_LETTER_WIDTH * len(self.name), 1) * height
                half = (size / 2 + complex(1, 1) * height / 2) * way
                boxes = shapely.box(
                    grid.real - half.real, grid.imag - half.imag, grid.real + half.real, grid.imag + half.imag
                )
                if len(fits := np.flatnonzero(shapely.contains(polygon, boxes))):
                    return Label(self.name, complex(grid[fits[0]]) - size / 2 * way, height, upright)
        return None


class _Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def covers(self, other: "_Box") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.bottom <= other.bottom and other.top <= self.top


def lying(shape: Shape) -> tuple[Shape, float, float]:
    """The shape with its smallest rectangle lying at the origin, and that rectangle's length and width."""
    from shapely import MultiPoint, get_coordinates

    corners = np.array(shape.outline.flattened(FLAT))
    box = get_coordinates(MultiPoint(as_xy(corners)).oriented_envelope) @ [1, 1j]
    angle = 0.0 if shape.outline.circle else cmath.phase(max(box[1] - box[0], box[2] - box[1], key=abs))
    angle = (angle + math.pi / 2) % math.pi - math.pi / 2
    seen = corners * cmath.rect(1, -angle)
    origin = complex(seen.real.min() - FLAT, seen.imag.min() - FLAT) * cmath.rect(1, angle)
    return (
        shape.seen_from(Pose(origin, angle)),
        float(np.ptp(seen.real)) + 2 * FLAT,
        float(np.ptp(seen.imag)) + 2 * FLAT,
    )


def sheet_for(shapes: Sequence[Shape]) -> tuple[float, float]:
    """The smallest usual sheet that each of the shapes fits on."""
    sizes = [lying(shape)[1:] for shape in shapes]
    length, width = (max(size[axis] for size in sizes) + 2 * SPACING for axis in (0, 1))
    fitting = (sheet for sheet in SHEETS if sheet[0] >= length and sheet[1] >= width)
    return next(fitting, (math.ceil(length * 10) / 10, math.ceil(width * 10) / 10))


def nest(parts: Sequence[Placed], width: float, height: float) -> list[list[Placed]]:
    """Largest first, each as low and then as far left as it can go: the method of maximal rectangles."""
    sheets: list[tuple[list[Placed], list[_Box]]] = []
    laid = [(part.name, *lying(part.shape)) for part in parts]
    for name, shape, length, breadth in sorted(laid, key=lambda each: -each[2] * each[3]):
        for placed, free in (*sheets, ([], [_Box(SPACING, SPACING, width, height)])):
            if place := _lowest_place(free, length + SPACING, breadth + SPACING):
                turned, used = place
                corner = complex(used.left, used.bottom)
                frame = Pose(1j * (corner + breadth), -math.pi / 2) if turned else Pose(-corner, 0.0)
                sheets += [] if placed else [(placed, free)]
                placed.append(Placed(name, shape.seen_from(frame)))
                free[:] = _without(free, used)
                break
        else:
            raise GeoDesignError(
                f"{name} needs a sheet of {math.ceil((length + 2 * SPACING) * 1e3)} × "
                f"{math.ceil((breadth + 2 * SPACING) * 1e3)} mm or more. Choose a larger one."
            )
    return [placed for placed, _ in sheets]


def _lowest_place(free: list[_Box], length: float, breadth: float) -> tuple[bool, _Box] | None:
    """Whether a rectangle is turned upright there, and what it takes up."""
    options = [
        (turned, _Box(box.left, box.bottom, box.left + across, box.bottom + up))
        for box in free
        for turned, across, up in ((False, length, breadth), (True, breadth, length))
        if box.left + across <= box.right and box.bottom + up <= box.top
    ]
    return min(options, key=lambda option: (option[1].top, option[1].left, option), default=None)


def _without(free: list[_Box], used: _Box) -> list[_Box]:
    boxes = set()
    for box in free:
        if used.left >= box.right or used.right <= box.left or used.bottom >= box.top or used.top <= box.bottom:
            boxes.add(box)
        else:
            sides = {"right": used.left, "left": used.right, "top": used.bottom, "bottom": used.top}
            boxes |= {box._replace(**{side: value}) for side, value in sides.items()}
    solid = [box for box in boxes if box.left < box.right and box.bottom < box.top]
    return [box for box in solid if not any(box != other and other.covers(box) for other in solid)]
