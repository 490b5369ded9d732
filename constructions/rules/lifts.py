"""What a cam's follower is to do."""

from constructions.expressions.kinds import Length, Radians
from constructions.expressions.units import ANGLE, LENGTH, Quantity
from constructions.rules.registry import rule
from geodesign.cams.lifts import Lift
from geodesign.cams.segments import MotionSegment, lift_of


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


@rule("stroke")
def stroke(lift: Lift) -> Quantity:
    return Quantity(lift.stroke, ANGLE if lift.angular else LENGTH)
