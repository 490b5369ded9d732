"""A chart's grids as pictures and contour lines, in shares of its axes. Each is made once and drawn many times."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from PySide6.QtGui import QImage

from constructions.diagrams import Axis, Field, Region, Sampled
from geodesign.geometry.vectors import Array
from ui.drawing.scales import round_step
from ui.drawing.theme import Theme, mixed

_LEVELS = 5
"""About how many contours a field has on its larger side of zero."""
_SHADES = 127


@dataclass(frozen=True, eq=False)
class Traced:
    image: QImage | None
    zero: list[Array]
    contours: list[tuple[float, list[Array]]]
    """Each level, in the file's unit, with its lines."""
    empty: bool
    gaps: bool


class Tracing(NamedTuple):
    """A layer, with all that its picture depends on."""

    layer: Sampled
    x: Axis
    y: Axis
    unit: float
    theme: Theme

    def traced(self, count: int) -> Traced:
        return traced(self.layer, self.x, self.y, count, self.unit, self.theme)


def missing_colour(theme: Theme) -> str:
    return mixed(theme.quiet, theme.paper, 0.45)


def region_colour(theme: Theme) -> str:
    return mixed(theme.good, theme.paper, 0.28)


def traced(layer: Sampled, x: Axis, y: Axis, count: int, unit: float, theme: Theme) -> Traced:
    return _traced(layer, x, y, len(layer.grid(x, y, count)), unit, theme)


@lru_cache(maxsize=12)
def _traced(layer: Sampled, x: Axis, y: Axis, count: int, unit: float, theme: Theme) -> Traced:
    from contourpy import contour_generator

    values = layer.grid(x, y, count).astype(float) / unit
    known = np.isfinite(values)
    generator = contour_generator(np.linspace(0, 1, values.shape[1]), np.linspace(0, 1, len(values)), values)

    def lines(level: float) -> list[Array]:
        return [np.ascontiguousarray(line).view(complex)[:, 0] for line in generator.lines(level)]

    zero = lines(0.0)
    if isinstance(layer, Region):
        inside = values > 0
        return Traced(_image(inside, ("#00000000", region_colour(theme))), zero, [], not inside.any(), False)
    if not isinstance(layer, Field):
        return Traced(None, zero, [], not zero, False)
    # A few huge values, as beside a pole, must not wash out the rest.
    reach = float(np.quantile(np.abs(values[known][::7]), 0.8)) if known.any() else 0.0
    step = round_step((reach or 1.0) / _LEVELS)
    shades = np.where(known, np.rint(np.clip(np.nan_to_num(values) / (reach or 1.0), -1, 1) * _SHADES) + _SHADES, 255)
    contours = [(index * step, lines(index * step)) for index in range(-_LEVELS, _LEVELS + 1) if index]
    return Traced(_image(shades, _palette(theme)), zero, contours, not zero, not known.all())


@lru_cache(maxsize=2)
def _palette(theme: Theme) -> tuple[str, ...]:
    shares = [index / _SHADES for index in range(-_SHADES, _SHADES + 1)]
    shades = (mixed(theme.links[2 if share > 0 else 0], theme.paper, 0.55 * abs(share)) for share in shares)
    return (*shades, missing_colour(theme))


@lru_cache(maxsize=4)
def _table(colours: tuple[str, ...]) -> Array:
    return np.array([int(colour[1:].rjust(8, "f"), 16) for colour in colours], dtype=np.uint32)


def _image(indices: Array, colours: tuple[str, ...]) -> QImage:
    pixels = np.ascontiguousarray(_table(colours)[indices[::-1].astype(np.intp)])
    return QImage(pixels.data, pixels.shape[1], len(pixels), QImage.Format.Format_ARGB32_Premultiplied).copy()
