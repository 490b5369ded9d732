"""Exact points of zero contours. A function here takes arrays of x and y from 0 to 1, and may give NaN.

One called `both` gives the values of two functions, along a first axis.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from geodesign.geometry.tolerances import ON_CONTOUR, SAME_ZERO
from geodesign.geometry.vectors import Array, cross, dot

Function: TypeAlias = Callable[[Array, Array], Array]

_NUDGE = 1e-7
"""The step of a difference quotient, as a fraction of a map."""
_JUMP = 1.0
"""A change of sign by more radians than this between neighbours is a jump, and no zero."""
_SURVEY = 100
_STEPS = 30


def _grid(count: int) -> tuple[Array, Array]:
    return np.linspace(0, 1, count), np.linspace(0, 1, count)[:, None]


def _sloped(function: Function, places: Array) -> tuple[Array, Array]:
    """The values, and the gradients as complex numbers. A function with two values has a row of each for both."""
    inwards = _NUDGE * np.where(places.real > 0.5, -1, 1), _NUDGE * np.where(places.imag > 0.5, -1, 1)
    around = np.stack([places, places + inwards[0], places + 1j * inwards[1]])
    here, across, up = np.moveaxis(function(around.real, around.imag), -2, 0)
    return here, (across - here) / inwards[0] + 1j * (up - here) / inwards[1]


def _inside(places: Array) -> Array:
    return np.asarray(np.maximum(abs(places.real - 0.5), abs(places.imag - 0.5)) <= 0.5 + SAME_ZERO)


def _seeds(values: Array) -> Array:
    """Where the contour crosses the lines of a square grid of values, as near as the grid tells."""
    x, y = _grid(len(values))
    places = x + 1j * y
    seeds = []
    for here, at in ((values, places), (values.T, places.T)):
        before, after = here[:-1], here[1:]
        changes = (before * after <= 0) & (before != after) & (abs(before - after) < _JUMP)
        share = before[changes] / (before - after)[changes]
        seeds.append(at[:-1][changes] + (at[1:] - at[:-1])[changes] * share)
    return np.concatenate(seeds)


def square_round(both: Function) -> tuple[complex, complex] | None:
    """Opposite corners of a square that holds all the zero contours with room to spare, if there are any."""
    seeds = np.concatenate([_seeds(values) for values in both(*_grid(_SURVEY))])
    if not len(seeds):
        return None
    low, high = complex(seeds.real.min(), seeds.imag.min()), complex(seeds.real.max(), seeds.imag.max())
    half = (0.55 * max((high - low).real, (high - low).imag) + 2 / _SURVEY) * (1 + 1j)
    return (low + high) / 2 - half, (low + high) / 2 + half


def nearest_zero(function: Function, wanted: complex, count: int) -> complex | None:
    """The point of the zero contour that is nearest to `wanted`, if a grid of `count` by `count` shows a contour."""
    if abs(function(np.array([wanted.real]), np.array([wanted.imag]))[0]) < ON_CONTOUR and _inside(np.array(wanted)):
        return wanted
    near = _seeds(function(*_grid(count)))
    near = near[np.argsort(abs(near - wanted))[:8]]
    # The first of each pair also slides along the contour towards the foot of `wanted`; the second stays where it is.
    slides = np.repeat([1.0, 0.0], len(near))
    near = np.tile(near, 2)
    with np.errstate(all="ignore"):
        for step in range(_STEPS if len(near) else 0):
            errors, slopes = _sloped(function, near)
            if step > 2 and not (abs(errors) >= ON_CONTOUR).any():
                break
            along = 1j * slopes / abs(slopes)
            slide = np.clip(dot(along, wanted - near), -1 / count, 1 / count) * slides * (step < 3)
            near = near - errors / slopes.conjugate() + along * slide
        found = near[(abs(function(near.real, near.imag)) < ON_CONTOUR) & _inside(near)]
    return complex(found[np.argmin(abs(found - wanted))]) if len(found) else None


def common_zeros(both: Function, count: int) -> list[complex]:
    """Where the two zero contours cross, from left to right: Newton's method from each cell that both pass through."""
    x, y = _grid(count)
    values = both(x, y)
    corners = np.stack([values[:, 1:, 1:], values[:, 1:, :-1], values[:, :-1, 1:], values[:, :-1, :-1]])
    passed = (np.fmin.reduce(corners) <= 0) & (np.fmax.reduce(corners) >= 0)
    return crossings_from(both, (x + 1j * y)[1:, 1:][passed.all(axis=0)] - (0.5 + 0.5j) / (count - 1))


def crossings_from(both: Function, near: Array, steps: int = _STEPS) -> list[complex]:
    """Those that Newton's method finds from these places, from left to right."""
    found: list[complex] = []
    with np.errstate(all="ignore"):
        for _ in range(steps):
            if not len(near):
                break
            (one, two), (slope_one, slope_two) = _sloped(both, near)
            step = 1j * (one * slope_two - two * slope_one) / cross(slope_one, slope_two)
            done = (np.maximum(abs(one), abs(two)) < ON_CONTOUR) & (abs(step) < SAME_ZERO)
            for place in (near + step)[done & _inside(near)].tolist():
                if all(abs(place - other) > SAME_ZERO for other in found):
                    found.append(place)
            near = (near + step)[~done & _inside(near + step)]
    return sorted(found, key=lambda place: place.real)
