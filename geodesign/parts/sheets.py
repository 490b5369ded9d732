"""A sheet of nested parts, and its pictures at full size."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from html import escape

from geodesign.geometry.tolerances import FLAT
from geodesign.parts.catalogue import Stock
from geodesign.parts.nesting import Label, Placed
from geodesign.parts.outlines.contours import Contour

_MM, _POINTS = 1e3, 72 / 0.0254
_CAPITAL = 0.72
"""The height of a capital letter, as a part of the font's size."""


@dataclass(frozen=True)
class Sheet:
    stock: Stock
    width: float
    height: float
    parts: tuple[Placed, ...]

    @cached_property
    def labels(self) -> list[Label]:
        return [label for part in self.parts if (label := part.label())]

    @property
    def contours(self) -> list[Contour]:
        return [contour for part in self.parts for contour in (*part.shape.holes, part.shape.outline)]


def as_svg(sheet: Sheet) -> bytes:
    """Cuts are red hairlines and engraving is blue, as laser cutters expect."""

    def xy(point: complex) -> str:
        return f"{point.real * _MM:.4f} {(sheet.height - point.imag) * _MM:.4f}"

    def path(contour: Contour) -> str:
        steps = [f"M{xy(contour.vertices[0])}"]
        for edge in contour.edges():
            if abs(edge.bulge * (edge.end - edge.start)) < FLAT / 100:
                steps.append(f"L{xy(edge.end)}")
            else:
                radius = edge.circle.radius * _MM
                steps.append(f"A{radius:.6f} {radius:.6f} 0 {abs(edge.bulge) > 1:d} {edge.bulge < 0:d} {xy(edge.end)}")
        return f'<path d="{" ".join(steps)}Z"/>'

    def text(label: Label) -> str:
        place = f"translate({xy(label.at)}) rotate({-90 * label.upright})"
        return f'<text transform="{place}" font-size="{label.height * _MM / _CAPITAL:.3f}">{escape(label.text)}</text>'

    width, height = sheet.width * _MM, sheet.height * _MM
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}mm" height="{height:g}mm"',
        f'  viewBox="0 0 {width:g} {height:g}">',
        '<g id="engrave" fill="#0000ff" stroke="none" font-family="sans-serif">',
        *map(text, sheet.labels),
        '</g><g id="cut" fill="none" stroke="#ff0000" stroke-width="0.1">',
        *map(path, sheet.contours),
        "</g></svg>\n",
    ]
    return "\n".join(lines).encode()


def as_pdf(sheets: Sequence[Sheet]) -> bytes:
    """A page for each sheet. Lines and one standard font need no library, so exporting needs no Qt."""
    pages = " ".join(f"{4 + 2 * index} 0 R" for index in range(len(sheets)))
    objects = [
        "<< /Type /Catalog /Pages 2 0 R /ViewerPreferences << /PrintScaling /None >> >>",
        f"<< /Type /Pages /Kids [{pages}] /Count {len(sheets)} >>",
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
    ]
    for sheet in sheets:
        stream, box = _page(sheet), f"0 0 {sheet.width * _POINTS:.4f} {sheet.height * _POINTS:.4f}"
        resources = "/Resources << /Font << /F 3 0 R >> >>"
        objects.append(
            f"<< /Type /Page /Parent 2 0 R /MediaBox [{box}] {resources} /Contents {len(objects) + 2} 0 R >>"
        )
        objects.append(f"<< /Length {len(stream)} >>\nstream\n{stream}\nendstream")
    file, table = "%PDF-1.6\n", "0000000000 65535 f \n"
    for number, body in enumerate(objects, 1):
        table += f"{len(file):010} 00000 n \n"
        file += f"{number} 0 obj\n{body}\nendobj\n"
    trailer = f"trailer\n<< /Size {len(objects) + 1} /Root 1 0 R >>\nstartxref\n{len(file)}\n%%EOF\n"
    return f"{file}xref\n0 {len(objects) + 1}\n{table}{trailer}".encode("ascii")


def _page(sheet: Sheet) -> str:
    def xy(point: complex) -> str:
        return f"{point.real * _POINTS:.3f} {point.imag * _POINTS:.3f}"

    lines = ["0.28 w 1 0 0 RG 0 0 1 rg"]
    for contour in sheet.contours:
        first, *rest = map(xy, contour.flattened(FLAT / 2))
        lines.append(f"{first} m " + "".join(f"{corner} l\n" for corner in rest) + "s")
    for text, at, height, upright in sheet.labels:
        turn = "0 1 -1 0" if upright else "1 0 0 1"
        size = math.floor(height * _POINTS / _CAPITAL * 10) / 10
        lines.append(f"BT /F {size} Tf {turn} {xy(at)} Tm <{text.encode('cp1252', 'replace').hex()}> Tj ET")
    return "\n".join(lines)
