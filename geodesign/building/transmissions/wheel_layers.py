"""Wheels that mesh share a layer. Each is keyed to its link's shaft, or else bolted to its link's plate."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from geodesign.building.joints.holes import Joints
from geodesign.building.layers.sweeps import Envelope
from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Point, rotor
from geodesign.mechanism.model import Belt, Cable, Mechanism, carrier_of
from geodesign.parts.catalogue import THICKNESSES, BeltKind, Stock, at_least, sold_width
from geodesign.parts.hardware import loop_body
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import Hardware, Part, PartKind, Piece
from geodesign.parts.plates import WALL
from geodesign.parts.shapes import Shape
from geodesign.parts.wheels.fixings import check_room, wheel_fixing
from geodesign.parts.wheels.pulleys import Wrap, belt_path

MARK = 0.0015
"""The radius of the hole that marks the timing."""
_FLANGE = 0.0015


@dataclass
class WheelLayer:
    """In fixed coordinates as drawn, with its underside at z = 0."""

    index: int
    pieces: list[tuple[str, Piece]] = field(default_factory=list)
    envelopes: list[Envelope] = field(default_factory=list)
    misfit: str = ""
    """Why it would not do."""
    caution: str = ""
    fittings: list[tuple[str, Piece]] = field(default_factory=list)
    """Flanges, hubs, and the bearings of idlers."""
    face: float = 0.0
    """The thickness of its pulleys, where they are made for their belt and not of their links' sheet."""
    belt: float = 0.0
    """The width of that belt."""
    flange: float = 0.0
    """The thickness of a flange."""
    z: float | None = None
    """The height of its underside, if the design gives that."""

    @property
    def thickness(self) -> float:
        return self.face + 2 * self.flange or max(piece.height for _, piece in self.pieces)

    @property
    def width(self) -> float:
        """Of a belt that its pulleys can carry."""
        return self.belt or min(piece.height for _, piece in self.pieces)

    @property
    def lip(self) -> float:
        """How far a flange reaches beyond the belt's back."""
        return WALL / 2 * bool(self.flange)

    def stock(self, joints: Joints, link: str) -> Stock:
        stock = joints.plates[link].order.style.stock
        return replace(stock, thickness=self.face or stock.thickness)

    def suit_belt(self, joints: Joints, name: str, kind: BeltKind, pulleys: Sequence[str], flanged: bool) -> None:
        """Before the pulleys are added. The belt is of a width that is sold, and has a little play between flanges."""
        if not (flanged or joints.settings.belt_width):
            return
        wanted = joints.settings.belt_width or min(self.stock(joints, link).thickness for link in pulleys)
        if (width := sold_width(kind, wanted) if kind.widths else min(wanted, THICKNESSES[-1] / 1e3)) is None:
            raise NoSolution(
                f"{name} is of {kind.name}, which is sold up to {kind.widths[-1]} mm wide. Give it a coarser pitch."
            )
        self.belt, self.flange = width, _FLANGE * flanged
        self.face = at_least(round(width * 1e3, 6) + flanged, THICKNESSES) / 1e3

    def add(self, link: str, piece: Piece) -> None:
        self.pieces.append((link, piece))
        self.envelopes += filter(None, [Envelope.of(link, piece)])

    def _fit(self, link: str, fitting: Hardware) -> None:
        self.fittings.append((link, fitting))
        self.envelopes += filter(None, [Envelope.of(link, fitting)])

    def add_wheel(
        self,
        joints: Joints,
        name: str,
        link: str,
        centre: str,
        outline: Contour,
        radii: Sequence[float],
        inmost: str = "the roots of its teeth need",
    ) -> None:
        """`radii` are those of its roots and its tips. `inmost` names the first in a message."""
        plate, at, pin = joints.plates[link], joints.motion.mechanism.points[centre], joints.pins.get(centre)
        holes, needed, stock = [], 0.0, self.stock(joints, link)
        height = stock.thickness + 2 * self.flange
        if pin:
            pin.layers += [] if self.index in pin.layers else [self.index]
            loose = (pin.diameter + joints.settings.play) / 2
            loose_on_it = plate.idler and pin.owner != link and joints.fitted(link)
            if loose_on_it and (bearing := joints.housed(link, pin, self.index, height)):
                self._fit(link, bearing)
                loose = bearing.diameter / 2
            hole, needed = pin.bore() if pin.owner == link else (Contour.round(at, loose), loose)
            holes.append(hole)
        if pin and pin.owner == link and pin.drive_bore:
            pin.fixed_in.append(self.index)
            if (length := plate.order.style.hub) and not self.face:
                self._fit(link, pin.add_hub(self.index, stock, length, radii[0] - WALL / 2))
        elif not plate.idler:
            standing = max((circle.radius for circle in plate.taken if circle.centre == at), default=0.0)
            bolt, arm, needed = wheel_fixing(radii[0], standing, joints.settings.gap, plate.bolt)
            spoke = arm * rotor(plate.frame.angle)
            if any(abs(c.centre - at - side * spoke) < 2 * plate.bolt.size for c in plate.taken for side in (1, -1)):
                spoke *= 1j
            holes += [joints.bolt(link, at + side * spoke, self.index, f"its {name}", bolt, at) for side in (1, -1)]
        check_room(f"the {name} on {link}", radii[0], needed, inmost)
        self.pieces.append((link, Part(name, outline, tuple(holes), stock, self.flange, point=centre)))
        self.envelopes.append(Envelope(link, (at,), radii[1] + self.lip, 0.0, height))
        if self.flange:
            rim, sheet = Contour.round(at, radii[1] + self.lip), replace(stock, thickness=self.flange)
            flange = Part(f"flange of the {name}", rim, tuple(holes), sheet, kind="flange", point=centre)
            self.fittings += [(link, flange), (link, replace(flange, z=height - self.flange))]

    def label(self, kind: PartKind, element: str, teeth: int = 0, module: float = 0.0) -> None:
        """Says what the last wheel is."""
        link, wheel = self.pieces[-1]
        assert isinstance(wheel, Part)
        self.pieces[-1] = link, replace(wheel, kind=kind, elements=(element,), teeth=teeth, module=module)

    def mark_timing(self, centre: Point, towards: Point, cam: str = "") -> None:
        """Gives the last wheel a small hole near its rim, on the line to `towards`. `cam` is the cam that it is."""
        import shapely

        link, wheel = self.pieces[-1]
        assert isinstance(wheel, Part)
        solid, distance = wheel.shape.polygon().buffer(-MARK - WALL), abs(towards - centre)
        places = centre + (towards - centre) / distance * np.arange(math.floor(distance / MARK), 0, -1) * MARK
        free = places[shapely.contains_xy(solid, places.real, places.imag)]
        marks = (Contour.round(complex(at), MARK) for at in free[:1])
        self.pieces[-1] = link, replace(wheel, holes=(*wheel.holes, *marks), cam=cam)

    def add_ring(
        self, joints: Joints, name: str, link: str, centre: str, teeth: Contour, radii: Sequence[float]
    ) -> None:
        plate, at = joints.plates[link], joints.motion.mechanism.points[centre]
        arm, outside = (radii[0] + heads * plate.bolt.size + joints.settings.gap for heads in (1, 2))
        spokes = [arm * rotor(plate.frame.angle + math.tau * (index + 0.5) / 4) for index in range(4)]
        holes = [joints.bolt(link, at + spoke, self.index, f"its {name}", plate.bolt) for spoke in spokes]
        self.pieces.append(
            (link, Part(name, Contour.round(at, outside), (teeth, *holes), plate.order.style.stock, point=centre))
        )
        middle = Contour.round(at, (outside + radii[1]) / 2).flattened(WALL / 4)
        self.envelopes.append(
            Envelope(link, tuple(middle), (outside - radii[1] + WALL) / 2, 0.0, plate.order.style.stock.thickness, True)
        )

    def add_loop(
        self,
        mechanism: Mechanism,
        loop: Belt | Cable,
        name: str,
        mass_per_area: float,
        back: float,
        tensioned: tuple[Sequence[Wrap], Hardware] | None = None,
    ) -> None:
        """Round the pulleys that are there, and any tension roller. It reaches `back` beyond its pitch line."""
        if isinstance(loop, Belt):
            kind, pulley, radii = "belt", loop.links[0], loop.radii
            teeth = loop.teeth[0] if loop.teeth else 0
        else:
            kind, pulley, radii, teeth = "cable", loop.pulleys[0], (loop.radius, loop.radius), loop.teeth or 0
        centres = [mechanism.points[centre] for centre in loop.centres]
        wraps = tensioned[0] if tensioned else list(map(Wrap, centres, radii))
        carrier, width, inner = carrier_of(mechanism, loop), self.width, belt_path(wraps)
        wire, z = loop_body(inner), (self.thickness - width) / 2 if self.face else 0.0
        # As it runs round its loop, it has the angular momentum of this much inertia on the first pulley.
        running = 2 * inner.section.mass * radii[0] * mass_per_area * width
        body = wire.times(mass_per_area * width)
        body = body._replace(inertia=body.inertia - running)
        shape, pitch = Shape(belt_path(wraps, back), (inner,)), round(math.tau * radii[0] / teeth, 9) if teeth else 0.0
        bought = Hardware(name, body, z=z, height=width, shape=shape, kind="belt" if teeth else "band")
        self.pieces.append((carrier, replace(bought, element=loop.key, pitch=pitch, length=wire.mass)))
        if tensioned:
            # The roller spins against the pulleys, which is counted in the same way.
            roller = tensioned[1]
            spin = roller.body.inertia * radii[0] / -wraps[1].radius
            self.add(carrier, replace(roller, body=roller.body._replace(inertia=roller.body.inertia + spin)))
            running -= spin
        mass = MassProperties(0.0, centres[0], running)
        self.pieces.append((pulley, Hardware(f"running inertia of the {kind} {loop.name}", mass, z=z + width / 2)))
        rim, reach = tuple(inner.flattened(WALL / 2)), max(WALL, 3 * back - WALL / 2)
        self.envelopes.append(Envelope(carrier, rim, reach, z, z + width, hollow=True))
