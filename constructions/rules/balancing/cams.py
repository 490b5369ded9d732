"""The motions and springs of cams that balance a machine or level its torque."""

import math

from constructions.errors import DesignError
from constructions.expressions.kinds import Energy, Force, Inertia, Length, Mass, Number, Radians, Stiffness
from constructions.rules.machines.mechanisms import name_in
from constructions.rules.registry import rule
from constructions.values import UNUSED, Advice, Assembly, Unused
from geodesign.balancing.cams import second_plane, sliding_weights, torque_springs
from geodesign.balancing.cams.revolution import Revolution
from geodesign.balancing.cams.roller_places import nearest_roller
from geodesign.balancing.cams.sliding_weights import Unbalance
from geodesign.balancing.cams.torque_springs import Followers
from geodesign.balancing.shafts.planes import MassPlanes
from geodesign.balancing.substitution import share_at, spare_inertia
from geodesign.cams.lifts import Lift
from geodesign.errors import NoSolution
from geodesign.geometry.figures import Line
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.series import Series
from geodesign.geometry.tolerances import BALANCED_IDEAL, COINCIDENT
from geodesign.geometry.vectors import Point, cross, dot, rotor
from geodesign.mechanism.model import Mechanism, Slider

_NEAR_RESONANCE = 2.0
"""The follower's natural frequency over the crank's speed."""
_NO_MOMENT = 1e-14
"""A mass moment below this many kg·m is rounding error, and has no direction."""


@rule("revolution")
def revolution(machine: Mechanism) -> Revolution:
    return Revolution(machine)


@rule("mean_torque")
def mean_torque(turn: Revolution) -> Energy:
    return turn.torque.mean * (abs(turn.torque.mean) > BALANCED_IDEAL * turn.torque.swing)


@rule("energy_swing")
def energy_swing(turn: Revolution) -> Energy:
    return turn.torque.integral().swing


@rule("pin_mass")
def pin_mass(rod: MassProperties, pin: Point, other: Point) -> MassProperties:
    """The share of a rod's mass that counts at `pin`."""
    return share_at(rod, pin, other)


@rule("excess_inertia")
def excess_inertia(rod: MassProperties, first: Point, second: Point) -> Inertia:
    return spare_inertia(rod, first, second)


@rule("two_mass_weight")
def two_mass_weight(
    rod: MassProperties, first: Point, second: Point, wish: str = "two masses", spare: Mass = 0
) -> MassProperties:
    """A rod that is left 'as it is' gets one only if its centre is off its line. None that is needed gets no spare."""
    on_line = abs(cross(second - first, rod.moment_about(first))) <= BALANCED_IDEAL * rod.inertia_about(first)
    if on_line and (wish == "as it is" or _is_two_masses(rod, first, second)):
        return MassProperties(0.0, (first + second) / 2)
    return sliding_weights.two_mass_weight(rod, first, second, spare)


def _is_two_masses(rod: MassProperties, first: Point, second: Point) -> bool:
    return abs(excess_inertia(rod, first, second)) <= BALANCED_IDEAL * rod.inertia_about(first)


@rule("rod_advice")
def rod_advice(rod: MassProperties, first: Point, second: Point) -> Advice | Unused:
    if _is_two_masses(rod, first, second):
        return UNUSED
    weight = sliding_weights.two_mass_weight(rod, first, second)
    where = "midway between its pins" if dot(second - first, weight.centre - first) > 0 else "behind its crank pin"
    wanted = rod.inertia - excess_inertia(rod, first, second)
    return Advice(
        f"The rod is not two point masses, so a shaking moment remains: its inertia is {rod.inertia:.4g} kg·m², "
        f"not {wanted:.4g}. A weight of {weight.mass:.4g} kg {where} mends that: set Rod (rod_shape) to “two masses”."
    )


@rule("weight_against")
def weight_against(first: MassProperties, second: MassProperties, pivot: Point, reach: Length) -> MassProperties:
    """The point mass that brings their common centre on to the pivot."""
    return _opposite(first.moment_about(pivot) + second.moment_about(pivot), pivot, reach)


@rule("weight_against")
def weight_against_turning(unbalance: Unbalance, pivot: Point, reach: Length) -> MassProperties:
    return _opposite(unbalance.turning, pivot, reach)


def _opposite(moment: complex, pivot: Point, reach: float) -> MassProperties:
    if not reach > 0:
        raise NoSolution("the counterweight needs a reach above zero.")
    size = abs(moment) * (abs(moment) > _NO_MOMENT)
    return MassProperties(size / reach, pivot - reach * (moment / size if size else 1))


@rule("line_of_stroke")
def line_of_stroke(guide: Slider, through: Point, pin: Point, pivot: Point) -> Line:
    """Along the guide, from the slider's pin towards the crank's pivot. It starts abreast of that pivot."""
    along = rotor(guide.angle)
    along *= math.copysign(1, dot(along, pivot - pin))
    return Line(through + along * dot(along, pivot - through), along)


@rule("yoke_line")
def yoke_line(line: Line, pivot: Point, clearance: Length) -> Line:
    """The same line reversed, or one beside it if a yoke along it would come nearer to the shaft than `clearance`."""
    offset = cross(line.direction, line.point - pivot)
    aside = offset if abs(offset) >= clearance else 2 * clearance * (-1 if offset < -COINCIDENT else 1)
    return Line(pivot + 1j * line.direction * aside, -line.direction)


@rule("cam_spring")
def cam_spring(
    turn: Revolution, ram: Assembly, line: Line, ratio: Number, both: Mass, yoke: Mass, rate: Stiffness, margin: Number
) -> Followers:
    if not (ratio > 0 and both > 0):
        raise NoSolution("the stroke ratio and the mass that moves with the slider must be above zero.")
    common = turn.travel(name_in(turn.mechanism, ram), next(iter(ram.points.values())), line.direction) * (-1 / ratio)
    gravity = dot(line.direction, turn.mechanism.gravity)
    return torque_springs.counterweight_spring(turn.torque, turn.speed, common, (both, yoke), gravity, rate, margin)


@rule("torque_spring")
def torque_spring(
    turn: Revolution, line: Line, mass: Mass, rate: Stiffness, margin: Number, harmonics: Number = 0, count: Number = 1
) -> Followers:
    """`harmonics` is the highest order that is levelled; 0 is all. A `count` of 2 is for two opposed followers."""
    if count not in (1, 2):
        raise NoSolution("there is one follower, or two that are opposed.")
    if harmonics < 0 or harmonics != round(harmonics):
        raise NoSolution("the highest order is a whole number, or 0 for all.")
    torque = turn.torque.up_to(round(harmonics)) if harmonics else turn.torque
    if turn.is_level(torque):
        raise NoSolution("the torque is level already.")
    weight = mass * dot(line.direction, turn.mechanism.gravity) * (count == 1)
    return torque_springs.levelling_spring(torque * (1 / count), turn.speed, mass, weight, rate, margin)


@rule("unbalance")
def unbalance(turn: Revolution, towards: Radians) -> Unbalance:
    return sliding_weights.unbalance_of(turn, rotor(towards))


@rule("main_axis")
def main_axis(found: Unbalance, pivot: Point) -> Line:
    return Line(pivot, found.axis)


@rule("second_share")
def second_share(turn: Revolution, planes: MassPlanes, first: Line, second: Line, heights: list[Length]) -> Unbalance:
    """For slides along and across `second`. The heights are those along and across `first`, and then theirs."""
    if len(heights) != 4:
        raise DesignError("list the heights of four slides.")
    if planes.loads.mechanism.link.keys() != turn.mechanism.link.keys():
        raise DesignError("the revolution and the planes are of different mechanisms. Give both the same one.")
    return second_plane.second_share(turn, planes.rocking.masses, (first.direction, second.direction), heights)


@rule("without")
def without(whole: Unbalance, part: Unbalance) -> Unbalance:
    return second_plane.without(whole, part)


@rule("sliding_weight")
def sliding_weight(
    turn: Revolution, found: Unbalance, line: Line, mass: Mass, rate: Stiffness, margin: Number, least: Length = 0.0
) -> Followers:
    """A mass on `line` that cancels the part of the unbalance along it. Its spring is shortened by `least` or more."""
    if not mass > 0:
        raise NoSolution("a sliding counterweight needs a mass above zero.")
    moment, gravity = found.towards(line.direction), dot(line.direction, turn.mechanism.gravity)
    return torque_springs.return_spring(moment * (-1 / mass), turn.speed, mass, gravity, rate, margin, least)


def _motion(followers: Followers, which: float) -> Series:
    if which not in range(1, len(followers.motions) + 1):
        raise NoSolution(f"there is no follower {which:g}; they count from 1 to {len(followers.motions)}.")
    return followers.motions[int(which) - 1]


@rule("lift_of")
def lift_of(followers: Followers, which: Number = 1) -> Lift:
    """By the crank's turn, counter-clockwise, whichever way it runs."""
    return Lift(_motion(followers, which))


@rule("follower_travel")
def follower_travel(followers: Followers, which: Number = 1) -> Length:
    return _motion(followers, which).swing


@rule("roller_place")
def roller_place(
    followers: Followers, which: Number, pivot: Point, line: Line, roller: Length, limit: Radians
) -> Point:
    offset = cross(line.direction, line.point - pivot)
    return pivot + line.direction * complex(nearest_roller(_motion(followers, which), offset, roller, limit), offset)


@rule("inner_radius")
def inner_radius(cams: list[Followers], roller: Length, limit: Radians) -> Length:
    """How near the rollers of all those followers may come to their one shaft, if they aim at it."""
    motions = [_motion(each, 1) for each in cams]
    return max((nearest_roller(each, 0.0, roller, limit) + each.range[0] for each in motions), default=0.0)


@rule("roller_beyond")
def roller_beyond(followers: Followers, line: Line, inner: Length) -> Point:
    """As drawn, for one that comes that near to the line's own point."""
    return line.point + line.direction * (inner - _motion(followers, 1).range[0])


@rule("free_length")
def free_length(followers: Followers) -> Length:
    return followers.spring.free_length


@rule("drawn_length")
def drawn_length(followers: Followers) -> Length:
    return followers.spring.free_length - float(followers.spring.compression.coefficients.real.sum())


@rule("spring_travel")
def spring_travel(followers: Followers) -> Length:
    return followers.spring.compression.swing


@rule("preload")
def preload(followers: Followers) -> Force:
    return followers.spring.stiffness * followers.spring.compression.range[0]


@rule("full_load")
def full_load(followers: Followers) -> Force:
    return followers.spring.stiffness * followers.spring.compression.range[1]


@rule("natural_frequency")
def natural_frequency(followers: Followers) -> Number:
    """In Hz."""
    return followers.spring.natural_frequency / math.tau


@rule("spring_advice")
def spring_advice(followers: Followers, turn: Revolution) -> Advice | Unused:
    own = followers.spring.natural_frequency
    if own >= _NEAR_RESONANCE * abs(turn.speed):
        return UNUSED
    enough = followers.spring.stiffness * (_NEAR_RESONANCE * turn.speed / own) ** 2
    return Advice(
        f"The spring is too soft to be safe: on it the follower swings at {own / math.tau:.3g} Hz, less than "
        f"twice the crank's speed, so once it loses contact it may keep bouncing. Make it {math.ceil(enough)} N/m "
        "at least."
    )
