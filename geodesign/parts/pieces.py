"""What a link is built from: parts that are cut, and hardware that is bought."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias, TypeVar

from geodesign.errors import NoSolution
from geodesign.geometry.figures import Pose
from geodesign.geometry.mass import MassProperties, combined
from geodesign.geometry.planes import Plane
from geodesign.geometry.vectors import Point, rotor
from geodesign.parts.catalogue import Stock
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.shapes import Shape

PartKind: TypeAlias = Literal[
    "plate", "frame", "counterweight", "flywheel", "gear", "rack", "pulley", "flange", "cam", "follower", "jaw", "own"
]
"""An "own" part is one that the design draws itself, and a "follower" is a flat face or a knife."""
HardwareKind: TypeAlias = Literal[
    "pin", "shaft", "drive shaft", "key", "hub", "ring", "spacer", "bearing", "bush", "roller", "bolt", "screw",
    "standoff", "foot", "belt", "band", "pulley", "spring", "bracket", "other", "mass",
]  # fmt: skip
"""A "mass" counts in the balance, but is nothing to buy. What the design lists by its name alone is "other"."""
AXLES = ("pin", "shaft", "drive shaft")


@dataclass(frozen=True)
class Part:
    name: str
    outline: Contour
    holes: tuple[Contour, ...]
    stock: Stock
    z: float = 0.0
    """The height of its underside."""
    quantity: int = 1
    """Copies stacked at the same place."""
    cam: str = ""
    """The cam that it is, or that it is meant to touch."""
    plane: Plane | None = None
    """That it is drawn in, if the builder has set one. Otherwise it is its link's."""
    estimate: bool = False
    """It stands for what the builder will make: it counts until then, and is never cut or bought."""
    kind: PartKind = "own"
    point: str = ""
    """That a wheel turns about."""
    elements: tuple[str, ...] = ()
    """The keys of the transmissions that it works in, such as "gears.first"."""
    teeth: int = 0
    module: float = 0.0
    """Of a gear or a rack."""

    @cached_property
    def body(self) -> MassProperties:
        return self.shape.section.times(self.stock.mass_per_area * self.quantity)

    @property
    def height(self) -> float:
        return self.stock.thickness * self.quantity

    @property
    def centre_z(self) -> float:
        return self.z + self.height / 2

    def mirrored(self) -> "Part":
        """Its image in the plane z = 0."""
        return replace(self, z=round(-self.z - self.height, 9))

    @property
    def shape(self) -> Shape:
        return Shape(self.outline, self.holes)

    def seen_from(self, frame: Pose) -> "Part":
        shape = self.shape.seen_from(frame)
        return replace(self, outline=shape.outline, holes=shape.holes)


@dataclass(frozen=True)
class Hardware:
    name: str
    body: MassProperties
    diameter: float = 0.0
    """How large to draw it; zero for a thing whose shape is not known."""
    z: float = 0.0
    height: float = 0.0
    bore: float = 0.0
    shape: Shape | None = None
    """Of a thing that is not round."""
    offset: complex = 0j
    """From its centre of mass to its axis."""
    cam: str = ""
    """The cam that it is meant to touch."""
    plane: Plane | None = None
    estimate: bool = False
    """Both as a part's."""
    kind: HardwareKind = "mass"
    joint: str = ""
    """Of a pin and what sits on it: its point, or the key of the slider that it guides."""
    links: tuple[str, ...] = ()
    """That a pin joins. It is fixed in the first."""
    drive_bore: str = ""
    """How a shaft passes its torque on: by a "flat", "two flats" or "two keys", or "keyed" by one."""
    thread: float = 0.0
    """The diameter of a bolt or a screw, whose `diameter` is that of its head."""
    length: float = 0.0
    """Of a bolt's shank, or round a belt."""
    designation: str = ""
    """Of a bearing, or a bush's material."""
    element: str = ""
    """The key of the transmission or the spring that it is or works in."""
    pitch: float = 0.0
    """Of a belt, whose width is its `height`."""
    profile: Shape | None = None
    """The true section of a key, or of a shaft or a hub that is round but for a flat or a keyway."""
    grip: float = 0.0
    """What a bolt clamps between its head and its nut."""
    head_on_top: bool = True
    rise: float = 0.0
    """How far its centre of mass is above its middle."""
    z_given: bool = False
    """It is a mass at a height that the design gives, and stays there however the layers are stacked."""

    @property
    def axis(self) -> Point:
        return self.body.centre + self.offset

    @property
    def centre_z(self) -> float:
        """The height of its centre of mass."""
        return self.z + self.height / 2 + self.rise

    def mirrored(self) -> "Hardware":
        """Its image in the plane z = 0."""
        return replace(self, z=round(-self.z - self.height, 9), head_on_top=not self.head_on_top, rise=-self.rise)

    def seen_from(self, frame: Pose) -> "Hardware":
        body = self.body.seen_from(frame)
        shape, profile = (each and each.seen_from(frame) for each in (self.shape, self.profile))
        return replace(self, body=body, shape=shape, profile=profile, offset=self.offset * rotor(-frame.angle))


Piece: TypeAlias = Part | Hardware
Kind = TypeVar("Kind", Part, Hardware)


def estimated(piece: Kind) -> Kind:
    """Its layer is not known yet, so it lies about z = 0."""
    return replace(piece, z=-piece.height / 2, estimate=True)


def mass_at(name: str, body: MassProperties, z: float | None) -> Hardware:
    """Without a height it lies in its link's plate, or at 0 where there is none."""
    return Hardware(name, body, z=z or 0.0, z_given=z is not None)


def keeps_height(piece: Piece) -> bool:
    return isinstance(piece, Hardware) and piece.z_given


def body_of(pieces: Iterable[Piece]) -> MassProperties:
    return combined(piece.body for piece in pieces)


def cylinder(at: Point, diameter: float, height: float, density: float, bore: float = 0.0) -> MassProperties:
    if not (diameter > bore >= 0 and height > 0):
        raise NoSolution("it needs a length above zero and a diameter larger than its bore.")
    mass = density * height * math.pi * (diameter**2 - bore**2) / 4
    return MassProperties(mass, at, mass * (diameter**2 + bore**2) / 8)
