"""A mechanism as it is drawn. The drawing sets its lengths and its assembly mode.

Units are m, kg, s, N and radians. A point or vector is a complex number x + y·1j, and angles are counter-clockwise from
the fixed x axis. Links and points are referred to by name. The values are checked when the mechanism is solved.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from geodesign.arguments import require
from geodesign.errors import GeoDesignError
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Point
from geodesign.mechanism.elements.belt import Belt
from geodesign.mechanism.elements.cable import Cable
from geodesign.mechanism.elements.cam import Cam
from geodesign.mechanism.elements.drive import GIVEN, Drive, Profile
from geodesign.mechanism.elements.element import Element, ForceElement, Joint
from geodesign.mechanism.elements.gears import Gears
from geodesign.mechanism.elements.linear_drive import LinearDrive
from geodesign.mechanism.elements.load import Load, turns_spanned
from geodesign.mechanism.elements.noncircular import NonCircular
from geodesign.mechanism.elements.rack import Rack
from geodesign.mechanism.elements.slider import Slider
from geodesign.mechanism.elements.slider_load import SliderLoad
from geodesign.mechanism.elements.slot import Slot
from geodesign.mechanism.elements.spring import Spring
from geodesign.mechanism.elements.steered import Steered, Steering
from geodesign.mechanism.elements.wheels import Wheels, carrier_of
from geodesign.mechanism.linkage import GROUND, Kind, Link, Linkage, frame_of

__all__ = [
    "GIVEN",
    "GROUND",
    "KINDS",
    "Belt",
    "Cable",
    "Cam",
    "Drive",
    "Element",
    "Gears",
    "LinearDrive",
    "Link",
    "Load",
    "Mechanism",
    "NonCircular",
    "Profile",
    "Rack",
    "Slider",
    "SliderLoad",
    "Slot",
    "Spring",
    "Steered",
    "Steering",
    "Wheels",
    "carrier_of",
    "frame_of",
    "turns_spanned",
]

KINDS: tuple[type[Element], ...] = (
    Drive,
    Slider,
    Slot,
    Gears,
    Belt,
    Rack,
    NonCircular,
    Cam,
    Steered,
    Cable,
    Load,
    Spring,
)
"""In the order of their equations, reactions and warnings. The drives come first."""


@dataclass(frozen=True)
class Mechanism(Linkage):
    """A planar mechanism in its drawn position. Change nothing in place: `dataclasses.replace` makes a variant."""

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

    @classmethod
    def of(
        cls, points: Mapping[str, Point], links: Iterable[Link], elements: Iterable[Element], gravity: complex = 0j
    ) -> "Mechanism":
        """From elements of all kinds, mixed. Those of one kind keep their order."""
        tables: dict[str, Any] = {kind.TABLE: () for kind in KINDS}
        for element in elements:
            require(element, Element)
            tables[element.TABLE] += (element,)
        return cls(points, tuple(links), gravity=gravity, **tables)

    @cached_property
    def elements(self) -> tuple[Element, ...]:
        """All that drives, joins and loads its links, kind by kind. Pins are not among them."""
        return tuple(element for kind in KINDS for element in getattr(self, kind.TABLE))

    @cached_property
    def joints(self) -> Sequence[Joint]:
        """Its joints and transmissions, but for the pins."""
        return [element for element in self.elements if isinstance(element, Joint)]

    @cached_property
    def force_elements(self) -> Sequence[ForceElement]:
        """Its loads, springs and dampers."""
        return [element for element in self.elements if isinstance(element, ForceElement)]

    def every(self, kind: type[Kind]) -> Sequence[Kind]:
        return [element for element in self.elements if isinstance(element, kind)]

    def with_bodies(self, bodies: Mapping[str, MassProperties]) -> "Mechanism":
        """A copy in which the links named have these masses, centres and inertias, each in the link's own frame."""
        for name in bodies.keys() - self.link.keys():
            raise GeoDesignError(f"{name} is not a link of the mechanism.")
        links = (replace(link, **bodies[link.name]._asdict()) if link.name in bodies else link for link in self.links)
        return replace(self, links=tuple(links))
