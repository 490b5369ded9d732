"""Joins loose lines and arcs, in any order and direction and perhaps drawn twice, into contours."""

import cmath
import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from geodesign.geometry.tolerances import JOIN
from geodesign.geometry.vectors import Point
from geodesign.parts.outlines.contours import Contour, Edge


@dataclass
class Joined:
    contours: list[Contour] = field(default_factory=list)
    open_chains: list[list[Edge]] = field(default_factory=list)
    """Each in order, from one loose end to the other."""
    branchings: list[Point] = field(default_factory=list)
    """Places where lines divide a contour, of which only the outer boundary was taken."""


class _Ends:
    """Gives ends that miss each other by rounding the same number."""

    def __init__(self) -> None:
        self.places: list[Point] = []
        self._cells: dict[tuple[int, int], list[int]] = {}

    def number(self, point: Point) -> int:
        x, y = point.real / (2 * JOIN), point.imag / (2 * JOIN)
        for column in (round(x) - 1, round(x)):
            for row in (round(y) - 1, round(y)):
                for index in self._cells.get((column, row), ()):
                    if abs(self.places[index] - point) <= JOIN:
                        return index
        self._cells.setdefault((math.floor(x), math.floor(y)), []).append(len(self.places))
        self.places.append(point)
        return len(self.places) - 1


Way = tuple[int, int, float]
"""An edge from one numbered end to another, with its bulge."""


def join(edges: Sequence[Edge]) -> Joined:
    ends = _Ends()
    leaving: dict[int, list[Way]] = defaultdict(list)
    for edge in edges:
        a, b = ends.number(edge.start), ends.number(edge.end)
        half_chord = abs(edge.end - edge.start) / 2
        if a != b and not any(
            end == b and abs(bulge - edge.bulge) * half_chord <= JOIN for _, end, bulge in leaving[a]
        ):
            leaving[a].append((a, b, edge.bulge))
            leaving[b].append((b, a, -edge.bulge))
    joined = Joined(open_chains=_prune(leaving, ends.places))
    seen: set[int] = set()
    for start, ways in leaving.items():
        if ways and start not in seen:
            network = _network(leaving, start)
            seen.update(network)
            joined.contours.append(_boundary(leaving, network, ends.places))
            joined.branchings += [ends.places[end] for end in network if len(leaving[end]) > 2][:1]
    return joined


def _prune(leaving: dict[int, list[Way]], places: list[Point]) -> list[list[Edge]]:
    """Takes away every chain that has a loose end."""
    chains = []
    for start in list(leaving):
        chain, here = [], start
        while len(leaving[here]) == 1:
            a, here, bulge = leaving[here].pop()
            leaving[here].remove((here, a, -bulge))
            chain.append(Edge(places[a], places[here], bulge))
        if chain:
            chains.append(chain)
    return chains


def _network(leaving: dict[int, list[Way]], start: int) -> list[int]:
    found, known = [start], {start}
    for end in found:
        for _, other, _ in leaving[end]:
            if other not in known:
                known.add(other)
                found.append(other)
    return found


def _boundary(leaving: dict[int, list[Way]], network: list[int], places: list[Point]) -> Contour:
    """Turning as far right as possible at each end runs round each face; the outer one encloses the most."""

    def heading(way: Way) -> tuple[float, float]:
        chord, lean = places[way[1]] - places[way[0]], 2 * math.atan(way[2])
        return round((cmath.phase(chord) - lean) % math.tau, 6) % round(math.tau, 6), math.sin(lean) / abs(chord)

    for end in network:
        if len(leaving[end]) > 2:
            leaving[end].sort(key=heading)
    unused = dict.fromkeys(way for end in network for way in leaving[end])
    faces = []
    while unused:
        way, face = unused.popitem()[0], []
        while True:
            face.append(way)
            onward = leaving[way[1]]
            way = onward[(onward.index((way[1], way[0], -way[2])) + 1) % len(onward)]
            if unused.pop(way, "used") == "used":
                break
        faces.append(Contour(tuple(places[a] for a, _, _ in face), tuple(bulge for _, _, bulge in face)))
    return max(faces, key=lambda contour: contour.section.mass)
