"""Stacks a machine's layers for given counterweights, and puts every piece at its height."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from geodesign.balancing.counterweights.sites import Weight
from geodesign.building.counterweights.shaft_pairs import ShaftPairs
from geodesign.building.joints.brackets import stands
from geodesign.building.joints.existing import (
    ExistingLink,
    Mounting,
    kept_links,
    lifted,
    meets_any,
    passing_over,
    tops_of,
)
from geodesign.building.joints.frame import Frame
from geodesign.building.joints.holes import Joints
from geodesign.building.joints.link_plates import LinkPlate
from geodesign.building.joints.pins import Grips, Pin
from geodesign.building.layers.stacking import Clashes, Held, Stack
from geodesign.building.layers.sweeps import Envelope, Sweeps
from geodesign.building.transmissions.wheel_layers import WheelLayer
from geodesign.geometry.tolerances import TOUCHING
from geodesign.geometry.vectors import dot
from geodesign.mechanism.model import GROUND
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import Hardware, Part, Piece

UNREACHABLE = "No motor can reach"
_OVER_FLOOR, _FLOOR_STEP = 0.015, 0.01
"""The least room under what swings between stands, and what their heights are rounded up to."""


@dataclass(frozen=True)
class Layout:
    """All that the rounds of fitting and stacking change."""

    plates: Mapping[str, LinkPlate]
    weights: Mapping[str, Sequence[Weight]]
    windows: Mapping[str, Sequence[Contour]]
    mountings: Mapping[str, Mounting] = field(default_factory=dict)
    stack: Stack = field(default_factory=Stack)
    order: tuple[int, ...] = ()
    """Layers that are to stay in this order, from the base up."""
    floors: Mapping[int, float] = field(default_factory=dict)
    """The least heights of layers over the base."""
    rising: tuple[str, ...] = ()
    """The sliders whose discs lie where nothing passes over them, so that spacers can lift them to any height."""

    def has_plate(self, link: str) -> bool:
        return self.plates[link].needed or bool(self.weights[link])


class Assembler:
    """The layers are the links' plates, then the wheels, and last the existing links that keep their heights."""

    def __init__(self, joints: Joints, wheels: Sequence[WheelLayer], frame: Frame, pairs: ShaftPairs) -> None:
        self.pairs = pairs
        self.joints, self.wheels, self.frame, self.sides = joints, wheels, frame, joints.sides
        self.sweeps = Sweeps(joints.poses, self.sides.folds)
        for plate in joints.plates.values():
            plate.flipped = plate.order.hangs
        self.kept = kept_links(joints, len(joints.plates) + len(wheels))
        self.count = len(joints.plates) + len(wheels) + len(self.kept)
        self.unweighted: Mapping[str, Sequence[Weight]] = dict.fromkeys(joints.plates, ())
        windows = {link: plate.windows(()) if link != GROUND else [] for link, plate in joints.plates.items()}
        mountings = {each.link: each.mountings[0] for each in self.kept}
        self._start = Layout(joints.plates, self.unweighted, windows, mountings)
        if joints.settings.refit:
            self._end_flush()

    def _end_flush(self) -> None:
        """A new pin ends as the one that it replaces does, where an existing link passes too close for a ring."""
        for pin in self.joints.pins.values() if self.kept else ():
            undersides = [self._given[n.layer] - n.thickness for n in passing_over(pin, self.kept, self.sweeps)]
            for layer in (each.layer for each in self.kept if each.layer in pin.layers):
                rooms = (z - self._given[layer] for z in undersides)
                pin.flush += [layer] * any(-TOUCHING < room < pin.above(layer) - TOUCHING for room in rooms)

    def covered_cranks(self, layout: Layout) -> frozenset[str]:
        """The existing links that get a plate, and over whose pivots another passes."""
        pins = [pin for pin in self.joints.pins.values() if pin.existing]
        covered = [pin for pin in pins if GROUND in pin.links and passing_over(pin, self.kept, self.sweeps)]
        return frozenset(
            each.link
            for each in self.kept
            if layout.has_plate(each.link)
            and any(each.link in pin.links for pin in covered)
            and any(each.link in pin.links and GROUND not in pin.links and not pin.driven for pin in pins)
        )

    @cached_property
    def floor(self) -> float:
        """The least height of what moves. A base plate has the heads of its bolts on it."""
        gap = self.joints.settings.gap
        clearance = gap * (1 if self.sides.folds else 3)
        if headroom := self.frame.headroom:
            clearance = max(clearance, headroom + gap)
        return clearance + max(self.grips(self._start)[layer][1] for layer in self.joints.middle)

    @cached_property
    def least_heights(self) -> dict[int, float]:
        """Over the base, of the layers that the design keeps away from it."""
        wished = {link: plate.order.style.over_base for link, plate in self.joints.plates.items() if link != GROUND}
        return {self.joints.layer(link): z for link, z in wished.items() if z}

    @cached_property
    def _base(self) -> float | None:
        """The height of the base's top, if the design gives that of a frame that exists."""
        plate = self.joints.plates[GROUND]
        if not (self.kept and plate.existing) or plate.order.z is None:
            return None
        low, high = plate.grip(())
        return plate.order.z - low / 2 + high

    @cached_property
    def _given(self) -> dict[int, float]:
        """The layers whose heights are the design's own."""
        floor = 3 * self.joints.settings.gap + (self._base or 0.0)
        tops = tops_of(self.kept, self.joints, self.sweeps, floor) if self.kept else {}
        return tops | {layer.index: layer.z for layer in self.wheels if layer.z is not None}

    def bare(self) -> tuple[Layout, Clashes]:
        """Without counterweights."""
        clashes = self.no_clashes()
        return self._stacked(self._start, clashes), clashes

    def no_clashes(self) -> Clashes:
        joints = self.joints
        # The pin of an ear stands out into the plane of the ear's link, so it is to be short.
        eared = {joints.pins[hinge.point].owner for link in joints.ears for hinge in joints.hinges[link]}
        inner = set(map(joints.layer, eared))
        order = sorted(range(self.count), key=lambda layer: layer not in inner)
        return Clashes(order, joints.settings.gap, joints.middle, self.floor)

    def restacked(self, layout: Layout, clashes: Clashes) -> Layout:
        windows = {link: own.windows(layout.weights[link], layout.windows[link]) for link, own in layout.plates.items()}
        return self._stacked(replace(layout, windows=windows), clashes)

    def frozen(self, layout: Layout) -> Layout:
        """Its layers keep their order. The plates of existing links may still be mounted otherwise."""
        loose = {*self.joints.middle, *(self.joints.layer(each.link) for each in self.kept)}
        ranked = sorted(set(range(self.count)) - loose, key=lambda layer: (layout.stack.heights[layer], layer))
        return replace(layout, order=tuple(ranked))

    def _stacked(self, layout: Layout, clashes: Clashes) -> Layout:
        layout = self._mounted(layout)
        clashes.add(self.sweeps, *self.envelopes(layout))
        pins = self.pins(layout)
        passed = {(each.layer, n) for each in self.kept for n, pin in enumerate(pins) if self.passes(each, pin)}
        floors = {**layout.floors, **{n: max(z, layout.floors.get(n, z)) for n, z in self.least_heights.items()}}
        held = Held(self.fixed(layout), self._base, layout.order, passed, floors)
        return replace(layout, stack=clashes.stack(held))

    def envelopes(self, layout: Layout) -> tuple[list[list[Envelope]], list[dict[int, Envelope]]]:
        """What each layer takes up, and each pin at each of its layers."""
        grips, middle = self.grips(layout), self.sides.middle
        layers = [[] if link in middle else own.envelopes(layout.weights[link]) for link, own in layout.plates.items()]
        layers += [each.envelopes for each in self.wheels] + [each.envelopes for each in self.kept]
        return layers, [pin.stubs(grips, self.sides.mirrored) for pin in self.pins(layout)]

    def base_sinks(self, layout: Layout) -> bool:
        """Whether it is the base that gives way, to make room under layers whose heights are given."""
        return bool(self.fixed(layout)) and self._base is None

    def fixed(self, layout: Layout) -> dict[int, float]:
        """The given layers, and the plates that lie against them."""
        found = dict(self._given)
        for each in self.kept:
            if (mounting := layout.mountings[each.link]) != Mounting.APART:
                drop = (each.thickness + layout.plates[each.link].thickness) * (mounting == Mounting.UNDER)
                found[self.joints.layer(each.link)] = round(found[each.layer] - drop, 9)
        return found

    def _span(self, pin: Pin) -> tuple[float, float]:
        """The heights between which the design itself has put it."""
        grips = self.grips(self._start)
        ends = [self._given[layer] + end for layer in pin.layers if layer in self._given for end in grips[layer]]
        return -np.inf if 0 in pin.layers else min(ends, default=np.inf), max(ends, default=-np.inf)

    def passes(self, link: ExistingLink, pin: Pin) -> bool:
        """Whether the link is level with an existing pin. The machine runs, so that is no collision: it is cranked."""
        (low, high), top = self._span(pin), self._given[link.layer]
        return pin.existing and min(high, top) - max(low, top - link.thickness) > TOUCHING

    def _mounted(self, layout: Layout) -> Layout:
        """Each existing link's plate in the first place that has room, beginning where it was."""
        settled: list[str] = []
        for each in (each for each in self.kept if layout.has_plate(each.link)):
            for mounting in (option for option in each.mountings if option >= layout.mountings[each.link]):
                plates, flipped = dict(layout.plates), mounting == Mounting.UNDER
                if plates[each.link].flipped != flipped:
                    plates[each.link] = replace(plates[each.link], flipped=flipped)
                layout = replace(layout, plates=plates, mountings={**layout.mountings, each.link: mounting})
                if mounting == Mounting.APART or self._has_room(layout, each.link, settled):
                    break
            settled += [each.link] * (layout.mountings[each.link] != Mounting.APART)
        return layout

    def _has_room(self, layout: Layout, link: str, settled: Sequence[str]) -> bool:
        """Among the given layers, their pins, and the plates that are `settled` against them."""
        fixed, grips, gap, layer = self.fixed(layout), self.grips(layout), self.joints.settings.gap, self.joints.layer
        pins = self.pins(layout)

        def plate(link: str) -> list[Envelope]:
            new = (pin for pin in pins if layer(link) in pin.layers and not pin.existing)
            bolts = [pin.stubs(grips, False)[layer(link)] for pin in new]
            return lifted([*layout.plates[link].envelopes(layout.weights[link]), *bolts], fixed[layer(link)])

        others = [envelope for other in settled for envelope in plate(other)]
        for each in self.kept:
            others += lifted(each.envelopes, fixed[each.layer]) * (each.link != link)
        for wheels in self.wheels:
            others += lifted(wheels.envelopes, wheels.z) if wheels.z is not None else []
        for pin in (pin for pin in pins if layer(link) not in pin.layers):
            others.append(Envelope(pin.owner, (pin.at,), pin.radius, *self._span(pin)))
        own = plate(link)
        above_base = self._base is None or min(each.low for each in own) > self._base + gap - TOUCHING
        return above_base and not meets_any(self.sweeps, gap, own, [each for each in others if each.low < each.high])

    def pins(self, layout: Layout) -> list[Pin]:
        """Without the layers of the plates that existing links do not get."""
        if not (absent := {self.joints.layer(each.link) for each in self.kept if not layout.has_plate(each.link)}):
            return self.joints.all_pins
        return [replace(pin, layers=[n for n in pin.layers if n not in absent]) for pin in self.joints.all_pins]

    def grips(self, layout: Layout, placed: bool = False) -> Grips:
        """In each layer's own heights, unless they are `placed`."""
        grips = [plate.grip(layout.weights[link]) for link, plate in layout.plates.items()]
        grips += [(0.0, layer.thickness) for layer in self.wheels]
        grips += [(-each.thickness, 0.0) for each in self.kept]
        lifts = self.lifts(layout) if placed else self._lifts([0.0] * len(grips))
        return {layer: (low + lifts[layer], high + lifts[layer]) for layer, (low, high) in enumerate(grips)}

    def lifts(self, layout: Layout) -> list[float]:
        """The height of each layer's own zero."""
        return self._lifts(layout.stack.heights)

    def _lifts(self, heights: Sequence[float]) -> list[float]:
        lifts = list(heights)
        for link in self.sides.middle:
            low, high = self.joints.plates[link].grip(())
            lifts[self.joints.layer(link)] += -(low + high) / 2 if self.sides.centred else -high
        return lifts

    def passing(self, layout: Layout, link: str) -> list[Envelope]:
        """The pins that pass through the plane of a link's plate, as the layers are now ordered. That of the
        ballast passes through all."""
        grips, layer = self.grips(layout), self.joints.layer(link)
        rank = [(z, index) for index, z in enumerate(layout.stack.heights)]
        pins = (pin for pin in self.pins(layout) if layer not in pin.layers and pin.owner != link)
        between = (pin for pin in pins if pin.head or len({rank[other] < rank[layer] for other in pin.layers}) > 1)
        return [pin.stubs(grips, False)[pin.layers[0]] for pin in between if link not in pin.links]

    def overhead(self, layout: Layout, link: str) -> list[Envelope]:
        """What the discs of a `rising` link keep clear of. Those of the others that rise may come to any height."""
        if link not in layout.rising:
            return []
        (layers, pins), heights = self.envelopes(layout), layout.stack.heights
        things = [*((layer, each) for layer, own in enumerate(layers) for each in own)]
        things += [stub for own in pins for stub in own.items()]
        top = heights[self.joints.layer(link)] + layout.plates[link].thickness
        found = [each for layer, each in things if heights[layer] + each.high > top]
        found += [layout.plates[other].envelope_of(one) for other in layout.rising for one in layout.weights[other]]
        return [each for each in dict.fromkeys(found) if each.link != link]

    def sinks_a_disc(self, layout: Layout) -> bool:
        """Whether one lies in the body of its own link, or has its spacers through that."""
        lifts = self.lifts(layout)
        for layer, (link, plate) in enumerate(layout.plates.items()):
            bodies = [each for each in plate.envelopes(()) if each.high <= TOUCHING]
            for kept in (each for each in self.kept if each.link == link):
                bodies += lifted(kept.envelopes, lifts[kept.layer] - lifts[layer])
            for weight in layout.weights[link] if plate.order.style.weights == "discs" else ():
                z, sheet = plate.underside(weight.seat), plate.order.style.weight_stock.thickness
                disc = plate.envelope_of(weight)._replace(low=min(z, 0.0), high=max(z + sheet, plate.thickness))
                level = (each for each in bodies if min(each.high, disc.high) - max(each.low, disc.low) > TOUCHING)
                if any(self.sweeps.meet(disc, each, 0.0) for each in level):
                    return True
        return False

    def open_ended(self, layout: Layout) -> list[Pin]:
        """The pins that could be longer at the top, since nothing passes over them."""
        (layers, stubs), heights = self.envelopes(layout), layout.stack.heights
        things = [*((layer, each) for layer, own in enumerate(layers) for each in own)]
        things += [stub for own in stubs for stub in own.items()]

        def is_open(pin: Pin, own: Mapping[int, Envelope]) -> bool:
            last = max(own, key=heights.__getitem__)
            over = (each for n, each in things if n not in own and heights[n] + each.high > heights[last])
            return not any(self.sweeps.meet(own[last], each, self.joints.settings.gap) for each in over)

        return [pin for pin, own in zip(self.pins(layout), stubs, strict=True) if is_open(pin, own)]

    def covered_shafts(self, layout: Layout) -> Iterator[str]:
        """A stack on both sides has no underside, where a motor could always reach its shaft."""
        grips = self.grips(layout, placed=True)
        for pin in (pin for pin in self.joints.all_pins if pin.driven and self.sides.mirrored):
            end = max(pin.stubs(grips, True).values(), key=lambda stub: stub.high)
            for layer, (link, plate) in enumerate(layout.plates.items()):
                above = grips[layer][0] >= end.high and self.sides.plane(link) is self.sides.plane(pin.owner)
                if above and any(self.sweeps.meet(end, each, 0.0) for each in plate.envelopes(layout.weights[link])):
                    yield f"{UNREACHABLE} the {pin.name}: {link} passes over both its ends. Build one side."

    def others(self, layout: Layout) -> dict[str, list[Piece]]:
        """Each link's pieces that are not in the layer of its plate."""
        found: dict[str, list[Piece]] = {link: [] for link in layout.plates}
        heights, grips = layout.stack.heights, self.grips(layout, placed=True)
        for each in self.kept:
            found[each.link] += [_at(piece, heights[each.layer]) for piece in each.own]
        for layer in self.wheels:
            for link, piece in (*layer.pieces, *layer.fittings):
                found[link].append(replace(piece, z=piece.z + heights[layer.index]))
        for pin in self.pins(layout):
            found[pin.owner] += [] if self._is_there(layout, pin) else self._pieces_of(pin, grips)
        for link, discs in self.pairs.discs.items():
            underside = self.joints.pins[discs[0].point].underside(grips[0])
            found[link] += [replace(disc, z=round(disc.z + underside, 9)) for disc in discs]
        if ballast := self.pairs.ballast:
            found[self.joints.pins[ballast.point].owner].append(ballast)
        for link, plate in layout.plates.items():
            found[link] += [replace(piece, plane=self.sides.plane(link)) for piece in plate.loads]
        return {link: self.sides.with_images(own) + self.joints.ears.get(link, []) for link, own in found.items()}

    def _pieces_of(self, pin: Pin, grips: Grips) -> list[Hardware]:
        return pin.pieces(grips, self.joints.middle, self.sides.mirrored)

    def _is_there(self, layout: Layout, pin: Pin) -> bool:
        plates = enumerate(layout.plates.values())
        old = {n for n, plate in plates if plate.existing and layout.mountings.get(plate.link) != Mounting.APART}
        longer = bool(pin.tail or pin.head)
        return pin.existing and not longer and old.union(each.layer for each in self.kept).issuperset(pin.layers)

    def assumed(self, layout: Layout) -> tuple[tuple[str, Hardware], ...]:
        lifts, grips = self.lifts(layout), self.grips(layout, placed=True)
        whole = ((own, z) for own, z in zip(layout.plates.values(), lifts, strict=False) if not own.parted)
        return (
            *((plate.link, plate.assumed(z)) for plate, z in whole if plate.existing and plate.points),
            *((each.link, each.assumed(lifts[each.layer])) for each in self.kept),
            *((pin.owner, self._pieces_of(pin, grips)[0]) for pin in self.pins(layout) if self._is_there(layout, pin)),
        )

    def pieces(self, layout: Layout) -> dict[str, tuple[Piece, ...]]:
        others, lifts, found = self.others(layout), self.lifts(layout), {}
        for layer, (link, plate) in enumerate(layout.plates.items()):
            own = plate.pieces(layout.weights[link], layout.windows[link]) if link != GROUND else self.frame.pieces()
            placed = [replace(piece, z=round(piece.z + lifts[layer], 9)) for piece in own]
            found[link] = (placed if link in self.sides.middle else self.sides.with_images(placed)) + others[link]
        if hinges := self.joints.hinges.get(GROUND):
            found[GROUND] += stands(hinges, self.joints.up, self._lowest(found), self.joints.settings.bracket_mass)
        return {link: tuple(sorted(own, key=lambda piece: not isinstance(piece, Part))) for link, own in found.items()}

    def _lowest(self, pieces: Mapping[str, Sequence[Piece]]) -> float:
        """Under the whole motion, and under a whole turn of each link that is on a stand."""
        joints, up = self.joints, self.joints.up
        pivots = {joints.pins[hinge.point].owner: hinge.at for hinge in joints.hinges[GROUND]}
        lowest = top = min(dot(up, at) for at in pivots.values())
        for link, own in pieces.items():
            rim = np.array([at for part in own if part.shape for at in part.shape.outline.flattened(_OVER_FLOOR / 10)])
            if len(rim) and link in pivots:
                lowest = min(lowest, dot(up, pivots[link]) - float(np.abs(rim - pivots[link]).max()))
            elif len(rim):
                lowest = min(lowest, float(dot(up, joints.poses.path(link, rim[:, None])).min()))
        return float(top - _FLOOR_STEP * np.ceil((top - lowest + _OVER_FLOOR) / _FLOOR_STEP))


def _at(piece: Piece, top: float) -> Piece:
    """A mass without a height stays in its link, also where that is at zero."""
    moved = replace(piece, z=round(piece.z + top, 9))
    return replace(moved, z_given=True) if isinstance(moved, Hardware) and not moved.height else moved
