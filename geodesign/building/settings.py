"""How a mechanism is to be built."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from geodesign.building.layers.housing import Housing
from geodesign.errors import NoSolution
from geodesign.geometry.figures import Circle
from geodesign.geometry.mass import MassProperties, combined
from geodesign.geometry.vectors import Point
from geodesign.parts.catalogue import BEARINGS, Stock
from geodesign.parts.outlines import standard
from geodesign.parts.pieces import Hardware, Part, Piece

SHAPES = ("plate", "disc", "existing")
WEIGHTS = ("discs", "lobes", "flywheel", "none")
WEIGHT_SIDES = ("over", "under")
DRIVE_BORES = tuple(standard.DRIVE_BORES)
STACKS = ("one side", "both sides")
COUPLES = ("leave", "cancel")
ON_BOTH = "on both"
COUPLE_DISCS = ("on links", "levelled on links", "levelled on shafts", "on shafts", ON_BOTH)
"""In the order in which sizing tries them."""
NO_DISCS = "none"
"""For a couple that the design's own masses are to cancel."""
HEIGHTS = ("free", "side by side")
BALANCES = ("none", "force", "first order", "steady", "full")
MASSES: Mapping[str, tuple[int, ...]] = {
    "add": (),
    "replace": (),
    "match moment": (1, 2),
    "match moment and mass": (0, 1, 2),
    "match moment and inertia": (1, 2, 3),
    "match all": (0, 1, 2, 3),
}
"""What a link's typed mass means, and which of its parameters (m, m·cx, m·cy, J) its parts must then come to."""
MATCHES = ("nothing", *(words.removeprefix("match ") for words, matched in MASSES.items() if matched))
_LARGEST = 1000.0


@dataclass(frozen=True)
class Style:
    """Of one link."""

    stock: Stock
    width: float
    shape: str
    lightening: bool
    masses: str
    weights: str
    weight_stock: Stock
    reach: float
    """How far a counterweight's centre may be from the hull of the link's pins."""
    bearing: str = "none"
    """In each of its holes that turns: the size of a ball bearing, "ball" for that which fits, or a bush's material."""
    bolt: str = "M5"
    hub: float = 0.0
    """The length of that on its plate and on each of its wheels, where they are fixed on a shaft."""
    weight_side: str = "over"
    own_width: float | None = None
    own_thickness: float | None = None
    """Of a link that exists, where they are not those of the plate that it gets."""
    over_base: float = 0.0
    """The least height of its plate over the base's top."""
    weight_spacer: float = 0.0
    """The length of the spacers between its plate and its discs."""

    @property
    def bar_width(self) -> float:
        """That a link which exists is taken to have."""
        return self.width if self.own_width is None else self.own_width

    @property
    def bar_thickness(self) -> float:
        return self.stock.thickness if self.own_thickness is None else self.own_thickness

    def __post_init__(self) -> None:
        sizes = self.width, self.stock.thickness, self.weight_stock.thickness, self.bar_width, self.bar_thickness
        if not (1e-4 <= min(sizes) <= max(sizes) <= _LARGEST and 0 <= self.reach <= _LARGEST):
            raise NoSolution(f"widths and thicknesses are from 0.1 mm, and the reach from zero, up to {_LARGEST:g} m.")
        if self.hub and not 1e-3 <= self.hub <= 1:
            raise NoSolution("a hub is from 1 mm to 1 m long, or zero for none.")
        if not all(0 <= each <= 2 for each in (self.over_base, self.weight_spacer)):
            raise NoSolution("over_base and weight_spacer are from zero to 2 m.")


@dataclass(frozen=True)
class IdealWeight:
    """A pure mass and inertia on a link, in fixed coordinates as drawn. Real counterweights take its place."""

    name: str
    link: str
    body: MassProperties
    match: str = "nothing"
    """What of it they must come to, if the machine's balance does not say."""
    z: float | None = None
    """Its height, if the design gives one."""


@dataclass(frozen=True)
class Order:
    """One link as the design gives it, in fixed coordinates as drawn."""

    style: Style
    typed: MassProperties = field(default_factory=MassProperties)
    own: tuple[Piece, ...] = ()
    """The parts and hardware that it has already."""
    ideal: tuple[IdealWeight, ...] = ()
    discs: tuple[Circle, ...] = ()
    """Counterweights that all but meet the goal, and are only to be trimmed."""
    slot_ends: tuple[Point, ...] = ()
    """What its straight slots reach, however little their pins travel."""
    z: float | None = None
    """The height of the typed mass, if the design gives one."""
    spared: bool = False
    """It is only a method that wants no weights on it, so it may still get discs against the couple."""

    @property
    def matched(self) -> tuple[int, ...]:
        """The parameters that must come to those of `wanted`."""
        asked = (self.style.masses, *(f"match {weight.match}" for weight in self.ideal))
        return tuple(sorted({index for words in asked for index in MASSES.get(words, ())}))

    @property
    def hangs(self) -> bool:
        """Whether its discs go under its plate. They cannot where the link itself is there."""
        free = self.style.shape != "existing" and not any(isinstance(piece, Part) for piece in self.own)
        return free and self.style.weight_side == "under"

    def unmatched(self) -> "Order":
        masses = "replace" if MASSES[self.style.masses] else self.style.masses
        return replace(self, style=replace(self.style, masses=masses), ideal=())

    @property
    def wanted(self) -> MassProperties:
        """The link as it is written. Parts of its own count towards a typed mass that is to be matched."""
        matching = bool(MASSES[self.style.masses])
        own = (piece.body for piece in self.own if isinstance(piece, Hardware) or not matching)
        return combined([self.typed, *own, *(weight.body for weight in self.ideal)])


@dataclass(frozen=True)
class Settings:
    """Of the whole machine."""

    pin: float
    play: float
    bearing: str
    """As a style's. With "none" the pins run in the plates."""
    drive_bore: str
    module: float
    backlash: float
    gap: float
    """The least distance between things that pass each other."""
    balance: str
    orders: Sequence[float] = ()
    """Those of the force and the moment that are to be gone at constant speed."""
    stack: str = "one side"
    belt_mass: float | None = None
    """Per length, in place of the catalogue's."""
    belt_slack: float = 0.0
    """By how much an endless belt may be longer than its path, for a tensioner to take up."""
    bracket_mass: float = 0.0
    pins: Mapping[str, float] = field(default_factory=dict)
    """The diameters that differ from `shaft`, by their points or their sliders' keys."""
    shaft_bore: str = "two flats"
    rings: bool = False
    back_plate: float = 0.0
    """Its distance under the base, if there is one."""
    motor_flange: str = "none"
    belt_pitch: float = 0.0
    belt_width: float = 0.0
    """Zero leaves each of the two open."""
    flanges: bool = False
    tensioner: bool = False
    couple: str = "leave"
    couple_discs: str = "on links"
    """Where those against the couple are tried first."""
    paired: Mapping[str, str] = field(default_factory=dict)
    """The joints whose pins are keyed for discs or ballast against the couple, each with the link that has the key."""
    heights: str = "free"
    """Of the existing links that give none."""
    passed: frozenset[tuple[str, str]] | None = None
    """If those had no room side by side and are `free` for that: the links and pins that are no obstacle to them."""
    refit: bool = False
    """Whether a pin of existing links may end flush with one, or be keyed to carry a return crank."""
    return_cranks: frozenset[str] = frozenset()
    """The existing links whose plates are held by their crank pins alone, in front of what passes over their shafts."""
    housings: tuple[Housing, ...] = ()

    def __post_init__(self) -> None:
        if not all(1e-3 <= pin <= 0.1 and 0 <= self.play <= pin / 4 for pin in (self.pin, *self.pins.values())):
            raise NoSolution("pins are from 1 to 100 mm thick, and their play from zero to a quarter of that.")
        if not (1e-4 <= self.module <= 0.05 and 1e-4 <= self.gap <= 0.1):
            raise NoSolution("the module is from 0.1 to 50 mm, and the gap between layers from 0.1 to 100 mm.")
        if min(self.belt_mass or 0.0, self.belt_slack, self.bracket_mass) < 0:
            raise NoSolution("a belt's mass and slack and a bracket's mass cannot be negative.")
        if not (0 <= self.back_plate <= 1 and min(self.belt_pitch, self.belt_width) >= 0):
            raise NoSolution("the back plate is up to 1 m under the base, and a belt's sizes cannot be negative.")

    @property
    def seeks_discs(self) -> bool:
        """Against the couple."""
        return self.couple == "cancel" and self.couple_discs != NO_DISCS

    @property
    def levelled(self) -> bool:
        """Whether the heights are chosen to leave the least couple, before any weight is added against it."""
        return self.couple_discs.startswith("levelled")

    @property
    def shaft(self) -> float:
        """A bearing's bore sets the pins' diameter."""
        return BEARINGS[self.bearing].bore if self.bearing in BEARINGS else self.pin
