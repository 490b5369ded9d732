"""A body's momentum as a wrench: a vector p on the line of the points r with r × p = h."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from geodesign.arguments import require
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import BALANCED_AS_CUT, PARALLEL
from geodesign.geometry.vectors import Array, Point, cross
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.mechanism.motion import Motion


@dataclass(frozen=True, eq=False)
class Wrench:
    """A body's momentum: arrays with an entry for each position."""

    centre: Array
    """Of mass: complex, in metres."""
    momentum: Array
    """Complex, in kg·m/s."""
    spin: Array
    """The angular momentum about `centre`, in kg·m²/s."""

    def moment_about(self, point: Point | Array) -> Array:
        """The angular momentum about a point."""
        return np.asarray(self.spin + cross(self.centre - point, self.momentum))

    @property
    def foot(self) -> Array:
        """The point of its line that is nearest to `centre`. NaN for a pure couple, which has no line."""
        square = np.abs(self.momentum) ** 2
        return np.asarray(self.centre - 1j * self.momentum * (self.spin / np.where(square > 0, square, np.nan)))


def momentum_wrenches(motion: Motion) -> dict[str, Wrench]:
    """Of each moving link, with the drives at their mean speeds. The lines are the same at any speed."""
    require(motion, Motion)
    return {link: wrench_of(motion, link, body) for link, body in motion.mechanism.bodies.items()}


def wrench_of(motion: Motion | LinkPoses, link: str, body: MassProperties) -> Wrench:
    """Of a body, given as drawn, that is fixed to `link`. Poses have no velocities, so they are differenced."""
    if isinstance(motion, LinkPoses):
        place = motion.path(link, body.centre)
        velocity, omega = (np.gradient(a, edge_order=2) for a in (place, np.unwrap(np.angle(motion.rotors[link]))))
    else:
        (place, velocity, _), omega = motion.steady.carried(link, body.centre), motion.steady.turns[link].omega
    zero = np.zeros(len(motion) if isinstance(motion, LinkPoses) else len(motion.time))
    return Wrench(place + zero, body.mass * velocity + zero, body.inertia * omega + zero)


def resultant(wrenches: Sequence[Wrench], about: Point) -> Wrench:
    return Wrench(
        np.full(len(wrenches[0].spin), about),
        np.sum([wrench.momentum for wrench in wrenches], axis=0),
        np.sum([wrench.moment_about(about) for wrench in wrenches], axis=0),
    )


def crossing(first: Wrench, second: Wrench) -> Array:
    """Where the two lines meet. NaN where they are parallel, or one is a couple."""
    sine = cross(first.momentum, second.momentum)
    sine = np.where(np.abs(sine) > PARALLEL * np.abs(first.momentum * second.momentum), sine, np.nan)
    span = second.momentum * (first.spin / sine) - first.momentum * (second.moment_about(first.centre) / sine)
    return np.asarray(first.centre - span)


def meeting(wrenches: Sequence[Wrench], size: float) -> Array | None:
    """The point in which three lines meet, if they do so in every position. NaN where they are parallel.

    `size` is the mechanism's: they may miss by the part of it that real parts may.
    """
    about = wrenches[0].centre
    rows = np.array([[w.momentum.real, w.momentum.imag, w.moment_about(about) / size] for w in wrenches])
    scale = np.linalg.norm(rows, axis=1).max(axis=1).prod()
    if np.abs(np.linalg.det(rows.transpose(2, 0, 1))).max() > BALANCED_AS_CUT * scale:
        return None
    pairs = list(combinations(wrenches, 2))
    surest = np.argmax([np.abs(cross(first.momentum, second.momentum)) for first, second in pairs], axis=0)
    return np.asarray(np.choose(surest, [crossing(*pair) for pair in pairs]))
