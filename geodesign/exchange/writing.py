"""Writes DXF in millimetres, in the flavours that real programs read correctly."""

import cmath
import io
import math
import re
from itertools import chain, count

from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import FLAT, STRAIGHT_ARC
from geodesign.geometry.vectors import Array, Point
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.shapes import Shape
from geodesign.parts.sheets import Sheet

CUT, ENGRAVE = "CUT", "ENGRAVE"
FLAVOURS = {
    "arcs": "loose lines, arcs and circles, R2010: read correctly by the most programs",
    "r12": "the same in R12, for old CAM and machine controls",
    "polyline": "closed polylines with arcs, for CAD programs and cutting services",
    "flat": "closed polylines of straight segments within 0.01 mm, for programs that drop arcs",
}
_MM = 1000.0


def _xy(point: Point) -> tuple[float, float]:
    return point.real * _MM, point.imag * _MM


class Drawing:
    """Takes metres."""

    def __init__(self, flavour: str = "arcs") -> None:
        import ezdxf.document
        import ezdxf.units

        if flavour not in FLAVOURS:
            raise GeoDesignError(f"There is no flavour {flavour!r}. Choose from {', '.join(FLAVOURS)}.")
        self._flavour = flavour
        self._document = ezdxf.document.Drawing.new("R12" if flavour == "r12" else "R2010")
        if flavour != "r12":  # which has no field for units
            self._document.units = ezdxf.units.MM
        self._document.header["$MEASUREMENT"] = 1
        self._space = self._document.modelspace()
        self._layers: dict[str, str] = {}
        self._extent: list[Point] = []
        """What the drawing opens on. Having ezdxf measure it would take as long as writing it."""

    def layer(self, name: str, colour: int = 7) -> str:
        """Makes the layer if it is new. Returns its name, which is its own however much DXF forbids in it."""
        if name not in self._layers:
            plain = (
                re.sub(r"[^A-Za-z0-9-]", "_", name)[:31] if self._flavour == "r12" else re.sub(r"[^\w -]", "_", name)
            )
            stem = plain[:200] if re.search(r"[^\W_]", plain) else "LAYER"
            numbered = chain([stem], (f"{stem[:26]}_{number}" for number in count(2)))
            self._layers[name] = next(each for each in numbered if each not in self._document.layers)
            self._document.layers.add(self._layers[name], color=colour)
        return self._layers[name]

    def shape(self, shape: Shape, layer: str) -> None:
        """Holes first, so that a cutter makes them while the part is still held."""
        for contour in (*shape.holes, shape.outline):
            self.contour(contour, layer)

    def contour(self, contour: Contour, layer: str) -> None:
        self._extent += contour.flattened(100 * FLAT)
        if self._flavour == "flat":
            corners = map(_xy, contour.flattened(FLAT / 10))
            self._space.add_lwpolyline(corners, format="xy", close=True, dxfattribs={"layer": layer})
        elif circle := contour.circle:
            self.circle(circle.centre, circle.radius, layer)
        elif self._flavour == "polyline":
            rows = [(*_xy(edge.start), edge.bulge) for edge in contour.edges()]
            self._space.add_lwpolyline(rows, format="xyb", close=True, dxfattribs={"layer": layer})
        else:
            self._loose(contour, layer)

    def _loose(self, contour: Contour, layer: str) -> None:
        for edge in contour.edges():
            if abs(edge.bulge * (edge.end - edge.start)) / 2 < STRAIGHT_ARC:
                self.line(edge.start, edge.end, layer)
            else:
                arc = edge.circle
                ends = [math.degrees(cmath.phase(end - arc.centre)) % 360 for end in (edge.start, edge.end)]
                start, end = ends if edge.bulge > 0 else ends[::-1]
                self._space.add_arc(_xy(arc.centre), arc.radius * _MM, start, end, dxfattribs={"layer": layer})

    def line(self, start: Point, end: Point, layer: str) -> None:
        self._extent += start, end
        self._space.add_line(_xy(start), _xy(end), dxfattribs={"layer": layer})

    def circle(self, centre: Point, radius: float, layer: str) -> None:
        self._extent += centre - radius * (1 + 1j), centre + radius * (1 + 1j)
        self._space.add_circle(_xy(centre), radius * _MM, dxfattribs={"layer": layer})

    def spline(self, knots: Array, controls: Array, layer: str) -> None:
        """A clamped cubic. R12 has none."""
        self._extent += controls.tolist()
        self._space.add_open_spline(map(_xy, controls.tolist()), 3, knots.tolist(), dxfattribs={"layer": layer})

    def text(self, text: str, at: Point, height: float, layer: str, upright: bool = False) -> None:
        """One line of plain text: nothing in it is taken as a formatting code."""
        plain = " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())
        plain = re.sub(r"%(?=%)|\\(?=[UM]\+)|\^", r"\g<0> ", plain).replace("⌀", "%%c")
        self._extent += at, at + complex(len(plain[:250]), 1) * height * (1j if upright else 1)
        self._space.add_text(
            plain[:250], height=height * _MM, rotation=90 * upright, dxfattribs={"layer": layer, "insert": _xy(at)}
        )

    def dimension(self, start: Point, end: Point, distance: float, height: float, layer: str) -> None:
        """The length between two points, `distance` to their left."""
        self._extent += (at + distance * 1j * (end - start) / abs(end - start) for at in (start, end))
        size = height * _MM
        style = {"dimtxt": size, "dimasz": size, "dimexo": size, "dimexe": size / 2, "dimgap": size / 3, "dimtad": 1}
        style |= {"dimlfac": 1, "dimdec": 3, "dimzin": 8, "dimdsep": ord(".")}
        way = 1 if end.real >= start.real else -1
        first, second = map(_xy, (start, end)[::way])
        self._space.add_aligned_dim(
            first, second, way * distance * _MM, override=style, dxfattribs={"layer": layer}
        ).render()

    def content(self) -> bytes:
        from ezdxf import zoom

        xs, ys = zip(*map(_xy, self._extent or [0j]), strict=True)
        middle, size = ((max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2), (max(xs) - min(xs), max(ys) - min(ys))
        zoom.center(self._space, middle, [1.1 * max(side, 1) for side in size])
        stream = io.StringIO()
        self._document.write(stream)
        return self._document.encode(stream.getvalue())


def sheet_drawing(sheet: Sheet, flavour: str) -> Drawing:
    """The names come first, to be engraved while the parts are still held."""
    drawing = Drawing(flavour)
    for text, at, height, upright in sheet.labels:
        drawing.text(text, at, height, drawing.layer(ENGRAVE, 5), upright)
    for contour in sheet.contours:
        drawing.contour(contour, drawing.layer(CUT))
    return drawing
