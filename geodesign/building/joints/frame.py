"""The frame: a base plate, a back plate on standoffs under it, and the holes for feet and motors."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from geodesign.building.joints.holes import Joints
from geodesign.errors import NoSolution
from geodesign.geometry.vectors import Point, rotor
from geodesign.mechanism.model import GROUND
from geodesign.parts import hardware
from geodesign.parts.catalogue import BOLTS, MOTOR_FLANGES, Bolt
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.outlines.standard import rounded_hull
from geodesign.parts.pieces import Part, Piece
from geodesign.parts.plates import WALL, base_plate

_MARGIN = 0.025
"""Of the base plate round its holes."""
_FOOT_STEP = 0.005
"""To which the feet's height is rounded up."""
_TURNS = (45, 0, 30, 60, 15, 75)
"""In degrees, of a motor's first bolt."""


@dataclass(frozen=True)
class Frame:
    joints: Joints
    motor_holes: tuple[Contour, ...]

    @classmethod
    def of(cls, joints: Joints) -> "Frame":
        """Once the base has all its holes."""
        settings, plate = joints.settings, joints.plates[GROUND]
        for asked, what in (
            (settings.back_plate, "a back plate"),
            (settings.motor_flange != "none", "a motor's holes"),
        ):
            if asked and joints.sides.centred:
                raise NoSolution(f"there is no place for {what} in a machine that is folded or built on both sides.")
            if asked and (not plate.needed or not plate.holes):
                raise NoSolution(f"there is no place for {what}, since no base plate is made for this ground.")
        if settings.back_plate:
            under = [pin.below(0) for pin in joints.all_pins if 0 in pin.layers and not pin.back]
            least = settings.gap + max([*under, *(2 * pin.overhang.get(0, 0.0) for pin in joints.all_pins), 0.0])
            least = max(least, settings.gap + _motor_bolt(joints).head * (settings.motor_flange != "none"))
            if settings.back_plate < least:
                raise NoSolution(f"the back plate must be {math.ceil(least * 1e3)} mm or more under the base.")
        return cls(joints, _motor_holes(joints) if settings.motor_flange != "none" else ())

    @property
    def bolt(self) -> Bolt:
        return self.joints.plates[GROUND].bolt

    @property
    def headroom(self) -> float:
        """How far its bearings and the heads of its own bolts stand out of the base."""
        joints = self.joints
        found = [-bearing.z for bearing in joints.plates[GROUND].fittings if joints.fitted(GROUND)]
        if joints.settings.back_plate or self.motor_holes:
            found.append((self.bolt if joints.settings.back_plate else _motor_bolt(joints)).head)
        return max([0.0, *found])

    def pieces(self) -> list[Piece]:
        """With the base plate's underside at z = 0."""
        plate, depth = self.joints.plates[GROUND], self.joints.settings.back_plate
        if not plate.needed or self.joints.hinges.get(GROUND):
            return [*plate.own, *plate.fittings]
        holes, margin = [hole for _, hole in plate.holes], max(_MARGIN, 3 * self.bolt.hole)
        # The feet stand clear of the discs that turn under the frame.
        tails = (pin for pin in self.joints.all_pins if pin.tail)
        rims = [Contour.round(pin.at + side * pin.swept, WALL) for pin in tails for side in (1, -1)]
        base = base_plate([*rims, *holes, *self.motor_holes], margin, plate.stock, self.bolt)
        base = replace(base, holes=base.holes[len(rims) :], z=0.0)
        if not depth:
            return [base, *plate.own, *plate.fittings]
        mounting, drop = base.holes[-4:], depth + plate.thickness
        corners = [hole.section.centre for hole in mounting]
        feet = [corner + side * margin for corner, side in zip(corners, (-1, 1, 1, -1), strict=True)]
        drilled = (Contour.round(at, self.bolt.hole / 2) for at in feet)
        own = (*self.joints.through, *self.motor_holes, *mounting, *drilled)
        found: list[Piece] = [
            replace(base, holes=(*holes, *mounting)),
            Part("back plate", rounded_hull(feet, margin / 2.5), own, plate.stock, -drop, kind="frame"),
            *plate.own,
            *plate.fittings,
            *(replace(fitting, z=fitting.z - drop) for fitting in plate.fittings),
        ]
        for at in corners:
            found.append(hardware.standoff(at, self.bolt, -depth, 0.0))
            found.append(hardware.bolt(at, -drop, plate.thickness, True, self.bolt))
        under = max(
            [self.bolt.nut + 1.1 * self.bolt.diameter, *(pin.below_frame for pin in self.joints.all_pins if pin.back)]
        )
        height = math.ceil((under + self.joints.settings.gap) / _FOOT_STEP) * _FOOT_STEP
        return found + [hardware.foot(at, self.bolt, -drop - height, -drop) for at in feet]


def _motor_bolt(joints: Joints) -> Bolt:
    return BOLTS[MOTOR_FLANGES.get(joints.settings.motor_flange, (0.0, "M5"))[1]]


def _motor_holes(joints: Joints) -> tuple[Contour, ...]:
    """Four round each drive shaft in the ground, turned to where they are clear of all else."""
    flange, bolt, plate = joints.settings.motor_flange, _motor_bolt(joints), joints.plates[GROUND]
    shafts = [pin for pin in joints.pins.values() if pin.driven and GROUND in pin.links]
    if not shafts:
        raise NoSolution("a motor's holes go round a drive shaft in the ground, and this machine has none.")
    found: list[Point] = []

    def clear(places: Sequence[Point]) -> bool:
        taken = [*((circle.centre, circle.radius) for circle in plate.taken), *((at, bolt.size / 2) for at in found)]
        return all(abs(at - centre) > radius + bolt.size / 2 + WALL for at in places for centre, radius in taken)

    for shaft in shafts:
        spokes = (MOTOR_FLANGES[flange][0] / 2 * rotor(math.radians(turn)) for turn in _TURNS)
        places = next(filter(clear, ([shaft.at + spoke * 1j**n for n in range(4)] for spoke in spokes)), None)
        if places is None:
            raise NoSolution(f"the bolts of a motor of {flange} have no room round the {shaft.name}. Choose another.")
        found += places
    return tuple(Contour.round(at, bolt.hole / 2) for at in found)
