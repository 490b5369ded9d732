"""Two equal discs on a link's own shaft, behind the frame, bored off centre in opposite directions.

They have a couple and no force, and nothing of the stack is in their way. So whatever part of the rocking couple turns
with a link on a fixed pivot is cancelled without a search.
"""

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np

from geodesign.balancing.raised import raised_masses
from geodesign.balancing.shafts.planes import eccentricity
from geodesign.building.counterweights.ballast import Ballast, Pieces
from geodesign.building.counterweights.planes import eccentric_disc, hub_radius
from geodesign.building.joints.holes import Joints
from geodesign.building.joints.pins import Pin
from geodesign.building.layers.shaking import turns
from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import ROCKING_AS_CUT
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.loads import peak
from geodesign.mechanism.model import GROUND
from geodesign.mechanism.motion import Motion
from geodesign.mechanism.spatial import Rocking
from geodesign.parts.catalogue import MOTOR_FLANGES, PREFERRED_THICKNESSES, Stock
from geodesign.parts.pieces import Part

DISC_NAMES = ("near couple disc", "far couple disc")
_LEVERS = (40, 50, 60, 80, 100, 125, 160, 200, 250, 320, 400, 500)
"""In mm, from one disc of a pair to the other."""
_SWEPT, _THICKEST = 0.75, 0.25
"""The largest radius that a handy disc sweeps, and its greatest thickness, over the lever."""
_STRETCH = 1.6
"""Of the lever of discs whose inertia other weights must make up for."""
_ENOUGH = ROCKING_AS_CUT / 5
"""The share of the couple for which no further shaft gets discs."""
_CHEAP = 0.02
"""What a couple that the pairs can take counts for, against one that they cannot."""
_NEW = 0.02
"""The least share of a link's swing that those of the others lack, for its discs not to fight theirs."""


def _swing(motion: Motion, link: str, pivot: Point) -> Array:
    """The couple of a pair on that link whose mass moment times its lever is 1 kg·m², along the x axis as drawn."""
    return np.asarray(-1j * motion.state.carried(link, pivot + 1).acceleration + 0 * motion.time)


def _columns(motion: Motion, couples: Sequence[Array]) -> Array:
    return np.array(couples, dtype=complex).reshape(-1, len(motion.time)).T


def swings_of(motion: Motion, links: Sequence[str]) -> Array:
    """Columns for the couples that opposite weights in two planes of each link can give, in four directions."""
    own = _columns(motion, [_swing(motion, link, 0j) - _swing(motion, link, -1 + 0j) for link in links])
    return np.hstack([way * own for way in (1, 1j, -1, -1j)])


def _raising(rocking: Rocking) -> Array:
    """What the couple gains for each metre that the mean height rises."""
    return rocking.about(1.0) - rocking.about(0.0)


def shafts_for(joints: Joints, rocking: Rocking) -> tuple[dict[str, str], float]:
    """The fewest links whose pairs would cancel as much as all could, each by its pivot and the most useful first.
    Also the share of the couple that they would leave."""
    motion, found = joints.motion, dict[str, str]()
    swings = {
        (point, link): swing / np.linalg.norm(swing)
        for point, pin in joints.pins.items()
        for link in motion.mechanism.holders[point]
        if joints.can_key(pin, link) and turns(motion, link)
        for swing in [_swing(motion, link, pin.at)]
    }
    left = rocking.about(rocking.mean_height)
    while swings and peak(left) > _ENOUGH * rocking.share:
        gains = {key: abs(np.vdot(swing, left)) / np.linalg.norm(swing) for key, swing in swings.items()}
        point, link = max(gains, key=lambda key: round(float(gains[key] / np.linalg.norm(left)), 6))
        if gains[point, link] < _ENOUGH * np.linalg.norm(left):
            break
        found[point], way = link, swings[point, link] / np.linalg.norm(swings[point, link])
        left = left - way * np.vdot(way, left)
        swings = {key: swing - way * np.vdot(way, swing) for key, swing in swings.items() if key[0] != point}
        swings = {key: swing for key, swing in swings.items() if np.linalg.norm(swing) > _NEW}
    return found, peak(left) / rocking.share


@dataclass
class _Pair:
    pin: Pin
    stock: Stock
    room: float
    """The largest radius that a disc may sweep."""
    lever: float = 0.0
    couple: complex = 0j
    """The nearer disc's mass moment, as drawn, times the lever."""

    def _swept(self, lever: float, stock: Stock) -> float:
        hub = hub_radius(self.pin)
        return 2 * eccentricity(abs(self.couple) / lever, stock.mass_per_area, hub) + hub

    def suit(self, stretch: float) -> None:
        """The shortest lever and then the thinnest discs that are handy. Neither shrinks, so they come to rest."""
        if self.lever and self._swept(self.lever, self.stock) <= min(self.room, self.lever / stretch):
            return
        for lever in (size / 1e3 for size in _LEVERS if size / 1e3 >= self.lever):
            last = lever == _LEVERS[-1] / 1e3
            for sheet in (size / 1e3 for size in PREFERRED_THICKNESSES[1:] if size / 1e3 <= _THICKEST * lever):
                stock, handy = replace(self.stock, thickness=sheet), _SWEPT * lever / stretch
                thickest = last and sheet == PREFERRED_THICKNESSES[-1] / 1e3
                if self._swept(lever, stock) <= min(self.room, math.inf if thickest else handy):
                    self.lever, self.stock = lever, stock
                    return
        raise NoSolution(f"discs on the {self.pin.name} would need more than the {self.room * 1e3:.0f} mm round it.")

    def cut(self, depths: Sequence[float]) -> list[Part]:
        """With their tops that far under the lowest plate of the frame."""
        pin, moment, thickness = self.pin, self.couple / self.lever, self.stock.thickness
        pin.tail, pin.swept = [(-depth - thickness, -depth) for depth in depths], self._swept(self.lever, self.stock)
        ways = zip(DISC_NAMES, (1, -1), strict=True)
        discs = (eccentric_disc(name, pin, self.stock, way * moment) for name, way in ways)
        return [replace(disc, z=low) for disc, (low, _) in zip(discs, pin.tail, strict=True)]


class ShaftPairs:
    def __init__(self, joints: Joints) -> None:
        self._joints, settings = joints, joints.settings
        pins = [pin for point in settings.paired if GROUND in (pin := joints.pins[point]).links]
        self._pairs = [_Pair(pin, joints.plates[pin.owner].order.style.weight_stock, self._room(pin)) for pin in pins]
        self.discs: dict[str, list[Part]] = {}
        """Of each link, with the underside of the frame at z = 0."""
        self._ballast: Ballast | None = None

    @property
    def ballast(self) -> Part | None:
        return self._ballast.part if self._ballast else None

    @property
    def links(self) -> Sequence[str]:
        return [pair.pin.owner for pair in self._pairs]

    def clear(self) -> None:
        """For another try."""
        for pair in self._pairs:
            pair.lever, pair.couple, pair.pin.tail = 0.0, 0j, ()
        if self._ballast:
            self._ballast.pin.head = ()
        self.discs, self._ballast = {}, None

    @property
    def _swings(self) -> Array:
        """A column for each pair: its couple for 1 kg·m² along the x axis."""
        motion = self._joints.motion
        return _columns(motion, [_swing(motion, pair.pin.owner, pair.pin.at) for pair in self._pairs])

    def _room(self, pin: Pin) -> float:
        """Up to the housing, the motors, and the other shafts that stand out behind the frame."""
        joints, settings = self._joints, self._joints.settings
        motor = 0.75 * MOTOR_FLANGES.get(settings.motor_flange, (0.0, ""))[0]
        others = (each for point, each in joints.pins.items() if each.driven or point in settings.paired)
        rooms = [
            abs(other.at - pin.at) - max(other.radius, motor * other.driven)
            for other in others
            if other is not pin and GROUND in other.links
        ]
        rooms += [float(each.depths(joints.poses, pin.owner, np.array([pin.at]))[0][0]) for each in settings.housings]
        return min(rooms, default=math.inf) - settings.gap

    def couples(self, rocking: Rocking, ballasted: bool) -> Array:
        """Columns for what the pairs can give, in each of four directions, and for what ballast can."""
        return np.column_stack([swings_of(rocking.motion, self.links), *[_raising(rocking)] * ballasted])

    def beyond(self, rocking: Rocking, ballasted: bool) -> float:
        """The share of the couple that they cannot reach."""
        left = rocking.about(self._best_height(rocking) if ballasted else rocking.mean_height)
        return peak(left - self._swings @ np.linalg.lstsq(self._swings, left, rcond=None)[0]) / rocking.share

    def trim(self, pieces: Callable[[], Pieces], inertial: Collection[str], step: float, bearer: Pin | None) -> bool:
        """The discs go that share of the way. Returns False if it is too short to matter.

        The inertia of the `inertial` links counts in the balance. Raises `NoSolution` for no room.
        """
        rocking, swings = Rocking.of(self._joints.motion, raised_masses(pieces())), self._swings
        height = self._best_height(rocking) if bearer else rocking.mean_height
        changes = np.linalg.lstsq(swings, -rocking.about(height), rcond=None)[0]
        way = peak(swings @ changes) + abs(height - rocking.mean_height) * peak(_raising(rocking))
        if (self.discs or self.ballast) and way < _ENOUGH / 2 * rocking.share:
            return False
        for pair, change, swing in zip(self._pairs, changes, swings.T, strict=True):
            if pair.lever or peak(swing * change) > _ENOUGH / 4 * rocking.share:
                pair.couple += step * complex(change)
                pair.suit(_STRETCH if pair.pin.owner in inertial else 1.0)
        self._place()
        if bearer:
            if not (self._ballast and self._ballast.part):
                self._ballast = Ballast(self._joints, bearer, pieces())
            self._ballast.cut(pieces, height)
        return True

    def _best_height(self, rocking: Rocking) -> float:
        """The mean height that leaves the least to the pairs and, far more, beyond them. Ballast can only raise it."""
        swings, mean = self._swings, rocking.mean_height

        def weighed(couple: Array) -> Array:
            return np.asarray(couple - (1 - _CHEAP) * swings @ np.linalg.lstsq(swings, couple, rcond=None)[0])

        bare = rocking.about(mean) - swings @ [pair.couple for pair in self._pairs]
        slope, mass = weighed(_raising(rocking)), sum(each.mass for each in rocking.masses)
        lowest = mean - (self.ballast.body.mass * (self.ballast.centre_z - mean) / mass if self.ballast else 0.0)
        return max(mean - float(np.vdot(slope, weighed(bare)).real / np.vdot(slope, slope).real), lowest)

    def _place(self) -> None:
        """Each pair as near to the frame as its nuts, and the discs of the pairs before it, allow."""
        joints, gap = self._joints, self._joints.settings.gap
        bolt, ends = joints.plates[GROUND].bolt, (pin.below(0) for pin in joints.all_pins if 0 in pin.layers)
        first = math.ceil((max(bolt.nut + 1.1 * bolt.diameter, *ends) + gap) * 1e3) / 1e3
        for index, pair in enumerate(used := [each for each in self._pairs if each.lever]):
            pin, depth = pair.pin, first
            self.discs[pin.owner] = pair.cut([depth, depth + pair.lever])
            others = (each.pin for each in used[:index])
            taken = [at for each in others if abs(each.at - pin.at) < each.swept + pin.swept + gap for at in each.tail]
            while any(min(high, top) - max(low, bottom) > -gap for low, high in pin.tail for bottom, top in taken):
                depth = round(depth + gap, 9)
                self.discs[pin.owner] = pair.cut([depth, depth + pair.lever])
