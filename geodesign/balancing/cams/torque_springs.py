"""A spring that a cam compresses so that it takes up the energy which a machine gives back, and returns it later.

After Arakelian and Briot (2010). Energies are doubled, as there: the spring holds k·δ², and the whole is E.
"""

import math
from dataclasses import dataclass

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.series import Series
from geodesign.geometry.tolerances import SERIES_TAIL, SETTLED
from geodesign.geometry.vectors import Array

_ROUNDS = 60
_GAIN = 0.8
"""The most by which a round may multiply any harmonic of its own error."""
_FINEST = 4096
_MARGINS = 1.01, 100.0
_DEEPEST = 0.45
"""The share of its free length by which a usual compression spring may be shortened."""


@dataclass(frozen=True, eq=False)
class CamSpring:
    stiffness: float
    compression: Series
    """δ: by how much it is shorter than when free."""
    follower_mass: float
    """What it holds against a cam."""
    least_energy: float = 0.0

    @property
    def free_length(self) -> float:
        return self.compression.range[1] / _DEEPEST

    @property
    def natural_frequency(self) -> float:
        """Of the follower on the spring alone, in rad/s."""
        return math.sqrt(self.stiffness / self.follower_mass) if self.follower_mass else math.inf


@dataclass(frozen=True, eq=False)
class Followers:
    """Each roller's travel away from the cams' shaft, from where it is drawn, and the spring that holds them."""

    spring: CamSpring
    motions: tuple[Series, ...]


def stored(torque: Series) -> Series:
    """Twice the work of the torque beyond its mean, counted from where that is least."""
    work = torque.integral() * 2
    return work - work.range[0]


def compression(held: Series, energy: float, stiffness: float, inertia: float) -> Series:
    """δ for which `held` + k·δ² + `inertia`·δ′² is `energy` at every angle. The inertia is a mass times ω²."""
    count = min(max(held.count, 2048), _FINEST)
    room = energy - held.sampled(count)
    law = Series.through(np.sqrt(room / stiffness))
    # A round multiplies an error of order n by n times this, so the follower's energy is only followed up to an order.
    gain = inertia / stiffness * float(np.abs(law.sampled(count, 1) / law.sampled(count)).max())
    highest = int(min(_GAIN / gain, count)) if gain else 0
    for _ in range(_ROUNDS if highest else 0):
        left = room - Series.through(inertia * law.sampled(count, 1) ** 2).up_to(highest).sampled(count)
        if left.min() <= 0:
            break
        before, law = law, Series.through(np.sqrt(left / stiffness))
        if np.abs((law - before).coefficients).max() < SERIES_TAIL * law.mean:
            break
    value, slope, bend = (law.sampled(count, order) for order in range(3))
    torque = held.sampled(count, 1) / 2
    if np.linalg.norm(torque + (stiffness * value + inertia * bend) * slope) > SETTLED * np.linalg.norm(torque):
        raise NoSolution(
            "the spring is too soft for the follower that compresses it, so no cam settles the torque. Make the spring "
            "stiffer, that follower lighter, or the margin larger."
        )
    return law


def levelling_spring(
    torque: Series, speed: float, mass: float, weight: float, stiffness: float, margin: float
) -> Followers:
    """One follower of `mass`, with its spring against the frame. `weight` pulls it away from the shaft."""
    _check(stiffness, margin, mass)
    held = stored(torque)
    law = compression(held, margin * held.range[1], stiffness, mass * speed**2)
    # The follower's weight only moves the place at which the spring is at rest.
    spring = CamSpring(stiffness, law + weight / stiffness, mass, held.range[1])
    _require_contact(stiffness * law.sampled() + mass * speed**2 * law.sampled(order=2))
    _require_contact(stiffness * spring.compression.sampled())
    return Followers(spring, (law.from_start(),))


def counterweight_spring(
    torque: Series,
    speed: float,
    common: Series,
    masses: tuple[float, float],
    gravity: float,
    stiffness: float,
    margin: float,
) -> Followers:
    """Two followers with the spring between them, whose common centre travels by `common`.

    `masses` are that of both and that of the second, a yoke whose roller is on the far side of the shaft. `torque` is
    the machine's without them, and `gravity` is along their travel.
    """
    both, yoke = masses
    _check(stiffness, margin, yoke)
    if yoke >= both:
        raise NoSolution(
            f"the yoke must be lighter than the {both:.4g} kg of both followers. Lighten it, or raise the stroke ratio."
        )
    place, rate, push = (common.sampled(order=order) for order in range(3))
    held = torque.integral() * 2 + Series.through(both * ((speed * rate) ** 2 - 2 * gravity * place))
    held -= held.range[0]
    count = max(held.count, common.count)
    push = common.sampled(count, 2)
    least = Series.through(held.sampled(count) + (both * (speed**2 * push - gravity)) ** 2 / stiffness).range[1]
    share = yoke / both
    law = compression(held, margin * least, stiffness, yoke * (1 - share) * speed**2)
    first, second = common + law * share, common - law * (1 - share)
    count = max(first.count, law.count)
    for mass, motion in ((both - yoke, first), (-yoke, second)):
        _require_contact(stiffness * law.sampled(count) + mass * (speed**2 * motion.sampled(count, 2) - gravity))
    return Followers(CamSpring(stiffness, law, both - yoke, least), (first.from_start(), second.from_start() * -1))


def return_spring(
    motion: Series, speed: float, mass: float, gravity: float, stiffness: float, margin: float, least: float = 0.0
) -> Followers:
    """Against the frame, with the least preload at which it has `margin` times the force that keeps contact.

    It is always shortened by the `least` length at any rate.
    """
    _check(stiffness, margin, mass)
    needed = mass * (gravity - speed**2 * motion.sampled(order=2))
    # It never comes loose: where no force is needed it still has the margin's share of the greatest.
    needed = np.maximum(margin * needed, max((margin - 1) * np.abs(needed).max(), stiffness * least))
    return Followers(
        CamSpring(stiffness, motion + float((needed / stiffness - motion.sampled()).max()), mass), (motion,)
    )


def _check(stiffness: float, margin: float, mass: float) -> None:
    if not stiffness > 0:
        raise NoSolution("the spring needs a stiffness above zero.")
    if mass < 0:
        raise NoSolution("a follower's mass cannot be negative.")
    if margin < _MARGINS[0]:
        raise NoSolution(
            f"with a margin of {margin:.4g} the spring is too weak to hold the follower in contact with its cam. "
            f"Make the margin {_MARGINS[0]} at least; 1.2 is usual."
        )
    if margin > _MARGINS[1]:
        raise NoSolution(f"the margin is a factor from {_MARGINS[0]} to {_MARGINS[1]:g}; 1.2 is usual.")


def _require_contact(force: Array) -> None:
    if force.min() <= 0:
        raise NoSolution(
            f"the spring is too soft to hold a follower in contact with its cam: it lacks {-force.min():.3g} N. Make "
            "it stiffer, or raise the margin."
        )
