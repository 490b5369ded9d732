"""What can be said of a mechanism that repeats its motion at a constant speed: harmonics, and its flywheel."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geodesign.arguments import is_number, is_whole, require
from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import CLOSURE, SAME_POSITION
from geodesign.geometry.vectors import Array
from geodesign.mechanism.laws import CONSTANT
from geodesign.mechanism.loads import Loads
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.state import State

ORDERS = 12
_FEWEST = 24
_LEAST_VARIATION = 1e-9


class Harmonic(NamedTuple):
    """With θ the first input's angle, F = Σ forward·e^{inθ} + backward·e^{−inθ} and M = Σ Re(moment·e^{inθ})."""

    order: float
    """n: waves in a turn of the input."""
    forward: complex
    backward: complex
    """Of the shaking force, in newtons."""
    moment: complex
    """Of the shaking moment about the origin, in N·m."""
    torque: complex
    """Of the first drive, in N·m and in the same form as the moment."""

    @property
    def force(self) -> float:
        """The peak force of this order alone, in newtons."""
        return abs(self.forward) + abs(self.backward)


def is_cycle(loads: Loads) -> bool:
    """Whether the drives turn steadily and every point and mass ends where it began."""
    mechanism, state = loads.mechanism, loads.motion.state
    turns = mechanism.drives[0].span / math.tau * mechanism.drives[0].TURNS
    if any(drive.law != CONSTANT for drive in mechanism.drives) or turns < 0.5 or abs(turns - round(turns)) > CLOSURE:
        return False
    return bool(as_at_first(mechanism, state, [-1])[0])


def as_at_first(mechanism: Mechanism, state: State, positions: Sequence[int]) -> Array:
    """For each of these positions, whether every point and mass is where it began."""
    centres = (state.carried(link, body.centre) for link, body in mechanism.bodies.items())
    paths = [track.position for track in (*state.points.values(), *centres) if track.position.ndim]
    apart = [np.abs(path[list(positions)] - path[0]) for path in paths]
    return np.asarray(np.max([np.zeros(len(positions)), *apart], axis=0) < SAME_POSITION * mechanism.size)


def _require_cycle(loads: Loads) -> None:
    require(loads, Loads)
    if not is_cycle(loads):
        if not loads.mechanism.drives[0].TURNS:
            raise GeoDesignError("This needs a crank that turns steadily, and the drive is a linear one.")
        raise GeoDesignError("This needs a constant speed, and a sweep of whole turns after which the motion repeats.")
    if (len(loads.motion.time) - 1) * math.tau < _FEWEST * abs(loads.mechanism.drives[0].sweep):
        raise GeoDesignError(f"This needs at least {_FEWEST} positions for each turn. Ask for more.")


def harmonics(loads: Loads, highest: int = ORDERS) -> list[Harmonic]:
    """Up to the order `highest`, as far as the positions tell them apart. A cycle of two turns has half orders too.

    Raises `GeoDesignError` unless the speed is constant, and the motion repeats after a sweep of whole turns.
    """
    if not is_whole(highest) or highest < 1:
        raise GeoDesignError(f"The highest order is a whole number from 1, not {highest!r}.")
    _require_cycle(loads)
    sweep = loads.mechanism.drives[0].sweep
    turns, way = round(abs(sweep) / math.tau), 1 if sweep > 0 else -1
    force, moment, torque = (
        np.fft.fft(values[:-1], norm="forward") for values in (loads.shaking_force, loads.shaking_moment, loads.torque)
    )
    return [
        Harmonic(n / turns, *map(complex, (force[way * n], force[-way * n], 2 * moment[way * n], 2 * torque[way * n])))
        for n in range(1, min(highest * turns, (len(force) - 1) // 2) + 1)
    ]


def energy_fluctuation(loads: Loads) -> float:
    """The range, in joules, of the work that the first drive does beyond that of its mean torque.

    It needs a cycle at constant speed, as `harmonics` does.
    """
    _require_cycle(loads)
    excess = loads.torque - loads.torque[:-1].mean()
    work = np.cumsum((excess[1:] + excess[:-1]) / 2 * np.diff(loads.motion.inputs[0]))
    return float(np.ptp(work))


def flywheel_inertia(loads: Loads, variation: float) -> float:
    """The inertia in kg·m² on the first drive's shaft for which (fastest − slowest) / mean speed is `variation`.

    This is the usual estimate ΔE / (δ ω²), for a motor of constant torque and a small variation. The inertia that is
    on that shaft already counts towards it.
    """
    if not (is_number(variation) and _LEAST_VARIATION <= variation < 1):
        raise GeoDesignError("The speed variation is a fraction between 0 and 1, such as 0.05 for 5%.")
    energy, drive = energy_fluctuation(loads), loads.mechanism.drives[0]
    return energy / (variation * (drive.sweep / drive.duration) ** 2)
