"""A plain weight over the stack, which brings the masses' mean height to where the couple is least.

Where a force is left the couple is taken about that height, and gears and discs behind the links pull it down. Ballast
has its centre on a fixed pivot, so it has no force: it is a disc on a shaft, or a bar across a crank, on its pin.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from geodesign.balancing.raised import raised_masses
from geodesign.building.counterweights.planes import hub_radius
from geodesign.building.joints.holes import Joints
from geodesign.building.joints.link_plates import in_sheets
from geodesign.building.joints.pins import Pin
from geodesign.building.layers.shaking import turns
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import GROUND
from geodesign.parts.catalogue import PREFERRED_THICKNESSES, Stock
from geodesign.parts.outlines.standard import rounded_hull
from geodesign.parts.pieces import Hardware, Part, Piece, body_of

BALLAST = "ballast"
_LEVER, _SQUAT = 0.5, 2.5
"""Its least height over the mean, in depths of the machine under it; and its radius over its thickness."""
_STEADY = 0.01
"""The share by which a speed may vary."""
_CENTRINGS = 6

Pieces = Mapping[str, Sequence[Piece]]


def bearer_for(joints: Joints, open_ended: Iterable[Pin], shafts: Mapping[str, str]) -> dict[str, str]:
    """The best of the pins that can be longer at the top, with its link, unless it is one of the keyed `shafts`."""
    pins = (pin for pin in open_ended if pin.joint in joints.pins)
    able = [(pin, link) for pin in pins for link in pin.links if shafts.get(pin.joint, link) == link]
    able = sorted((each for each in able if _can_bear(joints, *each)), key=lambda each: _rank(joints, *each))
    return {pin.joint: link for pin, link in able[:1] if pin.joint not in shafts}


def bearer_among(joints: Joints, open_ended: Iterable[Pin]) -> Pin | None:
    """The best of those that are keyed for the couple."""
    pins = (joints.pins[pin.joint] for pin in open_ended if pin.joint in joints.settings.paired)
    return min(pins, key=lambda pin: _rank(joints, pin, pin.owner), default=None)


def _can_bear(joints: Joints, pin: Pin, link: str) -> bool:
    if GROUND in pin.links:
        return joints.can_key(pin, link) and turns(joints.motion, link)
    driven = any((each.link, each.on) == (link, GROUND) and each.TURNS for each in joints.motion.mechanism.drives)
    return driven and joints.can_fix(pin, link)


def _rank(joints: Joints, pin: Pin, link: str) -> tuple[bool, bool, float, float]:
    """On what turns steadily it needs no torque, and adds no moment. Of those, a shaft is better than a crank's pin,
    and a slow and thick one the best: so heavy an overhang can whirl."""
    speeds = joints.motion.state.turns[link].omega + 0 * joints.motion.time
    fastest = float(f"{np.abs(speeds).max():.6g}")
    return bool(np.ptp(speeds) > _STEADY * fastest), GROUND not in pin.links, fastest, -pin.diameter


class Ballast:
    """It never sinks or gets thinner, so it comes to rest."""

    def __init__(self, joints: Joints, pin: Pin, pieces: Pieces) -> None:
        self.pin, self._gap, mechanism = pin, joints.settings.gap, joints.motion.mechanism
        self._stock = joints.plates[pin.owner].order.style.weight_stock
        pivots = (point for point in mechanism.link[pin.owner].points if GROUND in mechanism.holders[point])
        self._pivot = pin.at if GROUND in pin.links else mechanism.points[next(pivots)]
        self._short_pin = self._pin_moment(pieces)
        self.part: Part | None = None
        """At its height."""

    def _pin_moment(self, pieces: Pieces) -> complex:
        own = (each for each in pieces[self.pin.owner] if isinstance(each, Hardware) and each.joint == self.pin.joint)
        return body_of([each for each in own if each.kind not in ("bearing", "bush")]).moment_about(self._pivot)

    def cut(self, pieces: Callable[[], Pieces], height: float) -> None:
        """To bring the mean to that height."""
        pin, old, hub = self.pin, self.part, hub_radius(self.pin)
        now = pieces()
        lack = sum(each.mass * (height - each.z) for each in raised_masses(now) if each.link != GROUND)
        lack += old.body.mass * (old.centre_z - height) if old else 0.0
        others = [each for own in now.values() for each in own if each is not old]
        others = [each for each in others if isinstance(each, Part) or each.joint != pin.joint]
        top, depth = max(each.z + each.height for each in others), height - min(each.z for each in others)
        low = math.ceil(max(top + self._gap, height + _LEVER * depth) * 1e3) / 1e3
        low, thinnest = max(low, old.z if old else low), old.height - COINCIDENT if old else 0.0
        for sheet in (size / 1e3 for size in PREFERRED_THICKNESSES if size / 1e3 > thinnest):
            stock = replace(self._stock, thickness=sheet)
            area = max(lack, 0.0) / (low + sheet / 2 - height) / stock.mass_per_area + pin.bore()[0].section.mass
            if (radius := _radius(area, 2 * abs(pin.at - self._pivot))) < max(_SQUAT * sheet, 2 * hub):
                break
        if old or radius > hub:
            pin.head = [(low, low + stock.thickness)]
            self.part = self._centred(area, stock, low, self._pin_moment(pieces()) - self._short_pin)

    def _centred(self, area: float, stock: Stock, low: float, moment: complex) -> Part:
        """With the opposite of that mass moment, which its longer pin has, about the pivot."""
        pin = self.pin

        def to(end: Point) -> Part:
            outline = rounded_hull([pin.at, end], max(_radius(area, abs(end - pin.at)), hub_radius(pin)))
            return Part(BALLAST, outline, (pin.bore()[0],), stock, low, kind="counterweight", point=pin.joint)

        end = 2 * self._pivot - pin.at
        for _ in range(_CENTRINGS if end != pin.at else 0):
            body = to(end).body
            end -= 2 * (body.moment_about(self._pivot) + moment) / body.mass
        return in_sheets(to(end))


def _radius(area: float, length: float) -> float:
    """Of the round ends of a bar, whose centres are that far apart."""
    return (math.sqrt(length**2 + math.pi * area) - length) / math.pi
