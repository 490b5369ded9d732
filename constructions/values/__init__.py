"""Values that exist only in constructions. The figures and parts themselves come from the kernel."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Final, TypeAlias

from geodesign.geometry.figures import Line, Pose
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import Link, frame_of
from geodesign.mechanism.spatial import RaisedMass
from geodesign.parts.pieces import Piece
from geodesign.wording import capitalised

Value: TypeAlias = Any


@dataclass(frozen=True)
class Undefined:
    """An object with no solution. Whatever depends on it has this same value."""

    cause: str
    origin: str = ""
    """The object at which the trouble began."""
    whole: bool = False
    """The cause is a sentence of its own, written for this design, and needs no name in front."""

    @property
    def reason(self) -> str:
        return capitalised(self.cause) if self.whole else f"{self.origin}: {self.cause}"


class Unused:
    """An object that belongs to an option that is not chosen. It is left out without complaint."""


UNUSED: Final = Unused()


@dataclass(frozen=True)
class Bisector(Line):
    """A perpendicular bisector through `point`, which remembers its chord so that the compass marks can be drawn."""

    half_chord: float


@dataclass(frozen=True)
class CompassArcs:
    """Short arcs through a point, one about each centre."""

    point: Point
    centres: tuple[Point, ...]


@dataclass(frozen=True)
class Witnesses:
    first: Point
    second: Point


@dataclass(frozen=True)
class Advice:
    """Something that the user should know. It may offer to set the input `name` to `value`."""

    text: str
    name: str = ""
    value: float = 0.0


@dataclass(frozen=True, eq=False)
class Assembly:
    """A link with what it is built from, in fixed coordinates as drawn."""

    link: Link
    points: dict[str, Point]
    pieces: tuple[Piece, ...]
    bare: Link
    """The link without what was added to balance it."""
    typed: MassProperties = field(default_factory=MassProperties)
    own: tuple[Piece, ...] = ()
    """Its pieces, but for the typed mass."""
    wishes: Mapping[str, Any] = field(default_factory=dict)
    """The keys by which it departs from `[build]`."""
    added: bool = False
    weighed: bool = False
    """`link` has the mass of the bare parts that `[build]` makes for it, and not only what is typed."""
    z: float | None = None
    """The height of its typed mass, if the design gives one."""
    bare_pieces: tuple[Piece, ...] = ()
    """Those that `bare` is the sum of, before any are built."""

    @property
    def frame(self) -> Pose:
        return frame_of(list(self.points.values()))


@dataclass(frozen=True)
class Masses:
    """What the parts weigh, which is all that a figure knows of them. Each body is in the frame of its link's entry."""

    own: Mapping[str, MassProperties] = field(default_factory=dict)
    """The links that `[build]` makes of the user's own machine, as they are without any method."""
    built: Mapping[str, MassProperties] = field(default_factory=dict)
    """Every link of the whole design, with its counterweights."""
    raised: Mapping[str, tuple[RaisedMass, ...]] = field(default_factory=dict)
    """The pieces of each, at their heights. Settling fills this in only for a figure that reads it."""


@dataclass(frozen=True)
class Riding:
    """A figure that moves with a link."""

    figure: Value
    link: str


@dataclass(frozen=True)
class Trace:
    """The path of a point of a link, which is drawn as the mechanism runs."""

    point: Point
    link: str


@dataclass(frozen=True)
class Anchor:
    """A further point of a link. It is added from outside, so that it can depend on the link."""

    link: str
    name: str
    point: Point
