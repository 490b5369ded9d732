"""Mends what people really draw: edges that lie on each other, gaps, and a curve that is there again as facets."""

import cmath
import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from geodesign.geometry.tolerances import FLAT, JOIN
from geodesign.geometry.vectors import Array, Point, as_xy
from geodesign.parts.outlines.contours import Contour, Edge

_FEWEST_FACETS = 8
_FACETED_AREA = 0.89
"""Of a circle's, that so few facets enclose."""


def split_at_overlaps(edges: Sequence[Edge]) -> list[Edge]:
    """Each edge cut where another that runs along it ends, so that what is drawn twice is the same piece twice."""
    import shapely

    ends = np.array([edge[:2] for edge in edges], complex).reshape(-1, 2)
    bulges = np.array([edge.bulge for edge in edges])
    chords = np.abs(ends[:, 1] - ends[:, 0])
    margins = 2 * JOIN + chords * np.abs(bulges) / 2 * np.maximum(1, np.abs(bulges))
    lines = shapely.linestrings(as_xy(ends))
    tree = shapely.STRtree(np.asarray(shapely.points(as_xy(ends.ravel()))))
    whole, found = tree.query(lines, predicate="dwithin", distance=margins)
    inner = np.abs(ends[whole] - ends.ravel()[found, None]).min(axis=1, initial=np.inf) > JOIN
    cuts: dict[int, dict[float, Point]] = defaultdict(dict)
    for index, end in zip(whole[inner].tolist(), found[inner].tolist(), strict=True):
        edge, other, point = edges[index], edges[end // 2], complex(ends.flat[end])
        share, off = _place_on(edge, point)
        if (
            0 < share < 1
            and off <= JOIN
            and all(_place_on(edge, p)[1] <= 2 * JOIN for p in (*other[:2], _middle(other)))
        ):
            cuts[index][round(share, 9)] = point
    pieces = []
    for index, edge in enumerate(edges):
        stations = [(0.0, edge.start), *sorted(cuts.get(index, {}).items()), (1.0, edge.end)]
        pieces += [Edge(a, b, math.tan(edge.angle * (to - since) / 4)) for (since, a), (to, b) in pairwise(stations)]
    return pieces


def _middle(edge: Edge) -> Point:
    return (edge.start + edge.end) / 2 - 0.5j * edge.bulge * (edge.end - edge.start)


def _place_on(edge: Edge, point: Point) -> tuple[float, float]:
    """The share of the edge at which the point is, and how far it is from the edge's whole line or circle."""
    chord = edge.end - edge.start
    if abs(edge.bulge * chord) < JOIN / 10:
        along = (point - edge.start) / chord if chord else 0j
        return along.real, abs(along.imag * chord)
    centre, radius = edge.circle.centre, edge.circle.radius
    turn = cmath.phase((point - centre) / (edge.start - centre)) * math.copysign(1, edge.bulge)
    return turn % math.tau / abs(edge.angle), abs(abs(point - centre) - radius)


def nearest_ends(chains: Sequence[Sequence[Edge]]) -> tuple[Array, list[int]]:
    """The start and the end of each chain in turn, and for each of those the nearest other."""
    from scipy.spatial import KDTree

    ends = np.array([[chain[0].start, chain[-1].end] for chain in chains]).ravel()
    nearest = KDTree(xy := as_xy(ends)).query(xy, k=2)[1]
    return ends, np.where(nearest[:, 0] == np.arange(len(ends)), nearest[:, 1], nearest[:, 0]).tolist()


def close_gaps(chains: Sequence[Sequence[Edge]], widest: float) -> tuple[list[Edge], list[float]]:
    """The chains' edges, with loose ends that are each other's nearest brought together midway. Also those gaps."""
    ends, partner = nearest_ends(chains)
    edges, gaps = [], []
    for index, given in enumerate(chains):
        chain = list(given)
        for end in (2 * index, 2 * index + 1):
            gap = abs(ends[end] - ends[partner[end]])
            lone = partner[end] == end ^ 1 and len(given) == 1 and not given[0].bulge
            if partner[partner[end]] == end and gap <= widest and not lone:
                meeting = complex(ends[end] + ends[partner[end]]) / 2
                while len(chain) > 1 and abs(chain[0].end - meeting) < gap:  # it would double back
                    del chain[0]
                chain[0] = chain[0]._replace(start=meeting)
                gaps += [float(gap)] * (end < partner[end])
            chain = [edge.reversed() for edge in reversed(chain)]
        edges += chain
    return edges, gaps


def without_facets(contours: Sequence[Contour]) -> list[Contour]:
    """Without each polygon whose corners all lie on a truer contour of nearly its size and place."""
    polygons = [each for each in contours if len(each.vertices) >= _FEWEST_FACETS and not any(each.bulges)]
    if not polygons or len(contours) < 2:
        return list(contours)
    import shapely
    from scipy.spatial import KDTree

    tree, gone = KDTree(as_xy(np.array([each.section.centre for each in contours]))), set[int]()
    for polygon in polygons:
        area, centre, _ = polygon.section
        for other in map(contours.__getitem__, tree.query_ball_point([centre.real, centre.imag], area**0.5 / 20)):
            truer = any(other.bulges) or len(other.vertices) > len(polygon.vertices)
            if truer and _FACETED_AREA < area / other.section.mass < 1 / _FACETED_AREA:
                rim = shapely.linearrings(as_xy(np.array(other.flattened(min(FLAT, JOIN)))))
                shapely.prepare(rim)
                if np.all(shapely.dwithin(rim, shapely.points(as_xy(np.array(polygon.vertices))), 3 * JOIN)):
                    gone.add(id(polygon))
    return [each for each in contours if id(each) not in gone]
