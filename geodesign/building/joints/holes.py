"""Gives each pin of a mechanism its holes, each slot its contour, and each slider two pins in a slot."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from geodesign.building.joints.link_plates import LinkPlate
from geodesign.building.joints.pins import Pin
from geodesign.building.layers.sweeps import seen_from
from geodesign.building.settings import Order, Settings
from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve, Stretch
from geodesign.geometry.figures import Line
from geodesign.geometry.tolerances import PIN_FIT
from geodesign.geometry.vectors import Point, dot, rotor
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.mechanism.model import GROUND, Belt, Cable, Cam, Gears, Mechanism, Slider, Slot
from geodesign.mechanism.motion import Motion
from geodesign.parts import hardware
from geodesign.parts.catalogue import BEARINGS
from geodesign.parts.hardware import BOLT_HOLE
from geodesign.parts.matching import bore_centre
from geodesign.parts.outlines import standard
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import Part
from geodesign.parts.plates import WALL

_OVERRUN = 0.001
"""By which a slot is longer than its pin's travel, at each end."""


@dataclass
class Joints:
    """The blanks are the first layers, the ground's first of all."""

    motion: Motion
    film: LinkPoses
    settings: Settings
    blanks: dict[str, LinkPlate]
    pins: dict[str, Pin] = field(default_factory=dict)
    others: list[Pin] = field(default_factory=list)

    @classmethod
    def of(cls, motion: Motion, orders: Mapping[str, Order], settings: Settings) -> "Joints":
        mechanism = motion.mechanism
        blanks = {
            link.name: LinkPlate(
                link.name,
                orders[link.name],
                mechanism.frames[link.name],
                [mechanism.points[point] for point in link.points],
                needed=orders[link.name].style.shape != "existing"
                and not any(isinstance(piece, Part) for piece in orders[link.name].own),
            )
            for link in (mechanism.link[GROUND], *mechanism.moving_links)
        }
        joints = cls(motion, LinkPoses.of(motion), settings, blanks)
        slotted = {slot.point for slot in mechanism.slots}
        slotted |= {cam.point for cam in mechanism.cams if cam.roller and joints.is_new(cam.link, cam.follower)}
        for point, holders in mechanism.holders.items():
            if len(holders) > 1 or point in slotted:
                joints._pin(point, holders)
        for slot in mechanism.slots:
            if joints.is_new(slot.link, slot.on):
                joints._slot(slot)
        for slider in mechanism.sliders:
            if joints.is_new(slider.link, slider.on):
                joints._slider(slider)
        return joints

    @property
    def posts(self) -> list[Pin]:
        return [*self.pins.values(), *self.others]

    def is_new(self, *links: str) -> bool:
        """What joins only links that exist already is there too."""
        return not all(self.blanks[link].existing for link in links)

    def layer(self, link: str) -> int:
        return list(self.blanks).index(link)

    def bolt(self, link: str, at: Point, layer: int, what: str) -> Contour:
        """Bolts something in another layer to a link's plate, over a spacer. Returns the hole."""
        post, hole = Pin("bolt", link, at, 0.0, [self.layer(link), layer]), Contour.round(at, BOLT_HOLE / 2)
        self.others.append(post)
        self._drill(link, f"a bolt of {what}", hole, BOLT_HOLE / 2, [at], post)
        return hole

    def mark_points(self) -> None:
        """A hole at each point that is no pin, for a tool or a spring, where there is room for one."""
        mechanism, radius = self.motion.mechanism, self.settings.shaft / 2
        for point, (link, *_) in mechanism.holders.items():
            blank, at = self.blanks[link], mechanism.points[point]
            if not blank.idler and all(
                abs(at - circle.centre) > circle.radius + radius + WALL for circle in blank.taken
            ):
                blank.drill(f"the hole at {point}", Contour.round(at, radius), radius, [at], radius)

    def _drill(self, link: str, name: str, hole: Contour, radius: float, centres: Sequence[Point], post: Pin) -> None:
        blank = self.blanks[link]
        blank.drill(name, hole, radius, centres, max(post.radius, radius))
        there = post.existing if blank.existing else self._own_bore(link, centres[0]) is not None
        blank.needed = blank.needed or len(centres) > 1 or not there

    def _own_bore(self, link: str, at: Point) -> float | None:
        """The diameter of the hole there in the parts that a link has already."""
        holes = (hole for piece in self.blanks[link].order.own if isinstance(piece, Part) for hole in piece.holes)
        corners = ([abs(corner - at) for corner in h.vertices] for h in holes if abs(bore_centre(h) - at) <= PIN_FIT)
        return min((2 * min(distances) for distances in corners), default=None)

    def _pin(self, point: str, holders: Sequence[str]) -> None:
        """It is fixed in the link that it drives or whose wheel it carries, or else in that nearest to the ground."""
        mechanism, settings, at = self.motion.mechanism, self.settings, self.motion.mechanism.points[point]
        driven = [drive.link for drive in mechanism.drives if {drive.link, drive.on} <= set(holders)]
        wheels = _wheels_at(mechanism, point)
        for link, count in wheels.items():
            blank = self.blanks[link]
            plain = not (blank.round or blank.existing or blank.order.own or blank.order.matched or blank.order.ideal)
            blank.idler = plain and count == 1 and len(blank.points) == 1 and link not in (GROUND, *driven)
            blank.needed = blank.needed and not blank.idler
        holders = [link for link in holders if not self.blanks[link].idler] or holders[:1]
        turning = [*driven, *(link for link in wheels if link != GROUND and link in holders)]
        owner = turning[0] if turning else min(holders, key=self.motion.sweep.plan.order.__getitem__)
        drawn = [bore - settings.play for link in holders if (bore := self._own_bore(link, at))]
        post = self.pins[point] = Pin(
            f"{'drive shaft' if driven else 'shaft' if turning else 'pin'} at {point}",
            owner,
            at,
            round(min(drawn, default=settings.shaft), 6),
            [self.layer(link) for link in holders],
            [self.layer(owner)],
            drive_bore=settings.drive_bore if driven else "two flats" if turning else "",
            way=rotor(mechanism.frames[owner].angle),
            driven=bool(driven),
            existing=sum(self.blanks[link].existing for link in holders) > 1
            or any(slot.point == point and not self.is_new(slot.link, slot.on) for slot in mechanism.slots),
        )
        for link in holders:
            blank = self.blanks[link]
            if link == owner:
                hole, radius = post.bore()
            elif settings.bearing in BEARINGS and not drawn and not (blank.existing and post.existing):
                blank.fittings.append(bearing := hardware.bearing(settings.bearing, at, blank.thickness / 2))
                post.overhang[self.layer(link)] = max(-bearing.z, 0.0)
                hole = Contour.round(at, radius := bearing.diameter / 2)
            else:
                hole = Contour.round(at, radius := (post.diameter + settings.play) / 2)
            self._drill(link, f"the hole at {point}", hole, radius, [at], post)

    def _slot(self, slot: Slot) -> None:
        post = self.pins[slot.point]
        post.layers.append(self.layer(slot.on))
        if isinstance(slot.path, Line):
            self._straight(f"slot {slot.name}", slot.on, slot.path.direction, [post])
            return
        travel, path = self.motion.steady.slides[f"slots.{slot.name}"].position, slot.path
        speeds = np.abs(path.at(np.array([travel.min(), travel.max()]))[1])
        start, end = travel.min() - _OVERRUN / (speeds[0] or 1), travel.max() + _OVERRUN / (speeds[1] or 1)
        if path.closed and end - start >= path.end - path.start:
            raise NoSolution(f"slot {slot.name} goes all the way round, so its middle would fall out. Sweep less.")
        stretch: Curve = Stretch(path, *((start, end) if path.closed else (max(start, path.start), min(end, path.end))))
        width = post.diameter + self.settings.play
        self._drill(
            slot.on, f"slot {slot.name}", standard.slot(stretch, width), width / 2, stretch.sample(17).tolist(), post
        )

    def _slider(self, slider: Slider) -> None:
        """Two pins, one on each side of its point, keep the block from turning."""
        mechanism, along = self.motion.mechanism, rotor(slider.angle)
        block, guide = (slider.on, slider.link) if slider.link == GROUND else (slider.link, slider.on)
        held = mechanism.link[block].points
        middle = mechanism.points[slider.point if slider.point in held or not held else held[0]]
        blank, diameter = self.blanks[block], self.settings.shaft
        clear = max((c.radius for c in blank.taken if abs(c.centre - middle) < c.radius), default=diameter / 2)
        arm = along * (clear + diameter / 2 + WALL + 1.25 * self.settings.gap)
        layers = [self.layer(block), self.layer(guide)]
        posts = [
            Pin(f"guide pin of {slider.name}", block, at, diameter, layers, layers[:1])
            for at in (middle - arm, middle + arm)
        ]
        for post in posts:
            self._drill(block, f"a guide pin of {slider.name}", *post.bore(), [post.at], post)
        self.others += posts
        self._straight(f"the slot of {slider.name}", guide, along, posts)

    def _straight(self, name: str, link: str, along: complex, posts: Sequence[Pin]) -> None:
        origin = posts[0].at
        travel = dot(along, seen_from(self.film, link, posts[0].owner, np.array([post.at for post in posts])) - origin)
        start, end = (origin + along * float(end) for end in (travel.min() - _OVERRUN, travel.max() + _OVERRUN))
        radius = (posts[0].diameter + self.settings.play) / 2
        line = np.linspace(start, end, min(round(abs(end - start) / radius / 2), 30) + 2).tolist()
        self._drill(link, name, standard.rounded_hull([start, end], radius), radius, line, posts[0])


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
