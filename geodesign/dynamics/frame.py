"""A rigid frame on springs and dampers, with six small motions about its centre: along x, y and z, and about them."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np

from geodesign.arguments import is_number
from geodesign.errors import GeoDesignError
from geodesign.geometry.tolerances import RANK
from geodesign.geometry.vectors import Array
from geodesign.wording import called, capitalised, listed

Triple: TypeAlias = tuple[float, float, float]

MOTIONS = ("along x", "along y", "along z", "about x", "about y", "about z")
_WIDEST = 1e5
"""The greatest ratio of two natural frequencies."""
_WORTH_NAMING = 0.2
"""The share of a mode's energy that a motion must have."""


def _check_triple(value: object, what: str) -> None:
    if not (isinstance(value, tuple | list) and len(value) == 3 and all(map(is_number, value))):
        raise GeoDesignError(f"{capitalised(what)} must be three finite numbers, for x, y and z.")


@dataclass(frozen=True)
class Mount:
    """A spring and a damper along each axis, between a point of the frame and the floor."""

    name: str
    at: Triple
    """In metres."""
    stiffness: Triple
    """In N/m."""
    damping: Triple = (0.0, 0.0, 0.0)
    """In N·s/m."""

    def __post_init__(self) -> None:
        for what, value in (("place", self.at), ("stiffness", self.stiffness), ("damping", self.damping)):
            _check_triple(value, f"the {what} of {called('mount', self.name)}")
        if min(*self.stiffness, *self.damping) < 0:
            raise GeoDesignError(f"{capitalised(called('mount', self.name))} has a negative stiffness or damping.")


@dataclass(frozen=True)
class MountedFrame:
    """With the mechanism's mass in it."""

    mass: float
    """In kg."""
    centre: Triple
    """In metres."""
    inertia: Triple
    """In kg·m², about axes through the centre along x, y and z, which are taken to be its principal ones."""
    mounts: tuple[Mount, ...] = ()

    def __post_init__(self) -> None:
        _check_triple(self.centre, "the frame's centre")
        _check_triple(self.inertia, "the frame's inertia")
        if not (is_number(self.mass) and min(self.mass, *self.inertia) > 0):
            raise GeoDesignError("The frame needs a mass and three inertias above zero.")

    @cached_property
    def masses(self) -> Array:
        """The diagonal of its mass matrix."""
        return np.array([self.mass] * 3 + list(self.inertia), dtype=float)

    def carrying(self, at: Triple) -> Array:
        """The matrix from its six motions to the three of a point of it."""
        return np.hstack([np.eye(3), np.cross(np.eye(3), np.subtract(at, self.centre)).T])

    @cached_property
    def levers(self) -> Array:
        """That of each mount."""
        return np.array([self.carrying(mount.at) for mount in self.mounts]).reshape(-1, 3, 6)

    def _summed(self, rates: list[Triple]) -> Array:
        return np.asarray(np.einsum("mai,ma,maj->ij", self.levers, np.reshape(rates, (-1, 3)), self.levers))

    @cached_property
    def stiffness(self) -> Array:
        return self._summed([mount.stiffness for mount in self.mounts])

    @cached_property
    def damping(self) -> Array:
        return self._summed([mount.damping for mount in self.mounts])

    def _check_held(self) -> None:
        if not self.mounts:
            raise GeoDesignError("The frame has no mounts to hold it. Add three or more that are not in one line.")
        # What is free depends on where the mounts are and which ways they hold, and not on how stiff they are.
        reach = float(np.abs(self.levers[..., 3:]).max()) or 1.0
        holding = np.array([mount.stiffness for mount in self.mounts]) > 0
        rows = self.levers[holding] / np.repeat([1.0, reach], 3)
        squares, shapes = np.linalg.eigh(rows.T @ rows)
        if (free := squares <= RANK * squares[-1]).any():
            # A turn about a line of mounts moves the centre too, but it is the turn that nothing holds.
            turning = (shapes[3:, free] ** 2).sum(axis=1) > RANK**0.5
            ways = [f"move {MOTIONS[axis]}" for axis in np.flatnonzero(~holding.any(axis=0))]
            ways += [f"turn {MOTIONS[3 + axis]}" for axis in np.flatnonzero(turning)]
            raise GeoDesignError(
                f"The mounts do not hold the frame: it is free to {listed(ways or ['move'])}. Use three or more that "
                "are not in one line, and give them a stiffness in every direction."
            )

    @cached_property
    def _modes(self) -> tuple[Array, Array]:
        self._check_held()
        roots = np.sqrt(self.masses)
        with np.errstate(all="ignore"):
            squares, shapes = np.linalg.eigh(np.nan_to_num(self.stiffness / np.outer(roots, roots), posinf=0, neginf=0))
        if not squares[0] > _WIDEST**-2 * squares[-1]:
            raise GeoDesignError(
                "The frame's natural frequencies are too far apart to compute. Check the units of its mass and "
                "inertias, and of the mounts' stiffness."
            )
        return np.sqrt(squares), shapes / roots[:, None]

    @property
    def frequencies(self) -> Array:
        """Its six natural ones without damping, in Hz and rising. Raises `GeoDesignError` if it is not held."""
        return self._modes[0] / math.tau

    @property
    def shapes(self) -> Array:
        """A column of its six motions for each of those, scaled to a modal mass of 1."""
        return self._modes[1]

    @property
    def damping_ratios(self) -> Array:
        """Of each mode, as a share of the critical damping."""
        return np.asarray(np.einsum("im,ij,jm->m", self.shapes, self.damping, self.shapes) / (2 * self._modes[0]))

    @property
    def mode_names(self) -> list[str]:
        """The motions that make up most of each, such as "along x, about y"."""
        names = []
        for shares in (self.shapes**2 * self.masses[:, None]).T:
            first, *others = np.argsort(-shares).tolist()
            names.append(
                ", ".join(MOTIONS[each] for each in (first, *(n for n in others if shares[n] > _WORTH_NAMING)))
            )
        return names

    def response(self, rates: Array, wrenches: Array) -> Array:
        """The complex amplitudes of its six motions, for loads about its centre that vary at these rates in rad/s."""
        rates = rates[..., None, None]
        matrices = self.stiffness + 1j * rates * self.damping - rates**2 * np.diag(self.masses)
        return np.asarray(np.linalg.solve(matrices, wrenches[..., None])[..., 0])
