"""The assembly drawing: every part in place on its link's layer, the pivots' distances, and each piece's height."""

from collections.abc import Mapping, Sequence

from geodesign.exchange.writing import Drawing
from geodesign.mechanism.model import Mechanism
from geodesign.parts.pieces import Part, Piece

_COLOURS = (8, 5, 30, 3, 6, 4, 1)


def assembly_drawing(title: str, mechanism: Mechanism, links: Mapping[str, Sequence[Piece]], flavour: str) -> Drawing:
    drawing, pins = Drawing(flavour), mechanism.points
    notes = drawing.layer("NOTES")
    extent = list(pins.values())
    lines = [title, "As drawn, in mm. z is the height of a piece's underside."]
    for index, (link, pieces) in enumerate(links.items()):
        layer = drawing.layer(link, _COLOURS[index % len(_COLOURS)])
        for piece in pieces:
            if isinstance(piece, Part):
                drawing.shape(piece.shape, layer)
                extent += piece.outline.flattened(1e-3)
                stock = piece.stock
                what = f"{piece.quantity} × {piece.name}, {stock.material}, {stock.thickness * 1e3:g} thick"
            else:
                what = piece.name
                if piece.shape:
                    drawing.shape(piece.shape, drawing.layer("HARDWARE", 9))
                elif piece.diameter:
                    drawing.circle(piece.axis, piece.diameter / 2, drawing.layer("HARDWARE", 9))
            where = f", z = {piece.z * 1e3:.4g}" if isinstance(piece, Part) or piece.height else ""
            lines.append(f"{link}: {what}{where}, {piece.body.mass * 1e3:.1f} g")
    left, right = min(point.real for point in extent), max(point.real for point in extent)
    top = max(point.imag for point in extent)
    height = max(right - left, top - min(point.imag for point in extent)) / 70
    for held in (each.points for each in mechanism.links):
        for index, end in enumerate(held[1:]):
            if abs(pins[end] - pins[held[0]]) > height / 10:
                aside = (-1) ** index * (6 + index // 2 * 3) * height
                drawing.dimension(pins[held[0]], pins[end], aside, height, drawing.layer("DIMENSIONS"))
    for name, point in pins.items():
        for arm in (height, 1j * height):
            drawing.line(point - arm, point + arm, notes)
        drawing.text(name, point + 2 * height * (1 + 1j), 1.3 * height, notes)
        lines.append(f"{name} at ({point.real * 1e3:.3f}, {point.imag * 1e3:.3f})")
    for row, line in enumerate(lines):
        drawing.text(line, complex(right + 6 * height, top - 2 * height * row), height * (1 if row else 1.4), notes)
    return drawing
