"""Gives a design a housing from the user's own drawing. The outline is then stored in the design."""

from collections.abc import Sequence

from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.importing import checked_corners, shape_entry
from constructions.editing.tools.drafting import Drafting
from constructions.errors import DesignError
from constructions.notation import named, point_named, rules
from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import GROUND
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.shapes import Shape

_FIT = 1e-4
_CENTRED = (
    "No contour of the drawing goes round the machine's fixed pivots, so the largest is centred on the machine. "
    "Move the point {}, which is the drawing's origin, to where it belongs."
)


def with_housing(design: Design, shapes: Sequence[Shape], origin: Point | None = None) -> tuple[Document, str]:
    """And a warning, if its place is a guess. `origin` is where the drawing's own lies in the design, in metres.

    The wall is the smallest contour round the fixed pivots. What lies inside it is in the way, but for their bores.
    """
    import shapely

    if GROUND not in design.links or not design.links[GROUND].points:
        raise DesignError("A housing goes round a mechanism's fixed pivots, and this design has none. Draw them first.")
    if not (contours := [contour for shape in shapes for contour in (shape.outline, *shape.holes)]):
        raise DesignError("The drawing has no closed contour.")
    areas = sorted(((Shape(each).polygon(_FIT), each) for each in contours), key=lambda pair: pair[0].area)
    drawn = [at for link in design.links.values() for at in link.points.values()]

    def seen(points: Sequence[Point]) -> shapely.MultiPoint:
        return shapely.MultiPoint([((at - (origin or 0j)).real, (at - (origin or 0j)).imag) for at in points])

    pivots, guessed = list(design.links[GROUND].points.values()), False
    walls = [pair for points in (drawn, pivots) for pair in areas if pair[0].contains(seen(points))]
    if not walls and origin is not None:
        raise DesignError("With its origin there, no contour of the drawing goes round the machine's fixed pivots.")
    if not walls:
        walls, guessed = areas[-1:], True
        origin = complex(*seen(drawn).envelope.centroid.coords[0]) - complex(*walls[0][0].envelope.centroid.coords[0])
    (inside, wall), obstacles = walls[0], list[tuple[shapely.Polygon, Contour]]()
    for area, contour in reversed(areas):
        free = not area.intersects(seen(pivots)) and not any(area.intersects(other) for other, _ in obstacles)
        obstacles += [(area, contour)] * (contour is not wall and inside.contains(area) and free)
    draft, origin = Drafting(design, "Draw the housing", []), origin or 0j
    name = draft.fresh("outline")
    draft.change({("shapes", name): shape_entry(design, Shape(wall, tuple(contour for _, contour in obstacles)))})
    at = draft.add("points", draft.fresh("H"), [draft.length(origin.real), draft.length(origin.imag)])
    draft.let("housing", rules.housing(named(name, Shape), point_named(at)), label="housing")
    return checked_corners(draft.design.document), _CENTRED.format(at) * guessed
