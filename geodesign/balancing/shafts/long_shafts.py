"""Finds room for balance shafts that run the whole length of a machine, with a disc at each end.

The crank drives a backward shaft for each order, and that the forward one. Every shaft passes every link and every
gear, so it keeps clear of them all as seen from above. The discs share two planes, so they keep clear of each other.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from geodesign.balancing.shafts.unbalances import Wave
from geodesign.errors import NoSolution
from geodesign.geometry.figures import Circle
from geodesign.geometry.tolerances import ALIKE
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.model import GROUND
from geodesign.mechanism.motion import Motion

_BAR = 0.018
"""From the line between a link's pins to what passes it."""
_CLEAR = 0.008
"""Round a shaft for its spacers, and round a gear for its teeth."""
_RIM = 0.01
"""From a shaft to the pitch circle of its smallest gear, beyond the room of its hub."""
_SPOKES = np.exp(1j * math.tau * (np.arange(24) / 24 - 0.25))
_RINGS = np.geomspace(1, 8, 28)
_SPREADS = (1.0, 1.4, 2.0, 2.8)
"""Of the least distance from the crank. Shafts that are further out leave room for the gears of more orders."""
_ALONG = np.linspace(0, 1, 9)[:, None]
_PARTNERS = 40
"""The backward shafts for which a forward one is sought."""


class ShaftNeeds(NamedTuple):
    """Of the shafts of one order."""

    wave: Wave
    radius: float
    """Of a shaft."""
    backward: float
    forward: float
    """The radii that their discs sweep; zero where there are none."""

    @property
    def geared(self) -> tuple[bool, bool]:
        """Whether there is a backward shaft, if only as an idler, and a forward one besides the crank."""
        forward = bool(self.forward) and self.wave.order != 1
        return bool(self.backward) or forward, forward


class ShaftPlaces(NamedTuple):
    backward: Point | None = None
    forward: Point | None = None


def shaft_places(motion: Motion, pivot: Point, needs: Sequence[ShaftNeeds]) -> list[ShaftPlaces]:
    """As near to the crank as can be, and where they add the least to the shaking moment in the plane."""
    swept = _swept(motion)
    for spread in _SPREADS:
        room, found = _Room.of(motion, pivot, swept, needs), {}
        for each in sorted(needs, key=lambda each: -each.wave.order):  # the largest gears on the crank come first
            if (places := room.take(each, spread)) is None:
                break
            found[each] = places
        else:
            return [found[each] for each in needs]
    raise NoSolution("there is no room for so many shafts round the crank. Cancel fewer orders.")


def _swept(motion: Motion) -> Array:
    """Points all over the lines between the moving links' points and centres of mass."""
    mechanism, paths = motion.mechanism, list[Array]()
    for link in mechanism.moving_links:
        drawn = [*(mechanism.points[point] for point in link.points), mechanism.bodies[link.name].centre]
        corners = [np.broadcast_to(motion.state.carried(link.name, at).position, motion.time.shape) for at in drawn]
        paths += [np.ravel(start + _ALONG * (end - start)) for start, end in pairwise([*corners, corners[0]])]
    return np.unique(np.round(np.concatenate(paths) / _CLEAR * 2) * _CLEAR / 2)


def _clear(places: Array, radius: Array | float, circles: Sequence[Circle]) -> Array:
    found = np.ones(len(places), dtype=bool)
    for circle in circles:
        found &= np.abs(places - circle.centre) >= radius + circle.radius + _CLEAR
    return found


@dataclass
class _Room:
    pivot: Point
    swept: Array
    shafts: list[Circle]
    """The crank's is the first."""
    wheels: list[Circle]
    discs: list[Circle] = field(default_factory=list)

    @classmethod
    def of(cls, motion: Motion, pivot: Point, swept: Array, needs: Sequence[ShaftNeeds]) -> "_Room":
        mechanism, thickest = motion.mechanism, max(each.radius for each in needs)
        fixed = {name: mechanism.points[name] for name in mechanism.link[GROUND].points}
        pins = [Circle(at, _CLEAR) for name, at in fixed.items() if len(mechanism.holders[name]) > 1 and at != pivot]
        wheels = [
            Circle(fixed[centre], radius)
            for pair in (*mechanism.gears, *mechanism.belts)
            for centre, radius in zip(pair.centres, pair.radii, strict=True)
            if centre in fixed
        ]
        discs = [Circle(pivot, each.forward) for each in needs if each.wave.order == 1]
        return cls(pivot, swept, [Circle(pivot, thickest), *pins], wheels, discs)

    def _fits(self, places: Array, radius: float, disc: float) -> Array:
        """Whether a shaft can stand at each. Its bearings in the frame are twice as large as it is."""
        found = _clear(places, radius + _CLEAR, self.wheels) & _clear(places, max(disc, radius), self.discs)
        found &= _clear(places, max(disc, 2 * radius) + self.shafts[0].radius, self.shafts)
        near = np.abs(places[found, None] - self.swept).min(axis=1, initial=np.inf)
        found[found] = near >= radius + _CLEAR + _BAR
        return found

    def take(self, needs: ShaftNeeds, spread: float) -> ShaftPlaces | None:
        (wave, radius, *_), (backward, forward) = needs, needs.geared
        if not backward:
            return ShaftPlaces()
        least = 2 * max(radius, self.shafts[0].radius) + _RIM
        start = spread * max(least * (wave.order + 1) / min(wave.order, 1), np.abs(self.swept - self.pivot).min())
        places = np.round(self.pivot + np.outer(start * _RINGS, _SPOKES).ravel(), 3)
        pinions = np.abs(places - self.pivot) / (wave.order + 1)
        fits = self._fits(places, radius, needs.backward) & _clear(places, pinions + _CLEAR, self.shafts[1:])
        fits &= _clear(np.full_like(places, self.pivot), pinions * wave.order + _CLEAR, self.shafts[1:])
        first = second = places[fits]
        if forward:
            first, second = self._pairs(first[:_PARTNERS], needs, least)
        if not len(first):
            return None
        costs = np.maximum(np.abs(first - self.pivot), np.abs(second - self.pivot))
        costs = costs + _lever(wave, first, second if forward else np.full_like(first, self.pivot))
        best = int(np.argmax(costs <= costs.min() * (1 + ALIKE)))
        return self._taken(needs, complex(first[best]), complex(second[best]) if forward else None)

    def _pairs(self, backward: Array, needs: ShaftNeeds, least: float) -> tuple[Array, Array]:
        """Each with the places round it where a forward shaft fits, and with that which leaves no moment."""
        wave, radius = needs.wave, needs.radius
        apart = max(2 * least, max(needs.backward, radius) + needs.forward + 1.5 * _CLEAR)
        around = backward[:, None] + np.outer(apart * _RINGS[:12:2], _SPOKES).ravel()
        exact = wave.forward_place(backward) if wave.forward else backward
        second = np.column_stack([exact, np.round(around, 3)])
        first, second = np.repeat(backward, second.shape[1]), second.ravel()
        wheels, pinions = np.abs(second - first) / 2, np.abs(first - self.pivot) / (wave.order + 1)
        fits = (2 * wheels >= apart - _CLEAR / 4) & (2 * wheels >= pinions + radius + 2 * _CLEAR)
        fits &= np.abs(second - self.pivot) >= pinions * wave.order + radius + 2 * _CLEAR
        fits &= _clear(first, wheels + _CLEAR, self.shafts) & _clear(second, wheels + _CLEAR, self.shafts)
        fits[fits] = self._fits(second[fits], radius, needs.forward)
        return first[fits], second[fits]

    def _taken(self, needs: ShaftNeeds, backward: Point, forward: Point | None) -> ShaftPlaces:
        pinion = abs(backward - self.pivot) / (needs.wave.order + 1)
        self.wheels += [Circle(self.pivot, pinion * needs.wave.order), Circle(backward, pinion)]
        self.shafts.append(Circle(backward, needs.radius))
        self.discs.append(Circle(backward, needs.backward))
        if forward is not None:
            self.wheels += [Circle(centre, abs(forward - backward) / 2) for centre in (backward, forward)]
            self.shafts.append(Circle(forward, needs.radius))
            self.discs.append(Circle(forward, needs.forward))
        return ShaftPlaces(backward, forward)


def _lever(wave: Wave, backward: Array, forward: Array) -> Array:
    """The moment in the plane that shafts in these places leave, over the force that they cancel."""
    left = wave.forward * forward.conjugate() - backward * wave.backward.conjugate() - 1j * wave.couple
    return np.asarray(np.abs(left) / (abs(wave.forward) + abs(wave.backward) or np.inf))
