"""A body's inertia, place and actuators as people type them: in kg·m², millimetres and degrees."""

import math
import re

import numpy as np

from geodesign.balancing.body.actuators import Actuator
from geodesign.errors import GeoDesignError
from geodesign.geometry.vectors import Array

_MM = 1e-3


def numbers_in(text: str, counts: tuple[int, ...], form: str) -> list[float]:
    """Between commas; or between spaces or semicolons, and then a comma is a decimal mark."""
    text = text.strip().replace("−", "-")
    cells = re.split(r"[\s;]+", text.replace(",", "."))
    if re.search(r",\s|\s,", text) or (len(cells) == 1 and not (text.count(",") == 1 and 2 not in counts)):
        cells = text.split(",")
    try:
        if len(cells) in counts:
            return [float(cell) for cell in cells]
    except ValueError:
        pass
    raise GeoDesignError(f"Write {form}, not {text[:60]!r}.")


def inertia_in(text: str) -> float | Array:
    """One number; or a tensor's diagonal, then its entries xy, xz and yz if any; or all nine by rows."""
    found = numbers_in(text, (1, 3, 6, 9), "one inertia, or a tensor as XX,YY,ZZ or XX,YY,ZZ,XY,XZ,YZ")
    if len(found) in (3, 6):
        xx, yy, zz, xy, xz, yz = [*found, 0, 0, 0][:6]
        found = [xx, xy, xz, xy, yy, yz, xz, yz, zz]
    return found[0] if len(found) == 1 else np.reshape(found, (3, 3))


def place_in(text: str) -> tuple[float, ...]:
    return tuple(part * _MM for part in numbers_in(text, (2, 3), "a place as X,Y or X,Y,Z in mm"))


def actuator_in(text: str) -> Actuator:
    found = numbers_in(text, (3, 6), "an actuator as X,Y,ANGLE or X,Y,Z,UX,UY,UZ, in mm and degrees")
    if len(found) == 6:
        return Actuator(tuple(part * _MM for part in found[:3]), tuple(found[3:]))
    angle = math.radians(found[2]) if math.isfinite(found[2]) else math.nan
    return Actuator((found[0] * _MM, found[1] * _MM), (math.cos(angle), math.sin(angle)))
