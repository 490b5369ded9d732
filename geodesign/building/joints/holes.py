"""Gives each pin of a mechanism its holes, each slot its contour, and each slider two pins in a slot."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from geodesign.building.joints.brackets import Hinge, ears, guided, hinges_of, upright
from geodesign.building.joints.link_plates import LinkPlate
from geodesign.building.joints.pins import Pin
from geodesign.building.layers.sides import Sides
from geodesign.building.layers.sweeps import seen_from
from geodesign.building.settings import Order, Settings
from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve, Stretch
from geodesign.geometry.figures import Line
from geodesign.geometry.tolerances import PIN_FIT
from geodesign.geometry.vectors import Point, cross, dot, rotor
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.mechanism.model import GROUND, Belt, Cable, Cam, Gears, Mechanism, Slider, Slot
from geodesign.mechanism.motion import Motion
from geodesign.parts import hardware
from geodesign.parts.catalogue import BEARING_SERIES, BEARINGS, BOLT, BUSHES, SCREW, Bolt, ball_bearing, ring_for
from geodesign.parts.matching import bore_centre
from geodesign.parts.outlines import standard
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import Hardware, Part, Piece
from geodesign.parts.plates import WALL
from geodesign.parts.tools import DOWEL, FLANGE, BoltedTool

_OVERRUN = 0.001
"""By which a slot is longer than its pin's travel, at each end."""


@dataclass
class Joints:
    """The plates are the first layers, the ground's first of all."""

    motion: Motion
    poses: LinkPoses
    settings: Settings
    sides: Sides
    plates: dict[str, LinkPlate]
    hinges: dict[str, list[Hinge]]
    """Of each link that joins planes."""
    pins: dict[str, Pin] = field(default_factory=dict)
    others: list[Pin] = field(default_factory=list)
    ears: dict[str, list[Piece]] = field(default_factory=dict)
    through: list[Contour] = field(default_factory=list)
    """The holes of the base that a back plate has too."""

    @classmethod
    def of(cls, motion: Motion, orders: Mapping[str, Order], settings: Settings, sides: Sides) -> "Joints":
        mechanism = motion.mechanism
        plates = {
            link.name: LinkPlate(
                link.name,
                orders[link.name],
                mechanism.frames[link.name],
                [mechanism.points[point] for point in link.points],
                needed=orders[link.name].style.shape != "existing"
                and not any(isinstance(piece, Part) for piece in orders[link.name].own),
                copies=sides.copies(link.name),
                centred=sides.centred,
            )
            for link in (mechanism.link[GROUND], *mechanism.moving_links)
        }
        joints = cls(motion, LinkPoses.of(motion), settings, sides, plates, hinges_of(mechanism, plates, sides))
        slotted = {slot.point for slot in mechanism.slots}
        slotted |= {cam.point for cam in mechanism.cams if cam.roller and joints.is_new(cam.link, cam.follower)}
        for point, holders in mechanism.holders.items():
            if len(holders) > 1 or point in slotted:
                joints._pin(point, holders)
        for slot in mechanism.slots:
            if joints.is_new(slot.link, slot.on):
                joints._slot(slot)
        for slider in mechanism.sliders:
            if joints.is_new(slider.link, slider.on) and not guided(joints.hinges, slider):
                joints._slider(slider)
        for plate in plates.values():
            _mount_tools(plate)
        return joints

    @property
    def all_pins(self) -> list[Pin]:
        return [*self.pins.values(), *self.others]

    @property
    def middle(self) -> set[int]:
        return set(map(self.layer, self.sides.middle))

    @property
    def up(self) -> complex:
        """Of a folded machine."""
        hinges = [hinge for own in self.hinges.values() for hinge in own]
        return upright(hinges, list(self.motion.mechanism.points.values()))

    def is_new(self, *links: str) -> bool:
        """What joins only links that exist already is there too."""
        return not all(self.plates[link].existing for link in links)

    def layer(self, link: str) -> int:
        return list(self.plates).index(link)

    def bolt(
        self, link: str, at: Point, layer: int, what: str, size: Bolt = BOLT, about: Point = 0j, slide: complex = 0j
    ) -> Contour:
        """Bolts something in another layer to a link's plate, over a spacer. Returns that thing's hole.

        A screw is tapped into it, close `about` a pin. A bolt may `slide` each way in a slot of the plate.
        """
        pin = Pin("bolt", link, at, 0.0, [self.layer(link), layer], about=about if size is SCREW else None, bolt=size)
        centres = [at - slide, at, at + slide] if slide else [at]
        self.others.append(pin)
        hole = standard.rounded_hull(centres, size.hole / 2)
        self._drill(self.plates[link], f"a bolt of {what}", hole, size.hole / 2, centres, pin)
        return Contour.round(at, (size.tapping if size is SCREW else size.hole) / 2)

    def fitted(self, link: str) -> bool:
        """Whether its spacers suit its bearings, and it has one as an idler. A bearing's size alone does not ask it."""
        return self.settings.rings or self.plates[link].order.style.bearing in (*BEARING_SERIES, *BUSHES)

    def can_key(self, pin: Pin, link: str) -> bool:
        """Whether the pin is, or could be made, a shaft that turns with the link in the ground."""
        return link != GROUND and GROUND in self.motion.mechanism.holders[pin.joint] and self.can_fix(pin, link)

    def can_fix(self, pin: Pin, link: str) -> bool:
        """Whether the pin is, or could be, keyed in the link."""
        if self.plates[link].idler:
            return False
        if pin.drive_bore:
            return pin.owner == link
        return self._own_bore(link, pin.at) is None and GROUND not in _wheels_at(self.motion.mechanism, pin.joint)

    def housed(self, link: str, pin: Pin, layer: int, thickness: float) -> Hardware | None:
        """The bearing or bush on which a link turns, in a layer of that thickness."""
        plate = self.plates[link]
        if (name := plate.order.style.bearing) == "none":
            return None
        if name in BUSHES:
            return replace(hardware.bush(name, pin.at, pin.diameter, 0.0, thickness), joint=pin.joint)
        if name in BEARING_SERIES:
            name = ball_bearing(pin.diameter, name)
        elif round(BEARINGS[name].bore, 6) != pin.diameter:
            name = ball_bearing(pin.diameter)
        bearing, fitted = hardware.bearing(name, pin.at, thickness / 2), self.fitted(link)
        sunk = fitted and not (plate.existing or any(isinstance(piece, Part) for piece in plate.order.own))
        pin.overhang[layer] = -bearing.z if sunk else max(-bearing.z, 0.0)
        pin.shoulder = min(pin.shoulder, BEARINGS[name].shoulder) if fitted else pin.shoulder
        return replace(bearing, joint=pin.joint)

    @property
    def cautions(self) -> list[str]:
        unknown = self.settings.pins.keys() - {pin.joint for pin in self.all_pins if pin.diameter}
        return [
            f"The size that is given for the pin {name} is not used: there is no such pin." for name in sorted(unknown)
        ]

    def finish(self) -> None:
        """Once the wheels have their bolts."""
        self._mark_points()
        for link, hinges in self.hinges.items():
            if link != GROUND:
                self.ears[link] = ears(self.plates[link], hinges, self.up, self.settings.bracket_mass)
        if self.sides.centred:
            self._check_sides()

    def _check_sides(self) -> None:
        for pin in self.all_pins:
            if len(self.middle.intersection(pin.layers)) > 1:
                raise NoSolution(f"the {pin.name} joins two links that both lie in the middle of the folds.")
        if self.hinges.get(GROUND) and (holes := self.plates[GROUND].holes):
            raise NoSolution(f"a folded machine is on stands, which have no place for {holes[0][0]}.")
        for link, plate in self.plates.items():
            if plate.copies > 1 and (plate.existing or any(piece.height for piece in plate.order.own)):
                raise NoSolution(f"{link} has parts of its own, so it cannot be made on both sides. Build one side.")

    def _holder(self, link: str, point: str) -> LinkPlate:
        """The plate in which a link has its hole for a pin."""
        return next((hinge.plate for hinge in self.hinges.get(link, ()) if hinge.point == point), self.plates[link])

    def _mark_points(self) -> None:
        """A hole at each point that is no pin, for a tool or a spring, where there is room for one."""
        mechanism, radius = self.motion.mechanism, self.settings.shaft / 2
        for point, (link, *_) in mechanism.holders.items():
            plate, at = self._holder(link, point), mechanism.points[point]
            if not plate.idler and all(
                abs(at - circle.centre) > circle.radius + radius + WALL for circle in plate.taken
            ):
                plate.drill(f"the hole at {point}", Contour.round(at, radius), radius, [at], radius)

    def _drill(
        self, plate: LinkPlate, name: str, hole: Contour, radius: float, centres: Sequence[Point], pin: Pin
    ) -> None:
        plate.drill(name, hole, radius, centres, max(pin.radius, radius))
        there = pin.existing if plate.existing else self._own_bore(plate.link, centres[0]) is not None
        plate.needed = plate.needed or len(centres) > 1 or not there

    def _own_bore(self, link: str, at: Point) -> float | None:
        """The diameter of the hole there in the parts that a link has already."""
        holes = (hole for piece in self.plates[link].order.own if isinstance(piece, Part) for hole in piece.holes)
        corners = ([abs(corner - at) for corner in h.vertices] for h in holes if abs(bore_centre(h) - at) <= PIN_FIT)
        return min((2 * min(distances) for distances in corners), default=None)

    def _pin(self, point: str, holders: Sequence[str]) -> None:
        """It is fixed in the link that it drives or whose wheel it carries, or else in that nearest to the ground."""
        mechanism, settings, at = self.motion.mechanism, self.settings, self.motion.mechanism.points[point]
        driven = [drive.link for drive in mechanism.drives if {drive.link, drive.on} <= set(holders)]
        wheels = _wheels_at(mechanism, point)
        for link, count in wheels.items():
            plate = self.plates[link]
            plain = not (plate.round or plate.existing or plate.order.own or plate.order.matched or plate.order.ideal)
            plate.idler = plain and count == 1 and len(plate.points) == 1 and link not in (GROUND, *driven)
            plate.needed = plate.needed and not plate.idler
        holders = [link for link in holders if not self.plates[link].idler] or holders[:1]
        cranks = [link for link in holders if link in settings.return_cranks and GROUND not in holders]
        cranks *= sum(self.plates[link].existing for link in holders) > 1
        turning = [*driven, *cranks, *(link for link in wheels if link != GROUND and link in holders)]
        turning += filter(None, [settings.paired.get(point)])
        # A pin between two planes goes with the folded one.
        flat = [link for link in holders if self._holder(link, point) is self.plates[link]]
        turning = [link for link in turning if link in flat]
        owner = turning[0] if turning else self._owner(flat or holders, GROUND in wheels)
        drawn = [bore - settings.play for link in holders if (bore := self._own_bore(link, at))]
        diameter = self._diameter(point, drawn, set(mechanism.holders[point]) - {owner})
        pin = self.pins[point] = Pin(
            f"{'drive shaft' if driven else 'shaft' if turning else 'pin'} at {point}",
            owner,
            at,
            diameter,
            [self.layer(link) for link in holders],
            [self.layer(owner)],
            drive_bore=settings.drive_bore if driven else settings.shaft_bore if turning else "",
            way=rotor(mechanism.frames[owner].angle) * (-1 if settings.back_plate else 1),  # the less stressed side
            driven=bool(driven),
            existing=sum(self.plates[link].existing for link in holders) > 1
            or any(slot.point == point and not self.is_new(slot.link, slot.on) for slot in mechanism.slots),
            joint=point,
            links=[*mechanism.holders[point]],
            ring=ring_for(diameter) if settings.rings else None,
        )
        for link in holders:
            plate = self._holder(link, point)
            if link == owner:
                hole, radius = pin.bore()
            elif not (drawn or (plate.existing and pin.existing)) and (
                bearing := self.housed(link, pin, self.layer(link), plate.thickness)
            ):
                plate.fittings.append(bearing)
                hole = Contour.round(at, radius := bearing.diameter / 2)
            else:
                hole = Contour.round(at, radius := (pin.diameter + settings.play) / 2)
            self._drill(plate, f"the hole at {point}", hole, radius, [at], pin)
            style = plate.order.style
            if link == owner and pin.drive_bore and style.hub and plate.needed and link not in self.sides.middle:
                plate.add_hub(pin.add_hub(self.layer(link), plate.stock, style.hub))
            if link == GROUND and settings.back_plate:
                pin.back = -settings.back_plate - 2 * plate.thickness, -settings.back_plate - plate.thickness
                self.through.append(hole)

    def _owner(self, holders: Sequence[str], fixed_wheel: bool) -> str:
        """Of a pin that passes no torque. Over a back plate, a pivot turns in both plates and the others hang on it."""
        order, mechanism = self.motion.sweep.plan.order, self.motion.mechanism
        if not self.settings.back_plate or fixed_wheel or sum(self.plates[link].existing for link in holders) > 1:
            return min(holders, key=order.__getitem__)
        pivoted = {link for point in mechanism.link[GROUND].points for link in mechanism.holders[point]}
        short = {link for link in holders if len(mechanism.link[link].points) < 2}
        return min(holders, key=lambda link: (link == GROUND, link in short, link not in pivoted, order[link]))

    def _diameter(self, point: str, drawn: Sequence[float], turning: Iterable[str]) -> float:
        """The holes that are `drawn` decide, or the size that is given for it, or a bearing that is named."""
        given = self.settings.pins.get(point)
        if drawn and given and abs(given - min(drawn)) > PIN_FIT:
            raise NoSolution(
                f"the pin at {point} goes in a hole that is drawn, so it is {min(drawn) * 1e3:.4g} mm thick."
            )
        named = (BEARINGS.get(self.plates[link].order.style.bearing) for link in turning)
        usual = max((bearing.bore for bearing in named if bearing), default=self.settings.shaft)
        return round(min(drawn, default=given or usual), 6)

    def _slot(self, slot: Slot) -> None:
        pin = self.pins[slot.point]
        pin.layers.append(self.layer(slot.on))
        pin.links.append(slot.on)
        if isinstance(slot.path, Line):
            self._straight(f"slot {slot.name}", slot.on, slot.path.direction, [pin])
            return
        travel, path = self.motion.steady.slides[f"slots.{slot.name}"].position, slot.path
        speeds = np.abs(path.at(np.array([travel.min(), travel.max()]))[1])
        start, end = travel.min() - _OVERRUN / (speeds[0] or 1), travel.max() + _OVERRUN / (speeds[1] or 1)
        if path.closed and end - start >= path.end - path.start:
            raise NoSolution(f"slot {slot.name} goes all the way round, so its middle would fall out. Sweep less.")
        stretch: Curve = Stretch(path, *((start, end) if path.closed else (max(start, path.start), min(end, path.end))))
        width = pin.diameter + self.settings.play
        self._drill(
            self.plates[slot.on],
            f"slot {slot.name}",
            standard.slot(stretch, width),
            width / 2,
            stretch.sample(17).tolist(),
            pin,
        )

    def _slider(self, slider: Slider) -> None:
        """Two pins, one on each side of its point, keep the block from turning."""
        mechanism, along = self.motion.mechanism, rotor(slider.angle)
        block, guide = (slider.on, slider.link) if slider.link == GROUND else (slider.link, slider.on)
        held = mechanism.link[block].points
        middle = mechanism.points[slider.point if slider.point in held or not held else held[0]]
        plate, diameter = self.plates[block], self.settings.pins.get(slider.key, self.settings.shaft)
        ring = ring_for(diameter) if self.settings.rings else None
        clear = max((c.radius for c in plate.taken if abs(c.centre - middle) < c.radius), default=diameter / 2)
        arm = along * (clear + max(diameter / 2 + WALL, ring.diameter / 2 if ring else 0.0) + 1.25 * self.settings.gap)
        layers = [self.layer(block), self.layer(guide)]
        pins = [
            Pin(
                f"guide pin of {slider.name}",
                block,
                at,
                diameter,
                layers,
                layers[:1],
                joint=slider.key,
                links=[guide],
                ring=ring,
            )
            for at in (middle - arm, middle + arm)
        ]
        for pin in pins:
            self._drill(plate, f"a guide pin of {slider.name}", *pin.bore(), [pin.at], pin)
        self.others += pins
        self._straight(f"the slot of {slider.name}", guide, along, pins)

    def _straight(self, name: str, link: str, along: complex, pins: Sequence[Pin]) -> None:
        origin = pins[0].at
        travel = dot(along, seen_from(self.poses, link, pins[0].owner, np.array([pin.at for pin in pins])) - origin)
        ends = np.array(self.plates[link].order.slot_ends, dtype=complex) - origin
        travel = np.append(travel, dot(along, ends[np.abs(cross(along, ends)) <= PIN_FIT]))
        start, end = (origin + along * float(end) for end in (travel.min() - _OVERRUN, travel.max() + _OVERRUN))
        radius = (pins[0].diameter + self.settings.play) / 2
        line = np.linspace(start, end, min(round(abs(end - start) / radius / 2), 30) + 2).tolist()
        self._drill(self.plates[link], name, standard.rounded_hull([start, end], radius), radius, line, pins[0])


def _mount_tools(plate: LinkPlate) -> None:
    """A dowel hole marks a tool's place, unless a pin does. Its bolts are M5 whatever the link's are."""
    for tool in (piece for piece in plate.order.own if isinstance(piece, BoltedTool) and plate.needed):
        at, radius = tool.body.centre, DOWEL / 2
        if all(abs(at - circle.centre) > circle.radius + radius + WALL for circle in plate.taken):
            plate.drill("the tool's dowel hole", Contour.round(at, radius), radius, [at], radius)
        for at in tool.bolts:
            plate.drill("a bolt of the tool", Contour.round(at, BOLT.hole / 2), BOLT.hole / 2, [at], BOLT.size / 2)
            plate.fittings.append(hardware.bolt(at, 0.0, plate.thickness + FLANGE, head_on_top=False))


def _wheels_at(mechanism: Mechanism, point: str) -> Counter[str]:
    """How many different wheels each link has about a point."""
    wheels: set[tuple[object, str, str, float, str]] = {
        (type(each), link, centre, round(radius, 12), each.name * isinstance(each, Belt))
        for each in (*mechanism.gears, *mechanism.belts)
        for link, centre, radius in zip(each.links, each.centres, each.radii, strict=True)
    }
    wheels |= {(Gears, rack.link, rack.centre, round(rack.radius, 12), "") for rack in mechanism.racks}
    wheels |= {(Cam, cam.link, cam.centre, 0.0, cam.name) for cam in mechanism.cams}
    pairs = [(type(each), each.links, each.centres, each.name) for each in mechanism.noncircular]
    for kind, links, centres, name in (*pairs, *((Cable, c.pulleys, c.centres, c.name) for c in mechanism.cables)):
        wheels |= {(kind, link, centre, 0.0, name) for link, centre in zip(links, centres, strict=True)}
    return Counter(sorted(link for _, link, centre, *_ in wheels if centre == point))
