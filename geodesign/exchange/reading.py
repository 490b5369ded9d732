"""Reads the lines of a DXF file that can be part of an outline, blocks being exploded."""

import cmath
import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from geodesign.errors import GeoDesignError, NoSolution
from geodesign.exchange.opening import count_entities, open_drawing, stated_unit
from geodesign.exchange.splines import spline_points
from geodesign.exchange.visibility import Pen, Visibility
from geodesign.geometry.curves import Trochoid
from geodesign.geometry.tolerances import ARC_FIT, IN_PLANE, JOIN, NO_SPAN, SAME_SIZE, WHOLE_TURN
from geodesign.geometry.vectors import FARTHEST, Point
from geodesign.parts.outlines.arcs import tangent_arcs
from geodesign.parts.outlines.contours import Contour, Edge
from geodesign.wording import counted

MOST_ENTITIES = 200_000
MOST_EDGES = 1_000_000
DEEPEST_BLOCK = 50
UNITS = {"mm": 1e-3, "cm": 1e-2, "m": 1.0, "in": 0.0254, "ft": 0.3048}
_OUTLINES = {"LINE", "ARC", "CIRCLE", "LWPOLYLINE", "POLYLINE", "ELLIPSE", "SPLINE"}
_UNREADABLE = {"REGION", "3DSOLID", "BODY", "MESH", "3DFACE", "SURFACE", "ACAD_PROXY_ENTITY"}
_EXACT_UP_TO = 2.0
"""Metres. A larger curve is followed more coarsely in proportion, or it would take minutes."""
_SMALLEST, _LARGEST, _LARGEST_IN_MM = 3e-3, 2.0, 20.0
"""Metres. A drawing of another size is likelier to be in another unit than it says."""
_TOO_FAR = "has coordinates that are no numbers, or beyond 1,000 km. Check its units."


@dataclass
class Lines:
    """In metres."""

    edges: list[Edge] = field(default_factory=list)
    circles: list[Contour] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    points: list[Point] = field(default_factory=list)
    """No part of an outline, but they can mark a path."""


class _Map(NamedTuple):
    """The affine map z → turn·z + mirror·conj(z) + shift."""

    turn: complex = 1
    mirror: complex = 0
    shift: complex = 0

    def __call__(self, point: Point) -> Point:
        return self.turn * point + self.mirror * point.conjugate() + self.shift

    def after(self, inner: "_Map") -> "_Map":
        turn = self.turn * inner.turn + self.mirror * inner.mirror.conjugate()
        return _Map(turn, self.turn * inner.mirror + self.mirror * inner.turn.conjugate(), self(inner.shift))

    @property
    def scale(self) -> float:
        return abs(self.turn) + abs(self.mirror)

    @property
    def keeps_circles(self) -> bool:
        return min(abs(self.turn), abs(self.mirror)) <= SAME_SIZE * self.scale


def read_lines(path: Path, units: str | None = None) -> Lines:
    """`units` overrides what the file says."""
    if units is not None and str(units).lower() not in UNITS:
        raise GeoDesignError(f"There is no unit {units!r}. Choose from {', '.join(UNITS)}.")
    too_many = f"{path} has more than {MOST_ENTITIES:,} entities with its blocks exploded. Save the part alone."
    if count_entities(path) > MOST_ENTITIES:
        raise GeoDesignError(too_many)
    document, guesses = open_drawing(path)
    reader = _Reader(document)
    if guesses:
        told = f"{len(guesses)}; the first: {guesses[0][:150]}"
        reader.lines.warnings.append(f"The file has damaged numbers, which were guessed ({told}). Check the part.")
    stated = stated_unit(path, document)
    unit = UNITS[units.lower()] if units else stated or UNITS["mm"]
    if not (units or stated):
        reader.lines.warnings.append(
            "The file states no units, so millimetres were assumed. Give the units if that is wrong."
        )
    try:
        if reader.count(document.modelspace(), ()) > MOST_ENTITIES:
            raise GeoDesignError(too_many)
        reader.read(document.modelspace(), _Map(unit), Pen())
    except GeoDesignError:
        raise
    except Exception as error:  # damaged entities fail in the library in many ways
        raise GeoDesignError(f"{path} has a damaged entity ({error}). Save it again from the CAD program.") from None
    points = (point for contour in reader.lines.circles for point in contour.vertices)
    if not all(abs(value) < FARTHEST for values in (points, *reader.lines.edges) for value in values):
        raise GeoDesignError(f"{path} {_TOO_FAR}")
    reader.lines.warnings += [f"Left out: {count} {what}." for what, count in reader.left_out.items()]
    if reader.projected:
        reader.lines.warnings.append(
            f"{counted(reader.projected, 'line')} not in the plane of the drawing had to be projected on to it. "
            "If the part is tilted, its figures are too small: lay it flat in the CAD program."
        )
    if stated and not units:
        reader.lines.warnings += _doubts_of_size(reader.lines, stated)
    return reader.lines


def _doubts_of_size(lines: Lines, unit: float) -> list[str]:
    """Many programs write a unit into the header that their user never chose."""
    points = np.array(
        [*(point for edge in lines.edges for point in edge[:2]), *(p for c in lines.circles for p in c.vertices)]
    )
    size = max(np.ptp(points.real), np.ptp(points.imag)) if len(points) else 0.0
    if not (0 < size < _SMALLEST or size > (_LARGEST_IN_MM if unit == UNITS["mm"] else _LARGEST)):
        return []
    name = next((name for name, metres in UNITS.items() if metres == unit), f"{unit:g} m")
    across = f"{size:.4g} m" if size > 1 else f"{size * 1e3:.3g} mm"
    return [f"By the file its unit is {name}, which makes the drawing {across} across. If that is wrong, give --units."]


def _xy(vector: Any) -> Point:
    return complex(vector[0], vector[1])


class _Reader:
    def __init__(self, document: Any) -> None:
        self.document = document
        self.lines = Lines()
        self.left_out: Counter[str] = Counter()
        self._counts: dict[str, int] = {}
        self.projected = 0
        self._visibility = Visibility(document)

    def count(self, entities: Iterable[Any], inside: tuple[str, ...]) -> int:
        """How many entities there would be, found without exploding any block."""
        total = 0
        for entity in entities:
            total += 1
            if entity.dxftype() == "INSERT":
                name = entity.dxf.name.lower()
                if name in inside or len(inside) > DEEPEST_BLOCK:
                    cause = "contains itself" if name in inside else f"is nested more than {DEEPEST_BLOCK} deep"
                    raise GeoDesignError(f"The block {entity.dxf.name} {cause}. Mend or explode it in the CAD program.")
                if name not in self._counts:
                    self._counts[name] = self.count(self._block(entity), (*inside, name))
                total += (self._counts[name] + 1) * max(entity.dxf.row_count, 1) * max(entity.dxf.column_count, 1) - 1
        return total

    def _block(self, insert: Any) -> Any:
        block = self.document.blocks.get(insert.dxf.name)
        if block is None:
            raise GeoDesignError(
                f"The block {insert.dxf.name} is used but not in the file. Bind it in the CAD program."
            )
        return block

    def read(self, entities: Iterable[Any], place: _Map, inherited: Pen) -> None:
        for entity in entities:
            kind = entity.dxftype()
            if kind in _UNREADABLE:
                self.left_out[f"of the kind {kind}, which must be exploded into lines first"] += 1
            if kind == "POINT" and not self._visibility.reason_to_skip(
                entity, self._visibility.pen_of(entity, inherited)
            ):
                self.lines.points.append(place(_xy(entity.dxf.location)))
            if kind not in _OUTLINES and kind != "INSERT":
                continue
            pen = self._visibility.pen_of(entity, inherited)
            if reason := self._visibility.reason_to_skip(entity, pen):
                self.left_out[reason] += 1
            elif kind == "INSERT" and self._block(entity).block.is_xref:
                self.left_out[f"external reference to {entity.dxf.name}, which must be bound in the CAD program"] += 1
            elif kind in ("LINE", "ELLIPSE", "SPLINE") or (kind == "POLYLINE" and not entity.is_2d_polyline):
                self._add(self._in_space(entity, place), _Map())
            elif abs(_xy(normal := entity.dxf.extrusion)) > IN_PLANE * abs(normal[2]):
                self.left_out["not in the plane of the drawing"] += 1
            else:
                # Seen from below, an entity's own x axis points the other way.
                self._in_plane(entity, place if normal[2] > 0 else place.after(_Map(0, -1)), pen)
            if len(self.lines.edges) > MOST_EDGES:
                raise GeoDesignError(f"The drawing has more than {MOST_EDGES:,} lines and arcs. Save the part alone.")

    def _in_space(self, entity: Any, place: _Map) -> Iterable[Edge]:
        """Entities whose coordinates need no plane of their own, already placed."""
        kind = entity.dxftype()
        if kind == "ELLIPSE":
            centre = place(_xy(entity.dxf.center))
            major, minor = (place(_xy(axis)) - place.shift for axis in (entity.dxf.major_axis, entity.minor_axis))
            start, span = entity.dxf.start_param, _span(entity.dxf.start_param, entity.dxf.end_param)
            end = start + (span if span > NO_SPAN else math.tau)
            self.projected += abs(_xy(normal := entity.dxf.extrusion)) > IN_PLANE * abs(normal[2])
            try:
                return tangent_arcs(
                    Trochoid(centre, (major - 1j * minor) / 2, (major + 1j * minor) / 2, -1, start, end)
                )
            except NoSolution:
                pass
        if kind == "LINE":
            points = [entity.dxf.start, entity.dxf.end]
        elif kind == "POLYLINE":
            points = list(entity.points()) if entity.is_3d_polyline else []
            points += points[:1] * entity.is_closed
        else:
            spans = (
                [entity.dxf.major_axis] if kind == "ELLIPSE" else _spans([*entity.control_points, *entity.fit_points])
            )
            sizes = [math.hypot(*span) * place.scale for span in spans]
            if not all(size < FARTHEST for size in sizes):
                raise GeoDesignError(f"The drawing {_TOO_FAR}")
            within = ARC_FIT / 4 / place.scale * max([1.0, *(size / _EXACT_UP_TO for size in sizes)])
            points = spline_points(entity, within) if kind == "SPLINE" else list(entity.flattening(within))
        heights = [point[2] for point in points]
        self.projected += bool(heights) and (max(heights) - min(heights)) * place.scale > JOIN
        return [Edge(start, end, 0.0) for start, end in pairwise(place(_xy(point)) for point in points)]

    def _in_plane(self, entity: Any, place: _Map, pen: Pen) -> None:
        kind, data = entity.dxftype(), entity.dxf
        if kind == "INSERT":
            block, turn = self._block(entity), cmath.rect(1, math.radians(data.rotation))
            stretch = _Map(turn * (data.xscale + data.yscale) / 2, turn * (data.xscale - data.yscale) / 2)
            origin = _xy(data.insert) - stretch(_xy(block.block.dxf.base_point))
            for row in range(max(data.row_count, 1)):
                for column in range(max(data.column_count, 1)):
                    shift = origin + turn * complex(column * data.column_spacing, row * data.row_spacing)
                    if stretch.scale:
                        self.read(block, place.after(stretch._replace(shift=shift)), pen)
        elif kind == "CIRCLE" and place.keeps_circles:
            self.lines.circles.append(Contour.round(place(_xy(data.center)), abs(data.radius) * place.scale))
        elif kind in ("CIRCLE", "ARC"):
            start, end = (data.start_angle, data.end_angle) if kind == "ARC" else (0, 360)
            span = math.degrees(_span(math.radians(start), math.radians(end)))
            pieces = 2 if span > 180 else 1
            ends = (
                _xy(data.center) + cmath.rect(data.radius, math.radians(start + span * i / pieces))
                for i in range(pieces + 1)
            )
            self._add((Edge(a, b, math.tan(math.radians(span) / pieces / 4)) for a, b in pairwise(ends)), place)
        else:
            self._add(_polyline(entity), place)

    def _add(self, edges: Iterable[Edge], place: _Map) -> None:
        way = 1 if abs(place.turn) > abs(place.mirror) else -1
        for start, end, bulge in edges:
            if place.keeps_circles or not bulge:
                self.lines.edges.append(Edge(place(start), place(end), way * bulge))
            else:
                points = [*Contour((start, end), (bulge, 0.0)).flattened(ARC_FIT / 4 / place.scale)]
                self.lines.edges += [Edge(place(a), place(b), 0.0) for a, b in pairwise(points)]


def _span(start: float, end: float) -> float:
    """Of an arc, in radians. A whole turn is whole however its end was rounded."""
    whole = abs(end - start) > math.pi and abs(math.remainder(end - start, math.tau)) < WHOLE_TURN
    # A sliver across the zero angle, from 359.99° to 0°, is no whole turn.
    return math.tau if whole and (end > start or (end - start) % math.tau == 0) else (end - start) % math.tau


def _spans(points: list[Any]) -> list[list[float]]:
    return [[float(b) - float(a) for a, b in zip(*pair, strict=True)] for pair in pairwise(points)]


def _polyline(entity: Any) -> Iterator[Edge]:
    if entity.dxftype() == "LWPOLYLINE":
        corners = [(complex(x, y), float(bulge)) for x, y, bulge in entity.get_points("xyb")]
    else:
        # A spline-fitted polyline lists its control points too, with the flag 16.
        corners = [(_xy(v.dxf.location), v.dxf.bulge) for v in entity.vertices if not v.dxf.flags & 16]
    for (start, bulge), (end, _) in pairwise(corners + corners[:1] * entity.is_closed):
        yield Edge(start, end, bulge)
