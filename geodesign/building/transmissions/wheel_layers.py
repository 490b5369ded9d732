"""Wheels that mesh share a layer. Each is keyed to its link's shaft, or else bolted to its link's plate."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from geodesign.building.joints.holes import Joints
from geodesign.building.layers.sweeps import Envelope
from geodesign.geometry.figures import Circle
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Point, rotor
from geodesign.mechanism.model import Belt, Cable, Mechanism, carrier_of
from geodesign.parts.catalogue import BOLT, SCREW
from geodesign.parts.hardware import anchored_belt
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.outlines.standard import round_two
from geodesign.parts.pieces import Hardware, Part, PartKind, Piece
from geodesign.parts.plates import WALL
from geodesign.parts.shapes import Shape
from geodesign.parts.wheels.fixings import check_room, wheel_fixing
from geodesign.parts.wheels.pulleys import belt_length

MARK = 0.0015
"""The radius of the hole that marks the timing."""


@dataclass
class WheelLayer:
    """In fixed coordinates as drawn, with its underside at z = 0."""

    index: int
    pieces: list[tuple[str, Piece]] = field(default_factory=list)
    envelopes: list[Envelope] = field(default_factory=list)
    misfit: str = ""
    """Why it would not do."""
    caution: str = ""

    @property
    def thickness(self) -> float:
        return max(piece.height for _, piece in self.pieces)

    @property
    def width(self) -> float:
        """Of a belt that its pulleys can carry."""
        return min(piece.height for _, piece in self.pieces)

    def add(self, link: str, piece: Piece) -> None:
        self.pieces.append((link, piece))
        self.envelopes += filter(None, [Envelope.of(link, piece)])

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
        holes, needed = [], 0.0
        if pin:
            pin.layers += [] if self.index in pin.layers else [self.index]
            loose = (pin.diameter + joints.settings.play) / 2
            hole, needed = pin.bore() if pin.owner == link else (Contour.round(at, loose), loose)
            holes.append(hole)
        if pin and pin.owner == link and pin.drive_bore:
            pin.fixed_in.append(self.index)
        elif not plate.idler:
            standing = max((circle.radius for circle in plate.taken if circle.centre == at), default=0.0)
            bolt, arm, needed = wheel_fixing(radii[0], standing, joints.settings.gap)
            spoke = arm * rotor(plate.frame.angle)
            if any(abs(c.centre - at - side * spoke) < 2 * BOLT.size for c in plate.taken for side in (1, -1)):
                spoke *= 1j
            about = at if bolt is SCREW else None
            holes += [joints.bolt(link, at + side * spoke, self.index, f"its {name}", about) for side in (1, -1)]
        check_room(f"the {name} on {link}", radii[0], needed, inmost)
        self.pieces.append((link, Part(name, outline, tuple(holes), plate.order.style.stock, point=centre)))
        self.envelopes.append(Envelope(link, (at,), radii[1], 0.0, plate.order.style.stock.thickness))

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
        arm, outside = radii[0] + BOLT.size + joints.settings.gap, radii[0] + 2 * BOLT.size + joints.settings.gap
        spokes = [arm * rotor(plate.frame.angle + math.tau * (index + 0.5) / 4) for index in range(4)]
        holes = [joints.bolt(link, at + spoke, self.index, f"its {name}") for spoke in spokes]
        self.pieces.append(
            (link, Part(name, Contour.round(at, outside), (teeth, *holes), plate.order.style.stock, point=centre))
        )
        middle = Contour.round(at, (outside + radii[1]) / 2).flattened(WALL / 4)
        self.envelopes.append(
            Envelope(link, tuple(middle), (outside - radii[1] + WALL) / 2, 0.0, plate.order.style.stock.thickness, True)
        )

    def add_loop(self, mechanism: Mechanism, loop: Belt | Cable, name: str, mass_per_area: float, back: float) -> None:
        """Round the pulleys that are there, and as wide as they are. It reaches `back` beyond its pitch line."""
        if isinstance(loop, Belt):
            kind, pulley, radii = "belt", loop.links[0], loop.radii
        else:
            kind, pulley, radii = "cable", loop.pulleys[0], (loop.radius, loop.radius)
        first, second = (mechanism.points[centre] for centre in loop.centres)
        carrier, width, length = carrier_of(mechanism, loop), self.width, belt_length(radii, abs(second - first))
        body = anchored_belt(first, second, radii, mass_per_area * width).body
        inner, outer = (round_two(Circle(first, radii[0] + out), Circle(second, radii[1] + out)) for out in (0, back))
        # As it runs round its loop, it has the angular momentum of this much inertia on the first pulley.
        running = MassProperties(0.0, first, 2 * inner.section.mass * radii[0] * body.mass / length)
        teeth = loop.teeth[0] if isinstance(loop.teeth, tuple) else loop.teeth
        pitch = round(math.tau * radii[0] / teeth, 9) if teeth else 0.0
        bought = Hardware(name, body, height=width, shape=Shape(outer, (inner,)), kind="belt" if teeth else "band")
        self.pieces.append((carrier, replace(bought, element=loop.key, pitch=pitch, length=length)))
        self.pieces.append((pulley, Hardware(f"running inertia of the {kind} {loop.name}", running, z=width / 2)))
        self.envelopes.append(Envelope(carrier, tuple(inner.flattened(WALL / 2)), WALL, 0.0, width, hollow=True))
