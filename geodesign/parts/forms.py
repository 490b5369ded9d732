"""What each piece looks like in space: one or more prisms, with any pockets in them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from geodesign.geometry.figures import Pose
from geodesign.geometry.tolerances import PIN_FIT
from geodesign.geometry.vectors import Array, Point, rotor
from geodesign.parts.catalogue import BOLTS, SCREW
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import AXLES, Hardware, Part, Piece
from geodesign.parts.shapes import Shape
from geodesign.parts.solids import Solid


class Prism(NamedTuple):
    shape: Shape
    low: float
    high: float

    def seen_from(self, frame: Pose, z: float) -> "Prism":
        return Prism(self.shape.seen_from(frame), self.low - z, self.high - z)


@dataclass(frozen=True)
class Form:
    """One body, in fixed coordinates as drawn."""

    prisms: tuple[Prism, ...]
    """Each stands on the one before."""
    pockets: tuple[Prism, ...] = ()

    @property
    def low(self) -> float:
        return self.prisms[0].low

    @property
    def high(self) -> float:
        return self.prisms[-1].high

    def seen_from(self, frame: Pose, z: float) -> "Form":
        return Form(*(tuple(prism.seen_from(frame, z) for prism in own) for own in (self.prisms, self.pockets)))


class Component(NamedTuple):
    """One thing that an assembler picks up."""

    name: str
    solid: Solid
    form: Form
    number: int = 0
    """In the parts list, if it is there."""

    @property
    def label(self) -> str:
        return f"{self.name} [{self.number}]" if self.number else self.name


def spun(way: complex) -> Array:
    """The axes of a plane that is turned about its normal, until its x axis points along that unit vector."""
    return np.array([[way.real, way.imag, 0], [-way.imag, way.real, 0], [0, 0, 1]])


def forms_of(piece: Piece, among: Sequence[Piece] = ()) -> list[Form]:
    """One for each sheet of a part, and none if its size is not known. A shaft fits what is on it `among` these."""
    if isinstance(piece, Part):
        levels = (piece.z + index * piece.stock.thickness for index in range(piece.quantity))
        return [Form((Prism(piece.shape, z, z + piece.stock.thickness),)) for z in levels]
    if not (piece.height and (piece.profile or piece.shape or piece.diameter)):
        return []
    if piece.thread:
        return [_fastener(piece)]
    if piece.kind in AXLES and not piece.profile:
        piece = replace(piece, profile=next(_flatted_bores(piece, among), None))
    keys = [key for key in among if isinstance(key, Hardware) and _is_key_of(key, piece)]
    return [Form((_prism(piece),), tuple(map(_prism, keys)))]


def _flatted_bores(axle: Hardware, among: Sequence[Piece]) -> Iterator[Shape]:
    """A design that places its own parts has only round pins, and says by the bore that one has a flat."""
    for part in among:
        level = part.plane is axle.plane and axle.z < part.centre_z < axle.z + axle.height
        for hole in part.holes if level and isinstance(part, Part) else ():
            on_rim = all(abs(abs(corner - axle.axis) - axle.diameter / 2) <= PIN_FIT for corner in hole.vertices)
            if on_rim and 0.0 in hole.bulges:
                yield Shape(hole)


def _is_key_of(key: Hardware, axle: Hardware) -> bool:
    fits = axle.kind in AXLES and key.kind == "key" and key.joint == axle.joint and key.plane is axle.plane
    return fits and axle.z - PIN_FIT < key.z < axle.z + axle.height


def _prism(piece: Hardware) -> Prism:
    shape = piece.profile or piece.shape
    bores = (Contour.round(piece.axis, piece.bore / 2),) if piece.bore else ()
    return Prism(shape or Shape(Contour.round(piece.axis, piece.diameter / 2), bores), piece.z, piece.z + piece.height)


def _fastener(piece: Hardware) -> Form:
    """A bolt is one body with its nut. A screw is as thin as the hole that is tapped for it."""
    at = piece.axis
    if piece.kind == "screw":
        steps = [(Contour.round(at, SCREW.size / 2), SCREW.head), (Contour.round(at, SCREW.tapping / 2), piece.length)]
    else:
        size = next(size for size in BOLTS.values() if size.diameter == piece.thread)
        head, shank = _hexagon(at, size.size), Contour.round(at, size.diameter / 2)
        steps = [
            (head, size.head),
            (shank, piece.grip),
            (head, size.nut),
            (shank, piece.length - piece.grip - size.nut),
        ]
    prisms, z = [], piece.z
    for outline, length in reversed(steps) if piece.head_on_top else steps:
        if length > PIN_FIT:
            prisms.append(Prism(Shape(outline), z, z + length))
        z += length
    return Form(tuple(prisms))


def _hexagon(at: Point, diameter: float) -> Contour:
    """With the area of a circle of that diameter."""
    reach = diameter / 2 * math.sqrt(math.tau / (3 * math.sqrt(3)))
    return Contour(tuple(at + reach * rotor(math.tau * index / 6) for index in range(6)), (0.0,) * 6)
