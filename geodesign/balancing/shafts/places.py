"""Finds room for balance shafts and their gears, near the input and beside the machine.

The crank drives the backward shaft, and that the forward ones. All lie under the machine, each order over the last.
So a new shaft must be outside all that earlier ones sweep, and must itself sweep over no fixed pivot of the machine.
"""

import math
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from geodesign.balancing.counterweights.disc_sizes import LEAST_MOMENT, SWEPT, arm_for
from geodesign.balancing.shafts.unbalances import Wave
from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import ALIKE, CLOSURE
from geodesign.geometry.vectors import Array, Point, cross, dot, rotor
from geodesign.mechanism.model import GROUND
from geodesign.mechanism.motion import Motion

_CLEAR = 0.016
"""From a pin's axis to what passes it, teeth included."""
_LANE = 0.12
"""Half the width that an added slider's weights take."""
_PINION = 0.014
"""The least pitch radius."""
_SPOKES = np.exp(1j * math.tau * (np.arange(24) / 24 - 0.25))
_RINGS = np.geomspace(1, 14, 24)
_COVERED, _THIRD, _ON_CRANK = 1.5, 2.5, 0.5
"""What a layout's size is multiplied by for each shaft under the machine, for a third shaft, and for one less."""
_OVER_PIVOT = 20
"""The same for sweeping over a pivot of the machine, which only some orders of the layers allow."""
_SHORTEST_THROW = 0.015

Disc = tuple[Array, Array]
"""Centres and radii, one for each layout that is tried."""


class ShaftLayout(NamedTuple):
    backward: Point | None
    forward: tuple[Point, ...]
    follows: str
    """Which shaft's place follows from the moment: "forward", "backward", or "" if the unbalances do."""
    arm: float
    """Of the weights; of Oldham couplings, half their offset."""


class _Trial(NamedTuple):
    backward: Array
    forward: list[Array]
    follows: str
    arm: Array
    discs: list[Disc]
    costs: Array


class ShaftRoom:
    def __init__(self, motion: Motion, pivot: Point, added: Collection[str] = ()) -> None:
        """The sliders among the `added` links have guide pins in the base, all along their stroke."""
        mechanism = motion.mechanism
        self._pivot, self._size = pivot, mechanism.size
        fixed = {name: mechanism.points[name] for name in mechanism.link[GROUND].points}
        self._pivots = [at for name, at in fixed.items() if len(mechanism.holders[name]) > 1 and at != pivot]
        lanes: list[Point] = []
        for slider in (each for each in mechanism.sliders if each.link in added and each.on == GROUND):
            way, at = rotor(slider.angle), mechanism.points[slider.point]
            travel = dot(way, np.ravel(motion.state.carried(slider.link, at).position) - at)
            lanes += (at + way * np.linspace(travel.min() - _CLEAR, travel.max() + _CLEAR, 12)).tolist()
        self._taken = [
            (fixed[centre], radius)
            for wheels in (*mechanism.gears, *mechanism.belts)
            for centre, radius in zip(wheels.centres, wheels.radii, strict=True)
            if centre in fixed
        ]
        self._taken += [(pin, 0.0) for pin in self._pivots] + [(at, _LANE) for at in lanes]
        self._pivots += lanes
        paths = np.concatenate([np.ravel(track.position) for track in motion.state.points.values()])
        self._box = paths.real.min(), paths.real.max(), paths.imag.min(), paths.imag.max()

    def shafts(self, wave: Wave, on_crank: bool) -> ShaftLayout:
        """`on_crank` lets the crank itself be a forward shaft of the first order."""
        on_crank = on_crank and wave.order == 1 and not 0 < abs(wave.forward) < LEAST_MOMENT
        if on_crank and self.centred(wave):
            return ShaftLayout(None, (self._pivot,), "", float(arm_for(abs(wave.forward))))
        trials = [self._geared(wave, *pair) for pair in self._pairs(wave, on_crank)]
        trials += [self._geared(wave, *triple, "") for triple in self._triples(wave, on_crank)]
        return self._best(trials, f"there is no room for shafts of order {wave.order:g}.")

    def couplings(self, wave: Wave) -> ShaftLayout:
        """The places are the centres of the circles on which the two middle discs run."""
        trials = [self._coupled(wave, *pair) for pair in self._pairs(wave, False, both=True)]
        return self._best(trials, "no place for two Oldham couplings cancels the moment. Use balancer=lanchester.")

    def belted(self, wave: Wave) -> ShaftLayout:
        """One shaft at the crank's speed. If the whole counterweight has no room there, the two share it."""
        pivot = np.array([self._pivot])

        def tried(place: Array) -> _Trial:
            arm = arm_for(np.abs(wave.shared(place, pivot, pivot)))
            return _Trial(place, [place], "", arm, [], self._costs([place], [(place, SWEPT * arm)]))

        if wave.forward:
            whole = tried(wave.forward_place(pivot))
            if whole.costs[0] < 2.5 * self._size + 4 * whole.arm[0]:
                return ShaftLayout(None, (complex(whole.forward[0][0]),), "forward", float(whole.arm[0]))
        return self._best([tried(self._grid(wave))], "there is no room for the shaft.")._replace(backward=None)

    def centred(self, wave: Wave) -> bool:
        """Whether one weight about the input's pivot cancels it all."""
        left = wave.couple + 1j * self._pivot.conjugate() * wave.forward
        return not wave.backward and abs(left) <= CLOSURE * abs(wave.forward) * (self._size + abs(self._pivot))

    def _grid(self, wave: Wave, every: int = 1) -> Array:
        arm = float(arm_for(max(abs(wave.forward), abs(wave.backward), abs(wave.couple) / self._size)))
        taken = max((abs(at - self._pivot) + radius for at, radius in self._taken if radius), default=0.0)
        least = max(SWEPT * arm + _CLEAR, _PINION * (wave.order + 1), taken / 5)
        return np.round(self._pivot + np.outer(least * _RINGS[::every], _SPOKES[::every]).ravel(), 3)

    def _pairs(self, wave: Wave, on_crank: bool, both: bool = False) -> Iterator[tuple[Array, list[Array], str]]:
        """The heavier shaft follows the lighter, and so moves less than it."""
        pivot, grid = np.array([self._pivot]), self._grid(wave)
        if wave.backward and not (wave.forward or both):
            yield wave.backward_place(pivot), [], "backward"
            return
        if wave.backward and on_crank:
            yield wave.backward_place(pivot), [pivot], "backward"
        if abs(wave.backward) > abs(wave.forward) * (1 + CLOSURE):
            yield wave.backward_place(grid), [grid], "backward"
        elif wave.forward:
            yield grid, [wave.forward_place(grid)], "forward"

    def _triples(self, wave: Wave, on_crank: bool) -> Iterator[tuple[Array, list[Array]]]:
        grid = self._grid(wave, 2)
        ways = np.array([0.7j, 1j, 1.4j, -0.7j, -1j, -1.4j])
        steps, hubs = np.outer(ways, grid - self._pivot).ravel(), np.tile(grid, len(ways))
        yield hubs, [np.full_like(hubs, self._pivot) if on_crank else hubs - steps, hubs + steps]

    def _geared(self, wave: Wave, backward: Array, forward: list[Array], follows: str) -> _Trial:
        moments = [np.full(len(backward), abs(wave.backward)), np.full(len(backward), abs(wave.forward))]
        if len(forward) == 2:
            moments[1:] = [np.abs(wave.shared(own, other, backward)) for own, other in (forward, forward[::-1])]
        arm = arm_for(np.max(moments, axis=0))
        new = [place for place in forward if (place != self._pivot).any()]
        pinion = np.abs(backward - self._pivot) / (wave.order + 1)
        wheels = [(np.full_like(backward, self._pivot), pinion * wave.order), (backward, pinion)]
        wheels += [(centre, np.abs(place - backward) / 2) for place in new for centre in (place, backward)]
        discs = wheels + [(place, SWEPT * arm) for place in [backward] * bool(wave.backward) + new]
        costs = self._costs([backward, *new], discs) * (1.0 if new else _ON_CRANK)
        fits = np.min([radius for _, radius in wheels], axis=0) >= _PINION
        for place in new if wave.backward else ():  # so that their weights can turn at one height
            fits &= np.abs(place - backward) >= 2 * SWEPT * arm + _CLEAR / 4
        return _Trial(
            backward, forward, follows, arm, discs, np.where(fits, costs * (1 if follows else _THIRD), np.inf)
        )

    def _coupled(self, wave: Wave, backward: Array, forward: list[Array], follows: str) -> _Trial:
        """Four equal gears: the crank's, an idler, and one on each coupling's input, which is left of its centre."""
        throw = max(float(arm_for(max(abs(wave.forward), abs(wave.backward)))) / 2, _SHORTEST_THROW)
        first, second, pivot = forward[0] - throw, backward - throw, np.full_like(backward, self._pivot)
        radius, span = np.abs(second - first) / 2, first - pivot
        with np.errstate(all="ignore"):
            across = np.sqrt((2 * radius / np.abs(span)) ** 2 - 0.25) * -np.sign(cross(span, second - pivot))
        idler = pivot + span * (0.5 + 1j * np.nan_to_num(across))
        discs = [(centre, radius) for centre in (pivot, idler, first, second)]
        discs += [(centre, np.full_like(radius, 4 * throw)) for centre in (forward[0], backward)]
        apart = np.min(np.abs([first - pivot, second - pivot, second - idler]), axis=0) > 2 * radius + _CLEAR
        fits = apart & (np.abs(across) > 0.1) & (radius > 4 * throw)
        fits &= np.min(np.abs([forward[0] - idler, backward - idler]), axis=0) > 4 * throw + _CLEAR
        costs = self._costs([first, second, idler], discs[:4]) + self._costs([], discs[4:])
        return _Trial(backward, forward, follows, np.full_like(radius, throw), discs, np.where(fits, costs, np.inf))

    def _costs(self, shafts: Sequence[Array], discs: Sequence[Disc]) -> Array:
        """How far each layout reaches from the input. One that cannot be built costs infinitely much."""
        costs = np.max([np.abs(centre - self._pivot) + radius for centre, radius in discs], axis=0)
        clear = np.ones(len(costs), dtype=bool)
        covering = np.zeros(len(costs), dtype=bool)
        for centre, radius in discs:
            for pin in (shaft for shaft in shafts if shaft is not centre):
                clear &= np.abs(centre - pin) >= radius + _CLEAR
            if (centre != self._pivot).any():
                clear &= np.abs(centre - self._pivot) >= radius + _CLEAR
            for pivot in self._pivots:
                covering |= np.abs(centre - pivot) < radius + _CLEAR
        costs = costs * np.where(covering, _OVER_PIVOT, 1.0)
        left, right, bottom, top = self._box
        for shaft in shafts:
            for at, size in self._taken:
                clear &= np.abs(shaft - at) >= size + _CLEAR
            under = (left < shaft.real) & (shaft.real < right) & (bottom < shaft.imag) & (shaft.imag < top)
            costs = costs * np.where(under, _COVERED, 1.0)
        return np.where(clear, costs, np.inf)

    def _best(self, trials: Sequence[_Trial], failure: str) -> ShaftLayout:
        """The room that it takes is no longer free."""
        best = min(trials, key=lambda trial: trial.costs.min(), default=None)
        if best is None or not np.isfinite(best.costs.min()):
            raise NoSolution(failure)
        at = int(np.argmax(best.costs <= best.costs.min() * (1 + ALIKE)))
        self._taken += [(complex(centre[at]), float(radius[at])) for centre, radius in best.discs]
        forward = tuple(complex(place[at]) for place in best.forward)
        return ShaftLayout(complex(best.backward[at]), forward, best.follows, float(best.arm[at]))
