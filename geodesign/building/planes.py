"""Wheels that mesh share a plane. Each is keyed to its link's shaft, or else bolted to its link's plate."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from geodesign.building.joints import Joints
from geodesign.building.sweeps import Solid
from geodesign.errors import NoSolution
from geodesign.geometry.vectors import rotor
from geodesign.parts.contours import Contour
from geodesign.parts.hardware import BOLT_HOLE, BOLT_SIZE
from geodesign.parts.pieces import Part, Piece
from geodesign.parts.plates import WALL

_BOLT_CIRCLE = 0.025
"""The largest radius at which a wheel is bolted."""


@dataclass
class Plane:
    """In fixed coordinates as drawn, with its underside at z = 0."""

    layer: int
    pieces: list[tuple[str, Piece]] = field(default_factory=list)
    solids: list[Solid] = field(default_factory=list)

    @property
    def thickness(self) -> float:
        return max(piece.height for _, piece in self.pieces)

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
        blank, at, post = joints.blanks[link], joints.motion.mechanism.points[centre], joints.pins.get(centre)
        holes, needed = [], 0.0
        if post:
            post.layers += [] if self.layer in post.layers else [self.layer]
            loose = (post.diameter + joints.settings.play) / 2
            hole, needed = post.bore() if post.owner == link else (Contour.round(at, loose), loose)
            holes.append(hole)
        if post and post.owner == link and post.drive_bore:
            post.fixed_in.append(self.layer)
        elif not blank.idler:
            standing = max((circle.radius for circle in blank.taken if circle.centre == at), default=0.0)
            least = standing + BOLT_SIZE / 2 + WALL / 2 + joints.settings.gap
            arm = max(least, min(radii[0] - BOLT_SIZE, _BOLT_CIRCLE))
            spoke, needed = arm * rotor(blank.frame.angle), arm + BOLT_HOLE / 2
            spoke *= (
                1j if any(abs(c.centre - at - s * spoke) < 2 * BOLT_SIZE for c in blank.taken for s in (1, -1)) else 1
            )
            holes += [joints.bolt(link, at + side * spoke, self.layer, f"its {name}") for side in (1, -1)]
        if needed + WALL * 0.75 > radii[0]:
            raise NoSolution(
                f"the {name} on {link} has no room for its bore and fixing: {inmost} a radius of "
                f"{(needed + WALL) * 1e3:.3g} mm. Make it larger, or use thinner pins."
            )
        self.pieces.append((link, Part(name, outline, tuple(holes), blank.order.style.stock)))
        self.solids.append(Solid(link, (at,), radii[1], 0.0, blank.order.style.stock.thickness))

    def add_ring(
        self, joints: Joints, name: str, link: str, centre: str, teeth: Contour, radii: Sequence[float]
    ) -> None:
        blank, at = joints.blanks[link], joints.motion.mechanism.points[centre]
        arm, outside = radii[0] + BOLT_SIZE + joints.settings.gap, radii[0] + 2 * BOLT_SIZE + joints.settings.gap
        spokes = [arm * rotor(blank.frame.angle + math.tau * (index + 0.5) / 4) for index in range(4)]
        holes = [joints.bolt(link, at + spoke, self.layer, f"its {name}") for spoke in spokes]
        self.pieces.append((link, Part(name, Contour.round(at, outside), (teeth, *holes), blank.order.style.stock)))
        middle = Contour.round(at, (outside + radii[1]) / 2).flattened(WALL / 4)
        self.solids.append(
            Solid(link, tuple(middle), (outside - radii[1] + WALL) / 2, 0.0, blank.order.style.stock.thickness, True)
        )
