"""A cylinder or a screw that pushes a slider along its guide."""

import math
from dataclasses import dataclass, field

from geodesign.errors import GeoDesignError
from geodesign.geometry.vectors import FARTHEST, Array, rotor
from geodesign.mechanism.elements.drive import Drive, Profile
from geodesign.mechanism.elements.slider import Slider
from geodesign.mechanism.equations import Constraint, JacobianRow, Rail, Stance
from geodesign.mechanism.laws import CONSTANT
from geodesign.mechanism.linkage import Linkage


@dataclass(frozen=True)
class LinearDrive(Drive):
    """Moves the `link` of a slider along its guide. Make one with `of`.

    Its `sweep` is the stroke and its input the travel, both in metres along the slider's angle. In place of a torque it
    has a thrust: its force on `link` in newtons, along that angle.
    """

    slider: str = field(kw_only=True)
    """Its name."""

    TURNS = False
    EFFORT = "thrust", "N"
    SHOWN = 1e3, " mm"

    @classmethod
    def of(
        cls, slider: Slider, stroke: float, duration: float, law: str = CONSTANT, profile: Profile | None = None
    ) -> "LinearDrive":
        """By `stroke` metres from where it is drawn, in `duration` seconds."""
        return cls(slider.link, stroke, duration, law, slider.on, profile, slider=slider.name)

    def guide(self, mechanism: Linkage) -> Slider:
        """The slider that it drives."""
        for slider in mechanism.every(Slider):
            if (slider.name, slider.link, slider.on) == (self.slider, self.link, self.on):
                return slider
        raise GeoDesignError(f"The drive is on {self.slider}, but {self.link} has no such slider on {self.on}.")

    def _check_place(self, mechanism: Linkage) -> None:
        self.guide(mechanism)
        if abs(self.sweep) > FARTHEST:
            raise GeoDesignError(f"The stroke of {self.slider} is more than {FARTHEST / 1e3:,.0f} km. Check the units.")

    def equations(self, mechanism: Linkage) -> list[Constraint]:
        slider = self.guide(mechanism)
        along = Rail((self.link, self.on), mechanism.points[slider.point], rotor(slider.angle))
        return [Stroke((self.link, self.on, self._input(mechanism)), along)]

    def lever(self, mechanism: Linkage) -> float:
        return 1.0

    @property
    def span(self) -> float:
        """A stroke is followed as closely as the half turn in which a crank would make it."""
        return math.pi * bool(self.sweep)


@dataclass(frozen=True)
class Stroke(Constraint):
    """The first link has moved on the second as far as the input, which is the third. The multiplier is the thrust."""

    links: tuple[str, str, str]
    along: Rail
    """The equation that would hold it where it is drawn."""
    drives = True

    def rows(self, stance: Stance) -> list[JacobianRow]:
        [(gap, terms, _)] = self.along.rows(stance)
        return [JacobianRow(gap - stance.bodies[self.links[2]].angle, [*terms, (self.links[2], 0j, -1.0)])]

    def bias(self, stance: Stance) -> list[Array]:
        return self.along.bias(stance)
