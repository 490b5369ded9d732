"""Finds the place on a closed curve that lies, or faces, in a given direction."""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from geodesign.geometry.curves import Curve
from geodesign.geometry.tolerances import AIMED
from geodesign.geometry.vectors import Array

_SAMPLES, _ITERATIONS = 720, 6

Pointer: TypeAlias = Callable[[Array, Array, Array], tuple[Array, Array]]
"""From a curve's points and two derivatives: vectors, and how fast those turn with the parameter."""


class Compass:
    """The inverse of a direction that goes once round as a closed curve is run through."""

    def __init__(self, curve: Curve, pointer: Pointer) -> None:
        self._curve, self._pointer = curve, pointer
        parameters = np.linspace(curve.start, curve.end, _SAMPLES + 1)
        with np.errstate(all="ignore"):
            vectors, rates = pointer(*curve.at(parameters))
            angles = np.unwrap(np.angle(vectors))
        turns = (angles[-1] - angles[0]) / math.tau
        way = 1 if turns > 0 else -1
        self.sound = bool(abs(way * turns - 1) < 0.5 and (way * rates > 0).all() and (way * np.diff(angles) > 0).all())
        """Whether it does go once round, and never turns back."""
        self._angles, self._parameters = angles[::way], parameters[::way]

    def towards(self, direction: Array) -> tuple[Array, Array, Array]:
        """The curve's points and two derivatives, where the pointer has this direction."""
        curve, first = self._curve, self._angles[0]
        parameter = np.interp(first + (np.angle(direction) - first) % math.tau, self._angles, self._parameters)
        for _ in range(_ITERATIONS):
            found = curve.at(parameter)
            vector, rate = self._pointer(*found)
            miss = np.angle(direction * vector.conjugate())
            if not (np.abs(miss) > AIMED).any():
                break
            parameter = curve.start + (parameter + miss / rate - curve.start) % (curve.end - curve.start)
        return found
