"""Gives a link a part from the user's own drawing. The outline is then stored in the design."""

from typing import Any

from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.holds import tidy
from constructions.editing.tools.drafting import Drafting
from constructions.errors import DesignError, Key
from constructions.expressions.units import LENGTH
from constructions.notation import mm, named, point_named, rules, with_unit
from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import frame_of
from geodesign.parts.catalogue import DENSITIES, Stock
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.shapes import Shape

MOST_CORNERS = 20_000
"""Of all shapes, so that the design stays within the limit of its file."""


def pins_of(design: Design, link: str) -> dict[str, Point]:
    """In the link's frame."""
    points = design.links[link].points
    frame = frame_of(list(points.values()))
    return {name: frame.local(point) for name, point in points.items()}


def shape_entry(design: Design, shape: Shape) -> dict[str, Any]:
    unit = design.units.factor(LENGTH)

    def rows(contour: Contour) -> list[list[float]]:
        return [
            [tidy(round(edge.start.real, 10) / unit), tidy(round(edge.start.imag, 10) / unit), tidy(edge.bulge)]
            for edge in contour.edges()
        ]

    return {"outline": rows(shape.outline), "holes": [rows(hole) for hole in shape.holes]}


def with_shape(design: Design, link: str, shape: Shape, stock: Stock, replacing: bool) -> Document:
    """`shape` is in the link's frame. If `replacing`, it takes the place of the link's parts and its typed mass."""
    name, entry = Drafting(design, "", []).fresh("shape"), design.document.links[link]
    first, *others = map(point_named, design.links[link].points)
    frame = rules.pose(first, others[0]) if others else rules.pose(first.x, first.y, 0)
    thickness = mm(tidy(stock.thickness * 1e3))
    if DENSITIES.get(stock.material) == stock.density:
        sheet = rules.stock(stock.material, thickness)
    else:
        sheet = rules.stock(stock.material, thickness, with_unit(tidy(stock.density), "kg/m³"))
    part = rules.part(name, named(name, Shape), frame, sheet)
    changes: dict[Key, Any] = {
        ("shapes", name): shape_entry(design, shape),
        ("links", link, "parts"): [*([] if replacing else entry.parts), part.source],
    }
    if replacing:
        changes |= {("links", link, field): None for field in ("mass", "centre", "inertia")}
        users = design.graph.children
        changes |= {("shapes", old): None for old in design.document.shapes if users[old] == [link]}
    return checked_corners(design.document.edited(changes))


def checked_corners(document: Document) -> Document:
    corners = sum(len(contour) for each in document.shapes.values() for contour in (each.outline, *each.holes))
    if corners > MOST_CORNERS:
        raise DesignError(
            f"With this part the design would hold {corners:,} lines and arcs; the limit is {MOST_CORNERS:,}."
        )
    return document
