"""The assembly drawing: every part in place with its number, the pivots' distances, and what goes on each pin."""

import cmath
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from geodesign.exchange.writing import Drawing
from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import Mechanism
from geodesign.parts.pieces import Part, Piece
from geodesign.parts.pin_stacks import pin_stacks
from geodesign.parts.solids import solids_of

_COLOURS = (8, 5, 30, 3, 6, 4, 1)
_ROWS = 48
"""Of a column of notes."""
_LETTER = 0.9
"""The width of a letter, in heights."""


class ListedPiece(NamedTuple):
    number: int
    """In the parts list. Like pieces of hardware share one."""
    link: str
    piece: Piece


def assembly_drawing(title: str, mechanism: Mechanism, items: Sequence[ListedPiece], flavour: str) -> Drawing:
    drawing, pins = Drawing(flavour), mechanism.points
    notes, links = drawing.layer("NOTES"), list(dict.fromkeys(item.link for item in items))
    extent = list(pins.values())
    for _, link, piece in items:
        if isinstance(piece, Part):
            drawing.shape(piece.shape, drawing.layer(link, _COLOURS[links.index(link) % len(_COLOURS)]))
            extent += piece.outline.flattened(1e-3)
        elif piece.shape:
            drawing.shape(piece.shape, drawing.layer("HARDWARE", 9))
        elif piece.diameter:
            drawing.circle(piece.axis, piece.diameter / 2, drawing.layer("HARDWARE", 9))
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
    _balloons(drawing, items, [point + 2.5 * height * (1 + 1j) for point in pins.values()], height)
    drawing.text(title, complex(right + 8 * height, top + 3 * height), 1.4 * height, notes)
    places = [f"{name} at ({point.real * 1e3:.3f}, {point.imag * 1e3:.3f})" for name, point in pins.items()]
    blocks = [["As drawn, in mm. z is the height of a piece's underside.", *places], _listed(items), *_on_pins(items)]
    _columns(drawing, blocks, complex(right + 8 * height, top), height)
    return drawing


def _balloons(drawing: Drawing, items: Sequence[ListedPiece], taken: list[Point], height: float) -> None:
    """Each part's number, outside its outline, where there is most room."""
    layer, radius = drawing.layer("ITEMS"), 1.3 * height
    parts = [(number, piece) for number, _, piece in items if isinstance(piece, Part)]
    for number, part in parts:
        rim, centre = part.outline.flattened(height / 20), part.body.centre
        options = [(at, cmath.rect(1, cmath.phase(at - centre))) for at in rim[:: len(rim) // 24 + 1]]
        at, way = max(options, key=lambda each: min(abs(each[0] + 4 * height * each[1] - other) for other in taken))
        taken.append(middle := at + 4 * height * way)
        drawing.line(at, middle - radius * way, layer)
        drawing.circle(middle, radius, layer)
        drawing.text(str(number), middle - height * complex(_LETTER * len(str(number)), 1) / 2, height, layer)


def _called(piece: Piece) -> str:
    if isinstance(piece, Part):
        return f"{piece.name}, {piece.stock.material}, {piece.stock.thickness * 1e3:g} thick"
    return piece.name


def _listed(items: Sequence[ListedPiece]) -> list[str]:
    alike: dict[int, list[ListedPiece]] = {}
    for item in items:
        alike.setdefault(item.number, []).append(item)
    lines = ["Items, as in parts.csv:"]
    for number, same in alike.items():
        _, link, piece = same[0]
        count = piece.quantity if isinstance(piece, Part) else len(same)
        heights = dict.fromkeys(f"{item.piece.z * 1e3:.4g}" for item in same if item.piece.height)
        where = f", z = {' and '.join(heights)}" * bool(heights)
        lines.append(f"[{number}] {link}: {count} × {_called(piece)}{where}")
    return lines


def _on_pins(items: Sequence[ListedPiece]) -> Iterator[list[str]]:
    numbers, links = {id(item.piece): item.number for item in items}, dict[str, list[Piece]]()
    for _, link, piece in items:
        links.setdefault(link, []).append(piece)
    for link, axle, solids in pin_stacks(solids_of(links)):
        lines = [
            f"On [{numbers[id(axle)]}] {axle.name}, fixed in {link}, from its lower end at z = {axle.z * 1e3:.4g}:"
        ]
        yield lines + [
            f"- [{numbers[id(solid.piece)]}] {solid.link}: {_called(solid.piece)}, z = {solid.low * 1e3:.4g}"
            for solid in solids
        ]


def _columns(drawing: Drawing, blocks: Sequence[Sequence[str]], corner: Point, height: float) -> None:
    """A block is not split."""
    row = widest = 0
    for block in blocks:
        if row and row + len(block) > _ROWS:
            corner, row, widest = corner + (widest + 4) * _LETTER * height, 0, 0
        for line in block:
            drawing.text(line, corner - 2j * height * row, height, drawing.layer("NOTES"))
            row, widest = row + 1, max(widest, len(line))
        row += 1
