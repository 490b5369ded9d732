"""Mirror images."""

from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Line
from geodesign.geometry.vectors import Array, Points


def mirror_image(points: Points, mirror: Line) -> Points:
    return mirror.point + mirror.direction**2 * (points - mirror.point).conjugate()


class MirroredCurve(Curve):
    """It has the original's parameter."""

    def __init__(self, original: Curve, mirror: Line) -> None:
        self._original, self._mirror = original, mirror
        self.start, self.end, self.closed = original.start, original.end, original.closed
        self.breaks = original.breaks

    def at(self, parameter: Array) -> tuple[Array, Array, Array]:
        place, first, second = self._original.at(parameter)
        turn = self._mirror.direction**2
        return mirror_image(place, self._mirror), turn * first.conjugate(), turn * second.conjugate()
