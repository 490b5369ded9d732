"""What holds an RR chain to the ratio θ1′ = k θ2′: a pin in a curved slot, or a toothed belt."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.curves import Trochoid
from geodesign.geometry.vectors import Array, Point, cross, direction, dot

GOOD_PRESSURE_ANGLE = math.radians(50)
WORST_PRESSURE_ANGLE = math.radians(75)
_OVERRUN = 0.002
"""Metres of slot past each end of the pin's travel."""
_PLACES = np.outer(np.exp(1j * np.radians(np.r_[0, 10:125:10, -10:-125:-10])), np.linspace(0.25, 1, 7))
"""Where a guide pin may go, in lengths of link 1 from W; the first row is on the line towards E."""
FEWEST_TEETH, MOST_TEETH = 20, 30
"""On the moving pulley."""


def path_of(point: Point, fixed: Point, moving: Point, k: float, start: float, end: float) -> Trochoid:
    """The hypotrochoid that a point of the end link traces. The parameter is link 1's turn."""
    if k == 0:
        raise NoSolution("with k = 0 link 1 stands still, so its turn does not describe the path.")
    return Trochoid(fixed, moving - fixed, point - moving, 1 / k, min(start, end), max(start, end))


def closing_turn(k: float, most: int = 12) -> float:
    """The turn of link 1 after which the path closes, or `most` turns if it takes longer."""
    ratio = Fraction(abs(k)).limit_denominator(1000)
    return math.tau * min(max(ratio.numerator, 1), most)


@dataclass(frozen=True)
class Guide:
    pin: Point
    path: Trochoid
    pressure_angle: float
    """The worst angle between the slot's normal and the way that the pin would slip, which is round W."""


def guide_pin(
    fixed: Point, moving: Point, tip: Point, k: float, turn: float, diameter: float, keep_off: float
) -> Guide:
    """A pin of the end link whose slot holds the chain well while link 1 makes `turn`.

    The pin passes link 1's plane on its way to the base, so it stays `keep_off` from that link's centre line.
    """
    link, towards = moving - fixed, direction(moving, tip)
    arms = (_PLACES * towards * abs(link))[..., None]
    turns = np.linspace(0, turn, 25)
    # Seen from link 1, with W at the origin and G on the negative x axis, the instant centre is at −k·l1.
    seen = arms * np.exp(1j * (1 / k - 1) * turns) * abs(link) / link
    from_centre = seen + k * abs(link)
    with np.errstate(all="ignore"):
        hold = cross(seen, from_centre) / np.abs(seen * from_centre)
        outer = arms * np.exp(1j * turns / k)
        speed, bend = link * np.exp(1j * turns) + outer / k, link * np.exp(1j * turns) + outer / k**2
        radius = np.abs(speed) ** 3 / np.abs(dot(speed, bend))
    worst = np.arccos(np.clip(np.maximum(hold.min(axis=-1), -hold.max(axis=-1)), 0, 1))
    beside: Array = np.abs(np.where(seen.real > 0, seen, seen.imag)).min(axis=-1)
    room = (beside > keep_off) & (radius.min(axis=-1) > 1.5 * diameter)
    room &= np.abs(arms[..., 0] - (tip - moving)) > 2 * diameter
    room &= abs((1 / k - 1) * turn) < math.pi
    worst = np.where(room, worst, np.inf)
    if not worst.min() <= WORST_PRESSURE_ANGLE:
        raise NoSolution(
            f"no pin in a slot can hold this chain. The end link turns {math.degrees(abs((1 / k - 1) * turn)):.0f}° "
            f"against link 1, which is {abs(link) * 1e3:.0f} mm long, and every place for the pin comes too near "
            "the line of link 1, where the slot loses its hold. Use the belt, or move the poses or the pivot."
        )
    # Among the good places prefer one on the bar's own line, then the furthest out, where the force is least.
    good = np.argwhere(worst <= max(GOOD_PRESSURE_ANGLE, worst.min()))
    row, column = min(good, key=lambda place: (abs(np.angle(_PLACES[place[0], 0])), -place[1]))
    pin = moving + complex(arms[row, column, 0])
    before, after = (math.copysign(_OVERRUN, turn) / float(abs(speed[row, column, end])) for end in (0, -1))
    return Guide(pin, path_of(pin, fixed, moving, k, -before, turn + after), float(worst[row, column]))


@dataclass(frozen=True)
class Teeth:
    """Of the fixed pulley at G and the moving one at W: their ratio is 1 − 1/k."""

    fixed: int
    moving: int

    @property
    def k(self) -> float:
        return self.moving / (self.moving - self.fixed)


def nearest_teeth(k: float) -> Teeth:
    """The smallest pair of pulleys whose ratio comes nearest to k."""
    if k >= 0:
        raise NoSolution("an open belt gives only a k below zero.")
    pairs = [
        Teeth(max(round(teeth * (1 - 1 / k)), teeth + 1), teeth) for teeth in range(FEWEST_TEETH, MOST_TEETH + 1)
    ]
    return min(pairs, key=lambda pair: round(abs(pair.k - k), 12))
