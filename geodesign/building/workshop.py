"""Settles a machine's layers and counterweights. Pins are as long as the layers make them, and count in the balance;
and the counterweights decide the layers."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from geodesign.balancing.counterweights.effort import Effort
from geodesign.balancing.counterweights.optimum import Optimum
from geodesign.balancing.counterweights.sites import Site
from geodesign.building.counterweights.ballast import bearer_for
from geodesign.building.counterweights.couple import (
    SEATINGS,
    CoupleGoal,
    CoupleMiss,
    Seating,
    only_orders,
    rocking_of,
    still_rocks,
)
from geodesign.building.counterweights.goals import Goal, Miss, goals_of
from geodesign.building.counterweights.levelling import lost_levelling
from geodesign.building.counterweights.near_optimum import NearOptimum
from geodesign.building.counterweights.planes import PlaneDiscs
from geodesign.building.counterweights.shaft_pairs import ShaftPairs, shafts_for
from geodesign.building.joints.frame import Frame
from geodesign.building.joints.holes import Joints
from geodesign.building.layers.room import WeightRoom
from geodesign.building.layers.sides import Sides
from geodesign.building.layers.stacking import Clashes
from geodesign.building.layout import Assembler, Layout
from geodesign.building.machine import Machine, Pieces, Standing
from geodesign.building.rocking.search import LITTLE, CoupleSearch, Settled
from geodesign.building.settings import Order, Settings
from geodesign.building.transmissions.kinds import wheel_layers
from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import ROCKING_AS_CUT, TOUCHING
from geodesign.mechanism.model import GROUND
from geodesign.mechanism.motion import Motion
from geodesign.parts.pieces import body_of
from geodesign.parts.solids import Fold

_ROUNDS = 8
_NOT_OPTIMAL = "The real weights are fitted to an exact balance, and not to the optimum."
_COUPLE_EFFORT = 50_000
"""After which no further choice of planes is tried."""

_Goal = Goal | NearOptimum | CoupleGoal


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
        seatings: Sequence[Seating | None] = SEATINGS,
    ) -> None:
        """`seatings` are tried in turn against the couple: with none, the links' discs stay in their planes."""
        self.seatings = seatings
        self.sides = Sides.of(motion, settings.stack == "both sides", folds)
        self.joints = joints = Joints.of(motion, orders, settings, self.sides)
        self.plates, self.optima, self.caution = joints.plates, optima, caution
        self.wheels, self.belts = wheel_layers(joints)
        self.discs = PlaneDiscs.of(joints, len(self.plates) + len(self.wheels))
        self.wheels += self.discs.layers
        joints.finish()
        frame = Frame.of(joints)
        self.goals: list[Goal | NearOptimum] = [*goals_of(motion, self.plates, settings, self.sides.folds)]
        for goal in map(NearOptimum, reversed(optima)):  # a link has one goal: an exact one, or else the latest
            if set(goal.links) <= self.plates.keys() - {link for other in self.goals for link in other.links}:
                self.goals.append(goal)
        self.couple_effort = Effort(_COUPLE_EFFORT)
        self._plateless: set[str] = set()
        self._drop_plates()
        for plate in self.plates.values():
            if plate.needed or not plate.existing:
                plate.check_holes()
        self.pairs = ShaftPairs(joints)
        self.assembler = Assembler(joints, self.wheels, frame, self.pairs)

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
                self._plateless.add(pin.owner)

    def machine(self, share: float, confined: bool = False) -> tuple[Machine, bool]:
        """With that share of the reach. Also whether the layers would be clear without counterweights.

        If `confined`, the layers keep that order, and the weights keep clear of the pins that it puts in their way.
        """
        assembler, settings = self.assembler, self.joints.settings
        bare, clashes = assembler.bare()
        bare = assembler.frozen(bare) if confined else bare
        weighted = {link for goal in self.goals for link in goal.links}
        given = {link: plate.first_weights if link in weighted else () for link, plate in self.plates.items()}
        layout = assembler.restacked(replace(bare, weights=given), clashes) if any(given.values()) else bare
        layout, misses = self._settled(share, layout, clashes, self.goals)
        for _ in range(_ROUNDS if self.discs.shafts else 0):
            if not self.discs.trim(assembler.pieces(layout)):
                break
            layout, misses = self._settled(share, assembler.restacked(layout, clashes), clashes, self.goals)
        machine = self._machine(layout, misses)
        if settings.couple == "cancel" and not self.sides.folds and not misses and not machine.collisions:
            machine = self._without_couple(machine, layout, clashes, share)
        return machine, bare.stack.clear

    def _machine(self, layout: Layout, misses: Sequence[Miss | str]) -> Machine:
        assembler = self.assembler
        pieces = assembler.pieces(layout)
        notes = tuple(goal.report(self._bodies(pieces)) for goal in self.goals if isinstance(goal, NearOptimum))
        cautions = [self.caution or _NOT_OPTIMAL * bool(self.optima and not notes)]
        cautions += [*(layer.caution for layer in self.wheels), *assembler.covered_shafts(layout)]
        cautions += self.joints.cautions
        cautions += lost_levelling(self.joints.motion, pieces, self.joints.settings.couple == "cancel")
        weighted = any(layout.weights.values())
        return Machine(
            pieces,
            self.joints.poses,
            self.sides.folds,
            tuple(self.belts),
            bare=assembler.pieces(replace(layout, weights=assembler.unweighted)) if weighted else pieces,
            weights=layout.weights,
            misses=(*misses, *(layer.misfit for layer in self.wheels if layer.misfit)),
            notes=notes,
            assumed=assembler.assumed(layout),
            cautions=tuple(filter(None, cautions)),
            standing=self._standing(layout),
            housings=self.joints.settings.housings,
            paired=tuple(sorted(self.joints.settings.paired)),
        )

    def _standing(self, layout: Layout) -> Standing:
        assembler, pins = self.assembler, self.joints.pins
        if not (kept := assembler.kept):
            passed = self.joints.settings.passed
            return Standing(passed=passed or frozenset(), spread=passed is not None)
        pairs = [(each, name, pin) for each in kept for name, pin in pins.items()]
        level = {(each.link, name) for each, name, pin in pairs if assembler.passes(each, pin)}
        level |= {(slot.on, slot.point) for slot in self.joints.motion.mechanism.slots}
        heights = layout.stack.heights
        lowest = min(heights[each.layer] - each.thickness for each in kept)
        moved = self.plates[GROUND].existing and self.plates[GROUND].order.z is None
        behind = any(heights[layer] < lowest - TOUCHING for layer in range(1, len(heights)))
        shapeless = frozenset(each.link for each in kept if not each.drawn)
        room = (lowest - heights[0]) * (moved and behind)
        cranks = assembler.covered_cranks(layout), self.joints.settings.return_cranks
        return Standing(frozenset(each.link for each in kept), shapeless, frozenset(level), room, *cranks)

    def _bodies(self, pieces: Pieces) -> dict[str, MassProperties]:
        return {link: body_of(own).seen_from(self.plates[link].frame) for link, own in pieces.items()}

    def _without_couple(self, planar: Machine, layout: Layout, clashes: Clashes, share: float) -> Machine:
        """With weights in more planes. If none are found that are clear, it stays as it is but for saying so."""
        motion, settings = self.joints.motion, self.joints.settings
        rocking = rocking_of(motion, planar.solids)
        if rocking.residual < ROCKING_AS_CUT / (1 if self.sides.mirrored else 2):
            return planar
        if self.sides.mirrored:
            return replace(planar, misses=(*planar.misses, still_rocks(rocking.residual)))
        loose, nearest = any(each and each.loose for each in self.seatings), CoupleMiss.untried()
        goal = CoupleGoal.of(motion, settings, self.goals, self._bodies(planar.pieces), loose)
        search = CoupleSearch(self.assembler, partial(self._settled, share), self.couple_effort)
        try:
            for found, misses in search.tries(layout, clashes, goal, self.seatings):
                own = [miss for miss in misses if isinstance(miss, CoupleMiss)]
                nearest = min([nearest, *own], key=lambda miss: miss.error)
                if search.succeeded(found, own) and _is_clear(machine := self._machine(found, [])):
                    sites = self._sites(found, share, math.inf, raised=False)
                    optima = (each for each in self.goals if isinstance(each, NearOptimum))
                    limits = filter(None, (each.passed(sites, found.weights) for each in optima))
                    return replace(machine, cautions=(*machine.cautions, *goal.cautions, *limits), on_both=loose)
        except NoSolution as reason:
            nearest = replace(nearest, cramping=str(reason))
        if rocking.residual < LITTLE:
            return planar
        shafts, beyond = shafts_for(self.joints, rocking)
        nearest = replace(nearest, left=rocking.residual, sliding=[*goal.sliding] * (beyond > ROCKING_AS_CUT))
        missed = replace(planar, misses=(*planar.misses, nearest))
        if only_orders(settings):
            return missed
        bearer = bearer_for(self.joints, self.assembler.open_ended(layout), shafts) if goal.has_mean else {}
        return replace(missed, shafts=shafts, bearer=bearer)

    def _sites(self, layout: Layout, share: float, reach: float, raised: bool) -> dict[str, Site]:
        """If `raised`, with their heights. Where the layers have an order, clear of the pins that would upset it."""
        assembler, settings, found = self.assembler, self.joints.settings, {}
        others, lifts = assembler.others(layout), assembler.lifts(layout)
        for layer, (link, plate) in enumerate(layout.plates.items()):
            if link != GROUND:
                site = plate.site(body_of(others[link]), layout.windows[link]).within(share)
                pins = assembler.passing(layout, link) if layout.order else []
                bodies = assembler.overhead(layout, link)
                housings = () if self.sides.folds else settings.housings
                room = WeightRoom(
                    self.joints.poses, link, settings.gap, plate.radius, plate.tail_end, housings, pins, bodies
                )
                found[link] = replace(
                    site,
                    reach=site.reach if site.hub else min(site.reach, reach),
                    allowed=site.allowed and link not in self._plateless,
                    elevation=plate.elevation(lifts[layer], others[link], layout.windows[link]) if raised else None,
                    confines=room if pins or housings or bodies else None,
                )
        return found

    def _settled(
        self, share: float, layout: Layout, clashes: Clashes, goals: Sequence[_Goal], reach: float = math.inf
    ) -> Settled:
        """Fits the weights to the layers and stacks the layers for the weights, until the layers stand still.

        `clashes` only grows, so they soon do. If not, the last weights and the layers that they were fitted to stay.
        """
        fitted, misses, hopeless = layout, list[Miss | str](), list[_Goal]()
        for index in range(_ROUNDS if goals else 0):
            sites = self._sites(layout, share, reach, raised=isinstance(goals[0], CoupleGoal))
            # A goal that is missed even with the pins at their full length is not sought anew in each round.
            fits = [goal.fit(sites, layout.weights, goal not in hopeless) for goal in goals]
            hopeless += [goal for goal, (_, miss) in zip(goals, fits, strict=True) if miss and index]
            misses = [miss for _, miss in fits if miss]
            weights = {**layout.weights, **{link: own for found, _ in fits for link, own in found.items()}}
            fitted = replace(layout, weights=weights)
            same_grips = self.assembler.grips(fitted) == self.assembler.grips(layout)
            layout = self.assembler.restacked(fitted, clashes)
            if same_grips and layout == fitted:
                break
        return fitted, misses


def _is_clear(machine: Machine) -> bool:
    return not (machine.collisions or machine.trespasses)
