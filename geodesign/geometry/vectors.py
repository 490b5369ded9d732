"""Plane vectors as complex numbers, singly or in arrays."""

import math
from typing import Any, TypeAlias, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import COINCIDENT

Point: TypeAlias = complex
Array: TypeAlias = NDArray[Any]
Points = TypeVar("Points", Point, Array)

FARTHEST = 1e6
"""Metres from the origin, beyond which a place is refused."""


@overload
def dot(a: complex, b: complex) -> float: ...
@overload
def dot(a: Array, b: Array | complex) -> Array: ...
@overload
def dot(a: complex, b: Array) -> Array: ...
def dot(a: Any, b: Any) -> Any:
    return (a.conjugate() * b).real


@overload
def cross(a: complex, b: complex) -> float: ...
@overload
def cross(a: Array, b: Array | complex) -> Array: ...
@overload
def cross(a: complex, b: Array) -> Array: ...
def cross(a: Any, b: Any) -> Any:
    """Positive when `b` points to the left of `a`."""
    return (a.conjugate() * b).imag


def rotor(angle: float) -> complex:
    """The unit vector at `angle`. Multiplying by it turns a vector counter-clockwise."""
    return complex(math.cos(angle), math.sin(angle))


def direction(start: Point, end: Point) -> complex:
    """The unit vector from `start` to `end`."""
    length = abs(end - start)
    if length < COINCIDENT:
        raise NoSolution("its two points coincide, so they give no direction. Move one of them.")
    return (end - start) / length


def nearest_on_segments(starts: Array, spans: Array, point: Point | Array) -> Array:
    """The point of each segment that is nearest to `point`. A segment may have no length."""
    along = dot(spans, point - starts) / (np.abs(spans) ** 2 + COINCIDENT**2)
    return np.asarray(starts + spans * np.clip(along, 0, 1))


def wrapped(angle: float) -> float:
    """The same direction as an angle in (−π, π]."""
    return math.pi - (math.pi - angle) % math.tau


def as_xy(points: Array) -> Array:
    """With x and y along a last axis, as shapely and scipy take points."""
    return np.stack([points.real, points.imag], axis=-1)
