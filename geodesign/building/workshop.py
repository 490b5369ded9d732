"""Settles a machine's layers and counterweights. Pins are as long as the layers make them, and count in the balance;
and the counterweights decide the layers."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from geodesign.balancing.counterweights.optimum import Optimum
from geodesign.building.counterweights.goals import Goal, Miss, goals_of
from geodesign.building.counterweights.levelling import lost_levelling
from geodesign.building.counterweights.near_optimum import NearOptimum
from geodesign.building.joints.brackets import stands
from geodesign.building.joints.frame import Frame
from geodesign.building.joints.holes import Joints
from geodesign.building.joints.pins import Grips, Pin
from geodesign.building.layers.sides import Sides
from geodesign.building.layers.stacking import Clashes, Stack
from geodesign.building.layers.sweeps import Sweeps
from geodesign.building.machine import LinkWeights, Machine, Pieces
from geodesign.building.settings import Order, Settings
from geodesign.building.transmissions.kinds import wheel_layers
from geodesign.geometry.vectors import dot
from geodesign.mechanism.model import GROUND
from geodesign.mechanism.motion import Motion
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import Hardware, Part, Piece, body_of
from geodesign.parts.solids import Fold

_ROUNDS = 8
_OVER_FLOOR, _FLOOR_STEP = 0.015, 0.01
"""The least room under what swings between stands, and what their heights are rounded up to."""
_NOT_OPTIMAL = "The real weights are fitted to an exact balance, and not to the optimum."


@dataclass(frozen=True)
class _Layout:
    """All that the rounds change."""

    stack: Stack
    weights: LinkWeights
    windows: Mapping[str, Sequence[Contour]]


class Workshop:
    """Holds the joints, wheels and goals, which stay the same whatever reach is tried."""

    def __init__(
        self,
        motion: Motion,
        orders: Mapping[str, Order],
        settings: Settings,
        optima: Sequence[Optimum] = (),
        folds: Sequence[Fold] = (),
        caution: str = "",
    ) -> None:
        self.sides = Sides.of(motion, settings.stack == "both sides", folds)
        self.joints = joints = Joints.of(motion, orders, settings, self.sides)
        self.plates, self.optima, self.caution = joints.plates, optima, caution
        self.wheels, self.belts = wheel_layers(joints)
        joints.finish()
        self.frame = Frame.of(joints)
        self.goals: list[Goal | NearOptimum] = [*goals_of(motion, self.plates, settings, self.sides.folds)]
        for goal in map(NearOptimum, reversed(optima)):  # a link has one goal: an exact one, or else the latest
            if set(goal.links) <= self.plates.keys() - {link for other in self.goals for link in other.links}:
                self.goals.append(goal)
        self._drop_plates()
        for plate in self.plates.values():
            if plate.needed or not plate.existing:
                plate.check_holes()
        self.sweeps = Sweeps(joints.poses, self.sides.folds)
        self.unweighted: LinkWeights = dict.fromkeys(self.plates, ())

    def _drop_plates(self) -> None:
        """A link that is only a wheel on a shaft needs no plate, unless it may get a counterweight."""
        weighted = {
            link for goal in self.goals for link in goal.links if self.plates[link].order.style.weights != "none"
        }
        for pin in self.joints.pins.values():
            plate, layer = self.plates[pin.owner], self.joints.layer(pin.owner)
            plain = not (plate.round or plate.existing) and not plate.order.own and pin.owner not in weighted
            if plain and len(pin.fixed_in) > 1 and len(set(plate.points)) == 1:
                plate.needed = False
                plate.fittings = [fitting for fitting in plate.fittings if fitting.kind != "hub"]
                pin.layers.remove(layer)

    def machine(self, share: float) -> tuple[Machine, bool]:
        """With that share of the reach. Also whether the layers would be clear without counterweights."""
        settings, middle = self.joints.settings, self.joints.middle
        # A base plate has the heads of its bolts on it.
        clearance = settings.gap * (1 if self.sides.folds else 3)
        if headroom := self.frame.headroom:
            clearance = max(clearance, headroom + settings.gap)
        floor = clearance + max(self._grips(self.unweighted)[layer][1] for layer in middle)
        # The pin of an ear stands out into the plane of the ear's link, so it is to be short.
        eared = {self.joints.pins[hinge.point].owner for link in self.joints.ears for hinge in self.joints.hinges[link]}
        inner = set(map(self.joints.layer, eared))
        order = sorted(range(len(self.plates) + len(self.wheels)), key=lambda layer: layer not in inner)
        clashes = Clashes(order, settings.gap, middle, floor)
        windows = {link: plate.windows(()) if link != GROUND else [] for link, plate in self.plates.items()}
        bare = _Layout(self._stacked(clashes, self.unweighted), self.unweighted, windows)
        layout, misses = self._settled(bare, clashes, share)
        pieces = self._pieces(layout)
        local = {link: body_of(own).seen_from(self.plates[link].frame) for link, own in pieces.items()}
        notes = tuple(goal.report(local) for goal in self.goals if isinstance(goal, NearOptimum))
        cautions = [self.caution or _NOT_OPTIMAL * bool(self.optima and not notes)]
        cautions += [*(layer.caution for layer in self.wheels), *self._covered_shafts(layout), *self.joints.cautions]
        machine = Machine(
            pieces,
            self.joints.poses,
            self.sides.folds,
            tuple(self.belts),
            bare=self._pieces(replace(layout, weights=self.unweighted)) if any(layout.weights.values()) else pieces,
            weights=layout.weights,
            misses=(*misses, *(layer.misfit for layer in self.wheels if layer.misfit)),
            notes=notes,
            assumed=self._assumed(layout),
            cautions=(*filter(None, cautions), *lost_levelling(self.joints.motion, pieces)),
        )
        return machine, bare.stack.clear

    def _settled(self, layout: _Layout, clashes: Clashes, share: float) -> tuple[_Layout, list[Miss | str]]:
        """Fits the weights to the layers and stacks the layers for the weights, until the layers stand still.

        `clashes` only grows, so they soon do. If not, the last weights and the layers that they were fitted to stay.
        """
        weighted = {link for goal in self.goals for link in goal.links}
        given = {link: plate.first_weights if link in weighted else () for link, plate in self.plates.items()}
        layout = self._restacked(replace(layout, weights=given), clashes) if any(given.values()) else layout
        fitted, misses, hopeless = layout, list[Miss | str](), list[Goal | NearOptimum]()
        for index in range(_ROUNDS if self.goals else 0):
            others = self._others(layout)
            sites = {
                link: plate.site(body_of(others[link]), layout.windows[link]).within(share)
                for link, plate in self.plates.items()
                if link != GROUND
            }
            # A goal that is missed even with the pins at their full length is not sought anew in each round.
            fits = [goal.fit(sites, layout.weights, goal not in hopeless) for goal in self.goals]
            hopeless += [goal for goal, (_, miss) in zip(self.goals, fits, strict=True) if miss and index]
            misses = [miss for _, miss in fits if miss]
            weights = {**layout.weights, **{link: own for found, _ in fits for link, own in found.items()}}
            same_grips = self._grips(weights) == self._grips(layout.weights)
            fitted = replace(layout, weights=weights)
            layout = self._restacked(fitted, clashes)
            if same_grips and layout == fitted:
                break
        return fitted, misses

    def _covered_shafts(self, layout: _Layout) -> Iterator[str]:
        """A stack on both sides has no underside, where a motor could always reach its shaft."""
        grips = self._grips(layout.weights, layout.stack.heights)
        for pin in (pin for pin in self.joints.all_pins if pin.driven and self.sides.mirrored):
            end = max(pin.stubs(grips, True).values(), key=lambda stub: stub.high)
            for layer, (link, plate) in enumerate(self.plates.items()):
                above = grips[layer][0] >= end.high and self.sides.plane(link) is self.sides.plane(pin.owner)
                if above and any(self.sweeps.meet(end, each, 0.0) for each in plate.envelopes(layout.weights[link])):
                    yield f"No motor can reach the {pin.name}: {link} passes over both its ends. Build one side."

    def _restacked(self, layout: _Layout, clashes: Clashes) -> _Layout:
        kept = {link: plate.windows(layout.weights[link], layout.windows[link]) for link, plate in self.plates.items()}
        return _Layout(self._stacked(clashes, layout.weights), layout.weights, kept)

    def _grips(self, weights: LinkWeights, heights: Sequence[float] = ()) -> Grips:
        grips = [plate.grip(weights[link]) for link, plate in self.plates.items()]
        grips += [(0.0, layer.thickness) for layer in self.wheels]
        lifts = self._lifts(heights or [0.0] * len(grips))
        return {layer: (low + lifts[layer], high + lifts[layer]) for layer, (low, high) in enumerate(grips)}

    def _lifts(self, heights: Sequence[float]) -> list[float]:
        """The height of each layer's own zero."""
        lifts = list(heights)
        for link in self.sides.middle:
            low, high = self.plates[link].grip(())
            lifts[self.joints.layer(link)] = -(low + high) / 2 if self.sides.centred else -high
        return lifts

    def _stacked(self, clashes: Clashes, weights: LinkWeights) -> Stack:
        grips, middle = self._grips(weights), self.sides.middle
        layers = [plate.envelopes(weights[link]) if link not in middle else [] for link, plate in self.plates.items()]
        layers += [layer.envelopes for layer in self.wheels]
        clashes.add(self.sweeps, layers, [pin.stubs(grips, self.sides.mirrored) for pin in self.joints.all_pins])
        return clashes.stack()

    def _others(self, layout: _Layout) -> dict[str, list[Piece]]:
        """Each link's pieces that are not in its own layer."""
        found: dict[str, list[Piece]] = {link: [] for link in self.plates}
        for layer in self.wheels:
            for link, piece in (*layer.pieces, *layer.fittings):
                found[link].append(replace(piece, z=piece.z + layout.stack.heights[layer.index]))
        grips = self._grips(layout.weights, layout.stack.heights)
        for pin in self.joints.all_pins:
            found[pin.owner] += [] if self._is_there(pin) else self._pieces_of(pin, grips)
        for link, plate in self.plates.items():
            found[link] += [replace(piece, plane=self.sides.plane(link)) for piece in plate.loads]
        return {link: self.sides.with_images(own) + self.joints.ears.get(link, []) for link, own in found.items()}

    def _pieces_of(self, pin: Pin, grips: Grips) -> list[Hardware]:
        return pin.pieces(grips, self.joints.middle, self.sides.mirrored)

    def _is_there(self, pin: Pin) -> bool:
        old = {layer for layer, plate in enumerate(self.plates.values()) if plate.existing}
        return pin.existing and old.issuperset(pin.layers)

    def _assumed(self, layout: _Layout) -> tuple[tuple[str, Hardware], ...]:
        lifted = zip(self.plates.values(), self._lifts(layout.stack.heights), strict=False)
        grips = self._grips(layout.weights, layout.stack.heights)
        bars = ((plate.link, plate.assumed(z)) for plate, z in lifted if plate.existing and plate.points)
        return *bars, *(
            (pin.owner, self._pieces_of(pin, grips)[0]) for pin in self.joints.all_pins if self._is_there(pin)
        )

    def _pieces(self, layout: _Layout) -> Pieces:
        others, lifts, found = self._others(layout), self._lifts(layout.stack.heights), {}
        for layer, (link, plate) in enumerate(self.plates.items()):
            own = plate.pieces(layout.weights[link], layout.windows[link]) if link != GROUND else self.frame.pieces()
            placed = [replace(piece, z=round(piece.z + lifts[layer], 9)) for piece in own]
            found[link] = (placed if link in self.sides.middle else self.sides.with_images(placed)) + others[link]
        if hinges := self.joints.hinges.get(GROUND):
            found[GROUND] += stands(hinges, self.joints.up, self._floor(found), self.joints.settings.bracket_mass)
        return {link: tuple(sorted(own, key=lambda piece: not isinstance(piece, Part))) for link, own in found.items()}

    def _floor(self, pieces: Mapping[str, Sequence[Piece]]) -> float:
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
