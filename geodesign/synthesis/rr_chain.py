"""What holds an RR chain to the ratio θ1′ = k θ2′: a pin in a curved slot, or a toothed belt."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve, Trochoid
from geodesign.geometry.vectors import Array, Point, cross, direction, dot
from geodesign.synthesis.pantograph import Coasting, Turning

GOOD_PRESSURE_ANGLE = math.radians(50)
WORST_PRESSURE_ANGLE = math.radians(75)
_ALONG = np.linspace(-0.03, 1.03, 33)
"""The pin's travel, with the overrun of the slot at each end."""
_DISTANCES = np.linspace(1, 0.25, 7)
_PLACES = np.outer(np.exp(1j * np.radians(sorted(range(-120, 121, 10), key=abs))), _DISTANCES).ravel()
"""Where a guide pin may go, in lengths of link 1 from W. Best is on the bar's own line and far out, where the force
is least."""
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
    path: Curve
    pressure_angle: float
    """The worst angle between the slot's normal and the way that the pin would slip, which is round W."""


def guide_pin(
    fixed: Point, moving: Point, tip: Point, k: float, turn: float, diameter: float, keep_off: float
) -> Guide:
    """A pin of the end link whose slot holds the chain well while link 1 makes `turn`.

    The pin passes link 1's plane on its way to the base, so it stays `keep_off` from that link's centre line.
    """
    turns, one = turn * _ALONG, np.ones_like(_ALONG)
    motion = (turns, one, 0 * one), (turns / k, one / k, 0 * one)
    remedy = "Move the poses or the pivot."
    arm, angle = _best_arm(moving - fixed, tip - moving, motion, diameter, keep_off, remedy)
    return Guide(moving + arm, path_of(moving + arm, fixed, moving, k, *turns[[0, -1]].tolist()), angle)


def coasting_guide(chain: Coasting, diameter: float, keep_off: float) -> Guide:
    """The same for a chain whose ratio changes as it moves."""
    motion = chain.turns(chain.travel * _ALONG)
    remedy = "Choose another design on the map, or move the poses."
    arm, angle = _best_arm(chain.moving - chain.fixed, chain.tip - chain.moving, motion, diameter, keep_off, remedy)
    return Guide(chain.moving + arm, chain.path(chain.moving + arm, *_ALONG[[0, -1]].tolist()), angle)


def _best_arm(
    link: complex, to_tip: complex, motion: tuple[Turning, Turning], diameter: float, keep_off: float, remedy: str
) -> tuple[complex, float]:
    """From W to the pin, and its worst pressure angle."""
    (first, rate1, push1), (second, rate2, push2) = motion
    relative_turn = abs((second - first)[-1] - (second - first)[0]) / (_ALONG[-1] - _ALONG[0])
    inner, spin = link * np.exp(1j * first), np.exp(1j * second)

    def pressure_angles(arms: Array) -> Array:
        """Infinite where the pin has no room."""
        outer = arms[:, None] * spin
        # Seen from link 1, with W at the origin and G on the negative x axis.
        seen = outer * (abs(link) / inner)
        speed = inner * rate1 + outer * rate2
        bending = inner * (rate1**2 - 1j * push1) + outer * (rate2**2 - 1j * push2)
        with np.errstate(all="ignore"):
            hold = cross(outer, speed) / np.abs(outer * speed)
            gentle = np.abs(speed) ** 3 > 1.5 * diameter * np.abs(dot(speed, bending))
        # A cusp can lie between two samples, where the pin turns back.
        gentle[:, 1:] &= dot(speed[:, 1:], speed[:, :-1]) > 0.8 * np.abs(speed[:, 1:] * speed[:, :-1])
        room = (gentle & (np.abs(np.where(seen.real > 0, seen, seen.imag)) > keep_off)).all(axis=1)
        room &= np.abs(arms - to_tip) > 2 * diameter
        worst = np.arccos(np.clip(np.maximum(hold.min(axis=1), -hold.max(axis=1)), 0, 1))
        return np.where(room & (relative_turn < math.pi), worst, np.inf)

    # The places are in order of preference, so the first few mostly settle it.
    arms = _PLACES * (direction(0j, to_tip) * abs(link))
    angles = np.empty(0)
    for rows in (1, 9, 25):
        angles = np.append(angles, pressure_angles(arms[len(angles) : rows * len(_DISTANCES)]))
        if angles.min() <= GOOD_PRESSURE_ANGLE:
            break
    if not angles.min() <= WORST_PRESSURE_ANGLE:
        raise NoSolution(
            f"no pin in a slot can hold this chain. The end link turns {math.degrees(relative_turn):.0f}° "
            f"against link 1, which is {abs(link) * 1e3:.0f} mm long, and every place for the pin comes too near "
            f"the line of link 1, where the slot loses its hold. {remedy}"
        )
    best = int(np.argmax(angles <= max(GOOD_PRESSURE_ANGLE, angles.min())))
    return complex(arms[best]), float(angles[best])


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
    pairs = [Teeth(max(round(teeth * (1 - 1 / k)), teeth + 1), teeth) for teeth in range(FEWEST_TEETH, MOST_TEETH + 1)]
    return min(pairs, key=lambda pair: round(abs(pair.k - k), 12))
