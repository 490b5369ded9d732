"""One turn of a machine at constant speed, as smooth functions of its input's angle from where it is drawn."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from geodesign.balancing.conditions import momenta, parameters
from geodesign.errors import NoSolution
from geodesign.geometry.series import Series
from geodesign.geometry.tolerances import REPEATS
from geodesign.geometry.vectors import Array, Point, cross, dot
from geodesign.mechanism.cycle import is_cycle
from geodesign.mechanism.loads import Loads, analyze, peak
from geodesign.mechanism.model import GROUND, Mechanism, turns_spanned
from geodesign.mechanism.spatial import RaisedMass, Rocking

_COUNTS = (512, 2880)
"""Positions in a turn. The second is for what the first does not resolve, and has one at each whole degree."""
_MOST_TURNS = 12
_JUMP = 0.2
"""The share of its range by which the torque may change from one position to the next."""


class Revolution:
    """Raises `GeoDesignError` for a machine that cannot run, or does not do the same in each turn."""

    def __init__(self, mechanism: Mechanism) -> None:
        if len(mechanism.drives) != 1 or mechanism.drives[0].on != GROUND:
            raise NoSolution("it needs one drive, of a link that is pivoted on the ground.")
        drive = mechanism.drives[0]
        if not drive.TURNS:
            raise NoSolution("it needs a crank that turns, and the drive is a linear one.")
        self.mechanism, self.speed = mechanism, drive.sweep / drive.duration
        own = max(round(abs(drive.sweep) / math.tau), 1)
        self._turns = math.lcm(own, *map(turns_spanned, mechanism.loads))
        longer = replace(drive, sweep=drive.sweep * self._turns / own, duration=drive.duration * self._turns / own)
        self._running = replace(mechanism, drives=(longer,))
        if self._turns > _MOST_TURNS:
            raise NoSolution(f"it looks at {_MOST_TURNS} turns at most. Make the sweep 360°.")
        self._loads: dict[int, Loads] = {}
        if not is_cycle(self._at(_COUNTS[0])):
            raise NoSolution("it needs a constant speed, and a sweep of whole turns after which the motion repeats.")

    def _at(self, count: int) -> Loads:
        if count not in self._loads:
            self._loads[count] = analyze(self._running, count * self._turns + 1)
        return self._loads[count]

    @property
    def loads(self) -> Loads:
        return self._at(_COUNTS[0])

    def _series(self, quantity: Callable[[Loads], Array], scale: float) -> Series:
        """Beside `scale`, rounding errors are nothing."""
        for count in _COUNTS:
            turns = quantity(self._at(count))[:-1].reshape(self._turns, count)
            if peak(turns - turns[0]) > REPEATS * max(peak(turns), scale):
                raise NoSolution("its loads differ from one turn to the next, and a cam or wheel on its crank cannot.")
            samples = turns[0] if self.speed > 0 else np.roll(turns[0][::-1], 1)
            series = Series.through(samples + scale) - scale
            if series.highest < 0.4 * count:
                break
        return series

    @cached_property
    def torque(self) -> Series:
        torque = self._series(lambda loads: loads.torque, self.loads.shares[0] * self.mechanism.size)
        samples = self._loads[max(self._loads)].torque
        steps = np.abs(np.diff(samples))
        if steps.max() > _JUMP * np.ptp(samples) and not self.is_level(torque):
            where = round(float(steps.argmax()) / len(steps) * 360 * self._turns) % 360
            raise NoSolution(
                f"its torque jumps by {steps.max():.2g} N·m at {where}°, which would put a corner on a cam. Let a "
                "load's table end as it starts, and spread each step over a few degrees."
            )
        return torque

    def is_level(self, torque: Series) -> bool:
        """Whether it varies by no more than rounding."""
        return torque.swing <= REPEATS * max(abs(torque.mean), self.loads.shares[0] * self.mechanism.size)

    def travel(self, link: str, point: Point, along: complex) -> Series:
        """How far the point of `link` that is drawn at `point` has moved along a unit vector."""

        def push(loads: Loads) -> Array:
            own = loads.motion.state.carried(link, point).acceleration
            return np.broadcast_to(dot(along, own), loads.torque.shape)

        return self._from_acceleration(self._series(push, self.mechanism.size * self.speed**2))

    def mass_moment(self, along: complex) -> Series:
        """Σ m·r along a unit vector, beyond what it is as drawn."""
        force = self._series(lambda loads: -dot(along, loads.shaking_force), self.loads.shares[0])
        return self._from_acceleration(force)

    def raised_moment(self, masses: Sequence[RaisedMass], along: complex, height: float) -> Series:
        """The same of the masses m·(z − height)."""

        def push(loads: Loads) -> Array:
            return dot(along, 1j * Rocking.of(loads.motion, masses).about(height))

        return self._from_acceleration(self._series(push, self.loads.shares[0] * self.mechanism.size))

    def momentum(self, about: Point) -> Series:
        """The angular momentum for a unit speed of the input, beyond its mean."""
        moment = self._series(
            lambda loads: loads.shaking_moment - cross(about, loads.shaking_force), self.loads.shares[1]
        )
        return moment.integral() * (-1 / self.speed**2)

    def mean_momentum(self) -> float:
        """The mean angular momentum for a unit speed of the input. It is the same about every point."""
        masses = np.concatenate([parameters(link.body) for link in self.mechanism.moving_links])
        angular = momenta(self.loads.motion)[1][:-1] @ masses
        return float(angular.mean()) / self.speed

    def _from_acceleration(self, push: Series) -> Series:
        """Integrating damps the rounding errors that differentiating a position would magnify."""
        return push.integral().integral().from_start() * (1 / self.speed**2)
