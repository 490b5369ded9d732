"""The pins, shafts and bolts that join layers, with their spacers."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from geodesign.building.layers.sweeps import Envelope
from geodesign.errors import NoSolution
from geodesign.geometry.vectors import Point
from geodesign.parts import hardware
from geodesign.parts.catalogue import BOLT, SCREW, Bolt, Ring, Stock, key_for
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.outlines.standard import DRIVE_BORES, KEY_SIDES
from geodesign.parts.pieces import Hardware, HardwareKind
from geodesign.parts.plates import WALL

_END, _COUPLING = 0.002, 0.02
"""How far a pin stands out for its retaining ring, and a drive shaft under the base for its motor."""
_COLLAR = 0.08
"""What is left beyond a ring's groove, in diameters."""
_DISC = -1
"""Stands for the layer of a disc under the frame or over the stack."""

Grips = Mapping[int, tuple[float, float]]
"""The heights between which each layer holds a pin."""


@dataclass
class Pin:
    name: str
    owner: str
    """The link that it is fixed in."""
    at: Point
    diameter: float
    """Zero for a bolt."""
    layers: list[int] = field(default_factory=list)
    fixed_in: list[int] = field(default_factory=list)
    """The layers that turn with it."""
    overhang: dict[int, float] = field(default_factory=dict)
    """How far a bearing stands out of a layer, on each side. It is negative where the spacers reach in to one."""
    drive_bore: str = ""
    """How it passes a torque on, if it does."""
    way: complex = 1
    """Which way its flat or key faces."""
    driven: bool = False
    existing: bool = False
    """It joins links that exist already, and is replaced by a longer one only if something new goes on it."""
    about: Point | None = None
    """Of a screw: the pin that it circles. Its head is at its first layer, and its second is tapped for it."""
    joint: str = ""
    links: list[str] = field(default_factory=list)
    """Both as its hardware's."""
    bolt: Bolt = BOLT
    ring: Ring | None = None
    """That it has at each end."""
    shoulder: float = math.inf
    """The largest spacer that its bearings allow."""
    back: tuple[float, float] | None = None
    """The back plate's underside and top, from the base's top, if it goes through both."""
    hubs: dict[int, float] = field(default_factory=dict)
    """The length of that on top of a layer."""
    tail: Sequence[tuple[float, float]] = ()
    """The heights of the discs on it under the frame, from the frame's underside and the nearest first."""
    head: Sequence[tuple[float, float]] = ()
    """The heights of those on it over the stack, in the machine."""
    swept: float = 0.0
    """The radius that the discs under the frame sweep."""
    flush: list[int] = field(default_factory=list)
    """The layers that it does not stand out of if it ends there, since a link passes close over them."""

    @property
    def kind(self) -> HardwareKind:
        return "drive shaft" if self.driven else "shaft" if self.drive_bore else "pin"

    @property
    def radius(self) -> float:
        """With its spacers and rings."""
        if not self.diameter:
            return self.bolt.size / 2 + WALL / 4
        return max(self.diameter / 2 + WALL, self.ring.diameter / 2 if self.ring else 0.0)

    def bore(self) -> tuple[Contour, float]:
        """The hole in what turns with it, and the radius that this lies within."""
        radius = self.diameter / 2
        if not self.drive_bore:
            return Contour.round(self.at, radius), radius
        keyway = 1.2 * key_for(self.diameter)[2] if self.drive_bore in KEY_SIDES else 0.0
        return DRIVE_BORES[self.drive_bore](self.at, self.diameter, self.way), radius + keyway

    def add_hub(self, layer: int, stock: Stock, length: float, room: float = math.inf) -> Hardware:
        """Twice as thick as the shaft, or what lies within the radius `room`."""
        bore, reach = self.bore()
        least = math.ceil(round(2e3 * (reach + WALL), 6))
        if (diameter := math.floor(min(max(round(2e3 * self.diameter), least), 2e3 * room))) < least:
            raise NoSolution(f"a wheel on the {self.name} is too small for a hub. Give {self.owner} hub = 0.")
        self.hubs[layer] = length
        return replace(hardware.hub(self.at, diameter / 1e3, self.diameter, bore, stock, length), joint=self.joint)

    def leave(self, layer: int) -> None:
        self.layers, self.fixed_in = ([each for each in own if each != layer] for own in (self.layers, self.fixed_in))
        self.hubs.pop(layer, None)

    def above(self, layer: int) -> float:
        """The most that it stands out over a layer in which it ends."""
        return self._ends(layer, (0.0, 0.0), False)[1]

    def _with_hubs(self, grips: Grips) -> Grips:
        return {layer: (grips[layer][0], grips[layer][1] + self.hubs.get(layer, 0.0)) for layer in self.layers}

    def below(self, layer: int) -> float:
        """The most that it stands out under a layer in which it ends."""
        return -self._ends(layer, (0.0, 0.0), False)[0]

    def underside(self, base: tuple[float, float]) -> float:
        """Of the frame's lowest plate that it passes, given its grip in the base."""
        return base[1] + self.back[0] if self.back else base[0]

    @property
    def below_frame(self) -> float:
        """How far it stands out under the lowest plate."""
        return self.below(0) + _COUPLING * self.driven - (self.tail[-1][0] if self.tail else 0.0)

    def _ends(self, layer: int, grip: tuple[float, float], mirrored: bool) -> tuple[float, float]:
        if self.about is not None:
            below = above = SCREW.head * (layer == self.layers[0])
        elif not self.diameter:
            below, above = self.bolt.nut + 1.1 * self.bolt.diameter, self.bolt.head
        elif self.ring:
            below = above = max(_END, math.ceil((self.ring.thickness + _COLLAR * self.diameter) * 1e3) / 1e3)
        else:
            below = above = _END * (layer not in self.fixed_in)
        overhang, above = self.overhang.get(layer, 0.0), above * (layer not in self.flush)
        # A mirrored stack has no underside, so its drive shafts stand out at both ends.
        return grip[0] - overhang - below, grip[1] + overhang + above + _COUPLING * (self.driven and mirrored)

    def stubs(self, grips: Grips, mirrored: bool) -> dict[int, Envelope]:
        """What it takes up at each layer if it ends there."""
        grips = self._with_hubs(grips)
        return {
            layer: Envelope(
                self.owner, (self.at,), self.radius, *self._ends(layer, grips[layer], mirrored), about=self.about
            )
            for layer in self.layers
        }

    def pieces(self, grips: Grips, middle: Collection[int], mirrored: bool) -> list[Hardware]:
        """Those of one side. In a `mirrored` stack a pin that is in the `middle` runs on through the other side."""
        grips = self._with_hubs(grips)
        seats = [(layer, grips[layer]) for layer in sorted(self.layers, key=grips.__getitem__)]
        if self.back:
            layer, (_, top) = seats[0]
            seats.insert(0, (layer, (top + self.back[0], top + self.back[1])))
        based, underside = seats[0][0] in middle, seats[0][1][0]
        discs = [(underside + low, underside + high) for low, high in self.tail]
        seats = [*((_DISC, grip) for grip in reversed(discs)), *seats, *((_DISC, grip) for grip in self.head)]
        through = mirrored and based
        bottom, top = self._ends(*seats[0], mirrored)[0], self._ends(*seats[-1], mirrored)[1]
        bottom = -top if through else bottom - _COUPLING * (self.driven and based)
        faces = [(low - self.overhang.get(n, 0), high + self.overhang.get(n, 0)) for n, (low, high) in seats]
        clamped = -faces[-1][1] if through else faces[0][0], faces[-1][1]
        if self.about is not None:
            found = [hardware.screw(self.at, *clamped, seats[-1][0] == self.layers[0])]
        elif not self.diameter:
            found = [hardware.bolt(self.at, *clamped, True, self.bolt)]
        else:
            found = [self._axle(bottom, top)]
        for side in KEY_SIDES.get(self.drive_bore, ()):
            held = [grips[layer] for layer in self.fixed_in if layer in self.layers] + discs + [*self.head]
            found += [hardware.key(self.at, self.diameter, side * self.way, low, high - low) for low, high in held]
        sleeve = self.diameter, min(self.diameter + 2 * WALL, self.shoulder)
        bore, outside = sleeve if self.diameter else (self.bolt.hole, self.bolt.spacer)
        for (_, low), (high, _) in pairwise(faces):
            if high - low > WALL / 20:
                found.append(hardware.spacer("spacer", self.at, bore, outside, low, high))
        if self.ring:
            heights = [clamped[1]] * (seats[-1][0] not in self.flush)
            heights += [clamped[0] - self.ring.thickness] * (not through)
            found += [hardware.ring(self.at, self.diameter, z) for z in heights]
        return [replace(piece, joint=self.joint) for piece in found]

    def _axle(self, bottom: float, top: float) -> Hardware:
        if "flat" in self.drive_bore:
            axle = hardware.flatted_shaft(self.name, self.at, self.diameter, self.bore()[0], bottom, top)
        else:
            axle = hardware.pin(self.name, self.at, self.diameter, bottom, top)
        links = tuple(dict.fromkeys([self.owner, *self.links]))
        name = axle.name + ", grooved for its rings" * bool(self.ring)
        return replace(axle, name=name, kind=self.kind, links=links, drive_bore=self.drive_bore)
