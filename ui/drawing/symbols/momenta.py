"""The wrenches of a scene, with the scale and the places at which they are drawn."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from constructions.rules import PointMasses
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import BALANCED_AS_CUT
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.momentum.equimomental import point_masses
from geodesign.momentum.wrenches import Wrench, crossing, resultant, wrench_of
from ui.drawing.scene import Scene
from ui.drawing.symbols.weighed import weighed_film

_LONGEST = 0.4
"""Of the mechanism's size: the length of the longest vector."""
_NEARBY = 1.3
"""Of that size: how far from its middle a point is still worth keeping in view."""
_GAP = 0.2
"""Of that size: between the polygon and all else."""
_WIDE = 2.4
"""A figure this many times as wide as it is high has its polygon below it."""


class Carrier(NamedTuple):
    link: str
    label: str
    wrench: Wrench


def masses_of(link_poses: LinkPoses, split: PointMasses) -> tuple[MassProperties, ...]:
    """As drawn. A link without mass has none."""
    link = link_poses.mechanism.link.get(split.link)
    if link is None or link not in link_poses.mechanism.moving_links or not link.mass:
        return ()
    return point_masses(link_poses.mechanism.bodies[link.name], split.chosen, split.count)


@dataclass(frozen=True)
class Momenta:
    link_poses: LinkPoses
    frame: int
    carriers: list[Carrier]

    @classmethod
    def of(cls, scene: Scene, split: Iterable[PointMasses] = ()) -> "Momenta | None":
        """None if nothing with mass moves."""
        link_poses, analysis = weighed_film(scene), scene.run.analysis
        if link_poses is None:
            return None
        points, carriers = {each.link: masses_of(link_poses, each) for each in split}, []
        for link in link_poses.mechanism.moving_links:
            if link.mass or link.inertia:
                bodies = points.get(link.name) or (link_poses.mechanism.bodies[link.name],)
                for number, body in enumerate(bodies, 1):
                    label = f"{link.name} {number}" if len(bodies) > 1 else link.name
                    wrench = wrench_of(analysis.motion if analysis else link_poses, link.name, body)
                    carriers.append(Carrier(link.name, label, wrench))
        return cls(link_poses, link_poses.drawn if scene.frame is None else scene.frame, carriers) if carriers else None

    @property
    def wrenches(self) -> list[Wrench]:
        return [carrier.wrench for carrier in self.carriers]

    @cached_property
    def swept(self) -> Array:
        mechanism = self.link_poses.mechanism
        paths = [
            self.link_poses.path(link.name, mechanism.points[name]) for link in mechanism.links for name in link.points
        ]
        return np.concatenate([*paths, *(wrench.centre for wrench in self.wrenches)])

    @cached_property
    def box(self) -> tuple[Point, Point]:
        """Of all that the points and centres sweep."""
        return _box(self.swept)

    @property
    def middle(self) -> Point:
        return (self.box[0] + self.box[1]) / 2

    @property
    def size(self) -> float:
        return abs(self.box[1] - self.box[0]) or self.link_poses.mechanism.size

    def nearby(self, points: Array) -> Array:
        return np.asarray(points[np.abs(points - self.middle) < _NEARBY * self.size])

    @property
    def feet(self) -> Array:
        """Both ends of each vector as drawn, if nearby. In other positions a line may run off to infinity."""
        drawn = self.link_poses.drawn
        ends = [w.foot[drawn] + np.array([0, w.momentum[drawn] * self.scales[drawn]]) for w in self.wrenches]
        return self.nearby(np.concatenate(ends))

    @property
    def crossings(self) -> Array:
        """Where three lines cross as drawn, if nearby."""
        pairs = combinations(self.wrenches, 2) if len(self.carriers) == 3 else ()
        return self.nearby(np.array([crossing(*pair)[self.link_poses.drawn] for pair in pairs], dtype=complex))

    @cached_property
    def total(self) -> Wrench:
        return resultant(self.wrenches, self.middle)

    @cached_property
    def scales(self) -> Array:
        """Metres to a unit of momentum in each frame: the same throughout, but for the few frames with the most."""
        largest = np.max([np.abs(wrench.momentum) for wrench in self.wrenches], axis=0)
        largest = np.maximum(largest, max(np.sort(largest)[len(largest) * 3 // 4], self.no_momentum))
        return np.asarray(_LONGEST * self.link_poses.mechanism.size / np.where(largest > 0, largest, np.inf))

    @cached_property
    def no_momentum(self) -> float:
        """Less than this counts as none."""
        sizes = [max(np.abs(w.momentum).max(), np.abs(w.spin).max() / self.size) for w in self.wrenches]
        return BALANCED_AS_CUT * float(max(sizes))

    def has_momentum(self, wrench: Wrench) -> bool:
        return bool(abs(wrench.momentum[self.frame]) > self.no_momentum)

    def has_spin(self, wrench: Wrench) -> bool:
        return bool(abs(wrench.spin[self.frame]) > self.no_momentum * self.size / 10)

    @cached_property
    def polygon(self) -> Array:
        """The vectors head to tail, beside or below all else: a row for each corner, a column for each frame."""
        corners = np.cumsum([0 * self.total.momentum, *(wrench.momentum for wrench in self.wrenches)], axis=0)
        corners = corners * self.scales
        corners -= sum(_box(corners, axis=0)) / 2
        (low, high), own = _box(np.concatenate([self.box, self.feet, self.crossings])), _box(corners)[1]
        middle, gap = (low + high) / 2, _GAP * self.size
        if (high - low).real > _WIDE * (high - low).imag:
            return np.asarray(corners + complex(middle.real, low.imag - gap - own.imag))
        return np.asarray(corners + complex(high.real + gap + own.real, middle.imag))


def _box(points: Array, axis: int | None = None) -> tuple[Any, Any]:
    """The lower left and upper right corners."""
    x, y = points.real, points.imag
    return x.min(axis) + 1j * y.min(axis), x.max(axis) + 1j * y.max(axis)
