"""The pins, shafts and bolts that join layers, with their spacers."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise

from geodesign.building.layers.sweeps import Envelope
from geodesign.geometry.vectors import Point
from geodesign.parts import hardware
from geodesign.parts.hardware import BOLT_HOLE, BOLT_SIZE
from geodesign.parts.outlines import standard
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import Hardware
from geodesign.parts.plates import WALL

BASE = 0
"""The layer of the ground."""
_END, _COUPLING = 0.002, 0.02
"""How far a pin stands out for its retaining ring, and a drive shaft under the base for its motor."""
_BOLT_ENDS = 0.0095, 0.0035
"""The most that a bolt stands out below, with its nut, and above."""
_BORES = {"flat": standard.d_bore, "two flats": standard.two_flats, "keyed": standard.keyed_bore}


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

    @property
    def radius(self) -> float:
        """With its spacers."""
        return self.diameter / 2 + WALL if self.diameter else BOLT_SIZE / 2 + WALL / 4

    def bore(self) -> tuple[Contour, float]:
        """The hole in what turns with it, and the radius that this lies within."""
        radius = self.diameter / 2
        if not self.drive_bore:
            return Contour.round(self.at, radius), radius
        keyway = 1.2 * standard.key_for(self.diameter)[2] if self.drive_bore == "keyed" else 0.0
        return _BORES[self.drive_bore](self.at, self.diameter, self.way), radius + keyway

    def _ends(self, layer: int, grip: tuple[float, float]) -> tuple[float, float]:
        below, above = _BOLT_ENDS if not self.diameter else (0.0, 0.0) if layer in self.fixed_in else (_END, _END)
        overhang = self.overhang.get(layer, 0.0)
        return grip[0] - overhang - below, grip[1] + overhang + above

    def stubs(self, grips: Mapping[int, tuple[float, float]]) -> dict[int, Envelope]:
        """What it takes up at each layer if it ends there."""
        return {
            layer: Envelope(self.owner, (self.at,), self.radius, *self._ends(layer, grips[layer]))
            for layer in self.layers
        }

    def pieces(self, grips: Mapping[int, tuple[float, float]]) -> list[Hardware]:
        """`grips` are the heights between which each layer holds it."""
        layers = sorted(self.layers, key=grips.__getitem__)
        bottom, top = self._ends(layers[0], grips[layers[0]])[0], self._ends(layers[-1], grips[layers[-1]])[1]
        bottom -= _COUPLING * (self.driven and layers[0] == BASE)
        if not self.diameter:
            found = [hardware.bolt(self.at, grips[layers[0]][0], grips[layers[-1]][1], head_on_top=True)]
        elif "flat" in self.drive_bore:
            found = [hardware.flatted_shaft(self.name, self.at, self.diameter, self.bore()[0], bottom, top)]
        else:
            found = [hardware.pin(self.name, self.at, self.diameter, bottom, top)]
        if self.drive_bore == "keyed":
            held = [grips[layer] for layer in self.fixed_in if layer in self.layers]
            found += [hardware.key(self.at, self.diameter, self.way, low, high - low) for low, high in held]
        bore, outside = (self.diameter, 2 * self.radius) if self.diameter else (BOLT_HOLE, 0.009)
        for lower, upper in pairwise(layers):
            low, high = grips[lower][1] + self.overhang.get(lower, 0), grips[upper][0] - self.overhang.get(upper, 0)
            if high - low > WALL / 20:
                found.append(hardware.spacer("spacer", self.at, bore, outside, low, high))
        return found
