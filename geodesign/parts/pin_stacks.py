"""What goes on each pin, and in which order."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import PIN_FIT, TOUCHING
from geodesign.parts import hardware
from geodesign.parts.matching import bore_centre
from geodesign.parts.pieces import AXLES, Hardware, Part
from geodesign.parts.plates import WALL
from geodesign.parts.shapes import Shape
from geodesign.parts.solids import Solid

_ROOM = 0.0015
"""By which a pin must stand out to take a ring."""


class PinStack(NamedTuple):
    link: str
    axle: Hardware
    pieces: list[Solid]
    """From the bottom up. A bearing or a key follows the part that it is in."""

    def missing_rings(self) -> Iterator[Hardware]:
        """For each end that stands out and has none. They have no mass, since they are not in the balance."""
        axle = self.axle
        if self.pieces and not any(isinstance(s.piece, Hardware) and s.piece.kind == "ring" for s in self.pieces):
            low, high = min(solid.low for solid in self.pieces), max(solid.high for solid in self.pieces)
            try:
                ring = hardware.ring(axle.axis, axle.diameter, 0.0)
            except NoSolution:  # the catalogue does not know its size
                ring = Hardware(hardware.ring_name(axle.diameter), axle.body, kind="ring")
            # No room is kept for its lugs, which can be turned to where there is some.
            ring = replace(ring, diameter=min(ring.diameter, axle.diameter + 2 * WALL))
            ring = replace(ring, body=MassProperties(0.0, axle.axis), plane=axle.plane, joint=axle.joint)
            for z, room in ((low - (ring.height or _ROOM / 2), low - axle.z), (high, axle.z + axle.height - high)):
                if room >= _ROOM:
                    yield replace(ring, z=z)


def pin_stacks(solids: Sequence[Solid]) -> Iterator[PinStack]:
    for solid in solids:
        if isinstance(axle := solid.piece, Hardware) and axle.kind in AXLES:
            level = (s for s in solids if s.plane is solid.plane and s.low < solid.high - TOUCHING)
            found = [s for s in level if s.high > solid.low + TOUCHING and _is_on(s, axle)]
            yield PinStack(
                solid.link, axle, sorted(found, key=lambda s: (round(s.middle, 6), isinstance(s.piece, Hardware)))
            )


def _is_on(solid: Solid, axle: Hardware) -> bool:
    import shapely

    piece, at = solid.piece, axle.axis
    if isinstance(piece, Part):
        if any(abs(bore_centre(hole) - at) <= PIN_FIT for hole in piece.holes):
            return True
        slots = piece.holes if solid.link in axle.links[1:] else ()
        return any(shapely.contains_xy(Shape(slot).polygon(), at.real, at.imag) for slot in slots)
    if piece.kind == "key":
        return piece.joint == axle.joint
    return bool(piece.bore or piece.kind == "ring") and abs(piece.axis - at) <= PIN_FIT
