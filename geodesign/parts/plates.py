"""Bars and plates that surround some points."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from geodesign.errors import NoSolution
from geodesign.geometry.figures import Circle
from geodesign.geometry.tolerances import SAME_SIZE
from geodesign.geometry.vectors import Point
from geodesign.parts.catalogue import BOLT, Bolt, Stock
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.outlines.standard import rounded_hull
from geodesign.parts.pieces import Part

WALL = 0.002
"""The least material between two cuts, and the least gap between two moving things."""


def plate_radius(width: float, hole: float) -> float:
    """Half the width of a plate that is to have a hole of that radius. It grows if the wall would be too thin."""
    return max(width / 2, hole + 1.5 * WALL)


def bounding_circle(hole: Contour) -> Circle:
    """Exact for a round hole or a D-shaped one."""
    return max((edge.circle for edge in hole.edges() if edge.bulge), key=lambda circle: circle.radius)


@dataclass(frozen=True)
class Bar:
    """A bar or plate of `width` round its holes. A counterweight lengthens it."""

    holes: tuple[Contour, ...]
    width: float
    stock: Stock
    z: float

    def __post_init__(self) -> None:
        if not self.holes:
            raise NoSolution("a bar needs at least one hole.")
        circles = self.circles()
        needed = 2 * (max(circle.radius for circle in circles) + WALL)
        if self.width < needed * (1 - SAME_SIZE):
            raise NoSolution(f"the bar is too narrow for its holes. Make it at least {needed * 1e3:.4g} mm wide.")
        for a, b in combinations(circles, 2):
            if abs(a.centre - b.centre) < a.radius + b.radius + WALL:
                raise NoSolution(
                    f"two of its holes are only {abs(a.centre - b.centre) * 1e3:.3g} mm apart, and would run into "
                    "each other. Move the pivots apart or use thinner pins."
                )

    @property
    def top(self) -> float:
        return self.z + self.stock.thickness

    def circles(self) -> list[Circle]:
        return [bounding_circle(hole) for hole in self.holes]

    def part(self) -> Part:
        outline = rounded_hull([circle.centre for circle in self.circles()], self.width / 2)
        return Part("bar", outline, self.holes, self.stock, self.z, kind="plate")


def base_plate(holes: Sequence[Contour], margin: float, stock: Stock, bolt: Bolt = BOLT) -> Part:
    """A rectangle that clears `holes` by `margin`, with round corners and a bolt hole in each. Its top is at z = 0."""
    if not holes or margin < 3 * bolt.hole:
        raise NoSolution(f"a base plate needs a hole, and a margin of {3e3 * bolt.hole:.3g} mm or more for its bolts.")
    points: list[Point] = [point for hole in holes for point in hole.flattened(WALL / 4)]
    radius = margin / 2.5
    grow = margin - radius
    left, right = min(p.real for p in points) - grow, max(p.real for p in points) + grow
    bottom, top = min(p.imag for p in points) - grow, max(p.imag for p in points) + grow
    # Whole millimetres between the bolts, so that the frame is easy to drill.
    left, right, bottom, top = (round(side, 3) for side in (left, right, bottom, top))
    corners = [complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)]
    mounting = (Contour.round(corner, bolt.hole / 2) for corner in corners)
    return Part("base plate", rounded_hull(corners, radius), (*holes, *mounting), stock, -stock.thickness, kind="frame")
