"""Tries heights, planes for the discs and discs on the shafts against the couple, each in turn with the balance."""

import math
from collections.abc import Callable, Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from geodesign.balancing.counterweights.effort import Effort
from geodesign.building.counterweights.ballast import bearer_among
from geodesign.building.counterweights.couple import CoupleGoal, CoupleMiss, Seating, only_orders, rocking_of, seated
from geodesign.building.counterweights.goals import Goal, Miss
from geodesign.building.counterweights.shaft_pairs import swings_of
from geodesign.building.joints.pins import Pin
from geodesign.building.layers.shaking import turns
from geodesign.building.layers.stacking import Clashes
from geodesign.building.layout import Assembler, Layout
from geodesign.building.rocking.heights import with_best_heights, with_trimmed_heights
from geodesign.geometry.tolerances import ROCKING_AS_CUT
from geodesign.mechanism.loads import peak
from geodesign.mechanism.spatial import Rocking
from geodesign.parts.solids import solids_of

LITTLE = 0.8 * ROCKING_AS_CUT
"""The share of the couple that may be left."""
_NEAR = 0.2
"""The share that other spacers may be enough for."""
_ROUNDS, _LEVELLINGS, _TRIMS = 16, 8, 4
_REORDERINGS = (0, 3)
"""The rounds in which layers may change places. By the second it is known how little a light disc can be lifted."""
_SEATING_EFFORT, _PLANAR_EFFORT = 20_000, 6000
"""Of the search with one choice of planes, and of making up for a small change."""
_DAMPED = 0.6
"""The share of the way that heights and the discs on the shafts go in the later rounds."""
_PRICES = (0.4, 0.1, 0.02)
"""The metres of pins and spacers that it is worth to spare further weights the largest piece's couple."""

Settled = tuple[Layout, list[Miss | str]]
_Stacked = tuple[Layout, Clashes]


@dataclass(frozen=True)
class CoupleSearch:
    assembler: Assembler
    settled: Callable[[Layout, Clashes, Sequence[Goal | CoupleGoal], float], Settled]
    """Fits the weights, within a reach, and stacks the layers for them."""
    effort: Effort

    def tries(
        self, layout: Layout, clashes: Clashes, goal: CoupleGoal, seatings: Sequence[Seating | None]
    ) -> Iterator[Settled]:
        """From the machine that is balanced in the plane. Raises `NoSolution` if discs on a shaft have no room."""
        settings, mechanism = self.assembler.joints.settings, self.assembler.joints.motion.mechanism
        layout = self.assembler.frozen(layout)
        if seatings and settings.levelled and not only_orders(settings):
            layout, clashes = self._levelled(layout, clashes, goal)
        goal = goal.besides(links) if (links := self.assembler.pairs.links) else goal
        height = max(layout.stack.heights) - min(layout.stack.heights)
        for seating in seatings:
            if self.effort.exhausted:
                break
            start, reach = layout, seating.reach(layout.plates, layout.weights) if seating else math.inf
            if seating:
                own = ((link, plate, bool(layout.weights[link])) for link, plate in layout.plates.items())
                plates = {link: seated(plate, seating, mechanism, height, weighted) for link, plate, weighted in own}
                start = replace(layout, plates=plates)
            sought, effort = (goal, _SEATING_EFFORT) if seating else (goal.planar, _PLANAR_EFFORT)
            if settings.paired:
                yield self._with_pairs(start, deepcopy(clashes), sought, effort, reach)
                if not seating and (risen := self._with_room_to_rise(start, goal)):
                    yield self._with_pairs(*risen, sought, effort, reach)
            else:
                yield (found := self._fitted(start, deepcopy(clashes), sought, effort, reach))
                if not only_orders(settings) and self._rocking(found[0]).residual < _NEAR:
                    yield self._with_other_spacers(found[0], goal, reach)

    def succeeded(self, layout: Layout, missed: Sequence[CoupleMiss]) -> bool:
        """But for collisions."""
        if only_orders(self.assembler.joints.settings):
            return not missed
        if self.assembler.sinks_a_disc(layout):
            return False
        return self._rocking(layout).residual <= LITTLE and all(miss.keeps_balance for miss in missed)

    def _rocking(self, layout: Layout) -> Rocking:
        return rocking_of(self.assembler.joints.motion, solids_of(self.assembler.pieces(layout)))

    def _fitted(self, layout: Layout, clashes: Clashes, goal: Goal | CoupleGoal, most: int, reach: float) -> Settled:
        effort = Effort(most)
        try:
            return self.settled(layout, clashes, [replace(goal, effort=effort)], reach)
        finally:
            self.effort.spent += effort.spent

    def _restacked(self, layout: Layout) -> _Stacked:
        clashes = self.assembler.no_clashes()
        return self.assembler.restacked(layout, clashes), clashes

    def _levelled(self, layout: Layout, clashes: Clashes, goal: CoupleGoal) -> _Stacked:
        """With the heights that leave the least to further weights, if any do.

        The longer pins of a light machine can add more than is gained, so it is judged as it would be made.
        """
        motion = self.assembler.joints.motion
        helpers = swings_of(motion, [link for link in goal.links if turns(motion, link)])
        found = [(layout, clashes)]
        for price in _PRICES:
            level, fresh = self._restacked(with_best_heights(self.assembler, layout, helpers, price))
            level, misses = self._fitted(level, fresh, replace(goal.planar, trim=True), _PLANAR_EFFORT, math.inf)
            found += [(level, fresh)] * (level.stack.clear and not misses)
        left = [peak(rocking.about(rocking.mean_height)) for each, _ in found for rocking in [self._rocking(each)]]
        return found[left.index(min(left))]

    def _with_room_to_rise(self, layout: Layout, goal: CoupleGoal) -> _Stacked | None:
        """Sliders cancel each other only at one height. Their discs move out from under the other links, the
        heaviest first. None if they have none, or find no such place."""
        motion, stacked = self.assembler.joints.motion, None
        own = {each.links[0]: each for each in goal.goals if each.wanted and not turns(motion, each.links[0])}
        masses = {link: each.wanted.mass for link, each in own.items() if each.wanted and layout.weights[link]}
        for link in sorted(masses, key=lambda link: -masses[link]):
            layout = replace(layout, rising=(*layout.rising, link), weights={**layout.weights, link: ()})
            layout, misses = self._fitted(*self._restacked(layout), own[link], _PLANAR_EFFORT, math.inf)
            if misses:
                return None
            layout, _ = stacked = self._restacked(layout)
        return stacked

    def _with_other_spacers(self, layout: Layout, goal: CoupleGoal, reach: float) -> Settled:
        """For what is too little for one more disc: a spacer can be of any length."""
        planar, misses = replace(goal.planar, trim=True), list[Miss | str]()
        nothing = np.zeros((len(self.assembler.joints.motion.time), 0))
        for _ in range(_TRIMS):
            layout, clashes = self._restacked(with_trimmed_heights(self.assembler, layout, nothing, 0.0, 1.0))
            layout, misses = self._fitted(layout, clashes, planar, _PLANAR_EFFORT, reach)
            if misses or self._rocking(layout).residual < LITTLE / 2:
                break
        return layout, misses

    def _with_pairs(self, layout: Layout, clashes: Clashes, goal: CoupleGoal, effort: int, reach: float) -> Settled:
        """Settled in turn with the discs on the shafts, whose inertia the other weights may have to make up for."""
        pairs, misses = self.assembler.pairs, list[Miss | str]()
        pairs.clear()
        for index in range(_ROUNDS):
            before = layout
            if not len(goal.force) and index < _LEVELLINGS:
                ballasted = bool(self._ballast_bearer(layout, goal))
                layout, clashes = self._within_reach(layout, clashes, ballasted, index in _REORDERINGS)
            bearer, pieces = self._ballast_bearer(layout, goal), partial(self.assembler.pieces, layout)
            # The weights' answer changes the couple again, and whole steps would swing to and fro.
            steps = [_DAMPED] if index > 1 else [1.0] * _LEVELLINGS
            changed = [pairs.trim(pieces, goal.inertial, step, bearer) for step in steps]
            if index and not (any(changed) or layout is not before):
                break
            sought = replace(goal, trim=True, ballasted=bool(pairs.ballast))
            layout, misses = self._fitted(layout, clashes, sought, _PLANAR_EFFORT if index else effort, reach)
            if misses or self.effort.exhausted:
                break
        return layout, misses

    def _ballast_bearer(self, layout: Layout, goal: CoupleGoal) -> Pin | None:
        pairs = self.assembler.pairs
        if pairs.ballast:
            return self.assembler.joints.pins[pairs.ballast.point]
        return bearer_among(self.assembler.joints, self.assembler.open_ended(layout)) if goal.has_mean else None

    def _within_reach(self, layout: Layout, clashes: Clashes, ballasted: bool, reorder: bool) -> _Stacked:
        """With other heights, if the discs on the shafts would leave too much."""
        pairs, rocking = self.assembler.pairs, self._rocking(layout)
        if pairs.beyond(rocking, ballasted) < LITTLE / 2:
            return layout, clashes
        helpers = pairs.couples(rocking, ballasted)
        if reorder:
            return self._restacked(with_best_heights(self.assembler, layout, helpers, _PRICES[0]))
        return self._restacked(with_trimmed_heights(self.assembler, layout, helpers, _PRICES[0], _DAMPED))
