"""One answer to a task, with the figures to choose by. They are the general solver's."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from constructions.analysis.analysis import Analysis
from constructions.analysis.verdict import peaks
from constructions.design import Design
from geodesign.building.layers.sweeps import Envelope
from geodesign.geometry.vectors import Array
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.mechanism.measures import transmission_angles
from geodesign.mechanism.model import GROUND
from geodesign.synthesis.limits import Box

Balance: TypeAlias = Literal["full", "force", "none"]
"""Force and moment, the force alone, or the bare linkage."""
TOOL = "E"
"""The point that does the task."""


@dataclass(frozen=True, eq=False)
class Candidate:
    design: Design
    """Drawn at the task's first row."""
    link: str
    """The link that carries `TOOL`; of a function, the output."""
    family: str
    """In a few words, such as "crank-rocker"."""
    error: float = 0.0
    """The greatest miss, in metres; of a function, in radians."""
    balance: Balance = "none"
    notes: tuple[str, ...] = ()
    """What the user should be told, such as why only the force is balanced."""
    misses: tuple[float, ...] = ()
    """At each row of a path or a function."""

    @cached_property
    def analysis(self) -> Analysis:
        return Analysis(self.design)

    @cached_property
    def link_poses(self) -> LinkPoses:
        return LinkPoses.of(self.analysis.motion)

    @property
    def mass(self) -> float:
        """Of all that moves."""
        return self.analysis.loads.mechanism.moving_mass

    @property
    def torque(self) -> float:
        """The drive's peak."""
        return peaks(self.analysis.loads)[2]

    @cached_property
    def transmission(self) -> float | None:
        """The least angle between the links of any dyad, up to π/2. None without a dyad."""
        angles = transmission_angles(self.analysis.motion).values()
        return min((float(np.minimum(each, math.pi - each).min()) for each in angles), default=None)

    @property
    def fixed_pivots(self) -> Array:
        """Where a moving link is pinned to the frame."""
        mechanism = self.link_poses.mechanism
        pins = (name for name, holders in mechanism.holders.items() if GROUND in holders and len(holders) > 1)
        return np.array([mechanism.points[name] for name in pins], dtype=complex)

    @cached_property
    def room(self) -> Box:
        """Round all that its moving links sweep, with their parts if they have any."""
        poses, machine = self.link_poses, self.design.machine
        points = poses.mechanism.points
        spots = [(link.name, points[name], 0.0) for link in poses.mechanism.moving_links for name in link.points]
        for link, pieces in machine.pieces.items() if machine else ():
            envelopes = filter(None, (Envelope.of(link, piece) for piece in pieces if link != GROUND))
            spots += [(link, corner, each.radius) for each in envelopes for corner in each.corners]
        paths = [(poses.path(link, at), radius * (1 + 1j)) for link, at, radius in spots]
        return Box.round(np.concatenate([path + way * reach for path, reach in paths for way in (1, -1)]))
