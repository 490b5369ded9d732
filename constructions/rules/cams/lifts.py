"""What a cam's follower is to do."""

from constructions.expressions.kinds import Length, Number, Radians
from constructions.expressions.units import ANGLE, LENGTH, Quantity
from constructions.rules.registry import rule
from constructions.values import Assembly
from geodesign.cams import copying
from geodesign.cams.lifts import Lift
from geodesign.cams.segments import MotionSegment, lift_of
from geodesign.geometry.vectors import Point, rotor
from geodesign.mechanism.model import Mechanism


@rule("dwell")
def dwell(span: Radians) -> MotionSegment:
    return MotionSegment(span)


@rule("rise")
def rise(height: Length, span: Radians, law: str = "cycloidal") -> MotionSegment:
    return MotionSegment(span, height, law.strip().lower())


@rule("rise")
def swing_out(swing: Radians, span: Radians, law: str = "cycloidal") -> MotionSegment:
    return MotionSegment(span, swing, law.strip().lower(), angular=True)


@rule("fall")
def fall(height: Length, span: Radians, law: str = "cycloidal") -> MotionSegment:
    return rise(-height, span, law)


@rule("fall")
def swing_back(swing: Radians, span: Radians, law: str = "cycloidal") -> MotionSegment:
    return swing_out(-swing, span, law)


@rule("segments")
def segments(pieces: list[MotionSegment]) -> Lift:
    return lift_of(pieces)


@rule("point_lift")
def point_lift(machine: Mechanism, link: Assembly, point: Point, direction: Radians, scale: Number = 1) -> Lift:
    return copying.point_lift(machine, link.link.name, point, rotor(direction), scale)


@rule("swing_lift")
def swing_lift(machine: Mechanism, link: Assembly, scale: Number = 1) -> Lift:
    return copying.swing_lift(machine, link.link.name, scale)


@rule("stroke")
def stroke(lift: Lift) -> Quantity:
    return Quantity(lift.stroke, ANGLE if lift.angular else LENGTH)
