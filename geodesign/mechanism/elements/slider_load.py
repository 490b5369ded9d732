"""A force along a slider's guide that goes by where the slider is, such as a press's on its working stroke."""

from dataclasses import dataclass, field

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import CLOSURE, PARALLEL
from geodesign.geometry.vectors import Array, dot, rotor
from geodesign.mechanism.elements.element import AppliedForce
from geodesign.mechanism.elements.load import Load
from geodesign.mechanism.elements.slider import Slider
from geodesign.mechanism.linkage import GROUND, Linkage
from geodesign.mechanism.state import ZERO, State, Track
from geodesign.wording import called

RESISTED = {"forward": (-1, 0), "backward": (0, 1), "both": (-1, 1), "neither": (1, 1)}
"""By the stroke that a force resists: its sign along the guide while the slider goes forward, and backward."""
ORIGINS = ("back", "front")


@dataclass(frozen=True)
class SliderLoad(Load):
    """It acts between a slider's link and its guide, besides what any load has. Forward is along the slider's angle."""

    slider: Slider = field(kw_only=True)
    curve: tuple[tuple[float, float], ...] = field(kw_only=True)
    """Rows of a distance in metres, rising, and a force in newtons. They are joined by straight lines, and there is no
    force before the first or beyond the last."""
    resists: str = field(kw_only=True, default="neither")
    origin: str = field(kw_only=True, default="back")
    """The end of the travel from which the distances are measured, towards the other."""
    ends: tuple[float, float] = field(kw_only=True)
    """The least and the greatest travel from where the slider is drawn. `with_stroke_ends` finds them."""

    def check(self, mechanism: Linkage) -> None:
        super().check(mechanism)
        if self.slider not in mechanism.every(Slider) or self.slider.link != self.link:
            raise GeoDesignError(f"Load {self.name} is on {self.link}, which does not slide in {self.slider.name}.")
        if self.resists not in RESISTED or self.origin not in ORIGINS:
            raise GeoDesignError(
                f"Load {self.name} resists one of {', '.join(RESISTED)}, and its origin is {' or '.join(ORIGINS)}."
            )
        if len(self.curve) < 2 or np.diff([row[0] for row in self.curve]).min() <= 0:
            raise GeoDesignError(
                f"The curve of {called('load', self.name)} needs two or more rows, by rising distance."
            )

    @property
    def greatest(self) -> complex:
        forward, backward = RESISTED[self.resists]
        size = max((row[1] for row in self.curve), key=abs, default=0.0)
        return super().greatest + (forward or backward) * size * rotor(self.slider.angle)

    def forces(self, state: State) -> list[AppliedForce]:
        [own], (travel, speed, _) = super().forces(state), slid(self.slider, state)
        distances, sizes = zip(*self.curve, strict=True)
        distance = travel - self.ends[0] if self.origin == "back" else self.ends[1] - travel
        slack = CLOSURE * state.mechanism.size
        inside = (np.maximum(distance, 0) >= distances[0] - slack) & (distance <= distances[-1] + slack)
        (forward, backward), still = RESISTED[self.resists], PARALLEL * np.abs(speed).max()
        sign = np.where(speed > still, forward, np.where(speed < -still, backward, forward * (forward == backward)))
        size = inside * sign * np.interp(distance, distances, sizes)
        force = size * rotor(self.slider.angle) * state.turns[self.slider.on].rotor
        found = [own._replace(force=own.force + force)]
        if self.slider.on != GROUND:
            found.append(
                AppliedForce(self.slider.on, own.drawn, state.carried(self.slider.on, own.drawn), -force, ZERO)
            )
        return found


def slid(slider: Slider, state: State) -> Track:
    """How far a slider is from where it is drawn, along its guide, with the rates of that: real arrays."""
    drawn = state.mechanism.points[slider.point]
    block, guide = (state.carried(link, drawn) for link in (slider.link, slider.on))
    turn, every = state.turns[slider.on], np.zeros(len(state.time))
    along: Array = rotor(slider.angle) * turn.rotor
    travel, speed, push = (dot(along, own - other) + every for own, other in zip(block, guide, strict=True))
    return Track(travel, speed, push + turn.omega**2 * travel)
