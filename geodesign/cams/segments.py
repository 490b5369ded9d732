"""A follower's motion as rises, dwells and falls, one after another."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geodesign.cams.lifts import Lift
from geodesign.errors import NoSolution
from geodesign.geometry.periodic import Jet, Periodic
from geodesign.geometry.tolerances import CLOSURE
from geodesign.geometry.vectors import Array
from geodesign.mechanism.laws import CAM_LAWS

_SHORTEST = math.radians(1)


@dataclass(frozen=True)
class MotionSegment:
    span: float
    """Radians of the cam."""
    rise: float = 0.0
    law: str = "cycloidal"
    angular: bool = False

    def __post_init__(self) -> None:
        if self.law not in CAM_LAWS:
            raise NoSolution(f"there is no law {self.law!r}. Choose from {', '.join(CAM_LAWS)}.")
        if self.rise and self.span < _SHORTEST:
            raise NoSolution("the follower cannot jump: a rise or fall needs 1° of the cam or more.")
        if self.span < -CLOSURE:
            raise NoSolution(f"a dwell cannot last {math.degrees(self.span):.6g}°. Shorten the other segments.")


class _Sequence(Periodic):
    def __init__(self, segments: Sequence[MotionSegment]) -> None:
        self._segments = segments
        self._starts = np.cumsum([0.0, *(segment.span for segment in segments[:-1])])
        self._heights = np.cumsum([0.0, *(segment.rise for segment in segments[:-1])])
        self.breaks = tuple(
            float(start + share * segment.span)
            for start, segment in zip(self._starts, segments, strict=True)
            for share in (0.0, *(CAM_LAWS[segment.law].joints if segment.rise else ()))
        )

    def at(self, angle: Array) -> Jet:
        within = np.ravel(angle) % math.tau
        piece, jet = np.searchsorted(self._starts, within, side="right") - 1, np.zeros((4, len(within)))
        for index, segment in enumerate(self._segments):
            if segment.rise and (inside := piece == index).any():
                shape = CAM_LAWS[segment.law].jet((within[inside] - self._starts[index]) / segment.span)
                jet[:, inside] = np.array(shape) * (segment.rise / segment.span ** np.arange(4))[:, None]
        jet[0] += self._heights[piece]
        lift, speed, push, jerk = jet.reshape(4, *np.shape(angle))
        return lift, speed, push, jerk


def lift_of(segments: Sequence[MotionSegment]) -> Lift:
    kinds = {segment.angular for segment in segments if segment.rise}
    if len(kinds) > 1:
        raise NoSolution("its rises and falls must be all lengths or all angles.")
    angular, missing = any(kinds), math.tau - sum(segment.span for segment in segments)
    if abs(missing) > CLOSURE:
        raise NoSolution(
            f"the segments add up to {360 - math.degrees(missing):.10g}°, not 360°. "
            f"{'Lengthen' if missing > 0 else 'Shorten'} one by {abs(math.degrees(missing)):.6g}°."
        )
    if abs(left := sum(segment.rise for segment in segments)) > CLOSURE * sum(abs(each.rise) for each in segments):
        size = f"{abs(math.degrees(left)):.6g}°" if angular else f"{abs(left) * 1e3:.6g} mm"
        raise NoSolution(
            f"the follower ends {size} {'above' if left > 0 else 'below'} where it began. "
            "Make it fall as far as it rises."
        )
    return strung(segments)


def strung(segments: Sequence[MotionSegment]) -> Lift:
    """One after another, whether or not they close. One of them must have a span."""
    angular = any(segment.angular for segment in segments if segment.rise)
    return Lift(_Sequence([segment for segment in segments if segment.span > CLOSURE]), angular)
