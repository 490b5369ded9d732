"""A rack and its pinion."""

import math
from dataclasses import dataclass

from geodesign.errors import GeoDesignError
from geodesign.geometry.figures import Circle
from geodesign.geometry.vectors import Array, rotor
from geodesign.mechanism.elements.element import Joint, Rims, check_held, check_pair
from geodesign.mechanism.elements.wheels import check_pressure_angle
from geodesign.mechanism.equations import Constraint, Push, Rail
from geodesign.mechanism.linkage import Linkage
from geodesign.mechanism.state import State
from geodesign.wording import capitalised


@dataclass(frozen=True)
class Rack(Joint):
    """A pinion on `link` about `centre` meshes with a rack on `on`.

    The rack runs at `angle` as drawn and lies to the right of the pinion, looking that way. The pinion's pitch
    `radius` is in metres, and both angles are in radians.
    """

    name: str
    link: str
    on: str
    centre: str
    radius: float
    angle: float
    pressure_angle: float = math.radians(20)

    TABLE = "racks"
    NOUN = "rack"

    def check(self, mechanism: Linkage) -> None:
        check_pair(mechanism, what := capitalised(self.called), self.link, self.on)
        check_held(mechanism, what, [(self.link, self.centre)])
        if not self.radius > 0:
            raise GeoDesignError(f"{what} needs a pinion whose radius is above zero.")
        check_pressure_angle(what, self.pressure_angle)

    def equations(self, mechanism: Linkage) -> list[Constraint]:
        centre = mechanism.points[self.centre]
        return [Rail((self.link, self.on), centre, rotor(self.angle), self.radius, flank=self._push)]

    def _push(self, state: State, sign: Array) -> Push:
        along = state.turns[self.on].rotor * rotor(self.angle)
        contact = state.points[self.centre].position - 1j * along * self.radius
        return Push((self.link, self.on), contact, along * (1 + 1j * sign * math.tan(self.pressure_angle)))

    def rims(self, mechanism: Linkage) -> Rims:
        return [(self.link, Circle(mechanism.points[self.centre], self.radius))]
