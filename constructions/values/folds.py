"""A spatial mechanism is drawn unfolded. Its folds say how each link, or piece, is really turned out of the drawing."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from constructions.values import Assembly, Value
from geodesign.building.layers.shaking import check_folds, spatial_loads
from geodesign.geometry.planes import Plane
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.motion import Motion
from geodesign.mechanism.spatial import SpatialLoads
from geodesign.parts.pieces import Hardware
from geodesign.parts.solids import Fold, Solid, solids_of

LOOKS = {
    "plan": ("Plan", np.array([[1.0, 0, 0], [0, 0, -1], [0, 1, 0]])),
    "side": ("From the right", np.array([[0.0, 0, -1], [0, 1, 0], [1, 0, 0]])),
    "front": ("From the front", np.eye(3)),
}
"""Each view's title, and the directions that are to its right, up, and towards the eye."""


@dataclass(frozen=True)
class Projection:
    """The whole mechanism as it is in space, seen from one side."""

    look: str
    origin: Point
    """Where the origin of space is drawn."""

    def seen(self, places: Array) -> tuple[Array, Array]:
        """Where points of space are drawn, and how near to the eye they are."""
        drawn, near = Plane(np.zeros(3), LOOKS[self.look][1]).local(places)
        return self.origin + drawn, near


def folds_among(values: Iterable[Value]) -> tuple[Fold, ...]:
    return tuple(value for value in values if isinstance(value, Fold))


@dataclass(frozen=True, eq=False)
class Folding:
    """A design's links in space, whether they have parts or only masses."""

    links: Mapping[str, Assembly]
    folds: tuple[Fold, ...]

    @cached_property
    def solids(self) -> tuple[Solid, ...]:
        return solids_of({name: link.pieces for name, link in self.links.items()}, self.folds)

    def loads(self, motion: Motion) -> SpatialLoads:
        """Raises `GeoDesignError` if the joints do not hold once each link is in its plane."""
        check_folds(motion, self.folds)
        return spatial_loads(motion, self.solids)

    def bare_loads(self, motion: Motion) -> SpatialLoads:
        """Without the counterweights. What is left of each link is taken to be at the height of the whole."""
        lumps = {}
        for name, link in self.links.items():
            moment = sum(solid.piece.body.mass * solid.middle for solid in self.solids if solid.link == name)
            body = link.bare.body._replace(centre=motion.mechanism.frames[name].place(link.bare.centre))
            lumps[name] = [Hardware(name, body, z=moment / (link.link.mass or 1.0))]
        return spatial_loads(motion, solids_of(lumps, self.folds))
