"""Counterweights in given planes: steel discs, bored off centre and fixed on a shaft that turns steadily.

They are trimmed so that the machine as cut has no force and no rocking couple that turns with their shaft.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from geodesign.balancing.raised import raised_masses
from geodesign.balancing.shafts.planes import ORDER, TurningMasses, eccentricity
from geodesign.building.joints.holes import Joints
from geodesign.building.joints.link_plates import in_sheets
from geodesign.building.joints.pins import Pin
from geodesign.building.layers.sweeps import Envelope
from geodesign.building.transmissions.wheel_layers import WheelLayer
from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import COINCIDENT, GOAL_MISSED, PARALLEL
from geodesign.mechanism.cycle import is_cycle
from geodesign.mechanism.loads import loads_of
from geodesign.mechanism.model import GROUND
from geodesign.mechanism.motion import Motion
from geodesign.parts.catalogue import Stock
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import Part, Piece
from geodesign.parts.plates import WALL

_HUB = 0.25
"""The least metal round a disc's bore, in diameters of its shaft, besides a wall."""


@dataclass
class _Disc:
    name: str
    pin: Pin
    stock: Stock
    z: float
    """Of its middle."""
    layer: WheelLayer
    moment: complex = 0j
    """About its shaft."""

    def cut(self, moment: complex) -> None:
        pin, disc = self.pin, eccentric_disc(self.name, self.pin, self.stock, moment)
        assert disc.outline.circle is not None
        swept = 2 * disc.outline.circle.radius - hub_radius(pin)
        self.moment, self.layer.pieces = moment, [(pin.owner, disc)]
        self.layer.envelopes[:1] = [Envelope(pin.owner, (pin.at,), swept, 0.0, disc.height)]


def hub_radius(pin: Pin) -> float:
    """From a shaft's axis to the nearest place on the rim of a disc on it."""
    return pin.bore()[1] + WALL + _HUB * pin.diameter


def eccentric_disc(name: str, pin: Pin, stock: Stock, moment: complex) -> Part:
    """With that mass moment about the shaft."""
    bore, hub, sheet = pin.bore()[0], hub_radius(pin), stock.mass_per_area
    whole = moment + sheet * bore.section.moment_about(pin.at)  # a keyway takes some away
    off = eccentricity(abs(whole), sheet, hub)
    outline = Contour.round(pin.at + off * (whole / abs(whole) if whole else 1), off + hub)
    return in_sheets(Part(name, outline, (bore,), stock, kind="counterweight", point=pin.joint))


@dataclass(frozen=True)
class PlaneDiscs:
    motion: Motion
    shafts: Sequence[tuple[float, Sequence[_Disc]]]
    """The speed of each over the input's, and its discs."""

    @classmethod
    def of(cls, joints: Joints, first: int) -> "PlaneDiscs":
        """Their layers are numbered from `first`."""
        shafts: list[tuple[float, list[_Disc]]] = []
        for link, plate in joints.plates.items():
            weights = sorted((each.z or 0.0, each.name, each.body) for each in plate.order.ideal if each.match == ORDER)
            if not weights:
                continue
            (pin, order), stock, discs = _shaft(joints, link), plate.order.style.weight_stock, list[_Disc]()
            for z, name, body in weights:
                if discs and z - discs[-1].z < stock.thickness - COINCIDENT:
                    raise NoSolution(
                        f"the discs of {link} are {stock.thickness * 1e3:.3g} mm thick, so {name} runs into the one "
                        "before it. Move their planes apart."
                    )
                layer = WheelLayer(first, z=z - stock.thickness / 2)
                discs.append(_Disc(f"balance disc {len(discs) + 1}", pin, stock, z, layer))
                discs[-1].cut(body.moment_about(pin.at))
                first += 1
            _seat(joints, pin, discs)
            shafts.append((order, discs))
        return cls(joints.motion, shafts)

    @property
    def layers(self) -> list[WheelLayer]:
        return [disc.layer for _, discs in self.shafts for disc in discs]

    def trim(self, pieces: Mapping[str, Sequence[Piece]]) -> bool:
        """`pieces` has them as they were. Returns whether any has changed by enough to matter."""
        masses, changed, done = [each for each in raised_masses(pieces) if each.link != GROUND], False, set[float]()
        for order, discs in self.shafts:
            if order not in done:
                left, heights = TurningMasses.of(self.motion, masses, order), np.array([disc.z for disc in discs])
                rows = np.array([np.ones(len(discs)), heights - heights[0]])[: len(discs)]
                gaps = np.array([left.moment, left.couple(heights[0])])[: len(discs)]
                for disc, change in zip(discs, np.linalg.pinv(rows) @ gaps, strict=True):
                    changed |= bool(abs(change) > GOAL_MISSED * max(abs(each.moment) for each in discs))
                    disc.cut(disc.moment - complex(change))
            done.add(order)
        return changed


def _shaft(joints: Joints, link: str) -> tuple[Pin, float]:
    """On which a link turns in the ground, and how many times as fast as the input."""
    motion, what = joints.motion, f"the weights of {link} are to match their order"
    if joints.sides.centred:
        raise NoSolution(f"{what}, which they cannot in a machine that is folded or built on both sides.")
    if not is_cycle(loads_of(motion.mechanism, motion)):
        raise NoSolution(f"{what}, which needs a constant speed, and whole turns after which the motion repeats.")
    pins = (pin for pin in joints.pins.values() if pin.owner == link and GROUND in pin.links and pin.drive_bore)
    turn, angle = motion.state.turns[link].angle + 0 * motion.time, motion.inputs[0]
    order = float(turn[-1] / angle[-1])
    if (pin := next(pins, None)) is None or not order or np.abs(turn - order * angle).max() > PARALLEL * abs(turn[-1]):
        raise NoSolution(f"{what}, so it must be driven or geared to turn steadily about a pivot in the ground.")
    return pin, round(order, 9)


def _seat(joints: Joints, pin: Pin, discs: Sequence[_Disc]) -> None:
    """A shaft that exists may be cranked, so it is not made anew for them: they are bored to go on its ends.

    If it gets a gear, that and the lowest disc go on a new shaft, which is joined to its lower end.
    """
    geared = max(pin.layers) >= len(joints.plates)
    for disc in discs[:geared] if pin.existing else discs:
        pin.layers.append(disc.layer.index)
        pin.fixed_in.append(disc.layer.index)
    if pin.existing and geared:
        along = Envelope(pin.owner, (pin.at,), pin.radius, 0.0, 2 * (discs[-1].z - discs[0].z))
        discs[0].layer.envelopes.append(along)  # so that no gear goes between the throws
        plate, settings = joints.plates[pin.owner], joints.settings
        if not (plate.needed or plate.order.matched or settings.orders) and settings.balance == "none":
            pin.layers.remove(joints.layer(pin.owner))
