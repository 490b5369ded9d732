"""The pins, shafts and bolts that join layers, with their spacers."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise

from geodesign.building.layers.sweeps import Envelope
from geodesign.geometry.vectors import Point
from geodesign.parts import hardware
from geodesign.parts.catalogue import BOLT, SCREW, Bolt, key_for
from geodesign.parts.outlines import standard
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import Hardware, HardwareKind, PartKind
from geodesign.parts.plates import WALL

_END, _COUPLING = 0.002, 0.02
"""How far a pin stands out for its retaining ring, and a drive shaft under the base for its motor."""
_BOLT_ENDS = BOLT.nut + 1.1 * BOLT.diameter, BOLT.head
"""The most that a bolt stands out below, with its nut, and above."""
_BORES = {"flat": standard.d_bore, "two flats": standard.two_flats, "keyed": standard.keyed_bore}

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
    """How far a bearing stands out of a layer, on each side."""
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
    holds: PartKind | None = None
    """All three as its hardware's."""

    @property
    def kind(self) -> HardwareKind:
        return "drive shaft" if self.driven else "shaft" if self.drive_bore else "pin"

    @property
    def bolt(self) -> Bolt:
        return BOLT if self.about is None else SCREW

    @property
    def radius(self) -> float:
        """With its spacers."""
        return self.diameter / 2 + WALL if self.diameter else self.bolt.size / 2 + WALL / 4

    def bore(self) -> tuple[Contour, float]:
        """The hole in what turns with it, and the radius that this lies within."""
        radius = self.diameter / 2
        if not self.drive_bore:
            return Contour.round(self.at, radius), radius
        keyway = 1.2 * key_for(self.diameter)[2] if self.drive_bore == "keyed" else 0.0
        return _BORES[self.drive_bore](self.at, self.diameter, self.way), radius + keyway

    def _ends(self, layer: int, grip: tuple[float, float], mirrored: bool) -> tuple[float, float]:
        if self.about is not None:
            below = above = SCREW.head * (layer == self.layers[0])
        else:
            below, above = _BOLT_ENDS if not self.diameter else (0.0, 0.0) if layer in self.fixed_in else (_END, _END)
        overhang = self.overhang.get(layer, 0.0)
        # A mirrored stack has no underside, so its drive shafts stand out at both ends.
        return grip[0] - overhang - below, grip[1] + overhang + above + _COUPLING * (self.driven and mirrored)

    def stubs(self, grips: Grips, mirrored: bool) -> dict[int, Envelope]:
        """What it takes up at each layer if it ends there."""
        return {
            layer: Envelope(
                self.owner, (self.at,), self.radius, *self._ends(layer, grips[layer], mirrored), about=self.about
            )
            for layer in self.layers
        }

    def pieces(self, grips: Grips, middle: Collection[int], mirrored: bool) -> list[Hardware]:
        """Those of one side. In a `mirrored` stack a pin that is in the `middle` runs on through the other side."""
        layers = sorted(self.layers, key=grips.__getitem__)
        first, last, based = layers[0], layers[-1], layers[0] in middle
        bottom, top = self._ends(first, grips[first], mirrored)[0], self._ends(last, grips[last], mirrored)[1]
        bottom = -top if mirrored and based else bottom - _COUPLING * (self.driven and based)
        if not self.diameter:
            clamped = -grips[last][1] if mirrored and based else grips[first][0], grips[last][1]
            bolted = self.about is None
            found = [
                (hardware.bolt if bolted else hardware.screw)(
                    self.at, *clamped, bolted or last == self.layers[0], self.holds
                )
            ]
        elif "flat" in self.drive_bore:
            found = [hardware.flatted_shaft(self.name, self.at, self.diameter, self.bore()[0], bottom, top)]
        else:
            found = [hardware.pin(self.name, self.at, self.diameter, bottom, top)]
        if self.diameter:
            links = tuple(dict.fromkeys([self.owner, *self.links]))
            found[0] = replace(found[0], kind=self.kind, links=links, drive_bore=self.drive_bore)
        if self.drive_bore == "keyed":
            held = [grips[layer] for layer in self.fixed_in if layer in self.layers]
            found += [hardware.key(self.at, self.diameter, self.way, low, high - low) for low, high in held]
        bore, outside = (self.diameter, 2 * self.radius) if self.diameter else (self.bolt.hole, self.bolt.spacer)
        for lower, upper in pairwise(layers):
            low, high = grips[lower][1] + self.overhang.get(lower, 0), grips[upper][0] - self.overhang.get(upper, 0)
            if high - low > WALL / 20:
                found.append(hardware.spacer("spacer", self.at, bore, outside, low, high))
        return [replace(piece, joint=self.joint) for piece in found]
