"""Non-circular gears for a flywheel that cancels the shaking moment."""

from constructions.expressions.kinds import Inertia, Number
from constructions.rules.registry import rule
from geodesign.balancing.cams import flywheel_gears
from geodesign.balancing.cams.flywheel_gears import DrivingPitch
from geodesign.balancing.cams.revolution import Revolution
from geodesign.geometry.curves import Curve
from geodesign.geometry.vectors import Point
from geodesign.mechanism.elements.noncircular import PitchPair


@rule("momentum_swing")
def momentum_swing(turn: Revolution, pivot: Point) -> Inertia:
    """The range of the angular momentum, for a unit speed of the crank."""
    return turn.momentum(pivot).swing


@rule("mean_momentum")
def mean_momentum(turn: Revolution) -> Inertia:
    return turn.mean_momentum()


@rule("flywheel_pitch")
def flywheel_pitch(turn: Revolution, pivot: Point, shaft: Point, inertia: Inertia) -> DrivingPitch:
    return DrivingPitch(flywheel_gears.gear_ratio(turn.momentum(pivot), inertia), (pivot, shaft))


@rule("mating_pitch")
def mating_pitch(pitch: DrivingPitch) -> Curve:
    return PitchPair(pitch, pitch.centres).mate


@rule("least_ratio")
def least_ratio(pitch: DrivingPitch) -> Number:
    return pitch.ratio.range[0]


@rule("greatest_ratio")
def greatest_ratio(pitch: DrivingPitch) -> Number:
    return pitch.ratio.range[1]
