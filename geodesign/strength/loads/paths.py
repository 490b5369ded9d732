"""Follows each load from where it arises to the frame: through wheels and bolts to its link's body, and on by the pins.

In the plane this is statics. Out of it there is more than one way, and docs/limits.md says which is taken.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from geodesign.geometry.figures import Line
from geodesign.geometry.vectors import Array, Point, dot, rotor
from geodesign.mechanism.elements.cam import Contact
from geodesign.mechanism.equations import stance_of
from geodesign.mechanism.model import GROUND, Belt, Cam, Gears, LinearDrive, NonCircular, Rack, Slider, Slot
from geodesign.parts.outlines.standard import hull
from geodesign.parts.pieces import Hardware, Part
from geodesign.strength.loads.running import Running
from geodesign.strength.loads.structure import Axle, LinkMember, Structure
from geodesign.strength.loads.wrenches import MemberWrench, resultant, shared

_TOUCH, _MOUNT = 0.004, 0.01
"""The least radius of a contact on an edge, and of what is fixed to a part in a way that is not known."""
_COMPACT = 1 / 3
"""A mass whose radius of gyration is a greater share of its plate's than this is spread over all of it."""


class Patch(NamedTuple):
    wrench: MemberWrench
    radius: float
    on_edge: bool


@dataclass
class Burden:
    """All the loads on one member. They are in balance."""

    bores: dict[int, MemberWrench] = field(default_factory=dict)
    patches: list[Patch] = field(default_factory=list)
    spread: list[MemberWrench] = field(default_factory=list)
    """Its own inertia and weight, and what is taken to be spread like them."""

    @property
    def wrenches(self) -> list[MemberWrench]:
        return [*self.bores.values(), *(patch.wrench for patch in self.patches), *self.spread]


class Bearer(NamedTuple):
    """A member on an axle, with what it does to the axle, in fixed axes."""

    member: LinkMember
    wrench: MemberWrench


class LoadPaths:
    def __init__(self, structure: Structure, running: Running) -> None:
        self.structure, self.running, self.mechanism = structure, running, running.mechanism
        self.burdens: dict[LinkMember, Burden] = defaultdict(Burden)
        self.bearers: dict[Axle, list[Bearer]] = {}
        self._in_slots: dict[tuple[Axle, LinkMember], Array] = {}
        self._beside: dict[tuple[LinkMember, int], list[MemberWrench]] = defaultdict(list)
        """What acts at a hole, but not through its pin."""
        moving = [link.name for link in self.mechanism.moving_links]
        self._outside_loads()
        for link in moving:
            self._inertia(link)
        self._unnamed_loads()
        for link in moving:
            self._gather(link)
        hubs = [link for link in moving if len(self._axles_of(link)) == 1 or self._floats(link)]
        for link in hubs:
            self._hold_upright(link)
        for axle in (axle for axle in structure.axles if axle.support != GROUND):
            self._offsets(axle, hubs)
        for link in moving:
            self._hold_upright(link)
        for axle in (axle for axle in structure.axles if axle.support == GROUND):
            self._into_frame(axle)
        self._gather(GROUND)
        self._anchor()

    def anchors(self) -> list[Point]:
        """The frame is taken to be bolted down by the outermost of the holes that nothing else uses."""
        [base] = self.structure.bodies(GROUND)
        used = [self.structure.local(GROUND, point) for point in self.mechanism.link[GROUND].points]
        used += [piece.axis for piece, _ in self.structure.carried[GROUND] if piece.kind != "foot"]
        holes = base.piece.holes if isinstance(base.piece, Part) else ()
        taken = set(map(base.bore, used))
        free = [base.bores[index] for index, hole in enumerate(holes) if hole.circle and index not in taken]
        return hull(free) if free else []

    def _put(
        self, members: Sequence[LinkMember], wrench: MemberWrench, radius: float = _MOUNT, on_edge: bool = False
    ) -> None:
        """In equal shares: into the hole that is there, or else on to the material."""
        wrench = wrench.over(len(members))
        for member in members:
            burden, index = self.burdens[member], None if isinstance(wrench.at, np.ndarray) else member.bore(wrench.at)
            if index is None:
                burden.patches.append(Patch(wrench, radius, on_edge))
            else:
                burden.bores[index] = resultant(
                    [wrench, burden.bores.get(index, MemberWrench(0j))], member.bores[index]
                )

    def _apply(self, members: Sequence[LinkMember], wrench: MemberWrench, radius: float = _MOUNT) -> None:
        """As `_put`, for a load from outside. At a joint it acts on the link, so the pin has to carry it."""
        self._put(members, wrench, radius)
        for member in members:
            if (index := member.bore(complex(wrench.at))) is not None:
                self._beside[member, index].append(wrench.over(len(members)))

    def _at(self, link: str, at: Point, force: Array, torque: Array | float = 0.0) -> None:
        """Through the pin there. `force` is in fixed axes."""
        wrench = MemberWrench(at, force / self.running.axes(link), self.running.none + torque)
        self._put(self.structure.bearers(link, at), wrench)

    def _outside_loads(self) -> None:
        mechanism, running, local = self.mechanism, self.running, self.structure.local
        for (point, link), force in running.pins.items():
            if link != GROUND:
                self._at(link, local(link, point), force)
        for element in mechanism.force_elements:
            for link, drawn, _, force, torque in element.forces(running.state):
                at = mechanism.frames[link].local(drawn)
                self._apply(self.structure.bearers(link, at), MemberWrench(at, force / running.axes(link), torque))
        for drive, torque in zip(mechanism.drives, running.torques, strict=True):
            if isinstance(drive, LinearDrive):
                self._thrust(drive.guide(mechanism), torque)
                continue
            points = mechanism.link[drive.link].points
            point = next((point for point in points if drive.on in mechanism.holders[point]), points[0])
            self._at(drive.link, local(drive.link, point), running.none, torque)
            for body in (bodies := self.structure.bodies(drive.on)) if drive.on != GROUND else ():
                motor = MemberWrench(local(drive.on, point), torque=-torque / len(bodies))
                self.burdens[body].patches.append(Patch(motor, 2 * _MOUNT, False))
        meshes: list[Gears | Belt | Rack | NonCircular] = [*mechanism.gears, *mechanism.belts, *mechanism.racks]
        for mesh in (*meshes, *mechanism.noncircular):
            self._mesh(mesh)
        for cam in mechanism.cams:
            self._cam(cam)
        for slot in mechanism.slots:
            self._slot(slot)
        for slider in mechanism.sliders:
            self._slider(slider)

    def _contact(self, link: str, element: str, centre: str, place: Array, force: Array) -> None:
        """On the rim of what works in the element. Without such a piece, on the link at that centre."""
        wrench = MemberWrench(self.running.local(link, place), force / self.running.axes(link))
        if members := self.structure.working_in(link, element, centre):
            self._put(members, wrench, _TOUCH, on_edge=True)
        elif centre:
            at = self.structure.local(link, centre)
            self._apply(self.structure.bearers(link, at), resultant([wrench], at))
        else:
            self._put(self.structure.plates(link), wrench, _TOUCH, on_edge=True)

    def _mesh(self, mesh: Gears | Belt | Rack | NonCircular) -> None:
        size, state = self.running.guides[mesh.key, "force"], self.running.state
        [equation] = mesh.equations(self.mechanism)
        assert equation.flank is not None
        links, place, push = equation.flank(state, np.sign(np.nan_to_num(size)))
        centres = (mesh.centre, "") if isinstance(mesh, Rack) else mesh.centres
        for link, centre, way in zip(links, centres, (1, -1), strict=True):
            along = dot(push, state.points[centre].position - place) if isinstance(mesh, Belt) else 0.0
            self._contact(link, mesh.key, centre, place + along * push, way * size * push)

    def _cam(self, cam: Cam) -> None:
        contact = Contact.of(self.mechanism, cam)
        place, normal, _ = contact.touch(stance_of(self.running.state, contact.links))
        force = self.running.guides[cam.key, "force"] * normal
        self._contact(cam.link, cam.key, cam.centre, place, -force)
        self._contact(cam.follower, cam.key, cam.point, place, force)

    def _slot(self, slot: Slot) -> None:
        state, path = self.running.state, slot.path
        along = path.direction if isinstance(path, Line) else path.at(state.slides[slot.key].position)[1]
        force = self.running.guides[slot.key, "normal"] * 1j * along / np.abs(along) * state.turns[slot.on].rotor
        axles = [axle for axle in self.structure.axles if axle.joint == slot.point]
        self._in_slot(axles, slot.link, slot.on, self.structure.local(slot.link, slot.point), force)

    def _thrust(self, slider: Slider, thrust: Array) -> None:
        """The actuator takes hold of each link where that is nearest to the line of the slider."""
        running, drawn = self.running, self.mechanism.points
        force = thrust * rotor(slider.angle) * running.state.turns[slider.on].rotor
        place = running.state.carried(slider.link, drawn[slider.point]).position
        for link, way in ((slider.link, 1), (slider.on, -1)):
            if link != GROUND:
                offsets = {
                    p: (drawn[p] - drawn[slider.point]) / rotor(slider.angle) for p in self.mechanism.link[link].points
                }
                at = self.structure.local(link, min(offsets, key=lambda point: abs(offsets[point].imag)))
                wrench = MemberWrench(running.local(link, place), way * force / running.axes(link))
                self._apply(self.structure.bearers(link, at), resultant([wrench], at))

    def _slider(self, slider: Slider) -> None:
        running, frames = self.running, self.mechanism.frames
        force = running.guides[slider.key, "normal"] * 1j * rotor(slider.angle) * running.state.turns[slider.on].rotor
        place = running.state.carried(slider.link, self.mechanism.points[slider.point]).position
        on = {
            link: MemberWrench(
                running.local(link, place), way * force / running.axes(link), way * running.guides[slider.key, "moment"]
            )
            for link, way in ((slider.link, 1), (slider.on, -1))
        }
        if not (axles := [axle for axle in self.structure.axles if axle.joint == slider.key]):
            for link, wrench in on.items():
                self._put(self.structure.plates(link), wrench)
            return
        (block, guide, *_), places = axles[0].links, list(dict.fromkeys(axle.at for axle in axles))
        for at, share in zip(places, shared(on[block], list(map(frames[block].local, places))), strict=True):
            own = [axle for axle in axles if axle.at == at]
            self._in_slot(own, block, guide, frames[block].local(at), share.force * running.axes(block))

    def _in_slot(self, axles: Sequence[Axle], link: str, on: str, at: Point, force: Array) -> None:
        """`force` is what the slot of `on` does to the pin of `link`."""
        running, bodies = self.running, self.structure.plates(on)
        self._at(link, at, force)
        radius = max((axle.piece.diameter / 2 for axle in axles if axle.piece), default=_TOUCH)
        wall = running.local(on, running.place(link, at) - radius * np.exp(1j * np.angle(force)))
        self._put(bodies, MemberWrench(wall, -force / running.axes(on)), radius, on_edge=True)
        self._in_slots |= {(axle, body): force / len(bodies) for axle in axles for body in bodies}

    def _inertia(self, link: str) -> None:
        members = self.structure.members[link]
        for member in members:
            body = member.piece.body
            self.burdens[member].spread.append(MemberWrench(body.centre, *self.running.inertia(link, body)))
        for piece, z in self.structure.carried[link]:
            wrench = MemberWrench(piece.body.centre, *self.running.inertia(link, piece.body))
            holders = self.structure.bearers(link, piece.axis)
            nearest = min(abs(holder.z - z) for holder in holders)
            holders = [holder for holder in holders if math.isclose(abs(holder.z - z), nearest, abs_tol=_TOUCH / 100)]
            for holder in holders:
                share, gyration = wrench.over(len(holders)).raised(z - holder.z), _gyration(piece)
                if piece.kind not in ("mass", "other") and holder.has(piece.axis):
                    self._put([holder], resultant([share], piece.axis))
                elif gyration < _COMPACT * _gyration(holder.piece):
                    self._apply([holder], share, max(gyration, _MOUNT))
                else:
                    self.burdens[holder].spread.append(share)

    def _unnamed_loads(self) -> None:
        """The joint forces do not say how a cable or an actuator pulls: it is what its link has over, spread evenly."""
        mechanism, structure = self.mechanism, self.structure
        pulled = {link: cable.key for cable in mechanism.cables for link in (*cable.links, *cable.pulleys)}
        for link, element in (pulled | {each.link: each.key for each in mechanism.steered}).items():
            over = resultant((w for member in structure.members[link] for w in self.burdens[member].wrenches), 0j)
            for member in (members := structure.working_in(link, element) or structure.bodies(link)):
                self.burdens[member].spread.append(MemberWrench(0j, -over.force, -over.torque).over(len(members)))

    def _gather(self, link: str) -> None:
        for member in reversed(self.structure.members[link]):
            if parent := member.parent:
                whole = resultant(self.burdens[member].wrenches, member.piece.body.centre)
                passed = whole.raised(member.z - parent.z)
                for share in shared(whole, member.fixings) if member.fixings else [whole]:
                    self._put([member], -share)
                for share in shared(passed, member.fixings) if member.fixings else [passed]:
                    self._put([parent], share)

    def _axles_of(self, link: str) -> dict[Point, Axle]:
        """Those in its holes, by their places in its frame."""
        own = (axle for axle in self.structure.axles if link in axle.links and not self.structure.has_slot(link, axle))
        return {self.mechanism.frames[link].local(axle.at): axle for axle in own}

    def _floats(self, link: str) -> bool:
        """Whether it turns on ball bearings alone, which yield to a slight tilt, on the pins of pivoted links."""
        axles = self._axles_of(link)
        return bool(axles) and all(
            axle.support not in (GROUND, link)
            and any(each.support == GROUND for each in self._axles_of(axle.support).values())
            and self.structure.hardware(link, at, "bearing")
            for at, axle in axles.items()
        )

    def _hold_upright(self, link: str) -> None:
        """A pivot in the frame takes all that would tilt the link. Without one, its pins share that."""
        axles = self._axles_of(link)
        places = [at for at, axle in axles.items() if axle.support == GROUND] or list(axles)
        for body in self.structure.bodies(link) if places else ():
            over = resultant(self.burdens[body].wrenches, places[0])
            for share in shared(MemberWrench(places[0], couple=-over.couple, lift=-over.lift), places):
                self._put([body], share)

    def _pushes(self, axle: Axle) -> list[Bearer]:
        found = []
        for member in axle.members:
            index = member.bore(self.mechanism.frames[member.link].local(axle.at))
            if (axle, member) in self._in_slots:
                found.append(Bearer(member, MemberWrench(axle.at, self._in_slots[axle, member])))
            elif index is not None and (wrench := self.burdens[member].bores.get(index)):
                push = resultant([-wrench, *self._beside[member, index]], wrench.at)
                found.append(Bearer(member, push.turned(self.running.axes(member.link))._replace(at=axle.at)))
        return found

    def _supported(self, axle: Axle, loads: list[Bearer]) -> list[Bearer]:
        """What holds it against them: one member as a clamp, or the outermost two as simple supports."""
        supports = sorted(self.structure.supports(axle), key=lambda each: each.z)
        low, high = supports[0], supports[-1]
        whole = resultant((wrench.raised(member.z - low.z) for member, wrench in loads), axle.at)
        if high.z == low.z:
            return [Bearer(low, MemberWrench(axle.at, -whole.force, couple=-whole.couple))]
        upper = -whole.couple / (high.z - low.z)
        return [Bearer(low, MemberWrench(axle.at, -whole.force - upper)), Bearer(high, MemberWrench(axle.at, upper))]

    def _offsets(self, axle: Axle, hubs: Sequence[str]) -> None:
        """Between moving links. How they share the couple F·e depends on their play, so each is given all of it."""
        pushes, frames = self._pushes(axle), self.mechanism.frames
        supports = self.structure.supports(axle)
        level = float(np.mean([member.z for member in supports]))

        def bend(members: Sequence[LinkMember], couple: Array) -> None:
            link = members[0].link
            self._put(members, MemberWrench(frames[link].local(axle.at), couple=couple / self.running.axes(link)))

        for link in dict.fromkeys(member.link for member, _ in pushes if member.link != axle.support):
            own = [bearer for bearer in pushes if bearer.member.link == link]
            couple = resultant((wrench.raised(member.z - level) for member, wrench in own), axle.at).couple
            bend(supports, couple)
            if link not in hubs and not self.structure.has_slot(link, axle):
                bend([member for member, _ in own if not member.parent] or [own[0].member], couple)
        loads = [bearer for bearer in pushes if bearer.member not in supports]
        torques = {member: wrench.torque for member, wrench in pushes}
        held = [Bearer(m, w._replace(torque=torques.get(m, w.torque))) for m, w in self._supported(axle, loads)]
        self.bearers[axle] = loads + held

    def _into_frame(self, axle: Axle) -> None:
        loads = [bearer for bearer in self._pushes(axle) if bearer.member.link != GROUND]
        held, at = self._supported(axle, loads), self.mechanism.frames[GROUND].local(axle.at)
        for member, wrench in held:
            self._put([member], -wrench.turned(1 / self.running.axes(GROUND))._replace(at=at))
        self.bearers[axle] = loads + held

    def _anchor(self) -> None:
        [base] = self.structure.bodies(GROUND)
        if anchors := self.anchors():
            for share in shared(-resultant(self.burdens[base].wrenches, anchors[0]), anchors):
                self._put([base], share)


def _gyration(piece: Part | Hardware) -> float:
    mass, _, inertia = piece.body
    return math.sqrt(abs(inertia / mass)) if mass else math.inf
