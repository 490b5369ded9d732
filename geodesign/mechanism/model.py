"""A mechanism as it is drawn. The drawing sets its lengths and its assembly mode.

Units are m, kg, s, N and radians. A point or vector is a complex number x + y·1j, and angles are counter-clockwise from
the fixed x axis. Links and points are referred to by name. The values are checked when the mechanism is solved.
"""

import cmath
import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from geodesign.errors import GeoDesignError
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Line, Pose
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import CAM_FIT, PARALLEL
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
    """Its frame has its origin at the first, and its x axis towards the second or else along the fixed x axis."""
    mass: float = 0.0
    """In kg."""
    centre: Point = 0j
    """Of mass, in metres in the link's frame."""
    inertia: float = 0.0
    """About the centre, in kg·m²."""

    @property
    def body(self) -> MassProperties:
        """Its mass, centre and inertia, in its own frame."""
        return MassProperties(self.mass, self.centre, self.inertia)


@dataclass(frozen=True)
class Slider:
    """`link` slides on `on` without turning, along the line through `point` at `angle` radians as drawn."""

    name: str
    link: str
    on: str
    point: str
    angle: float


@dataclass(frozen=True)
class Slot:
    """The pin `point` of `link` runs in a slot of `on`, whose centre line is `path` as drawn, in metres."""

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
    """Of their pitch circles, in metres."""
    teeth: tuple[int, int] | None = field(default=None, kw_only=True)
    """If the design says how many. The motion needs only the radii."""


@dataclass(frozen=True)
class Gears(Wheels):
    """Two gears in mesh. Their radii add up to the distance of their centres, or for a ring differ by it."""

    internal: bool = False
    """The larger wheel is a ring."""
    pressure_angle: float = math.radians(20)
    """In radians. It sets the force that pushes the gears apart."""


@dataclass(frozen=True)
class Belt(Wheels):
    """Two pulleys and a massless belt that neither slips nor stretches."""

    crossed: bool = False
    """The pulleys turn opposite ways."""


@dataclass(frozen=True)
class Rack:
    """A pinion on `link` about `centre` meshes with a rack on `on`.

    The rack runs at `angle` as drawn and lies to the right of the pinion, looking that way. The pinion's pitch
    `radius` is in metres, and both angles are in radians.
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
    """The first wheel's pitch curve as drawn, in metres. The second's is the one that rolls on it."""
    pressure_angle: float = math.radians(20)
    """In radians."""
    teeth: int | None = None
    """Of the first wheel, if the design says how many."""


@dataclass(frozen=True)
class Cable:
    """A loop over two equal pulleys. Two links that slide along it are each clamped to the strand on their side."""

    name: str
    links: tuple[str, str]
    points: tuple[str, str]
    """One of each link, on opposite sides of the line of the centres. Its clamp is straight across from there."""
    pulleys: tuple[str, str]
    """The links that turn about `centres`."""
    centres: tuple[str, str]
    radius: float
    """Of the pulleys, in metres."""
    teeth: int | None = None
    """Of each pulley, if the loop is a toothed belt."""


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
    """The closed rim as drawn, in metres, touching the follower."""
    roller: float = 0.0
    """Its radius in metres; zero for a knife edge or a flat face."""
    face: float | None = None
    """The angle of a flat face as drawn, in radians."""
    tolerance: float = CAM_FIT
    """By how many metres the arcs that are cut may miss the profile."""


class Steering(ABC):
    """A smooth motion of a body that repeats with the first input's angle."""

    @abstractmethod
    def at(self, angle: Array) -> tuple[tuple[Array, Array, Array], tuple[Array, Array, Array]]:
        """A place in metres, complex, and a turn in radians. Each has two derivatives by `angle`, and its shape.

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
    """One of each link."""
    stiffness: float = 0.0
    """In N/m."""
    free_length: float = 0.0
    """In metres."""
    damping: float = 0.0
    """In N·s/m."""


@dataclass(frozen=True)
class Load:
    """A force in newtons, in fixed axes, at the point `at` of a link, and a torque on it in N·m."""

    name: str
    link: str
    at: str
    force: complex = 0j
    torque: float = 0.0
    table: tuple[tuple[float, complex, float], ...] = ()
    """Rows of the first input's angle in radians, rising, and more force and torque. They are joined by straight
    lines, and repeat after the whole turns that they span."""


class Profile(ABC):
    """A motion law of a design's own. Like the named ones it maps time, from 0 to 1, to travel in sweeps."""

    @abstractmethod
    def __call__(self, time: Array) -> tuple[Array, Array, Array]:
        """The travel, which starts at 0, and its first two derivatives."""


GIVEN = "given"


@dataclass(frozen=True)
class Drive:
    """A motor on `on` that turns `link` by `sweep` radians, counter-clockwise if positive, in `duration` s."""

    link: str
    sweep: float
    duration: float
    law: str = CONSTANT
    """One of "constant", "cycloidal", "harmonic", "3-4-5" and "4-5-6-7"; or "given", with a `profile`."""
    on: str = GROUND
    profile: Profile | None = None
    """With the law "given"."""


@dataclass(frozen=True)
class Mechanism:
    """A planar mechanism in its drawn position. Change nothing in place: `dataclasses.replace` makes a variant."""

    points: Mapping[str, Point]
    """Where each is drawn, in metres."""
    links: tuple[Link, ...]
    """One of them is named "ground"."""
    drives: tuple[Drive, ...]
    """One for each freedom, all of the same duration."""
    sliders: tuple[Slider, ...] = ()
    slots: tuple[Slot, ...] = ()
    gears: tuple[Gears, ...] = ()
    belts: tuple[Belt, ...] = ()
    racks: tuple[Rack, ...] = ()
    springs: tuple[Spring, ...] = ()
    loads: tuple[Load, ...] = ()
    gravity: complex = 0j
    """In m/s², such as -9.81j."""
    noncircular: tuple[NonCircular, ...] = ()
    cables: tuple[Cable, ...] = ()
    cams: tuple[Cam, ...] = ()
    steered: tuple[Steered, ...] = ()

    @cached_property
    def moving_links(self) -> tuple[Link, ...]:
        """All but the ground."""
        return tuple(link for link in self.links if link.name != GROUND)

    @cached_property
    def link(self) -> Mapping[str, Link]:
        """Each link by its name."""
        return {link.name: link for link in self.links}

    @cached_property
    def frames(self) -> Mapping[str, Pose]:
        """Each link's frame as drawn."""
        return {link.name: frame_of([self.points[name] for name in link.points[:2]]) for link in self.links}

    @cached_property
    def bodies(self) -> Mapping[str, MassProperties]:
        """Each moving link's mass, centre and inertia, with the centre in fixed coordinates as drawn."""
        return {
            link.name: MassProperties(link.mass, self.frames[link.name].place(link.centre), link.inertia)
            for link in self.moving_links
        }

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

    def with_bodies(self, bodies: Mapping[str, MassProperties]) -> "Mechanism":
        """A copy in which the links named have these masses, centres and inertias, each in the link's own frame."""
        for name in bodies.keys() - self.link.keys():
            raise GeoDesignError(f"{name} is not a link of the mechanism.")
        links = (replace(link, **bodies[link.name]._asdict()) if link.name in bodies else link for link in self.links)
        return replace(self, links=tuple(links))


def carrier_of(mechanism: Mechanism, wheels: Wheels | NonCircular | Cable) -> str:
    """The carrier of wheels in a mechanism that has been checked."""
    carrier = mechanism.carrier(wheels)
    assert carrier is not None
    return carrier


def turns_spanned(load: Load) -> int:
    """The whole turns of the input after which a load repeats."""
    span = load.table[-1][0] - load.table[0][0] if load.table else 0.0
    return max(math.ceil(span / math.tau - PARALLEL), 1)
