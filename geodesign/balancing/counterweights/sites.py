"""The links that may carry counterweights, and linear conditions on their masses."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from geodesign.balancing.conditions import parameters
from geodesign.balancing.counterweights.effort import Effort
from geodesign.geometry.figures import Circle
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Array, Point
from geodesign.parts.tails import nearest_on

OUTLINE_EFFORT = 3
"""Of weighing one link as it would be cut."""
_SOFT = 0.005
"""Rounds off the kink in a tail's length where it leaves the plate."""


class Weight(NamedTuple):
    centre: Point
    radius: float
    seat: int = 0
    """Which of its link's planes it lies in. The first is the plate's own face."""


class Seat(NamedTuple):
    """A plane for a link's weights."""

    height: float
    """Of a weight's centre."""
    fasteners: float
    fasteners_height: float


@dataclass(frozen=True)
class Elevation:
    """A link's heights, for conditions on the rocking couple."""

    plate: float
    seats: tuple[Seat, ...]
    parameters: Callable[[Sequence[Weight]], Array]
    """Of the whole link as it would be made: its mass parameters, and then the sums of z·m, z·m·cx and z·m·cy."""


Weights = Sequence[Sequence[Weight]]
"""Those of each site."""


class Confines(Protocol):
    """What other things leave free round a link."""

    def around(self, places: Array) -> tuple[Array, Array]:
        """The radius of the largest weight at each place, and the direction in which that grows."""

    def beside(self, roots: Array, places: Array) -> tuple[Array, Array]:
        """The room that a tail from each root to its place leaves, and how that grows as the place moves."""


@dataclass(frozen=True)
class Site:
    """A link that may carry counterweights, in its own frame."""

    name: str
    body: Callable[[Sequence[Weight]], MassProperties]
    """Of the whole link as it would be made."""
    corners: tuple[Point, ...]
    """The hull that tails start from."""
    taken: tuple[Circle, ...]
    reach: float
    sheet: float
    """A weight's mass per area."""
    tail: float
    """A tail's mass per length."""
    fasteners: float
    smallest: float
    apart: float | None
    """How far a weight's rim must stay from the hull, if it may not lie on the plate."""
    allowed: bool
    hub: float = 0.0
    """Above zero, its one weight is a flywheel that grows from this radius up to the reach, about the origin."""
    box: tuple[Point, float] | None = None
    """The middle and half the side of a square that the weights' centres must stay in."""
    elevation: Elevation | None = None
    """With it the link has seven parameters, and not four."""
    confines: Confines | None = None

    def within(self, share: float) -> "Site":
        return replace(self, reach=self.reach * share)

    @property
    def seats(self) -> range:
        return range(len(self.elevation.seats) if self.elevation else 1)

    def parameters(self, weights: Sequence[Weight]) -> Array:
        return self.elevation.parameters(weights) if self.elevation else parameters(self.body(weights))

    def model(self, centre: Point, radius: float, seat: int = 0) -> list[float]:
        """The parameters that a weight adds, and then how far it is from the hull."""
        if self.hub:
            disc, hub = self.sheet * math.pi * radius**2, self.sheet * math.pi * self.hub**2
            inertia = disc * (abs(centre) ** 2 + radius**2 / 2) - hub * self.hub**2 / 2
            added = [disc - hub, disc * centre.real, disc * centre.imag]
            raised = [self.elevation.plate * each for each in added] if self.elevation else []
            return [*added, inertia, *raised, radius]
        root = nearest_on(self.corners, centre)[0]
        out, disc = abs(centre - root), self.sheet * math.pi * radius**2
        rod, middle = self.tail * (math.hypot(out, _SOFT) - _SOFT), (centre + root) / 2
        fasteners, raised = self.fasteners, []
        if self.elevation:
            height, fasteners, fasteners_height = self.elevation.seats[seat]
            lifted, tail = disc * height + fasteners * fasteners_height, rod * self.elevation.plate
            leaning = lifted * centre + tail * middle
            raised = [lifted + tail, leaning.real, leaning.imag]
        moment = (disc + fasteners) * centre + rod * middle
        inertia = (disc + fasteners) * abs(centre) ** 2 + disc * radius**2 / 2
        return [
            disc + fasteners + rod,
            moment.real,
            moment.imag,
            inertia + rod * (abs(middle) ** 2 + out**2 / 12),
            *raised,
            out,
        ]


@dataclass(frozen=True)
class Problem:
    sites: Sequence[Site]
    rows: Array
    target: Array
    effort: Effort = field(default_factory=Effort)

    def block(self, site: int) -> Array:
        width = self.rows.shape[1] // len(self.sites)
        return self.rows[:, width * site : width * (site + 1)]

    @cached_property
    def bare(self) -> Array:
        """The errors with no weights."""
        return self.errors([()] * len(self.sites))

    def errors(self, weights: Weights) -> Array:
        self.effort.spent += OUTLINE_EFFORT * (len(weights) + sum(map(len, weights))) / 2
        bodies = [site.parameters(own) for site, own in zip(self.sites, weights, strict=True)]
        return np.asarray(self.rows @ np.concatenate(bodies) - self.target)
