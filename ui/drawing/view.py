"""Between metres, with y up, and pixels, with y down. Both are complex numbers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from geodesign.geometry.vectors import Point, Points
from ui.drawing.scales import round_step

_LEAST_SCALE, _GREATEST_SCALE = 1e-3, 1e7


@dataclass(frozen=True)
class View:
    width: float
    height: float
    centre: Point = 0j
    scale: float = 1000.0
    """Pixels to the metre."""

    def pixel(self, point: Points) -> Points:
        return (point - self.centre).conjugate() * self.scale + (0.5 * self.width + 0.5j * self.height)

    def point(self, pixel: complex) -> Point:
        return ((pixel - complex(self.width, self.height) / 2) / self.scale).conjugate() + self.centre

    def zoomed(self, factor: float, about: complex) -> "View":
        scale = min(max(self.scale * factor, _LEAST_SCALE), _GREATEST_SCALE)
        fixed = self.point(about)
        return replace(self, scale=scale, centre=fixed + (self.centre - fixed) * self.scale / scale)

    def panned(self, pixels: complex) -> "View":
        return replace(self, centre=self.centre - pixels.conjugate() / self.scale)

    def fitted(self, points: Sequence[Point], margin: float = 60) -> "View":
        if not points:
            return replace(self, centre=0.15 + 0.08j, scale=min(self.width / 0.6, self.height / 0.4))
        xs, ys = [point.real for point in points], [point.imag for point in points]
        across, up = max(xs) - min(xs), max(ys) - min(ys)
        least = max(across, up) / 100 or 0.3
        room = [max(side - 2 * margin, side / 2) for side in (self.width, self.height)]
        scale = min(max(min(room[0] / max(across, least), room[1] / max(up, least)), _LEAST_SCALE), _GREATEST_SCALE)
        return replace(self, centre=complex(max(xs) + min(xs), max(ys) + min(ys)) / 2, scale=scale)

    def towards(self, other: "View", share: float) -> "View":
        centre = self.centre + (other.centre - self.centre) * share
        return replace(other, centre=centre, scale=self.scale * (other.scale / self.scale) ** share)

    def round_length(self, pixels: float, unit: float) -> float:
        """The least length of 1, 2 or 5 times a power of ten of `unit` that covers `pixels`."""
        return round_step(pixels / self.scale / unit) * unit

    def clipped(self, start: complex, end: complex, margin: float = 20) -> tuple[complex, complex] | None:
        """The part of a line between two pixels that is in view."""
        right, bottom = self.width + margin, self.height + margin
        across, down = -margin <= start.real <= right, -margin <= start.imag <= bottom
        if across and down and -margin <= end.real <= right and -margin <= end.imag <= bottom:
            return start, end
        low, high, span = 0.0, 1.0, end - start
        for begin, step, size in ((start.real, span.real, self.width), (start.imag, span.imag, self.height)):
            if step:
                first, second = sorted(((-margin - begin) / step, (size + margin - begin) / step))
                low, high = max(low, first), min(high, second)
            elif not -margin <= begin <= size + margin:
                return None
        return (start + low * span, start + high * span) if low < high else None
