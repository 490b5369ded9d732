"""A mechanism as it is drawn. The drawing sets its lengths and its assembly mode."""

import cmath
import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Line, Pose
from geodesign.geometry.tolerances import CAM_FIT
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.laws import CONSTANT

GROUND = "ground"


def frame_of(points: Sequence[Point]) -> Pose:
    """A link's frame: origin at its first point, x axis towards its second, or along the fixed x axis."""
    if not points:
        return Pose(0j, 0.0)
    return Pose(points[0], cmath.phase(points[1] - points[0]) if len(points) > 1 else 0.0)


@dataclass(frozen=True)
class Link:
    """A rigid body. A point that several links name is a pin between them."""

    name: str
    points: tuple[str, ...]
    mass: float = 0.0
    centre: Point = 0j
    """In the link's frame."""
    inertia: float = 0.0
    """About the centre."""


@dataclass(frozen=True)
class Slider:
    """`link` slides on `on` without turning, along the line through `point` at `angle` as drawn."""

    name: str
    link: str
    on: str
    point: str
    angle: float


@dataclass(frozen=True)
class Slot:
    """The pin `point` of `link` runs in a slot of `on`, whose centre line is `path` as drawn."""

    name: str
    link: str
    on: str
    point: str
    path: Line | Curve


@dataclass(frozen=True)
class Wheels:
    """Two wheels, each fixed to its link at its centre. Some link must hold both centres."""

    name: str
    links: tuple[str, str]
    centres: tuple[str, str]
    radii: tuple[float, float]
    teeth: tuple[int, int] | None = field(default=None, kw_only=True)
    """If the design says how many. The motion needs only the radii."""


@dataclass(frozen=True)
class Gears(Wheels):
    internal: bool = False
    """The larger wheel is a ring."""
    pressure_angle: float = math.radians(20)


@dataclass(frozen=True)
class Belt(Wheels):
    crossed: bool = False


@dataclass(frozen=True)
class Rack:
    """A pinion on `link` about `centre` meshes with a rack on `on`.

    The rack runs at `angle` as drawn and lies to the right of the pinion, looking that way.
    """

    name: str
    link: str
    on: str
    centre: str
    radius: float
    angle: float
    pressure_angle: float = math.radians(20)


@dataclass(frozen=True)
class NonCircular:
    """Two gears whose ratio varies, each fixed to its link at its centre. Some link must hold both centres."""

    name: str
    links: tuple[str, str]
    centres: tuple[str, str]
    pitch: Curve
    """The first wheel's pitch curve as drawn. The second's is the one that rolls on it."""
    pressure_angle: float = math.radians(20)
    teeth: int | None = None
    """Of the first wheel, if the design says how many."""


@dataclass(frozen=True)
class Cable:
    """A loop over two equal pulleys. Two links that slide along it are each clamped to the strand on their side."""

    name: str
    links: tuple[str, str]
    points: tuple[str, str]
    pulleys: tuple[str, str]
    centres: tuple[str, str]
    radius: float
    teeth: int | None = None


@dataclass(frozen=True)
class Cam:
    """A disc on `link`, which turns about `centre`, with `follower` pressed against its rim."""

    name: str
    link: str
    centre: str
    follower: str
    point: str
    """The roller's centre, the knife's edge, or a point of the flat face."""
    profile: Curve
    """As drawn."""
    roller: float = 0.0
    face: float | None = None
    """The angle of a flat face as drawn."""
    tolerance: float = CAM_FIT
    """How far the arcs that are cut may be from the profile."""


class Steering(ABC):
    """A smooth motion of a body that repeats with the first input's angle."""

    @abstractmethod
    def at(self, angle: Array) -> tuple[tuple[Array, Array, Array], tuple[Array, Array, Array]]:
        """A place, complex, and a turn, each with two derivatives by the input's angle and of that angle's shape.

        Only their changes from the angle 0 count: there the link is where it is drawn.
        """


@dataclass(frozen=True)
class Steered:
    """Three ideal actuators on the frame move `point` of `link`, and turn the link about it."""

    name: str
    link: str
    point: str
    steering: Steering


@dataclass(frozen=True)
class Spring:
    """A massless spring and damper in parallel between two points. A plain damper has no stiffness."""

    name: str
    links: tuple[str, str]
    points: tuple[str, str]
    stiffness: float = 0.0
    free_length: float = 0.0
    damping: float = 0.0


@dataclass(frozen=True)
class Load:
    """A force in fixed axes at a point of a link, and a torque on it."""

    name: str
    link: str
    at: str
    force: complex = 0j
    torque: float = 0.0
    table: tuple[tuple[float, complex, float], ...] = ()
    """More force and torque by the first input's angle, in rising order: linear between rows, then repeating."""


class Profile(ABC):
    """A motion law of a design's own. Like the named ones it maps time, from 0 to 1, to travel in sweeps."""

    @abstractmethod
    def __call__(self, time: Array) -> tuple[Array, Array, Array]:
        """The travel, which starts at 0, and its first two derivatives."""


GIVEN = "given"


@dataclass(frozen=True)
class Drive:
    """A motor on `on` that turns `link` by `sweep` in `duration`."""

    link: str
    sweep: float
    duration: float
    law: str = CONSTANT
    on: str = GROUND
    profile: Profile | None = None
    """With the law "given"."""


@dataclass(frozen=True)
class Mechanism:
    points: Mapping[str, Point]
    links: tuple[Link, ...]
    """One of them is named "ground"."""
    drives: tuple[Drive, ...]
    sliders: tuple[Slider, ...] = ()
    slots: tuple[Slot, ...] = ()
    gears: tuple[Gears, ...] = ()
    belts: tuple[Belt, ...] = ()
    racks: tuple[Rack, ...] = ()
    springs: tuple[Spring, ...] = ()
    loads: tuple[Load, ...] = ()
    gravity: complex = 0j
    noncircular: tuple[NonCircular, ...] = ()
    cables: tuple[Cable, ...] = ()
    cams: tuple[Cam, ...] = ()
    steered: tuple[Steered, ...] = ()

    @cached_property
    def moving_links(self) -> tuple[Link, ...]:
        return tuple(link for link in self.links if link.name != GROUND)

    @cached_property
    def link(self) -> Mapping[str, Link]:
        return {link.name: link for link in self.links}

    @cached_property
    def frames(self) -> Mapping[str, Pose]:
        """Each link's frame as drawn."""
        return {link.name: frame_of([self.points[name] for name in link.points[:2]]) for link in self.links}

    @cached_property
    def holders(self) -> Mapping[str, list[str]]:
        """The links that hold each point."""
        holders: dict[str, list[str]] = {}
        for link in self.links:
            for point in link.points:
                holders.setdefault(point, []).append(link.name)
        return holders

    @cached_property
    def size(self) -> float:
        """The diagonal of the box round its points as drawn, or 1 m if they all coincide."""
        xs, ys = [p.real for p in self.points.values()], [p.imag for p in self.points.values()]
        return math.hypot(max(xs) - min(xs), max(ys) - min(ys)) or 1.0

    def carrier(self, wheels: Wheels | NonCircular | Cable) -> str | None:
        """The link that keeps two wheels at their distance."""
        first, second = (self.holders[centre] for centre in wheels.centres)
        return next((link for link in first if link in second), None)
