"""How near a design comes to its poses, by the general solver."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from constructions.design import Design
from constructions.synthesis.candidate import TOOL
from constructions.synthesis.job import STOPS
from constructions.wording import digits
from geodesign.geometry.figures import Pose
from geodesign.geometry.tolerances import POSE_MET
from geodesign.mechanism.laws import LAWS
from geodesign.mechanism.model import GIVEN
from geodesign.mechanism.motion import solve_motion
from geodesign.synthesis.guidance.dyads import BodyPoses
from geodesign.synthesis.guidance.itinerary import Itinerary
from geodesign.synthesis.guidance.nearest import LEVER


@dataclass(frozen=True)
class Visits:
    places: tuple[float, ...]
    angles: tuple[float, ...]
    """The misses at each pose, in metres and radians."""

    @classmethod
    def of(cls, design: Design, link: str, poses: Sequence[Pose]) -> Self:
        """The drive is taken from stop to stop, so the poses come in order and on the branch that is drawn."""
        plan = Itinerary(tuple(turn.value for turn in design.values[STOPS]), 1.0, 0.0, LAWS["harmonic"], False)
        drive = replace(design.skeleton.drives[0], sweep=plan.sweep, duration=plan.duration, law=GIVEN, profile=plan)
        sweep, body = solve_motion(replace(design.skeleton, drives=(drive,)), 2).sweep, BodyPoses(poses)
        state = sweep.at(np.resize(np.append(0, plan.arrivals), len(poses)))
        places, angles = state.points[TOOL].position - body.origins, np.angle(state.turns[link].rotor / body.rotors)
        return cls(tuple(np.abs(places).tolist()), tuple(np.abs(angles).tolist()))

    @property
    def worst(self) -> float:
        return max(*self.places, LEVER * max(self.angles))

    @property
    def exact(self) -> bool:
        return self.worst <= POSE_MET

    @property
    def notes(self) -> tuple[str, ...]:
        place, angle = (int(np.argmax(each)) for each in (self.places, self.angles))
        return (
            f"It does not meet the poses exactly. It misses by up to {digits(self.places[place] * 1e3, 3)} mm, at pose "
            f"{place + 1}, and {digits(math.degrees(self.angles[angle]), 3)}°, at pose {angle + 1}.",
        ) * (not self.exact)
