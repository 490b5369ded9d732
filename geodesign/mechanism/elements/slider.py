"""A block that slides on a straight guide."""

from dataclasses import dataclass

from geodesign.errors import GeoDesignError
from geodesign.geometry.vectors import Array, rotor
from geodesign.mechanism.elements.element import Forces, Joint, check_pair
from geodesign.mechanism.equations import Constraint, Rail, Ratio
from geodesign.mechanism.linkage import Linkage
from geodesign.mechanism.state import State
from geodesign.wording import capitalised


@dataclass(frozen=True)
class Slider(Joint):
    """`link` slides on `on` without turning, along the line through `point` at `angle` radians as drawn."""

    name: str
    link: str
    on: str
    point: str
    angle: float

    TABLE = "sliders"
    NOUN = "slider"

    def check(self, mechanism: Linkage) -> None:
        check_pair(mechanism, capitalised(self.called), self.link, self.on)
        if self.point not in mechanism.points:
            raise GeoDesignError(f"{capitalised(self.called)} runs through {self.point}, which is not a point.")

    def equations(self, mechanism: Linkage) -> list[Constraint]:
        return [
            Rail((self.link, self.on), mechanism.points[self.point], 1j * rotor(self.angle), prismatic=True),
            Ratio.of((self.link, mechanism.size), (self.on, -mechanism.size)),
        ]

    def reactions(self, state: State, multipliers: Array) -> Forces:
        return {(self.key, "normal"): multipliers[0], (self.key, "moment"): multipliers[1] * state.mechanism.size}
