"""What holds what in a machine, found from its pieces' holes and heights. It is the same at any speed."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from geodesign.building.machine import Machine
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import PIN_FIT, TOUCHING
from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import GROUND, Mechanism
from geodesign.parts.matching import bore_centre
from geodesign.parts.pieces import AXLES, Hardware, Part, Piece

_FASTENERS = ("bolt", "screw")
_BODIES = ("own", "plate", "flywheel")
"""The kinds of part that can be a link's body, the likeliest first."""


@dataclass(eq=False)
class LinkMember:
    """A piece that carries loads, in its link's frame: a part, a bought wheel, or a link that has no parts."""

    link: str
    piece: Piece
    bores: Sequence[Point]
    """The centres of its holes."""
    parent: "LinkMember | None" = None
    """That it passes its loads on to. A link's body has none."""
    fixings: Sequence[Point] = ()
    """Where it does so, if that is known."""
    bolts: Sequence[Hardware] = ()

    @property
    def z(self) -> float:
        return self.piece.z + self.piece.height / 2

    def bore(self, at: Point) -> int | None:
        return next((index for index, centre in enumerate(self.bores) if abs(centre - at) <= PIN_FIT), None)

    def has(self, at: Point) -> bool:
        return self.bore(at) is not None


@dataclass(eq=False)
class Axle:
    """A pin or a shaft."""

    joint: str
    """Its point, or the key of the slider that it guides."""
    at: Point
    """As drawn."""
    links: Sequence[str]
    """It is fixed in the first."""
    support: str
    """The link that keeps it upright."""
    piece: Hardware | None
    """None for one that exists already, or that the design does not list."""
    members: list[LinkMember] = field(default_factory=list)
    """Those that it passes through."""


def overlap(first: Piece, second: Piece) -> float:
    return min(first.z + first.height, second.z + second.height) - max(first.z, second.z)


class Structure:
    def __init__(self, machine: Machine, mechanism: Mechanism) -> None:
        self.machine, self.mechanism = machine, mechanism
        self.members: dict[str, list[LinkMember]] = {}
        """Of each link, each after its parent."""
        self.carried: dict[str, list[tuple[Hardware, float]]] = {}
        """The rest of each link's pieces, with the heights of their centres."""
        for link, frame in mechanism.frames.items():
            own = [(s.piece.seen_from(frame), s.middle) for s in machine.solids if s.link == link]
            self.carried[link] = [(p, z) for p, z in own if isinstance(p, Hardware) and not _is_wheel(p)]
            members = [
                LinkMember(
                    link, piece, list(map(bore_centre, piece.holes)) if isinstance(piece, Part) else [piece.axis]
                )
                for piece, _ in own
                if isinstance(piece, Part) or _is_wheel(piece)
            ]
            self.members[link] = self._joined(link, members)

    def local(self, link: str, point: str) -> Point:
        return self.mechanism.frames[link].local(self.mechanism.points[point])

    def bodies(self, link: str) -> list[LinkMember]:
        """One, or the two sides of a fork."""
        return [member for member in self.members[link] if member.parent is None]

    def plates(self, link: str) -> list[LinkMember]:
        """Those that have its slots, and what else works on it: its bodies, or the base over a back plate."""
        frames = [member for member in self.members[link] if member.piece.kind == "frame"]
        return [max(frames, key=lambda member: member.z)] if len(frames) > 1 else self.bodies(link)

    def bearers(self, link: str, at: Point) -> list[LinkMember]:
        """The members that take a force at a point of the link's frame."""
        drilled = [member for member in self.members[link] if member.has(at)]
        main = [member for member in drilled if member.parent is None or member.piece.kind == "frame"]
        return main or drilled[:1] or self.plates(link)

    def supports(self, axle: Axle) -> list[LinkMember]:
        """The members that keep it upright: those that it passes through, if any are known."""
        bearers = self.bearers(axle.support, self.mechanism.frames[axle.support].local(axle.at))
        return [member for member in bearers if member in axle.members] or bearers

    def working_in(self, link: str, element: str, centre: str = "") -> list[LinkMember]:
        """The link's wheels, racks or followers for a transmission. One placed by hand is found by its `centre`."""
        found = [
            member
            for member in self.members[link]
            if element in (member.piece.elements if isinstance(member.piece, Part) else (member.piece.element,))
            and member.piece.kind != "flange"
            and (member.piece.kind != "roller" or bool(member.piece.cam))
        ]
        if found or not centre:
            return found
        return [m for m in self.members[link] if m.piece.kind == "pulley" and m.has(self.local(link, centre))]

    def hardware(self, link: str, at: Point, *kinds: str) -> list[Hardware]:
        return [piece for piece, _ in self.carried[link] if piece.kind in kinds and abs(piece.axis - at) <= PIN_FIT]

    def _joined(self, link: str, members: list[LinkMember]) -> list[LinkMember]:
        points = [self.local(link, point) for point in self.mechanism.link[link].points]
        fasteners = [piece for piece, _ in self.carried[link] if piece.kind in _FASTENERS]
        joined = self._body(link, members, points)
        bodies, loose = [*joined], sorted((each for each in members if each not in joined), key=_rank)
        while loose:
            pairs = ((member, parent) for parent in joined for member in loose)
            bolted = ((*pair, bolts) for pair in pairs if (bolts := [b for b in fasteners if _clamps(b, pair)]))
            if found := next(bolted, None):
                member = found[0]
                member.parent, member.bolts = found[1:]
                member.fixings = [bolt.axis for bolt in member.bolts]
            else:
                member = max(loose, key=lambda each: sum(map(each.has, points)))
                member.parent = min(bodies, key=lambda body: abs(body.z - member.z))
                member.fixings = [at for at in points if member.has(at) and member.parent.has(at)]
            loose.remove(member)
            joined.append(member)
        return joined

    def _body(self, link: str, members: list[LinkMember], points: list[Point]) -> list[LinkMember]:
        """The part that has the most of its pins, with any that is just like it."""
        bars = (piece for owner, piece in self.machine.assumed if owner == link and piece.kind not in AXLES)
        parts = [member for member in members if isinstance(member.piece, Part)]
        if existing := next(bars, None):
            parts = [each for each in parts if each.piece.kind in ("own", "frame") and all(map(each.has, points))]
        if not parts:
            held = [at for at in points if not existing or self._holds(link, existing, at)]
            return [LinkMember(link, existing or Hardware(link, MassProperties()), held)]
        if frames := [member for member in parts if member.piece.kind == "frame"]:
            return [min(frames, key=lambda member: member.z)]  # the feet are in the lowest
        best = min(parts, key=lambda member: (-sum(map(member.has, points)), _rank(member)))
        twins = [each for each in parts if each.piece.shape == best.piece.shape]
        return twins if link != GROUND else [best]

    def _holds(self, link: str, bar: Hardware, at: Point) -> bool:
        """An existing link does not hold a pin that is only in its return crank."""
        drawn = self.mechanism.frames[link].place(at)
        pins = (each.piece for each in self.machine.solids if isinstance(each.piece, Hardware))
        there = [pin for pin in pins if pin.kind in AXLES and abs(pin.axis - drawn) <= PIN_FIT]
        return link not in self.machine.standing.returned or all(overlap(pin, bar) > TOUCHING for pin in there)

    @cached_property
    def axles(self) -> list[Axle]:
        mechanism = self.mechanism
        pieces = [s.piece for s in self.machine.solids if isinstance(s.piece, Hardware) and s.piece.kind in AXLES]
        owners = {id(solid.piece): solid.link for solid in self.machine.solids}
        found = []
        for point, holders in mechanism.holders.items():
            at = mechanism.points[point]
            links = [*holders, *(slot.on for slot in mechanism.slots if slot.point == point)]
            own = [p for p in pieces if p.joint == point or (not p.joint and abs(p.axis - at) <= PIN_FIT)]
            unlisted = [None] * (len(links) > 1 and not own)
            for piece in (*own, *unlisted):
                ordered = sorted(links, key=lambda link: link != owners.get(id(piece)))
                upright = [link for link in ordered if link in holders and len(mechanism.link[link].points) > 1]
                found.append(Axle(point, at, ordered, GROUND if GROUND in holders else (upright or ordered)[0], piece))
        for slider in mechanism.sliders:
            guides = (piece for piece in pieces if piece.joint == slider.key)
            found += [Axle(slider.key, piece.axis, piece.links, piece.links[0], piece) for piece in guides]
        for axle in found:
            axle.members = list(self._on(axle))
        return found

    def _on(self, axle: Axle) -> Iterator[LinkMember]:
        for link in dict.fromkeys(axle.links):
            at, slotted = self.mechanism.frames[link].local(axle.at), self.has_slot(link, axle)
            for member in self.plates(link) if slotted else self.members[link]:
                reached = not (axle.piece and member.piece.height) or overlap(axle.piece, member.piece) > TOUCHING
                if reached and (slotted or member.has(at)):
                    yield member

    def has_slot(self, link: str, axle: Axle) -> bool:
        return link not in self.mechanism.holders.get(axle.joint, axle.links[:1])


def _is_wheel(piece: Hardware) -> bool:
    return piece.kind in ("pulley", "roller")


def _rank(member: LinkMember) -> float:
    return _BODIES.index(member.piece.kind) if member.piece.kind in _BODIES else math.inf


def _clamps(bolt: Hardware, members: Sequence[LinkMember]) -> bool:
    return all(member.has(bolt.axis) and overlap(bolt, member.piece) > TOUCHING for member in members)
