"""Links that exist already and stay at their heights. What is added to one is a layer of its own."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum

from geodesign.building.joints.holes import Joints
from geodesign.building.joints.link_plates import LinkPlate
from geodesign.building.joints.pins import Pin
from geodesign.building.layers.stacking import Clashes, Held
from geodesign.building.layers.sweeps import Envelope, Sweeps
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import TOUCHING
from geodesign.mechanism.model import GROUND
from geodesign.parts.outlines.standard import hull
from geodesign.parts.pieces import Hardware, Part, Piece
from geodesign.parts.shapes import Shape
from geodesign.parts.tails import with_tails


class Mounting(IntEnum):
    """Of the plate that an existing link gets, in the order in which they are tried."""

    OVER = 0
    UNDER = 1
    APART = 2
    """Wherever the stack has room, on longer pins."""


@dataclass(frozen=True)
class ExistingLink:
    """In fixed coordinates as drawn, with its top at z = 0."""

    link: str
    layer: int
    thickness: float
    own: tuple[Piece, ...]
    outline: Envelope
    """The bar that it is taken to be."""
    z: float | None
    """Of its middle, if the design gives that."""
    mountings: tuple[Mounting, ...]

    @classmethod
    def parted_from(cls, joints: Joints, plate: LinkPlate, layer: int) -> "ExistingLink":
        """The plate gives up what is the link's own, and the link's pins get this layer too."""
        mechanism, index = joints.motion.mechanism, joints.layer(plate.link)
        names = mechanism.link[plate.link].points
        pins = [pin for name, pin in joints.pins.items() if name in names and index in pin.layers]
        if returned := plate.link in joints.settings.return_cranks:
            pins = [pin for pin in pins if pin.existing]
            names = tuple(pin.joint for pin in pins)
        for pin in pins:
            pin.layers.append(layer)
            pin.fixed_in += [layer] * (index in pin.fixed_in)
            if returned and GROUND in pin.links:
                pin.leave(index)
                plate.fill(pin.at)
        # On one pin alone, and no key, a plate would spin.
        held = len({pin.at for pin in pins}) > 1 or any(pin.drive_bore and index in pin.fixed_in for pin in pins)
        hubbed = any(index in pin.hubs for pin in pins)
        mountings = (Mounting.OVER, *[Mounting.UNDER] * (not hubbed), *[Mounting.APART] * held)
        mountings = (Mounting.APART,) if returned else mountings
        thickness, own = -plate.grip(())[0], tuple(plate.own)
        radius = plate.order.style.bar_width / 2 if plate.round else plate.own_radius
        outline = Envelope(plate.link, tuple(hull([mechanism.points[name] for name in names])), radius, -thickness, 0.0)
        plate.parted = True
        return cls(plate.link, layer, thickness, own, outline, plate.order.z, mountings)

    @property
    def drawn(self) -> bool:
        """Whether its real shape is known."""
        return any(isinstance(piece, Part) for piece in self.own)

    @property
    def envelopes(self) -> list[Envelope]:
        own = (Envelope.of(self.link, piece) for piece in self.own)
        return [*[self.outline] * (not self.drawn), *filter(None, own)]

    def assumed(self, top: float) -> Hardware:
        shape = Shape(with_tails(self.outline.corners, self.outline.radius))
        return Hardware(self.link, MassProperties(), z=top - self.thickness, height=self.thickness, shape=shape)


def kept_links(joints: Joints, first_layer: int) -> list[ExistingLink]:
    """None where the design leaves their heights to the stack."""
    plates = [plate for plate in joints.plates.values() if plate.existing and plate.points]
    given = any(plate.order.z is not None for plate in plates)
    if joints.sides.centred or not (given or joints.settings.heights == "side by side"):
        return []
    moving = (plate for plate in plates if plate.link != GROUND)
    return [ExistingLink.parted_from(joints, plate, layer) for layer, plate in enumerate(moving, first_layer)]


def passing_over(pin: Pin, links: Sequence[ExistingLink], sweeps: Sweeps) -> list[ExistingLink]:
    """Those that are not on the pin, and cross its axis or its spacers."""
    axis = Envelope(pin.owner, (pin.at,), pin.radius, 0.0, 0.0)
    others = (each for each in links if each.layer not in pin.layers)
    return [each for each in others if any(sweeps.meet(axis, own, 0.0) for own in each.envelopes)]


def tops_of(links: Sequence[ExistingLink], joints: Joints, sweeps: Sweeps, floor: float) -> dict[int, float]:
    """The height of each one's layer. It does not depend on anything that is added."""
    tops = {each.layer: each.z + each.thickness / 2 for each in links if each.z is not None}
    if not tops:
        return _side_by_side(links, joints, sweeps, floor)
    holders, gap = joints.motion.mechanism.holders.values(), joints.settings.gap
    while loose := [each for each in links if each.layer not in tops]:
        placed = [each for each in links if each.layer in tops]
        pairs = [(one, other) for one in loose for other in placed]
        one, beside = next(((a, b) for a, b in pairs if any({a.link, b.link} <= {*at} for at in holders)), pairs[0])
        rivals = [each for each in placed if each is beside or sweeps.meet(one.outline, each.outline, gap)]
        spans = [(tops[each.layer] - each.thickness - gap, tops[each.layer] + gap + one.thickness) for each in rivals]
        clear = (z for span in spans for z in span if all(not a + TOUCHING < z < b - TOUCHING for a, b in spans))
        tops[one.layer] = round(min(clear, key=lambda z: round(abs(z - tops[beside.layer]), 9)), 9)
    return tops


def _side_by_side(links: Sequence[ExistingLink], joints: Joints, sweeps: Sweeps, floor: float) -> dict[int, float]:
    """The lowest stack of these links alone, on the frame.

    If none is clear the drive shaft must be cranked. The others then lie along it as they are listed, as an engine's
    cylinders do, and it has its middle amid them.
    """
    numbers = {0: 0} | {each.layer: number for number, each in enumerate(links, 1)}
    grips = {0: (0.0, 0.0)} | {number: (-each.thickness, 0.0) for number, each in enumerate(links, 1)}
    pins = [
        replace(pin, layers=layers, fixed_in=layers, hubs={}, overhang={}, ring=None)
        for pin in joints.pins.values()
        if pin.existing and (layers := [numbers[layer] for layer in pin.layers if layer in numbers])
    ]
    clashes = Clashes(range(len(numbers)), joints.settings.gap, {0}, floor)
    clashes.add(sweeps, [[], *(each.envelopes for each in links)], [pin.stubs(grips, False) for pin in pins])
    stack, driven = clashes.stack(), {drive.link for drive in joints.motion.mechanism.drives}
    cranks, others = ([each for each in links if (each.link in driven) == is_driven] for is_driven in (True, False))
    if stack.clear or len(cranks) != 1:
        return {each.layer: stack.heights[numbers[each.layer]] for each in links}
    heights = clashes.stack(Held(order=[numbers[each.layer] for each in (*cranks, *others)])).heights
    tops = {each.layer: heights[numbers[each.layer]] for each in others}
    ends = tops[others[0].layer] - others[0].thickness, tops[others[-1].layer]
    return tops | {cranks[0].layer: round((sum(ends) + cranks[0].thickness) / 2, 9)}


def lifted(envelopes: Sequence[Envelope], z: float) -> list[Envelope]:
    return [each._replace(low=each.low + z, high=each.high + z) for each in envelopes]


def meets_any(sweeps: Sweeps, gap: float, these: Sequence[Envelope], those: Sequence[Envelope]) -> bool:
    """Both at their heights."""
    pairs = ((a, b) for a in these for b in those if min(a.high, b.high) - max(a.low, b.low) > TOUCHING - gap)
    return any(sweeps.meet(a, b, gap) for a, b in pairs)
