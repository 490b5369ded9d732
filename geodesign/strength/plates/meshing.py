"""Fills a shape with quadratic triangles whose sides follow its arcs."""

import cmath
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import JOIN, NO_BULGE
from geodesign.geometry.vectors import Array, cross
from geodesign.parts.outlines.contours import Contour, Edge
from geodesign.parts.shapes import Shape

MOST_VERTICES = 12_000
_ARC, _SAGITTA = math.radians(15), 1e-4
"""The most that one side of a triangle turns, and that it leaves its chord by."""
_FILLET = 0.003
"""An edge that is shorter than this is divided finely in any mesh."""
_SHARP = math.radians(12)
"""An inner corner that turns by less is taken for a part of a curve."""
_LEAST_ANGLE = math.radians(27)
_LINING = 0.5
"""The depth of the triangles on a hollow edge, over their width."""
_FAILS = "its outline could not be meshed"


@dataclass(frozen=True, eq=False)
class Triangles:
    """The nodes are the vertices, and then the middles of the sides."""

    mesh: Any
    """scikit-fem's."""
    nodes: Array
    contour: Array
    """For each node: 0 on the outline, 1 on the first hole and so on, and −1 inside."""
    inward: Array
    """For each node of an edge: its share of the edge's length, as a vector that points into the material."""

    @property
    def vertices(self) -> Array:
        return self.nodes[: self.mesh.nvertices]

    @property
    def corners(self) -> Array:
        """Three vertices in each row."""
        return np.asarray(self.mesh.t.T)


def meshed(shape: Shape, corner_radius: float, coarseness: float = 1.0) -> Triangles:
    """Raises `NoSolution`. A sharp inner corner has no finite stress, so it gets `corner_radius`."""
    import shapely
    from skfem import MeshTri1, MeshTri2

    polygon = shape.polygon()
    if not (polygon.is_valid and polygon.area > 0):
        raise NoSolution("its contours cross")
    size = max(0.8 * polygon.area / polygon.length, math.sqrt(polygon.area) / 40, polygon.exterior.length / 400)
    size *= math.sqrt(coarseness)
    rings = [
        [
            piece
            for edge in _rounded(_edges(contour, index > 0), corner_radius)
            for piece in _divided(edge, size, coarseness)
        ]
        for index, contour in enumerate((shape.outline, *shape.holes))
    ]
    vertices, corners = _triangulated(rings, size)
    flat = MeshTri1(np.array([vertices.real, vertices.imag]), np.ascontiguousarray(corners.T))
    nodes = np.concatenate([vertices, vertices[flat.facets].mean(axis=0)])
    sides = flat.boundary_facets()
    start, end, middle = flat.facets[0, sides], flat.facets[1, sides], len(vertices) + sides
    backwards = (
        cross(nodes[end] - nodes[start], vertices[flat.t[:, flat.f2t[0, sides]]].mean(axis=0) - nodes[start]) < 0
    )
    start, end = np.where(backwards, end, start), np.where(backwards, start, end)

    edges = [edge for ring in rings for edge in ring]
    lines = shapely.linestrings([[(e.start.real, e.start.imag), (e.end.real, e.end.imag)] for e in edges])
    nearest = shapely.STRtree(np.asarray(lines)).nearest(shapely.points(nodes[middle].real, nodes[middle].imag))
    centres, radii = (np.array(each)[nearest] for each in zip(*map(_circle, edges), strict=True))
    owners = np.repeat(np.arange(len(rings)), [len(ring) for ring in rings])[nearest]
    contour, curved = np.full(len(nodes), -1), radii > 0
    for each in (start, end, middle):
        spokes = nodes[each[curved]] - centres[curved]
        nodes[each[curved]] = centres[curved] + spokes / np.abs(spokes) * radii[curved]
        contour[each] = owners
    if coarseness > 1 and _is_folded(nodes[flat.t], nodes[len(vertices) + flat.t2f]):
        return meshed(shape, corner_radius)

    inward, a, m, b = np.zeros(len(nodes), dtype=complex), nodes[start], nodes[middle], nodes[end]
    for each, tangent in ((start, 4 * m - 3 * a - b), (middle, 4 * (b - a)), (end, a + 3 * b - 4 * m)):
        np.add.at(inward, each, 1j * tangent / 6)  # Simpson's rule
    return Triangles(MeshTri2(np.array([nodes.real, nodes.imag]), flat.t), nodes, contour, inward)


def _is_folded(corners: Array, middles: Array) -> bool:
    """Whether a curved side crosses its neighbour, which gives any stress at all. Each triangle is a column."""
    ahead, behind = np.roll(corners, -1, axis=0), np.roll(corners, 1, axis=0)
    tangents = 4 * middles - 3 * corners - ahead, 4 * np.roll(middles, 1, axis=0) - 3 * corners - behind
    return bool((cross(*tangents) * cross(ahead - corners, behind - corners) <= 0).any())


def _circle(edge: Edge) -> tuple[complex, float]:
    return (edge.circle.centre, edge.circle.radius) if abs(edge.bulge) > NO_BULGE else (0j, 0.0)


def _edges(contour: Contour, hole: bool) -> list[Edge]:
    """With the material on their left. A circle is divided alike however it is turned."""
    contour = Contour.round(circle.centre, circle.radius) if (circle := contour.circle) else contour
    edges = [edge for edge in contour.edges() if abs(edge.end - edge.start) > JOIN]
    return [edge.reversed() for edge in reversed(edges)] if hole else edges


def _between(edge: Edge, first: float, last: float) -> Edge:
    """The piece between two shares of its length."""

    def at(share: float) -> complex:
        if abs(edge.bulge) <= NO_BULGE:
            return edge.start + share * (edge.end - edge.start)
        return edge.circle.centre + (edge.start - edge.circle.centre) * cmath.exp(1j * share * edge.angle)

    return Edge(at(first), at(last), math.tan(edge.angle * (last - first) / 4))


def _length(edge: Edge) -> float:
    return abs(edge.angle) * _circle(edge)[1] or abs(edge.end - edge.start)


def _rounded(edges: list[Edge], radius: float) -> list[Edge]:
    """Each inner corner is filled with an arc: a smaller one where its edges are too short."""
    backs = []
    for before, after in zip([edges[-1], *edges[:-1]], edges, strict=True):
        turn = -cmath.phase(after.leaving / before.arriving)
        backs.append(min(radius * math.tan(turn / 2), 0.4 * min(_length(before), _length(after))) * (turn > _SHARP))
    ends = [*backs[1:], backs[0]]
    kept = [_between(e, a / _length(e), 1 - b / _length(e)) for e, a, b in zip(edges, backs, ends, strict=True)]
    found = []
    for edge, following, back in zip(kept, [*kept[1:], kept[0]], ends, strict=True):
        bulge = math.tan(cmath.phase(following.leaving / edge.arriving) / 4)
        found += [edge, Edge(edge.end, following.start, bulge)] if back else [edge]
    return found


def _divided(edge: Edge, size: float, coarseness: float) -> list[Edge]:
    coarseness = coarseness if _length(edge) > _FILLET else 1.0
    turn = abs(edge.angle) / coarseness
    pieces = max(_length(edge) / size, turn / _ARC, math.sqrt(turn * _length(edge) / (8 * _SAGITTA * coarseness)))
    count = min(math.ceil(round(pieces, 6)) or 1, MOST_VERTICES)
    return [_between(edge, index / count, (index + 1) / count) for index in range(count)]


def _lining(rings: list[list[Edge]]) -> Array:
    """Points just inside each hollow edge, where the stress falls off fastest, unless another edge is as near."""
    import shapely

    hollow = np.array([edge[:2] for ring in rings for edge in ring if edge.angle < -_ARC / 4]).reshape(-1, 2)
    depths = 1j * _LINING * (hollow[:, 1] - hollow[:, 0])
    points = hollow.mean(axis=1) + depths
    lines = shapely.MultiLineString([[(e.start.real, e.start.imag) for e in (*ring, ring[0])] for ring in rings])
    clear = shapely.distance(lines, shapely.points((points + depths).real, (points + depths).imag))
    return np.asarray(points[clear > 1.9 * np.abs(depths)], dtype=complex)


def _triangulated(rings: list[list[Edge]], size: float) -> tuple[Array, Array]:
    import pythoncdt as cdt

    points = np.array([edge.start for ring in rings for edge in ring])
    if len(points) > MOST_VERTICES / 3:
        raise NoSolution("its outline has too many corners to be meshed")
    ends = np.cumsum([len(ring) for ring in rings])
    following = np.arange(1, len(points) + 1)
    following[ends - 1] = [0, *ends[:-1]]
    work = cdt.Triangulation(cdt.VertexInsertionOrder.AUTO, cdt.IntersectingConstraintEdges.NOT_ALLOWED, 0.0)
    try:
        work.insert_vertices(np.round((points / size).view(float).reshape(-1, 2), 8))
        work.insert_edges(np.column_stack([np.arange(len(points)), following]).astype(np.uintc))  # type: ignore[call-overload]
        work.insert_vertices(np.round((_lining(rings) / size).view(float).reshape(-1, 2), 8))  # type: ignore[call-overload]
        outside = work.collect_outer_triangles_and_holes()
        for criterion, limit in (("LARGEST_AREA", 0.5), ("SMALLEST_ANGLE", _LEAST_ANGLE)):
            work.refine_triangles(MOST_VERTICES, getattr(cdt.RefinementCriterion, criterion), limit, outside, 1e-3)
        work.erase_outer_triangles_and_holes()
    except (RuntimeError, ValueError):
        raise NoSolution(_FAILS) from None
    found, corners = work.vertices_array(), work.triangles_array()["vertices"]
    used, corners = np.unique(corners, return_inverse=True)
    if not 0 < len(used) <= MOST_VERTICES:
        raise NoSolution(_FAILS)
    return ((found["x"] + 1j * found["y"]) * size)[used], corners.reshape(-1, 3)
